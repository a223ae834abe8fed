package build

import (
	"path"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Nested returns g with a cluster for each branch, stage and gadget, as the paths in
// its attribute [graph.AttrGadget] name them. The clusters are those of its
// [graph.Document]. A graph without that attribute comes back as it is.
func Nested(g graph.Graph) graph.Graph {
	var d graph.Document
	places := map[string]int{".": graph.NoCluster, "/": graph.NoCluster}
	var placeOf func(name string) int
	placeOf = func(name string) int {
		place, known := places[name]
		if !known {
			label := graph.Attr{Name: graph.AttrLabel, Value: graph.StringValue(path.Base(name))}
			c := graph.Cluster{Name: path.Base(name), Parent: placeOf(path.Dir(name)), Attrs: []graph.Attr{label}}
			place, d.Clusters = len(d.Clusters), append(d.Clusters, c)
			places[name] = place
		}
		return place
	}
	for v, gadget := range g.Table().Column(graph.AttrGadget).All() {
		if place := placeOf(path.Clean(gadget.String())); place != graph.NoCluster {
			d.Clusters[place].Nodes = append(d.Clusters[place].Nodes, v)
		}
	}
	if len(d.Clusters) == 0 {
		return g
	}
	table := g.Table().Clone()
	table.SetDocument(&d)
	return graph.WithTable(g, table)
}
