package plot

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mpgraph/mpgraph/export/internal/caption"
)

// Sample is the step counts of a number of runs.
type Sample struct {
	Name   string
	Values []float64
	Counts []float64 // how many runs had each of the values; nil for one each
	// Stopped says how many of those runs were stopped before their end; nil for none.
	Stopped []float64
}

// maxSamples is the most rows that a distribution has: a page of 1.5 metres.
const maxSamples = 300

// Distribution plots a histogram of each sample, one below the other on a common
// axis, with its median and quartiles. Samples without values are left out. The
// axis is logarithmic if the samples differ widely in size. Stopped runs are dark.
func Distribution(path string, samples []Sample) error {
	var rows []*histogram
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, s := range samples {
		if slices.ContainsFunc(s.Values, func(x float64) bool { return !(math.Abs(x) < maxValue) }) {
			return fmt.Errorf("%q has a value that is no count of steps", s.Name)
		}
		if s.Counts != nil && (len(s.Counts) != len(s.Values) || slices.ContainsFunc(s.Counts, func(n float64) bool { return !(n > 0 && n < maxValue) })) {
			return fmt.Errorf("%q needs one positive count for each value", s.Name)
		}
		if s.Stopped != nil && (len(s.Stopped) != len(s.Values) || slices.ContainsFunc(s.Stopped, func(n float64) bool { return !(n >= 0 && n < maxValue) })) {
			return fmt.Errorf("%q needs one count of stopped runs for each value", s.Name)
		}
		if len(s.Values) > 0 {
			rows = append(rows, newHistogram(s, hue(len(rows))))
			least, greatest = min(least, slices.Min(s.Values)-0.5), max(greatest, slices.Max(s.Values)+0.5)
		}
	}
	switch {
	case len(rows) == 0:
		return errors.New("there are no runs to plot")
	case len(rows) > maxSamples:
		return fmt.Errorf("%d distributions are too many for one plot; the most is %d", len(rows), maxSamples)
	}

	p := newPanel("Steps of the runs, with median and quartiles", "steps", "")
	var names []plot.Tick
	lo, hi := math.Inf(1), math.Inf(-1)
	isLog := len(rows) > 1 && least > 0 && greatest > 30*least
	for i, row := range rows {
		if isLog {
			row.binByRatio(math.Log(greatest/least) / 120)
		} else {
			row.binByWidth()
		}
		row.base, row.scale = float64(len(rows)-1-i), 0.75/slices.Max(row.counts)
		names = append(names, plot.Tick{Value: row.base, Label: row.name})
		lo, hi = min(lo, row.bounds[0]), max(hi, row.bounds[len(row.counts)])
		p.Add(row)
	}
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = -0.25, float64(len(rows)), plot.ConstantTicks(names)
	if len(rows) == 1 { // then there is room for an axis that counts the runs
		peak := slices.Max(rows[0].counts)
		rows[0].scale, p.Y.Min, p.Y.Max = 1, -0.04*peak, 1.05*peak
		p.Y.Label.Text, p.Y.Tick.Marker = "runs", plot.TickerFunc(countTicks)
		p.Title.Text = rows[0].name + ": " + withCommas(floats.Sum(rows[0].weights)) + " runs, with median and quartiles"
	}
	room := max(1, (hi-lo)/30)
	p.X.Min, p.X.Max = lo-room, hi+room
	if slices.ContainsFunc(rows, func(h *histogram) bool { return slices.Max(h.stoppedCounts) > 0 }) {
		p.Legend.Top = true
		p.Legend.Add("stopped before the end", &plotter.Polygon{Color: stoppedColor})
		p.Y.Max += 0.07 * (p.Y.Max - p.Y.Min) * min(1, 20/float64(len(rows)))
	}
	if isLog {
		logScale(&p.X)
		p.X.Min, p.X.Max = lo/1.2, hi*1.2
	}
	return save(path, max(pageHeight, vg.Length(80+14*len(rows))), p)
}

var stoppedColor = color.Gray{Y: 0x55}

// histogram is one row of a distribution.
type histogram struct {
	name  string
	color color.NRGBA
	// The values, how many runs had each, and how many of those were stopped.
	sorted, weights, stopped []float64

	bounds                []float64 // bin i reaches from bounds[i] to bounds[i+1]
	counts, stoppedCounts []float64 // by bin
	base, scale           float64   // a bar of n runs reaches from base to base+n*scale
}

func newHistogram(s Sample, c color.NRGBA) *histogram {
	h, order := &histogram{name: caption.Shorten(s.Name), color: c, sorted: slices.Clone(s.Values)}, make([]int, len(s.Values))
	floats.Argsort(h.sorted, order)
	h.weights, h.stopped = slices.Repeat([]float64{1}, len(order)), make([]float64, len(order))
	for i, from := range order {
		if s.Counts != nil {
			h.weights[i] = s.Counts[from]
		}
		if s.Stopped != nil {
			h.stopped[i] = min(s.Stopped[from], h.weights[i])
		}
	}
	return h
}

func (h *histogram) mostBins() float64 { return min(60, math.Ceil(2*math.Cbrt(floats.Sum(h.weights)))) }

// binByWidth makes bins of one whole width, or some would hold more step counts than others.
func (h *histogram) binByWidth() {
	width := math.Ceil((h.sorted[len(h.sorted)-1] - h.sorted[0] + 1) / h.mostBins())
	h.bin(h.sorted[0]-0.5, func(float64) float64 { return width })
}

// binByRatio makes bins that look about equally wide on a logarithmic axis, where
// they are at least as wide as narrowest. As they must still be of whole widths,
// their counts are divided by the widths that they have there.
func (h *histogram) binByRatio(narrowest float64) {
	lo, hi := h.sorted[0]-0.5, h.sorted[len(h.sorted)-1]+0.5
	ratio := math.Exp(max(math.Log(hi/lo)/h.mostBins(), narrowest))
	spare := max(math.Floor((lo*ratio-hi)/2), 0) // centres a sample that is narrower than one bin
	h.bin(lo-spare, func(from float64) float64 { return math.Ceil(from * (ratio - 1)) })
	for i := range h.counts {
		width := math.Log1p((h.bounds[i+1] - h.bounds[i]) / h.bounds[i])
		h.counts[i], h.stoppedCounts[i] = h.counts[i]/width, h.stoppedCounts[i]/width
	}
}

// bin counts the runs in bins that follow each other from lo on.
func (h *histogram) bin(lo float64, width func(from float64) float64) {
	h.bounds = []float64{lo}
	for i, x := range h.sorted {
		for from := h.bounds[len(h.counts)]; from <= x; from = h.bounds[len(h.counts)] {
			to := max(from+width(from), math.Nextafter(from, maxValue)) // a float may be too large for the sum to tell
			h.bounds, h.counts, h.stoppedCounts = append(h.bounds, to), append(h.counts, 0), append(h.stoppedCounts, 0)
		}
		h.counts[len(h.counts)-1] += h.weights[i]
		h.stoppedCounts[len(h.counts)-1] += h.stopped[i]
	}
}

// Plot implements [plot.Plotter].
func (h *histogram) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	outline := func(counts []float64) []vg.Point {
		points := []vg.Point{{X: x(h.bounds[0]), Y: y(h.base)}}
		for i, count := range counts {
			top := y(h.base + count*h.scale)
			points = append(points, vg.Point{X: x(h.bounds[i]), Y: top}, vg.Point{X: x(h.bounds[i+1]), Y: top})
		}
		return append(points, vg.Point{X: x(h.bounds[len(counts)]), Y: y(h.base)})
	}
	c.FillPolygon(pale(h.color), outline(h.counts))
	if slices.Max(h.stoppedCounts) > 0 {
		c.FillPolygon(stoppedColor, outline(h.stoppedCounts))
	}
	c.StrokeLines(draw.LineStyle{Color: h.color, Width: 0.9}, outline(h.counts))

	quantile := func(q float64) vg.Length { return x(stat.Quantile(q, stat.Empirical, h.sorted, h.weights)) }
	c.StrokeLine2(draw.LineStyle{Color: ink, Width: 2}, quantile(0.25), y(h.base), quantile(0.75), y(h.base))
	c.DrawGlyph(draw.GlyphStyle{Color: ink, Radius: 3, Shape: draw.CircleGlyph{}}, vg.Point{X: quantile(0.5), Y: y(h.base)})
}
