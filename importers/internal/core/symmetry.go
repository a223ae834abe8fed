package core

import (
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Symmetry tells whether each arc of a list has its reverse, without memory. It
// sums a hash of each pair of nodes, with a sign for the direction.
type Symmetry struct {
	imbalance uint64
	pairs     int64
}

// Add counts an arc.
func (s *Symmetry) Add(source, target graph.Node) {
	x := (uint64(min(source, target))<<32 | uint64(max(source, target))) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	x ^= x >> 32
	switch {
	case source < target:
		s.imbalance += x
		s.pairs++
	case source > target:
		s.imbalance -= x
	}
}

// AddEnds counts arcs that are given as a source and a target in turn.
func (s *Symmetry) AddEnds(ends []graph.Node) {
	for i := 1; i < len(ends); i += 2 {
		s.Add(ends[i-1], ends[i])
	}
}

// Holds reports whether each arc so far has its reverse.
func (s *Symmetry) Holds() bool { return s.imbalance == 0 }

// SettleArcs gives the direction in a format that can write an undirected edge only
// as two arcs, which were added without a direction. If all come in such pairs, a
// simple graph loses nothing of them.
func (r *Reader) SettleArcs(arcs *Symmetry) {
	undirected := arcs.Holds() && !r.Feed.KeepsEdges() && r.Opts.Direction != graph.Directed
	r.Feed.SetDirection(scan.DirectedIf(!undirected))
	if undirected {
		r.Report.Restated = arcs.pairs
	}
}
