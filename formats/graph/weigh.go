package graph

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/mpgraph/mpgraph/formats/internal/decimal"
)

// Weigh returns g with [Weights], which it takes from an attribute of
// [RecordsOf](g) and holds in memory, 16 bytes an edge.
//
// An edge without a value takes the attribute's default, or else weighs 1. A value
// that is no finite number is an error. Parallel edges are added up, whatever
// their direction, and exactly as the decimal numbers that they print as: 0.1 and
// 0.2 make 0.3. Self-loops are left out.
func Weigh(ctx context.Context, g Graph, attr string, space Workspace) (Graph, error) {
	w := &memoryWeights{g: g, values: makeLarge[float64](int(2 * g.Size()))[:0]}
	summary, err := StreamWeights(ctx, g, attr, space, func(weights []float64) error {
		w.values = append(w.values, weights...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	w.finish(summary)
	return WithWeights(g, w), nil
}

// StreamWeights is [Weigh] for weights that do not fit in memory. It passes them
// to emit in pieces, in the order of the nodes and their neighbours. It serves
// package mpg, and users do not need it.
func StreamWeights(
	ctx context.Context, g Graph, attr string, space Workspace, emit func([]float64) error,
) (summary WeightSummary, err error) {
	summary = WeightSummary{Attr: attr, Kind: Int}
	sorter := newArcSorter(g, space)
	defer func() { err = cmp.Or(err, sorter.buckets.Close()) }()
	if err := dealWeights(ctx, sorter, &summary); err != nil {
		return summary, err
	}
	var w window
	var sums placeSums
	var largeSums int64 // counted at both ends
	cursor, empty := g.Cursor(), true
	for i := range len(sorter.starts) - 1 {
		if err := cmp.Or(ctx.Err(), sorter.load(&w, i, cursor)); err != nil {
			return summary, err
		}
		sums.reset(len(w.targets))
		if err := sorter.drain(&w, i, sums.add); err != nil {
			return summary, err
		}
		weights := sums.totals()
		for place, x := range weights {
			if !isFinite(x) {
				after, _ := slices.BinarySearch(w.offsets, place+1)
				edge := Edge{w.first + Node(after-1), w.targets[place]}
				return summary, fmt.Errorf("the values of %q for %s add up to more than a float can hold", attr, edgeName(g, edge))
			}
			if math.Abs(x) >= maxWhole && sums.states[place] >= firstSum {
				largeSums++
			}
			summary.include(x, empty)
			empty = false
		}
		if err := emit(weights); err != nil {
			return summary, err
		}
	}
	summary.Inexact += largeSums / 2
	return summary, nil
}

// maxWhole is the number up to which a float64 holds all whole ones.
const maxWhole = 1 << 53

// isRounded reports whether a field spells a whole number that x, its nearest
// float64, differs from.
func isRounded(f Field, x float64) bool {
	if math.Abs(x) < maxWhole || f.tag&tagBinary != 0 {
		return false
	}
	whole, ok := new(big.Int).SetString(string(bytes.TrimSpace(f.text)), 10)
	if !ok {
		return false
	}
	_, accuracy := whole.Float64()
	return accuracy != big.Exact
}

// dealWeights adds both arcs of each record to the sorter, and counts in the
// summary the values that are missing or inexact.
func dealWeights(ctx context.Context, sorter *arcSorter, summary *WeightSummary) error {
	records, name := RecordsOf(sorter.g), summary.Attr
	attr := records.EdgeSchema().Index(name)
	return sorter.deal(ctx, records, func(c *EdgeChunk) error {
		for row, e := range c.Ends {
			if e.U == e.V {
				continue
			}
			x, isNumber := 1.0, true
			f, hasValue := c.Field(row, attr)
			if hasValue {
				x, isNumber = f.Number()
			} else {
				summary.Missing++
			}
			if !isNumber {
				return fmt.Errorf("the value of %q for %s is %.40q, which is no finite number", name, edgeName(sorter.g, e), f.Append(nil))
			}
			if isRounded(f, x) {
				summary.Inexact++
			}
			sorter.add(e.U, e.V, x)
			sorter.add(e.V, e.U, x)
		}
		return nil
	})
}

func edgeName(g Graph, e Edge) string {
	return fmt.Sprintf("the edge between %.40q and %.40q", g.Table().Name(e.U), g.Table().Name(e.V))
}

// include widens the summary to cover one more weight.
func (s *WeightSummary) include(x float64, isFirst bool) {
	if isFirst || x < s.Min {
		s.Min = x
	}
	if isFirst || x > s.Max {
		s.Max = x
	}
	if x != math.Trunc(x) || math.Abs(x) > maxWhole {
		s.Kind = Float
	}
}

// placeSums adds up the values for each place of a window. Most places get one
// value, and need no exact sum.
type placeSums struct {
	values []float64
	states []int32 // noValue, oneValue, or firstSum plus an index in sums
	sums   []decimal.Sum
}

const (
	noValue = iota
	oneValue
	firstSum
)

func (p *placeSums) reset(places int) {
	p.values, p.states, p.sums = zeroed(p.values, places), zeroed(p.states, places), p.sums[:0]
}

func (p *placeSums) add(place int, x float64) {
	switch p.states[place] {
	case noValue:
		p.values[place] += x // as a sum, this turns −0 into 0
		p.states[place] = oneValue
		return
	case oneValue:
		p.states[place] = firstSum + int32(len(p.sums))
		p.sums = append(p.sums, decimal.Sum{})
		p.sums[len(p.sums)-1].Add(p.values[place])
	}
	p.sums[p.states[place]-firstSum].Add(x)
}

func (p *placeSums) totals() []float64 {
	for place, state := range p.states {
		if state >= firstSum {
			p.values[place] = p.sums[state-firstSum].Float()
		}
	}
	return p.values
}
