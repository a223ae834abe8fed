package nodelink

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

func isForCytoscape(j *job.Job) bool {
	return j.Extension == ".cyjs" || j.For == job.Cytoscape && j.Extension != ".jsonl"
}

// fitCytoscape names a node whose name is empty, which is no id to Cytoscape.js.
func fitCytoscape(f *fit.Fitting) {
	f.Names(func(name string) string { return cmp.Or(name, string(utf8.RuneError)) })
}

// writeCytoscape writes the form that Cytoscape imports and Cytoscape.js takes as its options.
func writeCytoscape(s *emit.Stream) {
	s.Print("{\n")
	// Cytoscape labels a node with its attribute name. The first member tells
	// package importers that this is no data.
	named := s.Lacks("name")
	if named {
		s.Print("  \"mpgraph\": \"drawing: name\",\n")
	}
	writeJSONHead(s, "data")

	all, place := s.Columns(), layout.Of(s.Table)
	var position []emit.Field
	if place.Paired {
		all = slices.DeleteFunc(all, func(c *graph.Column) bool { return c == place.X || c == place.Y })
		position = []emit.Field{emit.NewField(place.X, `, "position": {"x": `, chars.AppendValue, ""), emit.NewField(place.Y, `, "y": `, chars.AppendValue, "}")}
	}
	data, beside := s.FieldSet(jsonFields(s, all, "id", "source", "target")), s.FieldSet(position)
	names := s.Spell(func(dst, name []byte) []byte { return appendJSONString(dst, chars.AsString(name)) })
	s.Print("  \"elements\": {\n    \"nodes\": [")
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		if v > 0 {
			w.Print(",")
		}
		w.Buf = names.Append(append(w.Buf, "\n      {\"data\": {\"id\": "...), v)
		if named {
			w.Buf = names.Append(append(w.Buf, `, "name": `...), v)
		}
		w.Fields(data, v)
		w.Print("}")
		w.Fields(beside, v)
		w.Print("}")
	})

	// Nodes and edges share their ids. If an edge's is taken, Cytoscape.js makes up all.
	links := jsonLinks{before: "\n      {\"data\": ", after: "}", comma: ",", idKey: "id", directed: s.Plan.Directed}
	isFree := func(id string) bool {
		_, taken := s.Table.Lookup(id)
		return !taken
	}
	if !s.HasDistinctIDs(isFree) {
		links.idKey = vocab.IDKey
	}
	s.Print("\n    ],\n    \"edges\": [")
	links.write(s, names)
	s.Print("\n    ]\n  }\n}\n")
}
