// Package importers reads graphs in every format of package formats.
//
// A reader finds the format, the compression and the text encoding by itself,
// and takes files as other tools and people write them. What a simple undirected
// graph cannot hold is dropped and counted in a [Report]; where a file leaves
// real doubt, the [Error] names the flag of the mpgraph command that settles it,
// and each such flag is a field of [Options].
//
// [Open] takes any file within a memory budget, and keeps edges that outgrow it on
// disk. [Read] and [ReadFile] make a graph in memory, and [Stream] fills a sink of
// the caller's own. The readers stream: beside the graph they hold a few MiB,
// whatever the size of the file. docs/reading.md says what each format may
// contain.
package importers

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
)

// Header says whether an edge list starts with a row of column titles.
type Header int

// The choices of [Header].
const (
	HeaderAuto    Header = iota // go by the content
	HeaderPresent               // there is a header, whatever its titles
	HeaderAbsent                // every row is data: no header, title or count line
)

// Options adjusts reading. The zero value is ready for use.
type Options struct {
	// Format is the format to read. By default the content and the extension of
	// Name decide.
	Format formats.Format
	// Name stands for the input in errors. [ReadFile] sets it to the path.
	Name string
	// Encoding names the text encoding, such as "latin1" or "shift_jis". A byte
	// order mark outranks it.
	Encoding string
	// Member names the file in an archive, or the sheet of a workbook, that holds
	// the edges. It is needed only where several could be meant.
	Member string

	// Delimiter separates the columns of an edge list. A blank stands for any
	// run of blanks and tabs, and 0 leaves it to the content.
	Delimiter rune
	// Header says whether an edge list has a header.
	Header Header
	// Columns names the two columns of an edge list that hold the ends, both by
	// their titles or both by their numbers from 1.
	Columns [2]string
	// NodeTable is the path of a table with a row of attributes for each node. For
	// an edge list, [ReadFile] takes the one at [formats.NodeTablePath] by default.
	NodeTable string
	// MoreNodeTables are read after NodeTable, in order. A later value replaces an earlier one.
	MoreNodeTables []string
	// LiteralNames takes the names in a table as they are written: among numbers,
	// 2.0 is then not 2, and NA is a node.
	LiteralNames bool
	// Direction, unless it is [graph.Unstated], is that of every edge, whatever the
	// file says. A directed edge leads from its first end to its second.
	Direction graph.Direction
	// TwoModes says that the two ends in a table are different kinds of node, so that
	// equal names are not one node. The names of the second kind get the prefix "b",
	// or "b:" if those of the first are not numbers.
	TwoModes bool

	// NameAttr names the node attribute that gives the nodes their names.
	NameAttr string
	// ColorAttr names the node attribute to copy, as text, to [graph.AttrColor].
	ColorAttr string

	// KeepEdges gives the graph its [graph.Records]: the edges as the file lists
	// them, with direction, self-loops, repeats, ids and attributes.
	KeepEdges bool
	// KeepAll is KeepEdges and all else that the file holds, as a [graph.Document]: the
	// graph's name, its clusters, further graphs, and the format's own looks and extras.
	KeepAll bool
	// Graph picks one of the graphs in a file, by its number from 1 or else by its
	// name. The others are then no loss. By default the first is read.
	Graph string
	// Weight names the edge attribute that gives the graph its [graph.Weights].
	// The weights of parallel edges are added up, and a missing one is 1.
	Weight string
	// Where keeps only the edges that meet these conditions, and needs KeepEdges. It is
	// [transform.Edges] as the first step, but [Open] then sorts only the edges that stay.
	Where []transform.Condition
	// LargestComponent keeps only the component with the most nodes.
	LargestComponent bool
	// NodeValues gives the nodes attributes from files of one value a line, in the
	// order of Numbering. ColorAttr may name one of them.
	NodeValues []NodeValues
	// Steps are then applied in order. What they drop is no loss.
	Steps []transform.Step
	// Numbering puts the nodes that are left in order, and may replace their names.
	Numbering Numbering

	// Strict turns any loss into a [*formats.LossError].
	Strict bool
	// NameLosses fills [formats.Loss.Names]. Without it, losses of the same kind and
	// count are equal.
	NameLosses bool
	// TmpDir is the folder for temporary files: the edges that outgrow a budget, and
	// the copy of an archive or a binary file that comes compressed or through a
	// pipe. The default is [os.TempDir].
	TmpDir string
	// Progress, if not nil, is told from time to time how many bytes of the input
	// have been read, and how many it has: 0 if that is not known.
	Progress func(done, total int64)
}

func (o Options) edgeOptions() graph.EdgeOptions {
	return graph.EdgeOptions{Keep: o.KeepEdges || o.KeepAll, Weight: o.Weight}
}

// Read reads a graph into memory. It does not use r after it has returned.
// [graph.As] finds the records and weights of the result, if they were asked for.
func Read(ctx context.Context, r io.Reader, opts Options) (*graph.Memory, *Report, error) {
	return inMemory(ctx, opts, func(in *reading) (*Report, error) { return in.stream(r) })
}

// ReadFile is [Read] for the graph in a file.
func ReadFile(ctx context.Context, path string, opts Options) (*graph.Memory, *Report, error) {
	opts.Name = cmp.Or(opts.Name, path)
	return inMemory(ctx, opts, func(in *reading) (*Report, error) { return in.file(path) })
}

func inMemory(ctx context.Context, opts Options, fill func(*reading) (*Report, error)) (*graph.Memory, *Report, error) {
	builder := graph.NewRecordBuilder(graph.NewTable(0), opts.edgeOptions())
	report, err := fill(newReading(ctx, builder, opts, 0))
	if err != nil {
		return nil, nil, err
	}
	g, err := build(ctx, builder, opts, report)
	if err != nil {
		return nil, nil, public(opts.Name, err)
	}
	return g, report, nil
}

func build(ctx context.Context, builder *graph.RecordBuilder, opts Options, report *Report) (*graph.Memory, error) {
	whole, dropped, err := builder.Build(ctx)
	if err != nil {
		return nil, err
	}
	report.AddDropped(dropped)
	g, err := opts.applySteps(ctx, &transform.Runner{TmpDir: opts.TmpDir}, whole, report)
	if err != nil {
		return nil, err
	}
	if simple, ok := g.(*graph.Memory); ok {
		return simple, nil
	}
	return graph.LoadWeighted(ctx, g)
}

// Stream reads a graph into a sink, whose table must be empty. After an error the
// sink holds a part of the graph, and is of no use.
//
// Only the sink can count self-loops and parallel edges. Pass its count to
// [Report.AddDropped]; a strict caller then looks at the losses once more.
//
// The sink also decides what is kept of the edges; see [graph.RecordSink]. Options
// that ask for anything else, for the largest component or for steps, are an error.
func Stream(ctx context.Context, r io.Reader, sink graph.Sink, opts Options) (*Report, error) {
	if err := checkSink(sink, opts); err != nil {
		return nil, err
	}
	return newReading(ctx, sink, opts, 0).stream(r)
}

// StreamFile is [Stream] for the graph in a file.
func StreamFile(ctx context.Context, path string, sink graph.Sink, opts Options) (*Report, error) {
	if err := checkSink(sink, opts); err != nil {
		return nil, err
	}
	opts.Name = cmp.Or(opts.Name, path)
	return newReading(ctx, sink, opts, 0).file(path)
}

func checkSink(sink graph.Sink, opts Options) error {
	switch wanted := graph.WantedBy(sink); {
	case sink.Table().Len() > 0:
		return errors.New("importers: the sink has nodes already")
	case opts.edgeOptions().Keep && !wanted.Keep || opts.Weight != "" && opts.Weight != wanted.Weight:
		return errors.New("importers: the sink does not take the records or weights that the options ask for")
	case opts.hasSteps():
		return errors.New("importers: a sink cannot be given the largest component or other steps; use Open or Read")
	}
	return nil
}
