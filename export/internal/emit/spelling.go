package emit

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Spelling holds each node's name as one format writes it, so that an edge
// costs no quoting and no arithmetic. No name may contain NUL.
type Spelling struct {
	// If no name has more than eight bytes, each stands in its word. If they fit slots,
	// each stands in its own, and costs one cache miss. Otherwise name v is
	// text[words[v]:words[v+1]]. What is not needed is nil.
	words []uint64
	slots []slot
	text  []byte
}

// slot has a name, and its length in the last byte.
type slot [textBlock]byte

func (s *slot) length() int { return int(s[textBlock-1]) }

// isLarge reports whether the names outgrow the processor's cache.
func (n *Spelling) isLarge() bool { return len(n.words)+len(n.slots) > cachedNames }

// fits has spell append each name to an empty buffer with room for a slot, and passes it
// to keep. It stops, and reports false, at the first that has more than so many bytes.
func (s *Stream) fits(most int, spell func(w *Stream, dst []byte, v graph.Node) []byte, keep func(v graph.Node, name []byte)) bool {
	var long atomic.Bool
	s.EachNode(func(w *Stream, v graph.Node) {
		if long.Load() {
			return
		}
		w.Buf = spell(w, slices.Grow(w.Buf, textBlock), v) // the buffer is empty, and only borrowed
		if len(w.Buf) > most {
			long.Store(true)
		} else {
			keep(v, w.Buf)
		}
		w.Buf = w.Buf[:0]
	})
	return !long.Load()
}

// textBlock is the size of the blocks in which names are copied out of the text,
// which has as many bytes to spare at its end.
const textBlock = 32

// Spell spells every node's name with quote, which appends it to dst.
func (s *Stream) Spell(quote func(dst, name []byte) []byte) *Spelling {
	return s.SpellNodes(func(w *Stream, dst []byte, v graph.Node) []byte { return quote(dst, w.NameOf(v)) })
}

// Number spells the nodes as numbers from first upwards.
func (s *Stream) Number(first int64) *Spelling {
	return s.SpellNodes(func(_ *Stream, dst []byte, v graph.Node) []byte { return strconv.AppendInt(dst, first+int64(v), 10) })
}

// SpellNodes has spell append the name of every node.
func (s *Stream) SpellNodes(spell func(w *Stream, dst []byte, v graph.Node) []byte) *Spelling {
	n := s.Graph.Order()
	names := &Spelling{words: make([]uint64, n+1)}
	if s.fits(8, spell, func(v graph.Node, name []byte) {
		names.words[v] = binary.LittleEndian.Uint64(name[:8]) & (1<<(8*len(name)) - 1)
	}) {
		return names
	}

	// A sample tells whether slots are worth a try, and the size well enough that the
	// text is seldom moved.
	var size, longest int
	var name []byte
	stride := 1 + n/1024
	for v := 0; v < n; v += stride {
		name = spell(s, name[:0], graph.Node(v))
		size, longest = size+stride*min(len(name), 256), max(longest, len(name))
	}
	if longest < textBlock && n > cachedNames && int64(n)*textBlock <= s.Memory/4 {
		slots := make([]slot, n)
		if s.fits(textBlock-1, spell, func(v graph.Node, name []byte) {
			slots[v][textBlock-1] = byte(copy(slots[v][:], name))
		}) {
			return &Spelling{slots: slots}
		}
	}
	clear(names.words)
	names.text = make([]byte, 0, size+size/8+textBlock)
	for v := range s.Nodes {
		names.text = spell(s, names.text, v)
		names.words[v+1] = uint64(len(names.text))
	}
	names.text = append(names.text, make([]byte, textBlock)...)
	return names
}

func wordLength(word uint64) int { return (bits.Len64(word) + 7) >> 3 }

// Append appends the name of v.
func (n *Spelling) Append(dst []byte, v graph.Node) []byte {
	if n.slots != nil {
		at, name := len(dst), &n.slots[v]
		dst = slices.Grow(dst, textBlock)
		copied := *name // by way of which the compiler needs no call
		*(*slot)(dst[at : at+textBlock]) = copied
		return dst[:at+name.length()]
	}
	word := n.words[v]
	if n.text != nil {
		return append(dst, n.text[word:n.words[v+1]]...)
	}
	return binary.LittleEndian.AppendUint64(dst, word)[:len(dst)+wordLength(word)]
}

// prefetch brings the names of some nodes into the processor's cache. With nothing
// else in the loop, many of the loads wait for memory at once; in a large graph
// without locality that is most of the speed. The caller must store the result,
// which means nothing, or the compiler may drop the loads.
func (n *Spelling) prefetch(nodes []graph.Node) (sum uint64) {
	words, slots, text := n.words, n.slots, n.text
	if slots != nil {
		for _, v := range nodes {
			sum += uint64(slots[v][0])
		}
		return sum
	}
	for _, v := range nodes {
		sum += words[v]
	}
	if text != nil {
		for _, v := range nodes {
			sum += uint64(text[words[v]]) + uint64(text[words[v]+textBlock-1])
		}
	}
	return sum
}

// appendEachPlainly appends the name of each node, and glue after each.
func (n *Spelling) appendEachPlainly(dst []byte, nodes []graph.Node, glue []byte) []byte {
	for _, v := range nodes {
		dst = append(n.Append(dst, v), glue...)
	}
	return dst
}

// The glue is copied as one block of either size.
const (
	smallGlue = 16
	largeGlue = 64
)

// appendEach is appendEachPlainly for the hot loop of nearly every format. It
// copies whole blocks, which needs no call, and lets the next piece overwrite the
// excess. glue must have a capacity of at least largeGlue.
func (n *Spelling) appendEach(dst []byte, nodes []graph.Node, glue []byte) []byte {
	if len(glue) > largeGlue {
		return n.appendEachPlainly(dst, nodes, glue)
	}
	at, words, block := len(dst), n.words, (*[largeGlue]byte)(glue[:largeGlue])
	dst = slices.Grow(dst, len(nodes)*(textBlock+largeGlue))
	dst = dst[:cap(dst)]
	switch {
	case n.slots != nil:
		for _, v := range nodes {
			name := n.slots[v]
			*(*slot)(dst[at:]) = name
			putBlock((*[largeGlue]byte)(dst[at+name.length():]), block)
			at += name.length() + len(glue)
		}
	case n.text != nil:
		for i, v := range nodes {
			start, length := words[v], int(words[v+1]-words[v])
			if length > textBlock {
				return n.appendEachPlainly(dst[:at], nodes[i:], glue)
			}
			name := [textBlock]byte(n.text[start:])
			*(*[textBlock]byte)(dst[at:]) = name
			putBlock((*[largeGlue]byte)(dst[at+length:]), block)
			at += length + len(glue)
		}
	case len(glue) <= smallGlue:
		small := [smallGlue]byte(block[:])
		for _, v := range nodes {
			line, length := (*[8 + smallGlue]byte)(dst[at:]), wordLength(words[v])
			binary.LittleEndian.PutUint64(line[:], words[v])
			*(*[smallGlue]byte)(line[length:]) = small
			at += length + len(glue)
		}
	default:
		for _, v := range nodes {
			line, length := (*[8 + largeGlue]byte)(dst[at:]), wordLength(words[v])
			binary.LittleEndian.PutUint64(line[:], words[v])
			putBlock((*[largeGlue]byte)(line[length:]), block)
			at += length + len(glue)
		}
	}
	return dst[:at]
}

// putBlock copies in quarters. For the whole array the compiler would call
// memmove, as it cannot rule out an overlap.
func putBlock(dst, src *[largeGlue]byte) {
	*(*[16]byte)(dst[0:]) = [16]byte(src[0:])
	*(*[16]byte)(dst[16:]) = [16]byte(src[16:])
	*(*[16]byte)(dst[32:]) = [16]byte(src[32:])
	*(*[16]byte)(dst[48:]) = [16]byte(src[48:])
}
