package xmlgraph

import (
	"bytes"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// graphMLReader flattens nested graphs: a node that holds a graph stays a node.
type graphMLReader struct {
	xmlReader
	graphKeys map[string]*xmlKey
	graphs    int
	channels  int // of Gephi's keys r, g and b
	desc      *graph.Column
	names     *graph.Column // where package export had to make up ids that are valid in XML

	idKey       *scan.Key // for the XML attribute id of an edge
	yEdEdgeKeys map[string]bool
}

// yEdKey stands for the keys whose data is yEd's markup for a node.
var yEdKey = &xmlKey{}

// ReadGraphML reads the first graph of a GraphML file.
func ReadGraphML(r *core.Reader) {
	g := &graphMLReader{
		xmlReader: newXMLReader(r), graphKeys: map[string]*xmlKey{}, desc: r.Aside("desc"), names: r.Aside("name"),
		idKey: r.Feed.IDKey(), yEdEdgeKeys: map[string]bool{},
	}
	g.document("GraphML", g.root, "graphml")
	if g.graphs == 0 {
		r.In.Malformed("there is no <graph> in the file")
	}
	g.fillDefaults()
	g.mixChannels()
	g.finish()
	g.FillIn(g.desc)
	g.NameByLabels(g.names)
}

func (g *graphMLReader) root() {
	for g.xml.Child() {
		switch {
		case g.is("key"):
			g.key()
		case g.is("data"):
			g.graphData()
		case g.is("desc"):
			g.graphDesc()
		case g.is("graph") && g.graphs == 0:
			g.graphs++
			g.graph(true)
		case g.is("graph"):
			g.Lose(formats.LostGraphs)
			fallthrough
		default:
			g.xml.Skip()
		}
	}
}

func (g *graphMLReader) key() {
	id, scope, yEd := string(g.xml.Attr("id")), string(g.xml.Attr("for")), string(g.xml.Attr("yfiles.type"))
	name := g.xml.Attr("attr.name")
	if name == nil {
		name = []byte(id)
	}
	isChannel := scan.IsOneOf(name, "r", "g", "b") && scan.IsOneOf(g.xml.Attr("attr.type"), "int")
	// Package export marks by its id what it adds for the sake of Gephi and yEd.
	look, isLook := strings.CutPrefix(id, "viz.")
	isOurs := isLook && (look == string(name) || yEd != "")
	key := g.declaration(name, "attr.type")
	if isOurs || yEd != "" {
		key = &xmlKey{}
	}
	if isOurs {
		yEd = ""
	}
	if yEd != "" {
		g.Report.PassedOver = "yEd's shapes and styles"
	}
	if scan.IsOneOf(scope, "graph", "graphml", "all", "") && g.In.WithinAttrLimit(len(g.graphKeys)) {
		g.graphKeys[id] = key
		if strings.HasPrefix(scope, "graph") && key.fallback.Kind() != graph.None {
			g.SetGraphAttr(key.name, key.fallback)
		}
	}
	if scan.IsOneOf(scope, "node", "all", "") && g.In.WithinAttrLimit(len(g.keys)) {
		g.keyForNodes(id, key, yEd, isChannel)
	}
	if scan.IsOneOf(scope, "edge", "all", "") && g.In.WithinAttrLimit(len(g.edgeKeys)+len(g.yEdEdgeKeys)) {
		g.keyForEdges(id, key, yEd, scope == "edge")
	}
}

func (g *graphMLReader) keyForNodes(id string, key *xmlKey, yEd string, isChannel bool) {
	switch {
	case scan.IsOneOf(yEd, "nodegraphics"):
		g.keys[id] = yEdKey
	case key.kind == graph.None: // it is left out
		g.keys[id] = key
	case id == vocab.NameKey:
		g.keys[id] = &xmlKey{kind: graph.String, column: g.names}
	default:
		g.declareForNodes(id, key)
		if isChannel {
			g.channels++
		}
	}
}

func (g *graphMLReader) keyForEdges(id string, key *xmlKey, yEd string, onlyEdges bool) {
	switch {
	case scan.IsOneOf(yEd, "edgegraphics"):
		g.yEdEdgeKeys[id] = true
	case key.kind == graph.None:
		g.edgeKeys[id] = edgeKey{g.Feed.UnusedKey(), scan.AsText}
	case id == vocab.IDKey:
		g.edgeKeys[id], g.idKey = edgeKey{g.Feed.IDKey(), scan.AsText}, g.Feed.UnusedKey()
	case onlyEdges || key.fallback.Kind() != graph.None: // any other is known once an edge uses it
		g.declareForEdges(id, key)
	}
}

func (g *graphMLReader) graph(outermost bool) {
	direction := scan.DirectedIf(scan.IsOneOf(g.xml.Attr("edgedefault"), "directed"))
	if outermost {
		g.Feed.SetDirection(direction)
		direction = graph.Unstated
	}
	for {
		g.Feed.Begin()
		if !g.xml.Child() {
			break
		}
		switch name := string(g.xml.Name); {
		case name == "edge":
			g.edge(direction)
			g.Feed.Repeat(nil)
		case name == "node":
			g.nodeElement()
		case name == "key":
			g.key()
		case name == "hyperedge":
			g.hyperedge()
		case name == "graph":
			g.graph(false)
		case name == "data" && outermost:
			g.graphData()
		case name == "desc" && outermost:
			g.graphDesc()
		case name == "data" || name == "desc":
			if _, ok := g.content(graph.Int); ok {
				g.Lose(formats.LostSubgraphAttrs)
			}
		default:
			g.other()
		}
	}
	g.Feed.Forget()
}

func (g *graphMLReader) graphDesc() {
	if text := g.description(); len(text) > 0 {
		g.SetGraphAttr("desc", graph.StringValue(string(text)))
	}
}

// description returns the text of the open <desc>, and leaves that.
func (g *graphMLReader) description() []byte {
	text, _ := g.xml.Text()
	return bytes.TrimSpace(text)
}

func (g *graphMLReader) other() {
	if g.is("locator") {
		g.Lose(formats.LostReferences)
	}
	g.xml.Skip()
}

func (g *graphMLReader) graphData() {
	id := string(g.xml.Attr("key"))
	key := g.graphKeys[id]
	if key == nil {
		key = &xmlKey{name: id, kind: graph.String}
	}
	if key.kind == graph.None {
		g.xml.Skip()
	} else if d, ok := g.content(key.kind); ok {
		g.SetGraphAttr(key.name, d.Kept())
	}
}

func (g *graphMLReader) nodeElement() {
	v := g.node()
	for _, a := range g.xml.Attrs {
		if !scan.IsOneOf(a.Name, "id") && !isMarkup(a.Name) {
			g.Store(g.Column(a.Name), v, scan.Datum{Text: a.Value})
		}
	}
	for g.xml.Child() {
		switch string(g.xml.Name) {
		case "data":
			g.nodeData(v)
		case "desc":
			if text := g.description(); len(text) > 0 {
				g.Store(g.desc, v, scan.Datum{Text: text})
			}
		case "graph":
			g.Report.PassedOver = "the nesting of graphs"
			g.graph(false)
		default:
			g.other()
		}
	}
}

func (g *graphMLReader) nodeData(v graph.Node) {
	switch key := g.nodeKey(g.xml.Attr("key")); {
	case key == yEdKey:
		g.yEdMarkup(v)
	case key.column == nil:
		g.xml.Skip()
	default:
		if d, ok := g.content(key.kind); ok {
			g.Store(key.column, v, d)
		}
	}
}

// mixChannels makes colours of the attributes r, g and b as Gephi writes them.
func (g *graphMLReader) mixChannels() {
	red, green, blue := g.FindColumn("r"), g.FindColumn("g"), g.FindColumn("b")
	if g.channels != 3 || red.Kind() != graph.Int || green.Kind() != graph.Int || blue.Kind() != graph.Int {
		return
	}
	for v, value := range red.All() {
		g.Set(g.looks.Color, v, core.RGB(value.Int(), green.Get(v).Int(), blue.Get(v).Int()))
	}
}
