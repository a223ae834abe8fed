package view

import (
	"context"
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// maxWeighed is the most edges that are drawn with their weights.
const maxWeighed = 100

// weightLabel is the weight of an edge as text, and its middle among the positions of the nodes.
type weightLabel struct {
	text string
	at   layout.Point
}

// placeWeights labels the edges of a small weighted graph. It moves the nodes apart
// until no label covers another or a node, within a limit.
func (d *drawing) placeWeights(ctx context.Context) error {
	if _, weighted := graph.As[graph.Weights](d.g); !weighted || d.edges > maxWeighed {
		return nil
	}
	var links []link
	if err := d.eachLink(ctx, func(l link) error { links = append(links, l); return nil }); err != nil {
		return err
	}
	const growth, mostTries = 1.2, 8
	near := d.At
	for try := 1; !d.tryWeights(links) && try < mostTries; try++ {
		d.At = func(v graph.Node) layout.Point { return near(v).Times(math.Pow(growth, float64(try))) }
	}
	return nil
}

// tryWeights puts each label on its edge where it covers least, and reports whether all found room.
func (d *drawing) tryWeights(links []link) bool {
	const letterWidth, letterHeight = 0.6 * nameSize / namedZoom, 1.1 * nameSize / namedZoom
	var taken []layout.Box
	var lines [][2]layout.Point
	for _, l := range links {
		p, q := d.At(l.u), d.At(l.v)
		node := layout.Point{X: layout.Radius, Y: layout.Radius}
		taken, lines = append(taken, layout.Around(p, node), layout.Around(q, node)), append(lines, [2]layout.Point{p, q})
	}
	d.weights = map[graph.Edge]weightLabel{}
	fits := true
	for i, l := range links {
		label, p, q := weightLabel{text: strconv.FormatFloat(l.weight, 'g', 6, 64)}, lines[i][0], lines[i][1]
		half, least := layout.Point{X: letterWidth*float64(len(label.text))/2 + 1, Y: letterHeight / 2}, math.Inf(1)
		for _, share := range []float64{0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8} {
			at := p.Times(1 - share).Plus(q.Times(share))
			if d.Lattice.Wraps(l.u, l.v) {
				at = p.Towards(q, -stubLength)
			}
			// A label on another edge is ambiguous, but one that covers a node or a label is
			// far worse.
			var cost float64
			for j, line := range lines {
				if j != i && at.Distance(line[0], line[1]) < half.Y {
					cost++
				}
			}
			for _, box := range taken {
				if box.Meets(layout.Around(at, half)) {
					cost += maxWeighed
				}
			}
			if cost < least {
				least, label.at = cost, at
			}
		}
		d.weights[graph.Edge{U: l.u, V: l.v}], taken = label, append(taken, layout.Around(label.at, half))
		fits = fits && least < maxWeighed
	}
	return fits
}
