package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

func (g *gexfReader) edge() {
	direction := graph.Unstated
	clear(g.tagValues)
	e := g.startEdge(func(a xmlscan.Attr) {
		switch string(a.Name) {
		case "type":
			kind := bytes.TrimSpace(a.Value)
			direction = scan.DirectedIf(scan.IsOneOf(kind, "directed"))
			if !scan.IsOneOf(kind, "directed", "undirected") {
				g.keep.PassOver(formats.LostXMLAttrs, "type="+string(kind))
				g.keepAttr(g.ofEdge, a)
			}
		case "id":
			g.edgeID(a)
		case "weight":
			g.weight(a)
		case "label":
			g.tagValue(scan.AsText, a)
		case "start", "end", "timestamp":
			g.setKeptAttr(a.Name, scan.AsInferred, a)
		default:
			g.setOtherAttr(a)
		}
	})
	e.Direction = direction
	g.edgeParts()
	g.endEdge(e)
}

// edgeID reads the id that GEXF demands of every edge. Those that package export
// has made up are no data.
func (g *gexfReader) edgeID(a xmlscan.Attr) {
	switch {
	case g.ourIDs:
		g.setAttr(g.Feed.IDKey(), asOurID, a)
	case g.ours || g.madeUpIDs:
		g.setAttr(g.Feed.UnusedKey(), scan.AsText, a)
	default:
		g.setAttr(g.Feed.IDKey(), scan.AsText, a)
	}
}

func asOurID(text []byte) (scan.Datum, bool) {
	id, escaped := bytes.CutPrefix(text, []byte(vocab.EscapePrefix))
	return scan.Datum{Text: id}, !escaped || len(id) == 0 || scan.Digits.Span(id) < len(id)
}

func (g *gexfReader) weight(a xmlscan.Attr) {
	switch {
	case g.madeUpWeights:
		g.setAttr(g.Feed.UnusedKey(), scan.AsText, a)
	case g.ours: // which writes a point in every real number
		g.tagValue(scan.AsKind(graph.Int), a)
	default:
		g.tagValue(scan.AsKind(graph.Float), a)
	}
}

// tagValue reads the weight or the label. The writer makes them of the attributes,
// unless the file declares those too.
func (g *gexfReader) tagValue(parse scan.Parse, a xmlscan.Attr) {
	g.setAttr(g.Feed.Key(a.Name), parse, a)
	if g.edgeNames[string(a.Name)] && g.Feed.WantsAttrs() {
		g.tagValues[string(a.Name)] = bytes.Clone(a.Value)
		g.keepAttr(g.ofEdge, a, g.shown(string(a.Name), scan.Datum{Text: a.Value})...)
	}
}

// edgeParts reads the children of an edge, or of its <attvalues>.
func (g *gexfReader) edgeParts() {
	for g.xml.Child() {
		switch string(g.xml.Name) {
		case "attvalues":
			g.otherAttrs(nil)
			g.edgeParts()
		case "attvalue":
			g.edgeValue()
		case "color", "thickness", "shape":
			g.edgeLook()
		default:
			g.otherElement(g.ofEdge, vocab.InContent)
		}
	}
}

func (g *gexfReader) edgeLook() {
	if !g.Feed.WantsAttrs() {
		g.drop(g.xml.Name)
		return
	}
	name := string(g.xml.Name)
	part := g.copyPart()
	var shows []vocab.Shown
	switch {
	case g.ours && g.edgeNames[name]: // it restates that attribute
		g.varyAttrs()
	case name == "color":
		shows = g.setEdgeLook(nil, name, scan.AsText, g.color().Append(nil))
	default:
		shows = g.setEdgeLook(nil, name, scan.AsInferred, g.xml.Attr("value"))
		g.otherAttrs(inCopy, "value")
	}
	g.leave(inCopy)
	g.endPart(part, g.ofEdge, vocab.InContent, shows)
}

func (g *gexfReader) edgeValue() {
	key := g.edgeKey(g.valueID())
	target := g.Feed.IDKey()
	if key.role == plainData {
		target = g.feedKey(key)
	}
	if !target.IsKept() {
		g.Feed.Drop(g.attrs, target)
		for _, a := range g.xml.Attrs {
			if string(a.Name) != "for" && string(a.Name) != "id" {
				g.Feed.Vary(a.Value, a.Class)
			}
		}
		g.skipContent()
		return
	}
	for _, a := range g.xml.Attrs {
		if string(a.Name) == "value" && g.setTypedAttr(target, key.kind, key.parse(), a) {
			g.replaced(key, a.Value)
		}
	}
	var d scan.Datum
	ok := false
	if g.keep.Keeps {
		d, ok = key.parse()(g.xml.Attr("value"))
	}
	g.value(key, d, ok, g.ofEdge)
}

// replaced handles a value that takes the place of another, which it may only restate.
func (g *gexfReader) replaced(key *xmlKey, text []byte) {
	inTag, hasOne := g.tagValues[key.name]
	delete(g.tagValues, key.name)
	if hasOne && (vocab.Shown{Value: string(inTag)}).Agrees(string(text)) {
		g.ofEdge.Outdate(key.name)
		return
	}
	g.repeated(key, g.ofEdge)
	if key.name == graph.WantedBy(g.Sink).Weight {
		g.Note("some edges have several values for %q, as over time; each weighs its last", key.name)
	}
}
