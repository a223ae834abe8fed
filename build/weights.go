package build

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Distribution says how [RandomWeights] draws the weight of an edge.
type Distribution string

// The distributions. Weights have at most six decimals, so that their sums are exact.
const (
	SignWeights    Distribution = "sign"    // 1 or -1, with the same chance
	NormalWeights  Distribution = "normal"  // with mean 0 and standard deviation 1
	UniformWeights Distribution = "uniform" // above 0 and at most 1
)

const weightUnits = 1e6 // in a weight of 1

func (d Distribution) check() error {
	if !slices.Contains([]Distribution{SignWeights, NormalWeights, UniformWeights}, d) {
		return paramErrorf("weights must be sign, normal or uniform, not %q", d)
	}
	return nil
}

// draw uses only arithmetic that rounds alike on all machines.
func (d Distribution) draw(dice *dice) float64 {
	switch d {
	case SignWeights:
		return float64(2*dice.below(2) - 1)
	case UniformWeights:
		return float64(dice.below(weightUnits)+1) / weightUnits
	}
	for { // Marsaglia's polar method
		x, y := int64(dice.below(2*unitLength-1)-unitLength+1), int64(dice.below(2*unitLength-1)-unitLength+1)
		if s := float64(x*x+y*y) / (unitLength * unitLength); s > 0 && s < 1 {
			units := int64(math.Round(float64(x) * math.Sqrt(-2*ln(s)/s) * (weightUnits / unitLength)))
			return float64(units) / weightUnits
		}
	}
}

// RandomWeights returns g in memory, with independent [graph.Weights] of the
// attribute [graph.AttrWeight]. The weight of an edge follows from its ends and
// [Options.Seed].
func RandomWeights(ctx context.Context, g graph.Graph, d Distribution, opts Options) (*graph.Memory, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	name := fmt.Sprintf("a graph of %d edges with weights", g.Size())
	if err := opts.fits(name, float64(g.Order()), float64(graph.Footprint(g))+8*float64(g.Order())+24*float64(g.Size())); err != nil {
		return nil, err
	}
	w := &drawnWeights{g: g, from: d, seed: opts.Seed, summary: graph.WeightSummary{Attr: graph.AttrWeight, Kind: graph.Int}}
	if err := w.summarize(ctx); err != nil {
		return nil, err
	}
	table := g.Table().Clone()
	setAttrs(table, textAttr("weights", string(d)), seedAttr(opts.Seed))
	return graph.LoadWeighted(ctx, graph.WithTable(graph.WithWeights(graph.Simple(g), w), table))
}

// drawnWeights draws the weight of an edge anew whenever it is asked for.
type drawnWeights struct {
	g       graph.Graph
	from    Distribution
	seed    uint64
	summary graph.WeightSummary
}

func (w *drawnWeights) summarize(ctx context.Context) error {
	s, cursor, empty := &w.summary, w.WeightCursor(), true
	for v := range graph.Node(w.g.Order()) {
		_, weights, err := cursor.Neighbors(v)
		if err == nil && v%256 == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return err
		}
		for _, x := range weights {
			if empty {
				s.Min, s.Max, empty = x, x, false
			}
			s.Min, s.Max = min(s.Min, x), max(s.Max, x)
			if x != math.Trunc(x) {
				s.Kind = graph.Float
			}
		}
	}
	return nil
}

func (w *drawnWeights) WeightSummary() graph.WeightSummary { return w.summary }

func (w *drawnWeights) WeightCursor() graph.WeightCursor {
	return &drawnCursor{drawnWeights: w, neighbors: w.g.Cursor()}
}

type drawnCursor struct {
	*drawnWeights
	neighbors graph.Cursor
	dice      dice
	weights   []float64
}

func (c *drawnCursor) Neighbors(v graph.Node) ([]graph.Node, []float64, error) {
	neighbors, err := c.neighbors.Neighbors(v)
	c.weights = c.weights[:0]
	for _, u := range neighbors {
		c.dice.seedEdge(c.seed, min(u, v), max(u, v))
		c.weights = append(c.weights, c.from.draw(&c.dice))
	}
	return neighbors, c.weights, err
}
