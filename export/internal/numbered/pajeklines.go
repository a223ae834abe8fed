package numbered

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// edgeParameters are Pajek's letters for the edge attributes that other formats know too.
var edgeParameters = map[string]string{"label": "l", graph.AttrColor: "c", "width": "w", "thickness": "w"}

const (
	relationAttr = "relation"
	// mostSections limits the passes over the edges, of which each relation takes one for each direction.
	mostSections = 256
)

// isPajekParameter reports whether an edge attribute can be written. NetworkX finds
// parameters only after a weight, so every edge must have one.
func isPajekParameter(j *job.Job, attr int) bool {
	p, a := j.Plan, &j.Plan.Attrs[attr]
	switch {
	case a.Name == relationAttr:
		return isInFull(j) && pajekSections(j, attr) != nil
	case isInFull(j) && j.IsBack():
		return chars.IsIdentifier(a.Name)
	case !isInFull(j) && (!p.Weighted() || !p.IsComplete(p.Weight)):
		return false
	}
	switch a.Name {
	case "label":
		return a.Kind == graph.String
	case "width", "thickness":
		return a.IsNumeric() && a.IsFinite() && (a.Name == "width" || isInFull(j) && !p.HasAttr("width"))
	case graph.AttrColor:
		return a.Kind == graph.String && !j.AnyEdgeValue(attr, func(color graph.Value) bool { return !isColor(color) })
	}
	return false
}

// section is the edges of one direction and one relation, which may be none.
type section struct {
	relation string
	directed bool
}

// pajekSections returns the sections by the relations in an attribute, those without one
// first. It returns nil if there are too many, or if a heading cannot say some relation.
func pajekSections(j *job.Job, attr int) (sections []section) {
	var text []byte
	seen := map[section]bool{}
	for c := range j.Chunks {
		for row := range c.Ends {
			field, related := c.Field(row, attr)
			if text = text[:0]; related {
				text = field.Append(text)
			}
			s := section{chars.AsString(text), j.Plan.IsDirected(c, row)}
			if related && len(text) == 0 {
				return nil
			} else if seen[s] {
				continue
			}
			if len(sections) == mostSections || strings.Trim(s.relation, ` "`) != s.relation || !utf8.Valid(text) || strings.ContainsFunc(s.relation, unicode.IsControl) {
				return nil
			}
			s.relation = string(text)
			seen[s], sections = true, append(sections, s)
		}
	}
	slices.SortStableFunc(sections, func(a, b section) int { return min(len(a.relation), 1) - min(len(b.relation), 1) })
	return sections
}

// headings returns what follows *Arcs or *Edges for each relation. A relation keeps
// the number that it was read with, and one that was read without edges is added to the sections.
func headings(j *job.Job, sections *[]section) map[string]string {
	texts, taken := map[string]string{"": ""}, map[string]bool{}
	name := func(number, relation string) {
		if _, known := texts[relation]; !known && !taken[number] && chars.IsDigits(number) {
			texts[relation], taken[number] = " :"+number, true
			if relation != number {
				texts[relation] += ` "` + relation + `"`
			}
		}
	}
	for line := range strings.Lines(j.OwnText(vocab.PajekRelations)) {
		number, relation, _ := strings.Cut(strings.TrimSpace(line), " ")
		name(number, relation)
		if len(*sections) < mostSections && !slices.ContainsFunc(*sections, func(s section) bool { return s.relation == relation }) {
			*sections = append(*sections, section{relation, j.Plan.Directed})
		}
	}
	for _, s := range *sections {
		name(s.relation, s.relation)
	}
	for _, s := range *sections {
		for number := 1; s.relation != "" && texts[s.relation] == ""; number++ {
			name(strconv.Itoa(number), s.relation)
		}
	}
	return texts
}

// writePajekLines writes the edges: the arcs first, or else by their relations.
func writePajekLines(s *emit.Stream, ids *emit.Spelling) {
	p, relations, times := s.Plan, -1, -1
	sections := []section{{directed: p.Directed}}
	if p.Mixed {
		sections = []section{{directed: true}, {}}
	}
	if i := p.Schema.Index(relationAttr); p.HasAttr(relationAttr) && i != p.Weight {
		relations, sections = i, pajekSections(&s.Job, i)
	}
	if p.HasAttr(vocab.PajekTimes) {
		times = p.Schema.Index(vocab.PajekTimes)
	}
	fields := s.EdgeFields(func(a *job.Attr) emit.EdgeField {
		switch {
		case p.Weighted() && a == &p.Attrs[p.Weight], a.Name == relationAttr, s.IsOwn(a.Name):
			return emit.EdgeField{}
		case a.Name == "label":
			return emit.EdgeField{Before: " l ", Spell: func(dst []byte, label graph.Value) []byte { return appendPajekLabel(dst, label.String()) }}
		}
		return emit.EdgeField{Before: " " + cmp.Or(edgeParameters[a.Name], a.Name) + " ", Spell: appendParameter}
	})
	// For each attribute, the one that has its colours as they were given, or -1.
	given := make([]int, len(fields))
	for i, a := range p.Attrs {
		if given[i] = -1; s.IsOwn(vocab.PajekRGBPrefix + a.Name) {
			given[i] = p.Schema.Index(vocab.PajekRGBPrefix + a.Name)
		}
	}
	parameter := func(w *emit.Stream, e *emit.Edge, value graph.Field) {
		f := &fields[value.Attr]
		if given[value.Attr] >= 0 && f.Spell != nil {
			if numbers, ok := e.Value(given[value.Attr]); ok {
				w.Buf = appendAsGiven(append(w.Buf, f.Before...), p.Value(value, &w.Scratch), numbers.Value())
				return
			}
		}
		w.EdgeValue(f, value)
	}
	hasParameters := slices.ContainsFunc(fields, func(f emit.EdgeField) bool { return f.Spell != nil })
	texts := headings(&s.Job, &sections)
	for _, section := range sections {
		s.Printf("%s%s\n", map[bool]string{true: "*Arcs", false: "*Edges"}[section.directed], texts[section.relation])
		s.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
			if w.Scratch = w.Scratch[:0]; relations >= 0 {
				if field, ok := e.Value(relations); ok {
					w.Scratch = field.Append(w.Scratch)
				}
			}
			if e.Directed != section.directed || string(w.Scratch) != section.relation {
				w.Done-- // another section counts it
				return
			}
			w.Pair("", e, " ")
			w.Weight(e, "")
			if hasParameters {
				for _, value := range e.All() {
					parameter(w, e, value)
				}
			}
			if times >= 0 {
				if span, ok := e.Value(times); ok {
					w.Buf = appendInLine(append(w.Buf, ' '), span.Value())
				}
			}
			w.Print("\n")
		})
	}
}
