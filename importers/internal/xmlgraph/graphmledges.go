package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// inTag holds the values that stand as XML attributes of a node or an edge. Neo4j's
// exports give them again as <data>, which is no second value.
type inTag map[string]string

func (t *inTag) add(name, value []byte) {
	if *t == nil {
		*t = inTag{}
	}
	(*t)[string(name)] = string(value)
}

func (t inTag) has(name string, text []byte) bool {
	value, ok := t[name]
	return ok && value == string(text)
}

func (g *graphMLReader) edge(direction graph.Direction) {
	clear(g.inEdgeTag)
	e := g.startEdge(func(a xmlscan.Attr) {
		switch string(a.Name) {
		case "directed":
			direction = scan.DirectedIf(isTrue(a.Value))
		case "id":
			g.setAttr(g.idKey(), scan.AsText, a)
		case "sourceport":
			g.setKeptAttr([]byte("tailport"), scan.AsText, a)
		case "targetport":
			g.setKeptAttr([]byte("headport"), scan.AsText, a)
		default:
			g.inEdgeTag.add(a.Name, a.Value)
			g.setOtherAttr(a)
		}
	})
	e.Direction = direction
	for g.xml.Child() {
		g.edgePart()
	}
	g.endEdge(e)
}

func isTrue(value []byte) bool { return scan.IsOneOf(bytes.TrimSpace(value), "1", "true") }

// idKey returns the key for the XML attribute id.
func (g *graphMLReader) idKey() *scan.Key {
	if g.madeUpIDs {
		return g.Feed.UnusedKey()
	}
	return g.Feed.IDKey()
}

// edgePart reads the element just entered, which lies in an edge.
func (g *graphMLReader) edgePart() {
	switch string(g.xml.Name) {
	case "graph":
		g.stray(nil)
	case "desc":
		g.edgeValue(descKey, g.Feed.Key([]byte("desc")))
	case "data":
		g.edgeData()
	default:
		g.otherElement(g.ofEdge, vocab.InContent)
	}
}

var descKey = &xmlKey{name: "desc", kind: graph.String, verbatim: true}

func (g *graphMLReader) edgeData() {
	switch key := g.edgeKey(g.xml.Attr("key")); {
	case key.role == plainData:
		g.edgeValue(key, g.feedKey(key))
	case key.role == madeUpFor:
		g.edgeValue(key, g.Feed.IDKey())
	case (key.role == restated || key.role == ourYEd) && g.keep.Keeps:
		g.ourData(key, g.ofEdge)
	case key.role == restated || key.role == ourYEd:
		g.skipContent()
	case key.role == yEdOther:
		g.otherData(g.ofEdge, vocab.InContent)
	case g.Feed.WantsAttrs():
		g.yEdMarkup(g.ofEdge, g.yEdEdgeElement)
	default:
		g.Feed.Drop(g.attrs, g.Feed.Key([]byte("edgegraphics")))
		g.skipContent()
	}
}

// edgeValue gives the edge the text of the element just entered, and leaves that.
func (g *graphMLReader) edgeValue(key *xmlKey, target *scan.Key) {
	if !target.IsKept() {
		g.Feed.Drop(g.attrs, target)
		g.skipContent()
		return
	}
	part := g.copyPart()
	hasAttrs := g.otherAttrs(inCopy, "key")
	raw := g.xml.Upcoming()
	text, hasMarkup := g.content()
	var shows []vocab.Shown
	if !hasMarkup || len(text) > 0 {
		if g.Feed.Set(g.attrs, target, key.parse(), text) && !g.inEdgeTag.has(key.name, text) {
			g.LoseNamed(formats.LostRepeatedValues, key.name)
			g.ofEdge.Outdate(key.name)
		}
		g.Feed.Value(g.attrs, raw, typedContent[key.kind])
		g.checkType(key.name, key.kind, text)
		if g.keep.Keeps {
			shows = g.shownAs(key.name, key.parse(), text)
		}
	}
	if hasAttrs || hasMarkup || key.verbatim {
		g.endPart(part, g.ofEdge, vocab.InContent, shows)
	} else {
		g.endPart(part, nil, 0, nil)
	}
}

// hyperedge reads a hyperedge. One with two ends is an edge, and any other can only be
// kept as markup.
func (g *graphMLReader) hyperedge() {
	part := g.copyPart()
	g.otherAttrs(nil, "id")
	g.attrs.Reset()
	g.Feed.Set(g.attrs, g.idKey(), scan.AsText, g.xml.Attr("id"))
	var ends []graph.Node
	var details formats.Losses // of the ends, which an edge has no place for
	for g.xml.Child() {
		if !g.is("endpoint") || g.xml.Attr("node") == nil {
			g.edgePart()
			continue
		}
		ends = scan.Append(g.Feed, "a hyperedge", ends, g.Feed.Node(g.xml.Attr("node")))
		for _, a := range g.xml.Attrs {
			if string(a.Name) != "node" && string(a.Value) != "undir" {
				details.AddNamed(formats.LostXMLAttrs, 1, string(a.Name))
			}
		}
		if text, hasMarkup := g.xml.Text(); hasMarkup || len(bytes.TrimSpace(text)) > 0 {
			details.AddNamed(formats.LostElements, 1, "endpoint")
		}
	}
	const perEnd = 4
	defer g.Feed.Release(perEnd * cap(ends))
	if len(ends) == 2 {
		g.endPart(part, nil, 0, nil)
		g.Report.Losses.Merge(details)
		g.endEdge(scan.Edge{Source: ends[0], Target: ends[1], Direction: graph.Undirected, Attrs: g.attrs})
		return
	}
	g.keep.Discard(g.ofEdge)
	g.keep.PassOver(formats.LostHyperedges, "hyperedge")
	var names []vocab.Shown
	for i := 0; g.keep.Keeps && g.In.Err() == nil && i < len(ends); i++ {
		names = append(names, vocab.Shown{Value: g.Table.Name(ends[i])})
	}
	g.endPart(part, &g.keep.OfGraph, vocab.InContent, names)
}
