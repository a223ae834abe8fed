package layout

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
)

// SampleRows is how many rows of data a sample needs at most.
const SampleRows = 400

// Sample is the start of a table.
type Sample struct {
	// Rows holds every row, with the empty ones and the comments.
	Rows Rows
	// Whole says that no more rows follow.
	Whole bool
	// Separator is what stood between the cells. It is empty for blanks, which
	// also stand in prose, so that the cells are weaker evidence of a table.
	Separator string
	// Loose says that some rows may be cut at blanks all the same.
	Loose bool
	// Titled says that the table's syntax makes the first row a header.
	Titled bool
	// Typed says that each column has a type, and so holds no lists of neighbours.
	Typed bool
}

// Row is a row of a sample.
type Row struct {
	Cells []string
	// Quoted says for each cell whether it is marked as text.
	Quoted []bool
	// Line is the number of the row's first line, and Breaks counts the line
	// breaks within its cells.
	Line, Breaks int
	// Comment says that the row starts as a comment does. Its first cell has the sign.
	Comment bool
	// Cut says that the row goes on beyond the sample.
	Cut bool

	gapAfter bool // an empty row follows
}

// Rows is a list of rows.
type Rows []Row

func (s Sample) byBlanks() bool { return s.Separator == "" }

// next returns the line after r.
func (r Row) next() int { return r.Line + r.Breaks + 1 }

// Cell returns cell i, which is empty if the row is shorter.
func (r Row) Cell(i int) string {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

func (r Row) isQuoted(i int) bool { return i < len(r.Quoted) && r.Quoted[i] }

func (r Row) has(i int) bool { return r.Cell(i) != "" || r.isQuoted(i) }

// Filled returns the number of cells that hold something.
func (r Row) Filled() (n int) {
	for i := range r.Cells {
		if r.has(i) {
			n++
		}
	}
	return n
}

// First returns the first n cells that hold something, or as many as there are.
func (r Row) First(n int) (cells []string) {
	for i := 0; i < len(r.Cells) && len(cells) < n; i++ {
		if r.has(i) {
			cells = append(cells, r.Cells[i])
		}
	}
	return cells
}

// String returns the cells that hold something, with blanks between them.
func (r Row) String() string { return strings.Join(r.First(len(r.Cells)), " ") }

// length returns the number of cells up to the last that holds something.
func (r Row) length() int {
	n := len(r.Cells)
	for n > 0 && !r.has(n-1) {
		n--
	}
	return n
}

// allQuoted reports whether every cell that holds something is quoted.
func (r Row) allQuoted() bool {
	for i := range r.Cells {
		if r.has(i) && !r.isQuoted(i) {
			return false
		}
	}
	return true
}

// shifted returns r with an empty cell before its first.
func (r Row) shifted() Row {
	r.Cells, r.Quoted = slices.Concat([]string{""}, r.Cells), slices.Concat([]bool{false}, r.Quoted)
	return r
}

// Data returns the rows that are neither empty nor comments.
func (rows Rows) Data() Rows {
	isData := func(r Row) bool { return !r.Comment && r.Filled() > 0 }
	if rows.All(isData) {
		return rows
	}
	return rows.keep(isData)
}

// keep returns the rows that hold something and pass a test.
func (rows Rows) keep(test func(Row) bool) Rows {
	var kept Rows
	for _, r := range rows {
		switch {
		case r.Filled() == 0 && len(kept) > 0:
			kept[len(kept)-1].gapAfter = true
		case r.Filled() > 0 && test(r):
			kept = append(slices.Grow(kept, len(rows)-len(kept)), r)
		}
	}
	return kept
}

// reaching returns the rows that have a cell i, which may be few under a long header.
func (rows Rows) reaching(i int) (long Rows) {
	for _, r := range rows {
		if i < len(r.Cells) {
			long = append(long, r)
		}
	}
	return long
}

// All reports whether every row passes a test.
func (rows Rows) All(test func(Row) bool) bool { return rows.count(test) == len(rows) }

func (rows Rows) count(test func(Row) bool) (n int) {
	for _, r := range rows {
		if test(r) {
			n++
		}
	}
	return n
}

// Mention reports whether any row has one of the names in a cell.
func (rows Rows) Mention(names ...string) bool {
	return slices.ContainsFunc(rows, func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c string) bool { return c != "" && slices.Contains(names, c) })
	})
}

// without returns the rows that differ from r. Files that were joined end to end
// have their header several times.
func (rows Rows) without(r Row) Rows {
	isSame := func(other Row) bool { return slices.Equal(other.Cells, r.Cells) }
	if !slices.ContainsFunc(rows, isSame) {
		return rows
	}
	return slices.DeleteFunc(slices.Clone(rows), isSame)
}

// Width returns the number of cells in each row, or 0 if that varies.
func (rows Rows) Width() int {
	if len(rows) == 0 || !rows.All(func(r Row) bool { return len(r.Cells) == len(rows[0].Cells) }) {
		return 0
	}
	return len(rows[0].Cells)
}

// usualWidth returns the number of cells that most rows have, the greater of two.
func (rows Rows) usualWidth() (usual int) {
	counts := map[int]int{}
	for _, r := range rows {
		width := len(r.Cells)
		counts[width]++
		if counts[width] > counts[usual] || counts[width] == counts[usual] && width > usual {
			usual = width
		}
	}
	return usual
}

// widest returns the greatest number of cells in a row.
func (rows Rows) widest() (width int) {
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	return width
}

// withoutTotal returns the rows without a last one of totals.
func (rows Rows) withoutTotal() Rows {
	if n := len(rows); n > 1 && vocab.IsTotal(rows[n-1].First(1)[0]) && rows[n-1].Filled() > 1 {
		return rows[:n-1]
	}
	return rows
}
