// Package gml reads the Graph Modelling Language.
package gml

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// parser reads a graph. Nodes are named by their labels if those differ.
type parser struct {
	lexer
	isFurther bool // it is not the graph that was asked for
	isOurs    bool // the graphics only repeat the attributes color and size
	nodes     core.Declarations
	looks     core.Looks
	attrs     scan.Attrs // of the edge being read
	pending   pendingAttrs
	// How the first value of each attribute was written, to find those that mix texts and numbers.
	nodeQuotes map[*graph.Column]quoting
	edgeQuotes map[*scan.Key]quoting
}

func newParser(r *core.Reader) *parser {
	return &parser{
		lexer: lexer{Reader: r, keep: r.NewKeeper(true)}, looks: r.NewLooks(),
		nodeQuotes: map[*graph.Column]quoting{}, edgeQuotes: map[*scan.Key]quoting{},
	}
}

// Read reads a GML file.
func Read(r *core.Reader) {
	g := newParser(r)
	graphs := 0
	for g.next(0) {
		if !g.is("graph") || g.peek() != '[' {
			g.outside(graphs)
			continue
		}
		if graphs++; !r.Graph(g.upcomingName(), g.eachGraph) {
			g.skipValue()
		}
	}
	if graphs == 0 {
		r.In.Malformed("there is no graph [ ... ] in the file; --from names another format")
	}
	g.finish()
}

// outside reads a key that stands beside the graph. Creator and Version only describe the file.
func (g *parser) outside(graphsBefore int) {
	place := vocab.BeforeGraph
	if graphsBefore > 0 {
		place = vocab.AfterGraph
	}
	key, isOurs := string(g.key), false
	g.flatten(func(d scan.Datum) { isOurs = key == "Creator" && string(d.Text) == vocab.Marker })
	if g.isOurs = g.isOurs || isOurs; !isOurs && (g.keep.Keeps || key != "Creator" && key != "Version") {
		g.keep.PassOver(formats.LostKeys, key)
	}
	g.moveMarkup(place)
}

var namePattern = scan.Pattern(`^\[[^[]*?\s(?:name|label)\s+"([^"]*)"`)

// upcomingName returns the name of the graph that stands next, if the user has asked for
// one. That is its attribute name or label, before any list.
func (g *parser) upcomingName() string {
	const lookAhead = 4 << 10
	if g.Opts.Graph != "" {
		if match := namePattern().FindSubmatch(g.In.Peek(lookAhead)); match != nil {
			return string(match[1])
		}
	}
	return ""
}

// eachGraph reads a graph with r, which is g's own for the graph that was asked for.
func (g *parser) eachGraph(r *core.Reader) {
	r.Document.Name = "" // an attribute holds it
	if r != g.Reader {
		first := g
		g = newParser(r)
		g.isFurther, g.isOurs = true, first.isOurs
		defer g.finish()
	}
	g.enter()
	for g.keep.Begin(); g.next(0); g.keep.Begin() {
		switch {
		case g.is("edge") && g.enter():
			g.edge()
			g.keep.Repeat()
		case g.is("node") && g.enter():
			g.node()
		case g.is("directed"):
			g.Feed.SetDirection(g.direction())
			g.keep.Add(&g.keep.OfGraph, statesDirection)
		case g.is("multigraph"): // which the edges show
			g.flatten(func(scan.Datum) {})
			g.moveMarkup(vocab.InTag)
		default:
			g.graphAttr()
		}
	}
}

func (g *parser) graphAttr() {
	g.flatten(func(d scan.Datum) {
		name := string(core.UnescapeKey(g.key))
		if g.Table.Attr(name).Kind() != graph.None {
			g.keep.PassOver(formats.LostRepeatedValues, name)
			g.keep.OfGraph.Outdate(name)
			g.markup.Outdate(name)
		}
		g.SetGraphAttr(name, d.Kept())
		g.show(name, d, false)
	})
	g.moveMarkup(vocab.InContent)
}

// moveMarkup gives the graph the markup that was read last.
func (g *parser) moveMarkup(place vocab.Place) {
	for _, p := range g.markup.Parts {
		p.Place = place
		g.keep.Add(&g.keep.OfGraph, p)
	}
	g.keep.Discard(&g.markup)
}

func (g *parser) finish() {
	g.NoteDeclarations(&g.nodes)
	g.groups()
	g.sizes()
	if g.looks.X.Count()+g.looks.Color.Count() > 0 {
		g.Document.Format = formats.GML // so that they go back into graphics
	}
	g.NameByLabels(g.looks.Label)
	if g.isOurs {
		g.FillIn(g.looks.Color, g.looks.X, g.looks.Y)
	} else {
		g.keep.FillIn(g.looks.Color, g.looks.X, g.looks.Y)
	}
	g.keep.Finish()
}

// id reads the id of a node. As a number, +07 is 7.
func (g *parser) id() graph.Node {
	g.scalar()
	if g.quoted {
		g.Feed.Name(g.raw, quoted)
		return g.Feed.Node(g.text)
	}
	g.Feed.Name(g.raw, plainID)
	if !isPlainID(g.text) {
		if number := scan.IntValue(g.text); number.Kind() == graph.Int {
			g.text = number.Append(g.text[:0])
		}
	}
	return g.Feed.Node(g.text)
}

// isPlainID reports whether a word is no comment, and has no sign or leading zero.
func isPlainID(word []byte) bool { return len(word) > 0 && word[0] > '0' || string(word) == "0" }

var plainID = word.If(func(word []byte) bool { return word[0] >= '0' }).WithoutLeadingZero()

// statesDirection has the writer give the key directed, whatever its value.
var statesDirection = vocab.Part{Place: vocab.InTag, Tag: "directed"}

// direction reads the value of the key directed.
func (g *parser) direction() graph.Direction {
	g.scalar()
	return scan.DirectedIf(scan.IsOneOf(g.text, "1", "true"))
}

func (g *parser) edge() {
	g.attrs.Reset()
	e := scan.Edge{Attrs: &g.attrs}
	var hasSource, hasTarget, hasID bool
	g.isPlain = true
	for g.next(0) {
		switch {
		case g.is("source") && !hasSource:
			e.Source, hasSource = g.id(), true
		case g.is("target") && !hasTarget:
			if !hasSource {
				g.Feed.TargetFirst()
			}
			e.Target, hasTarget = g.id(), true
		case g.is("directed") && g.peek() != '[':
			e.Direction, g.isPlain = g.direction(), false
			g.keep.Add(&g.markup, statesDirection)
		case g.is("id") && !hasID && g.peek() != '[':
			hasID = true
			g.scalar()
			g.Feed.Set(&g.attrs, g.Feed.IDKey(), g.parse(), g.text)
			g.Feed.Value(&g.attrs, g.raw, g.class)
		case !g.Feed.WantsAttrs():
			g.Feed.Drop(&g.attrs, g.Feed.Key(core.UnescapeKey(g.key)))
			g.skipValue()
		default:
			g.flatten(g.edgeValue)
		}
	}
	if !hasSource || !hasTarget {
		g.In.Malformed("an edge needs a source and a target")
	}
	if g.isPlain {
		g.keep.Discard(&g.markup)
	}
	g.keep.StoreEdge(&g.attrs, &g.markup)
	g.Feed.Add(e)
}

// edgeValue gives the edge the value that was read last.
func (g *parser) edgeValue(d scan.Datum) {
	name := core.UnescapeKey(g.key)
	key := g.Feed.Key(name)
	if g.Feed.Set(&g.attrs, key, g.parse(), g.text) {
		g.keep.PassOver(formats.LostRepeatedValues, string(name))
		g.markup.Outdate(string(name))
		g.isPlain = false
	}
	g.Feed.Value(&g.attrs, g.raw, g.class)
	if key.IsKept() && startsMixture(g.edgeQuotes, key, g.quoted) {
		g.LoseNamed(formats.LostTypes, string(name))
	}
	// The writer would escape a key that GML uses itself, or respell one that is no identifier.
	g.isPlain = g.isPlain && len(g.key) > 0 && identifier.Span(g.key) == len(g.key) && scan.IsLetter(g.key[0]) &&
		!scan.IsOneOf(g.key, "source", "target", "id", "graphics")
	if g.keep.Keeps {
		g.show(string(name), d, false)
	}
}

var identifier = scan.Only("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")

// quoting says whether the values of an attribute stand in quotes.
type quoting uint8

const (
	unseen quoting = iota
	allQuoted
	allBare
	mixed
)

// startsMixture notes how a value is written, and reports whether it is the first that
// makes its attribute one of both texts and numbers.
func startsMixture[K comparable](seen map[K]quoting, attr K, isQuoted bool) bool {
	now := allBare
	if isQuoted {
		now = allQuoted
	}
	switch seen[attr] {
	case now, mixed:
		return false
	case unseen:
		seen[attr] = now
		return false
	}
	seen[attr] = mixed
	return true
}

func (g *parser) node() {
	var v graph.Node
	hasID := false
	for g.next(0) {
		if hasID || !g.is("id") {
			g.flatten(g.nodeAttr)
			continue
		}
		if v, hasID = g.id(), true; g.keep.Keeps {
			g.keep.Add(&g.markup, vocab.Part{Place: vocab.InTag, Tag: "id", ID: string(g.text), Text: g.spelling()})
		}
	}
	switch label, labelled := g.pending.find(g.looks.Label); {
	case hasID:
	case labelled:
		v = g.Feed.Node(label)
	case g.isFurther: // which is no reason to refuse the graph that was asked for
		g.LoseNamed(formats.LostKeys, "node")
		g.pending.forget()
		g.keep.Discard(&g.markup)
		return
	default:
		g.In.Malformed("a node has no id")
	}
	g.nodes.Add(v)
	g.skipGroupTitle()
	g.storePending(v)
	g.keep.StoreNode(v, &g.markup)
}

func (g *parser) nodeAttr(d scan.Datum) {
	if g.isOurs && (g.is("graphics.w") || g.is("graphics.h")) {
		return
	}
	var c *graph.Column
	switch string(g.key) {
	case "label":
		c, d = g.looks.Label, scan.Datum{Text: d.Text}
	case "graphics.fill":
		c, d = g.looks.Color, scan.Datum{Text: d.Text}
	case "graphics.x":
		c, d.Value = g.looks.X, scan.FloatValue(d.Text)
	case "graphics.y":
		c, d.Value = g.looks.Y, scan.FloatValue(d.Text)
	default:
		c = g.Column(core.UnescapeKey(g.key))
		if startsMixture(g.nodeQuotes, c, g.quoted) {
			g.keep.PassOver(formats.LostTypes, c.Name())
		}
	}
	g.pending.add(g.Reader, c, d, len(g.markup.Parts))
	name := core.AttrName(c)
	g.show(name, d, name != c.Name() && c != g.looks.Label)
}
