package sim_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// allSchedulesAgree reports whether every reachable state has an independent set
// of switchable nodes, and every schedule switches each node equally often.
func allSchedulesAgree(start reference) bool {
	times := map[string][]int{start.key(): make([]int, len(start.colors))}
	ends := 0
	for queue := []reference{start}; len(queue) > 0; queue = queue[1:] {
		state := queue[0]
		nodes := state.switchable()
		if !state.independent(nodes) {
			return false
		}
		if len(nodes) == 0 {
			ends++
		}
		for _, v := range nodes {
			next, count := state.after([]graph.Node{v}), slices.Clone(times[state.key()])
			count[v]++
			if known, ok := times[next.key()]; !ok {
				times[next.key()], queue = count, append(queue, next)
			} else if !slices.Equal(known, count) {
				return false
			}
		}
	}
	return ends == 1
}

func TestVerifyIsSound(t *testing.T) {
	long := 0
	for seed := range 50_000 {
		rng := seeded(seed)
		g, start := randomCase(rng, 4+rng.IntN(9), 1+seed%3, 2+seed%16/15)
		// Few proofs hold from random colours, so most cases start near the end.
		start = must(sim.Run(t.Context(), g, sim.Options{Model: sim.Random, Start: start, MaxSteps: int64(seed % 8)})).Final
		start.Colors[rng.IntN(g.Order())] = 0
		proof := must(sim.Verify(t.Context(), g, sim.Options{Start: start}))
		if proof.Proved && !allSchedulesAgree(newReference(g, start)) {
			t.Fatalf("seed %d: proved, but the schedules differ", seed)
		}
		if proof.Proved && proof.Rounds >= 3 {
			long++
		}
	}
	if long < 100 {
		t.Errorf("only %d proofs had three rounds or more", long)
	}
}

func TestVerifyProvesTheConstructions(t *testing.T) {
	for _, c := range []struct {
		g                *build.Construction
		switches, rounds int64
	}{
		{must(build.Sqrt(2, build.Options{})), 112, 58},
		{must(build.Sqrt(4, build.Options{Fixed: build.FixedPaper})), 772, 230},
		{must(build.Sqrt(8, build.Options{Colors: 5})), 5884, 1150},
		{must(build.Sqrt(16, build.Options{})), 47404, 7982},
		{must(build.Sqrt(30, build.Options{})), 316568, 51970},
	} {
		if proof := must(sim.Verify(t.Context(), c.g, sim.Options{})); !proof.Proved || proof.Switches != c.switches || proof.Rounds != c.rounds {
			t.Errorf("got %+v, want %d switches in %d rounds", proof, c.switches, c.rounds)
		}
		for _, model := range allModels {
			res, steps := must(sim.Run(t.Context(), c.g, sim.Options{Model: model})), c.rounds
			if model.Sequential() {
				steps = c.switches
			}
			if res.Switches != c.switches || model != "G" && res.Steps != steps || model < "F" && res.Bound != sim.BoundExact {
				t.Errorf("model %s: %d steps (%s) and %d switches, want %d and %d", model, res.Steps, res.Bound, res.Switches, steps, c.switches)
			}
		}
	}
}

// mutant is a construction that a test may change.
type mutant struct {
	table *graph.Table
	edges []graph.Edge
}

// with returns the nodes of a role.
func (m *mutant) with(role string) (nodes []graph.Node) {
	for v, value := range m.table.Column(graph.AttrRole).All() {
		if value.String() == role {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (m *mutant) recolor(v graph.Node) {
	colors := m.table.Column(graph.AttrColor)
	colors.Set(v, graph.StringValue(map[string]string{"white": "black", "black": "white"}[colors.Get(v).String()]))
}

// cut removes one edge between two roles.
func (m *mutant) cut(a, b string) {
	from, to := m.with(a), m.with(b)
	i := slices.IndexFunc(m.edges, func(e graph.Edge) bool { return slices.Contains(from, e.U) && slices.Contains(to, e.V) })
	e := m.edges[i]
	m.edges = slices.DeleteFunc(m.edges, func(f graph.Edge) bool { return f == e || f == graph.Edge{U: e.V, V: e.U} })
}

func TestVerifyFindsOneChange(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*mutant)
		want   string
	}{
		"two lower nodes joined": {func(m *mutant) {
			lower := m.with("system.L")
			m.edges = append(m.edges, graph.Edge{U: lower[0], V: lower[1]})
		}, "(system.L in "},
		"a gate's B2 recoloured": {func(m *mutant) { m.recolor(m.with("gate.B2")[0]) }, "(gate."},
		"a twin recoloured":      {func(m *mutant) { m.recolor(m.with("system.M")[0]) }, "differ in colour"},
		"a twin loses an edge":   {func(m *mutant) { m.cut("system.M", "system.L") }, "different neighbours"},
		"a fixed node recoloured": {func(m *mutant) {
			fixed := m.with(graph.RoleFixed)
			m.recolor(fixed[len(fixed)-1])
		}, "meant to be fixed"},
	} {
		original := must(graph.Load(t.Context(), must(build.Sqrt(4, build.Options{}))))
		m := &mutant{table: original.Table()}
		for v := range graph.Node(original.Order()) {
			for _, w := range original.Neighbors(v) {
				m.edges = append(m.edges, graph.Edge{U: v, V: w})
			}
		}
		c.change(m)
		g := graph.WithTable(must(graph.FromEdges(original.Order(), m.edges)), m.table)
		if proof := must(sim.Verify(t.Context(), g, sim.Options{})); proof.Proved || !strings.Contains(proof.Reason, c.want) || len(proof.Nodes) == 0 {
			t.Errorf("%s: got %+v, want a reason with %q", name, proof, c.want)
		}
	}
}

func TestAFlawOfTheAnnotationsIsAtTheStart(t *testing.T) {
	g := edges(2)
	for v := range graph.Node(2) {
		g.Table().AddColumn(graph.AttrGroup).Set(v, graph.IntValue(1))
	}
	const want = `at the start, node "0" and node "1" are in one group but differ in colour`
	if proof := must(sim.Verify(t.Context(), g, sim.Options{Start: coloring(2, 0, 1)})); proof.Proved || proof.Reason != want {
		t.Errorf("got %+v", proof)
	}
}
