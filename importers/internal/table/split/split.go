// Package split cuts the text of a table into rows and cells, and finds out what
// separates them. It does not know what the cells mean.
package split

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// ByteOrderMark starts a row in the middle of a text where two files were joined.
const ByteOrderMark = "\ufeff"

// Cell is one field of a row.
type Cell struct {
	Text []byte
	// Raw is the text as it stands in the input, without quotes and padding.
	Raw    []byte
	Quoted bool
	// Number says that the source knows the cell for a number, as a workbook does.
	Number bool
}

// IsFilled reports whether the cell holds something, if only "".
func (c *Cell) IsFilled() bool { return len(c.Text) > 0 || c.Quoted }

// IsText reports whether the cell is marked as text, by quotes or by an apostrophe.
func (c *Cell) IsText() bool { return c.Quoted || len(c.Text) < len(c.Raw) && c.Raw[0] == '\'' }

// Dialect says how a text is cut.
type Dialect struct {
	// Separator stands between the cells. If it is empty, blanks do.
	Separator string
	// Loose goes with a tab. Several tabs count as one, and a line without any is
	// cut at blanks.
	Loose bool
	// Backslashes says that each backslash is written twice.
	Backslashes bool
}

// Splitter cuts rows into cells. encoding/csv allocates for each row, and does not
// tell which cells had quotes.
type Splitter struct {
	Dialect
	// Cells holds the last row, and ByBlanks says whether blanks have cut it.
	Cells    []Cell
	ByBlanks bool
	// Grow, if not nil, is asked before Cells gets room for so many more. If it
	// refuses, the row loses its cells so far.
	Grow func(cells int) bool

	scratch []byte
	bare    *scan.Class
	padding *scan.Class
	plain   *scan.Class // how a cell starts that stands for itself; nil if the dialect has none
}

// New returns a splitter for a dialect.
func New(d Dialect) *Splitter {
	s := &Splitter{Dialect: d}
	if d.Separator != "" {
		s.bare = scan.Except("\n" + d.Separator[:1])
		s.padding = scan.Only(strings.ReplaceAll(" \t\r", d.Separator, ""))
	}
	if len(d.Separator) == 1 && !d.Backslashes {
		s.plain = scan.Where(func(c byte) bool { return isVisible(c) && strings.IndexByte(`"'{`+d.Separator, c) < 0 })
	}
	return s
}

// add appends a cell, which the caller must fill.
func (s *Splitter) add() *Cell {
	if len(s.Cells) == cap(s.Cells) {
		s.makeRoom()
	}
	s.Cells = s.Cells[:len(s.Cells)+1]
	return &s.Cells[len(s.Cells)-1]
}

func (s *Splitter) makeRoom() {
	more := max(16, len(s.Cells)/2)
	if s.Grow != nil && len(s.Cells) > 0 && !s.Grow(more) {
		s.Cells = s.Cells[:0]
		return
	}
	s.Cells = slices.Grow(s.Cells, more)
}

// The results of Split that are no size.
const (
	GoesOn   = -1 // the row may go on after the text
	Unclosed = -2 // the text ends within quotes
)

// Split cuts the row with which text starts, and returns its size with the line
// end. final says that no more text follows.
func (s *Splitter) Split(text []byte, final bool) int {
	start := 0
	if len(text) > 0 && text[0] == ByteOrderMark[0] && bytes.HasPrefix(text, []byte(ByteOrderMark)) {
		start = len(ByteOrderMark)
	}
	s.Cells, s.scratch, s.ByBlanks = s.Cells[:0], s.scratch[:0], s.Separator == ""
	if !s.ByBlanks {
		size := s.splitCells(text, start, final)
		if !s.Loose || size < 0 {
			return size
		}
		s.Cells = slices.DeleteFunc(s.Cells, func(c Cell) bool { return !c.IsFilled() })
		if len(s.Cells) > 1 {
			return size
		}
		s.Cells, s.ByBlanks = s.Cells[:0], true
	}
	size := bytes.IndexByte(text, '\n') + 1
	if size == 0 && !final {
		return GoesOn
	}
	if size == 0 {
		size = len(text)
	}
	s.splitWords(text[start:size])
	return size
}

// splitCells follows RFC 4180, and takes a quote in any other place as text.
func (s *Splitter) splitCells(text []byte, at int, final bool) int {
	for ; ; at += len(s.Separator) {
		if s.plain != nil {
			var ended bool
			if at, ended = s.splitPlainCells(text, at); ended {
				return at
			}
		}
		at += s.padding.Span(text[at:])
		c, end := s.add(), at
		c.Quoted = false
		switch {
		case at == len(text):
		case text[at] == '"':
			*c, end = s.quotedCell(text, at)
		case text[at] == '{' && len(s.Cells) > 2 && s.Separator == ",":
			end += dictionarySize(text[at:])
		}
		if end < 0 && final {
			return Unclosed
		}
		if end < 0 {
			return GoesOn
		}
		if !c.Quoted {
			end = s.cellEnd(text, end)
			c.Raw = trimCell(text[at:end])
			c.Text = c.Raw
		}
		if len(c.Text) > 1 && c.Text[0] == '\'' {
			c.Text = restoreFormula(c.Text)
		}
		if s.Backslashes && bytes.IndexByte(c.Text, '\\') >= 0 {
			c.Text = s.halve(c.Text, '\\')
		}
		at = end
		switch {
		case at == len(text) && !final:
			return GoesOn
		case at == len(text) || text[at] == '\n':
			return min(at+1, len(text))
		}
	}
}

// splitPlainCells is the fast path of splitCells, for the cells from text[at] on that are
// empty or stand for themselves. It returns where they end, and whether the row ends there.
func (s *Splitter) splitPlainCells(text []byte, at int) (_ int, ended bool) {
	separator := s.Separator[0]
	for at < len(text) {
		end := at
		if s.plain.Has(text[at]) {
			if end = s.bare.End(text, at); !isVisible(text[end-1]) {
				break
			}
		}
		if end == len(text) || text[end] != separator && text[end] != '\n' {
			break
		}
		c := s.add()
		c.Text, c.Raw, c.Quoted = text[at:end], text[at:end], false
		if at = end + 1; text[end] == '\n' {
			return at, true
		}
	}
	return at, false
}

func isVisible(c byte) bool { return '!' <= c && c <= '~' }

// dictionarySize returns the size of the dictionary of Python that fills the rest of
// the line, or 0. NetworkX writes one without quotes, although it holds commas.
func dictionarySize(text []byte) int {
	if !bytes.HasPrefix(text, []byte("{'")) {
		return 0
	}
	line, _, _ := bytes.Cut(text, []byte("\n"))
	line = bytes.TrimSpace(line)
	if line[len(line)-1] == '}' {
		return len(line)
	}
	return 0
}

// cellEnd returns the offset of the first separator or line end from at.
func (s *Splitter) cellEnd(text []byte, at int) int {
	for ; ; at++ {
		at += s.bare.Span(text[at:])
		if at == len(text) || text[at] == '\n' || len(s.Separator) == 1 || bytes.HasPrefix(text[at:], []byte(s.Separator)) {
			return at
		}
	}
}

// quotedCell reads the cell whose quote is text[start], and returns the offset
// after it, or -1 if it is not closed. If text follows its closing quote, it is
// no quoted cell.
func (s *Splitter) quotedCell(text []byte, start int) (c Cell, end int) {
	doubled := false
	for end = start + 1; ; end++ {
		n := bytes.IndexByte(text[end:], '"')
		if n < 0 {
			return c, -1
		}
		end += n + 1
		if end == len(text) || text[end] != '"' {
			break
		}
		doubled = true
	}
	raw := text[start+1 : end-1]
	end += s.padding.Span(text[end:])
	switch {
	case s.cellEnd(text, end) == end && doubled:
		return Cell{Text: s.halve(raw, '"'), Raw: raw, Quoted: true}, end
	case s.cellEnd(text, end) == end:
		return Cell{Text: raw, Raw: raw, Quoted: true}, end
	case bytes.IndexByte(raw, '\n') >= 0:
		return c, start // a stray quote, which a later line's does not close
	}
	return c, end
}

// halve returns text with one for each two of a byte that stand together.
func (s *Splitter) halve(text []byte, doubled byte) []byte {
	from := len(s.scratch)
	for i := 0; i < len(text); i++ {
		s.scratch = append(s.scratch, text[i])
		if text[i] == doubled && i+1 < len(text) && text[i+1] == doubled {
			i++
		}
	}
	return s.scratch[from:]
}

// restoreFormula takes off the apostrophe that keeps a spreadsheet from running a cell.
func restoreFormula(text []byte) []byte {
	if bare := bytes.TrimLeft(text, "'"); len(bare) > 0 && strings.IndexByte("=+-@\t\r", bare[0]) >= 0 {
		return text[1:]
	}
	return text
}

func trimCell(text []byte) []byte {
	if len(text) == 0 || isVisible(text[0]) && isVisible(text[len(text)-1]) {
		return text
	}
	return bytes.TrimSpace(bytes.TrimSuffix(text, []byte("\x1a")))
}

// IsComment reports whether a line is a comment, or a fence of Markdown.
func IsComment(line []byte) bool {
	line = bytes.TrimPrefix(line, []byte(ByteOrderMark))
	line = line[scan.Blanks.Span(line):]
	if syntax.StartsWithError(line) {
		return false
	}
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' ||
		line[0] == '/' && bytes.HasPrefix(line, []byte("//")) || line[0] == '`' && bytes.HasPrefix(line, []byte("```")))
}
