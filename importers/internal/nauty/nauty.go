// Package nauty reads graph6, sparse6 and digraph6, in which a graph is a line.
package nauty

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Read reads a file in any of the three formats.
func Read(r *core.Reader) {
	r.In.SkipAll(scan.Space)
	for first := true; first || r.In.SkipAll(scan.Space) != 0; first = false {
		if !r.Graph("", readLine) {
			r.In.SkipPast("\n")
		}
	}
}

func readLine(r *core.Reader) {
	skipHeader(r.In)
	r.In.SkipAll(scan.Space)
	d := decoder{in: r.In}
	d.start()
	r.Report.Format = d.format
	r.In.Abort(r.Table.AddNumbered(0, d.order))
	var arcs core.Symmetry
	d.edges(func(u, v graph.Node) {
		arcs.Add(u, v)
		r.Feed.Add(scan.Edge{Source: u, Target: v})
	})
	if d.format == formats.Digraph6 {
		r.SettleArcs(&arcs)
	}
	r.CheckNodeCount(int64(d.order))
}

// Line is one graph of a stream, as importers.Graph6Line documents it.
type Line struct {
	Number int
	Text   []byte
	Order  int
	Edges  []graph.Edge
}

// Each returns a parser that calls visit with every graph of a stream.
func Each(maxOrder int, visit func(*Line) error) core.Parser {
	return func(r *core.Reader) {
		in, d := r.In, decoder{in: r.In}
		var line Line
		add := func(u, v graph.Node) { line.Edges = append(line.Edges, graph.Edge{U: u, V: v}) }
		for line.Number = 1; in.At(0) != 0; line.Number++ {
			in.SkipAll(scan.Blanks)
			skipHeader(in)
			line.Text = append(line.Text[:0], in.Peek(in.Span(0, scan.Word))...)
			if len(line.Text) > 0 {
				d.start()
				if d.order > maxOrder {
					in.Fail(scan.ErrLimit, "this graph has %d nodes, and the limit is %d", d.order, maxOrder)
				}
				line.Order, line.Edges = d.order, line.Edges[:0]
				d.edges(add)
				if in.Err() == nil {
					in.Abort(visit(&line))
				}
			}
			in.Accept("\n")
		}
	}
}
