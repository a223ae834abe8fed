package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// outline writes clusters as "name<parent[nodes]".
func outline(clusters []graph.Cluster) string {
	var words []string
	for _, c := range clusters {
		words = append(words, fmt.Sprintf("%s<%d%v", c.Name, c.Parent, c.Nodes))
	}
	return strings.Join(words, " ")
}

func TestTree(t *testing.T) {
	const top = graph.NoCluster
	for name, c := range map[string]struct {
		clusters []graph.Cluster
		want     string
		dropped  int64
	}{
		"a member repeated outside": {[]graph.Cluster{{Name: "a", Parent: top, Nodes: []graph.Node{0, 1}}, {Name: "b", Nodes: []graph.Node{1}}}, "a<-1[0] b<0[1]", 0},
		"overlapping":               {[]graph.Cluster{{Name: "a", Parent: top, Nodes: []graph.Node{0, 1}}, {Name: "b", Parent: top, Nodes: []graph.Node{1, 2}}}, "a<-1[0 1] b<-1[2]", 1},
		"a subgraph between": {[]graph.Cluster{
			{Name: "a", Parent: top}, {Kind: graph.Subgraph, Nodes: []graph.Node{0}}, {Name: "b", Parent: 1, Nodes: []graph.Node{1}},
			{Kind: graph.Subgraph, Parent: top, Nodes: []graph.Node{1, 2}},
		}, "a<-1[0] b<0[1]", 2},
		"a node in itself": {[]graph.Cluster{{Name: "a", Kind: graph.Compound, Node: 2, Parent: top, Nodes: []graph.Node{0, 2}}}, "a<-1[0]", 0},
	} {
		tree := (&graph.Document{Clusters: c.clusters}).Tree(3)
		if got := outline(tree.Clusters); got != c.want || tree.Dropped != c.dropped {
			t.Errorf("%s: got %s with %d dropped, want %s with %d", name, got, tree.Dropped, c.want, c.dropped)
		}
		for i, cluster := range tree.Clusters {
			for _, v := range cluster.Nodes {
				if tree.Home(v) != i {
					t.Errorf("%s: node %d is at home in %d, not %d", name, v, tree.Home(v), i)
				}
			}
		}
	}
}

func TestRenumber(t *testing.T) {
	d := &graph.Document{Clusters: []graph.Cluster{
		{Name: "outer", Parent: graph.NoCluster, Nodes: []graph.Node{1}},
		{Name: "node", Kind: graph.Compound, Node: 1, Nodes: []graph.Node{2}},
		{Name: "inner", Parent: 1, Nodes: []graph.Node{4}},
		{Name: "emptied", Parent: graph.NoCluster, Nodes: []graph.Node{3}},
		{Name: "empty", Parent: graph.NoCluster},
	}}
	before := outline(d.Clusters)
	even := d.Renumber(func(v graph.Node) (graph.Node, bool) { return v / 2, v%2 == 0 })
	if got, want := outline(even.Clusters), "outer<-1[1] inner<0[2] empty<-1[]"; got != want || outline(d.Clusters) != before {
		t.Errorf("got %s, want %s; the original is now %s", got, want, outline(d.Clusters))
	}
}

func ExampleDocument() {
	table := graph.NewTable(3)
	table.SetDocument(&graph.Document{Name: "town", Clusters: []graph.Cluster{
		{Name: "hill", Parent: graph.NoCluster, Nodes: []graph.Node{0, 2}},
	}})
	g, _ := graph.NewBuilder(table).Build()

	if d, ok := graph.As[*graph.Document](g); ok {
		fmt.Println(d.Name, d.Clusters[0].Name, d.Clusters[0].Nodes)
	}
	// Output: town hill [0 2]
}
