package sim_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// fractions is the whole family of rules as the manual states it, in exact
// fractions and with no bookkeeping.
type fractions struct {
	rule      sim.Rule
	k         int
	neighbors [][]graph.Node
	terms     [][]*big.Rat // beside neighbors
	self      []*big.Rat
	colors    []sim.Color
}

func exactly(x float64) *big.Rat {
	if x == math.Trunc(x) && math.Abs(x) < 1<<63 {
		return new(big.Rat).SetInt64(int64(x))
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return r
}

func newFractions(g graph.Graph, rule sim.Rule, start *sim.Coloring) *fractions {
	f := &fractions{rule: rule, k: len(start.Palette), colors: slices.Clone(start.Colors)}
	nodeWeight := func(v graph.Node) *big.Rat {
		if rule.NodeWeight == "" {
			return exactly(1)
		}
		return exactly(g.Table().Column(rule.NodeWeight).Get(v).Float())
	}
	for v := range graph.Node(g.Order()) {
		neighbors := slices.Clone(must(g.Cursor().Neighbors(v)))
		weights := slices.Repeat([]float64{1}, len(neighbors))
		if own, _ := graph.As[graph.Weights](g); rule.Weight != "" {
			_, weights, _ = own.WeightCursor().Neighbors(v)
		}
		var terms []*big.Rat
		for i, w := range neighbors {
			terms = append(terms, new(big.Rat).Mul(exactly(weights[i]), nodeWeight(w)))
		}
		f.neighbors, f.terms, f.self = append(f.neighbors, neighbors), append(f.terms, terms), append(f.self, nodeWeight(v))
	}
	return f
}

// choices returns the colours to which v may switch, in ascending order, and what
// it gains by that.
func (f *fractions) choices(v graph.Node) (best []sim.Color, gain *big.Rat) {
	w, total := make([]big.Rat, f.k), new(big.Rat)
	add := func(c sim.Color, term *big.Rat) {
		w[c].Add(&w[c], term)
		total.Add(total, new(big.Rat).Abs(term))
	}
	for i, u := range f.neighbors[v] {
		add(f.colors[u], f.terms[v][i])
	}
	if f.rule.Closed {
		add(f.colors[v], f.self[v])
	}
	gain = new(big.Rat)
	for c := range w {
		better := new(big.Rat).Sub(&w[f.colors[v]], &w[c])
		if f.rule.Majority {
			better.Neg(better)
		}
		if order := better.Cmp(gain); order > 0 {
			best, gain = []sim.Color{sim.Color(c)}, better
		} else if order == 0 {
			best = append(best, sim.Color(c))
		}
	}
	best = slices.DeleteFunc(best, func(c sim.Color) bool { return c == f.colors[v] })
	if len(best) == 0 || gain.Sign() == 0 && !f.rule.SwitchOnTie || gain.Cmp(total.Mul(total, exactly(f.rule.Lambda))) < 0 {
		return nil, nil
	}
	return best, gain
}

func (f *fractions) conflicts() (n int64) {
	for v, neighbors := range f.neighbors {
		for _, w := range neighbors {
			if f.colors[v] == f.colors[w] {
				n++
			}
		}
	}
	return n / 2
}

// measures counts the measures, and rounds each of them once.
func (f *fractions) measures(g graph.Graph) sim.Measures {
	cut, counts := new(big.Rat), make([]float64, f.k)
	for v, neighbors := range f.neighbors {
		counts[f.colors[v]]++
		for i, w := range neighbors {
			if int(w) < v && f.colors[v] != f.colors[w] {
				cut.Add(cut, new(big.Rat).Quo(f.terms[v][i], f.self[w]))
			}
		}
	}
	n := float64(g.Order())
	m := sim.Measures{Conflicts: float64(f.conflicts()) / max(float64(g.Size()), 1), Magnetization: (counts[0] - counts[1]) / n}
	m.Cut, _ = cut.Float64()
	for _, count := range counts {
		m.Shares = append(m.Shares, count/n)
	}
	return m
}

// referee returns an observer that holds each step of a run to the rule and to
// the model, and keeps f up to date.
func (f *fractions) referee(t *testing.T, opts sim.Options) func(sim.Step) error {
	var switchable []graph.Node
	best := make([][]sim.Color, len(f.colors))
	return func(step sim.Step) error {
		t.Helper()
		fail := func(what string) {
			t.Helper()
			t.Fatalf("%v, model %s, %d colours, seed %d, step %d %v: %s", f.rule, opts.Model, f.k, opts.Seed, step.Number, step.Nodes, what)
		}
		for i, v := range step.Nodes {
			if at := slices.Index(best[v], step.Colors[i]); at < 0 || at > 0 && opts.Tie != sim.TieRandom {
				fail("a node may not take its colour")
			}
			if opts.Model == sim.Independent && slices.ContainsFunc(f.neighbors[v], func(w graph.Node) bool { return slices.Contains(step.Nodes, w) }) {
				fail("neighbours switch together")
			}
			f.colors[v] = step.Colors[i]
		}
		if step.Number > 0 && (opts.Model.Sequential() && len(step.Nodes) != 1 || opts.Model == sim.Synchronous && !slices.Equal(step.Nodes, switchable)) {
			fail("the model does not let these switch")
		}
		switchable = switchable[:0]
		for v := range graph.Node(len(f.colors)) {
			if step.Number == 0 || slices.ContainsFunc(step.Nodes, func(w graph.Node) bool { return w == v || slices.Contains(f.neighbors[v], w) }) {
				best[v], _ = f.choices(v)
			}
			if best[v] != nil {
				switchable = append(switchable, v)
			}
		}
		if step.Conflicts != f.conflicts() || step.Switchable != len(switchable) {
			fail("the conflicts or the switchable nodes are miscounted")
		}
		return nil
	}
}

// randomRuleCase draws a rule, and a graph with the weights for it. The weights
// are few and decimal, so that they often tie where float64 sums would not.
func randomRuleCase(rng *rand.Rand, g graph.Graph) (graph.Graph, sim.Rule) {
	values := [][]float64{
		{0.1, 0.2, 0.3}, {0.1, 0.2, 0.3, 0.7, -0.1, -0.3, 0}, {1, 2, 3, -1}, {1e-7, 3e-7, 1e7, 2e7}, {1e-30, 2e-30, 3e-30}, {-1, -2.5},
	}[rng.IntN(6)]
	g = withWeights(g, func(*rand.Rand) float64 { return values[rng.IntN(len(values))] })
	for v := range graph.Node(g.Order()) {
		g.Table().AddColumn("mass").Set(v, graph.FloatValue([]float64{0.1, 0.2, 0.3, 1.5}[rng.IntN(4)]))
	}
	rule := sim.Rule{
		Majority: rng.IntN(2) == 0, Weight: []string{"", graph.AttrWeight}[rng.IntN(2)], NodeWeight: []string{"", "", "mass"}[rng.IntN(3)],
		Lambda: []float64{0, 0, 0, 0.1, 0.2, 0.5, 1}[rng.IntN(7)], Closed: rng.IntN(4) == 0, SwitchOnTie: rng.IntN(4) == 0,
	}
	if values[0] == 1e-30 && rule.Weight != "" {
		rule.Closed = false // beside an edge of weight 1, they would be rounded
	}
	return g, rule
}
