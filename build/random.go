package build

import (
	"context"
	"fmt"
	"math"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// The most that is in use while a [graph.Builder] makes a graph.
const (
	builderBytesPerNode = 24
	builderBytesPerEdge = 17
)

// GNP returns the random graph G(n,p), in which each pair of n nodes is joined
// with probability p. Its time is linear in the nodes and edges.
func GNP(ctx context.Context, n int, p float64, opts Options) (*graph.Memory, error) {
	if err := checkCount("n", n, 1); err != nil {
		return nil, err
	}
	if !(p >= 0 && p <= 1) {
		return nil, paramErrorf("p must be from 0 to 1, not %g", p)
	}
	mean := p * float64(n) * float64(n-1) / 2
	if err := opts.admitHeld(fmt.Sprintf("gnp with n = %d and p = %g", n, p), n, mean+4*math.Sqrt(mean), 0); err != nil {
		return nil, err
	}
	c := newCollector(ctx, n, opts, kindAttr("gnp"), intAttr("n", n), graph.Attr{Name: "p", Value: graph.FloatValue(p)})
	// The walk goes through the pairs u < v in order, and skips from one edge to the next.
	d, lnFail := newDice(opts.Seed), lnComplement(p)
	for u, v := int64(-1), int64(1); (lnFail < 0 || p == 1) && c.err == nil; {
		u++
		if p < 1 {
			u += d.failures(lnFail)
		}
		for ; u >= v && v < int64(n); v++ {
			u -= v
		}
		if v == int64(n) {
			break
		}
		c.add(graph.Node(u), graph.Node(v))
	}
	return c.build()
}

// Preferential returns a graph in the manner of Barabási and Albert. It starts as
// a complete graph on m+1 nodes. Each further node is joined to m different
// earlier ones, drawn in proportion to their degrees.
func Preferential(ctx context.Context, n, m int, opts Options) (*graph.Memory, error) {
	if err := checkCount("n", n, 2); err != nil {
		return nil, err
	}
	if m < 1 || m >= n {
		return nil, paramErrorf("m must be from 1 to n-1 = %d, not %d", n-1, m)
	}
	edges := int64(m)*int64(m+1)/2 + int64(m)*int64(n-m-1)
	name := fmt.Sprintf("preferential with n = %d and m = %d", n, m)
	if err := opts.admitHeld(name, n, float64(edges), 4*float64(edges)+4*float64(n)); err != nil {
		return nil, err
	}
	c := newCollector(ctx, n, opts, kindAttr("preferential"), intAttr("n", n), intAttr("m", m))
	a := attachment{dice: newDice(opts.Seed), m: m, targets: make([]graph.Node, 0, edges), chosenBy: make([]graph.Node, n)}
	for v := graph.Node(1); int(v) < n && c.err == nil; v++ {
		for _, u := range a.attach(v) {
			c.add(u, v)
		}
	}
	return c.build()
}

// An attachment draws a node in proportion to its degree, as an end of a random edge.
type attachment struct {
	dice     *dice
	m        int
	targets  []graph.Node // the earlier end of each edge beyond the complete graph
	chosenBy []graph.Node // the last node that was joined to a node
	drawn    []graph.Node
}

// attach returns the earlier nodes that v is joined to.
func (a *attachment) attach(v graph.Node) []graph.Node {
	if int(v) <= a.m {
		a.drawn = append(a.drawn, v-1)
		return a.drawn
	}
	// Each node has m ends that need no storing: those that it came with.
	before, own := len(a.targets), int(v)*a.m
	for missing := a.m; missing > 0; missing = before + a.m - len(a.targets) {
		// Drawing first and checking after lets the cache misses overlap.
		drawn := a.drawn[:missing]
		for i := range drawn {
			if end := a.dice.below(before + own); end < before {
				drawn[i] = a.targets[end]
			} else {
				drawn[i] = graph.Node((end - before) / a.m)
			}
		}
		for _, u := range drawn {
			if a.chosenBy[u] != v {
				a.chosenBy[u], a.targets = v, append(a.targets, u)
			}
		}
	}
	return a.targets[before:]
}

// admitHeld refuses a graph whose edges, with some scratch space, exceed the budget.
func (o Options) admitHeld(name string, nodes int, edges, scratch float64) error {
	return o.fits(name, float64(nodes), builderBytesPerNode*float64(nodes)+builderBytesPerEdge*edges+scratch)
}

// A collector hands edges to a [graph.Builder] in batches, and heeds a context.
type collector struct {
	ctx     context.Context
	builder *graph.Builder
	batch   []graph.Edge
	err     error
}

func newCollector(ctx context.Context, n int, opts Options, attrs ...graph.Attr) *collector {
	table := newTable(n, append(attrs, seedAttr(opts.Seed)))
	return &collector{ctx: ctx, builder: graph.NewBuilder(table), batch: make([]graph.Edge, 0, 2048)}
}

func (c *collector) add(u, v graph.Node) {
	c.batch = append(c.batch, graph.Edge{U: u, V: v})
	if len(c.batch) == cap(c.batch) {
		c.flush()
	}
}

func (c *collector) flush() {
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	if c.err == nil {
		c.err = c.builder.AddEdges(c.batch)
	}
	c.batch = c.batch[:0]
}

func (c *collector) build() (*graph.Memory, error) {
	c.flush()
	if c.err != nil {
		return nil, c.err
	}
	g, _ := c.builder.Build()
	return g, nil
}
