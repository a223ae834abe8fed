package core

import (
	"slices"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

const manyClusters = "keeping the clusters"

// nesting gathers the clusters of a graph until all its nodes are known.
type nesting struct {
	clusters  []*graph.Cluster
	compounds map[graph.Node]*graph.Cluster
	parents   map[graph.Node]graph.Node
}

// Own declares an attribute as a [graph.OwnAttr], and returns its name. Their
// values are read only under [Options.KeepAll].
func (j *Job) Own(name string, restated bool) string {
	if _, known := j.Document.OwnAttr(name); !known {
		j.Document.Own = append(j.Document.Own, graph.OwnAttr{Name: name, Restated: restated})
	}
	return name
}

// Nest says that child lies in the node parent. Either may be described later.
// Without [Options.KeepAll] that is counted as a loss, and so is a second parent.
func (r *Reader) Nest(child, parent graph.Node) {
	const perChild = 48 // its entry in a map that is growing, and its place in the cluster
	r.Feed.Forget()
	old, known := r.parents[child]
	switch {
	case known && old == parent:
	case known || !r.Opts.KeepAll:
		r.Lose(formats.LostParents)
	case r.Feed.Charge(perChild, manyClusters):
		r.Compound(parent)
		r.parents[child] = parent
	}
}

// Compound returns the cluster that the node v is, and adds it if it is new. The
// caller may set its Name. It serves only under [Options.KeepAll].
func (r *Reader) Compound(v graph.Node) *graph.Cluster {
	if r.compounds == nil {
		r.compounds, r.parents = map[graph.Node]*graph.Cluster{}, map[graph.Node]graph.Node{}
	}
	if r.compounds[v] == nil {
		r.compounds[v], _ = r.AddCluster(graph.Cluster{Kind: graph.Compound, Node: v, Parent: graph.NoCluster})
	}
	return r.compounds[v]
}

// AddCluster adds a cluster after its parent, and returns it with its index. Its
// Nodes may be added later, in any order and with repeats. It serves only under
// [Options.KeepAll].
func (r *Reader) AddCluster(c graph.Cluster) (*graph.Cluster, int) {
	r.Feed.Forget()
	r.Feed.Charge(3*int(unsafe.Sizeof(c))+len(c.Name), manyClusters)
	r.clusters = append(r.clusters, &c)
	return &c, len(r.clusters) - 1
}

// SetClusterAttr sets an attribute of a cluster.
func (r *Reader) SetClusterAttr(c *graph.Cluster, name string, value graph.Value) {
	attr := graph.Attr{Name: name, Value: value}
	if !r.Feed.Charge(2*int(unsafe.Sizeof(attr))+len(name)+len(value.String()), manyClusters) {
		return
	}
	if i := slices.IndexFunc(c.Attrs, func(a graph.Attr) bool { return a.Name == name }); i >= 0 {
		c.Attrs[i] = attr
	} else if r.In.WithinAttrLimit(len(c.Attrs)) {
		c.Attrs = append(c.Attrs, attr)
	}
}

// finishDocument gives the table its document, if there is anything to tell.
func (j *Job) finishDocument() {
	d := &j.Document
	switch {
	case j.Report.Format == formats.MPG:
		return // its table has brought one along
	case !j.Opts.KeepAll && !j.Report.FromDOT && d.Format == "": // which a parser sets if its writer must know
		return
	case !j.Opts.KeepAll:
		*d = graph.Document{Own: d.Own}
	}
	d.Format = j.Report.Format
	if d.Format == formats.DOT && j.Report.NodeTable != "" { // what a table says must not act on Graphviz
		d.Format = ""
		for i := range d.Own {
			d.Own[i].Restated = false
		}
	}
	d.Whole, d.Clusters = j.Opts.KeepAll, j.finishClusters()
	finished := *d // a copy, so that the graph does not keep the job alive
	j.Table.SetDocument(&finished)
}

// finishClusters returns the clusters, each after its parent.
func (j *Job) finishClusters() []graph.Cluster {
	var list []graph.Cluster
	places := map[*graph.Cluster]int{}
	for _, c := range j.clusters {
		if j.compounds[c.Node] == c {
			list = j.appendCompound(list, places, c)
			continue
		}
		places[c], list = len(list), append(list, *c)
		if c.Parent != graph.NoCluster {
			list[len(list)-1].Parent = places[j.clusters[c.Parent]]
		}
	}
	for child, parent := range j.parents {
		c := &list[places[j.compounds[parent]]]
		c.Nodes = append(c.Nodes, child)
	}
	for i := range list {
		slices.Sort(list[i].Nodes)
		list[i].Nodes = slices.Compact(list[i].Nodes)
	}
	j.nesting = nesting{}
	return list
}

// appendCompound appends c after those round it, unless they have their places. Of
// nodes that lie in one another in a circle, one loses its parent.
func (j *Job) appendCompound(list []graph.Cluster, places map[*graph.Cluster]int, c *graph.Cluster) []graph.Cluster {
	const waiting = -2
	var chain []*graph.Cluster // from c outwards
	outer := graph.NoCluster
	for {
		if place, seen := places[c]; place == waiting {
			delete(j.parents, chain[len(chain)-1].Node)
			j.Lose(formats.LostParents)
			break
		} else if seen {
			outer = place
			break
		}
		places[c], chain = waiting, append(chain, c)
		parent, isNested := j.parents[c.Node]
		if !isNested {
			break
		}
		c = j.compounds[parent]
	}
	for _, c := range slices.Backward(chain) {
		c.Parent, outer = outer, len(list)
		places[c], list = outer, append(list, *c)
	}
	return list
}
