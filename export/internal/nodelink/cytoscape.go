package nodelink

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/nest"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// fitCytoscape replaces an empty name, which Cytoscape.js refuses as an id, and leaves
// each node in one cluster at most.
func fitCytoscape(f *fit.Fitting) {
	f.Names(func(name string) string { return cmp.Or(name, string(utf8.RuneError)) })
	for _, c := range f.Tree().Clusters {
		for _, attr := range c.Attrs {
			if c.Kind == graph.Compound { // only those of its node have a place
				f.Losses.AddNamed(formats.LostSubgraphAttrs, 1, attr.Name)
			}
		}
	}
}

// writeCytoscape writes the form that Cytoscape imports and Cytoscape.js takes as its options.
func writeCytoscape(s *emit.Stream, d dialect) {
	// The members beside the data, of the graph or of an element.
	view := func(attr string) string {
		if key, ok := strings.CutPrefix(attr, vocab.CytoscapePrefix); ok && s.IsOwn(attr) {
			return member(key, "data", "elements")
		}
		return ""
	}
	beside := func(attr string) string {
		if attr == "classes" {
			return member(attr)
		}
		return view(attr)
	}

	s.Print("{\n")
	// Cytoscape labels a node with its attribute name. The first member tells
	// package importers that this is no data.
	named := s.Lacks("name") && !dialect(strings.Fields(s.OwnText(vocab.JSONForm))).has(vocab.JSONElements)
	if named {
		s.Print("  \"mpgraph\": \"drawing: name\",\n")
	}
	if d.has(vocab.JSONHead) || s.Plan.Directed {
		writeKind(s, d)
	}
	writeGraphAttrs(s, "data")
	writeTopMembers(s, members(s, s.Table.Attrs(), view))

	names := spellIDs(s, d)
	s.Print("  \"elements\": {\n    \"nodes\": [")
	tree := nest.Of(&s.Job)
	writeElements(s, tree, names, named, beside, d.has(vocab.JSONPositions) && hasPositions(s.Table))

	// Nodes and edges share their ids. If an edge's is taken, Cytoscape.js makes up all.
	links := newLinks(s, d)
	links.before, links.beside = "\n      {\"data\": {", beside
	if !s.HasDistinctIDs(func(id string) bool { return !tree.IsTaken(id) }) {
		links.idKey = vocab.IDKey
	}
	s.Print("\n    ],\n    \"edges\": [")
	links.write(s, names)
	s.Print("\n    ]\n  }\n}\n")
}

// hasPositions reports whether x and y are numbers, and the same nodes have both.
func hasPositions(t *graph.Table) bool {
	x, y := t.Column(graph.AttrX), t.Column(graph.AttrY)
	for _, c := range []*graph.Column{x, y} {
		if c.Kind() != graph.Int && c.Kind() != graph.Float || c.Count() != x.Count() {
			return false
		}
	}
	for v := range x.All() {
		if y.Get(v).Kind() == graph.None {
			return false
		}
	}
	return true
}

// writeElements writes the nodes, and then one for each cluster that is no node.
func writeElements(s *emit.Stream, tree *nest.Nesting, names *emit.Spelling, named bool, beside func(string) string, placed bool) {
	reserved := []string{"id", "source", "target"}
	if s.IsWhole() || len(s.Clusters()) > 0 {
		reserved = append(reserved, "parent")
	}
	outside := func(attr string) string {
		if placed && (attr == graph.AttrX || attr == graph.AttrY) {
			return attr
		}
		return beside(attr)
	}
	data, others := nodeFields(s, without(dataKey(s, reserved...), outside)), nodeFields(s, beside)
	var position []emit.Field
	if placed {
		position = []emit.Field{
			emit.NewField(s.Table.Column(graph.AttrX), `, "position": {"x": `, chars.AppendValue, ""),
			emit.NewField(s.Table.Column(graph.AttrY), `, "y": `, chars.AppendValue, "}"),
		}
	}
	ids := tree.Names
	parent := func(w *emit.Stream, cluster int) {
		if cluster != graph.NoCluster {
			w.Buf = appendJSONString(append(w.Buf, `, "parent": `...), ids[cluster])
		}
	}
	writeNodes(s, func(w *emit.Stream, v graph.Node) {
		w.Buf = names.Append(append(w.Buf, "\n      {\"data\": {\"id\": "...), v)
		if named {
			w.Buf = names.Append(append(w.Buf, `, "name": `...), v)
		}
		parent(w, tree.Home(v))
		w.Fields(data, v)
		w.Print("}")
		for i := range position {
			w.Buf = position[i].Append(w.Buf, v)
		}
		w.Fields(others, v)
		w.Print("}")
	})
	for i, c := range tree.Clusters {
		if c.Kind == graph.Compound || !s.Ready() {
			continue
		}
		if s.Graph.Order() > 0 || i > 0 {
			s.Print(",")
		}
		s.Buf = appendJSONString(append(s.Buf, "\n      {\"data\": {\"id\": "...), ids[i])
		if named && !slices.ContainsFunc(c.Attrs, func(a graph.Attr) bool { return a.Name == "name" }) {
			s.Buf = appendJSONString(append(s.Buf, `, "name": `...), ids[i])
		}
		parent(s, c.Parent)
		s.Print(strings.Join(members(s, c.Attrs, dataKey(s, reserved...)), "") + "}}")
	}
}
