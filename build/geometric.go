package build

import (
	"context"
	"fmt"
	"math"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// unitLength is the side of the square. Coordinates are whole numbers, so that distances
// are exact and the same on every machine.
const unitLength = 1 << 30

// A site is a point in the square.
type site struct{ x, y int32 }

// Geometric returns n uniform random points in the unit square, each joined to all
// that are at most radius away. Its time is linear in the nodes and edges.
//
// The columns x and y hold the points, enlarged so that a picture has room for the
// nodes. The graph's attribute "side" is the length that the square has there.
func Geometric(ctx context.Context, n int, radius float64, opts Options) (*graph.Memory, error) {
	if err := checkCount("n", n, 1); err != nil {
		return nil, err
	}
	if !(radius >= 0) || math.IsInf(radius, 0) {
		return nil, paramErrorf("radius must be a number from 0 on, not %g", radius)
	}
	// Degrees vary with the distance from the border, so the edges vary more than in G(n,p).
	mean := min(math.Pi*radius*radius, 1) * float64(n) * float64(n-1) / 2
	const nodeBytes = 48 // for its point, its place in a cell, and the columns
	if err := opts.admitHeld(fmt.Sprintf("geometric with n = %d and radius = %g", n, radius), n, mean+4*math.Sqrt(mean), nodeBytes*float64(n)); err != nil {
		return nil, err
	}
	side := 2 * step * math.Ceil(math.Sqrt(float64(n)))
	c := newCollector(ctx, n, opts, kindAttr("geometric"), intAttr("n", n),
		graph.Attr{Name: "radius", Value: graph.FloatValue(radius)}, graph.Attr{Name: "side", Value: graph.FloatValue(side)})
	xs, ys := c.builder.Table().AddColumn(graph.AttrX), c.builder.Table().AddColumn(graph.AttrY)
	d, cells := newDice(opts.Seed), newCells(n, min(radius, 2)*unitLength)
	for v := graph.Node(0); int(v) < n && c.err == nil; v++ {
		p := site{int32(d.below(unitLength)), int32(d.below(unitLength))}
		xs.Set(v, graph.FloatValue(float64(p.x)*side/unitLength))
		ys.Set(v, graph.FloatValue(float64(p.y)*side/unitLength))
		cells.add(p, c.add)
		if v%checkEvery == 0 {
			c.flush() // which looks at the context, even if there are no edges
		}
	}
	return c.build()
}

// cells sorts points into squares that are wider than the radius, so that the
// neighbours of a point are in the nine squares around it.
type cells struct {
	across, width int32
	reach         int64 // the square of the radius
	points        []site
	// The points of a cell form a list. These hold 1 + a node, or 0 at its end.
	newest  []graph.Node // by cell
	earlier []graph.Node // by node
}

func newCells(n int, radius float64) *cells {
	width := int32(min(max(radius, unitLength/math.Sqrt(float64(n))), unitLength)) + 1
	across := unitLength/width + 1
	return &cells{
		across: across, width: width, reach: int64(radius * radius),
		points: make([]site, 0, n), newest: make([]graph.Node, int(across)*int(across)), earlier: make([]graph.Node, 0, n),
	}
}

// add makes p the next node, and joins it to the earlier ones within reach.
func (c *cells) add(p site, join func(u, v graph.Node)) {
	v, column, row := graph.Node(len(c.points)), p.x/c.width, p.y/c.width
	cell := func(column, row int32) *graph.Node { return &c.newest[int(row)*int(c.across)+int(column)] }
	for y := max(row-1, 0); y <= min(row+1, c.across-1); y++ {
		for x := max(column-1, 0); x <= min(column+1, c.across-1); x++ {
			for next := *cell(x, y); next != 0; next = c.earlier[next-1] {
				q := c.points[next-1]
				if dx, dy := int64(p.x-q.x), int64(p.y-q.y); dx*dx+dy*dy <= c.reach {
					join(next-1, v)
				}
			}
		}
	}
	home := cell(column, row)
	c.points, c.earlier, *home = append(c.points, p), append(c.earlier, *home), v+1
}
