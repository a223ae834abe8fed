// Package nodelink reads graphs in JSON: the node-link form of D3 and NetworkX, its
// relatives in Cytoscape, Graphology, rustworkx, vis.js and the JSON Graph Format,
// bare lists of links, and dictionaries of neighbours.
package nodelink

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

type parser struct {
	lexer
	found    bool // a list of nodes or edges
	directed bool

	// What the file has shown of its dialect.
	networkX   bool     // "graph" holds the graph's attributes, and an object in a node or a link is a value
	rustworkx  bool     // but for "data", which holds the attributes
	graphology bool     // the "key" of a link is its id
	cytoscape  bool     // there are "elements"
	viewState  []string // graph attributes that are no data if there are
	drawing    []string // node attributes that package export has added for a drawing
	unwrapped  bool     // the attributes of a node or a link stand in an object of their own
	traits     []string // see [vocab.JSONForm]

	nodes
	links
}

// Read reads the graphs of a JSON file.
func Read(r *core.Reader) {
	j := newParser(r)
	j.top()
	if j.peek() != 0 {
		r.In.Expected("the end of the file")
	}
	j.finish()
}

func newParser(r *core.Reader) *parser {
	j := &parser{lexer: lexer{Reader: r}}
	j.ids, j.linkClasses = r.Aside("id"), map[*scan.Key]class{}
	return j
}

// finish settles what only the whole of a graph tells.
func (j *parser) finish() {
	if !j.found {
		j.In.Fail(scan.ErrUnsupported, `this JSON has no list "nodes", "links" or "edges", so it is not in the node-link form`)
	}
	j.Feed.SetDirection(scan.DirectedIf(j.directed))
	j.NoteDeclarations(&j.declared)
	j.settleNames()
	for _, name := range j.drawing {
		j.Table.RemoveColumn(name)
	}
	for _, name := range j.viewState {
		if j.cytoscape {
			j.keepView(name, j.Table.Attr(name))
			j.Table.SetAttr(name, graph.Value{})
		}
	}
	if j.Opts.KeepAll {
		j.keepDialect()
	}
}

// top reads the values of which the file consists.
func (j *parser) top() {
	if c := j.peek(); c != '{' && c != '[' {
		j.In.Expected("{, with which node-link JSON starts")
		return
	}
	form := j.findForm()
	if form != document && form != elementList && form != linkLines {
		j.saw(vocab.JSONOther)
	}
	switch form {
	case linkList:
		j.linkList()
	case elementList:
		j.cytoscape = true
		j.list(j.element)
	case linkLines:
		j.linkLines()
	case columns:
		j.columns()
	case dictionary:
		j.dictionary()
	default:
		j.enter('{')
		j.document()
	}
	for j.peek() == '{' {
		j.Lose(formats.LostGraphs)
		j.skip()
	}
}

// document reads the open object, which holds a graph or is one.
func (j *parser) document() {
	for j.member() {
		opens := j.peek() == '[' || j.peek() == '{'
		switch {
		case opens && j.is("nodes", "vertices"):
			if j.is("vertices") {
				j.saw(vocab.JSONVertices)
			}
			j.nodeList()
		case opens && j.is("links", "edges"):
			if j.is("edges") {
				j.saw(vocab.JSONEdges)
			}
			j.linkList()
		case opens && j.is("adjacency"):
			j.saw(vocab.JSONOther)
			j.adjacency()
		case opens && j.is("hyperedges"):
			j.saw(vocab.JSONOther)
			j.list(j.hyperedge)
		case opens && j.is("elements"):
			j.elements()
		case j.is("graphs") && j.peek() == '[':
			j.saw(vocab.JSONOther)
			j.graphs()
		case j.is("attrs") && j.networkX && j.depth == 1:
			j.rustworkx = true
			j.graphAttrs()
		case j.is("graph", "attributes", "data") && j.peek() == '{' && (j.networkX || j.cytoscape || j.graphology):
			j.graphAttrs()
		case j.is("graph") && j.peek() == '[' && j.depth == 1 && attrPairs().Match(j.In.Peek(64)):
			j.graphAttrPairs()
		case j.is("options") && j.peek() == '{':
			j.options()
		case j.is("graph", "attributes", "data") && j.peek() == '{':
			j.inner()
		case !opens && j.is("directed", "multigraph") && (j.depth == 1 || !j.networkX):
			if j.saw(vocab.JSONHead); j.is("directed") {
				j.directed = j.truth() || j.directed
			} else if j.truth() {
				j.saw(vocab.JSONMultigraph)
			}
			j.networkX = j.networkX || j.depth == 1 && j.is("multigraph")
		case j.is(vocab.Marker) && j.peek() == '"' && j.depth == 1:
			d, _ := j.value()
			_, names, _ := strings.Cut(string(d.Text), "drawing:")
			j.drawing = strings.Fields(names)
		case j.depth == 1 && j.is(cytoscapeView...) && j.Table.Attr(string(j.key)).Kind() == graph.None:
			j.viewState = append(j.viewState, string(j.key))
			j.graphAttr()
		case j.cytoscape && j.is(cytoscapeView...):
			j.keepView(string(j.key), j.keptValue())
		default:
			j.graphAttr()
		}
	}
}

// inner reads an object that holds either the whole graph or only its attributes.
func (j *parser) inner() {
	isGraph, found := j.is("graph"), j.found
	j.found = false
	j.enter('{')
	j.document()
	if j.found {
		j.saw(vocab.JSONOther)
	} else if isGraph {
		j.saw(vocab.JSONHead)
	}
	j.found = j.found || found
}

// truth reads a truth value, which may also be a text or a number.
func (j *parser) truth() bool {
	d, given := j.value()
	if given && !scan.IsOneOf(d.Text, "true", "1", "yes", "false", "0", "no") {
		j.LoseNamed(formats.LostKeys, string(j.key))
	}
	return scan.IsOneOf(d.Text, "true", "1", "yes")
}

// graphName matches the start of a graph that gives its name before any list or object.
var graphName = scan.Pattern(`^\{[^{}\[]*?"(?:id|label|name)"\s*:\s*"([^"\\]*)"`)

// graphs reads the list of graphs that the JSON Graph Format has.
func (j *parser) graphs() {
	for j.enter('['); j.item(); {
		if j.peek() != '{' {
			j.In.Expected("a graph")
		}
		name := ""
		if m := graphName().FindSubmatch(j.In.Peek(1 << 10)); m != nil {
			name = string(m[1])
		}
		parsed := j.Graph(name, func(r *core.Reader) {
			p := j
			if r != j.Reader {
				p = newParser(r)
				p.depth = j.depth
				defer p.finish()
			}
			r.Document.Name = "" // it is an attribute
			p.enter('{')
			p.document()
		})
		if j.found = true; !parsed {
			j.skip()
		}
	}
}

func (j *parser) elements() {
	j.cytoscape, j.networkX = true, false
	if j.enter('{') {
		j.document()
	} else {
		j.list(j.element)
	}
}

// options reads Graphology's options, or keeps another program's as attributes.
// The edges of a mixed graph are directed unless they say otherwise.
func (j *parser) options() {
	j.enter('{')
	for j.member() {
		switch {
		case j.is("multi"):
			if j.truth() {
				j.saw(vocab.JSONMultigraph)
			}
		case j.is("allowSelfLoops"):
			if !j.truth() {
				j.saw(vocab.JSONNoLoops)
			}
		case j.is("type") && j.peek() == '"':
			d, _ := j.value()
			if scan.IsOneOf(d.Text, "directed", "mixed", "undirected") {
				j.graphology, j.directed = true, !scan.IsOneOf(d.Text, "undirected")
				if j.saw(vocab.JSONHead); scan.IsOneOf(d.Text, "mixed") {
					j.saw(vocab.JSONMixed)
				}
			} else {
				j.saw(vocab.JSONOther)
				j.SetGraphAttr("type", d.Kept())
			}
		case j.is("directed"):
			j.saw(vocab.JSONOther)
			j.directed = j.truth() || j.directed
		default:
			j.saw(vocab.JSONOther)
			j.graphAttr()
		}
	}
}

// graphAttrs reads an object of the graph's attributes, or else one value.
func (j *parser) graphAttrs() {
	if !j.enter('{') {
		j.graphAttr()
		return
	}
	for j.member() {
		if i := slices.Index(j.viewState, string(j.key)); i >= 0 {
			j.keepView(j.viewState[i], j.Table.Attr(j.viewState[i]))
			j.Table.SetAttr(j.viewState[i], graph.Value{})
			j.viewState = slices.Delete(j.viewState, i, i+1)
		}
		j.graphAttr()
	}
}

// attrPairs matches the start of a list of names and values, in which NetworkX 1 has the graph's attributes.
var attrPairs = scan.Pattern(`^\[\s*(\]|\[\s*")`)

func (j *parser) graphAttrPairs() {
	for j.enter('['); j.item(); {
		if !j.enter('[') || !j.item() {
			j.In.Expected("the name and the value of an attribute")
		}
		name, _ := j.value()
		for j.key = append(j.key[:0], name.Text...); j.item(); {
			j.graphAttr()
		}
	}
}

func (j *parser) graphAttr() {
	name := string(core.UnescapeKey(j.key))
	value := j.keptValue()
	if value.Kind() == graph.None {
		if attr := j.nullAttr(j.key); attr != nil && !j.is(cytoscapeView...) {
			j.SetGraphAttr(string(attr), graph.BoolValue(true))
		}
		return
	}
	if old := j.Table.Attr(name); old.Kind() != graph.None && old != value {
		j.LoseNamed(formats.LostRepeatedValues, name)
	}
	j.SetGraphAttr(name, value)
}

// keptValue reads a value that outlasts the buffer. It is the zero Value for null.
func (j *parser) keptValue() graph.Value {
	d, ok := j.value()
	if !ok {
		return graph.Value{}
	}
	return j.datum(d, j.class).Kept()
}

// list calls read for each item of the list, or each value of the object, that
// stands next.
func (j *parser) list(read func()) {
	j.found = true
	next := j.open()
	for first := true; ; first = false {
		j.Feed.Begin()
		if first { // it alone lacks the comma before it
			j.Feed.Forget()
		}
		if !next() {
			break
		}
		read()
		j.Feed.Repeat(nil)
	}
	j.Feed.Forget()
}
