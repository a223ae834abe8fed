package xmlgraph_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func graphML(keys, body string) string {
	return `<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys + "<graph>" + body + "</graph></graphml>"
}

var graphMLExamples = readertest.Examples{
	"edges first": {Text: graphML("", `<edge target='b' source="a"/><node id="a"/><node id="b"></node><node id="c"/>`), Graph: "b-a c"},
	"prefix":      {Text: `<g:graphml xmlns:g="x"><g:graph><g:node id="a &amp; &#x62;"/></g:graph></g:graphml>`, Graph: "a & b"},
	"kinds": {
		Text: graphML(`<key id="i" attr.name="n" attr.type="int"/><key id="f" for="node" attr.type="Double"/><key id="b" for="all" attr.type="boolean"/>`,
			`<data key="i">4</data><node id="a"><data key="i"> 2 </data><data key="f">1</data><data key="b">True</data><data key="s"> <![CDATA[<&]]>x</data></node><node id="b"><data key="i"/></node>`),
		Graph: "a b", Attrs: `.n=4 a.b=true a.f=1.0 a.n=2 a.s=" <&x"`,
	},
	"wrong kind": {Text: graphML(`<key id="k" attr.type="int"/>`, `<node id="a"><data key="k">1</data></node><node id="b"><data key="k">n/a</data></node>`), Graph: "a b", Attrs: `a.k="1" b.k="n/a"`, Losses: formats.LostTypes + ": 1"},
	"defaults": {
		Text: graphML(`<key id="k" for="node" attr.name="color"><default>red</default></key><key id="k" for="edge" attr.name="w"><default>1</default></key><key id="t" for="graph"><default>T</default></key>`,
			`<node id="a"><data key="k">blue</data></node><node id="b"/>`),
		Graph: "a b", Attrs: `.t="T" a.color="blue" b.color="red"`,
	},
	"nested": {
		Text:  graphML("", `<node id="a" note="n"><port name="p"/><graph edgedefault="directed"><data key="x">y</data><node id="b"/><edge source="a" target="b"/></graph></node>`),
		Graph: "a-b", Attrs: `a.note="n"`, Losses: formats.LostElements + ": 1; " + formats.LostSubgraphAttrs + ": 1; " + formats.LostParents + ": 1; " + formats.LostDirection + ": 1",
	},
	"undeclared": {Text: graphML("", `<node id="a"/><edge source="a" target="b" directed="true"><data key="w">1</data></edge>`), Graph: "a-b", Losses: formats.LostDirection + ": 1; " + formats.LostEdgeAttrs + ": 1", Note: "does not declare were added: 1"},
	"twice":      {Text: graphML("", `<node id="a"/><node id="a"/>`), Graph: "a", Note: "declares again"},
	"hyperedges": {Text: graphML("", `<hyperedge><endpoint node="a"/><endpoint node="b"/></hyperedge><hyperedge><endpoint node="c"/></hyperedge>`), Graph: "a-b c", Losses: formats.LostHyperedges + ": 1"},
	"two graphs": {Text: graphML("", `<node id="a"/></graph><graph><node id="b"/>`), Graph: "a", Losses: formats.LostGraphs + ": 1"},
	"yEd": {
		Text: graphML(`<key id="d" for="node" yfiles.type="nodegraphics"/>`,
			`<node id="a"><data key="d"><y:ShapeNode><y:Geometry x="10" y="20" width="4" height="6"/><y:Fill color="#FFCC00"/><y:NodeLabel> </y:NodeLabel><y:NodeLabel>Gate<y:LabelModel> </y:LabelModel></y:NodeLabel></y:ShapeNode></data></node>`),
		Graph: "a", Attrs: `a.color="#FFCC00" a.label="Gate" a.x=12.0 a.y=-23.0`, Losses: formats.LostXMLAttrs + ": 2; " + formats.LostElements + ": 1",
	},
	"Gephi": {
		Text:  graphML(`<key id="r" attr.type="int"/><key id="g" attr.type="int"/><key id="b" attr.type="int"/>`, `<node id="a"><data key="r">255</data><data key="g">0</data><data key="b">16</data></node>`),
		Graph: "a", Attrs: `a.b=16 a.color="#ff0010" a.g=0 a.r=255`,
	},
	"colour attribute": {Text: graphML("", `<node id="a"><data key="club">X</data></node>`), Opts: importers.Options{ColorAttr: "club"}, Graph: "a", Attrs: `a.club="X" a.color="X"`},
	"entities":         {Text: `<!DOCTYPE graphml [ <!-- it's --> <!ENTITY n "no&#100;e"> <!ENTITY m '&n;2'> ]><graphml><graph><node id="&m;&eacute; & x"/></graph></graphml>`, Graph: "node2é & x"},

	"no such attribute": {Text: graphML("", `<node id="a" k="v"/>`), Opts: importers.Options{ColorAttr: "club"}, Err: importers.ErrAmbiguous, Message: `they have "k"`},
	"external entity":   {Text: `<!DOCTYPE x [<!ENTITY e SYSTEM "other.txt">]><graphml><graph><node id="&e;"/></graph></graphml>`, Err: importers.ErrMalformed, Message: "never loaded"},
	"growing entities": {
		Text: `<!DOCTYPE x [<!ENTITY a "0123456789"><!ENTITY b "` + strings.Repeat("&a;", 20) + `"><!ENTITY c "` + strings.Repeat("&b;", 20) + `">]><graphml/>`,
		Err:  importers.ErrLimit, Message: `entity "c"`,
	},
	"other XML":    {Text: `<?xml version="1.0"?><svg/>`, Err: importers.ErrUnsupported, Message: "<svg>"},
	"no graph":     {Text: `<graphml/>`, Err: importers.ErrMalformed, Message: "no <graph>"},
	"no id":        {Text: graphML("", "\n<node/>"), Err: importers.ErrMalformed, Message: ":2: a <node> has no id"},
	"NUL in a tag": {Text: "<graphml><\x00", Opts: importers.Options{Format: formats.GraphML}, Err: importers.ErrBinary},
	"one end":      {Text: graphML("", `<edge source="a"/>`), Err: importers.ErrMalformed, Message: "source and a target"},
	"crossed":      {Text: graphML("", "<node id='a'>\n</edge>"), Err: importers.ErrMalformed, Message: ":2: <node> is closed by </edge>"},
	"too deep":     {Text: "<graphml>" + strings.Repeat("<a>", 1001), Err: importers.ErrLimit},
}

func TestGraphML(t *testing.T) { readertest.Check(t, "g.graphml", graphMLExamples) }

var gexfExamples = readertest.Examples{
	"attributes": {
		Text: `<gexf><meta><description>D</description></meta><graph defaultedgetype="directed">
			<attributes class="node"><attribute id="0" title="n" type="integer"><default>5</default></attribute></attributes>
			<attributes class="edge"><attribute id="0" title="w" type="float"/></attributes>
			<nodes><node id="a" label="A"><attvalues><attvalue for="0" value="1"/></attvalues></node><node id="b" label="b"/><node id="c"/></nodes>
			<edges><edge id="0" source="a" target="b" weight="2"/><edge source="b" target="c" type="undirected"/></edges></graph></gexf>`,
		Graph: "a-b b-c", Attrs: `.description="D" a.label="A" a.n=1 b.n=5 c.n=5`, Losses: formats.LostDirection + ": 1; " + formats.LostEdgeAttrs + ": 1",
	},
	"looks": {
		Text: `<gexf><graph><nodes><node id="a"><viz:color r="255" g="0" b="1"/><viz:position x="1" y="2" z="0"/><viz:size value="3"/></node>
			<node id="b" pid="a"><viz:color hex="#FF0001"/></node></nodes></graph></gexf>`,
		Graph: "a b", Attrs: `a.color="#ff0001" a.size=3.0 a.x=1.0 a.y=2.0 b.color="#ff0001" b.pid="a"`, Losses: formats.LostParents + ": 1",
	},
	"hierarchy": {Text: `<gexf><graph><nodes><node id="a" start="1"><nodes><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></node></nodes></graph></gexf>`, Graph: "a-b", Losses: formats.LostTimeSpans + ": 1; " + formats.LostParents + ": 1"},
	"cut off":   {Text: `<gexf><graph><nodes><node id="a`, Err: importers.ErrMalformed, Message: "cut off"},
}

func TestGEXF(t *testing.T) { readertest.Check(t, "g.gexf", gexfExamples) }
