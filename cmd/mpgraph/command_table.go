package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/export/plot"
	"github.com/mpgraph/mpgraph/sim"
)

// paperTable is Table 1 of the paper. It is shown beside our results and never
// stands in for them.
var paperTable = []struct {
	r, nodes int
	steps    int64
}{
	{2, 99, 112}, {4, 469, 772}, {8, 1_929, 5_884}, {16, 7_729, 47_404}, {24, 17_369, 161_372},
	{30, 27_119, 316_568}, {40, 48_169, 754_108}, {60, 108_269, 2_559_188}, {80, 192_369, 6_084_268},
	{100, 300_469, 11_905_348}, {120, 432_569, 20_598_428},
}

// The sizes that take a few seconds.
const (
	defaultMaxR          = 80
	defaultRecursiveMaxR = 60
)

var tableKinds = []string{"sqrt", "recursive", "adversarial"}

type tableFlags struct {
	maxR         int
	construction string
	model        sim.Model
	plot         string
	json         bool
}

func tableCommand() *cli.Command {
	f := tableFlags{construction: "sqrt"}
	return &cli.Command{
		Name:      "table",
		Usage:     "simulate the paper's Table 1, and compare",
		UsageText: "mpgraph table [FLAGS]",
		Description: `Builds sqrt for each row and simulates a model. With --construction recursive, each
row also gets the best recursive construction of no more nodes, and the plot shows
both. With adversarial, that construction takes the place of sqrt, and m that of r.
Fixed nodes are not counted. Models F and G make one run, with the seed 1.

Examples:
  mpgraph table --max-r 30
  mpgraph table --max-r 16 --model E
  mpgraph table --construction adversarial
  mpgraph table --max-r 16 --construction recursive --plot growth.svg`,
		Flags: []cli.Flag{
			option("max-r", fmt.Sprintf("stop after the row for `R`; the paper's last is 120 (default: %d, or %d with recursive or --plot)",
				defaultMaxR, defaultRecursiveMaxR), &f.maxR, atLeast(2)),
			option("construction", "show this `KIND`: "+listOf(tableKinds)+" (default: sqrt)", &f.construction, among(tableKinds...)).oneOf(tableKinds...),
			option("model", "simulate this `MODEL` (default: B, or A with adversarial)", &f.model, sim.ParseModel).oneOf(modelLetters...),
			plotFlag("steps against nodes", &f.plot),
			jsonFlag(&f.json),
		},
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *tableFlags) run(c *cli.Context) error {
	if c.NArg() > 0 {
		return usagef("table takes no argument, but got %q", c.Args().First())
	}
	if err := files.CheckWritable(f.plot); err != nil {
		return err
	}
	t := tableResult{Model: cmp.Or(f.model, sim.Benevolent), kind: "sqrt", showRecursive: f.construction == "recursive"}
	recursive, maxR := t.showRecursive || f.plot != "", cmp.Or(f.maxR, defaultMaxR)
	switch {
	case f.construction == "adversarial":
		t.Model, t.kind, recursive = cmp.Or(f.model, sim.Adversarial), f.construction, false
	case recursive:
		maxR = cmp.Or(f.maxR, defaultRecursiveMaxR)
	}
	m := startMeter("simulating", "steps")
	err := t.fill(c.Context, maxR, recursive, m)
	if m.stop(); err != nil {
		return err
	}
	if err := printResult(os.Stdout, t, f.json); err != nil {
		return err
	}
	if t.isThePapers() && slices.ContainsFunc(t.Rows, func(row tableRow) bool { return row.Steps != row.PaperSteps }) {
		return errors.New("the steps differ from the paper's")
	}
	if f.plot == "" {
		return nil
	}
	ours, rec, paper := t.series()
	return plot.Growth(f.plot, []plot.Series{ours, rec}, paper)
}

type tableResult struct {
	Model sim.Model  `json:"model"`
	Rows  []tableRow `json:"rows"`
	// The slopes of steps against nodes on logarithmic axes; absent with too few rows.
	Exponent          float64 `json:"exponent,omitempty"`
	RecursiveExponent float64 `json:"recursive_exponent,omitempty"`

	kind          string // of the rows' own construction
	showRecursive bool
}

// isThePapers reports whether the rows are those of Table 1, whose steps are single switches.
func (t tableResult) isThePapers() bool { return t.kind == "sqrt" && t.Model.Sequential() }

type tableRow struct {
	R int `json:"r,omitempty"`
	M int `json:"m,omitempty"` // in its place, for adversarial
	measured
	PaperNodes int           `json:"paper_nodes,omitempty"`
	PaperSteps int64         `json:"paper_steps,omitempty"`
	Recursive  *recursiveRow `json:"recursive,omitempty"`
}

type recursiveRow struct {
	Q    int   `json:"q"`
	Sets []int `json:"sets"`
	measured
}

// measured is a construction's size, and the steps of its simulation.
type measured struct {
	Nodes    int       `json:"nodes"`
	NonFixed int       `json:"non_fixed_nodes"`
	Edges    int64     `json:"edges"`
	Steps    int64     `json:"steps"`
	Bound    sim.Bound `json:"bound"`
}

func (t *tableResult) fill(ctx context.Context, maxR int, recursive bool, m *meter) error {
	var steps int64
	measure := func(g *build.Construction, err error) (measured, error) {
		if err != nil {
			return measured{}, err
		}
		res, err := sim.Run(ctx, g, sim.Options{Model: t.Model, Seed: 1, Progress: func(more int64) { m.count(steps + more) }})
		steps += res.Steps
		return measured{g.Order(), g.Order() - g.FixedNodes(), g.Size(), res.Steps, res.Bound}, err
	}
	for _, paper := range paperTable {
		if paper.r > maxR {
			break
		}
		row, construct := tableRow{R: paper.r}, build.Sqrt
		if t.kind == "adversarial" {
			row, construct = tableRow{M: paper.r}, build.Adversarial
		}
		var err error
		if row.measured, err = measure(construct(paper.r, build.Options{})); err != nil {
			return err
		}
		if t.isThePapers() {
			row.PaperNodes, row.PaperSteps = paper.nodes, paper.steps
		}
		// The plan fails only where even the least recursive construction is larger.
		if recursive {
			if q, sets, err := build.PlanRecursive(row.NonFixed, 0); err == nil {
				row.Recursive = &recursiveRow{Q: q, Sets: sets}
				if row.Recursive.measured, err = measure(build.Recursive(q, sets, build.Options{})); err != nil {
					return err
				}
			}
		}
		t.Rows = append(t.Rows, row)
	}
	ours, rec, _ := t.series()
	t.Exponent, t.RecursiveExponent = plot.Exponent(ours.Points), plot.Exponent(rec.Points)
	return nil
}

func (t tableResult) series() (ours, recursive, paper plot.Series) {
	ours.Name, recursive.Name, paper.Name = t.kind, "recursive", "the paper's Table 1"
	if t.kind != "sqrt" || t.Model != sim.Benevolent {
		ours.Name, recursive.Name = ours.Name+", model "+string(t.Model), recursive.Name+", model "+string(t.Model)
	}
	for _, row := range t.Rows {
		ours.Points = append(ours.Points, plot.Point{X: float64(row.NonFixed), Y: float64(row.Steps)})
		if t.isThePapers() {
			paper.Points = append(paper.Points, plot.Point{X: float64(row.PaperNodes), Y: float64(row.PaperSteps)})
		}
		if rec := row.Recursive; rec != nil {
			recursive.Points = append(recursive.Points, plot.Point{X: float64(rec.NonFixed), Y: float64(rec.Steps)})
		}
	}
	return ours, recursive, paper
}

func (t tableResult) text() []byte {
	var out report
	compares := t.isThePapers() && !t.showRecursive
	switch {
	case t.showRecursive:
		out.add("r", "sqrt: nodes", "steps", "recursive: q", "sets", "nodes", "steps", "ratio")
	case compares:
		out.add("r", "nodes", "paper", "steps", "paper", "same steps")
	case t.kind == "sqrt":
		out.add("r", "nodes", "steps", "bound")
	default:
		out.add("m", "nodes", "steps", "bound")
	}
	for _, row := range t.Rows {
		switch rec := row.Recursive; {
		case compares:
			same := map[bool]string{true: "yes", false: "NO"}[row.Steps == row.PaperSteps]
			out.add(grouped(row.R), grouped(row.NonFixed), grouped(row.PaperNodes), grouped(row.Steps), grouped(row.PaperSteps), same)
		case !t.showRecursive:
			out.add(grouped(cmp.Or(row.R, row.M)), grouped(row.NonFixed), grouped(row.Steps), string(row.Bound))
		case rec == nil:
			out.add(grouped(row.R), grouped(row.NonFixed), grouped(row.Steps), "-", "-", "-", "-", "-")
		default:
			sets := strings.ReplaceAll(strings.Trim(fmt.Sprint(rec.Sets), "[]"), " ", ",")
			out.add(grouped(row.R), grouped(row.NonFixed), grouped(row.Steps),
				grouped(rec.Q), sets, grouped(rec.NonFixed), grouped(rec.Steps), tenths(float64(rec.Steps)/float64(row.Steps)))
		}
	}
	out.add("")
	if t.showRecursive && t.RecursiveExponent != 0 {
		out.add(fmt.Sprintf("Fitted exponent over the larger half of the rows: sqrt %.2f, recursive %.2f.", t.Exponent, t.RecursiveExponent))
	} else if t.Exponent != 0 {
		out.add(fmt.Sprintf("Fitted exponent over the larger half of the rows: %s %.2f.", t.kind, t.Exponent))
	}
	if t.kind != "sqrt" || t.Model != sim.Benevolent {
		out.add(fmt.Sprintf("The steps are those of model %s, %s.", t.Model, t.Model.Name()))
	}
	out.add("Fixed nodes are not counted.")
	if compares {
		out.add("The paper's node counts are 3m = 6(r-1)² below those of the graph that gives its steps.")
	}
	return out.text(true)
}
