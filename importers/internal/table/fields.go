package table

import (
	"bytes"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
)

// fields tells the feed what may vary in a row of a text, so that it can read the
// like rows after it on its fast path. Each class leaves out all the texts that
// would make a row anything but the same kind of edge. A nil *fields does nothing.
type fields struct {
	text    *text
	layout  *layout.Layout
	header  *layout.Row
	isWhole bool // some names are whole numbers
	// cells and words hold the classes for a row that is cut at the separator, and
	// for one that is cut at blanks.
	cells, words classes
	dictionary   *scan.Class
}

// classes holds a class for each kind of cell. The first cell has classes of its
// own, as it can make the row a comment, a header or a total.
type classes struct{ firstName, name, firstValue, value scan.Cell }

var (
	wholeDigits = scan.Digits.WithoutLeadingZero()
	beforePoint = scan.Except(".,eE")
)

func newFields(t *text, l *layout.Layout) *fields {
	f := &fields{text: t, layout: l, header: l.Header}
	f.isWhole = l.Names[0].Whole || l.Names[1].Whole
	f.words = f.newClasses(scan.Except(" \t\r\n\v\f\x1a\""), scan.Except("\"\\\t\n"), isPlainWord)
	outside := "\t\r\n"
	if t.Separator != "" {
		escape := ""
		if t.Backslashes {
			escape = `\`
		}
		f.cells = f.newClasses(scan.Except("\"\t\r\n\v\f\x1a"+t.Separator[:1]+escape), scan.Except("\""+escape), isPlainCell)
	}
	if t.Separator != "" && t.Separator != "," {
		outside += t.Separator[:1]
	}
	f.dictionary = scan.Except(outside).If(func(text []byte) bool { return bytes.HasPrefix(text, []byte("{'")) && text[len(text)-1] == '}' })
	return f
}

// newClasses narrows the bytes of bare and of quoted cells down to classes. A bare
// cell must also pass isPlain.
func (f *fields) newClasses(bare, quoted *scan.Class, isPlain func([]byte) bool) classes {
	class := func(isFirst, isName bool) scan.Cell {
		sure := func(first byte) scan.Sizes { return ^f.doubtfulSizes(first, isFirst, isName) }
		return scan.Cell{
			Bare:   bare.If(func(text []byte) bool { return isPlain(text) && f.isOrdinary(text, isFirst, isName) }).Sure(sure),
			Quoted: quoted.If(func(text []byte) bool { return text[0] != '\'' && f.isOrdinary(text, isFirst, isName) }).Sure(sure),
		}
	}
	return classes{firstName: class(true, true), name: class(false, true), firstValue: class(true, false), value: class(false, false)}
}

// doubtfulSizes returns the sizes at which a text that starts with a byte may be anything
// but plain and ordinary. Only those are put to the tests, which would else take a third of
// the time of reading.
func (f *fields) doubtfulSizes(first byte, isFirst, isName bool) (sizes scan.Sizes) {
	const all = ^scan.Sizes(0)
	const longestWord = 16 // among those for totals and for missing values
	switch letter := first | 0x20; {
	case first == '-' && !isFirst && !isName:
		return scan.SizesUpTo(len("<-->"))
	case scan.IsDigit(first) && isName && f.isWhole, !scan.IsDigit(first) && !scan.IsLetter(first):
		return all
	case (letter == 'd' || letter == 'u') && !isName:
		sizes = 1<<len("directed") | 1<<len("undirected")
	case letter == 'n' && isName, isFirst && (letter == 't' || letter == 's' || letter == 'g'):
		sizes = scan.SizesUpTo(longestWord)
	}
	if isFirst && f.header != nil {
		if title := f.header.Cells[0]; title != "" && (title[0] == first || scan.IsDigit(title[0])) {
			sizes |= 1 << len(title)
		}
	}
	if isFirst || isName {
		sizes |= f.layout.TitleSizes(first)
	}
	return sizes
}

// isOrdinary reports whether a text stands for itself as a name or as a value.
func (f *fields) isOrdinary(text []byte, isFirst, isName bool) bool {
	switch {
	case isFirst && !f.mayStartRow(text), (isFirst || isName) && f.layout.MayBeTitle(text):
		return false
	case isName:
		return !vocab.IsMissing(text) && (!f.isWhole || !mayBeWhole(text))
	}
	return directionNamed(text) == graph.Unstated
}

// mayBeWhole reports whether a text could be a whole number with a point or an
// exponent, whichever digits it has.
func mayBeWhole(text []byte) bool {
	return (scan.IsDigit(text[0]) || text[0] == '-') && beforePoint.Span(text) < len(text)
}

func isPlainWord(text []byte) bool {
	switch text[0] {
	case '#', '/', '\'', '(', '{':
		return false
	case '-', '<', '=', "→"[0]:
		return !vocab.IsArrow(text)
	}
	return true
}

func isPlainCell(text []byte) bool {
	first, last := text[0], text[len(text)-1]
	isTrimmed := first != ' ' && last != ' ' && (first|last < utf8.RuneSelf || len(bytes.TrimSpace(text)) == len(text))
	return isTrimmed && first != '\'' && first != '{'
}

func (f *fields) mayStartRow(text []byte) bool {
	switch text[0] {
	case '#', '%', '/', '`':
		return false
	case split.ByteOrderMark[0]:
		return !bytes.HasPrefix(text, []byte(split.ByteOrderMark)) && !f.isLikeFirstTitle(text)
	case 't', 'T', 's', 'S', 'g', 'G':
		return !vocab.IsTotal(text) && !f.isLikeFirstTitle(text)
	}
	return !f.isLikeFirstTitle(text)
}

// isLikeFirstTitle reports whether a word differs from the first title in digits at most.
func (f *fields) isLikeFirstTitle(text []byte) bool {
	if f.header == nil || len(text) != len(f.header.Cells[0]) || scan.Digits.Span(text) == len(text) {
		return false
	}
	for i, c := range []byte(f.header.Cells[0]) {
		if text[i] != c && (!scan.IsDigit(c) || !scan.IsDigit(text[i])) {
			return false
		}
	}
	return true
}

func (f *fields) classes() *classes {
	if f.text.ByBlanks {
		return &f.words
	}
	return &f.cells
}

func choose(i int, c *split.Cell, first, later scan.Cell) *scan.Class {
	if i > 0 {
		first = later
	}
	if c.Quoted {
		return first.Quoted
	}
	return first.Bare
}

// start begins a row. One that starts as the header does is left to the parser.
func (f *fields) start(cells []split.Cell) {
	switch {
	case f == nil:
	case f.header != nil && string(cells[0].Text) == f.header.Cells[0]:
		f.text.feed.Forget()
	case f.text.ByBlanks:
		f.text.feed.Vary(f.text.line[:scan.Indent.Span(f.text.line)], scan.Indent)
	}
}

// name marks cell i as an end. Of a whole number such as 7.0 it marks the 7.
func (f *fields) name(i int, c *split.Cell, notation layout.Notation) {
	if f == nil {
		return
	}
	whole, zeros, hasPoint := bytes.Cut(c.Raw, []byte("."))
	if notation.Whole && hasPoint && !c.Quoted && len(bytes.Trim(zeros, "0")) == 0 {
		f.text.feed.Name(whole, wholeDigits)
		return
	}
	classes := f.classes()
	switch {
	case !f.hasCells():
		f.text.feed.Name(c.Raw, choose(i, c, classes.firstName, classes.name))
	case i == 0:
		f.text.feed.NameCell(c.Raw, c.Quoted, &classes.firstName)
	default:
		f.text.feed.NameCell(c.Raw, c.Quoted, &classes.name)
	}
}

// hasCells reports whether the rows are cut as a [scan.Cell] expects, so that one shape
// serves them whichever cells are empty or in quotes.
func (f *fields) hasCells() bool { return len(f.text.Separator) == 1 && !f.text.Loose }

// value marks cell i as a value of the column: the one that was set last, or none if
// the cell is empty.
func (f *fields) value(attrs *scan.Attrs, i int, c *split.Cell, column *edgeColumn) {
	switch {
	case f == nil:
	case i > 0 && f.hasCells():
		if column.cell.Bare == nil {
			column.cell = f.cells.value
			column.cell.ParseBare, column.cell.ParseQuoted = column.parser(&split.Cell{}), column.parser(&split.Cell{Quoted: true})
		}
		f.text.feed.ValueCell(attrs, column.key, c.Raw, c.Quoted, &column.cell)
	case c.IsFilled():
		classes := f.classes()
		f.text.feed.Value(attrs, c.Raw, choose(i, c, classes.firstValue, classes.value))
	}
}

// gap lets the blanks after a word vary.
func (f *fields) gap(c *split.Cell) {
	if f != nil && f.text.ByBlanks && !c.Quoted {
		f.text.feed.VaryGap(f.text.line, c.Raw)
	}
}
