package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
)

// Defaults for the fields of [Options] that are left at zero.
const (
	DefaultP         = 0.5
	DefaultMaxStates = 1 << 22
	DefaultSaveEvery = time.Minute
)

// Patience is how many steps with switches a concurrent run that depends on
// chance may make without reaching fewer conflicts than ever before. Such a run
// need not end, so unless [Options.MaxSteps] is set it then stops at [Limit].
//
// Under any other [Rule] than the default, such a run is checked once in so many
// steps with switches, and so is model F under a rule that is closed or switches on
// ties. It stops unless the weight of its conflicts has come further in the rule's
// direction than at all earlier checks.
const Patience = 100_000

// Options describe a run. The zero value asks for model B under the minority
// rule, from the graph's own colours.
type Options struct {
	Model Model
	Seed  uint64  // decides all that is random
	P     float64 // the probability of model G, above 0 and at most 1
	Tie   Tie
	Rule  Rule
	// Resolved may hold Rule as resolved for the graph, for runs to share.
	Resolved *ResolvedRule
	// Start is the starting colouring; it is not changed. If nil, it is what
	// [Start] returns for Seed.
	Start *Coloring

	MaxSteps  int64 // stop after this many steps; 0 for no limit
	MaxStates int   // the most colourings that [Exact] visits in one component
	// Memory bounds what a run allocates; 0 for no bound. See [MemoryNeeded].
	Memory  formats.Bytes
	Workers int // cores for the dense steps of E and G; 0 for all

	// Observer is called once before the first step, with no nodes, and then
	// after each step in which a node switched. It must not keep or change the
	// slices. An error from it ends the run.
	Observer func(Step) error
	// Progress is called often, with the steps made so far. The count starts
	// anew when a strategy takes over from the proof.
	Progress func(steps int64)

	// Save is called with a checkpoint every SaveEvery, and when the run is
	// cancelled or reaches MaxSteps. Only [Run] uses these three.
	Save      func(*Checkpoint) error
	SaveEvery time.Duration
	// Resume continues from a checkpoint of the same graph and settings.
	Resume *Checkpoint
}

// MemoryNeeded returns the least [Options.Memory] for a model on so many nodes.
// More than that lets graphs with long runs of neighbours go faster. If more than
// two colours are in play, each node with at least as many neighbours as there
// are colours takes 4 bytes a colour on top.
func MemoryNeeded(nodes int, model Model) formats.Bytes {
	perNode := formats.Bytes(44)
	if model == Random {
		perNode = 28
	}
	return perNode * formats.Bytes(nodes)
}

// complete checks the options, fills in their defaults, and returns the
// configuration of an engine for them.
func (o *Options) complete(ctx context.Context, g graph.Graph) (cfg engine.Config, err error) {
	o.Model = cmp.Or(o.Model, Benevolent)
	o.Tie = cmp.Or(o.Tie, TieLowest)
	o.P = cmp.Or(o.P, DefaultP)
	o.MaxStates = cmp.Or(o.MaxStates, DefaultMaxStates)
	o.SaveEvery = cmp.Or(o.SaveEvery, DefaultSaveEvery)
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	need, budget := o.Rule.MemoryNeeded(g.Order(), o.Model), cmp.Or(o.Memory, math.MaxInt64)
	switch {
	case modelNames[o.Model] == nil:
		return cfg, fmt.Errorf("unknown model %q", o.Model)
	case o.Tie != TieLowest && o.Tie != TieRandom:
		return cfg, fmt.Errorf("unknown tie rule %q", o.Tie)
	case !(o.P > 0 && o.P <= 1):
		return cfg, fmt.Errorf("p must be above 0 and at most 1, not %v", o.P)
	case o.MaxSteps < 0 || o.MaxStates < 0:
		return cfg, errors.New("a limit on steps or states cannot be negative")
	case need > budget:
		return cfg, &formats.MemoryError{What: fmt.Sprintf("simulating %d nodes", g.Order()), Need: need, Budget: budget}
	}
	if o.Model != ConcurrentRandom {
		o.P = 1
	}
	if o.Start == nil {
		o.Start, _, err = Start(g, StartOptions{Seed: o.Seed})
		if err != nil {
			return cfg, err
		}
	}
	if err := cmp.Or(o.Rule.Check(o.Model), o.Start.check(g)); err != nil {
		return cfg, err
	}
	cfg = engine.Config{Graph: g, Palette: len(o.Start.Palette), Basic: need, Spare: budget - need, Workers: o.Workers}
	cfg.Rule, err = o.resolveRule(ctx, g)
	return cfg, err
}
