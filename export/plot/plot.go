// Package plot draws the results of simulations with gonum/plot.
//
// The extension of a path picks SVG, PNG or PDF, and a file appears whole or not
// at all.
package plot

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/formats"
)

const (
	pageWidth  = 7.5 * vg.Inch
	pageHeight = 4.8 * vg.Inch
	margin     = 10 // points
	pngDPI     = 160

	// maxValue is above any count, and keeps the arithmetic of axes finite.
	maxValue = 1e30
)

var (
	ink   = color.Gray{Y: 0x22}
	muted = color.Gray{Y: 0x80}
	faint = color.Gray{Y: 0xe6}

	// hues are from Okabe and Ito's palette for readers with colour blindness.
	hues = []color.NRGBA{
		{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff},
		{0xcc, 0x79, 0xa7, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
	}
)

func hue(i int) color.NRGBA { return hues[i%len(hues)] }

// pale returns c mixed with white. Unlike transparency, that looks the same in
// all three formats.
func pale(c color.NRGBA) color.NRGBA {
	mix := func(v uint8) uint8 { return 255 - (255-v)/3 }
	return color.NRGBA{mix(c.R), mix(c.G), mix(c.B), 0xff}
}

// Check returns an error unless path ends in .svg, .png or .pdf. Call it before
// the work that is to be plotted.
func Check(path string) error {
	_, err := newCanvas(path, 1)
	return err
}

func newCanvas(path string, height vg.Length) (vg.CanvasWriterTo, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return portableSVG{vgsvg.New(pageWidth, height)}, nil
	case ".png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(pageWidth, height), vgimg.UseDPI(pngDPI))}, nil
	case ".pdf":
		return vgpdf.New(pageWidth, height), nil
	}
	return nil, fmt.Errorf("cannot plot to %s: the name must end in .svg, .png or .pdf", path)
}

// portableSVG names fonts of the same measures as Liberation Sans for the many
// machines that lack it, which would else fall back on one with serifs.
type portableSVG struct{ *vgsvg.Canvas }

func (c portableSVG) WriteTo(w io.Writer) (int64, error) {
	var svg bytes.Buffer
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	const family = `style="font-family:Liberation Sans`
	return bytes.NewReader(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif"))).WriteTo(w)
}

// save writes the panels one below the other, with their axes aligned.
func save(path string, height vg.Length, panels ...*plot.Plot) error {
	canvas, err := newCanvas(path, height)
	if err != nil {
		return err
	}
	page := draw.New(canvas)
	page.SetColor(color.White) // an SVG would else show a dark page through its margins
	page.Fill(page.Path())
	rows := make([][]*plot.Plot, len(panels))
	for i, p := range panels {
		rows[i] = []*plot.Plot{p}
	}
	tiles := draw.Tiles{Rows: len(rows), Cols: 1, PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: 2 * margin, PadY: margin}
	for i, row := range plot.Align(rows, tiles, page) {
		panels[i].Draw(row[0])
	}
	return formats.WriteFile(path, func(w io.Writer) error {
		_, err := canvas.WriteTo(w)
		return err
	})
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// wrap breaks a title after its commas into at most three lines that fit the page.
func wrap(title string) string {
	const mostLines = 3
	var lines []string
	for part := range strings.SplitAfterSeq(title, ", ") {
		if last := len(lines) - 1; last >= 0 && (last == mostLines-1 || caption.Shorten(lines[last]+part) == lines[last]+part) {
			lines[last] += part
		} else {
			lines = append(lines, part)
		}
	}
	for i, line := range lines {
		lines[i] = caption.Shorten(strings.TrimSuffix(line, " "))
	}
	return strings.Join(lines, "\n")
}

// newPanel returns an empty plot in the style that all share.
func newPanel(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = wrap(title), xLabel, yLabel
	p.Title.TextStyle.Font, p.Title.Padding = sans(13), 8
	p.Legend.TextStyle.Font, p.Legend.Padding = sans(10), 3
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Label.Padding = sans(11), 6
		axis.Tick.Label.Font, axis.Tick.Label.Color = sans(9), ink
		axis.Color, axis.Tick.Color, axis.Tick.Length = muted, muted, 4
		axis.Tick.Marker, axis.Padding = plot.TickerFunc(countTicks), 0
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = faint, faint
	p.Add(grid)
	return p
}

func line(points plotter.XYs, c color.Color, width vg.Length) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: c, Width: width}}
}
