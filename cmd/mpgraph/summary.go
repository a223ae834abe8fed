package main

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

// studyResult is the summary that sweep and merge print.
type studyResult struct {
	Runs      int          `json:"runs"`
	Cells     []cellResult `json:"cells"`
	Best      *bestRun     `json:"best,omitempty"`
	Exponents []fitted     `json:"exponents,omitempty"`
	Rounded   bool         `json:"rounded,omitempty"` // whether some runs are those of rounded weights

	trend     *trend // nil unless a number varies
	tightened bool   // whether the bounds are known to come from --tries
}

// bestRun is the first run with the greatest cut.
type bestRun struct {
	Cut   float64 `json:"cut"`
	Run   int     `json:"run"`
	Graph string  `json:"graph"`
	Seed  uint64  `json:"seed"`
}

// fitted is the exponent of the steps against the nodes, for the cells of one curve.
type fitted struct {
	Curve    string  `json:"curve"`
	Exponent float64 `json:"exponent"`
}

type cellResult struct {
	Graph string      `json:"graph"`
	Model sim.Model   `json:"model"`
	P     float64     `json:"p,omitempty"`
	Rule  string      `json:"rule,omitempty"`
	Share json.Number `json:"share,omitempty"`
	Nodes int         `json:"nodes"`
	Runs  int         `json:"runs"`
	sweep.Stats
	Error    float64                   `json:"standard_error"` // of the mean
	Bound    sim.Bound                 `json:"bound"`
	Cycled   float64                   `json:"cycled"` // shares of the runs
	Limited  float64                   `json:"limited"`
	Measures map[string]sweep.Estimate `json:"measures,omitempty"`

	estimates []sweep.Estimate // the measures in their order
}

func summarize(cells []sweep.Cell, best sweep.Row) studyResult {
	r := studyResult{Cells: make([]cellResult, len(cells))}
	for i, c := range cells {
		runs := 0
		for _, count := range c.Counts {
			runs += count
		}
		r.Runs += runs
		r.Cells[i] = cellResult{
			Graph: c.Graph, Model: c.Model, P: c.P, Rule: c.Rule, Runs: runs, Stats: c.Stats(), Bound: c.Bound,
			Cycled: float64(c.Cycled) / float64(runs), Limited: float64(c.Limited) / float64(runs),
			Share: c.Share, Nodes: c.Nodes, Error: c.StepsEstimate().Error, Measures: map[string]sweep.Estimate{}, estimates: c.Estimates(),
		}
		for _, e := range r.Cells[i].estimates {
			r.Cells[i].Measures[e.Name] = e
		}
	}
	if cut, ok := best.Measured.Value(string(sweep.Cut)); ok {
		r.Best = &bestRun{cut, best.Run, best.Graph, best.Seed}
	}
	if r.trend = findTrend(r.Cells); r.trend != nil {
		r.Exponents = r.trend.exponents()
	}
	return r
}

func (c cellResult) model() string {
	if c.P != 0 {
		return fmt.Sprintf("%s p=%v", c.Model, c.P)
	}
	return string(c.Model)
}

func (c cellResult) isBound() bool { return c.Bound == sim.BoundLower || c.Bound == sim.BoundUpper }

// title names the cell in a plot.
func (c cellResult) title() string {
	title := c.Graph + ", model " + c.model()
	if c.Rule != "" {
		title += ", " + c.Rule
	}
	if c.Share != "" {
		title += ", share " + string(c.Share)
	}
	if c.isBound() {
		title += fmt.Sprintf(" (%s bound)", c.Bound)
	}
	return title
}

// summaryColumn is a column of the summary as text.
type summaryColumn struct {
	title string
	text  func(cellResult) string
	// wanted, unless it is nil, must hold for some cell, or the column is left out.
	wanted func(cellResult) bool
}

func stepsColumn(title string, steps func(cellResult) float64) summaryColumn {
	return summaryColumn{title: title, text: func(c cellResult) string { return grouped(int64(steps(c))) }}
}

// nameColumns tell the cells apart.
func nameColumns() []summaryColumn {
	return []summaryColumn{
		{title: "graph", text: func(c cellResult) string { return c.Graph }},
		{"rule", func(c cellResult) string { return c.Rule }, func(c cellResult) bool { return c.Rule != "" }},
		{"share", func(c cellResult) string { return string(c.Share) }, func(c cellResult) bool { return c.Share != "" }},
		{title: "model", text: cellResult.model},
	}
}

func stepsColumns() []summaryColumn {
	return []summaryColumn{
		{title: "runs", text: func(c cellResult) string { return grouped(c.Runs) }},
		{title: "mean", text: func(c cellResult) string { return tenths(c.Mean) }},
		{title: "deviation", text: func(c cellResult) string { return tenths(c.Deviation) }},
		stepsColumn("min", func(c cellResult) float64 { return c.Min }),
		stepsColumn("25%", func(c cellResult) float64 { return c.Q25 }),
		stepsColumn("median", func(c cellResult) float64 { return c.Median }),
		stepsColumn("75%", func(c cellResult) float64 { return c.Q75 }),
		stepsColumn("95%", func(c cellResult) float64 { return c.Q95 }),
		stepsColumn("max", func(c cellResult) float64 { return c.Max }),
		{title: "cycled", text: func(c cellResult) string { return tenths(100*c.Cycled) + "%" }},
		{"stopped", func(c cellResult) string { return tenths(100*c.Limited) + "%" }, func(c cellResult) bool { return c.Limited > 0 }},
		{"bound", func(c cellResult) string { return string(c.Bound) }, func(c cellResult) bool { return c.isBound() || c.Model.Played() }},
	}
}

// table returns the titles of the wanted columns, and a line for each cell.
func (r studyResult) table(columns []summaryColumn) [][]string {
	lines := make([][]string, 1+len(r.Cells))
	for _, column := range columns {
		if column.wanted != nil && !slices.ContainsFunc(r.Cells, column.wanted) {
			continue
		}
		lines[0] = append(lines[0], column.title)
		for i, c := range r.Cells {
			lines[1+i] = append(lines[1+i], column.text(c))
		}
	}
	return lines
}

func (r studyResult) text() []byte {
	out := report{lines: r.table(append(nameColumns(), stepsColumns()...))}
	r.addMeasures(&out)
	if notes := slices.Concat(r.findings(), r.boundsNotes()); notes != nil {
		out.add("")
		for _, note := range notes {
			out.add(note)
		}
	}
	return out.text(true)
}

// addMeasures adds a table with a line for each measure of each cell.
func (r studyResult) addMeasures(out *report) {
	if len(r.Cells) == 0 || r.Cells[0].estimates == nil {
		return
	}
	names := r.table(nameColumns())
	out.add("")
	out.add(append(names[0], "measure", "mean", "standard error", "min", "max")...)
	for at := range r.Cells[0].estimates {
		for i, c := range r.Cells {
			e := c.estimates[at]
			out.add(append(slices.Clip(names[1+i]), e.Name, withinError(e.Mean, e.Error), withinError(e.Error, e.Error), significant(e.Min), significant(e.Max))...)
		}
	}
}

// withinError writes a number with the decimals that leave its error two digits.
func withinError(x, standardError float64) string {
	if !(standardError > 1e-12 && standardError < 1e12) {
		return significant(x)
	}
	decimals := max(0, 1-int(math.Floor(math.Log10(standardError))))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', decimals, 64), ".")
	if n, _ := strconv.ParseInt(whole, 10, 64); n >= 1000 || n <= -1000 {
		whole = grouped(n)
	}
	return strings.TrimSuffix(whole+"."+fraction, ".")
}

// findings returns a sentence for each result that is about more than one cell.
func (r studyResult) findings() (lines []string) {
	if b := r.Best; b != nil {
		lines = append(lines, fmt.Sprintf("The greatest cut is %s, in run %d (%s, seed %d).", strconv.FormatFloat(b.Cut, 'f', -1, 64), b.Run, b.Graph, b.Seed))
	}
	for _, f := range r.Exponents {
		lines = append(lines, fmt.Sprintf("The steps grow as nodes^%.2f over the larger half of the sizes (%s).", f.Exponent, f.Curve))
	}
	if r.Rounded {
		lines = append(lines, "Some weights were rounded, and the figures hold for the rounded ones only.")
	}
	return lines
}

// boundsNotes says what the bounds among the cells mean, and which flags tighten them.
func (r studyResult) boundsNotes() (lines []string) {
	some := func(holds func(cellResult) bool) bool { return slices.ContainsFunc(r.Cells, holds) }
	if some(func(c cellResult) bool { return c.Bound == sim.BoundLower }) {
		lines = append(lines, "lower: the model's true mean and quantiles are at least these.")
	}
	if some(func(c cellResult) bool { return c.Bound == sim.BoundUpper }) {
		lines = append(lines, "upper: the model's true mean and quantiles are at most these.")
	}
	if some(func(c cellResult) bool { return c.isBound() && c.Model.Played() && c.Limited < 1 }) {
		tries := "--tries N tightens"
		if r.tightened {
			tries = "More --tries tighten"
		}
		lines = append(lines, tries+" these bounds, and --exact finds the optimum on small graphs.")
	}
	if some(func(c cellResult) bool { return c.isBound() && c.Limited > 0 }) {
		lines = append(lines, "A higher --max-steps lets the stopped runs go further.")
	}
	return lines
}

// tenths writes a number that is not negative with one decimal.
func tenths(f float64) string {
	n := int64(10*f + 0.5)
	return fmt.Sprintf("%s.%d", grouped(n/10), n%10)
}
