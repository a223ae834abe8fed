package sweep

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/lanes"
)

// Options say how a study is run. Only Timings affects a row.
type Options struct {
	Jobs    int // cores to use; 0 for all
	Shard   Shard
	Timings bool // whether to fill in Row.Seconds; each run is then made by itself
}

// Run makes the runs of a study, or of one shard, and calls emit with their rows
// in order, from one goroutine.
func Run(ctx context.Context, study Study, opts Options, emit func(Row) error) error {
	if err := study.check(); err != nil {
		return err
	}
	opts.Shard = cmp.Or(opts.Shard, Shard{1, 1})
	if !opts.Shard.valid() || opts.Jobs < 0 {
		return fmt.Errorf("cannot run shard %d/%d with %d jobs", opts.Shard.Index, opts.Shard.Count, opts.Jobs)
	}
	opts.Jobs = cmp.Or(opts.Jobs, runtime.GOMAXPROCS(0))
	backlog := max(4096, 2*lanes.Width*min(opts.Jobs, 1024)) // rows that may wait for an earlier one
	r := &runner{
		Study: study, opts: opts, id: study.id(), total: study.Total(), withRule: study.namesRules(),
		toMake: make(chan *job), toEmit: make(chan *job, backlog), room: semaphore.NewWeighted(int64(backlog)),
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return r.planAll(ctx) })
	for range opts.Jobs {
		group.Go(func() error { return r.work(ctx) })
	}
	group.Go(func() error { return r.emitInOrder(ctx, emit) })
	return group.Wait()
}

// runner is a study under way. One goroutine cuts it into jobs, the workers make
// their runs, and another goroutine emits their rows in order.
type runner struct {
	Study
	opts     Options
	id       string
	total    int
	withRule bool // whether the rows name their rule

	toMake, toEmit chan *job           // each job goes to both
	room           *semaphore.Weighted // for rows that are planned but not yet emitted
}

// job is one or more runs of the same graph, rule, share, model and p.
type job struct {
	*setup
	rows   []Row
	atOnce bool          // whether the batcher makes them
	done   chan struct{} // closed when the rows are filled in
}

// sharedGraph is an open graph, which is released when its last user leaves.
type sharedGraph struct {
	graph.Graph
	runMemory formats.Bytes // for each job; 0 for no bound
	users     atomic.Int64
	release   func()
}

func (g *sharedGraph) leave() {
	if g.users.Add(-1) == 0 && g.release != nil {
		g.release()
	}
}

func (r *runner) work(ctx context.Context) error {
	for j := range r.toMake {
		err := r.simulate(ctx, j)
		j.graph.leave()
		if err != nil {
			return fmt.Errorf("%s: %w", j.rows[0].Graph, err)
		}
		close(j.done)
	}
	return nil
}

func (r *runner) emitInOrder(ctx context.Context, emit func(Row) error) error {
	for j := range r.toEmit {
		select {
		case <-j.done:
		case <-ctx.Done():
			return ctx.Err()
		}
		for _, row := range j.rows {
			if err := emit(row); err != nil {
				return err
			}
		}
		r.room.Release(int64(len(j.rows)))
	}
	return nil
}
