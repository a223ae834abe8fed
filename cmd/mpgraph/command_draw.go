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
	input  graphInput
	start  start
	rule   ruleFlags
	view   view.Options
	output string
	force  bool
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
  mpgraph draw torus:100:100 --seed 1 --rule majority -o torus.png`,
		Flags: slices.Concat([]cli.Flag{
			option("view", "draw this `VIEW`: groups, gadgets or nodes (default: one that suits the graph)", &f.view.Kind, view.ParseKind).
				oneOf("groups", "gadgets", "nodes"),
			option("only", "draw only the branch or gadget at `PATH`, such as branch3 or chain/relay7", &f.view.Only, text),
			outputFlag("write to `FILE`: .dot, .tex, .png, .svg or .pdf (default: DOT on standard output)", &f.output),
			forceFlag(&f.force),
		}, group("the rule", f.rule.flags()...), group("starting colours", f.start.flags()...), f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *drawFlags) run(c *cli.Context) error {
	f.output = cmp.Or(f.output, files.Standard)
	if f.output != files.Standard {
		err := view.Check(f.output)
		if err != nil && !errors.Is(err, view.ErrNoGraphviz) {
			err = usageError{err}
		}
		use := overwrite.Use{Options: f.input.opts, Graphs: c.Args().Slice(), Writes: []string{f.output}, Force: f.force}
		if err := cmp.Or(err, use.Check(c.Context)); err != nil {
			return err
		}
	}
	in, err := f.input.openOperand(c, f.need)
	if err != nil {
		return err
	}
	defer in.close()
	rule, err := f.rule.resolve(c.Context, in)
	if err != nil {
		return err
	}
	coloring, err := f.start.coloring(in, false)
	if err != nil {
		return err
	}
	// The run's share is what a cache of edges leaves. Finding the switchable nodes
	// takes it first, and then the picture does.
	f.view.Memory = in.plan.ForRun(coloring, f.need)
	if need := f.need(in.Order()) + countersNeed(in, coloring); need > f.view.Memory {
		return in.plan.Explain(&formats.MemoryError{What: "finding the switchable nodes", Need: need, Budget: f.view.Memory})
	}
	f.view.Memory -= memory.PerNode(coloredBytes)(in.Order())
	if f.view.Switchable, err = rule.Switchable(c.Context, coloring); err != nil {
		return err
	}
	f.view.Majority, f.view.Note = f.rule.Majority, describeRule(f.rule.Rule)
	if f.output == files.Standard {
		return in.plan.Explain(view.WriteDOT(c.Context, os.Stdout, coloring.Apply(in.Graph), f.view))
	}
	return in.plan.Explain(view.WriteFile(c.Context, f.output, coloring.Apply(in.Graph), f.view))
}

// coloredBytes is what stays for each node while the picture is drawn: its colour,
// twice, and its place among the switchable ones.
const coloredBytes = 12

// need returns the memory that finding the switchable nodes takes beside the graph.
func (f *drawFlags) need(nodes int) formats.Bytes { return f.rule.MemoryNeeded(nodes, sim.Synchronous) }

// countersNeed bounds what more than two colours add to that: a sum for each colour at
// each node, but never more than two for each of its neighbours.
func countersNeed(in *loaded, c *sim.Coloring) formats.Bytes {
	if len(c.Palette) <= 2 {
		return 0
	}
	return 8 * formats.Bytes(min(int64(len(c.Palette))*int64(in.Order()), 4*in.Size()))
}
