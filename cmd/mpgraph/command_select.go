package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
)

type selectFlags struct {
	convertFlags
	nodes, edges []transform.Condition
	around       []string
	radius, core int
	only, drop   []string
	renames      []transform.Step
}

func selectCommand() *cli.Command {
	f := selectFlags{radius: 1}
	piece := group("what to select, in this order",
		repeatedOption("nodes", "keep the nodes that meet a `CONDITION`, such as city=Bern or 'degree>2'", &f.nodes, transform.ParseCondition),
		repeatedOption("edges", "keep the edges that meet a `CONDITION`, such as 'km>=2', and drop no node", &f.edges, transform.ParseCondition),
		repeatedOption("around", "keep the nodes near the one of this `NAME`", &f.around, func(s string) (string, error) { return s, nil }),
		option("radius", "with --around, go up to `K` edges far (default: 1)", &f.radius, atLeast(0)),
		option("core", "keep the largest subgraph in which each node has at least `K` neighbours", &f.core, atLeast(0)),
		listOption("only-attr", "keep only the attributes `A,B`", &f.only, text),
		listOption("drop-attr", "drop the attributes `A,B`", &f.drop, text),
		repeatedOption("rename-attr", "give an attribute a new name: `OLD=NEW`", &f.renames, renaming))
	return &cli.Command{
		Name:      "select",
		Usage:     "write a piece of a graph",
		UsageText: "mpgraph select [FLAGS] GRAPH [-o FILE]",
		Description: `All of the file is kept, but for what the flags drop. They apply in the order
below, with --largest-component after --core. All but --radius and --core may repeat.

A condition is an attribute, one of = != < <= > >= ~ and a value; ~ looks for a
regular expression. Numbers compare as numbers, and a missing value fails. Nodes
also have a name and a degree. For --around and --core, direction does not count.

Examples:
  mpgraph select g.dot --around 17 --radius 2 -o piece.dot
  mpgraph select g.dot --nodes color=black --nodes 'degree>2' --largest-component
  mpgraph select g.dot --core 3 --only-attr role,color -o core.graphml`,
		Flags:           slices.Concat(piece, f.outputFlags(), f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func renaming(s string) (transform.Step, error) {
	old, name, _ := strings.Cut(s, "=")
	if old == "" || name == "" {
		return nil, fmt.Errorf("want two names, as in length=km, not %q", s)
	}
	return transform.RenameAttr(old, name), nil
}

func (f *selectFlags) run(c *cli.Context) error {
	if c.IsSet("radius") && len(f.around) == 0 {
		return usagef("--radius needs --around, which names the node to start from")
	}
	opts := &f.input.opts
	// The edges can go first, which is quicker, unless that would change a degree that is tested.
	if !slices.ContainsFunc(f.nodes, func(c transform.Condition) bool { return c.Attr() == "degree" }) {
		opts.Where, f.edges = f.edges, nil
	}
	opts.Steps, opts.LargestComponent = f.steps(), false
	opts.KeepAll, opts.KeepEdges = true, true
	return f.convertFlags.run(c)
}

func (f *selectFlags) steps() (steps []transform.Step) {
	add := func(wanted bool, step transform.Step) {
		if wanted {
			steps = append(steps, step)
		}
	}
	add(len(f.nodes) > 0, transform.Nodes(f.nodes...))
	add(len(f.edges) > 0, transform.Edges(f.edges...))
	add(len(f.around) > 0, transform.Around(f.radius, f.around...))
	add(f.core > 0, transform.Core(f.core))
	add(f.input.opts.LargestComponent, transform.LargestComponent())
	add(len(f.only) > 0, transform.OnlyAttrs(f.only...))
	add(len(f.drop) > 0, transform.DropAttrs(f.drop...))
	return append(append(steps, f.renames...), notePiece)
}

// notePiece is a step that changes nothing. It gives a note if the result may surprise.
func notePiece(_ context.Context, r *transform.Runner, g graph.Graph) (graph.Graph, error) {
	if g.Order() == 0 {
		r.Note("the selection is empty: no node is left")
	} else if graph.RecordsOf(g).EdgeSchema().Edges == 0 {
		r.Note("the selection has " + counted(g.Order(), "node") + " and no edge")
	}
	if d := g.Table().Document(); d != nil && len(d.Others) > 0 {
		r.Note("only the first graph of the file was selected from, and the others stay whole; --graph takes one alone")
	}
	return g, nil
}
