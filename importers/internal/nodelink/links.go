package nodelink

import (
	"cmp"
	"fmt"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// links is the part of the parser that reads links.
type links struct {
	sampled     bool
	ends        [2]string // the keys of the source and the target
	wrapped     bool      // they stand in "data", as in Cytoscape
	attrs       scan.Attrs
	edge        scan.Edge
	hasEnd      [2]bool
	linkClasses map[*scan.Key]class // that of the first value of each attribute
	references
}

// linkList reads a list of links, or an object whose values are links.
func (j *parser) linkList() {
	j.sampleLinks(func(s *lexer) func() bool { return s.open() })
	j.list(j.link)
}

// linkLines reads links that stand one after another.
func (j *parser) linkLines() {
	j.found = true
	j.sampleLinks(func(s *lexer) func() bool { return func() bool { return s.peek() != 0 } })
	for j.peek() != 0 {
		j.Feed.Begin()
		j.link()
		j.accept(',')
		j.peek()
		j.Feed.Repeat(lineStarts)
	}
}

var lineStarts = scan.Only("{")

// sampleLinks finds out from the first links which keys name the ends, and how they
// refer to the nodes. The function that start returns moves to the next link.
func (j *parser) sampleLinks(start func(*lexer) func() bool) {
	if j.sampled {
		return
	}
	j.ends = endKeys[0]
	j.sample(func(s *lexer) {
		if !start(s)() {
			return
		}
		first := s.outline(2)
		var found bool
		j.ends, found = first.endKeys()
		j.sampled, j.wrapped = true, !found && first.find("data").opens == '{'
		if j.wrapped {
			j.ends, _ = first.find("data").members.endKeys()
		}
	})
	if len(j.listed) > 0 {
		j.chooseReferences(start)
	}
}

func (j *parser) startLink() {
	j.attrs.Reset()
	j.edge, j.hasEnd = scan.Edge{Attrs: &j.attrs}, [2]bool{}
}

func (j *parser) setEnd(side int, v graph.Node) {
	if j.hasEnd[side] {
		j.In.Malformed("a link needs one %q and one %q", j.ends[0], j.ends[1])
	}
	j.hasEnd[side] = true
	if side == 0 {
		j.edge.Source = v
		return
	}
	j.edge.Target = v
	if !j.hasEnd[0] {
		j.Feed.TargetFirst()
	}
}

func (j *parser) addLink() {
	if j.hasEnd != [2]bool{true, true} {
		j.In.Malformed("a link needs one %q and one %q", cmp.Or(j.ends[0], "source"), cmp.Or(j.ends[1], "target"))
	}
	j.Feed.Add(j.edge)
}

// link reads an object, or a list that starts with the two ends.
func (j *parser) link() {
	j.startLink()
	switch {
	case j.enter('{'):
		j.linkMembers(!j.wrapped)
	case j.enter('['):
		j.saw(vocab.JSONOther)
		j.linkItems()
	default:
		j.In.Expected("a link")
	}
	j.addLink()
}

// linkItems reads a link such as [1, 2, 0.5] or [1, 2, {"weight": 0.5}].
func (j *parser) linkItems() {
	for i := 0; j.item(); i++ {
		switch {
		case i < 2:
			j.setEnd(i, j.end())
		case j.peek() == '{':
			j.linkAttrs()
		case i == 2 && j.peek() != '"' && j.peek() != '[':
			j.linkValue(j.Feed.Key([]byte("weight")))
		default:
			j.linkValue(j.Feed.Key(fmt.Appendf(nil, "column%d", i+1)))
		}
	}
}

// linkMembers reads the open object, in which the ends stand if hasEnds.
func (j *parser) linkMembers(hasEnds bool) {
	for j.member() {
		isObject := j.peek() == '{'
		switch {
		case hasEnds && j.is(j.ends[0]):
			j.setEnd(0, j.end())
		case hasEnds && j.is(j.ends[1]):
			j.setEnd(1, j.end())
		case !hasEnds && j.is("data") && isObject:
			j.enter('{')
			j.linkMembers(true)
		case !hasEnds && j.is("position"): // an edge has none
			j.skip()
		case !hasEnds && !j.is("id", "directed"):
			j.besideLink()
		case isObject && !j.wrapped && j.holdsAttrs():
			j.unwrapped = true
			j.linkAttrs()
		default:
			j.linkMember()
		}
	}
}

// holdsAttrs reports whether an object under the last key holds attributes of its
// node or link, rather than being one.
func (j *parser) holdsAttrs() bool {
	return j.is("data") && j.rustworkx || j.is("data", "attributes", "metadata") && !j.networkX
}

// besideLink reads a member that stands beside the data of one of Cytoscape's edges.
func (j *parser) besideLink() {
	if d, ok := j.value(); ok {
		if name := j.beside(j.key, d.Text, true, true); name != nil {
			j.setLinkValue(j.Feed.Key(name), d.Text, j.class)
		}
	}
}

// linkMember reads a member of a link that is none of its ends.
func (j *parser) linkMember() {
	isBool := j.peek() == 't' || j.peek() == 'f'
	switch {
	case j.is("id", vocab.IDKey), j.is("key") && j.graphology:
		j.linkValue(j.Feed.IDKey())
	case j.is("key"):
		j.linkValue(j.Feed.IncidentalKey(j.key))
	case isBool && j.is("directed"), isBool && j.is("undirected") && !j.networkX:
		d, _ := j.value()
		j.edge.Direction = scan.DirectedIf(d.Value.Bool() == j.is("directed"))
	default:
		j.linkValue(j.Feed.Key(core.UnescapeKey(j.key)))
	}
}

// linkAttrs reads an object of which every member is an attribute of the link.
func (j *parser) linkAttrs() {
	for j.enter('{'); j.member(); {
		j.linkValue(j.Feed.Key(core.UnescapeKey(j.key)))
	}
}

// alike holds, for each class, the texts that are read as one of that class is.
var alike = [...]*scan.Class{textClass: plainString, numberClass: plainNumber, boolClass: plainTruth, rawClass: nil}

// linkValue reads the value that stands next as that of key.
func (j *parser) linkValue(key *scan.Key) {
	if j.peek() == 'n' && j.In.Accept("null") {
		if attr := j.nullAttr([]byte(key.Name())); attr != nil && key != j.Feed.IDKey() {
			j.setLinkValue(j.Feed.Key(attr), trueText, boolClass)
		}
		return
	}
	if !key.IsKept() {
		j.Feed.Set(&j.attrs, key, scan.AsText, nil)
		j.skip()
		return
	}
	d, _ := j.value()
	j.setLinkValue(key, d.Text, j.class)
	if like := alike[j.class]; like != nil {
		j.Feed.Value(&j.attrs, j.raw, like)
	}
}

// adjacency reads NetworkX's list of each node's neighbours, in which an undirected
// edge stands under both its ends.
func (j *parser) adjacency() {
	place := 0
	j.ends = [2]string{"", "id"}
	j.list(func() {
		if place >= len(j.listed) || !j.enter('[') {
			j.In.Malformed(`"adjacency" needs a list for each node of "nodes", which must come before it`)
			return
		}
		for j.item() {
			j.neighbor(j.listed[place])
		}
		place++
		j.Feed.Forget()
	})
}

func (j *parser) neighbor(u graph.Node) {
	j.startLink()
	j.setEnd(0, u)
	if !j.enter('{') {
		j.In.Expected("{")
	}
	for j.member() {
		if j.is("id") {
			j.setEnd(1, j.end())
		} else {
			j.linkMember()
		}
	}
	if !j.hasEnd[1] {
		j.In.Malformed(`a neighbour in "adjacency" needs an "id"`)
	}
	if j.directed || u <= j.edge.Target {
		j.Feed.Add(j.edge)
	}
}
