// Package dot writes Graphviz's language.
package dot

import (
	"bytes"
	"slices"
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

// DOT is written by hand because gonum's encoder holds the whole file in memory,
// and takes seconds for a million edges.

// Format writes DOT.
var Format = &fit.Format{Write: writeDOT, Fit: fitDOT}

// dotMarker is the graph attribute that tells package importers which attributes
// are there only for Graphviz, whether backslashes are doubled, and whether the
// file has data that was kept from acting on Graphviz.
const dotMarker = vocab.Marker

func fitDOT(f *fit.Fitting) {
	f.Text(fit.AnyText, hasBalancedBrackets)
	f.Finite()
}

// dotWriter gathers how a graph is said in DOT before anything is written.
type dotWriter struct {
	*emit.Stream
	dotQuoter
	inert      bool // some text was kept from acting on Graphviz
	labelsName bool // some node needs a label to be drawn with its own name
	place      layout.Given
	drawing    []string     // names of the attributes added for Graphviz's sake
	graph      []string     // those of the graph, as name=value
	node       []string     // the defaults for nodes, likewise
	own        []emit.Field // what each node says for itself, each starting with ", "
}

func writeDOT(s *emit.Stream) {
	d := &dotWriter{Stream: s, place: layout.Of(s.Table)}
	d.inspectTexts()
	names := d.spellNames()
	// Nodes of a laid-out graph bear no text, unless the data has labels.
	d.labelsName = d.labelsName && (!d.place.Usable || !d.isFree("layout", "label"))
	if d.labelsName {
		d.drawing, d.inert = append(d.drawing, "label"), d.inert || !s.FromDOT
	}
	d.addColumns()
	laidOut := d.place.Usable && d.draws("layout")
	if laidOut {
		d.addLayout()
	}
	if !s.Lacks(graph.AttrColor) && d.draws("style") {
		d.node = append(d.node, "style=filled")
	}

	if d.isDigraph() {
		s.Print("di")
	}
	s.Print("graph {\n")
	d.statement("graph", slices.Concat(d.marker(), d.graphAttrs(), d.graph))
	d.statement("node", d.node)
	d.writeNodes(names)
	if laidOut && s.Plan.IsBare() && !s.Lacks(graph.AttrRole) {
		d.writeSketchedEdges(names)
	} else {
		d.writeEdges(names, laidOut)
	}
	s.Print("}\n")
}

var dotEdge = emit.Line{Before: "\t", Between: " -- ", After: ";\n"}

func (d *dotWriter) isDigraph() bool {
	return d.Plan.Schema.Directed > 0 || d.Plan.Schema.Default == graph.Directed
}

func (d *dotWriter) writeNodes(names *emit.Spelling) {
	attrs, labels := d.FieldSet(d.own), d.Table.Column("label")
	d.EachNode(func(w *emit.Stream, v graph.Node) {
		w.Buf = names.Append(append(w.Buf, '\t'), v)
		list := len(w.Buf)
		if d.labelsName && labels.Get(v).Kind() == graph.None {
			w.Buf = d.appendNameLabel(w.Buf, chars.AsString(w.NameOf(v)))
		}
		w.Fields(attrs, v)
		endDOTStatement(w, list)
	})
}

// endDOTStatement puts brackets round the attributes from the given place of the
// buffer on, each of which starts with ", ".
func endDOTStatement(s *emit.Stream, list int) {
	if len(s.Buf) > list {
		copy(s.Buf[list:], " [")
		s.Print("]")
	}
	s.Print(";\n")
}

// writeEdges writes the edges as they were read. In a digraph an undirected one has dir=none.
func (d *dotWriter) writeEdges(names *emit.Spelling, laidOut bool) {
	p, digraph, between := d.Plan, d.isDigraph(), dotEdge.Between
	if digraph {
		between = " -> "
	}
	reserved := []string{"id"}
	if !d.FromDOT && p.Schema.Parallel+p.Schema.SelfLoops > 0 {
		reserved = append(reserved, "key") // Graphviz merges the edges that share their ends and a key
	}
	var defaults []string
	fields := d.EdgeFields(func(a *job.Attr) emit.EdgeField {
		// Package importers takes these for the sketch of a laid-out graph.
		attr := d.attr(a.Name, laidOut && vocab.IsOneOf(a.Name, "style", "color"), reserved...)
		attr.isDirection = digraph && a.Name == "dir"
		if attr.isDirection && p.Schema.Directed < p.Schema.Edges {
			attr = d.attr(a.Name, false, a.Name)
		}
		if a.HasDefault() {
			defaults = append(defaults, string(attr.append(nil, a.Default)[len(", "):]))
		}
		if attr.isPlain() {
			return emit.EdgeField{Before: attr.key, Spell: d.value, Copies: emit.LacksExponent}
		}
		return emit.EdgeField{Spell: attr.append}
	})
	d.statement("edge", defaults)
	d.EachEdge(names, func(w *emit.Stream, e *emit.Edge) {
		w.Pair(dotEdge.Before, e, between)
		list := len(w.Buf)
		if e.ID != "" {
			w.Buf = d.quote(append(w.Buf, ", id="...), e.ID)
		}
		if digraph && !e.Directed {
			w.Print(", dir=none")
		}
		w.Values(fields, e.Own())
		endDOTStatement(w, list)
	})
}

func (d *dotWriter) statement(keyword string, attrs []string) {
	if len(attrs) > 0 {
		d.Printf("\t%s [%s];\n", keyword, strings.Join(attrs, ", "))
	}
}

// isFree reports whether the user's data has none of the attribute names.
func (d *dotWriter) isFree(names ...string) bool {
	return d.Lacks(names...) && !slices.ContainsFunc(names, func(name string) bool { return d.Table.Attr(name).Kind() != graph.None })
}

// draws claims attribute names for drawing, unless the user's data has any of them.
func (d *dotWriter) draws(names ...string) bool {
	if !d.isFree(names...) {
		return false
	}
	d.drawing = append(d.drawing, names...)
	return true
}

func (d *dotWriter) marker() []string {
	var words []string
	if d.escaped {
		words = append(words, "escaped")
	}
	if d.inert {
		words = append(words, "inert")
	}
	if len(d.drawing) > 0 {
		words = append(append(words, "drawing:"), d.drawing...)
	}
	if len(words) == 0 {
		return nil
	}
	return []string{dotMarker + `="` + strings.Join(words, " ") + `"`}
}

func (d *dotWriter) graphAttrs() (attrs []string) {
	for _, attr := range d.Table.Attrs() {
		text := d.attr(attr.Name, slices.Contains(d.drawing, attr.Name), "charset").append(nil, attr.Value)
		attrs = append(attrs, string(text[len(", "):]))
	}
	return attrs
}

// attrPin is true for a node whose pos ends in "!".
const attrPin = "pin"

func (d *dotWriter) addColumns() {
	x, y, placed := d.place.X, d.place.Y, d.place.Paired
	var pinned *graph.Column
	for _, c := range d.Columns() {
		if placed && c.Name() == attrPin {
			pinned, c = splitPins(c, x)
		}
		attr := d.attr(c.Name(), slices.Contains(d.drawing, c.Name()), "fillcolor", "pos")
		switch {
		case c.Name() == graph.AttrColor:
			d.addColor()
		case placed && (c == x || c == y):
		case attr.isPlain():
			d.own = append(d.own, emit.NewField(c, attr.key, d.value, ""))
		default:
			d.own = append(d.own, emit.Field{Column: c, Spell: attr.append})
		}
	}
	if !placed {
		return
	}
	d.own = append(d.own, emit.NewField(x, `, pos="`, appendCoordinate, ","))
	if pinned == nil {
		d.own = append(d.own, emit.NewField(y, "", appendCoordinate, `"`))
		return
	}
	nothing := func(dst []byte, _ graph.Value) []byte { return dst }
	d.own = append(d.own, emit.NewField(y, "", appendCoordinate, ""), emit.NewField(pinned, "!", nothing, ""), emit.NewField(y, `"`, nothing, ""))
}

// splitPins parts the pins that a position can carry from the other values of that attribute.
func splitPins(pins, x *graph.Column) (pinned, others *graph.Column) {
	pinned, others = graph.NewColumn(attrPin), graph.NewColumn(attrPin)
	for v, value := range pins.All() {
		if value.Bool() && x.Get(v).Kind() != graph.None {
			pinned.Set(v, value)
		} else {
			others.Set(v, value)
		}
	}
	return pinned, others
}

func appendCoordinate(dst []byte, value graph.Value) []byte {
	return bytes.TrimSuffix(chars.AppendValue(dst, value), []byte(".0"))
}

// addColor writes the process colour as fillcolor, since color is the outline.
// One that Graphviz would not know gets a stand-in, and is kept beside that.
func (d *dotWriter) addColor() {
	// Nodes of a laid-out graph bear no text.
	labelled := !d.place.Usable && d.draws("fontcolor")
	d.own = append(d.own, emit.ColorField(d.Table, func(dst []byte, color graph.Value, fill paint.Paint) []byte {
		dst = d.quote(append(dst, ", fillcolor="...), fill.Graphviz)
		if color != graph.StringValue(fill.Graphviz) {
			dst = d.value(append(dst, ", "+vocab.EscapePrefix+graph.AttrColor+"="...), color)
		}
		if labelled && fill.Dark() {
			dst = append(dst, ", fontcolor=white"...)
		}
		return dst
	}))
}
