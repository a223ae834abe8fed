package scan

import (
	"bytes"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Datum is a value whose text may lie in a buffer, so that it costs no allocation.
type Datum struct {
	Text  []byte
	Value graph.Value // the zero Value stands for the text
}

// Kept returns d as a value that outlasts the buffer.
func (d Datum) Kept() graph.Value {
	if d.Value.Kind() != graph.None {
		return d.Value
	}
	return graph.StringValue(string(d.Text))
}

// NumberBytes holds the texts made of the bytes of decimal numbers.
var NumberBytes = Only("0123456789+-.eE")

// ParseFloat reads a decimal number, and none of the other forms that Go allows.
func ParseFloat(s []byte) (float64, bool) {
	x, _, ok := graph.ParseDecimal(s)
	return x, ok
}

func withoutSign(s []byte) []byte {
	if len(s) > 0 && (s[0] == '-' || s[0] == '+') {
		return s[1:]
	}
	return s
}

// IsInteger reports whether s is digits after at most one sign.
func IsInteger(s []byte) bool {
	digits := withoutSign(s)
	return len(digits) > 0 && Digits.Span(digits) == len(digits)
}

// FloatValue reads a decimal number, NaN or an infinity. Anything else gives the
// zero Value.
func FloatValue(s []byte) graph.Value {
	if x, ok := ParseFloat(s); ok {
		return graph.FloatValue(x)
	}
	if IsOneOf(withoutSign(s), "nan", "inf", "infinity") {
		if x, err := strconv.ParseFloat(string(s), 64); err == nil {
			return graph.FloatValue(x)
		}
	}
	return graph.Value{}
}

// IntValue reads a whole number of 64 bits. Anything else gives the zero Value.
func IntValue(s []byte) graph.Value {
	if i, ok := Number(s); ok {
		return graph.IntValue(i)
	}
	if IsInteger(s) {
		if i, err := strconv.ParseInt(string(s), 10, 64); err == nil {
			return graph.IntValue(i)
		}
	}
	return graph.Value{}
}

func hasLeadingZero(s []byte) bool {
	digits := withoutSign(s)
	return len(digits) > 1 && digits[0] == '0' && IsDigit(digits[1])
}

const exactDigits = 15 // in a float

var startsKeyword = Only("tTfFnNiI") // true, false, nan or inf

// Inferred gives an unquoted value the kind that it looks like. Digits that a
// number would not give back, as in 007 or past 64 bits, stay text.
func Inferred(s []byte) Datum {
	d := Datum{Text: s}
	if hasLeadingZero(s) {
		return d
	}
	switch x, whole, isNumber := graph.ParseDecimal(s); {
	case isNumber && !whole:
		d.Value = graph.FloatValue(x)
	case isNumber && len(s) <= exactDigits:
		d.Value = graph.IntValue(int64(x))
	case len(s) == 0 || IsLetter(s[0]) && (len(s) > len("infinity") || !startsKeyword.has[s[0]]):
	case IsOneOf(s, "true", "false"):
		d.Value = graph.BoolValue(len(s) == len("true"))
	case IsInteger(s):
		d.Value = IntValue(s)
	default:
		d.Value = FloatValue(s)
	}
	return d
}

// KindNamed returns the kind for a type's name in GraphML or GEXF.
func KindNamed(name []byte) graph.Kind {
	switch name := bytes.TrimSpace(name); {
	case IsOneOf(name, "int", "integer", "long", "short", "byte"):
		return graph.Int
	case IsOneOf(name, "float", "double", "real"):
		return graph.Float
	case IsOneOf(name, "boolean", "bool"):
		return graph.Bool
	}
	return graph.String
}

// Declared reads a value of a declared kind, or as text if it is not of that kind.
// It reports false for a blank where a number or a truth value should be.
func Declared(kind graph.Kind, s []byte) (Datum, bool) {
	if kind == graph.String {
		return Datum{Text: s}, true
	}
	if x, whole, ok := graph.ParseDecimal(s); ok && (kind == graph.Float || kind == graph.Int && !whole) {
		return Datum{s, graph.FloatValue(x)}, true // the usual case, which needs no trimming
	}
	d := Datum{Text: bytes.TrimSpace(s)}
	switch {
	case kind == graph.Bool && IsOneOf(d.Text, "true", "1", "yes"):
		d.Value = graph.BoolValue(true)
	case kind == graph.Bool && IsOneOf(d.Text, "false", "0", "no"):
		d.Value = graph.BoolValue(false)
	case kind == graph.Int && IsInteger(d.Text):
		d.Value = IntValue(d.Text)
	case kind != graph.Bool:
		d.Value = FloatValue(d.Text)
	}
	return d, len(d.Text) > 0
}
