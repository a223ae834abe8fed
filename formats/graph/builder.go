package graph

import (
	"fmt"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Sink receives a graph piece by piece, so that one reader can fill memory or a
// file on disk. Nodes and attributes go into its table; edges are pushed.
type Sink interface {
	// Table returns the table that the producer fills.
	Table() *Table
	// AddEdges adds edges between nodes that are in the table already, in any
	// order, self-loops and repeats included. It does not keep the slice. A
	// producer that adds many nodes and no edges calls it with none from time
	// to time, so that a sink with a budget can refuse.
	AddEdges(edges []Edge) error
}

// Dropped counts the edges that a simple graph has no room for.
type Dropped struct {
	SelfLoops     int64 // edges from a node to itself
	ParallelEdges int64 // repeats of an edge, in either direction
}

// Builder is the [Sink] that makes a [Memory].
type Builder struct {
	table *Table
	edges adjacency.Store
	loops int64
}

// NewBuilder returns a builder without edges for the nodes of t. More nodes may
// be added to t until Build is called.
func NewBuilder(t *Table) *Builder { return &Builder{table: t} }

// Table returns the table of the graph being built.
func (b *Builder) Table() *Table { return b.table }

// AddEdges adds edges between nodes of the table.
func (b *Builder) AddEdges(edges []Edge) error {
	n, start, plain := Node(b.table.Len()), 0, bulk.Recast[adjacency.Edge](edges)
	for i, e := range edges {
		switch {
		case e.U >= n || e.V >= n:
			return fmt.Errorf("edge %d -- %d lies outside a graph of %d nodes", e.U, e.V, n)
		case e.U == e.V:
			b.loops++
			b.edges.Add(plain[start:i])
			start = i + 1
		}
	}
	b.edges.Add(plain[start:])
	return nil
}

// Bytes estimates the most memory that the edges added so far will take while
// Build runs. The table is not counted.
func (b *Builder) Bytes() int64 { return b.edges.BuildBytes(b.table.Len()) }

// MoveTo hands the edges added so far to another sink for the same table, and
// forgets them. It returns the number of self-loops, which are not passed on. It
// serves the spool of package mpg, and users do not need it.
func (b *Builder) MoveTo(s Sink) (selfLoops int64, err error) {
	selfLoops, b.loops = b.loops, 0
	return selfLoops, b.edges.Drain(func(edges []adjacency.Edge) error { return s.AddEdges(bulk.Recast[Edge](edges)) })
}

// Build returns the graph and what was dropped to make it simple. It leaves the
// builder without edges.
func (b *Builder) Build() (*Memory, Dropped) {
	edges, selfLoops := b.edges.Len(), b.loops
	lists := b.edges.Build(b.table.Len())
	b.loops = 0
	g := &Memory{table: b.table, offsets: lists.Offsets, targets: bulk.Recast[Node](lists.Targets)}
	return g, Dropped{SelfLoops: selfLoops, ParallelEdges: edges - g.Size()}
}

// FromEdges returns the graph with the given edges on n nodes named 0 to n-1.
// Self-loops and repeats are dropped.
func FromEdges(n int, edges []Edge) (*Memory, error) {
	if n < 0 || n > MaxNodes {
		return nil, fmt.Errorf("a graph has 0 to %d nodes, not %d", MaxNodes, n)
	}
	b := NewBuilder(NewTable(n))
	if err := b.AddEdges(edges); err != nil {
		return nil, err
	}
	g, _ := b.Build()
	return g, nil
}
