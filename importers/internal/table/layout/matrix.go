package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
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

// Entry is what a cell of a matrix says.
type Entry int

// The kinds of cell.
const (
	NoEntry Entry = iota // text that no matrix has
	Blank                // nothing
	Zero                 // that there is no edge
	One                  // that there is an edge
	Value                // the weight of an edge
)

// EntryOf returns what a cell of a matrix says.
func EntryOf(cell []byte) Entry {
	if len(cell) == 1 && cell[0]|1 == '1' {
		return Zero + Entry(cell[0]&1)
	}
	x, ok := scan.ParseFloat(cell)
	if !ok {
		x, ok = number(string(cell))
	}
	switch {
	case ok && x == 0, scan.IsOneOf(cell, "false"):
		return Zero
	case ok && x == 1, scan.IsOneOf(cell, "true", "x"):
		return One
	case ok, scan.IsOneOf(cell, "inf", "+inf", "-inf"):
		return Value
	case scan.IsOneOf(cell, "", "-", ".") || vocab.IsMissing(cell):
		return Blank
	}
	return NoEntry
}

// grid is one way to read a sample as a matrix, with its measures.
type grid struct {
	Grid
	names, labels []string   // of the columns and of the rows
	entries       [][]string // by row
	width         int
	faults        int  // cells that are no entries, and rows without a name
	numbers       int  // cells that are entries, and not blank
	cut           bool // the rows are wider than the sample

	bits      bool    // no entry is a Value
	hollow    bool    // the diagonal has no edge
	symmetric bool    // as far as the sample shows
	sparse    float64 // the part of the entries that are no edge
	full      bool    // some column has edges nearly throughout
}

// readAsGrid measures the rows as a matrix. It reports false if they cannot be one.
func readAsGrid(rows Rows, g Grid) (*grid, bool) {
	m := &grid{Grid: g, cut: rows[len(rows)-1].Cut}
	if g.ColumnNames {
		m.names = rows[0].Cells[min(g.NamesFrom, rows[0].length()):rows[0].length()]
		rows = rows[1:]
	}
	// Where no edge is written as 0, empty rows and columns are no part of the matrix.
	m.EmptyRows = !g.RowNames && !slices.ContainsFunc(rows, func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(cell string) bool { return EntryOf([]byte(cell)) == Zero })
	})
	end := rows.widest()
	for !m.EmptyRows && end > g.EntriesFrom+len(m.names) && rows.All(func(r Row) bool { return !r.has(end - 1) }) {
		end--
	}
	for _, r := range rows {
		if r.Filled() == 0 && !m.EmptyRows {
			continue
		}
		if g.RowNames {
			if !r.has(g.EntriesFrom - 1) {
				m.faults++
				continue
			}
			m.labels = append(m.labels, r.Cell(g.EntriesFrom-1))
		}
		entries := r.Cells[min(g.EntriesFrom, end, len(r.Cells)):min(end, len(r.Cells))]
		for _, cell := range entries {
			switch EntryOf([]byte(cell)) {
			case NoEntry:
				m.faults++
			case Zero, One, Value:
				m.numbers++
			}
		}
		if m.faults > 0 && (!g.RowNames || !g.ColumnNames) {
			return nil, false
		}
		if g.ColumnNames && !m.cut && r.length() > g.EntriesFrom+len(m.names) {
			return nil, false
		}
		m.entries, m.width = append(m.entries, entries), max(m.width, len(entries))
	}
	if g.NamesFrom < g.EntriesFrom && g.ColumnNames && m.width < len(m.names) && !m.cut && !m.explainsShortRows() {
		return nil, false // The first title is the corner's.
	}
	if g.ColumnNames {
		m.width = len(m.names)
	}
	m.RightAligned = len(m.entries) > 2 && !m.cut && m.isStaircase(-1)
	m.measure()
	return m, allDifferent(m.names) && allDifferent(m.labels)
}

// explainsShortRows reports whether every title may name a column although no row
// has an entry for each: the matrix is a triangle, or blanks hide its empty cells.
func (m *grid) explainsShortRows() bool {
	isStranger := func(label string) bool { return IsNumber(label) || !slices.Contains(m.names, label) }
	namesEachRow := len(m.labels) > 2 && slices.Contains(m.labels, m.names[0]) && !slices.ContainsFunc(m.labels, isStranger)
	return m.isStaircase(1) || m.ByBlanks && m.faults == 0 && namesEachRow
}

func allDifferent(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// isStaircase reports whether each row is longer than the one before by step.
func (m *grid) isStaircase(step int) bool {
	for i, row := range m.entries {
		if len(row) != len(m.entries[0])+i*step {
			return false
		}
	}
	return true
}

// at returns the entry in row i and column j.
func (m *grid) at(i, j int) string {
	if m.RightAligned {
		j -= m.width - len(m.entries[i])
	}
	if j < 0 || j >= len(m.entries[i]) {
		return ""
	}
	return m.entries[i][j]
}

func (m *grid) measure() {
	m.bits, m.hollow, m.symmetric = true, true, len(m.entries) > 1
	edges, inColumn := 0, make([]int, m.width)
	for i, row := range m.entries {
		shift := 0
		if m.RightAligned {
			shift = max(0, m.width-len(row))
		}
		for j := shift; j < min(m.width, shift+len(row)); j++ {
			entry := EntryOf([]byte(m.at(i, j)))
			if entry < One {
				continue
			}
			edges, inColumn[j] = edges+1, inColumn[j]+1
			m.bits, m.hollow = m.bits && entry == One, m.hollow && i != j
			m.symmetric = m.symmetric && (j >= len(m.entries) || m.at(i, j) == m.at(j, i))
		}
	}
	m.sparse = 1 - float64(edges)/float64(max(1, m.width*len(m.entries)))
	m.full = slices.ContainsFunc(inColumn, func(n int) bool { return 5*n > 4*len(m.entries) })
}

// looksLikeMatrix reports whether the entries of a square are unlike those of edges.
// Three rows of "u v weight" can be symmetric by chance.
func (m *grid) looksLikeMatrix() bool {
	return m.bits || m.hollow && len(m.entries) > 1 || m.width > 3 && (m.symmetric || m.sparse >= 0.3)
}

// isSquare reports whether there is a row for each column, as far as the sample shows.
func (m *grid) isSquare(whole bool) bool {
	const wide = 16 // No list of edges has so many columns of numbers.
	isRegular := m.cut || m.isStaircase(0) || m.isStaircase(1) || m.RightAligned || m.ColumnNames
	if whole {
		return isRegular && len(m.entries) == m.width
	}
	return isRegular && len(m.entries) <= m.width && m.width > wide
}

// matchNames says whether the names of the rows are those of the columns.
func (m *grid) matchNames() {
	known := map[string]bool{}
	for _, name := range m.names {
		known[name] = true
	}
	matches, spelled := 0, 0
	for i, label := range m.labels {
		if known[label] {
			matches++
		}
		if i < len(m.names) && isRespelling(m.names[i], label) {
			spelled++
		}
	}
	m.ByPosition = spelled == len(m.labels) && matches < spelled
	m.Square = matches == len(m.labels) || m.ByPosition
}

// MarginName is what pandas calls the sums of a cross table.
const MarginName = "All"

// hasMargins reports whether the last column has that name, and sums up each row.
func (m *grid) hasMargins() bool {
	if m.cut || !m.RowNames || len(m.names) < 3 || m.names[len(m.names)-1] != MarginName {
		return false
	}
	for i := range m.entries {
		sum := 0.0
		for j := range m.width - 1 {
			x, _ := number(m.at(i, j))
			sum += x
		}
		if total, _ := number(m.at(i, m.width-1)); math.Abs(total-sum) > 1e-9*math.Abs(sum) {
			return false
		}
	}
	return !m.bits
}

// isRespelling reports whether a column's name is a row's but for its case, or as R respells it.
func isRespelling(name, label string) bool {
	if name == "X"+strings.ReplaceAll(label, "+", ".") { // 1e+05
		return true
	}
	name, label = titleNoise().ReplaceAllString(plainDigits(name), ""), titleNoise().ReplaceAllString(plainDigits(label), "")
	return strings.EqualFold(name, label) || name == "X"+label || name == "V"+label && IsNumber(label)
}

// countsUp reports whether the names count up from 0 or 1.
func countsUp(names []string) bool {
	if len(names) == 0 || names[0] != "0" && names[0] != "1" {
		return false
	}
	first := int(names[0][0] - '0')
	for i, name := range names {
		if name != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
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
	isWord := func(name string) bool { return name != "" && !IsNumber(name) }
	hasWords := func(names []string) bool { return slices.ContainsFunc(names, isWord) }
	switch {
	case m.ColumnNames && m.RowNames:
		return d.convincesWithNames(m, hasWords(m.labels), hasWords(m.names))
	case m.width < 3:
		return false
	case m.ColumnNames && (slices.Contains(m.names, "") || !hasWords(m.names) && !countsUp(m.names)), m.RowNames && !hasWords(m.labels):
		return false
	}
	m.Square = m.isSquare(whole)
	if m.Square {
		return m.looksLikeMatrix()
	}
	return m.bits && m.width > 3 && len(m.entries) > 1 && len(m.entries[0]) == len(m.entries[1]) && m.sparse > 0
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
	case IsNumber(corner), slices.Contains(m.names, "") && !slices.Contains(m.labels, ""):
		return false
	case m.Square && len(m.labels) == 1 && !m.cut:
		return !fewerRows && corner == "" && !isOneShort
	case m.Square && wordLabels:
		return true
	case m.Square && !fewerRows:
		return m.looksLikeMatrix() || m.width > 3 && !isOneShort || d.rows[0].Cell(0) == "" && m.symmetric
	}
	// The rest are matrices of two modes, which a node table or a list could resemble.
	m.Square, m.ByPosition, m.Clash = false, false, countsUp(m.names) && countsUp(m.labels)
	switch {
	case m.width < 2 || len(m.labels) < 2 || isOneShort && !wordNames || !m.isStaircase(0) && m.ByBlanks:
		return false
	case corner == "" && wordLabels:
		return m.bits || m.sparse >= 0.1
	}
	return m.width > 2 && (m.bits || !m.full && m.sparse >= 0.3)
}

func shapeOfMatrix(d *decision) bool {
	if len(d.rows) > 3 && d.rows[0].Filled() == 1 && d.rows[0].Cell(0) == strconv.Itoa(d.rows[1:].Width()) && d.hints.Header == Unsaid {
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
	case m.Square && m.width == 3 && !m.RowNames && !m.ColumnNames:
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
	d.Shape, d.Grid, d.SecondMode = Matrix, m.Grid, secondMode(d.hints.TwoModes && !AllNumbers(m.labels))
	if rows := d.gridRows(); !m.ColumnNames && !m.RowNames {
		d.First = rows[0].Line
	}
	for i, names := range [][]string{m.labels, m.names} {
		d.Names[i].Whole = !d.hints.Literal && !slices.ContainsFunc(names, func(name string) bool { return !isWhole(name) })
	}
}
