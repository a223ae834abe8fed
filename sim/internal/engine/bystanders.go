package engine

import (
	"context"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// pairInPlay looks for two colours to which the process is confined, whatever
// the schedule. Nodes of other colours are then bystanders. That is so if
//
//   - no bystander has a neighbour of its own colour, and
//   - every other node has more neighbours of each bystander colour than half of
//     its white and black ones, so that one of those two is always the rarest.
//
// The first switch to break the confinement would contradict one of these.
func pairInPlay(ctx context.Context, cfg Config, colors []Color) (p Pair, ok bool, err error) {
	if cfg.Palette == 2 {
		return Pair{0, 1}, true, nil
	}
	if len(colors) >= unreachableOrder {
		return Pair{}, false, nil
	}
	c := newCensus(cfg, colors)
	// Only the colours of a switchable node and of its target can be the pair.
	for v := graph.Node(0); p.white == p.black; v++ {
		if int(v) == len(colors) {
			return Pair{}, false, nil
		}
		if err := c.take(ctx, v); err != nil {
			return Pair{}, false, err
		}
		if rarest := c.rarest(); c.counts[rarest] < c.counts[colors[v]] {
			p = Pair{colors[v], rarest}
		}
	}
	for v, own := range colors {
		if err := c.take(ctx, graph.Node(v)); err != nil {
			return Pair{}, false, err
		}
		if !c.confines(p, own) {
			return Pair{}, false, nil
		}
	}
	return p, true, nil
}

// census counts the colours around one node at a time, run by run.
type census struct {
	cursor  graph.Cursor
	colors  []Color
	changes bitset  // the nodes whose colour differs from their predecessor's
	counts  []int32 // by colour
	seen    []Color // those with a count
}

func newCensus(cfg Config, colors []Color) *census {
	c := &census{cursor: cfg.Graph.Cursor(), colors: colors, changes: newBitset(len(colors)), counts: make([]int32, cfg.Palette)}
	for v := 1; v < len(colors); v++ {
		if colors[v] != colors[v-1] {
			c.changes.set(graph.Node(v))
		}
	}
	return c
}

// take counts around v. It is meant for passes over all nodes, and polls ctx.
func (c *census) take(ctx context.Context, v graph.Node) error {
	if v%pollEvery == 0 && ctx.Err() != nil {
		return ctx.Err()
	}
	for _, color := range c.seen {
		c.counts[color] = 0
	}
	c.seen = c.seen[:0]
	runs, err := c.cursor.Runs(v)
	for _, r := range runs {
		for r.Lo < r.Hi {
			color, end := c.colors[r.Lo], c.changes.next(r.Lo+1, r.Hi)
			if c.counts[color] == 0 {
				c.seen = append(c.seen, color)
			}
			c.counts[color] += int32(end - r.Lo)
			r.Lo = end
		}
	}
	return err
}

// rarest returns the lowest of the least frequent colours.
func (c *census) rarest() Color {
	best := 0
	for color := 1; color < len(c.counts) && c.counts[best] > 0; color++ {
		if c.counts[color] < c.counts[best] {
			best = color
		}
	}
	return Color(best)
}

// confines checks the conditions of pairInPlay for the node last counted.
func (c *census) confines(p Pair, own Color) bool {
	if own != p.white && own != p.black {
		return c.counts[own] == 0
	}
	half := (c.counts[p.white] + c.counts[p.black]) / 2
	for color, count := range c.counts {
		if Color(color) != p.white && Color(color) != p.black && count <= half {
			return false
		}
	}
	return true
}
