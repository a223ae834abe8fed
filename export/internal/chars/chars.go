// Package chars tests and spells texts and numbers in the ways that several formats share.
package chars

import (
	"math"
	"strconv"
	"strings"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// AsString views bytes as a string, which saves an allocation for each name or
// value. The string must not be used once the bytes have changed.
func AsString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsLetter reports whether c is a letter of ASCII.
func IsLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// skipDigits returns the place of the first byte from at that is no digit.
func skipDigits[T string | []byte](text T, at int) int {
	for at < len(text) && IsDigit(text[at]) {
		at++
	}
	return at
}

// IsDigits reports whether text is one or more digits. Most names are, and such
// a name needs no quotes in any format.
func IsDigits[T string | []byte](text T) bool {
	return len(text) > 0 && skipDigits(text, 0) == len(text)
}

// IsPlainInteger reports whether text is how a number of at most so many digits is written.
func IsPlainInteger[T string | []byte](text T, digits int) bool {
	return IsDigits(text) && len(text) <= digits && (text[0] != '0' || len(text) == 1)
}

// IsDecimal reports whether text is a number such as 7, -4 or -2.5.
func IsDecimal[T string | []byte](text T) bool {
	if len(text) > 0 && text[0] == '-' {
		text = text[1:]
	}
	point := skipDigits(text, 0)
	return point > 0 && (point == len(text) || text[point] == '.' && IsDigits(text[point+1:]))
}

// IsIdentifier reports whether text is an ASCII letter followed by letters,
// digits and underscores.
func IsIdentifier[T string | []byte](text T) bool {
	for i := range len(text) {
		c := text[i]
		if !IsLetter(c) && (i == 0 || c != '_' && !IsDigit(c)) {
			return false
		}
	}
	return len(text) > 0
}

// wordBytes marks the letters, digits and signs that mean nothing special inside
// a name in any edge list or table.
var wordBytes = func() (set [256]bool) {
	for c := range byte(128) {
		set[c] = IsLetter(c) || IsDigit(c) || strings.IndexByte("_./-@", c) >= 0
	}
	return set
}()

// IsWord reports whether text starts with a letter or digit, and has only wordBytes.
func IsWord[T string | []byte](text T) bool {
	for i := range len(text) {
		if !wordBytes[text[i]] {
			return false
		}
	}
	return len(text) > 0 && (IsLetter(text[0]) || IsDigit(text[0]))
}

// EscapeKey puts [vocab.EscapePrefix] before a name that is reserved or starts so.
func EscapeKey(name string, reserved ...string) string {
	if strings.HasPrefix(name, vocab.EscapePrefix) || vocab.IsOneOf(name, reserved...) {
		return vocab.EscapePrefix + name
	}
	return name
}

// Printable reports whether text is printable ASCII.
func Printable[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// Unused returns name, or the first of name_2, name_3... that is not taken.
func Unused(name string, taken func(string) bool) string {
	free := name
	for i := 2; taken(free); i++ {
		free = name + "_" + strconv.Itoa(i)
	}
	return free
}

// IsFinite reports whether x is neither NaN nor infinite.
func IsFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// IsNumber reports whether a value is an integer or a finite real number.
func IsNumber(v graph.Value) bool {
	return v.Kind() == graph.Int || v.Kind() == graph.Float && IsFinite(v.Float())
}

// isWhole reports whether value is a Float that an integer spells exactly.
func isWhole(value graph.Value) bool {
	x := value.Float()
	return value.Kind() == graph.Float && math.Abs(x) < 1<<53 && graph.FloatValue(float64(int64(x))) == value
}

// AppendValue is [graph.Value.Append], but quicker on the whole numbers that most positions are.
func AppendValue(dst []byte, value graph.Value) []byte {
	if isWhole(value) {
		return append(strconv.AppendInt(dst, int64(value.Float()), 10), ".0"...)
	}
	return value.Append(dst)
}

// AppendPortable is [AppendValue] with the one spelling of infinity that Java, C and
// Python all read.
func AppendPortable(dst []byte, value graph.Value) []byte {
	switch x := value.Float(); {
	case math.IsInf(x, 1):
		return append(dst, "Infinity"...)
	case math.IsInf(x, -1):
		return append(dst, "-Infinity"...)
	}
	return AppendValue(dst, value)
}

// OneIf returns 1 for true and 0 for false.
func OneIf(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}
