package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/view"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
)

// stepList is the steps after which a strip shows a run.
type stepList struct {
	all   bool    // the start, and each step in which a node switches
	steps []int64 // ascending
}

func (l *stepList) given() bool { return l.all || l.steps != nil }

// add takes a list such as "0,5,10..12", or "all".
func (l *stepList) add(list string) error {
	for item := range strings.SplitSeq(list, ",") {
		if item = strings.TrimSpace(item); item == "all" {
			l.all = true
			continue
		}
		from, to, isRange := strings.Cut(item, "..")
		if !isRange {
			to = from
		}
		first, err := atLeast[int64](0)(from)
		last, lastErr := atLeast(first)(to)
		if err := cmp.Or(err, lastErr); err != nil {
			return err
		}
		for i := range min(last-first, view.MaxFrames) + 1 {
			l.steps = append(l.steps, first+i)
		}
	}
	slices.Sort(l.steps)
	if l.steps = slices.Compact(l.steps); len(l.steps) > view.MaxFrames {
		return fmt.Errorf("a strip has up to %d frames", view.MaxFrames)
	}
	return nil
}

// record makes the run and returns its frames, whose memory it takes from the budget.
func (l *stepList) record(ctx context.Context, p *process, in *loaded, budget *formats.Bytes) (frames []view.Frame, err error) {
	const frameBytes = 6 // for each node: its colour, and its place among the switchable ones
	now, wanted := sim.Coloring{Palette: p.opts.Start.Palette, Colors: slices.Clone(p.opts.Start.Colors)}, l.steps
	keep := func(step int64) error {
		need := frameBytes * formats.Bytes(in.Order())
		if len(frames) == view.MaxFrames {
			return fmt.Errorf("%s: a strip has up to %d frames, and the run has more steps; name some, as in --steps 0,10,20", in.name, view.MaxFrames)
		} else if need >= *budget {
			return &formats.MemoryError{What: "the frames", Need: need, Budget: *budget}
		}
		*budget -= need
		switchable, err := p.opts.Resolved.Switchable(ctx, &now)
		frames = append(frames, view.Frame{Step: step, Palette: now.Palette, Colors: slices.Clone(now.Colors), Switchable: switchable})
		return err
	}
	keepUpTo := func(step int64) (err error) {
		for ; err == nil && !l.all && len(wanted) > 0 && wanted[0] <= step; wanted = wanted[1:] {
			err = keep(wanted[0])
		}
		return err
	}
	p.watch(func(step sim.Step) error {
		err := keepUpTo(step.Number - 1) // in model G, nobody may have switched since the last call
		for i, v := range step.Nodes {
			now.Colors[v] = step.Colors[i]
		}
		if err == nil && l.all {
			err = keep(step.Number)
		}
		return err
	})
	if !l.all && !p.exact && p.tries == 0 { // a search must see whole runs
		last := max(1, l.steps[len(l.steps)-1])
		p.opts.MaxSteps = min(last, cmp.Or(p.opts.MaxSteps, last))
	}
	res, err := p.run(ctx, in)
	if err == nil {
		err = keepUpTo(res.Steps)
	}
	if err == nil && !l.all && len(wanted) > 0 {
		notice("the strip ends with the run: %s", p.outcome(res, false))
		if len(frames) == 0 || frames[len(frames)-1].Step < res.Steps {
			err = keep(res.Steps)
		}
	}
	return frames, in.plan.Explain(err)
}
