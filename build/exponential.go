package build

import (
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// maxLevel is the last level with which the weights around a node add up to less
// than 2⁶³. Beyond it the simulator would round away the lowest levels.
const maxLevel = 19

// Exponential returns a weighted graph of 8n + 4 nodes and degree four, on which
// every schedule makes 6·3ⁿ − 4 switches under the minority rule with its weights.
// It follows an idea of Michel and Scott (arXiv:2310.19594), but is not their graph.
//
// Level 0 is one edge, from v1 to v8. Each of the levels 1 to n is a path from v1 to
// v8, with weights in units of b = 8^level. When its v1 switches, the others follow
// in turn, and v2, v4 and v6 each make the v1 of the level below switch. The top, w1
// and w2, never switches, and sets level n off.
//
//	      7b   5b   5b   3b   3b   b    b
//	v1 ○────●────○────●────○────●────○────● v8
//	        │b   ┆1   │−b  ┆−1  │b   ┆1
//	 │ leads to the v1 below, ┆ to the v8 below
func Exponential(n int) (graph.Graph, error) {
	if n < 1 || n > maxLevel {
		return nil, paramErrorf("n must be from 1 to %d, not %d", maxLevel, n)
	}
	// v returns the node vj of a level. The top comes after level n, with w1 and w2 as v1 and v2.
	v := func(level, j int) graph.Node {
		if level == 0 {
			return graph.Node(j / 8)
		}
		return graph.Node(8*level + j - 7)
	}
	var edges []graph.Edge
	var weights []float64
	join := func(from, to graph.Node, weight float64) {
		edges, weights = append(edges, graph.Edge{U: from, V: to}), append(weights, weight)
	}
	join(v(0, 1), v(0, 8), 7)
	for level := 1; level <= n; level++ {
		b := math.Ldexp(1, 3*level)
		for j, units := range []float64{7, 5, 5, 3, 3, 1, 1} {
			join(v(level, j+1), v(level, j+2), units*b)
		}
		for i, sign := range []float64{1, -1, 1} {
			join(v(level-1, 1), v(level, 2*i+2), sign*b)
			join(v(level-1, 8), v(level, 2*i+3), sign)
		}
	}
	join(v(n, 1), v(n+1, 1), math.Ldexp(1, 3*(n+1)))
	join(v(n+1, 1), v(n+1, 2), math.Ldexp(2, 3*(n+1)))
	g, err := graph.FromWeightedEdges(8*n+4, edges, weights)
	if err != nil {
		return nil, err
	}

	t := g.Table()
	cols := newColumns(t, step)
	t.RemoveColumn(graph.AttrGroup)
	annotate := func(level, j int, letter, path string) {
		// A level lies above the one before, whose two ends stand below its v1 and v8.
		at := place{float32(3 * (j - 1)), float32(4 * level), 1}
		cols.set(graph.Run{Lo: v(level, j), Hi: v(level, j) + 1}, "exponential."+letter+strconv.Itoa(j), path, Black.after(j).String(), at)
	}
	for level := range n + 1 {
		for j := 1; j <= 8; j++ {
			if level > 0 || j == 1 || j == 8 {
				annotate(level, j, "v", "level"+strconv.Itoa(level))
			}
		}
	}
	annotate(n+1, 1, "w", "top")
	annotate(n+1, 2, "w", "top")
	setAttrs(t, kindAttr("exponential"), intAttr("n", n))
	return g, nil
}
