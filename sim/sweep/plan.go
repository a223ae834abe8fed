package sweep

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// setup is what the runs on one graph under one rule share.
type setup struct {
	subject int // the index of the graph
	graph   *sharedGraph
	rule    *sim.ResolvedRule
	chooser *chooser // nil without measures
	batcher *batcher // nil if each run is made by itself
}

// span is the runs of the shard that lie in a part of the study.
type span struct{ first, count int }

// part returns the shard's runs in part i of a study whose parts have size runs each.
func (r *runner) part(i, size int) span {
	shard := r.opts.Shard
	earlier := shard.Runs(i * size)
	return span{shard.Index + earlier*shard.Count, shard.Runs((i+1)*size) - earlier}
}

// planAll opens the graphs in turn and hands out their runs.
func (r *runner) planAll(ctx context.Context) error {
	defer close(r.toMake)
	defer close(r.toEmit)
	for subject := range r.Graphs {
		if r.part(subject, r.total/len(r.Graphs)).count == 0 {
			continue
		}
		if err := r.planGraph(ctx, subject); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) planGraph(ctx context.Context, subject int) error {
	source := r.Graphs[subject]
	opened, release, err := source.Open(ctx)
	if err != nil {
		return err
	}
	g := &sharedGraph{Graph: opened, release: release}
	g.users.Add(1)
	defer g.leave()
	if source.Memory != nil {
		g.runMemory = max(source.Memory()/formats.Bytes(r.opts.Jobs), 1)
	}

	cell := subject * (r.cells() / len(r.Graphs))
	for _, rule := range r.rules() {
		rule.Weight = cmp.Or(rule.Weight, source.Weight)
		s := &setup{subject: subject, graph: g}
		if err := r.prepare(ctx, s, rule); err != nil {
			return fmt.Errorf("%s: %w", source.Name, err)
		}
		row := Row{Graph: source.Name, Nodes: g.Order(), Edges: g.Size(), Study: r.id, StudyRuns: r.total}
		if r.withRule {
			row.Rule = rule.String()
		}
		for _, row.Share = range r.shares() {
			for _, set := range r.settings() {
				row.Model, row.P = set.model, set.p
				if err := r.planCell(ctx, s, row, r.part(cell, r.Runs)); err != nil {
					return err
				}
				cell++
			}
		}
	}
	return nil
}

// prepare fills in a setup, given its graph.
func (r *runner) prepare(ctx context.Context, s *setup, rule sim.Rule) (err error) {
	if s.rule, err = rule.Resolve(ctx, s.graph.Graph); err != nil {
		return err
	}
	if len(r.Measures) > 0 {
		start, err := r.anyStart(s.graph.Graph)
		if err != nil {
			return err
		}
		if k := len(start.Palette); k > maxShares && slices.Contains(r.Measures, Shares) {
			return fmt.Errorf("rows have room for the shares of %d colours, not of %d", maxShares, k)
		}
		s.chooser = newChooser(r.measures(), start.Palette)
	}
	s.batcher, err = r.newBatcher(s)
	return err
}

// anyStart returns a colouring that has the palette of all runs on a graph.
func (s *Study) anyStart(g graph.Graph) (*sim.Coloring, error) {
	opts := sim.StartOptions{Init: s.Init, Colors: s.Colors}
	if len(s.Shares) > 0 {
		opts.Init = sim.InitShare
	}
	start, _, err := sim.Start(g, opts)
	return start, err
}

// planCell hands out some runs that differ from a row only in number and seed.
func (r *runner) planCell(ctx context.Context, s *setup, row Row, runs span) error {
	row.Run = runs.first
	size := r.groupSize(s.graph, runs.count)
	atOnce := s.batcher != nil && row.Model == sim.Synchronous && runs.count >= minBatch*r.opts.Jobs
	if atOnce {
		size = batchSize(runs.count, r.opts.Jobs)
	}
	for left := runs.count; left > 0; left -= size {
		j := &job{setup: s, atOnce: atOnce, rows: make([]Row, min(size, left)), done: make(chan struct{})}
		for i := range j.rows {
			row.Seed = r.seed(row.Run, s.subject)
			j.rows[i] = row
			row.Run += r.opts.Shard.Count
		}
		if err := r.handOut(ctx, j); err != nil {
			return err
		}
	}
	return nil
}

// groupSize returns how many runs that are made one by one go into a job. On a tiny
// graph, handing out a job takes longer than a run.
func (r *runner) groupSize(g graph.Graph, runs int) int {
	const most, jobsPerCore, tinyGraph = 64, 16, 4096 // the last in nodes and edges
	return max(1, min(most, runs/jobsPerCore/r.opts.Jobs, int(tinyGraph/(1+int64(g.Order())+g.Size()))))
}

func (r *runner) handOut(ctx context.Context, j *job) error {
	if err := r.room.Acquire(ctx, int64(len(j.rows))); err != nil {
		return err
	}
	r.toEmit <- j // it has room for as many jobs as there may be rows
	j.graph.users.Add(1)
	select {
	case r.toMake <- j:
		return nil
	case <-ctx.Done():
		j.graph.leave()
		return ctx.Err()
	}
}
