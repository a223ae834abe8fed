package sim_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/sim"
)

// cases returns how many random cases a test draws.
func cases(full int) int {
	if testing.Short() {
		return full / 10
	}
	return full
}

func TestEveryRuleInEveryModelAgainstFractions(t *testing.T) {
	var steps int64
	for seed := range cases(300) {
		rng := seeded(seed)
		k := []int{2, 2, 2, 3, 3, 5, 9, 40}[rng.IntN(8)]
		plain, start := randomCase(rng, 3+rng.IntN(8), 1+rng.IntN(3), min(k, 4))
		g, rule := randomRuleCase(rng, plain)
		start = coloring(k, start.Colors...)
		for _, model := range allModels {
			opts := sim.Options{Model: model, Rule: rule, Start: start, Seed: uint64(seed), Tie: []sim.Tie{"lowest", "random"}[seed%2]}
			if rule.Check(model) != nil {
				continue
			}
			if !model.Played() {
				opts.MaxSteps = 25
			}
			unwatched := must(sim.Run(t.Context(), g, opts))
			f := newFractions(g, rule, start)
			opts.Observer = f.referee(t, opts)
			res := must(sim.Run(t.Context(), g, opts))
			left := must(must(rule.Resolve(t.Context(), g)).Switchable(t.Context(), res.Final))
			if !slices.Equal(res.Final.Colors, f.colors) || !reflect.DeepEqual(res, unwatched) || (res.Outcome == sim.Stable) != (len(left) == 0) {
				t.Fatalf("%v, model %s, seed %d: got %+v watched and %+v unwatched", rule, model, seed, res, unwatched)
			}
			steps += res.Steps
		}
	}
	if steps < int64(cases(6000)) {
		t.Errorf("only %d steps were checked", steps)
	}
}

func TestGreedyPlayersFollowTheWeightedGain(t *testing.T) {
	for seed := range cases(40) {
		rng := seeded(seed)
		g := withWeights(sparseGraph(rng, 20, 60), func(rng *rand.Rand) float64 { return float64(rng.IntN(30)-5) / 10 })
		rule := sim.Rule{Weight: graph.AttrWeight}
		start, _, _ := sim.Start(g, sim.StartOptions{Colors: 2 + seed%2, Seed: uint64(seed)})
		for model, worse := range map[sim.Model]int{sim.Adversarial: -1, sim.Benevolent: 1} {
			f := newFractions(g, rule, start)
			must(sim.Run(t.Context(), g, sim.Options{Model: model, Rule: rule, Start: start, Observer: func(step sim.Step) error {
				for i, v := range step.Nodes {
					_, taken := f.choices(v)
					for w := range graph.Node(g.Order()) {
						if _, gain := f.choices(w); gain != nil && gain.Cmp(taken) == worse {
							t.Fatalf("model %s, seed %d: node %d gains %v, and %d would gain %v", model, seed, v, taken, w, gain)
						}
					}
					f.colors[v] = step.Colors[i]
				}
				return nil
			}}))
		}
	}
}

func TestSynchronousStopsAtTheFirstRepeatUnderEveryRule(t *testing.T) {
	for seed := range cases(400) {
		rng := seeded(seed)
		plain, start := randomCase(rng, 3+rng.IntN(12), 1+seed%3, 2+rng.IntN(3))
		g, rule := randomRuleCase(rng, plain)
		colors, seen := slices.Clone(start.Colors), [][]sim.Color{}
		res := must(sim.Run(t.Context(), g, sim.Options{Model: "E", Rule: rule, Start: start, MaxSteps: 500, Observer: func(step sim.Step) error {
			for i, v := range step.Nodes {
				colors[v] = step.Colors[i]
			}
			seen = append(seen, slices.Clone(colors))
			return nil
		}}))
		first := slices.IndexFunc(seen, func(old []sim.Color) bool { return slices.Equal(old, colors) })
		if res.Outcome == sim.Limit || first != int(res.Steps)-res.Period || res.Period > 0 && res.Steps > 2 && slices.Equal(seen[first-1], seen[first+1]) {
			t.Fatalf("%v, seed %d: got %+v, and its colours first appeared in step %d", rule, seed, res, first)
		}
	}
}

// The graph is large enough for two workers, and for reading ahead in model F.
func TestRulesGiveOneResultOnDiskOnAnyCoresAndAfterResuming(t *testing.T) {
	g, _ := randomRuleCase(seeded(0), sparseGraph(seeded(1), 17_000, 40_000))
	var file bytes.Buffer
	if err := mpg.Write(t.Context(), &file, g, mpg.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "g.mpg")
	if err := os.WriteFile(path, file.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	disk := must(mpg.Open(path, mpg.Options{}))
	defer func() { _ = disk.Close() }()
	for i, c := range []struct {
		rule   sim.Rule
		colors int
		models string
	}{
		{sim.Rule{Weight: graph.AttrWeight}, 2, "ABCDEFG"},
		{sim.Rule{Majority: true}, 3, "EF"},
		{sim.Rule{Majority: true, NodeWeight: "mass"}, 2, "BG"},
		{sim.Rule{Weight: graph.AttrWeight, NodeWeight: "mass", Lambda: 0.1, Closed: true}, 3, "EFG"},
	} {
		start, _, _ := sim.Start(g, sim.StartOptions{Colors: c.colors})
		for _, model := range c.models {
			opts := sim.Options{Model: sim.Model(model), Rule: c.rule, Start: start, Seed: uint64(i), Workers: 2, MaxSteps: 20_000}
			if !opts.Model.Sequential() {
				opts.MaxSteps = 16
			}
			want := must(sim.Run(t.Context(), g, opts))
			first := saveTo(&file, opts)
			first.MaxSteps, first.Workers = want.Steps/2, 1
			must(sim.Run(t.Context(), disk, first))
			opts.Resume = must(sim.ReadCheckpoint(&file))
			if got := must(sim.Run(t.Context(), disk, opts)); !reflect.DeepEqual(got, want) {
				t.Errorf("%v, model %c: %d steps and %d switches, want %d and %d", c.rule, model, got.Steps, got.Switches, want.Steps, want.Switches)
			}
		}
	}
}

func star(weights ...float64) graph.Graph {
	var list []graph.Edge
	for i := range weights {
		list = append(list, graph.Edge{V: graph.Node(i + 1)})
	}
	return must(graph.FromWeightedEdges(len(weights)+1, list, weights))
}

func TestTiesAreExactOrTheRoundingIsStated(t *testing.T) {
	// The centre and the first two leaves are white, and the last leaf is black.
	for _, c := range []struct {
		weights    []float64
		switchable bool
		rounded    string
	}{
		{[]float64{0.1, 0.2, 0.3}, false, ""},
		{[]float64{0.1, 0.2, 0.29999999999999}, true, ""},
		{[]float64{1e15, 0.1, 1e15}, true, ""},
		{[]float64{1 << 57, 1, 1 << 57}, true, ""},
		{[]float64{1 << 59, 1, 1 << 59}, true, ""},
		{[]float64{1<<62 - 512, 1, 1<<62 - 512}, true, ""},
		{[]float64{1 << 62, 1, 1 << 62}, false, "multiples of 1e4"},
		{[]float64{1e-300, 2e-300, 3e-300}, false, ""},
		{[]float64{1e300, 2e300, 3e300}, false, ""},
		{[]float64{1e30, 1, 1e30}, false, "multiples of 1e16"},
		{[]float64{0.1, 0.2, 0.30000000000000004}, false, "multiples of 1e-15"},
		{[]float64{math.MaxFloat64, 5e-324, math.MaxFloat64}, false, "multiples of 1e294"},
		{[]float64{5e-324, 5e-324, 5e-324}, false, "multiples of 1e-308"},
	} {
		resolved := must(sim.Rule{Weight: graph.AttrWeight}.Resolve(t.Context(), star(c.weights...)))
		got := slices.Contains(must(resolved.Switchable(t.Context(), coloring(2, 0, 0, 0, 1))), 0)
		if notes := strings.Join(resolved.Notes(), "\n"); got != c.switchable || !strings.HasSuffix(notes, c.rounded) || resolved.Rounded() != (c.rounded != "") {
			t.Errorf("%v: switchable is %v, with the notes %q", c.weights, got, notes)
		}
	}
}

func TestLambdaIsExact(t *testing.T) {
	// The centre has 57 neighbours of its own colour and 43 others. In float64, 0.14 times 100 is above 14.
	g, colors := star(slices.Repeat([]float64{1}, 100)...), slices.Concat(make([]sim.Color, 58), slices.Repeat([]sim.Color{1}, 43))
	for lambda, want := range map[float64]bool{1e-300: true, 0.14: true, 0.14000000000001: false, 1: false, 1e300: false} {
		resolved := must(sim.Rule{Lambda: lambda}.Resolve(t.Context(), g))
		if got := slices.Contains(must(resolved.Switchable(t.Context(), coloring(2, colors...))), 0); got != want {
			t.Errorf("lambda %v: switchable is %v", lambda, got)
		}
	}
}

func TestBenevolentMajorityStaysWithinTwoSwitchesANode(t *testing.T) {
	graphs := []graph.Graph{must(build.Sqrt(8, build.Options{})), must(build.Adversarial(20, build.Options{}))}
	for seed := range cases(60) {
		graphs = append(graphs, sparseGraph(seeded(seed), 200, 300+20*seed))
	}
	for i, g := range graphs {
		rule := sim.Rule{Majority: true, Lambda: float64(i%3) / 10}
		if i > 1 && i%2 == 0 {
			rule.Weight = graph.AttrWeight
			g = withWeights(g, func(rng *rand.Rand) float64 { return float64(rng.IntN(2) << rng.IntN(40)) })
		}
		switches := make([]int, g.Order())
		res := must(sim.Run(t.Context(), g, sim.Options{Rule: rule, Observer: func(step sim.Step) error {
			for _, v := range step.Nodes {
				switches[v]++
			}
			return nil
		}}))
		if res.Outcome != sim.Stable || res.Steps == 0 || slices.Max(switches) > 2 {
			t.Errorf("graph %d: %d steps, and a node switches %d times", i, res.Steps, slices.Max(switches))
		}
	}
}

func TestClosedRunsStop(t *testing.T) {
	// Two nodes of a triangle always share a colour, and each of them is switchable.
	g := edges(3, 0, 1, 1, 2, 0, 2)
	for _, model := range []sim.Model{"F", "G"} {
		opts := sim.Options{Model: model, Rule: sim.Rule{Closed: true}, Start: coloring(2, 0, 0, 1)}
		res := must(sim.Run(t.Context(), g, opts))
		if res.Outcome != sim.Limit || res.Switches < 2*sim.Patience || res.Steps > 5*sim.Patience {
			t.Errorf("model %s: got %+v", model, res)
		}
		var file bytes.Buffer
		first := saveTo(&file, opts)
		first.MaxSteps = 3 * sim.Patience / 2
		must(sim.Run(t.Context(), g, first))
		opts.Resume, opts.Observer = must(sim.ReadCheckpoint(&file)), func(sim.Step) error { return nil }
		if resumed := must(sim.Run(t.Context(), g, opts)); !reflect.DeepEqual(resumed, res) {
			t.Errorf("model %s: %d steps after resuming, want %d", model, resumed.Steps, res.Steps)
		}
	}
}

func TestCheckpointHoldsTheRule(t *testing.T) {
	var file bytes.Buffer
	rule := sim.Rule{Weight: graph.AttrWeight, Lambda: 0.1}
	opts := sim.Options{Model: "G", P: 1e-9, MaxSteps: 1, Rule: rule, Start: coloring(2, 0, 0, 0)}
	must(sim.Run(t.Context(), star(1, 2), saveTo(&file, opts)))
	data := slices.Clone(file.Bytes())
	if version := binary.LittleEndian.Uint32(data[8:]); version != 2 {
		t.Errorf("the version is %d, but only 2 makes the first release refuse the file", version)
	}
	for i := range data {
		flipped := slices.Clone(data)
		flipped[i] ^= 0x10
		for _, bad := range [][]byte{data[:i], flipped} {
			if _, err := sim.ReadCheckpoint(bytes.NewReader(bad)); err == nil {
				t.Fatalf("damage at byte %d goes unnoticed", i)
			}
		}
	}
	opts.Resume = must(sim.ReadCheckpoint(&file))
	if _, err := sim.Run(t.Context(), star(2, 1), opts); err == nil || !strings.Contains(err.Error(), "other weights") {
		t.Errorf("got %v for other weights", err)
	}
	opts.Rule = sim.Rule{}
	if _, err := sim.Run(t.Context(), star(1, 2), opts); err == nil || !strings.Contains(err.Error(), "rule minority,weight=weight,lambda=0.1, not minority") {
		t.Errorf("got %v for another rule", err)
	}
}

func TestRuleErrors(t *testing.T) {
	g := star(1, 2)
	for name, value := range map[string]graph.Value{"zero": graph.IntValue(0), "word": graph.StringValue("heavy"), "inf": graph.FloatValue(math.Inf(1))} {
		g.Table().AddColumn(name).Set(1, value)
	}
	other := must(sim.Rule{Majority: true}.Resolve(t.Context(), g))
	for want, opts := range map[string]sim.Options{
		"only models E, F and G":        {Rule: sim.Rule{Closed: true}},
		"switches on ties":              {Rule: sim.Rule{SwitchOnTie: true}},
		"from 0 on, not -1":             {Rule: sim.Rule{Lambda: -1}},
		"from 0 on, not NaN":            {Rule: sim.Rule{Lambda: math.NaN()}},
		`edge weights "cost"`:           {Rule: sim.Rule{Weight: "cost"}},
		`no node has the attribute "m"`: {Rule: sim.Rule{NodeWeight: "m"}},
		`node "1" is "0"`:               {Rule: sim.Rule{NodeWeight: "zero"}},
		`node "1" is "heavy"`:           {Rule: sim.Rule{NodeWeight: "word"}},
		"the inf of the node":           {Rule: sim.Rule{NodeWeight: "inf"}},
		"another rule":                  {Resolved: other},
	} {
		if _, err := sim.Run(t.Context(), g, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestRuleTextRoundTrips(t *testing.T) {
	for _, rule := range []sim.Rule{{}, {Majority: true}, {Weight: "a b,c=\"é\"\n", NodeWeight: "+%", Lambda: 1e-30, Closed: true, SwitchOnTie: true}} {
		text := rule.String()
		if got, err := sim.ParseRule(text); got != rule || err != nil || strings.ContainsAny(text, " \n\"") {
			t.Errorf("%q gives %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "voter", "majority,", "minority,weight=", "minority,weight=%", "minority,lambda=-1", "minority,open", "minority,on-tie=flip"} {
		if _, err := sim.ParseRule(text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

// Up to 256 colours, dense steps keep a colour in a byte.
func TestBothSidesOfTheColoursThatAByteHolds(t *testing.T) {
	for _, k := range []int{256, 257} {
		g, start, rule := edges(3, 0, 1, 1, 2), coloring(k, sim.Color(k-1), 0, sim.Color(k-1)), sim.Rule{Majority: true}
		opts := sim.Options{Model: sim.Synchronous, Rule: rule, Start: start}
		opts.Observer = newFractions(g, rule, start).referee(t, opts)
		if res := must(sim.Run(t.Context(), g, opts)); res.Outcome != sim.Cycle || !slices.Equal(res.Final.Colors, start.Colors) {
			t.Errorf("%d colours: got %+v", k, res)
		}
	}
}
