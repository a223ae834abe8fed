package sim_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

var allModels = []sim.Model{"A", "B", "C", "D", "E", "F", "G"}

// reference is the minority rule as the paper states it, with no bookkeeping.
type reference struct {
	g      *graph.Memory
	k      int
	colors []sim.Color
}

func newReference(g *graph.Memory, start *sim.Coloring) reference {
	return reference{g, len(start.Palette), slices.Clone(start.Colors)}
}

func (r reference) counts(v graph.Node) []int {
	counts := make([]int, r.k)
	for _, w := range r.g.Neighbors(v) {
		counts[r.colors[w]]++
	}
	return counts
}

func (r reference) lowest(v graph.Node) sim.Color {
	counts := r.counts(v)
	return sim.Color(slices.Index(counts, slices.Min(counts)))
}

func (r reference) switchable() (nodes []graph.Node) {
	for v := range graph.Node(len(r.colors)) {
		if counts := r.counts(v); counts[r.colors[v]] > slices.Min(counts) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (r reference) conflicts() (n int64) {
	for v := range graph.Node(len(r.colors)) {
		n += int64(r.counts(v)[r.colors[v]])
	}
	return n / 2
}

func (r reference) independent(nodes []graph.Node) bool {
	for _, v := range nodes {
		if slices.ContainsFunc(r.g.Neighbors(v), func(w graph.Node) bool { return slices.Contains(nodes, w) }) {
			return false
		}
	}
	return true
}

// after returns the state that switching the nodes at once leads to.
func (r reference) after(nodes []graph.Node) reference {
	next := reference{r.g, r.k, slices.Clone(r.colors)}
	for _, v := range nodes {
		next.colors[v] = r.lowest(v)
	}
	return next
}

func (r reference) key() string {
	key := make([]byte, len(r.colors))
	for v, c := range r.colors {
		key[v] = byte(c)
	}
	return string(key)
}

// referee returns an observer that holds each step to the reference, which it
// keeps up to date.
func (r reference) referee(t *testing.T, opts sim.Options) func(sim.Step) error {
	return func(step sim.Step) error {
		t.Helper()
		switchable := r.switchable()
		for i, v := range step.Nodes {
			counts := r.counts(v)
			if !slices.Contains(switchable, v) || counts[step.Colors[i]] != slices.Min(counts) ||
				opts.Tie != sim.TieRandom && step.Colors[i] != r.lowest(v) {
				t.Fatalf("model %s, step %d: node %d may not take colour %d", opts.Model, step.Number, v, step.Colors[i])
			}
		}
		if step.Number > 0 && (opts.Model.Sequential() && len(step.Nodes) != 1 ||
			opts.Model == sim.Independent && !r.independent(step.Nodes) ||
			opts.Model == sim.Synchronous && !slices.Equal(step.Nodes, switchable)) {
			t.Fatalf("model %s, step %d: %v may not switch when %v are switchable", opts.Model, step.Number, step.Nodes, switchable)
		}
		for i, v := range step.Nodes {
			r.colors[v] = step.Colors[i]
		}
		if step.Conflicts != r.conflicts() || step.Switchable != len(r.switchable()) {
			t.Fatalf("model %s, step %d: %d conflicts and %d switchable, want %d and %d",
				opts.Model, step.Number, step.Conflicts, step.Switchable, r.conflicts(), len(r.switchable()))
		}
		return nil
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func coloring(k int, colors ...sim.Color) *sim.Coloring {
	c := &sim.Coloring{Colors: colors}
	for i := range k {
		c.Palette = append(c.Palette, graph.ColorName(i))
	}
	return c
}

// edges makes a graph of n nodes from a list of pairs.
func edges(n int, ends ...graph.Node) *graph.Memory {
	var list []graph.Edge
	for pair := range slices.Chunk(ends, 2) {
		list = append(list, graph.Edge{U: pair[0], V: pair[1]})
	}
	return must(graph.FromEdges(n, list))
}

// randomCase draws a coloured graph of so many blocks, each of 1 to size twins.
// Large blocks make long runs of neighbours.
func randomCase(rng *rand.Rand, blocks, size, k int) (*graph.Memory, *sim.Coloring) {
	var block []int
	var colors []sim.Color
	for b := range blocks {
		color := sim.Color(rng.IntN(k))
		for range 1 + rng.IntN(size) {
			block, colors = append(block, b), append(colors, color)
		}
	}
	density := 0.1 + 0.6*rng.Float64()
	joined := map[[2]int]bool{}
	for a := range blocks {
		for b := range a {
			joined[[2]int{a, b}] = rng.Float64() < density
		}
	}
	var ends []graph.Node
	for u := range block {
		for v := range u {
			if joined[[2]int{block[u], block[v]}] {
				ends = append(ends, graph.Node(u), graph.Node(v))
			}
		}
	}
	return edges(len(block), ends...), coloring(k, colors...)
}

// sparseGraph draws m random edges on n nodes.
func sparseGraph(rng *rand.Rand, n, m int) *graph.Memory {
	ends := make([]graph.Node, 2*m)
	for i := range ends {
		ends[i] = graph.Node(rng.IntN(n))
	}
	return edges(n, ends...)
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }
