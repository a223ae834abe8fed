package engine

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Pair holds the only two colours that nodes switch between. This package calls
// them white and black, whatever they are in the palette.
type Pair struct{ white, black Color }

// Other returns the one of the two that c is not.
func (p Pair) Other(c Color) Color { return p.white ^ p.black ^ c }

// TwoColors is the start of a process that has two colours in play.
type TwoColors struct {
	Pair
	Spins     []int8  // +1 for a black node, -1 for a white one, 0 for a bystander
	sums      []int32 // of the neighbours' spins
	Conflicts int64
	Wiring    *Wiring // nil unless it pays
}

// unreachable is a sum that no switches can bring near zero, in a graph of
// fewer than unreachableOrder nodes. Bystanders count as white and get this sum.
const (
	unreachable      = 1 << 30
	unreachableOrder = 1 << 27
)

// NewTwoColors returns nil if more than two colours may come into play.
func NewTwoColors(ctx context.Context, cfg Config, colors []Color) (*TwoColors, error) {
	p, ok, err := pairInPlay(ctx, cfg, colors)
	if !ok {
		return nil, err
	}
	t := &TwoColors{Pair: p, Spins: make([]int8, len(colors)), sums: scattered[int32](len(colors))}
	spinOf := make([]int8, cfg.Palette)
	spinOf[p.white], spinOf[p.black] = -1, 1
	for v, c := range colors {
		t.Spins[v] = spinOf[c]
	}
	longRuns, err := HasLongRuns(cfg.Graph)
	if err != nil {
		return nil, err
	}
	if longRuns || cfg.Palette > 2 {
		err = t.sumRuns(ctx, cfg)
	} else {
		err = t.sumNeighbors(ctx, cfg)
	}
	if err == nil && longRuns {
		t.Wiring, err = newWiring(ctx, cfg, t)
	}
	return t, err
}

// Balance returns the number of v's neighbours of the other colour, less those
// of its own. The node is switchable if that is negative.
func (t *TwoColors) Balance(v graph.Node) int32 {
	black := -int32(t.Spins[v]) >> 31 // all ones or none
	return t.sums[v] ^ black - black
}

func (t *TwoColors) sumNeighbors(ctx context.Context, cfg Config) error {
	var agreement atomic.Int64 // like neighbours less unlike ones, over all nodes
	err := newTeam(cfg).each(ctx, func(cursor graph.Cursor, span graph.Run) error {
		var total int64
		spins := t.Spins
		for v := span.Lo; v < span.Hi; v++ {
			neighbors, err := cursor.Neighbors(v)
			if err != nil {
				return err
			}
			var sum int32
			for _, w := range neighbors {
				sum += int32(spins[w])
			}
			t.sums[v] = sum
			total += int64(sum * int32(spins[v]))
		}
		agreement.Add(total)
		return nil
	})
	t.Conflicts = (agreement.Load() + 2*cfg.Graph.Size()) / 4
	return err
}

// sumRuns does the work of sumNeighbors in constant time a run, and allows for
// bystanders.
func (t *TwoColors) sumRuns(ctx context.Context, cfg Config) error {
	type count struct{ white, black int32 }
	before := make([]count, len(t.Spins)+1)
	for v, spin := range t.Spins {
		before[v+1] = count{before[v].white + int32(max(-spin, 0)), before[v].black + int32(max(spin, 0))}
	}
	var like atomic.Int64
	err := newTeam(cfg).each(ctx, func(cursor graph.Cursor, span graph.Run) error {
		var total int64
		var previous []graph.Run
		var around count
		for v := span.Lo; v < span.Hi; v++ {
			if t.Spins[v] == 0 {
				t.sums[v] = unreachable
				continue
			}
			runs, err := cursor.Runs(v)
			if err != nil {
				return err
			}
			if !slices.Equal(runs, previous) {
				previous, around = append(previous[:0], runs...), count{}
				for _, r := range runs {
					around.white += before[r.Hi].white - before[r.Lo].white
					around.black += before[r.Hi].black - before[r.Lo].black
				}
			}
			t.sums[v] = around.black - around.white
			if t.Spins[v] > 0 {
				total += int64(around.black)
			} else {
				total += int64(around.white)
			}
		}
		like.Add(total)
		return nil
	})
	t.Conflicts = like.Load() / 2
	return err
}

// HasLongRuns guesses from a sample whether neighbours tend to be consecutive.
// The guess affects only speed.
func HasLongRuns(g graph.Graph) (bool, error) {
	const samples, minDegree, minRun = 256, 8, 3
	if 2*g.Size() < minDegree*int64(g.Order()) {
		return false, nil
	}
	cursor := g.Cursor()
	var nodes, runs int
	for v := 0; v < g.Order(); v += g.Order()/samples + 1 {
		list, err := cursor.Runs(graph.Node(v))
		if err != nil {
			return false, err
		}
		nodes += g.Degree(graph.Node(v))
		runs += len(list)
	}
	return nodes >= minRun*runs, nil
}
