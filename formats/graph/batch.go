package graph

import (
	"slices"
	"strconv"
)

// NameBatch is a list of node names on their way into a [Table]. Filling it
// does the parsing and hashing, and needs no table, so other goroutines can fill
// batches while one calls [Table.InternBatch]. The zero NameBatch is empty.
//
// It serves the readers of files. Users do not need it, and call [Table.Intern].
type NameBatch struct {
	refs []uint32 // a number, or textRef plus an index in keys
	keys []key
	data []byte // the bytes of the long keys

	// found has one more than the node of each key in foundIn, or 0 if that is not known.
	found   []uint32
	foundIn *names
	ahead   namesCopy // what LookAhead searches
	warm    uint32    // keeps some loads alive
}

// namesCopy is the names that are no numbers, as they were at one time.
type namesCopy struct {
	of    *names
	index index
	data  []byte
}

// Len returns the number of names in the batch.
func (b *NameBatch) Len() int { return len(b.refs) }

// Add appends a name. It does not keep the slice.
func (b *NameBatch) Add(name []byte) {
	if number, ok := parseNumber(asString(name)); ok {
		b.refs = append(b.refs, number)
		return
	}
	k := keyOf(asString(name))
	if k.isLong() {
		k.head |= uint64(len(b.data))
		b.data = append(b.data, name...)
	}
	b.refs = append(b.refs, textRef+uint32(len(b.keys)))
	if len(b.keys) == cap(b.keys) {
		b.keys = slices.Grow(b.keys, max(64, len(b.keys))) // append's smaller steps leave more garbage
	}
	b.keys = append(b.keys, k)
}

// AddNumber appends the name that is number in decimal.
func (b *NameBatch) AddNumber(number int32) {
	if number < 0 {
		b.addNegative(number)
		return
	}
	b.refs = append(b.refs, uint32(number))
}

func (b *NameBatch) addNegative(number int32) { b.Add(strconv.AppendInt(nil, int64(number), 10)) }

// SwapPairs exchanges the first name with the second, the third with the fourth,
// and so on.
func (b *NameBatch) SwapPairs() {
	for i := 1; i < len(b.refs); i += 2 {
		b.refs[i-1], b.refs[i] = b.refs[i], b.refs[i-1]
	}
}

// Truncate keeps the first n names. Truncate(0) readies the batch for reuse.
func (b *NameBatch) Truncate(n int) {
	b.refs = b.refs[:n]
	if n == 0 {
		b.keys, b.data, b.found = b.keys[:0], b.data[:0], b.found[:0]
	}
}

// Expect says into which table the batch will go, or none if t is nil. Only the goroutine
// that adds to the table may call it.
func (b *NameBatch) Expect(t *Table) {
	b.ahead = namesCopy{}
	if t != nil {
		b.ahead = namesCopy{t.names, t.names.texts.index, t.names.texts.data}
	}
}

// LookAhead finds the names that the table had when [NameBatch.Expect] was called, and so
// spares [Table.InternBatch] most of its work. It may run while another goroutine adds
// names to the table.
func (b *NameBatch) LookAhead() { b.find(&b.ahead) }

func (b *NameBatch) find(in *namesCopy) {
	b.found, b.foundIn = slices.Grow(b.found[:0], len(b.keys))[:len(b.keys)], in.of
	in.index.findAll(b.found, b.keys, b.data, in.data)
}

// InternBatch is [Table.Intern] for the names of b from position lo up to hi,
// in that order. It appends their nodes to dst. It serves the readers of files, and
// users do not need it.
func (t *Table) InternBatch(dst []Node, b *NameBatch, lo, hi int) ([]Node, error) {
	const group = 128 // names whose cache misses overlap
	if len(b.found) < len(b.keys) || b.foundIn != t.names {
		b.find(&namesCopy{t.names, t.names.texts.index, t.names.texts.data})
	}
	for refs := range slices.Chunk(b.refs[lo:hi], group) {
		at := len(dst)
		dst = slices.Grow(dst, len(refs))[:at+len(refs)]
		if !t.names.findNumbers(dst[at:], refs) {
			if err := t.names.internRest(dst[at:], refs, b); err != nil {
				return dst[:at], err
			}
		}
	}
	return dst, nil
}

// notFound marks a name that findNumbers left for internRest.
const notFound = ^Node(0)

// findNumbers looks up the refs that need no hashing, and reports whether that
// was all of them.
func (n *names) findNumbers(nodes []Node, refs []uint32) bool {
	first, counted, direct := n.first, uint32(n.counted), n.direct
	nodes = nodes[:len(refs)]
	var seen Node
	for i, ref := range refs {
		v := notFound
		if ref-first < counted {
			v = Node(ref - first)
		} else if uint(ref) < uint(len(direct)) {
			v = direct[ref] - 1
		}
		nodes[i] = v
		seen |= v
	}
	return seen <= MaxNodes
}

func (n *names) internRest(nodes []Node, refs []uint32, b *NameBatch) (err error) {
	for i := 0; n.sparse.used > 0 && i < len(refs); i++ { // draws the slots into the cache
		if refs[i] < textRef {
			b.warm += n.sparse.slots[shortKey(uint64(refs[i]), 0).hash>>n.sparse.shift].value
		}
	}
	for i, ref := range refs {
		switch {
		case nodes[i] != notFound:
		case ref < textRef:
			nodes[i], err = n.internNumber(ref)
		case b.found[ref-textRef] > 0:
			nodes[i] = Node(b.found[ref-textRef] - 1)
		default:
			k, name := b.keys[ref-textRef], ""
			if k.isLong() {
				name = k.longText(b.data)
			}
			if v, ok := n.texts.index.find(k, name, n.texts.data); ok {
				nodes[i] = Node(v)
				continue
			}
			var buf [12]byte
			if !k.isLong() {
				name = k.shortText(&buf)
			}
			nodes[i], err = n.addText(k, name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
