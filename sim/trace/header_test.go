package trace_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/trace"
)

func TestHeaderHoldsTheRule(t *testing.T) {
	for _, want := range []trace.Header{
		{Rule: sim.Rule{Majority: true}},
		{Rule: sim.Rule{Weight: "travel time", NodeWeight: "a=b,c", Lambda: 0.25, Closed: true}},
		{Sorted: true},
		{Init: sim.InitShare},
		{Init: sim.InitShare, Share: 1, Rule: sim.Rule{SwitchOnTie: true}},
	} {
		want.Model, want.P, want.Tie, want.Colors = sim.Synchronous, 1, sim.TieLowest, 2
		var file strings.Builder
		if err := trace.NewWriter(&file, graph.NewTable(0), nil, want).Flush(); err != nil {
			t.Fatal(err)
		}
		if got, _, err := trace.NewReader(strings.NewReader(file.String())).Header(); got != want || err != nil {
			t.Errorf("%q gives %+v, %v", &file, got, err)
		}
		// The first release skips unknown settings, but hands the model to ParseModel.
		if _, err := sim.ParseModel(strings.TrimPrefix(strings.Fields(file.String())[3], "model=")); err == nil {
			t.Errorf("the first release would replay %q", &file)
		}
	}
}

func TestHeaderWithUnknownSettings(t *testing.T) {
	for settings, want := range map[string]string{
		"model=E note=x":          "",
		"model=E rule=majority":   "",
		"model=v2:E note=x":       "newer mpgraph",
		"model=E rule=voter":      "not valid",
		"model=E lambda=0.2":      "rule=minority,lambda=0.2",
		"model=v2:E share=1.5":    "not valid",
		"model=v2:E palette=mine": "not valid",
	} {
		_, _, err := trace.NewReader(strings.NewReader("# mpgraph trace " + settings)).Header()
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", settings, err, want)
		}
	}
}
