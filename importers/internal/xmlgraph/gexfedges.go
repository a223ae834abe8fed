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
	e := g.startEdge(func(a xmlscan.Attr) {
		switch string(a.Name) {
		case "type":
			direction = scan.DirectedIf(scan.IsOneOf(bytes.TrimSpace(a.Value), "directed"))
		case "id":
			g.edgeID(a)
		case "weight":
			kind := graph.Float
			if g.ours { // which writes a point in every real number
				kind = graph.Int
			}
			g.setAttr(g.Feed.Key(a.Name), scan.AsKind(kind), a)
		case "start", "end", "timestamp":
			g.setAttr(g.Feed.Key(a.Name), scan.AsInferred, a)
		default:
			g.setOtherAttr(a)
		}
	})
	e.Direction = direction
	g.edgeParts()
	g.Feed.Add(e)
}

// edgeID reads the id that GEXF demands of every edge. Those that package export
// has made up are no data.
func (g *gexfReader) edgeID(a xmlscan.Attr) {
	switch {
	case g.ourIDs:
		g.setAttr(g.Feed.IDKey(), asOurID, a)
	case g.ours:
		g.setAttr(g.Feed.UnusedKey(), scan.AsText, a)
	default:
		g.setAttr(g.Feed.IDKey(), scan.AsText, a)
	}
}

func asOurID(text []byte) (scan.Datum, bool) {
	id, escaped := bytes.CutPrefix(text, []byte(vocab.EscapePrefix))
	return scan.Datum{Text: id}, !escaped || len(id) == 0 || scan.Digits.Span(id) < len(id)
}

// edgeParts reads the children of an edge, or of an element in one.
func (g *gexfReader) edgeParts() {
	for g.xml.Child() {
		switch name := string(g.xml.Name); {
		case name == "attvalues":
		case !g.Feed.WantsAttrs():
			g.attrs.Drop()
			g.skipElement()
			continue
		case name == "attvalue":
			g.edgeValue()
		case name == "color":
			g.setLook(graph.AttrColor, scan.AsText, g.color().Append(nil))
		case name == "thickness" || name == "shape":
			g.setLook(name, scan.AsInferred, g.xml.Attr("value"))
		case name == "spell" || name == "slice":
			g.Lose(formats.LostTimeSpans)
		case name != "spells" && name != "slices":
			g.attrs.Drop()
		}
		g.edgeParts()
	}
}

func (g *gexfReader) edgeValue() {
	key := g.edgeKey(g.valueID())
	for _, a := range g.xml.Attrs {
		if string(a.Name) != "value" {
			continue
		}
		// A value may restate what the edge's own weight or label says.
		if g.setAttr(key.Key, key.parse, a) && !scan.IsOneOf(key.Name(), "weight", "label") {
			g.Lose(formats.LostRepeatedValues)
		}
	}
	if g.hasTimes() {
		g.Lose(formats.LostTimeSpans)
	}
}
