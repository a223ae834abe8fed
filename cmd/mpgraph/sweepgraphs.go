package main

import (
	"context"
	"fmt"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

// addGraphs adds a file to the study, or all the constructions that a spec stands for.
func (f *sweepFlags) addGraphs(ctx context.Context, path string) error {
	paths := []string{path}
	digest, err := f.input.digest(ctx, path)
	if files.IsConstruction(path) {
		paths, err = build.Expand(path)
	}
	for _, path := range paths {
		var memory formats.Bytes
		var weight string
		if f.input.opts.Weight == "" { // or else the rules name it
			weight = f.input.weightOf(path)
			f.ownWeights = f.ownWeights || weight != ""
		}
		f.study.Graphs = append(f.study.Graphs, sweep.Subject{
			Name: path, Digest: digest, Weight: weight,
			Open: func(ctx context.Context) (g graph.Graph, release func(), err error) {
				g, memory, release, err = f.open(ctx, path)
				return g, release, err
			},
			Memory: func() formats.Bytes { return memory },
		})
	}
	return err
}

// cellBytes is about what the summary takes for a line of steps, or for one measure of it.
const cellBytes = 2 * formats.KiB

// runsNeed returns the memory for as many runs as are under way at one time.
func (f *sweepFlags) runsNeed(nodes int) (most formats.Bytes) {
	for _, rule := range f.study.Rules {
		if f.ownWeights {
			rule.Weight = graph.AttrWeight
		}
		most = max(most, rule.MemoryNeeded(nodes, sim.Benevolent)) // no model needs more
	}
	return formats.Bytes(f.opts.Jobs) * most
}

// open returns a graph, and the memory that its runs may take together.
//
// The runs on small graphs go on while the next graph is opened, which keeps all
// cores busy when there are many graphs. Those on a large one must end first, as
// the budget has room for only one.
func (f *sweepFlags) open(ctx context.Context, path string) (_ graph.Graph, memory formats.Bytes, release func(), err error) {
	if f.largeGraph != nil {
		select {
		case <-f.largeGraph:
		case <-ctx.Done():
			return nil, 0, nil, ctx.Err()
		}
	}
	summary := cellBytes * formats.Bytes(f.study.Total()/f.study.Runs*(1+len(f.study.Measures)))
	in, err := f.input.open(ctx, path, func(nodes int) formats.Bytes { return summary + f.runsNeed(nodes) })
	if err != nil {
		return nil, 0, nil, err
	}
	memory, err = f.prepare(ctx, in)
	if err != nil {
		in.close()
		return nil, 0, nil, err
	}
	if f.best.Path != "" && len(f.study.Graphs) == 1 {
		f.only = in
		return in.Graph, memory, nil, nil
	}
	// Each job may hold a small graph, and together they take a sixteenth at most.
	if size := formats.Bytes(graph.Footprint(in.Graph)) + f.runsNeed(in.Order()); in.plan.Disk == nil && size < memory/16/formats.Bytes(f.opts.Jobs) {
		return in.Graph, memory - memory/16, in.close, nil
	}
	released := make(chan struct{})
	f.largeGraph = released
	return in.Graph, memory, func() { in.close(); close(released) }, nil
}

// prepare tells what the user should know of a graph, and returns the memory for its runs.
func (f *sweepFlags) prepare(ctx context.Context, in *loaded) (formats.Bytes, error) {
	if err := in.unpack(ctx); err != nil {
		return 0, err
	}
	if rule := f.study.Rules[0]; in.options.Weight != "" || rule.NodeWeight != "" { // all rules have the same weights
		resolved, err := (&ruleFlags{Rule: rule}).resolve(ctx, in)
		if err != nil {
			return 0, err
		}
		f.output.rounded = f.output.rounded || resolved.Rounded()
	}
	start, drawn, err := sim.Start(in.Graph, sim.StartOptions{Init: f.study.Init, Colors: f.study.Colors})
	if err != nil {
		return 0, fmt.Errorf("%s: %w", in.name, err)
	}
	if drawn > 0 && f.study.Init == "" && !in.built {
		notice("%s has %s without a colour; each run draws those from its seed", in.name, counted(drawn, "node"))
	}
	if in.name == files.Name(f.study.Graphs[0].Name) {
		tellOfTies(f.study.Tie, start)
	}
	return in.plan.ForRun(start, f.runsNeed), nil
}
