package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
)

var modelLetters = []string{"A", "B", "C", "D", "E", "F", "G"}

const modelHelp = `Models, by who switches in a step:
  A  adversarial        one node, chosen to make the run long
  B  benevolent         one node, chosen to make the run short
  C  independent        any independent set, chosen to make the run short
  D  free               any set, chosen to make the run short
  E  synchronous        every switchable node
  F  random             one node, uniformly at random
  G  concurrent-random  each switchable node with probability p`

// process holds the flags that describe one run.
type process struct {
	start
	rule     ruleFlags
	opts     sim.Options
	exact    bool
	tries    int
	schedule schedule
}

func (p *process) flags() []cli.Flag {
	model := group("the model",
		option("model", "simulate this `MODEL`: a letter from A to G, or its name (default: B)", &p.opts.Model, sim.ParseModel).oneOf(modelLetters...),
		option("p", fmt.Sprintf("in model G, switch with probability `P` (default: %v)", sim.DefaultP), &p.opts.P, probability),
		maxStepsFlag(&p.opts.MaxSteps),
		option("tries", "tighten the bound of model A, B, C or D with `N` randomized runs", &p.tries, atLeast(1)),
		toggle("exact", "search for the true optimum of model A, B, C or D", &p.exact),
		option("max-states", "let --exact visit `N` colourings of a component (default: "+grouped(sim.DefaultMaxStates)+")", &p.opts.MaxStates, atLeast(1)),
		option("schedule", "take the steps from `FILE`: a trace, or a list of node names", &p.schedule.path, text),
	)
	rule := group("the rule", append(p.rule.flags(), tieFlag(&p.opts.Tie))...)
	return slices.Concat(model, rule, group("starting colours", p.start.flags()...))
}

// prepare settles the model and refuses flags that do not go together. The
// caller must close the schedule.
func (p *process) prepare(ctx context.Context) error {
	switch {
	case p.exact && p.schedule.path != "":
		return usagef("--exact finds a schedule and --schedule gives one; use one of them")
	case p.tries > 0 && p.schedule.path != "":
		return usagef("--tries finds a schedule and --schedule gives one; use one of them")
	case p.tries > 0 && p.exact:
		return usagef("--exact finds the optimum, which --tries cannot improve; use one of them")
	}
	pGiven := p.opts.P != 0
	if err := p.schedule.open(ctx, p); err != nil {
		return err
	}
	p.opts.Model = cmp.Or(p.opts.Model, sim.Benevolent)
	switch {
	case pGiven && p.opts.Model != sim.ConcurrentRandom:
		return usagef("-p belongs to model G; add --model G")
	case p.exact && !p.opts.Model.Played():
		return usagef("--exact is for models A to D, in which a player chooses; model %s has no optimum", p.opts.Model)
	case p.tries > 0 && !p.opts.Model.Played():
		return usagef("--tries is for models A to D, in which a player chooses; for many runs of model %s, see 'mpgraph sweep --help'", p.opts.Model)
	case p.opts.MaxStates != 0 && !p.exact:
		return usagef("--max-states belongs to --exact")
	}
	return checkEnds(p.rule.Rule, p.opts.Model)
}

// begin colours the graph, and gives the run its share of the memory.
func (p *process) begin(ctx context.Context, in *loaded) (err error) {
	began := time.Now()
	p.opts.Resolved, err = p.rule.resolve(ctx, in)
	if err != nil {
		return err
	}
	in.seconds += secondsSince(began) // making whole numbers of the weights ends their reading
	p.opts.Rule = p.rule.Rule
	p.randomTies = p.opts.Tie == sim.TieRandom
	p.opts.Start, err = p.coloring(in, p.drawsSteps())
	if err != nil {
		return err
	}
	if p.schedule.path == "" {
		tellOfTies(p.opts.Tie, p.opts.Start)
	}
	p.opts.Seed, p.opts.Memory = p.Seed, in.plan.ForRun(p.opts.Start, p.need)
	return nil
}

// drawsSteps reports whether chance decides who switches.
func (p *process) drawsSteps() bool {
	model := p.opts.Model
	return p.schedule.path == "" && (p.tries > 0 || model == sim.Random || model == sim.ConcurrentRandom && p.opts.P != 1)
}

// need returns the memory that a run takes beside the graph.
func (p *process) need(nodes int) formats.Bytes { return p.rule.MemoryNeeded(nodes, p.opts.Model) }

// advice says which flags tighten the bound of a result. It is empty if none do.
func (p *process) advice(res sim.Result) string {
	switch {
	case res.Bound != sim.BoundLower && res.Bound != sim.BoundUpper:
		return ""
	case res.Outcome == sim.Limit && res.Steps == p.opts.MaxSteps:
		return "a higher --max-steps tightens it"
	case res.Outcome == sim.Limit || !res.Model.Played():
		return ""
	case p.tries > 0:
		return "more --tries may tighten it, and --exact finds the optimum on small graphs"
	}
	return "--tries N tightens it, and --exact finds the optimum on small graphs"
}

// title names the run in a picture.
func (p *process) title(in *loaded) string {
	title := fmt.Sprintf("%s, model %s", in.name, p.opts.Model)
	if rule := describeRule(p.opts.Rule); rule != "" {
		title += ", " + rule
	}
	return title
}

// slowP is the probability below which a switch of model G takes a millisecond.
const slowP = 1e-6

// run makes the run. If it is interrupted, the result so far comes with the error.
func (p *process) run(ctx context.Context, in *loaded) (res sim.Result, err error) {
	if p.drawsSteps() && p.opts.Model == sim.ConcurrentRandom && cmp.Or(p.opts.P, sim.DefaultP) < slowP && p.opts.MaxSteps == 0 {
		notice("with -p %v nobody switches in most steps, and each switch takes about %.3g random draws, so this can take long; "+
			"--model F is nearly the same process without the idle steps", p.opts.P, 1/p.opts.P)
	}
	unit, total := "steps", p.opts.MaxSteps
	if p.tries > 0 {
		unit, total = "steps and tries", 0
	}
	m := startMeter("simulating", unit)
	defer m.stop()
	p.opts.Progress = func(done int64) { m.update(done, total) }
	switch {
	case p.schedule.path != "":
		res, err = p.schedule.replay(ctx, in, p.opts)
	case p.exact:
		res, err = sim.Exact(ctx, in.Graph, p.opts)
	case p.tries > 0:
		res, err = sim.BestOf(ctx, in.Graph, p.tries, p.opts)
	default:
		res, err = sim.Run(ctx, in.Graph, p.opts)
	}
	if errors.Is(err, sim.ErrBudget) {
		err = fmt.Errorf("%w; raise that limit (--max-states, --memory), or give --tries N in place of --exact for a bound", err)
	}
	return res, in.plan.Explain(err)
}

// watch adds an observer to the run.
func (p *process) watch(observe func(sim.Step) error) {
	earlier := p.opts.Observer
	p.opts.Observer = observe
	if earlier != nil {
		p.opts.Observer = func(step sim.Step) error { return cmp.Or(earlier(step), observe(step)) }
	}
}
