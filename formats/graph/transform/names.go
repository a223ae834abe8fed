package transform

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// NameNodes gives the nodes of t the values of an attribute as their names. A node
// without a value keeps its name, and the note says how many do. It is an error if
// two nodes would share a name.
//
// It changes t and every table that shares its names. That suits a reader, which
// has no graph yet.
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
