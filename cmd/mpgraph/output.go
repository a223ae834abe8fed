package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/export/plot"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
)

// graphOutput holds the flags that say where and how a graph is written.
type graphOutput struct {
	overwrite.Output
	tool  export.Tool
	force bool
}

func (o *graphOutput) flags(usage string) []cli.Flag {
	return []cli.Flag{
		outputFlag(usage, &o.Path),
		option("to", "write this `FORMAT`, whatever the extension: "+listOf(formats.All()), &o.Format, formats.Parse).oneOf(texts(formats.All())...),
		option("for", "write the file as this `TOOL` expects it: "+listOf(export.Tools()), &o.tool, export.ParseTool).oneOf(texts(export.Tools())...),
		forceFlag(&o.force),
	}
}

func forceFlag(dst *bool) cli.Flag {
	return toggle("force", "replace even a file that is being read, or that is not named as an output", dst)
}

// outputPath parses the name of an output. Standard output is written where it
// stands, not replaced, by whichever of its names.
func outputPath(s string) (string, error) {
	if s == "/dev/stdout" || s == "/dev/fd/1" {
		return files.Standard, nil
	}
	return text(s)
}

func outputFlag(usage string, dst *string) cli.Flag {
	return option("o output", usage, dst, outputPath)
}

// pictureExtensions are those of the files that draw and replay write.
var pictureExtensions = map[string]string{".svg": "draw", ".png": "draw", ".pdf": "draw", ".tex": "draw", ".html": "replay"}

// check finds what faults it can before the work is done, in the output and in the
// command's other use of files.
func (o *graphOutput) check(ctx context.Context, use overwrite.Use) error {
	if o.Path != "" {
		if err := o.settle(); err != nil {
			return err
		}
	}
	use.Output, use.Force = &o.Output, o.force
	return use.Check(ctx)
}

// approve ends the checks of check, now that the graph is known.
func (o *graphOutput) approve(ctx context.Context, in *loaded) error {
	return o.Approve(ctx, overwrite.Graph{Graph: in.Graph, Options: in.options, Report: in.report}, o.options(in))
}

// approveWithColors looks, before a run, at a graph that will be rewritten in place with
// other colours of the same palette, which a format may be unable to hold.
func (o *graphOutput) approveWithColors(ctx context.Context, in *loaded, start *sim.Coloring) error {
	if !o.InPlace() {
		return nil
	}
	return o.ApproveInPlace(ctx, overwrite.Graph{Graph: start.Apply(in.Graph), Options: in.options, Report: in.report}, o.options(in))
}

// settle finds the format, and makes sure that the file can be written in it.
func (o *graphOutput) settle() error {
	if err := files.CheckWritable(o.Path); err != nil {
		return err
	}
	o.Format = cmp.Or(o.Format, formats.ForPath(o.Path))
	if command := pictureExtensions[formats.Extension(o.Path)]; command != "" && o.Format == "" && !files.IsStream(o.Path) {
		return usagef("the name %s tells no format of graphs; for a picture use 'mpgraph %s GRAPH -o %s'", o.Path, command, o.Path)
	}
	if err := checkNoArchive(o.Path); err != nil && o.Format == "" {
		return err
	}
	o.Format = cmp.Or(o.Format, o.tool.Format())
	if files.IsStream(o.Path) {
		o.Format = cmp.Or(o.Format, formats.DOT)
	}
	switch {
	case o.Format == "":
		return usagef("the name %s tells no format; end it in .dot, .graphml, .edges or the like, or give --to", o.Path)
	case o.Format.IsBinary() && o.Path == files.Standard && isTerminal(os.Stdout):
		return usagef("the format %s is binary; name a file with -o, or redirect the output", o.Format)
	}
	if err := (export.Options{Format: o.Format, For: o.tool}).Check(o.Path); err != nil {
		return usageError{err}
	}
	return nil
}

// checkNoArchive refuses the names of files that are read, but not written.
func checkNoArchive(path string) error {
	switch formats.Extension(path) {
	case ".zip", ".tar", ".tgz":
		return usagef("archives such as %s are only read; a name such as g.edges.gz gives a compressed file", path)
	case ".xls", ".ods":
		return usagef("%s cannot be written; end the name in .xlsx, which Excel and LibreOffice both open", path)
	}
	return nil
}

func (o *graphOutput) options(in *loaded) export.Options {
	opts := export.Options{Format: o.Format, For: o.tool, KeepNodeTable: o.KeepsTable, NameLosses: true}
	if in.options.KeepEdges { // without it, the output keeps its released bytes
		opts.Nested = in.report.Nested
	}
	return opts
}

// write writes a graph, and tells what the format could not hold. It returns the
// path of the node table that it wrote, if any.
func (o *graphOutput) write(ctx context.Context, in *loaded, strict bool) (losses formats.Losses, table string, err error) {
	opts := o.options(in)
	opts.Strict = strict
	opts.Memory, err = in.plan.ForWriting(in.name, in.Table(), o.Format)
	if err := cmp.Or(err, o.checkRoom(in.Size())); err != nil {
		return nil, "", err
	}
	if o.Path != files.Standard || !isTerminal(os.Stdout) {
		m := startMeter("writing", "edges")
		defer m.stop()
		opts.Progress = m.update
	}
	name := o.Path
	if o.Path == files.Standard {
		name = "standard output"
		losses, err = export.Write(ctx, os.Stdout, in.Graph, opts)
	} else {
		losses, err = export.WriteFile(ctx, o.Path, in.Graph, opts)
	}
	if refusal, ok := errors.AsType[*formats.LossError](err); ok {
		return nil, "", fmt.Errorf("%w%s", strictError(name, refusal.Losses), lookAdvice(in, refusal.Losses))
	}
	if err != nil {
		return nil, "", in.plan.Explain(err)
	}
	if len(losses) > 0 {
		notice("%s: %s%s", name, losses.Detailed(), lookAdvice(in, losses))
	}
	return losses, o.tellOfTable(), nil
}

// lookAdvice names --keep-all if that would have kept the look of a file in its own format.
func lookAdvice(in *loaded, losses formats.Losses) string {
	if in.options.KeepAll || !slices.ContainsFunc(losses, func(loss formats.Loss) bool { return loss.What == formats.LostExtras }) {
		return ""
	}
	return "; --keep-all keeps the look as it is"
}

// tellOfTable says what became of the node table, and returns its path if it was
// written. A table that is there has been replaced, unless it was to be kept.
func (o *graphOutput) tellOfTable() string {
	table, others := o.Table(), o.Sharers
	switch {
	case !files.HasContent(table):
		return ""
	case o.KeepsTable:
		notice("%s is the node table of %s, and stays as it is", table, o.Path)
		return ""
	case len(others) > 0:
		notice("wrote %s, which is also the node table of %s", table, strings.Join(others, " and "))
	default:
		notice("wrote %s, the node table of %s", table, o.Path)
	}
	return table
}

// checkRoom refuses a text file that is sure to fill the disk.
func (o *graphOutput) checkRoom(edges int64) error {
	_, compression := formats.SplitCompression(o.Path)
	compact := compression != "" || o.Format.IsBinary() ||
		slices.Contains([]formats.Format{formats.Graph6, formats.Sparse6, formats.Digraph6, formats.Matrix}, o.Format)
	if compact || files.IsStream(o.Path) {
		return nil
	}
	// So many edges need about √edges names, and each edge spells out two of them.
	least := formats.Bytes(edges) * formats.Bytes(len(strconv.FormatInt(edges, 10))-1)
	if free, known := files.FreeSpace(filepath.Dir(o.Path)); known && least > free {
		return fmt.Errorf("cannot write %s: %s take at least %v as text, but the disk has %v free; .mpg is far smaller",
			o.Path, counted(edges, "edge"), least, free)
	}
	return nil
}

func strictError(name string, losses formats.Losses) error {
	return fmt.Errorf("%s: --strict allows no loss: %s", name, losses.Detailed())
}

// plotFlag returns the flag that names a plot's file.
func plotFlag(what string, dst *string) cli.Flag {
	return option("plot", "plot "+what+" in `FILE`: .svg, .png or .pdf", dst, func(path string) (string, error) {
		return path, plot.Check(path)
	})
}
