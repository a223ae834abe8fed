// Package table reads the graphs that are tables: edge lists, CSV, TSV, NCOL,
// adjacency lists and matrices, and the node tables beside them.
//
// The work has three parts. Package split cuts a text into rows of cells. Package
// layout decides from the first rows what they mean. This package then feeds the
// nodes and edges to the sink, from a text or from any other source of [Rows].
package table

import (
	"errors"
	"os"
	"slices"
	"sync"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// Rows is a source of the rows of a table. It reports a fault by aborting the input
// of its reader, and then has no more rows.
type Rows interface {
	// Sample returns the first rows, and does not pass over them.
	Sample() layout.Sample
	// SkipTo passes over the rows above a line of the sample.
	SkipTo(line int)
	// Next returns the next row, which is valid until the next call.
	Next() (Row, bool)
}

// Row is a row of a table.
type Row struct {
	Cells []split.Cell
	// Comment says that the row starts as a comment does.
	Comment bool
}

func (r *Row) has(i int) bool { return i < len(r.Cells) && r.Cells[i].IsFilled() }

func (r *Row) isEmpty() bool {
	for i := range r.Cells {
		if r.has(i) {
			return false
		}
	}
	return true
}

// repeats reports whether the row is the header once more, as where two files were joined.
func (r *Row) repeats(header *layout.Row) bool {
	if header == nil || len(r.Cells) != len(header.Cells) {
		return false
	}
	for i := range r.Cells {
		if string(r.Cells[i].Text) != header.Cells[i] || r.Cells[i].Quoted != header.Quoted[i] {
			return false
		}
	}
	return !syntax.IsNumber(header.Cells[0])
}

// Read is the parser of all tables that are text.
func Read(r *core.Reader) {
	text, said := openEdgeText(r)
	if r.In.Err() == nil {
		read(r, text, said, NodesBeside(r.Job))
	}
}

// ReadRows reads a table that is no text. nodes may be nil.
func ReadRows(r *core.Reader, rows Rows, nodes NodeSource) { read(r, rows, remarks{}, nodes) }

// NodesBeside returns the node table that the user has named, or else the one that
// lies beside the input, or nil.
func NodesBeside(j *core.Job) NodeSource {
	path := j.Opts.NodeTable
	if path == "" && j.Path != "" {
		info, err := os.Stat(formats.NodeTablePath(j.Path))
		if err == nil && info.Mode().IsRegular() {
			path = formats.NodeTablePath(j.Path)
		}
	}
	if path == "" {
		return nil
	}
	return nodeFile(j, path)
}

// reader feeds the rows of one table to the sink.
type reader struct {
	*core.Reader
	*layout.Layout
	rows Rows
	said remarks

	names    names
	attrs    scan.Attrs
	declared int // the nodes of the node table
	skipped  skips
}

func read(from *core.Reader, rows Rows, said remarks, nodes NodeSource) {
	r := &reader{Reader: from, rows: rows, said: said}
	sample, hints := rows.Sample(), withOptions(said.Hints, r.Job)
	if nodes != nil {
		// The node table comes first, so that the nodes keep its order.
		r.In.Abort(nodes(func(from *core.Reader, rows Rows) {
			hints.Literal = readNodes(from, rows, NamesIn(sample, hints)) || hints.Literal
		}))
		hints.IsNode, r.declared = r.isNode, r.Table.Len()
	}
	var err error
	r.Layout, err = layout.Decide(sample, hints)
	if err == nil && r.Guessed {
		err = r.refuseOtherSyntax(sample.Rows.Data())
	}
	r.In.Abort(refusal(err))
	if r.In.Err() != nil {
		return
	}
	report(r.Job, r.Notes, r.Skipped)
	r.names = names{Reader: from, secondMode: r.SecondMode}
	r.Feed.SetDirection(said.direction)
	rows.SkipTo(r.First)
	switch r.Shape {
	case layout.Edges:
		r.readEdges()
	case layout.Lists:
		r.readLists()
	case layout.TwoRows:
		r.readTwoRows()
	case layout.Matrix:
		if r.Report.Format.IsEdgeList() {
			r.Report.Format = formats.Matrix
		}
		r.readMatrix()
	}
	r.check(sample)
}

// withOptions adds what the user and the format say of the layout.
func withOptions(h layout.Hints, j *core.Job) layout.Hints {
	h.Columns, h.Literal, h.Weight = j.Opts.Columns, j.Opts.LiteralNames, graph.WantedBy(j.Sink).Weight
	h.TwoModes, j.Report.TwoModes = h.TwoModes || j.Opts.TwoModes, true
	switch j.Opts.Header {
	case core.HeaderPresent:
		h.Header = layout.Yes
	case core.HeaderAbsent:
		h.Header = layout.No
	}
	switch {
	case j.Report.Format == formats.Matrix || j.Opts.Format == formats.Matrix:
		h.Shape = layout.Matrix
	case j.Opts.Format == formats.AdjList:
		h.Shape = layout.Lists
	case h.Columns != [2]string{}:
		h.Shape, h.Interactions = 0, false
	}
	return h
}

func (r *reader) isNode(name string) bool {
	_, ok := r.Table.Lookup(name)
	return ok
}

// NamesIn returns a test for the names that the edges of a sample have, as they
// are written.
func NamesIn(sample layout.Sample, hints layout.Hints) func(name string) bool {
	// Deciding takes milliseconds, and most node tables only ask about their first title.
	names := sync.OnceValue(func() map[string]bool { return endsIn(sample, hints) })
	asked := 0
	return func(name string) bool {
		if asked++; asked == 1 && !slices.ContainsFunc(sample.Rows, func(r layout.Row) bool { return slices.Contains(r.Cells, name) }) {
			return false
		}
		return name != "" && names()[name]
	}
}

func endsIn(sample layout.Sample, hints layout.Hints) map[string]bool {
	l, err := layout.Decide(sample, hints)
	names := map[string]bool{}
	for _, r := range sample.Rows {
		switch {
		case err == nil && r.Line < l.First:
		case err == nil && l.Shape == layout.Edges && !vocab.IsArrow(r.Cell(1)):
			names[r.Cell(l.Ends[0])], names[r.Cell(l.Ends[1])] = true, true
		default:
			for _, cell := range r.Cells {
				names[cell] = true
			}
		}
	}
	return names
}

// refusal gives an error of package layout or split its kind.
func refusal(err error) error {
	if err == nil {
		return nil
	}
	if r, ok := errors.AsType[*layout.Refusal](err); ok && r.Unsupported {
		return scan.Errorf(scan.ErrUnsupported, "%v", err)
	}
	return scan.Errorf(scan.ErrAmbiguous, "%v", err)
}

// report passes on the notes of a layout, and the number of rows that it skips.
func report(j *core.Job, notes []string, skipped int) {
	for _, note := range notes {
		j.Note("%s", note)
	}
	j.Report.Losses.Add(formats.LostRows, int64(skipped))
}
