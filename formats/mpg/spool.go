package mpg

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/formats/internal/scratch"
	"github.com/mpgraph/mpgraph/formats/mpg/internal/extsort"
)

const (
	defaultEdgeMemory = formats.GiB
	// stepEdges is how many edges pass between two looks at the budget.
	stepEdges = 1 << 14
	// stepBytes is how much is charged between two such looks.
	stepBytes = 64 * formats.KiB
)

var errSpoolDone = errors.New("the spool is finished or closed")

// SpoolOptions adjusts a [Spool].
type SpoolOptions struct {
	// Memory is the budget for the table, the edges and Reserve together. If
	// the nodes alone exceed it, the error is a [formats.MemoryError]. With 0
	// they take what they need, and the edges at most 1 GiB.
	Memory formats.Bytes
	// TmpDir is the folder for temporary files, which take 8 to 16 bytes an
	// edge. Records take about as much as their text, and weights up to 48 bytes
	// an edge. The default is [os.TempDir].
	TmpDir string
	// Reserve, if not nil, returns the memory that the caller will need beside
	// a graph of so many nodes.
	Reserve func(nodes int) formats.Bytes
	// OnSpill, if not nil, is called once if the edges move to disk.
	OnSpill func()
	// Progress, if not nil, is told from time to time how far Graph or Save has
	// come. It counts edges, once for each pass over them.
	Progress func(done, total int64)
	// Edges says what to keep of the edges beyond the simple graph.
	Edges graph.EdgeOptions
	// Where, if not empty, has Graph and Save apply [transform.Edges] before they sort
	// the edges, so that only those which are kept are sorted. Edges must then ask for
	// records and no weights.
	Where []transform.Condition
}

// Spool is a [graph.RecordSink] that keeps to a memory budget. It holds edges in
// memory while they fit, and otherwise sorts them in temporary files. Edge
// records and weights go to temporary files likewise.
//
// Fill it, call either Graph or Save once, and close it. After an error only
// Close is of use. A Spool serves one goroutine at a time.
type Spool struct {
	ctx     context.Context
	opts    SpoolOptions
	table   *graph.Table
	builder *graph.Builder    // nil after the spill
	sorter  *extsort.Sorter   // nil before it
	records *graph.RecordList // nil unless the options ask for records or weights
	edges   int64             // added so far
	loops   int64
	charged formats.Bytes // by the producer
	unseen  formats.Bytes // charged since Charge last checked the budget
	garbage garbageTracker
	scratch []*scratch.File
	parts   []*Spool // of the graphs that steps have built
	file    *File
	err     error
}

// NewSpool returns a spool without nodes. All its work ends when ctx does.
func NewSpool(ctx context.Context, opts SpoolOptions) *Spool {
	table := graph.NewTable(0)
	s := &Spool{ctx: ctx, opts: opts, table: table, builder: graph.NewBuilder(table), garbage: garbageTracker{budget: opts.Memory}}
	if opts.Edges != (graph.EdgeOptions{}) {
		s.records = graph.NewRecordList(opts.Edges)
	}
	if opts.Memory > 0 {
		table.SetGuard(s.guard)
	}
	return s
}

// Table returns the table that the producer fills.
func (s *Spool) Table() *graph.Table { return s.table }

// EdgeOptions returns [SpoolOptions.Edges].
func (s *Spool) EdgeOptions() graph.EdgeOptions { return s.opts.Edges }

// DeclareEdgeAttr makes an edge attribute known; see [graph.RecordSink].
func (s *Spool) DeclareEdgeAttr(name string, kind graph.Kind, fallback graph.Value) {
	if s.records != nil {
		s.records.DeclareEdgeAttr(name, kind, fallback)
	}
}

// SetDefaultDirection gives the direction of the edges that state none.
func (s *Spool) SetDefaultDirection(d graph.Direction) {
	if s.records != nil {
		s.records.SetDefaultDirection(d)
	}
}

// AddEdges adds edges between nodes of the table, in any order, self-loops and
// repeats included.
func (s *Spool) AddEdges(edges []graph.Edge) error {
	if s.records == nil {
		return s.add(edges, nil)
	}
	return s.AddRecords(&graph.EdgeChunk{Ends: edges})
}

// AddRecords adds the edges of c, with as much of them as the options ask for.
func (s *Spool) AddRecords(c *graph.EdgeChunk) error { return s.add(c.Ends, c) }

func (s *Spool) add(edges []graph.Edge, c *graph.EdgeChunk) error {
	for lo := 0; lo < len(edges) && s.adjust() == nil; lo += stepEdges {
		hi := min(lo+stepEdges, len(edges))
		s.edges += int64(hi - lo)
		switch {
		case len(s.opts.Where) > 0:
		case s.sorter == nil:
			s.err = s.builder.AddEdges(edges[lo:hi])
		default:
			s.err = s.sort(edges[lo:hi])
		}
		if s.err == nil && s.records != nil {
			s.err = s.records.Add(c, lo, hi)
		}
	}
	return s.adjust()
}

// Charge counts memory that the producer is about to allocate against the budget,
// or gives some back; see [graph.BudgetSink]. The edges make way for it if they
// can. The error is a [formats.MemoryError]. All charges end with Graph or Save.
func (s *Spool) Charge(bytes int64, what string) error {
	if s.opts.Memory <= 0 {
		return nil
	}
	s.charged = max(s.charged+formats.Bytes(bytes), 0)
	if bytes <= 0 {
		return nil
	}
	// Checking the budget visits every attribute, so small charges are checked together.
	if s.unseen += formats.Bytes(bytes); s.unseen < min(stepBytes, s.opts.Memory/64) {
		return s.err
	}
	s.unseen = 0
	return s.makeRoom(0, what)
}

// sort passes edges to the sorter.
func (s *Spool) sort(edges []graph.Edge) error {
	n := graph.Node(s.table.Len())
	for _, e := range edges {
		if e.U >= n || e.V >= n {
			return fmt.Errorf("edge %d -- %d lies outside a graph of %d nodes", e.U, e.V, n)
		}
		if e.U == e.V {
			s.loops++
		} else if err := s.sorter.Add(e); err != nil {
			return err
		}
	}
	return nil
}

// sorterSink lets a builder hand its edges to the sorter.
type sorterSink struct{ *Spool }

func (s sorterSink) AddEdges(edges []graph.Edge) error { return s.sort(edges) }

func (s *Spool) reserveFor(nodes int) formats.Bytes {
	if s.opts.Reserve == nil {
		return 0
	}
	return s.opts.Reserve(nodes)
}

// spare returns what the table and the producer leave of the budget.
func (s *Spool) spare() formats.Bytes {
	if s.opts.Memory <= 0 {
		return defaultEdgeMemory + indexBytes(s.table.Len()) + s.reserveFor(s.table.Len())
	}
	return s.opts.Memory - formats.Bytes(s.table.Bytes()) - s.charged
}

// guard makes room for an array of the table. A column that has left the table may
// still ask after the spool's end, when there is nothing to refuse.
func (s *Spool) guard(bytes int64) error {
	if errors.Is(s.err, errSpoolDone) {
		return nil
	}
	return s.makeRoom(formats.Bytes(bytes), "")
}

// adjust fits the edges into what the nodes leave of the budget.
func (s *Spool) adjust() error { return s.makeRoom(0, "") }

// makeRoom is adjust for a table that is about to allocate so many bytes. If there
// is no room, its error names what as the cause, or else the nodes. The error sticks.
func (s *Spool) makeRoom(coming formats.Bytes, what string) error {
	s.err = cmp.Or(s.err, s.ctx.Err())
	if s.err != nil {
		return s.err
	}
	s.garbage.collect(s.table)
	nodes, table := s.table.Len(), formats.Bytes(s.table.Bytes())
	spare, reserve, growth := s.spare(), s.reserveFor(nodes), formats.Bytes(0)
	if s.opts.Memory > 0 {
		// An array and its larger successor are both held for a moment.
		growth = max(table*3/4, coming)
	}
	// The table has stopped growing, and the producer has let go of its own memory,
	// by the time that the reserve is used.
	beside := max(reserve-s.charged, growth)
	if s.records != nil {
		s.err = s.fitRecords(spare - beside - s.edgeBytes())
		spare -= formats.Bytes(s.records.Bytes())
	}
	if s.err != nil || s.sorter == nil && s.edgeBytes()+beside <= spare {
		return s.err
	}
	if least := max(indexBytes(nodes)+reserve-s.charged, growth) + extsort.MinMemory; least > spare {
		if what == "" && coming > table {
			what = "the next of the nodes' names and values"
		}
		if d := s.table.Document(); d != nil && len(d.Others) > 0 {
			what = cmp.Or(what, fmt.Sprintf("keeping all %d graphs of the file", 1+len(d.Others)))
		}
		what = cmp.Or(what, fmt.Sprintf("the state of the %d nodes read so far", nodes))
		s.err = &formats.MemoryError{What: what, Need: s.opts.Memory - spare + least, Budget: s.opts.Memory}
		return s.err
	}
	// The sorter leaves most of the room to the builder while that empties. It
	// makes way for the table too, which for a moment is thrice its size when an
	// array of it doubles.
	memory := min(spare/4, max(spare-2*table, 2*formats.MiB), spare-coming)
	if s.sorter == nil {
		s.err = s.spill(memory)
	} else {
		var freed int64
		freed, s.err = s.sorter.SetMemory(int64(memory))
		giveBack(freed)
	}
	return s.err
}

// edgeBytes returns the memory that the edges in the builder will take, with their weights.
func (s *Spool) edgeBytes() formats.Bytes {
	if s.builder == nil {
		return 0
	}
	if s.opts.Edges.Weight != "" {
		return formats.Bytes(s.builder.Bytes()) + weightBytes(s.edges) + indexBytes(s.table.Len())
	}
	return formats.Bytes(s.builder.Bytes())
}

// fitRecords moves the records to disk unless they take less than half of the room
// that the edges leave. They go before the edges, as they are only read in order.
func (s *Spool) fitRecords(room formats.Bytes) error {
	held := s.records.Bytes()
	if s.sorter == nil && formats.Bytes(held) <= room/2 {
		return nil
	}
	err := s.records.Spill(s.opts.TmpDir)
	giveBack(held - s.records.Bytes())
	return err
}

func (s *Spool) spill(memory formats.Bytes) (err error) {
	if s.opts.OnSpill != nil {
		s.opts.OnSpill()
	}
	builder, held := s.builder, s.builder.Bytes()
	s.builder, s.sorter = nil, extsort.New(s.opts.TmpDir)
	if _, err := s.sorter.SetMemory(int64(memory)); err != nil {
		return err
	}
	s.loops, err = builder.MoveTo(sorterSink{s})
	giveBack(held)
	return err
}
