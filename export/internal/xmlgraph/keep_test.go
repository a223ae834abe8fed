package xmlgraph_test

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

var (
	keepAll   = importers.Options{KeepAll: true, NameLosses: true}
	keepEdges = importers.Options{KeepEdges: true, NameLosses: true}
)

func read(t *testing.T, text string, opts importers.Options) (graph.Graph, formats.Losses) {
	t.Helper()
	g, report, err := importers.Read(t.Context(), strings.NewReader(text), opts)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return g, report.Losses
}

func write(t *testing.T, g graph.Graph, format formats.Format, tool export.Tool) (string, formats.Losses) {
	t.Helper()
	var out strings.Builder
	losses, err := export.Write(t.Context(), &out, g, export.Options{Format: format, For: tool, NameLosses: true})
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), losses
}

// convert returns the output, and all that is lost on the way.
func convert(t *testing.T, text string, opts importers.Options, format formats.Format, tool export.Tool) (string, string) {
	t.Helper()
	g, losses := read(t, text, opts)
	out, lost := write(t, g, format, tool)
	losses.Merge(lost)
	return out, losses.Detailed()
}

// element is XML as encoding/xml sees it.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []element  `xml:",any"`
}

// lines returns a line for each element, with those round it, whatever their order.
func (e element) lines(path string) (lines []string) {
	var attrs []string
	for _, a := range e.Attrs {
		if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
			attrs = append(attrs, fmt.Sprintf("%s %s=%q", a.Name.Space, a.Name.Local, a.Value))
		}
	}
	slices.Sort(attrs)
	path += fmt.Sprintf("/%s %s%v", e.XMLName.Space, e.XMLName.Local, attrs)
	lines = append(lines, path+strings.TrimSpace(e.Text))
	for _, child := range e.Children {
		lines = append(lines, child.lines(path)...)
	}
	slices.Sort(lines)
	return lines
}

func linesOf(t *testing.T, text string) []string {
	t.Helper()
	var root element
	if err := xml.Unmarshal([]byte(text), &root); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return root.lines("")
}

func has(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if part, absent := strings.CutPrefix(part, "no "); strings.Contains(text, part) == absent {
			t.Errorf("%q: wanted %t in\n%s", part, !absent, text)
		}
	}
}

const graphMLSpace = `xmlns="http://graphml.graphdrawing.org/xmlns"`

const yEdFile = `<graphml ` + graphMLSpace + ` xmlns:y="http://www.yworks.com/xml/graphml">
<key id="d0" for="node" yfiles.type="nodegraphics"/><key id="d1" for="edge" yfiles.type="edgegraphics"/><key id="d2" for="graphml" yfiles.type="resources"/>
<key id="d3" for="node" attr.name="age" attr.type="int"><desc>in years</desc></key><key id="d4" for="graph" attr.name="note" attr.type="string"/>
<graph id="G" edgedefault="directed">
<node id="hill" yfiles.foldertype="group"><graph id="hill:" edgedefault="directed"><data key="d4">steep</data>
	<node id="ash"><data key="d3">7</data><data key="d0"><y:ShapeNode><y:Geometry x="1" y="2" width="30" height="10"/><y:Fill color="#FFCC00" transparent="false"/>
		<y:NodeLabel fontSize="9">Ash &amp; <![CDATA[<co>]]><y:LabelModel/></y:NodeLabel><y:Shape type="hexagon"/></y:ShapeNode></data></node>
</graph></node>
<node id="elm"/>
<edge id="0" source="ash" target="elm"><data key="d1"><y:PolyLineEdge><y:LineStyle color="#000000" width="2.0"/><y:EdgeLabel>a</y:EdgeLabel><y:EdgeLabel>b</y:EdgeLabel></y:PolyLineEdge></data></edge>
<edge id="0" source="hill" target="elm"/>
</graph><data key="d2"><y:Resources><y:Resource id="1">picture</y:Resource></y:Resources></data></graphml>`

const graphMLExtras = `<graphml ` + graphMLSpace + ` xmlns:xlink="http://www.w3.org/1999/xlink" made="today"><desc>Trees</desc>
<key id="n" for="node" attr.name="v" attr.type="long"/><key id="s" for="node" attr.name="v" attr.type="string"/><key id="p" for="port" attr.name="side" attr.type="string"/>
<key id="w" for="edge" attr.name="w" attr.type="float"><default>2.5</default></key><key id="r" for="node" attr.name="r" attr.type="int"/>
<key id="g" for="node" attr.name="g" attr.type="int"/><key id="b" for="node" attr.name="b" attr.type="int"/>
<graph id="one" edgedefault="undirected" xmlns:my="urn:my" my:mark="1">
<node id="a" note="n"><desc>first</desc><data key="n">1</data><port name="up"><data key="p">north</data></port><data key="r">1</data><data key="g">2</data><data key="b">3</data></node>
<node id="b"><data key="s" id="x"><my:b>bold</my:b></data></node><node id="c"><locator xlink:href="c.graphml"/></node>
<edge source="a" target="b" sourceport="up" directed="true" my:mark="2"><desc>up</desc><my:bend/></edge>
<edge source="b" target="c"/><hyperedge id="h"><endpoint node="a" type="in"/><endpoint node="b"/><endpoint node="c"/></hyperedge></graph>
<graph id="two" edgedefault="directed"><node id="a"><data key="n">2</data></node><edge source="a" target="a"><data key="w">1.5</data></edge></graph></graphml>`

const gexfFile = `<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
<meta lastmodifieddate="2020-01-01"><creator>Me</creator><description>Trees</description></meta>
<graph mode="dynamic" timeformat="double" defaultedgetype="undirected" name="wood">
<attributes class="node"><attribute id="0" title="tags" type="liststring"><options>a|b</options></attribute><attribute id="1" title="label" type="string"/></attributes>
<attributes class="edge" mode="dynamic"><attribute id="weight" title="Weight" type="double"/></attributes>
<nodes><node id="a" label="A" start="1"><attvalues><attvalue for="0" value="a|b"/><attvalue for="1" value="other"/></attvalues>
<viz:color r="1" g="2" b="3" a="0.5"/><viz:position x="0" y="1" z="3"/><viz:size value="50"/><viz:shape value="image" uri="a.png"/></node>
<node id="b" pid="a"><spells><spell start="1" end="2"/></spells><parents><parent for="a"/></parents></node><node id="c" label="c" pid="nobody"/></nodes>
<edges><edge source="a" target="b" kind="k" type="mutual" start="2"><attvalues><attvalue for="weight" value="3" start="0" end="1"/><attvalue for="weight" value="4" start="1"/></attvalues>
<viz:color hex="#FF0000"/><viz:thickness value="4"/></edge><edge id="x" source="b" target="c" weight="2.5" label="L"/></edges></graph></gexf>`

var wholeFiles = map[string]struct {
	text   string
	format formats.Format
}{"yEd": {yEdFile, formats.GraphML}, "extras": {graphMLExtras, formats.GraphML}, "GEXF": {gexfFile, formats.GEXF}}

func TestAFileKeepsEveryElementInItsOwnFormat(t *testing.T) {
	for name, file := range wholeFiles {
		t.Run(name, func(t *testing.T) {
			stored, _ := convert(t, file.text, keepAll, formats.MPG, "")
			for _, source := range []string{file.text, stored} {
				out, losses := convert(t, source, keepAll, file.format, "")
				if got, want := linesOf(t, out), linesOf(t, file.text); !slices.Equal(got, want) || losses != "" {
					t.Errorf("losses %q in\n%s", losses, out)
				}
			}
		})
	}
}

func TestOurOwnFilesStayAsTheyAre(t *testing.T) {
	const source = `graph { "a b" [fillcolor=red, pos="0,0"]; c [pos="90,90", size=3]; "a b" -- c [id=1, Weight=2, color=blue]; c -- "a b" [id=1] }`
	for _, format := range []formats.Format{formats.GraphML, formats.GEXF} {
		for _, tool := range []export.Tool{"", export.YEd, export.JGraphT} {
			first, _ := convert(t, source, keepEdges, format, tool)
			second, losses := convert(t, first, keepAll, format, "")
			if !slices.Equal(linesOf(t, first), linesOf(t, second)) || losses != "" {
				t.Errorf("%s for %q: losses %q from\n%s\nto\n%s", format, tool, losses, first, second)
			}
		}
	}
}

func TestAnotherFormatGetsTheLooksAndCountsTheRest(t *testing.T) {
	out, losses := convert(t, yEdFile, keepAll, formats.GEXF, "")
	has(t, out, `label="Ash &amp; &lt;co&gt;" pid="hill"`, `<viz:color r="255" g="204" b="0"/>`, `<viz:position x="16.0" y="-7.0"`, `<viz:size value="15.0"/>`,
		`<viz:thickness value="2.0"/>`, `name="G"`, "no markup")
	has(t, losses, "graphml:Shape", "graphml:Resources", formats.LostSubgraphAttrs+": 1 (note)")

	out, losses = convert(t, gexfFile, keepAll, formats.GraphML, "")
	has(t, out, `<graph id="wood"`, `<graph id="a:"`, `<data key="size">50.0</data>`, `<data key="viz.b">3</data>`, "no markup")
	has(t, losses, "gexf:alpha", "gexf:spells", "gexf:uri")

	if g, _ := read(t, gexfFile, keepAll); g.Table().Column("tags").Get(0) != graph.JSONValue(`["a","b"]`) {
		t.Errorf("the list is %v", g.Table().Column("tags").Get(0))
	}
}

func TestMarkupFollowsAChangedColour(t *testing.T) {
	for _, c := range []struct {
		text   string
		format formats.Format
		want   []string
	}{
		{yEdFile, formats.GraphML, []string{`<y:Fill color="#0000ff"`, "no FFCC00", `<y:Shape type="hexagon"/>`, `>blue</data>`}},
		{gexfFile, formats.GEXF, []string{`<viz:color r="0" g="0" b="255"/>`, `no g="2"`, `<viz:size value="50"/>`, `value="blue"`}},
		{`graph [ node [ id 4 graphics [ fill "#ff0000" type "oval" ] ] ]`, formats.GML, []string{`id 4 graphics [ fill "#0000ff" type "oval" ] color "blue"`}},
	} {
		g, _ := read(t, c.text, keepAll)
		table, colors := g.Table().Clone(), graph.NewColumn(graph.AttrColor)
		for v := range graph.Node(g.Order()) {
			colors.Set(v, graph.StringValue("blue"))
		}
		table.SetColumn(colors)
		out, _ := write(t, graph.WithTable(g, table), c.format, "")
		has(t, out, c.want...)
	}
}

func TestClustersBecomeNodesThatFold(t *testing.T) {
	const source = `graph { subgraph cluster_a { label="Hill"; subgraph cluster_b { x } y } x -- z }`
	for _, c := range []struct {
		format formats.Format
		tool   export.Tool
		want   []string
	}{
		{formats.GraphML, export.YEd, []string{`<node id="cluster_a" yfiles.foldertype="group">`, `modelPosition="t">Hill<`, `<y:State closed="true"/>`}},
		{formats.GraphML, "", []string{`<graph id="cluster_b:"`}},
		{formats.GEXF, "", []string{`<node id="x" label="x" pid="cluster_b"`, `<node id="cluster_a" label="Hill"`}},
		{formats.GML, "", []string{`label "x" gid 4`, `mpgraph_label "Hill" LabelGraphics [ text "Hill" ] isGroup 1`}},
	} {
		out, _ := convert(t, source, keepAll, c.format, c.tool)
		has(t, out, c.want...)
		g, _ := read(t, out, keepAll)
		if g.Table().Column("LabelGraphics.text").Count() > 0 {
			t.Error("the title of a group has become an attribute")
		}
		var homes []string
		tree := g.Table().Document().Tree(g.Order())
		for v := range graph.Node(g.Order()) {
			if home := tree.Home(v); home != graph.NoCluster {
				homes = append(homes, g.Table().Name(v)+" in "+g.Table().Name(tree.Clusters[home].Node))
			}
		}
		if slices.Sort(homes); strings.Join(homes, ", ") != "cluster_b in cluster_a, x in cluster_b, y in cluster_a" {
			t.Errorf("%s for %q: %q", c.format, c.tool, homes)
		}
	}
}

func TestGMLKeepsItsIDsAndLists(t *testing.T) {
	const source = `Creator "yFiles" graph [ directed 1 multigraph 1 style [ a 1 a 2 ] node [ id 7 label "Rome" k 1 k 2 graphics [ x 1 y 2 w 30 fill "#FF0000" ] none [ ] isGroup 1 ]
		node [ id 9 label "Rome" k "x" gid 7 ] edge [ source 7 target 9 graphics [ Line [ point [ x 1 ] point [ x 2 ] ] ] ] edge [ source 9 target 9 directed 1 w 2 ] ]
		graph [ node [ id A ] ] tail [ k 1 ]`
	out, losses := convert(t, source, keepAll, formats.GML, "")
	if !slices.Equal(strings.Fields(out), strings.Fields(source)) || losses != "" {
		t.Errorf("losses %q in\n%s", losses, out)
	}
	out, _ = convert(t, source, keepAll, formats.JSON, "")
	has(t, out, `[1,2]`, `"size": 15.0`)
	_, losses = convert(t, `graph [ node [ id 1 label "Rome" ] node [ id 2 label "Rome" ] ]`, keepEdges, formats.GML, "")
	has(t, losses, formats.LostAttrNames+": 1 (label)")
}

func TestLooksStayWhereTheyWereWithoutMarkup(t *testing.T) {
	out, _ := convert(t, `graph [ node [ id 0 graphics [ x 1 y 2 fill "#ff0000" ] ] ]`, keepEdges, formats.GML, "")
	has(t, out, `graphics [ x 1.0 y 2.0 fill "#ff0000" ]`)
	out, _ = convert(t, `<gexf><graph><attributes class="node"><attribute id="x" type="double"/><attribute id="y" type="double"/></attributes>
		<nodes><node id="a"><attvalues><attvalue for="x" value="1"/><attvalue for="y" value="2"/></attvalues></node></nodes></graph></gexf>`, keepEdges, formats.GEXF, "")
	has(t, out, `title="x"`, `<viz:position x="1.0" y="2.0"`)
}

func TestMarkupGoesWithItsAttribute(t *testing.T) {
	g, _ := read(t, `<gexf><graph><attributes class="node" mode="dynamic"><attribute id="0" title="pay"/></attributes><nodes><node id="a"><attvalues>
		<attvalue for="0" value="little" end="1"/><attvalue for="0" value="much" start="1"/></attvalues></node></nodes></graph></gexf>`, keepAll)
	table := g.Table().Clone()
	table.RemoveColumn("pay")
	out, _ := write(t, graph.WithTable(g, table), formats.GEXF, "")
	has(t, out, "no little", "no much")
}

func TestNestingThatIsTooDeepIsCounted(t *testing.T) {
	var nodes strings.Builder
	for i := range 600 {
		fmt.Fprintf(&nodes, `<node id="%d" pid="%d"/>`, i+1, i)
	}
	out, losses := convert(t, `<gexf><graph><nodes><node id="0"/>`+nodes.String()+`</nodes></graph></gexf>`, keepAll, formats.GraphML, "")
	if g, _ := read(t, out, keepAll); g.Order() != 601 || losses != formats.LostClusters+": 110" {
		t.Errorf("%d nodes, losses %q", g.Order(), losses)
	}
}

// FuzzOwnFormat demands that whatever is read whole can be written and read again.
func FuzzOwnFormat(f *testing.F) {
	for _, file := range wholeFiles {
		f.Add(file.text)
	}
	f.Add(`graph [ k [ a 1 ] node [ id 1 label "a" k 1 k 2 graphics [ x 1 ] isGroup 1 ] node [ id 2 gid 1 ] edge [ source 1 target 2 l [ k 1 k 2 ] ] ]`)
	f.Fuzz(func(t *testing.T, text string) {
		g, report, err := importers.Read(t.Context(), strings.NewReader(text), keepAll)
		if err != nil || !slices.Contains([]formats.Format{formats.GraphML, formats.GEXF, formats.GML}, report.Format) {
			return
		}
		out, _ := write(t, g, report.Format, "")
		opts := keepAll
		opts.Format = report.Format
		if back, _ := read(t, out, opts); back.Order() != g.Order() || back.Size() != g.Size() {
			t.Errorf("another graph comes back from\n%s", out)
		}
	})
}
