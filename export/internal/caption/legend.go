package caption

import (
	"math"

	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// BundleColor is that of the edges from a system to its targets.
const BundleColor = "#2f7fd0"

// keys are the entries of the legend. Each is there if some node has its shape. Its
// symbol is a regular polygon with the first corner at an angle; a line has two corners.
var keys = []struct {
	shape, text, color string
	corners            int
	degrees            float64
}{
	{"square", "fixed node", TextColor, 4, 45},
	{"diamond", "recharge node", TextColor, 4, 0},
	{"invtriangle", "lower node", TextColor, 3, -90},
	{"hexagon", "AND gate", TextColor, 6, 0},
	{"pentagon", "join or fork", TextColor, 5, 90},
	{"square", "propagation", TextColor, 2, 0},
	{"invtriangle", "recharges or checks", BundleColor, 2, 0},
	{"square", "to the pool", BracketColor, 2, 0},
}

// Of returns the captions of [OfParts], with the legend of a sketch.
func Of(t *graph.Table, at func(graph.Node) layout.Point) *Sheet {
	return OfParts(t, at).WithLegend(t, true)
}

// WithLegend adds a legend below the picture: of its shapes, and if its edges are a
// [roles.Sketch], of its lines. It returns s.
func (s *Sheet) WithLegend(t *graph.Table, sketched bool) *Sheet {
	shapes := map[string]bool{}
	for _, role := range t.Column(graph.AttrRole).All() {
		shapes[roles.Shape(role.String())] = true
	}
	picture := s.Box
	next := layout.Point{X: picture.Min.X, Y: picture.Min.Y - 1.5*s.Size}
	for _, key := range keys {
		if !shapes[key.shape] || key.corners == 2 && !sketched {
			continue
		}
		width := 2.2*s.Size + s.width(key.text)
		if next.X > picture.Min.X && next.X+width > picture.Max.X {
			next = layout.Point{X: picture.Min.X, Y: next.Y - 1.5*s.Size}
		}
		c := Caption{Text: key.text, At: next.Plus(layout.Point{X: 1.4 * s.Size}), Left: true, Color: key.color}
		for i := range key.corners + 1 {
			sin, cos := math.Sincos((key.degrees/180 + 2*float64(i)/float64(key.corners)) * math.Pi)
			c.Bracket = append(c.Bracket, next.Plus(layout.Point{X: 1 + cos, Y: sin}.Times(s.Size/2)))
		}
		s.Captions = append(s.Captions, c)
		s.Box.Add(next.Plus(layout.Point{X: width, Y: -0.6 * s.Size}))
		next.X += width
	}
	return s
}
