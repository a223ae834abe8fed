package adjacency

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"slices"
	"sync"
)

// ErrForeignArc is the error for an arc that is no edge of the graph.
var ErrForeignArc = errors.New("an edge record joins two nodes that the graph does not join")

// Graph is what an [ArcSorter] needs of a graph.
type Graph struct {
	Order     int
	Size      int64
	Degree    func(Node) int
	Neighbors func(Node) ([]Node, error)
}

// ArcSorter brings together the arcs that join the same two nodes, within a budget and
// without a cache miss or a read of the disk for each. It cuts the nodes into windows
// of about equally many neighbours, deals the arcs out to the window of the node they
// leave, and then goes through the windows in order. It must be closed.
type ArcSorter struct {
	g       Graph
	starts  []Node   // window i has the nodes from starts[i] up to starts[i+1]
	windows []uint16 // of each node
	mu      sync.Mutex
	buckets *bucketSet
}

// NewArcSorter returns a sorter that takes so much memory, or any if that is 0, and
// has its temporary file in dir.
func NewArcSorter(g Graph, memory int64, dir string) *ArcSorter {
	const (
		cachedPlaces = 1 << 14 // a window of this size fits the processor's cache
		placeBytes   = 64      // the most that a place takes, with its sum
		fastWindows  = 1 << 10 // more make dealing slow
		minBlock     = 64
		maxBlock     = 2048
	)
	places := 2*g.Size + int64(g.Order)
	memory = max(cmp.Or(memory, math.MaxInt64)-2*int64(g.Order), 0)
	// At this size a window takes as much as the smallest blocks of all windows.
	balanced := int64(math.Sqrt(float64(places * minBlock * arcBytes / placeBytes)))
	size := max(min(places/fastWindows, memory/2/placeBytes), cachedPlaces, balanced, places/math.MaxUint16+1)

	s := &ArcSorter{g: g, starts: []Node{0}, windows: make([]uint16, g.Order)}
	var filled int64
	for v := range Node(g.Order) {
		s.windows[v] = uint16(len(s.starts) - 1)
		filled += int64(g.Degree(v)) + 1
		if filled >= size || int(v) == g.Order-1 {
			s.starts, filled = append(s.starts, v+1), 0
		}
	}
	block := min(max(memory/4/int64(len(s.starts))/arcBytes, minBlock), maxBlock, places+2)
	s.buckets = newBucketSet(len(s.starts)-1, int(block), memory/4, dir)
	return s
}

// Add adds arcs. It is safe for concurrent use.
func (s *ArcSorter) Add(arcs []Arc) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, a := range arcs {
		s.buckets.add(int(s.windows[a.From]), a)
	}
	return s.buckets.err
}

// Close removes the temporary file.
func (s *ArcSorter) Close() error { return s.buckets.file.Close() }

// Window holds the neighbours of some consecutive nodes. Each neighbour has a place,
// and after those each node has one for its self-loops.
type Window struct {
	First Node
	Lists // of the nodes from First on

	sorter *ArcSorter
	number int
}

// Windows yields the windows in order, each valid until the next. It stops after an
// error. With all unset it passes over those that have no arcs.
func (s *ArcSorter) Windows(ctx context.Context, all bool) iter.Seq2[*Window, error] {
	return func(yield func(*Window, error) bool) {
		w := &Window{sorter: s}
		for w.number = range len(s.starts) - 1 {
			if !all && s.buckets.buckets[w.number].open == nil {
				continue
			}
			if err := cmp.Or(ctx.Err(), w.load()); !yield(w, err) || err != nil {
				return
			}
		}
	}
}

func (w *Window) load() error {
	s := w.sorter
	w.First, w.Offsets, w.Targets = s.starts[w.number], append(w.Offsets[:0], 0), w.Targets[:0]
	for v := w.First; v < s.starts[w.number+1]; v++ {
		neighbors, err := s.g.Neighbors(v)
		if err != nil {
			return err
		}
		w.Targets = append(w.Targets, neighbors...)
		w.Offsets = append(w.Offsets, int64(len(w.Targets)))
	}
	return nil
}

// Places returns the number of places.
func (w *Window) Places() int { return len(w.Targets) + len(w.Offsets) - 1 }

// Drain passes the place and the value of each arc of the window to use.
func (w *Window) Drain(use func(place int, value float64)) error {
	return w.sorter.buckets.drain(w.number, func(arcs []Arc) error {
		for _, a := range arcs {
			node := int(a.From - w.First)
			if a.From == a.To {
				use(len(w.Targets)+node, a.Value)
				continue
			}
			place, ok := search(w.Targets, int(w.Offsets[node]), int(w.Offsets[node+1]), a.To)
			if !ok {
				return ErrForeignArc
			}
			use(place, a.Value)
		}
		return nil
	})
}

// search finds v in the ascending nodes[lo:hi]. Unlike [slices.BinarySearch] it has no
// branch to mispredict.
func search(nodes []Node, lo, hi int, v Node) (int, bool) {
	for n := hi - lo; n > 1; n >>= 1 {
		notAbove := int((int64(nodes[lo+n>>1]) - int64(v) - 1) >> 63) // all ones or none
		lo += n >> 1 & notAbove
		n++
	}
	return lo, lo < hi && nodes[lo] == v
}

// EdgeAt returns the edge whose target is Targets[place].
func (l Lists) EdgeAt(place int) Edge {
	after, _ := slices.BinarySearch(l.Offsets, int64(place)+1)
	return Edge{Node(after - 1), l.Targets[place]}
}
