package rule

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// resolveWeights finds the scales, and the weights of the nodes.
func (r *Rule) resolveWeights(ctx context.Context, g graph.Graph) error {
	if r.spec.Weight != "" {
		if err := r.scaleEdges(ctx, g); err != nil {
			return err
		}
	}
	var values []float64
	if r.spec.NodeWeight != "" {
		var err error
		values, err = r.scaleNodes(g)
		if err != nil {
			return err
		}
	}
	terms := 1 // the most that a node has, its own included
	for v := range graph.Node(g.Order()) {
		terms = max(terms, g.Degree(v)+1)
	}
	mayOverflow := func() bool { return r.edges.span()*r.nodes.span()*float64(terms) > smallSum }
	if mayOverflow() && !r.edges.Rounded && !r.nodes.Rounded {
		r.setNodeWeights(values)
		if fit, err := r.measureSums(ctx, g); fit || err != nil {
			return err
		}
	}
	for mayOverflow() {
		switch {
		case max(r.edges.span(), r.nodes.span()) == 1:
			return fmt.Errorf("a node has %d neighbours, too many to add up their weights", terms-1)
		case r.edges.span() >= r.nodes.span():
			r.edges = r.edges.coarser()
		default:
			r.nodes = r.nodes.coarser()
		}
	}
	r.setNodeWeights(values)
	return nil
}

func (r *Rule) setNodeWeights(values []float64) {
	if values == nil {
		return
	}
	r.nodeWeights = slices.Grow(r.nodeWeights[:0], len(values))
	for _, x := range values {
		r.nodeWeights = append(r.nodeWeights, max(r.nodes.whole(x), 1)) // positive even after rounding
	}
}

// measureSums adds up the terms of each node, and reports whether all sums fit an
// int as the weights are scaled now.
func (r *Rule) measureSums(ctx context.Context, g graph.Graph) (fit bool, err error) {
	limit := uint64(largestSum)
	if r.spec.hasThresholds() {
		limit = thresholdSum
	}
	var sum, greatest uint64
	add := func(edge int64, from graph.Node) {
		hi, term := bits.Mul64(uint64(max(edge, -edge)), uint64(r.NodeWeight(from)))
		if hi != 0 || term > limit {
			term = limit + 1
		}
		sum = min(sum+term, limit+1)
	}
	err = eachNode(ctx, g.Order(), r.Cursor(g).Edges, func(v graph.Node, neighbors []graph.Node, weights []int64) bool {
		sum = 0
		if r.spec.Closed {
			add(r.edges.one, v)
		}
		for i, u := range neighbors {
			add(weights[i], u)
		}
		greatest = max(greatest, sum)
		return greatest <= limit
	})
	r.largeSums = smallSum < greatest && greatest <= limit
	return greatest <= limit, err
}

func (r *Rule) scaleEdges(ctx context.Context, g graph.Graph) error {
	weights, ok := graph.As[graph.Weights](g)
	if !ok || weights.WeightSummary().Attr != r.spec.Weight {
		return fmt.Errorf("the graph was not read with the edge weights %q", r.spec.Weight)
	}
	summary := weights.WeightSummary()
	largest := max(-summary.Min, summary.Max)
	if r.spec.Closed {
		largest = max(largest, 1)
	}
	r.weights, r.edges, r.inexact = weights, newScale(0, largest, false), summary.Inexact
	if summary.Kind == graph.Int {
		return nil
	}
	r.edges = newScaleFor(largest)
	if r.spec.Closed {
		r.edges.admit([]float64{1})
	}
	return eachNode(ctx, g.Order(), weights.WeightCursor().Neighbors, func(_ graph.Node, _ []graph.Node, values []float64) bool {
		r.edges.admit(values)
		return !r.edges.Rounded
	})
}

// scaleNodes returns the weights of the nodes as they are given.
func (r *Rule) scaleNodes(g graph.Graph) ([]float64, error) {
	table, name := g.Table(), r.spec.NodeWeight
	column := table.Column(name)
	values, largest := make([]float64, g.Order()), 0.0
	for v := range graph.Node(len(values)) {
		value := column.Get(v)
		x := number(value)
		if value.Kind() == graph.None || value == graph.StringValue("") {
			x = 1
			r.unweighted++
		}
		if !(x > 0) || math.IsInf(x, 0) {
			return nil, fmt.Errorf("the %s of the node %q is %q, but a node's weight must be a positive number", name, table.Name(v), value)
		}
		if value.Kind() == graph.Int && (x >= wholeLimit || int64(x) != value.Int()) {
			r.inexact++
		}
		values[v], largest = x, max(largest, x)
	}
	if len(values) > 0 && r.unweighted == len(values) {
		return nil, fmt.Errorf("no node has the attribute %q%s", name, listNumbers(table))
	}
	r.nodes = newScaleFor(largest)
	r.nodes.admit(values)
	return values, nil
}

// number returns the number that a value is or spells, and otherwise NaN.
func number(value graph.Value) float64 {
	if value.Kind() == graph.Int || value.Kind() == graph.Float {
		return value.Float()
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(value.String()), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// listNumbers names a few attributes that could serve as weights, for a message.
func listNumbers(t *graph.Table) string {
	const most = 8
	var names []string
	for _, column := range t.Columns() {
		if kind := column.Kind(); len(names) < most && (kind == graph.Int || kind == graph.Float) {
			names = append(names, strconv.Quote(column.Name()))
		}
	}
	if names == nil {
		return ""
	}
	return "; there are numbers in " + strings.Join(names, ", ")
}

func (r *Rule) resolveThresholds(ctx context.Context, g graph.Graph) error {
	share, cursor := newFraction(r.spec.Lambda), r.Cursor(g)
	r.thresholds = make([]int64, g.Order())
	for v := range graph.Node(g.Order()) {
		if v%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		total := int64(g.Degree(v))
		if r.spec.Lambda > 0 && r.spec.Weighted() {
			_, terms, err := cursor.Terms(v)
			if err != nil {
				return err
			}
			total = 0
			for _, term := range terms {
				total += max(term, -term)
			}
		}
		total += r.Self(v)
		leastGain := total + 1 // which no switch attains
		if r.spec.Lambda <= 1 {
			leastGain = share.ceil(total)
		}
		if !r.spec.SwitchOnTie {
			leastGain = max(leastGain, 1)
		}
		r.thresholds[v] = leastGain - r.Sign()*r.Self(v)
	}
	return nil
}

// fraction is the decimal that a float64 stands for.
type fraction struct{ num, den *big.Int }

func newFraction(x float64) fraction {
	ratio, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return fraction{ratio.Num(), ratio.Denom()}
}

// ceil returns the fraction times n, rounded up. The fraction must be from 0 to 1,
// and n not negative.
func (f fraction) ceil(n int64) int64 {
	if f.den.IsUint64() {
		hi, lo := bits.Mul64(f.num.Uint64(), uint64(n))
		quotient, rest := bits.Div64(hi, lo, f.den.Uint64())
		return int64(quotient + min(rest, 1))
	}
	quotient, rest := new(big.Int).QuoRem(new(big.Int).Mul(f.num, big.NewInt(n)), f.den, new(big.Int))
	return quotient.Int64() + int64(rest.Sign())
}

// Nearest returns the whole number nearest to n times a share from 0 to 1, which is
// taken as the decimal that it stands for. A half is rounded up.
func Nearest(share float64, n int) int {
	f := newFraction(share)
	twice := new(big.Int).Mul(f.num, big.NewInt(2*int64(n)))
	return int((twice.Quo(twice, f.den).Int64() + 1) / 2)
}
