package xlsx

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

const (
	// mostColumns is how many columns a sheet of Excel has.
	mostColumns = 1 << 14
	// farColumns is how many empty columns part a stray cell from the table. Were such a
	// cell read, all rows would be that wide.
	farColumns = 1 << 10

	firstRows = "the first rows of the sheets"
)

// sheetError is a fault in a sheet. Its line is the number of a row.
type sheetError struct {
	sheet string
	cause error
}

func (e *sheetError) Error() string { return fmt.Sprintf("in the sheet %.40q: %v", e.sheet, e.cause) }
func (e *sheetError) Unwrap() error { return e.cause }

// rows is the rows of a sheet, from the first that holds something. Each is as
// wide as the widest of the sample, as in a CSV file that Excel has saved.
type rows struct {
	book *workbook
	in   *scan.Input
	feed *scan.Feed
	x    *xmlscan.Scanner

	sample      layout.Sample
	held        [][]split.Cell // the rows of the sample that have not been asked for
	sampleBytes int            // what the sample takes, without held
	width       int
	totals      map[int]rowSpan // see workbook.totalsOf
	// line is the number of the row that was given out last, and parsed that of the
	// last that was read from the XML.
	line, parsed int
	done         bool

	cells    []split.Cell
	texts    []byte
	rowBytes int // of the texts in cells, shared ones included
	value    []byte
	empty    []split.Cell
	waiting  bool // cells holds a row that comes after some empty ones

	errors, unsaved int64          // cells with an error, and formulas without a value
	losses          formats.Losses // the others
	merged          bool           // a cell reaches over several rows
}

// readSheet has read read all the rows of a sheet.
func (b *workbook) readSheet(s *sheet, read func(*core.Reader, table.Rows)) error {
	return b.withRows(s, func(r *core.Reader, rows *rows) {
		read(r, rows)
		rows.finish(r, s)
	})
}

// withRows calls use with the rows of a sheet, and places its error in them.
func (b *workbook) withRows(s *sheet, use func(*core.Reader, *rows)) error {
	totals, err := b.totalsOf(s)
	if err != nil {
		return err
	}
	all := &rows{book: b, totals: totals}
	err = b.readPart(s.part, func(r *core.Reader, x *xmlscan.Scanner) {
		all.in, all.feed, all.x = r.In, r.Feed, x
		all.start()
		use(r, all)
	})
	if placed := b.unplaced(err); placed != nil {
		placed.Line, placed.Cause = all.line, &sheetError{s.name, placed.Cause}
	}
	return err
}

// start goes to the first row, and takes the sample.
func (r *rows) start() {
	r.done = true
	for r.x.Child() {
		if string(r.x.Name) == "sheetData" {
			r.done = false
			break
		}
		r.passOver()
		r.x.Skip()
	}
	const cellBytes, enough = 17, 1 << 20
	r.sample.Separator = ","
	for texts, filled := 0, 0; filled < layout.SampleRows && (r.sampleBytes < enough || filled < 3); {
		cells, ok := r.parseNext()
		if !ok {
			break
		}
		if len(cells) == 0 && filled == 0 {
			continue
		}
		if len(cells) > 0 {
			texts, filled = texts+r.rowBytes, filled+1
		}
		// The cells are held twice: for the sample, and to be given out later.
		r.width = max(r.width, len(cells))
		size := texts + (cellBytes*r.width+int(unsafe.Sizeof(layout.Row{})))*(len(r.sample.Rows)+1)
		if !r.feed.Charge(2*(size-r.sampleBytes)+2*len(cells)*int(unsafe.Sizeof(split.Cell{})), firstRows) {
			r.sample.Rows, r.held = nil, nil
			break
		}
		r.sampleBytes = size
		r.hold(cells, len(r.sample.Rows) == 0)
	}
	for i := range r.sample.Rows {
		row := &r.sample.Rows[i]
		missing := r.width - len(row.Cells)
		row.Cells, row.Quoted = append(row.Cells, make([]string, missing)...), append(row.Quoted, make([]bool, missing)...)
	}
	r.sample.Whole = r.done
	if len(r.sample.Rows) > 0 && r.in.Err() == nil {
		r.line = r.sample.Rows[0].Line - 1
	}
}

// hold adds a row to the sample.
func (r *rows) hold(cells []split.Cell, isFirst bool) {
	row := split.Row(cells, r.line)
	wasComment := isFirst || r.sample.Rows[len(r.sample.Rows)-1].Comment
	row.Comment = wasComment && len(cells) == 1 && strings.HasPrefix(row.Cells[0], "# ")
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].Text = bytes.Clone(cells[i].Text)
	}
	r.sample.Rows, r.held = append(r.sample.Rows, row), append(r.held, cells)
}

func (r *rows) Sample() layout.Sample { return r.sample }

func (r *rows) SkipTo(line int) {
	n := min(max(0, line-1-r.line), len(r.held))
	r.held, r.line = r.held[n:], r.line+n
}

func (r *rows) Next() (table.Row, bool) {
	var cells []split.Cell
	switch {
	case r.in.Err() != nil:
		return table.Row{}, false
	case len(r.held) > 0:
		cells, r.held, r.line = r.held[0], r.held[1:], r.line+1
	default:
		var ok bool
		cells, ok = r.parseNext()
		if !ok {
			return table.Row{}, false
		}
	}
	if len(cells) == 0 {
		r.empty = pad(r.empty, r.width)
		return table.Row{Cells: r.empty}, true
	}
	return table.Row{Cells: pad(cells, r.width)}, true
}

func pad(cells []split.Cell, width int) []split.Cell {
	for len(cells) < width {
		cells = append(cells, split.Cell{})
	}
	return cells
}

// parseNext returns the next row up to its last cell that holds something. The XML
// leaves out empty rows, which come out all the same unless they are the last.
func (r *rows) parseNext() ([]split.Cell, bool) {
	for !r.waiting && !r.done {
		r.done = !r.x.Child()
		r.waiting = !r.done && r.parseRow()
	}
	if !r.waiting || r.in.Err() != nil {
		r.line = max(r.line, r.parsed)
		return nil, false
	}
	// Empty cells and shared texts cost the file next to nothing, but take time.
	r.in.Abort(r.book.expand(int64(max(r.width, len(r.cells)))))
	r.line++
	if r.line < r.parsed {
		return nil, true
	}
	r.waiting = false
	return r.cells, true
}

// parseRow reads a row into cells, and reports whether it holds anything.
func (r *rows) parseRow() bool {
	number, ok := scan.Number(r.x.Attr("r"))
	if !ok {
		number = int64(r.parsed) + 1
	}
	if number <= int64(r.parsed) || number > graph.MaxNodes {
		r.in.Malformed("the workbook is damaged: row %d follows row %d", number, r.parsed)
		return false
	}
	r.parsed, r.cells, r.texts, r.rowBytes = int(number), r.cells[:0], r.texts[:0], 0
	totals, hasTotals := r.totals[r.parsed]
	if hasTotals {
		r.losses.Add(formats.LostRows, 1)
	}
	for column := 0; r.x.Child(); column++ {
		if string(r.x.Name) != "c" {
			r.passOver()
			r.x.Skip()
			continue
		}
		column = columnOf(r.x.Attr("r"), column)
		if column < len(r.cells) || column >= mostColumns {
			r.in.Malformed("the workbook is damaged: the cell %.20q is out of place", r.x.Attr("r"))
			return false
		}
		if hasTotals && totals.first <= column && column <= totals.last {
			r.x.Skip()
			continue
		}
		switch c, reach := r.parseCell(), max(r.width, len(r.cells)); {
		case !c.IsFilled():
		case reach > 0 && column >= reach+farColumns:
			r.losses.AddNamed(formats.LostFarCells, 1, cellName(column, r.parsed))
		default:
			r.cells = append(pad(r.cells, column), c)
		}
	}
	return len(r.cells) > 0
}

// columnOf returns the column, from 0, of a cell such as AB12. One without a name is the next.
func columnOf(name []byte, next int) int {
	column := 0
	for i := 0; i < min(len(name), 4) && scan.IsLetter(name[i]); i++ {
		column = 26*column + int(name[i]|0x20-'a') + 1
	}
	if column == 0 {
		return next
	}
	return column - 1
}

// cellName returns a name such as AB12 for a column from 0 and a row from 1.
func cellName(column, row int) string {
	name := strconv.Itoa(row)
	for column++; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name
}

// sheetLayout names the elements that say how a sheet is shown, printed or edited, or that
// hold its comments.
var sheetLayout = strings.Fields(`sheetPr dimension sheetViews sheetFormatPr cols sheetCalcPr sheetProtection protectedRanges
	autoFilter sortState customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations printOptions pageMargins
	pageSetup headerFooter rowBreaks colBreaks ignoredErrors legacyDrawing legacyDrawingHF tableParts`)

// passOver counts the element just entered as lost, unless it is layout.
func (r *rows) passOver() {
	if name := string(r.x.Name); !slices.Contains(sheetLayout, name) {
		r.losses.AddNamed(formats.LostElements, 1, name)
	}
}

// finish reads the rest of a sheet up to its checksum, and tells of cells that
// hold less than the user may think.
func (r *rows) finish(reader *core.Reader, s *sheet) {
	for r.done && r.x.Child() {
		isMerges := string(r.x.Name) == "mergeCells"
		r.passOver()
		for r.x.Child() {
			from, to, _ := bytes.Cut(r.x.Attr("ref"), []byte(":"))
			r.merged = r.merged || isMerges && !bytes.Equal(rowOf(from), rowOf(to))
			r.x.Skip()
		}
	}
	r.in.SkipRest()
	r.losses.Add(formats.LostErrorCells, r.errors)
	reader.Report.Losses.Merge(r.losses)
	if r.errors > 0 {
		reader.Note("cells of the sheet %.40q that hold an error, such as #N/A, were taken for empty: %d", s.name, r.errors)
	}
	if r.unsaved > 0 {
		reader.Note("formulas of the sheet %.40q that were saved without a value were taken for empty: %d; open the workbook in a spreadsheet program and save it", s.name, r.unsaved)
		reader.Report.Losses.Add(formats.LostFormulas, r.unsaved)
	}
	if r.merged {
		reader.Note("the sheet %.40q has cells merged over several rows, whose value counts only for the first; unmerge and fill them", s.name)
	}
}

// rowOf returns the digits of a cell's name.
func rowOf(name []byte) []byte { return bytes.TrimLeft(name, "$ABCDEFGHIJKLMNOPQRSTUVWXYZ") }
