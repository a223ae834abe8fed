package emit

import (
	"bytes"

	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Field writes one column's values, each with the text that a format puts round
// it. Several goroutines use it at once.
type Field struct {
	Column        *graph.Column
	before, after string
	Spell         func(dst []byte, value graph.Value) []byte
}

// NewField returns the field that writes before, the value in the form that
// spell gives it, and after.
func NewField(c *graph.Column, before string, spell func([]byte, graph.Value) []byte, after string) Field {
	return Field{c, before, after, spell}
}

// ColorField returns the field for the colours in t, which spell writes with their paints.
func ColorField(t *graph.Table, spell func(dst []byte, color graph.Value, p paint.Paint) []byte) Field {
	// Nearly every graph has few colours, so their texts are kept. The pass also
	// deals out the stand-ins, after which the box no longer changes.
	const maxKept = 256
	var box paint.Box
	var last graph.Value
	c, kept := t.Column(graph.AttrColor), map[string][]byte{}
	for _, color := range c.All() {
		if color == last || kept[color.String()] != nil {
			continue
		}
		last = color
		p := box.Of(color.String())
		if len(kept) < maxKept {
			kept[color.String()] = spell(nil, color, p)
		}
	}
	return Field{Column: c, Spell: func(dst []byte, color graph.Value) []byte {
		if text, ok := kept[color.String()]; ok {
			return append(dst, text...)
		}
		return spell(dst, color, box.Of(color.String()))
	}}
}

// Append appends the text for the value of v, if v has one.
func (f *Field) Append(dst []byte, v graph.Node) []byte {
	value := f.Column.Get(v)
	if value.Kind() == graph.None {
		return dst
	}
	return append(f.Spell(append(dst, f.before...), value), f.after...)
}

// FieldSet is some fields, ready to be written at a cost that depends on the values
// that a node has, not on the number of fields.
type FieldSet struct {
	fields []Field
	rows   *graph.Rows
}

// FieldSet readies some fields for [Stream.Fields].
func (s *Stream) FieldSet(fields []Field) FieldSet {
	columns := make([]*graph.Column, len(fields))
	for i, f := range fields {
		columns[i] = f.Column
	}
	return FieldSet{fields, graph.NewRows(columns, s.Graph.Order())}
}

// Fields writes all that v has.
func (s *Stream) Fields(set FieldSet, v graph.Node) {
	for i, value := range set.rows.Values(v) {
		f := &set.fields[i]
		s.Buf = append(f.Spell(append(s.Buf, f.before...), value), f.after...)
	}
}

// EdgeField writes the values of one edge attribute, each with the text that a
// format puts round it. The zero EdgeField writes nothing.
type EdgeField struct {
	Before, After string
	Spell         func(dst []byte, value graph.Value) []byte
	// copies, if not nil, reports whether a finite number may keep the digits that it
	// was read with. That saves parsing and formatting, which would take most of the time.
	Copies func(digits []byte) bool
}

// AnyDigits suits the formats that read every number in the form of [graph.Value.Append].
func AnyDigits([]byte) bool { return true }

// LacksExponent suits those that do not know all its forms with an exponent.
func LacksExponent(digits []byte) bool {
	return bytes.IndexByte(digits, 'e') < 0 && bytes.IndexByte(digits, 'E') < 0
}

// EdgeFields returns a field for each attribute of the schema, of which those in use come from NewField.
func (s *Stream) EdgeFields(newField func(a *job.Attr) EdgeField) []EdgeField {
	fields := make([]EdgeField, len(s.Plan.Attrs))
	for i := range fields {
		a := &s.Plan.Attrs[i]
		if !a.IsUsed() {
			continue
		}
		fields[i] = newField(a)
		if a.Mend != nil || !a.IsNumeric() || !a.IsFinite() {
			fields[i].Copies = nil
		}
	}
	return fields
}

// Values writes the given values of an edge.
func (s *Stream) Values(fields []EdgeField, values []graph.Field) {
	for _, value := range values {
		s.EdgeValue(&fields[value.Attr], value)
	}
}

// EdgeValue writes one value of an edge.
func (s *Stream) EdgeValue(f *EdgeField, value graph.Field) {
	if f.Spell == nil {
		return
	}
	buf := s.Buf
	if f.Before != "" {
		buf = append(buf, f.Before...)
	}
	at := len(buf)
	if f.Copies != nil {
		buf = value.Append(buf)
	}
	if f.Copies == nil || !f.Copies(buf[at:]) {
		buf = f.Spell(buf[:at], s.Plan.Value(value, &s.Scratch))
	}
	if f.After != "" {
		buf = append(buf, f.After...)
	}
	s.Buf = buf
}

// Weight writes a blank and the weight of an edge, or else the text given for a missing one.
func (s *Stream) Weight(e *Edge, missing string) {
	if s.Plan.Weighted() {
		if value, ok := e.Value(s.Plan.Weight); ok {
			s.Buf = value.Append(append(s.Buf, ' '))
			return
		}
	}
	s.Print(missing)
}
