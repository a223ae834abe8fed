package view

import (
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
)

const (
	maxNamed    = 300 // the most nodes that are drawn with their names
	maxInside   = 3   // the most letters of a name that fit inside its node
	namedZoom   = 1.7 // makes room for names
	stubLength  = 0.6 * layout.LatticePitch
	poolOpacity = 0.2 // of an edge to a fixed node, beside that of others
	redWidth    = 1.6 // beside that of other edges
)

// drawing is the nodes view before it is put in any language. Of a large graph it holds nothing
// for each edge, and for each node only if it had to compute the positions.
type drawing struct {
	*scene
	layout.Positions
	nodes, switchables int
	edges, reds        int64
	signed             bool // whether some weight is not positive
	weights            map[graph.Edge]weightLabel
}

// link is an edge as the nodes view shows it.
type link struct {
	u, v   graph.Node
	weight float64 // 1 in a graph without weights
	red    bool    // see [scene.isRed]
}

// newDrawing finds the positions that need no layout, and counts what is shown. It
// refuses a graph that passes the limits, unless it has such positions and anySize is set.
func newDrawing(ctx context.Context, s *scene, most limits, anySize bool) (*drawing, error) {
	d := &drawing{scene: s}
	for v := range d.shown {
		d.nodes++
		if s.switchable[v] {
			d.switchables++
		}
	}
	var err error
	if anySize || d.nodes <= most.nodes {
		d.Positions, err = layout.Find(ctx, s.g)
	}
	if err != nil {
		return nil, err
	}
	limited := !anySize || d.At == nil
	if limited && d.nodes > most.nodes {
		return nil, tooLarge(Nodes, most.nodes, "node", most.where)
	}
	return d, d.eachLink(ctx, func(l link) error {
		d.edges++
		d.signed = d.signed || l.weight <= 0
		if l.red {
			d.reds++
		}
		if limited && d.edges > int64(most.edges) {
			return tooLarge(Nodes, most.edges, "edge", most.where)
		}
		return nil
	})
}

// shown yields the nodes of the view.
func (s *scene) shown(yield func(graph.Node) bool) {
	for v := range graph.Node(s.g.Order()) {
		if s.partOf(v).in && !yield(v) {
			return
		}
	}
}

// eachLink calls visit with each edge between two nodes of the view.
func (s *scene) eachLink(ctx context.Context, visit func(link) error) error {
	cursor := weightCursor(s.g)
	for v := range s.shown {
		if v%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		neighbors, weights, err := cursor.Neighbors(v)
		if err != nil {
			return err
		}
		color := s.color.Get(v)
		for i, u := range neighbors {
			if u > v || !s.partOf(u).in {
				continue
			}
			l := link{u: u, v: v, weight: 1}
			if weights != nil {
				l.weight = weights[i]
			}
			l.red = s.isRed(color, s.color.Get(u), l.weight)
			if err := visit(l); err != nil {
				return err
			}
		}
	}
	return nil
}

// isRed reports whether an edge between nodes of these colours is unsatisfied: if it is
// a conflict, or under the majority rule if it is none. A negative weight turns that round.
func (s *scene) isRed(a, b graph.Value, weight float64) bool {
	colored := func(c graph.Value) bool { return c.Kind() != graph.None && c != graph.StringValue("") }
	return colored(a) && colored(b) && weight != 0 && (a == b) != (s.majority != (weight < 0))
}

// weightCursor returns a reader of g that gives nil for the weights if g has none.
func weightCursor(g graph.Graph) graph.WeightCursor {
	if w, ok := graph.As[graph.Weights](g); ok {
		return w.WeightCursor()
	}
	return unweighted{g.Cursor()}
}

type unweighted struct{ cursor graph.Cursor }

func (c unweighted) Neighbors(v graph.Node) ([]graph.Node, []float64, error) {
	neighbors, err := c.cursor.Neighbors(v)
	return neighbors, nil, err
}

// place computes positions if the graph has none, and finds room for the weights.
func (d *drawing) place(ctx context.Context) error {
	if d.At == nil {
		if err := d.layOut(ctx); err != nil {
			return err
		}
	}
	return d.placeWeights(ctx)
}

func (d *drawing) layOut(ctx context.Context) error {
	if err := d.memory.Charge(layout.ComputeBytes(d.nodes, d.edges)); err != nil {
		return err
	}
	nodes, edges := slices.Collect(d.shown), make([]graph.Edge, 0, d.edges)
	err := d.eachLink(ctx, func(l link) error {
		edges = append(edges, graph.Edge{U: graph.Node(placeIn(nodes, l.u)), V: graph.Node(placeIn(nodes, l.v))})
		return nil
	})
	if err != nil {
		return err
	}
	induced, err := graph.FromEdges(len(nodes), edges)
	if err != nil {
		return err
	}
	points, err := layout.Compute(ctx, induced)
	d.At = func(v graph.Node) layout.Point { return points[placeIn(nodes, v)] }
	return err
}

// placeIn returns the place of v in an ascending list that has it.
func placeIn(nodes []graph.Node, v graph.Node) int32 {
	place, _ := slices.BinarySearch(nodes, v)
	return int32(place)
}

func (d *drawing) named() bool { return d.nodes <= maxNamed }

// zoom is the factor for all positions and sizes.
func (d *drawing) zoom() float64 {
	if d.named() {
		return namedZoom
	}
	return 1
}

// opacity is that of an edge. The more edges there are to a node, the fainter each is.
func (d *drawing) opacity() float64 {
	return min(1, max(0.15, 3*float64(d.nodes)/float64(1+d.edges)))
}

// captions returns those of a whole construction with its nodes at the given places, or nil.
func (d *drawing) captions(at func(graph.Node) layout.Point) *caption.Sheet {
	if d.only != d.root || caption.Title(d.g.Table()) == "" || d.parts == nil {
		return nil
	}
	return caption.OfParts(d.g.Table(), at).WithLegend(d.g.Table(), d.sketched())
}

// sketched reports whether the graph is a construction with too many edges to draw them all.
func (d *drawing) sketched() bool {
	return d.parts != nil && d.role.Count() > 0 && d.edges > int64(limitsFor(inPNG).edges)
}

// facts returns the line below the title, which is also the legend.
func (d *drawing) facts() string { return d.counts(" (red)", " (orange)") }

// counts says what the view holds, with a remark on the red edges and one on the switchable nodes.
func (d *drawing) counts(onRed, onSwitchable string) string {
	size := []string{caption.Counted(d.nodes, "node"), caption.Counted(d.edges, "edge")}
	return joinWords(", ", append(size, d.marks(onRed, onSwitchable)...)...)
}

// marks counts the red edges and the switchable nodes of a graph that has colours.
func (d *drawing) marks(onRed, onSwitchable string) []string {
	red := caption.Counted(d.reds, "conflict")
	switch {
	case d.color.Count() == 0:
		return nil
	case d.signed:
		red = caption.Counted(d.reds, "unsatisfied edge")
	case d.majority:
		red = caption.Counted(d.reds, "edge") + " between colours"
	}
	return []string{red + onRed, caption.Counted(d.switchables, "switchable node") + onSwitchable}
}
