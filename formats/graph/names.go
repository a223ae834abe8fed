package graph

import (
	"errors"
	"math/bits"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// ErrTooManyNodes is the error for a node beyond [MaxNodes].
var ErrTooManyNodes = errors.New("more than 2,147,483,647 nodes")

// names maps nodes to their names and back. Most names in large files are
// numbers, so a name that is the plain decimal form of a number below 2³¹ is
// kept as that number, and found by indexing instead of hashing.
type names struct {
	// The first nodes, as long as their names count up by one, take no room.
	counted int
	first   uint32   // the name of node 0, if it is counted
	refs    []uint32 // of each later node: its number, or textRef plus an index in texts

	direct []Node // node+1 by number; kept in proportion to the node count
	sparse index  // the nodes of the numbers beyond direct
	texts  texts  // its index gives nodes
}

const textRef = 1 << 31

// parseNumber returns the number that s spells, if s is its only spelling.
func parseNumber(s string) (uint32, bool) {
	if len(s) == 0 || len(s) > 10 || s[0] == '0' && len(s) > 1 {
		return 0, false
	}
	var n uint64
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + uint64(digit)
	}
	return uint32(n), n < textRef
}

func (n *names) len() int { return n.counted + len(n.refs) }

func (n *names) ref(v Node) uint32 {
	if int(v) < n.counted {
		return n.first + uint32(v)
	}
	return n.refs[int(v)-n.counted]
}

func (n *names) append(dst []byte, v Node) []byte {
	ref := n.ref(v)
	if ref >= textRef {
		return append(dst, n.texts.at(ref-textRef)...)
	}
	return strconv.AppendUint(dst, uint64(ref), 10)
}

func (n *names) find(name string) (Node, bool) {
	if number, ok := parseNumber(name); ok {
		return n.findNumber(number)
	}
	v, ok := n.texts.index.find(keyOf(name), name, n.texts.data)
	return Node(v), ok
}

func (n *names) findNumber(number uint32) (Node, bool) {
	switch {
	case number-n.first < uint32(n.counted):
		return Node(number - n.first), true
	case int(number) < len(n.direct):
		return n.direct[number] - 1, n.direct[number] != 0
	}
	v, ok := n.sparse.find(shortKey(uint64(number), 0), "", nil)
	return Node(v), ok
}

func (n *names) intern(name string) (Node, error) {
	if number, ok := parseNumber(name); ok {
		return n.internNumber(number)
	}
	k := keyOf(name)
	if v, ok := n.texts.index.find(k, name, n.texts.data); ok {
		return Node(v), nil
	}
	return n.addText(k, name)
}

func (n *names) addText(k key, name string) (Node, error) {
	v := n.len()
	if v == MaxNodes {
		return 0, ErrTooManyNodes
	}
	if err := n.texts.guard.ask(n.texts.growth(name) + appendBytes(n.refs, 1, 4)); err != nil {
		return 0, err
	}
	n.refs = append(n.refs, textRef+n.texts.add(k, name, uint32(v)))
	return Node(v), nil
}

func (n *names) internNumber(number uint32) (Node, error) {
	if v, ok := n.findNumber(number); ok {
		return v, nil
	}
	v := Node(n.len())
	switch {
	case v == MaxNodes:
		return 0, ErrTooManyNodes
	case v == 0:
		n.first, n.counted = number, 1
	case len(n.refs) == 0 && number == n.first+uint32(n.counted):
		n.counted++
	default:
		return v, n.addNumber(number, v)
	}
	return v, nil
}

// addNumber gives the new node v a number that does not continue the count.
func (n *names) addNumber(number uint32, v Node) error {
	growth := appendBytes(n.refs, 1, 4)
	beyond := int(number) >= len(n.direct)
	worthDirect := beyond && int64(number) < 8*int64(len(n.refs)+1)+1<<16
	if worthDirect {
		growth += 4<<bits.Len32(number) + n.sparse.bytes()
	} else if beyond {
		growth += n.sparse.growth()
	}
	if err := n.texts.guard.ask(growth); err != nil {
		return err
	}
	n.refs = append(n.refs, number)
	if worthDirect {
		n.growDirect(number)
	}
	n.place(number, v)
	return nil
}

// growDirect makes room for number in direct, and moves there what now fits.
func (n *names) growDirect(number uint32) {
	grown := bulk.Make[Node](1 << bits.Len32(number))
	copy(grown, n.direct)
	far := n.sparse.slots
	n.direct, n.sparse = grown, index{}
	// Slots stand in hash order; taken in that order they would pile up at one
	// end of the new table while it is small. An odd stride spreads them.
	stride := int(float64(len(far))*0.618) | 1
	for i, left := 0, len(far); left > 0; i, left = (i+stride)&(len(far)-1), left-1 {
		if e := far[i]; e.value != 0 {
			n.place(uint32(e.head), Node(e.value-1))
		}
	}
}

func (n *names) place(number uint32, v Node) {
	if int(number) < len(n.direct) {
		n.direct[number] = v + 1
	} else {
		n.sparse.add(shortKey(uint64(number), 0), uint32(v), nil)
	}
}

func (n *names) bytes() int64 {
	return 4*int64(cap(n.refs)+len(n.direct)) + n.sparse.bytes() + n.texts.bytes()
}

// GrowNames makes room for count more names that are not numbers, of size bytes in
// all. It only saves the time that growing step by step would take, and users do
// not need it.
func (t *Table) GrowNames(count, size int) {
	n := t.names
	n.refs, n.texts.ends = slices.Grow(n.refs, count), slices.Grow(n.texts.ends, count)
	n.texts.data = slices.Grow(n.texts.data, size)
	n.texts.index.reserve(count, n.texts.data)
}

// AddNumbered fills an empty table with count nodes, named first, first+1 and
// so on. Such names take no memory, and must stay within [MaxNodes].
func (t *Table) AddNumbered(first, count int) error {
	switch {
	case t.Len() > 0:
		return errors.New("numbered nodes need an empty table")
	case first < 0 || count < 0:
		return errors.New("numbered nodes cannot be negative")
	case count > MaxNodes || first > 0 && count-1 > MaxNodes-first:
		return ErrTooManyNodes
	}
	t.names.first, t.names.counted = uint32(first), count
	return nil
}

// Rename gives each node that has a value in c that value as its name. If two
// nodes would then share a name, or the table's guard has no room for the new
// names, it changes nothing and returns false.
func (t *Table) Rename(c *Column) bool {
	size := c.bytes()
	if c.Count() < t.Len() {
		size += t.names.bytes()
	}
	if t.guard.ask(size) != nil {
		return false
	}
	var renamed names
	var name []byte
	for v := range Node(t.Len()) {
		if value := c.Get(v); value.Kind() != None {
			name = value.Append(name[:0])
		} else {
			name = t.AppendName(name[:0], v)
		}
		if w, _ := renamed.intern(asString(name)); w != v {
			return false
		}
	}
	renamed.texts.guard = t.guard
	*t.names = renamed
	return true
}
