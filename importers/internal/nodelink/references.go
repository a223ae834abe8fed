package nodelink

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// references knows how links refer to nodes: by id, by another attribute, or by
// place in the list of nodes, which they may also come before.
type references struct {
	textEnds     bool // some link has an end that is no number
	numberEnds   bool // and some has one that is
	linksByPlace bool // the nodes came first, and numbers in links are places
}

// end reads the end of a link, which may also be the node itself, as D3 leaves it
// after a simulation.
func (j *parser) end() graph.Node {
	c := j.peek()
	if c == '{' {
		return j.endObject()
	}
	d, ok := j.value()
	if !ok {
		j.In.Malformed("the end of a link is null")
	}
	switch {
	case c == '"':
		j.Feed.Name(j.raw, plainString)
	case scan.IsDigit(c) && !j.linksByPlace:
		j.Feed.Name(j.raw, scan.Digits)
	default:
		j.Feed.Forget()
	}
	return j.nodeFor(d.Text, scan.IsDigit(c))
}

func (j *parser) endObject() (v graph.Node) {
	j.Feed.Forget()
	j.saw(vocab.JSONOther)
	found, skipped := false, ""
	for j.enter('{'); j.member(); {
		if !found && (j.is("id") || j.is("index") && !j.textIDs && !j.otherIDs && len(j.listed) > 0) {
			v, found = j.end(), true
		} else {
			skipped = string(j.key)
			j.skip()
		}
	}
	if skipped != "" && !j.declared.Has(v) { // or else it only repeats the list of nodes
		j.LoseNamed(formats.LostKeys, skipped)
	}
	if !found {
		j.In.Malformed(`the end of a link is an object without "id"`)
	}
	return v
}

// nodeFor returns the node that the end of a link refers to.
func (j *parser) nodeFor(end []byte, numeric bool) graph.Node {
	if place, ok := scan.Number(end); ok && numeric && j.linksByPlace {
		if place < int64(len(j.listed)) {
			return j.listed[place]
		}
		j.In.Malformed("a link refers to node %d in a list of %d", place, len(j.listed))
	}
	j.numberEnds = j.numberEnds || numeric
	if !numeric && !j.textEnds {
		j.textEnds = true
		j.referByAttr(string(end))
	}
	return j.Feed.Node(end)
}

// referByAttr has the nodes go by an attribute if the first end that is no number
// is no id, but a value of that attribute. Nodes with ids get those back at the end,
// unless the attribute is their name.
func (j *parser) referByAttr(end string) {
	if _, isID := j.Table.Lookup(end); isID {
		return
	}
	for _, attr := range []string{"name", "value", "label"} {
		c := j.FindColumn(attr)
		if !hasValue(c, end) {
			continue
		}
		if attr != "name" && (j.textIDs || j.otherIDs) {
			for _, v := range j.listed {
				j.Set(j.ids, v, graph.StringValue(j.Table.Name(v)))
			}
		}
		if j.textIDs || j.otherIDs {
			j.saw(vocab.JSONOther)
		}
		if !j.Table.Rename(c) {
			j.In.Fail(scan.ErrAmbiguous, "the links name nodes by %q and not by id, but several nodes have the same", attr)
		}
		return
	}
}

func hasValue(c *graph.Column, text string) bool {
	for range c.Indices([]string{text}) {
		return true
	}
	return false
}

// evidence counts what tells places from ids, where the ends of links are numbers.
type evidence struct {
	ends, strangers int // the strangers are the id of no node
	zeroIsStranger  bool
	greatest        int64
}

func (e *evidence) add(end int64, isID bool) {
	e.ends, e.greatest = e.ends+1, max(e.greatest, end)
	if !isID {
		e.strangers, e.zeroIsStranger = e.strangers+1, e.zeroIsStranger || end == 0
	}
}

// meansPlaces reports whether the ends fit a list of so many nodes better than their
// ids. A stray end or two are rather links to nodes that were removed.
func (e *evidence) meansPlaces(nodes int) bool {
	return e.greatest < int64(nodes) && (e.zeroIsStranger || 4*e.strangers > e.ends)
}

func (j *parser) notePlaces() {
	if j.otherIDs {
		j.Note("the numbers in the links are not all ids of nodes, and were taken for places in the list of nodes, counted from 0")
	}
}

// chooseReferences looks at the first links after the nodes.
func (j *parser) chooseReferences(start func(*lexer) func() bool) {
	var e evidence
	var visit func(s *lexer)
	count := func(s *lexer) {
		numeric := scan.IsDigit(s.peek())
		d, _ := s.value()
		if end, ok := scan.Number(d.Text); ok && numeric && s.peek() != 0 {
			_, isID := j.Table.Lookup(string(d.Text))
			e.add(end, isID)
		}
	}
	visit = func(s *lexer) {
		isList := s.peek() == '['
		for next, i := s.open(), 0; next(); i++ {
			switch {
			case isList && i < 2, !isList && s.is(j.ends[:]...):
				count(s)
			case j.wrapped && s.is("data") && s.peek() == '{':
				visit(s)
			default:
				s.skip()
			}
		}
	}
	j.sample(func(s *lexer) {
		for next := start(s); next() && (s.peek() == '{' || s.peek() == '['); {
			visit(s)
		}
	})
	onlyTextIDs := j.textIDs && !j.otherIDs
	j.linksByPlace = e.ends > 0 && (onlyTextIDs && e.strangers == e.ends || (j.textIDs || j.otherIDs) && e.meansPlaces(len(j.listed)))
	if j.linksByPlace {
		j.notePlaces()
	}
}

// listedByPlace looks at the first nodes after links whose ends are all numbers, and
// reports whether those are places.
func (j *parser) listedByPlace() bool {
	ids, count := map[string]bool{}, 0
	whole := j.sample(func(s *lexer) {
		peek := &parser{lexer: *s, networkX: j.networkX, rustworkx: j.rustworkx}
		for next := peek.open(); next(); count++ {
			peek.readFields()
			if id := peek.idField(); id != nil && peek.In.Err() == nil {
				ids[string(peek.textOf(id))] = true
			}
		}
	})
	var e evidence
	for v := range graph.Node(j.Table.Len()) {
		name := j.Table.Name(v)
		end, ok := scan.Number([]byte(name))
		if !ok {
			return false
		}
		e.add(end, ids[name])
	}
	return len(ids) > 0 && (whole && e.meansPlaces(count) || !whole && e.strangers == e.ends)
}
