package sim

import (
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// sequential is what the processes that switch one node a step share.
type sequential struct {
	*run
	node  [1]graph.Node
	color [1]Color
}

func (s *sequential) stable() bool { return s.state.Switchable.Len() == 0 }

func (s *sequential) switchOne(v graph.Node) error {
	c, byChance, err := s.target(v)
	if err != nil {
		return err
	}
	if err := s.engine.Recolor(v, c); err != nil {
		return err
	}
	s.node[0], s.color[0] = v, c
	s.randomTie = s.randomTie || byChance
	return s.count(s.node[:], s.color[:])
}

// random is model F. Where all schedules are proved alike it also serves A and
// B, and then always takes the newest switchable node, whatever the seed.
type random struct {
	sequential
	picks  dice.Dice
	record record // kept only under a rule that may not end
}

func newRandom(r *run, saved *memo) (process, error) {
	p := &random{sequential: sequential{run: r}, picks: dice.New(r.opts.Seed, dice.Schedule)}
	if r.cfg.Rule.Spec().MayNotEnd() {
		p.record = newRecord()
	}
	if saved != nil {
		if !r.state.Switchable.Reorder(saved.nodes) || saved.record.since < 0 || saved.record.since >= Patience {
			return nil, errInconsistent
		}
		p.record = saved.record
	}
	return p, nil
}

func (p *random) step() error {
	if list := p.state.Switchable.List(); p.verdict == proved {
		return p.switchOne(list[len(list)-1])
	}
	before, steps, mayNotEnd := p.steps, p.pollEvery()/2, p.cfg.Rule.Spec().MayNotEnd()
	if mayNotEnd {
		steps = pollInterval / 2 // the conflicts are looked at after so many, which decides the result
	}
	if err := p.advance(max(min(steps, Patience-p.record.since), 1)); err != nil || !mayNotEnd {
		return err
	}
	stalled, err := p.outOfPatience(&p.record, p.steps-before, p.pause)
	if stalled && p.opts.MaxSteps == 0 && !p.stable() {
		p.outcome = Limit
	}
	return err
}

// advance makes one step, or up to so many if the engine can make them faster.
func (p *random) advance(most int64) (err error) {
	fast, ok := p.engine.(engine.RandomStepper)
	if !ok || p.opts.Observer != nil || p.opts.Tie == TieRandom && p.cfg.Palette > 2 {
		return p.switchOne(p.state.Switchable.Pick(p.picks, p.steps))
	}
	p.steps, err = fast.RandomSteps(p.picks, p.steps, min(p.steps+most, p.limit()))
	p.switches = p.steps
	return err
}

func (p *random) pause() memo { return memo{nodes: p.state.Switchable.List(), record: p.record} }
