// Package syntax says what the text of one cell is: a number, a time, an entry of a
// matrix or a list of names. It looks at no other cell.
package syntax

import (
	"bytes"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// IsNumber reports whether a cell is a number, with a decimal point or comma.
func IsNumber(cell string) bool {
	_, ok := Number(cell)
	return ok
}

var pointedThousands = scan.Pattern(`^[-+]?[1-9]\d?\d?(\.\d{3})+$`)

// Number returns the value of a cell that [IsNumber].
func Number(cell string) (float64, bool) {
	if comma := strings.IndexByte(cell, ','); comma > 0 && pointedThousands().MatchString(cell[:comma]) {
		cell = strings.ReplaceAll(cell, ".", "")
	}
	return scan.ParseFloat([]byte(strings.Replace(cell, ",", ".", 1)))
}

// AllNumbers reports whether every cell is a number.
func AllNumbers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool { return !IsNumber(c) })
}

// StartsWithError reports whether a line starts with one of Excel's errors, and so
// is no comment.
func StartsWithError(line []byte) bool {
	if len(line) == 0 || line[0] != '#' {
		return false
	}
	for end := range min(len(line), len("#DIV/0!")) {
		if word := line[:end+1]; vocab.IsSurelyMissing(word) && bytes.Equal(word, bytes.ToUpper(word)) {
			return true
		}
	}
	return false
}

// IsDictionary reports whether a cell starts as the data of NetworkX's edges does.
func IsDictionary[T scan.Text](cell T) bool {
	return len(cell) > 1 && cell[0] == '{' && (cell[1] == '}' || cell[1] == '\'' || cell[1] == '"')
}

// AppendWhole appends the plain digits of a whole number that is written with a
// point or an exponent, such as 2.0 or 1e+05. It reports false for any other text,
// and so for 42, 042.0 and the code 12e3. It works on the digits, which keeps an
// id of any length exact.
func AppendWhole(dst, text []byte) ([]byte, bool) {
	const mostDigits = 40
	unsigned := bytes.TrimPrefix(text, []byte("-"))
	whole := unsigned[:scan.Digits.Span(unsigned)]
	rest, hasPoint := bytes.CutPrefix(unsigned[len(whole):], []byte("."))
	fraction := rest[:scan.Digits.Span(rest)]
	exponent, ok := parseExponent(rest[len(fraction):], hasPoint)
	if !ok || len(whole) == 0 || len(whole) > 1 && whole[0] == '0' || exponent > mostDigits {
		return dst, false
	}
	moved := min(exponent, len(fraction))
	if len(bytes.Trim(fraction[moved:], "0")) > 0 || whole[0] == '0' && len(bytes.Trim(fraction, "0")) > 0 {
		return dst, false
	}
	if whole[0] == '0' {
		return append(dst, '0'), true
	}
	dst = append(append(append(dst, text[:len(text)-len(unsigned)]...), whole...), fraction[:moved]...)
	for range exponent - moved {
		dst = append(dst, '0')
	}
	return dst, true
}

// parseExponent reads what follows the digits of a whole number. A number without
// a point must have an exponent with a plus sign.
func parseExponent(text []byte, hasPoint bool) (exponent int, ok bool) {
	if len(text) == 0 {
		return 0, hasPoint
	}
	digits, hasSign := bytes.CutPrefix(text[1:], []byte("+"))
	n, ok := scan.Number(digits)
	return int(min(n, 1<<20)), ok && text[0]|0x20 == 'e' && (hasSign || hasPoint)
}

// IsRespelled reports whether AppendWhole takes a text.
func IsRespelled(text []byte) bool {
	_, ok := AppendWhole(nil, text)
	return ok
}

// PlainDigits returns a whole number in plain digits, and any other cell as it is.
func PlainDigits(cell string) string {
	if !strings.ContainsAny(cell, ".+") {
		return cell
	}
	if digits, ok := AppendWhole(nil, []byte(cell)); ok {
		return string(digits)
	}
	return cell
}

// IsWhole reports whether a cell is a whole number, however it is written.
func IsWhole(cell string) bool { return scan.IsInteger([]byte(PlainDigits(cell))) }

var dateOrTime = scan.Pattern(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T].*)?$|^\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?$`)

// IsTime reports whether a cell is a date, a time of day, or both.
func IsTime(cell string) bool {
	return cell != "" && scan.IsDigit(cell[0]) && dateOrTime().MatchString(cell)
}

// Entry is what a cell of a matrix says.
type Entry int

// The kinds of cell.
const (
	NoEntry Entry = iota // text that no matrix has
	Blank                // nothing
	Zero                 // that there is no edge
	One                  // that there is an edge
	Value                // the weight of an edge
)

// EntryOf returns what a cell of a matrix says.
func EntryOf(cell []byte) Entry {
	if len(cell) == 1 && cell[0]|1 == '1' {
		return Zero + Entry(cell[0]&1)
	}
	x, ok := scan.ParseFloat(cell)
	if !ok {
		x, ok = Number(string(cell))
	}
	switch {
	case ok && x == 0, scan.IsOneOf(cell, "false"):
		return Zero
	case ok && x == 1, scan.IsOneOf(cell, "true", "x"):
		return One
	case ok, scan.IsOneOf(cell, "inf", "+inf", "-inf"):
		return Value
	case scan.IsOneOf(cell, "", "-", ".") || vocab.IsMissing(cell):
		return Blank
	}
	return NoEntry
}

// Neighbours yields the names in a cell that lists them with a separator between.
// The list may be in brackets and the names in quotes, as Python prints them.
func Neighbours(cell []byte, separator string) iter.Seq[[]byte] {
	if n := len(cell); n > 1 && scan.IsOneOf([]byte{cell[0], cell[n-1]}, "[]", "{}", "()") {
		cell = cell[1 : n-1]
	}
	parts := bytes.SplitSeq(cell, []byte(separator))
	if separator == " " {
		parts = bytes.FieldsSeq(cell)
	}
	return func(yield func([]byte) bool) {
		for name := range parts {
			name = bytes.TrimSpace(name)
			if n := len(name); n > 1 && name[0] == name[n-1] && (name[0] == '\'' || name[0] == '"') {
				name = name[1 : n-1]
			}
			if len(name) > 0 && !yield(name) {
				return
			}
		}
	}
}

// Look is a set of features of a text, by which a title may differ from names.
type Look uint8

const (
	startsUpper Look = 1 << iota
	startsLower
	hasDigit
	hasSign // such as the @ of an address
)

// LookOf returns the features of a text.
func LookOf(cell string) (l Look) {
	first, _ := utf8.DecodeRuneInString(cell)
	if unicode.IsUpper(first) {
		l |= startsUpper
	}
	if unicode.IsLower(first) {
		l |= startsLower
	}
	if strings.ContainsFunc(cell, unicode.IsDigit) {
		l |= hasDigit
	}
	if strings.ContainsAny(cell, "@/:.") {
		l |= hasSign
	}
	return l
}

// HasDigit reports whether the text has a digit.
func (l Look) HasDigit() bool { return l&hasDigit != 0 }
