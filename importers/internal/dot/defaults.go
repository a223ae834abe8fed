package dot

import (
	"bytes"
	"slices"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const manyDefaults = "keeping track of the defaults"

// setting is an attribute with its value, as the file spells them.
type setting struct {
	key, text []byte
	form      form
}

// setting returns the attribute that was read last, in memory of its own.
func (p *parser) setting() setting {
	return setting{key: append([]byte{}, p.key...), text: bytes.Clone(p.id), form: p.form}
}

// defaultValue is a default for nodes or for edges.
type defaultValue struct {
	setting
	forEdges bool
	// declared says that the sink has it as the default of all edges.
	declared bool
}

// defaults holds the attributes for the nodes and edges to come. A subgraph
// changes them in place, and the changes are undone where it closes.
type defaults struct {
	forNodes, forEdges defaultList
	undo               []change
	// own holds what each named subgraph has set, for when it is opened again.
	own        map[uint32][]defaultValue
	scopeNamed bool
	// Defaults reach a node when it is first named. They are applied to all new
	// nodes at once, before anything changes them or their attributes.
	defaulted graph.Node
}

// defaultList holds one default for each key, in the order of their first mention.
type defaultList struct {
	values []defaultValue
	places map[string]int
}

// change is a default that a subgraph has set.
type change struct {
	list  *defaultList
	place int
	old   defaultValue // without a key if there was none
}

// outerScope is what leaveScope restores.
type outerScope struct {
	changes int
	named   bool
}

// defaultsStatement reads the rest of a statement that starts with node, edge or graph.
func (p *parser) defaultsStatement(keyword string) {
	expected := "[ after " + keyword + ", or quotes round it if it is a node's name"
	if p.word() {
		p.expect('=', expected)
	}
	if p.peek() != '[' {
		p.In.Expected(expected)
	}
	if keyword == "graph" {
		p.attrLists(p.graphAttr)
		return
	}
	p.applyDefaults()
	p.attrLists(func() { p.addDefault(defaultValue{setting: p.setting(), forEdges: keyword == "edge"}) })
}

func (p *parser) addDefault(d defaultValue) {
	if d.forEdges {
		d.declared = p.declareEdgeDefault(d.setting)
	} else {
		p.nodeColumn(d.key) // takes its place among the columns
	}
	if p.scopeNamed {
		const entryBytes = 64 // of the map
		if p.own == nil {
			p.own = map[uint32][]defaultValue{}
		}
		if p.Feed.Charge(entryBytes+2*int(unsafe.Sizeof(d))+d.bytes(), manyDefaults) {
			p.own[p.scope] = append(p.own[p.scope], d)
		}
	}
	p.setDefault(d)
}

func (s setting) bytes() int { return len(s.key) + len(s.text) }

func (p *parser) setDefault(d defaultValue) {
	list := &p.forNodes
	if d.forEdges {
		list = &p.forEdges
	}
	if list.places == nil {
		list.places = map[string]int{}
	}
	place, known := list.places[string(d.key)]
	if !p.Feed.Charge(d.bytes(), manyDefaults) || !known && !p.In.WithinAttrLimit(len(list.values)) {
		return
	}
	if !known {
		place = len(list.values)
		list.places[string(d.key)], list.values = place, append(list.values, defaultValue{})
	}
	if p.depth > 0 {
		p.undo = scan.Append(p.Feed, manyDefaults, p.undo, change{list, place, list.values[place]})
	} else {
		p.Feed.Release(list.values[place].bytes())
	}
	list.values[place] = d
}

// enterScope readies the defaults for the subgraph that has just been opened.
func (p *parser) enterScope(hasName bool) outerScope {
	p.applyDefaults()
	outer := outerScope{len(p.undo), p.scopeNamed}
	p.scopeNamed = hasName
	if own := p.own[p.scope]; p.ImplyValues(int64(len(own))) {
		for _, d := range own {
			p.setDefault(d)
		}
	}
	return outer
}

func (p *parser) leaveScope(outer outerScope) {
	p.applyDefaults()
	if p.In.Err() != nil {
		return
	}
	for _, c := range slices.Backward(p.undo[outer.changes:]) {
		current := c.list.values[c.place]
		p.Feed.Release(current.bytes())
		c.list.values[c.place] = c.old
		if c.old.key == nil {
			delete(c.list.places, string(current.key))
			c.list.values = c.list.values[:c.place]
		}
	}
	p.undo, p.scopeNamed = p.undo[:outer.changes], outer.named
}

// applyDefaults gives the defaults to the nodes that are new since the last call.
func (p *parser) applyDefaults() {
	first, count := p.defaulted, p.Table.Len()-int(p.defaulted)
	p.defaulted = graph.Node(p.Table.Len())
	if count == 0 || !p.ImplyValues(int64(count)*int64(len(p.forNodes.values))) {
		return
	}
	for _, d := range p.forNodes.values {
		// Graphviz writes these to say that there is no default.
		isNone := len(d.text) == 0
		if string(d.key) == "label" {
			isNone = string(d.text) == `\N`
		}
		if c := p.nodeColumn(d.key); c != nil && !isNone {
			p.FillDefault(c, first, nodeValue(c, d.form, d.text))
		}
	}
}
