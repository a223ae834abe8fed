package dot

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

const (
	attrPin     = "pin"     // true for a node whose pos ends in "!"
	attrOutline = "outline" // the colour of a node's border
)

// addSizeAndOutline also writes the sizes and the outlines of the nodes as Graphviz's
// width, height and color.
func (d *dotWriter) addSizeAndOutline() {
	sizes := d.Table.Column(graph.AttrSize)
	if kind := sizes.Kind(); (kind == graph.Int || kind == graph.Float) && !d.from.isDOT() && isFree(&d.Job, "width", "height") {
		d.drawing = append(d.drawing, "width", "height")
		d.own = append(d.own, emit.Field{Column: sizes, Spell: func(dst []byte, size graph.Value) []byte {
			for _, key := range []string{", width=", ", height="} {
				dst = strconv.AppendFloat(append(dst, key...), size.Float()/vocab.DOTWidthPoints, 'f', 4, 64)
			}
			return dst
		}})
	}
	if d.Lacks(attrOutline) || d.from.isDOT() && d.Lacks(graph.AttrColor) || d.Table.Attr("color").Kind() != graph.None {
		return
	}
	d.claim("color")
	d.own = append(d.own, emit.Field{Column: d.Table.Column(attrOutline), Spell: func(dst []byte, color graph.Value) []byte {
		return d.quote(append(dst, ", color="...), new(paint.Box).Of(color.String()).Graphviz)
	}})
}

// sharedValue returns the value of c if every one of several nodes has the same.
func sharedValue(c *graph.Column, order int) (graph.Value, bool) {
	first := c.Get(0)
	if order < 2 || c.Count() < order {
		return first, false
	}
	for _, value := range c.All() {
		if value != first {
			return first, false
		}
	}
	return first, true
}

// addColumns readies the attributes of the nodes.
func (d *dotWriter) addColumns() {
	x, y, placed := d.place.X, d.place.Y, d.place.Paired
	var pinned *graph.Column
	reserved := []string{"fillcolor", "pos"}
	if d.from.has(vocab.DOTPos) && !d.from.hasSplitPos() && !d.from.Whole {
		reserved = reserved[:1] // the column pos is Graphviz's own
	}
	for _, c := range d.Columns() {
		if placed && c.Name() == attrPin && !d.from.has(vocab.DOTPin) {
			pinned, c = splitPins(c, x)
		}
		attr := d.attr(c.Name(), slices.Contains(d.drawing, c.Name()), reserved...)
		shared, isDefault := graph.Value{}, false
		if d.from.isVerbatim() {
			shared, isDefault = sharedValue(c, d.Table.Len())
		}
		switch {
		case c.Name() == graph.AttrColor:
			d.addColor()
		case placed && (c == x || c == y):
		case isDefault:
			d.node = append(d.node, attr.assignment(shared))
		case attr.isPlain():
			d.own = append(d.own, emit.NewField(c, attr.key, d.value, ""))
		default:
			d.own = append(d.own, emit.Field{Column: c, Spell: attr.append})
		}
	}
	if !placed {
		return
	}
	d.own = append(d.own, emit.NewField(x, `, pos="`, appendCoordinate, ","))
	if pinned == nil {
		d.own = append(d.own, emit.NewField(y, "", appendCoordinate, `"`))
		return
	}
	nothing := func(dst []byte, _ graph.Value) []byte { return dst }
	d.own = append(d.own, emit.NewField(y, "", appendCoordinate, ""), emit.NewField(pinned, "!", nothing, ""), emit.NewField(y, `"`, nothing, ""))
}

// splitPins separates the pins that can be written as the ! of a position from the
// attribute's other values.
func splitPins(pins, x *graph.Column) (pinned, others *graph.Column) {
	pinned, others = graph.NewColumn(attrPin), graph.NewColumn(attrPin)
	for v, value := range pins.All() {
		if value.Bool() && x.Get(v).Kind() != graph.None {
			pinned.Set(v, value)
		} else {
			others.Set(v, value)
		}
	}
	return pinned, others
}

func appendCoordinate(dst []byte, value graph.Value) []byte {
	return bytes.TrimSuffix(chars.AppendValue(dst, value), []byte(".0"))
}

// addColor writes the process colour as fillcolor, since color is the outline.
// One that Graphviz would not know gets a stand-in, and is kept beside that.
func (d *dotWriter) addColor() {
	// Nodes of a laid-out graph bear no text.
	isOurs := !d.from.Whole && !d.from.hasOwnFills() || d.from.has(vocab.DOTPrefix+"fontcolor")
	isPiece := d.from.Whole && !d.from.isDOT() && !isFree(&d.Job, vocab.PieceOf)
	labelled := (isOurs && !d.place.Usable || isPiece) && d.draws("fontcolor")
	d.own = append(d.own, emit.ColorField(d.Table, func(dst []byte, color graph.Value, fill paint.Paint) []byte {
		dst = d.quote(append(dst, ", fillcolor="...), fill.Graphviz)
		if color != graph.StringValue(fill.Graphviz) {
			dst = d.value(append(dst, ", "+vocab.EscapePrefix+graph.AttrColor+"="...), color)
		}
		if labelled && fill.Dark() {
			dst = append(dst, ", fontcolor=white"...)
		}
		return dst
	}))
}
