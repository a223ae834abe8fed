package xmlgraph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

func appendVizColor(dst []byte, _ graph.Value, c paint.Paint) []byte {
	return fmt.Appendf(dst, `<viz:color r="%d" g="%d" b="%d"/>`, c.R, c.G, c.B)
}

// appendTrueColor appends the element for a value that names a colour, and nothing for any other.
func appendTrueColor(dst []byte, value graph.Value) []byte {
	if rgb, ok := paint.Parse(value.String()); ok && value.Kind() == graph.String {
		return appendVizColor(dst, value, paint.Paint{RGB: rgb})
	}
	return dst
}

// vizLength returns the speller of an element for a size or a thickness.
func vizLength(element string) func([]byte, graph.Value) []byte {
	start := "<viz:" + element + ` value="`
	return func(dst []byte, value graph.Value) []byte {
		if !isSize(value) {
			return dst
		}
		return append(chars.AppendValue(append(dst, start...), value), `"/>`...)
	}
}

// vizShape returns the speller of the element for one of the given shapes.
func vizShape(shapes ...string) func([]byte, graph.Value) []byte {
	return func(dst []byte, value graph.Value) []byte {
		if value.Kind() != graph.String || !slices.Contains(shapes, value.String()) {
			return dst
		}
		return append(append(append(dst, `<viz:shape value="`...), value.String()...), `"/>`...)
	}
}

// nodeLooks returns the fields of the module viz, but for the position.
func (g *gexfWriter) nodeLooks() (color, rest []emit.Field) {
	if g.makesLook(vocab.ForNodes, graph.AttrColor) {
		color = append(color, emit.ColorField(g.Table, appendVizColor))
	}
	add := func(name string, spell func([]byte, graph.Value) []byte) {
		if !g.Lacks(name) && g.makesLook(vocab.ForNodes, name) {
			rest = append(rest, emit.NewField(g.Table.Column(name), "", spell, ""))
		}
	}
	add("size", vizLength("size"))
	add("shape", vizShape("disc", "square", "triangle", "diamond"))
	return color, rest
}

func (g *gexfWriter) writeNodes() {
	color, rest := g.nodeLooks()
	values, colors, looks := g.FieldSet(g.nodeValues), g.FieldSet(color), g.FieldSet(rest)
	labels, depths, sizes := g.Table.Column("label"), g.Table.Column("z"), g.Table.Column("size")
	addsSize := g.place.Usable && !g.IsWhole()
	ourSize := `<viz:size value="` + strconv.Itoa(layout.Radius) + `"/>`

	g.Print("    <nodes>\n")
	g.EachNode(func(w *emit.Stream, v graph.Node) {
		kept := g.source.Node(v)
		w.Buf = append(g.names.Append(append(w.Buf, `      <node id="`...), v), '"')
		switch label := labels.Get(v); {
		case kept.Has(vocab.InTag, "label"):
		case label.Kind() != graph.None:
			w.Buf = append(appendXMLValue(append(w.Buf, ` label="`...), label), '"')
		default:
			w.Buf = append(g.names.Append(append(w.Buf, ` label="`...), v), '"')
		}
		w.Buf = kept.Append(g.appendParent(w.Buf, g.nesting.Home(v)), vocab.InTag)
		w.Buf = kept.Append(append(w.Buf, "><attvalues>"...), vocab.InValues)
		w.Fields(values, v)
		w.Print("</attvalues>")
		w.Trim("<attvalues></attvalues>")
		w.Buf = kept.Append(w.Buf, vocab.InContent)
		w.Fields(colors, v)
		if g.place.Paired {
			w.Buf = appendPosition(w.Buf, g.place.X.Get(v), g.place.Y.Get(v), depths.Get(v))
		}
		w.Fields(looks, v)
		if addsSize && !isSize(sizes.Get(v)) {
			w.Print(ourSize)
		}
		w.Print("</node>\n")
	})
	for i, c := range g.nesting.Clusters {
		if c.Kind == graph.Box && g.Ready() {
			g.writeBox(i, c)
		}
	}
	g.Print("    </nodes>\n")
}

func appendPosition(dst []byte, x, y, z graph.Value) []byte {
	if x.Kind() == graph.None {
		return dst
	}
	dst = chars.AppendValue(append(chars.AppendValue(append(dst, `<viz:position x="`...), x), `" y="`...), y)
	if depth := z.Float(); depth != 0 && chars.IsFinite(depth) {
		return append(chars.AppendValue(append(dst, `" z="`...), z), `"/>`...)
	}
	return append(dst, `" z="0.0"/>`...)
}

func (g *gexfWriter) appendParent(dst []byte, cluster int) []byte {
	if cluster == graph.NoCluster {
		return dst
	}
	return appendAttr(dst, "pid", g.nesting.Names[cluster])
}

// writeBox writes a cluster that was no node.
func (g *gexfWriter) writeBox(i int, c graph.Cluster) {
	name := g.nesting.Names[i]
	g.Buf = appendAttr(append(g.Buf, "      <node"...), "id", name)
	g.Buf = g.appendParent(appendAttr(g.Buf, "label", cmp.Or(markup.Attr(c.Attrs, "label").String(), name)), c.Parent)
	g.Print("><attvalues>" + string(g.boxValues[i]) + "</attvalues>")
	g.Trim("<attvalues></attvalues>")
	g.Buf = append(appendTrueColor(g.Buf, markup.Attr(c.Attrs, graph.AttrColor)), "</node>\n"...)
}

var edgeLooks = map[string]func([]byte, graph.Value) []byte{
	graph.AttrColor: appendTrueColor,
	"thickness":     vizLength("thickness"),
	"shape":         vizShape("solid", "dotted", "dashed", "double"),
}

func (g *gexfWriter) writeEdges() {
	inTag := g.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if g.tagAttr(a) == "" {
			return emit.EdgeField{}
		}
		return emit.EdgeField{Before: " " + g.tagAttr(a) + `="`, After: `"`, Spell: appendXMLValue, Copies: emit.AnyDigits}
	})
	hasLooks := false
	looks := g.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if edgeLooks[a.Name] == nil || !g.makesLook(vocab.ForEdges, a.Name) {
			return emit.EdgeField{}
		}
		hasLooks = true
		return emit.EdgeField{Spell: edgeLooks[a.Name]}
	})
	g.Print("    <edges>\n")
	g.EachEdge(g.names, func(w *emit.Stream, e *emit.Edge) {
		kept := g.source.Edge(w, e)
		g.startEdge(w, e)
		if w.Plan.Mixed && !kept.Has(vocab.InTag, "type") {
			w.Buf = append(append(w.Buf, `" type="`...), xmlDirection(e.Directed)...)
		}
		if len(g.edgeValues) == 0 && !g.numbersEdges {
			w.Print("\"/>\n")
			return
		}
		w.Buf = kept.Append(append(w.Buf, '"'), vocab.InTag)
		w.Values(inTag, g.source.Unsaid(kept, e.All()))
		w.Print(">")
		content := len(w.Buf)
		w.Buf = kept.Append(append(w.Buf, "<attvalues>"...), vocab.InValues)
		if g.numbersEdges && e.ID != "" {
			w.Buf = append(chars.AppendXML(append(w.Buf, `<attvalue for="`+vocab.IDKey+`" value="`...), e.ID), `"/>`...)
		}
		w.Values(g.edgeValues, g.source.Unsaid(kept, edgeValues(w, e)))
		w.Print("</attvalues>")
		w.Trim("<attvalues></attvalues>")
		if w.Buf = kept.Append(w.Buf, vocab.InContent); hasLooks {
			w.Values(looks, g.source.Unsaid(kept, e.All()))
		}
		closeXML(w, content, "</edge>\n")
	})
	g.Print("    </edges>\n")
}

// startEdge writes an edge up to the closing quote of its target.
func (g *gexfWriter) startEdge(w *emit.Stream, e *emit.Edge) {
	if e.ID == "" && !g.isOurs && g.For == "" && !g.numbersEdges { // as in the file that was read
		w.Pair(`      <edge source="`, e, `" target="`)
		return
	}
	w.Print(`      <edge id="`)
	if w.Plan.IDs && !g.numbersEdges && (e.ID == "" || g.isOurs && strings.HasPrefix(e.ID, vocab.EscapePrefix)) {
		w.Print(vocab.EscapePrefix) // which keeps the ids that are made up apart from the others
	}
	if e.ID == "" || g.numbersEdges {
		w.Index(e)
	} else {
		w.Buf = chars.AppendXML(w.Buf, e.ID)
	}
	w.Pair(`" source="`, e, `" target="`)
}
