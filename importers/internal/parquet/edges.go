package parquet

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/parquet/file"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// edgeReader reads the files that hold the edges of one graph.
type edgeReader struct {
	*core.Reader
	// The first file that has rows decides for all.
	layout *layout.Layout
	titles []string

	hasNodeTable bool
	nodes        []graph.Node
	entries      [2][]graph.Node // the nodes of the used entries of the ends' dictionaries
}

func (e *edgeReader) read(s *source) error {
	columns, lists := s.columns()
	titles, rows, err := s.sample(columns)
	if err != nil {
		return err
	}
	if err := e.refuseListedEnds(s, titles, lists); err != nil {
		return err
	}
	sample := table.TitledSample(titles, rows, int64(len(rows)) == s.Rows)
	l, err := e.decide(sample)
	if err != nil {
		return err
	}
	if l.Shape != layout.Edges {
		e.Report.Losses.AddNamed(formats.LostEdgeAttrs, int64(len(lists)), lists...)
		table.ReadRows(e.Reader, newTextRows(e.In, s, columns, sample), nil)
		return cmp.Or(e.In.Err(), readNodesFirst(e.Job, func(name string) bool { return slices.Contains(titles, name) }))
	}
	if !e.hasNodeTable {
		e.hasNodeTable = true
		isUsed := func(name string) bool {
			return slices.ContainsFunc(rows, func(cells []string) bool { return cells[l.Ends[0]] == name || cells[l.Ends[1]] == name })
		}
		if err := readNodesFirst(e.Job, isUsed); err != nil {
			return err
		}
	}
	d := e.newDecoder(s, columns, l)
	if len(lists) > 0 {
		e.Note("columns that hold lists or maps were dropped: %s", scan.QuotedList(lists))
		for _, title := range lists {
			e.Feed.DropNamed(title)
		}
		d.losesAll = true
	}
	if e.In.Err() != nil {
		return e.In.Err()
	}
	// Many batches keep the sink busy while a large page is unpacked.
	const fewBatches, manyBatches, ampleMemory = 4, 32, 256 * formats.MiB
	if s.Rows < manyBatches*batchRows || e.Opts.Memory > 0 && e.Opts.Memory < ampleMemory {
		return d.run(fewBatches, e.add)
	}
	if err := s.Charge(2 * manyBatches * batchBytes); err != nil {
		return err
	}
	return d.run(manyBatches, e.add)
}

// refuseListedEnds refuses a file in which a column of lists has the title or the
// place of an end. Without it, other columns would pass for the ends.
func (e *edgeReader) refuseListedEnds(s *source, titles, lists []string) error {
	areNamed := func(titles []string) bool { return layout.FindPlainHeader(layout.Rows{{Cells: titles}}, false) == 0 }
	if len(lists) == 0 || e.Opts.Columns != [2]string{} || areNamed(titles) {
		return nil
	}
	comesEarly := slices.ContainsFunc(s.Columns[:min(len(s.Columns), 2)], func(c *file.Column) bool { return c.Repeated })
	if !comesEarly && !areNamed(slices.Concat(titles, lists)) {
		return nil
	}
	return scan.Errorf(scan.ErrAmbiguous, "the ends of the edges seem to be in %s, which holds lists; give each edge a row, as explode does in pandas and Polars, or name other ends with --columns", scan.QuotedList(lists))
}

// decide returns the layout of a file. A later file has the ends of the first.
func (e *edgeReader) decide(sample layout.Sample) (*layout.Layout, error) {
	titles := sample.Rows[0].Cells
	if e.layout != nil && e.layout.Shape != layout.Edges {
		return nil, scan.Errorf(scan.ErrUnsupported, "the file before this one holds a matrix, which must be in one file")
	}
	if e.layout != nil && slices.Equal(titles, e.titles) {
		return e.layout, nil
	}
	if len(titles) < 2 {
		return nil, scan.Errorf(scan.ErrAmbiguous, "a table of edges needs two columns for their ends, and the file has only %s; to read a node table, name it with --node-table", scan.QuotedList(titles))
	}
	job, decides := e.Job, e.layout == nil && len(sample.Rows) > 1
	if !decides {
		job = core.NewJob(e.Ctx, e.Sink, e.Opts) // whose notes are not told
	}
	if e.layout != nil {
		for end, at := range e.layout.Ends {
			i := slices.Index(titles, e.titles[at])
			if i < 0 {
				return nil, scan.Errorf(scan.ErrMalformed, "the file lacks the column %.40q, which holds ends of edges in the files before it", e.titles[at])
			}
			job.Opts.Columns[end] = strconv.Itoa(i + 1)
		}
	}
	l, err := table.EdgeColumns(job, sample)
	if err != nil {
		return nil, err
	}
	if max(l.Ends[0], l.Ends[1]) >= len(titles) {
		return nil, scan.Errorf(scan.ErrAmbiguous, "--columns names a column that the file lacks; it has %s", scan.QuotedList(titles))
	}
	if decides {
		e.layout, e.titles = l, titles
	}
	return l, nil
}

// newDecoder gives each column its task, and tells the sink of the attributes.
func (e *edgeReader) newDecoder(s *source, columns []*column, l *layout.Layout) *decoder {
	d := &decoder{source: s, wanted: graph.WantedBy(e.Sink), text: s.newTextLimit(), secondMode: l.SecondMode, hasDirection: e.Opts.Direction != graph.Unstated}
	d.ends = [2]*column{columns[l.Ends[0]], columns[l.Ends[1]]}
	d.read = slices.Clone(d.ends[:])
	for i, c := range columns {
		c.role, c.name = l.ColumnAt(i).Role, l.ColumnAt(i).Name
		switch {
		case slices.Contains(d.ends[:], c):
			c.role = layout.End
		case c.role == layout.End || c.role == layout.Ignored && !c.isIndex(), c.role == layout.Direction && c.kind != graph.String && c.stored != nil:
			// What would be syntax in a text is data here.
			c.role, c.name = layout.Attribute, c.title
		case c.isIndex() && c.role != layout.ID:
			c.role = layout.Ignored
		}
		if c.role == layout.Attribute {
			e.Feed.Declare([]byte(c.name), c.kind, graph.Value{})
		}
		if c.role == layout.Attribute && !d.wants(c) {
			e.Feed.Drop(new(scan.Attrs), e.Feed.Key([]byte(c.name))) // so that a loss has its name
		}
		switch {
		case c.role == layout.End || c.role == layout.Ignored || c.role == layout.ID && !d.wanted.Keep:
		case c.role == layout.Direction || d.wants(c):
			d.read = append(d.read, c)
		case c.stored == nil:
			d.dropped = append(d.dropped, c)
		case c.stored.Required:
			d.losesAll = true
		default:
			c.Reader = s.ReadPresence(c.stored)
			d.dropped = append(d.dropped, c)
		}
	}
	return d
}

// add passes a batch to the sink.
func (e *edgeReader) add(b *batch) (err error) {
	if e.nodes, err = e.Table.InternBatch(e.nodes[:0], &b.names, 0, b.names.Len()); err != nil {
		return err
	}
	nodes, start := e.nodes, 0
	if len(b.listed) > 0 {
		e.addListedEnds(b, nodes)
		nodes = nil
	}
	for _, lone := range append(b.lone, len(nodes)) {
		for i := start; i < lone; i += 2 {
			b.edges.Ends = append(b.edges.Ends, graph.Edge{U: nodes[i], V: nodes[i+1]})
		}
		start = lone + 1
	}
	e.Feed.Edges += int64(len(b.edges.Ends))
	e.Feed.Directed += b.directed
	e.Feed.Attributed += b.attributed
	e.Report.Losses.Add(formats.LostRowsWithoutNodes, b.empty)
	e.Report.Losses.Add(formats.LostHalfEdges, b.halves)
	if len(b.lone) > 0 {
		e.Note("rows that lack one end were read as a node without that edge")
	}
	if err := e.Ctx.Err(); err != nil {
		return err
	}
	if e.Feed.WantsAttrs() {
		return e.Sink.(graph.RecordSink).AddRecords(&b.edges)
	}
	return e.Sink.AddEdges(b.edges.Ends)
}
