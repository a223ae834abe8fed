package layout

import "math"

// Point is a position in points, with Y growing upwards.
type Point struct{ X, Y float64 }

// Box is a rectangle.
type Box struct{ Min, Max Point }

// NoBox contains nothing, and becomes a point with the first Add.
var NoBox = Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}

// Add widens b to contain p.
func (b *Box) Add(p Point) {
	b.Min, b.Max = Point{min(b.Min.X, p.X), min(b.Min.Y, p.Y)}, Point{max(b.Max.X, p.X), max(b.Max.Y, p.Y)}
}

// Width returns the extent of b in X.
func (b Box) Width() float64 { return b.Max.X - b.Min.X }

// Height returns the extent of b in Y.
func (b Box) Height() float64 { return b.Max.Y - b.Min.Y }

// Around returns the box that reaches half.X to either side of p, and half.Y up and down.
func Around(p, half Point) Box {
	return Box{Point{p.X - half.X, p.Y - half.Y}, Point{p.X + half.X, p.Y + half.Y}}
}

// Join widens b to contain c.
func (b *Box) Join(c Box) {
	b.Add(c.Min)
	b.Add(c.Max)
}

// Middle returns the centre of b.
func (b Box) Middle() Point { return Point{(b.Min.X + b.Max.X) / 2, (b.Min.Y + b.Max.Y) / 2} }

// Meets reports whether b and c have a point in common.
func (b Box) Meets(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Distance returns how far p is from the line segment between a and b, which may be one point.
func (p Point) Distance(a, b Point) float64 {
	dx, dy := b.X-a.X, b.Y-a.Y
	var along float64
	if a != b {
		along = min(1, max(0, ((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy)))
	}
	return math.Hypot(p.X-a.X-along*dx, p.Y-a.Y-along*dy)
}

// Times returns p with both coordinates multiplied by a factor.
func (p Point) Times(factor float64) Point { return Point{factor * p.X, factor * p.Y} }

// Towards returns the point at a distance from p in the direction of q, or away
// from q if the distance is negative. The two must differ.
func (p Point) Towards(q Point, distance float64) Point {
	share := distance / math.Hypot(q.X-p.X, q.Y-p.Y)
	return Point{p.X + share*(q.X-p.X), p.Y + share*(q.Y-p.Y)}
}

// Grown returns b with a margin on all sides.
func (b Box) Grown(margin float64) Box {
	return Box{Point{b.Min.X - margin, b.Min.Y - margin}, Point{b.Max.X + margin, b.Max.Y + margin}}
}

// Plus returns p moved by q.
func (p Point) Plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }
