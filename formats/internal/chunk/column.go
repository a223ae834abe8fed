// Package chunk holds the values of some consecutive edge records, and encodes them.
package chunk

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Tag is the kind of a value, with flags. Files hold these numbers.
type Tag uint8

// The kinds, as package graph numbers them, and the flags.
const (
	String Tag = 1 + iota
	Int
	Float
	Bool

	KindBits Tag = 7
	HTML     Tag = 8  // a String that is an HTML label
	Binary   Tag = 16 // a Float whose text is its eight bytes
	JSON     Tag = 32 // a String that is a list or an object
)

// Column holds a tag and a text for some of the rows of a chunk. A row without a
// value costs nothing.
type Column struct {
	Tags []Tag
	rows []uint32 // the row of each value; empty while value i is in row i
	ends []uint32 // where each value ends in data
	data []byte
}

// Len returns the number of values.
func (c *Column) Len() int { return len(c.Tags) }

// Row returns the row of value i.
func (c *Column) Row(i int) int {
	if len(c.rows) == 0 {
		return i
	}
	return int(c.rows[i])
}

// Search returns how many values stand before a row.
func (c *Column) Search(row int) int {
	if len(c.rows) == 0 {
		return min(row, c.Len())
	}
	i, _ := slices.BinarySearch(c.rows, uint32(row))
	return i
}

// Find returns which value is that of a row, if it has one.
func (c *Column) Find(row int) (int, bool) {
	i := c.Search(row)
	return i, i < c.Len() && c.Row(i) == row
}

// start returns where value i starts in data.
func (c *Column) start(i int) uint32 {
	if i == 0 {
		return 0
	}
	return c.ends[i-1]
}

// Text returns the text of value i.
func (c *Column) Text(i int) []byte { return c.data[c.start(i):c.ends[i]:c.ends[i]] }

// Uniform reports whether there are values, and all have the same tag.
func (c *Column) Uniform() bool { return isUniform(c.Tags) }

func isUniform[T ~uint8](values []T) bool {
	all := bulk.Recast[byte](values)
	return len(all) > 0 && bytes.Equal(all[1:], all[:len(all)-1])
}

// IsPrintable reports whether all texts are printable ASCII, and no tag has a flag.
func (c *Column) IsPrintable() bool {
	const ones = 0x0101010101010101
	var faults uint64 // in the high bit of any byte
	rest := c.data
	for ; len(rest) >= 8; rest = rest[8:] {
		x := binary.LittleEndian.Uint64(rest)
		faults |= x | (x + ones) | (x - ' '*ones)
	}
	return faults&(0x80*ones) == 0 && !slices.ContainsFunc(rest, func(b byte) bool { return b < ' ' || b > '~' }) &&
		(c.Len() == 0 || c.Uniform() && c.Tags[0] <= KindBits || slices.Max(c.Tags) <= KindBits)
}

// Floats returns the values without a copy, if all are binary.
func (c *Column) Floats() ([]float64, bool) {
	isLittleEndian := binary.NativeEndian.Uint16([]byte{1, 0}) == 1
	if !c.Uniform() || c.Tags[0]&Binary == 0 || !isLittleEndian {
		return nil, false
	}
	return bulk.Recast[float64](c.data), true
}

// Set gives a row a value. Rows must be set in ascending order; setting the last row
// again replaces its value.
func (c *Column) Set(row int, tag Tag, text []byte) {
	if row != len(c.Tags) || len(c.rows) > 0 {
		c.skipTo(row)
	}
	c.data = append(c.data, text...)
	c.Tags = append(c.Tags, tag)
	c.ends = append(c.ends, uint32(len(c.data)))
}

// SetFloat is Set for the bits of a float, which it stores without a call.
func (c *Column) SetFloat(row int, bits uint64) {
	if row != len(c.Tags) || len(c.rows) > 0 {
		c.skipTo(row)
	}
	c.data = binary.LittleEndian.AppendUint64(c.data, bits)
	c.Tags = append(c.Tags, Float|Binary)
	c.ends = append(c.ends, uint32(len(c.data)))
}

// skipTo notes the row of the value that is about to be appended.
func (c *Column) skipTo(row int) {
	if n := c.Len(); n > 0 && row <= c.Row(n-1) {
		if row < c.Row(n-1) {
			panic("graph: the rows of an EdgeColumn must be set in ascending order")
		}
		c.Truncate(row)
	}
	if row != c.Len() || len(c.rows) > 0 {
		c.listRows()
		c.rows = append(c.rows, uint32(row))
	}
}

// listRows spells out the rows of a column that has had no gap so far.
func (c *Column) listRows() {
	for i := len(c.rows); i < c.Len(); i++ {
		c.rows = append(c.rows, uint32(i))
	}
}

// Size returns about how much memory the values in the rows from lo up to hi take.
func (c *Column) Size(lo, hi int) int {
	const perValue = 9 // its row, tag and end
	first, end := c.Search(lo), c.Search(hi)
	return int(c.start(end)-c.start(first)) + perValue*(end-first)
}

// Capacity returns the memory that the column has allocated.
func (c *Column) Capacity() int { return 4*cap(c.rows) + cap(c.Tags) + 4*cap(c.ends) + cap(c.data) }

// Truncate removes the values from a row on.
func (c *Column) Truncate(row int) {
	n := c.Search(row)
	c.data = c.data[:c.start(n)]
	c.rows, c.Tags, c.ends = c.rows[:min(n, len(c.rows))], c.Tags[:n], c.ends[:n]
}

// Append appends the values of another column from first up to end, and adds shift
// to their rows.
func (c *Column) Append(from *Column, first, end, shift int) {
	if first == end {
		return
	}
	if len(c.rows) > 0 || from.Row(end-1)+shift != c.Len()+end-first-1 {
		c.listRows()
		for i := first; i < end; i++ {
			c.rows = append(c.rows, uint32(from.Row(i)+shift))
		}
	}
	moved, at := uint32(len(c.data))-from.start(first), len(c.ends)
	c.ends = append(c.ends, from.ends[first:end]...)
	for i, added := 0, c.ends[at:]; i < len(added); i++ {
		added[i] += moved
	}
	c.Tags = append(c.Tags, from.Tags[first:end]...)
	c.data = append(c.data, from.data[from.start(first):from.start(end)]...)
}

// NoRow is where [Column.MoveRows] sends a value to remove it.
const NoRow = ^uint32(0)

// MoveRows moves each value to the row that moved gives for its own. The rows must
// keep their order.
func (c *Column) MoveRows(moved []uint32) {
	c.listRows()
	kept, start, size := 0, uint32(0), 0
	for i, end := range c.ends {
		if row := moved[c.rows[i]]; row != NoRow {
			size += copy(c.data[size:], c.data[start:end])
			c.rows[kept], c.Tags[kept], c.ends[kept] = row, c.Tags[i], uint32(size)
			kept++
		}
		start = end
	}
	c.rows, c.Tags, c.ends, c.data = c.rows[:kept], c.Tags[:kept], c.ends[:kept], c.data[:size]
}
