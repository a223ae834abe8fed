package transform

import (
	"context"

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
		r.Held += formats.Bytes(graph.Footprint(g))
		computed := !has[cached](g) && !has[*graph.Memory](g)
		if computed || has[*graph.Memory](part) || r.Store == nil {
			return part, nil
		}
		return r.Store.StoreEdges(part)
	}
}
