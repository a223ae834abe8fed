package sim_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

func TestMeasuresAgainstFractions(t *testing.T) {
	for seed := range cases(100) {
		rng := seeded(seed)
		plain, start := randomCase(rng, 3+rng.IntN(8), 2, 2+seed%3)
		g, rule := randomRuleCase(rng, plain)
		resolved, f := must(rule.Resolve(t.Context(), g)), newFractions(g, rule, start)
		tracker := must(resolved.Track(t.Context(), start))
		opts := sim.Options{Model: allModels[4+seed%3], Rule: rule, Start: start, MaxSteps: 10}
		referee := f.referee(t, opts)
		opts.Observer = func(step sim.Step) error {
			if referee(step) != nil || tracker.Observe(step) != nil || !reflect.DeepEqual(tracker.Measures(), f.measures(g)) {
				t.Fatalf("%v, seed %d, step %d: got %+v, want %+v", rule, seed, step.Number, tracker.Measures(), f.measures(g))
			}
			return nil
		}
		if got := must(resolved.Measure(t.Context(), must(sim.Run(t.Context(), g, opts)))); !reflect.DeepEqual(got, f.measures(g)) {
			t.Errorf("%v, seed %d: got %+v at the end, want %+v", rule, seed, got, f.measures(g))
		}
	}
}

// Spirin, Krapivsky and Redner found that a third of such runs freeze in stripes.
func TestTwoThirdsOfIsingRunsEndInOneColour(t *testing.T) {
	const runs = 600
	g, rule := must(build.Torus(16, 16)), sim.Rule{Majority: true, SwitchOnTie: true}
	var alike float64
	for seed := range uint64(runs) {
		if must(sim.Run(t.Context(), g, sim.Options{Model: sim.Random, Rule: rule, Seed: seed})).ConflictsEnd == g.Size() {
			alike++
		}
	}
	if share := alike / runs; math.Abs(share-2.0/3) > 0.06 { // three standard errors
		t.Errorf("%.3f of the runs end in one colour", share)
	}
}

// Each kind of weight lets a node's sum reach one of the limits that choose an
// engine or make the weights be rounded.
func TestLargeSumsAgainstFractions(t *testing.T) {
	for seed := range cases(120) {
		rng := seeded(seed)
		large := []float64{1 << 58, 1 << 59, 1 << 60, 1 << 61}[seed%4]
		g := withWeights(must(build.Regular(t.Context(), 12, 3, build.Options{Seed: uint64(seed)})), func(rng *rand.Rand) float64 {
			return []float64{large, large, -large, 1, 2}[rng.IntN(5)]
		})
		rule := sim.Rule{Weight: graph.AttrWeight, Majority: rng.IntN(2) == 0}
		if large < 1<<60 {
			rule.Lambda, rule.Closed = []float64{0, 0.3, 1}[rng.IntN(3)], rng.IntN(2) == 0
		}
		start := drawColors(rng, 12, 2+seed%3/2)
		for _, model := range allModels {
			opts := sim.Options{Model: model, Rule: rule, Start: start, MaxSteps: 30}
			if rule.Check(model) != nil {
				continue
			}
			unwatched := must(sim.Run(t.Context(), g, opts))
			opts.Observer = newFractions(g, rule, start).referee(t, opts)
			if res := must(sim.Run(t.Context(), g, opts)); res.Rounded || !reflect.DeepEqual(res, unwatched) {
				t.Fatalf("%v, model %s, seed %d: got %+v watched and %+v unwatched", rule, model, seed, res, unwatched)
			}
		}
	}
}

func TestRoundedResultsSaySo(t *testing.T) {
	g, opts := star(1e30, 1), sim.Options{Rule: sim.Rule{Weight: graph.AttrWeight}, Start: coloring(2, 0, 1, 0)}
	if res, proof := must(sim.Run(t.Context(), g, opts)), must(sim.Verify(t.Context(), g, opts)); !res.Rounded || !proof.Rounded {
		t.Errorf("got %+v and %+v", res, proof)
	}
	for mass, want := range map[int64]bool{1 << 53: false, 1<<53 + 1: true, 1<<53 + 2: false, math.MaxInt64: true} {
		g := edges(2, 0, 1)
		g.Table().AddColumn("mass").Set(0, graph.IntValue(mass))
		if got := must(sim.Rule{NodeWeight: "mass"}.Resolve(t.Context(), g)).Rounded(); got != want {
			t.Errorf("a node of weight %d: rounded is %v", mass, got)
		}
	}
}

func TestShareIsExact(t *testing.T) {
	for _, c := range []struct {
		nodes, colors, white int
		share                float64
	}{{550, 2, 281, 0.51}, {550, 2, 278, 0.505}, {100, 2, 29, 0.29}, {100, 2, 15, 0.145}, {7, 2, 0, 0}, {7, 3, 7, 1}, {90, 4, 27, 0.3}} {
		g := edges(c.nodes)
		g.Table().AddColumn(graph.AttrColor).Set(0, graph.StringValue("black")) // which then comes first in a palette of two
		start, _, err := sim.Start(g, sim.StartOptions{Init: sim.InitShare, Share: c.share, Colors: c.colors})
		counts := map[string]int{}
		for _, color := range start.Colors {
			counts[start.Palette[color]]++
		}
		if err != nil || counts["white"] != c.white || c.nodes > 7 && len(counts) != c.colors {
			t.Errorf("%+v: got %v, %v", c, counts, err)
		}
	}
	for _, share := range []float64{-0.1, 1.1, math.NaN()} {
		if _, _, err := sim.Start(edges(1), sim.StartOptions{Init: sim.InitShare, Share: share}); err == nil {
			t.Errorf("the share %v is accepted", share)
		}
	}
}

func TestShareIsUniform(t *testing.T) {
	const subsets, each = 10, 500 // of two nodes among five
	g, counts := edges(5), map[[5]sim.Color]float64{}
	for seed := range uint64(subsets * each) {
		start, _, _ := sim.Start(g, sim.StartOptions{Init: sim.InitShare, Share: 0.4, Seed: seed})
		counts[[5]sim.Color(start.Colors)]++
	}
	var chiSquare float64
	for _, count := range counts {
		chiSquare += (count - each) * (count - each) / each
	}
	if len(counts) != subsets || chiSquare > (distuv.ChiSquared{K: subsets - 1}).Quantile(0.9999) {
		t.Errorf("χ² is %.0f for %v", chiSquare, counts)
	}
}
