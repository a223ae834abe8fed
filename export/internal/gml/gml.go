// Package gml writes the Graph Modelling Language.
package gml

import (
	"math"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Format writes GML.
var Format = &fit.Format{Write: writeGML, Fit: fitGML}

// The keys that mean something else in GML. An attribute of such a name is escaped.
var (
	graphKeys = []string{"directed", "multigraph", "node", "edge", "graph"}
	nodeKeys  = []string{"id", "label", "graphics"}
	edgeKeys  = []string{"source", "target", "id", "directed", "graphics"}
	groupKeys = []string{"id", "label", "graphics", "isGroup", "gid"}
)

func fitGML(f *fit.Fitting) {
	if markup.Of(f.Job).IsOwn {
		markup.Settle(f, markup.Rules{NameIsLabel: true, Respell: newRespeller(f.Table)})
	}
	markNested(f.Plan.Attrs)
	f.Keys(gmlKey)
	f.PlainText(fit.AnyText)
	f.Values(graph.Bool, formats.LostBooleans, func(v graph.Value) graph.Value { return graph.IntValue(chars.OneIf(v.Bool())) })
	f.Tree()
	markup.DropInnerGraphs(f)
	if f.For == job.NetworkX && f.Plan.IsMultigraph() && !markup.Of(f.Job).IsOwn {
		f.RenameEdgeAttr("key") // by which it tells parallel edges apart
	}
	countEscapes(f)
}

// countEscapes counts the names that are escaped. Package importers undoes that, but no
// other program does.
func countEscapes(f *fit.Fitting) {
	count := func(name string, reserved []string) {
		if chars.EscapeKey(name, reserved...) != name {
			f.Losses.AddNamed(formats.LostAttrNames, 1, name)
		}
	}
	for _, a := range f.Table.Attrs() {
		count(a.Name, graphKeys)
	}
	for _, c := range f.Columns() {
		count(c.Name(), reservedForNodes(f.Job))
	}
	for _, a := range f.Plan.Attrs {
		if a.IsUsed() {
			count(a.Name, edgeKeys)
		}
	}
}

func reservedForNodes(j *job.Job) []string {
	if len(j.Clusters()) > 0 {
		return groupKeys
	}
	return nodeKeys
}

// newRespeller returns the [markup.Rules.Respell] of GML, which writes a node's key with
// the current value of its attribute.
func newRespeller(t *graph.Table) func(vocab.Part, graph.Node) (string, bool) {
	fill := fillField(t)
	return func(p vocab.Part, v graph.Node) (string, bool) {
		name := p.Shows[0].Name
		value := t.Column(name).Get(v)
		switch {
		case name == "label" && value.Kind() == graph.None:
			value = graph.StringValue(t.Name(v))
		case p.Tag == "" || value.Kind() == graph.None || value.Kind() == graph.Bool || value.IsJSON():
			return "", false
		case name == graph.AttrColor && p.Tag == "fill":
			text := string(fill.Append(nil, v))
			return text, strings.Contains(text, `"`+value.String()+`"`)
		}
		return string(appendGMLValue([]byte(" "+p.Tag+" "), value)), true
	}
}

func fillField(t *graph.Table) emit.Field {
	return emit.ColorField(t, func(dst []byte, _ graph.Value, p paint.Paint) []byte { return append(dst, ` fill "`+p.Hex()+`"`...) })
}

// gmlKey makes an identifier of name, since GML cannot quote a key.
func gmlKey(name string) string {
	name = strings.Map(func(r rune) rune {
		if r > '~' || !chars.IsLetter(byte(r)) && !chars.IsDigit(byte(r)) {
			return '_'
		}
		return r
	}, name)
	if !chars.IsIdentifier(name) {
		return "attribute_" + name
	}
	return name
}

func writeGML(s *emit.Stream) {
	kept := markup.Of(&s.Job).Graph()
	if s.IsWhole() && !s.IsBack() && (!s.Lacks(graph.AttrColor) || !s.Lacks(graph.AttrSize)) {
		s.Printf("Creator %q\n", vocab.Marker) // which tells package importers that graphics repeat those
	}
	printLines(s, "", kept, vocab.BeforeGraph)
	writeGraph(s)
	for _, other := range s.Others {
		s.Sub(other, writeGraph)
	}
	printLines(s, "", kept, vocab.AfterGraph)
}

// printLines writes the parts that stand in a place, each key in a line.
func printLines(s *emit.Stream, indent string, m markup.Parts, place vocab.Place) {
	for _, p := range m {
		if p.Place == place && p.Text != "" && s.Ready() {
			s.Print(indent + p.Text[len(" "):] + "\n")
		}
	}
}

func writeGraph(s *emit.Stream) {
	source := markup.Of(&s.Job)
	kept := source.Graph()
	// Gephi ignores each edge whose direction is not the graph's, if that has one.
	marksAll := s.Plan.Mixed && s.For == job.Gephi
	s.Print("graph [\n")
	if !marksAll && (!source.IsOwn || s.Plan.Directed || kept.Has(vocab.InTag, "directed")) {
		s.Printf("  directed %d\n", chars.OneIf(s.Plan.Directed))
	}
	if s.Plan.IsMultigraph() {
		s.Print("  multigraph 1\n")
	} else {
		printLines(s, "  ", kept, vocab.InTag)
	}
	printLines(s, "  ", kept, vocab.InContent)
	for _, attr := range source.Data(s.Table.Attrs()) {
		s.Printf("  %s %s\n", chars.EscapeKey(attr.Name, graphKeys...), appendGMLValue(nil, attr.Value))
	}
	writeEdges(s, source, writeNodes(s, source), marksAll)
	s.Print("]\n")
}

func writeEdges(s *emit.Stream, source *markup.Source, ids *emit.Spelling, marksAll bool) {
	fields := s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if !source.IsData(a.Name) {
			return emit.EdgeField{}
		}
		key := chars.EscapeKey(a.Name, edgeKeys...)
		if a.Nested {
			key = a.Name[strings.LastIndexByte(a.Name, '.')+1:]
		}
		return emit.EdgeField{Before: " " + key + " ", Spell: appendGMLValue, Copies: emit.LacksExponent}
	})
	lists := newGMLLists(s.Plan.Attrs)
	s.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
		w.Pair("  edge [ source ", e, " target ")
		switch {
		case chars.IsPlainInteger(e.ID, 9):
			w.Buf = append(append(w.Buf, " id "...), e.ID...)
		case e.ID != "":
			w.Buf = appendGMLString(append(w.Buf, " id "...), e.ID)
		}
		kept := source.Edge(w, e)
		if e.Directed != w.Plan.Directed || marksAll || kept.Has(vocab.InTag, "directed") {
			w.Buf = strconv.AppendInt(append(w.Buf, " directed "...), chars.OneIf(e.Directed), 10)
		}
		w.Buf = kept.Append(w.Buf, vocab.InContent)
		lists.write(w, fields, source.Unsaid(kept, e.All()))
		w.Print(" ]\n")
	})
}

// appendGMLString appends text in ASCII, which is all that NetworkX accepts.
func appendGMLString(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for i, r := range text {
		switch {
		case r == '"' || r == '&':
			dst = chars.AppendXML(dst, text[i:i+1])
		case r < ' ' || r > '~' || text[i:] == `\`: // graph-tool would take the closing quote for an escaped one
			dst = chars.AppendCharReference(dst, r)
		default:
			dst = append(dst, byte(r))
		}
	}
	return append(dst, '"')
}

func appendGMLValue(dst []byte, value graph.Value) []byte {
	switch x := value.Float(); {
	case value.Kind() == graph.String:
		return appendGMLString(dst, value.String())
	case value.Kind() != graph.Float:
		return chars.AppendValue(dst, value)
	case math.IsNaN(x):
		return append(dst, "NAN"...)
	case math.IsInf(x, 0):
		return append(dst, strings.ToUpper(value.String())...)
	}
	text := value.String()
	if !strings.Contains(text, ".") {
		text = strings.Replace(text, "e", ".0e", 1) // a real needs its point
	}
	return append(dst, text...)
}
