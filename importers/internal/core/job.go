// Package core is what the readers of all formats share: the options and the
// report of one reading, the attributes of nodes, and the way from a stream of
// bytes to a parser.
//
// A format's package exports a [Parser]. It reads [Reader.In], hands nodes and
// edges to [Reader.Feed], and reports a fault by aborting the input.
package core

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Header says whether an edge list starts with a row of column titles.
type Header int

// The choices of [Header], as package importers has them.
const (
	HeaderAuto Header = iota
	HeaderPresent
	HeaderAbsent
)

// Options holds the fields of importers.Options that concern a parser. They are
// documented there.
type Options struct {
	Format       formats.Format
	Name         string
	Encoding     string
	Delimiter    rune
	Header       Header
	Columns      [2]string
	NodeTable    string
	ColorAttr    string
	NameAttr     string
	Memory       formats.Bytes // the whole budget; 0 for none
	TmpDir       string
	Member       string
	LiteralNames bool
	Direction    graph.Direction
	TwoModes     bool
	KeepAll      bool
	Graph        string
}

// Report is what a reading has to tell, as importers.Report documents it.
type Report struct {
	Format    formats.Format
	NodeTable string
	Losses    formats.Losses
	Notes     []string
	// FromDOT says that all attributes were written for Graphviz.
	FromDOT bool
	// Nested names the attributes that have lists or objects of JSON among their values.
	Nested []string
	// PassedOver names what is neither read nor counted as a loss.
	PassedOver string
	// Restated is how many of the parallel edges are only the format's way to give
	// one edge, so that merging them loses nothing.
	Restated  int64
	Weighable string
	// Overruled says that the file states another direction than Options.Direction.
	Overruled bool
	// TwoModes says that the reader has heeded Options.TwoModes.
	TwoModes bool
	// OnDropped, if not nil, is told what the sink has dropped to make the graph
	// simple. It returns a note, or nothing.
	OnDropped func(graph.Dropped) (note string)
}

// Job is the reading of one graph, which may take several files.
type Job struct {
	Ctx   context.Context
	Sink  graph.Sink
	Table *graph.Table // the sink's
	Opts  Options
	Path  string // of the input, if that is a file
	// Open opens the files beside the input, such as the members of an archive. It is
	// nil for the file system.
	Open   func(path string) (io.ReadCloser, error)
	Report Report
	// ColorChosen says that the format's parser has seen to Options.ColorAttr.
	ColorChosen bool
	// Document goes to the table under Options.KeepAll. A parser may set its Name and
	// Strict; methods fill the rest.
	Document graph.Document

	columns    map[string]*graph.Column // those of the table, by name
	graphAttrs int
	choice     Choice
	nesting
}

// NewJob returns a job that fills sink.
func NewJob(ctx context.Context, sink graph.Sink, opts Options) *Job {
	return &Job{Ctx: ctx, Sink: sink, Table: sink.Table(), Opts: opts, columns: map[string]*graph.Column{}}
}

// Lose counts one loss of the given kind.
func (j *Job) Lose(what string) { j.Report.Losses.Add(what, 1) }

// LoseNamed is Lose for a thing that has a name, such as an element or a key. Call it
// in every branch that passes over something, so that nothing goes uncounted.
func (j *Job) LoseNamed(what, name string) { j.Report.Losses.AddNamed(what, 1, name) }

// Note tells the user of a guess or an oddity, unless it has been told already.
func (j *Job) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(j.Report.Notes, note) {
		j.Report.Notes = append(j.Report.Notes, note)
	}
}

// Finish does what is common to all formats once every file is read.
func (j *Job) Finish() error {
	if j.choice.seen == 0 && j.Report.Format != formats.MPG {
		j.choice.Next(j.Opts.Graph, j.Document.Name)
	}
	if err := j.choice.Err(j.Opts.Graph); err != nil && j.choice.seen > 0 {
		return err
	}
	tidies := !j.Opts.KeepAll || j.Opts.ColorAttr != "" // a whole document keeps its values as they are
	if tidies {
		j.dropNaNGroups()
	}
	if j.Opts.NameAttr != "" {
		note, err := NameBy(j.Table, j.Opts.NameAttr)
		if err != nil {
			return err
		}
		if note != "" {
			j.Note("%s", note)
		}
	}
	if j.Opts.ColorAttr != "" && !j.ColorChosen {
		if err := ColorBy(j.Table, j.Opts.ColorAttr); err != nil {
			return err
		}
	}
	if tidies && j.Report.Format != formats.MPG {
		j.tidyColors()
	}
	j.Report.FromDOT = j.Report.FromDOT && j.Report.NodeTable == ""
	j.finishDocument()
	return j.Sink.AddEdges(nil) // lets a sink with a budget see the finished table
}

// SetTable replaces the whole table, as the reader of a binary file does.
func (j *Job) SetTable(t *graph.Table) {
	*j.Table = *t.Clone()
	for _, c := range j.Table.Columns() {
		j.columns[c.Name()] = c
	}
}
