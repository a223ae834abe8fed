package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/formats"
)

type buildFlags struct {
	input  graphInput
	output graphOutput
	json   bool
	nested bool
	params []string // from the flags of a kind, as they stand in a spec
}

func buildCommand() *cli.Command {
	var f buildFlags
	command := &cli.Command{
		Name:      "build",
		Usage:     "build a construction of the paper, or a standard graph",
		UsageText: "mpgraph build KIND [FLAGS] [-o FILE]\nmpgraph build CONSTRUCTION [-o FILE]",
		Description: `Examples:
  mpgraph build sqrt -r 30 -o g.dot
  mpgraph build adversarial -m 50 -o a.graphml
  mpgraph build recursive --nodes 100000 -o g.mpg
  mpgraph build gadget and -o and.dot
  mpgraph build gnp:1000:0.01:seed=7 -o random.edges`,
		Flags:           f.flags(),
		HideHelpCommand: true,
		Action:          f.runSpec,
	}
	for _, kind := range build.Kinds() {
		command.Subcommands = append(command.Subcommands, f.kindCommand(kind))
	}
	return command
}

func (f *buildFlags) flags() []cli.Flag {
	return append(f.output.flags(writeUsage),
		toggle("nested", "write the branches, stages and gadgets of a construction as clusters, which yEd and Cytoscape can fold", &f.nested),
		strictFlag(&f.input.opts.Strict), f.input.memoryFlag(), jsonFlag(&f.json))
}

// kindCommand makes a command with a flag for each parameter of a kind.
func (f *buildFlags) kindCommand(kind build.Kind) *cli.Command {
	usage, flags := "mpgraph build "+kind.Name, []cli.Flag{}
	for _, p := range kind.Params {
		placeholder := cmp.Or(map[string]string{"colors": "K", "fixed": "FORM", "nodes": "N", "levels": "L", "sets": "K1,K2,...", "seed": "N", "dimensions": "D", "weights": "KIND"}[p.Name], strings.ToUpper(p.Name))
		switch {
		case isOperand(p):
			usage += " " + placeholder
		case !p.Optional:
			usage += " " + dashed(p.Name) + " " + placeholder
		}
		flags = append(flags, f.paramFlag(p, placeholder))
	}
	return &cli.Command{
		Name:      kind.Name,
		Usage:     kind.Usage,
		UsageText: usage + " [FLAGS] [-o FILE]",
		Description: fmt.Sprintf("Other commands take this graph without a file, as the second example shows.\n\nExamples:\n"+
			"  mpgraph build %s -o %s.dot\n  mpgraph sim %s", exampleFlags(kind), kind.Name, kind.Example),
		Flags:           slices.Concat(flags, f.flags()),
		HideHelpCommand: true,
		Action: func(c *cli.Context) error {
			for _, p := range kind.Params {
				if !p.Optional && !isOperand(p) && !c.IsSet(p.Name) && c.NArg() == 0 {
					return usagef("%s needs %s, as in 'mpgraph build %s'", kind.Name, dashed(p.Name), exampleFlags(kind))
				}
			}
			if i := slices.IndexFunc(c.Args().Slice(), func(arg string) bool { return formats.ForPath(arg) != "" }); i >= 0 {
				return usagef("name the output file with -o, as in -o %s", c.Args().Get(i))
			}
			return f.run(c, strings.Join(slices.Concat([]string{kind.Name}, f.params, c.Args().Slice()), ":"))
		},
	}
}

// isOperand reports whether a parameter reads best without a flag, as in "gadget and".
func isOperand(p build.Param) bool { return p.Positional && p.Type == build.WordParam }

func (f *buildFlags) paramFlag(p build.Param, placeholder string) cli.Flag {
	if p.Type == build.FlagParam {
		return &cli.BoolFlag{Name: p.Name, Usage: p.Usage, DisableDefaultText: true, Action: func(_ *cli.Context, on bool) error {
			f.params = append(f.params, fmt.Sprintf("%s=%t", p.Name, on))
			return nil
		}}
	}
	flag := newFlag(p.Name, p.Usage, func(value string) error {
		f.params = append(f.params, p.Name+"="+value)
		return nil
	})
	flag.placeholder = placeholder
	return flag
}

// exampleFlags rewrites a kind's example from a spec into flags.
func exampleFlags(kind build.Kind) string {
	words := strings.Split(kind.Example, ":")
	for i, part := range words[1:] {
		if name, value, named := strings.Cut(part, "="); named {
			words[i+1] = dashed(name) + " " + value
		} else if p := kind.Params[i]; !isOperand(p) {
			words[i+1] = dashed(p.Name) + " " + part
		}
	}
	return strings.Join(words, " ")
}

func (f *buildFlags) runSpec(c *cli.Context) error {
	kinds := strings.Join(commandNames(c.Command), ", ")
	switch spec := c.Args().First(); {
	case spec == "":
		return usagef("build needs a kind of graph: %s", kinds)
	case !build.IsSpec(spec):
		return usagef("unknown kind of graph %q; give one of %s", spec, kinds)
	}
	spec, err := oneGraph(c)
	if err != nil {
		return err
	}
	return f.run(c, spec)
}

func (f *buildFlags) run(c *cli.Context, spec string) error {
	f.output.Path = cmp.Or(f.output.Path, files.Standard)
	if err := f.output.check(c.Context, overwrite.Use{}); err != nil {
		return err
	}
	in, err := f.input.load(c.Context, &files.Source{Path: spec, Built: true}, memory.PerNode(memory.WriterBytes))
	if err != nil {
		return err
	}
	if f.nested {
		if in.Graph = build.Nested(in.Graph); in.Table().Document() == nil {
			return usagef("--nested needs a graph that is made of gadgets, and %s is not", spec)
		}
	}
	r, err := writeGraph(c.Context, in, &f.output, f.input.opts.Strict)
	switch {
	case err != nil:
		return err
	case f.json:
		return printResult(resultsTo(f.output.Path), r, true)
	case isTerminal(os.Stderr) && f.output.Path != files.Standard:
		notice("wrote %s: %s, %s", f.output.Path, counted(r.Nodes, "node"), counted(r.Edges, "edge"))
	}
	return nil
}
