package dot

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// finishLooks makes the colours, positions and sizes of the nodes out of Graphviz's.
func (p *parser) finishLooks() {
	p.keepSpellings()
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
	place, isSplit := p.positions(pinned)
	if isSplit {
		p.FillIn(place.X, place.Y, pinned)
	} else {
		p.FillIn(p.pos)
	}
	if p.pos.Count() > 0 && !p.Opts.KeepAll {
		p.Own(vocab.DOTPos, isSplit)
	}
	if p.Opts.KeepAll && p.FindColumn(graph.AttrSize) == nil {
		p.sizes()
	}
}

// keepSpellings declares which of the attributes the file has that finishLooks turns
// into others. A whole document keeps their values too.
func (p *parser) keepSpellings() {
	isStyled := len(p.drawing) > 0 || p.ownColor.Count() > 0 // by package export, which does so again
	for _, own := range []struct {
		name   string
		values *graph.Column
	}{{vocab.DOTOutline, p.outline}, {vocab.DOTFill, p.fill}, {vocab.DOTColor, p.ownColor}, {vocab.DOTPos, p.pos}} {
		switch {
		case own.values.Count() == 0:
		case p.Opts.KeepAll:
			// The file's own attribute outline would leave no place for Graphviz's color.
			restated := own.values != p.outline || p.FindColumn("outline").Count() == 0
			p.keepAs(p.Own(own.name, restated), own.values, nil)
		case !isStyled && p.Opts.ColorAttr == "" && own.values != p.pos:
			p.Own(own.name, true)
		}
	}
	if !isStyled && p.FindColumn("pin").Count() > 0 {
		p.Own(vocab.DOTPin, true)
	}
	if p.drawing["layout"] {
		p.Own(vocab.DOTLayout, true)
	}
}

// sizes gives a size to the nodes that have a width.
func (p *parser) sizes() {
	sizes := p.Aside(graph.AttrSize)
	for v, width := range p.FindColumn("width").All() {
		if size, ok := vocab.SizeOfDOTWidth(width.String()); ok {
			p.Set(sizes, v, graph.FloatValue(size))
		}
	}
	p.FillIn(sizes)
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
	copied := p.Aside(name)
	for v, value := range c.All() {
		if other := hiddenBy.Get(v); hiddenBy == nil || other.Kind() != graph.None && other != value {
			if !p.Opts.KeepAll && p.FindColumn(name).Get(v).Kind() != graph.None {
				p.LoseNamed(formats.LostRepeatedValues, name)
			}
			p.Set(copied, v, value)
		}
	}
	p.FillIn(copied)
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
