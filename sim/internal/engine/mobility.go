package engine

import (
	"context"
	"iter"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// mobility separates the mobile nodes from the frozen ones. A node is frozen if its
// balance stays at 0 or above even when all its mobile neighbours take its
// colour, so no schedule can make it switch. The search starts with the
// switchable nodes as the mobile ones, and adds each node that fails this test.
// It keeps the neighbours of the mobile nodes for the wiring.
type mobility struct {
	spins   []int8
	margins []int32   // a frozen node's balance in that worst case
	frozen  [2]bitset // the white and the black ones
	mobile  bitset
	order   []graph.Node // the mobile nodes, as they were found

	packed []graph.Node // their runs: a lone node, or Lo+packedRun and Hi
	spans  []span       // by node, in packed
}

const packedRun = 1 << 31

func newMobility(t *TwoColors) *mobility {
	n := len(t.sums)
	m := &mobility{
		spins: t.Spins, margins: make([]int32, n), spans: make([]span, n),
		frozen: [2]bitset{newBitset(n), newBitset(n)}, mobile: newBitset(n), order: make([]graph.Node, 0, n),
	}
	for v := range graph.Node(n) {
		m.margins[v] = t.Balance(v)
		if m.margins[v] < 0 {
			m.markMobile(v)
		} else if t.Spins[v] != 0 {
			m.frozen[m.side(v)].set(v)
		}
	}
	return m
}

func (m *mobility) side(v graph.Node) int8 { return max(m.spins[v], 0) }

func (m *mobility) markMobile(v graph.Node) {
	m.mobile.set(v)
	m.order = append(m.order, v)
}

// findMobile finds all mobile nodes. It gives up if their runs exceed limit words.
func (m *mobility) findMobile(ctx context.Context, cursor graph.Cursor, limit int) (ok bool, err error) {
	var previous []graph.Run
	var current span
	for i := 0; i < len(m.order); i++ { //nolint:intrange // the list grows on the way
		if i%pollEvery == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		v := m.order[i]
		runs, err := cursor.Runs(v)
		if err != nil {
			return false, err
		}
		if !slices.Equal(runs, previous) {
			previous = append(previous[:0], runs...)
			current = m.pack(runs)
			if len(m.packed) > limit {
				return false, nil
			}
		}
		m.spans[v] = current
		// Only neighbours of the other colour lose by v's switch.
		frozen := m.frozen[1-m.side(v)]
		for _, r := range runs {
			for w := frozen.next(r.Lo, r.Hi); w < r.Hi; w = frozen.next(w+1, r.Hi) {
				m.margins[w] -= 2
				if m.margins[w] < 0 {
					frozen.flip(w)
					m.markMobile(w)
				}
			}
		}
	}
	return true, nil
}

func (m *mobility) pack(runs []graph.Run) span {
	from := len(m.packed)
	for _, r := range runs {
		if r.Len() == 1 {
			m.packed = append(m.packed, r.Lo)
		} else {
			m.packed = append(m.packed, r.Lo+packedRun, r.Hi)
		}
	}
	return span{uint32(from), uint32(len(m.packed))}
}

func unpack(packed []graph.Node) iter.Seq[graph.Run] {
	return func(yield func(graph.Run) bool) {
		for i := 0; i < len(packed); i++ {
			r := graph.Run{Lo: packed[i], Hi: packed[i] + 1}
			if r.Lo >= packedRun {
				i++
				r = graph.Run{Lo: r.Lo - packedRun, Hi: packed[i]}
			}
			if !yield(r) {
				return
			}
		}
	}
}
