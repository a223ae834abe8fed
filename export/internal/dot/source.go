package dot

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// A reader of DOT makes a node's colour, position and size out of Graphviz's
// attributes. This file goes the way back, for a graph that came from DOT.

// source is what a graph's document tells the writer.
type source struct {
	*graph.Document // empty if there is none
	marks           vocab.DOTMarks
}

func sourceOf(j *job.Job) source {
	s := source{Document: j.Table.Document()}
	if s.Document == nil {
		s.Document = &graph.Document{}
	}
	if s.has(vocab.DOTMarker) {
		s.marks = vocab.ParseDOTMarks(j.Table.Attr(vocab.DOTMarker).String())
	}
	return s
}

// isDOT reports whether the graph was read from DOT.
func (s source) isDOT() bool { return s.Format == formats.DOT }

// isVerbatim reports whether the graph has all attributes as a DOT file wrote them.
func (s source) isVerbatim() bool { return s.isDOT() && s.Whole }

// has reports whether the DOT file had the attribute that goes by the given name.
func (s source) has(name string) bool {
	_, declared := s.OwnAttr(name)
	return declared && s.isDOT()
}

// hasOwnLook reports whether the graph is to be drawn as its file says, and not as
// mpgraph draws a laid-out graph.
func (s source) hasOwnLook() bool { return s.Whole || s.isDOT() && !s.has(vocab.DOTLayout) }

// hasSplitPos reports whether x and y, if the graph has them, stand for pos.
func (s source) hasSplitPos() bool {
	pos, _ := s.OwnAttr(vocab.DOTPos)
	return !s.isDOT() || pos.Restated && !s.Whole
}

// dropRestated takes out of a verbatim graph what the reader has made of Graphviz's
// attributes. A column that was changed since stays, and new colours replace the old.
func dropRestated(t *graph.Table) {
	text := func(name string, v graph.Node) string { return t.Column(name).Get(v).String() }
	// withScheme spells a colour as the reader does.
	withScheme := func(name string, v graph.Node) string {
		color, scheme := text(name, v), text("colorscheme", v)
		if _, err := strconv.Atoi(color); err == nil && scheme != "" {
			return "/" + scheme + "/" + color
		}
		return color
	}
	dropIf := func(name string, restates func(graph.Node, graph.Value) bool) bool {
		for v, value := range t.Column(name).All() {
			if !restates(v, value) {
				return false
			}
		}
		t.RemoveColumn(name)
		return true
	}
	isCoordinate := func(i int) func(graph.Node, graph.Value) bool {
		return func(v graph.Node, value graph.Value) bool {
			pair := strings.Split(strings.TrimSuffix(text(vocab.DOTPos, v), "!"), ",")
			if len(pair) != 2 {
				return false
			}
			x, err := strconv.ParseFloat(strings.TrimSpace(pair[i]), 64)
			return err == nil && value == graph.FloatValue(x)
		}
	}
	if t.Column("pos").Count() == 0 || !dropIf("pos", func(v graph.Node, pos graph.Value) bool { return pos.String() == text(vocab.DOTPos, v) }) {
		dropIf(graph.AttrX, isCoordinate(0))
		dropIf(graph.AttrY, isCoordinate(1))
	}
	if _, isWritten := t.Document().OwnAttr(vocab.DOTPin); !isWritten {
		dropIf(attrPin, func(v graph.Node, pin graph.Value) bool {
			return pin.Bool() && strings.HasSuffix(text(vocab.DOTPos, v), "!")
		})
	}
	dropIf(graph.AttrSize, func(v graph.Node, value graph.Value) bool {
		size, ok := vocab.SizeOfDOTWidth(text("width", v))
		return ok && value == graph.FloatValue(size)
	})
	sameColors := dropIf(graph.AttrColor, func(v graph.Node, color graph.Value) bool {
		return spellsAlike(color.String(), cmp.Or(text(vocab.DOTColor, v), withScheme(vocab.DOTFill, v), withScheme(vocab.DOTOutline, v)))
	})
	if sameColors {
		dropIf(attrOutline, func(v graph.Node, color graph.Value) bool { return color.String() == withScheme(vocab.DOTOutline, v) })
		return
	}
	for _, name := range []string{vocab.DOTColor, vocab.DOTFill, vocab.DOTOutline, vocab.DOTPrefix + "fontcolor"} {
		t.RemoveColumn(name)
	}
}

// spellsAlike reports whether two texts are one value. A column of numbers may have
// made 1.0 of 1.
func spellsAlike(a, b string) bool { return strings.TrimSuffix(a, ".0") == strings.TrimSuffix(b, ".0") }

// hasOwnFills reports whether the colours are the fillcolor of a DOT file, which has
// said for itself whether the nodes are filled, and in which colour their text is.
func (s source) hasOwnFills() bool {
	return !s.Whole && s.has(vocab.DOTFill) && !s.has(vocab.DOTOutline)
}

// countRestyled counts what Graphviz will draw otherwise of a DOT file that was not kept
// whole. The graph has one colour for each node, and the writer fills the node with that.
func countRestyled(f *fit.Fitting, from source) {
	if from.isDOT() && strings.Contains(f.Table.Attr(graph.AttrLabel).String(), `\G`) { // which stands for the name
		f.Losses.AddNamed(formats.LostExtras, 1, `\G`)
	}
	var box paint.Box
	needsStandIn := func(color string) bool { return box.Of(color).Graphviz != color }
	switch {
	case from.has(vocab.DOTOutline):
		f.Losses.AddNamed(formats.LostExtras, 1, "color")
	case from.has(vocab.DOTFill) && slices.ContainsFunc(graph.Palette(f.Table.Column(graph.AttrColor)), needsStandIn):
		f.Losses.AddNamed(formats.LostExtras, 1, "fillcolor")
	}
}
