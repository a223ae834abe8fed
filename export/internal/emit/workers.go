package emit

import (
	"runtime"
	"sync"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// maxWorkers can keep any disk busy, as only one writes at a time.
const maxWorkers = 4

// turn is a worker's right to write one piece of the output. The worker waits
// until begins is closed, and closes ends when the piece is written.
type turn struct{ begins, ends chan struct{} }

// turns hands out the turns in order.
type turns struct{ last chan struct{} }

func (t *turns) take() turn {
	next := turn{begins: t.last, ends: make(chan struct{})}
	t.last = next.ends
	return next
}

// parallel runs work on several cores, each with a stream of its own. As the
// workers write in turns, the bytes are those of a plain loop.
func (s *Stream) parallel(work func(w *Stream)) {
	s.flush()
	if s.Err != nil {
		return
	}
	var others sync.WaitGroup
	for i := range min(runtime.GOMAXPROCS(0), maxWorkers) - 1 {
		if len(s.helpers) == i {
			s.helpers = append(s.helpers, newStream(&s.Job, s.out))
		}
		w := s.helpers[i]
		others.Go(func() { work(w) })
	}
	work(s)
	others.Wait()
	s.Err = s.out.failure
}

// EachNode calls line for every node, on several cores, with the stream to append to.
func (s *Stream) EachNode(line func(w *Stream, v graph.Node)) {
	s.share(s.allNodes(), func(graph.Node) int { return 1 }, func(w *Stream) func(graph.Run) {
		return func(nodes graph.Run) {
			for v := range w.within(nodes) {
				line(w, v)
			}
		}
	})
}

// share cuts some nodes into shorter runs and has workers write them. loadOf
// guesses how much a node writes; newWorker is called once for each worker.
func (s *Stream) share(all graph.Run, loadOf func(graph.Node) int, newWorker func(w *Stream) func(graph.Run)) {
	var (
		mu    sync.Mutex
		next  = all.Lo
		turns turns
	)
	take := func(load int) (nodes graph.Run, taken int, mine turn) {
		mu.Lock()
		defer mu.Unlock()
		for nodes.Lo = next; next < all.Hi && taken < load; next++ {
			taken += loadOf(next)
		}
		nodes.Hi = next
		return nodes, taken, turns.take()
	}
	s.parallel(func(w *Stream) {
		const firstLoad, maxLoad = 1024, 1 << 18
		write := newWorker(w)
		for load := firstLoad; w.Err == nil; {
			nodes, taken, mine := take(load)
			w.turn = mine.begins
			write(nodes)
			// A load that fills about one chunk lets no worker wait in mid-run.
			if w.turn != nil {
				load = min(2*load, maxLoad, 1+int(int64(taken)*chunkSize/int64(1+len(w.Buf))))
			} else {
				load = 1 + load/2
			}
			w.flush()
			close(mine.ends)
			if nodes.Hi == all.Hi {
				return
			}
		}
	})
}
