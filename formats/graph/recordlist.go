package graph

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/internal/scratch"
)

// A stored chunk ends with the row that brings it to either of these sizes. So
// the chunks depend on the edges alone, and not on how they were handed in.
const (
	chunkEdges = 1 << 13
	chunkBytes = 1 << 19
)

// RecordList collects edge records, in memory or in a temporary file. It is the
// part that a [RecordBuilder] and the spool of package mpg have in common, and
// users do not need it.
type RecordList struct {
	opts    EdgeOptions
	stored  storedRecords
	tally   recordTally
	attrs   map[string]int // positions in the schema
	open    EdgeChunk      // the last edges, too few for a chunk
	trimmed EdgeChunk      // the ends and weights of a chunk, if no more is wanted
	encoded []byte
}

// storedRecords holds encoded chunks, either all in memory or all in a file.
type storedRecords struct {
	schema EdgeSchema
	nodes  int
	chunks [][]byte
	slabs  bulk.Slabs // which hold those
	file   *scratch.File
	ends   []int64 // of the chunks in the file
}

// NewRecordList returns an empty list that keeps what opts asks for.
func NewRecordList(opts EdgeOptions) *RecordList {
	l := &RecordList{opts: opts, attrs: map[string]int{}}
	l.tally.schema = &l.stored.schema
	return l
}

// attr returns the position of an attribute, and adds it if it is new.
func (l *RecordList) attr(name string) int {
	i, ok := l.attrs[name]
	if !ok {
		i, name = len(l.attrs), strings.Clone(name)
		l.attrs[name] = i
		l.stored.schema.Attrs = append(l.stored.schema.Attrs, EdgeAttr{Name: name})
		l.tally.kinds = append(l.tally.kinds, 0)
	}
	return i
}

// DeclareEdgeAttr makes an attribute known; see [RecordSink].
func (l *RecordList) DeclareEdgeAttr(name string, kind Kind, fallback Value) {
	if !l.opts.Keep && name != l.opts.Weight {
		return
	}
	i := l.attr(name)
	l.tally.kinds[i].add(Value{kind: kind})
	if fallback.kind != None {
		fallback.text = strings.Clone(fallback.text)
		l.tally.kinds[i].add(fallback)
		l.stored.schema.Attrs[i].Default = fallback
	}
}

// SetDefaultDirection gives the direction of the edges that state none.
func (l *RecordList) SetDefaultDirection(d Direction) { l.stored.schema.Default = d }

// Add appends the rows of c from lo up to hi.
func (l *RecordList) Add(c *EdgeChunk, lo, hi int) error {
	if !l.opts.Keep {
		c = l.trim(c)
	}
	for _, column := range c.used {
		if column.values.Row(column.values.Len()-1) >= len(c.Ends) {
			return fmt.Errorf("the edge attribute %q has a value for an edge without ends", column.name)
		}
		l.attr(column.name)
	}
	for lo < hi {
		end := min(hi, lo+chunkEdges-len(l.open.Ends))
		room := chunkBytes - l.open.valueBytes(0, len(l.open.Ends))
		size := c.valueBytes(lo, end)
		if size >= room {
			end = lo + sort.Search(end-lo, func(n int) bool { return c.valueBytes(lo, lo+n) >= room })
		}
		l.open.AppendRows(c, lo, end)
		if len(l.open.Ends) == chunkEdges || size >= room {
			if err := l.seal(); err != nil {
				return err
			}
		}
		lo = end
	}
	return nil
}

// trim returns a view of c that has only the ends and the weights.
func (l *RecordList) trim(c *EdgeChunk) *EdgeChunk {
	l.trimmed.Ends, l.trimmed.used = c.Ends, l.trimmed.used[:0]
	for _, column := range c.used {
		if column.name == l.opts.Weight {
			l.trimmed.used = append(l.trimmed.used, column)
		}
	}
	return &l.trimmed
}

// seal counts and stores the open edges, however few.
func (l *RecordList) seal() error {
	c := &l.open
	if len(c.Ends) == 0 {
		return nil
	}
	for _, column := range c.used {
		column.attr = l.attrs[column.name]
	}
	slices.SortFunc(c.used, func(a, b *EdgeColumn) int { return a.attr - b.attr })
	l.tally.add(c)
	l.encoded = c.appendEncoded(l.encoded[:0])
	c.Reset()
	if c.capacity() > 8*chunkBytes {
		*c = EdgeChunk{} // or each of many attributes would keep the room of its fullest chunk
	}
	return l.stored.add(l.encoded)
}

// Bytes estimates the memory that the list takes.
func (l *RecordList) Bytes() int64 {
	return l.stored.Bytes() + l.open.capacity() + int64(cap(l.encoded))
}

// Spill moves the records to a temporary file in dir, where later ones go too.
// The list must then be closed.
func (l *RecordList) Spill(dir string) (err error) {
	s := &l.stored
	if s.file != nil {
		return nil
	}
	if s.file, err = scratch.Create(dir); err != nil {
		return err
	}
	chunks := s.chunks
	s.chunks, s.slabs = nil, bulk.Slabs{}
	for _, chunk := range chunks {
		if err := s.add(chunk); err != nil {
			return err
		}
	}
	return nil
}

// Build is [Builder.Build] for a builder that has got the edges of the list, and it ends
// the adding. If the options ask for weights, and the workspace has room beside the
// builder's own estimate and 16 bytes an edge, it sorts them with the edges. The graph
// then has its [Weights], sooner than [Weigh] could give them.
func (l *RecordList) Build(ctx context.Context, b *Builder, space Workspace) (Graph, Dropped, error) {
	if err := l.end(b.table.Len()); err != nil {
		return nil, Dropped{}, err
	}
	counts, ok := adjacency.NewCounts(b.table.Len())
	if ok = ok && l.opts.Weight != ""; ok {
		b.edges.Count(counts)
	}
	if !ok || !space.holds(int64(space.workers(&l.stored))*counts.WorkerBytes()) {
		g, dropped := b.Build()
		return g, dropped, nil
	}
	edges, loops := b.edges.Len(), b.loops
	*b = Builder{table: b.table}
	g, values, summary, err := sortWeighted(ctx, b.table, &l.stored, counts, l.opts.Weight, space)
	if err != nil {
		return nil, Dropped{}, err
	}
	w := &memoryWeights{g: g, values: values}
	w.finish(summary)
	return WithWeights(g, w), Dropped{SelfLoops: loops, ParallelEdges: edges - g.Size()}, nil
}

// Finish ends the adding, and returns the records. It takes their simple graph.
func (l *RecordList) Finish(ctx context.Context, g Graph, space Workspace) (Records, error) {
	if err := l.end(g.Order()); err != nil {
		return nil, err
	}
	if !l.opts.Keep {
		return &l.stored, nil // only to be weighed, which needs no figures
	}
	return &l.stored, l.tally.finish(ctx, g, &l.stored, space)
}

// Uncounted ends the adding, and returns the records of a graph of so many nodes
// without that graph. Their schema has the attributes and Edges, but no other figure.
func (l *RecordList) Uncounted(nodes int) (Records, error) { return &l.stored, l.end(nodes) }

// end makes the records of a graph of so many nodes ready to be read.
func (l *RecordList) end(nodes int) error {
	if err := l.seal(); err != nil {
		return err
	}
	l.open, l.trimmed, l.encoded, l.stored.nodes = EdgeChunk{}, EdgeChunk{}, nil, nodes
	for i, kinds := range l.tally.kinds {
		a := &l.stored.schema.Attrs[i]
		a.Kind = kinds.common()
		if a.Default.kind != None {
			a.Default = a.Default.as(a.Kind)
		}
	}
	return nil
}

// Close lets go of the records, and removes the temporary file if there is one.
func (l *RecordList) Close() error { return l.stored.file.Close() }

func (s *storedRecords) add(encoded []byte) error {
	if s.file == nil {
		s.chunks = append(s.chunks, append(s.slabs.Take(len(encoded), 0)[:0], encoded...))
		return nil
	}
	_, err := s.file.Write(encoded)
	s.ends = append(s.ends, s.file.Size())
	return err
}

func (s *storedRecords) Bytes() int64 {
	const attrBytes = 256 // in the schema and the maps
	return s.slabs.Bytes() + 24*int64(cap(s.chunks)) + 8*int64(cap(s.ends)) + attrBytes*int64(len(s.schema.Attrs))
}

func (s *storedRecords) EdgeSchema() *EdgeSchema { return &s.schema }
func (s *storedRecords) Chunks() int             { return len(s.chunks) + len(s.ends) }

func (s *storedRecords) ReadChunk(i int, c *EdgeChunk) error {
	if s.file == nil {
		return c.Decode(s.chunks[i], &s.schema, s.nodes)
	}
	var start int64
	if i > 0 {
		start = s.ends[i-1]
	}
	size := int(s.ends[i] - start)
	c.encoded = slices.Grow(c.encoded[:0], size)[:size]
	_, err := s.file.ReadAt(c.encoded, start)
	if err == nil {
		err = c.Decode(c.encoded, &s.schema, s.nodes)
	}
	if err != nil {
		return fmt.Errorf("cannot read a temporary file: %w", err)
	}
	return nil
}
