package emit

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestAppendEachIsItsPlainTwin(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		longest := rapid.SampledFrom([]int{8, textBlock - 1, textBlock, 2 * textBlock}).Draw(t, "longest")
		names := rapid.SliceOfN(rapid.SliceOfN(rapid.ByteMin(1), 0, longest), 1, 20).Draw(t, "names")
		// Only many names get slots.
		g, err := graph.FromEdges(len(names)+cachedNames*rapid.IntRange(0, 1).Draw(t, "many"), nil)
		if err != nil {
			t.Fatal(err)
		}
		s := newStream(&job.Job{Ctx: outer.Context(), Graph: g, Plan: job.NewPlan(g), Memory: 1 << 30}, &outlet{})
		spelled := s.SpellNodes(func(_ *Stream, dst []byte, v graph.Node) []byte { return append(dst, names[int(v)%len(names)]...) })

		size := rapid.IntRange(0, largeGlue+2).Draw(t, "size")
		glue := slices.Grow(rapid.SliceOfN(rapid.Byte(), size, size).Draw(t, "glue"), largeGlue)
		var nodes []graph.Node
		want := []byte("before")
		for _, v := range rapid.SliceOf(rapid.IntRange(0, len(names)-1)).Draw(t, "nodes") {
			nodes, want = append(nodes, graph.Node(v)), slices.Concat(want, names[v], glue)
		}
		spelled.prefetch(nodes)
		fast, plain := spelled.appendEach([]byte("before"), nodes, glue), spelled.appendEachPlainly([]byte("before"), nodes, glue)
		if !slices.Equal(fast, want) || !slices.Equal(plain, want) {
			t.Fatalf("got %q and plainly %q, want %q", fast, plain, want)
		}
	})
}

func TestAppendValueIsValueAppend(t *testing.T) {
	whole := rapid.Map(rapid.Int64(), func(i int64) float64 { return float64(i) })
	odd := rapid.SampledFrom([]float64{math.Copysign(0, -1), 1 << 53, 1e21, math.NaN(), math.Inf(-1)})
	rapid.Check(t, func(t *rapid.T) {
		value := graph.FloatValue(rapid.OneOf(whole, odd, rapid.Float64()).Draw(t, "x"))
		if got := string(chars.AppendValue(nil, value)); got != value.String() {
			t.Fatalf("got %s, want %s", got, value)
		}
	})
}

func TestCountBelowIsABinarySearch(t *testing.T) {
	node := rapid.Map(rapid.Uint32Max(graph.MaxNodes), func(v uint32) graph.Node { return graph.Node(v) })
	rapid.Check(t, func(t *rapid.T) {
		sorted, v := slices.Sorted(slices.Values(rapid.SliceOfN(node, 0, 100).Draw(t, "nodes"))), node.Draw(t, "v")
		if want, _ := slices.BinarySearch(sorted, v); CountBelow(sorted, v) != want {
			t.Fatalf("got %d, want %d", CountBelow(sorted, v), want)
		}
	})
}
