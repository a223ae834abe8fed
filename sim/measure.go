package sim

import (
	"context"
	"math/big"
	"slices"

	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// Measures describe a colouring. Those of a graph without nodes or edges are 0.
type Measures struct {
	// Cut is the weight of the edges whose ends differ in colour, or without edge
	// weights their number. It is infinite if no float64 can hold it.
	Cut float64
	// Conflicts is the share of the edges whose ends have the same colour.
	Conflicts float64
	// Magnetization is the white nodes less the black ones, over all nodes. If the palette
	// lacks one of the two, its first colour that is not the other stands in.
	Magnetization float64
	// Shares has the share of the nodes for each colour of the palette.
	Shares []float64
}

// Tracker keeps the [Measures] of a run up to date. Pass its Observe method as
// [Options.Observer].
type Tracker struct {
	resolved  *ResolvedRule
	palette   []string
	colors    []Color
	counts    []int64 // by colour
	conflicts int64

	edges       *rule.Cursor // nil without edge weights, where the conflicts tell the cut
	cut, change big.Int
}

// Track returns a tracker for a run under this rule from the given colours.
func (r *ResolvedRule) Track(ctx context.Context, start *Coloring) (*Tracker, error) {
	t, err := r.newTracker(ctx, start)
	if err == nil {
		t.colors = slices.Clone(start.Colors)
	}
	return t, err
}

// Measure returns the measures of the colouring in which a run under this rule ended.
func (r *ResolvedRule) Measure(ctx context.Context, res Result) (Measures, error) {
	t, err := r.newTracker(ctx, res.Final)
	if err != nil {
		return Measures{}, err
	}
	t.conflicts = res.ConflictsEnd
	return t.Measures(), nil
}

func (r *ResolvedRule) newTracker(ctx context.Context, c *Coloring) (*Tracker, error) {
	if err := c.check(r.g); err != nil {
		return nil, err
	}
	t := &Tracker{resolved: r, palette: c.Palette, counts: make([]int64, len(c.Palette))}
	for _, color := range c.Colors {
		t.counts[color]++
	}
	if r.Rule().Weight == "" {
		return t, nil
	}
	cut, err := r.exact.Cut(ctx, r.g, c.Colors)
	t.edges = r.exact.Cursor(r.g)
	t.cut.Set(cut)
	return t, err
}

// Observe applies a step.
func (t *Tracker) Observe(step Step) error {
	t.conflicts = step.Conflicts
	for i, v := range step.Nodes {
		from, to := t.colors[v], step.Colors[i]
		t.colors[v] = to
		t.counts[from]--
		t.counts[to]++
		if t.edges == nil {
			continue
		}
		neighbors, weights, err := t.edges.Edges(v)
		if err != nil {
			return err
		}
		var change int64
		for j, w := range neighbors {
			switch t.colors[w] {
			case from:
				change += weights[j]
			case to:
				change -= weights[j]
			}
		}
		t.cut.Add(&t.cut, t.change.SetInt64(change))
	}
	return nil
}

// Cut returns that one of the measures, at less cost than all of them.
func (t *Tracker) Cut() float64 {
	if t.edges == nil {
		return float64(t.resolved.g.Size() - t.conflicts)
	}
	return t.resolved.exact.Unscale(&t.cut)
}

// Measures returns the measures after the last step that was observed.
func (t *Tracker) Measures() Measures {
	m := MeasuresOf(t.palette, t.counts, t.conflicts, t.resolved.g.Size())
	m.Cut = t.Cut()
	return m
}

// MeasuresOf returns the measures of a colouring without edge weights, given how many
// nodes have each colour of the palette, and how many of the edges are conflicts.
func MeasuresOf(palette []string, nodes []int64, conflicts, edges int64) Measures {
	var all int64
	for _, count := range nodes {
		all += count
	}
	order := float64(max(all, 1))
	white, black := rule.WhiteAndBlack(palette)
	m := Measures{
		Cut: float64(edges - conflicts), Conflicts: float64(conflicts) / float64(max(edges, 1)),
		Magnetization: float64(nodes[white]-nodes[black]) / order, Shares: make([]float64, len(nodes)),
	}
	for color, count := range nodes {
		m.Shares[color] = float64(count) / order
	}
	return m
}
