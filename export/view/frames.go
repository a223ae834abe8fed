package view

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
)

// The measures of the groups view, in points.
const (
	pitch       = 66  // between the nearest two symbols
	maxMagnify  = 3.3 // of the graph's own positions
	widestGap   = 120 // to which empty stretches shrink
	nodeRadius  = 14
	groupRadius = 21
	squareSide  = 13
	tether      = 17 // from the rim of a node to the middle of its square
	framePad    = 6
	titleHeight = 14
)

// frame is a cluster of the groups view.
type frame struct {
	name    string
	symbols []*symbol
	frames  []*frame
	box     layout.Box
}

// frames returns a frame without a name that holds all others.
func (n *notation) frames() *frame {
	byPart := map[*part][]*symbol{}
	for _, a := range n.inside {
		byPart[n.home(a)] = append(byPart[n.home(a)], a)
	}
	var frameOf func(p *part) *frame
	frameOf = func(p *part) *frame {
		fr := &frame{name: caption.Shorten(p.name), symbols: byPart[p]}
		for _, child := range p.parts {
			if inner := frameOf(child); len(inner.symbols)+len(inner.frames) > 0 {
				fr.frames = append(fr.frames, inner)
			}
		}
		return fr
	}
	if n.only == n.root {
		return frameOf(n.root)
	}
	return &frame{frames: []*frame{frameOf(n.only)}}
}

// place puts each symbol where its nodes are, and finds room for the rest.
func (n *notation) place(given layout.Given, top *frame) {
	extents := map[*symbol]layout.Box{}
	for v, a := range n.of {
		box, ok := extents[a]
		if !ok {
			box = layout.NoBox
		}
		box.Add(given.At(v))
		extents[a] = box
	}
	all := slices.Concat(n.inside, n.outside)
	for _, a := range all {
		a.at = extents[a].Middle()
	}
	for _, a := range n.inside {
		if n.standsIn(a) && len(a.links) == 1 {
			a.at.Y = a.links[0].at.Y
		}
	}
	nearest := math.Inf(1)
	for i, a := range n.inside {
		for _, b := range n.inside[:i] {
			nearest = min(nearest, a.at.Distance(b.at, b.at))
		}
	}
	magnify := maxMagnify
	if len(n.inside) > 1 {
		magnify = min(magnify, pitch/nearest)
	}
	for _, a := range all {
		a.at = layout.Point{X: magnify * a.at.X, Y: magnify * a.at.Y}
	}
	closeGaps(all, func(a *symbol) *float64 { return &a.at.X })
	closeGaps(all, func(a *symbol) *float64 { return &a.at.Y })
	n.placeOutside()
	for _, a := range n.inside {
		n.placeSquares(a)
	}
	n.measure(top)
}

// closeGaps shrinks the stretches of one axis in which there is nothing.
func closeGaps(symbols []*symbol, axis func(*symbol) *float64) {
	sorted := slices.Clone(symbols)
	slices.SortFunc(sorted, func(a, b *symbol) int { return cmp.Compare(*axis(a), *axis(b)) })
	was, now := math.Inf(-1), 0.0
	for _, a := range sorted {
		now += min(*axis(a)-was, widestGap)
		was, *axis(a) = *axis(a), now
	}
}

// placeOutside sets each symbol for nodes outside the view beside the picture: on
// a side from which its edges pass no other symbol, and there where its nodes lie.
func (n *notation) placeOutside() {
	picture := layout.NoBox
	for _, a := range n.inside {
		picture.Add(a.at)
	}
	const margin, slide = 75, 20
	var taken []layout.Box
	for _, a := range n.outside {
		near := layout.NoBox
		for _, b := range a.links {
			near.Add(b.at)
		}
		from, half, home, best := near.Middle(), textSize(n.outsideText(a)), a.at, math.Inf(-1)
		for _, side := range []struct{ at, outwards layout.Point }{
			{layout.Point{X: picture.Max.X + margin + half.X, Y: from.Y}, layout.Point{X: 1}},
			{layout.Point{X: picture.Min.X - margin - half.X, Y: from.Y}, layout.Point{X: -1}},
			{layout.Point{X: from.X, Y: picture.Max.Y + margin + titleHeight + half.Y}, layout.Point{Y: 1}},
			{layout.Point{X: from.X, Y: picture.Min.Y - margin - half.Y}, layout.Point{Y: -1}},
		} {
			at := side.at
			for slices.ContainsFunc(taken, layout.Around(at, half).Meets) {
				at.X, at.Y = at.X+slide*math.Abs(side.outwards.Y), at.Y-slide*math.Abs(side.outwards.X)
			}
			towards := ((home.X-from.X)*side.outwards.X + (home.Y-from.Y)*side.outwards.Y) / (1 + home.Distance(from, from))
			if score := towards - 2*float64(n.obstacles(at, a.links)); score > best {
				best, a.at = score, at
			}
		}
		taken = append(taken, layout.Around(a.at, half))
	}
}

// obstacles counts the symbols that the edges from p to the first few of ends would run into.
func (n *notation) obstacles(p layout.Point, ends []*symbol) (count int) {
	for _, end := range ends[:min(len(ends), 16)] {
		for _, b := range n.inside {
			if b != end && b.at.Distance(p, end.at) < b.radius() {
				count++
			}
		}
	}
	return count
}

// textSize estimates half the extent of a small label and its margin.
func textSize(text string) (half layout.Point) {
	half.Y = 6
	for line := range strings.SplitSeq(text, "\n") {
		half.X, half.Y = max(half.X, 3*float64(utf8.RuneCountInString(line))+10), half.Y+6
	}
	return half
}

func (a *symbol) radius() float64 {
	if a.size > 1 {
		return groupRadius
	}
	return nodeRadius
}

// placeSquares turns each square of a to where it is farthest from other symbols
// and from the edges near it. Of equal places it takes the upper, then the left.
func (n *notation) placeSquares(a *symbol) {
	const reach = 120
	var near []*symbol
	for _, b := range n.inside {
		if math.Abs(b.at.X-a.at.X) < reach && math.Abs(b.at.Y-a.at.Y) < reach {
			near = append(near, b)
		}
	}
	for _, square := range a.squares {
		most := math.Inf(-1)
		for _, degrees := range []float64{90, 180, 0, 270, 135, 45, 225, 315, 112, 68, 158, 22, 202, 338, 248, 292} {
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			at := layout.Point{X: math.Round(a.at.X + cos*(a.radius()+n.tether)), Y: math.Round(a.at.Y + sin*(a.radius()+n.tether))}
			room := n.tether // more is no better
			for _, b := range near {
				room = min(room, n.clearance(at, b, square))
			}
			if room > most+0.5 {
				most, square.at = room, at
			}
		}
	}
}

// clearance returns how far p is from b, from its edges, and from its squares but one.
func (n *notation) clearance(p layout.Point, b, except *symbol) float64 {
	room := p.Distance(b.at, b.at) - b.radius()
	for _, square := range b.squares {
		if square != except {
			room = min(room, p.Distance(square.at, square.at)-squareSide/2)
		}
	}
	for _, c := range b.links {
		d := p.Distance(b.at, c.at)
		if n.bundled(b, c) {
			d += squareSide // a faint edge may pass below a square
		}
		room = min(room, d)
	}
	return room
}

// measure gives fr and the frames in it their boxes. A frame whose box would take
// in symbols of others is dissolved, as is that of a fork with scattered outputs.
// It returns the symbols in fr.
func (n *notation) measure(fr *frame) map[*symbol]bool {
	members, inner := map[*symbol]bool{}, fr.frames
	fr.frames, fr.box = nil, layout.NoBox
	for _, child := range inner {
		own := n.measure(child)
		for a := range own {
			members[a] = true
		}
		if !slices.ContainsFunc(n.inside, func(a *symbol) bool { return !own[a] && child.box.Meets(layout.Box{Min: a.at, Max: a.at}) }) {
			fr.frames = append(fr.frames, child)
			continue
		}
		for _, grandchild := range child.frames {
			if name := child.name + "/" + grandchild.name; 2*textSize(name).X < grandchild.box.Width() {
				grandchild.name = name
			}
		}
		fr.symbols, fr.frames = append(fr.symbols, child.symbols...), append(fr.frames, child.frames...)
	}
	for _, child := range fr.frames {
		fr.box.Join(child.box)
	}
	for _, a := range fr.symbols {
		members[a] = true
		fr.box.Join(layout.Around(a.at, layout.Point{X: a.radius(), Y: a.radius()}))
		for _, square := range a.squares {
			fr.box.Join(layout.Around(square.at, layout.Point{X: squareSide / 2, Y: squareSide / 2}))
		}
	}
	half := layout.Point{X: max(fr.box.Width()/2+framePad, textSize(fr.name).X-2), Y: fr.box.Height()/2 + framePad}
	fr.box = layout.Around(fr.box.Middle(), half)
	fr.box.Max.Y += titleHeight
	return members
}
