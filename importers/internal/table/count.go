package table

import (
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// settleCountLine decides what the rows held back were, now that all others are
// read. It reports false if they are data.
func (r *reader) settleCountLine() bool {
	rest := layout.Counts{Edges: r.Feed.Edges}
	var name []byte
	for v := range graph.Node(r.Table.Len()) {
		name = r.Table.AppendName(name[:0], v)
		rest.AddName(name)
	}
	first := r.Count.Rows[0]
	switch r.Count.Judge(rest) {
	case layout.IsData:
		return r.Opts.Header == core.HeaderPresent
	case layout.IsCutOff:
		r.In.AbortAt(first.Line, scan.Errorf(scan.ErrAmbiguous,
			"%q looks like a count line that promises %d edges, but %d follow: the file is cut off, or --header no reads the line as an edge",
			first, r.Count.Edges, rest.Edges))
	case layout.IsCountOfMore:
		r.CheckNodeCount(r.Count.Nodes)
		for i := int64(0); i < r.Count.Nodes && r.In.Err() == nil; i++ {
			name = strconv.AppendInt(name[:0], min(rest.Least, 1)+i, 10)
			r.Feed.Node(name)
		}
	}
	if !r.Count.Certain {
		r.Note("line %d, %q, was taken for a count line and skipped; --header no reads it as data", first.Line, first)
	}
	return true
}

// checkFirstRow looks at a first row of whole numbers that was read as data, now that
// the number of rows is known. hMETIS has one that counts the rows and then the nodes.
func (r *reader) checkFirstRow(rows int64) {
	const enough = 5 // rows, which a number does not match by chance
	sample := r.rows.Sample().Rows.Data()
	if len(sample) <= enough || r.Header != nil || r.said.EndsFirst || r.Opts.Header != core.HeaderAuto || r.Opts.Columns != [2]string{} || r.Opts.Format != "" {
		return
	}
	first, below := sample[0], sample[1:]
	nets, isNumber := scan.Number([]byte(first.Cell(0)))
	nodes, areNumbers := scan.Number([]byte(first.Cell(1)))
	if !isNumber || !areNumbers || first.Filled() > 2 {
		return
	}
	isNamedBelow := below.Mention(first.Cell(0))
	switch {
	case nets == rows-1 && nets != nodes && isNamedBelow == (nets < nodes) && r.hasOnlyNodesUpTo(nodes, first.Cell(0)):
		r.In.AbortAt(first.Line, scan.Errorf(scan.ErrAmbiguous,
			"%q counts the rows and then the nodes, as in a hypergraph of hMETIS, which mpgraph does not read; --header no reads the line as an edge, and --header yes skips it", first))
	case below.All(func(row layout.Row) bool { return row.Filled() > 2 }) && r.Shape == layout.Edges:
		r.Note("line %d, %q, was read as an edge, as it does not count the nodes and edges below it; --header yes skips it", first.Line, first)
	}
}

// hasOnlyNodesUpTo reports whether all nodes but one have numbers from 1 to most.
func (r *reader) hasOnlyNodesUpTo(most int64, but string) bool {
	var name []byte
	for v := range graph.Node(r.Table.Len()) {
		name = r.Table.AppendName(name[:0], v)
		if number, ok := scan.Number(name); (!ok || number < 1 || number > most) && string(name) != but {
			return false
		}
	}
	return true
}
