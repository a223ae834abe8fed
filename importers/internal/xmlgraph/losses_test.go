package xmlgraph_test

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// plainFiles use every element that is read without a loss.
var plainFiles = map[string]string{
	"GraphML": `<graphml><desc>d</desc><key id="k" attr.name="n"><default>1</default></key><graph><data key="k">1</data><node id="a"><desc>d</desc><data key="k">1</data></node>
		<edge source="a" target="a"><desc>d</desc><data key="k">1</data></edge></graph></graphml>`,
	"GEXF": `<gexf><meta><creator>c</creator><description>d</description></meta><graph><attributes class="node"><attribute id="0"><default>1</default></attribute></attributes>
		<nodes><node id="a"><attvalues><attvalue for="0" value="1"></attvalue></attvalues><viz:color r="1" g="1" b="1"></viz:color><viz:position x="1" y="1"></viz:position>
		<viz:size value="1"></viz:size><viz:shape value="disc"></viz:shape></node></nodes>
		<edges><edge source="a" target="a"><attvalues><attvalue for="0" value="1"></attvalue></attvalues><viz:color r="1" g="1" b="1"></viz:color>
		<viz:thickness value="1"></viz:thickness></edge></edges></graph></gexf>`,
	"XGMML": `<graph xmlns="http://www.cs.rpi.edu/XGMML"><att name="n" value="1"></att><node id="a"><att name="l" type="list"><att value="1"></att></att><graphics><center x="1" y="1"></center></graphics></node>
		<edge source="a" target="a"><att name="n" value="1"></att></edge></graph>`,
}

func TestWhatIsPassedOverIsCountedByName(t *testing.T) {
	lossesOf := func(text string) string {
		_, report, err := importers.Read(t.Context(), strings.NewReader(text), importers.Options{KeepEdges: true, NameLosses: true})
		if err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		return report.Losses.Detailed()
	}
	for format, text := range plainFiles {
		if losses := lossesOf(text); losses != "" {
			t.Errorf("%s: %s", format, losses)
		}
		for _, tag := range regexp.MustCompile(`<[^/][^>]*>`).FindAllStringIndex(text, -1) {
			start, rest := text[:tag[1]-1], text[tag[1]:]
			for _, changed := range []string{start + ` my:novelty="1">` + rest, start + `><novelty/>` + rest} {
				if losses := lossesOf(changed); !strings.Contains(losses, "novelty") {
					t.Errorf("%s: losses %q of %s", format, losses, changed)
				}
			}
		}
	}
	if losses := lossesOf(`<?xml version="1.0"?><?style sheet?><graphml><graph><node id="a">words</node></graph></graphml>`); losses != formats.LostElements+": 2 (?style, text in node)" {
		t.Error(losses)
	}
}

func TestTheFastPathCountsWhatEachEdgeLoses(t *testing.T) {
	readertest.CheckKept(t, "g.graphml", map[string]readertest.Kept{"bends": {
		Text:  graphML("", strings.Repeat(`<edge source="a" target="b" my:x="1"><bend at="2"/></edge>`, 50)),
		Edges: strings.TrimSpace(strings.Repeat("a-b ", 50)), Losses: formats.LostXMLAttrs + ": 50; " + formats.LostElements + ": 50",
	}})
}

func TestWeightsThatChangeOverTime(t *testing.T) {
	const text = `<gexf><graph><attributes class="edge" mode="dynamic"><attribute id="weight" title="Weight" type="double"/></attributes><edges>
		<edge source="a" target="b"><attvalues><attvalue for="weight" value="3" end="1"/><attvalue for="weight" value="13" start="1"/></attvalues></edge></edges></graph></gexf>`
	for _, name := range []string{"weight", "Weight"} {
		g, report, err := importers.Read(t.Context(), strings.NewReader(text), importers.Options{Weight: name})
		if err != nil {
			t.Fatal(err)
		}
		if got := readertest.RecordsOf(g); got != "a-b(weight=13)" || !strings.Contains(strings.Join(report.Notes, ""), "each weighs its last") {
			t.Errorf("%s: %s with the notes %q", name, got, report.Notes)
		}
	}
}

func TestListsInLists(t *testing.T) {
	nested := func(depth int) string {
		return `<graph xmlns="http://www.cs.rpi.edu/XGMML"><node id="a">` + strings.Repeat(`<att type="list" name="l">`, depth) +
			`<att type="map"><att name="k" value='"'/></att>` + strings.Repeat("</att>", depth) + "</node></graph>"
	}
	g, _, err := importers.Read(t.Context(), strings.NewReader(nested(900)), importers.Options{})
	if want := strings.Repeat("[", 900) + `{"k":"\""}` + strings.Repeat("]", 900); err != nil || g.Table().Column("l").Get(0).String() != want {
		t.Errorf("not the nested lists: %v", err)
	}
	if _, _, err := importers.Read(t.Context(), strings.NewReader(nested(200_000)), importers.Options{}); !errors.Is(err, importers.ErrLimit) {
		t.Errorf("got %v, want the limit of levels", err)
	}
}

func TestMarkupDoesNotDependOnTheWindow(t *testing.T) {
	for _, edge := range []string{
		`<graphml><key id="y" for="edge" yfiles.type="edgegraphics"/><graph>|<edge source="a" target="b#" k="#"><data key="y"><y:EdgeLabel>#</y:EdgeLabel></data></edge>|</graph></graphml>`,
		`<graphml><key id="w" for="edge" attr.type="int"/><graph>|<edge source="a" target="b#"><data key="w">#e#9</data></edge>|</graph></graphml>`,
		`<gexf><graph><edges>|<edge source="a" target="b" start="#"><attvalues><attvalue for="v" value="#" end="#"/></attvalues><viz:thickness value="#"/></edge>|</edges></graph></gexf>`,
		`graph [ |edge [ source 1 target # line [ width # ] ] edge [ source # target 2 width # ] |]`,
	} {
		parts := strings.Split(edge, "|")
		text := parts[0]
		for i := range 40 {
			text += strings.ReplaceAll(parts[1], "#", strconv.Itoa(i))
		}
		outcome := func(tuning scan.Tuning) string {
			g, report, err := importers.Read(scan.WithTuning(t.Context(), tuning), strings.NewReader(text+parts[2]), importers.Options{KeepAll: true})
			if err != nil {
				t.Fatal(err)
			}
			return readertest.RecordsOf(g) + readertest.AttrsOf(g.Table()) + report.Losses.String()
		}
		want := outcome(scan.Tuning{Block: 1 << 20}) // the parser alone
		for _, tuning := range []scan.Tuning{{Block: 1 << 20, Piece: 1000}, {Block: 400, Piece: 100}, {Block: 7, Piece: 1}} {
			if got := outcome(tuning); got != want {
				t.Errorf("with %+v:\n got %s\nwant %s", tuning, got, want)
			}
		}
	}
}
