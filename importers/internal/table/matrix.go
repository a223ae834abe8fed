package table

import (
	"bytes"
	"hash/maphash"
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// matrixReader reads an adjacency matrix. Only its last row shows whether it is
// symmetric, so the entries wait in a spool until then.
//
// Rows and columns have places. The columns have the first ones, and a row has that
// of its column, or a further one if it has none.
type matrixReader struct {
	*reader
	layout.Grid
	nodes   []graph.Node // by place
	columns map[graph.Node]int
	width   int
	height  int
	first   int  // how many entries the first row has
	hasSums bool // the last column holds totals
	shared  bool // some row has the place of a column
	isFull  bool // no row so far is short

	spool    entrySpool
	weighted bool
	// above and below say whether anything is written on each side of the diagonal.
	above, below bool
	// imbalance sums a hash of each entry, with a sign for its side of the diagonal.
	imbalance uint64
	seed      maphash.Seed
	weight    []byte
	// rounder holds the entries of the lower half that stand in for those of the upper.
	rounder map[[2]int]string
}

func (r *reader) readMatrix() {
	m := &matrixReader{reader: r, Grid: r.Grid, seed: maphash.MakeSeed(), isFull: true, width: r.Grid.Width, spool: entrySpool{dir: r.Opts.TmpDir}}
	defer m.spool.close()
	named := !m.ColumnNames
	for row, ok := r.rows.Next(); ok; row, ok = r.rows.Next() {
		switch {
		case row.Comment && (!named || !m.RowNames || !m.isTagged(row)):
		case row.isEmpty() && (!m.EmptyRows || !named || len(row.Cells) < 2 || m.Square && m.height >= m.width && m.height > 0):
		case !named:
			m.readNames(row)
			named = true
		default:
			m.readRow(row)
		}
	}
	if r.In.Err() == nil && m.isComplete() {
		m.addEdges()
	}
}

// isTagged reports whether a row that starts as a comment does has a column's name.
func (m *matrixReader) isTagged(row Row) bool {
	return len(row.Cells) > m.EntriesFrom && m.isNode(string(row.Cells[0].Text))
}

// byPosition reports whether each row stands for the column with its number.
func (m *matrixReader) byPosition() bool {
	return m.Square && (m.ByPosition || !m.ColumnNames || !m.RowNames)
}

func (m *matrixReader) isSum(c *split.Cell) bool {
	return !c.Quoted && !m.Opts.LiteralNames && vocab.IsTotal(c.Text)
}

func (m *matrixReader) readNames(row Row) {
	names := row.Cells[min(m.NamesFrom, len(row.Cells)):]
	for len(names) > 0 && !names[len(names)-1].IsFilled() {
		names = names[:len(names)-1]
	}
	if len(names) > 0 && (m.isSum(&names[len(names)-1]) || m.Margins) {
		names, m.hasSums = names[:len(names)-1], true
		m.skipped.totals++
	}
	m.width, m.columns = len(names), map[graph.Node]int{}
	if m.ByPosition || !m.Feed.Charge(32*len(names), "the columns of the matrix") {
		return
	}
	for i := range names {
		var v graph.Node
		if m.Clash {
			v = m.names.ofSecondMode(m.names.spell(&names[i], m.Names[1]))
		} else {
			v = m.names.node(&names[i], m.Names[1])
		}
		if _, twice := m.columns[v]; twice {
			m.In.Malformed("two columns of the matrix are named %.40q", names[i].Text)
		}
		m.columns[v], m.nodes = i, append(m.nodes, v)
	}
}

func (m *matrixReader) readRow(row Row) {
	if m.RowNames && !row.has(m.EntriesFrom-1) {
		m.In.Malformed("this row of the matrix has no name")
		return
	}
	if m.RowNames && (m.isSum(&row.Cells[m.EntriesFrom-1]) || m.Margins && string(row.Cells[m.EntriesFrom-1].Text) == layout.MarginName) {
		m.skipped.totals++
		return
	}
	if m.isRemark(row) {
		m.Note("%.40q, below the matrix, was taken for a remark and skipped; give a node a row and a column", row.Cells[m.EntriesFrom-1].Text)
		m.Lose(formats.LostRows)
		return
	}
	entries := m.entriesOf(row)
	place, shift := m.place(row), 0
	if m.RightAligned {
		shift = m.width - len(entries)
	}
	m.height++
	for i := range entries {
		m.readEntry(place, shift+i, entries[i].Text)
	}
}

// isRemark reports whether a row without entries comes after each column has had its row.
func (m *matrixReader) isRemark(row Row) bool {
	if !m.RowNames || !m.ColumnNames || !m.shared || m.height != m.width || len(m.nodes) != m.width {
		return false
	}
	entries := Row{Cells: row.Cells[m.EntriesFrom:]}
	return entries.isEmpty()
}

// entriesOf returns the cells of a row that are entries, and fails if they do not fit.
func (m *matrixReader) entriesOf(row Row) []split.Cell {
	entries := row.Cells[min(m.EntriesFrom, len(row.Cells)):]
	if !m.ColumnNames && m.Width == 0 && (m.height == 0 || m.Square && len(entries) == m.height+1 && m.width == m.height) {
		m.width = len(entries) // A lower triangle grows with each row.
	}
	for len(entries) > m.width && (!entries[len(entries)-1].IsFilled() || m.hasSums && len(entries) == m.width+1) {
		entries = entries[:len(entries)-1]
	}
	if m.height == 0 {
		m.first = len(entries)
	}
	switch {
	case len(entries) > m.width:
		m.In.Malformed("this row of the matrix has %d entries for %d columns", len(entries), m.width)
		return nil
	case len(entries) < m.width && m.isFull && m.height > 1 && m.Regular:
		m.In.Malformed("this row of the matrix has %d entries for %d columns; is the file cut off?", len(entries), m.width)
	case m.ByBlanks && (!m.isFull || len(entries) < m.width) && !m.fitsTriangle(len(entries)):
		m.In.Malformed("the matrix has empty cells, and blanks do not show in which columns; write 0 for no edge, or separate the cells with commas")
	}
	m.isFull = m.isFull && len(entries) == m.width
	return entries
}

// fitsTriangle reports whether a row of so many entries is the next one of a
// triangle, with or without its diagonal.
func (m *matrixReader) fitsTriangle(entries int) bool {
	if m.RightAligned {
		return m.first >= m.width-1 && entries == m.first-m.height
	}
	return m.first <= 1 && entries == m.first+m.height
}

// place returns the place of a row, and gives it its node.
func (m *matrixReader) place(row Row) int {
	if m.byPosition() && m.ColumnNames && !m.RowNames {
		m.shared = true
		return m.height
	}
	var v graph.Node
	if m.RowNames {
		v = m.names.node(&row.Cells[m.EntriesFrom-1], m.Names[0])
	} else {
		v = m.Feed.Node(strconv.AppendInt(nil, int64(m.height+1), 10))
	}
	if place, ok := m.columns[v]; ok {
		m.shared = true
		return place
	}
	m.shared = m.shared || m.byPosition()
	if !m.byPosition() && !m.ColumnNames && m.height == 0 {
		for i := range m.width {
			m.nodes = scan.Append(m.Feed, "the rows of the matrix", m.nodes, m.names.ofSecondMode(strconv.AppendInt(nil, int64(i+1), 10)))
		}
	}
	m.nodes = scan.Append(m.Feed, "the rows of the matrix", m.nodes, v)
	return len(m.nodes) - 1
}

func (m *matrixReader) readEntry(row, column int, text []byte) {
	entry := syntax.EntryOf(text)
	if entry != syntax.Blank {
		m.above, m.below = m.above || column > row, m.below || column < row
	}
	switch entry {
	case syntax.NoEntry:
		m.In.Malformed("the entry %.40q of the matrix is no number", text)
		return
	case syntax.Blank, syntax.Zero:
		return
	case syntax.Value:
		m.weighted = true
	}
	if bytes.IndexByte(text, ',') >= 0 {
		text = bytes.ReplaceAll(text, []byte("."), nil) // those between thousands
	}
	m.weight = withDecimalPoint(m.weight[:0], text)
	value := scan.FloatValue(m.weight)
	if value.Kind() == graph.None { // x and TRUE
		value, m.weight = graph.FloatValue(1), append(m.weight[:0], '1')
	}
	hash := maphash.Comparable(m.seed, [3]uint64{uint64(min(row, column)), uint64(max(row, column)), math.Float64bits(value.Float())})
	if row < column {
		m.imbalance += hash
	} else if row > column {
		m.imbalance -= hash
	}
	m.In.Abort(m.spool.add(row, column, m.weight))
}

// isComplete reports whether a square matrix has all its rows, and fails if not. A
// triangle without the diagonal has one fewer.
func (m *matrixReader) isComplete() bool {
	isTriangle := !m.above || !m.below
	mayLack := !m.byPosition() && (m.Told || isTriangle && m.height == m.width-1 || m.height > m.width)
	if m.Square && m.height != m.width && !mayLack {
		m.In.Malformed("the matrix has %d rows for %d columns; is the file cut off?", m.height, m.width)
	}
	return m.In.Err() == nil
}

// isNearlySymmetric reports whether each entry has a mirror image that differs only by
// rounding, and gives a note if so. It stops at the first entry that shows otherwise.
func (m *matrixReader) isNearlySymmetric() bool {
	const tolerance, entryBytes = 1e-12, 64 // relative; in a map that is growing
	const what = "comparing the halves of the matrix"
	waiting, rounder, most, agrees := map[[2]int]float64{}, map[[2]int]string{}, 0, true
	done := make([]bool, len(m.nodes)) // the rows that have begun
	m.In.Abort(m.spool.each(func(row, column int, weight []byte) bool {
		x := scan.FloatValue(weight).Float()
		mirror, ok := waiting[[2]int{column, row}]
		switch done[row] = true; {
		case row == column:
		case ok:
			agrees = x == mirror || math.Abs(x-mirror) <= tolerance*min(math.Abs(x), math.Abs(mirror))
			delete(waiting, [2]int{column, row})
			if plain := graph.FloatValue(x).String(); x != mirror && len(plain) < len(graph.FloatValue(mirror).String()) && m.Feed.Charge(entryBytes, what) {
				rounder[[2]int{column, row}] = plain
			}
		case done[column]:
			agrees = false
		case len(waiting) < most || m.Feed.Charge(entryBytes, what):
			waiting[[2]int{row, column}] = x
			most = max(most, len(waiting))
		}
		return agrees && m.In.Err() == nil
	}))
	m.Feed.Release(most * entryBytes)
	if !agrees || len(waiting) > 0 {
		return false
	}
	m.rounder = rounder
	m.Note("the matrix is symmetric but for rounding in the last digits, so each pair was read as one edge with the rounder weight; --directed keeps both")
	return true
}

// addEdges adds an edge for each entry, or for each two that mirror each other.
func (m *matrixReader) addEdges() {
	isSymmetric := m.shared && m.Opts.Direction != graph.Directed && (m.imbalance == 0 || m.weighted && m.above && m.below && m.isNearlySymmetric())
	if m.Opts.Direction == graph.Unstated {
		m.Feed.SetDirection(scan.DirectedIf(m.shared && !isSymmetric && m.above && m.below))
	}
	var key *scan.Key
	if wanted := graph.WantedBy(m.Sink).Weight; m.weighted || wanted != "" {
		key = m.Feed.Key([]byte("weight"))
	}
	m.In.Abort(m.spool.each(func(row, column int, weight []byte) bool {
		if isSymmetric && row > column {
			return true
		}
		if text, ok := m.rounder[[2]int{row, column}]; ok {
			weight = []byte(text)
		}
		m.attrs.Reset()
		if key != nil {
			m.Feed.Set(&m.attrs, key, scan.AsInferred, weight)
		}
		m.Feed.Add(scan.Edge{Source: m.nodes[row], Target: m.nodes[column], Attrs: &m.attrs})
		return m.In.Err() == nil
	}))
}
