// Package nest holds what the writers of clusters share.
package nest

import (
	"cmp"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Nesting is the clusters of a graph for a format in which only nodes hold nodes, so
// that each box becomes a node.
type Nesting struct {
	*graph.Tree
	// Names holds the name of the node that each cluster is. Those of the boxes are new.
	Names []string

	compounds map[graph.Node]int
	boxes     map[string]bool
	table     *graph.Table
}

// Of returns the nesting of a job whose clusters are fitted to a tree.
func Of(j *job.Job) *Nesting {
	n := &Nesting{Tree: j.Table.Document().Tree(j.Graph.Order()), compounds: map[graph.Node]int{}, boxes: map[string]bool{}, table: j.Table}
	for i, c := range n.Clusters {
		if c.Kind == graph.Compound {
			n.compounds[c.Node], n.Names = i, append(n.Names, j.Table.Name(c.Node))
			continue
		}
		name := c.Name
		if name == "" || n.IsTaken(name) {
			name = chars.Unused(cmp.Or(name, "cluster")+"_"+strconv.Itoa(i+1), n.IsTaken)
		}
		n.boxes[name], n.Names = true, append(n.Names, name)
	}
	return n
}

// Compound returns the index of the cluster that v is, if it is one.
func (n *Nesting) Compound(v graph.Node) (int, bool) {
	i, ok := n.compounds[v]
	return i, ok
}

// IsTaken reports whether a node or a box has the given name.
func (n *Nesting) IsTaken(name string) bool {
	_, isNode := n.table.Lookup(name)
	return isNode || n.boxes[name]
}

// WriteBlocks writes clusters as indented blocks, each inside that of its parent. start
// writes a cluster's heading and members, and the line end closes its block.
func WriteBlocks(s *emit.Stream, clusters []graph.Cluster, end string, start func(index int, memberIndent string)) {
	const deepestIndent = 16
	children := make([][]int, len(clusters)+1) // of the graph itself, and then of each cluster
	for i, c := range clusters {
		children[c.Parent+1] = append(children[c.Parent+1], i)
	}
	var write func(parent int, indent string)
	write = func(parent int, indent string) {
		deeper := indent
		if len(indent) < deepestIndent {
			deeper += "\t"
		}
		for _, i := range children[parent+1] {
			if !s.Ready() {
				return
			}
			s.Print(indent)
			start(i, deeper)
			write(i, deeper)
			s.Print(indent + end + "\n")
		}
	}
	write(graph.NoCluster, "\t")
}
