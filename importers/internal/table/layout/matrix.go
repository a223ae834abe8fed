package layout

import (
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// Grid says where the names and the entries of a matrix stand.
type Grid struct {
	// ColumnNames says that the first row names the columns, from its cell NamesFrom on.
	ColumnNames bool
	NamesFrom   int
	// RowNames says that the cell before EntriesFrom names each row.
	RowNames    bool
	EntriesFrom int
	// Square says that the rows stand for the same nodes as the columns.
	Square bool
	// ByPosition says that a column is the node of the row with its number,
	// although it is spelled otherwise. R turns 1 into X1, and "a b" into a.b.
	ByPosition bool
	// Clash says that rows and columns are different nodes that may have the same names.
	Clash bool
	// ByBlanks says that blanks cut the rows, so that an empty cell leaves no trace.
	ByBlanks bool
	// RightAligned says that a short row lacks its first entries, not its last.
	RightAligned bool
	// Width is the number of columns, or 0 if the sample does not show it.
	Width int
	// EmptyRows says that a row of empty cells is that of a node without edges.
	EmptyRows bool
	// Regular says that every row must have a cell for each column.
	Regular bool
	// Margins says that the last column and the row of that name hold sums.
	Margins bool
	// Told says that the user calls the table a matrix.
	Told bool
}

// grids returns the ways in which the sample can be read as a matrix, those with
// most names first.
func (d *decision) grids() (all []*grid) {
	rows := d.gridRows()
	if len(rows) == 0 {
		return nil
	}
	left := 0 // A sheet may have empty columns before the matrix.
	for left+2 < len(rows[0].Cells) && rows.All(func(r Row) bool { return !r.has(left) }) {
		left++
	}
	named := rows.keep(func(Row) bool { return true })
	ways := []Grid{
		{ColumnNames: true, NamesFrom: left + 1, RowNames: true, EntriesFrom: left + 1},
		{ColumnNames: true, NamesFrom: left, RowNames: true, EntriesFrom: left + 1},
		{ColumnNames: true, NamesFrom: left, EntriesFrom: left},
		{RowNames: true, EntriesFrom: left + 1},
		{},
	}
	if left > 0 {
		ways = append(ways, Grid{EntriesFrom: left})
	}
	if len(named) > 1 && named[0].has(left) && named[0].Cell(left) == named[1].Cell(left) {
		ways[0], ways[1] = ways[1], ways[0] // The first cell names a column, and is no corner.
	}
	for _, way := range ways {
		from := rows
		if way.RowNames || way.ColumnNames && rows[0].Filled() == 0 {
			from = named
		}
		if len(from) == 0 || d.hints.Header == No && way.ColumnNames || d.hints.Header == Yes && !way.ColumnNames {
			continue
		}
		way.ByBlanks = d.sample.byBlanks()
		if m, ok := readAsGrid(from, way); ok {
			all = append(all, m)
		}
	}
	return all
}

// gridRows returns the rows from the start of the table. A row of empty cells is
// among them, as it may be that of a node without edges.
func (d *decision) gridRows() Rows {
	if len(d.rows) == 0 {
		return nil
	}
	from := d.First
	if d.Skipped == 0 {
		from = 0
	}
	return slices.DeleteFunc(slices.Clone(d.sample.Rows), func(r Row) bool {
		namesColumn := r.Line > d.First && slices.Contains(d.rows[0].Cells, r.Cell(0))
		return r.Line < from || r.Filled() == 0 && len(r.Cells) < 2 || r.Comment && !namesColumn
	})
}

// convinces reports whether the sample is more likely this matrix than anything else.
func (d *decision) convinces(m *grid) bool {
	whole := d.sample.Whole
	isWord := func(name string) bool { return name != "" && !syntax.IsNumber(name) }
	hasWords := func(names []string) bool { return slices.ContainsFunc(names, isWord) }
	switch {
	case m.ColumnNames && m.RowNames:
		return d.convincesWithNames(m, hasWords(m.labels), hasWords(m.names))
	case m.width < leastMatrix:
		return false
	case m.ColumnNames && (slices.Contains(m.names, "") || !hasWords(m.names) && !countsUp(m.names)), m.RowNames && !hasWords(m.labels):
		return false
	}
	m.Square = m.isSquare(whole)
	if m.Square {
		return m.looksLikeMatrix()
	}
	return m.bits && m.width >= longRow && len(m.entries) > 1 && len(m.entries[0]) == len(m.entries[1]) && m.sparse > 0
}

func (d *decision) convincesWithNames(m *grid, wordLabels, wordNames bool) bool {
	corner := ""
	if m.NamesFrom == m.EntriesFrom {
		corner = d.rows[0].Cell(m.NamesFrom - 1)
	}
	if len(m.labels) == 0 && m.faults == 0 {
		m.Square = true
		return m.cut && corner == "" && m.NamesFrom == m.EntriesFrom
	}
	m.matchNames()
	isOneShort := m.NamesFrom < m.EntriesFrom
	fewerRows := d.sample.Whole && len(m.labels) < len(m.names)
	switch {
	case m.faults > 0:
		// The reader names the fault, if the names show that a matrix is meant.
		return m.Square && wordLabels && len(m.labels) > 1 && m.faults < m.numbers && len(m.labels) >= m.width-1
	case corner != "" && !slices.ContainsFunc(m.entries, func(row []string) bool { return len(row) > 0 }):
		return false // names alone, as in the adjacency lists of a star
	case syntax.IsNumber(corner), slices.Contains(m.names, "") && !slices.Contains(m.labels, ""):
		return false
	case m.Square && len(m.labels) == 1 && !m.cut:
		return !fewerRows && corner == "" && !isOneShort
	case m.Square && wordLabels:
		return true
	case m.Square && !fewerRows:
		return m.looksLikeMatrix() || m.width >= longRow && !isOneShort || d.rows[0].Cell(0) == "" && (m.symmetric || d.hints.Shape == Matrix || m.names[0] != "0") // pandas numbers columns from 0
	}
	// The rest are matrices of two modes, which a node table or a list could resemble.
	m.Square, m.ByPosition, m.Clash = false, false, countsUp(m.names) && countsUp(m.labels)
	switch {
	case m.width < 2 || len(m.labels) < 2 || isOneShort && !wordNames || !m.isStaircase(0) && m.ByBlanks:
		return false
	case corner == "" && wordLabels:
		return m.bits || m.sparse >= gappyMatrix
	}
	return m.width >= leastMatrix && (m.bits || !m.full && m.sparse >= sparseMatrix)
}

func shapeOfMatrix(d *decision) bool {
	if len(d.rows) > leastMatrix && d.rows[0].Filled() == 1 && d.rows[0].Cell(0) == strconv.Itoa(d.rows[1:].Width()) && d.hints.Header == Unsaid {
		below := *d
		below.Skipped++
		below.drop(1)
		if below.takeGrid() {
			below.Skipped-- // a size that matches is no loss
			*d = below
			return true
		}
	}
	return d.takeGrid()
}

// takeGrid makes the table a matrix if some way to read it as one convinces.
func (d *decision) takeGrid() bool {
	convincing := slices.DeleteFunc(d.grids(), func(m *grid) bool { return !d.convinces(m) })
	if len(convincing) == 0 {
		return false
	}
	m := convincing[0]
	if last := convincing[len(convincing)-1]; !m.Square && !m.ColumnNames && last.Square {
		m = last // without the empty columns before it
	}
	d.setGrid(m)
	isPlainIncidence := m.bits && m.ColumnNames && m.RowNames && !d.rows[0].has(0)
	switch {
	case d.hints.Shape == Matrix:
	case !m.Square && !isPlainIncidence:
		d.note("the table was read as a matrix that joins its rows to its columns; --from matrix confirms that, and --columns names two columns as the ends")
	case m.Square && m.width == leastMatrix && !m.RowNames && !m.ColumnNames:
		d.note("the three rows were read as a matrix; --from matrix confirms that, and --columns 1,2 reads them as edges")
	}
	return true
}

// takeAnyGrid chooses the way to read a table that the user calls a matrix. Where
// no way convinces, names are words, or follow an empty corner.
func (d *decision) takeAnyGrid() {
	if len(d.rows) == 0 || d.takeGrid() {
		return
	}
	all := slices.DeleteFunc(d.grids(), func(m *grid) bool { return m.faults > 0 })
	if len(all) == 0 {
		d.refuse("this is no matrix: beside the names of its rows and columns, which must all differ, it may only hold numbers and empty cells")
		return
	}
	m := all[len(all)-1]
	if first := all[0]; first.ColumnNames && first.RowNames && (!d.rows[0].has(0) || m.ColumnNames && m.width != len(m.entries) && first.width == len(first.entries)) {
		m = first
	}
	m.Square = !d.sample.Whole && len(m.entries) <= m.width || len(m.entries) == m.width
	if m.ColumnNames && m.RowNames {
		m.matchNames()
		m.Clash = countsUp(m.names) && countsUp(m.labels) && len(m.names) != len(m.labels) && (d.sample.Whole || !m.Square)
		m.Square = m.Square && !m.Clash
	}
	d.setGrid(m)
}

func (d *decision) setGrid(m *grid) {
	if !m.cut && (d.sample.Whole || !m.isStaircase(1)) {
		m.Width = m.width
	}
	m.Told, m.Margins = d.hints.Shape == Matrix, !d.hints.Literal && m.hasMargins()
	m.Regular = len(m.entries) > 1 && len(m.entries[0]) == len(m.entries[1]) || m.cut
	if d.hints.TwoModes {
		m.Square, m.ByPosition, m.Clash = false, false, true
	}
	d.Shape, d.Grid, d.SecondMode = Matrix, m.Grid, secondMode(d.hints.TwoModes && !syntax.AllNumbers(m.labels))
	if rows := d.gridRows(); !m.ColumnNames && !m.RowNames {
		d.First = rows[0].Line
	}
	for i, names := range [][]string{m.labels, m.names} {
		d.Names[i].Whole = !d.hints.Literal && !slices.ContainsFunc(names, func(name string) bool { return !syntax.IsWhole(name) })
	}
}
