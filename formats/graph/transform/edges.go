package transform

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Edges keeps the edges of [graph.RecordsOf] that meet all the conditions, and every
// node. An edge without a value of its own is tested with the attribute's default.
func Edges(conditions ...Condition) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (_ graph.Graph, err error) {
		if len(conditions) == 0 {
			return g, nil
		}
		records := graph.RecordsOf(g)
		schema := records.EdgeSchema()
		tests, attrs := slices.Clone(conditions), make([]int, len(conditions))
		for i, c := range conditions {
			if attrs[i] = schema.Index(c.attr); attrs[i] < 0 {
				return nil, unknown("no edge has the attribute", c.attr, dataNames(g.Table(), edgeAttrNames(schema)))
			}
			if tests[i], err = c.forKind(schema.Attrs[attrs[i]].Kind); err != nil {
				return nil, err
			}
		}
		var text []byte
		piece, err := r.rebuild(ctx, g, g.Table(), records, func(i int, c *graph.EdgeChunk) error {
			if err := records.ReadChunk(i, c); err != nil {
				return err
			}
			c.KeepRows(func(row int) bool {
				for i := range tests {
					if f, ok := c.Field(row, attrs[i]); !ok || !tests[i].holdsForField(f, &text) {
						return false
					}
				}
				return true
			})
			return nil
		})
		if err != nil || graph.RecordsOf(piece).EdgeSchema().Edges == schema.Edges {
			return piece, err
		}
		return r.asPiece(ctx, piece)
	}
}

// SetEdgeAttr gives each edge the value that f returns for it, or none if that is the
// zero Value. The attribute may be new, and it loses its default if it had one. f is
// called once for each edge, in order. It must not keep the slice of attributes.
func SetEdgeAttr(name string, f func(graph.EdgeRecord) graph.Value) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		records := graph.RecordsOf(g)
		if !has[graph.Records](g) {
			g = graph.WithRecords(g, records)
		}
		attrs, redeclared := records.EdgeSchema().Attrs, *records.EdgeSchema()
		names := edgeAttrNames(&redeclared)
		if i := redeclared.Index(name); i >= 0 {
			redeclared.Attrs = slices.Clone(attrs)
			redeclared.Attrs[i], names[i] = graph.EdgeAttr{Name: name}, ""
		}
		others := graph.RenameEdgeAttrs(records, names)
		var c graph.EdgeChunk
		var e graph.EdgeRecord
		return r.rebuild(ctx, g, g.Table(), withSchema{records, &redeclared}, func(i int, out *graph.EdgeChunk) error {
			out.Reset()
			err := others.ReadChunk(i, &c)
			out.AppendRows(&c, 0, len(c.Ends))
			if err := cmp.Or(err, records.ReadChunk(i, &c)); err != nil {
				return err
			}
			column := out.Column(name)
			for row, ends := range c.Ends {
				e = graph.EdgeRecord{Source: ends.U, Target: ends.V, Directed: c.Directed(row), ID: string(c.ID(row)), Attrs: e.Attrs[:0]}
				for _, field := range c.FieldsWithDefaults(row) {
					e.Attrs = append(e.Attrs, graph.Attr{Name: attrs[field.Attr].Name, Value: field.Value()})
				}
				column.Set(row, f(e))
			}
			return nil
		})
	}
}

// withSchema declares other attributes to a sink than its chunks were read with.
type withSchema struct {
	graph.Records
	schema *graph.EdgeSchema
}

func (w withSchema) EdgeSchema() *graph.EdgeSchema { return w.schema }

// chunkReader takes the place of [graph.Records.ReadChunk], and edits what that reads.
type chunkReader func(i int, c *graph.EdgeChunk) error

// rebuild returns a new graph of the nodes in t and the edited records. It has records
// if g has, and weights from the same attribute as those of g.
func (r *Runner) rebuild(ctx context.Context, g graph.Graph, t *graph.Table, records graph.Records, read chunkReader) (graph.Graph, error) {
	opts := graph.EdgeOptions{Keep: has[graph.Records](g)}
	if weights, ok := graph.As[graph.Weights](g); ok {
		opts.Weight = weights.WeightSummary().Attr
		if records.EdgeSchema().Index(opts.Weight) < 0 {
			opts.Weight = graph.AttrWeight
		}
	}
	fill := func(sink graph.RecordSink) error { return copyRecords(ctx, sink, records, read) }
	// The nodes' table is shared, and the result counts it.
	shared := formats.Bytes(g.Table().Bytes())
	room := r.left(g) - (formats.Bytes(t.Bytes()) - shared)
	var built graph.Graph
	var err error
	if r.Store != nil {
		built, err = r.Store.Build(t.Len(), opts, max(room, 1), fill)
	} else if err = r.afford(g, 2*formats.Bytes(graph.Footprint(g))-2*shared+16*formats.Bytes(g.Size()), "a copy of the edges"); err == nil {
		builder := graph.NewRecordBuilder(graph.NewTable(t.Len()), opts)
		if err = fill(builder); err == nil {
			built, _, err = builder.Build(ctx)
		}
	}
	if err != nil {
		return nil, r.inWholeBudget(g, err)
	}
	r.Held += formats.Bytes(graph.Footprint(g)) - shared
	r.holdsAlone = false // the store does too
	return graph.WithTable(built, t), nil
}

// copyRecords sends the edited records to sink. One chunk is read and edited while
// the sink takes the one before it.
func copyRecords(ctx context.Context, sink graph.RecordSink, records graph.Records, read chunkReader) error {
	sink.SetDefaultDirection(records.EdgeSchema().Default)
	for _, a := range records.EdgeSchema().Attrs {
		sink.DeclareEdgeAttr(a.Name, a.Kind, a.Default)
	}
	const waiting = 2
	edited := make(chan *graph.EdgeChunk, waiting)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		for c := range edited {
			if err := sink.AddRecords(c); err != nil {
				return err
			}
		}
		return nil
	})
	// Beside those that wait, one is with the sink and one is being filled.
	var chunks [waiting + 2]graph.EdgeChunk
	var err error
	for i := 0; i < records.Chunks() && err == nil; i++ {
		c := &chunks[i%len(chunks)]
		if err = cmp.Or(ctx.Err(), read(i, c)); err == nil {
			select {
			case edited <- c:
			case <-ctx.Done():
				err = ctx.Err()
			}
		}
	}
	close(edited)
	return cmp.Or(group.Wait(), err)
}
