package engine

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// anyRule is the engine for any rule and any number of colours.
//
// A node with at least half as many neighbours as there are colours has a row
// with the cost of each colour. The others add up their few terms whenever they
// are asked. A large palette thus costs no more memory than the edges.
type anyRule struct {
	*State
	prefetcher
	rule       *rule.Rule
	palette    int
	edges      *rule.Cursor // for the node that switches
	terms      *rule.Cursor // for a node without a row
	scratch    *costs
	candidates []Color  // scratch for Target
	rowOf      []uint32 // by node: 1 + the index of its row, or 0 without one
	rows       []int64
	err        error // of the first read that failed
}

func newAnyRule(ctx context.Context, cfg Config, s *State) (Engine, error) {
	g := cfg.Graph
	e := &anyRule{
		State: s, prefetcher: newPrefetcher(cfg), rule: cfg.Rule, palette: cfg.Palette, edges: cfg.Rule.Cursor(g), terms: cfg.Rule.Cursor(g),
		scratch: newCosts(cfg.Palette), rowOf: scattered[uint32](len(s.Colors)),
	}
	var rows uint32
	for v := range e.rowOf {
		if 2*g.Degree(graph.Node(v)) >= e.palette {
			rows++
			e.rowOf[v] = rows
		}
	}
	if need := 8 * formats.Bytes(rows) * formats.Bytes(e.palette); need > cfg.Spare {
		return nil, &formats.MemoryError{What: fmt.Sprintf("weighing %d colours", e.palette), Need: need, Budget: cfg.Spare}
	}
	e.rows = scattered[int64](int(rows) * e.palette)

	if err := e.fillRows(ctx, cfg); err != nil {
		return nil, err
	}
	s.Switchable.reset(len(s.Colors))
	for v := range graph.Node(len(s.Colors)) {
		if v%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		e.review(v)
	}
	return e, e.err
}

// fillRows adds up the costs, and counts the conflicts.
func (e *anyRule) fillRows(ctx context.Context, cfg Config) error {
	var like atomic.Int64
	colors, sign := e.Colors, e.rule.Sign()
	err := eachWithTerms(ctx, cfg, func(cursor *rule.Cursor, span graph.Run) error {
		var total int64
		for v := span.Lo; v < span.Hi; v++ {
			neighbors, terms, err := cursor.Terms(v)
			if err != nil {
				return err
			}
			row := e.row(v)
			for i, u := range neighbors {
				if row != nil {
					row[colors[u]] += sign * terms[i]
				}
				total += Equal(colors[u], colors[v])
			}
		}
		like.Add(total)
		return nil
	})
	e.Conflicts = like.Load() / 2
	return err
}

// Equal returns 1 if two colours are the same and 0 if not, without a branch.
func Equal[C uint8 | Color](a, b C) int64 { return int64((uint64(a^b) - 1) >> 63) }

// row returns nil for a node without one.
func (e *anyRule) row(v graph.Node) []int64 {
	if e.rowOf[v] == 0 {
		return nil
	}
	return e.rows[int(e.rowOf[v]-1)*e.palette:][:e.palette]
}

// sum returns the costs of a node without a row.
func (e *anyRule) sum(v graph.Node) *costs {
	neighbors, terms, err := e.terms.Terms(v)
	if e.err == nil {
		e.err = err
	}
	sumCosts(e.scratch, e.Colors, neighbors, terms, e.rule.Sign())
	return e.scratch
}

// excess returns how much more the colour of v costs than the cheapest other one.
func (e *anyRule) excess(v graph.Node) int64 {
	own, row := e.Colors[v], e.row(v)
	if row == nil {
		c := e.sum(v)
		least, _ := c.least(own)
		return c.of[own] - least
	}
	return row[own] - leastOther(row, int(own))
}

// leastOther returns the least cost in a row but for that of the colour own.
func leastOther(row []int64, own int) int64 {
	ownCost, least := row[own], int64(math.MaxInt64)
	row[own] = least
	for _, cost := range row {
		least = min(least, cost)
	}
	row[own] = ownCost
	return least
}

// review corrects whether v counts as switchable.
func (e *anyRule) review(v graph.Node) {
	if e.excess(v) >= e.rule.Threshold(v) != e.Switchable.Has(v) {
		e.Switchable.toggle(v)
	}
}

func (e *anyRule) Gain(v graph.Node) int { return int(e.rule.Gain(v, e.excess(v))) }

func (e *anyRule) GainTo(v graph.Node, c Color) (int, error) {
	row := e.row(v)
	if row == nil {
		row = e.sum(v).of
	}
	return int(e.rule.Gain(v, row[e.Colors[v]]-row[c])), e.err
}

func (e *anyRule) Target(v graph.Node, draw uint64) (Color, bool, error) {
	own, row := e.Colors[v], e.row(v)
	if row == nil {
		c, tied := e.sum(v).cheapest(own, draw)
		return c, tied, e.err
	}
	least, cheapest := leastOther(row, int(own)), e.candidates[:0]
	for c, cost := range row {
		if cost == least && Color(c) != own {
			cheapest = append(cheapest, Color(c))
		}
	}
	e.candidates = cheapest
	return cheapest[dice.Below(draw, len(cheapest))], len(cheapest) > 1, e.err
}

func (e *anyRule) Recolor(v graph.Node, to Color) error {
	neighbors, weights, err := e.edges.Edges(v)
	if err != nil {
		return err
	}
	from, factor := e.Colors[v], e.rule.Sign()*e.rule.NodeWeight(v)
	e.Colors[v] = to
	e.review(v)
	for i, u := range neighbors {
		e.Conflicts += Equal(e.Colors[u], to) - Equal(e.Colors[u], from)
		if row := e.row(u); row != nil {
			row[from] -= factor * weights[i]
			row[to] += factor * weights[i]
		}
		e.review(u)
	}
	return e.err
}

func (e *anyRule) RandomSteps(picks dice.Dice, step, to int64) (int64, error) {
	for set := &e.Switchable; step < to && len(set.list) > 0; step++ {
		if e.due(set, step) && len(e.rows) > 0 {
			e.prefetch(set.predictPicks(picks, step))
		}
		v := set.Pick(picks, step)
		c, _, err := e.Target(v, 0)
		if err == nil {
			err = e.Recolor(v, c)
		}
		if err != nil {
			return step, err
		}
	}
	return step, nil
}

func (e *anyRule) prefetch(nodes [prefetchSteps]graph.Node) {
	lists := prefetch(&e.prefetcher, e.State, e.rowOf, nodes)
	e.touchRows(nodes[:])
	for _, list := range lists {
		e.touchRows(list)
	}
}

// touchRows reads the colours and thresholds of some nodes, and both ends of their rows.
func (e *anyRule) touchRows(nodes []graph.Node) {
	var sum int64
	for _, v := range nodes {
		at := int(max(e.rowOf[v], 1)-1) * e.palette
		sum += e.rows[at] + e.rows[at+e.palette-1] + int64(e.Colors[v]) + e.rule.Threshold(v)
	}
	e.sink += uint32(sum)
}
