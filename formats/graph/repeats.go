package graph

import (
	"cmp"
	"context"
	"math"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// countRepeats counts what [EdgeSchema.Repeats] describes. It needs the other
// figures of the schema, and g must be the simple graph of the records.
func countRepeats(ctx context.Context, g Graph, r Records, space Workspace) (repeats int64, err error) {
	schema := r.EdgeSchema()
	var suspects []uint8 // nil if only the self-loops need a look
	if schema.Parallel == 0 || schema.Directed == 0 {
		repeats = schema.Parallel
		if schema.SelfLoops < 2 {
			return repeats, nil
		}
	} else if suspects, err = findSuspects(ctx, g, r, space); err != nil {
		return 0, err
	}
	err = compareOrders(ctx, g, r, space, suspects, (*EdgeChunk).Directed, func(earlier, order uint8) {
		if earlier&order != 0 {
			repeats++
		}
	})
	return repeats, err
}

// CountBothOrders counts the pairs of nodes that g's [Records] list as a, b and also
// as b, a, where no direction is stated. Such a list may well mean directed edges.
func CountBothOrders(ctx context.Context, g Graph, space Workspace) (pairs int64, err error) {
	r, ok := As[Records](g)
	if !ok || r.EdgeSchema().Default != Unstated || r.EdgeSchema().Parallel == 0 {
		return 0, nil
	}
	suspects, err := findSuspects(ctx, g, r, space)
	if err != nil {
		return 0, err
	}
	isUnstated := func(c *EdgeChunk, row int) bool { return row >= len(c.directions) || c.directions[row] == Unstated }
	err = compareOrders(ctx, g, r, space, suspects, isUnstated, func(earlier, order uint8) {
		if order != unordered && earlier&order == 0 && earlier&^unordered != 0 {
			pairs++
		}
	})
	return pairs, err
}

// The orders in which a record may join two nodes.
const unordered, upwards, downwards = 1, 2, 4

// compareOrders calls see for each self-loop and each record between two suspects,
// with its order and the set of those that other records of its two nodes have had.
func compareOrders(ctx context.Context, g Graph, r Records, space Workspace, suspects []uint8, isOrdered func(c *EdgeChunk, row int) bool, see func(earlier, order uint8)) (err error) {
	if space.Memory > 0 {
		space.Memory = max(space.Memory-int64(len(suspects)), 1)
	}
	sorter := newArcSorter(g, space)
	defer func() { err = cmp.Or(err, sorter.Close()) }()
	err = shareChunks(ctx, r, space.workers(r), func() func(*EdgeChunk) error {
		var arcs []adjacency.Arc
		return func(c *EdgeChunk) error {
			arcs = arcs[:0]
			for row, e := range c.Ends {
				switch u, v := uint32(e.U), uint32(e.V); {
				case u != v && (suspects == nil || suspects[u]&suspects[v] == 0):
				case !isOrdered(c, row):
					arcs = append(arcs, adjacency.Arc{From: min(u, v), To: max(u, v), Value: unordered})
				case u <= v:
					arcs = append(arcs, adjacency.Arc{From: u, To: v, Value: upwards})
				default:
					arcs = append(arcs, adjacency.Arc{From: v, To: u, Value: downwards})
				}
			}
			return sorter.Add(arcs)
		}
	})
	if err != nil {
		return err
	}
	var seen []uint8 // the orders, for each place
	for w, err := range sorter.Windows(ctx, false) {
		if err == nil {
			seen = bulk.Zeroed(seen, w.Places())
			err = w.Drain(func(place int, order float64) {
				see(seen[place], uint8(order))
				seen[place] |= uint8(order)
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// findSuspects returns 1 for each node that may have parallel edges, and 0 for those
// that have as many records as neighbours. Counting is far cheaper than sorting, and in
// most files leaves few records to sort.
func findSuspects(ctx context.Context, g Graph, r Records, space Workspace) ([]uint8, error) {
	const many = math.MaxUint8 // where a count stays
	workers := space.workers(r)
	if space.Memory > 0 {
		workers = min(workers, 1+int(space.Memory/2/int64(g.Order())))
	}
	var all [][]uint8
	err := shareChunks(ctx, r, workers, func() func(*EdgeChunk) error {
		counts := make([]uint8, g.Order())
		all = append(all, counts)
		return func(c *EdgeChunk) error {
			for _, e := range c.Ends {
				if e.U != e.V {
					counts[e.U] = min(counts[e.U], many-1) + 1
					counts[e.V] = min(counts[e.V], many-1) + 1
				}
			}
			return nil
		}
	})
	suspects := all[0]
	for v := range suspects {
		records := 0
		for _, counts := range all {
			records += int(counts[v])
		}
		suspects[v] = 0
		if records >= many || records != g.Degree(Node(v)) {
			suspects[v] = 1
		}
	}
	return suspects, err
}
