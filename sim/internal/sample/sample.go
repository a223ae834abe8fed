// Package sample draws graphs for the tests of both the engines and the proof.
package sample

import (
	"math/rand/v2"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Banded draws a graph of overlapping rectangles of edges, so that neighbours
// form long runs whose ends do not line up, and colours it in stripes.
func Banded(rng *rand.Rand) (*graph.Memory, []uint16) {
	n := 40 + rng.IntN(100)
	var edges []graph.Edge
	for range 3 + rng.IntN(12) {
		a, b, height, width := rng.IntN(n), rng.IntN(n), 1+rng.IntN(30), 1+rng.IntN(30)
		for u := a; u < min(n, a+height); u++ {
			for v := b; v < min(n, b+width); v++ {
				edges = append(edges, graph.Edge{U: graph.Node(u), V: graph.Node(v)})
			}
		}
	}
	g, err := graph.FromEdges(n, edges)
	if err != nil {
		panic(err)
	}
	colors := make([]uint16, n)
	for v := 1; v < n; v++ {
		colors[v] = colors[v-1]
		if rng.IntN(8) == 0 {
			colors[v] ^= 1
		}
	}
	return g, colors
}
