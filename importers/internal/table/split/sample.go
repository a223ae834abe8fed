package split

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// Head is the start of a text.
type Head struct {
	Text []byte
	// Whole says that no more text follows.
	Whole bool
	// Line is the number of its first line.
	Line int
}

// Sample returns the first rows, as a dialect cuts them.
func (h Head) Sample(d Dialect) layout.Sample {
	sample := h.cut(d, nil)
	// With another separator than a pipe, two dashes could be two nodes.
	if rows := sample.Rows; d.Separator == "|" || d.Separator != "" && len(rows) > 1 && rows[1].Filled() > 2 && strings.Trim(rows[1].String(), "- ") == "" {
		sample.Rows, sample.Titled = withoutRule(sample.Rows)
	}
	return sample
}

// cut returns the first rows. If texts is not nil, it gets the text of each by its line.
func (h Head) cut(d Dialect, texts map[int][]byte) layout.Sample {
	s, rest, line, data := New(d), h.Text, h.Line, 0
	sample := layout.Sample{Separator: d.Separator, Loose: d.Loose}
	sample.Rows = make(layout.Rows, 0, min(bytes.Count(rest, []byte("\n")), layout.SampleRows)+1)
	add := func(row layout.Row, text []byte) {
		sample.Rows = append(sample.Rows, row)
		if texts != nil {
			texts[row.Line] = text
		}
	}
	for len(rest) > 0 && data < layout.SampleRows {
		size, isComment := s.splitAny(rest, h.Whole)
		if size < 0 {
			// Of a very wide table the head holds only a row or two, or a part of one.
			const wide = 64
			s.Split(rest, true)
			if data < 3 && len(s.Cells) > wide && !isComment && !h.Whole {
				row := Row(s.Cells[:len(s.Cells)-1], line)
				row.Cut = true
				add(row, rest)
			}
			break
		}
		row := Row(s.Cells, line)
		row.Comment, row.Breaks = isComment, bytes.Count(rest[:size-1], []byte("\n"))
		if !isComment && row.Filled() > 0 {
			data++
		}
		add(row, rest[:size])
		rest, line = rest[size:], line+row.Breaks+1
	}
	sample.Whole = h.Whole && len(bytes.TrimSpace(rest)) == 0
	return sample
}

// splitAny is Split, but ends a comment with its line whatever quotes it has.
func (s *Splitter) splitAny(text []byte, final bool) (size int, isComment bool) {
	if !IsComment(text) {
		return s.Split(text, final), false
	}
	size = bytes.IndexByte(text, '\n') + 1
	if size == 0 && !final {
		return GoesOn, true
	}
	if size == 0 {
		size = len(text)
	}
	s.SplitComment(text[:size])
	return size, true
}

// SplitComment cuts a line that starts as a comment does, and may yet be a row.
// If it leaves a quote open, it is one cell.
func (s *Splitter) SplitComment(line []byte) {
	if s.Split(line, true) < 0 {
		s.Cells = append(s.Cells[:0], Cell{Text: []byte("#")})
	}
}

// Row copies cells for a sample.
func Row(cells []Cell, line int) layout.Row {
	row := layout.Row{Line: line, Cells: make([]string, len(cells)), Quoted: make([]bool, len(cells))}
	for i := range cells {
		row.Cells[i], row.Quoted[i] = string(cells[i].Text), cells[i].Quoted
	}
	return row
}

// Cells is the reverse of Row.
func Cells(row layout.Row) []Cell {
	cells := make([]Cell, len(row.Cells))
	for i, text := range row.Cells {
		cells[i] = Cell{Text: []byte(text), Quoted: row.Quoted[i]}
	}
	return cells
}

// withoutRule makes a row like Markdown's "|---|:--:|" or psql's "---+---" part of the header above it,
// and reports whether there is one.
func withoutRule(rows layout.Rows) (layout.Rows, bool) {
	isRule := func(r layout.Row) bool {
		isWide := r.Filled() > 1 || strings.Contains(r.Cell(0), "-+-")
		return isWide && !slices.Contains(r.Quoted, true) && !slices.ContainsFunc(r.First(len(r.Cells)), func(cell string) bool {
			return strings.Trim(cell, ":-+") != "" || !strings.Contains(cell, "-")
		})
	}
	at := slices.IndexFunc(rows, isRule)
	if at < 1 || len(rows[:at].Data()) != 1 {
		return rows, false
	}
	rows[at-1].Breaks++
	return slices.Delete(rows, at, at+1), true
}
