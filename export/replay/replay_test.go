package replay_test

import (
	"context"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/export/replay"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func construct(t testing.TB, spec string) graph.Graph {
	t.Helper()
	g, err := build.Parse(t.Context(), spec, build.Options{})
	check(t, err)
	return g
}

// recorded is a page, and what the simulator saw at each of its frames.
type recorded struct {
	html   string
	frames []sim.Step // without nodes and colours
	final  *sim.Coloring
}

func record(t testing.TB, g graph.Graph, title string, colors int, opts sim.Options) (r recorded) {
	t.Helper()
	var err error
	opts.Start, _, err = sim.Start(g, sim.StartOptions{Colors: colors, Seed: 1})
	check(t, err)
	rule, err := opts.Rule.Resolve(t.Context(), g)
	check(t, err)
	forPage := replay.Options{Majority: opts.Rule.Majority}
	if opts.Rule != (sim.Rule{Majority: opts.Rule.Majority}) {
		forPage.Terms = func(v graph.Node) (replay.Terms, error) {
			terms, err := rule.Terms(v)
			return replay.Terms(terms), err
		}
	}
	recorder, err := replay.New(t.Context(), g, opts.Start.Palette, opts.Start.Colors, forPage)
	check(t, err)
	opts.Observer = func(s sim.Step) error {
		r.frames = append(r.frames, sim.Step{Number: s.Number, Conflicts: s.Conflicts, Switchable: s.Switchable})
		return recorder.Add(s.Number, s.Nodes, s.Colors)
	}
	result, err := sim.Run(t.Context(), g, opts)
	check(t, err)
	check(t, recorder.End(result.Steps, ""))
	var page strings.Builder
	check(t, recorder.Write(t.Context(), &page, title))
	r.html, r.final = page.String(), result.Final
	return r
}

func TestThePageIsSelfContainedAndRepeatable(t *testing.T) {
	g := construct(t, "grid:9:9")
	page := record(t, g, "grid", 2, sim.Options{Model: sim.Random}).html
	if outside := regexp.MustCompile(`https?:|\b(src|href)=|url\(|@import`).FindString(page); outside != "" {
		t.Errorf("the page has %q", outside)
	}
	if record(t, g, "grid", 2, sim.Options{Model: sim.Random}).html != page {
		t.Error("a second page of the same run differs")
	}
}

func TestRefusals(t *testing.T) {
	palette := []string{"white", "black"}
	refused := func(err error, want string) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %s", err, want)
		}
	}
	for spec, want := range map[string]string{
		"sqrt:40":      "a graph of up to 50000 nodes and 2000000 edges",
		"complete:700": "without positions of up to 10000 nodes and 200000 edges",
	} {
		g := construct(t, spec)
		table := g.Table().Clone()
		if spec == "complete:700" {
			table.RemoveColumn(graph.AttrX)
		}
		_, err := replay.NewRecorder(graph.WithTable(g, table), palette, make([]uint16, g.Order()))
		refused(err, want)
	}

	g := construct(t, "path:1000")
	_, err := replay.NewRecorder(g, palette, []uint16{0})
	refused(err, "1 starting colours for 1000 nodes")
	r, err := replay.NewRecorder(g, palette, make([]uint16, 1000))
	check(t, err)
	refused(r.Add(1, []graph.Node{1000}, []uint16{1}), "no node 1000")
	refused(r.Add(1, []graph.Node{0}, []uint16{2}), "no colour 2")
	refused(r.Add(1, []graph.Node{0}, nil), "0 colours for 1 nodes")
	for step := range int64(2000) {
		check(t, r.Add(1+step, make([]graph.Node, 1000), make([]uint16, 1000)))
	}
	refused(r.Add(2000, []graph.Node{0}, []uint16{1}), "cannot follow")
	refused(r.Add(2001, []graph.Node{0}, []uint16{1}), "--max-steps")
	refused(r.End(1999, ""), "cannot end at step 1999")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := r.Write(ctx, io.Discard, ""); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave the error %v", err)
	}
}

func TestARecordingStopsAtItsMemory(t *testing.T) {
	palette, g := []string{"white", "black"}, construct(t, "regular:1000:3")
	_, err := replay.New(t.Context(), g, palette, make([]uint16, 1000), replay.Options{Memory: formats.MiB})
	refusal, ok := errors.AsType[*formats.MemoryError](err)
	if !ok {
		t.Fatalf("laying out 1,000 nodes in 1 MiB gave the error %v", err)
	}
	r, err := replay.New(t.Context(), g, palette, make([]uint16, 1000), replay.Options{Memory: refusal.Need + 100*formats.KiB})
	check(t, err)
	steps := int64(0)
	for ; err == nil; steps++ {
		err = r.Add(1+steps, make([]graph.Node, 1000), make([]uint16, 1000))
	}
	// Each step takes about 2,000 bytes.
	if _, ok := errors.AsType[*formats.MemoryError](err); !ok || steps < 40 || steps > 52 {
		t.Errorf("step %d gave the error %v", steps, err)
	}
	check(t, r.Write(t.Context(), io.Discard, "what fitted"))
}
