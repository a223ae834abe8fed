package scan

import (
	"slices"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// commit adds the edges of p, skips its text, and returns their number.
func (f *Feed) commit(p *piece) int64 {
	if f.Reversed {
		p.names.SwapPairs()
	}
	step := 2 * feedEdges
	if f.records != nil {
		step = p.names.Len()
	}
	for lo, total := 0, p.names.Len(); lo < total && f.in.err == nil; lo += step {
		nodes, err := f.table.InternBatch(f.matcher.nodes[:0], &p.names, lo, min(lo+step, total))
		f.matcher.nodes = nodes
		f.internFailed(err)
		if f.OnNodes != nil {
			f.OnNodes(nodes)
		}
		// An edge is two nodes in a row.
		edges := unsafe.Slice((*graph.Edge)(unsafe.Pointer(unsafe.SliceData(nodes))), len(nodes)/2)
		if f.records == nil {
			f.chunk.Ends = append(f.chunk.Ends, edges...)
			f.flushIfFull()
		} else if err == nil {
			f.commitRecords(edges, p)
		}
	}
	if f.matcher.shape.countsLosses {
		f.Attributed += p.lossy
	}
	f.in.Skip(p.end - p.start)
	f.GrownBy((p.end - p.start) / 4) // records with long names come to the sink soon
	return int64(p.names.Len() / 2)
}

// commitRecords adds edges that are like the one that the parser added last, but for
// their ends and the values that p has for them.
func (f *Feed) commitRecords(edges []graph.Edge, p *piece) {
	model, s := f.record.edge, &f.matcher.shape
	for i := 0; f.record.targetFirst && i < len(edges); i++ {
		edges[i] = graph.Edge{U: edges[i].V, V: edges[i].U}
	}
	if len(s.values) > 0 {
		p.chunk.Ends = append(p.chunk.Ends, edges...)
	}
	const worthACall = 128 // edges
	if len(s.values) > 0 && len(s.fixed) == 0 && len(edges) >= worthACall {
		for row := 0; row < len(edges) && model.Direction != graph.Unstated; row++ {
			p.chunk.SetDirection(row, model.Direction)
		}
		if f.Flush(); f.in.err == nil {
			f.in.Abort(f.records.AddRecords(&p.chunk))
		}
		return
	}
	first, fixedBytes := 0, 1
	for _, v := range s.fixed {
		fixedBytes += v.end - v.start
	}
	for part := range slices.Chunk(edges, 1+feedBytes/fixedBytes) {
		at := len(f.chunk.Ends)
		if len(s.values) == 0 {
			f.chunk.Ends = append(f.chunk.Ends, part...)
		} else {
			f.chunk.AppendRows(&p.chunk, first, first+len(part))
			f.filled += (p.end - p.start) * len(part) / len(edges)
		}
		for row := at; row < len(f.chunk.Ends) && (model.Direction != graph.Unstated || len(s.fixed) > 0); row++ {
			f.chunk.SetDirection(row, model.Direction)
			for i := range s.fixed {
				f.storeAttr(row, model.Attrs, &s.fixed[i])
			}
		}
		first += len(part)
		f.flushIfFull()
	}
}
