package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

type sweepFlags struct {
	input  graphInput
	study  sweep.Study
	rules  sweepRules
	opts   sweep.Options
	output rowOutput

	// largeGraph is closed once the last large graph that was opened is released.
	largeGraph chan struct{}
}

func sweepCommand() *cli.Command {
	// The seed is fixed so that shards started apart belong to one study.
	f := sweepFlags{study: sweep.Study{Runs: 1, Seed: 1}}
	return &cli.Command{
		Name:      "sweep",
		Usage:     "simulate many seeds, models, rules and graphs on all cores",
		UsageText: "mpgraph sweep [FLAGS] GRAPH...",
		Description: `A sweep makes --runs runs for every combination of a graph, a rule, a model and,
in model G, a probability. It writes one row for each run, and prints a summary
of the steps. The rows are the same bytes for any --jobs and any sharding, and
sim repeats a run from the seed in its row. A construction may hold a range, as
in sqrt:2..40.

Examples:
  mpgraph sweep sqrt:2..8 --model E,F -o sizes.csv
  mpgraph sweep torus:20:20 --model G -p 0.1,0.5 --runs 100 -o p.jsonl --plot p.svg
  mpgraph sweep torus:20:20 --rule minority,majority --paired --runs 100 -o rules.csv
  mpgraph sweep gnp:12:0.3 --model A,B --exact --paired --runs 10 -o optima.csv
  mpgraph sweep grid:30:30 --runs 100 --shard 1/2 -o part1.csv
  mpgraph sweep grid:30:30 --runs 100 --shard 2/2 -o part2.csv`,
		Flags: slices.Concat(
			group("the study",
				listOption("model", "simulate these `MODELS`, separated by commas (default: F)", &f.study.Models, sim.ParseModel).oneOf(modelLetters...),
				listOption("p", fmt.Sprintf("in model G, use these `PROBABILITIES` (default: %v)", sim.DefaultP), &f.study.P, probability),
				option("runs", "make `N` runs of each combination (default: 1)", &f.study.Runs, atLeast(1)),
				option("seed", "derive the seed of each run from `N` (default: 1)", &f.study.Seed, parseSeed),
				toggle("paired", "give all rules, models and probabilities the same starting colours", &f.study.Paired),
				initFlag(&f.study.Init), colorsFlag(&f.study.Colors), tieFlag(&f.study.Tie), maxStepsFlag(&f.study.MaxSteps)),
			group("the rules", f.rules.flags()...),
			group("tighter bounds in models A to D",
				toggle("exact", "search for the true optimum of each run", &f.study.Exact),
				option("max-states", "let --exact visit `N` colourings of a component (default: "+grouped(sim.DefaultMaxStates)+")", &f.study.MaxStates, atLeast(1)),
				option("tries", "take the best of the greedy run and `N` randomized ones", &f.study.Tries, atLeast(1))),
			group("cores and machines",
				option("jobs j", "use `N` cores (default: all)", &f.opts.Jobs, atLeast(1)),
				option("shard", "make only part `I/N` of the runs, counted from 1; merge joins the parts", &f.opts.Shard, sweep.ParseShard)),
			group("output", append(f.output.flags(), toggle("timings", "add each run's seconds to its row", &f.opts.Timings))...),
			f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

// sweepRules holds the flags whose combinations are the rules of a study.
type sweepRules struct {
	kinds      []sim.Rule
	lambdas    []float64
	nodeWeight string
	closed     bool
}

func (r *sweepRules) flags() []cli.Flag {
	return []cli.Flag{
		listOption("rule", "compare these `RULES`: "+strings.Join(ruleKinds, ", ")+" (default: minority)", &r.kinds, parseRuleKind).oneOf(ruleKinds...),
		listOption("lambda", "switch only for a gain of at least these `SHARES` of the neighbours' whole weight (default: 0)", &r.lambdas, parseLambda),
		nodeWeightFlag(&r.nodeWeight), closedFlag(&r.closed),
	}
}

// list returns each combination once, with the given edge weights.
func (r *sweepRules) list(weight string) (rules []sim.Rule) {
	for _, rule := range orZero(r.kinds) {
		for _, lambda := range orZero(r.lambdas) {
			rule.Lambda, rule.Weight, rule.NodeWeight, rule.Closed = lambda, weight, r.nodeWeight, rule.Closed || r.closed
			if !slices.Contains(rules, rule) {
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

// orZero returns a list of the zero value in place of an empty one.
func orZero[T any](list []T) []T {
	if len(list) == 0 {
		return make([]T, 1)
	}
	return list
}

func (f *sweepFlags) run(c *cli.Context) error {
	if f.study.Models == nil {
		f.study.Models = []sim.Model{sim.Random}
	}
	f.study.Rules = f.rules.list(f.input.opts.Weight)
	f.opts.Jobs = cmp.Or(f.opts.Jobs, runtime.GOMAXPROCS(0))
	if c.NArg() == 0 {
		return usagef("sweep needs graphs: files, or constructions such as sqrt:2..40")
	}
	if err := f.check(); err != nil {
		return err
	}
	if err := f.output.check(c.Context, overwrite.Use{Options: f.input.opts, Graphs: c.Args().Slice()}); err != nil {
		return err
	}
	for _, path := range c.Args().Slice() {
		if err := f.addGraphs(path); err != nil {
			return err
		}
	}
	f.output.tightened = f.study.Tries > 0
	err := f.output.write(f.opts.Timings, func(emit func(sweep.Row) error) error {
		done, total := int64(0), int64(f.opts.Shard.Runs(f.study.Total()))
		m := &meter{stop: func() {}}
		if f.output.path != files.Standard || !isTerminal(os.Stdout) {
			m = startMeter("sweeping", "runs")
		}
		defer m.stop()
		return sweep.Run(c.Context, f.study, f.opts, func(row sweep.Row) error {
			done++
			m.update(done, total)
			return emit(row)
		})
	})
	if errors.Is(err, sim.ErrBudget) {
		return fmt.Errorf("%w; raise that limit (--max-states, --memory), or use --tries for a bound", err)
	}
	return err
}

// check refuses flags that do not go together.
func (f *sweepFlags) check() error {
	s := &f.study
	switch {
	case s.P != nil && !slices.Contains(s.Models, sim.ConcurrentRandom):
		return usagef("-p belongs to model G; add it to --model")
	case s.Exact && s.Tries > 0:
		return usagef("--exact finds the optimum and --tries a bound on it; use one of them")
	case (s.Exact || s.Tries > 0) && !slices.ContainsFunc(s.Models, sim.Model.Played):
		return usagef("--exact and --tries are for models A to D, in which a player chooses; add one to --model")
	case s.MaxStates != 0 && !s.Exact:
		return usagef("--max-states belongs to --exact")
	}
	for _, rule := range s.Rules {
		for _, model := range s.Models {
			if err := checkEnds(rule, model); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *sweepFlags) addGraphs(path string) error {
	paths := []string{path}
	digest, err := f.input.digest(path)
	if files.IsConstruction(path) {
		paths, err = build.Expand(path)
	}
	for _, path := range paths {
		var memory formats.Bytes
		f.study.Graphs = append(f.study.Graphs, sweep.Subject{
			Name: path, Digest: digest,
			Open: func(ctx context.Context) (g graph.Graph, release func(), err error) {
				g, memory, release, err = f.open(ctx, path)
				return g, release, err
			},
			Memory: func() formats.Bytes { return memory },
		})
	}
	return err
}

// cellBytes is about what the summary takes for one of its lines.
const cellBytes = 2 * formats.KiB

// runsNeed returns the memory for as many runs as are under way at one time.
func (f *sweepFlags) runsNeed(nodes int) (most formats.Bytes) {
	for _, rule := range f.study.Rules {
		most = max(most, rule.MemoryNeeded(nodes, sim.Benevolent)) // no model needs more
	}
	return formats.Bytes(f.opts.Jobs) * most
}

// open returns a graph, and the memory that its runs may take together.
//
// The runs on small graphs go on while the next graph is opened, which keeps all
// cores busy when there are many graphs. Those on a large one must end first, as
// the budget has room for only one.
func (f *sweepFlags) open(ctx context.Context, path string) (_ graph.Graph, memory formats.Bytes, release func(), err error) {
	if f.largeGraph != nil {
		select {
		case <-f.largeGraph:
		case <-ctx.Done():
			return nil, 0, nil, ctx.Err()
		}
	}
	summary := cellBytes * formats.Bytes(f.study.Total()/f.study.Runs)
	in, err := f.input.open(ctx, path, func(nodes int) formats.Bytes { return summary + f.runsNeed(nodes) })
	if err != nil {
		return nil, 0, nil, err
	}
	memory, err = f.prepare(ctx, in)
	if err != nil {
		in.close()
		return nil, 0, nil, err
	}
	// Each job may hold a small graph, and together they take a sixteenth at most.
	if size := formats.Bytes(graph.Footprint(in.Graph)) + f.runsNeed(in.Order()); in.plan.Disk == nil && size < memory/16/formats.Bytes(f.opts.Jobs) {
		return in.Graph, memory - memory/16, in.close, nil
	}
	released := make(chan struct{})
	f.largeGraph = released
	return in.Graph, memory, func() { in.close(); close(released) }, nil
}

// prepare tells what the user should know of a graph, and returns the memory for its runs.
func (f *sweepFlags) prepare(ctx context.Context, in *loaded) (formats.Bytes, error) {
	if err := in.unpack(ctx); err != nil {
		return 0, err
	}
	start, drawn, err := sim.Start(in.Graph, sim.StartOptions{Init: f.study.Init, Colors: f.study.Colors})
	if err != nil {
		return 0, fmt.Errorf("%s: %w", in.name, err)
	}
	if drawn > 0 && f.study.Init == "" && !in.built {
		notice("%s has %s without a colour; each run draws those from its seed", in.name, counted(drawn, "node"))
	}
	if rule := f.study.Rules[0]; rule.Weight != "" || rule.NodeWeight != "" { // all rules have the same weights
		if _, err := (&ruleFlags{Rule: rule}).resolve(ctx, in); err != nil {
			return 0, err
		}
	}
	return in.plan.ForRun(start, f.runsNeed), nil
}
