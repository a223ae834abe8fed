package emit

import (
	"cmp"
	"io"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Row is the edges that stand under one node in a format with a row for each
// node. It is valid until the same stream is asked for another.
type Row struct {
	Ends    []graph.Node // the other end of each
	Weights []float64    // as many, or none if no weights are written
}

// Placement says in which rows an edge stands.
type Placement int

const (
	// UnderBothEnds puts a directed edge or a self-loop under its source, and any
	// other edge under both its ends. Rows are sorted.
	UnderBothEnds Placement = iota
	// UnderGreaterEnd puts an edge under the later of its ends. Rows are sorted.
	UnderGreaterEnd
	// UnderSource puts an edge under its first end. Rows are in the order of the edges.
	UnderSource
)

// block holds the rows of some consecutive nodes.
type block struct {
	nodes graph.Run
	row   func(w *Stream, u graph.Node) Row
}

// Rows yields the row of every node, until an error.
func (s *Stream) Rows(place Placement) iter.Seq2[graph.Node, Row] {
	return func(yield func(graph.Node, Row) bool) {
		for b := range s.blocks(place) {
			for u := range s.within(b.nodes) {
				if !yield(u, b.row(s, u)) {
					return
				}
			}
		}
	}
}

// ScanRows shows see the row of every node, with each edge under all that it leads from.
func ScanRows(j *job.Job, see func(graph.Node, Row)) {
	j.Fail(Run(j, io.Discard, func(w *Stream) {
		for u, r := range w.Rows(UnderBothEnds) {
			see(u, r)
		}
	}, nil))
}

// EachRow calls line for every node, on several cores, with the stream to append to.
// load guesses how much a node writes.
func (s *Stream) EachRow(place Placement, load func(graph.Node) int, line func(w *Stream, u graph.Node, r Row)) {
	for b := range s.blocks(place) {
		s.share(b.nodes, load, func(w *Stream) func(graph.Run) {
			return func(nodes graph.Run) {
				for u := range w.within(nodes) {
					line(w, u, b.row(w, u))
				}
			}
		})
	}
}

// blocks yields the rows of all nodes. A simple graph has them ready. Records are
// sorted into them, for as many nodes at a time as [Options.Memory] allows.
func (s *Stream) blocks(place Placement) iter.Seq[block] {
	return func(yield func(block) bool) {
		if !s.Plan.Listed {
			yield(block{s.allNodes(), func(w *Stream, u graph.Node) Row { return w.simpleRow(u, place) }})
			return
		}
		sorter := newRowSorter(s, place)
		for first := graph.Node(0); int(first) < s.Graph.Order() && s.Err == nil; first = sorter.nodes.Hi {
			sorter.load(first)
			if !yield(block{sorter.nodes, sorter.row}) {
				return
			}
		}
	}
}

func (s *Stream) simpleRow(u graph.Node, place Placement) (r Row) {
	if s.Plan.Weighted() {
		r = s.weightedNeighbors(u)
	} else {
		r.Ends = s.Neighbors(u)
	}
	// The formats that have weights put edges under both ends.
	switch place {
	case UnderGreaterEnd:
		return Row{Ends: r.Ends[:CountBelow(r.Ends, u)]}
	case UnderSource:
		return Row{Ends: r.Ends[CountBelow(r.Ends, u):]}
	default:
		return r
	}
}

func (s *Stream) weightedNeighbors(u graph.Node) Row {
	if s.weightCursor == nil {
		weights, _ := graph.As[graph.Weights](s.Graph)
		s.weightCursor = weights.WeightCursor()
	}
	ends, weights, err := s.weightCursor.Neighbors(u)
	if err != nil {
		s.Fail(err)
		return Row{}
	}
	return Row{ends, weights}
}

// arc is an entry of a row.
type arc struct {
	end    graph.Node
	weight float64
}

// rowSorter is a counting sort of edge records that makes a pass for each block.
type rowSorter struct {
	*Stream
	place Placement
	// stops[u] is the size of u's row until u is loaded, and then where that ends in arcs.
	stops []int64
	nodes graph.Run
	arcs  []arc
}

func newRowSorter(s *Stream, place Placement) *rowSorter {
	const arcBytes = 16
	r := &rowSorter{Stream: s, place: place, stops: make([]int64, s.Graph.Order())}
	var total int64
	r.eachArc(func(u, _ graph.Node, _ *graph.EdgeChunk, _ int) {
		r.stops[u]++
		total++
	})
	r.arcs = make([]arc, 0, min(total, s.Memory/arcBytes))
	return r
}

// eachArc calls add for each place of each record: v stands in the row of u.
func (r *rowSorter) eachArc(add func(u, v graph.Node, c *graph.EdgeChunk, row int)) {
	loops := r.Holds(formats.SelfLoops)
	for c := range r.Chunks {
		for row, e := range c.Ends {
			switch {
			case e.U == e.V && !loops:
			case r.place == UnderGreaterEnd:
				add(max(e.U, e.V), min(e.U, e.V), c, row)
			case r.place == UnderSource || r.Plan.Directed || e.U == e.V:
				add(e.U, e.V, c, row)
			default:
				add(e.U, e.V, c, row)
				add(e.V, e.U, c, row)
			}
		}
	}
}

// load sorts the rows from first on, as many as fit and at least one.
func (r *rowSorter) load(first graph.Node) {
	var size int64
	end := first
	for ; int(end) < len(r.stops) && (end == first || size+r.stops[end] <= int64(cap(r.arcs))); end++ {
		r.stops[end], size = size, size+r.stops[end]
	}
	r.nodes, r.arcs = graph.Run{Lo: first, Hi: end}, slices.Grow(r.arcs[:0], int(size))[:size]
	r.eachArc(func(u, v graph.Node, c *graph.EdgeChunk, row int) {
		if u < first || u >= end {
			return
		}
		a := arc{v, 1}
		if r.Plan.Weighted() {
			if weight, ok := c.Field(row, r.Plan.Weight); ok {
				a.weight = weight.Value().Float()
			}
		}
		r.arcs[r.stops[u]] = a
		r.stops[u]++
	})
}

// row returns the row of a loaded node, in the memory of w.
func (r *rowSorter) row(w *Stream, u graph.Node) Row {
	var start int64
	if u > r.nodes.Lo {
		start = r.stops[u-1]
	}
	arcs := r.arcs[start:r.stops[u]]
	if r.place != UnderSource {
		slices.SortFunc(arcs, func(a, b arc) int { return cmp.Compare(a.end, b.end) })
	}
	merges := len(arcs) > 1 && r.Plan.Written < r.Plan.Schema.Edges && !r.Holds(formats.ParallelEdges)
	w.Ends, w.weights = w.Ends[:0], w.weights[:0]
	for len(arcs) > 0 {
		n := 1
		for merges && n < len(arcs) && arcs[n].end == arcs[0].end {
			n++
		}
		w.Ends = append(w.Ends, arcs[0].end)
		if r.Plan.Weighted() {
			w.weights = append(w.weights, sumOfWeights(arcs[:n]))
		}
		arcs = arcs[n:]
	}
	return Row{w.Ends, w.weights}
}

// sumOfWeights adds in decimal, so that 0.1 and 0.2 make 0.3 in any order.
func sumOfWeights(arcs []arc) float64 {
	if len(arcs) == 1 {
		return arcs[0].weight
	}
	var sum, term big.Rat
	for _, a := range arcs {
		term.SetString(strconv.FormatFloat(a.weight, 'e', -1, 64))
		sum.Add(&sum, &term)
	}
	x, _ := sum.Float64()
	return x
}

// AppendWeight appends a weight from a row, in the kind of its attribute.
func (s *Stream) AppendWeight(x float64) {
	if s.Plan.Attrs[s.Plan.Weight].Kind == graph.Int {
		s.Buf = strconv.AppendInt(s.Buf, int64(x), 10)
	} else {
		s.Buf = chars.AppendValue(s.Buf, graph.FloatValue(x))
	}
}
