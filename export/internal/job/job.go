// Package job describes one graph on its way to a file: the graph, where it goes,
// and what is written of its edges. Package fit alters a job, and package emit writes it.
package job

import (
	"cmp"
	"context"
	"fmt"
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
	Neo4j     = "neo4j"
)

// Job is one graph on its way to a file. Fitting alters it, and then each stream
// takes a copy that differs only in Err.
type Job struct {
	Ctx   context.Context
	Graph graph.Graph
	Table *graph.Table // that of the graph, as the format can hold it
	Plan  *Plan

	Format    formats.Format
	Path      string          // empty for a stream
	Extension string          // of the path
	TablePath string          // where the node table goes, if there is one
	Lacking   formats.Feature // what the registry says that the format holds, but this form of it does not
	// Others holds the fitted jobs of the file's further graphs; see emit.Stream.Sub.
	Others []*Job

	// These are the options of package export, with the memory in bytes.
	For     string
	FromDOT bool
	Nested  []string
	Memory  int64

	// Err is the first failure. It ends every loop over nodes or edges.
	Err error
}

// With returns the job of writing g, as it is, to the same place. The table and the
// [graph.Document] in it are copies, which fitting may alter.
func (j Job) With(g graph.Graph) *Job {
	j.Graph, j.Table, j.Plan, j.Others = g, g.Table().Clone(), NewPlan(g), nil
	if g.Table().Len() != g.Order() {
		j.Fail(fmt.Errorf("the table names %d nodes, but the graph has %d; add nodes before the graph is built", g.Table().Len(), g.Order()))
	}
	if original := j.Table.Document(); original != nil {
		d := *original
		d.Clusters = slices.Clone(d.Clusters)
		for i := range d.Clusters {
			d.Clusters[i].Attrs = slices.Clone(d.Clusters[i].Attrs)
		}
		j.Table.SetDocument(&d)
		j.FromDOT = j.FromDOT || d.Format == formats.DOT
	}
	return &j
}

// IsWhole reports whether the graph is to be written as it is, with no style added.
func (j *Job) IsWhole() bool { return j.Table.Document() != nil && j.Table.Document().Whole }

// Clusters returns those of the graph's [graph.Document], if it has one.
func (j *Job) Clusters() []graph.Cluster {
	if d := j.Table.Document(); d != nil {
		return d.Clusters
	}
	return nil
}

// GraphName returns the name in the graph's [graph.Document], or "".
func (j *Job) GraphName() string {
	if d := j.Table.Document(); d != nil {
		return d.Name
	}
	return ""
}

// Fail records err, unless that is nil or there was an earlier failure.
func (j *Job) Fail(err error) { j.Err = cmp.Or(j.Err, err) }

// Holds reports whether the file itself can hold the features.
func (j *Job) Holds(features formats.Feature) bool {
	return j.Format.Holds(features) && j.Lacking&features == 0
}

// Columns returns the node attributes that have any value.
func (j *Job) Columns() []*graph.Column {
	return slices.DeleteFunc(j.Table.Columns(), func(c *graph.Column) bool { return c.Count() == 0 })
}

// Lacks reports whether no node has any of the named attributes.
func (j *Job) Lacks(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return j.Table.Column(name).Count() > 0 })
}

// IsOwn reports whether an attribute is part of the syntax of the format being written.
func (j *Job) IsOwn(name string) bool {
	_, own := j.Table.Document().OwnAttr(name)
	return own
}

// IsBack reports whether the graph goes back to the format that it was read whole from.
func (j *Job) IsBack() bool { return j.IsWhole() && j.Table.Document().Format == j.Format }

// OwnText returns the text of an attribute of the graph that is the format's own, or "".
func (j *Job) OwnText(name string) string {
	if !j.IsOwn(name) {
		return ""
	}
	return j.Table.Attr(name).String()
}
