package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

// graphInput holds the flags that say how a graph is read.
type graphInput struct {
	opts         importers.Options
	budget       memory.Budget
	forRun       bool // whether a process will run on the graph
	canKeepEdges bool // whether the command has --keep-edges
}

const edgesHeading = "what to take of the graph"

func (in *graphInput) flags() []cli.Flag {
	o := &in.opts
	return slices.Concat(
		group(edgesHeading,
			option("weight", "weigh each edge by its attribute `ATTR`; the weights of parallel edges are added up, and a missing one is 1", &o.Weight, text),
			option("graph", "of several graphs in the file, take the one with this `NUMBER|NAME`, counted from 1", &o.Graph, text),
			toggle("largest-component", "take only the connected component with the most nodes", &o.LargestComponent),
			option("name-attr", "name the nodes by their attribute `ATTR`", &o.NameAttr, text),
			option("color-attr", "take the colours from the node attribute `ATTR`", &o.ColorAttr, text),
			strictFlag(&o.Strict)),
		group("how to read the file, where it leaves a doubt",
			option("from", "read this `FORMAT`, whatever the file looks like: "+listOf(formats.Readable()), &o.Format, formats.Parse).oneOf(texts(formats.Readable())...),
			option("member", "read the file `NAME` of an archive, or the sheet of that name of a workbook", &o.Member, text),
			option("encoding", "read text in this `ENCODING`, such as latin1 or utf-16le", &o.Encoding, encoding),
			option("delimiter", "split the rows of a table at this `CHARACTER`, which may also be named: tab, space, comma, semicolon or pipe", &o.Delimiter, delimiter),
			option("header", "say whether a table starts with a row of titles: `yes|no`", &o.Header, header).oneOf("yes", "no"),
			option("columns", "take the ends of an edge from the columns `A,B`, given by title or by number from 1", &o.Columns, columns),
			directionFlag("directed", "read each edge as leading from its first end to its second", graph.Directed, &o.Direction),
			directionFlag("undirected", "read each edge as having no direction", graph.Undirected, &o.Direction),
			toggle("two-mode", "read the two ends in a table as different kinds of node, such as users and items; the second get the prefix b", &o.TwoModes),
			toggle("literal-names", "take the names in a table as they are written, so that 2.0 is not 2, and NA is a node", &o.LiteralNames),
			nodeTableFlag("take the nodes and their attributes from the table in `FILE`; may repeat (default: g.nodes.csv beside g.edges)", o)),
		group("to a solver and back", solverFlags(o)...),
		group("memory",
			in.memoryFlag(),
			option("tmp-dir", "put temporary files, such as edges that outgrow the memory, in `FOLDER` (default: the system's)", &o.TmpDir, folder)))
}

// flagsWithKeepEdges returns the flags of a command that can use the edges as they were read.
func (in *graphInput) flagsWithKeepEdges() []cli.Flag {
	in.canKeepEdges = true
	keep := toggle("keep-edges", "keep the edges as the file gives them: in order, with direction, self-loops, repeats, ids and attributes", &in.opts.KeepEdges)
	all := &cli.BoolFlag{
		Name: "keep-all", Destination: &in.opts.KeepAll, DisableDefaultText: true,
		Usage: "keep all that the file holds: the edges as --keep-edges does, the graph's name, clusters, further graphs and the format's own look",
		Action: func(_ *cli.Context, on bool) error {
			in.opts.KeepEdges = in.opts.KeepEdges || on
			return nil
		},
	}
	return append(group(edgesHeading, all, keep), in.flags()...)
}

// describe returns the flags that decide which graph a file gives. The digests of
// sweeps are made of it, so a flag that came later shows only where it is set.
func (in *graphInput) describe() string {
	o := in.opts
	return fmt.Sprintln(o.Format, o.Encoding, o.Delimiter, o.Header, o.Columns, o.ColorAttr) + in.describeLater()
}

// describeLater is the part of describe for the later flags.
func (in *graphInput) describeLater() string {
	o, later := in.opts, ""
	if o.Member != "" || o.NameAttr != "" || o.LiteralNames || o.LargestComponent {
		later = fmt.Sprintf("%q %q %t %t\n", o.Member, o.NameAttr, o.LiteralNames, o.LargestComponent)
	}
	if o.Graph != "" {
		later += fmt.Sprintf("graph %q\n", o.Graph)
	}
	if o.TwoModes {
		later += "two modes\n"
	}
	if o.Numbering != importers.AsRead {
		later += fmt.Sprintf("numbering %d\n", o.Numbering)
	}
	for _, values := range o.NodeValues {
		later += fmt.Sprintf("values %q\n", values.Attr)
	}
	return later
}

func (in *graphInput) memoryFlag() *valueFlag {
	return newFlag("memory", "keep the resident memory within `SIZE`, such as 512MiB (default: half of the machine's or its cgroup's)",
		func(size string) (err error) {
			in.budget.Total, err = formats.ParseBytes(size)
			in.budget.Given = true
			return err
		})
}

// directionFlag returns one of the two flags that give the direction of the edges.
func directionFlag(name, usage string, direction graph.Direction, dst *graph.Direction) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true, Action: func(_ *cli.Context, on bool) error {
		switch {
		case !on:
		case *dst != graph.Unstated:
			return usagef("--directed and --undirected contradict each other")
		default:
			*dst = direction
		}
		return nil
	}}
}

func strictFlag(dst *bool) cli.Flag {
	return toggle("strict", "stop with an error if reading or writing would drop or alter anything", dst)
}

func encoding(name string) (string, error) {
	_, err := formats.NewTextReader(strings.NewReader(""), name)
	return name, err
}

func delimiter(s string) (rune, error) {
	named := map[string]rune{"tab": '\t', `\t`: '\t', "space": ' ', "blank": ' ', "comma": ',', "semicolon": ';', "pipe": '|'}
	if r, ok := named[strings.ToLower(s)]; ok {
		return r, nil
	}
	if r, size := utf8.DecodeRuneInString(s); size == len(s) && r != utf8.RuneError && !strings.ContainsRune("\"\r\n", r) {
		return r, nil
	}
	return 0, fmt.Errorf("want one character, or tab, space, comma, semicolon or pipe, not %q", s)
}

func header(s string) (importers.Header, error) {
	switch strings.ToLower(s) {
	case "yes", "true", "1", "on":
		return importers.HeaderPresent, nil
	case "no", "false", "0", "off", "none":
		return importers.HeaderAbsent, nil
	case "auto":
		return importers.HeaderAuto, nil
	}
	return importers.HeaderAuto, fmt.Errorf("want yes or no, not %q", s)
}

func columns(s string) ([2]string, error) {
	names := strings.Split(s, ",")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	if len(names) != 2 || names[0] == "" || names[1] == "" {
		return [2]string{}, fmt.Errorf("want two columns, as in 1,3 or from,to, not %q", s)
	}
	return [2]string(names), nil
}

func folder(path string) (string, error) {
	if !files.IsFolder(path) {
		return "", fmt.Errorf("%q is not a folder", path)
	}
	return path, nil
}
