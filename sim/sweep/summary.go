package sweep

import (
	"encoding/json"
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mpgraph/mpgraph/sim"
)

// Summary collects the steps and measures of a study's rows. The zero value is empty.
type Summary struct {
	Cells []Cell
	// CountsOnly leaves [Cell.Steps] empty, so that the memory does not grow with
	// the number of runs.
	CountsOnly bool
	// Best is the first row with the greatest [Cut], or the zero Row if none has that measure.
	Best Row
}

// Cell holds the runs of one graph, rule, share, model and p.
type Cell struct {
	Graph   string
	Model   sim.Model
	P       float64
	Steps   []float64 // of each run, however it ended
	Cycled  int       // the number of runs that ended in a cycle
	Limited int       // the number that were stopped at a limit

	Rule   string        // as in [Row]
	Counts map[int64]int // how many runs made each number of steps
	// Bound says how the mean and the quantiles relate to those of the true
	// stabilization times. They are a lower bound if each run is exact or a lower
	// bound, and likewise an upper bound. Any other mixture is a sample.
	Bound sim.Bound

	Nodes   int
	Share   json.Number   // as in [Row]
	Stopped map[int64]int // as Counts, for the runs that were stopped at a limit

	measures []moments
	means    *moments // of the steps on each graph, if the cell pools several
}

// Add counts a row. Rows must come in the order of the study.
func (s *Summary) Add(row Row) {
	if len(s.Cells) == 0 || !s.Cells[len(s.Cells)-1].holds(row) {
		s.Cells = append(s.Cells, Cell{Graph: row.Graph, Nodes: row.Nodes, Rule: row.Rule, Share: row.Share, Model: row.Model, P: row.P, Bound: row.Bound})
	}
	c := &s.Cells[len(s.Cells)-1]
	if c.Counts == nil {
		c.Counts = map[int64]int{}
	}
	c.Counts[row.Steps]++
	if !s.CountsOnly {
		c.Steps = append(c.Steps, float64(row.Steps))
	}
	c.addBound(row.Bound)
	switch row.Outcome {
	case sim.Cycle:
		c.Cycled++
	case sim.Limit:
		c.addStopped(row.Steps, 1)
	}
	if row.Measured == nil {
		return
	}
	c.measure(row.Measured)
	best, isAny := s.Best.Measured.Value(string(Cut))
	if cut, ok := row.Measured.Value(string(Cut)); ok && (!isAny || cut > best) {
		s.Best = row
	}
}

func (c *Cell) addBound(bound sim.Bound) {
	switch {
	case c.Bound == sim.BoundExact:
		c.Bound = bound
	case bound != sim.BoundExact && bound != c.Bound:
		c.Bound = sim.BoundSample
	}
}

func (c *Cell) addStopped(steps int64, runs int) {
	if c.Stopped == nil {
		c.Stopped = map[int64]int{}
	}
	c.Stopped[steps] += runs
	c.Limited += runs
}

func (c *Cell) holds(row Row) bool {
	return c.Graph == row.Graph && c.Rule == row.Rule && c.Share == row.Share && c.Model == row.Model && c.P == row.P
}

// Histogram returns the numbers of steps that occur, in ascending order, and how
// many runs made each. It takes them from Steps, or if that is empty from Counts.
func (c Cell) Histogram() (steps, runs []float64) {
	for _, n := range slices.Sorted(slices.Values(c.Steps)) {
		if len(steps) == 0 || steps[len(steps)-1] != n {
			steps, runs = append(steps, n), append(runs, 0)
		}
		runs[len(runs)-1]++
	}
	if steps != nil {
		return steps, runs
	}
	for _, n := range slices.Sorted(maps.Keys(c.Counts)) {
		steps, runs = append(steps, float64(n)), append(runs, float64(c.Counts[n]))
	}
	return steps, runs
}

// Stats describe the steps of a cell. A quantile is the least number of steps
// that its share of the runs does not exceed.
type Stats struct {
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"` // the sample's standard deviation; 0 for one run
	Min       float64 `json:"min"`
	Q25       float64 `json:"q25"`
	Median    float64 `json:"median"`
	Q75       float64 `json:"q75"`
	Q95       float64 `json:"q95"`
	Max       float64 `json:"max"`
}

// Stats sums up the steps.
func (c Cell) Stats() Stats {
	steps, runs := c.Histogram()
	if len(steps) == 0 {
		return Stats{}
	}
	q := func(share float64) float64 { return stat.Quantile(share, stat.Empirical, steps, runs) }
	s := Stats{Mean: stat.Mean(steps, runs), Min: q(0), Q25: q(0.25), Median: q(0.5), Q75: q(0.75), Q95: q(0.95), Max: q(1)}
	if len(steps) > 1 {
		s.Deviation = stat.StdDev(steps, runs)
	}
	return s
}
