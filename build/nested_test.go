package build_test

import (
	"path"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestNestedPutsEachNodeInItsGadget(t *testing.T) {
	flat, err := build.Parse(t.Context(), "sqrt:4", build.Options{})
	if err != nil {
		t.Fatal(err)
	}
	tree := build.Nested(flat).Table().Document().Tree(flat.Order())
	for v := range graph.Node(flat.Order()) {
		got := ""
		for i := tree.Home(v); i != graph.NoCluster; i = tree.Clusters[i].Parent {
			got = path.Join(tree.Clusters[i].Name, got)
		}
		if want := flat.Table().Column(graph.AttrGadget).Get(v).String(); got != want {
			t.Fatalf("node %d lies in %q, not in %q", v, got, want)
		}
	}
	if flat.Table().Document() != nil || tree.Dropped > 0 {
		t.Errorf("the construction itself has changed, or %d memberships are no tree", tree.Dropped)
	}
}
