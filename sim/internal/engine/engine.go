// Package engine applies the rule: it keeps track of which nodes are
// switchable while nodes change colour. Which of them switch is up to its caller.
//
// All engines are exact on every graph, look at no annotation, and change the
// set of switchable nodes in the same order: first the node that switched, then
// its neighbours in ascending order. A run thus never depends on the engine.
package engine

import (
	"context"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// Color is an index in a palette.
type Color = uint16

// Config describes the process that an engine runs.
type Config struct {
	Graph   graph.Graph
	Rule    *rule.Rule    // nil for the default
	Palette int           // number of colours
	Basic   formats.Bytes // memory set aside for the plainest engine, a fixed amount a node
	Spare   formats.Bytes // memory beyond that
	Workers int
}

// State is what all engines keep up to date.
type State struct {
	Colors     []Color
	Switchable Set
	Conflicts  int64 // edges whose ends have the same colour
}

// Engine changes a [State].
type Engine interface {
	// Gain returns what the switchable node v gains by switching. Under the default
	// rule, that is the number of conflicts that it removes.
	Gain(v graph.Node) int
	// GainTo returns what v gains by taking another colour, c.
	GainTo(v graph.Node, c Color) (int, error)
	// Target returns the best colour for the switchable node v, and whether there
	// were several. The draw picks among those; 0 picks the lowest.
	Target(v graph.Node, draw uint64) (c Color, tied bool, err error)
	// Recolor gives v another colour, c. v must have been switchable for c at
	// some time, but need not be any more.
	Recolor(v graph.Node, c Color) error
}

// New returns the fastest engine for s.Colors, and fills in the rest of s.
func New(ctx context.Context, cfg Config, s *State) (Engine, error) {
	switch {
	case cfg.Rule != nil && cfg.Palette == 2 && !cfg.Rule.LargeSums():
		return newWeightedCounters(ctx, cfg, s)
	case cfg.Rule != nil:
		return newManyColors(ctx, cfg, s)
	}
	two, err := NewTwoColors(ctx, cfg, s.Colors)
	switch {
	case err != nil:
		return nil, err
	case two == nil:
		return newManyColors(ctx, cfg, s)
	}
	s.Conflicts = two.Conflicts
	s.Switchable.fill(len(s.Colors), func(v graph.Node) uint32 { return uint32(two.Balance(v)) >> 31 })
	if two.Wiring != nil {
		return newCellCounters(two, s), nil
	}
	return newCounters(two, s, cfg), nil
}

// newManyColors returns the fastest engine for more than two colours in play.
func newManyColors(ctx context.Context, cfg Config, s *State) (Engine, error) {
	if f, ok := newFields(cfg); ok {
		return newPacked(ctx, cfg, f, s)
	}
	return NewGeneral(ctx, cfg, s)
}

// pollEvery is how many nodes a pass over the graph visits between two looks at
// its context.
const pollEvery = 1024
