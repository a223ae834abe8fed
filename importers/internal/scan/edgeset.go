package scan

import (
	"bytes"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// EdgeSet holds edges back, for a format in which a later edge can change what an
// earlier one means. Its memory is charged to the budget.
type EdgeSet struct {
	feed   *Feed
	first  map[graph.Edge]int32 // the first edge from U to V
	edges  []heldEdge
	values []heldValue
	texts  []byte
	attrs  Attrs
	chain  []int32
}

type heldEdge struct {
	ends graph.Edge
	last int32 // one more than the place of its newest value; 0 if it has none
	lost bool
}

type heldValue struct {
	attrValue
	before int32 // like heldEdge.last
}

const heldEdges = "holding back the edges, which may be repeated further on,"

// NewEdgeSet returns an empty set whose edges will go to f.
func NewEdgeSet(f *Feed) *EdgeSet { return &EdgeSet{feed: f, first: map[graph.Edge]int32{}} }

// Len returns the number of edges, which are numbered from 0 in the order of Append.
func (s *EdgeSet) Len() int { return len(s.edges) }

// Ends returns the source and the target of edge i.
func (s *EdgeSet) Ends(i int) (source, target graph.Node) {
	return s.edges[i].ends.U, s.edges[i].ends.V
}

// Find returns the first edge from source to target.
func (s *EdgeSet) Find(source, target graph.Node) (i int, ok bool) {
	first, ok := s.first[graph.Edge{U: source, V: target}]
	return int(first), ok
}

// Append adds an edge with the given attributes.
func (s *EdgeSet) Append(source, target graph.Node, a *Attrs) {
	const batch, entryBytes = 1024, 32 // of the map, at its emptiest
	s.feed.Forget()
	i, ends := len(s.edges), graph.Edge{U: source, V: target}
	if i == math.MaxInt32 {
		s.feed.in.Fail(ErrLimit, "there are more edges than the limit of %d that can be held back", i)
	}
	if i%batch == 0 && !s.feed.Charge(batch*entryBytes, heldEdges) {
		return
	}
	s.edges = Append(s.feed, heldEdges, s.edges, heldEdge{ends: ends})
	if len(s.edges) == i {
		return
	}
	if _, known := s.first[ends]; !known {
		s.first[ends] = int32(i)
	}
	s.Update(i, a)
}

// Update gives edge i more attributes, which outrank those that it has.
func (s *EdgeSet) Update(i int, a *Attrs) {
	s.feed.Forget()
	e := &s.edges[i]
	e.lost = e.lost || a.lost > 0
	for _, v := range a.values {
		start := len(s.texts)
		s.texts = Append(s.feed, heldEdges, s.texts, a.text(&v)...)
		v.start, v.end, v.varies = start, len(s.texts), false
		s.values = Append(s.feed, heldEdges, s.values, heldValue{v, e.last})
		e.last = int32(len(s.values))
	}
}

// SameAttrs reports whether two edges were given the same values in the same order.
func (s *EdgeSet) SameAttrs(i, j int) bool {
	a, b := s.edges[i].last, s.edges[j].last
	for a > 0 && b > 0 {
		x, y := &s.values[a-1], &s.values[b-1]
		if x.key != y.key || !bytes.Equal(s.texts[x.start:x.end], s.texts[y.start:y.end]) {
			return false
		}
		a, b = x.before, y.before
	}
	return a == b
}

// Send passes edge i on to the feed.
func (s *EdgeSet) Send(i int, direction graph.Direction) {
	if s.feed.in.err != nil {
		return
	}
	e := s.edges[i]
	s.chain = s.chain[:0]
	for at := e.last; at > 0; at = s.values[at-1].before {
		s.chain = append(s.chain, at-1)
	}
	s.attrs.Reset()
	if e.lost {
		s.attrs.Drop()
	}
	for _, at := range slices.Backward(s.chain) {
		v := &s.values[at]
		s.attrs.put(v.key, v.parse, s.texts[v.start:v.end])
	}
	s.feed.Add(Edge{Source: e.ends.U, Target: e.ends.V, Direction: direction, Attrs: &s.attrs})
}
