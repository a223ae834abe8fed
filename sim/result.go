package sim

import "github.com/mpgraph/mpgraph/formats/graph"

// Result describes a run.
type Result struct {
	Model          Model
	Steps          int64 // in model G, also those in which nobody switched
	Switches       int64
	Outcome        Outcome
	Period         int // of the cycle, if that is the outcome
	Bound          Bound
	ConflictsStart int64 // edges whose ends have the same colour
	ConflictsEnd   int64
	Final          *Coloring
	// Rounded says that the run is that of rounded weights. Its Bound holds for those,
	// and says nothing of the weights that were given.
	Rounded bool
}

// Outcome says how a run ended.
type Outcome string

// The outcomes.
const (
	Stable Outcome = "stable" // no node is switchable
	Cycle  Outcome = "cycle"  // the last step restored an earlier colouring, and would do so for ever
	Limit  Outcome = "limit"  // the run was stopped before either
)

// Bound says how the steps of a run relate to the model's stabilization time.
type Bound string

// The bounds.
const (
	BoundExact  Bound = "exact"
	BoundLower  Bound = "lower"  // the true time is at least this
	BoundUpper  Bound = "upper"  // the true time is at most this
	BoundSample Bound = "sample" // one run among many, which bounds nothing
)

// Step describes one step of a run.
type Step struct {
	Number int64        // from 1
	Nodes  []graph.Node // those that switched
	Colors []Color      // the new colour of each

	Conflicts  int64 // after the step
	Switchable int   // how many nodes are switchable after the step
}

// bound says what the steps made so far are worth.
func (r *run) bound() Bound {
	model, ended := r.opts.Model, r.outcome != Limit
	switch {
	case r.randomTie || model == Random || model == ConcurrentRandom:
		return BoundSample
	case ended && (r.verdict == proved || r.optimal || model == Synchronous):
		return BoundExact
	case model == Adversarial || model == Synchronous:
		return BoundLower
	case ended:
		return BoundUpper
	}
	return BoundSample
}

func (r *run) result() Result {
	res := Result{
		Model: r.opts.Model, Steps: r.steps, Switches: r.switches, Outcome: r.outcome, Bound: r.bound(),
		ConflictsStart: r.conflictsStart, ConflictsEnd: r.state.Conflicts,
		Final: &Coloring{Palette: r.opts.Start.Palette, Colors: r.state.Colors}, Rounded: r.cfg.Rule.Rounded(),
	}
	if r.outcome == Cycle {
		res.Period = 2 // see cycleWatch
	}
	return res
}
