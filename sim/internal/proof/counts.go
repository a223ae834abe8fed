package proof

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// countProver is the prover for the default rule. It takes a run of neighbours,
// or of twins that switch, at once.
type countProver struct {
	*Prover
	pair    engine.Pair
	cursor  graph.Cursor
	wiring  *engine.Wiring
	nodes   []countRecord
	hits    []hit    // by cell, in this round
	touched []uint32 // the cells with hits
}

// countRecord is the prover's record of a node.
type countRecord struct {
	balance int32
	// The next two count only if stretch is the current one.
	raises   int32 // neighbour switches that raised the balance, since the node's own
	stretch  uint32
	switched bool

	black bool
	loose bool
}

// hit counts the neighbours that turn white and black.
type hit struct{ white, black int32 }

func newCountProver(shared *Prover, cfg engine.Config, two *engine.TwoColors) *countProver {
	p, colors := &countProver{Prover: shared, cursor: cfg.Graph.Cursor()}, shared.Colors
	p.pair, p.wiring, p.Conflicts, p.inOrder = two.Pair, two.Wiring, two.Conflicts, two.Wiring == nil
	if p.wiring != nil {
		p.hits = make([]hit, len(p.wiring.Cells))
	}
	p.nodes = make([]countRecord, len(colors))
	for v := range graph.Node(len(colors)) {
		p.nodes[v] = countRecord{balance: two.Balance(v), black: two.Spins[v] > 0}
		if p.nodes[v].balance < 0 {
			p.Round = append(p.Round, v)
		}
	}
	return p
}

func (p *countProver) firstRepeat() int {
	nodes, stretch := p.nodes, p.stretch
	return slices.IndexFunc(p.Round, func(v graph.Node) bool { return nodes[v].switched && nodes[v].stretch == stretch })
}

func (p *countProver) switchRound() {
	nodes, colors, stretch, conflicts := p.nodes, p.Colors, p.stretch, p.Conflicts
	for _, v := range p.Round {
		n := &nodes[v]
		conflicts += int64(n.balance)
		colors[v] = p.pair.Other(colors[v])
		n.balance, n.raises, n.stretch = -n.balance, 0, stretch
		n.switched, n.black, n.loose = true, !n.black, true
	}
	p.Conflicts = conflicts
}

func (p *countProver) forgetStretches() {
	for v := range p.nodes {
		p.nodes[v].stretch = 0
	}
}

func (p *countProver) links(v graph.Node) ([]graph.Node, error) {
	if p.wiring == nil {
		return p.cursor.Neighbors(v)
	}
	return p.wiring.Links(v), nil
}

// tellNeighbors takes twins together, and tells the members of a cell of the
// whole round at once.
func (p *countProver) tellNeighbors() error {
	for round := p.Round; len(round) > 0 && p.flaw == nil; {
		v, twins := round[0], 1
		black := p.nodes[v].black
		for p.wiring != nil && twins < len(round) &&
			p.wiring.ShareLinks(round[twins], v) && p.nodes[round[twins]].black == black {
			twins++
		}
		round = round[twins:]
		h := hit{black: int32(twins)}
		if black {
			h = hit{white: int32(twins)}
		}
		links, err := p.links(v)
		if err != nil {
			return err
		}
		for _, l := range links {
			if l < engine.CellLink {
				p.apply(graph.Run{Lo: l, Hi: l + 1}, h)
				continue
			}
			sum := &p.hits[l-engine.CellLink]
			if *sum == (hit{}) {
				p.touched = append(p.touched, uint32(l-engine.CellLink))
			}
			*sum = hit{sum.white + h.white, sum.black + h.black}
		}
	}
	for _, c := range p.touched {
		p.apply(p.wiring.Cells[c], p.hits[c])
		p.hits[c] = hit{}
	}
	p.touched = p.touched[:0]
	return nil
}

// apply tells some nodes of switches among their neighbours.
func (p *countProver) apply(r graph.Run, h hit) {
	nodes, stretch, loose := p.nodes[r.Lo:r.Hi], p.stretch, p.loose
	for i := range nodes {
		n := &nodes[i]
		lowers, raises := h.white, h.black
		if n.black {
			lowers, raises = raises, lowers
		}
		if n.stretch != stretch {
			n.stretch, n.raises, n.switched = stretch, 0, false
		}
		if n.loose {
			n.loose = false
			loose--
		}
		was := n.balance
		n.balance += 2 * (raises - lowers)
		n.raises += raises
		if n.balance >= 2*n.raises {
			continue // safe even if only the lowering switches happen
		}
		v := r.Lo + graph.Node(i)
		switch {
		case was < 0 || n.balance < -2:
			p.flaw = &Flaw{Kind: Early, Node: v}
		case n.raises > 0:
			p.flaw = &Flaw{Kind: OrderDependent, Node: v}
		default:
			p.next = append(p.next, v)
		}
	}
	p.loose = loose
}

func (p *countProver) looseAround(v graph.Node) (count int, err error) {
	links, err := p.links(v)
	for _, l := range links {
		r := graph.Run{Lo: l, Hi: l + 1}
		if l >= engine.CellLink {
			r = p.wiring.Cells[l-engine.CellLink]
		}
		for w := r.Lo; w < r.Hi; w++ {
			if p.nodes[w].loose {
				count++
			}
		}
	}
	return count, err
}
