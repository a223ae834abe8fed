package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/compare"
)

type diffFlags struct {
	input graphInput
	opts  compare.Options
	json  bool
}

func diffCommand() *cli.Command {
	f := diffFlags{opts: compare.Options{Examples: 5}}
	o := &f.opts
	return &cli.Command{
		Name:      "diff",
		Usage:     "compare two graphs, in any formats",
		UsageText: "mpgraph diff [FLAGS] GRAPH GRAPH",
		Description: `Nodes are matched by name, and order does not count. Nodes, edges with their
direction and repeats, attributes and clusters are compared. Numbers are equal
if their values are, so 2 is 2.0. The flags for reading apply to both graphs.

The exit status is 0 if the graphs are the same, 1 if they differ, and 2 for trouble.

Examples:
  mpgraph diff g.dot g.graphml
  mpgraph diff g.dot g.graphml --ignore-attrs --json`,
		Flags: slices.Concat(
			group("what to compare",
				toggle("ignore-attrs", "compare no attributes, no ids of edges and no names of graphs", &o.IgnoreAttrs),
				listOption("ignore-attr", "do not compare the attributes `A,B`", &o.Ignore, text),
				toggle("ignore-direction", "take every edge as undirected", &o.IgnoreDirection),
				option("tolerance", "let two reals be equal that differ by at most `X`, or by that share of the larger", &o.Tolerance, tolerance)),
			group("output",
				option("examples", "list the first `N` differences of each kind (default: 5)", &o.Examples, atLeast(0)),
				jsonFlag(&f.json)),
			f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func tolerance(s string) (float64, error) {
	x, err := strconv.ParseFloat(s, 64)
	if err != nil || !(x >= 0) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("want a number from 0 on, such as 1e-9, not %q", s)
	}
	return x, nil
}

// run exits as the program cmp does: with 1 for a difference, and 2 for any error.
func (f *diffFlags) run(c *cli.Context) error {
	paths := c.Args().Slice()
	if len(paths) != 2 || paths[0] == files.Standard && paths[1] == files.Standard {
		return usagef("diff takes two graphs, of which one may be - for standard input")
	}
	r, err := f.compare(c.Context, paths)
	if err == nil {
		err = printResult(os.Stdout, r, f.json)
	}
	switch {
	case err != nil:
		return usageError{err}
	case !r.Same:
		return errReported
	}
	return nil
}

func (f *diffFlags) compare(ctx context.Context, paths []string) (r comparison, err error) {
	f.input.opts.KeepAll, f.input.budget.Graphs = true, len(paths)
	var graphs []*loaded
	for _, path := range paths {
		input := f.input
		if formats.ForPath(path) == formats.MPG || files.IsConstruction(path) {
			// These leave no doubt, so the flags are meant for the other graph.
			input.opts.Direction, input.opts.TwoModes = graph.Unstated, false
		}
		in, err := input.open(ctx, path, compare.Need)
		if err != nil {
			return r, err
		}
		defer in.close()
		graphs = append(graphs, in)
		f.opts.Memory += in.plan.InOrder()
		r.Graphs = append(r.Graphs, comparedGraph{in.name, in.format(), in.Order(), graph.RecordsOf(in.Graph).EdgeSchema().Edges})
	}
	f.opts.TmpDir = f.input.opts.TmpDir
	found, err := compare.Graphs(ctx, graphs[0].Graph, graphs[1].Graph, f.opts)
	r.Same, r.Differences = len(found) == 0, append([]compare.Difference{}, found...)
	return r, graphs[0].plan.Explain(err)
}

// comparison is the result of diff.
type comparison struct {
	Same        bool                 `json:"same"`
	Graphs      []comparedGraph      `json:"graphs"`
	Differences []compare.Difference `json:"differences"`
}

type comparedGraph struct {
	Name   string `json:"name"`
	Format string `json:"format"`
	Nodes  int    `json:"nodes"`
	Edges  int64  `json:"edges"`
}

func (r comparison) text() []byte {
	var out bytes.Buffer
	line := func(format string, args ...any) { out.WriteString(printable(fmt.Sprintf(format, args...)) + "\n") }
	if first := r.Graphs[0]; r.Same {
		line("the same graph: %s, %s", counted(first.Nodes, "node"), counted(first.Edges, "edge"))
	}
	for _, d := range r.Differences {
		switch d.Change {
		case compare.Removed:
			line("%s only in %s: %s", d.Subject, r.Graphs[0].Name, grouped(d.Count))
		case compare.Added:
			line("%s only in %s: %s", d.Subject, r.Graphs[1].Name, grouped(d.Count))
		case compare.OtherDirection:
			line("%s with another direction: %s", d.Subject, grouped(d.Count))
		case compare.OtherMembers:
			line("%s with other members: %s", d.Subject, grouped(d.Count))
		case compare.OtherType:
			line("attributes of %s with another type: %s", d.Subject, grouped(d.Count))
		case compare.OtherValue:
			line("%s with another %q: %s", d.Subject, d.Attr, grouped(d.Count))
		}
		for _, e := range d.Examples {
			line("  %s", exampleText(d.Change, e))
		}
		if more := d.Count - int64(len(d.Examples)); more > 0 && len(d.Examples) > 0 {
			line("  and %s more", grouped(more))
		}
	}
	return out.Bytes()
}

func exampleText(change compare.Change, e compare.Example) string {
	orNone := func(s string) string {
		if s == "" {
			return "(none)"
		}
		return s
	}
	switch {
	case change == compare.OtherDirection:
		return e.Old + ", then " + e.New
	case change != compare.Added && change != compare.Removed:
		return e.Name + ": " + orNone(e.Old) + ", then " + orNone(e.New)
	case e.Old+e.New != "":
		return e.Name + " [" + e.Old + e.New + "]"
	}
	return e.Name
}
