package graph

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Workspace bounds the memory that work on edge records takes beside its input
// and its result. The zero Workspace has no bound.
type Workspace struct {
	// Memory is the bound in bytes, or 0 for none. What does not fit goes to a
	// temporary file. The least that is used is 2 bytes a node and about 4 MiB for
	// 25 million edges, which grows with the square root of their number.
	Memory int64
	// TmpDir is the folder for that file. The default is [os.TempDir].
	TmpDir string
}

// holds reports whether so many bytes leave half of the workspace free.
func (s Workspace) holds(bytes int64) bool { return s.Memory == 0 || bytes <= s.Memory/2 }

// workers returns how many goroutines share a pass over some records.
func (s Workspace) workers(r Records) int {
	const most, workerBytes = 8, 32 << 20 // of which a chunk takes a small part
	return int(max(1, min(int64(runtime.GOMAXPROCS(0)), most, int64(r.Chunks()), cmp.Or(s.Memory, math.MaxInt64)/workerBytes)))
}

// shareChunks passes each chunk of r to one of the functions that newWorker returns,
// each of which runs on a goroutine of its own. The error is that of the earliest
// chunk that has one.
func shareChunks(ctx context.Context, r Records, workers int, newWorker func() func(*EdgeChunk) error) error {
	type worker struct {
		use func(*EdgeChunk) error
		at  int // the chunk of err
		err error
	}
	all := make([]worker, workers)
	for i := range all {
		all[i].use = newWorker()
	}
	var taken atomic.Int64
	chunks := r.Chunks()
	bulk.Parallel(workers, func(i int) {
		var c EdgeChunk
		w := &all[i]
		for w.at = int(taken.Add(1)) - 1; w.at < chunks; w.at = int(taken.Add(1)) - 1 {
			if w.err = cmp.Or(ctx.Err(), r.ReadChunk(w.at, &c)); w.err == nil {
				w.err = w.use(&c)
			}
			if w.err != nil {
				taken.Store(int64(chunks))
				return
			}
		}
	})
	return slices.MinFunc(all, func(a, b worker) int { return a.at - b.at }).err
}

func newArcSorter(g Graph, space Workspace) *adjacency.ArcSorter {
	cursor := g.Cursor()
	return adjacency.NewArcSorter(adjacency.Graph{
		Order: g.Order(), Size: g.Size(),
		Degree: func(v uint32) int { return g.Degree(Node(v)) },
		Neighbors: func(v uint32) ([]uint32, error) {
			neighbors, err := cursor.Neighbors(Node(v))
			return bulk.Recast[uint32](neighbors), err
		},
	}, space.Memory, space.TmpDir)
}
