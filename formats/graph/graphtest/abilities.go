package graphtest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// checkWeights reads all nodes in a random order. The lists are those of g.
func checkWeights(g graph.Graph, lists [][]graph.Node) error {
	w, ok := graph.As[graph.Weights](g)
	if !ok {
		return nil
	}
	cursor, weights := w.WeightCursor(), make([][]float64, len(lists))
	for _, v := range rand.New(rand.NewPCG(2, 0)).Perm(len(lists)) {
		neighbors, values, err := cursor.Neighbors(graph.Node(v))
		if err != nil {
			return err
		}
		if !slices.Equal(neighbors, lists[v]) || len(values) != len(neighbors) {
			return fmt.Errorf("the weights of node %d do not go with its neighbours", v)
		}
		weights[v] = slices.Clone(values)
	}
	got := w.WeightSummary()
	want := graph.WeightSummary{Attr: got.Attr, Kind: graph.Int, Missing: got.Missing, Inexact: got.Inexact}
	if all := slices.Concat(weights...); len(all) > 0 {
		want.Min, want.Max = slices.Min(all), slices.Max(all)
	}
	for v, list := range lists {
		for i, x := range weights[v] {
			back, _ := slices.BinarySearch(lists[list[i]], graph.Node(v))
			if math.IsInf(x, 0) || x != weights[list[i]][back] {
				return fmt.Errorf("the weight between nodes %d and %d is not finite, or differs by direction", v, list[i])
			}
			if x != math.Trunc(x) || math.Abs(x) > 1<<53 {
				want.Kind = graph.Float
			}
		}
	}
	if got != want {
		return fmt.Errorf("the summary of the weights is %+v, want %+v", got, want)
	}
	return nil
}

// checkRecords works out the schema and the simple graph from the chunks, which it
// reads in a random order. The lists are those of g.
func checkRecords(g graph.Graph, lists [][]graph.Node) error {
	r, ok := graph.As[graph.Records](g)
	if !ok {
		return nil
	}
	got := *r.EdgeSchema()
	count := recount{schema: graph.EdgeSchema{Default: got.Default}, pairs: map[graph.Edge]bool{}, arcs: map[arc]bool{}}
	for i, a := range got.Attrs {
		if a.Kind == graph.None || got.Index(a.Name) != i || a.Default.Kind() != graph.None && a.Default.Kind() != a.Kind {
			return fmt.Errorf("the edge attribute %q has no kind, a default of another, or a namesake", a.Name)
		}
		count.schema.Attrs = append(count.schema.Attrs, graph.EdgeAttr{Name: a.Name, Kind: a.Kind, Default: a.Default})
	}
	var c graph.EdgeChunk
	for _, i := range rand.New(rand.NewPCG(3, 0)).Perm(r.Chunks()) {
		if err := r.ReadChunk(i, &c); err != nil {
			return err
		}
		for row, e := range c.Ends {
			if int(max(e.U, e.V)) >= len(lists) {
				return fmt.Errorf("the record %d -- %d lies outside the graph", e.U, e.V)
			}
			if _, joined := slices.BinarySearch(lists[e.U], e.V); !joined && e.U != e.V {
				return fmt.Errorf("the record %d -- %d is no edge of the graph", e.U, e.V)
			}
			count.addEnds(&c, row)
			if err := count.addFields(&c, row); err != nil {
				return err
			}
		}
	}
	if int64(len(count.pairs)) != g.Size() {
		return fmt.Errorf("the records join %d pairs of nodes, and the graph %d", len(count.pairs), g.Size())
	}
	if len(got.Attrs) == 0 {
		got.Attrs = nil
	}
	if !reflect.DeepEqual(got, count.schema) {
		return fmt.Errorf("the schema of the records is %+v, want %+v", got, count.schema)
	}
	return nil
}

// recount works out the figures of a schema in the plainest way.
type recount struct {
	schema graph.EdgeSchema
	pairs  map[graph.Edge]bool
	arcs   map[arc]bool
}

type arc struct {
	ends     graph.Edge
	directed bool
}

func (r *recount) addEnds(c *graph.EdgeChunk, row int) {
	s, e := &r.schema, c.Ends[row]
	pair := graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
	key := arc{ends: pair}
	s.Edges++
	if c.Directed(row) {
		s.Directed++
		key = arc{e, true}
	}
	if len(c.ID(row)) > 0 {
		s.IDs++
	}
	if r.arcs[key] {
		s.Repeats++
	}
	r.arcs[key] = true
	switch {
	case e.U == e.V:
		s.SelfLoops++
	case r.pairs[pair]:
		s.Parallel++
	default:
		r.pairs[pair] = true
	}
}

func (r *recount) addFields(c *graph.EdgeChunk, row int) error {
	last := -1
	for _, f := range c.Fields(row) {
		a, value := &r.schema.Attrs[f.Attr], f.Value()
		single, ok := c.Field(row, f.Attr)
		if f.Attr <= last || value.Kind() != a.Kind || !ok || single.Value() != value {
			return fmt.Errorf("the value %q of the edge attribute %q is out of order, of another kind, or not found", value, a.Name)
		}
		last = f.Attr
		a.Count++
		if value.IsHTML() {
			a.HTML++
		}
		if math.IsNaN(value.Float()) || math.IsInf(value.Float(), 0) {
			a.NonFinite++
		}
	}
	return nil
}
