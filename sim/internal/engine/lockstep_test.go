package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// ruleCase draws a sparse graph, in one case of four with a hub, and a rule and a
// colouring for it.
func ruleCase(t *testing.T, rng *rand.Rand, n int) (Config, []Color) {
	var edges []graph.Edge
	var weights []float64
	hub, unit := rng.IntN(4) == 0, []float64{0.5, 1 << 12, 1 << 40}[rng.IntN(3)]
	for i := range n * (1 + rng.IntN(4)) {
		edge := graph.Edge{U: graph.Node(rng.IntN(n)), V: graph.Node(rng.IntN(n))}
		if hub && i < min(n, 600) {
			edge.U = 7
		}
		edges, weights = append(edges, edge), append(weights, float64(rng.IntN(9)-2)*unit)
	}
	g := must(graph.FromWeightedEdges(n, edges, weights))
	palette, colors := []int{2, 2, 2, 3, 3, 4, 5, 7, 8, 9, 29, 200}[rng.IntN(12)], make([]Color, n)
	for v := range graph.Node(n) {
		colors[v] = Color(rng.IntN(min(palette, 10)))
		g.Table().AddColumn("mass").Set(v, graph.IntValue(1+rng.Int64N(3)))
	}
	spec := rule.Spec{Majority: rng.IntN(2) == 0}
	if rng.IntN(2) == 0 {
		spec.Weight, spec.NodeWeight = []string{"", graph.AttrWeight}[rng.IntN(2)], []string{"", "", "mass"}[rng.IntN(3)]
		spec.Lambda, spec.Closed = float64(rng.IntN(3))/10, rng.IntN(3) == 0
	}
	return Config{Graph: g, Rule: must(rule.New(t.Context(), g, spec)), Palette: palette, Spare: math.MaxInt64, Workers: 2}, colors
}

// holdToPlain makes random switches with the fastest engine and the plain one, and
// returns the name of the former.
func holdToPlain(t *testing.T, name string, rng *rand.Rand, cfg Config, colors []Color) string {
	want, got := &State{Colors: slices.Clone(colors)}, &State{Colors: slices.Clone(colors)}
	plain, fastest := must(newAnyRule(t.Context(), cfg, want)), must(New(t.Context(), cfg, got))
	if !slices.Equal(got.Switchable.List(), want.Switchable.List()) || got.Conflicts != want.Conflicts {
		t.Fatalf("%s: %T starts unlike the plain engine", name, fastest)
	}
	for step := 0; step < 100 && want.Switchable.Len() > 0; step++ {
		v, draw := want.Switchable.List()[rng.IntN(want.Switchable.Len())], rng.Uint64()
		to, tied, _ := plain.Target(v, draw)
		if c, alsoTied, _ := fastest.Target(v, draw); c != to || alsoTied != tied || fastest.Gain(v) != plain.Gain(v) || must(fastest.GainTo(v, to)) != plain.Gain(v) {
			t.Fatalf("%s, step %d: %T makes another choice for node %d", name, step, fastest, v)
		}
		// Some switches are undone at once, as a search does.
		for _, c := range []Color{to, got.Colors[v]}[:1+step%4/3] {
			if plain.Recolor(v, c) != nil || fastest.Recolor(v, c) != nil ||
				!slices.Equal(got.Switchable.List(), want.Switchable.List()) || got.Conflicts != want.Conflicts {
				t.Fatalf("%s, step %d: %T differs from the plain engine", name, step, fastest)
			}
		}
	}
	return strings.Split(fmt.Sprintf("%T", fastest), "[")[0]
}

func TestEnginesAgreeUnderEveryRule(t *testing.T) {
	used := map[string]int{}
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 2))
		cfg, colors := ruleCase(t, rng, 20+rng.IntN(300))
		used[holdToPlain(t, fmt.Sprint("seed ", seed), rng, cfg, colors)]++
	}
	for _, name := range []string{"counters", "weightedCounters", "packed", "general"} {
		if used["*engine."+name] < 5 {
			t.Errorf("%s was hardly used: %v", name, used)
		}
	}
}

func TestDenseStepsAgreeWithThePlainEngine(t *testing.T) {
	for seed := range uint64(120) {
		rng := rand.New(rand.NewPCG(seed, 3))
		n := 64 * (1 + rng.IntN(20))
		n += rng.IntN(2) * rng.IntN(64)
		if seed%40 == 0 {
			n += 2 * spanNodes // for two workers
		}
		cfg, colors := ruleCase(t, rng, n)
		run := DenseRun{Colors: colors, P: []float64{1, 1, 0.4}[seed%3], Coins: dice.Dice(seed), Ties: dice.Dice(^seed), RandomTies: rng.IntN(2) == 0}
		holdDenseToPlain(t, fmt.Sprint("seed ", seed), cfg, run, 14)
	}
}

func holdDenseToPlain(t *testing.T, name string, cfg Config, run DenseRun, steps uint64) {
	colors := slices.Clone(run.Colors)
	dense, s := must(NewDense(t.Context(), cfg, run)), &State{Colors: slices.Clone(colors)}
	plain := must(newAnyRule(t.Context(), cfg, s))
	var twoAgo []Color
	for step := range steps {
		volume, oneAgo := int64(0), slices.Clone(s.Colors)
		var want DenseStep
		var moved []graph.Node
		var targets []Color
		for _, v := range s.Switchable.AppendSorted(nil) {
			volume += int64(cfg.Graph.Degree(v))
			if !dice.Chance(run.Coins.Sub(step).At(uint64(v)), run.P) {
				continue
			}
			var draw uint64
			if run.RandomTies {
				draw = run.Ties.Sub(step).At(uint64(v))
			}
			c, tied, _ := plain.Target(v, draw)
			moved, targets, want.RandomTie = append(moved, v), append(targets, c), want.RandomTie || tied && run.RandomTies
		}
		if dense.Conflicts() != s.Conflicts || dense.Switchable() != s.Switchable.Len() || dense.Volume(volume) != volume {
			t.Fatalf("%s, step %d: %T miscount", name, step, dense.now.tallies)
		}
		if s.Switchable.Len() == 0 {
			break
		}
		for i, v := range moved {
			_ = plain.Recolor(v, targets[i]) // the graph is in memory
		}
		got := must(dense.Step(t.Context()))
		want.Switched, want.Undone = len(moved), run.P == 1 && slices.Equal(s.Colors, twoAgo)
		dense.CopyColors(colors)
		if got != want || !slices.Equal(colors, s.Colors) || !slices.Equal(dense.AppendMoved(nil), moved) ||
			(run.P == 1 || cfg.Palette == 2) && slices.ContainsFunc(moved, func(v graph.Node) bool { return dense.ColorLeft(v) != oneAgo[v] }) {
			t.Fatalf("%s, step %d: %T make the step %+v, want %+v", name, step, dense.now.tallies, got, want)
		}
		twoAgo = oneAgo
	}
}
