package graph

import (
	"context"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats/internal/chunk"
)

// LargestComponent returns the connected component of g that has the most nodes,
// or the first of them. Direction does not count. The nodes keep their order,
// names and attributes, and the edges their [Records] and [Weights].
//
// A connected graph comes back as it is. Otherwise the edges are copied if g has
// them in memory and the copy fits the workspace. If not, the result reads them
// from g, which must stay open.
func LargestComponent(ctx context.Context, g Graph, space Workspace) (Graph, error) {
	labels, count, err := Components(ctx, g)
	if err != nil || count <= 1 {
		return g, err
	}
	sizes := make([]uint32, count)
	for _, label := range labels {
		sizes[label]++
	}
	order := slices.Max(sizes)
	largest := uint32(slices.Index(sizes, order))
	part := &subgraph{whole: g, nodes: make([]Node, 0, order), numbers: labels}
	for v := range Node(g.Order()) {
		if labels[v] != largest {
			part.numbers[v] = outside
			continue
		}
		part.numbers[v], part.nodes = uint32(len(part.nodes)), append(part.nodes, v)
		part.size += int64(g.Degree(v))
	}
	part.size /= 2
	return part.withAbilities(ctx, space)
}

// Induced returns the subgraph of some nodes and the edges between them. Its node i
// is nodes[i], and it takes over that slice, in which no node may stand twice. The rest
// is as for [LargestComponent]. Package transform has steps that keep to a budget.
func Induced(ctx context.Context, g Graph, nodes []Node, space Workspace) (Graph, error) {
	part := &subgraph{whole: g, nodes: nodes, numbers: slices.Repeat([]uint32{outside}, g.Order()), reordered: !slices.IsSorted(nodes)}
	for i, v := range nodes {
		if int(v) >= g.Order() || part.numbers[v] != outside {
			return nil, fmt.Errorf("node %d is listed twice, or lies outside a graph of %d nodes", v, g.Order())
		}
		part.numbers[v] = uint32(i)
	}
	part.size = g.Size()
	if len(nodes) < g.Order() {
		if err := part.countDegrees(ctx); err != nil {
			return nil, err
		}
	}
	return part.withAbilities(ctx, space)
}

func (s *subgraph) countDegrees(ctx context.Context) error {
	s.degrees, s.size = make([]uint32, len(s.nodes)), 0
	cursor := s.whole.Cursor()
	for i, v := range s.nodes {
		if i%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		neighbors, err := cursor.Neighbors(v)
		if err != nil {
			return err
		}
		for _, w := range neighbors {
			if s.numbers[w] != outside {
				s.degrees[i]++
			}
		}
		s.size += int64(s.degrees[i])
	}
	s.size /= 2
	return nil
}

// withAbilities gives the subgraph its table, and the weights and records of the whole.
func (s *subgraph) withAbilities(ctx context.Context, space Workspace) (_ Graph, err error) {
	g := s.whole
	s.table = g.Table().subset(s.nodes, s.numbers)
	var result Graph = s
	weights, hasWeights := As[Weights](g)
	if hasWeights {
		view, err := newSubgraphWeights(ctx, s, weights)
		if err != nil {
			return nil, err
		}
		result = WithWeights(result, view)
	}
	_, inMemory := As[*Memory](g)
	if inMemory && (space.Memory == 0 || s.Bytes()+loadedBytes(result) <= space.Memory) {
		if result, err = LoadWeighted(ctx, result); err != nil {
			return nil, err
		}
	}
	records, hasRecords := As[Records](g)
	if !hasRecords {
		return result, nil
	}
	if space.Memory > 0 {
		space.Memory = max(space.Memory-Footprint(result), 1)
	}
	view, err := newSubgraphRecords(ctx, result, s.numbers, records, space)
	if err != nil {
		return nil, err
	}
	return WithRecords(result, view), nil
}

// loadedBytes returns the memory that [LoadWeighted] takes for g.
func loadedBytes(g Graph) int64 {
	if _, ok := As[Weights](g); ok {
		return 24*g.Size() + 8*int64(g.Order())
	}
	return 8*g.Size() + 8*int64(g.Order())
}

// subgraph shows some nodes of a graph, numbered anew, and the edges between them. It
// has no Unwrap, as its nodes are not those of the whole.
type subgraph struct {
	whole     Graph
	nodes     []Node   // the nodes of the whole that it has
	numbers   []uint32 // for each node of the whole, its number here or outside
	degrees   []uint32 // nil if no edge leaves it
	reordered bool     // the nodes are in another order than in the whole
	size      int64
	table     *Table
}

const outside = chunk.NoRow

// subset returns a table of the given nodes, which numbers maps to their rows.
func (t *Table) subset(nodes []Node, numbers []uint32) *Table {
	part := NewTable(0)
	part.attrs = t.attrs.clone()
	part.SetDocument(t.document.Renumber(func(v Node) (Node, bool) { return Node(numbers[v]), numbers[v] != outside }))
	// The room for the names is made at once, since growing would hold much of it twice.
	var count, size int
	for _, v := range nodes {
		if ref := t.names.ref(v); ref >= textRef {
			count, size = count+1, size+len(t.names.texts.at(ref-textRef))
		}
	}
	if count > 0 {
		part.GrowNames(count, size)
	}
	var name []byte
	for _, v := range nodes {
		name = t.AppendName(name[:0], v)
		_, _ = part.Intern(name) // it has fewer nodes than t, and no guard
	}
	for _, c := range t.columns {
		column := part.AddColumn(c.name)
		if c.Count() > len(nodes)/16 { // a column is smallest when it is filled in order
			for i, v := range nodes {
				column.Set(Node(i), c.Get(v))
			}
			continue
		}
		for v, value := range c.All() {
			if numbers[v] != outside {
				column.Set(Node(numbers[v]), value)
			}
		}
	}
	return part
}

func (s *subgraph) Order() int     { return len(s.nodes) }
func (s *subgraph) Size() int64    { return s.size }
func (s *subgraph) Table() *Table  { return s.table }
func (s *subgraph) Cursor() Cursor { return &subgraphCursor{part: s, whole: s.whole.Cursor()} }

func (s *subgraph) Degree(v Node) int {
	if s.degrees != nil {
		return int(s.degrees[v])
	}
	return s.whole.Degree(s.nodes[v])
}

func (s *subgraph) Bytes() int64 {
	return 4*int64(len(s.nodes)+len(s.numbers)+len(s.degrees)) + s.table.Bytes()
}

type subgraphCursor struct {
	part  *subgraph
	whole Cursor
	nodes []Node
	runs  []Run
}

func (c *subgraphCursor) Neighbors(v Node) ([]Node, error) {
	neighbors, err := c.whole.Neighbors(c.part.nodes[v])
	c.nodes = c.nodes[:0]
	for _, w := range neighbors {
		if number := c.part.numbers[w]; number != outside {
			c.nodes = append(c.nodes, Node(number))
		}
	}
	if c.part.reordered {
		slices.Sort(c.nodes)
	}
	return c.nodes, err
}

// Runs keeps each run whole if no edge leaves the subgraph. Two runs then join where
// only nodes outside lay between them.
func (c *subgraphCursor) Runs(v Node) ([]Run, error) {
	if c.part.degrees != nil || c.part.reordered {
		neighbors, err := c.Neighbors(v)
		c.runs = AppendRuns(c.runs[:0], neighbors)
		return c.runs, err
	}
	runs, err := c.whole.Runs(c.part.nodes[v])
	c.runs = c.runs[:0]
	for _, r := range runs {
		lo := Node(c.part.numbers[r.Lo])
		if last := len(c.runs) - 1; last >= 0 && c.runs[last].Hi == lo {
			c.runs[last].Hi += r.Hi - r.Lo
		} else {
			c.runs = append(c.runs, Run{lo, lo + r.Hi - r.Lo})
		}
	}
	return c.runs, err
}

// subgraphWeights shows the weights of a subgraph.
type subgraphWeights struct {
	part    *subgraph
	whole   Weights
	summary WeightSummary
}

func newSubgraphWeights(ctx context.Context, part *subgraph, whole Weights) (*subgraphWeights, error) {
	var seen weightRange
	cursor := (&subgraphWeights{part: part, whole: whole}).WeightCursor()
	for v := range Node(part.Order()) {
		if v%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		_, weights, err := cursor.Neighbors(v)
		if err != nil {
			return nil, err
		}
		seen.include(weights)
	}
	return &subgraphWeights{part, whole, seen.summary(whole.WeightSummary())}, nil
}

func (w *subgraphWeights) WeightSummary() WeightSummary { return w.summary }

func (w *subgraphWeights) WeightCursor() WeightCursor {
	return &subgraphWeightCursor{part: w.part, whole: w.whole.WeightCursor()}
}

type subgraphWeightCursor struct {
	part    *subgraph
	whole   WeightCursor
	places  []uint64 // the number of each neighbour above its place in the whole's list
	nodes   []Node
	weights []float64
}

func (c *subgraphWeightCursor) Neighbors(v Node) ([]Node, []float64, error) {
	neighbors, weights, err := c.whole.Neighbors(c.part.nodes[v])
	c.places, c.nodes, c.weights = c.places[:0], c.nodes[:0], c.weights[:0]
	for i, w := range neighbors {
		if number := c.part.numbers[w]; number != outside {
			c.places = append(c.places, uint64(number)<<32|uint64(i))
		}
	}
	if c.part.reordered {
		slices.Sort(c.places)
	}
	for _, place := range c.places {
		c.nodes, c.weights = append(c.nodes, Node(place>>32)), append(c.weights, weights[uint32(place)])
	}
	return c.nodes, c.weights, err
}
