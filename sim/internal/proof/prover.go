// Package proof checks, in one synchronous run, that every schedule makes the same
// switches. The terms (loose switch, cut, stretch) and the argument are in docs/proof.md.
package proof

import (
	"context"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// Prover runs the synchronous process, and makes the checks on the way.
type Prover struct {
	Colors    []engine.Color
	Conflicts int64
	Round     []graph.Node // the switchable nodes, which the next call of Step switches
	AtCut     bool         // whether the current state is a cut

	balances balances
	next     []graph.Node // the nodes that Round makes switchable
	inOrder  bool         // whether to sort each round, so that a file is read in order
	stretch  uint32       // the number of the current one
	loose    int          // the number of loose switches
	flaw     *Flaw
}

// balances is the part of a prover that keeps a record of each node.
type balances interface {
	// tellNeighbors applies the switches of Round to their neighbours. It appends
	// those that become switchable to next, or sets flaw.
	tellNeighbors() error
	// firstRepeat returns the index in Round of the first node that has switched in
	// the current stretch already, or -1.
	firstRepeat() int
	// switchRound applies the switches of Round to their own nodes.
	switchRound()
	// looseAround counts the neighbours of v whose switch is loose.
	looseAround(v graph.Node) (int, error)
	// forgetStretches marks all records as being of no stretch.
	forgetStretches()
}

// Flaw is a reason why the proof fails.
type Flaw struct {
	Kind FlawKind
	Node graph.Node
	// Adjacent is set beside ManyColors if two neighbours are switchable together.
	Adjacent bool
}

// FlawKind names a condition of the proof that a node breaks.
type FlawKind int

// The flaws.
const (
	ManyColors      FlawKind = iota // the switchable node is not confined to two colours
	Uncovered                       // it is switchable among many colours, under another rule than the default
	Early                           // a neighbour's switch reaches the node, though it is switchable without it
	OrderDependent                  // some of its neighbours' switches in the stretch make it switchable without the others
	Twice                           // it switches twice in one stretch
	StillSwitchable                 // it is switchable right after its own switch
	Fixed                           // it switches although it is meant not to, which the prover's caller checks
)

// Local reports whether the proof is sure to fail on one of the graph's components
// alone too.
func (f *Flaw) Local() bool {
	return f.Adjacent || f.Kind != ManyColors && f.Kind != OrderDependent && f.Kind != Twice
}

// New starts at a colouring, which counts as a cut. The prover changes it.
func New(ctx context.Context, cfg engine.Config, colors []engine.Color) (p *Prover, err error) {
	p = &Prover{Colors: colors, AtCut: true}
	if cfg.Rule != nil {
		if cfg.Palette > 2 {
			return p, p.requireStable(ctx, cfg, Uncovered)
		}
		p.balances, err = newRuleProver(ctx, p, cfg)
		return p, err
	}
	two, err := engine.NewTwoColors(ctx, cfg, colors)
	switch {
	case err != nil:
		return nil, err
	case two == nil:
		return p, p.requireStable(ctx, cfg, ManyColors)
	}
	p.balances = newCountProver(p, cfg, two)
	return p, nil
}

// requireStable makes the proof fail at the first switch, if there is one.
func (p *Prover) requireStable(ctx context.Context, cfg engine.Config, kind FlawKind) error {
	s := engine.State{Colors: p.Colors}
	if _, err := engine.NewGeneral(ctx, cfg, &s); err != nil {
		return err
	}
	p.Conflicts, p.Round = s.Conflicts, s.Switchable.List()
	if len(p.Round) == 0 {
		return nil
	}
	p.flaw = &Flaw{Kind: kind, Node: p.Round[0]}
	cursor := cfg.Graph.Cursor()
	for i := 0; i < len(p.Round) && !p.flaw.Local(); i++ {
		neighbors, err := cursor.Neighbors(p.Round[i])
		if err != nil {
			return err
		}
		p.flaw.Adjacent = slices.ContainsFunc(neighbors, s.Switchable.Has)
	}
	return nil
}

// Step switches the nodes of Round. If it returns a flaw, Round and Colors are
// as before, and the prover is of no further use.
func (p *Prover) Step() (*Flaw, error) {
	if p.flaw != nil {
		return p.flaw, nil
	}
	if p.AtCut {
		p.beginStretch()
	}
	if err := p.balances.tellNeighbors(); err != nil || p.flaw != nil {
		return p.flaw, err
	}
	if i := p.balances.firstRepeat(); i >= 0 {
		return &Flaw{Kind: Twice, Node: p.Round[i]}, nil
	}
	p.balances.switchRound()
	p.loose += len(p.Round)
	p.Round, p.next = p.next, p.Round[:0]
	if p.inOrder {
		slices.Sort(p.Round)
	}
	return nil, p.findCut()
}

func (p *Prover) beginStretch() {
	if p.stretch == math.MaxUint32 {
		p.balances.forgetStretches()
		p.stretch = 0
	}
	p.stretch++
}

// findCut sets AtCut: is every node of Round adjacent to all loose switches?
func (p *Prover) findCut() error {
	p.AtCut = false
	for _, v := range p.Round {
		seen, err := p.balances.looseAround(v)
		if err != nil || seen < p.loose {
			return err
		}
	}
	p.AtCut = true
	return nil
}
