package dot

import (
	"bytes"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// marker is the graph attribute in which package export says which attributes
// are there only for Graphviz, whether backslashes are doubled, and whether it has
// made data from another format inert.
const marker = vocab.Marker

// attrs is the part of the parser that turns DOT's attributes into ours.
type attrs struct {
	key     []byte
	drawing map[string]bool // attributes to leave out
	// These get their place once the whole file is known.
	fill, outline, ownColor, pos *graph.Column
}

func newAttrs(r *core.Reader) attrs {
	return attrs{
		drawing: map[string]bool{},
		fill:    r.Aside(graph.AttrColor), outline: r.Aside(graph.AttrColor),
		ownColor: r.Aside(graph.AttrColor), pos: r.Aside("pos"),
	}
}

// attrLists reads any number of lists in brackets, and calls found with each
// attribute in key and id.
func (p *parser) attrLists(found func()) {
	for p.accept('[') {
		for p.In.Err() == nil && !p.accept(']') {
			if p.accept(',') || p.accept(';') {
				continue
			}
			p.expectID("an attribute or ]")
			p.key = append(p.key[:0], p.id...)
			if p.accept('=') {
				p.expectID("a value")
			} else {
				p.id, p.form, p.raw = append(p.id[:0], "true"...), bare, nil
			}
			found()
		}
	}
}

// nodeColumn returns the column for an attribute, or nil to leave it out.
func (p *parser) nodeColumn(key []byte) *graph.Column {
	var color *graph.Column
	switch string(key) {
	case "fillcolor":
		color = p.fill
	case "color":
		color = p.outline
	case vocab.EscapePrefix + graph.AttrColor:
		color = p.ownColor
	case "pos":
		return p.pos
	default:
		if p.drawing[string(key)] {
			return nil
		}
		return p.Column(core.UnescapeKey(key))
	}
	p.Column([]byte(graph.AttrColor)) // keeps its place among the columns
	return color
}

// unsets reports whether the last value is how Graphviz says that there is none.
func (p *parser) unsets(c *graph.Column) bool {
	return len(p.id) == 0 && (c == p.fill || c == p.outline || c == p.pos)
}

// nodeAttrs reads the attributes of a statement that has no edges.
func (p *parser) nodeAttrs(items []item) {
	p.attrLists(func() {
		p.applyDefaults()
		c, value := p.nodeColumn(p.key), p.form.value(p.id)
		if c == nil || items[0].isSet || !p.ImplyValues(int64(len(items)-1)) {
			return
		}
		for _, i := range items {
			if p.unsets(c) {
				c.Set(graph.Node(i.value), graph.Value{})
			} else {
				p.Store(c, graph.Node(i.value), value)
			}
		}
	})
}

func (p *parser) graphAttr() {
	switch {
	case p.depth > 0:
		p.Lose(formats.LostSubgraphAttrs)
	case string(p.key) == marker:
		options, drawing, _ := strings.Cut(string(p.id), "drawing:")
		p.escaped = strings.Contains(options, "escaped")
		p.Report.FromDOT = p.Report.FromDOT && !strings.Contains(options, "inert")
		for _, name := range strings.Fields(drawing) {
			p.drawing[name] = true
			p.Table.SetAttr(name, graph.Value{})
		}
	case string(p.key) != "charset" && !p.drawing[string(p.key)]:
		p.SetGraphAttr(string(core.UnescapeKey(p.key)), p.form.value(p.id).Kept())
	}
}

// finishAttrs settles the colours and the positions.
func (p *parser) finishAttrs() {
	p.applyScheme(p.fill)
	p.applyScheme(p.outline)
	switch wanted := p.Opts.ColorAttr; {
	case wanted == "fillcolor" && p.fill.Count() > 0:
		p.ColorChosen = true
		p.FillIn(p.fill)
		p.keepAs("outline", p.outline, nil)
	case wanted == "color" && p.outline.Count() > 0:
		p.FillIn(p.outline)
		p.keepAs("fillcolor", p.fill, nil)
	default:
		p.keepAs("outline", p.outline, p.fill)
		p.FillIn(p.ownColor, p.fill, p.outline)
	}
	pinned := p.Aside("pin")
	if place, ok := p.positions(pinned); ok {
		p.FillIn(place.X, place.Y, pinned)
	} else {
		p.FillIn(p.pos)
	}
}

// applyScheme writes the numbers of colours with their node's colorscheme, as
// Graphviz's own /blues9/3, since that is what tells them apart.
func (p *parser) applyScheme(colors *graph.Column) {
	for v, scheme := range p.FindColumn("colorscheme").All() {
		if color := colors.Get(v).String(); scan.IsInteger([]byte(color)) && scheme.String() != "" {
			p.Set(colors, v, graph.StringValue("/"+scheme.String()+"/"+color))
		}
	}
}

// keepAs keeps the values of c under another name. If hiddenBy is not nil, it
// keeps only those of the nodes that have a different value there.
func (p *parser) keepAs(name string, c, hiddenBy *graph.Column) {
	kept := p.Aside(name)
	for v, value := range c.All() {
		if other := hiddenBy.Get(v); hiddenBy == nil || other.Kind() != graph.None && other != value {
			kept.Set(v, value)
		}
	}
	p.FillIn(kept)
}

// positions splits pos into x and y, unless the file has those or pos is no pair.
// It marks the nodes whose position ends in an exclamation mark as pinned.
func (p *parser) positions(pinned *graph.Column) (place core.Looks, ok bool) {
	place = p.NewLooks()
	if p.FindColumn(graph.AttrX) != nil || p.FindColumn(graph.AttrY) != nil {
		return place, false
	}
	var pos []byte
	for v, value := range p.pos.All() {
		pos = value.Append(pos[:0])
		pair, isPinned := bytes.CutSuffix(pos, []byte("!"))
		if isPinned {
			pinned.Set(v, graph.BoolValue(true))
		}
		left, right, _ := bytes.Cut(pair, []byte(","))
		x, okX := scan.ParseFloat(bytes.TrimSpace(left))
		y, okY := scan.ParseFloat(bytes.TrimSpace(right))
		if !okX || !okY {
			return place, false
		}
		place.X.Set(v, graph.FloatValue(x))
		place.Y.Set(v, graph.FloatValue(y))
	}
	return place, true
}
