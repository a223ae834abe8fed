package graph

import (
	"encoding/binary"

	"github.com/mpgraph/mpgraph/formats/internal/chunk"
)

// EdgeColumn holds the values of one attribute in an [EdgeChunk]. A row without
// a value costs nothing. Rows must be set in ascending order; setting the last
// row again replaces its value.
//
// Each value keeps its own kind and text until all are known. So the number 1.50
// is still "1.50" if a later value makes the attribute a String.
type EdgeColumn struct {
	chunk *EdgeChunk
	name  string
	attr  int  // the position in the schema, in a chunk that has one
	kind  Kind // the kind in that schema

	values chunk.Column
	buf    [24]byte // for the text of a number
}

// encodeValue returns the tag and the text under which a column keeps a value. The
// text is that of v, or else is appended to buf.
func encodeValue(buf []byte, v Value) (chunk.Tag, []byte) {
	switch {
	case v.kind == Float:
		return chunk.Float | chunk.Binary, binary.LittleEndian.AppendUint64(buf, v.bits)
	case v.kind != String:
		return chunk.Tag(v.kind), v.Append(buf)
	case v.IsJSON():
		return chunk.String | chunk.JSON, asBytes(v.text)
	case v.IsHTML():
		return chunk.String | chunk.HTML, asBytes(v.text)
	}
	return chunk.String, asBytes(v.text)
}

// Set gives a row a value. The zero Value leaves it without one.
func (c *EdgeColumn) Set(row int, value Value) {
	if value.kind == Float {
		c.enlist()
		c.values.SetFloat(row, value.bits)
	} else if value.kind != None {
		tag, text := encodeValue(c.buf[:0], value)
		c.enlist()
		c.values.Set(row, tag, text)
	}
}

// SetText gives a row the value that a file spells as text, and that is of the
// given kind; None stands for String. The text of an Int or a Float must be one
// that package strconv reads as decimal. A Bool is true if it starts with t, y or
// 1, in either case. SetText does not keep the slice.
func (c *EdgeColumn) SetText(row int, text []byte, kind Kind) {
	c.enlist()
	c.values.Set(row, chunk.Tag(max(kind, String)), text)
}

// enlist tells the chunk if the column is about to get its first value.
func (c *EdgeColumn) enlist() {
	if c.values.Len() == 0 && c.chunk != nil {
		c.chunk.used = append(c.chunk.used, c)
	}
}

func (c *EdgeColumn) field(i int) Field {
	return Field{Attr: c.attr, text: asString(c.values.Text(i)), tag: c.values.Tags[i], kind: c.kind}
}
