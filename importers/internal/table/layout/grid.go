package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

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
		return slices.ContainsFunc(r.Cells, func(cell string) bool { return syntax.EntryOf([]byte(cell)) == syntax.Zero })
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
			switch syntax.EntryOf([]byte(cell)) {
			case syntax.NoEntry:
				m.faults++
			case syntax.Zero, syntax.One, syntax.Value:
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
	isStranger := func(label string) bool { return syntax.IsNumber(label) || !slices.Contains(m.names, label) }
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
			entry := syntax.EntryOf([]byte(m.at(i, j)))
			if entry < syntax.One {
				continue
			}
			edges, inColumn[j] = edges+1, inColumn[j]+1
			m.bits, m.hollow = m.bits && entry == syntax.One, m.hollow && i != j
			m.symmetric = m.symmetric && (j >= len(m.entries) || m.at(i, j) == m.at(j, i))
		}
	}
	m.sparse = 1 - float64(edges)/float64(max(1, m.width*len(m.entries)))
	m.full = slices.ContainsFunc(inColumn, func(n int) bool { return ratio(n, len(m.entries)) > fullColumn })
}

// looksLikeMatrix reports whether the entries of a square are unlike those of edges.
// Three rows of "u v weight" can be symmetric by chance.
func (m *grid) looksLikeMatrix() bool {
	return m.bits || m.hollow && len(m.entries) > 1 || m.width >= longRow && (m.symmetric || m.sparse >= sparseMatrix)
}

// isSquare reports whether there is a row for each column, as far as the sample shows.
func (m *grid) isSquare(whole bool) bool {
	isRegular := m.cut || m.isStaircase(0) || m.isStaircase(1) || m.RightAligned || m.ColumnNames
	if whole {
		return isRegular && len(m.entries) == m.width
	}
	return isRegular && len(m.entries) <= m.width && m.width > widestList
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
	if m.cut || !m.RowNames || len(m.names) < leastMatrix || m.names[len(m.names)-1] != MarginName {
		return false
	}
	for i := range m.entries {
		sum := 0.0
		for j := range m.width - 1 {
			x, _ := syntax.Number(m.at(i, j))
			sum += x
		}
		if total, _ := syntax.Number(m.at(i, m.width-1)); math.Abs(total-sum) > sumTolerance*math.Abs(sum) {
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
	name, label = titleNoise().ReplaceAllString(syntax.PlainDigits(name), ""), titleNoise().ReplaceAllString(syntax.PlainDigits(label), "")
	return strings.EqualFold(name, label) || name == "X"+label || name == "V"+label && syntax.IsNumber(label)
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
