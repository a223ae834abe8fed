package gml

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Package importers calls a value in a nested list by its path, such as
// graphics.fill. For edges, the lists are made anew from those names.

// markNested finds the attributes whose names are paths that GML can spell, and
// that lead through no other attribute.
func markNested(attrs []job.Attr) {
	names := map[string]bool{}
	for _, a := range attrs {
		names[a.Name], names[gmlKey(a.Name)] = true, true
	}
	for i := range attrs {
		path := strings.Split(attrs[i].Name, ".")
		nested := len(path) > 1 && !vocab.IsOneOf(path[0], "source", "target", "id", "directed")
		for depth, key := range path {
			nested = nested && chars.IsIdentifier(key) && !strings.HasPrefix(key, vocab.EscapePrefix) && (depth == 0 || !names[strings.Join(path[:depth], ".")])
		}
		attrs[i].Nested = nested
	}
}

// gmlLists holds, for each attribute of the schema, the keys of the lists that it stands in.
type gmlLists [][]string

// newGMLLists returns nil if no attribute is nested.
func newGMLLists(attrs []job.Attr) (lists gmlLists) {
	for i, a := range attrs {
		if !a.Nested {
			continue
		}
		if lists == nil {
			lists = make(gmlLists, len(attrs))
		}
		path := strings.Split(a.Name, ".")
		lists[i] = path[:len(path)-1]
	}
	return lists
}

// write writes the values of an edge, which it may reorder so that each list is opened once.
func (l gmlLists) write(w *emit.Stream, fields []emit.EdgeField, values []graph.Field) {
	if l == nil {
		w.Values(fields, values)
		return
	}
	slices.SortStableFunc(values, func(a, b graph.Field) int { return slices.Compare(l[a.Attr], l[b.Attr]) })
	var open []string
	enter := func(path []string) {
		for len(open) > len(path) || !slices.Equal(open, path[:len(open)]) {
			w.Print(" ]")
			open = open[:len(open)-1]
		}
		for _, key := range path[len(open):] {
			w.Buf = append(append(append(w.Buf, ' '), key...), " ["...)
		}
		open = path
	}
	for _, value := range values {
		enter(l[value.Attr])
		w.EdgeValue(&fields[value.Attr], value)
	}
	enter(nil)
}
