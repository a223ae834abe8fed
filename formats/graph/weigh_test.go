package graph_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// The sums in place must be those of the sorter, which a small workspace gets, and
// those of whole thousandths. The sizes give few and many buckets, and from no parallel
// edges to hardly any others.
func TestWeighAgreesWithItsPlainTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, size := range [][2]int{{1, 3}, {5, 20_000}, {513, 4000}, {20_000, 30_000}} {
		for _, binary := range []bool{false, true} {
			var c graph.EdgeChunk
			column, thousandths, seen := c.Column("w"), map[graph.Edge]int{}, map[graph.Edge]bool{}
			var repeats int64
			for row := range size[1] {
				e, w := graph.Edge{U: graph.Node(rng.IntN(1 + rng.IntN(size[0]))), V: graph.Node(rng.IntN(1 + rng.IntN(size[0])))}, rng.IntN(9000)-3000
				switch {
				case binary:
					column.Set(row, graph.FloatValue(float64(w)/1000))
				case row%50 == 1:
					w = 0
					column.SetText(row, []byte("-0.0"), graph.Float)
				case row%50 == 0:
					w = 1000
				default:
					column.SetText(row, fmt.Appendf(nil, "%de-3", w), graph.Float)
				}
				if seen[e] {
					repeats++
				}
				c.Ends, seen[e] = append(c.Ends, e), true
				thousandths[graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}] += w
			}
			builder := graph.NewRecordBuilder(graph.NewTable(size[0]), graph.EdgeOptions{Keep: true})
			builder.SetDefaultDirection(graph.Directed)
			must(t, builder.AddRecords(&c))
			g, _, err := builder.Build(t.Context())
			must(t, err)
			if got := graph.RecordsOf(g).EdgeSchema().Repeats; got != repeats {
				t.Errorf("%v: %d repeats, want %d", size, got, repeats)
			}
			var summaries [2]graph.WeightSummary
			for i, space := range []graph.Workspace{{}, {Memory: 1, TmpDir: t.TempDir()}} {
				weighed, err := graph.Weigh(t.Context(), g, "w", space)
				must(t, err)
				weights, _ := graph.As[graph.Weights](weighed)
				summaries[i] = weights.WeightSummary()
				for u := range graph.Node(size[0]) {
					neighbors, sums, err := weights.WeightCursor().Neighbors(u)
					must(t, err)
					for k, v := range neighbors {
						if want := float64(thousandths[graph.Edge{U: min(u, v), V: max(u, v)}]) / 1000; math.Float64bits(sums[k]) != math.Float64bits(want) {
							t.Fatalf("%v, %+v: %d -- %d weighs %v, want %v", size, space, u, v, sums[k], want)
						}
					}
				}
			}
			if summaries[0] != summaries[1] {
				t.Errorf("%v: the summaries differ: %+v", size, summaries)
			}
		}
	}
}

// BenchmarkWeigh shows what weights cost beside building the simple graph.
func BenchmarkWeigh(b *testing.B) {
	const nodes, edges = 300_000, 3_000_000
	rng := rand.New(rand.NewPCG(1, 1))
	var c graph.EdgeChunk
	column := c.Column("w")
	for row := range edges {
		c.Ends = append(c.Ends, graph.Edge{U: graph.Node(rng.IntN(nodes)), V: graph.Node(rng.IntN(nodes))})
		column.SetText(row, []byte("12.345"), graph.Float)
	}
	for _, mode := range []struct {
		name string
		opts graph.EdgeOptions
	}{{"simple", graph.EdgeOptions{}}, {"records", graph.EdgeOptions{Keep: true}}, {"weights", graph.EdgeOptions{Weight: "w"}}} {
		b.Run(mode.name, func(b *testing.B) {
			for b.Loop() {
				builder := graph.NewRecordBuilder(graph.NewTable(nodes), mode.opts)
				must(b, builder.AddRecords(&c))
				built(b, builder)
			}
		})
	}
}
