package scan

import (
	"errors"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// What passes between two calls of the sink.
const (
	feedEdges = 2048
	feedBytes = 256 << 10 // of names and values
	// itemBytes is what a node or a value counts for beside its text.
	itemBytes = 32
)

// Tally counts the edges of a file as they stand in it.
type Tally struct {
	Edges      int64
	Directed   int64
	Unstated   int64 // those that take the graph's direction
	Attributed int64 // those that have attributes which the sink does not want
}

func (t *Tally) add(one Tally, times int64) {
	t.Edges += times * one.Edges
	t.Directed += times * one.Directed
	t.Unstated += times * one.Unstated
	t.Attributed += times * one.Attributed
}

// Feed takes what a parser finds to a sink. Its errors abort the input.
//
// It is also the one fast path of all formats. The bulk of a large file is edges
// that differ in nothing but names and values. A parser therefore calls Begin
// before a record; Name, Value and Vary for the places in it where other text would
// be parsed alike; and Repeat after it. Repeat then matches the following text
// against that shape, on all cores, and hands back at the first difference.
type Feed struct {
	Tally
	// OnNodes, if not nil, is told the ends of the edges that Repeat reads.
	OnNodes func([]graph.Node)
	// Reversed says that in every record the second name is the source, and that
	// the parser adds it to the table before the first.
	Reversed bool
	// Overruled says that the file states another direction than [Feed.Impose] was given.
	Overruled bool

	in        *Input
	sink      graph.Sink
	table     *graph.Table
	direction graph.Direction // of the graph
	imposed   graph.Direction
	unheard   int // bytes of nodes and values that the sink has not had a look at
	charged   int64
	edgeAttrs

	record  record
	matcher matcher
}

// NewFeed returns a feed of the text of in into sink. The caller must call Close.
func NewFeed(in *Input, sink graph.Sink) *Feed {
	f := &Feed{in: in, sink: sink, table: sink.Table()}
	f.wanted = graph.WantedBy(sink)
	f.id.isID, f.lost.isLoss, f.keys = f.wanted.Keep, true, map[string]*Key{}
	if f.wanted != (graph.EdgeOptions{}) {
		f.records = sink.(graph.RecordSink)
	}
	in.charge = f.Charge
	return f
}

// Node returns the node of a name, and adds it if it is new.
func (f *Feed) Node(name []byte) graph.Node {
	v, err := f.table.Intern(name)
	f.internFailed(err)
	f.GrownBy(len(name))
	return v
}

func (f *Feed) internFailed(err error) {
	if errors.Is(err, graph.ErrTooManyNodes) {
		err = Errorf(ErrLimit, "%v", err)
	}
	f.in.Abort(err)
}

// Grown says that the table has grown by a node or a value, which a sink with a
// budget must hear of from time to time.
func (f *Feed) Grown() { f.GrownBy(0) }

// GrownBy is Grown for a name or a value of so many bytes.
func (f *Feed) GrownBy(size int) {
	f.unheard += itemBytes + size
	if f.unheard >= feedBytes {
		f.Flush()
	}
}

// Add adds an edge, and counts what will be lost of it.
func (f *Feed) Add(e Edge) {
	f.Edges++
	f.record.edge = e
	e.Direction = f.overrule(e.Direction, graph.Unstated)
	switch e.Direction {
	case graph.Directed:
		f.Directed++
	case graph.Unstated:
		f.Unstated++
	}
	if e.Attrs != nil && e.Attrs.lost > 0 {
		f.Attributed++
	}
	if f.records != nil {
		f.addRecord(e)
	}
	f.chunk.Ends = append(f.chunk.Ends, graph.Edge{U: e.Source, V: e.Target})
	f.flushIfFull()
}

func (f *Feed) addRecord(e Edge) {
	row := len(f.chunk.Ends)
	f.chunk.SetDirection(row, e.Direction)
	if e.Attrs == nil {
		return
	}
	for i := range e.Attrs.values {
		value := &e.Attrs.values[i]
		f.storeAttr(row, e.Attrs, value)
	}
}

func (f *Feed) flushIfFull() {
	if len(f.chunk.Ends) >= feedEdges || f.filled >= feedBytes {
		f.Flush()
	}
}

// Flush passes on the edges that are waiting.
func (f *Feed) Flush() {
	f.in.Abort(f.in.ctx.Err())
	switch {
	case f.in.err != nil:
	case f.records != nil:
		f.in.Abort(f.records.AddRecords(&f.chunk))
	default:
		f.in.Abort(f.sink.AddEdges(f.chunk.Ends))
	}
	f.chunk.Reset()
	f.unheard, f.filled = 0, 0
}

// Close passes on the last edges, gives back what was charged, and returns what
// the edges have lost.
func (f *Feed) Close() (losses formats.Losses) {
	f.Flush()
	f.Release(int(f.charged))
	directed := f.Directed
	if f.direction == graph.Directed {
		directed += f.Unstated
	}
	if f.imposed == graph.Directed {
		directed = f.Edges // a reader of columns does not count those that state none
	}
	if !f.wanted.Keep {
		losses.Add(formats.LostDirection, directed)
	}
	losses.AddNamed(formats.LostEdgeAttrs, f.Attributed, f.droppedNames...)
	return losses
}
