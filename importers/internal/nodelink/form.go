package nodelink

import (
	"bytes"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// form is the way in which a whole file holds its graph.
type form int

const (
	document    form = iota // an object with lists of nodes and links
	linkList                // a list of links, or an object of them
	elementList             // a list of Cytoscape's nodes and edges
	linkLines               // JSON Lines: a link in each line
	columns                 // an object with all sources, all targets, and so on
	dictionary              // an object with the neighbours of each node
)

// graphKey matches the start of a part of a document.
var graphKey = scan.Pattern(`"(nodes|vertices|links|edges|adjacency|hyperedges|elements|graphs?)"\s*:\s*[\[{]`)

// findForm looks at the start of the file.
func (j *parser) findForm() form {
	head, _ := j.Head()
	hasGraphKey, isList := graphKey().Match(head), j.peek() == '['
	var top outline
	whole := j.sample(func(s *lexer) {
		if isList {
			s.enter('[')
			s.item()
		}
		top = s.outline(2)
	})
	ends, hasEnds := top.endKeys()
	// NetworkX may have sorted its keys, so that this one comes after the links.
	j.networkX = j.Opts.KeepAll && !isList && top.find("multigraph").opens != 0
	switch {
	case isList && !hasEnds && (top.find("data").opens == '{' || top.find("group").opens == '"'):
		return elementList
	case isList:
		return linkList
	case hasEnds && top.find(ends[0]).isScalar():
		return linkLines
	case hasGraphKey || len(top) == 0:
		return document
	case hasEnds && top.every(func(m member) bool { return !m.isScalar() }):
		return columns
	case hasEnds:
		return linkLines
	}
	if _, isLink := top[0].members.endKeys(); isLink {
		return linkList
	}
	const enough = 3 // nodes, if the head does not hold all
	if (whole || len(top) >= enough) && top.every(func(m member) bool { return m.opens == top[0].opens && !m.isScalar() }) {
		return dictionary
	}
	return document
}

// sample calls read with a lexer for the start of the unread text, which stays
// unread. It reports whether read came to its end within that.
func (l *lexer) sample(read func(*lexer)) (whole bool) {
	head, _ := l.Head()
	ctx := scan.WithTuning(l.Ctx, scan.Tuning{Block: len(head) + 1})
	job := core.NewJob(ctx, graph.NewBuilder(graph.NewTable(0)), core.Options{Encoding: "utf-8"})
	text := bytes.NewReader(bytes.ToValidUTF8(head, nil))
	return job.ReadText("", text, func(r *core.Reader) { read(&lexer{Reader: r}) }) == nil
}

// outline is the members of an object, without their values.
type outline []member

type member struct {
	key     string
	opens   byte // the first byte of its value
	members outline
}

func (m member) isScalar() bool { return m.opens != '[' && m.opens != '{' }

// outline reads the value that stands next. If that is an object, it returns its
// members down to the given depth.
func (l *lexer) outline(depth int) (o outline) {
	if depth == 0 || !l.enter('{') {
		l.skip()
		return nil
	}
	for l.member() {
		m := member{key: string(l.key), opens: l.peek()}
		m.members = l.outline(depth - 1)
		if m.opens != 0 {
			o = append(o, m)
		}
	}
	return o
}

func (o outline) find(key string) member {
	if i := slices.IndexFunc(o, func(m member) bool { return m.key == key }); i >= 0 {
		return o[i]
	}
	return member{}
}

func (o outline) every(test func(member) bool) bool {
	return !slices.ContainsFunc(o, func(m member) bool { return !test(m) })
}

// endKeys are the pairs of keys for the ends of a link. Of those that a link has,
// the first names the ends, and the others are attributes.
var endKeys = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"Source", "Target"}, {"From", "To"},
	{"source", "destination"}, {"node1", "node2"}, {"u", "v"},
}

// endKeys returns the keys of the ends, if the object has any.
func (o outline) endKeys() (keys [2]string, ok bool) {
	for _, keys := range endKeys {
		if o.find(keys[0]).opens != 0 && o.find(keys[1]).opens != 0 {
			return keys, true
		}
	}
	return endKeys[0], false
}
