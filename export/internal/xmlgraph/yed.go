package xmlgraph

import (
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

const yEdNamespace = ` xmlns:y="http://www.yworks.com/xml/graphml"`

// yEdLooks writes the elements from which alone yEd takes labels, fills, positions
// and arrows. The data stands beside them as in any GraphML.
type yEdLooks struct {
	place     layout.Given
	perRow    int // of the square grid in which nodes without usable positions stand
	fill      emit.Field
	labels    *graph.Column
	edgeLabel int // in the schema, or -1
}

// newYEdLooks declares the keys.
func newYEdLooks(s *emit.Stream) *yEdLooks {
	s.Print(`  <key id="viz.yed" for="node" yfiles.type="nodegraphics"/>` + "\n" +
		`  <key id="viz.yed.edge" for="edge" yfiles.type="edgegraphics"/>` + "\n")
	return &yEdLooks{
		place:  layout.Of(s.Table),
		perRow: int(math.Ceil(math.Sqrt(float64(s.Graph.Order())))),
		fill: emit.ColorField(s.Table, func(dst []byte, _ graph.Value, p paint.Paint) []byte {
			return append(append(append(dst, `<y:Fill color="`...), p.Hex()...), `" transparent="false"/>`...)
		}),
		labels:    s.Table.Column("label"),
		edgeLabel: s.Plan.Schema.Index("label"),
	}
}

// writeNode gives the upper left corner, with y growing downwards. The label stands
// below the node, where it is legible whatever the fill.
func (y *yEdLooks) writeNode(w *emit.Stream, v graph.Node) {
	const gridSize, gridStep = 30.0, 90
	size, middle := gridSize, layout.Point{X: float64(int(v) % y.perRow * gridStep), Y: float64(-(int(v) / y.perRow) * gridStep)}
	if y.place.Usable {
		size, middle = 2*layout.Radius, y.place.At(v)
	}
	number := func(before string, x float64) { w.Buf = strconv.AppendFloat(append(w.Buf, before...), x, 'f', -1, 64) }
	number(`<data key="viz.yed"><y:ShapeNode><y:Geometry x="`, middle.X-size/2)
	number(`" y="`, -middle.Y-size/2)
	number(`" width="`, size)
	number(`" height="`, size)
	w.Buf = y.fill.Append(append(w.Buf, `"/>`...), v)
	w.Print(`<y:NodeLabel modelName="sandwich" modelPosition="s">`)
	if label := y.labels.Get(v); label.Kind() != graph.None {
		w.Buf = appendYEdLabel(w.Buf, label.String())
	} else {
		w.Buf = appendYEdLabel(w.Buf, chars.AsString(w.NameOf(v)))
	}
	w.Print(`</y:NodeLabel><y:Shape type="ellipse"/></y:ShapeNode></data>`)
}

func (y *yEdLooks) writeEdge(w *emit.Stream, e *emit.Edge) {
	head := "none"
	if e.Directed {
		head = "standard"
	}
	w.Buf = append(append(append(w.Buf, `<data key="viz.yed.edge"><y:PolyLineEdge><y:Arrows source="none" target="`...), head...), `"/>`...)
	if y.edgeLabel >= 0 {
		if label, ok := e.Value(y.edgeLabel); ok {
			w.Buf = append(appendYEdLabel(append(w.Buf, "<y:EdgeLabel>"...), w.Plan.Value(label, &w.Scratch).String()), "</y:EdgeLabel>"...)
		}
	}
	w.Print("</y:PolyLineEdge></data>")
}

// appendYEdLabel puts a blank before a text that yEd would render as a web page.
func appendYEdLabel(dst []byte, text string) []byte {
	if vocab.IsOneOf(text[:min(len(text), len("<html"))], "<html") {
		dst = append(dst, ' ')
	}
	return chars.AppendXML(dst, text)
}
