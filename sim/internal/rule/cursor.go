package rule

import (
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Cursor reads a node's neighbours together with their weights as whole numbers.
// The rules of a [graph.Cursor] hold for it.
type Cursor struct {
	rule     *Rule
	memory   *graph.Memory // the graph, if it is one and its edges have no weights
	plain    graph.Cursor
	weighted graph.WeightCursor // in place of plain, if edges have weights
	ones     []int64
	values   []int64
}

// Cursor returns a new reader of g, the graph for which the rule was made.
func (r *Rule) Cursor(g graph.Graph) *Cursor {
	if r == nil || r.weights == nil {
		memory, _ := graph.As[*graph.Memory](g)
		return &Cursor{rule: r, memory: memory, plain: g.Cursor()}
	}
	return &Cursor{rule: r, weighted: r.weights.WeightCursor()}
}

// Edges returns the neighbours of v, and the weight of the edge to each.
func (c *Cursor) Edges(v graph.Node) ([]graph.Node, []int64, error) {
	if c.weighted == nil {
		neighbors, err := c.plain.Neighbors(v)
		for len(c.ones) < len(neighbors) {
			c.ones = append(c.ones, 1)
		}
		return neighbors, c.ones[:len(neighbors)], err
	}
	neighbors, weights, err := c.weighted.Neighbors(v)
	if err != nil {
		return nil, nil, err
	}
	values := c.room(len(weights))
	c.rule.edges.convert(values, weights)
	return neighbors, values, nil
}

// Terms returns the neighbours of v, and the term that each gives v. The terms
// are not multiplied by [Rule.Sign].
func (c *Cursor) Terms(v graph.Node) ([]graph.Node, []int64, error) {
	neighbors, weights, err := c.Edges(v)
	if err != nil || c.rule == nil || c.rule.nodeWeights == nil {
		return neighbors, weights, err
	}
	terms := c.room(len(weights))
	for i, u := range neighbors {
		terms[i] = weights[i] * c.rule.nodeWeights[u]
	}
	return neighbors, terms, nil
}

func (c *Cursor) room(n int) []int64 {
	if len(c.values) < n {
		c.values = slices.Grow(c.values[:0], n)[:n]
	}
	return c.values[:n]
}

// Restrict returns the rule for a view that holds whole components of the rule's
// graph. Node i of the view is nodes[i] of the graph, and the nodes ascend. All
// numbers stay as they are in the whole graph.
func (r *Rule) Restrict(view graph.Graph, nodes []graph.Node) *Rule {
	if r == nil {
		return nil
	}
	part := *r
	part.nodeWeights, part.thresholds = gather(r.nodeWeights, nodes), gather(r.thresholds, nodes)
	if r.weights != nil {
		part.weights = viewWeights{r.weights, view, nodes}
	}
	return &part
}

func gather(values []int64, nodes []graph.Node) []int64 {
	if values == nil {
		return nil
	}
	part := make([]int64, len(nodes))
	for i, v := range nodes {
		part[i] = values[v]
	}
	return part
}

// viewWeights gives the neighbours of a view with the weights of the whole graph.
type viewWeights struct {
	graph.Weights
	view  graph.Graph
	nodes []graph.Node
}

func (w viewWeights) WeightCursor() graph.WeightCursor {
	return viewCursor{w.view.Cursor(), w.Weights.WeightCursor(), w.nodes}
}

type viewCursor struct {
	view  graph.Cursor
	whole graph.WeightCursor
	nodes []graph.Node
}

func (c viewCursor) Neighbors(v graph.Node) ([]graph.Node, []float64, error) {
	neighbors, err := c.view.Neighbors(v)
	if err != nil {
		return nil, nil, err
	}
	_, weights, err := c.whole.Neighbors(c.nodes[v])
	return neighbors, weights, err
}

// pollEvery is how many nodes a pass visits between two looks at its context.
const pollEvery = 1024

// eachNode hands visit what read gives for each of so many nodes, until it returns false.
func eachNode[T any](ctx context.Context, order int, read func(graph.Node) ([]graph.Node, []T, error),
	visit func(v graph.Node, neighbors []graph.Node, values []T) bool,
) error {
	for v := range graph.Node(order) {
		neighbors, values, err := read(v)
		if err == nil && v%pollEvery == 0 {
			err = ctx.Err()
		}
		if err != nil || !visit(v, neighbors, values) {
			return err
		}
	}
	return nil
}
