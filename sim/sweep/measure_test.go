package sweep_test

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

var allMeasures = []sweep.Measure{sweep.Shares, sweep.Cut, sweep.Magnetization, sweep.Conflicts}

func measuredStudy(t *testing.T) (sweep.Study, map[string]graph.Graph) {
	graphs := map[string]graph.Graph{"plain": built(t, "gnp:30:0.2"), "weighted": built(t, "gnp:30:0.2:weights=normal")}
	s := sweep.Study{
		Graphs: []sweep.Subject{sweep.Of("plain", graphs["plain"]), sweep.Of("weighted", graphs["weighted"])},
		Models: []sim.Model{"E", "F"}, Shares: []float64{0, 0.7}, Measures: allMeasures, Runs: 5,
	}
	s.Graphs[1].Weight = graph.AttrWeight
	return s, graphs
}

func TestMeasuresAreThoseOfTheRepeatedRun(t *testing.T) {
	s, graphs := measuredStudy(t)
	var summary sweep.Summary
	var cuts []float64
	for _, row := range rowsOf(t, s, sweep.Options{}) {
		g := graphs[row.Graph]
		res, err := s.Repeat(t.Context(), g, row, 0)
		if err != nil || res.Steps != row.Steps || strings.Contains(row.Rule, "weight=") != (row.Graph == "weighted") {
			t.Fatalf("%+v repeats as %+v, %v", row, res, err)
		}
		var cut, black float64
		weights, weighted := graph.As[graph.Weights](g)
		for v := range graph.Node(g.Order()) {
			neighbors, _ := g.Cursor().Neighbors(v)
			values := slices.Repeat([]float64{1}, len(neighbors))
			if weighted {
				_, values, _ = weights.WeightCursor().Neighbors(v)
			}
			black += float64(res.Final.Colors[v]) / 30
			for i, w := range neighbors {
				cut += values[i] * float64(res.Final.Colors[v]^res.Final.Colors[w]) / 2
			}
		}
		want := []float64{cut, float64(res.ConflictsEnd) / float64(g.Size()), 1 - 2*black, 1 - black, black}
		if !slices.EqualFunc(row.Measured.Values, want, near) {
			t.Errorf("run %d has %v, want %v", row.Run, row.Measured, want)
		}
		summary.Add(row)
		cuts = append(cuts, row.Measured.Values[0])
	}
	if summary.Best.Run != 1+slices.Index(cuts, slices.Max(cuts)) {
		t.Errorf("run %d is the best of %v", summary.Best.Run, cuts)
	}
	for i, c := range summary.Cells {
		mean, deviation := stat.MeanStdDev(cuts[5*i:5*i+5], nil)
		if e := c.Estimates()[0]; !near(e.Mean, mean) || !near(e.Error, deviation/math.Sqrt(5)) || e.Min != slices.Min(cuts[5*i:5*i+5]) {
			t.Errorf("cell %d has %+v for %v", i, e, cuts[5*i:5*i+5])
		}
	}
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestShardsCarrySharesAndMeasures(t *testing.T) {
	s, _ := measuredStudy(t)
	rows, err := sweep.Merge([]sweep.Part{
		part(t, "a", output(t, s, sweep.Options{Shard: sweep.Shard{Index: 1, Count: 2}}, sweep.CSV)),
		part(t, "b", output(t, s, sweep.Options{Shard: sweep.Shard{Index: 2, Count: 2}}, sweep.JSONLines)),
	})
	if err != nil || !reflect.DeepEqual(rows, rowsOf(t, s, sweep.Options{})) {
		t.Errorf("the shards merge into %+v, %v", rows, err)
	}
	// The releases refuse JSON without one of these keys, and CSV with other columns.
	if file := output(t, s, sweep.Options{}, sweep.JSONLines); bytes.Contains(file, []byte(`"study":`)) || bytes.Contains(file, []byte(`"rule_study":`)) {
		t.Errorf("a release would read\n%s", file)
	}
	file := string(output(t, s, sweep.Options{}, sweep.CSV))
	for old, bad := range map[string]string{",0.7,": ",7,", "minority,0,": "minority,+0,", ",1,0,s": ",NaN,0,s"} {
		if _, err := sweep.ReadPart("bad", strings.NewReader(strings.Replace(file, old, bad, 1))); err == nil {
			t.Errorf("%s is accepted for %s", bad, old)
		}
	}
}

func TestPoolTakesItsErrorOverTheGraphs(t *testing.T) {
	var summary sweep.Summary
	for i, steps := range []int64{1, 3, 10, 12, 7} {
		m := &sweep.Measured{Columns: []string{"magnetization"}, Values: []float64{[]float64{1, -1, 0.5, -1, 0}[i]}}
		outcome := []sim.Outcome{sim.Stable, sim.Limit}[i%2]
		summary.Add(sweep.Row{Graph: []string{"a1", "a1", "a2", "a2", "b"}[i], Steps: steps, Outcome: outcome, Measured: m})
	}
	cells := sweep.Pool(summary.Cells, func(name string) string { return name[:1] })
	want := []sweep.Estimate{
		{Name: "steps", Mean: 6.5, Error: 4.5, Min: 1, Max: 12}, {Name: "magnetization", Mean: -0.125, Error: 0.125, Min: -1, Max: 1},
		{Name: sweep.AbsMagnetization, Mean: 0.875, Error: 0.125, Min: 0.5, Max: 1}, {Name: sweep.Consensus, Mean: 0.75, Error: 0.25, Max: 1},
	}
	a := cells[0]
	if got := append([]sweep.Estimate{a.StepsEstimate()}, a.Estimates()...); len(cells) != 2 || !slices.Equal(got, want) || a.Limited != 2 || a.Stopped[12] != 1 || len(a.Counts) != 4 {
		t.Errorf("got %+v in %+v", got, cells)
	}
}
