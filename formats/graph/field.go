package graph

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/internal/chunk"
	"github.com/mpgraph/mpgraph/formats/internal/decimal"
)

// Field is the value of one attribute of one edge. It is part of its
// [EdgeChunk], and valid until that is read into again.
type Field struct {
	// Attr is the attribute's position in [EdgeSchema.Attrs].
	Attr int

	// With a slice for its text, a Field would be too large to be kept in registers.
	text string
	tag  chunk.Tag // what the value was given as
	kind Kind      // what the attribute turned out to be
}

// Kind returns the kind of the attribute.
func (f Field) Kind() Kind { return f.kind }

// IsHTML reports whether the value is an HTML label; see [HTMLValue].
func (f Field) IsHTML() bool { return f.tag&chunk.HTML != 0 }

// IsJSON reports whether the value is a list or an object; see [JSONValue].
func (f Field) IsJSON() bool { return f.tag&chunk.JSON != 0 }

// Value returns the value. It allocates for a String.
func (f Field) Value() Value {
	switch {
	case f.kind != String && f.kind == Kind(f.tag&chunk.KindBits):
		return f.given()
	case f.kind != String:
		return f.given().as(f.kind)
	case f.tag&chunk.Binary != 0:
		return f.given().as(String)
	case f.IsHTML():
		return HTMLValue(strings.Clone(f.text))
	case f.IsJSON():
		return JSONValue(strings.Clone(f.text))
	}
	return StringValue(strings.Clone(f.text))
}

// Append appends the value as text, in the forms of [Value.Append]. A number
// that the file gave in plain decimal keeps its digits, so 1.50 stays 1.50 and
// is neither parsed nor formatted.
func (f Field) Append(dst []byte) []byte {
	switch {
	case f.tag&chunk.Binary != 0:
		return decimal.AppendFloat(dst, f.binary())
	case f.kind == String:
		return append(dst, f.text...)
	case f.kind != Bool:
		plain, hasPoint := decimal.IsPlain(asBytes(f.text))
		if plain && hasPoint == (f.kind == Float) {
			return append(dst, f.text...)
		}
		if plain && !hasPoint {
			return append(append(dst, f.text...), ".0"...)
		}
	}
	return f.Value().Append(dst)
}

// Spelling returns the value as its file spelt it, or nil if it was not given as text.
func (f Field) Spelling() []byte {
	if f.tag&chunk.Binary != 0 {
		return nil
	}
	return asBytes(f.text)
}

func (f Field) binary() float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(asBytes(f.text)))
}

// shortInt is how many digits a Float always holds.
const shortInt = 15

// given returns the value in the kind that it was given as. A String views the chunk.
func (f Field) given() Value {
	switch kind := Kind(f.tag & chunk.KindBits); {
	case f.tag&chunk.Binary != 0:
		return FloatValue(f.binary())
	case kind == Float:
		x, _, ok := decimal.Parse(asBytes(f.text))
		if !ok {
			x, _ = strconv.ParseFloat(f.text, 64) // NaN or an infinity
		}
		return FloatValue(x)
	case kind == Int:
		if x, _, ok := decimal.Parse(asBytes(f.text)); ok && len(f.text) <= shortInt {
			return IntValue(int64(x))
		}
		i, _ := strconv.ParseInt(f.text, 10, 64)
		return IntValue(i)
	case kind == Bool:
		return BoolValue(len(f.text) > 0 && slices.Contains([]byte("tTyY1"), f.text[0]))
	}
	return StringValue(f.text)
}

// Number returns the value as a finite number, if it is one or is a text that
// spells one.
func (f Field) Number() (float64, bool) {
	x, ok := 0.0, true
	if f.tag&chunk.Binary != 0 {
		x = f.binary()
	} else {
		x, _, ok = decimal.Parse(asBytes(strings.TrimSpace(f.text)))
	}
	return x, ok && isFinite(x)
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Fields returns the values that the edge of a row has of its own, in the order
// of the schema. It takes time for those alone, however many attributes there
// are. The chunk must have been read from [Records], and the slice is valid
// until the next call.
func (c *EdgeChunk) Fields(row int) []Field {
	if !c.rows.built {
		c.rows.build(c)
	}
	c.fields = c.fields[:0]
	if c.rows.full {
		for _, column := range c.used {
			c.fields = append(c.fields, column.field(row))
		}
		return c.fields
	}
	for _, at := range c.rows.cells[c.rows.starts[row]:c.rows.starts[row+1]] {
		c.fields = append(c.fields, c.used[at.column].field(int(at.value)))
	}
	return c.fields
}

// FieldsWithDefaults is [EdgeChunk.Fields] with the defaults of the attributes
// for which the edge has no value of its own.
func (c *EdgeChunk) FieldsWithDefaults(row int) []Field {
	own := c.Fields(row)
	if len(c.defaults) == 0 {
		return own
	}
	c.filled = c.filled[:0]
	for _, fallback := range c.defaults {
		for len(own) > 0 && own[0].Attr < fallback.Attr {
			c.filled, own = append(c.filled, own[0]), own[1:]
		}
		if len(own) == 0 || own[0].Attr != fallback.Attr {
			c.filled = append(c.filled, fallback)
		}
	}
	c.filled = append(c.filled, own...)
	return c.filled
}

// Field returns the value of one attribute in a row, or else its default. It
// reports false if there is neither. The chunk must have been read from [Records].
func (c *EdgeChunk) Field(row, attr int) (Field, bool) {
	if column := c.columnAt(attr); column != nil {
		if i, ok := column.values.Find(row); ok {
			return column.field(i), true
		}
	}
	i, ok := slices.BinarySearchFunc(c.defaults, attr, func(f Field, attr int) int { return f.Attr - attr })
	if !ok {
		return Field{}, false
	}
	return c.defaults[i], true
}

// Values yields the rows that have a value of one attribute, their own or else the
// default, with that value. It is the quickest way through a column. The chunk must have
// been read from [Records].
func (c *EdgeChunk) Values(attr int) iter.Seq2[int, Field] {
	return func(yield func(int, Field) bool) {
		column, hasDefault := c.columnAt(attr), c.schema.Attrs[attr].Default.kind != None
		for row := 0; hasDefault && row < len(c.Ends); row++ {
			if f, _ := c.Field(row, attr); !yield(row, f) {
				return
			}
		}
		for i := 0; !hasDefault && column != nil && i < column.values.Len(); i++ {
			if !yield(column.values.Row(i), column.field(i)) {
				return
			}
		}
	}
}

// IsPrintable reports whether the values that the rows have of their own for one attribute
// are all printable ASCII, and neither HTML nor JSON. It is far quicker than a look at each.
func (c *EdgeChunk) IsPrintable(attr int) bool {
	column := c.columnAt(attr)
	return column == nil || column.values.IsPrintable()
}

// columnAt returns the column for an attribute of the schema, or nil if no row has a value.
func (c *EdgeChunk) columnAt(attr int) *EdgeColumn {
	if uint(attr) < uint(len(c.used)) && c.used[attr].attr == attr {
		return c.used[attr]
	}
	i, ok := slices.BinarySearchFunc(c.used, attr, func(column *EdgeColumn, attr int) int { return column.attr - attr })
	if !ok {
		return nil
	}
	return c.used[i]
}

// rowIndex lists the values of a chunk by row.
type rowIndex struct {
	built  bool
	full   bool     // every column has a value in every row, so there is no list
	starts []uint32 // row i has cells[starts[i]:starts[i+1]]
	cells  []cell
}

// cell names a value by its column's position in the chunk and its own in that column.
type cell struct{ column, value uint32 }

func (x *rowIndex) build(c *EdgeChunk) {
	rows, values := len(c.Ends), 0
	for _, column := range c.used {
		values += column.values.Len()
	}
	x.built, x.full = true, values == rows*len(c.used)
	if x.full {
		return
	}
	// A counting sort. While it places the cells, starts[i+1] is the next place of row i.
	x.starts = append(x.starts[:0], make([]uint32, rows+2)...)
	x.cells = slices.Grow(x.cells[:0], values)[:values]
	for _, column := range c.used {
		for i := range column.values.Len() {
			x.starts[column.values.Row(i)+2]++
		}
	}
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	for k, column := range c.used {
		for i := range column.values.Len() {
			next := &x.starts[column.values.Row(i)+1]
			x.cells[*next] = cell{uint32(k), uint32(i)}
			*next++
		}
	}
}

// HasJSON reports whether any value of the chunk is a list or an object.
func (c *EdgeChunk) HasJSON() bool {
	return slices.ContainsFunc(c.used, func(column *EdgeColumn) bool {
		return slices.Contains(column.values.Tags, chunk.String|chunk.JSON)
	})
}
