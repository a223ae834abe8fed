// Package table writes tables in text: edge lists, CSV, adjacency lists, matrices and node
// tables. It also gives workbooks and Parquet their columns.
package table

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// EdgeColumns is the shape of a table with an edge in each row, in text or in a workbook.
type EdgeColumns struct {
	Titles []string
	Typed  bool // the third column gives the direction
	// FirstAttr is the first column, from 0, after the ends, the direction and the id.
	FirstAttr int
	// Place gives the column of each attribute of the schema, or -1.
	Place []int
}

// EdgeColumnsOf gives the columns the titles that Gephi knows. An attribute whose
// name would be mistaken for one of those is called edge:NAME.
func EdgeColumnsOf(j *job.Job) EdgeColumns {
	p := j.Plan
	t := EdgeColumns{Titles: []string{"Source", "Target"}, Typed: p.Directed || p.Mixed || j.For == job.Gephi}
	if t.Typed {
		t.Titles = append(t.Titles, "Type")
	}
	if p.IDs {
		t.Titles = append(t.Titles, "Id")
	}
	t.FirstAttr, t.Place = len(t.Titles), slices.Repeat([]int{-1}, len(p.Attrs))
	for i := range p.Attrs {
		if !p.Attrs[i].IsUsed() {
			continue
		}
		name := p.Attrs[i].Name
		if isMistakenEdgeTitle(name) || vocab.IsOneOf(name, "type") && (t.Typed || mayBeDirections(j, i)) {
			name = vocab.EdgePrefix + name
		}
		t.Place[i], t.Titles = len(t.Titles), append(t.Titles, name)
	}
	return t
}

func isMistakenEdgeTitle(name string) bool {
	return vocab.IsOneOf(name, "id", "source", "target", "from", "to", "src", "dst", "trg", vocab.EscapedTitle) || readsAsNumber(name) ||
		strings.HasPrefix(name, vocab.EdgePrefix) || strings.TrimSpace(name) != name
}

// mayBeDirections reports whether an edge attribute has a value that names a direction.
func mayBeDirections(j *job.Job, attr int) bool {
	return j.Plan.Attrs[attr].Kind == graph.String && j.AnyEdgeValue(attr, func(value graph.Value) bool {
		return vocab.IsOneOf(strings.TrimSpace(value.String()), "directed", "undirected", "mutual")
	})
}

// DirectionTitle returns the cell of the column Type.
func DirectionTitle(directed bool) string {
	if directed {
		return "Directed"
	}
	return "Undirected"
}

// NodeColumns returns the titles of a table with a node in each row, and the
// columns after the first, which is Id. An attribute of the graph is a column
// graph:NAME that is filled in the first row, so that the file stays a plain table.
// A node attribute whose name would be mistaken is called node:NAME.
func NodeColumns(j *job.Job) (titles []string, all []*graph.Column) {
	titles, all = []string{"Id"}, j.Columns()
	for _, c := range all {
		name := c.Name()
		folded := vocab.IsOneOf(name, graph.AttrColor, graph.AttrRole, graph.AttrGadget, graph.AttrGroup) && name != strings.ToLower(name)
		if folded || vocab.IsOneOf(name, "id", vocab.EscapedTitle) || strings.HasPrefix(name, vocab.GraphPrefix) || strings.HasPrefix(name, vocab.NodePrefix) {
			name = vocab.NodePrefix + name
		}
		titles = append(titles, name)
	}
	for _, attr := range j.Table.Attrs() {
		c := graph.NewColumn(attr.Name)
		c.Set(0, attr.Value)
		titles, all = append(titles, vocab.GraphPrefix+attr.Name), append(all, c)
	}
	return titles, all
}

// FitCells fits the cells of any kind of table to an alphabet.
func FitCells(f *fit.Fitting, a fit.Alphabet) {
	if f.Graph.Order() == 0 {
		f.DropGraphAttrs() // they stand in the first row of nodes
	}
	f.PlainText(a)
}
