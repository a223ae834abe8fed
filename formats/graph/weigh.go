package graph

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/internal/chunk"
	"github.com/mpgraph/mpgraph/formats/internal/decimal"
)

// Weigh returns g with [Weights], which it takes from an attribute of
// [RecordsOf](g) and holds in memory, 16 bytes an edge.
//
// An edge without a value takes the attribute's default, or else weighs 1. A value
// that is no finite number is an error. Parallel edges are added up, whatever
// their direction, and exactly as the decimal numbers that they print as: 0.1 and
// 0.2 make 0.3. Self-loops are left out.
func Weigh(ctx context.Context, g Graph, attr string, space Workspace) (_ Graph, err error) {
	w := &memoryWeights{g: g}
	var summary WeightSummary
	if counts, ok := countArcs(ctx, g, space); ok {
		var sorted *Memory
		sorted, w.values, summary, err = sortWeighted(ctx, g.Table(), RecordsOf(g), counts, attr, space)
		if m, _ := As[*Memory](g); err == nil && (!slices.Equal(m.offsets, sorted.offsets) || !slices.Equal(m.targets, sorted.targets)) {
			err = adjacency.ErrForeignArc
		}
	} else {
		w.values = bulk.Make[float64](int(2 * g.Size()))[:0]
		summary, err = StreamWeights(ctx, g, attr, space, func(weights []float64) error {
			w.values = append(w.values, weights...)
			return nil
		})
	}
	if err != nil {
		return nil, err
	}
	w.finish(summary)
	return WithWeights(g, w), nil
}

// countArcs counts the records of g for sortWeighted. It reports false if g is not in memory,
// if the workspace has no room for a second copy of it, or after an error.
func countArcs(ctx context.Context, g Graph, space Workspace) (adjacency.Counts, bool) {
	records := RecordsOf(g)
	total, ok := adjacency.NewCounts(g.Order())
	need := 24*records.EdgeSchema().Edges - 16*g.Size() + 8*int64(g.Order())
	if _, inMemory := As[*Memory](g); !ok || !inMemory || g.Table().Len() != g.Order() || !space.holds(need) {
		return total, false
	}
	var shares []adjacency.Counts
	err := shareChunks(ctx, records, space.workers(records), func() func(*EdgeChunk) error {
		counts, _ := adjacency.NewCounts(g.Order())
		shares = append(shares, counts)
		return func(c *EdgeChunk) error {
			counts.Add(bulk.Recast[adjacency.Edge](c.Ends))
			return nil
		}
	})
	for _, counts := range shares {
		total.Join(counts)
	}
	return total, err == nil && space.holds(need+int64(len(shares))*total.WorkerBytes())
}

// sortWeighted returns the simple graph of some records that have been counted, and its
// weights. It is the fast twin of [Builder.Build] followed by [StreamWeights].
func sortWeighted(
	ctx context.Context, t *Table, records Records, counts adjacency.Counts, attr string, space Workspace,
) (g *Memory, weights []float64, summary WeightSummary, err error) {
	summer := adjacency.NewSummer(t.Len(), counts)
	var dealers []*adjacency.Dealer
	summary, err = readWeights(ctx, t, records, attr, space, func() func([]Edge, []float64) error {
		d := summer.Dealer()
		dealers = append(dealers, d)
		return func(edges []Edge, weights []float64) error {
			d.Add(bulk.Recast[adjacency.Edge](edges), weights)
			return nil
		}
	})
	if err != nil {
		return nil, nil, summary, err
	}
	ranges := make([]weightRange, len(dealers))
	lists, weights, err := summer.Sum(ctx, dealers, maxWhole, func(worker int, sums []float64, large int64) {
		ranges[worker].include(sums)
		ranges[worker].largeSums += large
	})
	for _, r := range ranges[1:] {
		ranges[0].join(r)
	}
	if err == nil && !ranges[0].isFinite() {
		err = overflow(t, attr, 0, lists, weights)
	}
	g = &Memory{table: t, offsets: lists.Offsets, targets: bulk.Recast[Node](lists.Targets)}
	return g, weights, ranges[0].summary(summary), err
}

// StreamWeights is [Weigh] for weights that do not fit in memory. It passes them
// to emit in pieces, in the order of the nodes and their neighbours. It serves
// package transform, and users do not need it.
func StreamWeights(
	ctx context.Context, g Graph, attr string, space Workspace, emit func([]float64) error,
) (summary WeightSummary, err error) {
	sorter := newArcSorter(g, space)
	defer func() { err = cmp.Or(err, sorter.Close()) }()
	counts, err := readWeights(ctx, g.Table(), RecordsOf(g), attr, space, func() func([]Edge, []float64) error {
		var arcs []adjacency.Arc
		return func(edges []Edge, weights []float64) error {
			arcs = arcs[:0]
			for i, e := range edges {
				if u, v := uint32(e.U), uint32(e.V); u != v {
					arcs = append(arcs, adjacency.Arc{From: u, To: v, Value: weights[i]}, adjacency.Arc{From: v, To: u, Value: weights[i]})
				}
			}
			return sorter.Add(arcs)
		}
	})
	if err != nil {
		return summary, err
	}
	var sums decimal.Sums
	var seen weightRange
	for w, err := range sorter.Windows(ctx, true) {
		sums.Reset(len(w.Targets))
		if err == nil {
			err = w.Drain(sums.Add)
		}
		if err != nil {
			return summary, err
		}
		weights := sums.Totals()
		seen.include(weights)
		if seen.largeSums += sums.CountFrom(maxWhole); !seen.isFinite() {
			return summary, overflow(g.Table(), attr, Node(w.First), w.Lists, weights)
		}
		if err := emit(weights); err != nil {
			return summary, err
		}
	}
	return seen.summary(counts), nil
}

// readWeights passes the ends and the weights of each chunk of records to one of the
// functions that newWorker returns. It counts the values that are missing or inexact.
func readWeights(
	ctx context.Context, t *Table, records Records, name string, space Workspace, newWorker func() func([]Edge, []float64) error,
) (WeightSummary, error) {
	attr := records.EdgeSchema().Index(name)
	var missing, inexact atomic.Int64
	err := shareChunks(ctx, records, space.workers(records), func() func(*EdgeChunk) error {
		add := newWorker()
		var weights []float64
		return func(c *EdgeChunk) error {
			if column := c.columnAt(attr); column != nil && column.values.Len() == len(c.Ends) {
				if floats, ok := column.values.Floats(); ok && !slices.ContainsFunc(floats, isNotFinite) {
					return add(c.Ends, floats)
				}
			}
			weights = slices.Grow(weights[:0], len(c.Ends))[:len(c.Ends)]
			var gaps int64
			for row, e := range c.Ends {
				f, ok := c.Field(row, attr)
				switch {
				case e.U == e.V:
				case !ok:
					weights[row] = 1
					gaps++
				default:
					if weights[row], ok = f.Number(); !ok {
						return fmt.Errorf("the value of %q for %s is %.40q, which is no finite number", name, edgeName(t, e), f.Append(nil))
					}
					if math.Abs(weights[row]) >= maxWhole && isRounded(f) {
						inexact.Add(1)
					}
				}
			}
			missing.Add(gaps)
			return add(c.Ends, weights)
		}
	})
	return WeightSummary{Attr: name, Missing: missing.Load(), Inexact: inexact.Load()}, err
}

// maxWhole is the number up to which a float64 holds all whole ones.
const maxWhole = 1 << 53

// isRounded reports whether a field spells a whole number that no float64 holds.
func isRounded(f Field) bool {
	whole, ok := new(big.Int).SetString(strings.TrimSpace(f.text), 10)
	if !ok || f.tag&chunk.Binary != 0 {
		return false
	}
	_, accuracy := whole.Float64()
	return accuracy != big.Exact
}

func isNotFinite(x float64) bool { return !isFinite(x) }

// overflow returns the error for the first infinite sum among those for the lists of
// the nodes from first on.
func overflow(t *Table, attr string, first Node, lists adjacency.Lists, sums []float64) error {
	e := lists.EdgeAt(slices.IndexFunc(sums, isNotFinite))
	return fmt.Errorf("the values of %q for %s add up to more than a float can hold", attr, edgeName(t, Edge{first + Node(e.U), Node(e.V)}))
}

func edgeName(t *Table, e Edge) string {
	return fmt.Sprintf("the edge between %.40q and %.40q", t.Name(e.U), t.Name(e.V))
}

// weightRange describes the weights that it has been shown.
type weightRange struct {
	least, most float64
	any         bool
	fractions   bool
	largeSums   int64 // of parallel edges, from maxWhole on, counted at both ends
}

func (r *weightRange) include(weights []float64) {
	if len(weights) == 0 {
		return
	}
	least, most := weights[0], weights[0]
	for _, x := range weights {
		if x < least {
			least = x
		}
		if x > most {
			most = x
		}
	}
	r.join(weightRange{least, most, true, r.fractions || slices.ContainsFunc(weights, func(x float64) bool { return x != math.Trunc(x) }), 0})
}

func (r *weightRange) join(other weightRange) {
	if !r.any {
		*r = other
	} else if other.any {
		r.least, r.most, r.fractions = min(r.least, other.least), max(r.most, other.most), r.fractions || other.fractions
		r.largeSums += other.largeSums
	}
}

func (r *weightRange) isFinite() bool { return isFinite(r.least) && isFinite(r.most) }

// summary completes one that has the attribute and the counts of its values.
func (r *weightRange) summary(s WeightSummary) WeightSummary {
	s.Kind, s.Min, s.Max, s.Inexact = Int, r.least, r.most, s.Inexact+r.largeSums/2
	if r.fractions || max(-r.least, r.most) > maxWhole {
		s.Kind = Float
	}
	return s
}
