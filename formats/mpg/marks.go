package mpg

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// A marking is a section that marks some String values as more than text. It has a
// list for each node attribute, and then one for the attributes of the graph. A list
// gives for each marked value the number of nodes or attributes skipped, plus 1, and
// ends with 0.
type marking struct {
	tag      tag
	isMarked func(graph.Value) bool
	marked   func(string) graph.Value
}

var (
	htmlMarking = marking{tagHTML, graph.Value.IsHTML, graph.HTMLValue}
	jsonMarking = marking{tagJSON, graph.Value.IsJSON, graph.JSONValue}
	markings    = []marking{htmlMarking, jsonMarking}
)

// noteMark remembers the mark of one of the column's values.
func (c *columnInfo) noteMark(value graph.Value) {
	for _, m := range markings {
		if m.isMarked(value) && !slices.Contains(c.marks, m.tag) {
			c.marks = append(c.marks, m.tag)
		}
	}
}

// writeMarks writes the section of m, if any value of t has that mark.
func (e *encoder) writeMarks(m marking, t *graph.Table) error {
	if !slices.ContainsFunc(e.about.columns, func(c columnInfo) bool { return slices.Contains(c.marks, m.tag) }) &&
		!slices.ContainsFunc(e.about.attrs, func(a graph.Attr) bool { return m.isMarked(a.Value) }) {
		return nil
	}
	e.packer.z.Reset(e.out)
	next := 0
	mark := func(at int, value graph.Value) {
		if m.isMarked(value) {
			e.packer.number(uint64(at - next + 1))
			next = at + 1
		}
	}
	for _, c := range t.Columns() {
		for v, value := range c.All() {
			mark(int(v), value)
		}
		e.packer.number(0)
		next = 0
	}
	for i, attr := range t.Attrs() {
		mark(i, attr.Value)
	}
	e.packer.number(0)
	err := e.packer.finish(nil)
	e.endSection(m.tag)
	return err
}

// read marks the values of t.
func (m marking) read(in *scanner, t *graph.Table) error {
	for _, c := range t.Columns() {
		in.marks(t.Len(), func(v int64) { c.Set(graph.Node(v), m.apply(in, c.Get(graph.Node(v)))) })
	}
	attrs := t.Attrs()
	in.marks(len(attrs), func(i int64) { t.SetAttr(attrs[i].Name, m.apply(in, attrs[i].Value)) })
	return in.finish()
}

// marks reads a list of positions below count, and passes each to mark.
func (s *scanner) marks(count int, mark func(int64)) {
	for next := int64(0); ; {
		step := s.upTo(int64(count) - next)
		if step == 0 {
			return
		}
		next += step
		mark(next - 1)
	}
}

func (m marking) apply(s *scanner, value graph.Value) graph.Value {
	if value.Kind() != graph.String {
		s.fail("a value that is no string is marked as %s", m.tag)
		return value
	}
	return m.marked(value.String())
}
