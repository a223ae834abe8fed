package budgettest

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
)

func metric(name string) formats.Bytes {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return formats.Bytes(sample[0].Value.Uint64())
}

func allocated() formats.Bytes { return metric("/gc/heap/allocs:bytes") }

func allocatedBy(work func()) formats.Bytes {
	before := allocated()
	work()
	return allocated() - before
}

// held collects the garbage, and returns what is left on the heap and the stacks.
func held() formats.Bytes {
	runtime.GC()
	return metric("/gc/heap/live:bytes") + metric("/gc/scan/stack:bytes")
}

// gauge is a context that measures the heap whenever it is asked for its error, as all
// long work does at each step. So the result does not depend on the machine's load.
type gauge struct {
	context.Context
	lock     sync.Mutex
	limit    formats.Bytes
	base     formats.Bytes // held before the work
	most     formats.Bytes // that the work can hold now: what it held, and has allocated since
	lastLook formats.Bytes // all that was allocated by then
	peak     formats.Bytes
}

func (g *gauge) Err() error {
	g.lock.Lock()
	defer g.lock.Unlock()
	now := allocated()
	step := now - g.lastLook
	g.most, g.lastLook = g.most+step, now
	if g.most > g.limit && g.peak <= g.limit {
		g.most = held() - g.base
		// What came and went within one step is not seen. An array that grows by a
		// quarter at a time allocates five times its size, so a fifth of it counts.
		g.peak = max(g.peak, g.most, step/5)
	}
	return g.Context.Err()
}

// peakOf returns a size above limit if work ever holds one, and else a smaller size.
func peakOf(t *testing.T, limit formats.Bytes, work func(context.Context)) formats.Bytes {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	g := &gauge{Context: t.Context(), limit: limit, base: held(), lastLook: allocated()}
	work(g)
	_ = g.Err()
	return g.peak
}

func TestTheGaugeTellsWhatIsHeldFromGarbage(t *testing.T) {
	const piece = 64 * formats.KiB
	for _, c := range []struct {
		allocate, hold formats.Bytes
		looks, passes  bool
	}{
		{3 * limit, limit - formats.MiB, true, false},
		{3 * limit, limit + formats.MiB, true, true},
		{6 * limit, 6 * limit, false, true},
	} {
		peak := peakOf(t, limit, func(ctx context.Context) {
			pieces := make([][]byte, c.hold/piece)
			for i := range int(c.allocate / piece) {
				pieces[i%len(pieces)] = make([]byte, piece)
				if c.looks {
					check(t, ctx.Err())
				}
			}
			runtime.KeepAlive(pieces)
		})
		if (peak > limit) != c.passes {
			t.Errorf("%+v: got a peak of %v", c, peak)
		}
	}
}
