package engine

import (
	"context"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Wiring is a short form of the neighbour lists, for graphs whose neighbours
// come in long runs. It leaves out the frozen nodes, which no schedule can make
// switch, and cuts the others into cells: intervals that no long run begins or
// ends in. Twins that follow each other share one list.
type Wiring struct {
	spans []span // by node, in links; empty for a frozen node
	links []link
	Cells []graph.Run // cell 0 is empty
}

// Links returns the neighbours of v that are not frozen. One from [CellLink] on
// stands for a whole cell.
func (w *Wiring) Links(v graph.Node) []graph.Node { return w.links[w.spans[v].from:w.spans[v].to] }

// ShareLinks reports whether two nodes have one and the same list.
func (w *Wiring) ShareLinks(u, v graph.Node) bool { return w.spans[u] == w.spans[v] }

type span struct{ from, to uint32 }

// link is a neighbour, or CellLink plus the index of a cell of neighbours.
type link = graph.Node

// CellLink plus the index of a cell is a link to all nodes of that cell.
const CellLink = 1 << 31

const (
	minCell = 4 // a shorter run or cell is cheaper node by node

	// wiringNodeBytes is what a whole run with a wiring takes for each node, beside links.
	wiringNodeBytes = 52
)

// newWiring returns nil if the wiring would not fit in memory or would not pay.
func newWiring(ctx context.Context, cfg Config, t *TwoColors) (*Wiring, error) {
	n := len(t.sums)
	// Both the packed runs and the links are held at once, and both grow by copying.
	limit := min(int64(cfg.Spare-(wiringNodeBytes*formats.Bytes(n)-cfg.Basic))/12, cfg.Graph.Size(), 1<<31)
	if n >= unreachableOrder || limit <= 0 {
		return nil, nil
	}
	m := newMobility(t)
	if ok, err := m.findMobile(ctx, cfg.Graph.Cursor(), int(limit)); !ok {
		return nil, err
	}
	w := &Wiring{spans: m.spans, Cells: []graph.Run{{}}, links: make([]link, 0, len(m.packed))}
	cellAt := m.margins // no longer needed as such
	w.cutCells(m, cellAt)
	var old, current span
	for _, v := range m.order {
		if w.spans[v] != old {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			old, current.from = w.spans[v], uint32(len(w.links))
			for r := range unpack(m.packed[old.from:old.to]) {
				w.linkRun(r, m.mobile, cellAt)
			}
			current.to = uint32(len(w.links))
			if int64(current.to) > limit {
				return nil, nil
			}
		}
		w.spans[v] = current
	}
	return w, nil
}

// cutCells finds the cells, and records in cellAt which of them starts at a node.
func (w *Wiring) cutCells(m *mobility, cellAt []int32) {
	n := graph.Node(len(cellAt))
	ends := newBitset(int(n))
	clear(cellAt) // until the walk below gets there: the end of the longest run from a node
	for r := range unpack(m.packed) {
		if r.Len() >= minCell {
			ends.set(r.Lo)
			ends.set(r.Hi)
			cellAt[r.Lo] = max(cellAt[r.Lo], int32(r.Hi))
		}
	}
	var covered graph.Node
	for lo := graph.Node(0); lo < n; {
		covered, cellAt[lo] = max(covered, graph.Node(cellAt[lo])), 0
		hi := lo + 1
		for hi < covered && !ends.has(hi) && m.mobile.has(hi) == m.mobile.has(lo) {
			hi++
		}
		if hi-lo >= minCell && m.mobile.has(lo) {
			cellAt[lo] = int32(len(w.Cells))
			w.Cells = append(w.Cells, graph.Run{Lo: lo, Hi: hi})
		}
		lo = hi
	}
}

func (w *Wiring) linkRun(r graph.Run, mobile bitset, cellAt []int32) {
	for v := mobile.next(r.Lo, r.Hi); v < r.Hi; v = mobile.next(v, r.Hi) {
		if c := cellAt[v]; c != 0 && w.Cells[c].Hi <= r.Hi {
			w.links = append(w.links, CellLink+link(c))
			v = w.Cells[c].Hi
		} else {
			w.links = append(w.links, v)
			v++
		}
	}
}
