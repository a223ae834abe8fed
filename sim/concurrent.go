package sim

import (
	"context"
	"errors"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// concurrent is model G, and with p = 1 model E. Where all schedules are proved
// alike it also serves C and D, for which switching everybody is then best.
//
// Steps that touch a large share of the edges go to [engine.Dense], the others
// to the run's engine. Which one makes a step has no effect on the result.
type concurrent struct {
	*run
	coins  dice.Dice
	watch  cycleWatch
	record record
	nodes  []graph.Node
	colors []Color

	dense      *engine.Dense // nil while the run's engine is in charge
	denseTie   bool          // whether chance broke a tie in the last step, made in dense mode
	lightSteps int           // in a row, that dense mode has made
	stayDense  bool          // whether the memory is too small for the run's engine
}

// The shares of all edge ends that a step must touch to enter dense mode, and to
// count as heavy in it. The gap keeps a run from going back and forth.
const (
	enterDense = 1.0 / 12
	heavyStep  = 1.0 / 48
)

// maxLightSteps is how many light steps in dense mode cost about as much as
// starting the run's engine. Most runs end before they have made so many.
const maxLightSteps = 100

// longPass is the number of nodes above which a dense step takes long however few
// switch, so that a poll follows each.
const longPass = 1 << 20

func newConcurrent(r *run, saved *memo) (process, error) {
	p := &concurrent{run: r, coins: dice.New(r.opts.Seed, dice.Schedule), record: newRecord()}
	if saved != nil {
		if len(saved.from) != len(saved.nodes) {
			return nil, errInconsistent
		}
		p.watch, p.record = cycleWatch{slices.Clone(saved.nodes), slices.Clone(saved.from)}, saved.record
	}
	// One dense pass costs little more than an engine's start, unless runs are long.
	longRuns, err := engine.HasLongRuns(r.cfg.Graph)
	if err != nil {
		return nil, err
	}
	if !longRuns && r.cfg.Palette <= engine.MaxDensePalette {
		if err := p.goDense(r.ctx); err != nil {
			return nil, err
		}
		return p, p.observeDense()
	}
	if err := r.startEngine(r.ctx); err != nil {
		return nil, err
	}
	return p, r.observe(nil, nil)
}

func (p *concurrent) stable() bool {
	if p.dense != nil {
		return p.dense.Switchable() == 0
	}
	return p.state.Switchable.Len() == 0
}

func (p *concurrent) step() error {
	if err := p.chooseMode(); err != nil {
		return err
	}
	step, before := p.sparseStep, p.switches
	if p.dense != nil {
		step = p.denseStep
	}
	if err := step(); err != nil {
		return err
	}
	stalled, err := p.outOfPatience(&p.record, min(p.switches-before, 1), p.pause)
	if stalled && p.opts.MaxSteps == 0 && (p.opts.P < 1 || p.randomTie) && p.outcome == "" && !p.stable() {
		p.outcome = Limit
	}
	return err
}

// share returns the part of the graph that a step touches, if the degrees of the
// switchable nodes add up to volume.
func (p *concurrent) share(volume int64) float64 {
	g := p.cfg.Graph
	return p.opts.P * float64(volume) / float64(2*g.Size()+int64(g.Order()))
}

// chooseMode hands the coming step to whichever is cheaper. The change cannot be
// cancelled, so that a cancelled run always has a state to report.
func (p *concurrent) chooseMode() error {
	if p.dense != nil {
		return p.leaveDenseIfLight()
	}
	g := p.cfg.Graph
	if p.cfg.Palette > engine.MaxDensePalette || p.state.Switchable.Len() < g.Order()/8 {
		return nil
	}
	var volume int64
	for _, v := range p.state.Switchable.List() {
		volume += int64(g.Degree(v))
	}
	if p.share(volume) < enterDense {
		return nil
	}
	return p.goDense(context.WithoutCancel(p.ctx))
}

func (p *concurrent) leaveDenseIfLight() error {
	enough := min(heavyStep/p.share(1)+2, 1<<62) // to be heavy, however it is rounded
	if p.stayDense || p.share(p.dense.Volume(int64(enough))) >= heavyStep {
		p.lightSteps = 0
		return nil
	}
	p.lightSteps++
	if p.lightSteps < maxLightSteps && !p.savesLastDenseStep() {
		return nil
	}
	p.pause()
	p.dense, p.lightSteps = nil, 0
	ctx := context.WithoutCancel(p.ctx)
	err := p.startEngine(ctx)
	if _, tooSmall := errors.AsType[*formats.MemoryError](err); tooSmall {
		p.stayDense = true
		return p.goDense(ctx)
	}
	return err
}

// savesLastDenseStep reports whether checkpoints hold the last step of dense mode
// though no cycle is watched for. Those of version 1 do so for two colours, so
// their bytes show when the run left that mode.
func (p *concurrent) savesLastDenseStep() bool {
	return p.opts.Save != nil && p.opts.P < 1 && p.cfg.Palette == 2 && p.cfg.Rule == nil
}

func (p *concurrent) goDense(ctx context.Context) (err error) {
	p.engine, p.state, p.denseTie = nil, engine.State{Colors: p.state.Colors}, false
	p.dense, err = engine.NewDense(ctx, p.cfg, engine.DenseRun{
		Colors: p.state.Colors, Steps: p.steps, Moved: p.watch.nodes, From: p.watch.from,
		P: p.opts.P, Coins: p.coins, Ties: p.ties, RandomTies: p.opts.Tie == TieRandom,
	})
	if err != nil {
		return err
	}
	p.state.Conflicts = p.dense.Conflicts()
	return nil
}

func (p *concurrent) sparseStep() error {
	p.nodes = p.state.Switchable.AppendSorted(p.nodes[:0])
	if p.opts.P < 1 {
		if p.opts.P*float64(len(p.nodes)) < idleBelow {
			found := p.skipIdle(p.nodes)
			if !found {
				return nil
			}
		}
		coins := p.coins.Sub(uint64(p.steps))
		p.nodes = slices.DeleteFunc(p.nodes, func(v graph.Node) bool { return !dice.Chance(coins.At(uint64(v)), p.opts.P) })
	}
	p.colors = p.colors[:0]
	byChance := false
	for _, v := range p.nodes {
		c, tied, err := p.target(v)
		if err != nil {
			return err
		}
		p.colors, byChance = append(p.colors, c), byChance || tied
	}
	p.randomTie = p.randomTie || byChance
	if p.opts.P == 1 && p.watch.closes(p.nodes, p.colors, p.state.Colors, byChance) {
		p.outcome = Cycle
	}
	return p.switchAll(p.nodes, p.colors)
}

func (p *concurrent) denseStep() error {
	step, err := p.dense.Step(p.ctx)
	if err != nil {
		return err
	}
	p.steps++
	p.switches += int64(step.Switched)
	p.state.Conflicts = p.dense.Conflicts()
	if p.cfg.Graph.Order() > longPass {
		p.pollAt = 0
	}
	if step.Undone && !step.RandomTie && !p.denseTie {
		p.outcome = Cycle
	}
	p.denseTie, p.randomTie = step.RandomTie, p.randomTie || step.RandomTie
	if p.opts.Observer == nil || step.Switched == 0 {
		return nil
	}
	p.nodes, p.colors = p.dense.AppendMoved(p.nodes[:0]), p.colors[:0]
	for _, v := range p.nodes {
		p.colors = append(p.colors, p.dense.Color(v))
	}
	return p.observeDense()
}

func (p *concurrent) observeDense() error {
	if p.opts.Observer == nil {
		return nil
	}
	return p.opts.Observer(Step{p.steps, p.nodes, p.colors, p.dense.Conflicts(), p.dense.Switchable()})
}

func (p *concurrent) pause() memo {
	if p.dense == nil {
		return memo{p.watch.nodes, p.watch.from, p.record}
	}
	p.dense.CopyColors(p.state.Colors)
	p.watch = cycleWatch{p.watch.nodes[:0], p.watch.from[:0]}
	goesOn := p.outcome == "" || p.outcome == Limit
	if goesOn && (p.opts.P == 1 && !p.denseTie || p.savesLastDenseStep()) {
		p.watch.nodes = p.dense.AppendMoved(p.watch.nodes)
		for _, v := range p.watch.nodes {
			p.watch.from = append(p.watch.from, p.dense.ColorLeft(v))
		}
	}
	return memo{p.watch.nodes, p.watch.from, p.record}
}
