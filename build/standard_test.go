package build_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

// joined is the definition of each computed graph, for the nodes u < v.
func joined(t *graph.Table, u, v int64) bool {
	rows, columns := t.Attr("rows").Int(), t.Attr("columns").Int()
	switch kind := t.Attr("construction").String(); kind {
	case "path":
		return v == u+1
	case "cycle":
		return v == u+1 || v-u == t.Attr("n").Int()-1
	case "tree":
		arity := t.Attr("arity").Int()
		return arity*u < v && v <= arity*(u+1)
	case "grid", "torus":
		var distance int64
		for _, side := range []int64{columns, rows, max(t.Attr("layers").Int(), 1)} {
			along := max(v%side-u%side, u%side-v%side)
			if kind == "torus" {
				along = min(along, side-along)
			}
			distance, u, v = distance+along, u/side, v/side
		}
		return distance == 1
	}
	return true
}

func TestComputedGraphsMatchTheirDefinitions(t *testing.T) {
	for spec, g := range each(t, "path:1..9", "cycle:1..9", "complete:1..9", "grid:1..5:1..5", "torus:1..5:1..5",
		"grid:1..3:1..3:1..3", "torus:3,4:3,5:3,4", "torus:3..4", "torus:3:dimensions=2,3", "tree:1..20", "tree:1..20:1..4", "tree:5:2000000000") {
		var edges []graph.Edge
		for v := range graph.Node(g.Order()) {
			for u := range v {
				if joined(g.Table(), int64(u), int64(v)) {
					edges = append(edges, graph.Edge{U: u, V: v})
				}
			}
		}
		if err := graphtest.Check(g); err != nil {
			t.Errorf("%s: %v", spec, err)
		}
		if err := graphtest.SameEdges(g, must(graph.FromEdges(g.Order(), edges))); err != nil {
			t.Errorf("%s: %v", spec, err)
		}
	}
}

func TestComputedGraphsReachTheLargestOrder(t *testing.T) {
	const n int64 = graph.MaxNodes
	for _, c := range []struct {
		spec         string
		order, size  int64
		degreeOfLast int
	}{
		{"path:2147483647", n, n - 1, 1},
		{"cycle:2147483647", n, n, 2},
		{"tree:2147483647:7", n, n - 1, 1},
		{"complete:2147483647", n, n * (n - 1) / 2, int(n - 1)},
		{"grid:40000:50000", 2e9, 4e9 - 90000, 2},
		{"torus:40000:50000", 2e9, 4e9, 4},
	} {
		g := parse(t, c.spec)
		if degree := g.Degree(graph.Node(g.Order() - 1)); int64(g.Order()) != c.order || g.Size() != c.size || degree != c.degreeOfLast {
			t.Errorf("%+v: got %d nodes, %d edges and degree %d", c, g.Order(), g.Size(), degree)
		}
	}
}
