package compare

import (
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Edges are compared in two passes. The first deals them out to buckets by their
// ends, and adds up their hashes. The second collects the edges of the buckets whose
// sums differ, and matches them one by one.

// direction is that of an edge, seen from its lesser end.
type direction byte

const (
	undirected direction = iota
	upwards
	downwards
)

// pair is the common numbers of an edge's ends, the lesser above the other.
type pair uint64

func (p pair) ends() (lesser, greater graph.Node) { return graph.Node(p >> 32), graph.Node(p) }

// edgeComparison holds what both passes need.
type edgeComparison struct {
	*comparison
	records [2]graph.Records
	attrs   []attribute // of both graphs; the first is the id
	places  [2][]int    // in attrs, of each attribute of each graph, or -1
	shift   int         // from the hash of a pair to its bucket
}

// idAttr is the name under which the ids of edges are compared.
const idAttr = "id"

func (c *comparison) compareEdges() error {
	const edgesPerBucket, mostBits = 16, 15 // more buckets would not fit the processor's cache
	e := &edgeComparison{comparison: c, records: [2]graph.Records{graph.RecordsOf(c.graphs[0]), graph.RecordsOf(c.graphs[1])}}
	e.matchAttrs()
	edges := max(e.records[0].EdgeSchema().Edges, e.records[1].EdgeSchema().Edges)
	e.shift = 64 - min(bits.Len64(uint64(edges/edgesPerBucket)), mostBits)
	buckets, err := e.sumHashes()
	if err != nil {
		return err
	}
	return e.compareBuckets(buckets)
}

func (e *edgeComparison) matchAttrs() {
	var names []string
	kinds := map[string][2]graph.Kind{}
	for side, r := range e.records {
		for _, a := range r.EdgeSchema().Attrs {
			pair, known := kinds[a.Name]
			if e.ignores(a.Name) || a.Count == 0 && a.Default.Kind() == graph.None {
				continue
			}
			if !known {
				names = append(names, a.Name)
			}
			pair[side] = a.Kind
			kinds[a.Name] = pair
		}
	}
	e.attrs = []attribute{{name: idAttr}}
	places := map[string]int{}
	for _, name := range names {
		places[name], e.attrs = len(e.attrs), append(e.attrs, e.attribute(Edges, name, kinds[name]))
	}
	for side, r := range e.records {
		for _, a := range r.EdgeSchema().Attrs {
			e.places[side] = append(e.places[side], cmp.Or(places[a.Name], -1))
		}
	}
}

func (e *edgeComparison) bucketOf(p pair) int {
	const odd = 0x9e3779b97f4a7c15 // spreads close pairs apart
	return int((uint64(p) ^ uint64(p)>>29) * odd >> e.shift)
}

// encoder gives the edges of one graph in a form in which equal edges have equal bytes.
type encoder struct {
	*edgeComparison
	side              int
	chunk             graph.EdgeChunk
	hasIDs, hasValues bool
	inOrder           bool // whether the graph has its attributes in the order of attrs
	fields            []graph.Field
	text, encoded     []byte
}

func (e *edgeComparison) newEncoder(side int) *encoder {
	compared := slices.DeleteFunc(slices.Clone(e.places[side]), func(place int) bool { return place < 0 })
	return &encoder{
		edgeComparison: e, side: side, hasValues: len(compared) > 0, inOrder: slices.IsSorted(compared),
		hasIDs: e.records[side].EdgeSchema().IDs > 0 && !e.ignores(idAttr),
	}
}

func (n *encoder) read(chunk int) error {
	return cmp.Or(n.ctx.Err(), n.records[n.side].ReadChunk(chunk, &n.chunk))
}

func (n *encoder) pairOf(row int) (pair, direction) {
	u, v, d := n.number(n.side, n.chunk.Ends[row].U), n.number(n.side, n.chunk.Ends[row].V), undirected
	if !n.IgnoreDirection && n.chunk.Directed(row) {
		if d = upwards; u > v {
			d = downwards
		}
	}
	return pair(min(u, v))<<32 | pair(max(u, v)), d
}

// headBytes is the size of an encoded edge without its values.
const headBytes = 9

// encode returns the pair, the direction and then each value with its place in attrs.
// The bytes are valid until the next call.
func (n *encoder) encode(row int, p pair, d direction) []byte {
	b := append(binary.LittleEndian.AppendUint64(n.encoded[:0], uint64(p)), byte(d))
	if n.hasIDs {
		if id := n.chunk.ID(row); len(id) > 0 {
			b = appendValue(append(b, 0), graph.StringValue(bulk.AsString(id)))
		}
	}
	if n.hasValues {
		b = n.appendValues(b, n.chunk.FieldsWithDefaults(row))
	}
	n.encoded = b
	return b
}

func (n *encoder) appendValues(dst []byte, fields []graph.Field) []byte {
	places := n.places[n.side]
	if !n.inOrder {
		n.fields = append(n.fields[:0], fields...)
		fields = n.fields
		slices.SortFunc(fields, func(a, b graph.Field) int { return places[a.Attr] - places[b.Attr] })
	}
	for _, f := range fields {
		place := places[f.Attr]
		if place < 0 {
			continue
		}
		var value graph.Value
		if f.Kind() == graph.String && !f.IsHTML() {
			n.text = f.Append(n.text[:0]) // Value would allocate
			value = graph.StringValue(bulk.AsString(n.text))
		} else {
			value = f.Value()
		}
		dst = appendValue(binary.AppendUvarint(dst, uint64(place)), n.attrs[place].canonical(value))
	}
	return dst
}

// bucket sums up the edges whose pairs have one hash.
type bucket struct {
	sum   uint64 // the hashes of the first graph's edges less those of the second's
	bytes int64  // that the edges take while they are matched
}

// sumHashes is the first pass.
func (e *edgeComparison) sumHashes() ([]bucket, error) {
	const mostWorkers = 4 // each holds buckets and chunks of its own
	seed, firstChunks := maphash.MakeSeed(), e.records[0].Chunks()
	chunks := firstChunks + e.records[1].Chunks()
	sums := make([][]bucket, max(min(runtime.GOMAXPROCS(0), mostWorkers, chunks/2), 1))
	var taken atomic.Int64
	var workers errgroup.Group
	for worker := range sums {
		buckets := make([]bucket, 1<<(64-e.shift))
		sums[worker] = buckets
		workers.Go(func() error {
			first, second := e.newEncoder(0), e.newEncoder(1)
			for i := int(taken.Add(1) - 1); i < chunks; i = int(taken.Add(1) - 1) {
				n, sign := first, uint64(1)
				if i >= firstChunks {
					n, sign, i = second, -sign, i-firstChunks
				}
				if err := n.read(i); err != nil {
					return err
				}
				for row := range n.chunk.Ends {
					p, d := n.pairOf(row)
					encoded, b := n.encode(row, p, d), &buckets[e.bucketOf(p)]
					b.sum += sign * maphash.Bytes(seed, encoded)
					b.bytes += int64(len(encoded)) + edgeOverhead
				}
			}
			return nil
		})
	}
	err := workers.Wait()
	for _, buckets := range sums[1:] {
		for i, b := range buckets {
			sums[0][i].sum += b.sum
			sums[0][i].bytes += b.bytes
		}
	}
	return sums[0], err
}
