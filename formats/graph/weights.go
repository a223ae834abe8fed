package graph

import (
	"context"
	"fmt"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// AttrWeight is the customary name of the edge attribute that holds weights.
const AttrWeight = "weight"

// Weights is the optional ability of a graph to give a finite number for each of
// its edges. Find it with [As].
type Weights interface {
	// WeightSummary describes the weights.
	WeightSummary() WeightSummary
	// WeightCursor returns a new reader of neighbours and weights.
	WeightCursor() WeightCursor
}

// WeightCursor reads a node's neighbours with the weights of the edges to them.
// The rules of a [Cursor] hold for it.
type WeightCursor interface {
	// Neighbors returns the neighbours of v in ascending order, and as many weights.
	Neighbors(v Node) ([]Node, []float64, error)
}

// WeightSummary describes the weights of a graph.
type WeightSummary struct {
	// Attr is the edge attribute that the weights were taken from.
	Attr string
	// Kind is Int if all weights are whole numbers of at most 2⁵³, and else Float.
	Kind Kind
	// Min and Max are the least and the greatest weight, or 0 without edges.
	Min, Max float64
	// Missing counts the edge records that had no value and so weighed 1.
	// Self-loops are not counted. A component keeps the count of its whole graph.
	Missing int64
	// Inexact counts the whole numbers above 2⁵³ that a float64 could not hold, and
	// the sums of parallel edges of that size. An .mpg file does not store the count.
	Inexact int64
}

// WithWeights returns g with the ability [Weights]. The neighbours that w gives
// must be those of g.
func WithWeights(g Graph, w Weights) Graph { return weighted{g, w} }

// weighted does not pass the methods of its weights on. [As] hands out the weights
// themselves, so that they are known again wherever they are wrapped.
type weighted struct {
	Graph
	weights Weights
}

func (w weighted) Unwrap() Graph { return w.Graph }

// FromWeightedEdges is [FromEdges] for a graph with [Weights]: edges[i] weighs
// weights[i]. The weights of repeats are added up.
func FromWeightedEdges(n int, edges []Edge, weights []float64) (Graph, error) {
	if n < 0 || n > MaxNodes {
		return nil, fmt.Errorf("a graph has 0 to %d nodes, not %d", MaxNodes, n)
	}
	if len(edges) != len(weights) {
		return nil, fmt.Errorf("there are %d weights for %d edges", len(weights), len(edges))
	}
	b := NewRecordBuilder(NewTable(n), EdgeOptions{Weight: AttrWeight})
	var c EdgeChunk
	column := c.Column(AttrWeight)
	for lo := 0; lo < len(edges); lo += chunkEdges {
		c.Reset()
		c.Ends = edges[lo:min(lo+chunkEdges, len(edges))]
		for row := range c.Ends {
			column.Set(row, FloatValue(weights[lo+row]))
		}
		if err := b.AddRecords(&c); err != nil {
			return nil, err
		}
	}
	g, _, err := b.Build(context.Background())
	return g, err
}

// LoadWeighted is [Load] that keeps the [Weights] and [Records] of g, which [As]
// finds in the result. Weights are copied into memory, and records stay where they
// are. What g has in memory already is shared.
func LoadWeighted(ctx context.Context, g Graph) (_ *Memory, err error) {
	arrays, inMemory := As[*Memory](g)
	if !inMemory {
		if arrays, err = Load(ctx, g); err != nil {
			return nil, err
		}
	}
	simple := &Memory{table: g.Table(), offsets: arrays.offsets, targets: arrays.targets}
	var full Graph = simple
	if weights, ok := As[Weights](g); ok {
		if weights, err = loadWeights(ctx, simple, weights); err != nil {
			return nil, err
		}
		full = WithWeights(full, weights)
	}
	if records, ok := As[Records](g); ok {
		full = WithRecords(full, records)
	}
	if full == Graph(simple) {
		return simple, nil
	}
	return &Memory{table: simple.table, offsets: simple.offsets, targets: simple.targets, full: full}, nil
}

// loadWeights returns the weights of g in memory.
func loadWeights(ctx context.Context, g *Memory, from Weights) (Weights, error) {
	w := &memoryWeights{g: g}
	if loaded, ok := from.(*memoryWeights); ok {
		w.values = loaded.values
		w.finish(loaded.summary)
		return w, nil
	}
	w.values = bulk.Make[float64](len(g.targets))[:0]
	cursor := from.WeightCursor()
	for v := range Node(g.Order()) {
		if v%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		_, weights, err := cursor.Neighbors(v)
		if err != nil {
			return nil, err
		}
		w.values = append(w.values, weights...)
	}
	w.finish(from.WeightSummary())
	return w, nil
}

// memoryWeights holds the weights of a graph in memory, in the order of the nodes
// and their neighbours.
type memoryWeights struct {
	g       Graph
	memory  *Memory // nil unless g has its edges in memory
	offsets []int64 // the weights of v are values[offsets[v]:offsets[v+1]]
	values  []float64
	summary WeightSummary
}

// finish follows the setting of g and values.
func (w *memoryWeights) finish(summary WeightSummary) {
	w.summary = summary
	if m, ok := As[*Memory](w.g); ok {
		w.g, w.memory, w.offsets = m, m, m.offsets
		return
	}
	w.offsets = make([]int64, w.g.Order()+1)
	for v := range Node(w.g.Order()) {
		w.offsets[v+1] = w.offsets[v] + int64(w.g.Degree(v))
	}
}

func (w *memoryWeights) WeightSummary() WeightSummary { return w.summary }

func (w *memoryWeights) WeightCursor() WeightCursor {
	if w.memory != nil {
		return &arrayWeightCursor{w.offsets, w.memory.targets, w.values}
	}
	return &memoryWeightCursor{w, w.g.Cursor()}
}

func (w *memoryWeights) Bytes() int64 {
	if w.memory != nil {
		return 8 * int64(len(w.values))
	}
	return 8 * int64(len(w.values)+len(w.offsets))
}

// arrayWeightCursor reads weights and neighbours that are both in memory.
type arrayWeightCursor struct {
	offsets []int64
	targets []Node
	values  []float64
}

func (c *arrayWeightCursor) Neighbors(v Node) ([]Node, []float64, error) {
	lo, hi := c.offsets[v], c.offsets[v+1]
	return c.targets[lo:hi:hi], c.values[lo:hi:hi], nil
}

// memoryWeightCursor reads weights in memory beside neighbours that are not.
type memoryWeightCursor struct {
	weights   *memoryWeights
	neighbors Cursor
}

func (c *memoryWeightCursor) Neighbors(v Node) ([]Node, []float64, error) {
	neighbors, err := c.neighbors.Neighbors(v)
	if err != nil {
		return nil, nil, err
	}
	lo, hi := c.weights.offsets[v], c.weights.offsets[v+1]
	return neighbors, c.weights.values[lo:hi:hi], nil
}
