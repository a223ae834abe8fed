package graph

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// The encoding of a chunk is the same in memory, in temporary files and in .mpg
// files; docs/mpg.md describes it.

var errBadChunk = errors.New("a chunk of edge records is malformed")

// maxChunkRows bounds what a damaged chunk can make a decoder allocate.
const maxChunkRows = 1 << 16

// Encode appends a chunk that was read from [Records] to dst, as an .mpg file
// holds it. It must have from 1 to 65,536 rows. Encode and [EdgeChunk.Decode] serve
// package mpg, and users do not need them.
func (c *EdgeChunk) Encode(dst []byte) ([]byte, error) {
	if c.schema == nil || len(c.Ends) == 0 || len(c.Ends) > maxChunkRows {
		return dst, fmt.Errorf("a chunk of %d edge records cannot be stored as it is", len(c.Ends))
	}
	return c.appendEncoded(dst), nil
}

// appendEncoded appends the chunk, whose columns must be in the order of their
// attributes.
func (c *EdgeChunk) appendEncoded(dst []byte) []byte {
	dst = appendNumber(dst, len(c.Ends))
	dst = appendEnds(dst, c.Ends)
	if len(c.directions) > 0 {
		c.directions = append(c.directions, make([]Direction, len(c.Ends)-len(c.directions))...)
	}
	dst = appendSmall(dst, c.directions)
	dst = c.ids.appendEncoded(dst)
	dst = appendNumber(dst, len(c.used))
	for _, column := range c.used {
		dst = column.appendEncoded(appendNumber(dst, column.attr))
	}
	return dst
}

func appendNumber(dst []byte, n int) []byte { return binary.AppendUvarint(dst, uint64(n)) }

// appendEnds appends each edge as the distances of its ends from the least ends,
// in as few whole bytes as the largest need.
func appendEnds(dst []byte, edges []Edge) []byte {
	least, most := edges[0], edges[0]
	for _, e := range edges {
		least = Edge{min(least.U, e.U), min(least.V, e.V)}
		most = Edge{max(most.U, e.U), max(most.V, e.V)}
	}
	shift := bits.Len32(uint32(most.U - least.U))
	width := (shift + bits.Len32(uint32(most.V-least.V)) + 7) / 8
	dst = append(appendNumber(appendNumber(dst, int(least.U)), int(least.V)), byte(shift), byte(width))
	at := len(dst)
	dst = slices.Grow(dst, width*len(edges)+8)
	for i, e := range edges {
		binary.LittleEndian.PutUint64(dst[at+i*width:at+i*width+8], uint64(e.U-least.U)|uint64(e.V-least.V)<<(shift&63))
	}
	return dst[:at+width*len(edges)]
}

// mixed stands before a list of small values that are not all the same.
const mixed = 0xff

// appendSmall appends a list whose length the reader knows: as one byte if its
// values are all the same, and otherwise as mixed and a byte for each.
func appendSmall[T ~uint8](dst []byte, values []T) []byte {
	if len(values) == 0 {
		return append(dst, 0)
	}
	if !slices.ContainsFunc(values, func(v T) bool { return v != values[0] }) {
		return append(dst, byte(values[0]))
	}
	dst = append(dst, mixed)
	for _, v := range values {
		dst = append(dst, byte(v))
	}
	return dst
}

func (c *EdgeColumn) appendEncoded(dst []byte) []byte {
	n := c.len()
	dst = appendNumber(dst, n)
	if n == 0 {
		return dst
	}
	gaps := c.row(n-1) + 1 - n
	dst = appendNumber(dst, gaps)
	if gaps > 0 {
		next := 0
		for _, row := range c.rows {
			dst, next = appendNumber(dst, int(row)-next), int(row)+1
		}
	}
	dst = appendSmall(dst, c.tags)
	start := uint32(0)
	for _, end := range c.ends {
		dst, start = appendNumber(dst, int(end-start)), end
	}
	return append(dst, c.data...)
}

// decoder reads an encoded chunk. After a fault it gives zeros.
type decoder struct {
	data []byte
	bad  bool
}

func (d *decoder) require(ok bool) {
	if !ok {
		d.data, d.bad = nil, true
	}
}

// number reads a number from 0 to most.
func (d *decoder) number(most int) int {
	n, size := binary.Uvarint(d.data)
	if size <= 0 || most < 0 || n > uint64(most) {
		d.require(false)
		return 0
	}
	d.data = d.data[size:]
	return int(n)
}

// take returns the next n bytes, or none.
func (d *decoder) take(n int) []byte {
	if n > len(d.data) {
		d.require(false)
		return nil
	}
	taken := d.data[:n]
	d.data = d.data[n:]
	return taken
}

// Decode replaces the chunk by one that [EdgeChunk.Encode] wrote, for records of the
// given schema in a graph of so many nodes. It does not keep the slice.
func (c *EdgeChunk) Decode(data []byte, schema *EdgeSchema, nodes int) error {
	c.resetFor(schema)
	d := decoder{data: data}
	rows := d.number(maxChunkRows)
	c.Ends = d.ends(c.Ends, rows, nodes)
	c.directions = decodeSmall(&d, c.directions, rows)
	d.require(len(c.directions) == 0 || slices.Max(c.directions) <= Directed)
	c.ids.kind = String
	c.ids.decode(&d, rows)
	last := -1
	for range d.number(len(schema.Attrs)) {
		attr := d.number(len(schema.Attrs) - 1)
		d.require(attr > last)
		if d.bad {
			break
		}
		c.columnFor(attr).decode(&d, rows)
		last = attr
	}
	if d.bad || len(d.data) > 0 {
		c.Reset()
		return errBadChunk
	}
	return nil
}

func (d *decoder) ends(dst []Edge, rows, nodes int) []Edge {
	leastU, leastV := uint64(d.number(nodes-1)), uint64(d.number(nodes-1))
	shift, width := d.number(31), d.number(8)
	data := d.take(rows * width)
	if d.bad {
		return dst
	}
	dst = slices.Grow(dst, rows)[:rows]
	maskU, maskAll := uint64(1)<<shift-1, uint64(1)<<(8*width)-1
	var most uint64
	for i := range dst {
		var x uint64
		if rest := data[i*width:]; len(rest) >= 8 {
			x = binary.LittleEndian.Uint64(rest) & maskAll
		} else {
			var last [8]byte
			copy(last[:], rest[:width])
			x = binary.LittleEndian.Uint64(last[:])
		}
		u, v := leastU+x&maskU, leastV+min(x>>(shift&63), MaxNodes)
		dst[i], most = Edge{Node(u), Node(v)}, max(most, u, v)
	}
	d.require(most < uint64(nodes))
	return dst
}

func decodeSmall[T ~uint8](d *decoder, dst []T, n int) []T {
	first := d.take(1)
	if d.bad {
		return dst
	}
	if first[0] == mixed {
		for _, b := range d.take(n) {
			dst = append(dst, T(b))
		}
		return dst
	}
	dst = slices.Grow(dst, n)[:n]
	for i := range dst {
		dst[i] = T(first[0])
	}
	return dst
}

func (c *EdgeColumn) decode(d *decoder, rows int) {
	n := d.number(min(rows, len(d.data)))
	if n == 0 {
		return
	}
	if d.number(rows-n) > 0 {
		next := 0
		for range n {
			row := next + d.number(rows-1-next)
			c.rows, next = append(c.rows, uint32(row)), row+1
		}
	}
	c.tags = decodeSmall(d, c.tags, n)
	size := 0
	for _, tag := range c.tags {
		length := d.number(len(d.data) - size)
		d.require(tag.fits(c.kind) && (tag&tagBinary == 0 || length == 8))
		size += length
		c.ends = append(c.ends, uint32(size))
	}
	c.data = append(c.data, d.take(size)...)
	if d.bad {
		c.rows, c.tags, c.ends, c.data = nil, nil, nil, nil
		return
	}
	c.enlist()
}

// fits reports whether t is a valid tag for a value of an attribute of the given kind.
func (t valueTag) fits(kind Kind) bool {
	switch t {
	case valueTag(String), valueTag(String) | tagHTML, valueTag(String) | tagJSON:
		return kind == String
	case valueTag(Int):
		return kind != Bool
	case valueTag(Float), valueTag(Float) | tagBinary:
		return kind == String || kind == Float
	case valueTag(Bool):
		return kind == String || kind == Bool
	}
	return false
}
