package importers

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/importers/internal/archive"
	"github.com/mpgraph/mpgraph/importers/internal/collection"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/dot"
	"github.com/mpgraph/mpgraph/importers/internal/gdf"
	"github.com/mpgraph/mpgraph/importers/internal/gml"
	"github.com/mpgraph/mpgraph/importers/internal/nauty"
	"github.com/mpgraph/mpgraph/importers/internal/nodelink"
	"github.com/mpgraph/mpgraph/importers/internal/numbered"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/xmlgraph"
)

// parsers holds the parser of each format that is text.
var parsers = map[formats.Format]core.Parser{
	formats.DOT:          dot.Read,
	formats.GraphML:      xmlgraph.ReadGraphML,
	formats.GEXF:         xmlgraph.ReadGEXF,
	formats.EdgeList:     table.Read,
	formats.CSV:          table.Read,
	formats.TSV:          table.Read,
	formats.NCOL:         table.Read,
	formats.AdjList:      table.Read,
	formats.Matrix:       table.Read,
	formats.XGMML:        xmlgraph.ReadXGMML,
	formats.GDF:          gdf.Read,
	formats.GML:          gml.Read,
	formats.JSON:         nodelink.Read,
	formats.Pajek:        numbered.ReadPajek,
	formats.MatrixMarket: numbered.ReadMatrixMarket,
	formats.METIS:        numbered.ReadMETIS,
	formats.DIMACS:       numbered.ReadDIMACS,
	formats.Rudy:         numbered.ReadRudy,
	formats.Graph6:       nauty.Read,
	formats.Digraph6:     nauty.Read,
	formats.Sparse6:      nauty.Read,
}

// reading is the way from one input to the reader of its format.
type reading struct {
	*core.Job
	meter      *meter
	strict     bool
	moreTables []string
	report     *Report

	leaveOnDisk bool      // whether an .mpg file may stay where it lies
	stored      *mpg.File // the one that did
}

func newReading(ctx context.Context, sink graph.Sink, o Options, budget formats.Bytes) *reading {
	j := core.NewJob(ctx, sink, core.Options{
		Format: o.Format, Name: o.Name, Encoding: o.Encoding, Member: o.Member,
		Delimiter: o.Delimiter, Header: core.Header(o.Header), Columns: o.Columns, NodeTable: o.NodeTable, LiteralNames: o.LiteralNames,
		Direction: o.Direction, TwoModes: o.TwoModes,
		NameAttr: o.NameAttr, ColorAttr: o.readColorAttr(), TmpDir: o.TmpDir, Memory: budget, KeepAll: o.KeepAll, Graph: o.Graph,
	})
	j.Open = core.OpenFile
	return &reading{Job: j, meter: &meter{ctx: ctx, progress: o.Progress}, strict: o.Strict, moreTables: o.MoreNodeTables, report: &Report{keepsEdges: graph.WantedBy(sink).Keep, namesLosses: o.NameLosses}}
}

// file reads the graph at a path.
func (r *reading) file(path string) (*Report, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, public(r.Opts.Name, err)
	}
	defer core.CloseInput(file)
	r.Path = path
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return r.run(r.readFolder)
	}
	return r.stream(file)
}

// stream reads the graph that in holds.
func (r *reading) stream(in io.Reader) (*Report, error) {
	return r.run(func() error { return r.Unpack(r.Opts.Name, r.meter.watch(in), r.readContent) })
}

// run does all that comes before and after read.
func (r *reading) run(read func() error) (*Report, error) {
	name := r.Opts.Name
	if f := r.Opts.Format; f != "" && !slices.Contains(formats.Readable(), f) {
		return nil, public(name, scan.Errorf(ErrUnsupported, "cannot read the unknown format %q", f))
	}
	err := read()
	if err != nil {
		err = cmp.Or(r.Ctx.Err(), err) // a library may take the end of the context for damage
	}
	r.meter.report()
	if err == nil {
		err = r.checkTold()
	}
	if err == nil && r.stored == nil {
		err = r.finish()
	}
	r.report.add(r.Report)
	if err := cmp.Or(err, r.report.refuseLosses(r.strict)); err != nil {
		return nil, public(name, err)
	}
	return r.report, nil
}

// finish settles the nodes, once their table is read.
func (r *reading) finish() error {
	if err := r.readNodeTables(); err != nil {
		return err
	}
	colors := r.Table.Column(graph.AttrColor)
	err := r.Finish()
	if r.Opts.ColorAttr != "" {
		r.report.countRecolored(colors, r.Table)
	}
	return err
}

// readContent finds the format of an input, and hands it to that format's reader. No
// text format starts as a binary one does, whatever the user says.
func (r *reading) readContent(c *core.Content) error {
	marked, given := formats.Sniff(c.Head[:min(len(c.Head), 8)], false, ""), r.Opts.Format
	switch {
	case archive.IsTar(c.Head):
		return r.readTar(c)
	case archive.IsZip(c.Head):
		return r.readZip(c)
	case marked == formats.XLSX:
		return scan.Errorf(ErrBinary, "this is an old Excel file (.xls) or a workbook with a password; open it, and save it as .xlsx without one, or as CSV")
	case r.Opts.Member != "":
		return r.refuseMember()
	case marked == formats.MPG || given == formats.MPG:
		return r.readMPG(c)
	case marked == formats.Parquet || given == formats.Parquet || bytes.HasPrefix(c.Head, []byte("PARE\x15")):
		return r.readParquet(c)
	case marked == formats.NPY || given == formats.NPY:
		return r.readNPY(c)
	case given == formats.NPZ:
		return scan.Errorf(ErrMalformed, "this is no .npz file, which is a zip archive of arrays")
	case given == formats.XLSX:
		return scan.Errorf(ErrMalformed, "this is no Excel workbook")
	}
	r.meter.quiet.Store(true)
	parse := r.parserFor(c)
	return r.withTableLast(func() error {
		return c.Parse(func(text *core.Reader) {
			text.In.OnBlock = r.meter.report
			parse(text)
		})
	})
}

// parserFor returns the parser of a text, which may be the edges of a collection of graphs.
func (r *reading) parserFor(c *core.Content) core.Parser {
	path := r.Path
	if r.report.Member != "" {
		path = c.Name
	}
	if found := collection.Find(r.Job, path); found != nil {
		if parser := found.Parser(); parser != nil {
			return parser
		}
	}
	return parse
}

func parse(r *core.Reader) {
	r.Report.Format = r.Opts.Format
	if r.Report.Format == "" {
		r.Report.Format = sniff(r)
	}
	switch parser := parsers[r.Report.Format]; {
	case r.In.Err() != nil:
	case parser == nil:
		r.In.Fail(ErrUnsupported, "cannot read the format %s", r.Report.Format)
	default:
		parser(r)
	}
}

func sniff(r *core.Reader) formats.Format {
	head, whole := r.Head()
	format, hint := formats.Sniff(head, whole, r.Opts.Name), formats.ForPath(r.Opts.Name)
	switch {
	case whole && len(bytes.TrimSpace(head)) == 0 && (!hint.IsEdgeList() || hint != format):
		r.In.Malformed("the file is empty")
	case format == formats.MPG || hint == formats.MPG && format == formats.EdgeList:
		r.In.Malformed("this is no .mpg graph file; --from names another format")
	case r.Opts.Delimiter != 0 || r.Opts.Columns != [2]string{} || r.Opts.Header != core.HeaderAuto:
		if format == formats.METIS || format == formats.Graph6 || format == formats.Sparse6 {
			return formats.EdgeList
		}
	default:
		r.In.Abort(core.RefuseForeign(head, r.Opts.Name, format))
	}
	return format
}
