package adjacency

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/internal/decimal"
)

// Summer makes the lists of some edges, with the exact sum of their numbers for each
// neighbour, on all cores. It is the fast twin of [Store.Build] and an [ArcSorter].
//
// As in partition, the arcs are dealt out to buckets of consecutive nodes, and each bucket
// is sorted in the cache. They wait in the arrays that then hold the result.
type Summer struct {
	nodes     int
	low, high uint
	starts    []int64        // of the buckets in words and values, and their end
	next      []atomic.Int64 // where the next arc of each goes
	words     []uint32       // for each arc, its node's place in the bucket above its neighbour
	values    []float64
}

// Counts holds how many arcs each bucket of a [Summer] will get.
type Counts struct {
	high    uint
	buckets []int64
}

// NewCounts returns zeros for a graph of so many nodes, or false if a Summer cannot take that.
func NewCounts(nodes int) (Counts, bool) {
	if nodes == 0 || nodes > maxBucketedNodes {
		return Counts{}, false
	}
	_, high, buckets := cutBuckets(nodes)
	return Counts{high, make([]int64, buckets)}, true
}

// Add counts edges. It passes over self-loops.
func (c Counts) Add(edges []Edge) {
	for _, e := range edges {
		if e.U != e.V {
			c.buckets[e.U>>(c.high&31)]++
			c.buckets[e.V>>(c.high&31)]++
		}
	}
}

// Join adds other counts for the same nodes.
func (c Counts) Join(other Counts) {
	for i, n := range other.buckets {
		c.buckets[i] += n
	}
}

// WorkerBytes returns the memory that each goroutine of a Summer takes. The Summer itself
// takes 24 bytes an edge and 8 a node, which become its result.
func (c Counts) WorkerBytes() int64 {
	largest := slices.Max(c.buckets)
	if largest > math.MaxUint32 {
		return math.MaxInt64 / 1024
	}
	return int64(len(c.buckets))*int64(unsafe.Sizeof(stage{})) + 16*largest
}

// NewSummer returns a summer for the edges that were counted.
func NewSummer(nodes int, c Counts) *Summer {
	s := &Summer{nodes: nodes, starts: make([]int64, len(c.buckets)+1), next: make([]atomic.Int64, len(c.buckets))}
	s.low, s.high, _ = cutBuckets(nodes)
	for i, n := range c.buckets {
		s.next[i].Store(s.starts[i])
		s.starts[i+1] = s.starts[i] + n
	}
	arcs := int(s.starts[len(c.buckets)])
	s.words, s.values = bulk.Make[uint32](arcs), bulk.Make[float64](arcs)
	return s
}

// Dealer takes edges for a [Summer] from one goroutine.
type Dealer struct {
	s      *Summer
	filled []uint8
	stages []stage
}

// stage holds a dealer's arcs for one bucket, until they fill some lines of the cache.
type stage struct {
	words  [stageArcs]uint32
	values [stageArcs]float64
}

const stageArcs = 32

// Dealer returns a new dealer.
func (s *Summer) Dealer() *Dealer {
	return &Dealer{s, make([]uint8, len(s.next)), make([]stage, len(s.next))}
}

// Add adds edges, each with its finite number. It passes over self-loops.
func (d *Dealer) Add(edges []Edge, values []float64) {
	low, high := d.s.low&31, d.s.high&31
	place, filled, stages := Node(1)<<high-1, d.filled, d.stages
	put := func(from, to Node, x float64) {
		b := from >> high
		n, stage := filled[b]%stageArcs, &stages[b]
		stage.words[n], stage.values[n], filled[b] = from&place<<low|to, x, n+1
		if n == stageArcs-1 {
			d.flush(int(b))
		}
	}
	for i, e := range edges {
		if e.U != e.V {
			put(e.U, e.V, values[i])
			put(e.V, e.U, values[i])
		}
	}
}

func (d *Dealer) flush(bucket int) {
	s, n := d.s, int64(d.filled[bucket])
	if end := s.next[bucket].Add(n); end <= s.starts[bucket+1] { // or else Sum fails
		copy(s.words[end-n:end], d.stages[bucket].words[:])
		copy(s.values[end-n:end], d.stages[bucket].values[:])
	}
	d.filled[bucket] = 0
}

// Sum returns the lists and the sums of all that the dealers were given. It has a goroutine
// for each dealer, which shows see the sums that it makes, part by part, with the number
// of those that have several terms and at least the magnitude large.
func (s *Summer) Sum(ctx context.Context, dealers []*Dealer, large float64, see func(worker int, sums []float64, large int64)) (Lists, []float64, error) {
	for i := range s.next {
		for _, d := range dealers {
			d.flush(i)
		}
		if s.next[i].Load() != s.starts[i+1] {
			return Lists{}, nil, errors.New("the edge records have changed between two passes")
		}
	}
	offsets := bulk.Make[int64](s.nodes + 1)
	// A bucket's result goes where that of the one before ends, which that tells once it
	// has no more use for its arcs.
	ends := make([]chan int64, len(s.next)+1)
	for i := range ends {
		ends[i] = make(chan int64, 1)
	}
	ends[0] <- 0
	var taken atomic.Int64
	bulk.Parallel(len(dealers), func(worker int) {
		b := bucketSorter{large: large}
		for i := int(taken.Add(1)) - 1; i < len(s.next); i = int(taken.Add(1)) - 1 {
			lo, hi := s.starts[i], s.starts[i+1]
			if ctx.Err() != nil {
				hi = lo
			}
			sorted, sums, large := b.sum(s.words[lo:hi], s.values[lo:hi], s.low+s.high)
			at := <-ends[i]
			ends[i+1] <- at + int64(len(sums))
			words := s.words[at:][:len(sums)]
			for k, arc := range sorted {
				words[k] = uint32(arc >> 32)
			}
			unpackBucket(words, offsets[1+i<<s.high:1+min(s.nodes, (i+1)<<s.high)], at, s.low)
			copy(s.values[at:], sums)
			see(worker, sums, large)
		}
	})
	arcs := offsets[s.nodes]
	words, values := s.words[:arcs], s.values[:arcs]
	if arcs < int64(cap(words))/8 { // the lists would keep the room of all parallel edges
		words, values = slices.Clone(words), slices.Clone(values)
	}
	return Lists{offsets, words}, values, ctx.Err()
}

// bucketSorter sorts and sums the arcs of one bucket after another.
type bucketSorter struct {
	large       float64
	arcs, spare []uint64 // each a word above its position in the bucket
}

// sum returns the distinct words of so many bits in order, each in the upper half of a
// number, and the sum of the values of each.
func (b *bucketSorter) sum(words []uint32, values []float64, size uint) (distinct []uint64, sums []float64, large int64) {
	if cap(b.arcs) < len(words) {
		b.arcs, b.spare = make([]uint64, len(words)), make([]uint64, len(words))
	}
	arcs, spare := sortArcs(words, b.arcs[:len(words)], b.spare[:len(words)], size)
	sums = bulk.Recast[float64](spare)
	copy(sums, values) // draws them into the cache, which reading at random would do more slowly
	for i, arc := range arcs {
		values[i] = sums[uint32(arc)]
	}
	n := 0
	for i := 0; i < len(arcs); n++ {
		arc, x := arcs[i], values[i]+0 // as a sum, this turns −0 into 0
		if i++; i < len(arcs) && (arcs[i]^arc)>>32 == 0 {
			var sum decimal.Sum
			for sum.Add(x); i < len(arcs) && (arcs[i]^arc)>>32 == 0; i++ {
				sum.Add(values[i])
			}
			if x = sum.Float(); math.Abs(x) >= b.large {
				large++
			}
		}
		arcs[n], sums[n] = arc, x
	}
	return arcs[:n], sums[:n], large
}

// sortArcs fills one of two arrays with words of so many bits, sorted and each above its
// position. It returns that array first.
func sortArcs(words []uint32, a, b []uint64, size uint) (sorted, spare []uint64) {
	const worthCounting = 200
	for i, word := range words {
		a[i] = uint64(word)<<32 | uint64(i)
	}
	if len(a) < worthCounting {
		slices.Sort(a)
		return a, b
	}
	const digits, room = 3, 1<<maxDigit - 1
	width := (size + digits - 1) / digits & 15
	mask := (uint32(1)<<width - 1) & room
	var counts [digits][1 << maxDigit]uint32
	for _, word := range words {
		counts[0][word&mask]++
		counts[1][word>>width&mask]++
		counts[2][word>>(2*width)&mask]++
	}
	for digit := range counts {
		next, shift := &counts[digit], (32+uint(digit)*width)&63
		var total uint32
		for i, count := range next[:mask+1] {
			next[i], total = total, total+count
		}
		for _, arc := range a {
			at := &next[uint32(arc>>shift)&mask]
			b[*at] = arc
			*at++
		}
		a, b = b, a
	}
	return a, b
}
