package nodelink

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// links is the form of a list of edges.
type links struct {
	before, after string // round the members of each edge
	comma         string // between two edges
	ends          [2]string
	idKey         string
	numbered      bool     // an id that looks like a number is one
	directed      bool     // the direction of the edges that state none
	reserved      []string // keys beside those that an attribute cannot have
	// beside gives the members that follow Cytoscape's data. It is nil in the other dialects.
	beside func(attr string) string
}

func newLinks(s *emit.Stream, d dialect) links {
	l := links{before: "{", after: "}", comma: ",", ends: [2]string{"source", "target"}, idKey: "id", numbered: d.has(vocab.JSONNumberedLinks), directed: s.Plan.Directed}
	if d.has(vocab.JSONElements) {
		return l
	}
	if ends := strings.Fields(s.OwnText(vocab.JSONEnds)); len(ends) == 2 && s.For == "" && !d.has(vocab.JSONOther) {
		l.ends = [2]string(ends)
	}
	if !isLines(&s.Job) && isMultigraph(s, d) && s.Plan.HasAttr(keyAttr) && !keysTellApart(s) {
		l.reserved = []string{keyAttr}
	}
	return l
}

// keyAttr is the attribute by which NetworkX tells parallel edges apart. Of those that
// share one, it keeps only the last.
const keyAttr = "key"

// keysTellApart reports whether every edge has a key that NetworkX can take, and no two with the same ends share one.
func keysTellApart(s *emit.Stream) bool {
	attr := slices.IndexFunc(s.Plan.Attrs, func(a job.Attr) bool { return a.Name == keyAttr })
	usable := s.Plan.IsComplete(attr)
	return usable && s.AreDistinct(s.Plan.Schema.Edges, func(see func(string)) {
		var text []byte
		for c := range s.Chunks {
			for row, e := range c.Ends {
				if !s.Plan.Directed {
					e = graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
				}
				field, _ := c.Field(row, attr)
				key := s.Plan.Value(field, &s.Scratch)
				text = key.Append(binary.LittleEndian.AppendUint64(text[:0], uint64(e.U)<<32|uint64(e.V)))
				usable = usable && !key.IsJSON()
				see(chars.AsString(text))
			}
		}
	}) && usable
}

func (l links) write(s *emit.Stream, names *emit.Spelling) {
	key := dataKey(s, append(l.reserved, l.ends[0], l.ends[1], "id", vocab.IDKey, "directed")...)
	var beside []emit.EdgeField
	if l.beside != nil {
		key, beside = without(key, l.beside), edgeFields(s, l.beside)
		if !slices.ContainsFunc(beside, func(f emit.EdgeField) bool { return f.Spell != nil }) {
			beside = nil
		}
	}
	fields, id := edgeFields(s, key), member(l.idKey)
	before, between := l.comma+l.before+member(l.ends[0])[len(", "):], member(l.ends[1])
	line := func(w *emit.Stream, e *emit.Edge) {
		w.Pair(before, e, between)
		if l.numbered && chars.IsPlainInteger(e.ID, 15) {
			w.Buf = append(append(w.Buf, id...), e.ID...)
		} else if e.ID != "" {
			w.Buf = appendJSONString(append(w.Buf, id...), e.ID)
		}
		if e.Directed != l.directed {
			w.Buf = strconv.AppendBool(append(w.Buf, `, "directed": `...), e.Directed)
		}
		w.Values(fields, e.All())
		if l.beside != nil {
			w.Print("}")
		}
		if beside != nil {
			w.Values(beside, e.All())
		}
		w.Print(l.after)
	}
	s.Separated(l.comma, func() { s.EachEdge(names, line) })
}

// without returns a function like key that leaves out the attributes which other writes.
func without(key, other func(attr string) string) func(string) string {
	return func(attr string) string {
		if other(attr) != "" {
			return ""
		}
		return key(attr)
	}
}
