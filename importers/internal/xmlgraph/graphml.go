package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// graphMLFile is what the keys of a file say beyond themselves.
type graphMLFile struct {
	graphKeys map[string]*xmlKey
	byName    map[scopedName]*xmlKey // the first of each
	channels  int                    // of Gephi's keys r, g and b
	madeUpIDs bool                   // the ids of the edges are data, and those in the tags are not
}

type scopedName struct {
	scope vocab.Place
	name  string
}

// graphMLReader reads one graph with those nested in it. A node that holds a graph stays a node.
type graphMLReader struct {
	inEdgeTag inTag
	xmlReader
	*graphMLFile
	desc  *graph.Column
	names *graph.Column // where package export had to make up ids that are valid in XML
}

// ReadGraphML reads a GraphML file.
func ReadGraphML(r *core.Reader) {
	g := newGraphMLReader(newXMLReader(r, true), &graphMLFile{graphKeys: map[string]*xmlKey{}, byName: map[scopedName]*xmlKey{}})
	g.document("GraphML", "graphml", g.root)
	g.finish()
}

func newGraphMLReader(x xmlReader, file *graphMLFile) *graphMLReader {
	return &graphMLReader{xmlReader: x, graphMLFile: file, desc: x.Aside("desc"), names: x.Aside("name")}
}

func (g *graphMLReader) finish() {
	g.fillDefaults()
	g.mixChannels()
	g.keep.FillIn(g.looks.Label, g.looks.Color, g.looks.X, g.looks.Y, g.size)
	g.NoteDeclarations(&g.nodes)
	g.keep.FillIn(g.desc)
	g.NameByLabels(g.names)
	g.keep.Finish()
}

func (g *graphMLReader) root() {
	g.rootTag()
	for g.xml.Child() {
		switch {
		case g.is("key"):
			g.key()
		case g.is("data"):
			g.graphData(&g.keep.OfGraph, vocab.AfterGraph, g.setGraphAttr)
		case g.is("desc"):
			g.graphDesc(&g.keep.OfGraph, vocab.BeforeGraph, g.setGraphAttr)
		case g.is("graph"):
			g.eachGraph(g.xml.Attr("id"), g.outermost)
		default:
			g.otherElement(&g.keep.OfGraph, vocab.AfterGraph)
		}
	}
}

// outermost reads a child of the root with r, which is g's own for the graph that was asked for.
func (g *graphMLReader) outermost(r *core.Reader) {
	if r != g.Reader {
		g = newGraphMLReader(g.newReader(r, true), g.graphMLFile)
		g.useDefaults()
		defer g.finish()
	}
	g.Feed.SetDirection(g.edgeDefault())
	g.graph(level{markup: &g.keep.OfGraph, setAttr: g.setGraphAttr})
}

func (g *graphMLReader) edgeDefault() graph.Direction {
	return scan.DirectedIf(scan.IsOneOf(g.xml.Attr("edgedefault"), "directed"))
}

// level is the outermost graph or a nested one.
type level struct {
	direction graph.Direction // of its edges
	holder    *graph.Node     // the node that it lies in, if any
	markup    *core.Markup    // nil if that cannot be kept
	setAttr   func(name string, value graph.Value)
}

// flatLevel returns the level of a graph just entered, of which only nodes and edges are kept.
func (g *graphMLReader) flatLevel(holder *graph.Node) level {
	return level{direction: g.edgeDefault(), holder: holder, setAttr: func(name string, _ graph.Value) {
		g.LoseNamed(formats.LostSubgraphAttrs, name)
	}}
}

// nested reads the graph in the node v.
func (g *graphMLReader) nested(v graph.Node) {
	l := g.flatLevel(&v)
	if !g.keep.Keeps {
		g.graph(l)
		return
	}
	cluster := g.Compound(v)
	if id := g.xml.Attr("id"); g.Feed.Charge(len(id), "the names of nested graphs") {
		cluster.Name = string(id)
	}
	l.markup = new(core.Markup)
	l.setAttr = func(name string, value graph.Value) { g.SetClusterAttr(cluster, name, value) }
	g.graph(l)
	g.keep.StoreCluster(cluster, l.markup)
}

// stray reads a graph that lies where no cluster can, as in an edge.
func (g *graphMLReader) stray(holder *graph.Node) {
	g.LoseNamed(formats.LostClusters, string(g.xml.Attr("id")))
	g.inEdge(func() { g.graph(g.flatLevel(holder)) })
}

func (g *graphMLReader) graph(l level) {
	g.otherAttrs(l.markup, "id", "edgedefault")
	for {
		g.keep.Begin()
		if !g.xml.Child() {
			break
		}
		switch string(g.xml.Name) {
		case "edge":
			g.edge(l.direction)
			g.keep.Repeat()
		case "node":
			g.nodeElement(l.holder)
		case "key":
			g.key()
		case "hyperedge":
			g.hyperedge()
		case "graph":
			g.stray(l.holder)
		case "data":
			g.graphData(l.markup, vocab.InContent, l.setAttr)
		case "desc":
			g.graphDesc(l.markup, vocab.InContent, l.setAttr)
		default:
			g.otherElement(l.markup, vocab.InContent)
		}
	}
	g.Feed.Forget()
}

func (g *graphMLReader) graphDesc(m *core.Markup, place vocab.Place, set func(string, graph.Value)) {
	if text := g.description("desc", m, place); len(text) > 0 {
		set("desc", graph.StringValue(string(text)))
	}
}

func (g *graphMLReader) graphData(m *core.Markup, place vocab.Place, set func(string, graph.Value)) {
	key := g.lookUp(g.graphKeys, g.xml.Attr("key"))
	if key.role != plainData {
		g.otherData(m, place)
	} else if d, ok := g.data(key, m, place); ok {
		set(key.name, d.Kept())
	}
}

// data leaves a <data> and returns its value. It adds the element to m if the value
// does not say all.
func (g *graphMLReader) data(key *xmlKey, m *core.Markup, place vocab.Place) (d scan.Datum, ok bool) {
	part := g.copyPart()
	hasAttrs := len(g.xml.Attrs) > 1 && g.otherAttrs(inCopy, "key")
	text, hasMarkup := g.content()
	d, ok = scan.Declared(key.kind, text)
	if d.Value.Kind() == graph.None {
		g.checkType(key.name, key.kind, text)
	}
	ok = ok && (!hasMarkup || len(text) > 0)
	switch {
	case !hasAttrs && !hasMarkup && !key.verbatim && place == vocab.InContent:
		g.endPart(part, nil, place, nil)
	case ok:
		g.endPart(part, m, place, g.shown(key.name, d))
	default:
		g.endPart(part, m, place, nil)
	}
	return d, ok
}

// otherData leaves a <data> that holds markup of a drawing program, and adds it to m.
func (g *graphMLReader) otherData(m *core.Markup, place vocab.Place) {
	part := g.copyPart()
	g.otherAttrs(inCopy, "key")
	if len(bytes.TrimSpace(g.xml.Upcoming())) > 0 && g.keep.Keeps { // otherwise the scanner counts it
		g.keep.PassOver(formats.LostElements, "data")
	}
	g.leave(inCopy)
	g.endPart(part, m, place, nil)
}

func (g *graphMLReader) nodeElement(holder *graph.Node) {
	v := g.node()
	if holder != nil {
		g.Nest(v, *holder)
	}
	var m core.Markup
	var stated inTag
	for _, a := range g.xml.Attrs {
		switch {
		case scan.IsOneOf(a.Name, "id"):
		case isUsers(a.Name):
			stated.add(a.Name, a.Value)
			g.StoreOnce(g.Column(a.Name), v, scan.Datum{Text: a.Value})
			g.keepAttr(&m, a, g.shown(string(a.Name), scan.Datum{Text: a.Value})...)
		case string(a.Name) == "yfiles.foldertype" && g.keep.Keeps: // which the cluster says too
			g.keepAttr(&m, a)
		default:
			g.otherAttr(&m, a)
		}
	}
	hasGraph := false
	for g.xml.Child() {
		switch {
		case g.is("data"):
			g.nodeData(v, &m, stated)
		case g.is("desc"):
			if text := g.description("desc", &m, vocab.InContent); len(text) > 0 {
				g.StoreOnce(g.desc, v, scan.Datum{Text: text})
				m.StandBeside()
			}
		case g.is("graph") && !hasGraph:
			hasGraph = true
			g.nested(v)
		case g.is("graph"):
			holder := v
			g.stray(&holder)
		default:
			g.otherElement(&m, vocab.InContent)
		}
	}
	g.keep.StoreNode(v, &m)
}

func (g *graphMLReader) nodeData(v graph.Node, m *core.Markup, stated inTag) {
	switch key := g.lookUp(g.nodeKeys, g.xml.Attr("key")); key.role {
	case plainData:
		if d, ok := g.data(key, m, vocab.InContent); ok && stated.has(key.name, d.Text) {
			for _, p := range m.Parts {
				if p.Place == vocab.InTag && p.Tag == key.name {
					p.Shows[0].Beside = true
				}
			}
		} else if ok {
			g.StoreOnce(g.column(key), v, d)
		}
	case madeUpFor:
		if d, ok := g.data(key, nil, vocab.InContent); ok {
			g.StoreOnce(g.names, v, d)
		}
	case yEdLooks:
		g.yEdMarkup(m, func() []vocab.Shown { return g.yEdNodeElement(v) })
	case restated, ourYEd:
		if g.keep.Keeps {
			g.ourData(key, m)
		} else {
			g.xml.Skip()
		}
	default:
		g.otherData(m, vocab.InContent)
	}
}

// ourData keeps a <data> in which package export has said again what attributes say.
// Only a colour is tied to its attribute, as only that is likely to change.
func (g *graphMLReader) ourData(key *xmlKey, m *core.Markup) {
	color := []vocab.Shown{core.Look(graph.AttrColor, graph.Value{})}
	if key.role == ourYEd {
		g.yEdMarkup(m, func() []vocab.Shown {
			if g.is("Fill") {
				g.xml.Skip()
				return color
			}
			return nil
		})
		return
	}
	part := g.copyPart()
	g.xml.Skip()
	if part.tag = key.name; !scan.IsOneOf(key.name, "r", "g", "b") {
		color = nil
	}
	g.endPart(part, m, vocab.InContent, color)
}

// mixChannels makes colours of the attributes r, g and b as Gephi writes them. Those
// stay attributes, so nothing is lost where a node has a colour already.
func (g *graphMLReader) mixChannels() {
	red, green, blue := g.FindColumn("r"), g.FindColumn("g"), g.FindColumn("b")
	if g.channels != 3 || red.Kind() != graph.Int || green.Kind() != graph.Int || blue.Kind() != graph.Int {
		return
	}
	for v, value := range red.All() {
		if g.FindColumn(graph.AttrColor).Get(v).Kind() != graph.None {
			continue
		}
		if shows := g.setLook(nil, g.looks.Color, v, core.RGB(value.Int(), green.Get(v).Int(), blue.Get(v).Int())); shows != nil {
			g.keep.AddToNode(v, vocab.Part{Place: vocab.InContent, Shows: shows})
		}
	}
}
