// Package nauty writes graph6, sparse6 and digraph6.
package nauty

import (
	"fmt"
	"math/bits"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// The three formats. The limits keep a file that has a bit for each pair of nodes under a gigabyte.
var (
	Graph6   = &fit.Format{Write: eachGraph(writeGraph6), Check: upTo(100_000, "sparse6 (.s6)"), FromZero: true}
	Sparse6  = &fit.Format{Write: eachGraph(writeSparse6), FromZero: true}
	Digraph6 = &fit.Format{Write: eachGraph(writeDigraph6), Check: upTo(75_000, "Matrix Market (.mtx)"), Fit: fitDigraph6, FromZero: true}
)

// eachGraph returns a writer that gives every graph of a file its line.
func eachGraph(write func(*emit.Stream)) func(*emit.Stream) {
	return func(s *emit.Stream) {
		write(s)
		for _, other := range s.Others {
			s.Sub(other, write)
		}
	}
}

// upTo returns the check that refuses more nodes than the limit, and advises another format.
func upTo(limit int, instead string) func(*job.Job) error {
	return func(j *job.Job) error {
		if n := j.Graph.Order(); n > limit {
			return fmt.Errorf("%s takes a bit for each pair of nodes, so it is written for up to %d nodes, not %d; use %s", j.Format, limit, n, instead)
		}
		return nil
	}
}

// sixBits packs bits into the printable characters of graph6 and sparse6.
type sixBits struct {
	*emit.Stream
	pending uint64
	count   int // of the pending bits; less than six between calls
}

// put appends the low n bits of value, at most 58.
func (b *sixBits) put(value uint64, n int) {
	b.pending = b.pending<<n | value
	for b.count += n; b.count >= 6; b.count -= 6 {
		b.Buf = append(b.Buf, '?'+byte(b.pending>>(b.count-6)&63))
	}
}

func (b *sixBits) zeros(n int) {
	for ; n > 0; n -= 54 {
		b.put(0, min(n, 54))
	}
}

// room returns the number of bits that would complete a character.
func (b *sixBits) room() int { return (6 - b.count) % 6 }

func (b *sixBits) putOrder() {
	switch n := uint64(b.Graph.Order()); {
	case n <= 62:
		b.put(n, 6)
	case n <= 258047:
		b.put(63<<18|n, 24)
	default:
		b.put(4095<<36|n, 48)
	}
}

// putRow appends width bits, of which those at the given places are set.
func (b *sixBits) putRow(places []graph.Node, width int) {
	var next graph.Node
	for _, at := range places {
		b.zeros(int(at - next))
		b.put(1, 1)
		next = at + 1
	}
	b.zeros(width - int(next))
}

// writeGraph6 writes the upper triangle of the adjacency matrix, by columns.
func writeGraph6(s *emit.Stream) {
	out := sixBits{Stream: s}
	out.putOrder()
	for v := range s.Nodes {
		ends := emit.Below(s, v)
		out.putRow(ends, int(v))
		s.Done += int64(len(ends))
	}
	out.zeros(out.room())
	s.Print("\n")
}

// fitDigraph6 counts the undirected edges among records, which come back as twice
// as many. A simple graph comes back as it was.
func fitDigraph6(f *fit.Fitting) {
	if p := f.Plan; p.Listed && !p.Directed {
		f.Losses.Add(formats.LostUndirected, p.Schema.Edges-p.Schema.Directed)
	}
}

// writeDigraph6 writes the whole adjacency matrix, with a row for each source.
func writeDigraph6(s *emit.Stream) {
	s.Print("&")
	out := sixBits{Stream: s}
	out.putOrder()
	for u, r := range s.Rows(emit.UnderBothEnds) {
		out.putRow(r.Ends, s.Graph.Order())
		s.Done += int64(len(r.Ends))
		if !s.Plan.Directed {
			s.Done -= int64(emit.CountBelow(r.Ends, u))
		}
	}
	out.zeros(out.room())
	s.Print("\n")
}

// writeSparse6 writes items of one bit, which moves on to the next node, and a
// node: one that is ahead is a jump, and any other an edge to the current node.
func writeSparse6(s *emit.Stream) {
	s.Print(":")
	out := sixBits{Stream: s}
	out.putOrder()
	n := s.Graph.Order()
	width := bits.Len(uint(max(n-1, 0)))
	advance := uint64(1) << width
	var current graph.Node
	for v, r := range s.Rows(emit.UnderGreaterEnd) {
		for _, u := range r.Ends {
			if !s.Ready() {
				break
			}
			switch v {
			case current:
				out.put(uint64(u), 1+width)
			case current + 1:
				out.put(advance|uint64(u), 1+width)
			default:
				out.put(advance|uint64(v), 1+width)
				out.put(uint64(u), 1+width)
			}
			current = v
			s.Done++
		}
	}
	if n == 1<<width && int(current) == n-2 && out.room() > width {
		out.put(0, 1) // padding with ones alone would read as a loop on the last node
	}
	out.put(1<<out.room()-1, out.room())
	s.Print("\n")
}
