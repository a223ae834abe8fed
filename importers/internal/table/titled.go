package table

import (
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// The functions here serve formats whose columns have titles and types of their
// own, such as Parquet. They choose the columns as in a CSV file with a header.

// EdgeColumns returns the layout of a table of edges, from its titles and its first
// rows as text. It adds the notes to the job's report.
func EdgeColumns(j *core.Job, titles []string, rows [][]string) (*layout.Layout, error) {
	hints := layout.Hints{Shape: layout.Edges, Header: layout.Yes, Columns: j.Opts.Columns, Literal: j.Opts.LiteralNames, Weight: graph.WantedBy(j.Sink).Weight}
	l, err := layout.Decide(titledSample(titles, rows), hints)
	if err != nil {
		return nil, refusal(err)
	}
	report(j, l.Notes, 0)
	return l, nil
}

// NodeColumns is EdgeColumns for a node table. isUsed reports whether the graph, as
// far as it is known, has a name.
func NodeColumns(j *core.Job, titles []string, rows [][]string, isUsed func(name string) bool) (*layout.NodeLayout, error) {
	l, err := layout.DecideNodes(titledSample(titles, rows), layout.NodeHints{Literal: j.Opts.LiteralNames, IsUsed: isUsed})
	if err != nil {
		return nil, refusal(err)
	}
	report(j, l.Notes, 0)
	return l, nil
}

func titledSample(titles []string, rows [][]string) layout.Sample {
	sample := layout.Sample{Separator: ",", Titled: true, Whole: len(rows) < layout.SampleRows}
	for i, cells := range append([][]string{titles}, rows...) {
		sample.Rows = append(sample.Rows, layout.Row{Cells: cells, Quoted: make([]bool, len(cells)), Line: i + 1})
	}
	return sample
}
