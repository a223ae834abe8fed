package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// A search must find the optimum whatever it is told is known, and however much
// it leaves out because of that.
func TestBoundsCutOffNothingBetter(t *testing.T) {
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n := 5 + rng.IntN(7)
		edges, colors := make([]graph.Edge, n+rng.IntN(2*n)), make([]engine.Color, n)
		for i := range edges {
			edges[i] = graph.Edge{U: graph.Node(rng.IntN(n)), V: graph.Node(rng.IntN(n))}
			colors[i%n] = engine.Color(rng.IntN(2))
		}
		// Half of the graphs get twins, of either colour.
		for range seed / 2 % 2 * 3 {
			original := graph.Node(rng.IntN(n))
			for _, e := range edges {
				if e.U == original != (e.V == original) {
					edges = append(edges, graph.Edge{U: graph.Node(n), V: e.U ^ e.V ^ original})
				}
			}
			n, colors = n+1, append(colors, engine.Color(rng.IntN(2)))
		}
		g, err := graph.FromEdges(n, edges)
		if err != nil {
			t.Fatal(err)
		}
		cfg := engine.Config{Graph: g, Palette: 2, Spare: formats.GiB, Workers: 1}
		if cfg.Rule, err = rule.New(t.Context(), g, rule.Spec{Majority: seed%2 == 1, Lambda: float64(seed%3) / 8}); err != nil {
			t.Fatal(err)
		}
		for goal := range ShortestFree + 1 {
			p := problem{t.Context(), cfg, colors, goal}
			// Only the number of steps of the known schedule matters.
			search := func(known int, thorough bool) int {
				frozen := make([]bool, n)
				if thorough && seed%5 < 3 {
					frozen = must(p.findFrozen())
				}
				return must(p.improve(Schedule{{Step: uint32(known)}}, must(p.findTwins(frozen)), 1<<20, thorough)).Steps()
			}
			loose, worse := 100, 1
			if goal == Longest {
				loose, worse = 0, -1
			}
			want := search(loose, false)
			if want == loose { // the start is stable
				break
			}
			for _, known := range []int{want, want + worse, max(0, want+2*worse)} {
				if got := search(known, true); got != want {
					t.Fatalf("seed %d, goal %d: %d steps when %d are known, want %d", seed, goal, got, known, want)
				}
			}
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestNoScheduleSwitchesAFrozenNode(t *testing.T) {
	found := 0
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 2))
		n, palette := 4+rng.IntN(8), 2+rng.IntN(2)
		edges, weights, colors := make([]graph.Edge, 2*n), make([]float64, 2*n), make([]engine.Color, n)
		for i := range edges {
			edges[i], weights[i] = graph.Edge{U: graph.Node(rng.IntN(n)), V: graph.Node(rng.IntN(n))}, float64(rng.IntN(7)-2)
			colors[i%n] = engine.Color(rng.IntN(palette))
		}
		g := must(graph.FromWeightedEdges(n, edges, weights))
		spec := rule.Spec{Majority: seed%2 == 1, Weight: graph.AttrWeight, Lambda: float64(seed%3) / 8}
		cfg := engine.Config{Graph: g, Rule: must(rule.New(t.Context(), g, spec)), Palette: palette, Spare: formats.GiB}
		frozen := must(problem{t.Context(), cfg, colors, Longest}.findFrozen())
		found += len(slices.DeleteFunc(slices.Clone(frozen), func(is bool) bool { return !is }))
		for range 10 {
			s := engine.State{Colors: slices.Clone(colors)}
			for e := must(engine.NewGeneral(t.Context(), cfg, &s)); s.Switchable.Len() > 0; {
				v := s.Switchable.List()[rng.IntN(s.Switchable.Len())]
				if c, _, _ := e.Target(v, 0); frozen[v] || e.Recolor(v, c) != nil {
					t.Fatalf("seed %d: the frozen node %d switches", seed, v)
				}
			}
		}
	}
	if found < 1000 {
		t.Errorf("only %d nodes were frozen", found)
	}
}

// A list of endings has a bit for each node, and so cannot be made beyond 64.
func TestBothSidesOfTheNodesThatEndingsHold(t *testing.T) {
	for _, n := range []int{64, 65} {
		// The colours of a path alternate, but its last node has that of the one before.
		edges, colors := make([]graph.Edge, n-1), make([]engine.Color, n)
		for v := range graph.Node(n - 1) {
			edges[v], colors[v+1] = graph.Edge{U: v, V: v + 1}, colors[v]^1
		}
		colors[n-1] = colors[n-2]
		p := problem{t.Context(), engine.Config{Graph: must(graph.FromEdges(n, edges)), Palette: 2, Spare: formats.GiB}, colors, Longest}
		if got := must(p.improve(nil, must(p.findTwins(make([]bool, n))), 1000, true)).Steps(); got != 1 {
			t.Errorf("%d nodes: %d steps, want 1", n, got)
		}
	}
}
