package nodelink

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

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

// nullOf returns the attribute of which the given one says where it was null.
func nullOf(j *job.Job, attr string) (string, bool) {
	name, ok := strings.CutPrefix(attr, vocab.JSONNullPrefix)
	return name, ok && j.IsOwn(attr)
}

// jsonSpelling returns how the values of an attribute are written.
func jsonSpelling(s *emit.Stream, attr string) func([]byte, graph.Value) []byte {
	if _, isNull := nullOf(&s.Job, attr); isNull {
		return func(dst []byte, _ graph.Value) []byte { return append(dst, "null"...) }
	}
	plain := appendJSONValue
	if s.For == job.JGraphT {
		plain = appendJGraphTValue
	}
	if !slices.Contains(s.Nested, attr) || s.IsWhole() {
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
	if value.IsJSON() && json.Valid([]byte(value.String())) {
		return append(dst, value.String()...)
	}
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

// member returns what stands before the value of an attribute.
func member(name string, reserved ...string) string {
	if slices.Contains(reserved, name) || strings.HasPrefix(name, vocab.EscapePrefix) {
		name = vocab.EscapePrefix + name
	}
	return ", " + string(appendJSONString(nil, name)) + ": "
}

// nodeFields returns the fields of the node attributes for which key gives a member.
func nodeFields(s *emit.Stream, key func(attr string) string) emit.FieldSet {
	var fields []emit.Field
	for _, c := range s.Columns() {
		if before := key(c.Name()); before != "" {
			fields = append(fields, emit.NewField(c, before, jsonSpelling(s, c.Name()), ""))
		}
	}
	return s.FieldSet(fields)
}

// edgeFields is nodeFields for the edges.
func edgeFields(s *emit.Stream, key func(attr string) string) []emit.EdgeField {
	return s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if before := key(a.Name); before != "" {
			field := emit.EdgeField{Before: before, Spell: jsonSpelling(s, a.Name)}
			if _, isNull := nullOf(&s.Job, a.Name); !isNull {
				field.Copies = emit.LacksExponent
			}
			return field
		}
		return emit.EdgeField{}
	})
}

// dataKey returns the key function for all attributes that are data, not syntax.
func dataKey(s *emit.Stream, reserved ...string) func(string) string {
	return func(attr string) string {
		if name, isNull := nullOf(&s.Job, attr); isNull && !slices.Contains(reserved, name) {
			return member(name)
		}
		if s.IsOwn(attr) {
			return ""
		}
		return member(attr, reserved...)
	}
}

// members spells attributes as the members of an object, each with a comma and a blank
// before it.
func members(s *emit.Stream, attrs []graph.Attr, key func(attr string) string) (texts []string) {
	for _, attr := range attrs {
		if before := key(attr.Name); before != "" {
			texts = append(texts, string(jsonSpelling(s, attr.Name)([]byte(before), attr.Value)))
		}
	}
	return texts
}

// writeTopMembers writes members of the outermost object, a line each.
func writeTopMembers(s *emit.Stream, members []string) {
	for _, text := range members {
		s.Printf("  %s,\n", text[len(", "):])
	}
}

// writeGraphAttrs writes the attributes of the graph as an object under the given key.
func writeGraphAttrs(s *emit.Stream, key string) {
	s.Printf("  %q: {%s},\n", key, strings.TrimPrefix(strings.Join(members(s, s.Table.Attrs(), dataKey(s)), ""), ", "))
}
