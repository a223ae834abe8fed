package engine

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/sample"
)

func TestEnginesAgreeInLockstep(t *testing.T) {
	wired := 0
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		g, colors := sample.Banded(rng)
		cfg := Config{Graph: g, Palette: 2, Spare: math.MaxInt64, Workers: 1}
		tight := cfg
		tight.Spare = 0
		states := []*State{{Colors: slices.Clone(colors)}, {Colors: slices.Clone(colors)}, {Colors: slices.Clone(colors)}}
		plain, _ := NewGeneral(t.Context(), cfg, states[0])
		counting, _ := New(t.Context(), tight, states[1])
		fastest, _ := New(t.Context(), cfg, states[2])
		if _, ok := fastest.(*cellCounters); ok {
			wired++
		}
		for step := 0; step < 60 && states[0].Switchable.Len() > 0; step++ {
			// Several nodes at once, so that some have lost their gain by their turn.
			nodes := slices.Clone(states[0].Switchable.List())
			rng.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
			for i, e := range []Engine{plain, counting, fastest} {
				if got, want := e.Gain(nodes[0]), gain(cfg.Graph, states[i].Colors, nodes[0]); got != want {
					t.Fatalf("seed %d, step %d: %T has gain %d, want %d", seed, step, e, got, want)
				}
				for _, v := range nodes[:min(len(nodes), 1+step%9)] {
					if err := e.Recolor(v, 1-states[i].Colors[v]); err != nil {
						t.Fatal(err)
					}
				}
				if !slices.Equal(states[i].Switchable.List(), states[0].Switchable.List()) || states[i].Conflicts != states[0].Conflicts {
					t.Fatalf("seed %d, step %d: %T differs from the general engine", seed, step, e)
				}
			}
		}
	}
	if wired < 500 {
		t.Errorf("only %d graphs were wired", wired)
	}
}

func gain(g graph.Graph, colors []Color, v graph.Node) (gain int) {
	neighbors, _ := g.Cursor().Neighbors(v)
	for _, w := range neighbors {
		gain += 1 - 2*int(colors[w]^colors[v])
	}
	return gain
}

func TestBystanders(t *testing.T) {
	// A white edge whose ends have so many red neighbours each.
	for reds, confined := range []bool{false, true, true} {
		edges, colors := []graph.Edge{{U: 0, V: 1}}, []Color{0, 0}
		for range reds {
			red := graph.Node(len(colors))
			edges, colors = append(edges, graph.Edge{U: 0, V: red}, graph.Edge{U: 1, V: red}), append(colors, 2)
		}
		g, _ := graph.FromEdges(len(colors), edges)
		if p, ok, err := pairInPlay(t.Context(), Config{Graph: g, Palette: 3}, colors); err != nil || ok != confined || ok && p != (Pair{0, 1}) {
			t.Errorf("%d red nodes: got %v, %v, %v", reds, p, ok, err)
		}
	}
}
