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
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

type sweepFlags struct {
	input  graphInput
	study  sweep.Study
	rules  sweepRules
	opts   sweep.Options
	output rowOutput
	best   graphOutput

	ownWeights bool    // whether any construction comes with weights
	only       *loaded // the study's one graph, which stays open for --best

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
		Description: `A sweep makes --runs runs for every combination of a graph, a rule, a share, a
model and, in model G, a probability. It writes one row for each run, and prints
a summary of the steps and measures. The rows are the same bytes for any --jobs
and any sharding, and sim repeats a run from the seed in its row.

The parameters of a construction, -p, --lambda and --share take lists and ranges,
as in sqrt:2..40, gnp:100,200:0.1 or --share 0.5..0.6..0.02.

Examples:
  mpgraph sweep sqrt:2..8 --model E,F -o sizes.csv --plot growth.svg
  mpgraph sweep torus:20 --model G -p 0.1..0.9..0.4 --runs 100 -o p.jsonl --plot p.svg
  mpgraph sweep torus:10:weights=sign --measure cut --runs 100 --best best.graphml -o cuts.csv
  mpgraph sweep gnp:99:0.1:seed=1..20 --pool --rule majority --share 0.5,0.6 --measure magnetization -o m.csv
  mpgraph sweep torus:20:20 --rule minority,majority --paired --runs 100 -o rules.csv
  mpgraph sweep gnp:12:0.3 --model A,B --exact --paired --runs 10 -o optima.csv
  mpgraph sweep grid:30:30 --runs 100 --shard 1/2 -o part1.csv
  mpgraph sweep grid:30:30 --runs 100 --shard 2/2 -o part2.csv`,
		Flags: slices.Concat(
			group("the study",
				listOption("model", "simulate these `MODELS`, separated by commas (default: F)", &f.study.Models, sim.ParseModel).oneOf(modelLetters...),
				numbersOption("p", fmt.Sprintf("in model G, use these `PROBABILITIES` (default: %v)", sim.DefaultP), &f.study.P, probability),
				option("runs", "make `N` runs of each combination (default: 1)", &f.study.Runs, atLeast(1)),
				option("seed", "derive the seed of each run from `N` (default: 1)", &f.study.Seed, parseSeed),
				toggle("paired", "give all rules, models and probabilities the same starting colours", &f.study.Paired),
				numbersOption("share", "start with exactly these `SHARES` of the nodes white, chosen at random", &f.study.Shares, parseShare),
				initFlag(&f.study.Init), colorsFlag(&f.study.Colors), tieFlag(&f.study.Tie), maxStepsFlag(&f.study.MaxSteps)),
			group("the rules", f.rules.flags()...),
			group("tighter bounds in models A to D",
				toggle("exact", "search for the true optimum of each run", &f.study.Exact),
				option("max-states", "let --exact visit `N` colourings of a component (default: "+grouped(sim.DefaultMaxStates)+")", &f.study.MaxStates, atLeast(1)),
				option("tries", "take the best of the greedy run and `N` randomized ones", &f.study.Tries, atLeast(1))),
			group("cores and machines",
				option("jobs j", "use `N` cores (default: all)", &f.opts.Jobs, atLeast(1)),
				option("shard", "make only part `I/N` of the runs, counted from 1; merge joins the parts", &f.opts.Shard, sweep.ParseShard)),
			group("output", append(f.output.flags(),
				listOption("measure", "add these `MEASURES` of the final colours: "+listOf(measureNames), &f.study.Measures, sweep.ParseMeasure).oneOf(texts(measureNames)...),
				option("best", "write the final graph of the run with the greatest cut to `FILE`", &f.best.Path, outputPath),
				toggle("timings", "add each run's seconds to its row", &f.opts.Timings))...),
			f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

var measureNames = []sweep.Measure{sweep.Cut, sweep.Conflicts, sweep.Magnetization, sweep.Shares}

// numbersOption is listOption for numbers, among which there may be ranges.
func numbersOption(name, usage string, dst *[]float64, parse func(string) (float64, error)) *valueFlag {
	return newFlag(name, usage, func(list string) (err error) {
		for item := range strings.SplitSeq(list, ",") {
			numbers := []string{strings.TrimSpace(item)}
			if strings.Contains(item, "..") {
				if numbers, err = build.Range(numbers[0]); err != nil {
					return err
				}
			}
			for _, number := range numbers {
				x, err := parse(number)
				if err != nil {
					return err
				}
				*dst = append(*dst, x)
			}
		}
		return nil
	})
}

// sweepRules holds the flags whose combinations are the rules of a study.
type sweepRules struct {
	kinds      []sim.Rule
	lambdas    []float64
	nodeWeight string
	closed     bool
	onTie      bool
}

func (r *sweepRules) flags() []cli.Flag {
	return []cli.Flag{
		listOption("rule", "compare these `RULES`: "+strings.Join(ruleKinds, ", ")+" (default: minority)", &r.kinds, parseRuleKind).oneOf(ruleKinds...),
		numbersOption("lambda", "switch only for a gain of at least these `SHARES` of the neighbours' whole weight (default: 0)", &r.lambdas, parseLambda),
		nodeWeightFlag(&r.nodeWeight), closedFlag(&r.closed),
		option("on-tie", onTieUsage, &r.onTie, parseOnTie).oneOf("stay", "switch"),
	}
}

// list returns each combination once, with the given edge weights.
func (r *sweepRules) list(weight string) (rules []sim.Rule) {
	seen := map[sim.Rule]bool{}
	for _, rule := range orZero(r.kinds) {
		for _, lambda := range orZero(r.lambdas) {
			rule.Lambda, rule.Weight, rule.NodeWeight, rule.Closed = lambda, weight, r.nodeWeight, rule.Closed || r.closed
			rule.SwitchOnTie = r.onTie
			if !seen[rule] {
				rules, seen[rule] = append(rules, rule), true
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
	use := overwrite.Use{Options: f.input.opts, Graphs: c.Args().Slice(), Recolors: true, Apart: true}
	if err := f.output.check(c.Context, use, &f.best); err != nil {
		return err
	}
	for _, path := range c.Args().Slice() {
		if err := f.addGraphs(c.Context, path); err != nil {
			return err
		}
	}
	if err := f.checkBest(); err != nil {
		return err
	}
	defer func() {
		if f.only != nil {
			f.only.close()
		}
	}()
	f.output.tightened, f.output.alsoTo = f.study.Tries > 0, f.best.Path
	summary, err := f.output.write(f.opts.Timings, func(emit func(sweep.Row) error) error {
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
	if err != nil {
		return err
	}
	if f.best.Path != "" {
		err = f.writeBest(c.Context, summary.Best)
	}
	return cmp.Or(f.output.report(summary), err) // which is worth having either way
}

// checkBest makes sure that --best can be served, once the graphs are listed.
func (f *sweepFlags) checkBest() error {
	if f.best.Path == "" {
		return nil
	}
	f.study.Measures = append(f.study.Measures, sweep.Cut)
	readOnce := func(g sweep.Subject) bool { return files.IsStream(g.Name) && !files.IsFolder(g.Name) }
	switch {
	case f.best.Path == files.Standard && (f.output.path == files.Standard || f.output.path == "" && !f.output.json):
		return usagef("--best and the rows cannot both go to standard output; name a file with -o")
	case len(f.study.Graphs) > 1 && slices.ContainsFunc(f.study.Graphs, readOnce):
		return usagef("among several graphs, --best reads the best one again, so none can come from a pipe")
	case f.opts.Shard.Runs(f.study.Total()) == 0:
		return usagef("the shard has no runs, so there is none for --best")
	}
	return nil
}

// writeBest makes a run again, as rows do not keep their colours, and writes its graph.
func (f *sweepFlags) writeBest(ctx context.Context, best sweep.Row) (err error) {
	if f.only == nil {
		if f.only, err = f.input.open(ctx, best.Graph, f.runsNeed); err != nil {
			return err
		}
	}
	in := f.only
	res, err := f.study.Repeat(ctx, in.Graph, best, f.runsNeed(in.Order())+in.plan.Spare())
	if err != nil {
		return in.plan.Explain(err)
	}
	in.Graph = res.Final.Apply(in.Graph)
	_, err = writeGraph(ctx, in, &f.best, f.input.opts.Strict)
	return err
}

// check refuses flags that do not go together.
func (f *sweepFlags) check() error {
	s := &f.study
	if s.Shares != nil {
		slices.Sort(s.Shares)
		s.Shares = slices.Compact(s.Shares) // ranges may meet
		var err error
		if s.Init, err = initWithShare(s.Init); err != nil {
			return usagef("--share: %w", err)
		}
	}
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
