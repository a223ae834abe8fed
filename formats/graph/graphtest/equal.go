package graphtest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// SameEdges returns the first difference between the edges of two graphs, or
// nil. Nodes are matched by number.
func SameEdges(got, want graph.Graph) error {
	if got.Order() != want.Order() || got.Size() != want.Size() {
		return fmt.Errorf("got %d nodes and %d edges, want %d and %d", got.Order(), got.Size(), want.Order(), want.Size())
	}
	gotCursor, wantCursor := got.Cursor(), want.Cursor()
	for v := range graph.Node(want.Order()) {
		a, errA := gotCursor.Runs(v)
		b, errB := wantCursor.Runs(v)
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		if !slices.Equal(a, b) {
			return fmt.Errorf("node %d has neighbours %v, want %v", v, a, b)
		}
	}
	return nil
}

// Same is like [SameEdges], and also compares the names and all attributes,
// with their kinds. The order of the attributes does not matter.
func Same(got, want graph.Graph) error {
	if err := SameEdges(got, want); err != nil {
		return err
	}
	a, b := got.Table(), want.Table()
	columns := append(a.Columns(), b.Columns()...)
	for v := range graph.Node(want.Order()) {
		if a.Name(v) != b.Name(v) {
			return fmt.Errorf("node %d is named %q, want %q", v, a.Name(v), b.Name(v))
		}
		for _, c := range columns {
			if x, y := a.Column(c.Name()).Get(v), b.Column(c.Name()).Get(v); x != y {
				return fmt.Errorf("%q of node %q is %s %q, want %s %q", c.Name(), b.Name(v), x.Kind(), x, y.Kind(), y)
			}
		}
	}
	for _, attr := range append(a.Attrs(), b.Attrs()...) {
		if x, y := a.Attr(attr.Name), b.Attr(attr.Name); x != y {
			return fmt.Errorf("%q of the graph is %s %q, want %s %q", attr.Name, x.Kind(), x, y.Kind(), y)
		}
	}
	return nil
}

// SameRecords returns the first difference between the edges of two graphs as
// [graph.EdgeRecords] gives them, or nil: in order, ends, direction, ids, and
// attributes with their kinds. Nodes are matched by name. The order of the
// attributes does not matter, nor whether a value is a default.
func SameRecords(got, want graph.Graph) error {
	a, errA := Records(got)
	b, errB := Records(want)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return fmt.Errorf("edge %d is %s, want %s", i, a[i], b[i])
		}
	}
	if len(a) != len(b) {
		return fmt.Errorf("got %d edge records, want %d", len(a), len(b))
	}
	return nil
}

// Records describes each edge of [graph.EdgeRecords] in a line, such as
//
//	"a" -> "b" id="e1" "weight"=float:"1.5"
//
// An undirected edge has "--", and the attributes are sorted by name.
func Records(g graph.Graph) ([]string, error) {
	var lines []string
	for e, err := range graph.EdgeRecords(g) {
		if err != nil {
			return nil, err
		}
		arrow := "--"
		if e.Directed {
			arrow = "->"
		}
		line := fmt.Appendf(nil, "%q %s %q", g.Table().Name(e.Source), arrow, g.Table().Name(e.Target))
		if e.ID != "" {
			line = fmt.Appendf(line, " id=%q", e.ID)
		}
		slices.SortFunc(e.Attrs, func(a, b graph.Attr) int { return cmp.Compare(a.Name, b.Name) })
		for _, a := range e.Attrs {
			kind := a.Value.Kind().String()
			if a.Value.IsHTML() {
				kind = "html"
			} else if a.Value.IsJSON() {
				kind = "json"
			}
			line = fmt.Appendf(line, " %q=%s:%q", a.Name, kind, a.Value)
		}
		lines = append(lines, string(line))
	}
	return lines, nil
}

// SameWeights is like [SameEdges], and also compares the [graph.Weights], which
// both graphs must have.
func SameWeights(got, want graph.Graph) error {
	if err := SameEdges(got, want); err != nil {
		return err
	}
	a, gotHas := graph.As[graph.Weights](got)
	b, wantHas := graph.As[graph.Weights](want)
	if !gotHas || !wantHas {
		return errors.New("a graph has no weights")
	}
	gotCursor, wantCursor := a.WeightCursor(), b.WeightCursor()
	for v := range graph.Node(want.Order()) {
		_, x, errA := gotCursor.Neighbors(v)
		_, y, errB := wantCursor.Neighbors(v)
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		if !slices.Equal(x, y) {
			return fmt.Errorf("node %d has the weights %v, want %v", v, x, y)
		}
	}
	return nil
}
