package sweep

import (
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
	"github.com/mpgraph/mpgraph/sim/internal/lanes"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// minBatch is the least number of runs that are faster together than one by one.
const minBatch = 16

// batchSize returns how many of a cell's runs go into one job. A batch of few runs
// takes nearly as long as a full one, so there are as few as keep the cores busy.
func batchSize(runs, jobs int) int {
	rounds := (runs-1)/(lanes.Width*jobs) + 1
	return (runs-1)/(rounds*jobs) + 1
}

// batcher makes many runs of model E at once, where there are two colours and no
// weights. Its rows are those that [sim.Run] gives.
type batcher struct {
	process lanes.Process
	start   *sim.Coloring // each node's colour, or drawn; of no use to runs with a share
	chooser *chooser
}

// drawn stands for the colour of a node that each run draws from its seed.
const drawn = 2

// newBatcher returns nil where the runs cannot be made at once, or gain nothing by it.
func (r *runner) newBatcher(s *setup) (*batcher, error) {
	g, rule, memory := s.graph.Graph, s.rule.Rule(), s.graph.runMemory
	switch {
	case !slices.Contains(r.Models, sim.Synchronous) || r.Runs < minBatch || r.opts.Timings:
		return nil, nil
	case rule.Weight != "" || rule.NodeWeight != "":
		return nil, nil
	case r.MaxSteps < 0 || r.Tie != "" && r.Tie != sim.TieLowest && r.Tie != sim.TieRandom: // sim.Run reports these
		return nil, nil
	case memory > 0 && memory < lanes.MemoryNeeded(g.Order()):
		return nil, nil
	}
	// A run by itself handles consecutive neighbours in one go, and a batch does not.
	longRuns, err := engine.HasLongRuns(g)
	if err != nil || longRuns {
		return nil, err
	}
	start, err := r.anyStart(g)
	if err != nil || len(start.Palette) != 2 {
		return nil, err
	}
	if r.Init != sim.InitUniform {
		for v := range start.Colors {
			start.Colors[v] = drawn
		}
	}
	if len(r.Shares) == 0 && r.Init != sim.InitUniform && r.Init != sim.InitRandom {
		for v, color := range g.Table().Column(graph.AttrColor).Indices(start.Palette) {
			start.Colors[v] = sim.Color(color)
		}
	}
	thresholds, err := thresholdsByDegree(g, s.rule)
	process := lanes.Process{Graph: g, Thresholds: thresholds, CountUnlike: rule.Majority, MaxSteps: r.MaxSteps, CountOnes: s.chooser != nil}
	return &batcher{process, start, s.chooser}, err
}

// thresholdsByDegree restates a rule without weights as the least number of
// neighbours that make a node switch: of its own colour under minority, and of the
// other under majority.
func thresholdsByDegree(g graph.Graph, rule *sim.ResolvedRule) (thresholds []int32, _ error) {
	const unknown = -1
	for v := range graph.Node(g.Order()) {
		degree := g.Degree(v)
		for len(thresholds) <= degree {
			thresholds = append(thresholds, unknown)
		}
		if thresholds[degree] != unknown {
			continue
		}
		terms, err := rule.Terms(v)
		if err != nil {
			return nil, err
		}
		// Those neighbours must outnumber the others by so many.
		lead := terms.LeastGain - terms.Self
		if rule.Rule().Majority {
			lead = terms.LeastGain + terms.Self
		}
		thresholds[degree] = int32((int64(degree) + lead + 1) / 2)
	}
	return thresholds, nil
}

// simulate fills in the rows. It gives up on runs that go on long after the others
// have ended, as they are cheaper one by one, and leaves their outcome empty.
func (b *batcher) simulate(ctx context.Context, rows []Row) error {
	process := b.process
	process.MaxPasses = 64 + 2*len(rows)
	start, err := b.starts(ctx, rows)
	if err != nil {
		return err
	}
	results, err := lanes.Run(ctx, process, start, len(rows))
	for i, res := range results {
		row := &rows[i]
		switch res.Outcome {
		case lanes.Stable:
			row.Outcome, row.Bound = sim.Stable, sim.BoundExact
		case lanes.Cycle:
			row.Outcome, row.Bound, row.Period = sim.Cycle, sim.BoundExact, 2
		case lanes.Limit:
			row.Outcome, row.Bound = sim.Limit, sim.BoundLower
		}
		row.Steps, row.Switches = res.Steps, res.Switches
		row.ConflictsStart, row.ConflictsEnd = res.ConflictsStart, res.ConflictsEnd
		if b.chooser != nil && err == nil {
			counts := []int64{int64(row.Nodes) - res.Ones, res.Ones}
			row.Measured, err = b.chooser.choose(sim.MeasuresOf(b.start.Palette, counts, res.ConflictsEnd, row.Edges))
		}
	}
	return err
}

// starts returns the colourings that [sim.Start] gives for the rows, which have
// one share or none.
func (b *batcher) starts(ctx context.Context, rows []Row) ([]lanes.Vector, error) {
	start := make([]lanes.Vector, len(b.start.Colors))
	for k := 0; 64*k < len(rows) && ctx.Err() == nil; k++ {
		rows := rows[64*k : min(64*(k+1), len(rows))]
		if rows[0].Share != "" {
			b.drawShares(start, k, rows)
			continue
		}
		draws := diceOf(rows, dice.Coloring)
		for v, color := range b.start.Colors {
			if color == drawn {
				start[v][k] = drawColors(draws, uint64(v))
			} else {
				start[v][k] = -uint64(color)
			}
		}
	}
	return start, ctx.Err()
}

func diceOf(rows []Row, purpose uint64) []dice.Dice {
	draws := make([]dice.Dice, len(rows))
	for i, row := range rows {
		draws[i] = dice.New(row.Seed, purpose)
	}
	return draws
}

// drawShares fills word k of the vectors for up to 64 runs with the same share.
func (b *batcher) drawShares(start []lanes.Vector, k int, rows []Row) {
	share, _ := rows[0].Share.Float64() // the study has written it
	white, _ := rule.WhiteAndBlack(b.start.Palette)
	picks, wanted := diceOf(rows, dice.Share), slices.Repeat([]int{rule.Nearest(share, len(start))}, len(rows))
	for v := range start {
		var whites uint64
		for i, d := range picks {
			taken := dice.Takes(d.At(uint64(v)), wanted[i], len(start)-v)
			wanted[i] -= int(taken)
			whites |= taken << (i & 63)
		}
		start[v][k] = whites ^ (uint64(white) - 1) // inverted if white is the colour 0
	}
}

// drawColors returns a word with the colour of the node v in each of up to 64 runs.
func drawColors(draws []dice.Dice, v uint64) (word uint64) {
	const top = 1 << 63 // a draw scaled to two colours is its highest bit
	for _, d := range draws {
		word = word>>1 | d.At(v)&top
	}
	return word >> (64 - len(draws))
}
