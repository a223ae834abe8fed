package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/candidates"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/worst"
)

type worstFlags struct {
	input  graphInput
	rule   ruleFlags
	opts   worst.Options
	output graphOutput
	csv    string
	json   bool

	open []*loaded // any of which may turn out to be the witness
}

func worstCommand() *cli.Command {
	var f worstFlags
	return &cli.Command{
		Name:      "worst",
		Usage:     "find the starting colours, and the graph, that take the most steps",
		UsageText: "mpgraph worst [FLAGS] GRAPH...",
		Description: fmt.Sprintf(`Tries every way to colour each graph white and black, whatever colours it has. A
graph may have up to %d nodes. In a graph6 or sparse6 stream, such as the output
of nauty-geng, each line is a graph.

The result is exact: in models A to D the player chooses as well as can be, as
with sim --exact. It gives the most steps, how many graphs take so many, and the
first of them with its colours, which is called the witness.

Examples:
  mpgraph worst grid:4:4 --model A -o slowest.dot
  mpgraph sim slowest.dot --model A --exact
  mpgraph worst path:12 cycle:12 complete:12 --model E --rule majority --csv cases.csv
  nauty-geng -q 9 | mpgraph worst - --model A --json`, worst.MaxNodes),
		Flags: slices.Concat(
			[]cli.Flag{option("model", "count the steps of this `MODEL`: a letter from A to E, or its name (default: B)",
				&f.opts.Model, sim.ParseModel).oneOf(modelLetters[:5]...)},
			group("the rule", f.rule.flags()...),
			group("output", append(f.output.flags("write the witness with its starting colours to `FILE`"),
				option("csv", "write a row for each graph to `FILE`", &f.csv, outputPath), jsonFlag(&f.json))...),
			f.input.flagsWithKeepEdges()),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

// check finds what faults it can before any graph is read.
func (f *worstFlags) check(ctx context.Context, paths []string) error {
	f.opts.Model = cmp.Or(f.opts.Model, sim.Benevolent)
	switch {
	case len(paths) == 0:
		return usagef("worst needs a GRAPH: a file, - for standard input, or a construction such as grid:4:4")
	case !f.opts.Model.Played() && f.opts.Model != sim.Synchronous:
		return usagef("the steps of model %s depend on chance, so worst takes only models A to E; sweep samples the others", f.opts.Model)
	case endlessFlag(f.rule.Rule) != "":
		return usagef("a run with %s need not end, so worst does not take it", endlessFlag(f.rule.Rule))
	case f.output.Path == files.Standard && f.csv == files.Standard:
		return usagef("-o and --csv cannot both go to standard output")
	case f.output.Path == "" && f.output.Format != "":
		return usagef("--to needs -o; give -o - for standard output")
	}
	return f.output.check(ctx, overwrite.Use{Options: f.input.opts, Graphs: paths, Recolors: true, Apart: true, Writes: []string{f.csv}})
}

func (f *worstFlags) run(c *cli.Context) error {
	paths := c.Args().Slice()
	if err := f.check(c.Context, paths); err != nil {
		return err
	}
	f.input.budget.Enforce()
	for _, path := range c.Args().Slice() {
		f.rule.shareWeight(&f.input, path)
	}
	if f.rule.Weight != "" && f.output.Path != "" {
		f.input.opts.KeepEdges = true // so that the witness has its weights under the same name
	}
	f.opts.Rule, f.opts.Memory = f.rule.Rule, f.input.budget.Usable()
	defer func() {
		for _, in := range f.open {
			in.close()
		}
	}()
	began := time.Now()
	res, err := f.search(c.Context, paths)
	if err != nil {
		return f.input.budget.Explain(err, nil)
	}
	summary, err := f.summarize(c.Context, res, secondsSince(began))
	if err != nil {
		return err
	}
	switch {
	case f.output.Path == "":
	case res.Graphs == 0:
		err = errors.New("there is no graph, and so no witness to write")
	default:
		in := f.witness(res)
		in.Graph = res.Start().Apply(in.Graph)
		_, err = writeGraph(c.Context, in, &f.output, f.input.opts.Strict)
	}
	// The count is worth having even if the witness could not be written.
	return cmp.Or(err, printResult(resultsTo(f.output.Path, f.csv), summary, f.json))
}

func (f *worstFlags) load(ctx context.Context, src *files.Source, need memory.Need) (graph.Graph, error) {
	in, err := f.input.load(ctx, src, need)
	if err != nil {
		return nil, err
	}
	f.open = append(f.open, in)
	if in.Order() <= worst.MaxNodes {
		_, err = f.rule.resolve(ctx, in) // for its notes
	}
	return in.Graph, err
}

// witness returns the slowest graph as one that can be written.
func (f *worstFlags) witness(res worst.Result) *loaded {
	for _, in := range f.open {
		if in.Table() == res.Graph.Table() {
			return in
		}
	}
	return &loaded{Graph: res.Graph, name: res.Name, plan: memory.Plan{Budget: &f.input.budget}}
}

// search makes the search, inside the writing of its rows if those are wanted.
func (f *worstFlags) search(ctx context.Context, paths []string) (res worst.Result, err error) {
	m := startMeter("searching", "graphs")
	defer m.stop()
	f.opts.Progress = m.count
	reader := candidates.Reader{Options: f.input.opts, Weighted: f.rule.Weight != "" || f.rule.NodeWeight != "", Load: f.load, Notice: notice}
	graphs := reader.All(ctx, paths)
	if f.csv == "" {
		return worst.FindAmong(ctx, graphs, f.opts)
	}
	err = files.Write(f.csv, func(w io.Writer) error {
		rows, rule := csv.NewWriter(w), f.opts.Rule.String()
		f.opts.Observer = func(c worst.Case) error {
			if vocab.NeedsApostrophe(c.Name) {
				c.Name = "'" + c.Name
			}
			return rows.Write([]string{
				strconv.FormatInt(c.Number, 10), c.Name, strconv.Itoa(c.Nodes), strconv.Itoa(c.Edges),
				string(f.opts.Model), rule, strconv.FormatInt(c.Steps, 10), colorLetters(c),
			})
		}
		if err := rows.Write([]string{"number", "graph", "nodes", "edges", "model", "rule", "steps", "start"}); err != nil {
			return err
		}
		if res, err = worst.FindAmong(ctx, graphs, f.opts); err != nil {
			return err
		}
		rows.Flush()
		return rows.Error()
	})
	return res, err
}

// colorLetters returns a start as a w or a b for each node. Digits would be taken
// for a number by spreadsheets.
func colorLetters(c worst.Case) string {
	letters := make([]byte, c.Nodes)
	for v := range letters {
		letters[v] = "wb"[c.Black>>v&1]
	}
	return string(letters)
}

type worstResult struct {
	Model    sim.Model `json:"model"`
	Rule     string    `json:"rule"`
	Graphs   int64     `json:"graphs"`
	Steps    int64     `json:"steps"`
	Bound    sim.Bound `json:"bound"`
	Attained int64     `json:"attained"`
	Witness  *witness  `json:"witness"`
	Seconds  float64   `json:"seconds"`

	rule sim.Rule
}

type witness struct {
	Number  int64       `json:"number"`
	Graph   string      `json:"graph"`
	Nodes   int         `json:"nodes"`
	Edges   int         `json:"edges"`
	Start   string      `json:"start"`
	Black   []string    `json:"black"`
	Outcome sim.Outcome `json:"outcome"`
}

func (f *worstFlags) summarize(ctx context.Context, res worst.Result, seconds float64) (worstResult, error) {
	r := worstResult{
		Model: f.opts.Model, Rule: f.opts.Rule.String(), Graphs: res.Graphs, Steps: res.Steps, Bound: sim.BoundExact,
		Attained: res.Attained, Seconds: seconds, rule: f.opts.Rule,
	}
	if res.Graphs == 0 {
		return r, nil
	}
	r.Witness = &witness{res.Number, res.Name, res.Nodes, res.Edges, colorLetters(res.Case), []string{}, sim.Stable}
	for v, color := range res.Start().Colors {
		if color != 0 {
			r.Witness.Black = append(r.Witness.Black, res.Graph.Table().Name(graph.Node(v)))
		}
	}
	if r.Model != sim.Synchronous {
		return r, nil
	}
	run, err := sim.Run(ctx, res.Graph, sim.Options{Model: r.Model, Rule: r.rule, Start: res.Start()})
	r.Witness.Outcome = run.Outcome
	return r, err
}

func (r worstResult) text() []byte {
	var out report
	w := r.Witness
	switch {
	case w == nil:
		out.add("there is no graph to search")
		return out.text(false)
	case w.Outcome == sim.Cycle:
		out.add("the slowest start takes " + counted(r.Steps, "step") + ", of which the last closes a cycle")
	default:
		out.add("the slowest start takes " + counted(r.Steps, "step"))
	}
	out.add("model", fmt.Sprintf("%s, %s", r.Model, r.Model.Name()))
	if rule := describeRule(r.rule); rule != "" {
		out.add("rule", rule)
	}
	out.add("bound", string(r.Bound))
	name := w.Graph
	if r.Graphs > 1 {
		out.add("graphs", grouped(r.Graphs)+" searched, "+grouped(r.Attained)+" with so many steps")
		name += " (graph " + grouped(w.Number) + ")"
	}
	out.add("witness", name+", "+counted(w.Nodes, "node")+", "+counted(w.Edges, "edge"))
	out.add("black", cmp.Or(strings.Join(w.Black, ", "), "no node; all start white"))
	return out.text(false)
}
