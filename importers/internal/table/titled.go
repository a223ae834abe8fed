package table

import (
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// The functions here serve formats whose columns have titles and types of their
// own, such as Parquet. They choose the columns as in a CSV file with a header.

// EdgeColumns returns the layout of a table of edges or of a matrix. It adds the
// notes to the job's report.
func EdgeColumns(j *core.Job, sample layout.Sample) (*layout.Layout, error) {
	l, err := layout.Decide(sample, withOptions(layout.Hints{}, j))
	if err != nil {
		return nil, refusal(err)
	}
	report(j, l.Notes, 0)
	return l, nil
}

// NodeColumns is EdgeColumns for a node table. isUsed reports whether the graph, as
// far as it is known, has a name.
func NodeColumns(j *core.Job, sample layout.Sample, isUsed func(name string) bool) (*layout.NodeLayout, error) {
	l, err := layout.DecideNodes(sample, layout.NodeHints{Literal: j.Opts.LiteralNames, IsUsed: isUsed})
	if err != nil {
		return nil, refusal(err)
	}
	report(j, l.Notes, 0)
	return l, nil
}

// TitledSample returns the sample of a table from its titles and its first rows as
// text. whole says that those are all.
func TitledSample(titles []string, rows [][]string, whole bool) layout.Sample {
	sample := layout.Sample{Separator: ",", Titled: true, Typed: true, Whole: whole}
	for i, cells := range append([][]string{titles}, rows...) {
		sample.Rows = append(sample.Rows, layout.Row{Cells: cells, Quoted: make([]bool, len(cells)), Line: i + 1})
	}
	return sample
}
