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
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Format writes GML.
var Format = &fit.Format{Write: writeGML, Fit: fitGML}

func fitGML(f *fit.Fitting) {
	markNested(f.Plan.Attrs)
	f.Keys(gmlKey)
	f.PlainText(fit.AnyText)
	f.Values(graph.Bool, formats.LostBooleans, func(v graph.Value) graph.Value { return graph.IntValue(chars.OneIf(v.Bool())) })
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

// writeGML numbers the nodes, as GML demands, and gives their names as labels.
func writeGML(s *emit.Stream) {
	s.Printf("graph [\n  directed %d\n", chars.OneIf(s.Plan.Directed))
	if s.Plan.IsMultigraph() {
		s.Print("  multigraph 1\n")
	}
	for _, attr := range s.Table.Attrs() {
		key := chars.EscapeKey(attr.Name, "directed", "multigraph", "node", "edge", "graph")
		s.Printf("  %s %s\n", key, appendGMLValue(nil, attr.Value))
	}
	var fields []emit.Field
	for _, c := range s.Columns() {
		fields = append(fields, emit.NewField(c, " "+chars.EscapeKey(c.Name(), "id", "label", "graphics")+" ", appendGMLValue, ""))
	}
	ids, attrs := s.Number(0), s.FieldSet(fields)
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		w.Buf = append(ids.Append(append(w.Buf, "  node [ id "...), v), " label "...)
		w.Buf = appendGMLString(w.Buf, chars.AsString(w.NameOf(v)))
		w.Fields(attrs, v)
		w.Print(" ]\n")
	})
	writeGMLEdges(s, ids)
	s.Print("]\n")
}

func writeGMLEdges(s *emit.Stream, ids *emit.Spelling) {
	fields := s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		key := chars.EscapeKey(a.Name, "source", "target", "id", "directed", "graphics")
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
		if e.Directed != w.Plan.Directed {
			w.Buf = strconv.AppendInt(append(w.Buf, " directed "...), chars.OneIf(e.Directed), 10)
		}
		lists.write(w, fields, e.All())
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
