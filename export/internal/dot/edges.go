package dot

import (
	"bytes"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

var dotEdge = emit.Line{Before: "\t", Between: " -- ", After: ";\n"}

// writeEdges writes the edges as they were read. In a digraph an undirected one has dir=none.
func (d *dotWriter) writeEdges(names *emit.Spelling) {
	digraph, between := isDigraph(d.Plan), dotEdge.Between
	if digraph {
		between = " -> "
	}
	var defaults []string
	fields := d.EdgeFields(func(a *job.Attr) emit.EdgeField {
		// Where dir=none marks undirected edges, a user's attribute dir must not act on
		// Graphviz.
		attr := d.edgeAttr(a, d.Plan.Schema.Directed < d.Plan.Schema.Edges && (!d.FromDOT || a.HasDefault()))
		if a.HasDefault() {
			defaults = append(defaults, attr.assignment(a.Default))
		}
		return attr.edgeField()
	})
	ofUndirected := d.EdgeFields(func(a *job.Attr) emit.EdgeField { return d.edgeAttr(a, true).edgeField() })
	digitKeys := d.digitKeys()
	d.statement("\tedge", defaults)
	d.EachEdge(names, func(w *emit.Stream, e *emit.Edge) {
		w.Pair(dotEdge.Before, e, between)
		list, own := len(w.Buf), fields
		if e.ID != "" {
			w.Buf = d.quote(append(w.Buf, ", id="...), e.ID)
		}
		if digraph && !e.Directed {
			w.Print(", dir=none")
			own = ofUndirected
		}
		if digitKeys == nil {
			w.Values(own, e.Own())
		} else {
			writeWithDigits(w, own, digitKeys, e.Own())
		}
		endDOTStatement(w, list)
	})
}

// edgeAttr returns the writer for an attribute of edges. If hidesDir is set, an
// attribute dir cannot clash with dir=none.
func (d *dotWriter) edgeAttr(a *job.Attr, hidesDir bool) dotAttr {
	isDirection := isDigraph(d.Plan) && a.Name == "dir"
	if isDirection && hidesDir {
		return d.attr(a.Name, false, a.Name)
	}
	reserved := []string{"id"}
	if !d.FromDOT && d.Plan.Schema.Parallel+d.Plan.Schema.SelfLoops > 0 {
		reserved = append(reserved, "key") // Graphviz merges the edges that share their ends and a key
	}
	// Package importers takes these for the sketch of a laid-out graph.
	attr := d.attr(a.Name, slices.Contains(d.drawing, "layout") && vocab.IsOneOf(a.Name, "style", "color"), reserved...)
	attr.isDirection = isDirection
	return attr
}

func (a dotAttr) edgeField() emit.EdgeField {
	if a.isPlain() {
		return emit.EdgeField{Before: a.key, Spell: a.value, Copies: emit.LacksExponent}
	}
	return emit.EdgeField{Spell: a.append}
}

// digitKeys returns the key of each attribute of real numbers that are to be spelt as
// a DOT file had them, since Graphviz draws the labels 1 and 1.0 differently. It is
// nil if there is none.
func (d *dotWriter) digitKeys() (keys []string) {
	for i := range d.Plan.Attrs {
		a := &d.Plan.Attrs[i]
		if !d.FromDOT || !a.IsUsed() || a.Kind != graph.Float || a.Mend != nil || !d.from.Whole && !vocab.IsDOTText(a.Name) {
			continue
		}
		if attr := d.edgeAttr(a, true); attr.isPlain() {
			if keys == nil {
				keys = make([]string, len(d.Plan.Attrs))
			}
			keys[i] = attr.key
		}
	}
	return keys
}

func writeWithDigits(w *emit.Stream, fields []emit.EdgeField, digitKeys []string, values []graph.Field) {
	for _, value := range values {
		if key := digitKeys[value.Attr]; key != "" && isNumeral(value.Spelling()) {
			w.Buf = append(append(w.Buf, key...), value.Spelling()...)
		} else {
			w.EdgeValue(&fields[value.Attr], value)
		}
	}
}

// isNumeral reports whether the text of a number can stand in DOT without quotes.
func isNumeral(text []byte) bool { return len(text) > 0 && len(bytes.Trim(text, "-.0123456789")) == 0 }
