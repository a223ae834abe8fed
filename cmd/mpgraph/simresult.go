package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/sim"
)

// simResult is what sim prints.
type simResult struct {
	Model          sim.Model   `json:"model"`
	P              float64     `json:"p,omitempty"`
	Rule           string      `json:"rule,omitempty"` // empty for the default
	Nodes          int         `json:"nodes"`
	Edges          int64       `json:"edges"`
	Colors         int         `json:"colors"`
	Steps          int64       `json:"steps"`
	Switches       int64       `json:"switches"`
	Outcome        sim.Outcome `json:"outcome"`
	Period         int         `json:"period"`
	Bound          sim.Bound   `json:"bound"`
	Tries          int         `json:"tries,omitempty"`
	Interrupted    bool        `json:"interrupted"`
	Seed           uint64      `json:"seed"`
	ConflictsStart int64       `json:"conflicts_start"`
	ConflictsEnd   int64       `json:"conflicts_end"`
	CutWeight      *float64    `json:"cut_weight,omitempty"` // of the final colouring, if edges have weights
	LoadSeconds    float64     `json:"load_seconds"`
	RunSeconds     float64     `json:"run_seconds"`

	rule           sim.Rule
	advice         string // on how to tighten the bound
	outcome, bound string // in words
	seedMatters    bool   // whether the seed had an effect
}

func (f *simFlags) summarize(in *loaded, res sim.Result, seconds float64, interrupted bool) simResult {
	opts := f.process.opts
	r := simResult{
		Model: res.Model, Nodes: in.Order(), Edges: in.Size(), Colors: len(res.Final.Palette),
		Steps: res.Steps, Switches: res.Switches, Outcome: res.Outcome, Period: res.Period, Bound: res.Bound,
		Tries: f.process.tries, Interrupted: interrupted, Seed: opts.Seed, ConflictsStart: res.ConflictsStart, ConflictsEnd: res.ConflictsEnd,
		LoadSeconds: in.seconds, RunSeconds: seconds, seedMatters: f.process.seedMatters, advice: f.process.advice(res),
	}
	if res.Model == sim.ConcurrentRandom {
		r.P = cmp.Or(opts.P, sim.DefaultP)
	}
	if opts.Rule != (sim.Rule{}) {
		r.Rule, r.rule = opts.Rule.String(), opts.Rule
	}
	r.outcome, r.bound = f.process.outcome(res, interrupted), describeBound(res)
	return r
}

// outcome says in words how a run ended.
func (p *process) outcome(res sim.Result, interrupted bool) string {
	steps, cause := counted(res.Steps, "step"), "no fewer conflicts in "+counted(sim.Patience, "step")+"; --max-steps runs longer"
	switch {
	case res.Outcome == sim.Stable:
		return "stable after " + steps
	case res.Outcome == sim.Cycle:
		return fmt.Sprintf("never stable: a cycle of period %d closes after %s", res.Period, steps)
	case interrupted:
		cause = "interrupted"
	case p.opts.MaxSteps > 0 && res.Steps >= p.opts.MaxSteps:
		cause = "--max-steps reached"
	case p.schedule.path != "":
		cause = "the schedule ended"
	case p.opts.Rule != (sim.Rule{}):
		cause = "no progress in the last " + counted(sim.Patience, "step") + "; --max-steps runs longer"
	}
	return fmt.Sprintf("not stable after %s (%s)", steps, cause)
}

// describeBound says in words what the steps of a run are worth.
func describeBound(res sim.Result) string {
	if res.Bound == sim.BoundSample && res.Outcome == sim.Limit {
		return "sample: a part of one run, which bounds nothing"
	}
	return map[sim.Bound]string{
		sim.BoundExact:  "exact",
		sim.BoundLower:  "lower: the model's true count is at least this",
		sim.BoundUpper:  "upper: the model's true count is at most this",
		sim.BoundSample: "sample: one run among many",
	}[res.Bound]
}

// addCut adds the weight of the edges whose ends differ in their final colours.
func (r *simResult) addCut(ctx context.Context, rule *sim.ResolvedRule, final *sim.Coloring) error {
	cut, err := rule.Cut(ctx, final)
	if err == nil && !math.IsInf(cut, 0) { // JSON has no infinity
		r.CutWeight = &cut
	}
	return err
}

func (r simResult) text() []byte {
	var out report
	out.add(r.outcome)
	model := fmt.Sprintf("%s, %s", r.Model, r.Model.Name())
	if r.P != 0 {
		model += fmt.Sprintf(", p = %v", r.P)
	}
	out.add("model", model)
	if r.Rule != "" {
		out.add("rule", describeRule(r.rule))
	}
	out.add("bound", r.bound)
	if r.advice != "" {
		out.add("", r.advice)
	}
	out.add("graph", counted(r.Nodes, "node")+", "+counted(r.Edges, "edge")+", "+counted(r.Colors, "colour"))
	out.add("switches", grouped(r.Switches))
	out.add("conflicts", grouped(r.ConflictsStart)+" at the start, "+grouped(r.ConflictsEnd)+" at the end")
	if r.CutWeight != nil {
		out.add("cut weight", strconv.FormatFloat(*r.CutWeight, 'f', -1, 64)+" at the end")
	}
	if r.seedMatters {
		out.add("seed", strconv.FormatUint(r.Seed, 10))
	}
	return out.text(false)
}
