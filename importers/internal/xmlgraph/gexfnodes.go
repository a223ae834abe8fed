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

func (g *gexfReader) nodeElement(holder *graph.Node) {
	v := g.node()
	var m core.Markup
	g.label(v, &m)
	parent := g.xml.Attr("pid")
	if parent != nil {
		g.parent.SetText(v, parent)
	}
	if holder != nil && (parent == nil || g.keep.Keeps) { // or else the pid is counted
		g.Nest(v, *holder)
	}
	g.times(&m)
	g.otherAttrs(&m, nodeAttrs...)
	g.nodeParts(v, &m)
	g.keep.StoreNode(v, &m)
}

// label reads the label of a node. The writer makes one of the attribute label or else
// of the name, so the markup says only where that would be wrong.
func (g *gexfReader) label(v graph.Node, m *core.Markup) {
	label := g.xml.Attr("label")
	if label == nil {
		g.keep.Add(m, vocab.Part{Place: vocab.InTag, Tag: "label"})
		return
	}
	if !bytes.Equal(label, g.xml.Attr("id")) {
		g.Store(g.looks.Label, v, scan.Datum{Text: label})
	}
	if !g.ours && g.FindColumn("label") != nil {
		g.keepAttr(m, xmlscan.Attr{Name: []byte("label"), Value: label})
	}
}

// nodeParts reads the children of a node, or of its <attvalues>.
func (g *gexfReader) nodeParts(v graph.Node, m *core.Markup) {
	for g.xml.Child() {
		switch string(g.xml.Name) {
		case "nodes", "edges":
			g.otherAttrs(nil, "count")
			holder := v
			g.lists(&holder)
		case "attvalues":
			g.otherAttrs(nil)
			g.nodeParts(v, m)
		case "attvalue":
			g.nodeValue(v, m)
		case "parents":
			g.parents(m)
		case "color", "position", "size", "shape":
			g.look(v, m)
		default:
			g.otherElement(m, vocab.InContent)
		}
	}
}

func (g *gexfReader) nodeValue(v graph.Node, m *core.Markup) {
	key := g.lookUp(g.nodeKeys, g.valueID())
	d, ok := key.parse()(g.xml.Attr("value"))
	if ok {
		if d.Value.Kind() == graph.None {
			g.checkType(key.name, key.kind, d.Text)
		}
		c := g.column(key)
		if c.Get(v).Kind() != graph.None {
			g.repeated(key, m)
		}
		g.Store(c, v, d)
	}
	g.value(key, d, ok, m)
}

// repeated counts a value that takes the place of another. Markup has both if the
// attribute is dynamic.
func (g *gexfReader) repeated(key *xmlKey, m *core.Markup) {
	if m.Outdate(key.name) {
		g.keep.PassOver(formats.LostRepeatedValues, key.name)
	} else {
		g.keep.Lose(formats.LostRepeatedValues, key.name)
	}
}

// parents reads the nodes from which one descends. They are several, so this is no nesting.
func (g *gexfReader) parents(m *core.Markup) {
	part := g.copyPart()
	var names []vocab.Shown
	for g.xml.Child() {
		g.keep.PassOver(formats.LostParents, string(g.xml.Name))
		names = append(names, g.shown("", scan.Datum{Text: g.xml.Attr("for")})...)
		g.xml.Skip()
	}
	g.endPart(part, m, vocab.InContent, names)
}

// look reads an element of the module viz.
func (g *gexfReader) look(v graph.Node, m *core.Markup) {
	part := g.copyPart()
	var shows []vocab.Shown
	set := func(c *graph.Column, value graph.Value) {
		if c.Get(v).Kind() != graph.None && value.Kind() != graph.None {
			g.keep.PassOver(formats.LostRepeatedValues, core.AttrName(c))
			m.Outdate(core.AttrName(c))
		}
		shows = g.setLook(shows, c, v, value)
	}
	switch string(g.xml.Name) {
	case "color":
		set(g.looks.Color, g.color())
	case "position":
		set(g.looks.X, g.lookNumber("x"))
		set(g.looks.Y, g.lookNumber("y"))
		if z := g.lookNumber("z"); z.Float() != 0 {
			set(g.z, z)
		}
		g.otherAttrs(inCopy, "x", "y", "z")
	case "size":
		const ourSize = 7 // which package export gives to nodes that have none
		if size := g.lookNumber("value"); !g.ours || size.Float() != ourSize {
			set(g.size, size)
		}
		g.otherAttrs(inCopy, "value")
	default:
		set(g.shape, graph.StringValue(string(g.xml.Attr("value"))))
		g.otherAttrs(inCopy, "value")
	}
	g.leave(inCopy)
	g.endPart(part, m, vocab.InContent, shows)
}

// lookNumber is number, and counts a value that is none.
func (g *gexfReader) lookNumber(name string) graph.Value {
	value := g.number(name)
	if value.Kind() == graph.None && g.xml.Attr(name) != nil {
		g.keep.PassOver(formats.LostXMLAttrs, name)
	}
	return value
}

// color returns the colour of the <viz:color> just entered.
func (g *gexfReader) color() graph.Value {
	for _, name := range [...]string{"a", "alpha"} {
		if g.xml.Attr(name) != nil && g.number(name).Float() != 1 {
			g.keep.PassOver(formats.LostXMLAttrs, "alpha")
		}
	}
	g.otherAttrs(inCopy, "r", "g", "b", "a", "alpha", "hex")
	if hex := g.xml.Attr("hex"); hex != nil {
		return graph.StringValue(strings.ToLower(string(hex)))
	}
	channel := func(name string) int64 { return int64(g.lookNumber(name).Float()) }
	return core.RGB(channel("r"), channel("g"), channel("b"))
}

// asList returns the parser of GEXF's lists, which stand as [a, 'b'] or as a|b.
func asList(kind graph.Kind) scan.Parse {
	return func(text []byte) (scan.Datum, bool) {
		rest, separators := bytes.TrimSpace(text), ",;"
		if bytes.HasPrefix(rest, []byte("[")) && bytes.HasSuffix(rest, []byte("]")) {
			rest, separators = rest[1:len(rest)-1], ","
		} else if bytes.Contains(rest, []byte("|")) {
			separators = "|"
		}
		list := []byte{'['}
		for rest = bytes.TrimSpace(rest); len(rest) > 0; rest = bytes.TrimSpace(rest) {
			var item []byte
			item, rest = cutItem(rest, separators)
			d, _ := scan.Declared(kind, item)
			list = append(core.AppendJSON(list, d), ',')
		}
		list = append(bytes.TrimSuffix(list, []byte(",")), ']')
		return scan.Datum{Text: list, Value: graph.JSONValue(string(list))}, true
	}
}

// cutItem takes the first item, which may stand in quotes, off a list.
func cutItem(list []byte, separators string) (item, rest []byte) {
	if quote := list[0]; quote == '"' || quote == '\'' {
		for list = list[1:]; len(list) > 0 && list[0] != quote; list = list[1:] {
			if list[0] == '\\' && len(list) > 1 {
				list = list[1:]
			}
			item = append(item, list[0])
		}
		list = list[min(1, len(list)):]
	}
	end := bytes.IndexAny(list, separators)
	if end < 0 {
		return append(item, bytes.TrimSpace(list)...), nil
	}
	return append(item, bytes.TrimSpace(list[:end])...), list[end+1:]
}
