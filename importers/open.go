package importers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
)

// OpenOptions adjusts [Open], [Pack] and [Adopt]. The zero value is ready for use.
type OpenOptions struct {
	Options
	// Reader, if not nil, is read in the place of the file, whose path then only
	// names it.
	Reader io.Reader
	// Memory is the budget for the graph, its cache and Reserve together. With 0 the
	// nodes take what they need, and the edges at most 1 GiB.
	//
	// If the nodes alone exceed it, the error wraps a [*formats.MemoryError]. Its
	// field Nodes is 0 if the rest of the file is unread, and so may need more.
	Memory formats.Bytes
	// Reserve, if not nil, returns the memory that the caller will need beside a
	// graph of so many nodes.
	Reserve func(nodes int) formats.Bytes
	// OnSpill, if not nil, is called once if the edges move to [Options.TmpDir].
	OnSpill func()
	// SortProgress, if not nil, is told from time to time how far the work after
	// reading has come. It counts edges, once for each pass over them.
	SortProgress func(done, total int64)
}

// File is a graph that keeps to a memory budget, and whose edges may lie on disk.
// [graph.As] finds its records and weights if they were asked for, and the
// [*mpg.File] that holds its edges if they are on disk.
type File struct {
	graph.Graph

	opts   OpenOptions
	spool  *mpg.Spool
	stored *mpg.File     // the input, if it is an .mpg file that stays on disk
	beside formats.Bytes // held for the graph that this one was made of
}

// Open opens the graph in any file within a memory budget. An .mpg file stays
// where it lies, and its edges are read through a cache. Any other file is read
// into memory if it fits, and is otherwise sorted into a temporary .mpg file.
// The caller must close the result.
func Open(ctx context.Context, path string, opts OpenOptions) (*File, *Report, error) {
	f := newFile(ctx, path, opts)
	report, err := f.read(ctx, path, f.spool)
	if err == nil {
		err = f.finish(ctx, report)
	}
	return f.result(report, err)
}

// Adopt is [Open] for a graph that is in no file. It applies the options that choose
// names, colours, edges, weights, a component and steps, and keeps to the budget.
// [Options.NameAttr] renames the nodes of g itself.
func Adopt(ctx context.Context, g graph.Graph, opts OpenOptions) (*File, *Report, error) {
	f := newFile(ctx, "", opts)
	report := &Report{keepsEdges: opts.edgeOptions().Keep, namesLosses: opts.NameLosses}
	return f.result(report, f.adopt(ctx, g, report))
}

// Pack writes the graph in any file to w as an .mpg file, within a memory budget.
// It is [Open] followed by [mpg.Write], but edges that outgrow the budget are sorted
// straight into w. After an error w may hold a part of the file, or with
// [Options.Strict] all of it.
func Pack(ctx context.Context, w io.Writer, path string, opts OpenOptions) (*Report, error) {
	f := newFile(ctx, path, opts)
	report, err := f.pack(ctx, w, path)
	_ = f.Close() // its files have no further use
	if err != nil {
		return nil, public(f.opts.Name, err)
	}
	return report, nil
}

func newFile(ctx context.Context, path string, opts OpenOptions) *File {
	opts.Name = cmp.Or(opts.Name, path)
	if opts.Reserve == nil {
		opts.Reserve = func(int) formats.Bytes { return 0 }
	}
	return &File{opts: opts, spool: mpg.NewSpool(ctx, mpg.SpoolOptions{
		Memory: opts.Memory, TmpDir: opts.TmpDir, Reserve: opts.Reserve,
		OnSpill: opts.OnSpill, Progress: opts.SortProgress, Edges: opts.edgeOptions(), Where: opts.spoolConditions(),
	})}
}

// result returns f, or closes it after an error.
func (f *File) result(report *Report, err error) (*File, *Report, error) {
	if err != nil {
		_ = f.Close() // nothing is lost with it, and the first error says more
		return nil, nil, public(f.opts.Name, err)
	}
	return f, report, nil
}

// read fills the spool through sink, or opens an .mpg file where it lies.
func (f *File) read(ctx context.Context, path string, sink graph.Sink) (*Report, error) {
	r := newReading(ctx, sink, f.opts.Options, f.opts.Memory)
	r.leaveOnDisk = true
	var report *Report
	var err error
	if f.opts.Reader != nil {
		report, err = r.stream(f.opts.Reader)
	} else {
		report, err = r.file(path)
	}
	f.stored = r.stored
	return report, f.withReserve(err)
}

// withReserve adds the caller's own need to a refusal of a graph whose order is known.
func (f *File) withReserve(err error) error {
	if refusal, ok := errors.AsType[*formats.MemoryError](err); ok && refusal.Nodes > 0 {
		refusal.Need += f.opts.Reserve(refusal.Nodes)
	}
	return err
}

// wholeFile marks a refusal of the spool as one that came after all nodes were read.
func (f *File) wholeFile(err error) error {
	if refusal, ok := errors.AsType[*formats.MemoryError](err); ok {
		refusal.Nodes = f.spool.Table().Len()
	}
	return err
}

// finish makes the graph of what was read.
func (f *File) finish(ctx context.Context, report *Report) error {
	if f.stored != nil {
		return f.adopt(ctx, f.stored, report)
	}
	g, dropped, err := f.spool.Graph()
	if err != nil {
		return f.wholeFile(err)
	}
	if len(f.opts.spoolConditions()) > 0 {
		f.opts.Where = nil
	}
	report.AddDropped(dropped)
	return f.applySteps(ctx, g, report)
}

// adopt applies the options to a graph that did not come through a reader.
func (f *File) adopt(ctx context.Context, g graph.Graph, report *Report) error {
	if err := refuseTold(f.opts.Direction, f.opts.TwoModes); err != nil {
		return err
	}
	g, err := wantedOf(g, f.opts.Graph, f.opts.KeepAll, report)
	if err != nil {
		return err
	}
	if f.opts.NameAttr != "" { // the old names and the new are both held for a moment
		if err := f.checkFit(g.Order(), formats.Bytes(graph.Footprint(g)+g.Table().Bytes())); err != nil {
			return err
		}
	}
	g, err = withNodeOptions(g, f.opts.Options, report)
	if err != nil {
		return err
	}
	if err := reportUnwanted(ctx, g, f.opts.edgeOptions(), report); err != nil {
		return err
	}
	report.AddDropped(droppedOf(g))
	return f.applySteps(ctx, g, report)
}

// applySteps makes the graph that the options ask for from g, and sizes its cache.
func (f *File) applySteps(ctx context.Context, g graph.Graph, report *Report) (err error) {
	runner := f.spool.Runner()
	if f.Graph, err = f.opts.applySteps(ctx, runner, g, report); err != nil {
		return f.withReserve(err)
	}
	f.beside = runner.Held
	if err := f.checkFit(g.Order(), f.held()+f.opts.Reserve(f.Order())); err != nil {
		return err
	}
	if file, onDisk := graph.As[*mpg.File](f); onDisk && f.opts.Memory > 0 {
		file.SetCache(f.Spare() / 2)
	}
	return nil
}

func (f *File) checkFit(nodes int, need formats.Bytes) error {
	if f.opts.Memory > 0 && need > f.opts.Memory {
		return &formats.MemoryError{What: fmt.Sprintf("the state of %d nodes", nodes), Need: need, Budget: f.opts.Memory, Nodes: nodes}
	}
	return nil
}

// countingSpool counts the edges of a graph that is never made.
type countingSpool struct {
	*mpg.Spool
	edges int64
}

func (s *countingSpool) AddEdges(edges []graph.Edge) error {
	s.edges += int64(len(edges))
	return s.Spool.AddEdges(edges)
}

func (f *File) pack(ctx context.Context, w io.Writer, path string) (*Report, error) {
	sink := &countingSpool{Spool: f.spool}
	report, err := f.read(ctx, path, sink)
	if err != nil {
		return nil, err
	}
	if f.stored != nil || f.opts.hasSteps() || f.opts.edgeOptions() != (graph.EdgeOptions{}) {
		if err := f.finish(ctx, report); err != nil {
			return nil, err
		}
		return report, mpg.Write(ctx, w, f.Graph, mpg.WriteOptions{Progress: f.opts.SortProgress})
	}
	dropped, err := f.spool.Save(w)
	if err != nil {
		return nil, f.wholeFile(err)
	}
	report.AddDropped(dropped)
	report.Nodes, report.Edges = f.spool.Table().Len(), sink.edges-dropped.SelfLoops-dropped.ParallelEdges
	return report, report.refuseLosses(f.opts.Strict)
}

// Unwrap returns the graph inside f. It serves [graph.As], and users do not need it.
func (f *File) Unwrap() graph.Graph { return f.Graph }

func (f *File) held() formats.Bytes { return formats.Bytes(graph.Footprint(f.Graph)) + f.beside }

// Spare returns what the graph and the reserve leave of the budget, or 0 without a
// budget. Up to half of it goes to the cache of a graph on disk, unless
// [mpg.File.SetCache] gives that another size.
func (f *File) Spare() formats.Bytes {
	return max(f.opts.Memory-f.held()-f.opts.Reserve(f.Order()), 0)
}

// Unpack moves the edges from disk into memory, where a simulation takes half the
// time, if they take at most an eighth of [File.Spare]. It leaves a file of long
// runs of neighbours as it is, since those serve the simulator better. Call it
// before the graph is used.
func (f *File) Unpack(ctx context.Context) error {
	edgeBytes := int64(8)
	if f.opts.Weight != "" {
		edgeBytes = 24
	}
	file, onDisk := graph.As[*mpg.File](f)
	if !onDisk || formats.Bytes(edgeBytes*f.Size()+8*int64(f.Order())) > f.Spare()/8 {
		return nil
	}
	if packed := file.SetCache(f.Spare() / 2); packed < formats.Bytes(f.Size()) {
		return nil
	}
	g, err := graph.LoadWeighted(ctx, f.Graph)
	if err != nil {
		return err
	}
	file.SetCache(0)
	f.Graph, f.beside = g, f.held()-formats.Bytes(f.Table().Bytes())
	return nil
}

// Close closes the file, and removes the temporary ones. After it, only the table
// may be used.
func (f *File) Close() error {
	err := f.spool.Close()
	if f.stored != nil {
		err = cmp.Or(err, f.stored.Close())
		f.stored = nil
	}
	return err
}
