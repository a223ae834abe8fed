package graph

import (
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/internal/decimal"
)

// Kind is the type of an attribute.
type Kind uint8

// The kinds of attribute. None is the kind of a missing value.
const (
	None Kind = iota
	String
	Int
	Float
	Bool
)

// String returns the kind's name in lower case.
func (k Kind) String() string {
	if k > Bool {
		return "kind " + strconv.Itoa(int(k))
	}
	return [...]string{"none", "string", "int", "float", "bool"}[k]
}

// Value is the value of an attribute. The zero Value is a missing one. Values
// can be compared with ==.
type Value struct {
	text string
	bits uint64
	kind Kind
	mark mark
}

// mark says what the text of a String value is.
type mark uint8

const (
	markHTML mark = 1 + iota
	markJSON
)

// StringValue returns s as a Value.
func StringValue(s string) Value { return Value{kind: String, text: s} }

// HTMLValue returns s as a String value that is marked as one of Graphviz's
// HTML labels. The text is what stands between the outer angle brackets.
func HTMLValue(s string) Value { return Value{kind: String, text: s, mark: markHTML} }

// IsHTML reports whether the value was made by [HTMLValue].
func (v Value) IsHTML() bool { return v.mark == markHTML }

// JSONValue returns a list or an object as a String value that is marked as such. The
// text is its JSON, which is what a format without lists and objects writes.
func JSONValue(s string) Value { return Value{kind: String, text: s, mark: markJSON} }

// IsJSON reports whether the value was made by [JSONValue].
func (v Value) IsJSON() bool { return v.mark == markJSON }

// IntValue returns i as a Value.
func IntValue(i int64) Value { return Value{kind: Int, bits: uint64(i)} }

// FloatValue returns f as a Value.
func FloatValue(f float64) Value { return Value{kind: Float, bits: math.Float64bits(f)} }

// BoolValue returns b as a Value.
func BoolValue(b bool) Value {
	if b {
		return Value{kind: Bool, bits: 1}
	}
	return Value{kind: Bool}
}

// Kind returns the value's type, or None if it is missing.
func (v Value) Kind() Kind { return v.kind }

// Int returns the number of an Int value, and 0 for other kinds.
func (v Value) Int() int64 {
	if v.kind != Int {
		return 0
	}
	return int64(v.bits)
}

// Float returns the number of a Float or Int value, and 0 for other kinds.
func (v Value) Float() float64 {
	if v.kind != Float {
		return float64(v.Int())
	}
	return math.Float64frombits(v.bits)
}

// Bool reports whether the value is a Bool and true.
func (v Value) Bool() bool { return v == BoolValue(true) }

// String returns a value of any kind as text; a missing value is empty.
func (v Value) String() string {
	if v.kind == String {
		return v.text
	}
	return string(v.Append(nil))
}

// Append appends the text of [Value.String] to dst. A finite Float always has a
// point or an exponent, so that its text tells it from an Int.
func (v Value) Append(dst []byte) []byte {
	switch v.kind {
	case Int:
		return strconv.AppendInt(dst, v.Int(), 10)
	case Float:
		return decimal.AppendFloat(dst, v.Float())
	case Bool:
		return strconv.AppendBool(dst, v.Bool())
	default:
		return append(dst, v.text...)
	}
}

// ParseDecimal reads a decimal number such as 7, -1.5 or 2E-3 as [strconv.ParseFloat]
// does, but sooner, and accepts no other forms and no number beyond the range of floats.
// whole says that the text has neither a point nor an exponent.
func ParseDecimal(text []byte) (x float64, whole, ok bool) { return decimal.Parse(text) }
