// Package adjacency sorts edges into lists of neighbours, and the numbers on edges
// into the order of those lists.
package adjacency

import (
	"math"
	"runtime"
	"slices"
	"sort"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Node has the layout of its namesake in package graph.
type Node = uint32

// Edge has the layout of its namesake in package graph.
type Edge struct{ U, V Node }

// Lists holds the neighbours of each node v, ascending, in Targets[Offsets[v]:Offsets[v+1]].
type Lists struct {
	Offsets []int64
	Targets []Node
}

// Build returns the lists of the edges, each once under both its ends, and empties the store.
func (s *Store) Build(nodes int) Lists {
	workers, scatterEdges := Workers(nodes, s.count), scatter[uint32]
	if s.needsWideCursors() {
		scatterEdges = scatter[uint64]
	}
	packs := s.take()
	if isScattered(packs, nodes) {
		scatterEdges = partition
	}
	offsets, targets := scatterEdges(packs, nodes, workers)
	return Lists{offsets, simplify(offsets, targets, workers)}
}

// BuildBytes estimates the most memory that the store and its lists take while Build runs.
func (s *Store) BuildBytes(nodes int) int64 {
	workers, cursor := int64(Workers(nodes, s.count)), int64(4)
	if s.needsWideCursors() {
		cursor = 8
	}
	scratch := 4 * min(s.count, 2*maxRadixList)
	return s.bytes() + bulk.MinSlab + 8*s.count + 8*int64(nodes) + workers*(cursor*int64(nodes)+scratch)
}

func (s *Store) needsWideCursors() bool { return 2*s.count > math.MaxUint32 }

// Workers returns how many goroutines share a build. Each needs a counter
// for every node, so a sparse graph gets few.
func Workers(nodes int, edges int64) int {
	return int(max(1, min(int64(runtime.GOMAXPROCS(0)), 8, edges>>16, edges/int64(nodes+1))))
}

// eachShare gives each worker the same share of the edges at every call, in order.
// It passes them to the function that start returns for that worker.
func eachShare(packs []pack, workers int, start func(worker int) func([]Edge)) {
	bulk.Parallel(workers, func(worker int) {
		var buf [packEdges]Edge
		visit := start(worker)
		for i := len(packs) * worker / workers; i < len(packs)*(worker+1)/workers; i++ {
			visit(packs[i].unpack(&buf))
		}
	})
}

// scatter lists both ends of each edge under the other, by counting. Lists keep
// the order of the edges, so sorted input needs no sort. C must hold twice the
// number of edges.
func scatter[C uint32 | uint64](packs []pack, nodes, workers int) (offsets []int64, targets []Node) {
	cursors := make([][]C, workers)
	eachShare(packs, workers, func(worker int) func([]Edge) {
		cursors[worker] = bulk.Make[C](nodes)
		return func(edges []Edge) { countEnds(edges, cursors[worker]) }
	})
	offsets = bulk.Make[int64](nodes + 1)
	var total C
	for v := range nodes {
		for _, c := range cursors {
			c[v], total = total, total+c[v]
		}
		offsets[v+1] = int64(total)
	}
	targets = bulk.Make[Node](int(total))
	eachShare(packs, workers, func(worker int) func([]Edge) {
		return func(edges []Edge) { place(edges, cursors[worker], targets) }
	})
	return offsets, targets
}

func countEnds[C uint32 | uint64](edges []Edge, counts []C) {
	for _, e := range edges {
		counts[e.U]++
		counts[e.V]++
	}
}

// place writes each end at the other's cursor. Two short loops keep more cache
// misses in flight than one in which each store waits for a load.
func place[C uint32 | uint64](edges []Edge, cursor []C, targets []Node) {
	var buf [packEdges][2]C
	at := buf[:len(edges)]
	for i, e := range edges {
		at[i][0] = cursor[e.U]
		cursor[e.U]++
		at[i][1] = cursor[e.V]
		cursor[e.V]++
	}
	for i, e := range edges {
		targets[at[i][0]], targets[at[i][1]] = e.V, e.U
	}
}

// simplify sorts each list and removes its repeats. It updates the offsets and
// returns the shortened targets.
func simplify(offsets []int64, targets []Node, workers int) []Node {
	type part struct {
		lo, hi     int   // nodes
		start, end int64 // their lists in targets
	}
	parts := make([]part, workers)
	nodes := len(offsets) - 1
	for i := range parts {
		// A node costs about as much as a few neighbours.
		goal := (int64(len(targets)) + 4*int64(nodes)) * int64(i+1) / int64(workers)
		parts[i].hi = sort.Search(nodes, func(v int) bool { return offsets[v]+4*int64(v) >= goal })
		if i > 0 {
			parts[i].lo = parts[i-1].hi
		}
		parts[i].start = offsets[parts[i].lo]
	}
	bulk.Parallel(workers, func(worker int) {
		p := &parts[worker]
		var s sorter
		from, kept := p.start, p.start
		for v := p.lo; v < p.hi; v++ {
			list := targets[from:offsets[v+1]]
			if sorted := ascendingPrefix(list); sorted < len(list) {
				s.sortAfter(list, sorted)
				list = slices.Compact(list)
			}
			if kept != from {
				copy(targets[kept:], list)
			}
			from, kept = offsets[v+1], kept+int64(len(list))
			offsets[v+1] = kept
		}
		p.end = kept
	})
	var kept int64
	for _, p := range parts {
		if gap := p.start - kept; gap > 0 {
			copy(targets[kept:], targets[p.start:p.end])
			for v := p.lo; v < p.hi; v++ {
				offsets[v+1] -= gap
			}
		}
		kept += p.end - p.start
	}
	return targets[:kept]
}

// ascendingPrefix returns how many nodes at the start of list ascend strictly.
func ascendingPrefix(list []Node) int {
	least := int64(0)
	for i, v := range list {
		if int64(v) < least {
			return i
		}
		least = int64(v) + 1
	}
	return len(list)
}
