package parquet

import (
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/table"
)

// decodeEnds adds the names of the rows to b, and returns how many rows are edges.
func (d *decoder) decodeEnds(b *batch, lo, hi int64) (edges int64, _ error) {
	rows := int(hi - lo)
	d.edges = slices.Grow(d.edges[:0], rows)[:rows]
	if d.secondMode == "" && d.decodeNumberedEnds(b, lo, hi) {
		return hi - lo, nil
	}
	for end, c := range d.ends {
		d.positions[end] = c.Positions(d.positions[end], lo, hi)
	}
	if listed, err := d.decodeListedEnds(b); listed || err != nil {
		return hi - lo, err
	}
	for row := range rows {
		hasSource, hasTarget := d.addName(b, d.ends[0], int(d.positions[0][row])), d.addName(b, d.ends[1], int(d.positions[1][row]))
		d.edges[row] = none
		switch {
		case hasSource && hasTarget:
			d.edges[row] = int(edges)
			edges++
		case hasSource || hasTarget:
			d.edges[row], b.lone = half, append(b.lone, b.names.Len()-1)
		default:
			b.empty++
		}
	}
	return edges, nil
}

// decodeNumberedEnds is the fast path of decodeEnds, for rows that all have two small
// natural numbers. For any others it adds nothing, and returns false.
func (d *decoder) decodeNumberedEnds(b *batch, lo, hi int64) bool {
	sources, hasSources := d.ends[0].Ints(lo, hi)
	targets, hasTargets := d.ends[1].Ints(lo, hi)
	if !hasSources || !hasTargets {
		return false
	}
	for row, source := range sources {
		if uint64(source|targets[row]) > math.MaxInt32 {
			b.names.Truncate(0)
			return false
		}
		b.names.AddNumber(int32(source))
		b.names.AddNumber(int32(targets[row]))
		d.edges[row] = row
	}
	return true
}

// addName adds the value at a position of a column as a name, and reports whether it is one.
func (d *decoder) addName(b *batch, c *column, at int) (ok bool) {
	switch {
	case at == none:
		return false
	case d.secondMode != "":
		return d.addOfTwoModes(b, c, at)
	case c.kind == graph.Int && uint64(c.Values.Int(at)) <= math.MaxInt32:
		b.names.AddNumber(int32(c.Values.Int(at)))
	case c.Values.Kind == graph.String:
		text := c.Values.Text(at)
		b.names.Add(text)
		d.text.seen += int64(len(text))
	default:
		if d.name, ok = appendName(d.name[:0], c.Values, at); !ok {
			return false
		}
		b.names.Add(d.name)
	}
	return true
}

// addOfTwoModes is addName where the targets are another kind of node than the sources.
func (d *decoder) addOfTwoModes(b *batch, c *column, at int) (ok bool) {
	d.name = d.name[:0]
	if c == d.ends[1] {
		d.name = append(d.name, d.secondMode...)
	}
	if d.name, ok = appendName(d.name, c.Values, at); !ok {
		return false
	}
	if c == d.ends[0] && d.clash == nil {
		d.clash = table.CheckFirstMode(d.name, d.secondMode)
	}
	b.names.Add(d.name)
	d.text.seen += int64(len(d.name))
	return true
}

// usedEntries tells which entries of a dictionary have been passed on as names.
type usedEntries struct {
	dictionary int
	bits       []uint64
}

// firstUse marks a position in a dictionary that no earlier row has had.
const firstUse = 1 << 30

// decodeListedEnds is the fast path of decodeEnds for rows that have both ends from
// dictionaries, so that each entry is looked up in the table once. For any others it adds
// nothing, and returns false.
func (d *decoder) decodeListedEnds(b *batch) (bool, error) {
	for end, c := range d.ends {
		number, size := c.Dictionary()
		if number == 0 || c.kind != graph.String && c.kind != graph.Int {
			return false, nil
		}
		if used := &d.used[end]; used.dictionary != number {
			const entryBytes = 5 // its bit here, and its node in the edgeReader
			if err := d.Charge(entryBytes * int64(max(size-64*cap(used.bits), 0))); err != nil {
				return false, err
			}
			used.dictionary, used.bits = number, append(used.bits[:0], make([]uint64, size/64+1)...)
		}
		b.sizes[end] = size
	}
	for row := range d.edges {
		d.edges[row] = row
		for end := range d.ends {
			at := d.positions[end][row]
			if word := &d.used[end].bits[at>>6]; *word>>(at&63)&1 == 0 {
				*word |= 1 << (at & 63)
				d.addName(b, d.ends[end], int(at))
				at |= firstUse
			}
			b.listed = append(b.listed, at)
		}
	}
	return true, nil
}

// addListedEnds gives the edges of b the ends that it lists. nodes are those of its names.
func (e *edgeReader) addListedEnds(b *batch, nodes []graph.Node) {
	for end, size := range b.sizes {
		e.entries[end] = append(e.entries[end], make([]graph.Node, max(size-len(e.entries[end]), 0))...)
	}
	node := func(entries []graph.Node, at int32) graph.Node {
		if at >= firstUse {
			at -= firstUse
			entries[at], nodes = nodes[0], nodes[1:]
		}
		return entries[at]
	}
	for i := 0; i < len(b.listed); i += 2 {
		b.edges.Ends = append(b.edges.Ends, graph.Edge{U: node(e.entries[0], b.listed[i]), V: node(e.entries[1], b.listed[i+1])})
	}
}
