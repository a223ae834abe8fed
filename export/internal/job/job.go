// Package job describes one graph on its way to a file: the graph, where it goes,
// and what is written of its edges. Package fit alters a job, and package emit writes it.
package job

import (
	"cmp"
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// The tools that an output can be adapted to, by the names that users give.
const (
	NetworkX  = "networkx"
	JGraphT   = "jgrapht"
	Gephi     = "gephi"
	YEd       = "yed"
	Cytoscape = "cytoscape"
)

// Job is one graph on its way to a file. Fitting alters it, and then each stream
// takes a copy that differs only in Err.
type Job struct {
	Ctx   context.Context
	Graph graph.Graph
	Table *graph.Table // that of the graph, as the format can hold it
	Plan  *Plan

	Format    formats.Format
	Path      string // empty for a stream
	Extension string // of the path
	TablePath string // where the node table goes, if there is one

	// These are the options of package export, with the memory in bytes.
	For     string
	FromDOT bool
	Nested  []string
	Memory  int64

	// Err is the first failure. It ends every loop over nodes or edges.
	Err error
}

// Fail records err, unless that is nil or there was an earlier failure.
func (j *Job) Fail(err error) { j.Err = cmp.Or(j.Err, err) }

// lacking lists, by extension, the forms of a format that hold less than the registry says.
var lacking = map[string]struct {
	format   formats.Format
	features formats.Feature
}{
	".col":   {formats.DIMACS, formats.Direction | formats.Weights},
	".clq":   {formats.DIMACS, formats.Direction | formats.Weights},
	".jsonl": {formats.JSON, formats.IsolatedNodes | formats.NodeAttrs | formats.GraphAttrs},
}

// Holds reports whether the file itself can hold the features.
func (j *Job) Holds(features formats.Feature) bool {
	form := lacking[j.Extension]
	return j.Format.Holds(features) && (form.format != j.Format || form.features&features == 0)
}

// Columns returns the node attributes that have any value.
func (j *Job) Columns() []*graph.Column {
	return slices.DeleteFunc(j.Table.Columns(), func(c *graph.Column) bool { return c.Count() == 0 })
}

// Lacks reports whether no node has any of the named attributes.
func (j *Job) Lacks(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return j.Table.Column(name).Count() > 0 })
}
