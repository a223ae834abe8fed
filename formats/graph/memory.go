package graph

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Memory is a graph held in arrays: eight bytes an edge and eight a node,
// beside its table. A [Builder] makes one.
type Memory struct {
	table   *Table
	offsets []int64 // the neighbours of v are targets[offsets[v]:offsets[v+1]]
	targets []Node
	full    Graph // the same graph with its weights and records, or nil
}

// Order returns the number of nodes.
func (g *Memory) Order() int { return len(g.offsets) - 1 }

// Size returns the number of edges.
func (g *Memory) Size() int64 { return int64(len(g.targets) / 2) }

// Degree returns the number of neighbours of v.
func (g *Memory) Degree(v Node) int { return int(g.offsets[v+1] - g.offsets[v]) }

// Table returns the names and attributes.
func (g *Memory) Table() *Table { return g.table }

// Neighbors returns the neighbours of v in ascending order. The slice is part
// of the graph and must not be changed.
func (g *Memory) Neighbors(v Node) []Node {
	lo, hi := g.offsets[v], g.offsets[v+1]
	return g.targets[lo:hi:hi]
}

// Unwrap returns the graph with the weights and records that [LoadWeighted] kept, or
// nil. It serves [As], and users do not need it.
func (g *Memory) Unwrap() Graph { return g.full }

// Cursor returns a new reader of neighbours. It never fails.
func (g *Memory) Cursor() Cursor { return &memoryCursor{g: *g} }

type memoryCursor struct {
	g    Memory
	runs []Run
}

func (c *memoryCursor) Neighbors(v Node) ([]Node, error) { return c.g.Neighbors(v), nil }

func (c *memoryCursor) Runs(v Node) ([]Run, error) {
	c.runs = AppendRuns(c.runs[:0], c.g.Neighbors(v))
	return c.runs, nil
}

// Load copies the simple graph of g into memory, on several cores. The copy shares
// g's table, and has neither its [Weights] nor its [Records]: [LoadWeighted] keeps those.
func Load(ctx context.Context, g Graph) (*Memory, error) {
	const spanNodes = 1 << 13
	n := int64(g.Order())
	m := &Memory{table: g.Table(), offsets: bulk.Make[int64](g.Order() + 1)}
	for v := range n {
		m.offsets[v+1] = m.offsets[v] + int64(g.Degree(Node(v)))
	}
	m.targets = bulk.Make[Node](int(m.offsets[n]))
	var taken atomic.Int64
	errs := make([]error, adjacency.Workers(g.Order(), g.Size()))
	bulk.Parallel(len(errs), func(worker int) {
		for cursor := g.Cursor(); errs[worker] == nil; {
			lo := taken.Add(spanNodes) - spanNodes
			if lo >= n {
				return
			}
			errs[worker] = cmp.Or(ctx.Err(), m.fill(cursor, Run{Node(lo), Node(min(lo+spanNodes, n))}))
		}
		taken.Store(n)
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	return m, nil
}

func (g *Memory) fill(from Cursor, nodes Run) error {
	for v := nodes.Lo; v < nodes.Hi; v++ {
		neighbors, err := from.Neighbors(v)
		if err != nil {
			return err
		}
		if len(neighbors) != g.Degree(v) {
			return fmt.Errorf("node %d has %d neighbours but the degree %d", v, len(neighbors), g.Degree(v))
		}
		copy(g.Neighbors(v), neighbors)
	}
	return nil
}

// Bytes estimates the memory that the graph takes, its table included. For its
// weights and records too, see [Footprint].
func (g *Memory) Bytes() int64 { return 8*g.Size() + 8*int64(g.Order()) + g.Table().Bytes() }
