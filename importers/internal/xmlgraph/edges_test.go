package xmlgraph_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func TestKeptEdgesOfGraphML(t *testing.T) {
	const keys = `<key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key><key id="n" attr.name="count" attr.type="int"/>`
	readertest.CheckKept(t, "g.graphml", map[string]readertest.Kept{
		"attributes": {
			Text:  graphML(keys, `<edge id="e" target="a" source="b" directed="true" sourceport="p"><data key="w">2.5</data><data key="n"> 3 </data><desc>a &amp; b</desc></edge><edge source="a" target="a"><data key="x">y</data></edge>`),
			Edges: `b>a#e(count=3 desc="a & b" tailport="p" weight=2.5) a-a(weight=1.0 x="y")`,
		},
		"nested": {
			Text:  `<graphml><graph edgedefault="directed"><edge source="a" target="b"><data key="k">1</data><graph><edge source="c" target="d"/></graph></edge></graph></graphml>`,
			Edges: `c-d a>b(k="1")`, Losses: formats.LostClusters + ": 1",
		},
		"yEd": {
			Text:  graphML(`<key id="d" for="edge" yfiles.type="edgegraphics"/>`, `<edge source="a" target="b"><data key="d"><y:PolyLineEdge><y:LineStyle color="#000000" width="2"/><y:EdgeLabel>to</y:EdgeLabel></y:PolyLineEdge></data></edge>`),
			Edges: `a-b(color="#000000" label="to" width=2.0)`,
		},
		"twice":     {Text: graphML("", `<edge source="a" target="b"><data key="k">1</data><data key="k">2</data></edge>`), Edges: `a-b(k="2")`, Losses: formats.LostRepeatedValues + ": 1"},
		"weights":   {Text: graphML(keys, `<edge source="a" target="b"/><edge source="b" target="a"><data key="w">0.25</data></edge>`), Weight: "weight", Edges: "a-b(weight=1.25)"},
		"no number": {Text: graphML(keys, "\n"+`<edge source="b" target="a"><data key="w">NaN</data></edge>`), Weight: "weight", Message: `g.graphml:2: the weight "NaN"`},
	})
}

func TestKeptEdgesOfGEXF(t *testing.T) {
	readertest.CheckKept(t, "g.gexf", map[string]readertest.Kept{
		"attributes": {
			Text: `<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="ok" type="boolean"><default>false</default></attribute></attributes><edges>
				<edge id="7" source="a" target="b" weight="2" label="L"><attvalues><attvalue for="0" value="true"/></attvalues><viz:color r="255" g="0" b="0"/></edge>
				<edge source="b" target="a" type="undirected"><spells><spell start="1"/></spells></edge></edges></graph></gexf>`,
			Edges: `a>b#7(color="#ff0000" label="L" ok=true weight=2.0) b-a(ok=false)`, Losses: formats.LostTimeSpans + ": 1",
		},
	})
}

func TestDefaultsAndDescriptions(t *testing.T) {
	const channels = `<key id="r" attr.type="int"/><key id="g" attr.type="int"/><key id="b" attr.type="int"/>`
	readertest.Check(t, "g.xml", readertest.Examples{
		"viz:color": {
			Text:  `<gexf><graph><attributes><attribute id="0" title="color"><default>white</default></attribute></attributes><nodes><node id="a"><viz:color r="255" g="255" b="255"/></node></nodes></graph></gexf>`,
			Graph: "a", Attrs: `a.color="white"`, Losses: formats.LostRepeatedValues + ": 1",
		},
		"r, g, b": {
			Text:  graphML(channels+`<key id="color" for="node"><default>white</default></key>`, `<node id="a"><data key="r">1</data><data key="g">2</data><data key="b">3</data></node>`),
			Graph: "a", Attrs: `a.b=3 a.color="white" a.g=2 a.r=1`,
		},
		"desc": {Text: graphML("", `<desc>Trees</desc><node id="a"><desc> Old Ash </desc></node>`), Graph: "a", Attrs: `.desc="Trees" a.desc="Old Ash"`},
	})
}

const cytoscape = `<?xml version="1.0"?>
<graph id="9" label="Net" directed="1" xmlns:cy="http://www.cytoscape.org" xmlns="http://www.cs.rpi.edu/XGMML">
	<att name="networkMetadata"><rdf:RDF><rdf:Description/></rdf:RDF></att>
	<graphics><att name="NETWORK_SCALE_FACTOR" value="1.0" type="string"/></graphics>
	<node id="1" label="ash"><att name="age" value="3" type="integer"/><att name="tags" type="list"><att value="a" type="string"/><att value="1" type="boolean"/></att>
		<graphics x="1.5" y="2" fill="#89D0F5" w="75"><att name="NODE_LABEL" value="ash" type="string"/></graphics></node>
	<node id="2" label="elm"><att><graph><node id="3" label="oak"/><node xlink:href="#1"/></graph></att></node>
	<edge id="4" label="near" source="1" target="2" cy:directed="0"><att name="score" value="0.5" type="real"/><graphics width="2.0"/></edge>
	<edge source="3" target="1"/>
</graph>`

const cytoscapeStyle = formats.LostElements + ": 4; " + formats.LostXMLAttrs + ": 1; " + formats.LostParents + ": 2"

var xgmmlExamples = readertest.Examples{
	"Cytoscape": {
		Text: cytoscape, Graph: "ash-elm ash-oak", Losses: cytoscapeStyle + "; " + formats.LostDirection + ": 1; " + readertest.Attributed(1),
		Attrs: `.name="Net" ash.age=3 ash.color="#89D0F5" ash.tags="[\"a\",true]" ash.x=1.5 ash.y=-2.0`,
	},
	"cut off": {Text: cytoscape[:len(cytoscape)-20], Err: importers.ErrMalformed, Message: "cut off"},
}

func TestXGMML(t *testing.T) {
	readertest.Check(t, "g.xgmml", xgmmlExamples)
	readertest.CheckKept(t, "", map[string]readertest.Kept{"edges": {Text: cytoscape, Edges: `ash-elm#4(label="near" score=0.5) oak>ash`, Losses: cytoscapeStyle}})
}

func FuzzXGMML(f *testing.F) { readertest.Fuzz(f, formats.XGMML, xgmmlExamples, bulks) }
