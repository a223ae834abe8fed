package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

// loaded is a graph that a command works on: in memory, computed or on disk.
type loaded struct {
	graph.Graph
	name    string
	built   bool              // from a construction, not read
	options importers.Options // with which it was read
	report  importers.Report
	seconds float64

	plan   memory.Plan
	opened *importers.File
	close  func()
}

func (in *graphInput) openOperand(c *cli.Context, need memory.Need) (*loaded, error) {
	path, err := oneGraph(c)
	if err != nil {
		return nil, err
	}
	return in.open(c.Context, path, need)
}

// open gets a graph so that it fits the budget together with the need.
func (in *graphInput) open(ctx context.Context, path string, need memory.Need) (*loaded, error) {
	src, err := files.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	return in.load(ctx, src, need)
}

func (in *graphInput) load(ctx context.Context, src *files.Source, need memory.Need) (*loaded, error) {
	began := time.Now()
	opts, stages := in.openOptions(src, need)
	opts.Weight = in.weightOf(src.Path)
	opened, report, err := openOrBuild(ctx, src, opts)
	stages.stop()
	if err != nil {
		return nil, in.explain(src, err)
	}
	in.tell(src, report)
	l := &loaded{
		Graph: opened.Graph, name: src.Name(), built: src.Built, options: in.opts, report: *report, seconds: secondsSince(began),
		plan: memory.Plan{Budget: &in.budget, Reserve: need(opened.Order())}, opened: opened,
		close: func() { _ = opened.Close() }, // it was only read
	}
	l.options.Weight = opts.Weight
	l.plan.Measure(opened)
	return l, nil
}

// weightOf returns the attribute that weighs the edges of a graph, if any: that of
// --weight, or else the one that a construction comes with.
func (in *graphInput) weightOf(path string) string {
	if in.opts.Weight == "" && files.IsConstruction(path) && build.HasWeights(path) {
		return graph.AttrWeight
	}
	return in.opts.Weight
}

func openOrBuild(ctx context.Context, src *files.Source, opts importers.OpenOptions) (*importers.File, *importers.Report, error) {
	if !src.Built {
		return importers.Open(ctx, src.Path, opts)
	}
	g, err := build.Parse(ctx, src.Path, build.Options{Memory: opts.Memory})
	if refusal, ok := errors.AsType[*formats.MemoryError](err); ok {
		refusal.Need += opts.Reserve(refusal.Nodes)
	}
	if err != nil {
		return nil, nil, err
	}
	return importers.Adopt(ctx, g, opts)
}

// openOptions puts the budget in force, and returns how src is to be opened. The
// caller must stop the stages.
func (in *graphInput) openOptions(src *files.Source, need memory.Need) (importers.OpenOptions, *readingStages) {
	in.budget.Enforce()
	stages := startReading(src.Built)
	opts := importers.OpenOptions{
		Options: in.opts, Reader: src.Stream, Memory: in.budget.Usable(), Reserve: need, SortProgress: stages.sorted,
		OnSpill: func() {
			notice("%s does not fit in %v of memory; its edges spill to temporary files in %s", src.Name(), in.budget.Total, cmp.Or(in.opts.TmpDir, os.TempDir()))
		},
	}
	opts.Name, opts.Progress, opts.NameLosses = src.Name(), stages.read, true
	return opts, stages
}

// explain restates a failure to open src in terms of the flags.
func (in *graphInput) explain(src *files.Source, err error) error {
	if refusal, ok := errors.AsType[*formats.LossError](err); ok {
		return fmt.Errorf("%w%s", strictError(src.Name(), refusal.Losses), in.keepAdvice(refusal.Losses))
	}
	refusal, ok := errors.AsType[*formats.MemoryError](err)
	if !ok {
		return err
	}
	err = in.budget.Explain(err, nil)
	switch {
	case src.Built:
		return err
	case refusal.Nodes == 0:
		return fmt.Errorf("%s: %w; the rest of the file may need far more", src.Name(), err)
	}
	return fmt.Errorf("%s: %w", src.Name(), err)
}

// tell prints what reading guessed and lost.
func (in *graphInput) tell(src *files.Source, report *importers.Report) {
	for _, note := range report.Notes {
		notice("%s: %s", src.Name(), note)
	}
	advice := in.keepAdvice(report.Losses)
	if in.forRun && in.opts.Weight == "" && report.Weighable != "" {
		advice = "; --weight " + shellWord(report.Weighable) + " makes the run use the weights"
	}
	if len(report.Losses) > 0 {
		notice("%s: %s%s", src.Name(), report.Losses.Detailed(), advice)
	}
}

// shellWord returns a name from a file as a user would type it.
func shellWord(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }) {
		return strconv.Quote(name)
	}
	return name
}

// keepAdvice names the flags of the command that would have kept something that was lost.
func (in *graphInput) keepAdvice(losses formats.Losses) (advice string) {
	switch {
	case !in.canKeepEdges || in.opts.KeepAll || !overwrite.KeepAllHelps(losses):
	case !in.opts.KeepEdges && overwrite.KeepEdgesHelps(losses):
		advice = "; --keep-edges keeps the edges as they are, and --keep-all the whole file"
	default:
		advice = "; --keep-all keeps more"
	}
	if slices.ContainsFunc(losses, func(loss formats.Loss) bool { return loss.What == formats.LostGraphs }) {
		advice += "; --graph takes another"
	}
	return advice
}

func (l *loaded) format() string { return cmp.Or(string(l.report.Format), "construction") }

// unpack moves the edges of a small file into memory, before a run.
func (l *loaded) unpack(ctx context.Context) error {
	began := time.Now()
	err := l.opened.Unpack(ctx)
	l.Graph = l.opened.Graph
	l.plan.Measure(l.opened)
	l.seconds += secondsSince(began)
	return err
}
