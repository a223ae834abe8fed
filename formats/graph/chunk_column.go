package graph

import (
	"encoding/binary"
	"slices"
)

// EdgeColumn holds the values of one attribute in an [EdgeChunk]. A row without
// a value costs nothing. Rows must be set in ascending order; setting the last
// row again replaces its value.
//
// Each value keeps its own kind and text until all are known. So the number 1.50
// is still "1.50" if a later value makes the attribute a String.
type EdgeColumn struct {
	chunk *EdgeChunk // nil for the ids
	name  string
	attr  int  // the position in the schema, in a chunk that has one
	kind  Kind // the kind in that schema

	rows []uint32 // the row of each value; empty while value i is in row i
	tags []valueTag
	ends []uint32 // where each value ends in data
	data []byte
}

// valueTag is the Kind of a value in an EdgeColumn, with flags.
type valueTag uint8

const (
	kindBits  valueTag = 7
	tagHTML   valueTag = 8  // a String that is an HTML label
	tagBinary valueTag = 16 // a Float whose text is its eight bytes
	tagJSON   valueTag = 32 // a String that is a list or an object
)

func (t valueTag) kind() Kind { return Kind(t & kindBits) }

// encodeValue appends the text under which a column keeps a value.
func encodeValue(dst []byte, v Value) (valueTag, []byte) {
	switch {
	case v.kind == Float:
		return valueTag(Float) | tagBinary, binary.LittleEndian.AppendUint64(dst, v.bits)
	case v.IsJSON():
		return valueTag(String) | tagJSON, append(dst, v.text...)
	case v.IsHTML():
		return valueTag(String) | tagHTML, append(dst, v.text...)
	}
	return valueTag(v.kind), v.Append(dst)
}

// Set gives a row a value. The zero Value leaves it without one.
func (c *EdgeColumn) Set(row int, value Value) {
	if value.kind == None {
		return
	}
	c.begin(row)
	var tag valueTag
	tag, c.data = encodeValue(c.data, value)
	c.tags, c.ends = append(c.tags, tag), append(c.ends, uint32(len(c.data)))
}

// SetText gives a row the value that a file spells as text, and that is of the
// given kind; None stands for String. The text of an Int or a Float must be one
// that package strconv reads as decimal. A Bool is true if it starts with t, y or
// 1, in either case. SetText does not keep the slice.
func (c *EdgeColumn) SetText(row int, text []byte, kind Kind) {
	c.begin(row)
	c.data = append(c.data, text...)
	c.tags, c.ends = append(c.tags, valueTag(max(kind, String))), append(c.ends, uint32(len(c.data)))
}

// begin notes the row of the value that is about to be appended.
func (c *EdgeColumn) begin(row int) {
	n := c.len()
	if n == 0 {
		c.enlist()
	} else if last := c.row(n - 1); row == last {
		c.truncate(row)
		n--
	} else if row < last {
		panic("graph: the rows of an EdgeColumn must be set in ascending order")
	}
	if row != n || len(c.rows) > 0 {
		c.listRows()
		c.rows = append(c.rows, uint32(row))
	}
}

// enlist tells the chunk that the column gets its first value.
func (c *EdgeColumn) enlist() {
	if c.chunk != nil {
		c.chunk.used = append(c.chunk.used, c)
	}
}

// listRows spells out the rows of a column that has had no gap so far.
func (c *EdgeColumn) listRows() {
	for i := len(c.rows); i < c.len(); i++ {
		c.rows = append(c.rows, uint32(i))
	}
}

func (c *EdgeColumn) len() int { return len(c.tags) }

func (c *EdgeColumn) row(i int) int {
	if len(c.rows) == 0 {
		return i
	}
	return int(c.rows[i])
}

// search returns how many values stand before a row.
func (c *EdgeColumn) search(row int) int {
	if len(c.rows) == 0 {
		return min(row, c.len())
	}
	i, _ := slices.BinarySearch(c.rows, uint32(row))
	return i
}

// find returns which value is that of a row, if it has one.
func (c *EdgeColumn) find(row int) (int, bool) {
	i := c.search(row)
	return i, i < c.len() && c.row(i) == row
}

// start returns where value i starts in data.
func (c *EdgeColumn) start(i int) uint32 {
	if i == 0 {
		return 0
	}
	return c.ends[i-1]
}

func (c *EdgeColumn) text(i int) []byte { return c.data[c.start(i):c.ends[i]:c.ends[i]] }

func (c *EdgeColumn) field(i int) Field {
	return Field{Attr: c.attr, text: c.text(i), tag: c.tags[i], kind: c.kind}
}

// size returns about how much memory the values from first up to end take.
func (c *EdgeColumn) size(first, end int) int {
	const perValue = 9 // its row, tag and end
	return int(c.start(end)-c.start(first)) + perValue*(end-first)
}

func (c *EdgeColumn) capacity() int { return 4*cap(c.rows) + cap(c.tags) + 4*cap(c.ends) + cap(c.data) }

func (c *EdgeColumn) truncate(row int) {
	n := c.search(row)
	c.data = c.data[:c.start(n)]
	c.rows, c.tags, c.ends = c.rows[:min(n, len(c.rows))], c.tags[:n], c.ends[:n]
}

// appendValues appends the values of another column from first up to end, and
// adds shift to their rows.
func (c *EdgeColumn) appendValues(from *EdgeColumn, first, end, shift int) {
	if first == end {
		return
	}
	if c.len() == 0 {
		c.enlist()
	}
	if len(c.rows) > 0 || from.row(end-1)+shift != c.len()+end-first-1 {
		c.listRows()
		for i := first; i < end; i++ {
			c.rows = append(c.rows, uint32(from.row(i)+shift))
		}
	}
	moved := uint32(len(c.data)) - from.start(first)
	for _, at := range from.ends[first:end] {
		c.ends = append(c.ends, at+moved)
	}
	c.tags = append(c.tags, from.tags[first:end]...)
	c.data = append(c.data, from.data[from.start(first):from.start(end)]...)
}
