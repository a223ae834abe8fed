package proof

import (
	"context"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// ruleProver is the prover for two colours under any rule.
type ruleProver struct {
	*Prover
	rule   *rule.Rule
	cursor *rule.Cursor
	nodes  []ruleRecord
}

// pollEvery is how many nodes are visited between two looks at the context.
const pollEvery = 1024

// ruleRecord is the prover's record of a node.
type ruleRecord struct {
	balance int64 // the node is switchable below 0
	loose   bool

	// The others count only if stretch is the current one. The last two are about
	// the neighbours' switches since the node's own. They count terms, of which a
	// switch moves the balance by two, as twice their sum may not fit.
	switched bool
	stretch  uint32
	raised   int64 // by all of them that raised the balance
	weakest  int64 // the least by which one of the others lowered it
}

func newRuleProver(ctx context.Context, shared *Prover, cfg engine.Config) (*ruleProver, error) {
	p := &ruleProver{shared, cfg.Rule, cfg.Rule.Cursor(cfg.Graph), make([]ruleRecord, len(shared.Colors))}
	p.inOrder = true
	for v := range graph.Node(len(p.nodes)) {
		if v%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		neighbors, terms, err := p.cursor.Terms(v)
		if err != nil {
			return nil, err
		}
		var excess int64 // the terms of the node's own colour, less those of the other
		for i, u := range neighbors {
			like := engine.Equal(p.Colors[u], p.Colors[v])
			excess += (2*like - 1) * terms[i]
			p.Conflicts += like
		}
		p.nodes[v].balance = p.rule.Threshold(v) - 1 - p.rule.Sign()*excess
		if p.nodes[v].balance < 0 {
			p.Round = append(p.Round, v)
		}
	}
	p.Conflicts /= 2
	return p, nil
}

// balanceAfter returns the balance of v after its own switch, which negates the
// excess of its colour.
func (p *ruleProver) balanceAfter(v graph.Node) int64 {
	return 2*(p.rule.Threshold(v)-1) - p.nodes[v].balance
}

func (p *ruleProver) tellNeighbors() error {
	var conflicts int64
	for _, v := range p.Round {
		neighbors, weights, err := p.cursor.Edges(v)
		if err != nil {
			return err
		}
		if p.balanceAfter(v) < 0 {
			p.flaw = &Flaw{Kind: StillSwitchable, Node: v}
		}
		factor := p.rule.Sign() * p.rule.NodeWeight(v)
		for i, w := range neighbors {
			side := 2*engine.Equal(p.Colors[w], p.Colors[v]) - 1 // 1 if v leaves the colour of w, and -1 if it takes it
			conflicts -= side
			p.apply(w, side*factor*weights[i])
		}
		if p.flaw != nil {
			return nil
		}
	}
	p.Conflicts += conflicts
	return nil
}

// apply tells v of a neighbour's switch, which changes its balance by twice so much.
func (p *ruleProver) apply(v graph.Node, change int64) {
	n := &p.nodes[v]
	if n.stretch != p.stretch {
		n.stretch, n.switched, n.raised, n.weakest = p.stretch, false, 0, math.MaxInt64
	}
	if n.loose {
		n.loose = false
		p.loose--
	}
	was := n.balance
	n.balance += 2 * change
	if change > 0 {
		n.raised += change
	} else {
		n.weakest = min(n.weakest, -change)
	}
	switch {
	case was < 0:
		p.flaw = &Flaw{Kind: Early, Node: v}
	case n.balance>>1 >= n.raised: // safe even if only the lowering switches happen
	case n.raised > 0 || n.balance>>1+n.weakest < 0:
		p.flaw = &Flaw{Kind: OrderDependent, Node: v}
	default:
		p.next = append(p.next, v)
	}
}

func (p *ruleProver) firstRepeat() int {
	return slices.IndexFunc(p.Round, func(v graph.Node) bool { return p.nodes[v].switched && p.nodes[v].stretch == p.stretch })
}

func (p *ruleProver) switchRound() {
	for _, v := range p.Round {
		p.Colors[v] ^= 1
		p.nodes[v] = ruleRecord{balance: p.balanceAfter(v), loose: true, switched: true, stretch: p.stretch, weakest: math.MaxInt64}
	}
}

func (p *ruleProver) looseAround(v graph.Node) (count int, err error) {
	neighbors, _, err := p.cursor.Edges(v)
	for _, w := range neighbors {
		if p.nodes[w].loose {
			count++
		}
	}
	return count, err
}

func (p *ruleProver) forgetStretches() {
	for v := range p.nodes {
		p.nodes[v].stretch = 0
	}
}
