package view

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/raster"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

const (
	pixelsPerPoint = 2
	// maxInk is the length of all edges together, in pixels, above which a sample of
	// them is drawn. It covers the largest bitmap three times.
	maxInk = 50e6
	// The nodes of a large graph have a radius between these, in pixels.
	leastRadius, dotRadius = 1, 4
	nameSize               = 10 // points
)

// rasterShapes are the shapes of roles.Shape.
var rasterShapes = map[string]raster.Shape{
	"circle": raster.Circle, "square": raster.Polygon(4, 45, 1.25), "diamond": raster.Polygon(4, 0, 1.2),
	"invtriangle": raster.Polygon(3, 90, 1.25), "pentagon": raster.Polygon(5, -90, 1.1), "hexagon": raster.Polygon(6, 0, 1.1),
}

// bitmap paints a drawing with a shape for each node and a line for each edge.
type bitmap struct {
	*drawing
	raster.Canvas
	radius float64      // of a node, in pixels
	scale  float64      // in pixels for a point of the positions
	corner layout.Point // the pixel of the positions' origin
	names  raster.Font
	beside map[graph.Node]layout.Box // where the names stand that are too long for their nodes
}

func paintNodes(ctx context.Context, d *drawing) (image.Image, error) {
	if err := d.place(ctx); err != nil {
		return nil, err
	}
	b, sheet := &bitmap{drawing: d}, d.captions(d.At)
	if err := b.placeNames(ctx); err != nil {
		return nil, err
	}
	page := b.page(sheet)
	const roomForHeading = maxPixels / 14
	b.scale = min(pixelsPerPoint*d.zoom(), maxPixels/page.Width(), (maxPixels-roomForHeading)/page.Height())
	width, height := b.scale*page.Width(), b.scale*page.Height()
	b.radius = max(leastRadius, layout.Radius*b.scale)
	if d.parts == nil {
		// Shrinking need not make dots of nodes that have room. Those of gadgets have none.
		b.radius = max(b.radius, min(dotRadius, math.Sqrt(width*height/float64(1+d.nodes))/4))
	}

	edges, note, err := b.chooseEdges(ctx)
	if err != nil {
		return nil, err
	}
	h, err := newHeading(d.title(), d.facts()+note, max(width, height))
	if err != nil {
		return nil, err
	}
	size := image.Pt(max(int(width), h.width()), int(height)+h.height())
	if err := d.memory.Charge(4*int64(size.X*size.Y) + encoderBytes); err != nil {
		return nil, err
	}
	b.Canvas = raster.NewCanvas(size.X, size.Y)
	b.corner = layout.Point{X: (float64(size.X)-width)/2 - b.scale*page.Min.X, Y: float64(h.height()) + b.scale*page.Max.Y}
	if b.names, err = raster.NewFont(nameSize * b.scale / namedZoom); err != nil {
		return nil, err
	}

	h.draw(b.Canvas)
	if err := edges(); err != nil {
		return nil, err
	}
	if err := b.drawNodes(ctx); err != nil {
		return nil, err
	}
	return b.RGBA, b.drawCaptions(sheet)
}

// placeNames finds room for the long names of a small graph.
func (b *bitmap) placeNames(ctx context.Context) error {
	if !b.named() {
		return nil
	}
	const lineBytes, large = 80, 100 // a large font measures more exactly
	ruler, err := raster.NewFont(large)
	if err := cmp.Or(err, b.memory.Charge(lineBytes*b.edges)); err != nil {
		return err
	}
	var l labeler
	discOf := func(v graph.Node) disc { return disc{b.drawing.At(v), 1.25 * layout.Radius} }
	for v := range b.shown {
		l.nodes = append(l.nodes, discOf(v))
	}
	err = b.eachLink(ctx, func(e link) error {
		l.lines = append(l.lines, [2]layout.Point{b.drawing.At(e.u), b.drawing.At(e.v)})
		return nil
	})
	b.beside = map[graph.Node]layout.Box{}
	for v := range b.shown {
		if name := b.name(v); utf8.RuneCountInString(name) > maxInside {
			_, b.beside[v] = l.place(discOf(v), layout.Point{X: ruler.Width(name) / large, Y: 1}.Times(nameSize/namedZoom/2))
		}
	}
	return err
}

// page returns the box that holds all that is drawn below the heading.
func (b *bitmap) page(sheet *caption.Sheet) layout.Box {
	page := layout.NoBox
	for v := range b.shown {
		page.Add(b.drawing.At(v))
	}
	for _, box := range b.beside {
		page.Join(box)
	}
	if b.nodes == 0 {
		page = layout.Box{}
	}
	if sheet != nil {
		page.Join(sheet.Box)
	}
	return page.Grown(stubLength + layout.Radius/2 + max(page.Width(), page.Height())/100)
}

func (b *bitmap) name(v graph.Node) string { return caption.Shorten(b.g.Table().Name(v)) }

func (b *bitmap) pixel(p layout.Point) layout.Point {
	return layout.Point{X: b.corner.X + b.scale*p.X, Y: b.corner.Y - b.scale*p.Y}
}

func (b *bitmap) pixelOf(v graph.Node) layout.Point { return b.pixel(b.drawing.At(v)) }

// lineWidth is that of an edge and of the outline of a node, in pixels.
func (b *bitmap) lineWidth() float64 { return max(0.6, b.scale/b.zoom()) }

// chooseEdges returns a function that draws the edges, and words for the heading if
// it leaves some out: a large construction gets the edges that show its structure,
// and any other graph with too many a random sample.
func (b *bitmap) chooseEdges(ctx context.Context) (draw func() error, note string, err error) {
	if b.sketched() {
		if err := b.memory.Charge(roles.SketchBytes(b.g)); err != nil {
			return nil, "", err
		}
		return func() error { return b.drawSketch(ctx) }, "; most edges are left out", nil
	}
	var length float64
	err = b.eachLink(ctx, func(l link) error {
		p, q := b.pixelOf(l.u), b.pixelOf(l.v)
		length += max(math.Abs(p.X-q.X), math.Abs(p.Y-q.Y))
		return nil
	})
	every := 1 + uint64(length/maxInk)
	if every > 1 {
		note = fmt.Sprintf("; 1 edge in %d is drawn", every)
	}
	// Long edges that cross everywhere are faint enough to leave the picture light.
	opacity := min(b.opacity(), max(0.03, maxPixels*maxPixels/2/(1+length/float64(every))))
	return func() error { return b.drawEdges(ctx, every, opacity) }, note, err
}

func (b *bitmap) drawEdges(ctx context.Context, every uint64, opacity float64) error {
	inks := map[edgeLook]color.NRGBA{
		{}: inkOf(muted, opacity), {toFixed: true}: inkOf(muted, poolOpacity*opacity),
		{red: true}: inkOf(conflict, opacity), {red: true, toFixed: true}: inkOf(conflict, poolOpacity*opacity),
	}
	random := rand.NewPCG(1, 2)
	var labels []weightLabel
	err := b.eachLink(ctx, func(l link) error {
		if every > 1 && random.Uint64()%every != 0 {
			return nil
		}
		p, q, width := b.pixelOf(l.u), b.pixelOf(l.v), b.lineWidth()
		if l.red {
			width *= redWidth
		}
		stroke := inks[edgeLook{l.red, b.fixed[l.u] || b.fixed[l.v]}]
		if b.Lattice.Wraps(l.u, l.v) {
			b.Line(p, p.Towards(q, -stubLength*b.scale), width, stroke)
			b.Line(q, q.Towards(p, -stubLength*b.scale), width, stroke)
		} else {
			b.Line(p, q, width, stroke)
		}
		if label, ok := b.weights[graph.Edge{U: l.u, V: l.v}]; ok {
			labels = append(labels, label)
		}
		return nil
	})
	for _, label := range labels {
		b.writeOnPatch(b.pixel(label.at), label.text, muted)
	}
	return err
}

// writeOnPatch writes a line on a white patch, through which edges show only faintly.
func (b *bitmap) writeOnPatch(middle layout.Point, words, hex string) {
	half := (b.names.Width(words) + b.names.Size/4) / 2
	b.Line(layout.Point{X: middle.X - half, Y: middle.Y}, layout.Point{X: middle.X + half, Y: middle.Y}, b.names.Size, inkOf(white, 0.9))
	b.CenteredText(middle, words, b.names, inkOf(hex, 1))
}

// drawSketch draws the edges that the whole picture of a construction shows.
func (b *bitmap) drawSketch(ctx context.Context) error {
	sketch, err := roles.NewSketch(ctx, b.g)
	if err != nil {
		return err
	}
	inks := [roles.Strokes]color.NRGBA{roles.Pool: inkOf(ink, 0.1), roles.Bundle: inkOf(bundle, 0.25), roles.Fan: inkOf(ink, 0.2), roles.Wire: inkOf(ink, 0.8)}
	for stroke, edges := range sketch {
		for _, e := range edges {
			if !b.partOf(e.U).in || !b.partOf(e.V).in {
				continue
			}
			look := inks[stroke]
			if roles.Stroke(stroke) == roles.Wire && b.isRed(b.color.Get(e.U), b.color.Get(e.V), 1) {
				look = inkOf(conflict, 0.8)
			}
			b.Line(b.pixelOf(e.U), b.pixelOf(e.V), b.lineWidth(), look)
		}
	}
	return ctx.Err()
}

func (b *bitmap) drawNodes(ctx context.Context) error {
	radius := b.radius
	plain := raster.Mark{Radius: radius, Outline: inkOf(ink, 1), OutlineWidth: min(b.lineWidth(), radius/4)}
	marked := raster.Mark{Radius: radius, Outline: inkOf(accent, 1), OutlineWidth: max(radius/4, min(2*b.lineWidth(), radius))}
	var last graph.Value
	fill := b.paintOf("")
	for v := range b.shown {
		if v%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if value := b.color.Get(v); value != last {
			last, fill = value, b.paintOf(value.String())
		}
		mark, at := plain, b.pixelOf(v)
		if b.switchable[v] {
			mark = marked
		}
		mark.Shape, mark.Fill = rasterShapes[roles.Shape(b.role.Get(v).String())], opaque(fill)
		b.Mark(at, mark)
	}
	if b.named() {
		b.drawNames()
	}
	return nil
}

func (b *bitmap) drawNames() {
	for v := range b.shown {
		box, beside := b.beside[v]
		switch {
		case beside:
			b.writeOnPatch(b.pixel(box.Middle()), b.name(v), ink)
		case b.paintOf(b.color.Get(v).String()).Dark():
			b.CenteredText(b.pixelOf(v), b.name(v), b.names, inkOf(white, 1))
		default:
			b.CenteredText(b.pixelOf(v), b.name(v), b.names, inkOf(ink, 1))
		}
	}
}

func (b *bitmap) drawCaptions(sheet *caption.Sheet) error {
	if sheet == nil {
		return nil
	}
	letters, err := raster.NewFont(sheet.Size * b.scale)
	if err != nil {
		return err
	}
	for _, c := range sheet.Captions {
		for i, p := range c.Bracket[1:] {
			b.Line(b.pixel(c.Bracket[i]), b.pixel(p), letters.Size/16, inkOf(cmp.Or(c.Color, caption.BracketColor), 1))
		}
		if c.Left {
			b.Text(b.pixel(c.At), c.Text, letters, inkOf(caption.TextColor, 1))
		} else {
			b.CenteredText(b.pixel(c.At), c.Text, letters, inkOf(caption.TextColor, 1))
		}
	}
	return nil
}
