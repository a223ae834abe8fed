package dot

import (
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

const pointsPerInch = 72

// addLayout makes plain dot draw the nodes where they are, at a sane size.
func (d *dotWriter) addLayout() {
	// 42 inches are 4,032 pixels at Graphviz's 96 dots an inch.
	const maxInches = 42
	d.graph = append(d.graph, "layout=nop2")
	add := func(list *[]string, name, value string) {
		if d.draws(name) {
			*list = append(*list, name+"="+value)
		}
	}
	add(&d.graph, "splines", "false")
	add(&d.graph, "outputorder", "edgesfirst")
	add(&d.graph, "pad", "0.3")
	add(&d.graph, "size", strconv.Itoa(maxInches))
	d.addCaptions()
	diameter := strconv.FormatFloat(2.0*layout.Radius/pointsPerInch, 'f', 3, 64)
	add(&d.node, "width", diameter)
	add(&d.node, "height", diameter)
	add(&d.node, "fixedsize", "true")
	add(&d.node, "label", `""`)
	if d.draws("shape") {
		d.node = append(d.node, "shape=circle")
		d.own = append(d.own, emit.Field{Column: d.Table.Column(graph.AttrRole), Spell: func(dst []byte, role graph.Value) []byte {
			if shape := roles.Shape(role.String()); shape != "circle" {
				dst = append(append(dst, ", shape="...), shape...)
			}
			return dst
		}})
	}
}

// addCaptions gives a construction a title, and names its parts.
//
// They are drawing commands in the graph attribute _background, which the marker
// tells a reader to pass over. Clusters would draw the same, but are structure:
// readers take them for groups of nodes, or report them as lost.
func (d *dotWriter) addCaptions() {
	if caption.Title(d.Table) != "" && d.draws("_background") {
		commands := caption.Of(d.Table, d.place.At).Background(caption.Heading(d.Graph))
		d.graph = append(d.graph, string(d.quote([]byte("_background="), commands)))
	}
}

// dotStrokes are the edge attributes for each stroke. The faint ones are
// translucent, since Graphviz draws edges in an order of its own.
var dotStrokes = [roles.Strokes]string{
	roles.Pool:   `color="#00000018"`,
	roles.Bundle: `color="#2f7fd040"`,
	roles.Fan:    `color="#00000050"`,
	roles.Wire:   `color="#303030"`,
}

// writeSketchedEdges writes the edges of a laid-out graph: those that hide its
// structure as invisible ones, then those that show it.
func (d *dotWriter) writeSketchedEdges(names *emit.Spelling) {
	sketch, err := roles.NewSketch(d.Ctx, d.Graph)
	if err != nil {
		d.Fail(err)
		return
	}
	if drawn := sketch.Index(); int64(len(drawn)) < d.Graph.Size() {
		d.Print("\tedge [style=invis];\n")
		d.Lines(names, dotEdge, func(w *emit.Stream, u graph.Node) []graph.Node {
			ends, shown := emit.Above(w, u), drawn.From(u)
			if len(shown) == 0 {
				return ends
			}
			w.Ends = w.Ends[:0]
			for _, edge := range shown {
				if at := emit.CountBelow(ends, graph.Node(edge)); at < len(ends) {
					w.Ends, ends = append(w.Ends, ends[:at]...), ends[at+1:]
				}
			}
			w.Ends = append(w.Ends, ends...)
			return w.Ends
		})
	}
	for stroke, edges := range sketch {
		if len(edges) > 0 {
			d.Printf("\tedge [style=solid, %s];\n", dotStrokes[stroke])
		}
		for _, e := range edges {
			if !d.Ready() {
				return
			}
			d.Buf = append(names.Append(append(d.Buf, dotEdge.Before...), e.U), dotEdge.Between...)
			d.Buf = append(names.Append(d.Buf, e.V), dotEdge.After...)
			d.Done++
		}
	}
}
