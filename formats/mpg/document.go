package mpg

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// The section docu holds a [graph.Document]; docs/mpg.md gives its bytes. The further
// graphs of a file stand in it in a plain form, since they are small and may be many.

// clusterKinds lists the kinds of cluster by their codes in a file, which must never change.
var clusterKinds = []graph.ClusterKind{graph.Box, graph.Compound, graph.Subgraph}

// The codes of marked strings, which follow those of the kinds.
const (
	htmlCode = 5
	jsonCode = 6
)

// isWorthStoring reports whether d says more than which format its graph was read from.
func isWorthStoring(d *graph.Document) bool {
	return d != nil && (d.Whole || d.Name != "" || len(d.Clusters) > 0 || len(d.Others) > 0)
}

func (e *encoder) writeDocument(ctx context.Context, d *graph.Document) error {
	out := e.packer
	out.z.Reset(e.out)
	out.document(d)
	out.count(len(d.Others))
	for _, other := range d.Others {
		if err := out.graph(ctx, other); err != nil {
			return err
		}
	}
	err := out.finish(nil)
	e.endSection(tagDocument)
	return err
}

func (p *packer) count(n int) { p.number(uint64(n)) }

func (p *packer) string(s string) {
	p.count(len(s))
	p.buf = append(p.buf, s...)
}

func (p *packer) flag(set bool) { p.count(slices.Index([]bool{false, true}, set)) }

// typed writes a value with its kind.
func (p *packer) typed(value graph.Value) {
	code := kindCode(value.Kind())
	if value.IsHTML() {
		code = htmlCode
	} else if value.IsJSON() {
		code = jsonCode
	}
	p.count(int(code))
	p.buf = appendValue(p.buf, value)
}

func (p *packer) attrs(attrs []graph.Attr) {
	attrs = slices.DeleteFunc(slices.Clone(attrs), func(a graph.Attr) bool { return a.Value.Kind() == graph.None })
	p.count(len(attrs))
	for _, a := range attrs {
		p.string(a.Name)
		p.typed(a.Value)
	}
}

// document writes all of d but its further graphs.
func (p *packer) document(d *graph.Document) {
	p.string(string(d.Format))
	p.flag(d.Whole)
	p.string(d.Name)
	p.flag(d.Strict)
	p.count(len(d.Own))
	for _, own := range d.Own {
		p.string(own.Name)
		p.flag(own.Restated)
	}
	p.count(len(d.Clusters))
	for _, c := range d.Clusters {
		p.count(slices.Index(clusterKinds, c.Kind))
		if c.Kind == graph.Compound {
			p.count(int(c.Node))
		}
		p.string(c.Name)
		p.count(c.Parent + 1)
		p.count(len(c.Nodes))
		var next graph.Node
		for _, v := range c.Nodes {
			p.count(int(v - next))
			next = v + 1
		}
		p.attrs(c.Attrs)
	}
}

// graph writes a further graph of a document.
func (p *packer) graph(ctx context.Context, g graph.Graph) error {
	t := g.Table()
	p.count(t.Len())
	for v := range graph.Node(t.Len()) {
		p.string(t.Name(v))
	}
	p.count(len(t.Columns()))
	for _, c := range t.Columns() {
		p.string(c.Name())
		p.count(c.Count())
		var next graph.Node
		for v, value := range c.All() {
			p.count(int(v - next))
			p.typed(value)
			next = v + 1
		}
	}
	p.attrs(t.Attrs())
	p.document(cmp.Or(t.Document(), &graph.Document{}))

	records := graph.RecordsOf(g)
	p.number(uint64(g.Size()))
	p.buf = appendSchema(p.buf, records.EdgeSchema())
	err := eachEncoded(ctx, records, func(_ *graph.EdgeChunk, encoded []byte) error {
		p.count(len(encoded))
		p.buf = append(p.buf, encoded...)
		return p.err
	})
	p.count(0)
	return cmp.Or(err, ctx.Err())
}

// documentReader reads the section within what is left of a budget.
type documentReader struct {
	*scanner
	held, budget formats.Bytes // the budget is 0 if there is none
}

// take counts memory that is about to be allocated, and reports whether reading may go on.
func (r *documentReader) take(bytes int64) bool {
	r.held += formats.Bytes(bytes)
	if r.budget > 0 && r.held > r.budget {
		r.stop(&formats.MemoryError{What: "keeping the clusters and further graphs", Need: r.held, Budget: r.budget})
	}
	return r.err == nil
}

// items reads the length of a list, and yields the number of each item, which takes so many bytes.
func (r *documentReader) items(most, bytes int64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range int(r.upTo(most)) {
			if !r.take(bytes) || !yield(i) {
				return
			}
		}
	}
}

func (r *documentReader) string() string {
	size := r.upTo(maxStream)
	if !r.take(2 * size) {
		return ""
	}
	return string(r.bytes(size))
}

func (r *documentReader) flag() bool { return r.upTo(1) == 1 }

func (r *documentReader) typed() graph.Value {
	switch code := r.upTo(jsonCode); {
	case code == htmlCode:
		return graph.HTMLValue(r.string())
	case code == jsonCode:
		return graph.JSONValue(r.string())
	case kinds[code] == graph.String:
		return graph.StringValue(r.string())
	default:
		return r.value(kinds[code])
	}
}

// What the items of a list take in memory beside their texts, with room to grow.
const (
	attrBytes    = 96
	clusterBytes = 192
	memberBytes  = 8
	nameBytes    = 64
	columnBytes  = 1 << 10
	graphBytes   = 3 << 10
)

func (r *documentReader) attrs() (attrs []graph.Attr) {
	for range r.items(maxStream, attrBytes) {
		attrs = append(attrs, graph.Attr{Name: r.string(), Value: r.typed()})
	}
	return attrs
}

// node reads how many nodes are skipped from next on, and moves next past the one after them.
func (r *documentReader) node(next *int64, order int) graph.Node {
	v := *next + r.upTo(int64(order)-1-*next)
	*next = v + 1
	return graph.Node(v)
}

func (r *documentReader) document(order int) *graph.Document {
	d := &graph.Document{Format: formats.Format(r.string()), Whole: r.flag(), Name: r.string(), Strict: r.flag()}
	for range r.items(maxStream, attrBytes) {
		d.Own = append(d.Own, graph.OwnAttr{Name: r.string(), Restated: r.flag()})
	}
	for i := range r.items(graph.MaxNodes, clusterBytes) {
		c := graph.Cluster{Kind: clusterKinds[r.upTo(int64(len(clusterKinds)-1))]}
		if c.Kind == graph.Compound {
			c.Node = graph.Node(r.upTo(int64(order) - 1))
		}
		c.Name, c.Parent = r.string(), int(r.upTo(int64(i)))-1
		var next int64
		for range r.items(int64(order), memberBytes) {
			c.Nodes = append(c.Nodes, r.node(&next, order))
		}
		c.Attrs = r.attrs()
		d.Clusters = append(d.Clusters, c)
	}
	return d
}

// readDocument gives t its document. held is what the graph takes of the budget without.
func readDocument(in *scanner, t *graph.Table, held, budget formats.Bytes) error {
	r := &documentReader{in, held, budget}
	d := r.document(t.Len())
	for range r.items(maxStream, graphBytes) {
		d.Others = append(d.Others, r.graph())
	}
	if err := r.finish(); err != nil {
		return err
	}
	t.SetDocument(d)
	return nil
}

func (r *documentReader) table() *graph.Table {
	t := graph.NewTable(0)
	for i := range r.items(graph.MaxNodes, nameBytes) {
		if v, _ := t.Intern([]byte(r.string())); int(v) != i {
			r.fail("two nodes of a further graph have the same name")
		}
	}
	for range r.items(maxStream, columnBytes) {
		c, next := t.AddColumn(r.string()), int64(0)
		for range r.items(int64(t.Len()), nameBytes) {
			c.Set(r.node(&next, t.Len()), r.typed())
		}
	}
	for _, a := range r.attrs() {
		t.SetAttr(a.Name, a.Value)
	}
	t.SetDocument(r.document(t.Len()))
	return t
}

func (r *documentReader) graph() graph.Graph {
	const edgeBytes = 32 // as a record, in the builder and in the finished graph
	before := r.held
	t := r.table()
	builder := graph.NewRecordBuilder(t, graph.EdgeOptions{Keep: true})
	schema := r.schema(r.upTo(1 << 62))
	builder.SetDefaultDirection(schema.Default)
	for _, a := range schema.Attrs {
		builder.DeclareEdgeAttr(a.Name, a.Kind, a.Default)
	}
	var c graph.EdgeChunk
	for size := r.upTo(maxStream); size > 0 && r.take(3*size); size = r.upTo(maxStream) {
		if c.Decode(r.bytes(size), schema, t.Len()) != nil {
			r.fail("the edges of a further graph are invalid")
		} else if r.take(edgeBytes * int64(len(c.Ends))) {
			r.stop(builder.AddRecords(&c))
		}
	}
	if r.err != nil {
		return nil
	}
	g, _, err := builder.Build(context.Background()) // opening a file takes no context
	if r.stop(err); err == nil {
		r.held = before + formats.Bytes(graph.Footprint(g))
	}
	return g
}
