package engine

import (
	"math/bits"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
)

// Pick returns the member that the dice choose for a step, each with the same
// chance. The set must not be empty.
//
// A draw is scaled to a little more than the set's size, and repeated if it falls
// beyond. The scale thus stays put while a large set changes, and the picks of
// the coming steps can be predicted.
func (s *Set) Pick(picks dice.Dice, step int64) graph.Node {
	scale := s.scale()
	draw := picks.At(uint64(step))
	for {
		if i := dice.Below(draw, scale); i < len(s.list) {
			return s.list[i]
		}
		draw = dice.Dice(draw).At(0)
	}
}

// scale returns the set's size, rounded up to six significant bits.
func (s *Set) scale() int {
	low := 1<<bits.Len(uint(len(s.list))>>6) - 1
	return (len(s.list) + low) &^ low
}

// RandomStepper is an engine that makes steps of model F faster than its caller could
// with [Set.Pick] and [Engine.Recolor], and to the same effect. A node takes the
// lowest of its best colours.
type RandomStepper interface {
	// RandomSteps makes the steps from one number up to another, or until no node is
	// switchable, and returns the number that it reached.
	RandomSteps(picks dice.Dice, from, to int64) (reached int64, err error)
}

func (e *counters) RandomSteps(picks dice.Dice, step, to int64) (int64, error) {
	for set := &e.Switchable; step < to && len(set.list) > 0; step++ {
		e.prefetched = e.memory != nil && len(set.list) >= minPrefetchSet
		if e.prefetched && set.prefetchDue(step) {
			prefetch(&e.prefetcher, e.State, e.keys, set.predictPicks(picks, step))
		}
		v := set.Pick(picks, step)
		if err := e.Recolor(v, e.Other(e.Colors[v])); err != nil {
			return step, err
		}
	}
	return step, nil
}

func (e *cellCounters) RandomSteps(picks dice.Dice, step, to int64) (int64, error) {
	for set := &e.Switchable; step < to && len(set.list) > 0; step++ {
		if set.prefetchDue(step) {
			e.prefetch(set.predictPicks(picks, step))
		}
		v := set.Pick(picks, step)
		e.recolor(v, e.Other(e.Colors[v]))
	}
	return step, nil
}

func (e *cellCounters) prefetch(nodes [prefetchSteps]graph.Node) {
	var lists [prefetchSteps][]link
	var sum uint32
	members, place := e.nodes, e.Switchable.place
	for i, v := range nodes {
		lists[i] = e.links[members[v].links.from:members[v].links.to]
		sum += uint32(e.Colors[v]) + place[v]
	}
	sum += trim(&lists)
	for _, list := range lists {
		for _, l := range list {
			w := l &^ link(int32(l)>>31) // node 0 in place of a cell, without a branch
			sum += members[w].cell + place[w]
		}
	}
	e.sink = sum
}
