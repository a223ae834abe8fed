package xlsx

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
)

// parseCell reads a cell. A formula gives the value that was saved with it.
func (r *rows) parseCell() split.Cell {
	var kind [len("inlineStr")]byte
	kindSize := copy(kind[:], r.x.Attr("t"))
	style, _ := scan.Number(r.x.Attr("s"))
	hasFormula, hasText := false, false
	r.value = r.value[:0]
	for r.x.Child() {
		switch string(r.x.Name) {
		case "v":
			text, _ := r.x.Text()
			r.value = unescape(r.value[:0], text)
		case "is":
			r.value, hasText = appendText(r.value[:0], r.in, r.x), true
		default:
			hasFormula = hasFormula || string(r.x.Name) == "f"
			r.x.Skip()
		}
	}
	switch kind := string(kind[:kindSize]); {
	case hasText:
		return textCell(r.keep(r.value), r.book.own)
	case kind == "str" || kind == "d" || kind == "inlineStr":
		return textCell(r.keep(r.value), false)
	case hasFormula && (len(r.value) == 0 || r.book.uncomputed && kind == "" && string(r.value) == "0"):
		// XlsxWriter computes nothing, and saves 0 with every formula.
		r.unsaved++
	case len(r.value) == 0:
	case kind == "s":
		return r.sharedCell()
	case kind == "b" && scan.IsOneOf(r.value, "1", "true"):
		return split.Cell{Text: []byte("true")}
	case kind == "b":
		return split.Cell{Text: []byte("false")}
	case kind == "e":
		r.errors++
	default:
		return r.numberCell(style < int64(len(r.book.isDate)) && r.book.isDate[style])
	}
	return split.Cell{}
}

// grow counts so many more bytes of text in the row, and reports whether there is room.
func (r *rows) grow(size int) bool {
	r.rowBytes += size
	return r.in.Gathered(r.rowBytes)
}

// keep copies a text to where it lasts as long as the row.
func (r *rows) keep(text []byte) []byte {
	start := len(r.texts)
	if !r.grow(len(text)) {
		return nil
	}
	r.texts = append(r.texts, text...)
	return r.texts[start:]
}

// textCell marks a text as such if it would pass for a number or a truth value.
// Only a text that package export has written is taken to the letter. Others
// lose the blanks at their ends, which nobody sees in a sheet.
func textCell(text []byte, literal bool) split.Cell {
	if !literal {
		text = bytes.TrimSpace(text)
	}
	return split.Cell{Text: text, Quoted: literal && len(text) == 0 || len(text) > 0 && scan.Inferred(text).Value.Kind() != graph.None}
}

func (r *rows) sharedCell() split.Cell {
	i, ok := scan.Number(bytes.TrimSpace(r.value))
	if !ok || i >= int64(r.book.strings.count) {
		r.in.Malformed("the workbook is damaged: it has no text with the number %.20q", r.value)
		return split.Cell{}
	}
	text := r.book.strings.at(int(i))
	r.in.Abort(r.book.expand(int64(len(text))))
	if !r.grow(len(text)) { // for the copies that will be made of it
		return split.Cell{}
	}
	return textCell(text, false)
}

// numberCell gives a number in the fewest digits that stand for it, as Excel writes
// 0.1 as 0.10000000000000001.
func (r *rows) numberCell(isDate bool) split.Cell {
	text := bytes.TrimSpace(r.value)
	if scan.IsInteger(text) && !isDate {
		return split.Cell{Text: r.keep(text), Number: true}
	}
	x, ok := scan.ParseFloat(text)
	if !ok {
		return split.Cell{Text: r.keep(text)}
	}
	if isDate {
		date, ok := r.book.appendDate(r.value[:0], x)
		if ok {
			return split.Cell{Text: r.keep(date)}
		}
	}
	r.value = graph.FloatValue(x).Append(r.value[:0])
	return split.Cell{Text: r.keep(r.value), Number: true}
}
