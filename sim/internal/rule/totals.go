package rule

import (
	"context"
	"math/big"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Potential returns a number that falls with every lone switch under a rule that
// is sure to end: the sum, over the edges whose ends have the same colour, of the
// edge's weight times those of both ends, times [Rule.Sign]. Its unit is arbitrary.
func (r *Rule) Potential(ctx context.Context, g graph.Graph, colors []uint16) (float64, error) {
	var total, term, weight big.Int
	err := eachSum(ctx, r.Cursor(g).Terms, colors, func(v graph.Node, like, _ int64) {
		total.Add(&total, term.Mul(term.SetInt64(like), weight.SetInt64(r.Sign()*r.NodeWeight(v))))
	})
	potential, _ := total.Float64()
	return potential, err
}

// Cut returns the weight of the edges whose ends differ in colour, as a whole number.
func (r *Rule) Cut(ctx context.Context, g graph.Graph, colors []uint16) (*big.Int, error) {
	var total, term big.Int
	return &total, eachSum(ctx, r.Cursor(g).Edges, colors, func(_ graph.Node, _, unlike int64) {
		total.Add(&total, term.SetInt64(unlike))
	})
}

// Unscale returns a sum of edge weights in the unit in which they were given. It is
// the nearest float64, or an infinity.
func (r *Rule) Unscale(sum *big.Int) float64 {
	x, _ := sum.Float64()
	if r == nil {
		return x
	}
	// Where both are exact as floats, only their quotient is rounded.
	if sum.BitLen() <= 53 && uint(r.edges.Decimals) <= exactPowers {
		return x / r.edges.factor
	}
	x, _ = strconv.ParseFloat(sum.String()+"e"+strconv.Itoa(-r.edges.Decimals), 64)
	return x
}

// eachSum adds up, for each node, what read gives for its lower neighbours of the
// same colour and for those of other colours.
func eachSum(ctx context.Context, read func(graph.Node) ([]graph.Node, []int64, error), colors []uint16,
	visit func(v graph.Node, like, unlike int64),
) error {
	return eachNode(ctx, len(colors), read, func(v graph.Node, neighbors []graph.Node, values []int64) bool {
		var like, all int64
		for i := 0; i < len(neighbors) && neighbors[i] < v; i++ {
			all += values[i]
			if colors[neighbors[i]] == colors[v] {
				like += values[i]
			}
		}
		visit(v, like, all-like)
		return true
	})
}
