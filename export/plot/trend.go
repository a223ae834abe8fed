package plot

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mpgraph/mpgraph/export/internal/caption"
)

// Trend shows how the means of some quantities depend on one parameter.
type Trend struct {
	Title     string
	Parameter string
	// BySize says that the parameter is a number of nodes, and makes its axis logarithmic.
	BySize bool
	Panels []Panel // one below the other
}

// Panel has the curves of one quantity.
type Panel struct {
	Quantity string
	// PowerLaw asks for a logarithmic axis, and each [Curve.Exponent]. It counts
	// only in a trend by size, and only if all means are positive.
	PowerLaw bool
	Curves   []Curve
}

// Curve is a quantity under one setting.
type Curve struct {
	Name  string
	Means []Mean
}

// Mean is a point with an error bar.
type Mean struct {
	Point
	Error   float64 // the bar reaches so far up and down
	Stopped bool    // whether some of its runs were stopped; the point is then hollow
}

// Exponent returns the slope of a straight line through points on logarithmic
// axes. It fits their larger half, on which lower terms weigh less. The result is 0
// unless there are two points, and all are positive.
func Exponent(points []Point) float64 {
	_, exponent, _ := fit(points)
	return exponent
}

// fit also returns the logarithm of the line at X = 1, and the least X that it fits.
func fit(points []Point) (offset, exponent, from float64) {
	if len(points) < 2 || slices.ContainsFunc(points, func(p Point) bool { return !(min(p.X, p.Y) > 0) }) {
		return 0, 0, 0
	}
	points = slices.SortedStableFunc(slices.Values(points), func(a, b Point) int { return cmp.Compare(a.X, b.X) })[(len(points)-1)/2:]
	if points[0].X == points[len(points)-1].X {
		return 0, 0, 0
	}
	var xs, ys []float64
	for _, p := range points {
		xs, ys = append(xs, math.Log(p.X)), append(ys, math.Log(p.Y))
	}
	offset, exponent = stat.LinearRegression(xs, ys, nil, false)
	return offset, exponent, points[0].X
}

// Exponent returns the [Exponent] of the means, or 0 if any of them has stopped runs.
func (c Curve) Exponent() float64 { return Exponent(c.finished()) }

// finished returns the means as points, and none if any has stopped runs.
func (c Curve) finished() (points []Point) {
	for _, m := range c.Means {
		if m.Stopped {
			return nil
		}
		points = append(points, m.Point)
	}
	return points
}

const (
	maxPanels   = 16
	entryHeight = 13 // of a line of the legend, in points
)

// WriteFile plots the trend.
func (t Trend) WriteFile(path string) error {
	if len(t.Panels) == 0 || len(t.Panels) > maxPanels {
		return fmt.Errorf("a plot shows 1 to %d quantities, not %d", maxPanels, len(t.Panels))
	}
	panels := make([]*plot.Plot, len(t.Panels))
	// The first panel has the legend, which may take up to a third of it.
	height := max(pageHeight/vg.Length(len(panels)), 0.6*pageHeight, 3*entryHeight*vg.Length(len(t.Panels[0].Curves)+1))
	for i, panel := range t.Panels {
		panels[i] = newPanel("", "", caption.Shorten(panel.Quantity))
		if err := panel.draw(panels[i], t.BySize, i == 0, height); err != nil {
			return err
		}
	}
	panels[0].Title.Text, panels[len(panels)-1].X.Label.Text = wrap(t.Title), t.Parameter
	return save(path, height*vg.Length(len(panels)), panels...)
}

func (panel Panel) draw(p *plot.Plot, logX, withLegend bool, height vg.Length) error {
	var all []Mean
	for _, c := range panel.Curves {
		all = append(all, c.Means...)
	}
	switch {
	case len(all) == 0:
		return errors.New("there are no points to plot")
	case slices.ContainsFunc(all, func(m Mean) bool {
		return !(max(m.X, -m.X, m.Y, -m.Y, m.Error, -m.Error) < maxValue) || logX && m.X <= 0
	}):
		return fmt.Errorf("a mean of %s has no place on the axes", panel.Quantity)
	}
	logY := logX && panel.PowerLaw && !slices.ContainsFunc(all, func(m Mean) bool { return m.Y <= 0 })
	entries := 0
	explain := func(text string, marks ...plot.Thumbnailer) {
		if withLegend && text != "" {
			p.Legend.Add(caption.Shorten(text), marks...)
			entries++
		}
	}
	var curves []plot.Plotter
	for i, c := range panel.Curves {
		b := &bars{slices.SortedStableFunc(slices.Values(c.Means), byParameter), i, logY}
		name := c.Name
		if offset, exponent, from := fit(c.finished()); logY && from > 0 {
			at := func(x float64) plotter.XY { return plotter.XY{X: x, Y: math.Exp(offset + exponent*math.Log(x))} }
			p.Add(line(plotter.XYs{at(from), at(b.means[len(b.means)-1].X)}, pale(hue(i)), 6))
			name = fmt.Sprintf("%s (exponent %.2f)", cmp.Or(name, panel.Quantity), exponent)
		}
		curves = append(curves, b)
		explain(name, b)
	}
	p.Add(curves...) // on top of all fitted lines
	if slices.ContainsFunc(all, func(m Mean) bool { return m.Stopped }) {
		explain("some runs were stopped", &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: ink, Radius: markRadius, Shape: draw.RingGlyph{}}})
	}
	// The legend takes the upper corner that the last curve leaves free.
	p.Legend.Top = true
	if means := panel.Curves[len(panel.Curves)-1].Means; len(means) == 0 || slices.MinFunc(means, byParameter).Y <= slices.MaxFunc(means, byParameter).Y {
		p.Legend.Left, p.Legend.XOffs = true, 10
	}
	widen(&p.X, logX, 0)
	const frame = 70 // points of the height that a title and the ticks take
	legend := entryHeight * vg.Length(entries)
	widen(&p.Y, logY, float64(legend/(height-frame-legend)))
	return nil
}

// widen gives an axis its ticks and a margin, and a share of its length on top.
func widen(axis *plot.Axis, isLog bool, more float64) {
	if isLog {
		logScale(axis)
		ratio := max(axis.Max/axis.Min, 2)
		axis.Min, axis.Max = axis.Min/math.Pow(ratio, 0.05), axis.Max*math.Pow(ratio, 0.05+more)
		return
	}
	room := roomAround(axis.Min, axis.Max)
	axis.Tick.Marker = plot.TickerFunc(realTicks)
	axis.Min, axis.Max = axis.Min-room, axis.Max+room+more*(axis.Max-axis.Min)
}

const markRadius = 3

// bars draws a curve whose means ascend in X.
type bars struct {
	means  []Mean
	number int // among the curves, which picks its look
	logY   bool
}

func byParameter(a, b Mean) int { return cmp.Compare(a.X, b.X) }

// foot returns the lower end of an error bar, which a logarithmic axis may cut short.
func (b *bars) foot(m Mean) float64 {
	if b.logY {
		return max(m.Y-m.Error, m.Y/10)
	}
	return m.Y - m.Error
}

// style gives the curves different dashes too, so that one shows on top of another.
func (b *bars) style() draw.LineStyle {
	dashes := [][]vg.Length{nil, {5, 4}, {1.5, 2.5}, {8, 3, 1.5, 3}, {3, 6}}
	return draw.LineStyle{Color: hue(b.number), Width: 1.3, Dashes: dashes[b.number%len(dashes)]}
}

func (b *bars) mark(c *draw.Canvas, at vg.Point, hollow bool) {
	c.DrawGlyph(draw.GlyphStyle{Color: hue(b.number), Radius: markRadius, Shape: draw.CircleGlyph{}}, at)
	if hollow {
		c.DrawGlyph(draw.GlyphStyle{Color: color.White, Radius: markRadius - 1, Shape: draw.CircleGlyph{}}, at)
	}
}

// Plot implements [plot.Plotter].
func (b *bars) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	points := make([]vg.Point, len(b.means))
	for i, m := range b.means {
		points[i] = vg.Point{X: x(m.X), Y: y(m.Y)}
	}
	c.StrokeLines(b.style(), points)
	thin := draw.LineStyle{Color: hue(b.number), Width: 0.9}
	for i, m := range b.means {
		if at, foot, head := points[i].X, y(b.foot(m)), y(m.Y+m.Error); m.Error > 0 {
			c.StrokeLine2(thin, at, foot, at, head)
			c.StrokeLine2(thin, at-markRadius, foot, at+markRadius, foot)
			c.StrokeLine2(thin, at-markRadius, head, at+markRadius, head)
		}
		b.mark(&c, points[i], m.Stopped)
	}
}

// DataRange implements [plot.DataRanger].
func (b *bars) DataRange() (xMin, xMax, yMin, yMax float64) {
	xMin, xMax, yMin, yMax = math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, m := range b.means {
		xMin, xMax, yMin, yMax = min(xMin, m.X), max(xMax, m.X), min(yMin, b.foot(m)), max(yMax, m.Y+m.Error)
	}
	return xMin, xMax, yMin, yMax
}

// Thumbnail implements [plot.Thumbnailer].
func (b *bars) Thumbnail(c *draw.Canvas) {
	c.StrokeLine2(b.style(), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
	b.mark(c, c.Center(), false)
}
