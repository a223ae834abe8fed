package memory

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/sim"
)

// WriterBytes is what a writer takes for each node.
const WriterBytes = 16

// Plan divides a budget between an open graph and a command's work on it.
type Plan struct {
	Budget  *Budget
	Reserve formats.Bytes // for the command's work
	Held    formats.Bytes // by the graph, without a cache
	Disk    *mpg.File     // nil unless the edges are on disk
}

// Measure notes what a graph holds now. It was opened with the plan's budget and reserve.
func (p *Plan) Measure(f *importers.File) {
	p.Held = p.Budget.Usable() - p.Reserve - f.Spare()
	p.Disk, _ = graph.As[*mpg.File](f)
}

// Spare returns what is left of the budget beside the graph and the reserve.
func (p *Plan) Spare() formats.Bytes { return p.Budget.Usable() - p.Held - p.Reserve }

// ForRun divides the spare memory between a cache of edges and a run from the
// given colours, and returns the run's budget.
func (p *Plan) ForRun(start *sim.Coloring, need Need) formats.Bytes {
	var cache, counters formats.Bytes
	nodes := len(start.Colors)
	if k := len(start.Palette); k > 2 {
		counters = PerNode(8 * formats.Bytes(k))(nodes)
	}
	if p.Disk != nil {
		// A file of long runs is small, and so leaves most to the run's short cuts.
		cache = p.Disk.SetCache(max(p.Spare()-counters, 0) / 8 * 7)
	}
	return max(need(nodes)+p.Spare()-cache, 1)
}

// InOrder returns what is spare for work that reads the edges in order, and so needs no cache.
func (p *Plan) InOrder() formats.Bytes {
	if p.Disk != nil {
		p.Disk.SetCache(0)
	}
	return max(p.Spare(), 1)
}

// ForWriting sets memory aside for the copy of the names that a writer of text holds,
// and returns what the writer may take beyond that. The command's work is over by
// then, so its reserve is free again.
func (p *Plan) ForWriting(name string, table *graph.Table, format formats.Format) (formats.Bytes, error) {
	least := PerNode(WriterBytes)(table.Len())
	size, room := formats.Bytes(table.Bytes()), p.Spare()+p.Reserve-least
	switch {
	case format == formats.MPG:
		size = 0
	case size >= room/2:
		size = longNameBytes(table)
	}
	if size > room {
		return 0, p.Explain(&formats.MemoryError{What: "writing " + name + " as text", Need: least + size})
	}
	if p.Disk != nil {
		p.Disk.SetCache((room - size) / 4)
	}
	return max((room-size)/2, 1), nil
}

// longNameBytes returns what a copy of the names takes beyond WriterBytes.
func longNameBytes(table *graph.Table) (size formats.Bytes) {
	const covered = 8
	var name []byte
	for v := range graph.Node(table.Len()) {
		name = table.AppendName(name[:0], v)
		size += formats.Bytes(max(len(name)-covered, 0))
	}
	return size + size/8
}

// Explain restates the work's lack of memory in terms of --memory.
func (p *Plan) Explain(err error) error {
	return p.Budget.Explain(err, func(int) formats.Bytes { return p.Held })
}
