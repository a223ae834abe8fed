package layout

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// IsNumber reports whether a cell is a number, with a decimal point or comma.
func IsNumber(cell string) bool {
	_, ok := number(cell)
	return ok
}

var pointedThousands = scan.Pattern(`^[-+]?[1-9]\d?\d?(\.\d{3})+$`)

func number(cell string) (float64, bool) {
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

// plainDigits returns a whole number in plain digits, and any other cell as it is.
func plainDigits(cell string) string {
	if !strings.ContainsAny(cell, ".+") {
		return cell
	}
	if digits, ok := AppendWhole(nil, []byte(cell)); ok {
		return string(digits)
	}
	return cell
}

func isWhole(cell string) bool { return scan.IsInteger([]byte(plainDigits(cell))) }

// dateOrTime matches the usual ways to write a date, a time of day, or both.
var dateOrTime = scan.Pattern(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T].*)?$|^\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?$`)

func isTime(cell string) bool {
	return cell != "" && scan.IsDigit(cell[0]) && dateOrTime().MatchString(cell)
}

// Notation says how to read the bare cells of a column. A quoted cell is text.
type Notation struct {
	// Whole says that the cells are whole numbers, so that 2.0 is 2.
	Whole bool
	// Gaps says that NA, NULL and the like stand for a missing value.
	Gaps bool
	// DecimalComma says that 2,5 is a number.
	DecimalComma bool
	// Unquote says that the writer has quoted every cell, so that quotes mean nothing.
	Unquote bool

	errors bool // #N/A stands for a missing value, whatever Gaps says
}

// IsGap reports whether a bare cell stands for a missing value.
func (n Notation) IsGap(cell []byte) bool {
	return n.Gaps && vocab.IsMissing(cell) || n.errors && vocab.IsSurelyMissing(cell)
}
