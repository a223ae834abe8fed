package table

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// edgeReader reads a table with an edge in each row.
type edgeReader struct {
	*reader
	row     Row
	columns []*edgeColumn
	fields  *fields // nil where there is no fast path
	text    *text   // nil if the rows come from elsewhere
	dict    dictionary
	unused  string // the usual separators that stand in no end of the sample
}

// edgeColumn is a column with the key of its attribute, once that has a value.
type edgeColumn struct {
	values
	key  *scan.Key
	cell scan.Cell // for the fast path
}

func (r *reader) readEdges() {
	e := &edgeReader{reader: r, unused: r.unusedSeparators()}
	r.Feed.Reversed = r.Ends[0] > r.Ends[1]
	e.text, _ = r.rows.(*text)
	if e.text != nil && r.SecondMode == "" {
		e.fields = newFields(e.text, r.Layout)
	}
	r.watchDeclared()
	e.declareColumns()
	held := e.holdCountLine()
	for e.row = range r.data {
		e.addRow()
	}
	e.fields = nil
	if len(held) == 0 || !r.settleCountLine() {
		e.addHeld(held)
		r.checkFirstRow(r.Feed.Edges)
	}
	if r.Doubtful != nil && !r.settleHeader() {
		e.addHeld(layout.Rows{*r.Doubtful})
	}
}

// declareColumns gives the attributes the order of their titles, whichever of them
// has a value first.
func (e *edgeReader) declareColumns() {
	if !e.Feed.KeepsEdges() {
		return
	}
	for _, c := range e.Columns {
		if c.Role == layout.Attribute && !c.Untitled {
			e.Feed.Declare([]byte(c.Name), graph.None, graph.Value{})
		}
	}
}

// addHeld adds rows that were held back until the rest of the file showed them to be data.
func (e *edgeReader) addHeld(rows layout.Rows) {
	for _, row := range rows {
		e.row = Row{Cells: split.Cells(row)}
		e.addRow()
	}
	if e.Feed.KeepsEdges() && len(rows) > 0 && rows[0].Filled() > 1 {
		e.Note("line %d proved to be an edge only at the end of the file, and so comes last; --header no keeps it first", rows[0].Line)
	}
}

func (e *edgeReader) hasEnd(end int) bool {
	i := e.Ends[end]
	return i < len(e.row.Cells) && e.names.isName(&e.row.Cells[i], e.Names[end])
}

// hasArrow reports whether cell i is an arrow between two names, as in "a -> b".
func (e *edgeReader) hasArrow(i int) bool {
	cells := e.row.Cells
	return i+1 < len(cells) && e.text != nil && e.text.ByBlanks && !cells[i].Quoted && vocab.IsArrow(cells[i].Text) &&
		e.Ends == [2]int{0, 1} && e.Opts.Columns == [2]string{}
}

func (e *edgeReader) addRow() {
	hasSource, hasTarget := e.hasEnd(0), e.hasEnd(1)
	switch {
	case e.hasArrow(1):
		e.addChain()
	case e.isTotal(hasSource && hasTarget):
		e.skipped.totals++
	case hasSource && hasTarget:
		e.addEdge(e.Ends, graph.Unstated)
	case hasSource:
		e.addNode(0)
	case hasTarget:
		e.addNode(1)
	case e.hasData():
		e.Lose(formats.LostRowsWithoutNodes)
	}
}

// isTotal reports whether the row sums up the others. It starts with such a word,
// which is no node: the nodes are numbers, or the row lacks an end or has a dash for it.
func (e *edgeReader) isTotal(hasEnds bool) bool {
	first := &e.row.Cells[0]
	if !vocab.IsTotal(first.Text) || first.Quoted || len(e.row.Cells) < 3 || e.Opts.LiteralNames || e.Ends[0] == 0 && e.isNode(string(first.Text)) {
		return false
	}
	hasDash := e.Ends == [2]int{0, 1} && string(e.row.Cells[1].Text) == "-" && !e.row.Cells[1].Quoted && !e.isNode("-")
	return !hasEnds || hasDash || e.Names[0].Whole && e.Names[1].Whole && (e.ColumnAt(0).Role == layout.End || e.ColumnAt(0).Gaps)
}

// hasData reports whether the row has more than ends and syntax.
func (e *edgeReader) hasData() bool {
	for i := range e.row.Cells {
		c, column := &e.row.Cells[i], e.ColumnAt(i)
		if len(c.Text) > 0 && column.Role == layout.Attribute && !column.IsGap(c.Text) {
			return true
		}
	}
	return false
}

// addNode adds a row that has only one end.
func (e *edgeReader) addNode(end int) {
	c := &e.row.Cells[e.Ends[end]]
	e.touch(e.names.end(c, &e.Names, end))
	switch {
	case e.hasData():
		e.Lose(formats.LostHalfEdges)
	case !c.Quoted && bytes.ContainsAny(c.Text, e.unused):
		e.skipped.uncut.add(c.Text)
	}
}

// addChain adds the edges of a row such as "a -> b -> c". What follows the last name
// belongs to the last edge.
func (e *edgeReader) addChain() {
	if e.hasArrow(3) {
		e.Feed.Forget()
	}
	for i := 1; e.hasArrow(i); i += 2 {
		e.addEdge([2]int{i - 1, i + 1}, scan.DirectedIf(vocab.PointsRight(e.row.Cells[i].Text)))
	}
}

// addEdge adds the edge between two cells, with the attributes in the others. If it
// has a direction, an arrow stands between the two.
func (e *edgeReader) addEdge(ends [2]int, direction graph.Direction) {
	cells := e.row.Cells
	edge := scan.Edge{Source: e.names.end(&cells[ends[0]], &e.Names, 0), Direction: direction, Attrs: &e.attrs}
	edge.Target = e.names.end(&cells[ends[1]], &e.Names, 1)
	e.touch(edge.Source, edge.Target)
	e.attrs.Reset()
	e.fields.start(cells)
	for i := range cells {
		c := &cells[i]
		switch {
		case i == ends[0]:
			e.fields.name(i, c, e.Names[0])
		case i == ends[1]:
			e.fields.name(i, c, e.Names[1])
		case direction != graph.Unstated && (i < ends[1] || e.hasArrow(ends[1]+1)):
		case direction != graph.Unstated:
			e.setCell(&edge, i, i-ends[1]+1)
		case c.IsFilled():
			e.setCell(&edge, i, i)
		case i < len(e.columns) && e.columns[i].key != nil:
			e.fields.value(&e.attrs, i, c, e.columns[i])
		}
		e.fields.gap(c)
	}
	e.Feed.Add(edge)
}

// setCell gives the edge what cell i says, which belongs to the given column.
func (e *edgeReader) setCell(edge *scan.Edge, i, of int) {
	c, column := &e.row.Cells[i], e.column(of)
	switch {
	case column == nil:
	case column.Role == layout.Direction && directionNamed(c.Text) != graph.Unstated:
		edge.Direction = directionNamed(c.Text)
	case column.Role != layout.Ignored && column.Untitled && !c.Quoted && syntax.IsDictionary(c.Text) && e.setDictionary(c):
	default:
		if column.key == nil {
			column.key = e.keyOf(column)
		}
		e.Feed.Set(&e.attrs, column.key, column.parser(c), c.Text)
		e.fields.value(&e.attrs, i, c, column)
	}
}

func (e *edgeReader) keyOf(column *edgeColumn) *scan.Key {
	switch column.Role {
	case layout.Ignored:
		return e.Feed.UnusedKey()
	case layout.ID:
		column.bare = scan.AsText
		return e.Feed.IDKey()
	}
	key := e.Feed.Key([]byte(column.Name))
	key.Infers(!column.DecimalComma)
	return key
}

// column returns the reader of column i, or nil past the limit on attributes.
func (e *edgeReader) column(i int) *edgeColumn {
	if !e.Feed.WantsAttrs() {
		i = min(i, len(e.Columns)) // all further ones are dropped alike
	}
	for len(e.columns) <= i {
		if !e.In.WithinAttrLimit(len(e.columns) - 2) {
			return nil
		}
		c := e.ColumnAt(len(e.columns))
		e.columns = append(e.columns, &edgeColumn{values: newValues(c, c.Name == graph.WantedBy(e.Sink).Weight)})
	}
	return e.columns[i]
}

// settleHeader decides whether a doubtful header was one, now that all rows are read.
// It reports false if it was an edge, as the rows below have one of its names.
func (r *reader) settleHeader() bool {
	header := r.Doubtful
	if r.skipped.headers > 0 {
		return true
	}
	if len(header.Cells) == 2 && (r.isNode(header.Cells[0]) || r.isNode(header.Cells[1])) {
		return false
	}
	r.Note("%s", layout.HeaderNote(*header))
	r.Lose(formats.LostRows)
	return true
}
