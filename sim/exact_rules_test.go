package sim_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/internal/plain"
)

func drawColors(rng *rand.Rand, n, k int) *sim.Coloring {
	colors := make([]sim.Color, n)
	for v := range colors {
		colors[v] = sim.Color(rng.IntN(k))
	}
	return coloring(k, colors...)
}

func TestOptimaUnderEveryRuleAgainstFractions(t *testing.T) {
	for seed := range cases(1500) {
		rng, k := seeded(seed), 2+seed%3/2
		p := plain.Random(rng, 2+rng.IntN(7), k)
		start := drawColors(rng, p.Graph.Order(), k)
		for _, model := range allModels[:4] {
			want, opts := p.Steps(plain.StateOf(start), model), sim.Options{Model: model, Rule: p.Rule, Start: start}
			res := must(sim.Exact(t.Context(), p.Graph, opts))
			if res.Steps != want || res.Bound != sim.BoundExact || p.Switchable(plain.StateOf(res.Final)) != nil {
				t.Fatalf("seed %d, %v, model %s: got %+v, want %d steps", seed, p.Rule, model, res, want)
			}
			res = must(sim.BestOf(t.Context(), p.Graph, 4, opts))
			if !map[sim.Bound]bool{sim.BoundExact: res.Steps == want, sim.BoundLower: res.Steps <= want, sim.BoundUpper: res.Steps >= want}[res.Bound] {
				t.Fatalf("seed %d, %v, model %s: the tries give %d (%s), but the optimum is %d", seed, p.Rule, model, res.Steps, res.Bound, want)
			}
		}
	}
}

// sameSwitches reports whether every reachable state has an independent set of
// switchable nodes, and all schedules switch each node equally often and end alike.
func sameSwitches(p *plain.Process, start plain.State) bool {
	times := map[plain.State][]int{start: make([]int, len(start))}
	ends := 0
	for queue := []plain.State{start}; len(queue) > 0; queue = queue[1:] {
		nodes := p.Switchable(queue[0])
		if !p.Independent(nodes) {
			return false
		}
		if len(nodes) == 0 {
			ends++
		}
		for _, v := range nodes {
			next, count := p.After(queue[0], v), slices.Clone(times[queue[0]])
			count[v]++
			if times[next] == nil {
				times[next], queue = count, append(queue, next)
			} else if !slices.Equal(times[next], count) {
				return false
			}
		}
	}
	return ends == 1
}

func TestVerifyIsSoundUnderEveryRule(t *testing.T) {
	long := map[string]int{}
	for seed := range cases(3000) {
		rng := seeded(seed)
		p := plain.Random(rng, 4+rng.IntN(8), 2)
		// Few proofs hold from random colours, so the cases start near the end.
		end := must(sim.Run(t.Context(), p.Graph, sim.Options{Model: sim.Random, Rule: p.Rule, Seed: uint64(seed)})).Final
		if seed%4 == 0 {
			p = p.Closed()
		}
		for range 20 {
			start := coloring(2, slices.Clone(end.Colors)...)
			for range 1 + rng.IntN(4) {
				start.Colors[rng.IntN(len(start.Colors))] ^= 1
			}
			opts := sim.Options{Model: sim.Synchronous, Rule: p.Rule, Start: start}
			proof := must(sim.Verify(t.Context(), p.Graph, opts))
			if !proof.Proved || proof.Switches < 2 {
				continue
			}
			if !sameSwitches(p, plain.StateOf(start)) || proof.Rounds != p.Steps(plain.StateOf(start), sim.Synchronous) {
				t.Fatalf("seed %d, %v: proved, but the schedules differ", seed, p.Rule)
			}
			if !p.Rule.Closed {
				want := must(sim.Run(t.Context(), p.Graph, opts))
				opts.Model = sim.Benevolent
				if got := must(sim.Run(t.Context(), p.Graph, opts)); got.Steps != want.Switches || got.ConflictsEnd != want.ConflictsEnd || got.Bound != sim.BoundExact {
					t.Fatalf("seed %d, %v: got %+v, want %+v", seed, p.Rule, got, want)
				}
			}
			for part := range strings.SplitSeq(p.Rule.String(), ",") {
				if name, _, _ := strings.Cut(part, "="); proof.Rounds >= 2 {
					long[name]++
				}
			}
		}
	}
	for _, name := range []string{"minority", "majority", "weight", "node-weight", "lambda", "closed"} {
		if long[name] < cases(100) {
			t.Errorf("only %d proofs with %s had two rounds or more", long[name], name)
		}
	}
}

// Weights of 2 change nothing, but bring in the prover for all rules.
func TestBothProversProveAConstruction(t *testing.T) {
	g := must(build.Sqrt(4, build.Options{}))
	masses := graph.NewColumn("mass")
	for v := range graph.Node(g.Order()) {
		masses.Set(v, graph.IntValue(2))
	}
	table := g.Table().Clone()
	table.SetColumn(masses)
	proof := must(sim.Verify(t.Context(), graph.WithTable(g, table), sim.Options{Rule: sim.Rule{NodeWeight: "mass"}}))
	if !proof.Proved || proof.Switches != 772 || proof.Rounds != 230 {
		t.Errorf("got %+v", proof)
	}
}

func TestVerifySaysWhatItDoesNotCover(t *testing.T) {
	proof := must(sim.Verify(t.Context(), edges(2, 0, 1), sim.Options{Rule: sim.Rule{Majority: true}, Start: coloring(3, 0, 2)}))
	if proof.Proved || !strings.Contains(proof.Reason, "the rule is not covered") {
		t.Errorf("got %+v", proof)
	}
}
