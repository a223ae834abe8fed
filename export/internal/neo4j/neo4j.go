// Package neo4j writes the two CSV files that neo4j-admin imports: the relationships,
// and the nodes as their node table.
package neo4j

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Format writes CSV for Neo4j.
var Format = &fit.Format{Write: writeEdges, WriteNodes: writeNodes, Check: check, Fit: fitGraph}

// The titles of a node's label and a relationship's type, which an attribute of that
// name fills, and what the others get.
const (
	labelTitle, usualLabel = ":LABEL", "Node"
	typeTitle, usualType   = ":TYPE", "EDGE"
)

func check(j *job.Job) error {
	if j.TablePath == "" {
		return errors.New("the import of Neo4j takes two files; name the one of the edges, as in -o g.csv, and the nodes go to g.nodes.csv")
	}
	return nil
}

func fitGraph(f *fit.Fitting) {
	f.DropGraphAttrs()
	f.PlainText(fit.AnyText)
	// To Neo4j, braces in a title hold options, and an empty name or id is none.
	braces := strings.NewReplacer("{", "(", "}", ")", "\n", " ", "\r", " ")
	f.Keys(func(name string) string { return cmp.Or(braces.Replace(name), "_") })
	f.Names(func(name string) string { return cmp.Or(name, "_") })
	if p := f.Plan; p.Mixed { // each relationship has a direction, so only a graph without any keeps its meaning
		f.Losses.Add(formats.LostDirection, p.Schema.Edges-p.Schema.Directed)
	}
}

func writeNodes(s *emit.Stream) {
	labels := s.Table.Column(labelTitle)
	columns := slices.DeleteFunc(s.Columns(), func(c *graph.Column) bool { return c == labels })
	s.Print(chars.Unused("id", func(name string) bool { return !s.Lacks(name) }) + ":ID," + labelTitle)
	for _, c := range columns {
		printTitle(s, c.Name(), c.Kind())
	}
	s.Print("\n")
	rows, gaps := graph.NewRows(columns, s.Graph.Order()), strings.Repeat(",", len(columns))
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		w.Buf = append(appendName(w.Buf, w.NameOf(v)), ',')
		w.Buf = appendText(w.Buf, cmp.Or(labels.Get(v).String(), usualLabel))
		written := 0
		for i, value := range rows.Values(v) {
			w.Print(gaps[written : i+1])
			w.Buf, written = appendValue(w.Buf, value), i+1
		}
		w.Print(gaps[written:])
		w.Print("\n")
	})
}

func writeEdges(s *emit.Stream) {
	p, typeAttr := s.Plan, -1
	s.Print(":START_ID,:END_ID," + typeTitle)
	if p.IDs {
		printTitle(s, chars.Unused("id", p.HasAttr), graph.String)
	}
	places, count := make([]int, len(p.Attrs)), 0 // of the attributes among those written, from 1
	for i := range p.Attrs {
		if a := &p.Attrs[i]; a.IsUsed() && a.Name == typeTitle {
			typeAttr = i
		} else if a.IsUsed() {
			count++
			places[i] = count
			printTitle(s, a.Name, a.Kind)
		}
	}
	s.Print("\n")
	gaps := strings.Repeat(",", count)
	fields := s.EdgeFields(func(*job.Attr) emit.EdgeField { return emit.EdgeField{Spell: appendValue, Copies: emit.AnyDigits} })
	s.EachEdge(s.Spell(appendName), func(w *emit.Stream, e *emit.Edge) {
		w.Pair("", e, ",")
		edgeType := usualType
		if typeAttr >= 0 {
			if field, ok := e.Value(typeAttr); ok {
				edgeType = cmp.Or(p.Value(field, &w.Scratch).String(), usualType)
			}
		}
		w.Buf = appendText(append(w.Buf, ','), edgeType)
		if p.IDs {
			w.Print(",")
		}
		if e.ID != "" {
			w.Buf = appendText(w.Buf, e.ID)
		}
		written := 0
		for _, field := range e.All() {
			if place := places[field.Attr]; place > 0 {
				w.Print(gaps[written:place])
				w.EdgeValue(&fields[field.Attr], field)
				written = place
			}
		}
		w.Print(gaps[written:])
		w.Print("\n")
	})
}

// printTitle always gives the type, since Neo4j takes what follows the last colon for one.
func printTitle(s *emit.Stream, name string, kind graph.Kind) {
	title := name + [...]string{graph.String: ":string", graph.Int: ":long", graph.Float: ":double", graph.Bool: ":boolean"}[kind]
	if s.Print(","); chars.IsWord(name) {
		s.Print(title)
	} else {
		s.Buf = appendText(s.Buf, title)
	}
}

func appendName(dst, name []byte) []byte { return appendText(dst, chars.AsString(name)) }

// appendText quotes all but a plain word.
func appendText(dst []byte, text string) []byte {
	if chars.IsWord(text) {
		return append(dst, text...)
	}
	return appendQuoted(dst, text)
}

func appendQuoted(dst []byte, text string) []byte {
	return append(append(append(dst, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// appendValue spells a value as Java parses it. A text has quotes, so that an empty one
// is a value, and so that a reader without the types does not take "12" for a number.
func appendValue(dst []byte, value graph.Value) []byte {
	if value.Kind() == graph.String {
		return appendQuoted(dst, value.String())
	}
	return chars.AppendPortable(dst, value)
}
