package sim

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/component"
	"github.com/mpgraph/mpgraph/sim/internal/proof"
)

// verdict says whether the proof holds for the graph as a whole.
type verdict uint8

const (
	untried verdict = iota // or cut short by MaxSteps, or proved only component by component
	proved
	notProved
)

// prove opens a run of models A to D by trying the proof. The proof's own run is
// a schedule of each of those models, its rounds taken node by node in A and B.
// So if it holds and nobody wants to watch, the run is over.
func (r *run) prove() error { return r.proveWithin(r.limit()) }

// proveWithin is prove for a proof that gives up after so many steps.
func (r *run) proveWithin(limit int64) error {
	from := r.opts.Resume
	if from != nil && !from.proving {
		r.verdict = from.verdict
		if r.verdict != untried {
			return nil
		}
		from = nil
	}
	a := attempt{run: r, limit: limit}
	err := a.prove(from)
	switch {
	case err != nil:
		return err
	case a.flaw != nil:
		r.verdict = notProved
		return nil
	case !a.holds:
		return nil
	case a.byComponents:
		r.optimal = true // so that a run that is watched is the strategy's, as without a proof
	default:
		r.verdict = proved
	}
	if r.opts.Observer == nil && r.steps <= r.limit() {
		r.outcome = Stable
	}
	return nil
}

// attempt is an attempt at the proof. It counts its steps in the run, and leaves
// the run's colours where it ends.
type attempt struct {
	*run
	limit int64                 // the most steps to make
	fixed func(graph.Node) bool // reports the nodes that must not switch; may be nil

	holds        bool // whether the proof came to its end
	byComponents bool // whether it took the components one by one
	flaw         *proof.Flaw
	round        []graph.Node // the switchable nodes at the flaw
	unstable     []bool       // by node: whether it was switchable at first
}

// prove tries the proof on the whole graph, from a checkpoint or from the start,
// and then on each component if that may help.
func (a *attempt) prove(from *Checkpoint) error {
	err := a.proveWhole(from)
	if err != nil || a.flaw == nil || a.flaw.Local() {
		return err
	}
	conflicts := a.conflictsStart
	err = a.proveComponents()
	if err != nil && a.ctx.Err() != nil {
		// Between the components there is no state that a run could resume from.
		a.rewind(nil)
		a.conflictsStart, a.state.Conflicts = conflicts, conflicts
		return a.poll(nil)
	}
	return err
}

func (a *attempt) proveWhole(from *Checkpoint) error {
	a.rewind(from)
	p, err := proof.New(a.ctx, a.cfg, a.state.Colors)
	if err != nil {
		return err
	}
	if from == nil {
		a.conflictsStart = p.Conflicts
	}
	a.unstable = make([]bool, len(a.state.Colors))
	for _, v := range p.Round {
		a.unstable[v] = true
	}
	for a.state.Conflicts = p.Conflicts; len(p.Round) > 0; a.state.Conflicts = p.Conflicts {
		// A cut has no past, so there the colours are all that a checkpoint needs.
		if a.pollDue() && (p.AtCut || a.opts.Save == nil) {
			if err := a.poll(nil); err != nil {
				return err
			}
		}
		switches, steps := int64(len(p.Round)), int64(1)
		if a.opts.Model.Sequential() {
			steps = switches
		}
		if steps > a.limit-a.steps {
			return nil
		}
		a.flaw = a.findFixed(p.Round)
		if a.flaw == nil {
			a.flaw, err = p.Step()
		}
		if a.flaw != nil || err != nil {
			a.round = p.Round
			return err
		}
		a.steps += steps
		a.switches += switches
	}
	a.holds = true
	return nil
}

func (a *attempt) findFixed(round []graph.Node) *proof.Flaw {
	for i := 0; a.fixed != nil && i < len(round); i++ {
		if a.fixed(round[i]) {
			return &proof.Flaw{Kind: proof.Fixed, Node: round[i]}
		}
	}
	return nil
}

// proveComponents follows a proof of the whole graph that has failed. Components
// do not affect each other, but the switches of one keep another from having
// cuts, and each may have its own two colours in play.
func (a *attempt) proveComponents() error {
	components, err := component.Containing(a.ctx, a.cfg.Graph, a.unstable)
	if err != nil || components.Len() == 1 && a.flaw.Kind != proof.ManyColors {
		return err
	}
	whole, wholeFlaw := a.tally, *a.flaw
	a.rewind(nil)
	a.conflictsStart, a.state.Conflicts = whole.conflictsStart, whole.conflictsStart
	for c := range components.All() {
		if c.Order() == a.cfg.Graph.Order() {
			a.tally = whole
			return nil
		}
		part := attempt{run: a.onComponent(c), limit: a.limit}
		if a.opts.Model.Sequential() {
			part.limit -= a.steps
		}
		if a.fixed != nil {
			part.fixed = func(v graph.Node) bool { return a.fixed(c.Nodes[v]) }
		}
		err := part.proveWhole(nil)
		switch {
		case err != nil:
			return err
		case part.flaw != nil:
			flaw := proof.Flaw{Kind: part.flaw.Kind, Node: c.Nodes[part.flaw.Node]}
			if flaw == wholeFlaw && part.steps == whole.steps {
				a.tally = whole
				return nil
			}
			for i, v := range part.round {
				part.round[i] = c.Nodes[v]
			}
			a.flaw, a.round, a.tally = &flaw, part.round, part.tally
			return nil
		case !part.holds:
			a.flaw = nil
			return nil
		}
		a.include(c, part.run)
	}
	a.flaw, a.holds, a.byComponents = nil, true, true
	return nil
}

// onComponent returns a run from the same start on one component. It has no
// limit on steps, no observer and no checkpoints.
func (r *run) onComponent(c *component.Graph) *run {
	start := &Coloring{Palette: r.opts.Start.Palette, Colors: make([]Color, c.Order())}
	for i, v := range c.Nodes {
		start.Colors[i] = r.opts.Start.Colors[v]
	}
	part := &run{ctx: r.ctx, opts: r.opts, cfg: r.cfg}
	part.opts.Start, part.opts.MaxSteps, part.opts.Observer, part.opts.Save, part.opts.Resume = start, 0, nil, nil, nil
	if progress := r.opts.Progress; progress != nil {
		part.opts.Progress = func(steps int64) { progress(r.steps + steps) }
	}
	part.cfg.Graph, part.cfg.Rule, part.cfg.Basic = c, r.cfg.Rule.Restrict(c, c.Nodes), r.opts.Rule.MemoryNeeded(c.Order(), r.opts.Model)
	part.cfg.Spare = max(0, r.cfg.Spare-component.NodeBytes*formats.Bytes(r.cfg.Graph.Order())+r.cfg.Basic-part.cfg.Basic)
	return part
}

// include adds the finished run on a component to r. Single switches follow
// each other, and concurrent steps run side by side.
func (r *run) include(c *component.Graph, part *run) {
	if r.opts.Model.Sequential() {
		r.steps += part.steps
	} else {
		r.steps = max(r.steps, part.steps)
	}
	r.switches += part.switches
	r.state.Conflicts += part.state.Conflicts - part.conflictsStart
	for i, v := range c.Nodes {
		r.state.Colors[v] = part.state.Colors[i]
	}
}
