package transform

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// NameBy names the nodes by an attribute, by the rules of [NameNodes].
func NameBy(attr string) Step {
	return func(_ context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		if g.Table().Column(attr) == nil {
			return nil, unknown("no node has the attribute", attr, dataNames(g.Table(), columnNames(g.Table())))
		}
		t, err := r.withOwnNames(g)
		if err != nil {
			return nil, err
		}
		note, err := NameNodes(t, attr)
		if err != nil {
			return nil, err
		}
		if note != "" {
			r.note("%s", note)
		}
		return graph.WithTable(g, t), nil
	}
}

// withOwnNames returns a clone of g's table whose names can change without touching g.
func (r *Runner) withOwnNames(g graph.Graph) (*graph.Table, error) {
	if err := r.afford(g, formats.Bytes(g.Table().Bytes()), "a copy of the names"); err != nil {
		return nil, err
	}
	t := withoutNames(g.Table())
	var name []byte
	for v := range graph.Node(g.Order()) {
		name = g.Table().AppendName(name[:0], v)
		if _, err := t.Intern(name); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// withoutNames returns a table that shares all with from but its names, which the
// caller must add.
func withoutNames(from *graph.Table) *graph.Table {
	t := graph.NewTable(0)
	for _, c := range from.Columns() {
		t.SetColumn(c)
	}
	for _, a := range from.Attrs() {
		t.SetAttr(a.Name, a.Value)
	}
	t.SetDocument(from.Document())
	return t
}

// NameNodes gives the nodes of t the values of an attribute as their names. A node
// without a value keeps its name, and the note says how many do. It is an error if
// two nodes would share a name.
//
// It changes t and every table that shares its names. That suits a reader, which
// has no graph yet; [NameBy] is the step.
func NameNodes(t *graph.Table, attr string) (note string, err error) {
	names := graph.NewColumn(attr)
	for v, value := range t.Column(attr).All() {
		if text := asName(value); text != "" {
			names.Set(v, graph.StringValue(text))
		}
	}
	if !t.Rename(names) {
		return "", fmt.Errorf("%q would give two nodes the name %.40q", attr, firstRepeat(t, names))
	}
	if unnamed := t.Len() - names.Count(); unnamed > 0 {
		note = fmt.Sprintf("nodes without a value for %q keep their names: %d", attr, unnamed)
	}
	return note, nil
}

// asName spells a value as a name. igraph has only real numbers, so 7.0 is 7, and
// NaN is its missing value.
func asName(value graph.Value) string {
	switch x := value.Float(); {
	case value.Kind() != graph.Float:
		return value.String()
	case math.IsNaN(x):
		return ""
	}
	return strings.TrimSuffix(value.String(), ".0")
}

// firstRepeat returns the first name that two nodes would share.
func firstRepeat(t *graph.Table, names *graph.Column) string {
	seen := graph.NewTable(0)
	for v := range graph.Node(t.Len()) {
		name := cmp.Or(names.Get(v).String(), t.Name(v))
		if w, _ := seen.Intern([]byte(name)); w != v {
			return name
		}
	}
	return ""
}
