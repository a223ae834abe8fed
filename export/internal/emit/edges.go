package emit

import (
	"strconv"
	"strings"
	"sync"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Edge is one edge as a writer sees it.
type Edge struct {
	Directed bool
	ID       string // empty if it has none

	ends  graph.Edge
	index int64            // among all edges
	chunk *graph.EdgeChunk // nil for the sample of a bare edge
	row   int
	// What a writer has done with the sample: asked for what differs from edge to edge, or put the greater end first.
	differs, descending bool
	// What [Stream.Index] last wrote, without the last two digits.
	hundreds int64
	digits   []byte
}

// Nodes returns the source and the target.
func (e *Edge) Nodes() graph.Edge {
	e.differs = true
	return e.ends
}

// Number returns the place of the edge among all, from 0.
func (e *Edge) Number() int64 {
	e.differs = true
	return e.index
}

// PutGreaterFirst makes the later node the source.
func (e *Edge) PutGreaterFirst() {
	e.ends, e.descending = graph.Edge{U: max(e.ends.U, e.ends.V), V: min(e.ends.U, e.ends.V)}, true
}

// Reverse swaps the source and the target.
func (e *Edge) Reverse() { e.ends, e.differs = graph.Edge{U: e.ends.V, V: e.ends.U}, true }

// Own returns the values that the edge has of its own.
func (e *Edge) Own() []graph.Field {
	if e.chunk == nil {
		return nil
	}
	return e.chunk.Fields(e.row)
}

// All returns its values, with the defaults of the others.
func (e *Edge) All() []graph.Field {
	if e.chunk == nil {
		return nil
	}
	return e.chunk.FieldsWithDefaults(e.row)
}

// Value returns its value of an attribute of the schema, or the default.
func (e *Edge) Value(attr int) (graph.Field, bool) { return e.chunk.Field(e.row, attr) }

// EachEdge calls line for every edge, on several cores, with the stream to append
// to. names is what [Stream.Pair] spells the ends with.
//
// The lines of bare edges mostly differ in nothing but the two names. Then line
// is called just once, for a sample, and the text round the names is copied.
func (s *Stream) EachEdge(names *Spelling, line func(w *Stream, e *Edge)) {
	if s.Plan.IsBare() {
		// The sample's ends are both spelled as NUL, which no text of a file has.
		w, sample := Stream{Job: s.Job, names: &Spelling{words: []uint64{0, 1}, text: []byte{0}}}, Edge{}
		line(&w, &sample)
		if parts := strings.Split(string(w.Buf), "\x00"); len(parts) == 3 && !sample.differs {
			ends := Above
			if sample.descending {
				ends = Below
			}
			s.Lines(names, Line{parts[0], parts[1], parts[2]}, ends)
			return
		}
	}
	s.eachRecord(names, line)
}

// eachRecord is the plain way of [Stream.EachEdge].
func (s *Stream) eachRecord(names *Spelling, line func(w *Stream, e *Edge)) {
	records := s.Plan.Records
	var (
		mu    sync.Mutex
		next  int
		turns turns
		// counted gives the number of edges before the next chunk, once the worker
		// with the chunk before has read that.
		counted = make(chan int64, 1)
	)
	counted <- 0
	take := func() (chunk int, mine turn, before <-chan int64, after chan<- int64) {
		mu.Lock()
		defer mu.Unlock()
		before, counted = counted, make(chan int64, 1)
		next++
		return next - 1, turns.take(), before, counted
	}
	s.parallel(func(w *Stream) {
		e := Edge{chunk: new(graph.EdgeChunk)}
		w.limit, w.names = recordsLimit, names
		for w.Err == nil {
			i, mine, before, after := take()
			w.turn = mine.begins
			e.chunk.Reset()
			if i < records.Chunks() {
				w.Fail(records.ReadChunk(i, e.chunk))
			}
			e.index = <-before
			after <- e.index + int64(len(e.chunk.Ends))
			w.writeChunk(names, &e, line)
			w.flush()
			close(mine.ends)
			if i >= records.Chunks()-1 {
				return
			}
		}
	})
}

func (s *Stream) writeChunk(names *Spelling, e *Edge, line func(w *Stream, e *Edge)) {
	c := e.chunk
	for row, ends := range c.Ends {
		if !s.Ready() {
			return
		}
		if row%linesPerLook == 0 && names.isLarge() {
			s.prefetchEnds(names, c.Ends[row:min(row+linesPerLook, len(c.Ends))])
		}
		e.ends, e.row, e.Directed, e.ID = ends, row, s.Plan.IsDirected(c, row), s.Plan.ID(c, row)
		line(s, e)
		e.index++
		s.Done++
	}
}

func (s *Stream) prefetchEnds(names *Spelling, edges []graph.Edge) {
	s.Ends = s.Ends[:0]
	for _, e := range edges {
		s.Ends = append(s.Ends, e.U, e.V)
	}
	s.fetched += names.prefetch(s.Ends)
}

// Index writes the number of an edge. Numbers come in order, so all but the last two
// digits are kept from one edge to the next.
func (s *Stream) Index(e *Edge) {
	hundreds, rest := e.Number()/100, e.index%100
	if hundreds == 0 {
		s.Buf = strconv.AppendInt(s.Buf, rest, 10)
		return
	}
	if hundreds != e.hundreds {
		e.hundreds, e.digits = hundreds, strconv.AppendInt(e.digits[:0], hundreds, 10)
	}
	s.Buf = append(append(s.Buf, e.digits...), byte('0'+rest/10), byte('0'+rest%10))
}

// Pair writes the two ends of an edge, with the texts that come before each.
func (s *Stream) Pair(before string, e *Edge, between string) {
	s.Buf = s.names.Append(appendShort(s.names.Append(appendShort(s.Buf, before), e.ends.U), between), e.ends.V)
}

// appendShort is append for a text that mostly has one byte or none, and then needs no call.
func appendShort(dst []byte, text string) []byte {
	switch len(text) {
	case 0:
		return dst
	case 1:
		return append(dst, text[0])
	}
	return append(dst, text...)
}
