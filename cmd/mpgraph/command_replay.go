package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/export/replay"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

type replayFlags struct {
	input   graphInput
	process process
	output  string
	force   bool
}

func replayCommand() *cli.Command {
	var f replayFlags
	return &cli.Command{
		Name:      "replay",
		Usage:     "write a web page that plays a run",
		UsageText: "mpgraph replay [FLAGS] GRAPH [-o FILE.html]",
		Description: `The page plays the run step by step, with the switchable nodes marked and the
curve of conflicts along its slider. It is one file, and works offline in any
browser. The flags choose the run as they do for sim.

Examples:
  mpgraph replay sqrt:4 -o run.html
  mpgraph replay grid:20:20 --model E --seed 1 -o grid.html
  mpgraph replay torus:30:30 --rule majority --model F --seed 1 -o majority.html`,
		Flags:           slices.Concat([]cli.Flag{outputFlag("write the page to `FILE` (default: standard output)", &f.output), forceFlag(&f.force)}, f.process.flags(), f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *replayFlags) run(c *cli.Context) error {
	if f.output == "" && isTerminal(os.Stdout) {
		return usagef("name the page with -o, as in -o run.html")
	}
	p := &f.process
	defer p.schedule.close()
	use := overwrite.Use{Options: f.input.opts, Graphs: c.Args().Slice(), Reads: []string{p.schedule.path}, Writes: []string{f.output}, Force: f.force}
	if err := cmp.Or(use.Check(c.Context), p.prepare(c.Context)); err != nil {
		return err
	}
	if extension := formats.Extension(f.output); !files.IsStream(f.output) && !slices.Contains([]string{"", ".html", ".htm"}, extension) {
		return usagef("replay writes a web page, not %s; end the name in .html, or see 'mpgraph draw --help'", extension)
	}
	p.rule.shareWeight(&f.input, c.Args().First())
	in, err := f.input.openOperand(c, p.need)
	if err != nil {
		return err
	}
	defer in.close()
	// The page gets half of the spare memory, and the run the rest.
	forPage := max(in.plan.Spare()/2, 1)
	in.plan.Reserve += forPage
	if err := p.begin(c.Context, in); err != nil {
		return err
	}
	recorder, err := replay.New(c.Context, in.Graph, p.opts.Start.Palette, p.opts.Start.Colors, p.pageOptions(forPage))
	if refusal, ok := errors.AsType[*formats.MemoryError](err); ok {
		// Name a budget whose half holds the page, with room for ten switches a node.
		const stepsBytes = 64
		refusal.Need = p.need(in.Order()) + 2*(refusal.Need+memory.PerNode(stepsBytes)(in.Order()))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, in.plan.Explain(err))
	}
	p.watch(func(step sim.Step) error {
		err := recorder.Add(step.Number, step.Nodes, step.Colors)
		if _, full := errors.AsType[*formats.MemoryError](err); full {
			return fmt.Errorf("%s: step %d no longer fits in the memory; give a larger --memory, or --max-steps %d or less", in.name, step.Number, step.Number-1)
		} else if err != nil {
			return fmt.Errorf("%s: %w; give --max-steps %d or less", in.name, err, step.Number-1)
		}
		return nil
	})
	res, err := p.run(c.Context, in)
	if err != nil {
		return err
	}
	if err := recorder.End(res.Steps, p.outcome(res, false)+"; bound "+describeBound(res)); err != nil {
		return err
	}
	return files.Write(cmp.Or(f.output, files.Standard), func(w io.Writer) error { return recorder.Write(c.Context, w, p.fullTitle(in)) })
}

// fullTitle names the run with all that it takes to make it again.
func (p *process) fullTitle(in *loaded) string {
	title := p.title(in)
	add := func(given bool, flag string, value any) {
		if given {
			title += fmt.Sprint(", ", flag, " ", value)
		}
	}
	add(p.opts.Model == sim.ConcurrentRandom, "-p", cmp.Or(p.opts.P, sim.DefaultP))
	add(p.Colors > 0, "--colors", p.Colors)
	add(p.Init == sim.InitRandom || p.Init == sim.InitUniform, "--init", p.Init)
	add(p.Init == sim.InitShare, "--share", p.Share)
	add(p.randomTies, "--tie", p.opts.Tie)
	add(p.tries > 0, "--tries", p.tries)
	add(p.opts.MaxSteps > 0, "--max-steps", p.opts.MaxSteps)
	add(p.seedMatters, "seed", p.Seed)
	return title
}

// explainRule states a rule for somebody who has not read the manual.
func explainRule(r sim.Rule) string {
	var weights []string
	if r.Weight != "" {
		weights = append(weights, fmt.Sprintf("its edge's %q", r.Weight))
	}
	if r.NodeWeight != "" {
		weights = append(weights, fmt.Sprintf("its own %q", r.NodeWeight))
	}
	sought := "rarest"
	switch {
	case r.Majority && weights != nil:
		sought = "heaviest"
	case r.Majority:
		sought = "most frequent"
	case weights != nil:
		sought = "lightest"
	}
	text := "A node switches to the colour that is " + sought + " among its neighbours"
	if r.Closed {
		text += " and itself"
	}
	if r.Lambda != 0 {
		text += fmt.Sprintf(", if it gains at least %v of their whole weight", r.Lambda)
	}
	if r.SwitchOnTie && r.Lambda == 0 {
		text += ", also if that is only as good as its own"
	}
	if weights != nil {
		text += ". A neighbour weighs as much as " + strings.Join(weights, " times ")
	}
	return text + "."
}

// pageOptions hands the page the rule as the simulator worked it out.
func (p *process) pageOptions(memory formats.Bytes) replay.Options {
	rule := p.opts.Resolved
	opts := replay.Options{Majority: p.rule.Majority, RandomTies: p.randomTies, Rule: explainRule(p.rule.Rule), Memory: memory}
	if rule.Rule() != (sim.Rule{Majority: opts.Majority}) {
		opts.Terms = func(v graph.Node) (replay.Terms, error) {
			terms, err := rule.Terms(v)
			return replay.Terms(terms), err
		}
	}
	return opts
}
