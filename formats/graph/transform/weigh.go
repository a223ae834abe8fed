package transform

import (
	"context"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Weigh gives a graph [graph.Weights] from an attribute of its edges, by the rules
// of [graph.Weigh]. The weights that the graph has already are kept if they came
// from attr, or if attr is "weight" and no record has an attribute of that name.
func Weigh(attr string) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		return EdgeOptions(graph.EdgeOptions{Keep: has[graph.Records](g), Weight: attr})(ctx, r, g)
	}
}

// EdgeOptions leaves a graph with the records and weights that opts asks for, and no
// others. The weights are those of [Weigh]. If a graph has weights and no records,
// the records that it is given have the weights as their one attribute.
func EdgeOptions(opts graph.EdgeOptions) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (result graph.Graph, err error) {
		result = graph.Simple(g)
		if weights, ok := weightsFor(g, opts.Weight); ok {
			result = graph.WithWeights(result, weights)
		} else if opts.Weight != "" {
			if result, err = r.weigh(ctx, g, opts.Weight); err != nil {
				return nil, err
			}
			if weights, _ := graph.As[graph.Weights](result); weights.WeightSummary().Inexact > 0 {
				r.note("values of %q above 2^53 became the nearest floating-point number: %d", opts.Weight, weights.WeightSummary().Inexact)
			}
		}
		if weights, ok := graph.As[graph.Weights](result); ok && weights.WeightSummary().Missing > 0 {
			summary := weights.WeightSummary()
			r.note("edges without a value for %q were given the weight 1: %d", summary.Attr, summary.Missing)
		}
		if opts.Keep && (has[graph.Records](g) || has[graph.Weights](g)) {
			result = graph.WithRecords(result, graph.RecordsOf(g))
		}
		return result, nil
	}
}

// weightsFor returns the weights of g if they are the ones that attr means.
func weightsFor(g graph.Graph, attr string) (graph.Weights, bool) {
	weights, ok := graph.As[graph.Weights](g)
	if !ok || attr == "" {
		return nil, false
	}
	records, hasRecords := graph.As[graph.Records](g)
	inRecords := hasRecords && records.EdgeSchema().Index(attr) >= 0
	return weights, attr == weights.WeightSummary().Attr || attr == graph.AttrWeight && !inRecords
}

// weigh returns the simple graph of g with weights from its records. They are held
// in memory if they take at most three quarters of what is free, which leaves room
// for later steps, and otherwise in the store.
func (r *Runner) weigh(ctx context.Context, g graph.Graph, attr string) (graph.Graph, error) {
	left, size := r.left(g), 16*formats.Bytes(g.Size())+perNode(g, 8)
	if r.Store != nil && size > (left-r.reserve(g))/4*3 {
		return r.storeWeights(ctx, g, attr, r.workspace(left))
	}
	if err := r.afford(g, size, "the weights"); err != nil {
		return nil, err
	}
	weighed, err := graph.Weigh(ctx, g, attr, r.workspace(left-size))
	if err != nil {
		return nil, err
	}
	weights, _ := graph.As[graph.Weights](weighed)
	return graph.WithWeights(graph.Simple(g), weights), nil
}

// storeWeights computes the weights, and writes them to the store.
func (r *Runner) storeWeights(ctx context.Context, g graph.Graph, attr string, space graph.Workspace) (graph.Graph, error) {
	var summary graph.WeightSummary
	stored, err := r.Store.StoreWeights(graph.Simple(g), func(emit func([]float64) error) (_ graph.WeightSummary, err error) {
		summary, err = graph.StreamWeights(ctx, g, attr, space, emit)
		return summary, err
	})
	if err != nil || summary.Inexact == 0 {
		return stored, err
	}
	weights, _ := graph.As[graph.Weights](stored)
	return graph.WithWeights(stored, inexactWeights{weights, summary}), nil
}

// inexactWeights keeps the count of inexact weights, which the store does not.
type inexactWeights struct {
	graph.Weights
	summary graph.WeightSummary
}

func (w inexactWeights) WeightSummary() graph.WeightSummary { return w.summary }
