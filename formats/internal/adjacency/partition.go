package adjacency

import (
	"math/bits"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// maxBucketedNodes leaves a word eight bits for a node's place in its bucket.
const maxBucketedNodes = 1 << 24

// cutBuckets divides the nodes into buckets of 2^high consecutive ones. A word then
// has room for a node's place in its bucket above the low bits of a neighbour.
func cutBuckets(nodes int) (low, high uint, buckets int) {
	const bucketBits = 9 // as many places to write to as a core's first cache holds
	low = uint(bits.Len(uint(nodes - 1)))
	high = min(32-low, max(low, bucketBits)-bucketBits)
	return low, high, (nodes-1)>>high + 1
}

// isScattered reports whether partition suits the edges better than scatter: they
// reach all over a graph that outgrows the cache, and its nodes leave some bits
// of a word to spare.
func isScattered(packs []pack, nodes int) bool {
	const cachedBytes = 4 // of an edge in its pack
	wide := 0
	for i := range packs {
		if packs[i].Width > cachedBytes {
			wide++
		}
	}
	return nodes <= maxBucketedNodes && wide > len(packs)/2
}

// partition does what scatter does, and sorts the lists, without a cache miss for
// each end. It deals the ends out to buckets of consecutive nodes, as words that
// hold the node's place in its bucket above its neighbour, and sorts each bucket.
func partition(packs []pack, nodes, workers int) (offsets []int64, targets []Node) {
	low, high, buckets := cutBuckets(nodes)
	cursors := make([][]int64, workers)
	eachShare(packs, workers, func(worker int) func([]Edge) {
		cursors[worker] = make([]int64, buckets)
		return func(edges []Edge) { countBuckets(edges, cursors[worker], high) }
	})
	starts := make([]int64, buckets+1)
	for b := range buckets {
		starts[b+1] = starts[b]
		for _, c := range cursors {
			c[b], starts[b+1] = starts[b+1], starts[b+1]+c[b]
		}
	}
	offsets, targets = bulk.Make[int64](nodes+1), bulk.Make[Node](int(starts[buckets]))
	eachShare(packs, workers, func(worker int) func([]Edge) {
		return func(edges []Edge) { deal(edges, cursors[worker], targets, low, high) }
	})
	var taken atomic.Int64
	bulk.Parallel(workers, func(int) {
		var s sorter
		for b := int(taken.Add(1)) - 1; b < buckets; b = int(taken.Add(1)) - 1 {
			words := targets[starts[b]:starts[b+1]]
			s.sort(words)
			unpackBucket(words, offsets[1+b<<high:1+min(nodes, (b+1)<<high)], starts[b], low)
		}
	})
	return offsets, targets
}

func countBuckets(edges []Edge, counts []int64, high uint) {
	for _, e := range edges {
		counts[e.U>>(high&31)]++
		counts[e.V>>(high&31)]++
	}
}

func deal(edges []Edge, cursor []int64, words []Node, low, high uint) {
	low, high = low&31, high&31
	place := Node(1)<<high - 1
	for _, e := range edges {
		at := &cursor[e.U>>high]
		words[*at] = e.U&place<<low | e.V
		*at++
		at = &cursor[e.V>>high]
		words[*at] = e.V&place<<low | e.U
		*at++
	}
}

// unpackBucket turns sorted words into neighbours, and sets where each node's end.
func unpackBucket(words []Node, ends []int64, start int64, low uint) {
	low &= 31
	for i, word := range words {
		ends[word>>low] = start + int64(i) + 1
		words[i] = word & (1<<low - 1)
	}
	for i, end := range ends {
		start = max(start, end)
		ends[i] = start
	}
}
