package mpg

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// pollNodes is how many nodes pass between two looks at a context.
const pollNodes = 1 << 10

// maxRuns is the most runs of a list that are held at once, since a hub's could
// break a budget. A longer list has no twins.
const maxRuns = 1 << 15

// WriteOptions adjusts [Write].
type WriteOptions struct {
	// Progress, if not nil, is told from time to time how many of the edges
	// have been written.
	Progress func(done, total int64)
}

// Write writes g as an .mpg file. The file holds the [graph.Records], the
// [graph.Weights] and the [graph.Document] of g too, if it has any. Write reads g in order and does not
// seek, so w may be a pipe. The same graph gives the same bytes. Output that stops
// early, for whatever reason, does not open.
func Write(ctx context.Context, w io.Writer, g graph.Graph, opts WriteOptions) error {
	e := newEncoder(w, g.Order())
	cursor := g.Cursor()
	for v := range graph.Node(g.Order()) {
		if v%pollNodes == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			report(opts.Progress, e.ends/2, g.Size())
		}
		runs, err := cursor.Runs(v)
		if err == nil {
			err = e.add(runs)
		}
		if err != nil {
			return err
		}
	}
	if e.ends != 2*g.Size() {
		return fmt.Errorf("a graph of %d edges has degrees that add up to %d", g.Size(), e.ends)
	}
	report(opts.Progress, g.Size(), g.Size())
	return e.finish(ctx, g.Table(), g)
}

func report(progress func(done, total int64), done, total int64) {
	if progress != nil {
		progress(done, total)
	}
}

// encoder writes a file: first the lists, node by node, and then the rest.
type encoder struct {
	out   *blockWriter
	order int
	about info // counts the nodes added so far
	ends  int64

	last   []graph.Run // of the node before
	degree int         // of the node before
	open   partialList
	list   []byte

	packer *packer
	index  pieces // waits, compressed, for the lists to end

	directory    []byte
	sectionStart int64
}

// partialList describes what has been written of a list.
type partialList struct {
	next         graph.Node // the least that the next run can start at
	degree, size int
}

// pieces collects bytes without ever moving them.
type pieces [][]byte

func (p *pieces) Write(b []byte) (int, error) {
	*p = append(*p, bytes.Clone(b))
	return len(b), nil
}

func newEncoder(w io.Writer, order int) *encoder {
	e := &encoder{out: newBlockWriter(w), order: order, sectionStart: headerSize}
	e.packer = newPacker(&e.index)
	e.out.add(header(version))
	return e
}

// add writes the neighbours of the next node, or those that addPart has left. It
// does not keep the slice.
func (e *encoder) add(runs []graph.Run) error {
	whole := e.open == partialList{}
	if whole && len(runs) > 0 && slices.Equal(runs, e.last) && !covers(runs, graph.Node(e.about.nodes)) {
		e.packer.number(0)
	} else {
		for part := range slices.Chunk(runs, maxRuns) {
			if err := e.addPart(part); err != nil {
				return err
			}
		}
		e.packer.number(uint64(e.open.degree) + 1)
		if e.open.degree > 0 {
			e.packer.number(uint64(e.open.size))
		}
		e.last = e.last[:0]
		if whole && len(runs) <= maxRuns {
			e.last = append(e.last, runs...)
		}
		e.degree, e.open = e.open.degree, partialList{}
	}
	e.about.nodes++
	e.about.maxDegree = max(e.about.maxDegree, int64(e.degree))
	e.ends += int64(e.degree)
	return e.out.err
}

// addPart writes some of the next node's runs, and at least one.
func (e *encoder) addPart(runs []graph.Run) error {
	v := graph.Node(e.about.nodes)
	list, degree, ok := appendList(e.list[:0], v, e.open.next, runs, e.order)
	if !ok {
		return fmt.Errorf("the neighbours of node %d are out of order or range, or include itself", v)
	}
	e.out.add(list)
	e.list, e.open = list, partialList{runs[len(runs)-1].Hi + 1, e.open.degree + degree, e.open.size + len(list)}
	return nil
}

// covers reports whether v lies in one of the ascending runs.
func covers(runs []graph.Run, v graph.Node) bool {
	after, _ := slices.BinarySearchFunc(runs, v+1, func(r graph.Run, v graph.Node) int { return cmp.Compare(r.Lo, v) })
	return after > 0 && v < runs[after-1].Hi
}

func (e *encoder) endSection(t tag) {
	e.directory = appendDirectoryEntry(e.directory, t, e.out.pos-e.sectionStart)
	e.sectionStart = e.out.pos
}

// finish writes all that follows the last list: the table, and the weights and
// records of g, which may be nil.
func (e *encoder) finish(ctx context.Context, t *graph.Table, g graph.Graph) error {
	if t.Len() != e.order {
		return fmt.Errorf("a graph of %d nodes has a table of %d", e.order, t.Len())
	}
	e.endSection(tagEdges)

	if err := e.packer.finish(e.out); err != nil {
		return err
	}
	for _, piece := range e.index {
		e.out.add(piece)
	}
	e.index, e.last, e.list = nil, nil, nil
	e.endSection(tagIndex)

	if err := cmp.Or(writeNames(ctx, e.packer, t, &e.about), e.packer.finish(e.out)); err != nil {
		return err
	}
	e.endSection(tagNames)

	for _, c := range t.Columns() {
		about, err := writeColumn(ctx, e.packer, c, e.order)
		if err != nil {
			return err
		}
		e.about.columns = append(e.about.columns, about)
	}
	if err := e.packer.finish(nil); err != nil {
		return err
	}
	e.endSection(tagColumns)

	e.about.edges, e.about.attrs = e.ends/2, t.Attrs()
	e.out.add(e.about.encode())
	e.endSection(tagInfo)

	if err := e.writeOptional(ctx, t, g); err != nil {
		return err
	}
	e.out.add(e.directory)
	return e.out.finish(trailer(span{e.sectionStart, e.out.pos}))
}

// writeOptional writes the sections that only some files have.
func (e *encoder) writeOptional(ctx context.Context, t *graph.Table, g graph.Graph) error {
	for _, m := range markings {
		if err := e.writeMarks(m, t); err != nil {
			return err
		}
	}
	if d := t.Document(); isWorthStoring(d) {
		if err := e.writeDocument(ctx, d); err != nil {
			return err
		}
	}
	if weights, ok := graph.As[graph.Weights](g); ok {
		if err := e.writeWeights(ctx, g, weights); err != nil {
			return err
		}
	}
	if records, ok := graph.As[graph.Records](g); ok {
		return e.writeRecords(ctx, records)
	}
	return nil
}
