// Package nodelink writes JSON: lists of nodes and links, a link a line, and the
// dialects of Cytoscape and Graphology.
package nodelink

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Format writes JSON, in the form that the extension or the tool calls for, or else in
// the one that the graph was read from.
var Format = &fit.Format{Write: writeJSON, Check: checkJSON, Fit: fitJSON, Lacks: jsonLacks}

// dialect is the words of [vocab.JSONForm] that a file is written with.
type dialect []string

func (d dialect) has(trait string) bool { return slices.Contains(d, trait) }

func isLines(j *job.Job) bool { return j.Extension == ".jsonl" }

func dialectOf(j *job.Job) dialect {
	read := dialect(strings.Fields(j.OwnText(vocab.JSONForm)))
	only := func(traits ...string) dialect {
		return slices.DeleteFunc(read, func(trait string) bool { return !slices.Contains(traits, trait) })
	}
	switch {
	case isLines(j):
		return only(vocab.JSONTextIDs, vocab.JSONNumberedLinks)
	case j.Extension == ".cyjs" || j.For == job.Cytoscape:
		if read.has(vocab.JSONElements) {
			return read
		}
		return dialect{vocab.JSONElements, vocab.JSONHead, vocab.JSONPositions}
	case j.For == job.NetworkX || j.For == job.JGraphT:
		return append(only(vocab.JSONTextIDs, vocab.JSONNumberedLinks, vocab.JSONMultigraph), vocab.JSONHead, vocab.JSONEdges)
	case !j.IsOwn(vocab.JSONForm) || j.For != "":
		return dialect{vocab.JSONHead}
	case read.has(vocab.JSONOther):
		return append(only(vocab.JSONTextIDs, vocab.JSONNumberedLinks, vocab.JSONMultigraph, vocab.JSONOther), vocab.JSONHead)
	}
	return read
}

func jsonLacks(j *job.Job) formats.Feature {
	switch {
	case isLines(j):
		return formats.IsolatedNodes | formats.NodeAttrs | formats.GraphAttrs | formats.Clusters
	case dialectOf(j).has(vocab.JSONElements):
		return 0
	}
	return formats.Clusters
}

func checkJSON(j *job.Job) error {
	if isLines(j) && j.Plan.Schema.Edges == 0 {
		return errors.New("a .jsonl file has a line for each edge, and this graph has none; use .json")
	}
	return nil
}

func fitJSON(f *fit.Fitting) {
	f.PlainText(fit.AnyText)
	f.Finite()
	dropFilledNulls(f)
	d := dialectOf(f.Job)
	if d.has(vocab.JSONOther) {
		f.Losses.AddNamed(formats.LostExtras, 1, "the dialect of JSON")
	}
	if d.has(vocab.JSONElements) {
		fitCytoscape(f)
	} else if doc := f.Table.Document(); doc != nil {
		for _, own := range doc.Own {
			if strings.HasPrefix(own.Name, vocab.CytoscapePrefix) && !own.Restated {
				f.Losses.AddNamed(formats.LostExtras, 1, own.Name)
			}
		}
	}
}

// dropFilledNulls forgets the nulls of a node attribute that has since got values there, as colours do in a run.
func dropFilledNulls(f *fit.Fitting) {
	for _, c := range f.Columns() {
		name, isNull := nullOf(f.Job, c.Name())
		if !isNull {
			continue
		}
		values := f.Table.Column(name)
		for v := range c.All() {
			if values.Get(v).Kind() != graph.None {
				f.Table.RemoveColumn(c.Name())
				break
			}
		}
	}
}

func writeJSON(s *emit.Stream) {
	switch d := dialectOf(&s.Job); {
	case isLines(&s.Job):
		// The file has no header, so each directed link is marked as such.
		links := newLinks(s, d)
		links.after, links.comma, links.directed = "}\n", "", false
		links.write(s, spellIDs(s, d))
	case d.has(vocab.JSONElements):
		writeCytoscape(s, d)
	case d.has(vocab.JSONGraphology):
		writeGraphology(s, d)
	default:
		writeNodeLink(s, d)
	}
}

// topKeys mean something else than an attribute in the outermost object.
var topKeys = []string{
	"nodes", "vertices", "links", "edges", "adjacency", "hyperedges", "elements", "graph", "graphs",
	"attrs", "attributes", "data", "options", "directed", "multigraph", vocab.Marker,
}

// writeNodeLink writes the form of D3 and NetworkX, a node or link a line.
func writeNodeLink(s *emit.Stream, d dialect) {
	s.Print("{\n")
	if d.has(vocab.JSONHead) || s.Plan.Directed {
		writeKind(s, d)
		writeGraphAttrs(s, "graph")
	} else {
		writeTopMembers(s, members(s, s.Table.Attrs(), dataKey(s, topKeys...)))
	}
	key := func(trait, usual string) string {
		if d.has(trait) {
			return trait
		}
		return usual
	}
	s.Printf("  %q: [", key(vocab.JSONVertices, "nodes"))
	attrs, names := nodeFields(s, dataKey(s, "id")), spellIDs(s, d)
	hasIDs := !d.has(vocab.JSONNoIDs) || !namesComeBack(s, d)
	writeNodes(s, func(w *emit.Stream, v graph.Node) {
		w.Print("\n    {")
		start := len(w.Buf)
		if hasIDs {
			w.Buf = names.Append(append(w.Buf, `"id": `...), v)
		}
		if w.Fields(attrs, v); !hasIDs {
			dropComma(w, start)
		}
		w.Print("}")
	})
	s.Printf("\n  ],\n  %q: [", key(vocab.JSONEdges, "links"))
	if d.has(vocab.JSONPlaces) {
		names = s.Number(0)
	}
	links := newLinks(s, d)
	links.before = "\n    {"
	links.write(s, names)
	s.Print("\n  ]\n}\n")
}

// namesComeBack reports whether a reader gives nodes without ids the names that they
// have: their attribute name, or else their places.
func namesComeBack(s *emit.Stream, d dialect) bool {
	names, byName, byPlace := s.Table.Column("name"), true, d.has(vocab.JSONPlaces)
	for v := range s.Nodes {
		name := string(s.NameOf(v))
		byName, byPlace = byName && names.Get(v) == graph.StringValue(name), byPlace && name == strconv.Itoa(int(v))
	}
	return byName || byPlace
}

// writeKind writes the members by which NetworkX chooses its class of graph.
func writeKind(s *emit.Stream, d dialect) {
	s.Printf("  \"directed\": %t,\n  \"multigraph\": %t,\n", s.Plan.Directed, isMultigraph(s, d))
}

func isMultigraph(s *emit.Stream, d dialect) bool {
	return s.Plan.IsMultigraph() || d.has(vocab.JSONMultigraph)
}

// writeNodes has node write each item of the list of nodes.
func writeNodes(s *emit.Stream, node func(w *emit.Stream, v graph.Node)) {
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		if v > 0 {
			w.Print(",")
		}
		node(w, v)
	})
}

// dropComma takes the comma from before the first of the members that start at a place of the buffer.
func dropComma(w *emit.Stream, start int) {
	w.Buf = slices.Delete(w.Buf, start, min(start+len(", "), len(w.Buf)))
}

// spellIDs spells the names with the types that they were read with, or else as numbers where they are such.
func spellIDs(s *emit.Stream, d dialect) *emit.Spelling {
	types, allTexts := s.Table.Column(vocab.JSONID), d.has(vocab.JSONTextIDs) || d.has(vocab.JSONElements) || d.has(vocab.JSONGraphology)
	if !allTexts && !s.IsOwn(vocab.JSONID) {
		return s.Spell(appendJSONName)
	}
	return s.SpellNodes(func(w *emit.Stream, dst []byte, v graph.Node) []byte {
		switch name, isText := w.NameOf(v), types.Get(v); {
		case allTexts || isText.Bool():
			return appendJSONString(dst, chars.AsString(name))
		case isText.Kind() == graph.Bool && json.Valid(name):
			return append(dst, name...)
		default:
			return appendJSONName(dst, name)
		}
	})
}

// writeGraphology writes what that library exports and imports.
func writeGraphology(s *emit.Stream, d dialect) {
	s.Print("{\n")
	kind, p := "undirected", s.Plan
	if p.Mixed || d.has(vocab.JSONMixed) {
		kind = "mixed"
	} else if p.Directed {
		kind = "directed"
	}
	if d.has(vocab.JSONHead) || kind != "undirected" {
		s.Printf("  \"options\": {\"type\": %q, \"multi\": %t, \"allowSelfLoops\": %t},\n",
			kind, p.Schema.Repeats > 0 || d.has(vocab.JSONMultigraph), p.Schema.SelfLoops > 0 || !d.has(vocab.JSONNoLoops))
	}
	writeGraphAttrs(s, "attributes")
	attributes := func(w *emit.Stream, write func()) {
		w.Print(`, "attributes": {`)
		start := len(w.Buf)
		write()
		dropComma(w, start)
		w.Print("}")
		w.Trim(`, "attributes": {}`)
	}
	names, attrs, fields := spellIDs(s, d), nodeFields(s, dataKey(s)), edgeFields(s, dataKey(s))
	s.Print(`  "nodes": [`)
	writeNodes(s, func(w *emit.Stream, v graph.Node) {
		w.Buf = names.Append(append(w.Buf, "\n    {\"key\": "...), v)
		attributes(w, func() { w.Fields(attrs, v) })
		w.Print("}")
	})
	s.Print("\n  ],\n  \"edges\": [")
	edge := func(w *emit.Stream, e *emit.Edge) {
		w.Pair(",\n    {\"source\": ", e, `, "target": `)
		if e.ID != "" {
			w.Buf = appendJSONString(append(w.Buf, `, "key": `...), e.ID)
		}
		if kind == "mixed" && !e.Directed {
			w.Print(`, "undirected": true`)
		}
		attributes(w, func() { w.Values(fields, e.All()) })
		w.Print("}")
	}
	s.Separated(",", func() { s.EachEdge(names, edge) })
	s.Print("\n  ]\n}\n")
}
