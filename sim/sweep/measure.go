package sweep

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/sim"
)

// Measure names one of the [sim.Measures], which a study takes of each final colouring.
type Measure string

// The measures, in the order of their columns.
const (
	Cut           Measure = "cut"
	Conflicts     Measure = "conflicts"
	Magnetization Measure = "magnetization"
	Shares        Measure = "shares" // a column for each of up to 256 colours, such as share_white
)

var allMeasures = []Measure{Cut, Conflicts, Magnetization, Shares}

const (
	sharePrefix = "share_"
	maxShares   = 256 // which bounds the memory of the rows that wait to be written
)

// ParseMeasure returns the measure of the given name, in any case.
func ParseMeasure(s string) (Measure, error) {
	if m := Measure(strings.ToLower(s)); slices.Contains(allMeasures, m) {
		return m, nil
	}
	return "", fmt.Errorf("unknown measure %q; give cut, conflicts, magnetization or shares", s)
}

// Measured holds the measures of one run.
type Measured struct {
	Columns []string  // many rows share this slice
	Values  []float64 // one for each column
}

// Value returns the value in a column. A nil Measured has none.
func (m *Measured) Value(column string) (x float64, ok bool) {
	if i := slices.Index(m.columns(), column); i >= 0 {
		return m.Values[i], true
	}
	return 0, false
}

func (m *Measured) columns() []string {
	if m == nil {
		return nil
	}
	return m.Columns
}

func isMeasureColumn(name string) bool {
	return strings.HasPrefix(name, sharePrefix) || Measure(name) != Shares && slices.Contains(allMeasures, Measure(name))
}

// measures returns each measure of the study once, in the order of the columns.
func (s *Study) measures() []Measure {
	return slices.DeleteFunc(slices.Clone(allMeasures), func(m Measure) bool { return !slices.Contains(s.Measures, m) })
}

// chooser picks a study's measures out of all.
type chooser struct {
	measures []Measure
	columns  []string
}

func newChooser(measures []Measure, palette []string) *chooser {
	c := &chooser{measures: measures}
	for _, m := range measures {
		if m != Shares {
			c.columns = append(c.columns, string(m))
			continue
		}
		for _, color := range palette {
			c.columns = append(c.columns, sharePrefix+color)
		}
	}
	return c
}

func (c *chooser) choose(all sim.Measures) (*Measured, error) {
	values := make([]float64, 0, len(c.columns))
	for _, m := range c.measures {
		switch m {
		case Cut:
			if math.IsInf(all.Cut, 0) {
				return nil, errors.New("the cut weighs more than a floating-point number can hold")
			}
			values = append(values, all.Cut)
		case Conflicts:
			values = append(values, all.Conflicts)
		case Magnetization:
			values = append(values, all.Magnetization)
		case Shares:
			values = append(values, all.Shares...)
		}
	}
	return &Measured{c.columns, values}, nil
}
