package dot

import (
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// attrs is the part of the parser that turns DOT's attributes into ours.
type attrs struct {
	key     []byte
	drawing map[string]bool          // the attributes that are there only for Graphviz
	columns map[string]*graph.Column // by the keys of the file
	// These get their place once the whole file is known.
	fill, outline, ownColor, pos *graph.Column
}

func newAttrs(r *core.Reader) attrs {
	return attrs{
		drawing: map[string]bool{}, columns: map[string]*graph.Column{},
		fill: r.Aside(graph.AttrColor), outline: r.Aside(graph.AttrColor),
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

// attrName returns the name under which the attribute with the given key is kept.
// Those for Graphviz alone are kept only in a whole document.
func (p *parser) attrName(key string) string {
	switch {
	case p.drawing[key] && p.Opts.KeepAll:
		return p.Own(vocab.DOTPrefix+key, true)
	case p.Opts.KeepAll && strings.HasPrefix(key, vocab.DOTPrefix) && p.In.WithinAttrLimit(len(p.Document.Own)):
		return p.Own(vocab.DOTPrefix+key, false) // or it would pass for one of the reader's making
	}
	return strings.TrimPrefix(key, vocab.EscapePrefix)
}

// isLeftOut reports whether an attribute is there only for Graphviz, and is not kept.
func (p *parser) isLeftOut(key []byte) bool { return p.drawing[string(key)] && !p.Opts.KeepAll }

// nodeColumn returns the column for an attribute, or nil to leave it out.
func (p *parser) nodeColumn(key []byte) *graph.Column {
	if c, known := p.columns[string(key)]; known {
		return c
	}
	var c *graph.Column
	switch name := string(key); {
	case p.isLeftOut(key):
	case name == "fillcolor":
		c = p.fill
	case name == "color" && !p.drawing[name]:
		c = p.outline
	case name == vocab.EscapePrefix+graph.AttrColor:
		c = p.ownColor
	case name == "pos":
		c = p.pos
	default:
		c = p.Column([]byte(p.attrName(name)))
	}
	if c == p.fill || c == p.outline || c == p.ownColor {
		p.Column([]byte(graph.AttrColor)) // keeps its place among the columns
	}
	if p.Feed.Charge(len(key), "the names of attributes") {
		p.columns[string(key)] = c
	}
	return c
}

// unsets reports whether the last value is how Graphviz says that there is none.
func (p *parser) unsets(c *graph.Column) bool {
	return len(p.id) == 0 && (c == p.fill || c == p.outline || c == p.pos)
}

// nodeValue returns the value that an ID gives in a column. Labels that are integers
// and labels that are real numbers make text together, as 1 must not become 1.0.
func nodeValue(c *graph.Column, f form, text []byte) scan.Datum {
	d := f.value(text)
	if kind := d.Value.Kind(); kind != c.Kind() && kind != graph.String && c.Count() > 0 && vocab.IsDOTText(c.Name()) {
		return scan.Datum{Text: text}
	}
	return d
}

// nodeAttrs reads the attributes of a statement that has no edges.
func (p *parser) nodeAttrs(items []item) {
	if p.hidesCompound(items) {
		p.attrLists(func() {})
		return
	}
	p.attrLists(func() {
		if items[0].isSet { // Graphviz ignores them too
			p.LoseNamed(formats.LostSubgraphAttrs, string(p.key))
			return
		}
		p.applyDefaults()
		c := p.nodeColumn(p.key)
		if c == nil || !p.ImplyValues(int64(len(items)-1)) {
			return
		}
		value := nodeValue(c, p.form, p.id)
		for _, i := range items {
			if p.unsets(c) {
				c.Set(graph.Node(i.value), graph.Value{})
			} else {
				p.Store(c, graph.Node(i.value), value)
			}
		}
	})
}

// graphAttr takes the attribute that was read last for the graph or the open subgraph.
func (p *parser) graphAttr() {
	switch key := string(p.key); {
	case p.depth > 0:
		p.subgraphAttr()
	case key == vocab.Marker:
		p.readMarks()
	case key != "charset" && !p.isLeftOut(p.key): // all text is UTF-8 once it is read
		name, value := p.attrName(key), p.form.value(p.id).Kept()
		p.shield(p.top, name, p.Table.Attr(name), value)
		p.SetGraphAttr(name, value)
	}
}

// readMarks heeds what package export says of a file that it wrote.
func (p *parser) readMarks() {
	marks := vocab.ParseDOTMarks(string(p.id))
	p.escaped = marks.Escaped
	p.Report.FromDOT = p.Report.FromDOT && !marks.Inert
	if !p.In.WithinAttrLimit(len(p.drawing) + len(marks.Drawing)) {
		return
	}
	for _, name := range marks.Drawing {
		p.drawing[name] = true
		p.SetGraphAttr(p.attrName(name), p.takeGraphAttr(name))
	}
	clear(p.columns)
	if p.Opts.KeepAll {
		p.SetGraphAttr(p.Own(vocab.DOTMarker, true), graph.StringValue(string(p.id)))
	}
}

// takeGraphAttr removes an attribute of the graph that has turned out to be for drawing.
// It returns the value if that is to be kept.
func (p *parser) takeGraphAttr(name string) graph.Value {
	value := p.Table.Attr(name)
	p.Table.SetAttr(name, graph.Value{})
	if !p.Opts.KeepAll {
		return graph.Value{}
	}
	return value
}
