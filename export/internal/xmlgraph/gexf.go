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

// GEXF writes GEXF.
var GEXF = &fit.Format{Write: writeGEXF, Fit: fitXML}

// writeGEXF writes version 1.2draft, the newest that both Gephi and NetworkX read.
func writeGEXF(s *emit.Stream) {
	// Every edge needs an id. The creator tells package importers whether any are data.
	creator := "mpgraph"
	if s.Plan.IDs {
		creator += ", with edge ids"
	}
	s.Print(chars.XMLDeclaration +
		`<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">` + "\n" +
		"  <meta><creator>" + creator + "</creator></meta>\n" +
		`  <graph mode="static" defaultedgetype="` + xmlDirection(s.Plan.Directed) + `">` + "\n")
	place := layout.Of(s.Table)
	var values []emit.Field
	declareGEXF(s, "node", func(declare func(string, graph.Kind) string) {
		for _, c := range s.Columns() {
			if !place.Paired || c != place.X && c != place.Y {
				values = append(values, emit.NewField(c, declare(c.Name(), c.Kind()), appendXMLValue, `"/>`))
			}
		}
	})
	var edgeValues []emit.EdgeField
	declareGEXF(s, "edge", func(declare func(string, graph.Kind) string) {
		edgeValues = s.EdgeFields(func(a *job.Attr) emit.EdgeField {
			if isGEXFOwn(a) {
				return emit.EdgeField{}
			}
			before := declare(a.Name, a.Kind)
			addXMLDefault(s, a, "attribute")
			return emit.EdgeField{Before: before, After: `"/>`, Spell: appendXMLValue, Copies: emit.AnyDigits}
		})
	})
	names := s.Spell(chars.AppendXML)
	writeGEXFNodes(s, names, s.FieldSet(values), place)
	writeGEXFEdges(s, names, edgeValues)
	s.Print("  </graph>\n</gexf>\n")
}

// declareGEXF writes the attributes that list declares, if there are any. For each,
// declare returns the text that comes before a value.
func declareGEXF(s *emit.Stream, class string, list func(declare func(name string, kind graph.Kind) string)) {
	opening := `    <attributes class="` + class + `" mode="static">` + "\n"
	s.Print(opening)
	id := -1
	list(func(name string, kind graph.Kind) string {
		id++
		s.Printf("      <attribute id=\"%d\" title=\"%s\" type=\"%s\"/>\n", id, chars.AppendXML(nil, name), xmlTypes[kind])
		return `<attvalue for="` + strconv.Itoa(id) + `" value="`
	})
	s.Print("    </attributes>\n")
	s.Trim(opening + "    </attributes>\n")
}

// isGEXFOwn reports whether GEXF has an XML attribute of edges for a.
func isGEXFOwn(a *job.Attr) bool {
	return a.Name == graph.AttrWeight && a.IsNumeric() && a.IsFinite() || a.Name == "label" && a.Kind == graph.String
}

func writeGEXFNodes(s *emit.Stream, names *emit.Spelling, values emit.FieldSet, place layout.Given) {
	looks := []emit.Field{emit.ColorField(s.Table, func(dst []byte, _ graph.Value, c paint.Paint) []byte {
		return fmt.Appendf(dst, `<viz:color r="%d" g="%d" b="%d"/>`, c.R, c.G, c.B)
	})}
	if place.Paired {
		looks = append(looks, emit.NewField(place.X, `<viz:position x="`, appendXMLValue, `"`), emit.NewField(place.Y, ` y="`, appendXMLValue, `" z="0.0"/>`))
	}
	end := "</node>\n"
	if place.Usable {
		end = `<viz:size value="` + strconv.Itoa(layout.Radius) + `"/>` + end
	}

	s.Print("    <nodes>\n")
	labels, viz := s.Table.Column("label"), s.FieldSet(looks)
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		w.Buf = append(names.Append(append(w.Buf, `      <node id="`...), v), `" label="`...)
		if label := labels.Get(v); label.Kind() != graph.None {
			w.Buf = appendXMLValue(w.Buf, label)
		} else {
			w.Buf = names.Append(w.Buf, v)
		}
		w.Print(`"><attvalues>`)
		w.Fields(values, v)
		w.Print("</attvalues>")
		w.Trim("<attvalues></attvalues>")
		w.Fields(viz, v)
		w.Print(end)
	})
	s.Print("    </nodes>\n")
}

func writeGEXFEdges(s *emit.Stream, names *emit.Spelling, values []emit.EdgeField) {
	own := s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if !isGEXFOwn(a) {
			return emit.EdgeField{}
		}
		return emit.EdgeField{Before: " " + a.Name + `="`, After: `"`, Spell: appendXMLValue, Copies: emit.AnyDigits}
	})
	s.Print("    <edges>\n")
	s.EachEdge(names, func(w *emit.Stream, e *emit.Edge) {
		w.Print(`      <edge id="`)
		if w.Plan.IDs && (e.ID == "" || strings.HasPrefix(e.ID, vocab.EscapePrefix)) {
			w.Print(vocab.EscapePrefix) // which keeps the ids that are made up apart from the others
		}
		if e.ID == "" {
			w.Index(e)
		} else {
			w.Buf = chars.AppendXML(w.Buf, e.ID)
		}
		w.Pair(`" source="`, e, `" target="`)
		if e.Directed != w.Plan.Directed {
			w.Buf = append(append(w.Buf, `" type="`...), xmlDirection(e.Directed)...)
		}
		if len(values) == 0 {
			w.Print("\"/>\n")
			return
		}
		w.Print(`"`)
		w.Values(own, e.All())
		w.Print(">")
		content := len(w.Buf)
		w.Print("<attvalues>")
		w.Values(values, e.Own())
		w.Print("</attvalues>")
		w.Trim("<attvalues></attvalues>")
		closeXML(w, content, "</edge>\n")
	})
	s.Print("    </edges>\n")
}
