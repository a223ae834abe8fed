package xmlgraph

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

const yEdNamespace = "http://www.yworks.com/xml/graphml"

// yEdLooks writes the elements from which alone yEd takes labels, fills, positions
// and arrows. The data stands beside them as in any GraphML.
type yEdLooks struct {
	place     layout.Given
	perRow    int // of the square grid in which nodes without usable positions stand
	fill      emit.Field
	labels    *graph.Column
	edgeLabel int // in the schema, or -1
	// These are set only for a graph that was read whole.
	sizes, shapes        *graph.Column
	edgeColor, thickness int
}

// newYEdLooks declares the keys.
func newYEdLooks(g *graphMLWriter) *yEdLooks {
	g.declare("viz.yed", vocab.ForNodes, "", graph.None, `yfiles.type="nodegraphics"`)
	g.declare("viz.yed.edge", vocab.ForEdges, "", graph.None, `yfiles.type="edgegraphics"`)
	y := &yEdLooks{
		place:     layout.Of(g.Table),
		perRow:    int(math.Ceil(math.Sqrt(float64(g.Graph.Order())))),
		fill:      emit.ColorField(g.Table, appendFill),
		labels:    g.Table.Column("label"),
		edgeLabel: g.Plan.Schema.Index("label"),
		edgeColor: -1, thickness: -1,
	}
	if g.IsWhole() {
		y.sizes, y.shapes = g.Table.Column("size"), g.Table.Column("shape")
		y.edgeColor, y.thickness = g.Plan.Schema.Index(graph.AttrColor), g.Plan.Schema.Index("thickness")
	}
	return y
}

func appendFill(dst []byte, _ graph.Value, p paint.Paint) []byte {
	return append(append(append(dst, `<y:Fill color="`...), p.Hex()...), `" transparent="false"/>`...)
}

// appendGeometry gives the upper left corner of a square, with y growing downwards.
func appendGeometry(dst []byte, middle layout.Point, size float64) []byte {
	number := func(before string, x float64) { dst = strconv.AppendFloat(append(dst, before...), x, 'f', -1, 64) }
	number(`<y:Geometry x="`, middle.X-size/2)
	number(`" y="`, -middle.Y-size/2)
	number(`" width="`, size)
	number(`" height="`, size)
	return append(dst, `"/>`...)
}

// yEdShapes holds yEd's names for the shapes of GEXF and DOT.
var yEdShapes = map[string]string{
	"square": "rectangle", "box": "rectangle", "rect": "rectangle", "rectangle": "rectangle",
	"triangle": "triangle", "diamond": "diamond", "hexagon": "hexagon", "octagon": "octagon", "parallelogram": "parallelogram",
}

// writeNode puts the label below the node, where it is legible whatever the fill.
func (y *yEdLooks) writeNode(w *emit.Stream, v graph.Node, isGroup bool) {
	label := chars.AsString(w.NameOf(v))
	if own := y.labels.Get(v); own.Kind() != graph.None {
		label = shownLabel(w, own, label)
	}
	if isGroup {
		writeGroup(w, label, string(y.fill.Append(nil, v)))
		return
	}
	const gridSize, gridStep = 30.0, 90
	size, middle := gridSize, layout.Point{X: float64(int(v) % y.perRow * gridStep), Y: float64(-(int(v) / y.perRow) * gridStep)}
	if y.place.Usable {
		size, middle = 2*layout.Radius, y.place.At(v)
	}
	if radius := y.sizes.Get(v); isSize(radius) {
		size = 2 * radius.Float()
	}
	w.Buf = y.fill.Append(appendGeometry(append(w.Buf, `<data key="viz.yed"><y:ShapeNode>`...), middle, size), v)
	w.Buf = appendYEdLabel(append(w.Buf, `<y:NodeLabel modelName="sandwich" modelPosition="s">`...), label)
	w.Print(`</y:NodeLabel><y:Shape type="`)
	w.Print(cmp.Or(yEdShapes[y.shapes.Get(v).String()], "ellipse"))
	w.Print(`"/></y:ShapeNode></data>`)
}

// isSize reports whether a value is a number that can be a length.
func isSize(value graph.Value) bool { return chars.IsNumber(value) && value.Float() >= 0 }

func (y *yEdLooks) writeBox(w *emit.Stream, name string, attrs []graph.Attr) {
	fill := ""
	if rgb, ok := paint.Parse(markup.Attr(attrs, graph.AttrColor).String()); ok {
		fill = string(appendFill(nil, graph.Value{}, paint.Paint{RGB: rgb}))
	}
	writeGroup(w, cmp.Or(shownLabel(w, markup.Attr(attrs, "label"), name), name), fill)
}

// writeGroup gives the two looks of a node that yEd can fold: open and closed. An open
// group takes its bounds from its members.
func writeGroup(w *emit.Stream, label, fill string) {
	w.Print(`<data key="viz.yed"><y:ProxyAutoBoundsNode><y:Realizers active="0">`)
	for _, closed := range []string{"false", "true"} {
		w.Print(`<y:GroupNode><y:Geometry x="0" y="0" width="80" height="50"/>` + cmp.Or(fill, `<y:Fill hasColor="false" transparent="false"/>`))
		w.Buf = appendYEdLabel(append(w.Buf, `<y:NodeLabel modelName="internal" modelPosition="t">`...), label)
		w.Print(`</y:NodeLabel><y:Shape type="roundrectangle"/><y:State closed="` + closed + `"/></y:GroupNode>`)
	}
	w.Print(`</y:Realizers></y:ProxyAutoBoundsNode></data>`)
}

// edgeValue returns an edge's value of the attribute at a place of the schema, which may be -1.
func edgeValue(w *emit.Stream, e *emit.Edge, attr int) graph.Value {
	if attr >= 0 {
		if field, ok := e.Value(attr); ok {
			return w.Plan.Value(field, &w.Scratch)
		}
	}
	return graph.Value{}
}

func (y *yEdLooks) writeEdge(w *emit.Stream, e *emit.Edge) {
	w.Print(`<data key="viz.yed.edge"><y:PolyLineEdge>`)
	rgb, hasColor := paint.Parse(edgeValue(w, e, y.edgeColor).String())
	if width := edgeValue(w, e, y.thickness); isSize(width) {
		w.Print(`<y:LineStyle color="` + rgb.Hex() + `" type="line" width="` + width.String() + `"/>`)
	} else if hasColor {
		w.Print(`<y:LineStyle color="` + rgb.Hex() + `" type="line" width="1.0"/>`)
	}
	head := "none"
	if e.Directed {
		head = "standard"
	}
	w.Buf = append(append(append(w.Buf, `<y:Arrows source="none" target="`...), head...), `"/>`...)
	if label := edgeValue(w, e, y.edgeLabel); label.Kind() != graph.None {
		w.Buf = append(appendYEdLabel(append(w.Buf, "<y:EdgeLabel>"...), shownLabel(w, label, "")), "</y:EdgeLabel>"...)
	}
	w.Print("</y:PolyLineEdge></data>")
}

// shownLabel returns the text of a label, with the line breaks and names that DOT's escapes stand for.
func shownLabel(w *emit.Stream, label graph.Value, name string) string {
	if w.IsWhole() && w.FromDOT {
		return vocab.DOTLabelText(label.String(), name)
	}
	return label.String()
}

// appendYEdLabel puts a blank before a text that yEd would render as a web page.
func appendYEdLabel(dst []byte, text string) []byte {
	if vocab.IsOneOf(text[:min(len(text), len("<html"))], "<html") {
		dst = append(dst, ' ')
	}
	return chars.AppendXML(dst, text)
}

// newRespeller returns the [markup.Rules.Respell] of GraphML. The values stay data too,
// as a colour's name is more exact than its paint.
func newRespeller(t *graph.Table) func(vocab.Part, graph.Node) (string, bool) {
	fill, channels := emit.ColorField(t, appendFill), emit.ColorField(t, appendChannels)
	place, sizes, labels := layout.Of(t), t.Column("size"), t.Column("label")
	return func(p vocab.Part, v graph.Node) (string, bool) {
		var text []byte
		switch {
		case p.Tag == "Fill":
			text = fill.Append(nil, v)
		case p.Tag == "r":
			text = channels.Append(nil, v)
		case p.Tag == "Geometry" && place.Paired && isSize(sizes.Get(v)):
			text = appendGeometry(nil, place.At(v), 2*sizes.Get(v).Float())
		case p.Tag == "NodeLabel" && !strings.ContainsFunc(labels.Get(v).String(), func(r rune) bool { return !chars.XMLText(r) }):
			text = append(appendYEdLabel([]byte("<y:NodeLabel>"), labels.Get(v).String()), "</y:NodeLabel>"...)
		}
		return string(text), false
	}
}
