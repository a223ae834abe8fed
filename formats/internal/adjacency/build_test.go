package adjacency

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEveryWayToScatterGivesPlainLists(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{2, 700}, {40, 300}, {900, 512}, {70_000, 5000}, {3000, 70_000}, {1<<21 + 1, 3000}} {
		n, want := size[0], make([][]Node, size[0])
		var s Store
		for range size[1] {
			if e := (Edge{Node(rng.IntN(1 + rng.IntN(n))), Node(rng.IntN(n))}); e.U != e.V {
				s.Add([]Edge{e})
				want[e.U], want[e.V] = append(want[e.U], e.V), append(want[e.V], e.U)
			}
		}
		for v := range want {
			slices.Sort(want[v])
			want[v] = slices.Compact(want[v])
		}
		packs := s.take()
		for name, way := range map[string]func([]pack, int, int) ([]int64, []Node){"scatter": scatter[uint64], "partition": partition} {
			for _, workers := range []int{1, 3, 8} {
				offsets, targets := way(packs, n, workers)
				targets = simplify(offsets, targets, workers)
				for v := range n {
					if got := targets[offsets[v]:offsets[v+1]]; !slices.Equal(got, want[v]) {
						t.Fatalf("%v, %s with %d workers: node %d has %v, want %v", size, name, workers, v, got, want[v])
					}
				}
			}
		}
	}
}

func TestSorterMatchesSlicesSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	var s sorter
	for n := range 3 * maxNetworkList {
		if n%10 == 9 {
			n *= 20
		}
		for _, span := range []uint32{1, 2, 300, 1 << 20, math.MaxInt32} {
			list := make([]Node, n)
			for i := range list {
				list[i] = rng.Uint32N(span)
			}
			want := slices.Sorted(slices.Values(list))
			sorted := rng.IntN(n + 1)
			slices.Sort(list[:sorted])
			if s.sortAfter(list, sorted); !slices.Equal(list, want) {
				t.Fatalf("got %v, want %v", list, want)
			}
		}
	}
}
