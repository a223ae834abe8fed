package view_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/export/view"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/sim"
)

// inNotation spells an edge as in the figures of package build.
func inNotation(from, to item) string {
	var ends []string
	for _, end := range []item{from, to} {
		white, black := "○", "●"
		switch end["shape"] {
		case "doublecircle":
			white, black = "◎", "◉"
		case "box":
			white, black = "□", "■"
		}
		ends = append(ends, end["label"]+map[string]string{"#ffffff": white, "#000000": black}[end["fillcolor"]])
	}
	slices.Sort(ends)
	return strings.Join(ends, " ")
}

// The expected edges are read off the paper's figures.
func TestGroupsOfAGadgetAreItsFigure(t *testing.T) {
	for spec, want := range map[string][]string{
		"gadget:and": {
			"3■ B₂●", "4■ A○", "4■ B₁●", "A○ B₁●", "A○ B₂●", "A○ C⁽³⁾◎", "A○ D○", "A○ X●", "A○ X●", "A○ X●",
			"B₁● C⁽³⁾◎", "B₁● D○", "B₂● C⁽³⁾◎", "D○ v●",
		},
		"gadget:relay": {"1□ B○", "B○ vL●", "B○ vR●"},
		"gadget:rechargeable": {
			" R₁●", " R₁●", " R₁●", " R₂○", " R₂○", " R₂○", "B○ U○", "B○ vL●", "B○ vR●", "C⁽²⁾◉ R₁●", "C⁽²⁾◉ R₂○", "C⁽²⁾◉ U○",
		},
		"gadget:join": {
			"2■ A₂⁽²⁾◉", "2■ A₄⁽²⁾◉", "2■ C○", "2□ A₁⁽²⁾◎", "2□ A₃⁽²⁾◎",
			"A₁⁽²⁾◎ B₁⁽²⁾◉", "A₁⁽²⁾◎ v₁●", "A₂⁽²⁾◉ B₂⁽²⁾◎", "A₂⁽²⁾◉ v₂○", "A₃⁽²⁾◎ B₃⁽²⁾◉", "A₃⁽²⁾◎ v₃●", "A₄⁽²⁾◉ B₄⁽²⁾◎", "A₄⁽²⁾◉ v₄○",
			"B₁⁽²⁾◉ C○", "B₂⁽²⁾◎ C○", "B₃⁽²⁾◉ C○", "B₄⁽²⁾◎ C○", "C○ v●",
		},
		"adversarial:2": {
			"1■ P⁽²⁾◎", "3■ A₁●", "3■ A₃●", "3□ A₂○", "3□ A₄○", "A₁● P⁽²⁾◎", "A₂○ P⁽²⁾◎", "A₃● P⁽²⁾◎", "A₄○ P⁽²⁾◎",
		},
	} {
		if got := draw(t, construct(t, spec), view.Groups, "").lines(inNotation); !slices.Equal(got, want) {
			t.Errorf("%s has the edges\n%q, want\n%q", spec, got, want)
		}
	}
}

func TestOnlyShowsAPartAndWhatTouchesIt(t *testing.T) {
	var got []string
	for _, node := range draw(t, construct(t, "sqrt:4"), view.Groups, "/branch2/reset-white/system3/").nodes {
		got = append(got, node["in"]+strings.ReplaceAll(node["label"], "\n", " in "))
	}
	slices.Sort(got)
	want := []string{
		"9 × relay.R1 in chain", "simple.B in branch2/reset-white/relay1",
		"system3/3", "system3/4", "system3/L", "system3/L", "system3/L", "system3/M⁽⁴⁾", "system3/U",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%q, want\n%q", got, want)
	}
}

func asArrow(from, to item) string {
	return from["in"] + from["label"] + " → " + to["in"] + to["label"]
}

func TestGadgetsShowsTheLoopOnOnePage(t *testing.T) {
	for spec, want := range map[string][]string{
		"sqrt:30": {
			"join → chain/relay1", "chain/relay1 → chain/relay2…1681", "chain/relay2…1681 → chain/relay1682", "chain/relay1682 → fork",
			"fork → branch1/recharge-white/relay1", "branch1/recharge-white/relay1 → branch1/recharge-white/system1…3 acts on chain",
			"branch1/reset-black/gate checks chain → branch1/exit/relay1", "branch1/exit/relay1 → join",
			"fork → branch2…28", "branch2…28 → join", "fork → branch29", "branch29 → join",
		},
		"recursive:q=12:sets=8,5": {
			"fork → branch1/recharge-white/relay1 fires level1", "fork → branch2…8", "fork → branch10…47",
			"fork → branch9/restore1-stage1/relay1 fires level2", "branch9/restore1-stage4 → branch9/recharge-white",
			"branch9/restore1-stage1/relay1 fires level2 → level2 set1 to set5 acts on level1",
			"level2 set1 to set5 acts on level1 → level1 set1 to set8 acts on chain", "level1 set1 to set8 acts on chain → chain/relay1",
		},
	} {
		p := draw(t, construct(t, spec), view.Gadgets, "")
		if len(p.nodes) > 40 {
			t.Errorf("%s has %d boxes", spec, len(p.nodes))
		}
		got := p.lines(asArrow)
		for _, arrow := range want {
			if !slices.Contains(got, arrow) {
				t.Errorf("%s lacks %q among\n%s", spec, arrow, strings.Join(got, "\n"))
			}
		}
	}
}

func TestALevelIsShownByItsSets(t *testing.T) {
	p := draw(t, construct(t, "recursive:q=12:sets=8,5"), "", "level2")
	if got := p.lines(asArrow); len(p.nodes) != 5 || !slices.Contains(got, "level2/set2…4 acts on level1 → level1") {
		t.Errorf("%d boxes have the arrows\n%s", len(p.nodes), strings.Join(got, "\n"))
	}
}

// The view knows only roles and edges, so the simulator can judge its arrows.
func TestArrowsFollowTheRun(t *testing.T) {
	for spec, only := range map[string]string{
		"sqrt:2": "branch1", "sqrt:6": "branch4", "recursive:q=2:sets=2,1": "branch3/reset-white",
		"gadget:relay-chain": "", "gadget:rechargeable-chain": "", "gadget:system": "", "gadget:and": "",
	} {
		g := construct(t, spec)
		first := map[string]int64{}
		_, err := sim.Run(t.Context(), g, sim.Options{Model: sim.Synchronous, Observer: func(s sim.Step) error {
			for _, v := range s.Nodes {
				if path := g.Table().Column(graph.AttrGadget).Get(v).String(); first[path] == 0 {
					first[path] = s.Number
				}
			}
			return nil
		}})
		check(t, err)
		p, judged := draw(t, g, view.Gadgets, only), 0
		for _, e := range p.edges {
			from, to := p.nodes[e["from"]]["tooltip"], p.nodes[e["to"]]["tooltip"]
			if !strings.HasPrefix(from, only) || !strings.HasPrefix(to, only) {
				continue
			}
			judged++
			if e["dir"] == "none" || first[from] >= first[to] {
				t.Errorf("%s: %s starts in step %d and %s in step %d, but their edge is %v", spec, from, first[from], to, first[to], e)
			}
		}
		if judged < 2 {
			t.Errorf("%s has only %d arrows", spec, judged)
		}
	}
}

func TestNodesMarksWhatTheSimulatorCounts(t *testing.T) {
	for _, spec := range []string{"grid:6:7", "sqrt:2"} {
		g := construct(t, spec)
		var start sim.Step
		_, err := sim.Run(t.Context(), g, sim.Options{Model: sim.Random, Seed: 1, MaxSteps: 1, Observer: func(s sim.Step) error {
			if s.Number == 0 {
				start = s
			}
			return nil
		}})
		check(t, err)
		p := draw(t, g, view.Nodes, "")
		var conflicts, marked int
		for _, e := range p.edges {
			red := strings.HasPrefix(e["color"], "#d11a2a")
			if red != (p.nodes[e["from"]]["fillcolor"] == p.nodes[e["to"]]["fillcolor"]) {
				t.Errorf("%s: the edge %v has the wrong colour", spec, e)
			}
			if red {
				conflicts++
			}
		}
		for _, node := range p.nodes {
			if node["color"] == "#f2600c" {
				marked++
			}
		}
		got := fmt.Sprint(len(p.nodes), len(p.edges), conflicts, marked)
		if want := fmt.Sprint(g.Order(), g.Size(), start.Conflicts, start.Switchable); got != want {
			t.Errorf("%s: nodes, edges, conflicts and switchable nodes are %s, want %s", spec, got, want)
		}
	}
}

func TestAFileReadBackLooksTheSame(t *testing.T) {
	for _, spec := range []string{"sqrt:4", "recursive:q=2:sets=2,1", "gadget:fork"} {
		g := construct(t, spec)
		for _, format := range []formats.Format{formats.DOT, formats.GraphML} {
			var file bytes.Buffer
			_, err := export.Write(t.Context(), &file, g, export.Options{Format: format})
			check(t, err)
			back, _, err := importers.Read(t.Context(), &file, importers.Options{})
			check(t, err)
			for _, kind := range []view.Kind{view.Groups, view.Gadgets, view.Nodes} {
				if !bytes.Equal(source(t, back, kind, ""), source(t, g, kind, "")) {
					t.Errorf("the %s of %s differ after a round trip through %s", kind, spec, format)
				}
			}
		}
	}
}

func TestTheDefaultSuitsTheGraph(t *testing.T) {
	for _, test := range []struct {
		spec, only string
		want       view.Kind
	}{
		{"grid:3:3", "", view.Nodes}, {"gadget:and", "", view.Groups}, {"sqrt:4", "", view.Gadgets},
		{"sqrt:4", "chain/relay1", view.Groups}, {"sqrt:4", "pool", view.Nodes}, {"exponential:12", "", view.Nodes},
	} {
		if g := construct(t, test.spec); !bytes.Equal(source(t, g, "", test.only), source(t, g, test.want, test.only)) {
			t.Errorf("%s %s is not drawn as %s", test.spec, test.only, test.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	var many []string
	for i := range 500 {
		many = append(many, fmt.Sprintf("%dx", i))
	}
	sqrt := construct(t, "sqrt:20")
	for want, test := range map[string]struct {
		g    graph.Graph
		opts view.Options
	}{
		`no gadget "branch20"; the graph has branch1 to branch19, chain, fork, join`: {sqrt, view.Options{Only: "branch20"}},
		`no gadget "chain/relay/B"; chain has relay1 to relay722`:                    {sqrt, view.Options{Only: "chain/relay/B"}},
		"groups view shows up to 2,000 groups; narrow it with --only":                {sqrt, view.Options{Kind: view.Groups}},
		"nodes view shows up to 100,000 edges":                                       {construct(t, "complete:500"), view.Options{}},
		"nodes view shows up to 10,000 nodes":                                        {construct(t, "path:10001"), view.Options{}},
		"gadgets view shows up to 400 gadgets":                                       {annotate(t, many, map[string][]string{"gadget": many}), view.Options{}},
		"all of these nodes are fixed":                                               {sqrt, view.Options{Kind: view.Groups, Only: "pool"}},
		"needs nodes with the attribute gadget":                                      {construct(t, "path:3"), view.Options{Kind: view.Gadgets}},
		`unknown view "edges"`:                                                       {sqrt, view.Options{Kind: "edges"}},
		"no node 3":                                                                  {construct(t, "path:3"), view.Options{Switchable: []graph.Node{3}}},
	} {
		if _, err := view.DOT(t.Context(), test.g, test.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %s", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := view.DOT(ctx, sqrt, view.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave the error %v", err)
	}
}

func TestParseKind(t *testing.T) {
	if kind, err := view.ParseKind("Gadgets"); kind != view.Gadgets || err != nil {
		t.Errorf("got %q and %v", kind, err)
	}
	if _, err := view.ParseKind(""); err == nil || !strings.Contains(err.Error(), "groups, gadgets or nodes") {
		t.Errorf("got the error %v", err)
	}
}

func TestTheWholePictureOfAConstructionHasALegend(t *testing.T) {
	for spec, want := range map[string]bool{"sqrt:2": true, "adversarial:3": false} {
		text := string(source(t, construct(t, spec), view.Nodes, ""))
		if !strings.Contains(text, "-fixed node") || strings.Contains(text, "-AND gate") != want {
			t.Errorf("the legend of %s must have fixed nodes, and whether it has gates must be %v", spec, want)
		}
	}
}
