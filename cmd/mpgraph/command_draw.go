package main

import (
	"cmp"
	"errors"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/export/view"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
)

type drawFlags struct {
	input   graphInput
	process process
	steps   stepList
	view    view.Options
	output  string
	force   bool
}

func drawCommand() *cli.Command {
	var f drawFlags
	return &cli.Command{
		Name:      "draw",
		Usage:     "draw a readable picture of a graph",
		UsageText: "mpgraph draw [FLAGS] GRAPH [-o FILE]",
		Description: `Views:
  groups   the paper's notation: groups, fixed neighbours, and gadgets in frames
  gadgets  one box for each gadget, with long repetitions shortened
  nodes    every node and edge of any graph, with conflicts in red

Switchable nodes are orange. The flags of the rule decide which those are.
--steps makes a strip with a frame for each step that it names; the flags of the
model choose the run, as they do for sim.

The name of the output chooses what is written:
  .dot        text for Graphviz, which is also what standard output gets
  .tex        a TikZ figure for a paper, as a document that pdflatex compiles
  .png        a bitmap; a grid, a torus or a graph with positions may be of any size
  .svg, .pdf  a drawing that stays sharp at any size

Graphviz must be installed for .svg and .pdf, for the groups and gadgets views
as .png, and for the gadgets view as .tex.

Examples:
  mpgraph draw sqrt:30 --view gadgets -o overview.svg
  mpgraph draw sqrt:4 --view groups --only branch1/reset-white -o stage.png
  mpgraph draw gadget:and -o and.tex
  mpgraph draw gadget:and --model E --steps all -o phases.tex
  mpgraph draw torus:100:100 --seed 1 --rule majority -o torus.png`,
		Flags: slices.Concat([]cli.Flag{
			option("view", "draw this `VIEW`: groups, gadgets or nodes (default: one that suits the graph)", &f.view.Kind, view.ParseKind).
				oneOf("groups", "gadgets", "nodes"),
			option("only", "draw only the branch or gadget at `PATH`, such as branch3 or chain/relay7", &f.view.Only, text),
			newFlag("steps", "draw a frame after each of these `STEPS`: a list such as 0,5,10..12, or all", f.steps.add),
			outputFlag("write to `FILE`: .dot, .tex, .png, .svg or .pdf (default: DOT on standard output)", &f.output),
			forceFlag(&f.force),
		}, f.process.flags(), f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *drawFlags) run(c *cli.Context) error {
	p := &f.process
	defer p.schedule.close()
	if !f.steps.given() {
		if p.opts.Model != "" || p.opts.P != 0 || p.opts.MaxSteps != 0 || p.exact || p.tries > 0 || p.schedule.path != "" {
			return usagef("the flags of the model choose the run of a strip; add --steps, as in --steps 0..5")
		}
		p.opts.Model = sim.Synchronous // it takes every rule, and the least memory
	}
	f.output = cmp.Or(f.output, files.Standard)
	if f.output != files.Standard {
		err := view.Check(f.output)
		if err != nil && !errors.Is(err, view.ErrNoGraphviz) {
			err = usageError{err}
		}
		use := overwrite.Use{Options: f.input.opts, Graphs: c.Args().Slice(), Reads: []string{p.schedule.path}, Writes: []string{f.output}, Force: f.force}
		if err := cmp.Or(err, use.Check(c.Context)); err != nil {
			return err
		}
	}
	if err := p.prepare(c.Context); err != nil {
		return err
	}
	p.rule.shareWeight(&f.input, c.Args().First())
	in, err := f.input.openOperand(c, p.need)
	if err != nil {
		return err
	}
	defer in.close()
	if err := p.begin(c.Context, in); err != nil {
		return err
	}
	coloring := p.opts.Start
	// The run's share is what a cache of edges leaves. Finding the switchable nodes
	// takes it first, and then the picture does.
	f.view.Memory = p.opts.Memory
	if need := p.need(in.Order()) + countersNeed(in, coloring); need > f.view.Memory {
		return in.plan.Explain(&formats.MemoryError{What: "finding the switchable nodes", Need: need, Budget: f.view.Memory})
	}
	f.view.Memory -= memory.PerNode(coloredBytes)(in.Order())
	if f.steps.given() {
		f.view.Frames, err = f.steps.record(c.Context, p, in, &f.view.Memory)
	} else {
		f.view.Switchable, err = p.opts.Resolved.Switchable(c.Context, coloring)
	}
	if err != nil {
		return err
	}
	f.view.Majority, f.view.Note = p.rule.Majority, describeRule(p.rule.Rule)
	if f.output == files.Standard {
		return in.plan.Explain(view.WriteDOT(c.Context, os.Stdout, coloring.Apply(in.Graph), f.view))
	}
	return in.plan.Explain(view.WriteFile(c.Context, f.output, coloring.Apply(in.Graph), f.view))
}

// coloredBytes is what stays for each node while the picture is drawn: its colour,
// twice, and its place among the switchable ones.
const coloredBytes = 12

// countersNeed bounds what more than two colours add to that: a sum for each colour at
// each node, but never more than two for each of its neighbours.
func countersNeed(in *loaded, c *sim.Coloring) formats.Bytes {
	if len(c.Palette) <= 2 {
		return 0
	}
	return 8 * formats.Bytes(min(int64(len(c.Palette))*int64(in.Order()), 4*in.Size()))
}
