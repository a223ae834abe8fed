package table

import (
	"math"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// NodeSource opens a node table, names it in the report, and calls read with its rows.
type NodeSource func(read func(*core.Reader, Rows)) error

func nodeFile(j *core.Job, path string) NodeSource {
	return func(read func(*core.Reader, Rows)) error {
		j.Report.NodeTable = path
		return j.ReadFile(path, func(r *core.Reader) { read(r, openNodeText(r)) })
	}
}

// ReadNodes adds the node table in a file to a graph that has been read.
func ReadNodes(j *core.Job, path string) error {
	return nodeFile(j, path)(ReadNodeRows)
}

// ReadNodeRows is ReadNodes for any source of rows.
func ReadNodeRows(r *core.Reader, rows Rows) {
	before := r.Table.Len()
	n := newNodeReader(r, rows, func(name string) bool {
		v, ok := r.Table.Lookup(name)
		return ok && int(v) < before
	})
	if n == nil {
		return
	}
	n.read()
	if added := r.Table.Len() - before; before > 0 && added > 0 && added == n.rowsRead-n.declared.Repeats {
		r.Note("the graph has none of the %d nodes in %s, such as %.40q, but others, such as %.40q; --node-table names another table",
			added, r.Report.NodeTable, r.Table.Name(graph.Node(before)), r.Table.Name(0))
	}
}

// readNodes reads a node table before the edges. It reports whether it has names
// that the edges must not respell, such as NA or 2.0.
func readNodes(r *core.Reader, rows Rows, isUsed func(name string) bool) (literal bool) {
	n := newNodeReader(r, rows, isUsed)
	if n == nil {
		return false
	}
	n.read()
	return n.hasOddNames
}

// nodeReader reads a table with a node and its attributes in each row.
type nodeReader struct {
	*core.Reader
	*layout.NodeLayout
	rows    Rows
	isUsed  func(name string) bool
	names   names
	columns []nodeColumn

	declared    core.Declarations
	rowsRead    int
	hasOddNames bool
	isRepeat    bool // an earlier row has the node of this one
}

type nodeColumn struct {
	values
	attr *graph.Column // nil unless it is an attribute of the nodes
}

// newNodeReader returns nil if the table is refused.
func newNodeReader(r *core.Reader, rows Rows, isUsed func(name string) bool) *nodeReader {
	if r.In.Err() != nil {
		return nil
	}
	l, err := layout.DecideNodes(rows.Sample(), layout.NodeHints{Literal: r.Opts.LiteralNames, IsUsed: isUsed})
	if err != nil {
		r.In.Malformed("%v", err)
		return nil
	}
	report(r.Job, l.Notes, l.Skipped)
	n := &nodeReader{Reader: r, NodeLayout: l, rows: rows, isUsed: isUsed, names: names{Reader: r}}
	for _, c := range l.Columns {
		column := nodeColumn{values: newValues(c, false)}
		if c.Role == layout.Attribute {
			column.attr = r.Column([]byte(c.Name))
		}
		n.columns = append(n.columns, column)
	}
	return n
}

func (n *nodeReader) read() {
	n.rows.SkipTo(n.First)
	notation := n.Columns[n.ID].Notation
	for row, ok := n.rows.Next(); ok; row, ok = n.rows.Next() {
		switch {
		case row.isEmpty(), row.Comment && !layout.IsTag(row.Cells[0].Text):
		case row.repeats(n.Header) && (!n.Own || len(row.Cells) > 1) && !n.isUsed(n.Header.Cell(n.ID)) && !n.Opts.LiteralNames:
			n.Note("rows that repeat the header of the node table were skipped")
		case n.isTotal(row):
			n.Note("the row %.40q of the node table was taken for totals and skipped; --literal-names reads it as a node", row.Cells[0].Text)
			n.Lose(formats.LostRows)
		case n.ID < len(row.Cells) && n.names.isName(&row.Cells[n.ID], notation):
			n.addNode(n.names.spell(&row.Cells[n.ID], notation), row)
		default:
			n.Lose(formats.LostRowsWithoutNodes)
		}
	}
	if n.declared.Repeats > 0 {
		n.Note("rows of the node table for a node that had one were merged: %d", n.declared.Repeats)
	}
}

func (n *nodeReader) addNode(name []byte, row Row) {
	v := n.Feed.Node(name)
	n.isRepeat = n.declared.Has(v)
	n.declared.Add(v)
	n.rowsRead++
	if !n.hasOddNames && (n.Own || !row.Cells[n.ID].Quoted) && len(name) > 0 {
		n.hasOddNames = vocab.IsMissing(name) || mayBeWhole(name) && syntax.IsRespelled(name)
	}
	for i := range row.Cells {
		c := &row.Cells[i]
		if !c.IsFilled() || i == n.ID {
			continue
		}
		if i >= len(n.columns) {
			n.In.Malformed("this row has more cells than the header's %d; put a cell in quotes if it holds the delimiter", len(n.columns))
			return
		}
		column := &n.columns[i]
		if column.attr.Kind() == graph.String && (!column.Gaps || !column.IsGap(c.Text)) {
			n.store(column.attr, v, scan.Datum{Text: c.Text})
			continue
		}
		if column.attr != nil && column.attr.Kind() != graph.String && !column.DecimalComma && !c.IsText() && !n.isRepeat {
			if number := scan.UsualNumber(c.Text); number.Kind() != graph.None { // the usual case of what follows
				n.Set(column.attr, v, number)
				continue
			}
		}
		d, ok := column.parser(c)(c.Text)
		switch {
		case !ok:
		case column.attr.Kind() == graph.String:
			n.store(column.attr, v, scan.Datum{Text: c.Text})
		case column.attr != nil:
			n.store(column.attr, v, d)
		case column.Role == layout.GraphAttribute:
			if old := n.Table.Attr(column.Name); old.Kind() != graph.None && old != d.Kept() {
				n.LoseNamed(formats.LostRepeatedValues, column.Name)
			}
			n.SetGraphAttr(column.Name, d.Kept())
		case column.Name != "":
			n.LoseNamed(formats.LostNodeAttrs, column.Name)
			column.Name = "" // it counts once
		}
	}
}

// store gives v a value. If an earlier row has given it another, that is lost.
func (n *nodeReader) store(c *graph.Column, v graph.Node, d scan.Datum) {
	if !n.isRepeat {
		n.Store(c, v, d)
		return
	}
	old := c.Get(v)
	before := old.String()
	n.Store(c, v, d)
	if old.Kind() != graph.None && before != c.Get(v).String() {
		n.LoseNamed(formats.LostRepeatedValues, c.Name())
	}
}

// isTotal reports whether a row sums up those above. It starts with such a word,
// which no edge names, and has no other words. Beside that the word cannot be a
// name, or a number is a sum or stands among text.
func (n *nodeReader) isTotal(row Row) bool {
	first := &row.Cells[0]
	if !vocab.IsTotal(first.Text) || first.Quoted && n.Own || n.Opts.LiteralNames || n.isUsed(string(first.Text)) {
		return false
	}
	found := !n.Own && (n.Columns[n.ID].Whole || !row.has(n.ID))
	for i := 1; i < min(len(row.Cells), len(n.columns)); i++ {
		c, column := &row.Cells[i], &n.columns[i]
		if len(c.Text) == 0 || vocab.IsMissing(c.Text) && !n.Own {
			continue
		}
		d, _ := column.parser(c)(c.Text)
		if kind := d.Value.Kind(); kind != graph.Int && kind != graph.Float {
			return false
		}
		found = found || column.attr.Kind() == graph.String || isSumOf(column.attr, d.Value.Float())
	}
	return found
}

func isSumOf(column *graph.Column, total float64) bool {
	sum := 0.0
	for _, value := range column.All() {
		sum += value.Float()
	}
	return column.Count() > 1 && total != 0 && math.Abs(sum-total) <= 1e-6*math.Abs(total)
}
