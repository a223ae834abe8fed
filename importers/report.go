package importers

import (
	"errors"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Report says how a file was read.
type Report struct {
	Format formats.Format
	// Member is the file in an archive that was read, if the input is an archive.
	Member string
	// NodeTable is the path of the node table that was read, if any.
	NodeTable string
	// FromDOT says that all of the graph's attributes were written for Graphviz, as
	// the graph's own [graph.Document] does too.
	FromDOT bool
	// Nested names the attributes whose values are lists or objects in a JSON file.
	// With [Options.KeepEdges] the values tell that themselves; see [graph.JSONValue].
	Nested []string
	// Nodes and Edges are the order and the size of the simple graph. [Stream] leaves
	// them at 0, as only the sink knows them.
	Nodes int
	Edges int64
	// LeftOut counts the nodes that [Options.LargestComponent] and [Options.Steps] did
	// not keep. They are no loss, as that was asked for.
	LeftOut int
	// Renumbered has the nodes with their old names, if [Options.Numbering] replaced those.
	Renumbered *graph.Table
	// Recolored counts the nodes that had another colour before [Options.ColorAttr]
	// gave them theirs, or took it away.
	Recolored int
	// Dropped counts the self-loops and parallel edges, which Losses lists too.
	// With [Options.KeepEdges] none is dropped.
	Dropped graph.Dropped
	// Losses lists all that the file holds and the graph does not.
	Losses formats.Losses
	// PassedOver, if not empty, names a part of the file that is no data and so no
	// loss, such as the styles of a drawing. A copy of the graph would lack it.
	PassedOver string
	// Weighable, if not empty, names an attribute of the edges that was dropped and
	// holds numbers, so that [Options.Weight] could take it.
	Weighable string
	// Notes has a line for each guess that the reader made, and for each oddity
	// that it let pass. Show them to the user.
	Notes []string

	keepsEdges  bool
	namesLosses bool
	restated    int64                      // parallel edges that are the format's way to give one edge
	onDropped   func(graph.Dropped) string // returns a note if what was dropped casts doubt on the reader's guess
}

// AddDropped adds what a sink dropped to Dropped and to Losses. Where a format
// gives each edge twice by design, the second is no loss.
func (r *Report) AddDropped(d graph.Dropped) {
	if r.onDropped != nil {
		r.note(r.onDropped(d))
	}
	if !r.keepsEdges {
		r.Dropped.SelfLoops += d.SelfLoops
		r.Dropped.ParallelEdges += d.ParallelEdges
		r.Losses.Add(formats.LostSelfLoops, d.SelfLoops)
		r.Losses.Add(formats.LostParallelEdges, max(d.ParallelEdges-r.restated, 0))
	}
	r.restated, r.onDropped = 0, nil
}

// add takes over what the readers have found.
func (r *Report) add(found core.Report) {
	r.Format, r.NodeTable, r.FromDOT, r.PassedOver = found.Format, found.NodeTable, found.FromDOT, found.PassedOver
	r.Nested, r.restated, r.onDropped = found.Nested, found.Restated, found.OnDropped
	r.Notes, r.Weighable = append(r.Notes, found.Notes...), found.Weighable
	r.lose(found.Losses)
}

func (r *Report) lose(losses formats.Losses) {
	if !r.namesLosses {
		losses = losses.Unnamed()
	}
	r.Losses.Merge(losses)
}

// countRecolored compares the colours of t with those that it had before.
func (r *Report) countRecolored(before *graph.Column, t *graph.Table) {
	after := t.Column(graph.AttrColor)
	for v, color := range before.All() {
		if after.Get(v).String() != color.String() {
			r.Recolored++
		}
	}
}

// note adds a note, unless it is empty.
func (r *Report) note(text string) {
	if text != "" {
		r.Notes = append(r.Notes, text)
	}
}

func (r *Report) refuseLosses(strict bool) error {
	if strict && len(r.Losses) > 0 {
		return &formats.LossError{Losses: r.Losses}
	}
	return nil
}

// The kinds of fault in a file, for [errors.Is]. An [Error] may also wrap one of
// package formats or mpg, of the sink, of the context or of the system.
var (
	// ErrMalformed means that the file breaks its format or is cut off.
	ErrMalformed = scan.ErrMalformed
	// ErrUnsupported means a format, or a part of one, that is not read.
	ErrUnsupported = scan.ErrUnsupported
	// ErrLimit means that the file is past a limit stated in docs/reading.md.
	ErrLimit = scan.ErrLimit
	// ErrAmbiguous means that the file can be read in several ways, or not in the
	// way that the [Options] ask for.
	ErrAmbiguous = scan.ErrAmbiguous
	// ErrBinary means that the file is neither text nor of a binary format that is read.
	ErrBinary = scan.ErrBinary
)

// Error is a failure to read a file.
type Error struct {
	File  string // [Options.Name], or the path of the node table
	Line  int    // from 1; 0 if the fault lies in no one line
	Cause error
}

// Error returns one line of the form "file:line: cause".
func (e *Error) Error() string { return (*core.Error)(e).Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// public returns an error of the readers as an [Error] in the file of the given name.
func public(name string, err error) error {
	if placed, ok := errors.AsType[*Error](err); ok {
		return placed
	}
	if placed, ok := errors.AsType[*core.Error](core.InFile(name, err)); ok {
		return (*Error)(placed)
	}
	return nil
}
