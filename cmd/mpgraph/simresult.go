package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/sim"
)

// simResult is what sim prints.
type simResult struct {
	Model          sim.Model   `json:"model"`
	P              float64     `json:"p,omitempty"`
	Rule           string      `json:"rule,omitempty"`  // empty for the default
	Share          *float64    `json:"share,omitempty"` // of white nodes at the start, if it was given
	Nodes          int         `json:"nodes"`
	Edges          int64       `json:"edges"`
	Colors         int         `json:"colors"`
	Steps          int64       `json:"steps"`
	Switches       int64       `json:"switches"`
	Outcome        sim.Outcome `json:"outcome"`
	Period         int         `json:"period"`
	Bound          sim.Bound   `json:"bound"`
	Rounded        bool        `json:"rounded,omitempty"` // whether the run is that of rounded weights
	Tries          int         `json:"tries,omitempty"`
	Interrupted    bool        `json:"interrupted"`
	Seed           uint64      `json:"seed"`
	ConflictsStart int64       `json:"conflicts_start"`
	ConflictsEnd   int64       `json:"conflicts_end"`
	CutWeight      *float64    `json:"cut_weight,omitempty"` // of the final colouring, if edges have weights
	*finalMeasures
	LoadSeconds float64 `json:"load_seconds"`
	RunSeconds  float64 `json:"run_seconds"`

	rule           sim.Rule
	advice         string // on how to tighten the bound
	outcome, bound string // in words
	seedMatters    bool   // whether the seed had an effect
}

// finalMeasures are the [sim.Measures] of the last colouring.
type finalMeasures struct {
	Cut           *float64           `json:"cut,omitempty"` // nil if it is infinite, which JSON cannot say
	Conflicts     float64            `json:"conflicts"`
	Magnetization float64            `json:"magnetization"`
	Shares        map[string]float64 `json:"shares"` // by colour

	palette []string
}

func (f *simFlags) summarize(in *loaded, res sim.Result, seconds float64, interrupted bool) simResult {
	opts := f.process.opts
	r := simResult{
		Model: res.Model, Nodes: in.Order(), Edges: in.Size(), Colors: len(res.Final.Palette),
		Steps: res.Steps, Switches: res.Switches, Outcome: res.Outcome, Period: res.Period, Bound: res.Bound, Rounded: res.Rounded,
		Tries: f.process.tries, Interrupted: interrupted, Seed: opts.Seed, ConflictsStart: res.ConflictsStart, ConflictsEnd: res.ConflictsEnd,
		LoadSeconds: in.seconds, RunSeconds: seconds, seedMatters: f.process.seedMatters, advice: f.process.advice(res),
	}
	if res.Model == sim.ConcurrentRandom {
		r.P = cmp.Or(opts.P, sim.DefaultP)
	}
	if f.process.Init == sim.InitShare {
		r.Share = &f.process.Share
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
	text := map[sim.Bound]string{
		sim.BoundExact:  "exact",
		sim.BoundLower:  "lower: the model's true count is at least this",
		sim.BoundUpper:  "upper: the model's true count is at most this",
		sim.BoundSample: "sample: one run among many",
	}[res.Bound]
	if res.Rounded {
		text += ", for the rounded weights only"
	}
	return text
}

// measure adds the measures of the final colouring.
func (r *simResult) measure(ctx context.Context, rule *sim.ResolvedRule, res sim.Result) error {
	m, err := rule.Measure(ctx, res)
	if err != nil {
		return err
	}
	r.finalMeasures = &finalMeasures{Conflicts: m.Conflicts, Magnetization: m.Magnetization, Shares: map[string]float64{}, palette: res.Final.Palette}
	for color, name := range r.palette {
		r.Shares[name] = m.Shares[color]
	}
	if !math.IsInf(m.Cut, 0) {
		r.Cut = &m.Cut
	}
	if rule.Rule().Weight != "" {
		r.CutWeight = r.Cut
	}
	return nil
}

// describeShares lists the shares of the first colours that any node has.
func (m *finalMeasures) describeShares() string {
	const most = 12
	var parts []string
	for _, name := range m.palette {
		if m.Shares[name] > 0 {
			parts = append(parts, name+" "+significant(m.Shares[name]))
		}
	}
	if len(parts) > most {
		parts = append(parts[:most], "and "+grouped(len(parts)-most)+" more")
	}
	return strings.Join(parts, ", ")
}

// significant writes a number with at most four significant digits, but with all
// that stand before its point.
func significant(x float64) string {
	if size := math.Abs(x); size >= 1000 && size < 1e15 {
		return grouped(int64(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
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
	if m := r.finalMeasures; m != nil {
		out.add("", significant(100*m.Conflicts)+"% of the edges at the end")
		if r.CutWeight != nil {
			out.add("cut weight", strconv.FormatFloat(*r.CutWeight, 'f', -1, 64)+" at the end")
		} else if r.rule.Weight == "" {
			out.add("cut", counted(r.Edges-r.ConflictsEnd, "edge")+" at the end")
		}
		out.add("shares", m.describeShares()+" at the end")
		out.add("", "magnetization "+significant(m.Magnetization))
	}
	if r.seedMatters {
		out.add("seed", strconv.FormatUint(r.Seed, 10))
	}
	return out.text(false)
}
