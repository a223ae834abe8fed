package nodelink

import (
	"cmp"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// element reads an item of Cytoscape's list that holds both nodes and edges. Its
// group says which it is; without one, an edge has a source and a target.
func (j *parser) element() {
	j.Feed.Forget()
	if j.peek() != '{' {
		j.In.Expected("{")
	}
	j.readFields()
	ends := [2]*field{
		cmp.Or(j.find(inData, "source"), j.find(inNode, "source")),
		cmp.Or(j.find(inData, "target"), j.find(inNode, "target")),
	}
	isEdge := ends[0] != nil && ends[1] != nil
	if group := j.find(inNode, "group"); group != nil && scan.IsOneOf(j.textOf(group), "nodes", "edges") {
		isEdge = scan.IsOneOf(j.textOf(group), "edges")
	}
	if isEdge {
		j.edgeElement(ends)
	} else {
		j.addNode()
	}
}

func (j *parser) edgeElement(ends [2]*field) {
	j.startLink()
	for side, end := range ends {
		if end != nil {
			j.setEnd(side, j.nodeFor(j.textOf(end), end.value.Kind() == graph.Int))
		}
	}
	for i := range j.fields {
		f := &j.fields[i]
		switch key, text := j.keyOf(f), j.textOf(f); {
		case f == ends[0] || f == ends[1] || f.in == inOther && scan.IsOneOf(key, graph.AttrX, graph.AttrY): // an edge has no position
		case string(key) == "id":
			j.setLinkValue(j.Feed.IDKey(), text, f.class)
		case string(key) == "directed" && f.class == boolClass:
			j.edge.Direction = scan.DirectedIf(f.value.Bool())
		case f.in != inNode:
			j.setLinkValue(j.Feed.Key(core.UnescapeKey(key)), text, f.class)
		default:
			if name := j.beside(key, text, true, ends[0] != nil && ends[0].in == inData); name != nil {
				j.setLinkValue(j.Feed.Key(name), text, f.class)
			}
		}
	}
	j.addLink()
}
