package plot

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// History gathers the course of a run in a fixed amount of memory. Once there
// are more steps than a plot can show, it keeps the least, the mean and the
// greatest value of each stretch of steps. The zero History is ready for use.
type History struct {
	stretches []stretch
	shift     uint // a stretch spans 1<<shift steps
	first     stretch
	last      [quantities]float64
	isCut     bool // whether the first quantity is the cut
}

const (
	maxStretches = 1024
	quantities   = 2 // the conflicts or the cut, and the switchable nodes
)

// stretch sums up the steps from one to another.
type stretch struct {
	from, to, count int64
	spreads         [quantities]spread
}

type spread struct {
	least, greatest, sum float64
}

func (s *spread) merge(t spread) {
	s.least, s.greatest, s.sum = min(s.least, t.least), max(s.greatest, t.greatest), s.sum+t.sum
}

func (s *stretch) merge(t *stretch) {
	s.to = t.to
	s.count += t.count
	s.spreads[0].merge(t.spreads[0])
	s.spreads[1].merge(t.spreads[1])
}

// Add records the state after a step, or before the first as step 0. Steps must
// ascend, and may skip.
func (h *History) Add(step, conflicts, switchable int64) {
	h.add(step, float64(conflicts), float64(switchable))
}

// AddCut is Add for a run with edge weights, whose progress shows in the weight of
// the cut and not in the number of conflicts. A history takes only one of the two.
func (h *History) AddCut(step int64, cut float64, switchable int64) {
	h.isCut = true
	h.add(step, cut, float64(switchable))
}

func (h *History) add(step int64, value, switchable float64) {
	h.last = [quantities]float64{value, switchable}
	now := stretch{step, step, 1, [quantities]spread{{value, value, value}, {switchable, switchable, switchable}}}
	if len(h.stretches) == 0 {
		h.first = now
	}
	h.push(&now)
	for len(h.stretches) > maxStretches {
		old := h.stretches
		h.stretches = old[:0]
		h.shift++
		for _, s := range old {
			h.push(&s)
		}
	}
}

func (h *History) push(s *stretch) {
	if n := len(h.stretches); n > 0 && h.stretches[n-1].from>>h.shift == s.from>>h.shift {
		h.stretches[n-1].merge(s)
	} else {
		h.stretches = append(h.stretches, *s)
	}
}

// WriteFile plots the conflicts or the cut, and the switchable nodes over the steps.
func (h *History) WriteFile(path, title string) error {
	if len(h.stretches) == 0 {
		return errors.New("there are no steps to plot")
	}
	conflicts, switchable := newPanel(title, "", "conflicts"), newPanel("", "step", "switchable nodes")
	if h.isCut {
		if slices.ContainsFunc(h.stretches, func(s stretch) bool { return !(max(-s.spreads[0].least, s.spreads[0].greatest) < maxValue) }) {
			return errors.New("the cut is too large to plot")
		}
		conflicts.Y.Label.Text, conflicts.Y.Tick.Marker = "weight of the cut", plot.TickerFunc(realTicks)
	}
	h.draw(conflicts, 0)
	h.draw(switchable, 1)
	switchable.Y.Min = 0
	return save(path, pageHeight*1.1, conflicts, switchable)
}

// draw shows the means of a quantity as a line, in a band from least to greatest.
func (h *History) draw(p *plot.Plot, quantity int) {
	start, end := float64(h.first.from), float64(h.stretches[len(h.stretches)-1].to)
	means := plotter.XYs{{X: start, Y: h.first.spreads[quantity].sum}}
	var lower, upper plotter.XYs
	for _, s := range h.stretches {
		from, to, spread := float64(s.from), float64(s.to), s.spreads[quantity]
		means = append(means, plotter.XY{X: (from + to) / 2, Y: spread.sum / float64(s.count)})
		lower = append(lower, plotter.XY{X: from, Y: spread.least}, plotter.XY{X: to, Y: spread.least})
		upper = append(upper, plotter.XY{X: from, Y: spread.greatest}, plotter.XY{X: to, Y: spread.greatest})
	}
	means = append(means, plotter.XY{X: end, Y: h.last[quantity]})
	slices.Reverse(upper)

	band := &plotter.Polygon{XYs: []plotter.XYs{append(lower, upper...)}, Color: pale(hue(quantity))}
	band.LineStyle = line(nil, band.Color, 0.5).LineStyle
	mean := line(means, hue(quantity), 1)
	p.Add(band, mean)
	room, floor := max(1, (p.Y.Max-p.Y.Min)/20), 0.0
	if h.isCut && quantity == 0 {
		room, floor = roomAround(p.Y.Min, p.Y.Max), math.Inf(-1)
	}
	if h.shift > 0 && quantity > 0 {
		p.Legend.Top = true
		p.Legend.Add("mean and range of "+withCommas(float64(uint64(1)<<h.shift))+" steps", band, mean)
		p.Y.Max += 3 * room
	}
	p.X.Max, p.Y.Min, p.Y.Max = max(end, start+1), max(floor, p.Y.Min-room), p.Y.Max+room
}
