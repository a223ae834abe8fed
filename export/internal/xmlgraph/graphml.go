package xmlgraph

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// GraphML writes GraphML.
var GraphML = &fit.Format{Write: writeGraphML, Fit: fitXML}

// graphMLWriter gathers how a graph is said in GraphML, while it declares the keys.
type graphMLWriter struct {
	*emit.Stream
	graphData []byte
	own       []emit.Field // what each node says for itself
	labelled  bool         // nodes are labelled with their names
	nodeEnd   string
	edgeData  []emit.EdgeField
	// For a tool that holds ids to the schema, they are made up, and the real ones are data.
	numbersNodes, numbersEdges bool
	yEd                        *yEdLooks
}

func writeGraphML(s *emit.Stream) {
	g := &graphMLWriter{Stream: s, nodeEnd: "</node>\n"}
	s.Print(chars.XMLDeclaration + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"`)
	if s.For == job.YEd {
		s.Print(yEdNamespace)
	}
	s.Print(` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"` +
		` xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns http://graphml.graphdrawing.org/xmlns/1.0/graphml.xsd">` + "\n")
	g.declareAttrs()
	if s.For == job.YEd {
		g.yEd = newYEdLooks(s)
	} else {
		g.declareLooks()
	}
	if s.For == job.JGraphT {
		g.declareIDs()
	}
	s.Printf("  <graph edgedefault=\"%s\">\n%s", xmlDirection(s.Plan.Directed), g.graphData)
	var ids *emit.Spelling
	if g.numbersNodes {
		ids = s.SpellNodes(func(_ *emit.Stream, dst []byte, v graph.Node) []byte {
			return strconv.AppendInt(append(dst, 'n'), int64(v), 10)
		})
	} else {
		ids = s.Spell(chars.AppendXML)
	}
	g.writeNodes(ids)
	g.writeEdges(ids)
	s.Print("  </graph>\n</graphml>\n")
}

func (g *graphMLWriter) declare(id, scope, name, kind string) {
	g.Printf("  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", id, scope, chars.AppendXML(nil, name), kind)
}

func (g *graphMLWriter) declareAttrs() {
	for i, attr := range g.Table.Attrs() {
		id := "graph." + keyID(attr.Name, i)
		g.declare(id, "graph", attr.Name, xmlTypes[attr.Value.Kind()])
		g.graphData = fmt.Appendf(g.graphData, "    <data key=\"%s\">%s</data>\n", id, appendXMLValue(nil, attr.Value))
	}
	for i, c := range g.Columns() {
		id := keyID(c.Name(), i)
		g.declare(id, "node", c.Name(), xmlTypes[c.Kind()])
		g.own = append(g.own, emit.NewField(c, `<data key="`+id+`">`, appendXMLValue, "</data>"))
	}
	declared := 0
	g.edgeData = g.EdgeFields(func(a *job.Attr) emit.EdgeField {
		id := "edge." + keyID(a.Name, declared)
		declared++
		g.declare(id, "edge", a.Name, xmlTypes[a.Kind])
		addXMLDefault(g.Stream, a, "key")
		return emit.EdgeField{Before: `<data key="` + id + `">`, After: "</data>", Spell: appendXMLValue, Copies: emit.AnyDigits}
	})
}

// declareLooks adds the attributes label, r, g, b and size, from which Gephi takes a
// node's looks. Package importers leaves out the keys whose ids start with "viz.".
func (g *graphMLWriter) declareLooks() {
	g.labelled = g.Lacks("label")
	if g.labelled {
		g.declare("viz.label", "node", "label", "string")
	}
	if !g.Lacks(graph.AttrColor) && g.Lacks("r", "g", "b") {
		for _, channel := range []string{"r", "g", "b"} {
			g.declare("viz."+channel, "node", channel, "int")
		}
		g.own = append(g.own, emit.ColorField(g.Table, func(dst []byte, _ graph.Value, c paint.Paint) []byte {
			return fmt.Appendf(dst, `<data key="viz.r">%d</data><data key="viz.g">%d</data><data key="viz.b">%d</data>`, c.R, c.G, c.B)
		}))
	}
	if layout.Of(g.Table).Usable && g.Lacks("size") {
		g.declare("viz.size", "node", "size", "double")
		g.nodeEnd = `<data key="viz.size">` + strconv.Itoa(layout.Radius) + `</data>` + g.nodeEnd
	}
}

// declareIDs sees to it that all ids are name tokens and that no two edges share
// one, as the schema demands.
func (g *graphMLWriter) declareIDs() {
	g.numbersNodes = g.AnyName(func(name []byte) bool { return !isNameToken(chars.AsString(name)) })
	if g.numbersNodes {
		g.declare(vocab.NameKey, "node", chars.Unused("name", func(name string) bool { return !g.Lacks(name) }), "string")
	}
	g.numbersEdges = g.Plan.Schema.IDs < g.Plan.Schema.Edges || !g.HasDistinctIDs(isNameToken)
	if g.numbersEdges {
		g.declare(vocab.IDKey, "edge", chars.Unused("id", g.Plan.HasAttr), "string")
	}
}

// isNameToken reports whether text is an NMTOKEN. It leaves out the letters beyond
// ASCII, about which the editions of XML disagree.
func isNameToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r > '~' || !chars.IsLetter(byte(r)) && !chars.IsDigit(byte(r)) && !strings.ContainsRune("._-:", r)
	})
}

func (g *graphMLWriter) writeNodes(ids *emit.Spelling) {
	attrs := g.FieldSet(g.own)
	g.EachNode(func(w *emit.Stream, v graph.Node) {
		w.Buf = append(ids.Append(append(w.Buf, `    <node id="`...), v), `">`...)
		switch {
		case g.numbersNodes:
			w.Buf = append(chars.AppendXML(append(w.Buf, `<data key="`+vocab.NameKey+`">`...), w.NameOf(v)), "</data>"...)
			if g.labelled {
				w.Buf = append(chars.AppendXML(append(w.Buf, `<data key="viz.label">`...), w.NameOf(v)), "</data>"...)
			}
		case g.labelled:
			w.Buf = append(ids.Append(append(w.Buf, `<data key="viz.label">`...), v), "</data>"...)
		}
		w.Fields(attrs, v)
		if g.yEd != nil {
			g.yEd.writeNode(w, v)
		}
		w.Print(g.nodeEnd)
	})
}

func (g *graphMLWriter) writeEdges(ids *emit.Spelling) {
	g.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
		w.Print("    <edge")
		switch {
		case g.numbersEdges:
			w.Print(` id="e`)
			w.Index(e)
			w.Print(`"`)
		case e.ID != "":
			w.Buf = append(chars.AppendXML(append(w.Buf, ` id="`...), e.ID), '"')
		}
		w.Pair(` source="`, e, `" target="`)
		if e.Directed != w.Plan.Directed {
			w.Buf = strconv.AppendBool(append(w.Buf, `" directed="`...), e.Directed)
		}
		w.Print(`">`)
		content := len(w.Buf)
		if g.numbersEdges && e.ID != "" {
			w.Buf = append(chars.AppendXML(append(w.Buf, `<data key="`+vocab.IDKey+`">`...), e.ID), "</data>"...)
		}
		w.Values(g.edgeData, e.Own())
		if g.yEd != nil {
			g.yEd.writeEdge(w, e)
		}
		closeXML(w, content, "</edge>\n")
	})
}

// keyID returns an id for the key of attribute i: its name if that is a valid one.
func keyID(name string, i int) string {
	if chars.IsIdentifier(name) {
		return name
	}
	return "attribute." + strconv.Itoa(i)
}
