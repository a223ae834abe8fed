// Package nodelink writes JSON: lists of nodes and links, a link a line, and the elements of Cytoscape.
package nodelink

import (
	"bytes"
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

// Format writes JSON, in the form that the extension or the tool calls for.
var Format = &fit.Format{Write: writeJSON, Check: checkJSON, Fit: fitJSON, Lacks: jsonLacks}

func jsonLacks(j *job.Job) formats.Feature {
	if j.Extension == ".jsonl" {
		return formats.IsolatedNodes | formats.NodeAttrs | formats.GraphAttrs | formats.Clusters
	}
	return formats.Clusters
}

func checkJSON(j *job.Job) error {
	if j.Extension == ".jsonl" && j.Plan.Schema.Edges == 0 {
		return errors.New("a .jsonl file has a line for each edge, and this graph has none; use .json")
	}
	return nil
}

func fitJSON(f *fit.Fitting) {
	f.PlainText(fit.AnyText)
	f.Finite()
	if isForCytoscape(f.Job) {
		fitCytoscape(f)
	}
}

// writeJSON writes the node-link form of D3 and NetworkX, a node or link a line,
// unless the extension or the tool calls for another form.
func writeJSON(s *emit.Stream) {
	switch {
	case s.Extension == ".jsonl":
		writeJSONLines(s)
		return
	case isForCytoscape(&s.Job):
		writeCytoscape(s)
		return
	}
	s.Print("{\n")
	writeJSONHead(s, "graph")
	s.Print("  \"nodes\": [")
	attrs, names := s.FieldSet(jsonFields(s, s.Columns(), "id")), s.Spell(appendJSONName)
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		if v > 0 {
			w.Print(",")
		}
		w.Buf = names.Append(append(w.Buf, "\n    {\"id\": "...), v)
		w.Fields(attrs, v)
		w.Print("}")
	})
	if s.For == job.NetworkX || s.For == job.JGraphT {
		s.Print("\n  ],\n  \"edges\": [")
	} else {
		s.Print("\n  ],\n  \"links\": [")
	}
	jsonLinks{before: "\n    ", comma: ",", idKey: "id", directed: s.Plan.Directed}.write(s, names)
	s.Print("\n  ]\n}\n")
}

// writeJSONLines writes a link a line and nothing else, so each directed one says that it is.
func writeJSONLines(s *emit.Stream) {
	jsonLinks{after: "\n", idKey: "id"}.write(s, s.Spell(appendJSONName))
}

// writeJSONHead writes the members that describe the graph as a whole, with its attributes under the given key.
func writeJSONHead(s *emit.Stream, key string) {
	s.Printf("  \"directed\": %t,\n  \"multigraph\": %t,\n  \"%s\": {", s.Plan.Directed, s.Plan.IsMultigraph(), key)
	for _, attr := range s.Table.Attrs() {
		s.Printf("%s: %s, ", appendJSONString(nil, chars.EscapeKey(attr.Name)), jsonSpelling(s, attr.Name)(nil, attr.Value))
	}
	s.Trim(", ")
	s.Print("},\n")
}

func jsonFields(s *emit.Stream, columns []*graph.Column, reserved ...string) (fields []emit.Field) {
	for _, c := range columns {
		fields = append(fields, emit.NewField(c, jsonMember(c.Name(), reserved...), jsonSpelling(s, c.Name()), ""))
	}
	return fields
}

// jsonMember returns what stands before the value of an attribute.
func jsonMember(name string, reserved ...string) string {
	return ", " + string(appendJSONString(nil, chars.EscapeKey(name, reserved...))) + ": "
}

// jsonLinks is the form of a list of edges.
type jsonLinks struct {
	before, after string // round the object of each edge
	comma         string // between two edges
	idKey         string
	directed      bool // the direction of the edges that state none
}

func (l jsonLinks) write(s *emit.Stream, names *emit.Spelling) {
	before, after := l.comma+l.before+`{"source": `, "}"+l.after
	fields := s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		return emit.EdgeField{Before: jsonMember(a.Name, "source", "target", "id", vocab.IDKey, "directed"), Spell: jsonSpelling(s, a.Name), Copies: emit.LacksExponent}
	})
	id := `, "` + l.idKey + `": `
	line := func(w *emit.Stream, e *emit.Edge) {
		w.Pair(before, e, `, "target": `)
		if e.ID != "" {
			w.Buf = appendJSONString(append(w.Buf, id...), e.ID)
		}
		if e.Directed != l.directed {
			w.Buf = strconv.AppendBool(append(w.Buf, `, "directed": `...), e.Directed)
		}
		w.Values(fields, e.All())
		w.Print(after)
	}
	s.Separated(l.comma, func() { s.EachEdge(names, line) })
}

// appendJSONName writes a name as a number if even JavaScript gives it back.
func appendJSONName(dst, name []byte) []byte {
	if chars.IsPlainInteger(name, 15) {
		return append(dst, name...)
	}
	return appendJSONString(dst, chars.AsString(name))
}

func appendJSONString(dst []byte, text string) []byte {
	if chars.Printable(text) && !strings.ContainsAny(text, `"\`) {
		return append(append(append(dst, '"'), text...), '"')
	}
	out := bytes.NewBuffer(dst)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // neither a string nor a buffer can fail
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}

// jsonSpelling returns how the values of an attribute are written.
func jsonSpelling(s *emit.Stream, attr string) func([]byte, graph.Value) []byte {
	plain := appendJSONValue
	if s.For == job.JGraphT {
		plain = appendJGraphTValue
	}
	if !slices.Contains(s.Nested, attr) {
		return plain
	}
	return func(dst []byte, value graph.Value) []byte {
		text, out := value.String(), bytes.NewBuffer(dst)
		if strings.IndexAny(text, "[{") == 0 && json.Compact(out, []byte(text)) == nil && out.Len() == len(dst)+len(text) {
			return out.Bytes()
		}
		return plain(dst, value)
	}
}

func appendJSONValue(dst []byte, value graph.Value) []byte {
	if value.Kind() == graph.String {
		return appendJSONString(dst, value.String())
	}
	return chars.AppendValue(dst, value)
}

// appendJGraphTValue leaves out the 0 of an exponent such as that of 1e-09, on which JGraphT's parser fails.
func appendJGraphTValue(dst []byte, value graph.Value) []byte {
	dst = appendJSONValue(dst, value)
	if value.Kind() == graph.Float && bytes.HasSuffix(dst[:len(dst)-1], []byte("e-0")) {
		return append(dst[:len(dst)-2], dst[len(dst)-1])
	}
	return dst
}
