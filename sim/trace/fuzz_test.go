package trace_test

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/trace"
)

// FuzzTrace replays any text. If that succeeds, the trace of the replay gives the same colours.
func FuzzTrace(f *testing.F) {
	g := named([]string{"hub", "a b", "=c", "7"}, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 1, V: 2}})
	start, _, _ := sim.Start(g, sim.StartOptions{Init: sim.InitUniform, Colors: 3})
	replay := func(t testing.TB, text []byte, traced *bytes.Buffer) (sim.Result, error) {
		r := trace.NewReader(bytes.NewReader(text))
		h, _, err := r.Header()
		if err != nil {
			return sim.Result{}, err
		}
		h.Model = cmp.Or(h.Model, sim.Adversarial)
		w := trace.NewWriter(traced, g.Table(), start.Palette, h)
		opts := sim.Options{Model: h.Model, P: h.P, Tie: h.Tie, Rule: h.Rule, Start: start, Observer: w.Observe}
		res, err := sim.Replay(t.Context(), g, r.Moves(g.Table(), start.Palette, h.Model), opts)
		return res, cmp.Or(err, w.Flush())
	}
	f.Add([]byte("hub=black, \"a b\"=red # typed\r\n"))
	f.Add([]byte("\xff\xfeh\x00u\x00b\x00"))
	for _, model := range []sim.Model{"A", "C", "E", "G"} {
		var file bytes.Buffer
		w := trace.NewWriter(&file, g.Table(), start.Palette, trace.Header{Model: model, Seed: 1})
		_, err := sim.Run(f.Context(), g, sim.Options{Model: model, Seed: 1, Start: start, Observer: w.Observe})
		if err := cmp.Or(err, w.Flush()); err != nil {
			f.Fatal(err)
		}
		f.Add(file.Bytes())
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var traced bytes.Buffer
		want, err := replay(t, text, &traced)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("the error has several lines: %q", err)
			}
			return
		}
		got, err := replay(t, traced.Bytes(), new(bytes.Buffer))
		if err != nil || got.Switches != want.Switches || !slices.Equal(got.Final.Colors, want.Final.Colors) {
			t.Fatalf("%q gives %d switches, but its own trace %q gives %d, error %v", text, want.Switches, &traced, got.Switches, err)
		}
	})
}
