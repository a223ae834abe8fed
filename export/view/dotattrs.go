package view

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/encoding"

	"github.com/mpgraph/mpgraph/export/internal/layout"
)

// attrs is a list of DOT attributes. Text from a graph must pass through [label].
type attrs []encoding.Attribute

// dotAttrs returns the list of the given names and values, which alternate.
func dotAttrs(pairs ...string) attrs { return attrs{}.with(pairs...) }

// with returns a and the given names and values, which alternate. A name that is
// there already gets the new value.
func (a attrs) with(pairs ...string) attrs {
	a = slices.Clone(a)
	for pair := range slices.Chunk(pairs, 2) {
		a = a.set(pair[0], pair[1])
	}
	return a
}

// set is with for one attribute, and changes a in place.
func (a attrs) set(name, value string) attrs {
	a = slices.DeleteFunc(a, func(old encoding.Attribute) bool { return old.Key == name })
	return append(a, encoding.Attribute{Key: name, Value: value})
}

// Attributes implements [encoding.Attributer].
func (a attrs) Attributes() []encoding.Attribute { return a }

func attrsOfStyles(styles ...*style) (a attrs) {
	for _, s := range styles {
		for _, attr := range s.dot {
			a = a.set(attr.Key, attr.Value)
		}
	}
	return a
}

func (f *figure) attrsOfGraph() attrs {
	a := f.graphAttrs.with("label", label(f.title))
	if f.placed {
		a = a.with("layout", "nop2", "splines", "false", "outputorder", "edgesfirst")
	}
	if f.captions != nil {
		a = a.set("_background", `"`+strings.ReplaceAll(f.captions.Background(""), `"`, `\"`)+`"`)
	}
	return a
}

func (f *figure) attrsOfNode(n node) attrs {
	a := attrsOfStyles(n.styles...)
	if n.tooltip != "" {
		a = a.set("tooltip", label(n.tooltip))
	}
	if n.label.beside {
		a = a.set("label", `""`).set("xlabel", label(n.label.plain)).set("fontcolor", ink)
	} else if n.label.plain != "" {
		a = a.set("label", labelWithNotes(n.label.plain, n.label.notes))
	}
	if f.placed {
		a = a.set("pos", position(n.at))
	}
	return a
}

func (f *figure) attrsOfEdge(e edge) attrs {
	a := attrsOfStyles(e.styles...)
	if e.extra == nil {
		return a
	}
	// A straight piece is a Bézier curve whose control points are its ends.
	piece := func(p, q layout.Point) string {
		return strings.Join([]string{position(p), position(p), position(q), position(q)}, " ")
	}
	from, to := f.nodes[e.from].at, f.nodes[e.to].at
	if e.extra.label != "" { // Graphviz keeps the place of a label only on an edge that has its own
		onWhite := `<<table border="0" cellpadding="0" cellspacing="0" bgcolor="white"><tr><td>` + htmlEscapes.Replace(e.extra.label) + "</td></tr></table>>"
		a = a.set("label", onWhite).set("lp", position(e.extra.labelAt)).set("pos", `"`+piece(from, to)+`"`)
	}
	if e.extra.stubs > 0 {
		beyondFrom, beyondTo := f.stubEnds(e)
		a = a.set("pos", `"`+piece(from, beyondFrom)+";"+piece(beyondTo, to)+`"`)
	}
	return a
}

func (f *figure) attrsOfCluster(c *cluster) attrs {
	a := attrsOfStyles(c.style).set("label", label(c.name))
	if f.placed {
		title := layout.Point{X: c.box.Min.X + textSize(c.name).X - 2, Y: c.box.Max.Y - titleHeight/2 - 2}
		a = a.set("bb", position(c.box.Min)+","+position(c.box.Max)).set("lp", position(title))
	}
	return a
}

// Graphviz undoes character references in a label, and then copies what still
// looks like one into an SVG as it is. The word joiner keeps it from looking so.
var labelEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;\u2060")

// label quotes text, in which only line breaks keep a meaning.
func label(text string) string { return `"` + labelEscapes.Replace(text) + `"` }

var htmlEscapes = strings.NewReplacer(`\`, `\\`, "&", "&amp;\u2060", "<", "&lt;", ">", "&gt;", "]", "&#93;")

// labelWithNotes is a label with lines of small print below it.
func labelWithNotes(text string, notes []string) string {
	if len(notes) == 0 {
		return label(text)
	}
	html := htmlEscapes.Replace(text)
	for _, note := range notes {
		html += `<br/><font point-size="9" color="` + muted + `">` + htmlEscapes.Replace(note) + "</font>"
	}
	return "<" + html + ">"
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) }

func inches(points float64) string { return strconv.FormatFloat(points/72, 'f', 3, 64) }

func position(p layout.Point) string { return number(p.X) + "," + number(p.Y) }
