package graph

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/mpgraph/mpgraph/formats/internal/chunk"
)

// recordTally works out the figures of a schema from its chunks.
type recordTally struct {
	schema     *EdgeSchema
	kinds      []kindSet // of each attribute
	undirected int64     // the edges that are stated to be so
}

// kindSet records which kinds of value an attribute has.
type kindSet uint8

// bigInt stands in a kindSet for an Int that no Float holds exactly.
const bigInt kindSet = 1 << 7

func (s *kindSet) add(v Value) {
	*s |= 1 << v.kind
	if v.kind == Int && !v.fitsFloat() {
		*s |= bigInt
	}
}

// common returns the kind that holds them all.
func (s kindSet) common() Kind {
	s &^= 1 << None
	switch {
	case s&^bigInt == 1<<Int:
		return Int
	case s&^(1<<Int) == 1<<Float:
		return Float
	case s == 1<<Bool:
		return Bool
	}
	return String
}

func (t *recordTally) add(c *EdgeChunk) {
	s := t.schema
	s.Edges += int64(len(c.Ends))
	s.IDs += int64(c.ids.Len())
	for _, e := range c.Ends {
		if e.U == e.V {
			s.SelfLoops++
		}
	}
	s.Directed += int64(c.countDirection(Directed))
	t.undirected += int64(c.countDirection(Undirected))
	for _, column := range c.used {
		column.count(&s.Attrs[column.attr], &t.kinds[column.attr])
	}
}

// count adds the column's values to the figures of their attribute.
func (c *EdgeColumn) count(a *EdgeAttr, kinds *kindSet) {
	a.Count += int64(c.values.Len())
	if c.values.Uniform() && c.values.Tags[0] == chunk.String {
		*kinds |= 1 << String
		return
	}
	var seen kindSet
	for i, tag := range c.values.Tags {
		seen |= 1 << (tag & chunk.KindBits)
		switch text := c.values.Text(i); tag {
		case chunk.String | chunk.HTML:
			a.HTML++
		case chunk.Int:
			if len(text) > shortInt {
				kinds.add(c.field(i).given())
			}
		case chunk.Float:
			if len(text) > 0 && text[len(text)-1] > '9' { // as "nan" and "inf" end
				a.NonFinite++
			}
		case chunk.Float | chunk.Binary:
			if !isFinite(math.Float64frombits(binary.LittleEndian.Uint64(text))) {
				a.NonFinite++
			}
		}
	}
	*kinds |= seen
}

// finish completes the figures, once the kinds and the default direction are
// settled. It takes the records and their simple graph.
func (t *recordTally) finish(ctx context.Context, g Graph, r Records, space Workspace) (err error) {
	s := t.schema
	if s.Default == Directed {
		s.Directed = s.Edges - t.undirected
	}
	for i := range s.Attrs {
		if s.Attrs[i].Kind != Float {
			s.Attrs[i].NonFinite = 0
		}
	}
	s.Parallel = s.Edges - s.SelfLoops - g.Size()
	s.Repeats, err = countRepeats(ctx, g, r, space)
	return err
}
