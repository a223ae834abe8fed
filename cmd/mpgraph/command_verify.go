package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
)

type verifyFlags struct {
	input graphInput
	rule  ruleFlags
	start start
	json  bool
}

func verifyCommand() *cli.Command {
	var f verifyFlags
	return &cli.Command{
		Name:      "verify",
		Usage:     "prove that every schedule makes the same switches",
		UsageText: "mpgraph verify [FLAGS] GRAPH",
		Description: `The proof takes one synchronous run of each component. It covers every rule with
two colours, and plain minority with more if only two can come into play. On an
annotated graph it also checks that no fixed node switches and that the nodes of
a group are twins.

Where the proof fails, verify names the step and the nodes and exits with status
1. The schedules may agree all the same.

Examples:
  mpgraph verify g.dot
  mpgraph verify recursive:q=12:sets=8,5 --json
  mpgraph verify path:9 --init uniform --rule majority`,
		Flags: slices.Concat([]cli.Flag{jsonFlag(&f.json)},
			group("the rule", f.rule.flags()...), group("starting colours", f.start.flags()...), f.input.flags()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *verifyFlags) run(c *cli.Context) error {
	f.rule.shareWeight(&f.input, c.Args().First())
	in, err := f.input.openOperand(c, f.need)
	if err != nil {
		return err
	}
	defer in.close()
	resolved, err := f.rule.resolve(c.Context, in)
	if err != nil {
		return err
	}
	coloring, err := f.start.coloring(in, false)
	if err != nil {
		return err
	}
	m := startMeter("proving", "rounds")
	proof, err := sim.Verify(c.Context, in.Graph, sim.Options{
		Rule: f.rule.Rule, Resolved: resolved, Start: coloring, Memory: in.plan.ForRun(coloring, f.need), Progress: m.count,
	})
	m.stop()
	if err != nil {
		return in.plan.Explain(err)
	}
	r := verifyResult{proof.Proved, proof.Switches, proof.Rounds, proof.Reason, []string{}, f.start.Seed, f.rule.String(), proof.Rounded}
	for _, v := range proof.Nodes {
		r.Culprits = append(r.Culprits, in.Table().Name(v))
	}
	if err := printResult(resultsTo(), r, f.json); err != nil || !r.Proved {
		return cmp.Or(err, errReported)
	}
	return nil
}

// need returns the memory that the proof takes beside the graph.
func (f *verifyFlags) need(nodes int) formats.Bytes {
	return f.rule.MemoryNeeded(nodes, sim.Synchronous)
}

type verifyResult struct {
	Proved   bool     `json:"proved"`
	Switches int64    `json:"switches"`
	Rounds   int64    `json:"rounds"`
	Reason   string   `json:"reason"`
	Culprits []string `json:"reason_nodes"`
	Seed     uint64   `json:"seed"`
	Rule     string   `json:"rule"`
	Rounded  bool     `json:"rounded,omitempty"` // whether all this is about rounded weights
}

func (r verifyResult) text() []byte {
	var out report
	verdict := "proved: "
	if r.Rounded {
		verdict = "proved for the rounded graph: "
	}
	if r.Proved {
		out.add(verdict + "every schedule makes the same " + counted(r.Switches, "switch") + ", which take " + counted(r.Rounds, "synchronous step"))
	} else {
		out.add("not " + verdict + r.Reason)
	}
	return out.text(false)
}
