package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// simulate fills in the rows of a job.
func (r *runner) simulate(ctx context.Context, j *job) error {
	if j.atOnce {
		if err := j.batcher.simulate(ctx, j.rows); err != nil {
			return err
		}
	}
	for i := range j.rows {
		if j.rows[i].Outcome != "" {
			continue
		}
		if err := r.simulateOne(ctx, j.setup, &j.rows[i]); err != nil {
			return err
		}
	}
	return nil
}

// Repeat makes the run of one of the study's rows again, on its graph. The result
// has the final colouring, which a row lacks. memory is as in [sim.Options].
func (s *Study) Repeat(ctx context.Context, g graph.Graph, row Row, memory formats.Bytes) (sim.Result, error) {
	rule, err := sim.ParseRule(cmp.Or(row.Rule, sim.Rule{}.String()))
	if err != nil {
		return sim.Result{}, err
	}
	return s.makeRun(ctx, g, &row, sim.Options{Rule: rule, Memory: memory})
}

// makeRun makes the run of a row. Of opts it takes the rule, the memory and the workers.
func (s *Study) makeRun(ctx context.Context, g graph.Graph, row *Row, opts sim.Options) (sim.Result, error) {
	start, err := s.start(row)
	if err == nil {
		opts.Start, _, err = sim.Start(g, start)
	}
	opts.Model, opts.P, opts.Seed, opts.Tie, opts.MaxSteps, opts.MaxStates = row.Model, row.P, row.Seed, s.Tie, s.MaxSteps, s.MaxStates
	switch played := row.Model.Played(); {
	case err != nil:
		return sim.Result{}, err
	case played && s.Exact:
		return sim.Exact(ctx, g, opts)
	case played && s.Tries > 0:
		return sim.BestOf(ctx, g, s.Tries, opts)
	}
	return sim.Run(ctx, g, opts)
}

func (r *runner) simulateOne(ctx context.Context, s *setup, row *Row) error {
	began := time.Now()
	res, err := r.makeRun(ctx, s.graph.Graph, row, sim.Options{Rule: s.rule.Rule(), Resolved: s.rule, Memory: s.graph.runMemory, Workers: 1})
	if errors.Is(err, sim.ErrBudget) {
		return fmt.Errorf("run %d, model %s with the seed %d: %w", row.Run, row.Model, row.Seed, err)
	}
	if err != nil {
		return err
	}
	row.Steps, row.Switches, row.Outcome, row.Period, row.Bound = res.Steps, res.Switches, res.Outcome, res.Period, res.Bound
	row.ConflictsStart, row.ConflictsEnd = res.ConflictsStart, res.ConflictsEnd
	if r.opts.Timings {
		row.Seconds = max(time.Since(began), time.Nanosecond).Seconds()
	}
	if s.chooser == nil {
		return nil
	}
	all, err := s.rule.Measure(ctx, res)
	if err == nil {
		row.Measured, err = s.chooser.choose(all)
	}
	return err
}
