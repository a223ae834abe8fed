package graph

import (
	"context"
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
	part := newComponent(g, labels, uint32(slices.Index(sizes, order)), int(order))

	var result Graph = part
	weights, hasWeights := As[Weights](g)
	if hasWeights {
		view, err := newComponentWeights(ctx, part, weights)
		if err != nil {
			return nil, err
		}
		result = WithWeights(result, view)
	}
	_, inMemory := As[*Memory](g)
	if inMemory && (space.Memory == 0 || part.Bytes()+loadedBytes(result) <= space.Memory) {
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
	view, err := newComponentRecords(ctx, result, part.numbers, records, space)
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

// component shows one connected component of a graph, with its nodes numbered
// anew. It has no Unwrap, as its nodes are not those of the whole.
type component struct {
	whole   Graph
	nodes   []Node   // the nodes of the whole that it has
	numbers []uint32 // for each node of the whole, its number here or outside
	size    int64
	table   *Table
}

const outside = chunk.NoRow

// newComponent takes over the labels.
func newComponent(g Graph, labels []uint32, label uint32, order int) *component {
	c := &component{whole: g, nodes: make([]Node, 0, order), numbers: labels}
	for v := range Node(g.Order()) {
		if labels[v] != label {
			c.numbers[v] = outside
			continue
		}
		c.numbers[v], c.nodes = uint32(len(c.nodes)), append(c.nodes, v)
		c.size += int64(g.Degree(v))
	}
	c.size /= 2
	c.table = g.Table().subset(c.nodes, c.numbers)
	return c
}

// subset returns a table of the given nodes, which numbers maps to their rows.
func (t *Table) subset(nodes []Node, numbers []uint32) *Table {
	part := NewTable(0)
	part.attrs = t.Attrs()
	part.SetDocument(t.document.Renumber(func(v Node) (Node, bool) { return Node(numbers[v]), numbers[v] != outside }))
	var name []byte
	for _, v := range nodes {
		name = t.AppendName(name[:0], v)
		_, _ = part.Intern(name) // it has fewer nodes than t, and no guard
	}
	for _, c := range t.columns {
		column := part.AddColumn(c.name)
		for v, value := range c.All() {
			if numbers[v] != outside {
				column.Set(Node(numbers[v]), value)
			}
		}
	}
	return part
}

func (c *component) Order() int        { return len(c.nodes) }
func (c *component) Size() int64       { return c.size }
func (c *component) Degree(v Node) int { return c.whole.Degree(c.nodes[v]) }
func (c *component) Table() *Table     { return c.table }
func (c *component) Cursor() Cursor    { return &componentCursor{part: c, whole: c.whole.Cursor()} }

func (c *component) Bytes() int64 { return 4*int64(len(c.nodes)+len(c.numbers)) + c.table.Bytes() }

// renumber appends the numbers that nodes of the whole have in the component.
func (c *component) renumber(dst, nodes []Node) []Node {
	for _, v := range nodes {
		dst = append(dst, Node(c.numbers[v]))
	}
	return dst
}

type componentCursor struct {
	part  *component
	whole Cursor
	nodes []Node
	runs  []Run
}

func (c *componentCursor) Neighbors(v Node) ([]Node, error) {
	neighbors, err := c.whole.Neighbors(c.part.nodes[v])
	c.nodes = c.part.renumber(c.nodes[:0], neighbors)
	return c.nodes, err
}

// Runs keeps each run whole, as all its nodes are in the component. Two runs join
// where only other components lay between them.
func (c *componentCursor) Runs(v Node) ([]Run, error) {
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

// componentWeights shows the weights of a component.
type componentWeights struct {
	part    *component
	whole   Weights
	summary WeightSummary
}

func newComponentWeights(ctx context.Context, part *component, whole Weights) (*componentWeights, error) {
	var seen weightRange
	cursor := whole.WeightCursor()
	for i, v := range part.nodes {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		_, weights, err := cursor.Neighbors(v)
		if err != nil {
			return nil, err
		}
		seen.include(weights)
	}
	return &componentWeights{part, whole, seen.summary(whole.WeightSummary())}, nil
}

func (w *componentWeights) WeightSummary() WeightSummary { return w.summary }

func (w *componentWeights) WeightCursor() WeightCursor {
	return &componentWeightCursor{part: w.part, whole: w.whole.WeightCursor()}
}

type componentWeightCursor struct {
	part  *component
	whole WeightCursor
	nodes []Node
}

func (c *componentWeightCursor) Neighbors(v Node) ([]Node, []float64, error) {
	neighbors, weights, err := c.whole.Neighbors(c.part.nodes[v])
	c.nodes = c.part.renumber(c.nodes[:0], neighbors)
	return c.nodes, weights, err
}

// componentRecords shows the edge records of a component.
type componentRecords struct {
	whole   Records
	numbers []uint32
	schema  EdgeSchema
}

func newComponentRecords(ctx context.Context, g Graph, numbers []uint32, whole Records, space Workspace) (Records, error) {
	r := &componentRecords{whole: whole, numbers: numbers}
	r.schema.Default = whole.EdgeSchema().Default
	for _, a := range whole.EdgeSchema().Attrs {
		r.schema.Attrs = append(r.schema.Attrs, EdgeAttr{Name: a.Name, Kind: a.Kind, Default: a.Default})
	}
	tally := recordTally{schema: &r.schema, kinds: make([]kindSet, len(r.schema.Attrs))}
	for c, err := range allChunks(r) {
		if err != nil {
			return nil, err
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		tally.add(c)
	}
	return r, tally.finish(ctx, g, r, space)
}

func (r *componentRecords) EdgeSchema() *EdgeSchema { return &r.schema }
func (r *componentRecords) Chunks() int             { return r.whole.Chunks() }
func (r *componentRecords) Bytes() int64            { return bytesOf(r.whole) + 4*int64(len(r.numbers)) }

func (r *componentRecords) ReadChunk(i int, c *EdgeChunk) error {
	if err := r.whole.ReadChunk(i, c); err != nil {
		return err
	}
	c.keepRows(func(e Edge) bool { return r.numbers[e.U] != outside && r.numbers[e.V] != outside })
	for row, e := range c.Ends {
		c.Ends[row] = Edge{Node(r.numbers[e.U]), Node(r.numbers[e.V])}
	}
	return nil
}

// keepRows removes the rows whose ends keep does not accept.
func (c *EdgeChunk) keepRows(keep func(Edge) bool) {
	if !slices.ContainsFunc(c.Ends, func(e Edge) bool { return !keep(e) }) {
		return
	}
	moved := make([]uint32, len(c.Ends)) // where each row goes, or outside
	rows, directions := 0, 0
	for row, e := range c.Ends {
		moved[row] = outside
		if !keep(e) {
			continue
		}
		if row < len(c.directions) {
			c.directions[rows], directions = c.directions[row], rows+1
		}
		moved[row], c.Ends[rows] = uint32(rows), e
		rows++
	}
	c.directions = c.directions[:directions]
	c.ids.MoveRows(moved)
	for _, column := range c.used {
		column.values.MoveRows(moved)
	}
	c.Truncate(rows)
}
