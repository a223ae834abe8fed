package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

func (g *graphMLReader) edge(direction graph.Direction) {
	e := g.startEdge(func(a xmlscan.Attr) {
		switch string(a.Name) {
		case "directed":
			direction = scan.DirectedIf(scan.IsOneOf(bytes.TrimSpace(a.Value), "true", "1"))
		case "id":
			g.setAttr(g.idKey, scan.AsText, a)
		case "sourceport":
			g.setAttr(g.Feed.Key([]byte("tailport")), scan.AsText, a)
		case "targetport":
			g.setAttr(g.Feed.Key([]byte("headport")), scan.AsText, a)
		default:
			g.setOtherAttr(a)
		}
	})
	e.Direction = direction
	for g.xml.Child() {
		g.edgePart()
	}
	g.Feed.Add(e)
}

// edgePart reads the element just entered, which lies in an edge.
func (g *graphMLReader) edgePart() {
	switch string(g.xml.Name) {
	case "graph":
		g.inEdge(func() { g.graph(false) })
	case "desc":
		g.setContent(edgeKey{g.Feed.Key([]byte("desc")), scan.AsText})
	case "data":
		id := g.xml.Attr("key")
		if !g.yEdEdgeKeys[string(id)] {
			g.setContent(g.edgeKey(id))
			return
		}
		if g.Feed.WantsAttrs() {
			g.yEdEdge()
			return
		}
		g.attrs.Drop()
		g.skipContent()
	default:
		g.attrs.Drop()
		g.skipElement()
	}
}

// hyperedge keeps a hyperedge with two ends, which is an edge.
func (g *graphMLReader) hyperedge() {
	var ends [2]graph.Node
	count := 0
	g.attrs.Reset()
	g.Feed.Set(g.attrs, g.idKey, scan.AsText, g.xml.Attr("id"))
	for g.xml.Child() {
		if g.is("endpoint") && g.xml.Attr("node") != nil {
			ends[count%2] = g.Feed.Node(g.xml.Attr("node"))
			count++
			g.xml.Skip()
		} else {
			g.edgePart()
		}
	}
	if count == 2 {
		g.Feed.Add(scan.Edge{Source: ends[0], Target: ends[1], Direction: graph.Undirected, Attrs: g.attrs})
	} else {
		g.Lose(formats.LostHyperedges)
	}
}
