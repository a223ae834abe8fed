// Package dot reads the language of Graphviz.
package dot

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// parser follows the grammar of Graphviz's cgraph, which is a little wider
// than the documented one. It is written by hand because gonum's parser holds
// the whole file and misreads subgraphs as edge ends.
type parser struct {
	lexer
	directed bool
	depth    int // of the open subgraph; 0 in the graph itself

	attrs
	defaults
	subgraphs
	clusters
	edges
}

// Read reads a DOT file.
func Read(r *core.Reader) {
	l := &lexer{Reader: r}
	head, found := l.header()
	if !found {
		r.In.Malformed("a DOT file starts with graph or digraph, a name if any, and {; --from names another format")
	}
	for found {
		if !r.Graph(head.name, head.readBody) {
			l.skipBody()
		}
		for l.peek() == ';' {
			r.In.Skip(1)
		}
		if l.peek() == 0 {
			return
		}
		head, found = l.header()
	}
	r.Lose(formats.LostTrailingText)
	r.In.SkipRest()
}

// header is what stands before the brace that opens a graph.
type header struct {
	strict, directed bool
	name             string
}

// header reads up to and including the brace that opens a graph.
func (l *lexer) header() (h header, found bool) {
	l.word()
	h.strict = l.keyword == "strict"
	if h.strict {
		l.word()
	}
	h.directed = l.keyword == "digraph"
	if !h.directed && l.keyword != "graph" {
		return h, false
	}
	l.word()
	h.name = string(l.id)
	return h, l.accept('{')
}

// readBody reads a graph from after its opening brace.
func (h header) readBody(r *core.Reader) {
	p := &parser{lexer: lexer{Reader: r}, directed: h.directed, attrs: newAttrs(r), clusters: clusters{byPlace: map[int]*kept{}}}
	r.Feed.OnNodes = p.mention
	r.Report.FromDOT, r.Document.Strict = true, h.strict
	r.Feed.SetDirection(scan.DirectedIf(h.directed))
	if h.strict {
		p.beStrict()
	}
	p.statements()
	p.applyDefaults()
	p.sendHeldEdges()
	p.finishLooks()
}

// skipBody passes over a graph from after its opening brace.
func (l *lexer) skipBody() {
	l.splitNumber = true // what is not read needs no note
	for depth := 1; depth > 0 && l.In.Err() == nil; {
		switch {
		case l.accept('{'):
			depth++
		case l.accept('}'):
			depth--
		case l.peek() == 0:
			l.In.Expected("}")
		case !l.word():
			l.In.Skip(1)
		}
	}
}

// statements reads up to and including a closing brace.
func (p *parser) statements() {
	for p.In.Err() == nil && !p.accept('}') {
		if p.accept(';') {
			continue
		}
		p.Feed.Begin()
		p.statement()
		p.accept(';')
		p.peek()
		p.Feed.Repeat(statementStarts)
	}
}

func (p *parser) statement() {
	found := p.word()
	switch {
	case p.keyword == "node" || p.keyword == "edge" || p.keyword == "graph":
		p.defaultsStatement(p.keyword)
	case found && p.keyword == "" && p.accept('='):
		p.key = append(p.key[:0], p.id...)
		p.expectID("a value")
		p.graphAttr()
	case found || p.peek() == '{':
		p.edgesOrNodes(found)
	default:
		p.In.Expected("a statement or }")
	}
}

// edgesOrNodes reads a node, edge or subgraph statement, whose first word may
// have been read.
func (p *parser) edgesOrNodes(found bool) {
	firstItem, firstPort, firstSet, firstMention := len(p.items), len(p.ports), len(p.sets), len(p.mentions)
	droppedPorts := p.droppedPorts
	p.end(found, afterComma)
	isEdge := false
	for op := p.edgeOp(); op != afterComma; op = p.edgeOp() {
		isEdge = true
		p.end(p.word(), op)
	}
	switch {
	case p.In.Err() != nil:
	case isEdge:
		p.edgeStatement(firstItem, p.ports[firstPort:], p.droppedPorts > droppedPorts)
	default:
		p.nodeAttrs(p.items[firstItem:])
	}
	p.droppedPorts = droppedPorts
	if len(p.sets) > firstSet {
		p.compactMentions(firstMention)
	}
	p.items, p.ports, p.sets = p.items[:firstItem], p.ports[:firstPort], p.sets[:firstSet]
}

// end reads one end of an edge statement: a subgraph, or a list of nodes.
func (p *parser) end(found bool, after separator) {
	switch {
	case p.keyword == "subgraph" || !found && p.peek() == '{':
		set := p.subgraph(found && p.word())
		p.addItem(item{value: uint32(len(p.sets)), after: after, isSet: true})
		p.sets = scan.Append(p.Feed, longStatement, p.sets, set)
		return
	case !found:
		p.In.Expected("a node or a subgraph")
	case p.keyword != "":
		p.In.Malformed("the keyword %s cannot stand here; put it in quotes if it is a node's name", p.id)
	}
	for p.In.Err() == nil {
		p.Feed.Name(p.raw, p.class)
		v := p.Feed.Node(p.id)
		p.mention([]graph.Node{v})
		if p.peek() == ':' {
			p.port()
		}
		p.addItem(item{value: uint32(v), after: after})
		if !p.accept(',') {
			break
		}
		p.expectID("a node")
		after = afterComma
	}
}

// port reads the port and the compass point of the item that comes next.
func (p *parser) port() {
	var text []byte
	for p.accept(':') {
		p.expectID("a port")
		if !p.Feed.KeepsEdges() {
			p.vary()
			p.droppedPorts++
		} else if p.Feed.Charge(len(p.id), longStatement) {
			text = append(append(text, ':'), p.id...)
			p.portBytes += len(p.id)
		}
	}
	if len(text) > 0 {
		p.ports = scan.Append(p.Feed, longStatement, p.ports, port{item: len(p.items), text: text[1:]})
	}
}
