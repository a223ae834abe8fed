package sweep

import (
	"encoding/json"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/mpgraph/mpgraph/sim"
)

// Estimate is the mean of a quantity over the runs of a cell.
type Estimate struct {
	Name  string  `json:"-"`
	Mean  float64 `json:"mean"`
	Error float64 `json:"standard_error"` // of the mean; 0 for one run
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
}

// The estimates that follow from the magnetization, whose own mean is near 0
// wherever the two colours are alike.
const (
	AbsMagnetization = "abs_magnetization"
	Consensus        = "consensus" // 1 for a run that ends all white or all black, and else 0
)

// moments sums up some numbers by Welford's method, which loses no digits to a large mean.
type moments struct {
	Estimate
	count, squares float64 // the latter of the distances from the mean
}

// add counts an observation, which is the mean of values from least to greatest.
func (m *moments) add(x, least, greatest float64) {
	if m.count == 0 {
		m.Min, m.Max = least, greatest
	}
	m.count++
	distance := x - m.Mean
	m.Mean += distance / m.count
	m.squares += distance * (x - m.Mean)
	m.Min, m.Max = min(m.Min, least), max(m.Max, greatest)
}

func (m *moments) estimate() Estimate {
	e := m.Estimate
	if m.count > 1 {
		e.Error = math.Sqrt(m.squares / (m.count - 1) / m.count)
	}
	return e
}

// measureAt returns the moments of the cell's i-th measure, which has the given name if it is new.
func (c *Cell) measureAt(i int, name string) *moments {
	if i == len(c.measures) {
		c.measures = append(c.measures, moments{Estimate: Estimate{Name: name}})
	}
	return &c.measures[i]
}

func (c *Cell) measure(run *Measured) {
	next := 0
	add := func(name string, x float64) {
		c.measureAt(next, name).add(x, x, x)
		next++
	}
	for i, x := range run.Values {
		add(run.Columns[i], x)
		if run.Columns[i] == string(Magnetization) {
			add(AbsMagnetization, math.Abs(x))
			add(Consensus, math.Floor(math.Abs(x)))
		}
	}
}

// Estimates returns one for each column of measures, in their order. Those that
// follow from the magnetization come right after it.
func (c Cell) Estimates() (list []Estimate) {
	for _, m := range c.measures {
		list = append(list, m.estimate())
	}
	return list
}

// StepsEstimate returns the estimate of the steps.
func (c Cell) StepsEstimate() Estimate {
	if c.means != nil {
		return c.means.estimate()
	}
	_, runs := c.Histogram()
	s := c.Stats()
	return Estimate{"steps", s.Mean, s.Deviation / math.Sqrt(max(floats.Sum(runs), 1)), s.Min, s.Max}
}

// Pool makes one cell of all those that differ only in their graphs, if name gives
// these the same name. The runs on one graph are not independent of each other, so
// the estimates of such a cell are taken over the means of its graphs.
func Pool(cells []Cell, name func(graph string) string) []Cell {
	type key struct {
		graph, rule string
		share       json.Number
		model       sim.Model
		p           float64
	}
	var groups [][]Cell
	place := map[key]int{}
	for _, c := range cells {
		k := key{name(c.Graph), c.Rule, c.Share, c.Model, c.P}
		if _, ok := place[k]; !ok {
			place[k], groups = len(groups), append(groups, nil)
		}
		groups[place[k]] = append(groups[place[k]], c)
	}
	pooled := make([]Cell, len(groups))
	for i, group := range groups {
		pooled[i] = group[0]
		if len(group) > 1 {
			pooled[i] = join(group, name(group[0].Graph))
		}
	}
	return pooled
}

func join(cells []Cell, name string) Cell {
	first := cells[0]
	all := Cell{
		Graph: name, Nodes: first.Nodes, Rule: first.Rule, Share: first.Share, Model: first.Model, P: first.P, Bound: first.Bound,
		Counts: map[int64]int{}, means: &moments{Estimate: Estimate{Name: "steps"}},
	}
	for _, c := range cells {
		all.Steps, all.Cycled = append(all.Steps, c.Steps...), all.Cycled+c.Cycled
		all.addBound(c.Bound)
		for steps, runs := range c.Counts {
			all.Counts[steps] += runs
		}
		for steps, runs := range c.Stopped {
			all.addStopped(steps, runs)
		}
		s := c.Stats()
		all.means.add(s.Mean, s.Min, s.Max)
		for i, m := range c.measures {
			all.measureAt(i, m.Name).add(m.Mean, m.Min, m.Max)
		}
	}
	return all
}
