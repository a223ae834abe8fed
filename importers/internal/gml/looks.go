package gml

import (
	"bytes"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// groups finds yEd's groups: a node lies in the one whose id is its gid, if that has isGroup.
func (g *parser) groups() {
	isGroup, parents := g.FindColumn("isGroup"), g.FindColumn("gid")
	if isGroup.Count() == 0 {
		return
	}
	for v := range graph.Node(g.Table.Len()) {
		if id := parents.Get(v); id.Kind() != graph.None {
			if parent, ok := g.Table.Lookup(id.String()); ok && isGroup.Get(parent).Int() == 1 {
				g.Nest(v, parent)
				if g.keep.Keeps {
					parents.Set(v, graph.Value{})
				}
			}
		}
	}
	for v := range graph.Node(g.Table.Len()) {
		if g.keep.Keeps && isGroup.Get(v).Int() == 1 {
			g.Compound(v)
			isGroup.Set(v, graph.Value{})
		}
	}
}

// skipGroupTitle leaves to the markup the text that yEd shows on the group being read,
// if that is only its label again.
func (g *parser) skipGroupTitle() {
	if !g.keep.Keeps {
		return
	}
	p, titles := &g.pending, g.FindColumn("LabelGraphics.text")
	_, isGroup := p.find(g.FindColumn("isGroup"))
	label, isData := p.find(g.FindColumn("label"))
	if !isData {
		label, _ = p.find(g.looks.Label)
	}
	p.attrs = slices.DeleteFunc(p.attrs, func(a pendingAttr) bool {
		restates := isGroup && a.column == titles && bytes.Equal(p.datum(a).Text, label) && a.part < len(g.markup.Parts)
		if restates {
			g.markup.Parts[a.part].Shows = nil
		}
		return restates
	})
}

// sizes makes a radius of the width of each node, for the formats that have one. The
// markup says that GML itself needs none.
func (g *parser) sizes() {
	widths := g.FindColumn("graphics.w")
	if !g.keep.Keeps || widths.Kind() != graph.Int && widths.Kind() != graph.Float || g.FindColumn("size") != nil {
		return
	}
	sizes, heights := g.Column([]byte("size")), g.FindColumn("graphics.h")
	for v, width := range widths.All() {
		size := graph.FloatValue(max(width.Float(), heights.Get(v).Float()) / 2)
		g.Set(sizes, v, size)
		g.keep.AddToNode(v, vocab.Part{Place: vocab.InContent, Shows: []vocab.Shown{{Name: "size", Value: size.String()}}})
	}
}
