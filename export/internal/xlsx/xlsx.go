// Package xlsx writes Excel workbooks.
package xlsx

import (
	"archive/zip"
	"fmt"
	"io"
	"strconv"
	"time"
	"unicode/utf16"

	"github.com/klauspost/compress/flate"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/table"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Format writes workbooks.
var Format = &fit.Format{Write: writeXLSX, Check: checkXLSX, Fit: fitXLSX}

// Excel's limits.
const (
	maxSheetRows    = 1 << 20
	maxSheetColumns = 1 << 14
	maxCellLength   = 1<<15 - 1 // in units of UTF-16
)

func checkXLSX(j *job.Job) error {
	if j.Extension == ".xlsm" {
		return fmt.Errorf("%s would have no macros, so Excel would not open it; name it .xlsx", j.Path)
	}
	for _, sheet := range []struct {
		what         string
		count, limit int64
	}{
		{"edges", j.Plan.Schema.Edges, maxSheetRows - 1},
		{"nodes", int64(j.Graph.Order()), maxSheetRows - 1},
		{"edge attributes", int64(len(j.Plan.Attrs)), maxSheetColumns - 4},
		{"attributes of the nodes and the graph", int64(len(j.Columns()) + len(j.Table.Attrs())), maxSheetColumns - 1},
	} {
		if sheet.count > sheet.limit {
			return fmt.Errorf("a sheet of Excel holds up to %d %s, not %d; use .csv or .parquet", sheet.limit, sheet.what, sheet.count)
		}
	}
	return nil
}

func fitXLSX(f *fit.Fitting) {
	table.FitCells(f, chars.XMLText)
	f.Finite()
	// Titles leave room for a prefix and names for a number that keeps them distinct.
	short := func(text string) string { return cutToCell(text, maxCellLength-32) }
	f.Names(short)
	f.Keys(short)
	f.EdgeIDs(short)
	f.Values(graph.String, formats.LostLongTexts, func(v graph.Value) graph.Value {
		return graph.StringValue(cutToCell(v.String(), maxCellLength))
	})
	f.Values(graph.Int, formats.LostLongIntegers, func(v graph.Value) graph.Value {
		const exact = 1e15 // Excel keeps 15 digits
		if -exact < v.Int() && v.Int() < exact {
			return v
		}
		return graph.StringValue(v.String())
	})
}

// cutToCell returns as much of text as makes the given number of UTF-16 units.
func cutToCell(text string, units int) string {
	if len(text) <= units {
		return text
	}
	for at, r := range text {
		units -= utf16.RuneLen(r)
		if units < 0 {
			return text[:at]
		}
	}
	return text
}

// writeXLSX writes a workbook with the sheets Edges and Nodes.
//
// It does without excelize, whose stream writer rounds a real to 15 digits, stores
// the sheets in random order, and for a million rows takes 6 seconds and 64 MiB.
// Merely linking that library adds half to the time in which the command starts.
func writeXLSX(s *emit.Stream) {
	archive := zip.NewWriter(s.Output())
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, 3) })
	add := func(name string, write func(*emit.Stream)) {
		if s.Err != nil {
			return
		}
		// The date is the first that zip knows, so that the bytes stay the same.
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		s.Fail(err)
		s.Divert(w, func() {
			s.Print(chars.XMLDeclaration)
			write(s)
		})
	}
	for _, part := range workbookParts {
		add(part.name, func(s *emit.Stream) { s.Print(part.content) })
	}
	add("xl/worksheets/sheet1.xml", writeEdgeSheet)
	add("xl/worksheets/sheet2.xml", writeNodeSheet)
	if s.Err == nil {
		s.Fail(archive.Close())
	}
}

func writeEdgeSheet(s *emit.Stream) {
	shape, names := table.EdgeColumnsOf(&s.Job), s.Spell(func(dst, name []byte) []byte { return appendSheetText(dst, chars.AsString(name)) })
	writeSheet(s, shape.Titles, s.Plan.Written, func(sheet sheet) {
		s.EachEdge(names, func(w *emit.Stream, e *emit.Edge) {
			r := sheet.row(w, e.Number()+1)
			r.name(0, names, e.Nodes().U)
			r.name(1, names, e.Nodes().V)
			if shape.Typed {
				r.value(2, graph.StringValue(table.DirectionTitle(e.Directed)))
			}
			if e.ID != "" {
				r.value(shape.FirstAttr-1, graph.StringValue(e.ID))
			}
			for _, field := range e.All() {
				if place := shape.Place[field.Attr]; place >= 0 {
					r.value(place, w.Plan.Value(field, &w.Scratch))
				}
			}
			r.end()
		})
	})
}

func writeNodeSheet(s *emit.Stream) {
	titles, all := table.NodeColumns(&s.Job)
	rows := graph.NewRows(all, s.Graph.Order())
	writeSheet(s, titles, int64(s.Graph.Order()), func(sheet sheet) {
		s.EachNode(func(w *emit.Stream, v graph.Node) {
			r := sheet.row(w, int64(v)+1)
			r.value(0, graph.StringValue(chars.AsString(w.NameOf(v))))
			for i, value := range rows.Values(v) {
				r.value(1+i, value)
			}
			r.end()
		})
	})
}

// sheet holds the letters of a sheet's columns.
type sheet struct{ letters []string }

// writeSheet writes a sheet with the titles frozen at its top, and has writeRows add so many rows.
func writeSheet(s *emit.Stream, titles []string, rows int64, writeRows func(sheet)) {
	var t sheet
	for i := range titles {
		// After Z comes AA.
		letters := string(rune('A' + i%26))
		if i >= 26 {
			letters = t.letters[i/26-1] + letters
		}
		t.letters = append(t.letters, letters)
	}
	s.Print(`<worksheet xmlns="` + sheetNamespace + `">`)
	s.Printf(`<dimension ref="A1:%s%d"/>`, t.letters[len(titles)-1], rows+1)
	s.Print(`<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetData>`)
	r := t.row(s, 0)
	for i, title := range titles {
		r.value(i, graph.StringValue(title))
	}
	r.end()
	writeRows(t)
	s.Print("</sheetData></worksheet>\n")
}

// sheetRow is a row that is being written. Its cells must come from left to right.
type sheetRow struct {
	sheet
	w      *emit.Stream
	number int64 // from 1
}

// row begins the row at the given place from 0.
func (t sheet) row(w *emit.Stream, at int64) sheetRow {
	w.Buf = append(strconv.AppendInt(append(w.Buf, `<row r="`...), at+1, 10), `">`...)
	return sheetRow{t, w, at + 1}
}

func (r sheetRow) end() { r.w.Print("</row>") }

const (
	textCellStart = `" t="inlineStr"><is><t`
	textCellEnd   = "</t></is></c>"
)

func (r sheetRow) begin(column int, rest string) []byte {
	return append(strconv.AppendInt(append(append(r.w.Buf, `<c r="`...), r.letters[column]...), r.number, 10), rest...)
}

func (r sheetRow) name(column int, names *emit.Spelling, v graph.Node) {
	r.w.Buf = append(names.Append(r.begin(column, textCellStart), v), textCellEnd...)
}

// value writes a cell. Text is always a text cell, so it is never run as a formula.
func (r sheetRow) value(column int, value graph.Value) {
	switch value.Kind() {
	case graph.String:
		r.w.Buf = append(appendSheetText(r.begin(column, textCellStart), value.String()), textCellEnd...)
	case graph.Bool:
		r.w.Buf = append(strconv.AppendInt(r.begin(column, `" t="b"><v>`), chars.OneIf(value.Bool()), 10), "</v></c>"...)
	default:
		r.w.Buf = append(chars.AppendValue(r.begin(column, `"><v>`), value), "</v></c>"...)
	}
}

// appendSheetText ends the start tag of a text and appends that. To Excel _x0041_
// is an A, so the first _ of such a form is written in that form itself.
func appendSheetText(dst []byte, text string) []byte {
	if text != "" && (text[0] <= ' ' || text[len(text)-1] <= ' ') {
		dst = append(dst, ` xml:space="preserve"`...)
	}
	dst = append(dst, '>')
	copied := 0
	for i := 0; i+len("_x0000_") <= len(text); i++ {
		if text[i] == '_' && text[i+1] == 'x' && text[i+6] == '_' && isHex(text[i+2:i+6]) {
			dst, copied = append(chars.AppendXML(dst, text[copied:i]), "_x005F_"...), i+1
		}
	}
	return chars.AppendXML(dst, text[copied:])
}

func isHex(digits string) bool {
	_, err := strconv.ParseUint(digits, 16, 64)
	return err == nil
}
