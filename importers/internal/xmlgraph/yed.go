package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// yEdMarkup leaves a <data> with yEd's markup, and adds it to m. It offers each element
// to take, which either leaves the element and returns a list that is not nil, or does
// not touch it. An element that shows attributes becomes a part of its own, so that a
// writer can replace it alone.
func (g *graphMLReader) yEdMarkup(m *core.Markup, take func() []vocab.Shown) {
	whole := g.copyPart()
	done := whole.start // the end of what has been added
	add := func(end int, p vocab.Part) {
		p.Place, p.Text, done = vocab.InContent, string(g.xml.Copied(done, end)), end
		g.keep.Add(m, p)
	}
	g.otherAttrs(inCopy, "key")
	for depth := 1; depth > 0; {
		if !g.xml.Child() {
			depth--
			continue
		}
		part := g.copyPart()
		shows := take()
		if shows == nil {
			depth++
		}
		if !g.keep.Keeps {
			continue
		}
		if text := g.xml.EndCopy(part.start); len(shows) > 0 {
			add(part.start, vocab.Part{})
			add(part.start+len(text), vocab.Part{Tag: part.tag, Shows: shows})
		}
	}
	if g.keep.Keeps {
		add(whole.start+len(g.xml.EndCopy(whole.start)), vocab.Part{})
	}
}

// yEdNodeElement takes a node's first label, fill colour and place. A group has several
// of each, the first for when it is open.
func (g *graphMLReader) yEdNodeElement(v graph.Node) (shows []vocab.Shown) {
	lacks := func(c *graph.Column) bool { return c.Get(v).Kind() == graph.None }
	switch {
	case g.is("NodeLabel") && lacks(g.looks.Label):
		if label := g.yEdLabel(); len(label) > 0 {
			shows = g.setLook(shows, g.looks.Label, v, graph.StringValue(string(label)))
		}
	case g.is("Fill") && lacks(g.looks.Color) && g.xml.Attr("color") != nil:
		shows = g.setLook(shows, g.looks.Color, v, graph.StringValue(string(g.xml.Attr("color"))))
		if isTrue(g.xml.Attr("transparent")) {
			g.keep.PassOver(formats.LostXMLAttrs, "transparent")
		}
		g.otherAttrs(inCopy, "color", "transparent")
		g.leave(inCopy)
	case g.is("Geometry") && lacks(g.looks.X) && g.xml.Attr("x") != nil:
		// yEd gives the upper left corner, with y growing downwards.
		width, height := g.number("width").Float(), g.number("height").Float()
		shows = g.setLook(shows, g.looks.X, v, graph.FloatValue(g.number("x").Float()+width/2))
		shows = g.setLook(shows, g.looks.Y, v, graph.FloatValue(0-g.number("y").Float()-height/2))
		if g.keep.Keeps {
			shows = g.setLook(shows, g.size, v, graph.FloatValue(max(width, height)/2))
		}
		g.otherAttrs(inCopy, "x", "y")
		g.leave(inCopy)
	default:
		return g.yEdOtherElement()
	}
	return append(taken, shows...)
}

// yEdEdgeElement takes an edge's label, colour and width.
func (g *graphMLReader) yEdEdgeElement() (shows []vocab.Shown) {
	switch {
	case g.is("EdgeLabel"):
		shows = g.setEdgeLook(shows, "label", scan.AsText, g.yEdLabel())
	case g.is("LineStyle"):
		width := "width"
		if g.keep.Keeps {
			width = "thickness" // as other formats call it
		}
		shows = g.setEdgeLook(shows, graph.AttrColor, scan.AsText, g.xml.Attr("color"))
		shows = g.setEdgeLook(shows, width, scan.AsKind(graph.Float), g.xml.Attr("width"))
		g.otherAttrs(inCopy, "color", "width")
		g.leave(inCopy)
	default:
		return g.yEdOtherElement()
	}
	return append(taken, shows...)
}

// taken is the list of an element that has been left, and shows nothing.
var taken = []vocab.Shown{}

func (g *graphMLReader) yEdLabel() []byte {
	if len(g.xml.Attrs) > 0 {
		g.keep.PassOver(formats.LostXMLAttrs, "the style of "+string(g.xml.Name))
	}
	label, _ := g.content()
	return bytes.TrimSpace(label)
}

// yEdOtherElement counts the element just entered, unless it only holds the others.
func (g *graphMLReader) yEdOtherElement() []vocab.Shown {
	if g.is("ShapeNode") || g.is("PolyLineEdge") {
		g.otherAttrs(inCopy)
		return nil
	}
	if g.keep.PassOver(formats.LostElements, string(g.xml.Name)); g.is("NodeLabel") {
		g.xml.Skip()
		return taken
	}
	return nil
}
