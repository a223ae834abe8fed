package sweep

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/sim"
)

// Row is the record of one run. The JSON keys are also the CSV columns.
type Row struct {
	Run   int       `json:"run"` // its number in the study, from 1
	Graph string    `json:"graph"`
	Nodes int       `json:"nodes"`
	Edges int64     `json:"edges"`
	Model sim.Model `json:"model"`
	P     float64   `json:"p,omitempty"` // 0 outside model G
	// Rule is what [sim.Rule.String] returns. It is empty in a study of the default
	// rule alone.
	Rule string `json:"rule,omitempty"`
	// Share is that of the white nodes at the start. It is empty unless the study sets it.
	Share json.Number `json:"share,omitempty"`
	Seed  uint64      `json:"seed"`

	Steps          int64       `json:"steps"`
	Switches       int64       `json:"switches"`
	Outcome        sim.Outcome `json:"outcome"`
	Period         int         `json:"period"`
	Bound          sim.Bound   `json:"bound"`
	ConflictsStart int64       `json:"conflicts_start"`
	ConflictsEnd   int64       `json:"conflicts_end"`
	// Measured is nil unless the study has measures. A [Writer] gives each of them a
	// column or a key of its own.
	Measured *Measured `json:"-"`

	// Study is a fingerprint of the study and StudyRuns its number of runs. With
	// these in every row, a shard needs no other record of where it belongs.
	Study     string `json:"study"`
	StudyRuns int    `json:"study_runs"`

	Seconds float64 `json:"seconds,omitempty"` // 0 unless timings were asked for
}

// layout says which of the optional columns a file has.
type layout struct {
	rule, share, timings bool
	measures             []string
}

func layoutOf(row Row, timings bool) layout {
	return layout{row.Rule != "", row.Share != "", timings, row.Measured.columns()}
}

// holds reports whether the layout has the columns of a row.
func (l layout) holds(row Row) bool {
	return (l.rule || row.Rule == "") && l.share == (row.Share != "") && slices.Equal(l.measures, row.Measured.columns())
}

// The places of optional columns among all that are no measures.
const (
	ruleColumn    = 6
	shareColumn   = 7
	afterMeasures = 16
)

// choose returns those of all the columns, or of a row's cells, that the layout has.
func (l layout) choose(all, measures []string) []string {
	if !l.timings {
		all = all[:len(all)-1]
	}
	all = slices.Insert(all, afterMeasures, measures...)
	if !l.share {
		all = slices.Delete(all, shareColumn, shareColumn+1)
	}
	if !l.rule {
		all = slices.Delete(all, ruleColumn, ruleColumn+1)
	}
	return all
}

func (l layout) header() []string {
	return l.choose([]string{
		"run", "graph", "nodes", "edges", "model", "p", "rule", "share", "seed", "steps", "switches", "outcome", "period", "bound",
		"conflicts_start", "conflicts_end", "study", "study_runs", "seconds",
	}, l.measures)
}

// decimal writes a number without an exponent, and so that it reads back the same.
func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// formulaStarts make a spreadsheet run a cell, all but the apostrophe, which is
// put in front to prevent that.
const formulaStarts = "=+-@\t\r'"

func (l layout) cells(r Row) []string {
	integer := func(i int64) string { return strconv.FormatInt(i, 10) }
	optional := func(f float64) string {
		if f == 0 {
			return ""
		}
		return strconv.FormatFloat(f, 'g', -1, 64)
	}
	if strings.IndexAny(r.Graph, formulaStarts) == 0 {
		r.Graph = "'" + r.Graph
	}
	measures := make([]string, len(l.measures))
	for i := range measures {
		measures[i] = decimal(r.Measured.Values[i])
	}
	return l.choose([]string{
		strconv.Itoa(r.Run), r.Graph, strconv.Itoa(r.Nodes), integer(r.Edges), string(r.Model), optional(r.P), r.Rule, string(r.Share),
		strconv.FormatUint(r.Seed, 10), integer(r.Steps), integer(r.Switches), string(r.Outcome), strconv.Itoa(r.Period),
		string(r.Bound), integer(r.ConflictsStart), integer(r.ConflictsEnd), r.Study, strconv.Itoa(r.StudyRuns), optional(r.Seconds),
	}, measures)
}

func (l layout) parse(c []string) (Row, error) {
	if !l.rule {
		c = slices.Insert(c, ruleColumn, "")
	}
	if !l.share {
		c = slices.Insert(c, shareColumn, "")
	}
	var bad error
	integer := func(s string) int64 {
		i, err := strconv.ParseInt(s, 10, 64)
		bad = errors.Join(bad, err)
		return i
	}
	number := func(s string) float64 {
		f, err := strconv.ParseFloat(s, 64)
		bad = errors.Join(bad, err)
		return f
	}
	optional := func(i int) float64 {
		if i >= len(c) || c[i] == "" {
			return 0
		}
		return number(c[i])
	}
	var measured *Measured
	if len(l.measures) > 0 {
		measured = &Measured{Columns: l.measures}
		for _, cell := range c[afterMeasures:][:len(l.measures)] {
			measured.Values = append(measured.Values, number(cell))
		}
		c = slices.Delete(c, afterMeasures, afterMeasures+len(l.measures))
	}
	row := Row{
		Run: int(integer(c[0])), Graph: strings.TrimPrefix(c[1], "'"), Nodes: int(integer(c[2])), Edges: integer(c[3]),
		Model: sim.Model(c[4]), P: optional(5), Rule: c[ruleColumn], Share: json.Number(c[shareColumn]), Seed: uint64(integer(c[8])),
		Steps: integer(c[9]), Switches: integer(c[10]), Outcome: sim.Outcome(c[11]), Period: int(integer(c[12])),
		Bound: sim.Bound(c[13]), ConflictsStart: integer(c[14]), ConflictsEnd: integer(c[15]), Measured: measured,
		Study: c[16], StudyRuns: int(integer(c[17])), Seconds: optional(18),
	}
	if cause, ok := errors.AsType[*strconv.NumError](bad); ok {
		return Row{}, errors.New(strconv.Quote(cause.Num) + " is not a number")
	}
	return row, nil
}
