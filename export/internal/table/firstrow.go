package table

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// firstRowMarker passes on the rows of an edge list, and marks the list if a reader
// that has to guess might take it for something else.
//
// The mark is a tab at the end of the first row. It tells package importers that
// every row is an edge, with its ends in the first two columns. Other tools ignore
// it, while igraph would fail on a comment. A blank keeps it apart from a name.
type firstRowMarker struct {
	*job.Job
	w      io.Writer
	head   []byte // the rows that are held back
	passed bool
}

// sampledRows is the number of rows that settle the doubt.
const sampledRows = 20

func (m *firstRowMarker) Write(p []byte) (int, error) {
	if m.passed {
		return m.w.Write(p)
	}
	m.head = append(m.head, p...)
	if bytes.Count(m.head, []byte("\n")) < sampledRows {
		return len(p), nil
	}
	return len(p), m.finish()
}

// finish writes the rows that are held back.
func (m *firstRowMarker) finish() error {
	head := m.head
	m.head, m.passed = nil, true
	if len(head) == 0 {
		return nil
	}
	end := bytes.IndexByte(head, '\n')
	hasWeight := bytes.Count(head[:end], []byte(" ")) > 1
	switch {
	case hasWeight && (m.AnyName(mayBeValue) || !m.Plan.IsComplete(m.Plan.Weight) || m.isOfOtherFormat(head)):
		head = slices.Insert(head, end, '\t')
	case !hasWeight && (m.Plan.Weighted() || m.isOfOtherFormat(head) || m.mayStartOtherwise(head)):
		head = slices.Insert(head, end, ' ', '\t')
	}
	_, err := m.w.Write(head)
	return err
}

// mayBeValue reports whether a name could pass for a number or for a cell of a
// matrix. Beside weights, that leaves open which columns hold the ends.
func mayBeValue(name []byte) bool {
	return len(name) == 0 || !chars.IsLetter(name[0]) || vocab.IsMissing(name) || vocab.IsTotal(name) || vocab.IsOneOf(name, "x", "true", "false", "inf", "infinity")
}

// firstRows returns the first rows of head.
func firstRows(head []byte) []byte {
	size := 0
	for range sampledRows {
		size += bytes.IndexByte(head[size:], '\n') + 1
	}
	return head[:size]
}

func (m *firstRowMarker) isOfOtherFormat(head []byte) bool {
	return formats.Sniff(firstRows(head), m.Plan.Written <= sampledRows, "") != formats.EdgeList
}

// mayStartOtherwise reports whether the first of some rows of two names could pass for no edge.
func (m *firstRowMarker) mayStartOtherwise(head []byte) bool {
	var rows [][]string
	for line := range bytes.Lines(firstRows(head)) {
		rows = append(rows, strings.Fields(string(line)))
	}
	return mayBeTitles(rows) || m.mayBeCounts(rows[0])
}

// mayBeTitles reports whether the first row has two words that the others lack, or
// starts as that of a table with row names does.
func mayBeTitles(rows [][]string) bool {
	isEvidence := func(name string) bool {
		return readsAsNumber(name) || slices.ContainsFunc(rows[1:], func(row []string) bool { return slices.Contains(row, name) })
	}
	return len(rows) > 1 && (rows[0][0] == `""` || !slices.ContainsFunc(rows[0], isEvidence))
}

// mayBeCounts reports whether a row might give the numbers of nodes and of edges.
func (m *firstRowMarker) mayBeCounts(row []string) bool {
	nodes, errNodes := strconv.ParseInt(row[0], 10, 64)
	edges, errEdges := strconv.ParseInt(row[1], 10, 64)
	return errNodes == nil && errEdges == nil && m.Plan.Written > 1 && nodes >= max(2, int64(m.Graph.Order())-2) && edges >= m.Plan.Written-1
}
