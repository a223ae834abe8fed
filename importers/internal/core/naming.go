package core

import (
	"cmp"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// chosenColumn returns the node attribute that a flag names.
func chosenColumn(t *graph.Table, flag, name string) (*graph.Column, error) {
	if c := t.Column(name); c.Count() > 0 {
		return c, nil
	}
	const enoughToList = 20
	var known []string
	for _, c := range t.Columns() {
		if c.Count() > 0 && len(known) < enoughToList {
			known = append(known, c.Name())
		}
	}
	return nil, scan.Errorf(scan.ErrAmbiguous, "no node has the attribute %q that %s names; they have %s", name, flag, cmp.Or(scan.QuotedList(known), "none"))
}

// NameBy is [transform.NameNodes] with the errors of a reader.
func NameBy(t *graph.Table, attr string) (note string, err error) {
	if _, err := chosenColumn(t, "--name-attr", attr); err != nil {
		return "", err
	}
	if note, err = transform.NameNodes(t, attr); err != nil {
		return "", scan.Errorf(scan.ErrAmbiguous, "--name-attr %v", err)
	}
	return note, nil
}
