// Package search finds optimal schedules by visiting the reachable colourings of
// a graph, and good ones by randomized runs. A node always takes the lowest of
// its best colours.
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// Goal says which steps are allowed, and whether few or many are wanted.
type Goal int

// The goals of models A to D.
const (
	Longest Goal = iota
	Shortest
	ShortestIndependent
	ShortestFree
)

// ErrBudget is wrapped by the error of a search that is too large.
var ErrBudget = errors.New("the exact search is out of budget")

const (
	// A state can have exponentially many moves, so they have a budget too.
	movesPerState = 32
	stateBytes    = 128 // beside its key
	maxBytes      = 4 * formats.GiB

	pollEvery = 4096 // moves between two looks at the context
)

// A search that outgrows quickStates starts anew from the best of some tries. On a
// graph of up to maxTriedNodes they cost far less than a tighter bound saves.
const (
	quickStates   = 1 << 12
	boundTries    = 1024
	maxTriedNodes = 256
)

// Optimum returns an optimal schedule from the given colours to a stable
// colouring. It looks only for schedules that beat a known one, and returns that
// if there is none.
//
// The colourings multiply with each component, so the graph should be connected.
func Optimum(ctx context.Context, cfg engine.Config, colors []engine.Color, goal Goal, known Schedule, maxStates int) (Schedule, error) {
	p := problem{ctx, cfg, colors, goal}
	if p.isSettled(known) {
		return known, nil
	}
	twins, err := p.findTwins(make([]bool, len(colors)))
	if err != nil {
		return nil, err
	}
	isSmall := len(colors) <= maxTriedNodes
	if isSmall {
		optimum, err := p.improve(known, twins, min(maxStates, quickStates), false)
		if !errors.Is(err, ErrBudget) {
			return optimum, err
		}
		tries := Tries{Goal: goal, Start: colors, Known: known, KnownEnds: true, Count: boundTries, MaxSteps: math.MaxInt64}
		better, err := tries.Run(ctx, cfg)
		if _, short := errors.AsType[*formats.MemoryError](err); err != nil && !short {
			return nil, err
		}
		if better != nil {
			known = better
		}
	}
	wider, err := p.widen(twins)
	switch {
	case err != nil:
		return nil, err
	case wider == nil:
		return p.improve(known, twins, maxStates, isSmall)
	}
	optimum, err := p.improve(known, wider, maxStates, isSmall)
	if err != nil || goal == Longest || optimum.Steps() == known.Steps() {
		return optimum, err
	}
	// Which of the shortest schedules a search finds depends on its twins. A seed
	// keeps its result, so that of the narrower ones counts if they have one.
	if first, err := p.improve(known, twins, maxStates, isSmall); !errors.Is(err, ErrBudget) {
		return first, err
	}
	return optimum, nil
}

// problem is what the searches for one optimum share.
type problem struct {
	ctx    context.Context
	cfg    engine.Config
	colors []engine.Color
	goal   Goal
}

// isSettled reports whether no schedule can beat a known one.
func (p problem) isSettled(known Schedule) bool { return p.goal != Longest && known.Steps() <= 1 }

// improve is one search. If that is thorough, it first spends some time on a
// list of endings.
func (p problem) improve(known Schedule, twins [][]graph.Node, maxStates int, thorough bool) (Schedule, error) {
	if p.isSettled(known) {
		return known, nil
	}
	cfg, goal := p.cfg, p.goal
	s := &search{position: newPosition(cfg.Graph, goal), ctx: p.ctx, maxStates: maxStates, maxBytes: min(cfg.Spare, maxBytes)}
	s.Colors = slices.Clone(p.colors)
	var err error
	if s.engine, err = engine.NewGeneral(p.ctx, cfg, &s.State); err != nil {
		return nil, err
	}
	s.keys = newKeys(twins, cfg.Palette, p.colors)
	if thorough {
		s.endings = s.findEndings(cfg, goal, known.Steps())
	}
	var better Schedule
	if goal == Longest {
		better = s.longest(known.Steps())
	} else {
		better = newShortest(s, goal).run(known.Steps())
	}
	if better == nil {
		return known, s.err
	}
	return better, s.err
}

// search is what all goals share: a current colouring, its key, and a budget.
type search struct {
	position
	ctx     context.Context
	keys    *keys
	endings *endings // may be nil

	states, maxStates int
	moves             int
	maxBytes          formats.Bytes
	retracing         bool // whether the optimum is known, and the budget no longer counts
}

// recolor changes the current colouring and its key.
func (s *search) recolor(v graph.Node, c engine.Color) {
	s.keys.recolor(v, s.Colors[v], c)
	s.position.recolor(v, c)
}

// countMove charges a move to the budget.
func (s *search) countMove() {
	s.moves++
	if s.moves%pollEvery == 0 {
		s.fail(s.ctx.Err())
	}
	if s.moves/movesPerState > s.maxStates {
		s.overBudget("more than %d moves to try, %d for each of %d states", s.maxStates*movesPerState, movesPerState, s.maxStates)
	}
}

// countState charges a stored colouring to the budget.
func (s *search) countState() {
	s.states++
	switch {
	case s.states > s.maxStates:
		s.overBudget("more than %d reachable colourings", s.maxStates)
	case formats.Bytes(s.states)*formats.Bytes(stateBytes+len(s.keys.current)) > s.maxBytes:
		s.overBudget("more reachable colourings than the %d that fit in %s", s.states-1, s.maxBytes)
	}
}

func (s *search) overBudget(format string, args ...any) {
	if !s.retracing {
		s.fail(fmt.Errorf("%w: a component of %d nodes has %s", ErrBudget, len(s.Colors), fmt.Sprintf(format, args...)))
	}
}
