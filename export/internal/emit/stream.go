// Package emit is the second step of writing. It streams a fitted job, with the nodes
// and edges formatted on several cores. A format only says what the text of one is.
package emit

import (
	"cmp"
	"fmt"
	"io"
	"iter"

	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
)

const (
	// chunkSize is how much is gathered for one write: enough to make the system
	// call cheap, and little enough to stay in the processor's cache.
	chunkSize = 256 << 10
	// recordsLimit is enough for the text of most chunks of edge records, so that
	// a worker seldom waits for its turn in the middle of one.
	recordsLimit = 896 << 10
)

// outlet is where the streams of one graph end. Only the stream whose turn it is
// may use it.
type outlet struct {
	w              io.Writer
	progress       func(done, total int64)
	written, total int64 // edges
	skip           int   // bytes that are yet to be left out
	failure        error
}

// Stream is a graph on its way to a writer. Formats append to buf.
//
// The first error sticks and ends every loop over nodes or edges, so a format
// reads from top to bottom without checks.
type Stream struct {
	job.Job
	cursor       graph.Cursor
	weightCursor graph.WeightCursor // made when it is first needed
	out          *outlet
	helpers      []*Stream       // see parallel
	turn         <-chan struct{} // closed once all before buf is written; nil if it is

	Buf   []byte
	limit int   // the length at which buf is written
	Done  int64 // edges in buf

	names   *Spelling // what pair spells the ends with
	fetched uint64    // see prefetch
	name    []byte    // see NameOf
	// Room for the value, the neighbours and the weights that are being written.
	Scratch []byte
	Ends    []graph.Node
	weights []float64

	_ [64]byte // keeps the streams of two workers off each other's cache lines
}

// Run has write fill a stream that ends in w. progress may be nil.
func Run(j *job.Job, w io.Writer, write func(*Stream), progress func(done, total int64)) error {
	if progress == nil {
		progress = func(int64, int64) {}
	}
	s := newStream(j, &outlet{w: w, progress: progress, total: j.Plan.Written})
	for _, other := range j.Others {
		s.out.total += other.Plan.Written
	}
	write(s)
	s.flush()
	return s.Err
}

// Sub has write put a further graph of the file on s. j is one of [job.Job.Others].
func (s *Stream) Sub(j *job.Job, write func(*Stream)) {
	if !s.Ready() {
		return
	}
	outer := *s
	s.Job, s.cursor, s.weightCursor, s.helpers = *j, j.Graph.Cursor(), nil, nil
	write(s)
	outer.Fail(s.Err)
	s.Job, s.cursor, s.weightCursor, s.helpers = outer.Job, outer.cursor, outer.weightCursor, outer.helpers
}

func newStream(j *job.Job, out *outlet) *Stream {
	s := &Stream{Job: *j, cursor: j.Graph.Cursor(), out: out, limit: 2 * chunkSize, name: make([]byte, 0, 64)}
	s.Fail(j.Ctx.Err())
	switch {
	case j.Plan.Schema.Edges+int64(j.Graph.Order()) <= 10_000:
	case j.Plan.IsBare():
		s.Buf = make([]byte, 0, s.limit+chunkSize/2) // at once, not in many steps
	default:
		s.Buf = make([]byte, 0, recordsLimit+chunkSize/2)
	}
	return s
}

// Print appends text.
func (s *Stream) Print(text string) { s.Buf = appendShort(s.Buf, text) }

// Printf appends as [fmt.Printf] prints. It is too slow for each node or edge.
func (s *Stream) Printf(format string, args ...any) { s.Buf = fmt.Appendf(s.Buf, format, args...) }

// NameOf returns the name of v, which is valid until the next call.
func (s *Stream) NameOf(v graph.Node) []byte {
	s.name = s.Table.AppendName(s.name[:0], v)
	return s.name
}

// Ready makes room for more, and reports whether writing should go on. Since it
// comes before each line, the line last written is always still in buf.
func (s *Stream) Ready() bool {
	if len(s.Buf) >= s.limit {
		s.flush()
	}
	return s.Err == nil
}

func (s *Stream) flush() {
	if s.turn != nil {
		<-s.turn
	}
	out := s.out
	out.failure = cmp.Or(out.failure, s.Err, s.Ctx.Err())
	if out.failure == nil && len(s.Buf) > 0 {
		_, out.failure = out.w.Write(s.Buf[out.skip:])
		out.skip = 0
		out.written += s.Done
		out.progress(out.written, out.total)
	}
	s.Buf, s.Done, s.Err, s.turn = s.Buf[:0], 0, out.failure, nil
}

// Trim takes suffix off the line last written, if that ends in it.
func (s *Stream) Trim(suffix string) {
	at := len(s.Buf) - len(suffix)
	if at >= 0 && string(s.Buf[at:]) == suffix {
		s.Buf = s.Buf[:at]
	}
}

// within yields the nodes of a run, until an error.
func (s *Stream) within(nodes graph.Run) iter.Seq[graph.Node] {
	return func(yield func(graph.Node) bool) {
		for v := nodes.Lo; v < nodes.Hi; v++ {
			if v%4096 == 0 {
				s.Fail(s.Ctx.Err()) // nodes that write nothing never reach flush
			}
			if !s.Ready() || !yield(v) {
				return
			}
		}
	}
}

func (s *Stream) allNodes() graph.Run { return graph.Run{Hi: graph.Node(s.Graph.Order())} }

// Nodes yields every node, until an error.
func (s *Stream) Nodes(yield func(graph.Node) bool) { s.within(s.allNodes())(yield) }

// Divert has write send its bytes to w, which passes them on in some form to where they went.
func (s *Stream) Divert(w io.Writer, write func()) {
	s.flush()
	direct := s.out.w
	s.out.w = w
	write()
	s.flush()
	s.out.w = direct
}

// Output returns where the bytes go, for a format that writes there by itself or through [Stream.Divert].
func (s *Stream) Output() io.Writer { return s.out.w }

// Progress returns the function to tell how far a format is that writes by itself.
func (s *Stream) Progress() func(done, total int64) { return s.out.progress }

// Separated runs write, whose items each start with the separator, and leaves out the first one.
func (s *Stream) Separated(separator string, write func()) {
	s.flush()
	s.out.skip = len(separator)
	write()
	s.flush()
	s.out.skip = 0
}
