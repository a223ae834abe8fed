package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/importers"
)

// This file has the flags that number the nodes for a solver, and read its result back.

func solverFlags(o *importers.Options) []cli.Flag {
	return []cli.Flag{
		option("renumber", "name the nodes by numbers from `0|1|order`; names that are all whole numbers keep their order, and with 'order' they also stay", &o.Numbering, numbering).oneOf("0", "1", "order"),
		repeatedOption("node-values", "give the nodes an attribute from a file with one value a line, in the order of their numbers: `NAME=FILE`", &o.NodeValues, nodeValues),
	}
}

func numbering(s string) (importers.Numbering, error) {
	if n, ok := map[string]importers.Numbering{"0": importers.FromZero, "1": importers.FromOne, "order": importers.InOrder}[s]; ok {
		return n, nil
	}
	return 0, fmt.Errorf("want 0, 1 or order, not %q", s)
}

func nodeValues(s string) (importers.NodeValues, error) {
	attr, path, _ := strings.Cut(s, "=")
	if attr == "" || path == "" {
		return importers.NodeValues{}, fmt.Errorf("want an attribute and a file, as in part=g.graph.part.4, not %q", s)
	}
	return importers.NodeValues{Attr: attr, Path: path}, nil
}

// nodeTableFlag returns the flag that may name several node tables.
func nodeTableFlag(usage string, o *importers.Options) cli.Flag {
	return newFlag("node-table", usage, func(path string) (err error) {
		if path, err = text(path); o.NodeTable == "" {
			o.NodeTable = path
		} else {
			o.MoreNodeTables = append(o.MoreNodeTables, path)
		}
		return err
	})
}

// nameMap is the file of --map, which tells the name of each number in the output.
type nameMap struct {
	path  string
	first int
}

func (m *nameMap) flag() cli.Flag {
	return option("map", "write the number and the name of each node to the CSV `FILE`, for a format that numbers them or with --renumber", &m.path, outputPath)
}

// settle finds the number of the first node. A format's own numbering overrides
// --renumber.
func (m *nameMap) settle(out *graphOutput, opts *importers.Options) error {
	format := out.Format
	own, numbers := export.FirstNumber(format)
	asked, renumbers := opts.Numbering.First()
	switch {
	case m.path == files.Standard && out.Path == files.Standard:
		return usagef("the graph and --map cannot both go to standard output")
	case numbers && renumbers && own != asked && !format.Holds(formats.NodeNames):
		notice("the format %s numbers its nodes from %d, whatever --renumber says", format, own)
		opts.Numbering = map[int]importers.Numbering{0: importers.FromZero, 1: importers.FromOne}[own]
	case m.path != "" && !numbers && !renumbers:
		return usagef("the format %s keeps the names, so --map needs --renumber 0 or --renumber 1", format)
	}
	if m.first = asked; numbers {
		m.first = own
	}
	return nil
}

// writeWith writes the map and, through write, the graph. Neither appears if the
// graph fails. Names that the map keeps are no loss.
func (m *nameMap) writeWith(ctx context.Context, in *loaded, format formats.Format, write func() error) (err error) {
	if m.path == "" {
		return write()
	}
	names := cmp.Or(in.report.Renumbered, in.Table())
	if !format.Holds(formats.NodeNames) {
		if in.Graph, err = transform.Apply(ctx, in.Graph, transform.Number(m.first)); err != nil {
			return err
		}
	}
	return files.Write(m.path, func(w io.Writer) error {
		if err := export.WriteMap(ctx, w, names, m.first); err != nil {
			return err
		}
		return write()
	})
}
