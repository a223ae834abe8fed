package adjacency

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/internal/decimal"
)

// Summer adds up the numbers on edges for each neighbour of lists that are in memory,
// on all cores. It is the fast twin of an [ArcSorter].
//
// The arcs are dealt out to buckets of consecutive nodes, as in partition. Until a
// bucket is summed, its numbers wait in the part of the result that its sums will take.
type Summer struct {
	lists     Lists
	low, high uint
	buckets   []sumBucket
	words     []uint32 // for each number that waits, its node's place in the bucket above its neighbour
	values    []float64
}

type sumBucket struct {
	mu               sync.Mutex
	start, next, end int64 // in words and values
	// What parallel edges bring beyond the bucket's number of neighbours.
	moreWords  []uint32
	moreValues []float64
}

// stage holds the arcs that one goroutine has for one bucket, until they are worth a lock.
type stage struct {
	words  [stageArcs]uint32
	values [stageArcs]float64
}

const stageArcs = 32

// SummerBytes returns the most memory that summing so many edges takes beside its
// result, and whether a Summer can take the lists at all.
func SummerBytes(l Lists, edges int64, workers int) (int64, bool) {
	nodes := len(l.Offsets) - 1
	if nodes == 0 || nodes > maxBucketedNodes {
		return 0, false
	}
	_, high, buckets := cutBuckets(nodes)
	var largest int64
	for b := range buckets {
		largest = max(largest, l.Offsets[min(nodes, (b+1)<<high)]-l.Offsets[b<<high])
	}
	const moreBytes, sumBytes = 32, 96 // with the room that growing slices leave
	more := max(2*edges-int64(len(l.Targets)), 0)
	eachWorker := int64(buckets)*int64(unsafe.Sizeof(stage{})+unsafe.Sizeof(sumBucket{})) + 16*largest + sumBytes*min(largest, more)
	return 4*int64(len(l.Targets)) + moreBytes*more + int64(workers)*eachWorker, true
}

// NewSummer returns a summer for lists that [SummerBytes] accepts.
func NewSummer(l Lists) *Summer {
	nodes := len(l.Offsets) - 1
	low, high, buckets := cutBuckets(nodes)
	s := &Summer{
		lists: l, low: low, high: high, buckets: make([]sumBucket, buckets),
		words: bulk.Make[uint32](len(l.Targets)), values: bulk.Make[float64](len(l.Targets)),
	}
	for i := range s.buckets {
		b := &s.buckets[i]
		b.start, b.next, b.end = l.Offsets[i<<high], l.Offsets[i<<high], l.Offsets[min(nodes, (i+1)<<high)]
	}
	return s
}

// Dealer takes edges for a [Summer] from one goroutine.
type Dealer struct {
	s      *Summer
	filled []uint8
	stages []stage
}

// Dealer returns a new dealer.
func (s *Summer) Dealer() *Dealer {
	return &Dealer{s, make([]uint8, len(s.buckets)), make([]stage, len(s.buckets))}
}

// Add adds edges, each with its finite number. It passes over self-loops.
func (d *Dealer) Add(edges []Edge, values []float64) {
	low, high := d.s.low&31, d.s.high&31
	place, filled, stages := Node(1)<<high-1, d.filled, d.stages
	for i, e := range edges {
		if e.U == e.V {
			continue
		}
		for range 2 {
			b := e.U >> high
			n, to := filled[b]%stageArcs, &stages[b]
			to.words[n], to.values[n], filled[b] = e.U&place<<low|e.V, values[i], n+1
			if n == stageArcs-1 {
				d.flush(int(b))
			}
			e.U, e.V = e.V, e.U
		}
	}
}

func (d *Dealer) flush(i int) {
	s, b, n := d.s, &d.s.buckets[i], int64(d.filled[i])
	words, values := d.stages[i].words[:n], d.stages[i].values[:n]
	b.mu.Lock()
	at, fit := b.next, min(n, b.end-b.next)
	b.next += fit
	if fit < n {
		b.moreWords, b.moreValues = append(b.moreWords, words[fit:]...), append(b.moreValues, values[fit:]...)
	}
	b.mu.Unlock()
	copy(s.words[at:], words[:fit])
	copy(s.values[at:], values[:fit])
	d.filled[i] = 0
}

// Sum returns the exact sum for each neighbour, of all that the dealers were given. It
// has a goroutine for each dealer, which shows see the sums that it makes, part by part.
func (s *Summer) Sum(ctx context.Context, dealers []*Dealer, see func(worker int, sums *decimal.Sums)) ([]float64, error) {
	var taken atomic.Int64
	errs := make([]error, len(dealers))
	bulk.Parallel(len(dealers), func(worker int) {
		var sums decimal.Sums
		for i := int(taken.Add(1)) - 1; i < len(s.buckets) && errs[worker] == nil; i = int(taken.Add(1)) - 1 {
			for _, d := range dealers {
				d.flush(i)
			}
			b := &s.buckets[i]
			sums.Reset(int(b.end - b.start))
			errs[worker] = cmp.Or(ctx.Err(),
				s.place(&sums, i, s.words[b.start:b.next], s.values[b.start:b.next]), s.place(&sums, i, b.moreWords, b.moreValues))
			b.moreWords, b.moreValues = nil, nil
			copy(s.values[b.start:], sums.Totals())
			see(worker, &sums)
		}
	})
	return s.values, cmp.Or(errs...)
}

// place adds the arcs of a bucket to the sums of their places.
func (s *Summer) place(sums *decimal.Sums, bucket int, words []uint32, values []float64) error {
	offsets, targets, low := s.lists.Offsets[bucket<<s.high:], s.lists.Targets, s.low&31
	start := int(offsets[0])
	for i, word := range words {
		node := word >> low
		place, ok := search(targets, int(offsets[node]), int(offsets[node+1]), word&(1<<low-1))
		if !ok {
			return ErrForeignArc
		}
		sums.Add(place-start, values[i])
	}
	return nil
}
