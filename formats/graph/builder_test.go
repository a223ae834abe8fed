package graph

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

// plainLists is the twin of Build: it sorts and compacts one list a node.
func plainLists(n int, edges []Edge) (lists [][]Node, dropped Dropped) {
	lists = make([][]Node, n)
	for _, e := range edges {
		if e.U == e.V {
			dropped.SelfLoops++
			continue
		}
		lists[e.U], lists[e.V] = append(lists[e.U], e.V), append(lists[e.V], e.U)
	}
	for v, list := range lists {
		slices.Sort(list)
		lists[v] = slices.Compact(list)
		dropped.ParallelEdges += int64(len(list) - len(lists[v]))
	}
	dropped.ParallelEdges /= 2
	return lists, dropped
}

// skewedEdges returns random edges that favour the low nodes at one end.
func skewedEdges(rng *rand.Rand, n, m int) []Edge {
	edges := make([]Edge, m)
	for i := range edges {
		edges[i] = Edge{Node(rng.IntN(1 + rng.IntN(1+rng.IntN(n)))), Node(rng.IntN(n))}
	}
	return edges
}

func TestBuildMatchesPlainLists(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 0}, {1, 9}, {2, 700}, {40, 300}, {900, 512}, {70_000, 5000}, {3000, 270_000}, {1<<21 + 1, 3000}} {
		n, edges := size[0], skewedEdges(rng, size[0], size[1])
		want, wantDropped := plainLists(n, edges)
		b := NewBuilder(NewTable(n))
		for rest := edges; len(rest) > 0; {
			k := 1 + rng.IntN(min(len(rest), 1500))
			if err := b.AddEdges(rest[:k]); err != nil {
				t.Fatal(err)
			}
			rest = rest[k:]
		}
		g, dropped := b.Build()
		for v := range Node(n) {
			if !slices.Equal(g.Neighbors(v), want[v]) {
				t.Fatalf("%v: node %d has %v, want %v", size, v, g.Neighbors(v), want[v])
			}
		}
		if dropped != wantDropped {
			t.Errorf("%v: dropped %+v, want %+v", size, dropped, wantDropped)
		}
	}
}

type edgeList struct {
	Builder
	all []Edge
}

func (l *edgeList) AddEdges(edges []Edge) error {
	l.all = append(l.all, edges...)
	return nil
}

func TestMoveToKeepsEdgesOfEveryWidth(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for width := 1; width <= 31; width++ {
		edges := append(skewedEdges(rng, 1<<width-1, 1300), Edge{0, 0})
		b := NewBuilder(NewTable(MaxNodes))
		if err := b.AddEdges(edges); err != nil {
			t.Fatal(err)
		}
		want := slices.DeleteFunc(slices.Clone(edges), func(e Edge) bool { return e.U == e.V })
		var got edgeList
		loops, err := b.MoveTo(&got)
		if err != nil || int(loops) != len(edges)-len(want) || !slices.Equal(got.all, want) || b.edges.Len() != 0 {
			t.Fatalf("%d bits: moved %d edges and %d loops (%v), want %d of %d", width, len(got.all), loops, err, len(want), len(edges))
		}
	}
}

func TestBuilderRefusesUnknownNodes(t *testing.T) {
	if err := NewBuilder(NewTable(2)).AddEdges([]Edge{{0, 2}}); err == nil {
		t.Error("an edge to node 2 of 2 was accepted")
	}
}

func TestBuilderBytesIsTruthful(t *testing.T) {
	edges := skewedEdges(rand.New(rand.NewPCG(7, 8)), 100_000, 1_000_000)
	if _, err := FromEdges(100_000, edges[:1000]); err != nil { // makes the tables that all sorts share
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	b := NewBuilder(NewTable(100_000))
	if err := b.AddEdges(edges); err != nil {
		t.Fatal(err)
	}
	estimate := b.Bytes()
	b.Build()
	runtime.ReadMemStats(&after)
	if used := int64(after.TotalAlloc - before.TotalAlloc); used > estimate || estimate > 2*used {
		t.Errorf("estimated %d bytes, used %d", estimate, used)
	}
}

func BenchmarkBuild(b *testing.B) {
	const n = 1_000_000
	rng := rand.New(rand.NewPCG(9, 10))
	edges := make([]Edge, 10*n)
	for i := range edges {
		edges[i] = Edge{Node(rng.IntN(n)), Node(rng.IntN(n))}
	}
	b.Run("builder", func(b *testing.B) {
		for b.Loop() {
			if _, err := FromEdges(n, edges); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			plainLists(n, edges)
		}
	})
}
