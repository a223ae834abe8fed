package graph

import "context"

// EdgeOptions says what is wanted of the edges beyond the simple graph. The zero
// value wants nothing.
type EdgeOptions struct {
	// Keep asks for the edges as the file gives them, as [Records].
	Keep bool
	// Weight names the attribute that gives the simple graph its [Weights].
	Weight string
}

// RecordSink is a [Sink] that can also take edge records. A producer asks
// [WantedBy] first. If that wants anything, the producer sends every edge
// through AddRecords and none through AddEdges.
type RecordSink interface {
	Sink
	// EdgeOptions returns what the sink wants. Without Keep it needs only the
	// ends and the column of the weights, and ignores the rest.
	EdgeOptions() EdgeOptions
	// AddRecords adds the edges of c, between nodes that are in the table
	// already. It neither keeps nor changes the chunk.
	AddRecords(c *EdgeChunk) error
	// DeclareEdgeAttr makes an attribute known, at any time. This is needed only
	// to fix its place in the order, or to give it a kind or a default; kind may
	// be None and fallback the zero Value.
	DeclareEdgeAttr(name string, kind Kind, fallback Value)
	// SetDefaultDirection gives the direction of all edges, earlier and later,
	// that state none.
	SetDefaultDirection(d Direction)
}

// WantedBy returns what a sink wants of the edges. If that is not the zero value,
// the sink is a [RecordSink].
func WantedBy(s Sink) EdgeOptions {
	if records, ok := s.(RecordSink); ok {
		return records.EdgeOptions()
	}
	return EdgeOptions{}
}

// RecordBuilder is the [RecordSink] that makes a graph in memory.
type RecordBuilder struct {
	opts    EdgeOptions
	simple  *Builder
	records *RecordList
}

// NewRecordBuilder returns a builder without edges for the nodes of t. More nodes
// may be added to t until Build is called.
func NewRecordBuilder(t *Table, opts EdgeOptions) *RecordBuilder {
	return &RecordBuilder{opts: opts, simple: NewBuilder(t), records: NewRecordList(opts)}
}

// Table returns the table of the graph being built.
func (b *RecordBuilder) Table() *Table { return b.simple.Table() }

// EdgeOptions returns the options that the builder was made with.
func (b *RecordBuilder) EdgeOptions() EdgeOptions { return b.opts }

// AddEdges adds edges that have nothing but their ends.
func (b *RecordBuilder) AddEdges(edges []Edge) error { return b.AddRecords(&EdgeChunk{Ends: edges}) }

// AddRecords adds the edges of c.
func (b *RecordBuilder) AddRecords(c *EdgeChunk) error {
	if err := b.simple.AddEdges(c.Ends); err != nil || b.opts == (EdgeOptions{}) {
		return err
	}
	return b.records.Add(c, 0, len(c.Ends))
}

// DeclareEdgeAttr makes an attribute known; see [RecordSink].
func (b *RecordBuilder) DeclareEdgeAttr(name string, kind Kind, fallback Value) {
	b.records.DeclareEdgeAttr(name, kind, fallback)
}

// SetDefaultDirection gives the direction of the edges that state none.
func (b *RecordBuilder) SetDefaultDirection(d Direction) { b.records.SetDefaultDirection(d) }

// Build returns the simple graph, with the [Records] and [Weights] that the
// options ask for, and what was dropped to make it simple. The weights are those
// of [Weigh]. It leaves the builder without edges.
func (b *RecordBuilder) Build(ctx context.Context) (Graph, Dropped, error) {
	list := b.records
	b.records = NewRecordList(b.opts)
	g, dropped, err := list.Build(ctx, b.simple, Workspace{})
	if err != nil {
		return nil, Dropped{}, err
	}
	records, err := list.Finish(ctx, g, Workspace{})
	if err != nil {
		return nil, Dropped{}, err
	}
	if _, ok := As[Weights](g); !ok && b.opts.Weight != "" {
		withBoth, err := Weigh(ctx, WithRecords(g, records), b.opts.Weight, Workspace{})
		if err != nil {
			return nil, Dropped{}, err
		}
		weights, _ := As[Weights](withBoth)
		g = WithWeights(g, weights)
	}
	if b.opts.Keep {
		g = WithRecords(g, records)
	}
	return g, dropped, nil
}
