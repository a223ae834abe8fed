package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/export/plot"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/trace"
)

type simFlags struct {
	input       graphInput
	process     process
	checkpoints checkpoints
	output      graphOutput
	trace, plot string
	series      series
	json        bool
}

func simCommand() *cli.Command {
	var f simFlags
	return &cli.Command{
		Name:      "sim",
		Usage:     "simulate the process and count its steps",
		UsageText: "mpgraph sim [FLAGS] GRAPH",
		Description: modelHelp + "\n\n" + ruleHelp + `

In A to D the count is exact where all schedules are proved alike, or with
--exact. Elsewhere it is a bound, which a greedy strategy gives and --tries
tightens.

Examples:
  mpgraph sim sqrt:30
  mpgraph sim sqrt:30 --rule majority
  mpgraph sim g.dot --model E --json
  mpgraph sim g.dot --model G -p 0.1 --init random --seed 7 -o final.graphml
  mpgraph sim torus:32:32 --rule majority --on-tie switch --model F --share 0.6 --series m.csv
  mpgraph sim grid:5:5 --model A --tries 1000 --seed 1
  mpgraph sim cycle:12 --init uniform --model A --exact --trace longest.txt
  mpgraph sim cycle:12 --schedule longest.txt
  mpgraph sim g.dot --model F --memory 128MiB --checkpoint run.ckpt`,
		Flags: slices.Concat(
			f.process.flags(),
			group("output", append(
				f.output.flags("write the graph with its final colours to `FILE`"),
				option("trace", "write who switched in which step to `FILE`", &f.trace, outputPath),
				option("series", "write the measures after each step to the CSV file `FILE`", &f.series.path, outputPath),
				option("series-every", "thin that file out to one row in `N` steps", &f.series.every, atLeast[int64](1)),
				plotFlag("the conflicts, or with edge weights the cut, and the switchable nodes over time", &f.plot),
				jsonFlag(&f.json))...),
			group("checkpoints", f.checkpoints.flags()...), f.input.flagsWithKeepEdges()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

// check finds what faults it can before the graph is read.
func (f *simFlags) check(ctx context.Context, path string) error {
	switch {
	case f.checkpoints.resume && (f.trace != "" || f.plot != "" || f.series.path != ""):
		return usagef("--trace, --series and --plot need the whole run, so they do not go with --resume")
	case f.output.Path == files.Standard && f.trace == files.Standard:
		return usagef("-o and --trace cannot both go to standard output")
	case f.series.path == files.Standard && (f.output.Path == files.Standard || f.trace == files.Standard):
		return usagef("--series cannot share standard output with -o or --trace")
	case f.series.path == "" && f.series.every != 0:
		return usagef("--series-every needs --series FILE")
	case path == files.Standard && f.process.schedule.path == files.Standard:
		return usagef("the graph and --schedule cannot both come from standard input")
	case f.output.Path == "" && f.output.Format != "":
		return usagef("--to needs -o; give -o - for standard output")
	}
	use := overwrite.Use{
		Options: f.input.opts, Graphs: []string{path}, Reads: []string{f.process.schedule.path},
		Recolors: true, Random: !f.process.seeded, Writes: []string{f.trace, f.plot, f.series.path},
		Checkpoint: f.checkpoints.path, Resumes: f.checkpoints.resume,
	}
	if err := f.output.check(ctx, use); err != nil {
		return err
	}
	if err := f.process.prepare(ctx); err != nil {
		return err
	}
	return f.checkpoints.attach(ctx, &f.process)
}

func (f *simFlags) run(c *cli.Context) error {
	path, err := oneGraph(c)
	if err != nil {
		return err
	}
	defer f.process.schedule.close()
	if err := f.check(c.Context, path); err != nil {
		return err
	}
	f.process.rule.shareWeight(&f.input, path)
	in, err := f.input.open(c.Context, path, f.need)
	if err != nil {
		return err
	}
	defer in.close()
	if err := in.unpack(c.Context); err != nil {
		return err
	}
	if err := f.process.begin(c.Context, in); err != nil {
		return err
	}
	if err := f.output.approveWithColors(c.Context, in, f.process.opts.Start); err != nil {
		return err
	}
	var history plot.History
	if err := f.follow(c.Context, &history); err != nil {
		return err
	}
	began := time.Now()
	res, err := f.series.around(&f.process, func() (sim.Result, error) { return f.simulate(c.Context, in) })
	if res.Outcome == "" || err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	summary := f.summarize(in, res, secondsSince(began), err != nil)
	if err == nil {
		err = summary.measure(c.Context, f.process.opts.Resolved, res)
	}
	if err == nil && f.output.Path != "" {
		in.Graph = res.Final.Apply(in.Graph)
		_, err = writeGraph(c.Context, in, &f.output, f.input.opts.Strict)
	}
	if err == nil && f.plot != "" {
		err = history.WriteFile(f.plot, f.process.title(in))
	}
	// The count is worth having even if a file could not be written.
	printErr := printResult(resultsTo(f.output.Path, f.trace, f.series.path), summary, f.json)
	if f.checkpoints.saved && res.Outcome == sim.Limit {
		notice("the run is saved in %s; add --resume to continue it", f.checkpoints.path)
	}
	return cmp.Or(err, printErr)
}

// follow has the run keep up its measures for --series, and its history for --plot.
func (f *simFlags) follow(ctx context.Context, history *plot.History) (err error) {
	p := &f.process
	plotsCut := f.plot != "" && p.opts.Rule.Weight != ""
	if plotsCut || f.series.path != "" {
		if f.series.tracker, err = p.opts.Resolved.Track(ctx, p.opts.Start); err != nil {
			return err
		}
		p.watch(f.series.tracker.Observe)
	}
	if f.plot != "" {
		p.watch(func(step sim.Step) error {
			if plotsCut {
				history.AddCut(step.Number, f.series.tracker.Cut(), int64(step.Switchable))
			} else {
				history.Add(step.Number, step.Conflicts, int64(step.Switchable))
			}
			return nil
		})
	}
	return nil
}

func (f *simFlags) need(nodes int) formats.Bytes {
	need := f.process.need(nodes)
	if f.checkpoints.path != "" {
		need += memory.PerNode(checkpointBytes)(nodes)
	}
	if f.plot != "" {
		need += plotBytes
	}
	if f.plot != "" || f.series.path != "" {
		need += memory.PerNode(trackerBytes)(nodes)
	}
	return need
}

const (
	checkpointBytes = 16               // for each node, while a checkpoint is written
	trackerBytes    = 2                // for each node
	plotBytes       = 10 * formats.MiB // for the fonts and the image
)

// simulate makes the run, inside the writing of its trace if there is one.
func (f *simFlags) simulate(ctx context.Context, in *loaded) (res sim.Result, err error) {
	p := &f.process
	if f.trace == "" {
		return p.run(ctx, in)
	}
	err = files.Write(f.trace, func(w io.Writer) error {
		palette := p.opts.Start.Palette
		writer := trace.NewWriter(w, in.Table(), palette, trace.Header{
			Model: p.opts.Model, Seed: p.Seed, P: p.opts.P, Tie: p.opts.Tie, Init: p.Init, Share: p.Share, Colors: len(palette),
			Rule: p.opts.Rule, Sorted: isReordered(palette, in.Table()),
		})
		p.watch(writer.Observe)
		res, err = p.run(ctx, in)
		if err != nil {
			return err
		}
		return writer.Flush()
	})
	return res, err
}
