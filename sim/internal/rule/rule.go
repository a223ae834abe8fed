// Package rule is the one home of the rule by which nodes switch. It states every
// member of the family in whole numbers, so that ties are exact.
//
// A neighbour gives a node one term: the weight of their edge times the weight of
// the neighbour. The cost of a colour to a node is the sum of the terms of that
// colour, times [Rule.Sign]. The node is switchable if the cost of its own colour
// exceeds that of another by at least [Rule.Threshold], and it switches to a
// cheapest other colour.
package rule

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Spec is a rule as a user gives it. Package sim exports it as Rule, and
// describes the fields there.
type Spec struct {
	Majority    bool
	Weight      string
	NodeWeight  string
	Lambda      float64
	Closed      bool
	SwitchOnTie bool
}

// Check returns an error if s is no rule.
func (s Spec) Check() error {
	if !(s.Lambda >= 0) || math.IsInf(s.Lambda, 0) {
		return fmt.Errorf("lambda must be a number from 0 on, not %v", s.Lambda)
	}
	return nil
}

// Weighted reports whether edges or nodes have weights.
func (s Spec) Weighted() bool { return s.Weight != "" || s.NodeWeight != "" }

// MayNotEnd reports whether a lone switch can leave [Rule.Potential] as it is, or
// raise it. A node without neighbours can then be switchable too.
func (s Spec) MayNotEnd() bool { return s.Closed || s.SwitchOnTie }

// hasThresholds reports whether any threshold can differ from 1.
func (s Spec) hasThresholds() bool { return s.Lambda > 0 || s.MayNotEnd() }

// NodeBytes returns the memory that the resolved rule takes for each node.
func (s Spec) NodeBytes() (size formats.Bytes) {
	if s.NodeWeight != "" {
		size += 8
	}
	if s.hasThresholds() {
		size += 8
	}
	return size
}

// Rule is a [Spec] resolved against a graph. It is safe for concurrent use.
//
// The nil *Rule is the default, plain minority, and all methods work on it.
type Rule struct {
	spec         Spec
	edges, nodes Scale
	weights      graph.Weights // nil if all edges weigh 1
	nodeWeights  []int64       // nil if all nodes weigh 1
	thresholds   []int64       // nil if all are 1
	unweighted   int           // nodes that have no value for their weight
	inexact      int64
	largeSums    bool
}

// Limits on a node's sum: that of the absolute values of its terms, its own included.
const (
	smallSum     = math.MaxInt>>3 + 1 // four times such a sum still fits an int
	thresholdSum = math.MaxInt>>2 + 1 // it fits together with a threshold of up to twice its size
	largestSum   = math.MaxInt - 1
)

// New resolves a rule against a graph. It returns nil for the default rule.
func New(ctx context.Context, g graph.Graph, spec Spec) (*Rule, error) {
	if err := spec.Check(); err != nil || spec == (Spec{}) {
		return nil, err
	}
	r := &Rule{spec: spec, edges: newScale(0, 1, false), nodes: newScale(0, 1, false)}
	if spec.Weighted() {
		if err := r.resolveWeights(ctx, g); err != nil {
			return nil, err
		}
	}
	if spec.hasThresholds() {
		if err := r.resolveThresholds(ctx, g); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Spec returns the rule as it was given.
func (r *Rule) Spec() Spec {
	if r == nil {
		return Spec{}
	}
	return r.spec
}

// Sign is 1 under minority and -1 under majority.
func (r *Rule) Sign() int64 {
	if r != nil && r.spec.Majority {
		return -1
	}
	return 1
}

// NodeWeight returns the weight of v, which is positive.
func (r *Rule) NodeWeight(v graph.Node) int64 {
	if r == nil || r.nodeWeights == nil {
		return 1
	}
	return r.nodeWeights[v]
}

// Self returns the term that v gives itself, which is 0 unless the rule is closed.
func (r *Rule) Self(v graph.Node) int64 {
	if r == nil || !r.spec.Closed {
		return 0
	}
	return r.edges.one * r.NodeWeight(v)
}

// Threshold returns by how much, at least, the own colour of v must cost more
// than another for v to switch. The costs are those of the neighbours alone, so
// under a rule that may not end the threshold can be 0 or less.
func (r *Rule) Threshold(v graph.Node) int64 {
	if r == nil || r.thresholds == nil {
		return 1
	}
	return r.thresholds[v]
}

// Thresholds returns those of the nodes from first on: of 64 nodes, or of all that
// are left. The slice must not be changed.
func (r *Rule) Thresholds(first graph.Node) []int64 {
	if r == nil || r.thresholds == nil {
		return ones
	}
	return r.thresholds[first:]
}

var ones = slices.Repeat([]int64{1}, 64)

// LargestTerm returns a bound on the absolute value of any term.
func (r *Rule) LargestTerm() float64 {
	if r == nil {
		return 1
	}
	return math.Ceil(r.edges.span()) * math.Ceil(r.nodes.span())
}

// LargeSums reports whether the terms of some node add up to more than 2⁶⁰. They
// fit an int, but leave no room for the multiples that the fast engines keep.
func (r *Rule) LargeSums() bool { return r != nil && r.largeSums }

// Rounded reports whether any weight differs from the one that was given.
func (r *Rule) Rounded() bool {
	return r != nil && (r.edges.Rounded || r.nodes.Rounded || r.Inexact() > 0)
}

// Inexact returns how many whole weights had too many digits for the float64 in
// which the graph holds them.
func (r *Rule) Inexact() int64 {
	if r == nil {
		return 0
	}
	return r.inexact
}

// Gain returns what v gains by a switch that lowers the cost of its neighbours
// by so much. The gain of a switchable node is positive, or 0 at a tie.
func (r *Rule) Gain(v graph.Node, lowered int64) int64 { return lowered + r.Sign()*r.Self(v) }

// Monotone reports whether a node that takes a colour can only draw its
// neighbours towards that colour, as under majority without negative weights.
func (r *Rule) Monotone() bool {
	if r == nil || r.weights == nil {
		return r.Sign() < 0
	}
	summary := r.weights.WeightSummary()
	if r.spec.Majority {
		return summary.Min >= 0
	}
	return summary.Max <= 0
}

// Scales returns how the weights of edges and of nodes become whole numbers.
func (r *Rule) Scales() (edges, nodes Scale) {
	if r == nil {
		return newScale(0, 1, false), newScale(0, 1, false)
	}
	return r.edges, r.nodes
}

// Unweighted returns how many nodes weigh 1 for lack of a value.
func (r *Rule) Unweighted() int {
	if r == nil {
		return 0
	}
	return r.unweighted
}
