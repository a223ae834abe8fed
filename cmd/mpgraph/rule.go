package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// ruleFlags holds the flags that choose the rule. The edge weights are chosen by
// --weight, which is a flag of the input.
type ruleFlags struct {
	sim.Rule
	kindGiven, lambdaGiven, onTieGiven bool
}

const ruleHelp = `A node weighs each colour by its neighbours of that colour, and switches to
the lightest one (--rule minority) or to the heaviest (--rule majority).
--weight and --node-weight let neighbours count unequally.`

func (r *ruleFlags) flags() []cli.Flag {
	kind := newFlag("rule", "switch to the rarest or to the most frequent colour: `RULE` is "+listOf(ruleKinds)+" (default: minority)", func(text string) error {
		kind, err := parseRuleKind(text)
		r.Majority, r.Closed, r.kindGiven = kind.Majority, r.Closed || kind.Closed, true
		return err
	})
	onTie := newFlag("on-tie", onTieUsage, func(text string) (err error) {
		r.SwitchOnTie, err = parseOnTie(text)
		r.onTieGiven = true
		return err
	})
	lambda := newFlag("lambda", "switch only for a gain of at least the share `L` of the neighbours' whole weight (default: 0)", func(text string) (err error) {
		r.Lambda, err = parseLambda(text)
		r.lambdaGiven = true
		return err
	})
	return []cli.Flag{kind.oneOf(ruleKinds...), nodeWeightFlag(&r.NodeWeight), lambda, closedFlag(&r.Closed), onTie.oneOf("stay", "switch")}
}

func nodeWeightFlag(dst *string) cli.Flag {
	return option("node-weight", "weigh each neighbour by the node attribute `ATTR`, a positive number", dst, text)
}

func closedFlag(dst *bool) cli.Flag {
	return toggle("closed", "let each node count itself among its neighbours (models E, F and G)", dst)
}

var ruleKinds = []string{"minority", "majority", "closed-minority", "closed-majority"}

// parseRuleKind reads a value of --rule.
func parseRuleKind(s string) (sim.Rule, error) {
	name, err := among(ruleKinds...)(s)
	return sim.Rule{Majority: strings.HasSuffix(name, "majority"), Closed: strings.HasPrefix(name, "closed")}, err
}

const onTieUsage = "where another colour is exactly as good, let a node `stay|switch` (default: stay; switch is for models E, F and G)"

// parseOnTie reports whether a value of --on-tie makes nodes switch.
func parseOnTie(s string) (bool, error) {
	choice, err := among("stay", "switch")(s)
	return choice == "switch", err
}

func parseLambda(s string) (float64, error) {
	lambda, err := strconv.ParseFloat(s, 64)
	if err != nil || !(lambda >= 0) || math.IsInf(lambda, 0) {
		return 0, fmt.Errorf("want a number from 0 on, such as 0.25, not %q", s)
	}
	return math.Abs(lambda), nil // not -0
}

// fillFrom takes what no flag gave from the rule of a trace.
func (r *ruleFlags) fillFrom(traced sim.Rule) {
	if !r.kindGiven {
		r.Majority = traced.Majority
	}
	if !r.onTieGiven {
		r.SwitchOnTie = traced.SwitchOnTie
	}
	if !r.lambdaGiven {
		r.Lambda = traced.Lambda
	}
	r.Weight, r.NodeWeight = cmp.Or(r.Weight, traced.Weight), cmp.Or(r.NodeWeight, traced.NodeWeight)
	r.Closed = r.Closed || traced.Closed
}

// shareWeight makes the rule and the input agree on the edge weights, before the
// graph is opened. The input has them from --weight or a construction, and the rule
// from a trace.
func (r *ruleFlags) shareWeight(in *graphInput, path string) {
	r.Weight = cmp.Or(in.weightOf(path), r.Weight)
	in.opts.Weight, in.forRun = r.Weight, true
}

// endlessFlag names a flag with which a run under the rule need not end, if any.
func endlessFlag(rule sim.Rule) string {
	switch {
	case rule.Closed:
		return "--closed"
	case rule.SwitchOnTie:
		return "--on-tie switch"
	}
	return ""
}

// checkEnds refuses a rule for a model that does not take it.
func checkEnds(rule sim.Rule, model sim.Model) error {
	if flag := endlessFlag(rule); flag != "" && model.Played() {
		return usagef("a run with %s need not end, so only models E, F and G take it, not %s", flag, model)
	}
	return nil
}

// tellOfTies says so if --tie random has nothing to choose from.
func tellOfTies(tie sim.Tie, start *sim.Coloring) {
	if tie == sim.TieRandom && len(start.Palette) == 2 {
		notice("--tie random chooses among the other colours, so with two it has no effect; it is --on-tie switch that lets a node switch where both are as good")
	}
}

// resolve works the rule out for a graph, with the edge weights that the graph
// was read with, and prints what the user should know of it.
func (r *ruleFlags) resolve(ctx context.Context, in *loaded) (*sim.ResolvedRule, error) {
	if weights, ok := graph.As[graph.Weights](in.Graph); ok {
		r.Weight = weights.WeightSummary().Attr
	}
	resolved, err := r.Resolve(ctx, in.Graph)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	if in.options.Strict && resolved.Rounded() {
		return nil, fmt.Errorf("%s: --strict allows no rounding: %s", in.name, resolved.Notes()[0])
	}
	for _, note := range resolved.Notes() {
		notice("%s: %s", in.name, note)
	}
	if r.Lambda > 1 {
		notice("no node can gain more than its neighbours' whole weight, so with --lambda above 1 none switches")
	}
	if r.Lambda > 0 && r.SwitchOnTie {
		notice("with --lambda above 0 a node needs a gain to switch, so --on-tie switch moves only nodes whose neighbours weigh nothing")
	}
	return resolved, nil
}

// describeRule returns a rule in words, such as "majority, closed, lambda 0.2".
// It is empty for the default rule.
func describeRule(r sim.Rule) string {
	if r == (sim.Rule{}) {
		return ""
	}
	parts := []string{sim.Rule{Majority: r.Majority}.String()}
	if r.Closed {
		parts = append(parts, "closed")
	}
	if r.Weight != "" {
		parts = append(parts, fmt.Sprintf("edges weighted by %q", r.Weight))
	}
	if r.NodeWeight != "" {
		parts = append(parts, fmt.Sprintf("nodes weighted by %q", r.NodeWeight))
	}
	if r.Lambda != 0 {
		parts = append(parts, fmt.Sprintf("lambda %v", r.Lambda))
	}
	if r.SwitchOnTie {
		parts = append(parts, "switching on ties")
	}
	return strings.Join(parts, ", ")
}
