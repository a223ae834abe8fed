package engine

import "github.com/mpgraph/mpgraph/formats/graph"

// cellCounters is the engine for two colours on graphs whose neighbours come in
// long runs. It follows a wiring, and so updates a whole cell of consecutive
// neighbours at once. A cell defers the changes that all of its members share
// for as long as none of their keys can change sign.
type cellCounters struct {
	keyed
	links []link
	nodes []cellMember
	cells []cell
}

type cellMember struct {
	key   int32  // without what the cell defers
	cell  uint32 // 0, a cell that is never updated, for a node outside all cells
	links span
}

type cell struct {
	deferred int32
	// How far all keys can rise or fall with no change of sign, or less.
	rise, fall int32
	members    graph.Run
}

func newCellCounters(t *TwoColors, s *State) *cellCounters {
	e := &cellCounters{keyed: keyed{Pair: t.Pair, State: s}, links: t.Wiring.links}
	e.nodes = make([]cellMember, len(t.sums))
	for v, key := range t.takeKeys() {
		e.nodes[v] = cellMember{key: key, links: t.Wiring.spans[v]}
	}
	e.cells = make([]cell, len(t.Wiring.Cells))
	for i, members := range t.Wiring.Cells {
		e.cells[i].members = members // with no room yet, so that its first update settles it
		for v := members.Lo; v < members.Hi; v++ {
			e.nodes[v].cell = uint32(i)
		}
	}
	return e
}

func (e *cellCounters) Gain(v graph.Node) int {
	return int(e.gain(v, e.nodes[v].key+e.cells[e.nodes[v].cell].deferred))
}

func (e *cellCounters) GainTo(v graph.Node, c Color) (int, error) { return e.gainTo(e, v, c), nil }

func (e *cellCounters) Recolor(v graph.Node, c Color) error {
	e.recolor(v, c)
	return nil
}

func (e *cellCounters) recolor(v graph.Node, c Color) {
	nodes, cells := e.nodes, e.cells
	self := &nodes[v]
	home := &cells[self.cell]
	delta := e.turn(v, self.key+home.deferred, c)
	self.key -= delta / 2
	home.admit(self.key + home.deferred)

	for _, l := range e.links[self.links.from:self.links.to] {
		if l >= CellLink {
			c := &cells[l-CellLink]
			c.deferred += delta
			c.rise -= delta
			c.fall += delta
			if c.rise|c.fall < 0 {
				e.settle(c, delta)
			}
			continue
		}
		w := &nodes[l]
		c := &cells[w.cell]
		old := w.key + c.deferred
		w.key += delta
		if w.cell != 0 {
			c.admit(old + delta)
		}
		if old^(old+delta) < 0 {
			e.Switchable.toggle(l)
		}
	}
}

// admit narrows the cell's room to suit a member with the given key.
func (c *cell) admit(key int32) {
	// As unsigned numbers, negative ones are too large to matter.
	c.rise = int32(min(uint32(c.rise), uint32(-1-key)))
	c.fall = int32(min(uint32(c.fall), uint32(key)))
}

// settle hands what a cell has deferred to its members. Only the last change,
// delta, can have turned the sign of a key.
func (e *cellCounters) settle(c *cell, delta int32) {
	fresh := cell{rise: unreachable, fall: unreachable, members: c.members}
	members := e.nodes[c.members.Lo:c.members.Hi]
	for i := range members {
		key := members[i].key + c.deferred
		members[i].key = key
		fresh.admit(key)
		if key^(key-delta) < 0 {
			e.Switchable.toggle(c.members.Lo + graph.Node(i))
		}
	}
	*c = fresh
}
