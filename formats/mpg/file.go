package mpg

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/internal/scratch"
)

const defaultCache = 256 * formats.MiB

// Options adjusts [Open] and [Read].
type Options struct {
	// Memory is the budget for the table, the index and the cache together.
	// If the first two exceed it, the error is a [formats.MemoryError]. With 0
	// they take what they need, and the cache at most 256 MiB.
	Memory formats.Bytes
	// TmpDir is where [Read] keeps its copy. The default is [os.TempDir].
	TmpDir string
}

// File is a [graph.Graph] whose edges stay in an .mpg file. Its table and an
// index of eight bytes a node are in memory.
//
// A cursor verifies what it reads, so damage to the edges shows as its error.
// In ascending order it reads large pieces of the file; in any other it goes
// through a cache that all cursors share.
//
// If the file holds [graph.Records] or [graph.Weights], [graph.As] finds them.
// They stay on disk too.
type File struct {
	name   string
	closer io.Closer
	stream stream
	edges  span

	size      int64
	maxDegree int64
	table     *graph.Table
	index     index
	cache     atomic.Pointer[cache]

	weights *diskWeights // nil if there are none
	records *fileRecords // likewise
}

// Open opens the file at path without reading its edges. The caller must close
// it.
func Open(path string, opts Options) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	stat, err := file.Stat()
	switch {
	case err != nil:
		return nil, errors.Join(err, file.Close())
	case !stat.Mode().IsRegular():
		defer file.Close() //nolint:errcheck // only read
		return Read(file, path, opts)
	}
	return open(file, stat.Size(), path, opts)
}

// Read is [Open] for a file that can only be read in order, such as a pipe or a
// decompressor. It copies r to a temporary file, which Close removes. The name
// is for errors.
func Read(r io.Reader, name string, opts Options) (*File, error) {
	head := make([]byte, headerSize)
	n, err := io.ReadFull(r, head)
	if err == nil || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = readHeader(bytes.NewReader(head[:n]))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, withoutPath(err))
	}
	file, err := scratch.Create(opts.TmpDir)
	if err != nil {
		return nil, err
	}
	if _, err := io.Copy(file, io.MultiReader(bytes.NewReader(head), r)); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", name, err), file.Close())
	}
	return open(file, file.Size(), name, opts)
}

type source interface {
	io.ReaderAt
	io.Closer
}

// open takes over src, and closes it on failure.
func open(src source, size int64, name string, opts Options) (*File, error) {
	f := &File{name: name, closer: src}
	if err := f.load(src, size, opts.Memory); err != nil {
		_ = src.Close() // nothing is lost with it, and the first error says more
		return nil, f.wrap(err)
	}
	f.fitCache(opts.Memory)
	return f, nil
}

func (f *File) load(src io.ReaderAt, size int64, budget formats.Bytes) error {
	if err := readHeader(src); err != nil {
		return withoutPath(err)
	}
	directory, err := readTrailer(src, size)
	if err != nil {
		return err
	}
	f.stream = stream{src, directory.end}
	sections, err := readDirectory(f.stream, directory)
	if err != nil {
		return err
	}
	// The sections that tell what the others need are held before that is known.
	if err := checkLarge("the list of attributes", sections[tagInfo].size()+sections[tagSchema].size(), 0, budget); err != nil {
		return err
	}
	about, err := readInfo(f.stream.scan(tagInfo, sections[tagInfo]), sections)
	if err != nil {
		return err
	}
	need := about.need()
	if sections[tagWeights].exists() {
		need += weightIndexBytes(int(about.nodes)) + weightCursorBytes(about.maxDegree)
	}
	if budget > 0 && need > budget {
		what := fmt.Sprintf("the state of %d nodes", about.nodes)
		return &formats.MemoryError{What: what, Need: need, Budget: budget, Nodes: int(about.nodes)}
	}
	f.edges, f.size, f.maxDegree = sections[tagEdges], about.edges, about.maxDegree

	var indexErr error
	var wg sync.WaitGroup
	wg.Go(func() { f.index, indexErr = readIndex(f.stream.inflate(tagIndex, sections[tagIndex]), about, f.edges) })
	f.table, err = readTable(f.stream, sections, about, &garbageTracker{budget: budget})
	wg.Wait()
	if err := cmp.Or(indexErr, err); err != nil {
		return err
	}
	return f.loadOptional(sections, need, budget)
}

// loadOptional reads what describes the sections that only some files have. held is
// what the rest takes of the budget.
func (f *File) loadOptional(sections map[tag]span, held, budget formats.Bytes) (err error) {
	for _, m := range markings {
		if err == nil && sections[m.tag].exists() {
			err = m.read(f.stream.inflate(m.tag, sections[m.tag]), f.table)
		}
	}
	if err == nil && sections[tagDocument].exists() {
		err = readDocument(f.stream.inflate(tagDocument, sections[tagDocument]), f.table, held, budget)
	}
	if err == nil && sections[tagWeights].exists() {
		f.weights, err = readWeights(f, f.stream.scan(tagWeightInfo, sections[tagWeightInfo]), sections[tagWeights])
	}
	if err == nil && sections[tagRecords].exists() {
		f.records, err = readRecords(f, f.stream.scan(tagSchema, sections[tagSchema]), sections[tagRecords])
		for i := 0; err == nil && i < f.records.Chunks(); i++ {
			err = checkLarge("an edge with very long values", f.records.starts[i+1]-f.records.starts[i], held, budget)
		}
	}
	return err
}

// checkLarge refuses a part of a file that is read whole, if it is too large for the
// fixed buffers and for what is left of the budget.
func checkLarge(what string, size int64, held, budget formats.Bytes) error {
	const copies = 3 // the buffer while it grows, and what is made of it
	if need := held + copies*formats.Bytes(size); budget > 0 && need > budget && size > int64(formats.MiB) {
		return &formats.MemoryError{What: what, Need: need, Budget: budget}
	}
	return nil
}

func readTable(s stream, sections map[tag]span, about *info, garbage *garbageTracker) (*graph.Table, error) {
	t, err := readNames(s.inflate(tagNames, sections[tagNames]), about, garbage)
	if err != nil {
		return nil, err
	}
	in := s.inflate(tagColumns, sections[tagColumns])
	for _, c := range about.columns {
		if t.Column(c.name) != nil {
			return nil, corrupt("two node attributes are named %.40q", c.name)
		}
		readColumn(in, t, c, garbage)
	}
	for _, attr := range about.attrs {
		if t.Attr(attr.Name).Kind() != graph.None {
			return nil, corrupt("two graph attributes are named %.40q", attr.Name)
		}
		t.SetAttr(attr.Name, attr.Value)
	}
	return t, in.finish()
}

func (f *File) wrap(err error) error { return fmt.Errorf("%s: %w", f.name, err) }

// Order returns the number of nodes.
func (f *File) Order() int { return len(f.index.entries) - 1 }

// Size returns the number of edges.
func (f *File) Size() int64 { return f.size }

// Degree returns the number of neighbours of v, without reading the file.
func (f *File) Degree(v graph.Node) int { return f.index.degree(f.index.owner(v)) }

// Table returns the names and attributes.
func (f *File) Table() *graph.Table { return f.table }

// Cursor returns a new reader of neighbours.
func (f *File) Cursor() graph.Cursor { return &cursor{f: f, runsOwner: nobody, nodeOwner: nobody} }

// Unwrap returns the graph with the records and weights of the file. It serves
// [graph.As], and users do not need it.
func (f *File) Unwrap() graph.Graph {
	var g graph.Graph = fileEdges{f, f}
	if f.weights != nil {
		g = graph.WithWeights(g, f.weights)
	}
	if f.records != nil {
		g = graph.WithRecords(g, f.records)
	}
	return g
}

// fileEdges is a File that wraps nothing.
type fileEdges struct {
	graph.Graph
	f *File
}

// Bytes serves [graph.Footprint].
func (e fileEdges) Bytes() int64 { return int64(e.f.Bytes()) }

// withWeights returns a File that shares the edges of f, has the given weights,
// which it takes over, and has no records. It has a cache of its own.
func (f *File) withWeights(w *diskWeights) *File {
	other := &File{
		name: f.name, closer: f.closer, stream: f.stream, edges: f.edges,
		size: f.size, maxDegree: f.maxDegree, table: f.table, index: f.index, weights: w,
	}
	if w != nil {
		w.g = other
	}
	other.SetCache(0)
	return other
}

// Bytes estimates the memory that f takes without its cache: the table, the
// index, and one cursor's room for the longest list.
func (f *File) Bytes() formats.Bytes {
	total := formats.Bytes(f.table.Bytes()) + indexBytes(f.Order()) + cursorBytes(f.maxDegree)
	if f.weights != nil {
		total += weightIndexBytes(f.Order()) + weightCursorBytes(f.maxDegree)
	}
	return total
}

// SetCache empties the cache and gives it a new budget. With none, each node
// that is asked for out of order costs a read of the file. The cache takes
// memory only as it fills, and never more than the edges and their weights do in
// the file; SetCache returns the most that it will take.
//
// SetCache may be called while cursors are at work.
func (f *File) SetCache(budget formats.Bytes) formats.Bytes {
	// The lists come first: they are smaller, and a block of them serves more nodes.
	c := newCache(budget, f.edges)
	f.cache.Store(c)
	taken := formats.Bytes(c.size) * blockSize
	if f.weights != nil {
		c = newCache(budget-taken, f.weights.section)
		f.weights.cache.Store(c)
		taken += formats.Bytes(c.size) * blockSize
	}
	return taken
}

// fitCache gives the cache what is left of a budget.
func (f *File) fitCache(budget formats.Bytes) {
	if budget > 0 {
		f.SetCache(budget - f.Bytes())
	} else {
		f.SetCache(defaultCache)
	}
}

// Close closes the file. The table and the degrees stay usable.
func (f *File) Close() error {
	f.SetCache(0)
	return f.closer.Close()
}
