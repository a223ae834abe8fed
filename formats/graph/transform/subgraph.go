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

// induce is [graph.Induced] within the budget.
func (r *Runner) induce(ctx context.Context, g graph.Graph, nodes []graph.Node) (graph.Graph, error) {
	arrays := perNode(g, 4) + 8*formats.Bytes(len(nodes))
	if whole := formats.Bytes(g.Table().Bytes()); arrays+whole > r.left(g) {
		if err := r.afford(g, arrays+min(whole, rowBytes(g.Table(), nodes)), "a copy of the names and attributes"); err != nil {
			return nil, err
		}
	}
	// Half stays free, since a writer of rows makes more passes the less memory it has.
	part, err := graph.Induced(ctx, g, nodes, r.workspace((r.left(g)-r.reserve(g))/2))
	if err != nil {
		return nil, err
	}
	return r.settle(g, part)
}

// rowBytes estimates from above what a table of some nodes of t takes.
func rowBytes(t *graph.Table, nodes []graph.Node) (total formats.Bytes) {
	const perText, perNumber = 64, 16 // with its place in an index
	var name []byte
	for _, v := range nodes {
		name = t.AppendName(name[:0], v)
		total += formats.Bytes(perText + 2*len(name))
	}
	for _, c := range t.Columns() {
		for _, v := range nodes {
			if value := c.Get(v); value.Kind() == graph.String {
				total += formats.Bytes(perText + 2*len(value.String()))
			} else if value.Kind() != graph.None {
				total += perNumber
			}
		}
	}
	return total
}

// settle moves the edges of part, a subgraph of whole, to the store, unless they are in
// memory or are computed. It counts whole against the budget if anything still holds it.
func (r *Runner) settle(whole, part graph.Graph) (graph.Graph, error) {
	computed := !has[cached](whole) && !has[*graph.Memory](whole)
	inMemory := has[*graph.Memory](part)
	isView := !inMemory && (computed || r.Store == nil)
	if isView || !r.holdsAlone {
		r.Held += formats.Bytes(graph.Footprint(whole))
		if records, ok := graph.As[graph.Records](whole); ok {
			if sized, ok := records.(interface{ Bytes() int64 }); ok {
				r.Held -= formats.Bytes(sized.Bytes()) // part counts them
			}
		}
	}
	r.holdsAlone = !isView
	if isView || inMemory {
		return part, nil
	}
	return r.Store.StoreEdges(part)
}
