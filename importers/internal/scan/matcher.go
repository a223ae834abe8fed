package scan

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/graph"
)

const (
	maxHelpers = 4  // as many as can keep busy the one goroutine that fills the table
	maxPieces  = 20 // bounds the memory, however wide a long token has made the window
)

// matcher reads records of one shape, on several cores.
type matcher struct {
	shape  shape
	pieces []*piece
	nodes  []graph.Node
	// streak says that the last run reached the end of the window, so that the
	// next is likely to be worth sharing out.
	streak bool
}

// piece is the records that start in one part of the window. Where the first of
// them starts is a guess, which holds if the piece before ends there.
type piece struct {
	names graph.NameBatch
	spans []span // of each record in turn, one for each of shape.values
	// chunk has the values of those spans. Its rows get their ends when they are committed.
	chunk   graph.EdgeChunk
	keys    map[*Key]*graph.EdgeColumn // its columns
	scratch []byte
	lossy   int64 // the records that lose an attribute in a cell
	loses   bool  // whether the last one does
	stencil stencil

	start, end int
	done       chan struct{}
	_          [64]byte // keeps two cores off one cache line
}

// span is the text of a value in the window.
type span struct {
	start, end int32
	form       form
}

func (r *matcher) piece(i int) *piece {
	for len(r.pieces) <= i {
		r.pieces = append(r.pieces, &piece{done: make(chan struct{}, 1)})
	}
	return r.pieces[i]
}

// run reads the records in the window that have the shape, and returns their number.
func (f *Feed) run() (count int64) {
	in, r, size := f.in, &f.matcher, f.in.tuning.Piece
	for shared := r.streak; in.err == nil; shared = true {
		start := in.pos
		if shared && len(in.Rest()) > 2*size {
			count += f.runShared(min(runtime.GOMAXPROCS(0)-1, maxHelpers))
			break
		}
		p := r.piece(0)
		r.shape.fill(p, in.buf, start, start+size, false)
		count += f.commit(p)
		if in.pos < start+size {
			break
		}
	}
	r.streak = len(in.Rest()) < 2*maxRecord
	return count
}

// runShared matches the pieces of the window side by side, and commits them in
// order as far as each starts where the last has ended.
func (f *Feed) runShared(helpers int) (count int64) {
	in, r, size := f.in, &f.matcher, f.in.tuning.Piece
	text, start := in.buf, in.pos
	total := min((len(text)-start+size-1)/size, maxPieces)
	r.piece(total - 1)
	pieces := r.pieces[:total]
	for _, p := range pieces {
		p.names.Expect(f.table)
	}
	var taken atomic.Int64
	work := func() bool {
		i := int(taken.Add(1)) - 1
		if i < total {
			r.shape.fill(pieces[i], text, start+i*size, start+(i+1)*size, i > 0)
			pieces[i].names.LookAhead()
			pieces[i].done <- struct{}{}
		}
		return i < total
	}
	var group sync.WaitGroup
	for range helpers {
		group.Go(func() {
			for work() {
				continue
			}
		})
	}
	for _, p := range pieces {
		for len(p.done) == 0 && work() {
			continue
		}
		<-p.done
		if p.start != in.pos || in.err != nil {
			break
		}
		count += f.commit(p)
	}
	taken.Store(int64(total))
	group.Wait()
	for _, p := range pieces {
		p.names.Expect(nil)
		if len(p.done) > 0 {
			<-p.done
		}
	}
	return count
}

// fill makes p the records that start from text[at] up to stop. With seek, the
// first of them may start anywhere.
func (s *shape) fill(p *piece, text []byte, at, stop int, seek bool) {
	for last := min(at+maxRecord, stop, len(text)); ; at++ {
		if !seek || text[at-1] == s.last {
			p.names.Truncate(0)
			p.spans, p.lossy = p.spans[:0], 0
			p.start, p.end = at, s.match(p, text, at, stop)
			if p.end > at || !seek {
				if len(s.values) > 0 && p.end > at && !s.readValues(p, text) {
					p.names.Truncate(0) // the parser is to report the fault
					p.end, p.lossy = at, 0
				}
				return
			}
		}
		if at+1 >= last {
			p.start = -1
			return
		}
	}
}
