package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
)

type convertFlags struct {
	input  graphInput
	output graphOutput
	names  nameMap
	json   bool
}

func convertCommand() *cli.Command {
	var f convertFlags
	return &cli.Command{
		Name:      "convert",
		Usage:     "write a graph in another format",
		UsageText: "mpgraph convert [FLAGS] GRAPH [-o FILE]",
		Description: `Names and node attributes are kept. By default the edges become those of a simple
undirected graph; --keep-edges keeps them as they are, with their direction,
weights and other attributes. A notice counts whatever is dropped.

The input may be compressed, or lie in a zip or tar archive. An output whose name
ends in .gz, .zst or .xz is compressed. Edges that outgrow --memory are sorted on
disk.

Examples:
  mpgraph convert g.dot -o g.graphml
  mpgraph convert g.graphml -o g.gexf --keep-edges
  mpgraph convert g.graphml -o g.json --for networkx
  mpgraph convert g.graphml -o g.edges.gz
  mpgraph convert g.edges.gz -o g.mpg --memory 256MiB
  mpgraph convert path:3 --to gml`,
		Flags:           slices.Concat(f.outputFlags(), f.input.flagsWithKeepEdges()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *convertFlags) outputFlags() []cli.Flag {
	return group("output", append(f.output.flags(writeUsage), f.names.flag(), jsonFlag(&f.json))...)
}

const writeUsage = "write to `FILE`, in the format of its extension (default: DOT on standard output)"

func (f *convertFlags) run(c *cli.Context) error {
	path, err := oneGraph(c)
	if err != nil {
		return err
	}
	f.output.Path = cmp.Or(f.output.Path, files.Standard)
	use := overwrite.Use{Options: f.input.opts, Graphs: []string{path}, Writes: []string{f.names.path}, Apart: len(f.input.opts.Steps) > 0}
	if err := f.output.check(c.Context, use); err != nil {
		return err
	}
	if err := f.names.settle(&f.output, &f.input.opts); err != nil {
		return err
	}
	src, err := files.Open(c.Context, path)
	if err != nil {
		return err
	}
	defer src.Close()
	convert := f.convert
	if f.output.Format == formats.MPG && !src.Built && f.names.path == "" {
		convert = f.pack
	}
	r, err := convert(c.Context, src)
	if err != nil || !f.json {
		return err
	}
	return printResult(resultsTo(f.output.Path, f.names.path), r, true)
}

func (f *convertFlags) convert(ctx context.Context, src *files.Source) (r written, err error) {
	in, err := f.input.load(ctx, src, memory.PerNode(memory.WriterBytes))
	if err != nil {
		return written{}, err
	}
	defer in.close()
	memory.LimitGarbage()
	err = f.names.writeWith(ctx, in, f.output.Format, func() (err error) {
		r, err = writeGraph(ctx, in, &f.output, f.input.opts.Strict)
		return err
	})
	return r, err
}

// pack sorts the edges straight into an .mpg file, with no copy between.
func (f *convertFlags) pack(ctx context.Context, src *files.Source) (r written, err error) {
	began := time.Now()
	opts, stages := f.input.openOptions(src, memory.PerNode(0))
	err = files.Write(f.output.Path, func(w io.Writer) error {
		report, err := importers.Pack(ctx, w, src.Path, opts)
		stages.stop()
		if err != nil {
			return f.input.explain(src, err)
		}
		f.input.tell(src, report)
		if f.output.InPlace() { // the old file stays until this function has succeeded
			if err := overwrite.CheckLossless(f.output.Path, f.input.opts, *report, nil, false); err != nil {
				return err
			}
		}
		r = written{From: string(report.Format), To: formats.MPG, Nodes: report.Nodes, Edges: report.Edges, Losses: lossesByKind(report.Losses)}
		return nil
	})
	stages.stop()
	read := cmp.Or(stages.sortingBegan, time.Now())
	r.LoadSeconds, r.WriteSeconds = read.Sub(began).Seconds(), secondsSince(read)
	return r, err
}

// written is the result of build and convert, which print it only as JSON.
type written struct {
	From         string           `json:"from"`
	To           formats.Format   `json:"to"`
	Nodes        int              `json:"nodes"`
	Edges        int64            `json:"edges"`
	Losses       map[string]int64 `json:"losses"`
	NodeTable    string           `json:"node_table,omitempty"`
	LoadSeconds  float64          `json:"load_seconds"`
	WriteSeconds float64          `json:"write_seconds"`
}

func (written) text() []byte { return nil }

func writeGraph(ctx context.Context, in *loaded, out *graphOutput, strict bool) (written, error) {
	began := time.Now()
	if err := out.approve(ctx, in); err != nil {
		return written{}, err
	}
	losses, table, err := out.write(ctx, in, strict)
	return written{
		From: in.format(), To: out.Format, Nodes: in.Order(), Edges: in.Size(), NodeTable: table,
		Losses: lossesByKind(slices.Concat(in.report.Losses, losses)), LoadSeconds: in.seconds, WriteSeconds: secondsSince(began),
	}, err
}

func lossesByKind(losses formats.Losses) map[string]int64 {
	counts := map[string]int64{}
	for _, loss := range losses {
		counts[loss.What] += loss.Count
	}
	return counts
}
