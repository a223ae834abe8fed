package parquet

import (
	"cmp"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/table"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Format writes the edges, and the node table, as Parquet.
var Format = &fit.Format{Write: writeParquet, WriteNodes: writeParquetNodes, Fit: func(f *fit.Fitting) { table.FitCells(f, fit.AnyText) }}

// batchRows is how many rows are encoded at once, unless their values are long.
const batchRows = 1 << 16

// edgeBatch holds some consecutive chunks of edge records.
type edgeBatch struct {
	chunks, spare []*graph.EdgeChunk
	end           int // the chunk after the last
	rows          int
	bytes         int64
}

// read makes b the chunks from first on, with about so many bytes.
func (b *edgeBatch) read(s *emit.Stream, first, limit int) {
	const columnBytes = 256 // that a chunk may hold for each attribute beside its values
	for _, c := range b.chunks {
		if c.Bytes() <= int64(2*limit) {
			b.spare = append(b.spare, c)
		}
	}
	b.chunks, b.end, b.rows, b.bytes = b.chunks[:0], first, 0, 0
	for b.end < s.Plan.Records.Chunks() && b.rows < batchRows && b.bytes < int64(limit) && s.Err == nil {
		c := new(graph.EdgeChunk)
		if last := len(b.spare) - 1; last >= 0 {
			c, b.spare = b.spare[last], b.spare[:last]
		}
		s.Fail(cmp.Or(s.Ctx.Err(), s.Plan.Records.ReadChunk(b.end, c)))
		b.chunks, b.end, b.rows = append(b.chunks, c), b.end+1, b.rows+len(c.Ends)
		b.bytes += c.Bytes() + int64(columnBytes*len(s.Plan.Attrs))
	}
}

// all yields the chunks, each with the row of the batch at which it starts.
func (b *edgeBatch) all(yield func(int, *graph.EdgeChunk) bool) {
	first := 0
	for _, c := range b.chunks {
		if !yield(first, c) {
			return
		}
		first += len(c.Ends)
	}
}

// writeParquet writes a row for each edge, with the columns of a CSV file. The
// titles that are ours are in lower case, as pandas and NetworkX expect them.
func writeParquet(s *emit.Stream) {
	w, shape, plan := newWriter(s.Output(), s.Memory), table.EdgeColumnsOf(&s.Job), s.Plan
	batch, next := new(edgeBatch), new(edgeBatch)
	batch.read(s, 0, w.batchBytes)
	addEndColumns(w, s, shape.Titles, &batch)
	if shape.Typed {
		w.addColumn(strings.ToLower(shape.Titles[2]), graph.String, true, func(e *encoder) {
			for first, c := range batch.all {
				for row := range c.Ends {
					e.addText(first+row, table.DirectionTitle(plan.IsDirected(c, row)))
				}
			}
		})
	}
	if plan.IDs {
		w.addColumn(strings.ToLower(shape.Titles[shape.FirstAttr-1]), graph.String, false, func(e *encoder) {
			for first, c := range batch.all {
				for row := range c.Ends {
					if id := plan.ID(c, row); id != "" {
						e.addText(first+row, id)
					}
				}
			}
		})
	}
	for attr, place := range shape.Place {
		if place >= 0 {
			w.addColumn(parquetTitle(vocab.EdgePrefix, shape.Titles[place]), plan.Attrs[attr].Kind, false, func(e *encoder) {
				for first, c := range batch.all {
					addValues(e, plan, c, attr, first)
				}
			})
		}
	}
	for written := int64(0); len(batch.chunks) > 0 && s.Err == nil; batch, next = next, batch {
		w.addBatch(batch.rows, func() { next.read(s, batch.end, w.batchBytes) })
		written += int64(batch.rows)
		s.Progress()(written, plan.Written)
		s.Fail(w.err)
	}
	if s.Err == nil {
		s.Fail(w.close())
	}
}

// addValues adds the values of an attribute in a chunk that starts at a row of the batch.
func addValues(e *encoder, plan *job.Plan, c *graph.EdgeChunk, attr, first int) {
	var text []byte
	a := &plan.Attrs[attr]
	for row, f := range c.Values(attr) {
		switch {
		case a.Mend != nil:
			e.add(first+row, plan.Value(f, &text))
		case a.Kind != graph.String:
			e.add(first+row, f.Value())
		default:
			text = f.Append(text[:0])
			e.addText(first+row, chars.AsString(text))
		}
	}
}

// addEndColumns adds the columns of the sources and the targets in *batch.
//
// If the names repeat enough, both have the names of all nodes as their dictionary. An
// end is then written as its number, and no name is fetched from a random place.
func addEndColumns(w *writer, s *emit.Stream, titles []string, batch **edgeBatch) {
	names := newNames(s.Table)
	var shared func(*encoder) *storedDictionary
	if first := *batch; first.rows > 0 && !names.suitDeltas {
		const shrinks, rowsPerName, mostRows = 4, 8, 1 << 22
		rows := min(max(groupRows, rowsPerName*int64(s.Table.Len())), mostRows)
		fitting := int64(w.maxBytes) * shrinks * int64(first.rows) / first.bytes
		if int64(s.Table.Len()) <= min(rows, fitting, s.Plan.Written) && names.bytes <= int64(w.maxBytes) {
			w.maxRows, shared = int(rows), names.dictionary()
		}
	}
	for end, title := range titles[:2] {
		w.addColumn(strings.ToLower(title), names.kind, true, func(e *encoder) {
			for first, c := range (*batch).all {
				for row, edge := range c.Ends {
					if v := [2]graph.Node{edge.U, edge.V}[end]; shared != nil {
						e.addPosition(first+row, uint32(v))
					} else {
						names.add(e, first+row, v)
					}
				}
			}
		}).shared = shared
	}
}

// writeParquetNodes writes a row for each node.
func writeParquetNodes(s *emit.Stream) {
	w, names := newWriter(s.Output(), s.Memory), newNames(s.Table)
	var batch graph.Run
	w.addColumn("id", names.kind, true, func(e *encoder) {
		for v := batch.Lo; v < batch.Hi; v++ {
			names.add(e, int(v-batch.Lo), v)
		}
	})
	titles, attrs := table.NodeColumns(&s.Job)
	filled := make([][]graph.Node, len(attrs)) // the nodes of the batch that have a value
	for i, attr := range attrs {
		w.addColumn(parquetTitle(vocab.NodePrefix, titles[1+i]), attr.Kind(), false, func(e *encoder) {
			for _, v := range filled[i] {
				e.add(int(v-batch.Lo), attr.Get(v))
			}
			filled[i] = nil
		})
	}
	rows, size := graph.NewRows(attrs, s.Graph.Order()), 0
	for v := range s.Nodes {
		const valueBytes = 16 // beside a text
		batch.Hi, size = v+1, size+valueBytes+len(s.NameOf(v))
		for i, value := range rows.Values(v) {
			filled[i], size = append(filled[i], v), size+valueBytes
			if value.Kind() == graph.String {
				size += len(value.String())
			}
		}
		if size >= w.batchBytes || batch.Len() >= batchRows || int(batch.Hi) == s.Graph.Order() {
			w.addBatch(batch.Len(), func() {})
			batch.Lo, size = batch.Hi, 0
			s.Fail(w.err)
		}
	}
	if s.Err == nil {
		s.Fail(w.close())
	}
}

// parquetTitle puts a prefix before a title that readers would take for that of
// pandas' row labels.
func parquetTitle(prefix, title string) string {
	if title == "Unnamed: 0" || title == "...1" || strings.HasPrefix(title, "__index_level_") {
		return prefix + title
	}
	return title
}
