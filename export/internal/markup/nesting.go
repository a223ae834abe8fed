package markup

import (
	"cmp"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Nesting is the clusters of a graph for a format in which only nodes hold nodes, so
// that each box becomes a node.
type Nesting struct {
	*graph.Tree
	// Names holds the name of the node that each cluster is. Those of the boxes are new.
	Names []string

	compounds map[graph.Node]int
}

// NestingOf returns the nesting of a job whose clusters are fitted to a tree.
func NestingOf(j *job.Job) *Nesting {
	n := &Nesting{Tree: j.Table.Document().Tree(j.Graph.Order()), compounds: map[graph.Node]int{}}
	boxes := map[string]bool{}
	isTaken := func(name string) bool {
		_, isNode := j.Table.Lookup(name)
		return isNode || boxes[name]
	}
	for i, c := range n.Clusters {
		if c.Kind == graph.Compound {
			n.compounds[c.Node], n.Names = i, append(n.Names, j.Table.Name(c.Node))
			continue
		}
		name := c.Name
		if name == "" || isTaken(name) {
			name = chars.Unused(cmp.Or(name, "cluster")+"_"+strconv.Itoa(i+1), isTaken)
		}
		boxes[name], n.Names = true, append(n.Names, name)
	}
	return n
}

// Compound returns the index of the cluster that v is, if it is one.
func (n *Nesting) Compound(v graph.Node) (int, bool) {
	i, ok := n.compounds[v]
	return i, ok
}

// Attr returns the value of one among some attributes, or the zero Value.
func Attr(attrs []graph.Attr, name string) graph.Value {
	for _, a := range attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return graph.Value{}
}

// DropInnerGraphs counts what a compound node says of the graph in it, for a format
// that has only the node.
func DropInnerGraphs(f *fit.Fitting) {
	source := Of(f.Job)
	for _, c := range f.Clusters() {
		if c.Kind != graph.Compound {
			continue
		}
		for _, a := range source.Data(c.Attrs) {
			f.Losses.AddNamed(formats.LostSubgraphAttrs, 1, a.Name)
		}
		if c.Name != "" && c.Name != f.Table.Name(c.Node)+":" { // which is how yEd names them all
			f.Losses.AddNamed(formats.LostGraphName, 1, c.Name)
		}
	}
}
