// Package dot writes Graphviz's language.
package dot

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// DOT is written by hand because gonum's encoder holds the whole file in memory,
// and takes seconds for a million edges.

// Format writes DOT.
var Format = &fit.Format{Write: writeDOT, Fit: fitDOT}

func fitDOT(f *fit.Fitting) {
	from := sourceOf(f.Job)
	if from.isDOT() {
		f.FromDOT = !from.marks.Inert
	}
	if from.isVerbatim() {
		dropRestated(f.Table)
	} else {
		countRestyled(f, from)
	}
	f.Text(fit.AnyText, hasBalancedBrackets)
	f.Finite()
	if needsEscaping(from.Name) { // a reader learns of doubled backslashes only after the name
		f.Losses.Add(formats.LostValueCharacters, 1)
	}
	if from.Strict && !staysStrict(f.Plan) {
		f.Losses.Add(formats.LostStrictness, 1)
	}
}

// staysStrict reports whether Graphviz would keep all edges of a graph that is called
// strict. In a digraph, a -> b and b -> a differ even if they have dir=none.
func staysStrict(p *job.Plan) bool {
	return p.Schema.Repeats == 0 || isDigraph(p) && p.Schema.Directed < p.Schema.Edges
}

func isDigraph(p *job.Plan) bool { return p.Schema.Directed > 0 || p.Schema.Default == graph.Directed }

// dotWriter holds what is decided about a graph's DOT before anything is written.
type dotWriter struct {
	*emit.Stream
	dotQuoter
	from       source
	inert      bool // some text was kept from acting on Graphviz
	labelsName bool // some node needs a label to be drawn with its own name
	place      layout.Given
	drawing    []string     // names of the attributes added for Graphviz's sake
	graph      []string     // those of the graph, as name=value
	node       []string     // the defaults for nodes, likewise
	own        []emit.Field // what each node says for itself, each starting with ", "
}

func writeDOT(s *emit.Stream) {
	writeGraph(s)
	for _, other := range s.Others {
		s.Sub(other, writeGraph)
	}
}

func writeGraph(s *emit.Stream) {
	d := &dotWriter{Stream: s, from: sourceOf(&s.Job)}
	d.drawing, d.inert = d.from.marks.Drawing, d.from.marks.Inert
	if d.from.hasSplitPos() {
		d.place = layout.Of(s.Table)
	}
	d.inspectTexts()
	names := d.spellNames()
	mayLayOut := d.place.Usable && !d.from.hasOwnLook()
	// Nodes of a laid-out graph bear no text, unless the data has labels.
	d.labelsName = d.labelsName && !d.from.isVerbatim() && (!mayLayOut || !isFree(&s.Job, "layout", "label"))
	if d.labelsName {
		d.drawing, d.inert = append(d.drawing, "label"), d.inert || !s.FromDOT
	}
	if d.from.Whole {
		d.addSizeAndOutline()
	}
	d.addColumns()
	laidOut := mayLayOut && d.draws("layout")
	if laidOut {
		d.addLayout()
	}
	if !s.Lacks(graph.AttrColor) && !d.from.hasOwnFills() && d.draws("style") {
		d.node = append(d.node, "style=filled")
	}

	d.writeHeader()
	d.statement("\tgraph", slices.Concat(d.marker(), d.attrList(s.Table.Attrs()), d.graph))
	d.statement("\tnode", d.node)
	d.writeNodes(names)
	d.writeClusters(names)
	if laidOut && s.Plan.IsBare() && !s.Lacks(graph.AttrRole) {
		d.writeSketchedEdges(names)
	} else {
		d.writeEdges(names)
	}
	s.Print("}\n")
}

func (d *dotWriter) writeHeader() {
	if d.from.Strict && staysStrict(d.Plan) {
		d.Print("strict ")
	}
	if isDigraph(d.Plan) {
		d.Print("di")
	}
	d.Print("graph ")
	if name := d.from.Name; name != "" {
		if needsEscaping(name) {
			name = strings.ReplaceAll(name, `\`, "\ufffd")
		}
		d.Buf = append(dotQuoter{}.id(d.Buf, []byte(name)), ' ')
	}
	d.Print("{\n")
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

// statement writes a keyword with its indent and some attributes, unless there are none.
func (d *dotWriter) statement(keyword string, attrs []string) {
	if len(attrs) > 0 {
		d.Printf("%s [%s];\n", keyword, strings.Join(attrs, ", "))
	}
}

// isFree reports whether the user's data has none of the attribute names.
func isFree(j *job.Job, names ...string) bool {
	return j.Lacks(names...) && !slices.ContainsFunc(names, func(name string) bool { return j.Table.Attr(name).Kind() != graph.None })
}

// draws claims an attribute name for drawing, unless the user's data has it.
func (d *dotWriter) draws(name string) bool {
	if !isFree(&d.Job, name) {
		return false
	}
	d.claim(name)
	return true
}

func (d *dotWriter) claim(name string) {
	if !slices.Contains(d.drawing, name) {
		d.drawing = append(d.drawing, name)
	}
}

// marker returns the graph attribute that tells package importers how to read the file.
func (d *dotWriter) marker() []string {
	marks := vocab.DOTMarks{Escaped: d.escaped, Inert: d.inert, Drawing: d.drawing}.String()
	if marks == "" {
		return nil
	}
	return []string{string(dotQuoter{}.quote([]byte(vocab.Marker+"="), marks))}
}

// attrList spells the attributes of the graph or a cluster, each as name=value.
func (d *dotWriter) attrList(attrs []graph.Attr) (list []string) {
	for _, attr := range attrs {
		if attr.Name != vocab.DOTMarker || !d.from.has(attr.Name) {
			list = append(list, d.attr(attr.Name, slices.Contains(d.drawing, attr.Name), "charset").assignment(attr.Value))
		}
	}
	return list
}
