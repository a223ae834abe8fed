package view

import (
	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
)

// figure is a view as shapes, lines and words, from which both DOT and TikZ are
// written. Its coordinates are in points.
type figure struct {
	title    string   // may have several lines
	remarks  []string // what a strip says below this frame
	nodes    []node
	edges    []edge
	clusters []*cluster // each after the one that it lies in
	captions *caption.Sheet
	brackets []bracket

	placed     bool // whether the nodes and clusters have positions
	edgesBelow bool // whether edges may cross other nodes, and so must pass below them
	arrows     bool // whether the edges are directed

	// What Graphviz is told of the graph, and of all nodes and edges.
	graphAttrs, nodeAttrs, edgeAttrs attrs
	// TikZ draws smaller than Graphviz does, to suit a page of a paper.
	tikzScale float64
}

// node is one shape of a figure.
type node struct {
	styles  []*style
	label   text
	tooltip string
	at      layout.Point
	within  *cluster
}

// text is the words in a node or beside it.
type text struct {
	plain  string   // may have several lines
	notes  []string // lines of small print below
	math   string   // the same as a formula of TeX, if it is one
	beside bool     // whether it is too long to stand inside
}

// edge joins two different nodes, which it gives by their places in the figure.
type edge struct {
	from, to int32
	styles   []*style
	extra    *edgeExtra // nil for most
}

// edgeExtra is what few edges have.
type edgeExtra struct {
	label   string
	labelAt layout.Point
	// stubs says to draw only a short piece at each end, pointing away from the other
	// end, as for an edge round the back of a torus. It is the length of a piece.
	stubs float64
	// curve is the control points of the Bézier curves that Graphviz chose.
	curve []layout.Point
}

// cluster is a named frame round some nodes.
type cluster struct {
	name   string
	style  *style
	box    layout.Box
	within *cluster
	// implied is set if it holds the only gadget of a figure, so that TikZ leaves it out.
	implied bool
}

// bracket stands in TikZ for the letters of some nodes in a row or a column.
type bracket struct {
	text    string
	members []int32
}

func newFigure(title string, tikzScale float64) *figure {
	return &figure{
		title: title, tikzScale: tikzScale,
		// 42 inches keep a bitmap within 4,032 pixels.
		graphAttrs: dotAttrs("labelloc", "t", "fontname", font, "fontcolor", ink, "pad", "0.2", "size", "42"),
		nodeAttrs:  dotAttrs("fontname", font, "fontcolor", ink, "color", ink, "style", "filled"),
		edgeAttrs:  dotAttrs("color", ink),
	}
}

// add adds a node and returns its place.
func (f *figure) add(n node) int32 {
	f.nodes = append(f.nodes, n)
	return int32(len(f.nodes) - 1)
}

func (f *figure) join(from, to int32, styles ...*style) {
	f.edges = append(f.edges, edge{from: from, to: to, styles: styles})
}

func (f *figure) addCluster(c cluster) *cluster {
	f.clusters = append(f.clusters, &c)
	return &c
}

// stubEnds returns the far ends of the two pieces of an edge that has stubs.
func (f *figure) stubEnds(e edge) (beyondFrom, beyondTo layout.Point) {
	p, q := f.nodes[e.from].at, f.nodes[e.to].at
	return p.Towards(q, -e.extra.stubs), q.Towards(p, -e.extra.stubs)
}

// box returns the box round the middles of the nodes.
func (f *figure) box() layout.Box {
	if len(f.nodes) == 0 {
		return layout.Box{}
	}
	box := layout.NoBox
	for _, n := range f.nodes {
		box.Add(n.at)
	}
	return box
}
