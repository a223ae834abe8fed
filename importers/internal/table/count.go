package table

import (
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// counts is what stands below a count line.
type counts struct {
	nodes, edges int64
	// numbered says that all names are numbers, from least to most.
	numbered    bool
	least, most int64
}

// addName counts a name that has not come up before.
func (c *counts) addName(name []byte) {
	number, ok := scan.Number(name)
	if c.nodes == 0 {
		c.numbered, c.least = true, number
	}
	c.nodes++
	c.numbered = c.numbered && ok && (len(name) == 1 || name[0] != '0')
	c.least, c.most = min(c.least, number), max(c.most, number)
}

func countRows(rows layout.Rows) (c counts) {
	seen := map[string]bool{}
	for _, r := range rows {
		names := r.First(2)
		c.edges += int64(len(names) / 2)
		for _, name := range names {
			if name = syntax.PlainDigits(name); !seen[name] {
				seen[name] = true
				c.addName([]byte(name))
			}
		}
	}
	return c
}

// verdict is what the rows of a [layout.CountLine] turn out to be.
type verdict int

// The verdicts.
const (
	isData verdict = iota
	isCount
	// isCountOfMore is a count of numbered nodes, some of which no edge names.
	isCountOfMore
	// isCutOff is a count of more edges than follow.
	isCutOff
)

// judge compares the count line with the rest of the file.
func judge(c layout.CountLine, rest counts) verdict {
	const many = 10 // edges, which a number does not match by chance
	exact := c.Nodes == rest.nodes || rest.numbered && c.Nodes == rest.most+1-min(rest.least, 1)
	roomy := c.Nodes >= rest.nodes && (!rest.numbered || c.Nodes >= rest.most)
	switch {
	case c.Alone && c.Edges == rest.edges:
		return isCount
	case c.Alone && exact:
	case c.Alone:
		return isData
	case c.Edges == rest.edges && (exact && (rest.edges > 1 || c.Certain) || roomy && (rest.edges >= many || c.Certain || !rest.numbered)):
	case c.Edges > rest.edges && (c.Certain || exact && rest.edges >= many && c.Edges > c.Nodes+1):
		return isCutOff
	default:
		return isData
	}
	if rest.numbered && roomy && c.Nodes > rest.nodes {
		return isCountOfMore
	}
	return isCount
}

// holdCountLine passes over the rows that may be a count line, and returns them.
//
// If the edges are kept and the sample shows the rows to be data, they stay in their
// place. Their nodes still come last, as seeded runs depend on the order of the nodes.
func (e *edgeReader) holdCountLine() layout.Rows {
	held, sample := e.Count.Rows, e.rows.Sample()
	if len(held) == 0 {
		return nil
	}
	last := held[len(held)-1].Line
	below := slices.DeleteFunc(slices.Clone(sample.Rows.Data()), func(r layout.Row) bool { return r.Line <= last })
	if !e.Feed.KeepsEdges() || !sample.Whole || e.Opts.Header == core.HeaderPresent || judge(e.Count, countRows(below)) != isData {
		e.rows.SkipTo(last + 1)
		return held
	}
	for _, row := range below {
		e.row = Row{Cells: split.Cells(row)}
		if e.hasArrow(1) || e.isTotal(e.hasEnd(0) && e.hasEnd(1)) || e.row.repeats(e.Header) {
			continue
		}
		for end, i := range e.Ends {
			if e.hasEnd(end) {
				e.names.end(&e.row.Cells[i], &e.Names, end)
			}
		}
	}
	return nil
}

// settleCountLine decides what the rows held back were, now that all others are
// read. It reports false if they are data.
func (r *reader) settleCountLine() bool {
	rest := counts{edges: r.Feed.Edges}
	var name []byte
	for v := range graph.Node(r.Table.Len()) {
		name = r.Table.AppendName(name[:0], v)
		rest.addName(name)
	}
	first := r.Count.Rows[0]
	switch judge(r.Count, rest) {
	case isData:
		return r.Opts.Header == core.HeaderPresent
	case isCutOff:
		r.In.AbortAt(first.Line, scan.Errorf(scan.ErrAmbiguous,
			"%q looks like a count line that promises %d edges, but %d follow: the file is cut off, or --header no reads the line as an edge",
			first, r.Count.Edges, rest.edges))
	case isCountOfMore:
		r.CheckNodeCount(r.Count.Nodes)
		for i := int64(0); i < r.Count.Nodes && r.In.Err() == nil; i++ {
			name = strconv.AppendInt(name[:0], min(rest.least, 1)+i, 10)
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
	const enough, enoughIfRagged = 5, 3 // rows, which a number does not match by chance
	sample := r.rows.Sample().Rows.Data()
	if len(sample) <= enoughIfRagged || r.Header != nil || r.said.EndsFirst || r.Opts.Header != core.HeaderAuto || r.Opts.Columns != [2]string{} || r.Opts.Format != "" {
		return
	}
	first, below := sample[0], sample[1:]
	nets, isNumber := scan.Number([]byte(first.Cell(0)))
	nodes, areNumbers := scan.Number([]byte(first.Cell(1)))
	isRagged := below.Width() == 0
	// A third number says that the nets have weights, or the nodes on lines of their own.
	isWeighted := isRagged && first.Filled() == 3 && (first.Cell(2) == "1" && nets == rows-1 || scan.IsOneOf(first.Cell(2), "10", "11") && nets+nodes == rows-1)
	if !isNumber || !areNumbers || first.Filled() > 2 && !isWeighted || len(below) < enough && !isRagged {
		return
	}
	isNamedBelow := below.Mention(first.Cell(0))
	switch {
	case isWeighted, nets == rows-1 && nets != nodes && isNamedBelow == (nets < nodes) && r.hasOnlyNodesUpTo(nodes, first.Cell(0)):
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
