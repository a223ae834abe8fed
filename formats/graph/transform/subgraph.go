package transform

import (
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// LargestComponent keeps the connected component with the most nodes, or the first
// of them. Direction does not count.
func LargestComponent() Step {
	const what = "the largest component"
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		// Finding the components takes 8 bytes a node, and so does numbering one anew.
		if err := r.afford(g, perNode(g, 8), what); err != nil {
			return nil, err
		}
		if refusal := r.afford(g, perNode(g, 8)+formats.Bytes(g.Table().Bytes()), what); refusal != nil {
			if _, count, err := graph.Components(ctx, g); err != nil || count <= 1 {
				return g, err // a connected graph needs no second table
			}
			return nil, refusal
		}
		part, err := graph.LargestComponent(ctx, g, r.workspace(r.left(g)-r.reserve(g)))
		if err != nil || part.Order() == g.Order() {
			return g, err
		}
		r.note("%s has %d of the %d nodes, and %d of the %d edges", what, part.Order(), g.Order(), part.Size(), g.Size())
		return r.settle(g, part)
	}
}

// keepNodes returns the subgraph of the nodes that keep accepts.
func (r *Runner) keepNodes(ctx context.Context, g graph.Graph, keep func(graph.Node) bool) (graph.Graph, error) {
	if err := r.afford(g, perNode(g, 8), "a piece"); err != nil {
		return nil, err
	}
	nodes := make([]graph.Node, 0, g.Order())
	for v := range graph.Node(g.Order()) {
		if v%pollNodes == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if keep(v) {
			nodes = append(nodes, v)
		}
	}
	if len(nodes) == g.Order() {
		return g, nil
	}
	r.droppedNodes = true
	piece, err := r.induce(ctx, g, slices.Clone(nodes))
	if err != nil {
		return nil, err
	}
	return r.asPiece(ctx, piece)
}
