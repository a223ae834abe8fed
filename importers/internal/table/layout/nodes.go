package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// NodeHints holds what is known of a node table beside its rows.
type NodeHints struct {
	// Literal says that every name is to be taken as it is written.
	Literal bool
	// IsUsed reports whether the graph, as far as it is known, has a name.
	IsUsed func(name string) bool
}

// NodeLayout says how a table holds the attributes of nodes.
type NodeLayout struct {
	// First is the line at which the data starts.
	First int
	// Header is the header as it stands, or nil.
	Header *Row
	// ID is the column of the names. Its role is End.
	ID      int
	Columns []Column
	// Skipped counts the titles above the header.
	Skipped int
	Notes   []string
	// Own says that the table starts as mpgraph writes one. Any name in it may be
	// that of a node, be it NA or Total.
	Own bool
}

// idTitles are the titles of the column of names, the likeliest first.
var idTitles = []string{"id", "nodeid", "node", "vertex", "name", "label"}

// DecideNodes returns the layout of the node table that starts with the sample. An
// error is a [*Refusal].
func DecideNodes(sample Sample, hints NodeHints) (*NodeLayout, error) {
	rows := sample.Rows.keep(func(r Row) bool { return !r.Comment || IsTag(r.Cell(0)) })
	if len(rows) == 0 {
		return nil, &Refusal{Cause: "a node table needs a header, such as Id,color"}
	}
	if isListOfValues(rows) {
		return nil, &Refusal{Cause: "this is no table of nodes, as it has one number a line and those repeat; --node-values NAME=FILE reads such a file"}
	}
	l := &NodeLayout{}
	at, titled := findIDTitle(rows)
	header, below := rows[at], rows[at+1:].without(rows[at]).withoutTotal()
	l.First, l.Header, l.Skipped = header.next(), &rows[at], at
	if at == 1 && !rows[0].has(0) && groupsTitles(rows[0], header) {
		l.Skipped = 0
	} else if at > 0 {
		l.note("line %d of the node table, %.40q, was taken for a title and skipped", rows[0].Line, rows[0])
	}
	switch {
	case header.Comment:
		header = header.withoutSign(false)
	case isOneShort(header, below):
		header = header.shifted()
		if titled >= 0 {
			titled++
		}
	case titled < 0 && !sample.Titled && header.has(0) && hints.IsUsed(header.Cell(0)) && slices.ContainsFunc(below, func(r Row) bool { return hints.IsUsed(r.Cell(0)) }):
		l.note("the node table has no header, so its attributes are named column2 and so on")
		l.First, l.Header, below = header.Line, nil, rows
		header = Row{Cells: make([]string, rows.widest())}
	}
	header, _ = header.withoutNeo4jTypes()
	l.Own = header.Cell(0) == "Id" && !header.isQuoted(0) && sample.Separator == ","
	l.chooseID(header, below, titled, hints)
	l.describe(header, below, sample.Separator, hints)
	return l, nil
}

// isListOfValues reports whether the rows are what a solver writes for the nodes in
// their order: a whole number each, of which at least a third are repeats.
func isListOfValues(rows Rows) bool {
	return rows.All(func(r Row) bool { return len(r.Cells) == 1 && syntax.IsWhole(r.Cell(0)) }) && 3*len(measure(rows, 0).values) <= 2*len(rows)
}

func (l *NodeLayout) note(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}

// findIDTitle returns the row of the header, and its column whose title says that
// it holds the names, or -1.
func findIDTitle(rows Rows) (at, column int) {
	if _, key := rows[0].withoutNeo4jTypes(); key >= 0 {
		return 0, key
	}
	for _, title := range idTitles {
		for at, r := range rows[:min(len(rows), mostTitles)] {
			column := slices.Index(titlesOf(r, bareTitle), title)
			if column >= 0 && (at == 0 || at == 1 && !rows[0].has(0) && groupsTitles(rows[0], r) || r.Filled() > 1 && rows[:at].All(func(above Row) bool { return above.Filled() == 1 || above.Comment })) {
				return at, column
			}
		}
	}
	return 0, -1
}

// chooseID finds the column of the names: the one with such a title, or else the
// first that is not row numbers. If the graph has none of its values, but has most
// of another column's, then that is the one.
func (l *NodeLayout) chooseID(header Row, rows Rows, titled int, hints NodeHints) {
	used := func(c column) (n int) {
		for value := range c.values {
			if hints.IsUsed(value) {
				n++
			}
		}
		return n
	}
	first := measure(rows, 0)
	switch {
	case titled >= 0:
		l.ID = titled
	case l.Header != nil && isUntitled(header.Cell(0)) && first.counts:
		if second := measure(rows, 1); second.isKey() && used(second) >= used(first) {
			l.ID = 1
		}
	}
	if l.Own || used(measure(rows, l.ID)) > 0 {
		return
	}
	for i := range min(len(header.Cells), mostColumns) {
		// Numbers in any column may meet the names by chance.
		c := measure(rows, i)
		if c.isKey() && 2*used(c) > len(rows) && (c.kind == words || titled < 0 || isKeyTitle(header.Cell(i))) {
			if header.has(i) && !isUntitled(header.Cell(l.ID)) {
				l.note("the nodes are named by the column %.40q of the node table, as the edges use its values", header.Cell(i))
			}
			l.ID = i
			return
		}
	}
}

func (l *NodeLayout) describe(header Row, rows Rows, separator string, hints NodeHints) {
	gaps := l.Header != nil && quotesText(&header, rows)
	l.Columns = make([]Column, max(len(header.Cells), l.ID+1))
	for i := range l.Columns {
		c, title := &l.Columns[i], header.Cell(i)
		c.Notation = notationOf(rows, i, separator, gaps)
		name, isOfGraph := strings.CutPrefix(title, vocab.GraphPrefix)
		switch {
		case i == l.ID:
			c.Role, c.Notation = End, l.notationOfNames(rows, gaps, hints)
		case isOfGraph:
			c.Role, c.Name = GraphAttribute, name
		case l.Header == nil:
			c.Name = unnamed(i)
		case title == "" || isUntitled(title) && !l.Own:
			// The name is for the loss; row numbers are none.
			if c.Role = Ignored; i > 1 || measure(rows, i).kind != wholeNumbers {
				c.Name = unnamed(i)
			}
		default:
			c.Name = nodeAttr(title)
		}
	}
}

// notationOfNames reads the names as those of an edge list are read. In a table that
// mpgraph may have written, 2.0 stays as it is unless all names are so written and
// the edges have them in plain digits.
func (l *NodeLayout) notationOfNames(rows Rows, gaps bool, hints NodeHints) Notation {
	if hints.Literal {
		return Notation{}
	}
	whole := measure(rows, l.ID).kind == wholeNumbers
	if !l.Own {
		return Notation{Whole: whole, Gaps: whole || gaps, errors: true}
	}
	hasPoint := func(r Row) bool { return !r.has(l.ID) || syntax.PlainDigits(r.Cell(l.ID)) != r.Cell(l.ID) }
	isUsedPlain := func(r Row) bool { return r.has(l.ID) && hints.IsUsed(syntax.PlainDigits(r.Cell(l.ID))) }
	return Notation{Whole: whole && rows.All(hasPoint) && slices.ContainsFunc(rows, isUsedPlain)}
}

// nodeAttr returns the attribute that a title stands for. The attributes that have
// a meaning to mpgraph may be written in any case.
func nodeAttr(title string) string {
	if name, ok := strings.CutPrefix(title, vocab.NodePrefix); ok {
		return name
	}
	if scan.IsOneOf(title, graph.AttrColor, graph.AttrRole, graph.AttrGadget, graph.AttrGroup) {
		return strings.ToLower(title)
	}
	return title
}

// ListsNodes reports whether a table can be the node table of a graph: it has a
// header, a row for each name, and mostly names that the graph uses.
func ListsNodes(sample Sample, isUsed func(name string) bool) bool {
	l, err := DecideNodes(sample, NodeHints{IsUsed: isUsed})
	if err != nil || l.Header == nil {
		return false
	}
	rows := sample.Rows.keep(func(r Row) bool { return r.Line >= l.First && !r.Comment }).withoutTotal()
	ids := measure(rows, l.ID)
	used := rows.count(func(r Row) bool { return isUsed(r.Cell(l.ID)) })
	return ids.isKey() && used > 0 && (2*used >= len(rows) || isKeyTitle(l.Header.Cell(l.ID)))
}
