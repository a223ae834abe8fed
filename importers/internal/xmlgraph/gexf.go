package xmlgraph

import (
	"bytes"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// gexfFile says what package export has put into the file.
type gexfFile struct {
	// ours says that it wrote the file, whose looks only restate attributes.
	ours bool
	// ourIDs says that it also had ids of edges to write, and did not make up all.
	ourIDs bool
	// madeUpIDs says that those are data, and madeUpWeights that so are the weights.
	madeUpIDs, madeUpWeights bool
}

// gexfReader reads a graph of versions 1.0 to 1.3. It takes all nodes and edges of a
// dynamic graph as if they were there at once, each with its last values.
type gexfReader struct {
	xmlReader
	*gexfFile
	z, shape, parent *graph.Column
	tagValues        map[string][]byte // the edge's weight and label, which a value may restate
}

// ReadGEXF reads a GEXF file.
func ReadGEXF(r *core.Reader) {
	g := newGEXFReader(newXMLReader(r, true), new(gexfFile))
	g.document("GEXF", "gexf", g.root)
	g.finish()
}

func newGEXFReader(x xmlReader, file *gexfFile) *gexfReader {
	return &gexfReader{
		xmlReader: x, gexfFile: file, z: x.Aside("z"), shape: x.Aside("shape"), parent: x.Aside("pid"), tagValues: map[string][]byte{},
	}
}

func (g *gexfReader) finish() {
	g.fillDefaults()
	if !g.ours && g.FindColumn(graph.AttrX).Count() > 0 && g.FindColumn(graph.AttrY).Count() > 0 {
		g.Document.Format = formats.GEXF // so that they stay attributes, beside the position
	}
	g.nestByParents()
	fillIn := g.keep.FillIn
	if g.ours {
		fillIn = g.FillIn
	}
	fillIn(g.looks.Label, g.looks.Color, g.looks.X, g.looks.Y, g.z, g.size, g.shape, g.parent)
	g.NoteDeclarations(&g.nodes)
	g.keep.Finish()
}

// nestByParents makes clusters of the parents that are nodes. Any other stays an
// attribute, and so do all where clusters are not kept.
func (g *gexfReader) nestByParents() {
	for v := range graph.Node(g.Table.Len()) {
		name := g.parent.Get(v)
		if name.Kind() == graph.None {
			continue
		}
		parent, isNode := g.Table.Lookup(name.String())
		switch {
		case !g.keep.Keeps:
			g.Lose(formats.LostParents)
		case isNode:
			g.Nest(v, parent)
			g.parent.Set(v, graph.Value{})
		default:
			text := g.xml.AppendAttr(nil, xmlscan.Attr{Name: []byte("pid"), Value: name.Append(nil)})
			g.keep.AddToNode(v, vocab.Part{Place: vocab.InTag, Tag: "pid", Text: string(text), Shows: []vocab.Shown{core.Look("pid", name)}})
		}
	}
}

func (g *gexfReader) root() {
	g.rootTag("version", "variant")
	for g.xml.Child() {
		switch {
		case g.is("meta"):
			g.meta()
		case g.is("graph"):
			g.eachGraph(g.xml.Attr("name"), g.graph)
		default:
			g.otherElement(&g.keep.OfGraph, vocab.AfterGraph)
		}
	}
}

// meta reads the description of the file, to which its creator and date belong.
func (g *gexfReader) meta() {
	m := &g.keep.OfGraph
	g.otherAttrs(inCopy, "lastmodifieddate")
	if g.xml.Attr("lastmodifieddate") != nil && g.keep.Keeps {
		g.keep.PassOver(formats.LostXMLAttrs, "lastmodifieddate")
	}
	g.keepTag(m, vocab.BeforeGraph)
	for g.xml.Child() {
		if name := string(g.xml.Name); name == "creator" {
			g.creator()
		} else if text := g.description(name, m, vocab.BeforeGraph); len(text) > 0 {
			g.setGraphAttr(name, graph.StringValue(string(text)))
		} else if name != "description" && name != "keywords" {
			g.keep.PassOver(formats.LostElements, name)
		}
	}
	g.keep.Add(m, vocab.Part{Place: vocab.BeforeGraph, Tag: "/meta", Text: "</meta>"})
}

// keepTag adds the start tag just read to m, without a prefix.
func (g *gexfReader) keepTag(m *core.Markup, place vocab.Place) {
	if !g.keep.Keeps {
		return
	}
	tag := append([]byte("<"), g.xml.Name...)
	for _, a := range g.xml.Attrs {
		tag = g.xml.AppendAttr(tag, a)
	}
	g.keep.Add(m, vocab.Part{Place: place, Tag: string(g.xml.Name), Text: string(tag) + ">"})
}

func (g *gexfReader) creator() {
	part := g.copyPart()
	g.otherAttrs(inCopy)
	text, _ := g.content()
	creator := string(bytes.TrimSpace(text))
	g.ourIDs = creator == vocab.Marker+", with edge ids"
	g.ours = g.ourIDs || creator == vocab.Marker
	if g.ours {
		part.tag = vocab.Marker
	} else if g.keep.Keeps {
		g.keep.PassOver(formats.LostElements, "creator")
	}
	g.endPart(part, &g.keep.OfGraph, vocab.BeforeGraph, nil)
}

// graph reads a graph with r, which is g's own for the graph that was asked for.
func (g *gexfReader) graph(r *core.Reader) {
	if r != g.Reader {
		g = newGEXFReader(newXMLFile(g.xml).newReader(r, true), g.gexfFile) // each graph declares its own attributes
		defer g.finish()
	}
	g.Feed.SetDirection(graph.Undirected)
	for _, a := range g.xml.Attrs {
		switch pair := string(a.Name) + "=" + strings.ToLower(string(a.Value)); pair {
		case "defaultedgetype=directed":
			g.Feed.SetDirection(graph.Directed)
		case "defaultedgetype=undirected":
		case "mode=static", "idtype=string":
			g.keepAttr(&g.keep.OfGraph, a)
		default:
			if string(a.Name) != "name" {
				g.otherAttr(&g.keep.OfGraph, a)
			}
		}
	}
	g.lists(nil)
}

// lists reads the children of the graph, or of one of its lists, which may lie in a node.
func (g *gexfReader) lists(holder *graph.Node) {
	for {
		g.keep.Begin()
		if !g.xml.Child() {
			break
		}
		switch string(g.xml.Name) {
		case "edge":
			g.edge()
			g.keep.Repeat()
		case "node":
			g.nodeElement(holder)
		case "attributes":
			g.attributes()
		case "nodes", "edges":
			g.otherAttrs(nil, "count")
			g.lists(holder)
		default: // the nodes and edges in it are read all the same
			g.LoseNamed(formats.LostElements, string(g.xml.Name))
			g.lists(holder)
		}
	}
	g.Feed.Forget()
}

func (g *gexfReader) attributes() {
	m, scope := &g.keep.OfGraph, vocab.ForNodes
	switch class := g.xml.Attr("class"); {
	case scan.IsOneOf(class, "edge"):
		scope = vocab.ForEdges
	case !scan.IsOneOf(class, "node", ""):
		g.otherElement(m, vocab.ForOthers)
		return
	}
	isDynamic := scan.IsOneOf(g.xml.Attr("mode"), "dynamic") || scan.IsOneOf(g.xml.Attr("type"), "dynamic")
	if g.otherAttrs(inCopy, "class", "mode", "type"); isDynamic {
		g.keep.PassOver(formats.LostXMLAttrs, "mode")
	}
	g.keepTag(m, vocab.ForOthers)
	for g.xml.Child() {
		if g.is("attribute") {
			g.attribute(scope, isDynamic)
		} else {
			g.otherElement(m, vocab.ForOthers)
		}
	}
	g.keep.Add(m, vocab.Part{Place: vocab.ForOthers, Tag: "/attributes", Text: "</attributes>"})
}

func (g *gexfReader) attribute(scope vocab.Place, isDynamic bool) {
	part := g.copyPart()
	g.otherAttrs(inCopy, "id", "title", "type")
	id, title, typeName := string(g.xml.Attr("id")), g.xml.Attr("title"), string(g.xml.Attr("type"))
	// The id weight is reserved for the weights, whatever their title.
	if title == nil || scope == vocab.ForEdges && id == graph.AttrWeight && graph.WantedBy(g.Sink).Weight == id {
		title = []byte(id)
	}
	key := g.declaration(title, []byte(typeName), scope)
	key.verbatim = isDynamic
	switch element, isList := strings.CutPrefix(typeName, "list"); {
	case scope == vocab.ForEdges && id == vocab.IDKey:
		key.role, g.madeUpIDs = madeUpFor, true
	case scope == vocab.ForEdges && id == vocab.WeightKey:
		g.madeUpWeights = true
	case isList && g.keep.Keeps:
		key.asList, key.verbatim = asList(scan.KindNamed([]byte(element))), true
	}
	g.declare(id, key)
	g.keepDeclaration(part, id, typeName, key)
}

// value leaves an <attvalue> whose XML attribute value has been read as d. It adds the
// element to m if the value does not say all.
func (g *gexfReader) value(key *xmlKey, d scan.Datum, ok bool, m *core.Markup) {
	part := g.copyPart()
	var shows []vocab.Shown
	if ok {
		shows = g.shown(key.name, d)
	}
	hasMore := key.verbatim
	if len(g.xml.Attrs) > 2 || g.xml.Attr("value") == nil {
		hasTimes := g.times(inCopy)
		hasMore = g.otherAttrs(inCopy, valueAttrs...) || hasTimes || hasMore
	}
	if !g.leave(inCopy) && !hasMore {
		m = nil
	}
	g.endPart(part, m, vocab.InValues, shows)
}

var (
	timeAttrs  = []string{"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
	valueAttrs = append([]string{"for", "id", "value"}, timeAttrs...)
	nodeAttrs  = append([]string{"id", "label", "pid"}, timeAttrs...)
)

// valueID returns the id of the attribute that the <attvalue> just entered is for.
func (g *gexfReader) valueID() []byte {
	if id := g.xml.Attr("for"); id != nil {
		return id
	}
	return g.xml.Attr("id") // as in version 1.0
}

// times adds to m when the element just entered holds, and reports whether it says so.
func (g *gexfReader) times(m *core.Markup) (found bool) {
	for _, a := range g.xml.Attrs {
		if isAmong(a.Name, timeAttrs) {
			if !found {
				g.keep.PassOver(formats.LostTimeSpans, string(a.Name))
			}
			found = true
			g.keepAttr(m, a)
		}
	}
	return found
}
