package sim

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// Run simulates the process on g until it is stable, cycles or reaches a limit.
//
// In models A to D it first tries the proof of [Verify]. Where that holds the
// result is exact; elsewhere a greedy strategy gives a bound.
//
// If ctx ends after the run has begun, Run returns the result so far, with the
// outcome [Limit], together with the context's error. With any other error, the
// result is the zero Result.
func Run(ctx context.Context, g graph.Graph, opts Options) (Result, error) {
	r, err := newRun(ctx, g, opts)
	if err != nil {
		return Result{}, err
	}
	if opts.Save != nil || opts.Resume != nil {
		if err := r.identify(); err != nil {
			return Result{}, err
		}
	}
	if r.opts.Model.Played() {
		err = r.prove()
	}
	if err == nil && r.outcome == "" {
		err = r.play()
	}
	return r.finish(err)
}

// run is the part of a simulation that all models share.
type run struct {
	ctx  context.Context
	opts Options
	cfg  engine.Config
	ties dice.Dice

	state  engine.State
	engine engine.Engine
	tally
	verdict verdict
	optimal bool    // whether the steps are known to be the player's best, though there is no proof
	outcome Outcome // empty while the run goes on

	identity     identity
	ruleIdentity ruleIdentity
	pollAt       int64 // the sum of steps and switches at which to poll next
	savedAt      time.Time
}

// tally is what a run has come to so far.
type tally struct {
	steps, switches int64
	conflictsStart  int64
	randomTie       bool // whether chance chose the colour of any switch
}

// process makes the steps of one model.
type process interface {
	// stable reports whether no node is switchable.
	stable() bool
	// step makes a step, or a few that nobody watches, and counts them. It may set the run's outcome.
	step() error
	// pause brings the run's colours and conflicts up to date, and returns what
	// else the process needs in order to resume.
	pause() memo
}

func newRun(ctx context.Context, g graph.Graph, opts Options) (*run, error) {
	cfg, err := opts.complete(ctx, g)
	return &run{ctx: ctx, opts: opts, cfg: cfg, ties: dice.New(opts.Seed, dice.Ties), savedAt: time.Now()}, err
}

// rewind goes to a checkpoint, or to the start if it is nil.
func (r *run) rewind(c *Checkpoint) {
	colors := r.opts.Start.Colors
	r.tally, r.pollAt = tally{}, 0
	if c != nil {
		colors, r.tally = c.colors, c.tally
	}
	r.state = engine.State{Colors: slices.Clone(colors)}
}

func (r *run) startEngine(ctx context.Context) (err error) {
	r.engine, err = engine.New(ctx, r.cfg, &r.state)
	return err
}

// play runs the model's own process, or its default strategy.
func (r *run) play() error {
	from := r.opts.Resume
	if from != nil && from.proving {
		from = nil
	}
	r.rewind(from)
	p, err := r.newProcess(from)
	if err != nil {
		return err
	}
	if from == nil {
		r.conflictsStart = r.state.Conflicts
	}
	limit := r.limit()
	for r.outcome == "" && err == nil {
		switch {
		case p.stable():
			r.outcome = Stable
		case r.steps >= limit:
			r.outcome = Limit
			err = r.save(p.pause)
		case r.pollDue():
			err = r.poll(p.pause)
		default:
			err = p.step()
		}
	}
	p.pause()
	return err
}

// newProcess starts the process, and shows its first state to the observer.
func (r *run) newProcess(from *Checkpoint) (process, error) {
	var m *memo
	if from != nil {
		m = &from.memo
	}
	model := r.opts.Model
	if model == Synchronous || model == ConcurrentRandom || !model.Sequential() && r.verdict == proved {
		return newConcurrent(r, m)
	}
	if err := r.startEngine(r.ctx); err != nil {
		return nil, err
	}
	if err := r.observe(nil, nil); err != nil {
		return nil, err
	}
	switch {
	case model == Random || r.verdict == proved:
		return newRandom(r, m)
	case model.Sequential():
		return newGreedy(r, m)
	}
	return newPasses(r), nil
}

func (r *run) finish(err error) (Result, error) {
	if err != nil && (r.outcome != Limit || !errors.Is(err, r.ctx.Err())) {
		return Result{}, err
	}
	return r.result(), err
}

func (r *run) limit() int64 { return cmp.Or(r.opts.MaxSteps, math.MaxInt64) }

// pollInterval is the most steps and switches together between two polls.
const pollInterval = 2048

// pollEvery shortens that where a switch visits very many neighbours.
func (r *run) pollEvery() int64 {
	const visits = 1 << 23 // between two polls
	degree := 2*r.cfg.Graph.Size()/int64(max(r.cfg.Graph.Order(), 1)) + 1
	return max(2, min(pollInterval, visits/degree))
}

func (r *run) pollDue() bool { return r.steps+r.switches >= r.pollAt }

// poll does the chores between steps: progress, checkpoints and cancellation.
func (r *run) poll(pause func() memo) error {
	r.pollAt = r.steps + r.switches + r.pollEvery()
	if r.opts.Progress != nil {
		r.opts.Progress(r.steps)
	}
	if err := r.ctx.Err(); err != nil {
		r.outcome = Limit
		return cmp.Or(r.save(pause), err)
	}
	if r.opts.Save != nil && time.Since(r.savedAt) >= r.opts.SaveEvery {
		return r.save(pause)
	}
	return nil
}

// target returns the colour that v would take in the coming step, and whether
// chance chose it among several.
func (r *run) target(v graph.Node) (c Color, byChance bool, err error) {
	if r.opts.Tie == TieLowest {
		c, _, err = r.engine.Target(v, 0)
		return c, false, err
	}
	return r.engine.Target(v, r.ties.Sub(uint64(r.steps)).At(uint64(v)))
}

// switchAll makes a step that gives each of the nodes its colour.
func (r *run) switchAll(nodes []graph.Node, colors []Color) error {
	for i, v := range nodes {
		if err := r.engine.Recolor(v, colors[i]); err != nil {
			return err
		}
	}
	return r.count(nodes, colors)
}

// count closes a step whose switches have been made.
func (r *run) count(nodes []graph.Node, colors []Color) error {
	r.steps++
	r.switches += int64(len(nodes))
	if r.opts.Observer == nil || len(nodes) == 0 {
		return nil
	}
	return r.observe(nodes, colors)
}

func (r *run) observe(nodes []graph.Node, colors []Color) error {
	if r.opts.Observer == nil {
		return nil
	}
	return r.opts.Observer(Step{r.steps, nodes, colors, r.state.Conflicts, r.state.Switchable.Len()})
}
