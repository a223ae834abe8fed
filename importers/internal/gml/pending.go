package gml

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// pendingAttrs holds the attributes of a node, whose id may come after them.
type pendingAttrs struct {
	attrs []pendingAttr
	texts []byte
}

type pendingAttr struct {
	column     *graph.Column
	start, end int // in texts
	value      graph.Value
	part       int // its place in the markup
}

func (p *pendingAttrs) add(r *core.Reader, c *graph.Column, d scan.Datum, part int) {
	const what = "a node with very many values"
	if len(p.texts) > scan.MaxToken {
		r.In.Fail(scan.ErrLimit, "the values of one node are longer than the limit of %s", formats.Bytes(scan.MaxToken))
		return
	}
	start := len(p.texts)
	p.texts = scan.Append(r.Feed, what, p.texts, d.Text...)
	p.attrs = scan.Append(r.Feed, what, p.attrs, pendingAttr{c, start, len(p.texts), d.Value, part})
}

// find returns the text of the first value for c.
func (p *pendingAttrs) find(c *graph.Column) ([]byte, bool) {
	for _, a := range p.attrs {
		if a.column == c {
			return p.texts[a.start:a.end], true
		}
	}
	return nil, false
}

func (p *pendingAttrs) forget() { p.attrs, p.texts = p.attrs[:0], p.texts[:0] }

// storePending gives the attributes to v. Of a repeated key the last value counts, but
// where markup is kept the values of a plain key make a list, as in NetworkX.
func (g *parser) storePending(v graph.Node) {
	p := &g.pending
	var lists map[*graph.Column][]byte
	for _, a := range p.attrs {
		old := a.column.Get(v)
		if old.Kind() != graph.None {
			g.keep.PassOver(formats.LostRepeatedValues, core.AttrName(a.column))
		}
		if old.Kind() != graph.None && g.keep.Keeps {
			if lists == nil {
				lists = map[*graph.Column][]byte{}
			}
			lists[a.column] = []byte{'['}
		}
		g.Store(a.column, v, p.datum(a))
	}
	if lists != nil {
		g.storeLists(v, lists)
	}
	p.forget()
}

func (p *pendingAttrs) datum(a pendingAttr) scan.Datum {
	return scan.Datum{Text: p.texts[a.start:a.end], Value: a.value}
}

// storeLists gives v the lists of the attributes that it has several values of, and ties
// the parts of all those values to the outcome.
func (g *parser) storeLists(v graph.Node, lists map[*graph.Column][]byte) {
	p := &g.pending
	for _, a := range p.attrs {
		if list := lists[a.column]; list != nil {
			lists[a.column] = append(core.AppendJSON(list, p.datum(a)), ',')
		}
	}
	for _, a := range slices.Backward(p.attrs) {
		list, isRepeated := lists[a.column]
		switch {
		case !isRepeated || a.part >= len(g.markup.Parts):
		case list == nil: // which is so for all but the last part
			g.markup.Parts[a.part].Shows[0].Earlier = true
		case core.AttrName(a.column) == a.column.Name(): // a look stays one value
			list[len(list)-1] = ']'
			g.Set(a.column, v, graph.JSONValue(string(list)))
			g.markup.Parts[a.part].Shows[0].Value = string(list)
			fallthrough
		default:
			lists[a.column] = nil
		}
	}
}
