package transform

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// The attributes that every node has in a condition, unless the graph has its own of that name.
const (
	attrName   = "name"
	attrDegree = "degree"
)

// pollNodes is how many nodes pass between two checks of a context.
const pollNodes = 1 << 10

// Nodes keeps the nodes that meet all the conditions, and the edges between them.
// Beside its attributes each node has a "name", and a "degree", which counts its
// neighbours. An attribute of the graph's own with such a name comes first.
func Nodes(conditions ...Condition) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (_ graph.Graph, err error) {
		tests := make([]func(graph.Node) bool, len(conditions))
		for i, c := range conditions {
			if tests[i], err = r.nodeTest(g, c); err != nil {
				return nil, err
			}
		}
		return r.keepNodes(ctx, g, func(v graph.Node) bool {
			return !slices.ContainsFunc(tests, func(test func(graph.Node) bool) bool { return !test(v) })
		})
	}
}

func (r *Runner) nodeTest(g graph.Graph, c Condition) (_ func(graph.Node) bool, err error) {
	t := g.Table()
	// A reader of DOT keeps fillcolor and pos under a prefix, beside what it makes of them.
	switch column := cmp.Or(t.Column(c.attr), t.Column(vocab.DOTPrefix+c.attr)); {
	case column != nil:
		if c.attr == attrName || c.attr == attrDegree {
			r.note("%v tests the nodes' own attribute %q", c, c.attr)
		}
		c, err = c.forKind(column.Kind())
		return func(v graph.Node) bool { return c.holds(column.Get(v)) }, err
	case c.attr == attrDegree:
		c, err = c.forKind(graph.Int)
		return func(v graph.Node) bool { return c.holds(graph.IntValue(int64(g.Degree(v)))) }, err
	case c.attr == attrName:
		if c.pattern == nil && !c.isOrder() {
			c.number = graph.Value{} // 1.0 and 1 are two names
		}
		var name []byte
		return func(v graph.Node) bool {
			name = t.AppendName(name[:0], v)
			return c.holdsForText(bulk.AsString(name))
		}, nil
	}
	return nil, unknown("no node has the attribute", c.attr, dataNames(t, append(columnNames(t), attrName, attrDegree)))
}

// Around keeps the nodes that lie at most radius edges from one of the named nodes,
// and the edges between them. Direction does not count.
func Around(radius int, names ...string) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		if err := r.afford(g, perNode(g, 5), "the search"); err != nil {
			return nil, err
		}
		found, queue := make([]bool, g.Order()), make([]graph.Node, 0, g.Order())
		reach := func(v graph.Node) {
			if !found[v] {
				found[v], queue = true, append(queue, v)
			}
		}
		for _, name := range names {
			v, ok := g.Table().Lookup(name)
			if !ok {
				return nil, r.unknownNode(g.Table(), name)
			}
			reach(v)
		}
		for start, distance := 0, 0; distance < radius && start < len(queue); distance++ {
			layer := queue[start:]
			start = len(queue)
			if err := visitNeighbors(ctx, g, layer, reach); err != nil {
				return nil, err
			}
		}
		return r.keepNodes(ctx, g, func(v graph.Node) bool { return found[v] })
	}
}

// Core keeps the k-core: the largest subgraph in which every node has at least k
// neighbours. Direction, self-loops and parallel edges do not count.
func Core(k int) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		if err := r.afford(g, perNode(g, 8), "the core"); err != nil {
			return nil, err
		}
		degrees, removed := make([]int32, g.Order()), make([]graph.Node, 0, g.Order())
		for v := range graph.Node(g.Order()) {
			if degrees[v] = int32(g.Degree(v)); int(degrees[v]) < k {
				removed = append(removed, v)
			}
		}
		for start := 0; start < len(removed); {
			round := removed[start:]
			start = len(removed)
			err := visitNeighbors(ctx, g, round, func(v graph.Node) {
				if degrees[v]--; int(degrees[v]) == k-1 {
					removed = append(removed, v)
				}
			})
			if err != nil {
				return nil, err
			}
		}
		return r.keepNodes(ctx, g, func(v graph.Node) bool { return int(degrees[v]) >= k })
	}
}

// visitNeighbors calls visit for each neighbour of each of the nodes. It sorts the
// nodes first, since a graph on disk is quickest in that order.
func visitNeighbors(ctx context.Context, g graph.Graph, nodes []graph.Node, visit func(graph.Node)) error {
	slices.Sort(nodes)
	cursor := g.Cursor()
	for i, v := range nodes {
		if i%pollNodes == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		neighbors, err := cursor.Neighbors(v)
		if err != nil {
			return err
		}
		for _, w := range neighbors {
			visit(w)
		}
	}
	return nil
}

// AddNodes adds nodes without edges, after those that the graph has. It is an error
// if a name is taken.
func AddNodes(names ...string) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		t, err := r.withOwnNames(g)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if _, taken := t.Lookup(name); taken {
				return nil, fmt.Errorf("there is a node %.40q already", name)
			}
			if _, err := t.Intern([]byte(name)); err != nil {
				return nil, err
			}
		}
		return r.rebuild(ctx, g, t, graph.RecordsOf(g), graph.RecordsOf(g).ReadChunk)
	}
}
