package compare

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// edge is an edge of a batch.
type edge struct {
	pair      pair
	values    []byte
	direction direction
	side      uint8
	matched   bool
}

// matcher matches the edges of the two graphs, one pair of nodes at a time.
type matcher struct {
	*edgeComparison
	edges []edge
}

func (m *matcher) matchBatch(data []byte) {
	m.edges = m.edges[:0]
	for len(data) > 0 {
		encoded, rest := cutSized(data)
		m.edges = append(m.edges, edge{
			pair: pair(binary.LittleEndian.Uint64(encoded)), direction: direction(encoded[headBytes-1]),
			values: encoded[headBytes:], side: rest[0],
		})
		data = rest[1:]
	}
	slices.SortFunc(m.edges, func(a, b edge) int {
		if a.pair != b.pair {
			return cmp.Compare(a.pair, b.pair)
		}
		return int(a.side) - int(b.side)
	})
	for rest := m.edges; len(rest) > 0; {
		var sides [2][]edge
		p := rest[0].pair
		for side := range sides {
			n := 0
			for n < len(rest) && rest[n].pair == p && int(rest[n].side) == side {
				n++
			}
			sides[side], rest = rest[:n], rest[n:]
		}
		m.matchParallel(sides[0], sides[1])
	}
}

func byValues(a, b edge) int    { return bytes.Compare(a.values, b.values) }
func byDirection(a, b edge) int { return int(a.direction) - int(b.direction) }
func byBoth(a, b edge) int      { return cmp.Or(byDirection(a, b), byValues(a, b)) }

// matchParallel matches the edges between two nodes: first those that are equal, then
// those that differ only in direction, and then those that differ only in values.
func (m *matcher) matchParallel(first, second []edge) {
	first, second = merge(first, second, byBoth, byBoth, func(_, _ edge) {})
	if m.Tolerance > 0 {
		first, second = m.dropNearlyEqual(first, second)
	}
	valuesFirst := func(a, b edge) int { return cmp.Or(byValues(a, b), byDirection(a, b)) }
	first, second = merge(first, second, valuesFirst, byValues, func(a, b edge) {
		m.add(kind{subject: Edges, change: OtherDirection}, uint64(a.pair), func() Example {
			return Example{m.ends(edge{pair: a.pair}), m.ends(a), m.ends(b)}
		})
	})
	first, second = merge(first, second, byBoth, byDirection, func(a, b edge) {
		m.eachValue(a, b, func(attr *attribute, x, y graph.Value) {
			m.compareValues(Edges, attr, uint64(a.pair), x, y, func() string { return m.ends(a) })
		})
	})
	for _, a := range first {
		m.add(kind{subject: Edges, change: Removed}, uint64(a.pair), func() Example { return Example{Name: m.ends(a), Old: m.spellValues(a)} })
	}
	for _, b := range second {
		m.add(kind{subject: Edges, change: Added}, uint64(b.pair), func() Example { return Example{Name: m.ends(b), New: m.spellValues(b)} })
	}
}

// merge sorts two lists by order, and passes each two edges that agree by key to
// matched. The order must refine the key. It returns the edges that are left.
func merge(first, second []edge, order, key func(a, b edge) int, matched func(a, b edge)) (_, _ []edge) {
	if len(first) == 0 || len(second) == 0 {
		return first, second
	}
	slices.SortFunc(first, order)
	slices.SortFunc(second, order)
	for i, j := 0, 0; i < len(first) && j < len(second); {
		switch c := key(first[i], second[j]); {
		case c < 0:
			i++
		case c > 0:
			j++
		default:
			matched(first[i], second[j])
			first[i].matched, second[j].matched = true, true
			i, j = i+1, j+1
		}
	}
	return unmatched(first), unmatched(second)
}

func unmatched(edges []edge) []edge {
	return slices.DeleteFunc(edges, func(e edge) bool { return e.matched })
}

// dropNearlyEqual takes out the edges that are equal within the tolerance. Both lists
// are sorted, so an edge's partner is looked for only near the place of the last one.
func (m *matcher) dropNearlyEqual(first, second []edge) (_, _ []edge) {
	const reach = 256
	last := 0
	for i := range first {
		for j := max(last-reach, 0); j < min(last+reach, len(second)) && !first[i].matched; j++ {
			if second[j].matched || first[i].direction != second[j].direction {
				continue
			}
			same := true
			m.eachValue(first[i], second[j], func(attr *attribute, x, y graph.Value) { same = same && attr.same(x, y) })
			if same {
				first[i].matched, second[j].matched, last = true, true, j
			}
		}
	}
	return unmatched(first), unmatched(second)
}

// eachValue calls visit for each attribute that either edge has a value of.
func (m *matcher) eachValue(a, b edge, visit func(attr *attribute, x, y graph.Value)) {
	next := func(values []byte) (place, size int) {
		if len(values) == 0 {
			return len(m.attrs), 0
		}
		number, size := binary.Uvarint(values)
		return int(number), size
	}
	for len(a.values)+len(b.values) > 0 {
		var x, y graph.Value
		i, sizeA := next(a.values)
		j, sizeB := next(b.values)
		if i <= j {
			x, a.values = cutValue(a.values[sizeA:])
		}
		if j <= i {
			y, b.values = cutValue(b.values[sizeB:])
		}
		visit(&m.attrs[min(i, j)], x, y)
	}
}

// ends spells the ends of an edge as DOT does.
func (m *matcher) ends(e edge) string {
	u, v := e.pair.ends()
	switch e.direction {
	case undirected:
		return m.name(u) + " -- " + m.name(v)
	case downwards:
		u, v = v, u
	}
	return m.name(u) + " -> " + m.name(v)
}

func (m *matcher) spellValues(e edge) string {
	var values []string
	m.eachValue(e, edge{}, func(attr *attribute, x, _ graph.Value) { values = append(values, quoted(attr.name)+"="+spell(x)) })
	return strings.Join(values, ", ")
}
