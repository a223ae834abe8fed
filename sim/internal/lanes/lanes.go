// Package lanes makes up to 256 synchronous runs with two colours at once.
//
// Each run has one bit of every node's [Vector], its lane. Neighbours are counted
// by adders made of bit operations, which serve 64 lanes with each instruction, or
// all 256 on a processor that has AVX2. The counters are bit-sliced: one word holds
// the lowest binary digit of its lanes' counts, another the next digit, and so on.
package lanes

import (
	"context"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Width is the number of runs that are made at once.
const Width = 256

// Vector has a bit for each lane. That of lane i is bit i%64 of word i/64.
type Vector [Width / 64]uint64

func (v *Vector) set(lane int) { v[lane/64] |= 1 << (lane % 64) }

// MemoryNeeded returns what [Run] takes on so many nodes, its start and its
// thresholds included.
func MemoryNeeded(nodes int) formats.Bytes { return 72*formats.Bytes(nodes) + 128*formats.KiB }

// Process describes what all runs have in common.
type Process struct {
	Graph graph.Graph
	// A node switches if at least Thresholds[degree] of its neighbours have its own
	// colour or, with CountUnlike, the other one. No threshold is negative.
	Thresholds  []int32
	CountUnlike bool

	CountOnes bool  // whether to fill in [Result.Ones]
	MaxSteps  int64 // 0 for no limit
	// MaxPasses bounds the work, in passes over the whole graph. A run that has not
	// ended by then is [Unfinished].
	MaxPasses int
}

// Outcome says how a run ended.
type Outcome uint8

// The outcomes.
const (
	Unfinished Outcome = iota // the rest of its result means nothing
	Stable                    // no node is switchable
	Cycle                     // the last step undid the one before
	Limit                     // it made MaxSteps steps
)

// Result describes the run of one lane.
type Result struct {
	Outcome                      Outcome
	Steps, Switches              int64
	ConflictsStart, ConflictsEnd int64
	Ones                         int64 // the nodes that end in the colour 1
}

// Run makes the runs in the lowest count lanes, in which start gives each node its
// colour. It overwrites start.
func Run(ctx context.Context, p Process, start []Vector, count int) ([]Result, error) {
	s := newState(p, start, count)
	before, err := s.conflicts(ctx, start)
	if err != nil {
		return nil, err
	}
	results := make([]Result, count)
	switched := make([]int64, count) // in the last step
	var oddSteps Vector              // the lanes that ended after an odd number of steps
	for running := count; running > 0 && s.passes() < float64(p.MaxPasses); {
		// The step is made even at the limit, as only that tells which runs are stable.
		atLimit := p.MaxSteps > 0 && s.steps == p.MaxSteps
		began, ceased, err := s.step(ctx)
		if err != nil {
			return nil, err
		}
		for lane := range results {
			r := &results[lane]
			if r.Outcome != Unfinished {
				continue
			}
			switched[lane] += began[lane] - ceased[lane]
			r.record(switched[lane], atLimit, began[lane] == 0 && ceased[lane] == 0)
			if r.Outcome == Unfinished {
				continue
			}
			running--
			if r.Steps%2 == 1 {
				oddSteps.set(lane)
			}
		}
	}
	last := s.lastColorings(oddSteps)
	after, err := s.conflicts(ctx, last)
	if err != nil {
		return nil, err
	}
	var ones [Width]int64
	if p.CountOnes {
		ones = countOnes(last)
	}
	for lane := range results {
		results[lane].ConflictsStart, results[lane].ConflictsEnd, results[lane].Ones = before[lane], after[lane], ones[lane]
	}
	return results, nil
}

// record counts a step, unless the run had ended before it.
func (r *Result) record(switches int64, atLimit, undidLast bool) {
	switch {
	case switches == 0:
		r.Outcome = Stable
	case atLimit:
		r.Outcome = Limit
	default:
		r.Steps++
		r.Switches += switches
		if undidLast {
			r.Outcome = Cycle
		}
	}
}
