package sim

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// ResolvedRule is a [Rule] worked out for one graph, with all weights as whole
// numbers. Runs resolve their rule themselves, unless [Options.Resolved] spares
// them that pass over the weights. It is safe for concurrent use.
type ResolvedRule struct {
	g     graph.Graph
	exact *rule.Rule
}

// Resolve works the rule out for g. It fails if g lacks the weights that the rule
// names, or a node's weight is no positive number.
func (r Rule) Resolve(ctx context.Context, g graph.Graph) (*ResolvedRule, error) {
	exact, err := rule.New(ctx, g, rule.Spec(r))
	if err != nil {
		return nil, err
	}
	return &ResolvedRule{g, exact}, nil
}

// Rule returns the rule that was resolved.
func (r *ResolvedRule) Rule() Rule { return Rule(r.exact.Spec()) }

// Rounded reports whether any weight had to be rounded, so that all results are
// those of a slightly different graph. [ResolvedRule.Notes] says how.
func (r *ResolvedRule) Rounded() bool { return r.exact.Rounded() }

// Notes returns what a user should be told, a sentence each: that weights were
// rounded and to which precision, or that nodes had no weight.
func (r *ResolvedRule) Notes() (notes []string) {
	const rounded = "the %s weights span too many digits to be added exactly, so they are rounded to multiples of 1e%d"
	edges, nodes := r.exact.Scales()
	if count := r.exact.Inexact(); count > 0 {
		notes = append(notes, fmt.Sprintf("weights have 53 binary digits, so %d of them are rounded", count))
	}
	if edges.Rounded {
		notes = append(notes, fmt.Sprintf(rounded, "edge", -edges.Decimals))
	}
	if nodes.Rounded {
		notes = append(notes, fmt.Sprintf(rounded, "node", -nodes.Decimals))
	}
	if count := r.exact.Unweighted(); count > 0 {
		notes = append(notes, fmt.Sprintf("%q is missing on %d of the %d nodes, which weigh 1", r.Rule().NodeWeight, count, r.g.Order()))
	}
	return notes
}

// Terms is the rule for one node in whole numbers. The absolute values of its
// terms add up to less than 2⁶³.
type Terms struct {
	Neighbors []int64 // the term of each neighbour, in ascending order of the neighbours
	Self      int64   // what the node adds to the W of its own colour; 0 unless the rule is closed
	LeastGain int64   // it is switchable if it can gain at least this, which is positive unless ties switch
	Decimals  int     // all these are the true numbers times ten to this power
}

// Terms returns the rule for the node v.
func (r *ResolvedRule) Terms(v graph.Node) (Terms, error) {
	_, terms, err := r.exact.Cursor(r.g).Terms(v)
	if err != nil {
		return Terms{}, err
	}
	edges, nodes := r.exact.Scales()
	return Terms{slices.Clone(terms), r.exact.Self(v), r.exact.Gain(v, r.exact.Threshold(v)), edges.Decimals + nodes.Decimals}, nil
}

// Switchable returns the nodes that are switchable under c, in ascending order.
func (r *ResolvedRule) Switchable(ctx context.Context, c *Coloring) ([]graph.Node, error) {
	run, err := newRun(ctx, r.g, Options{Model: Synchronous, Start: c, Rule: r.Rule(), Resolved: r})
	if err != nil {
		return nil, err
	}
	run.rewind(nil)
	if err := run.startEngine(ctx); err != nil {
		return nil, err
	}
	return run.state.Switchable.AppendSorted(nil), nil
}

// Cut returns the sum of the weights of the edges whose ends differ in colour.
func (r *ResolvedRule) Cut(ctx context.Context, c *Coloring) (float64, error) {
	if err := c.check(r.g); err != nil {
		return 0, err
	}
	cut, err := r.exact.Cut(ctx, r.g, c.Colors)
	return r.exact.Unscale(cut), err
}

// resolveRule returns the rule of a run on g.
func (o *Options) resolveRule(ctx context.Context, g graph.Graph) (*rule.Rule, error) {
	switch r := o.Resolved; {
	case r == nil:
		return rule.New(ctx, g, rule.Spec(o.Rule))
	case r.Rule() != o.Rule || r.g.Order() != g.Order() || r.g.Size() != g.Size():
		return nil, errors.New("the resolved rule is that of another rule or another graph")
	default:
		return r.exact, nil
	}
}
