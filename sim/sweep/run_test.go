package sweep_test

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

func built(t testing.TB, spec string) graph.Graph {
	t.Helper()
	g, err := build.Parse(t.Context(), spec, build.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func rowsOf(t testing.TB, s sweep.Study, opts sweep.Options) (rows []sweep.Row) {
	t.Helper()
	err := sweep.Run(t.Context(), s, opts, func(row sweep.Row) error {
		rows = append(rows, row)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// colored gives the nodes these colours in turn. With "-" a node has none.
func colored(g graph.Graph, colors ...string) graph.Graph {
	column := graph.NewColumn(graph.AttrColor)
	for v := range g.Order() {
		if color := colors[v%len(colors)]; color != "-" {
			column.Set(graph.Node(v), graph.StringValue(color))
		}
	}
	table := g.Table().Clone()
	table.SetColumn(column)
	return graph.WithTable(g, table)
}

// Runs of model E are made many at once, but not with timings, where sim.Run makes each.
func TestRunsMadeAtOnceEqualThoseMadeOneByOne(t *testing.T) {
	// The first two nodes are white and the rest alternate, so one switch follows
	// another along the path. That outlasts the work that a batch is allowed.
	slow := colored(built(t, "path:3000"), append([]string{"-", "-", "white"}, slices.Repeat([]string{"white", "black"}, 1500)...)...)
	graphs := []sweep.Subject{
		sweep.Of("sparse", built(t, "gnp:90:0.03")), sweep.Of("hubs", built(t, "preferential:130:2")),
		sweep.Of("partly coloured", colored(built(t, "torus:5:6"), "red", "-", "blue", "", "-")),
		sweep.Of("one node", built(t, "path:1")), sweep.Of("three colours", colored(ring(10), "red", "-", "blue", "green")),
	}
	black := sweep.Of("black first", colored(ring(9), "black"))
	rules := []sim.Rule{
		{}, {Majority: true}, {SwitchOnTie: true, Closed: true}, {SwitchOnTie: true, Majority: true}, {Closed: true}, {Majority: true, Closed: true}, {Lambda: 0.5}, {Majority: true, Lambda: 0.3, Closed: true}, {Lambda: 2},
	}
	for name, c := range map[string]struct {
		sweep.Study
		shard sweep.Shard
	}{
		"all rules":         {Study: sweep.Study{Graphs: graphs, Rules: rules, Runs: 40}},
		"several batches":   {Study: sweep.Study{Graphs: graphs[:1], Runs: 600}},
		"a shard":           {sweep.Study{Graphs: graphs[:3], Runs: 110, Paired: true}, sweep.Shard{Index: 2, Count: 3}},
		"a limit":           {Study: sweep.Study{Graphs: graphs, Runs: 40, MaxSteps: 3}},
		"a random start":    {Study: sweep.Study{Graphs: graphs, Runs: 40, Init: sim.InitRandom, Colors: 2, Tie: sim.TieRandom}},
		"a uniform start":   {Study: sweep.Study{Graphs: graphs, Runs: 40, Init: sim.InitUniform}},
		"a long run":        {Study: sweep.Study{Graphs: []sweep.Subject{sweep.Of("slow", slow)}, Runs: 32}},
		"measures":          {Study: sweep.Study{Graphs: graphs, Rules: rules[:2], Runs: 40, MaxSteps: 5, Measures: allMeasures}},
		"shares":            {Study: sweep.Study{Graphs: append(graphs, black), Runs: 140, Shares: []float64{0, 0.45}, Measures: allMeasures}},
		"with other models": {Study: sweep.Study{Graphs: graphs[:2], Runs: 40, Models: []sim.Model{"F", "E", "G"}}},
	} {
		if c.Models == nil {
			c.Models = []sim.Model{sim.Synchronous}
		}
		got := rowsOf(t, c.Study, sweep.Options{Jobs: 2, Shard: c.shard})
		want := rowsOf(t, c.Study, sweep.Options{Jobs: 2, Shard: c.shard, Timings: true})
		if len(got) != c.shard.Runs(c.Total()) || len(want) != len(got) {
			t.Fatalf("%s: %d and %d rows", name, len(got), len(want))
		}
		for i, row := range want {
			row.Seconds = 0
			if !reflect.DeepEqual(got[i], row) {
				t.Fatalf("%s:\ngot  %+v\nwant %+v", name, got[i], row)
			}
		}
	}
}

func TestRowsNameTheirRuleAndRepeatUnderIt(t *testing.T) {
	s := study()
	s.Rules = []sim.Rule{{}, {Majority: true, Lambda: 0.25}}
	for _, format := range []sweep.Format{sweep.CSV, sweep.JSONLines} {
		file := output(t, s, sweep.Options{}, format)
		rows := part(t, "rows", file).Rows
		if !slices.Equal(rows, rowsOf(t, s, sweep.Options{})) || len(rows) != 48 {
			t.Fatalf("%s: the rows do not read back from\n%s", format, file)
		}
		// The release refuses a CSV file with other columns, and JSON without this key.
		if !bytes.Contains(file, []byte(",p,rule,seed,")) == (format == sweep.CSV) || bytes.Contains(file, []byte(`"study":`)) {
			t.Errorf("%s: the release would read\n%s", format, file)
		}
		for _, row := range rows {
			rule, err := sim.ParseRule(row.Rule)
			if err != nil || rule != s.Rules[(row.Run-1)/12%2] {
				t.Fatalf("run %d has the rule %q: %v", row.Run, row.Rule, err)
			}
			res, err := sim.Run(t.Context(), ring(row.Nodes), sim.Options{Model: row.Model, P: row.P, Seed: row.Seed, Rule: rule})
			if err != nil || res.Steps != row.Steps || res.ConflictsEnd != row.ConflictsEnd {
				t.Errorf("%+v repeats as %+v, %v", row, res, err)
			}
		}
	}
	s.Rules = []sim.Rule{{}}
	if got, want := output(t, s, sweep.Options{}, sweep.CSV), output(t, study(), sweep.Options{}, sweep.CSV); !bytes.Equal(got, want) {
		t.Errorf("naming the default rule changes the rows to\n%s", got)
	}
}

func TestEachSettingMakesAnotherStudy(t *testing.T) {
	seen := map[string]bool{}
	for i, change := range []func(*sweep.Study){
		func(*sweep.Study) {},
		func(s *sweep.Study) { s.Paired = true },
		func(s *sweep.Study) { s.Shares = []float64{0.5} },
		func(s *sweep.Study) { s.Measures = allMeasures },
		func(s *sweep.Study) { s.Exact = true },
		func(s *sweep.Study) { s.Tries = 1 },
		func(s *sweep.Study) { s.Tries = 2 },
		func(s *sweep.Study) { s.Rules = []sim.Rule{{Majority: true}} },
		func(s *sweep.Study) { s.Rules = []sim.Rule{{Majority: true, Lambda: 0.1}} },
	} {
		s := sweep.Study{Graphs: []sweep.Subject{sweep.Of("ring", ring(5))}, Models: []sim.Model{"B"}, Runs: 1}
		change(&s)
		id := rowsOf(t, s, sweep.Options{})[0].Study
		if seen[id] {
			t.Errorf("change %d leaves the fingerprint of an earlier one", i)
		}
		seen[id] = true
	}
}

func TestPairedRunsShareTheirStart(t *testing.T) {
	s, single := study(), study()
	s.Paired, s.Rules, single.Models = true, []sim.Rule{{}, {Majority: true}}, []sim.Model{"F"}
	alone := rowsOf(t, single, sweep.Options{})
	for _, row := range rowsOf(t, s, sweep.Options{}) {
		twin := alone[(row.Run-1)/24*3+(row.Run-1)%3]
		if row.Graph != twin.Graph || row.Seed != twin.Seed || row.ConflictsStart != twin.ConflictsStart {
			t.Errorf("%+v starts unlike %+v", row, twin)
		}
	}
}

func TestExactAndTriesTightenTheBounds(t *testing.T) {
	g := built(t, "gnp:12:0.35:seed=3")
	greedy := sweep.Study{Graphs: []sweep.Subject{sweep.Of("g", g)}, Models: []sim.Model{"A", "B", "F"}, Runs: 20}
	tried, exact := greedy, greedy
	tried.Tries, exact.Exact = 30, true
	greedyRows, triedRows := rowsOf(t, greedy, sweep.Options{}), rowsOf(t, tried, sweep.Options{})
	improved := 0
	for i, best := range rowsOf(t, exact, sweep.Options{}) {
		steps := []int64{greedyRows[i].Steps, triedRows[i].Steps, best.Steps}
		if best.Model == sim.Benevolent {
			slices.Reverse(steps)
		}
		if !slices.IsSorted(steps) || (best.Bound == sim.BoundExact) != best.Model.Played() {
			t.Errorf("run %d: the steps are %v, and the last is %s", best.Run, steps, best.Bound)
		}
		if greedyRows[i].Steps != triedRows[i].Steps {
			improved++
		}
	}
	if improved == 0 {
		t.Error("the tries improved no run")
	}
}

func TestRunRefuses(t *testing.T) {
	for want, change := range map[string]func(*sweep.Study){
		"only models E, F and G":              func(s *sweep.Study) { s.Rules = []sim.Rule{{Closed: true}} },
		"either the exact search or":          func(s *sweep.Study) { s.Exact, s.Tries = true, 3 },
		`ring: no node has the attribute "w"`: func(s *sweep.Study) { s.Rules = []sim.Rule{{NodeWeight: "w"}} },
		"ring: run 1, model B with the seed": func(s *sweep.Study) {
			s.Exact, s.MaxStates, s.Init, s.Graphs[0] = true, 2, sim.InitUniform, sweep.Of("ring", ring(100))
		},
	} {
		s := sweep.Study{Graphs: []sweep.Subject{sweep.Of("ring", ring(20))}, Models: []sim.Model{"B"}, Runs: 1}
		change(&s)
		if err := sweep.Run(t.Context(), s, sweep.Options{}, func(sweep.Row) error { return nil }); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheJobsShareTheMemory(t *testing.T) {
	subject := sweep.Of("ring", ring(1000))
	subject.Memory = func() formats.Bytes { return 2 * sim.MemoryNeeded(1000, sim.Synchronous) }
	s := sweep.Study{Graphs: []sweep.Subject{subject}, Models: []sim.Model{"E"}, Runs: 100}
	for jobs, fits := range map[int]bool{2: true, 3: false} {
		err := sweep.Run(t.Context(), s, sweep.Options{Jobs: jobs}, func(sweep.Row) error { return nil })
		if _, refused := errors.AsType[*formats.MemoryError](err); refused == fits || fits && err != nil {
			t.Errorf("%d jobs: got %v", jobs, err)
		}
	}
}

func BenchmarkSynchronous(b *testing.B) {
	s := sweep.Study{Graphs: []sweep.Subject{sweep.Of("g", built(b, "regular:100000:9:seed=1"))}, Models: []sim.Model{"E"}, Runs: 512}
	for b.Loop() {
		rowsOf(b, s, sweep.Options{})
	}
}
