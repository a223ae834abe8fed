package replay_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// randomWeighted returns a graph whose edges and nodes take their weights from the given ones.
func randomWeighted(t *testing.T, edgeWeights, nodeWeights []float64) graph.Graph {
	t.Helper()
	const n = 40
	random := rand.New(rand.NewPCG(3, 4))
	var edges []graph.Edge
	var weights []float64
	for v := range graph.Node(n) {
		for u := range v {
			if random.IntN(n) < 4 {
				edges, weights = append(edges, graph.Edge{U: u, V: v}), append(weights, edgeWeights[random.IntN(len(edgeWeights))])
			}
		}
	}
	g, err := graph.FromWeightedEdges(n, edges, weights)
	check(t, err)
	for v := range graph.Node(n) {
		g.Table().AddColumn("size").Set(v, graph.FloatValue(nodeWeights[random.IntN(len(nodeWeights))]))
	}
	return g
}

// followsEveryRule holds the page to the simulator: at each frame, the same nodes are switchable.
func followsEveryRule(browser context.Context, t *testing.T) {
	tenths := randomWeighted(t, []float64{0.1, 0.2, 0.3, -0.1}, []float64{1, 2, 0.5})
	// Sums of these differ in digits that a float64 does not have.
	wide := randomWeighted(t, []float64{1e16, 1e16, 1, -1}, []float64{1})
	for _, run := range []struct {
		g      graph.Graph
		colors int
		rule   sim.Rule
	}{
		{tenths, 2, sim.Rule{Majority: true}},
		{tenths, 2, sim.Rule{Closed: true}},
		{tenths, 3, sim.Rule{Lambda: 0.5}},
		{tenths, 2, sim.Rule{Weight: "weight"}},
		{tenths, 7, sim.Rule{Weight: "weight", NodeWeight: "size", Lambda: 0.25}},
		{tenths, 4, sim.Rule{Majority: true, Weight: "weight", NodeWeight: "size", Closed: true}},
		{wide, 2, sim.Rule{Weight: "weight"}},
	} {
		r := record(t, run.g, "rule", run.colors, sim.Options{Model: sim.Random, MaxSteps: 60, Rule: run.rule})
		page := open(browser, t, r.html)
		type frame struct {
			Colors     []uint16
			Switchable []graph.Node
			Conflicts  int64
		}
		frames := eval[[]frame](page, `Array.from({length: player.process.lastFrame + 1}, (_, f) => {
			const { process } = player;
			process.seek(f);
			return { Colors: [...process.colors], Switchable: process.switchable, Conflicts: process.conflicts };
		})`)
		if len(frames) != len(r.frames) || len(frames) < 3 {
			t.Fatalf("%v: the page has %d frames, and the run %d", run.rule, len(frames), len(r.frames))
		}
		rule, err := run.rule.Resolve(t.Context(), run.g)
		check(t, err)
		for i, f := range frames {
			want, err := rule.Switchable(t.Context(), &sim.Coloring{Palette: r.final.Palette, Colors: f.Colors})
			check(t, err)
			if !slices.Equal(f.Switchable, want) || f.Conflicts != r.frames[i].Conflicts {
				t.Fatalf("%v, frame %d: %v are switchable with %d conflicts, want %v and %d", run.rule, i, f.Switchable, f.Conflicts, want, r.frames[i].Conflicts)
			}
		}
		// The colour that a tip promises is the one that the node takes next.
		if broken := eval[[]int](page, `[...Array(player.process.lastFrame).keys()].filter(f => {
			const { process } = player;
			process.seek(f);
			return process.rule.bestOthers(process.upcoming()[0], process.colors)[0] !== process.after[process.ends[f]];
		})`); len(broken) > 0 {
			t.Errorf("%v: the tip names a wrong colour at the frames %v", run.rule, broken)
		}
		if big := eval[bool](page, `typeof player.process.rule.zero === "bigint"`); big != (run.g == wide) {
			t.Errorf("%v: whether the page needs BigInts is %v", run.rule, big)
		}
	}

	// The middle of this star has weights of 0.1 and 0.2 against one of 0.3.
	star, err := graph.FromWeightedEdges(4, []graph.Edge{{V: 1}, {V: 2}, {V: 3}}, []float64{0.1, 0.2, 0.3})
	check(t, err)
	for v, color := range []string{"white", "white", "white", "black"} {
		star.Table().AddColumn(graph.AttrColor).Set(graph.Node(v), graph.StringValue(color))
	}
	page := open(browser, t, record(t, star, "star", 0, sim.Options{Model: sim.Random, Rule: sim.Rule{Weight: "weight"}}).html)
	for v, want := range [][]string{
		{"sums of weights: white 0.3, black 0.3", "stays white: no other colour is better"},
		{"sums of weights: white 0.1, black 0", "switchable: would take black, and gain 0.1"},
		{"sums of weights: white 0.2, black 0", "switchable: would take black, and gain 0.2"},
		{"sums of weights: white 0.3, black 0", "stays black: no other colour is better"},
	} {
		if got := eval[[]string](page, fmt.Sprintf("player.tip.describe(%d).slice(-2)", v)); !slices.Equal(got, want) {
			t.Errorf("the tip of node %d ends in %q, want %q", v, got, want)
		}
	}
}
