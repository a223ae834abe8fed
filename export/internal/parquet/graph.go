package parquet

import (
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/table"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Format writes the edges, and the node table, as Parquet.
var Format = &fit.Format{Write: writeParquet, WriteNodes: writeParquetNodes, Fit: func(f *fit.Fitting) { table.FitCells(f, fit.AnyText) }}

// writeParquet writes a row for each edge, with the columns of a CSV file. The
// titles that are ours are in lower case, as pandas and NetworkX expect them.
func writeParquet(s *emit.Stream) {
	w, shape, names := NewWriter(s.Output()), table.EdgeColumnsOf(&s.Job), newParquetNames(s.Table)
	columns := make([]*Column, len(shape.Titles))
	for i, title := range shape.Titles[:shape.FirstAttr] {
		kind := graph.String
		if i < 2 {
			kind = names.kind
		}
		columns[i] = w.AddColumn(strings.ToLower(title), kind, title != "Id")
	}
	for attr, place := range shape.Place {
		if place >= 0 {
			columns[place] = w.AddColumn(parquetTitle(vocab.EdgePrefix, shape.Titles[place]), s.Plan.Attrs[attr].Kind, false)
		}
	}
	var written int64
	hasValues := len(columns) > 2
	for c := range s.Chunks {
		for row, e := range c.Ends {
			names.set(columns[0], e.U)
			names.set(columns[1], e.V)
			if hasValues {
				setParquetValues(s, columns, &shape, c, row)
			}
			w.EndRow()
		}
		written += int64(len(c.Ends))
		s.Progress()(written, s.Plan.Written)
		s.Fail(w.Err())
	}
	if s.Err == nil {
		s.Fail(w.Close())
	}
}

// setParquetValues sets all but the ends of the edge in a row of c.
func setParquetValues(s *emit.Stream, columns []*Column, shape *table.EdgeColumns, c *graph.EdgeChunk, row int) {
	if shape.Typed {
		columns[2].Set(graph.StringValue(table.DirectionTitle(s.Plan.IsDirected(c, row))))
	}
	if id := s.Plan.ID(c, row); id != "" {
		columns[shape.FirstAttr-1].Set(graph.StringValue(id))
	}
	for _, f := range c.FieldsWithDefaults(row) {
		if place := shape.Place[f.Attr]; place >= 0 {
			columns[place].Set(s.Plan.Value(f, &s.Scratch))
		}
	}
}

// writeParquetNodes writes a row for each node.
func writeParquetNodes(s *emit.Stream) {
	w, names := NewWriter(s.Output()), newParquetNames(s.Table)
	id := w.AddColumn("id", names.kind, true)
	titles, attrs := table.NodeColumns(&s.Job)
	values := make([]*Column, len(attrs))
	for i, attr := range attrs {
		values[i] = w.AddColumn(parquetTitle(vocab.NodePrefix, titles[1+i]), attr.Kind(), false)
	}
	rows := graph.NewRows(attrs, s.Graph.Order())
	for v := range s.Nodes {
		names.set(id, v)
		for i, value := range rows.Values(v) {
			values[i].Set(value)
		}
		w.EndRow()
		s.Fail(w.Err())
	}
	if s.Err == nil {
		s.Fail(w.Close())
	}
}

// parquetTitle puts a prefix before a title that readers would take for that of
// pandas' row labels.
func parquetTitle(prefix, title string) string {
	if title == "Unnamed: 0" || title == "...1" || strings.HasPrefix(title, "__index_level_") {
		return prefix + title
	}
	return title
}

// parquetNames writes the names of nodes: as integers if all are such, and else as text.
type parquetNames struct {
	kind    graph.Kind
	table   *graph.Table
	numbers []int64
	name    []byte
}

func newParquetNames(t *graph.Table) *parquetNames {
	n := &parquetNames{kind: graph.Int, table: t}
	var spelled []byte
	for v := range graph.Node(t.Len()) {
		n.name = t.AppendName(n.name[:0], v)
		number, err := strconv.ParseInt(chars.AsString(n.name), 10, 64)
		spelled = strconv.AppendInt(spelled[:0], number, 10)
		if err != nil || string(spelled) != string(n.name) {
			return &parquetNames{kind: graph.String, table: t}
		}
		if n.numbers == nil {
			n.numbers = make([]int64, t.Len())
		}
		n.numbers[v] = number
	}
	return n
}

func (n *parquetNames) set(c *Column, v graph.Node) {
	if n.kind == graph.Int {
		c.SetInt(n.numbers[v])
		return
	}
	n.name = n.table.AppendName(n.name[:0], v)
	c.SetText(n.name)
}
