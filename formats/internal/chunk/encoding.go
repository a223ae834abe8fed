package chunk

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// The encoding of a chunk is the same in memory, in temporary files and in .mpg
// files; docs/mpg.md describes it.

// AppendNumber appends a number that is not negative.
func AppendNumber(dst []byte, n int) []byte { return binary.AppendUvarint(dst, uint64(n)) }

// AppendEnds appends one or more edges, whose number the reader knows.
func AppendEnds(dst []byte, edges []adjacency.Edge) []byte {
	f := adjacency.FrameOf(edges)
	dst = append(AppendNumber(AppendNumber(dst, int(f.Least.U)), int(f.Least.V)), f.Shift, f.Width)
	end := len(dst) + int(f.Width)*len(edges)
	dst = slices.Grow(dst, end+8-len(dst))
	f.Pack(dst[len(dst):end+8], edges)
	return dst[:end]
}

// mixed stands before a list of small values that are not all the same.
const mixed = 0xff

// AppendSmall appends a list whose length the reader knows: as one byte if its
// values are all the same, and otherwise as mixed and a byte for each.
func AppendSmall[T ~uint8](dst []byte, values []T) []byte {
	switch {
	case len(values) == 0:
		return append(dst, 0)
	case isUniform(values):
		return append(dst, byte(values[0]))
	}
	return append(append(dst, mixed), bulk.Recast[byte](values)...)
}

// Encode appends the column.
func (c *Column) Encode(dst []byte) []byte {
	n := c.Len()
	dst = AppendNumber(dst, n)
	if n == 0 {
		return dst
	}
	gaps := c.Row(n-1) + 1 - n
	dst = AppendNumber(dst, gaps)
	if gaps > 0 {
		next := 0
		for _, row := range c.rows {
			dst, next = AppendNumber(dst, int(row)-next), int(row)+1
		}
	}
	return append(appendLengths(AppendSmall(dst, c.Tags), c.ends), c.data...)
}

// appendLengths appends the length of each value. Most often each takes one byte.
func appendLengths(dst []byte, ends []uint32) []byte {
	var start, all uint32
	dst = slices.Grow(dst, len(ends))
	short := dst[len(dst):][:len(ends)]
	for i, end := range ends {
		short[i], all, start = byte(end-start), all|(end-start), end
	}
	if all < 0x80 {
		return dst[:len(dst)+len(ends)]
	}
	start = 0
	for _, end := range ends {
		dst, start = AppendNumber(dst, int(end-start)), end
	}
	return dst
}

// Decoder reads an encoded chunk. After a fault it gives zeros.
type Decoder struct {
	Data []byte // what is left
	Bad  bool
}

// Require makes it a fault unless ok.
func (d *Decoder) Require(ok bool) {
	if !ok {
		d.Data, d.Bad = nil, true
	}
}

// Number reads a number from 0 to most.
func (d *Decoder) Number(most int) int {
	n, size := binary.Uvarint(d.Data)
	if size <= 0 || most < 0 || n > uint64(most) {
		d.Require(false)
		return 0
	}
	d.Data = d.Data[size:]
	return int(n)
}

// take returns the next n bytes, or none.
func (d *Decoder) take(n int) []byte {
	if n > len(d.Data) {
		d.Require(false)
		return nil
	}
	taken := d.Data[:n]
	d.Data = d.Data[n:]
	return taken
}

// Ends fills dst with edges in a graph of so many nodes.
func (d *Decoder) Ends(dst []adjacency.Edge, nodes int) {
	leastU, leastV := uint64(d.Number(nodes-1)), uint64(d.Number(nodes-1))
	shift, width := d.Number(31), d.Number(8)
	data := d.take(len(dst) * width)
	if d.Bad {
		return
	}
	maskU, maskAll := uint64(1)<<shift-1, uint64(1)<<(8*width)-1
	var most uint64
	for i := range dst {
		var x uint64
		if at := i * width; at+8 <= len(data) {
			x = binary.LittleEndian.Uint64(data[at:at+8]) & maskAll
		} else {
			var last [8]byte
			copy(last[:], data[at:at+width])
			x = binary.LittleEndian.Uint64(last[:])
		}
		u, v := leastU+x&maskU, leastV+min(x>>(shift&63), math.MaxInt32)
		dst[i], most = adjacency.Edge{U: uint32(u), V: uint32(v)}, max(most, u, v)
	}
	d.Require(most < uint64(nodes))
}

// DecodeSmall reads what [AppendSmall] wrote of n values, into the memory of dst.
func DecodeSmall[T ~uint8](d *Decoder, dst []T, n int) []T {
	first := d.take(1)
	switch {
	case d.Bad || n == 0:
		return dst[:0]
	case first[0] == mixed:
		return append(dst[:0], bulk.Recast[T](d.take(n))...)
	}
	dst = slices.Grow(dst[:0], n)[:n]
	dst[0] = T(first[0])
	for filled := 1; filled < n; filled *= 2 {
		copy(dst[filled:], dst[:filled])
	}
	return dst
}

// Decode reads an empty column of a chunk of so many rows, for an attribute of a kind.
func (c *Column) Decode(d *Decoder, rows int, kind Tag) {
	n := d.Number(min(rows, len(d.Data)))
	if n == 0 {
		return
	}
	if d.Number(rows-n) > 0 && !c.decodeShortGaps(d, n, rows) {
		next := 0
		for range n {
			row := next + d.Number(rows-1-next)
			c.rows, next = append(c.rows, uint32(row)), row+1
		}
	}
	c.Tags = DecodeSmall(d, c.Tags, n)
	c.ends = slices.Grow(c.ends[:0], n)[:n]
	if !c.decodeShortLengths(d, kind) {
		size := 0
		for i, tag := range c.Tags {
			length := d.Number(len(d.Data) - size)
			d.Require(tag.fits(kind) && (tag&Binary == 0 || length == 8))
			size += length
			c.ends[i] = uint32(size)
		}
	}
	c.data = append(c.data, d.take(int(c.ends[n-1]))...)
	if d.Bad {
		*c = Column{}
	}
}

// decodeShortGaps is the fast path for n values whose gaps take a byte each and stay within
// so many rows. For any others it reads nothing, and returns false.
func (c *Column) decodeShortGaps(d *Decoder, n, rows int) bool {
	if len(d.Data) < n {
		return false
	}
	filled := slices.Grow(c.rows[:0], n)[:n]
	var next uint32
	var all byte
	for i, gap := range d.Data[:n] {
		next, all = next+uint32(gap)+1, all|gap
		filled[i] = next - 1
	}
	if all >= 0x80 || int(next) > rows {
		return false
	}
	c.rows, d.Data = filled, d.Data[n:]
	return true
}

// decodeShortLengths is the fast path for values of one valid tag whose lengths take a
// byte each. For any others it reads nothing, and returns false.
func (c *Column) decodeShortLengths(d *Decoder, kind Tag) bool {
	if !c.Uniform() || !c.Tags[0].fits(kind) || len(d.Data) < len(c.ends) {
		return false
	}
	lengths, ends := d.Data[:len(c.ends)], c.ends
	var size uint32
	var all byte
	for i, length := range lengths {
		size, all = size+uint32(length), all|length
		ends[i] = size
	}
	if all >= 0x80 || c.Tags[0]&Binary != 0 && (all != 8 || int(size) != 8*len(ends)) {
		return false
	}
	d.Data = d.Data[len(lengths):]
	return true
}

// fits reports whether t is a valid tag for a value of an attribute of the given kind.
func (t Tag) fits(kind Tag) bool {
	switch t {
	case String, String | HTML, String | JSON:
		return kind == String
	case Int:
		return kind != Bool
	case Float, Float | Binary:
		return kind == String || kind == Float
	case Bool:
		return kind == String || kind == Bool
	}
	return false
}
