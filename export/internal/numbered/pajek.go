// Package numbered writes the formats whose edges join numbered nodes: Pajek, Matrix Market, METIS and DIMACS.
package numbered

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Pajek writes Pajek's networks.
var Pajek = &fit.Format{Write: writePajek, Fit: fitPajek, KeepsColumns: pajekColumns, KeepsEdgeAttr: isPajekParameter}

func fitPajek(f *fit.Fitting) { f.PlainText(fit.AnyText) }

// pajekColumns keeps the colours if Pajek can spell them all, and the positions
// where they are written.
func pajekColumns(j *job.Job) []string {
	var keep []string
	if j.For == job.NetworkX && layout.Of(j.Table).Paired && j.Table.Column(graph.AttrX).Count() == j.Table.Len() {
		keep = []string{graph.AttrX, graph.AttrY}
	}
	for _, color := range j.Table.Column(graph.AttrColor).All() {
		if color.Kind() != graph.String || !isPajekColor(color.String()) {
			return keep
		}
	}
	return append(keep, graph.AttrColor)
}

// pajekParameters are Pajek's letters for the edge attributes that it knows.
var pajekParameters = map[string]string{"label": "l", graph.AttrColor: "c", "width": "w"}

// isPajekParameter reports whether an edge attribute can be written. NetworkX finds
// parameters only after a weight, so every edge must have one.
func isPajekParameter(j *job.Job, attr int) bool {
	p, a := j.Plan, &j.Plan.Attrs[attr]
	if !p.Weighted() || !p.IsComplete(p.Weight) {
		return false
	}
	switch a.Name {
	case "label":
		return a.Kind == graph.String
	case "width":
		return a.IsNumeric() && a.IsFinite()
	case graph.AttrColor:
		return a.Kind == graph.String && !j.AnyEdgeValue(attr, func(color graph.Value) bool { return !isPajekColor(color.String()) })
	}
	return false
}

func isPajekColor(color string) bool {
	if digits, ok := strings.CutPrefix(color, "#"); ok {
		return chars.IsIdentifier("x" + digits)
	}
	return chars.IsIdentifier(color)
}

// writePajek lists every vertex and leaves out the *network line, as igraph and
// NetworkX each fail otherwise.
func writePajek(s *emit.Stream) {
	// NetworkX reads parameters only after two coordinates and a shape. The comment
	// tells package importers which of those are no data.
	var place []emit.Field
	filler := ""
	switch {
	case !s.Lacks(graph.AttrX):
		s.Print("% mpgraph drawing: shape\n")
		place = []emit.Field{emit.NewField(s.Table.Column(graph.AttrX), " ", chars.AppendValue, ""), emit.NewField(s.Table.Column(graph.AttrY), " ", chars.AppendValue, "")}
		filler = " ellipse"
	case s.For == job.NetworkX && !s.Lacks(graph.AttrColor):
		s.Print("% mpgraph drawing: x y shape\n")
		filler = " 0.0 0.0 ellipse"
	}
	s.Printf("*Vertices %d\n", s.Graph.Order())
	ids := s.Number(1)
	color := emit.NewField(s.Table.Column(graph.AttrColor), " ic ", chars.AppendValue, "")
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		w.Buf = appendPajekLabel(append(ids.Append(w.Buf, v), ' '), chars.AsString(w.NameOf(v)))
		for i := range place {
			w.Buf = place[i].Append(w.Buf, v)
		}
		w.Print(filler)
		w.Buf = append(color.Append(w.Buf, v), '\n')
	})
	if s.Plan.Directed || s.Plan.Mixed {
		writePajekSection(s, ids, "*Arcs", true)
	}
	if !s.Plan.Directed || s.Plan.Mixed {
		writePajekSection(s, ids, "*Edges", false)
	}
}

// writePajekSection writes the edges of one direction.
func writePajekSection(s *emit.Stream, ids *emit.Spelling, title string, directed bool) {
	s.Print(title + "\n")
	fields := s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		switch letter := pajekParameters[a.Name]; letter {
		case "":
			return emit.EdgeField{}
		case "l":
			return emit.EdgeField{Before: " l ", Spell: func(dst []byte, label graph.Value) []byte { return appendPajekLabel(dst, label.String()) }}
		default:
			return emit.EdgeField{Before: " " + letter + " ", Spell: chars.AppendValue}
		}
	})
	hasParameters := slices.ContainsFunc(fields, func(f emit.EdgeField) bool { return f.Spell != nil })
	s.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
		if e.Directed != directed {
			w.Done-- // the other section counts it
			return
		}
		w.Pair("", e, " ")
		w.Weight(e, "")
		if hasParameters {
			w.Values(fields, e.All())
		}
		w.Print("\n")
	})
}

// appendPajekLabel uses character references as Pajek does. Backslashes get them
// too, since NetworkX takes those for escapes.
func appendPajekLabel(dst []byte, name string) []byte {
	dst = append(dst, '"')
	for i, r := range name {
		if r < ' ' || r == '"' || r == '\\' || strings.HasPrefix(name[i:], "&#") {
			dst = chars.AppendCharReference(dst, r)
		} else {
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
