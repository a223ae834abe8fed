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

	nodes
	links
}

// Read reads the first graph of a JSON file.
func Read(r *core.Reader) {
	j := &parser{lexer: lexer{Reader: r}}
	j.ids = r.Aside("id")
	j.top()
	if j.peek() != 0 {
		r.In.Expected("the end of the file")
	}
	if !j.found {
		r.In.Fail(scan.ErrUnsupported, `this JSON has no list "nodes", "links" or "edges", so it is not in the node-link form`)
	}
	r.Feed.SetDirection(scan.DirectedIf(j.directed))
	r.NoteDeclarations(&j.declared)
	j.settleNames()
	for _, name := range j.drawing {
		r.Table.RemoveColumn(name)
	}
	for _, name := range j.viewState {
		if j.cytoscape {
			r.Table.SetAttr(name, graph.Value{})
			r.Report.PassedOver = "Cytoscape's styles and view"
		}
	}
}

// top reads the values of which the file consists.
func (j *parser) top() {
	if c := j.peek(); c != '{' && c != '[' {
		j.In.Expected("{, with which node-link JSON starts")
		return
	}
	switch j.findForm() {
	case linkList:
		j.linkList()
	case elementList:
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

// cytoscapeView lists what Cytoscape saves beside the elements and the data.
var cytoscapeView = []string{
	"style", "zoomingEnabled", "userZoomingEnabled", "zoom", "minZoom", "maxZoom", "panningEnabled", "userPanningEnabled",
	"pan", "boxSelectionEnabled", "renderer", "hideEdgesOnViewport", "textureOnViewport", "wheelSensitivity", "motionBlur",
	"multiClickDebounceTime", "layout", "format_version", "generated_by", "target_cytoscapejs_version",
}

// document reads the open object, which holds a graph or is one.
func (j *parser) document() {
	for j.member() {
		opens := j.peek() == '[' || j.peek() == '{'
		switch {
		case opens && j.is("nodes", "vertices"):
			j.nodeList()
		case opens && j.is("links", "edges"):
			j.linkList()
		case opens && j.is("adjacency"):
			j.adjacency()
		case opens && j.is("hyperedges"):
			j.list(func() { j.Lose(formats.LostHyperedges); j.skip() })
		case opens && j.is("elements"):
			j.elements()
		case j.is("graphs") && j.peek() == '[':
			j.firstGraph()
		case j.is("attrs") && j.networkX && j.depth == 1:
			j.rustworkx = true
			j.graphAttrs()
		case j.is("graph", "attributes", "data") && j.peek() == '{' && (j.networkX || j.cytoscape || j.graphology):
			j.graphAttrs()
		case j.is("options") && j.peek() == '{':
			j.options()
		case j.is("graph", "attributes", "data") && j.peek() == '{':
			j.enter('{')
			j.document()
		case !opens && j.is("directed", "multigraph") && (j.depth == 1 || !j.networkX):
			d, _ := j.value()
			j.directed = j.directed || j.is("directed") && d.Value.Bool()
			j.networkX = j.networkX || j.depth == 1 && j.is("multigraph")
		case j.is(vocab.Marker) && j.peek() == '"' && j.depth == 1:
			d, _ := j.value()
			_, names, _ := strings.Cut(string(d.Text), "drawing:")
			j.drawing = strings.Fields(names)
		case j.depth == 1 && j.is(cytoscapeView...) && j.Table.Attr(string(j.key)).Kind() == graph.None:
			j.viewState = append(j.viewState, string(j.key))
			j.graphAttr()
		case j.cytoscape && j.is(cytoscapeView...):
			j.skip()
		default:
			j.graphAttr()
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

func (j *parser) firstGraph() {
	j.enter('[')
	for first := true; j.item(); first = false {
		if first && j.enter('{') {
			j.document()
		} else {
			j.Lose(formats.LostGraphs)
			j.skip()
		}
	}
}

// options reads Graphology's options, or keeps another program's as attributes.
// The edges of a mixed graph are directed unless they say otherwise.
func (j *parser) options() {
	j.enter('{')
	for j.member() {
		switch {
		case j.is("multi", "allowSelfLoops"):
			j.skip()
		case j.is("type") && j.peek() == '"':
			d, _ := j.value()
			if scan.IsOneOf(d.Text, "directed", "mixed", "undirected") {
				j.graphology, j.directed = true, !scan.IsOneOf(d.Text, "undirected")
			} else {
				j.SetGraphAttr("type", d.Kept())
			}
		case j.is("directed"):
			d, _ := j.value()
			j.directed = j.directed || d.Value.Bool()
		default:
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
		j.viewState = slices.DeleteFunc(j.viewState, func(name string) bool { return j.is(name) })
		j.graphAttr()
	}
}

func (j *parser) graphAttr() {
	if d, ok := j.value(); ok {
		j.SetGraphAttr(string(core.UnescapeKey(j.key)), d.Kept())
	}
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
