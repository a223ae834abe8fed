package table

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Cells are written by hand because encoding/csv cannot be told to quote one,
// and quotes are what tells the text "12" from the number.

func appendNameCell(dst, name []byte) []byte {
	if chars.IsDigits(name) {
		return append(dst, name...)
	}
	return appendCell(dst, chars.AsString(name), readsAsWholeNumber(name) || vocab.IsMissing(name) || vocab.IsTotal(name) || vocab.IsOneOf(name, "source", "src", "from", "-"))
}

func appendValueCell(dst []byte, value graph.Value) []byte {
	if value.Kind() != graph.String {
		return chars.AppendValue(dst, value)
	}
	text := value.String()
	if chars.IsWord(text) && chars.IsLetter(text[0]) && strings.IndexByte("tfni", text[0]|0x20) < 0 {
		return append(dst, text...) // it starts like no truth value, number or missing value
	}
	return appendCell(dst, text, vocab.IsOneOf(text, "true", "false") || readsAsNumber(text) || vocab.IsMissing(text))
}

// appendCell appends text as a cell, in quotes if asked for or needed. An
// apostrophe keeps a spreadsheet from running it as a formula.
func appendCell(dst []byte, text string, quoted bool) []byte {
	if !quoted && chars.IsWord(text) {
		return append(dst, text...)
	}
	if vocab.NeedsApostrophe(text) && !chars.IsDecimal(text) {
		text = "'" + text
	}
	if !quoted && !needsCellQuotes(text) {
		return append(dst, text...)
	}
	dst = append(dst, '"')
	for at := strings.IndexByte(text, '"'); at >= 0; at = strings.IndexByte(text, '"') {
		dst, text = append(append(dst, text[:at+1]...), '"'), text[at+1:]
	}
	return append(append(dst, text...), '"')
}

// needsCellQuotes reports whether a forgiving reader might split, trim or skip
// the text if it stood bare.
func needsCellQuotes(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeLastRuneInString(text)
	return text == "" || unicode.IsSpace(first) || unicode.IsSpace(last) || strings.ContainsRune("%/\ufeff", first) ||
		strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == '"' || r == ',' || r == ';' || r == '|' || r == '#' })
}

func readsAsNumber(text string) bool {
	if text == "" || chars.IsLetter(text[0]) && !vocab.IsOneOf(text, "nan", "inf", "infinity") {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err == nil || chars.IsDigit(text[len(text)-1]) // too large a number is still one
}

// readsAsWholeNumber reports whether a name is how pandas or R may write an integer: 2.0 or 1e+05.
func readsAsWholeNumber(name []byte) bool {
	if len(name) == 0 || chars.IsLetter(name[0]) || !bytes.ContainsAny(name, ".eE") || len(bytes.Trim(name, "0123456789.eE+-")) > 0 || bytes.Count(name, []byte(".")) > 1 {
		return false
	}
	x, err := strconv.ParseFloat(chars.AsString(name), 64)
	return err == nil && x == math.Trunc(x)
}
