package adjacency

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

const packEdges = 512

// Store keeps a sequence of edges compactly: about three bytes an edge where
// they come sorted, and five where a million nodes come at random.
type Store struct {
	packs []pack
	open  []Edge // the last edges, too few for a pack
	slabs bulk.Slabs
	count int64
}

// pack holds up to packEdges edges.
type pack struct {
	data []byte // with room to read eight bytes at the last edge
	Frame
	count uint16
}

// Frame says how some edges are packed: each as the distances of its ends from the
// least ends, in as few whole bytes as the largest need.
type Frame struct {
	Least Edge
	Shift uint8 // bits of U
	Width uint8 // bytes of an edge
}

// FrameOf returns the smallest frame for one or more edges.
func FrameOf(edges []Edge) Frame {
	least, most := edges[0], edges[0]
	for _, e := range edges {
		least = Edge{min(least.U, e.U), min(least.V, e.V)}
		most = Edge{max(most.U, e.U), max(most.V, e.V)}
	}
	shift := bits.Len32(most.U - least.U)
	return Frame{least, uint8(shift), uint8((shift + bits.Len32(most.V-least.V) + 7) / 8)}
}

// Pack writes the edges to dst, which must have eight bytes to spare.
func (f Frame) Pack(dst []byte, edges []Edge) {
	width, shift := int(f.Width), f.Shift&63
	for i, e := range edges {
		binary.LittleEndian.PutUint64(dst[i*width:i*width+8], uint64(e.U-f.Least.U)|uint64(e.V-f.Least.V)<<shift)
	}
}

// Len returns the number of edges.
func (s *Store) Len() int64 { return s.count }

// Drain passes the edges to use in order, and empties the store.
func (s *Store) Drain(use func([]Edge) error) error {
	packs := s.take()
	var buf [packEdges]Edge
	for i := range packs {
		if err := use(packs[i].unpack(&buf)); err != nil {
			return err
		}
		packs[i] = pack{} // lets the collector free slabs while their new home grows
	}
	return nil
}

// Count adds the edges to some counts.
func (s *Store) Count(c Counts) {
	s.seal()
	var buf [packEdges]Edge
	for i := range s.packs {
		c.Add(s.packs[i].unpack(&buf))
	}
}

// take empties the store and returns what it held.
func (s *Store) take() []pack {
	s.seal()
	packs := s.packs
	*s = Store{}
	return packs
}

// Add appends edges, none of which may be a self-loop.
func (s *Store) Add(edges []Edge) {
	s.count += int64(len(edges))
	for len(edges) > 0 {
		n := min(len(edges), packEdges-len(s.open))
		if n == packEdges {
			s.pack(edges[:n])
		} else {
			s.open = append(s.open, edges[:n]...)
		}
		if len(s.open) == packEdges {
			s.seal()
		}
		edges = edges[n:]
	}
}

// seal packs the open edges, however few.
func (s *Store) seal() {
	if len(s.open) > 0 {
		s.pack(s.open)
		s.open = s.open[:0]
	}
}

func (s *Store) pack(edges []Edge) {
	frame := FrameOf(edges)
	size := int(frame.Width) * len(edges)
	data := s.slabs.Take(size, 8)
	frame.Pack(data, edges)
	s.packs = append(s.packs, pack{data, frame, uint16(len(edges))})
}

// unpack returns the edges of the pack, in buf.
func (p *pack) unpack(buf *[packEdges]Edge) []Edge {
	edges, data, least := buf[:p.count], p.data, p.Least
	width, shift := int(p.Width), p.Shift&63
	maskU, maskAll := uint64(1)<<shift-1, uint64(1)<<(8*width)-1
	for i := range edges {
		x := binary.LittleEndian.Uint64(data[i*width:i*width+8]) & maskAll
		edges[i] = Edge{least.U + Node(x&maskU), least.V + Node(x>>shift)}
	}
	return edges
}

func (s *Store) bytes() int64 {
	return s.slabs.Bytes() + int64(cap(s.packs))*int64(unsafe.Sizeof(pack{})) + 8*int64(cap(s.open))
}
