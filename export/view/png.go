package view

import (
	"context"
	"image"
	"image/color"
	"image/png"
	"io"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/export/internal/raster"
)

const (
	// maxPixels is the longer side of a bitmap, but for a lattice that needs more for one pixel a node.
	maxPixels = 4032
	// encoderBytes is the memory for the font and the compressor.
	encoderBytes = 2 << 20
)

// needsSystemFonts reports whether the nodes view has names that our font cannot
// write, while Graphviz is at hand and may find a font that can.
func (s *scene) needsSystemFonts() bool {
	count, lacking := 0, false
	for v := range s.shown {
		count++
		if count > maxNamed {
			return false
		}
		lacking = lacking || !raster.CanWrite(caption.Shorten(s.g.Table().Name(v)))
	}
	_, err := findGraphviz()
	return lacking && err == nil
}

// writePNG paints the nodes view.
func writePNG(ctx context.Context, w io.Writer, s *scene) error {
	paint := paintFrame
	if s.strip != nil {
		paint = paintStrip
	}
	picture, err := paint(ctx, s)
	if err != nil {
		return err
	}
	const large = 4 << 20 // pixels, above which the usual compression takes seconds
	encoder := png.Encoder{}
	if size := picture.Bounds().Size(); size.X*size.Y > large {
		encoder.CompressionLevel = png.BestSpeed
	}
	return encoder.Encode(cancelable{ctx, w}, picture)
}

// paintFrame paints the scene in its present colours.
func paintFrame(ctx context.Context, s *scene) (image.Image, error) {
	d, err := newDrawing(ctx, s, limitsFor(inPNG), true)
	if err != nil {
		return nil, err
	}
	if d.Lattice != nil && !d.named() && d.nodes == s.g.Order() {
		return paintCells(ctx, d)
	}
	return paintNodes(ctx, d)
}

// cancelable is a writer that fails once its context has ended.
type cancelable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancelable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}

// heading is the lines at the top of a bitmap: a title, if there is one, and the facts.
type heading struct {
	title, facts         string
	titleFont, factsFont raster.Font
}

// newHeading returns a heading that can be read when a picture with this longer side fills a screen.
func newHeading(title, facts string, side float64) (h heading, err error) {
	size := max(20, min(side, maxPixels)/70)
	h = heading{title: title, facts: facts}
	if h.titleFont, err = raster.NewFont(1.25 * size); err != nil {
		return h, err
	}
	h.factsFont, err = raster.NewFont(size)
	return h, err
}

func (h heading) width() int {
	return int(max(h.titleFont.Width(h.title), h.factsFont.Width(h.facts)) + 2*h.factsFont.Size)
}

func (h heading) height() int {
	if h.title == "" {
		return int(2.4 * h.factsFont.Size)
	}
	return int(4 * h.factsFont.Size)
}

func (h heading) draw(c raster.Canvas) {
	middle, size := float64(c.Rect.Dx())/2, h.factsFont.Size
	c.CenteredText(layout.Point{X: middle, Y: 1.3 * size}, h.title, h.titleFont, inkOf(ink, 1))
	c.CenteredText(layout.Point{X: middle, Y: float64(h.height()) - 1.1*size}, h.facts, h.factsFont, inkOf(muted, 1))
}

// inkOf returns one of our colours, which has the form #rrggbb, with an opacity from 0 to 1.
func inkOf(hex string, opacity float64) color.NRGBA {
	rgb, _ := strconv.ParseUint(hex[1:], 16, 24) // our colours are constants
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: uint8(255*opacity + 0.5)}
}

func opaque(c paint.RGB) color.NRGBA { return color.NRGBA{R: c.R, G: c.G, B: c.B, A: 0xff} }
