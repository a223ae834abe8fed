package view

import (
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// The memory for a node and for an edge of a figure.
const (
	figureNodeBytes = 240
	figureEdgeBytes = 48
)

// drawNodes returns the nodes view for DOT and TikZ.
func drawNodes(ctx context.Context, s *scene, most limits) (*figure, error) {
	d, err := newDrawing(ctx, s, most, false)
	if err != nil {
		return nil, err
	}
	if err := d.memory.Charge(figureNodeBytes*int64(d.nodes) + figureEdgeBytes*d.edges); err != nil {
		return nil, err
	}
	if err := d.place(ctx); err != nil {
		return nil, err
	}
	at := func(v graph.Node) layout.Point { return d.At(v).Times(d.zoom()) }
	diameter := 2 * layout.Radius * d.zoom()

	f := newFigure(joinWords("\n", s.title(), d.facts()), 0.5)
	f.remarks = d.marks("", "")
	f.placed, f.edgesBelow, f.captions = true, true, d.captions(at)
	f.nodes, f.edges = make([]node, 0, d.nodes), make([]edge, 0, d.edges)
	f.nodeAttrs = f.nodeAttrs.with("shape", "circle", "fixedsize", "shape", "width", inches(diameter), "height", inches(diameter), "fontsize", "10", "label", `""`)
	f.edgeAttrs = f.edgeAttrs.with("fontname", font, "fontsize", "9", "fontcolor", muted)
	vertex, nodes := &style{name: "vertex"}, slices.Collect(d.shown)
	for _, v := range nodes {
		n := node{styles: []*style{vertex}, at: at(v)}
		if shape := shapeStyles[roles.Shape(s.role.Get(v).String())]; shape != nil {
			n.styles = append(n.styles, shape)
		}
		n.styles = s.look(v, n.styles...)
		if name := caption.Shorten(s.g.Table().Name(v)); d.named() {
			n.label = text{plain: name, beside: utf8.RuneCountInString(name) > maxInside}
		} else {
			n.tooltip = name
		}
		f.add(n)
	}

	// Without names, a figure shrinks to the width of a page while its nodes stay visible.
	const pageWidth, leastScale = 420, 0.15
	if !d.named() {
		f.tikzScale = min(f.tikzScale, max(leastScale, pageWidth/(1+f.box().Width())))
	}
	f.tikzScale = f.fittedScale()
	f.graphAttrs = f.graphAttrs.with("fontsize", number(max(14, f.box().Width()/70)))
	vertex.tikz = fmt.Sprintf(`circle, draw, minimum size=%spt, inner sep=0pt, line width=%spt, font=\tiny`,
		decimal(diameter*f.tikzScale), decimal(0.8*f.tikzScale))

	looks := edgeLooks(d.opacity(), f.tikzScale)
	return f, d.eachLink(ctx, func(l link) error {
		e := edge{from: placeIn(nodes, l.u), to: placeIn(nodes, l.v), styles: looks[edgeLook{l.red, s.fixed[l.u] || s.fixed[l.v]}]}
		weight := d.weights[graph.Edge{U: l.u, V: l.v}]
		extra := edgeExtra{label: weight.text, labelAt: weight.at.Times(d.zoom())}
		if d.Lattice.Wraps(l.u, l.v) {
			extra.stubs = stubLength * d.zoom()
		}
		if extra.label != "" || extra.stubs > 0 {
			e.extra = new(extra)
		}
		f.edges = append(f.edges, e)
		return nil
	})
}

// edgeLook is all that the style of an edge depends on.
type edgeLook struct{ red, toFixed bool }

func edgeLooks(opacity, tikzScale float64) map[edgeLook][]*style {
	look := func(name, color, hex string, width, opacity float64) []*style {
		return []*style{{
			name: name, tikz: fmt.Sprintf("draw=%s, line width=%spt, opacity=%s", color, decimal(width*tikzScale), decimal(opacity)),
			dot: dotAttrs("color", fmt.Sprintf("%s%02x", hex, int(255*opacity)), "penwidth", decimal(width)),
		}}
	}
	return map[edgeLook][]*style{
		{}:                         look("plain edge", "muted", muted, 1, opacity),
		{toFixed: true}:            look("edge to fixed", "muted", muted, 1, poolOpacity*opacity),
		{red: true}:                look("marked edge", "conflict", conflict, redWidth, opacity),
		{red: true, toFixed: true}: look("marked edge to fixed", "conflict", conflict, redWidth, poolOpacity*opacity),
	}
}
