package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// xgmmlReader reads XGMML, the XML form of GML that Cytoscape writes. As in GML, nodes
// are named by their labels if those differ. The format has no writer, so no markup is kept.
type xgmmlReader struct {
	xmlReader
	members []member
	list    []byte // the JSON of the list being read
}

// member is a reference from a group to a node, which may stand later in the file.
type member struct {
	id    string
	group graph.Node
}

// xgmmlOwner is the graph, the node or the edge whose attributes are being read.
type xgmmlOwner struct {
	node  *graph.Node // nil for a graph or an edge
	found func(name []byte, d scan.Datum)
}

// ReadXGMML reads an XGMML file.
func ReadXGMML(r *core.Reader) {
	x := &xgmmlReader{xmlReader: newXMLReader(r, false)}
	x.document("XGMML", "graph", func() { x.eachGraph(x.xml.Attr("label"), x.root) })
	for _, m := range x.members {
		if v, ok := r.Table.Lookup(m.id); ok {
			r.Nest(v, m.group)
		} else {
			r.Lose(formats.LostReferences)
		}
	}
	r.NoteDeclarations(&x.nodes)
	r.NameByLabels(x.looks.Label)
	x.keep.FillIn(x.looks.Color, x.looks.X, x.looks.Y, x.size)
}

func (x *xgmmlReader) root(*core.Reader) {
	x.Feed.SetDirection(scan.DirectedIf(isTrue(x.xml.Attr("directed"))))
	if label := x.xml.Attr("label"); len(label) > 0 {
		x.SetGraphAttr("name", graph.StringValue(string(label)))
		x.graphDefaults["name"] = x.Table.Attr("name") // an att outranks it
	}
	x.graph(nil, func(name []byte, d scan.Datum) { x.setGraphAttr(string(name), d.Kept()) })
}

// graph reads a graph, which may lie in a node, and passes its attributes to found.
func (x *xgmmlReader) graph(holder *graph.Node, found func(name []byte, d scan.Datum)) {
	x.otherAttrs(nil, "id", "label", "directed", "cy:documentVersion")
	for {
		x.keep.Begin()
		if !x.xml.Child() {
			break
		}
		switch {
		case x.xml.Attr("xlink:href") != nil:
			x.reference(holder)
		case x.is("edge"):
			x.edge()
			x.keep.Repeat()
		case x.is("node"):
			x.nodeElement(holder)
		case x.is("att"):
			x.att(xgmmlOwner{found: found})
		default:
			x.otherElement(nil, vocab.InContent)
		}
	}
	x.Feed.Forget()
}

// reference leaves an element that stands in full elsewhere.
func (x *xgmmlReader) reference(holder *graph.Node) {
	const what = "the members of groups"
	switch id, isLocal := bytes.CutPrefix(x.xml.Attr("xlink:href"), []byte("#")); {
	case !isLocal:
		x.Lose(formats.LostReferences)
	case x.is("node") && holder != nil && x.Feed.Charge(len(id), what):
		x.members = scan.Append(x.Feed, what, x.members, member{string(id), *holder})
	}
	x.leave(nil)
}

// att reads an attribute, and passes on its value if it has one.
func (x *xgmmlReader) att(owner xgmmlOwner) {
	x.otherAttrs(nil, attAttrs...)
	name, value := x.attName(), x.xml.Attr("value")
	if value == nil && scan.IsOneOf(x.xml.Attr("type"), "list", "map") {
		name = bytes.Clone(name)
		x.Feed.Release(cap(x.list))
		x.list = nil
		x.appendItem()
		d := scan.Datum{Text: x.list}
		if x.Feed.KeepsEdges() {
			d.Value = graph.JSONValue(string(x.list))
		}
		owner.found(name, d)
		return
	}
	kind := scan.KindNamed(x.xml.Attr("type"))
	if d, ok := scan.Declared(kind, value); ok && value != nil {
		if d.Value.Kind() == graph.None {
			x.checkType(string(name), kind, value)
		}
		owner.found(name, d)
	}
	x.nestedGraphs(owner.node)
}

// attAttrs are the XML attributes of an <att> that its value says.
var attAttrs = []string{"name", "label", "value", "type", "cy:type", "cy:elementType"}

func (x *xgmmlReader) attName() []byte {
	if name := x.xml.Attr("name"); name != nil {
		return name
	}
	return x.xml.Attr("label")
}

// appendItem appends the list or the map just entered to x.list, as JSON.
func (x *xgmmlReader) appendItem() {
	add := func(text ...byte) {
		if x.list = scan.Append(x.Feed, "a very long list", x.list, text...); len(x.list) > scan.MaxToken {
			x.In.TooLong()
		}
	}
	isMap, brackets := scan.IsOneOf(x.xml.Attr("type"), "map"), "[]"
	if isMap {
		brackets = "{}"
	}
	add(brackets[0])
	for count := 0; x.xml.Child(); {
		value := x.xml.Attr("value")
		d, ok := scan.Declared(scan.KindNamed(x.xml.Attr("type")), value)
		isList := value == nil && scan.IsOneOf(x.xml.Attr("type"), "list", "map")
		if !x.is("att") || !isList && (!ok || value == nil) {
			x.otherElement(nil, vocab.InContent)
			continue
		}
		x.otherAttrs(nil, attAttrs...)
		if count++; count > 1 {
			add(',')
		}
		if isMap {
			add(append(core.AppendJSON(nil, scan.Datum{Text: x.attName()}), ':')...)
		}
		if isList {
			x.appendItem()
		} else {
			add(core.AppendJSON(nil, d)...)
			x.leave(nil)
		}
	}
	add(brackets[1])
}

// nestedGraphs leaves the open element, and reads the graphs in it.
func (x *xgmmlReader) nestedGraphs(holder *graph.Node) {
	for x.xml.Child() {
		switch {
		case !x.is("graph"):
			x.otherElement(nil, vocab.InContent)
		case x.xml.Attr("xlink:href") != nil:
			x.Lose(formats.LostReferences)
			x.xml.Skip()
		case holder != nil && x.Opts.KeepAll:
			cluster := x.Compound(*holder)
			x.graph(holder, func(name []byte, d scan.Datum) { x.SetClusterAttr(cluster, string(name), d.Kept()) })
		default:
			if holder == nil {
				x.LoseNamed(formats.LostClusters, string(x.xml.Attr("label")))
			}
			x.inEdge(func() {
				x.graph(holder, func(name []byte, _ scan.Datum) { x.LoseNamed(formats.LostSubgraphAttrs, string(name)) })
			})
		}
	}
}

func (x *xgmmlReader) nodeElement(holder *graph.Node) {
	var v graph.Node
	if label := x.xml.Attr("label"); label != nil && x.xml.Attr("id") == nil {
		v = x.Feed.Node(label)
		x.nodes.Add(v)
	} else {
		v = x.node()
	}
	if holder != nil {
		x.Nest(v, *holder)
	}
	for _, a := range x.xml.Attrs {
		switch {
		case string(a.Name) == "id":
		case string(a.Name) == "label":
			x.Store(x.looks.Label, v, scan.Datum{Text: a.Value})
		case isUsers(a.Name):
			x.store(v, a.Name, scan.Inferred(a.Value))
		default:
			x.otherAttr(nil, a)
		}
	}
	for x.xml.Child() {
		switch {
		case x.is("att"):
			x.att(xgmmlOwner{&v, func(name []byte, d scan.Datum) { x.store(v, name, d) }})
		case x.is("graphics"):
			x.nodeGraphics(v)
		default:
			x.otherElement(nil, vocab.InContent)
		}
	}
}

// store gives v a value. Cytoscape often gives the same one twice, which loses nothing.
func (x *xgmmlReader) store(v graph.Node, name []byte, d scan.Datum) {
	c := x.Column(name)
	if old := c.Get(v); old.Kind() != graph.None && !(vocab.Shown{Value: old.String()}).Agrees(d.Kept().String()) {
		x.LoseNamed(formats.LostRepeatedValues, c.Name())
	}
	x.Store(c, v, d)
}

// nodeGraphics takes a node's fill colour, place and size. The rest is Cytoscape's style.
func (x *xgmmlReader) nodeGraphics(v graph.Node) {
	place := func() {
		across, down := x.number("x"), x.number("y")
		if across.Kind() != graph.None && down.Kind() != graph.None {
			x.Set(x.looks.X, v, across)
			x.Set(x.looks.Y, v, graph.FloatValue(0-down.Float()))
		}
	}
	place()
	if fill := x.xml.Attr("fill"); len(fill) > 0 {
		x.Store(x.looks.Color, v, scan.Datum{Text: fill})
	}
	if width := max(x.number("w").Float(), x.number("h").Float()); width > 0 && x.Opts.KeepAll {
		x.Set(x.size, v, graph.FloatValue(width/2))
	}
	x.otherAttrs(nil, "x", "y", "fill")
	for x.xml.Child() {
		if !x.is("center") {
			x.otherElement(nil, vocab.InContent)
			continue
		}
		place()
		x.otherAttrs(nil, "x", "y")
		x.leave(nil)
	}
}

func (x *xgmmlReader) edge() {
	direction := graph.Unstated
	e := x.startEdge(func(a xmlscan.Attr) {
		switch string(a.Name) {
		case "cy:directed", "directed":
			direction = scan.DirectedIf(isTrue(a.Value))
		case "id":
			x.setAttr(x.Feed.IDKey(), scan.AsText, a)
		case "weight":
			x.setAttr(x.Feed.Key(a.Name), scan.AsInferred, a)
		default:
			x.setOtherAttr(a)
		}
	})
	e.Direction = direction
	for x.xml.Child() {
		if x.is("att") {
			x.edgeAtt()
		} else {
			x.otherElement(nil, vocab.InContent)
		}
	}
	x.Feed.Add(e)
}

func (x *xgmmlReader) edgeAtt() {
	if x.xml.Attr("value") == nil {
		x.Feed.Forget()
		x.att(xgmmlOwner{found: func(name []byte, d scan.Datum) {
			if x.Feed.Set(x.attrs, x.Feed.Key(name), core.AsJSON, d.Text) {
				x.LoseNamed(formats.LostRepeatedValues, string(name))
			}
		}})
		return
	}
	for _, a := range x.xml.Attrs {
		switch {
		case string(a.Name) == "value":
			name, kind := x.attName(), scan.KindNamed(x.xml.Attr("type"))
			if x.setTypedAttr(x.Feed.Key(name), kind, scan.AsKind(kind), a) {
				x.LoseNamed(formats.LostRepeatedValues, string(name))
			}
		case !isAmong(a.Name, attAttrs):
			x.otherAttr(nil, a)
		}
	}
	x.nestedGraphs(nil)
}
