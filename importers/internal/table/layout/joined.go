package layout

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// Files that were joined end to end have a header each, and not always in the same
// spelling. This file tells such a row from an edge.

// titlesAgain holds the two titles of a header that a later one would repeat.
type titlesAgain struct {
	columns [2]int
	titles  [2]string
}

// newTitlesAgain returns nil for a header whose titles are not words.
func newTitlesAgain(header Row) *titlesAgain {
	columns, ok := plainEnds(header)
	if !ok {
		columns = [2]int{0, 1}
	}
	titles := [2]string{header.Cell(columns[0]), header.Cell(columns[1])}
	if slices.Contains(titles[:], "") || syntax.IsNumber(titles[0]) {
		return nil
	}
	return &titlesAgain{columns, titles}
}

// match reports whether two cells are the titles in any case, or those of a source and a target.
func (t *titlesAgain) match(first, second string) bool {
	return strings.EqualFold(first, t.titles[0]) && strings.EqualFold(second, t.titles[1]) ||
		scan.IsOneOf(first, sourceTitles...) && scan.IsOneOf(second, targetTitles...)
}

// respellsHeader reports whether a row of the sample is a later header. Quotes round
// only one of the two cells say that they are names.
func (d *decision) respellsHeader(r Row) bool {
	if d.again == nil || d.Shape != Edges || d.hints.Literal {
		return false
	}
	a, b := d.again.columns[0], d.again.columns[1]
	return d.again.match(r.Cell(a), r.Cell(b)) && r.isQuoted(a) == r.isQuoted(b)
}

// TitleColumns returns the two columns by which a later header would show. It reports
// false if none is to be looked for.
func (l *Layout) TitleColumns() (columns [2]int, ok bool) {
	if l.again == nil || l.Shape != Edges {
		return columns, false
	}
	return l.again.columns, true
}

// MayBeTitle reports whether a cell could be the first of [Layout.AreTitles].
func (l *Layout) MayBeTitle(cell []byte) bool {
	return l.again != nil && (scan.IsOneOf(cell, sourceTitles...) || len(cell) == len(l.again.titles[0]) && strings.EqualFold(string(cell), l.again.titles[0]))
}

// AreTitles reports whether the cells in the [Layout.TitleColumns] make a row a header.
func (l *Layout) AreTitles(first, second []byte) bool {
	return l.MayBeTitle(first) && l.again.match(string(first), string(second))
}

// findLaterHeader looks for the header of a file that was joined to one without any.
func (d *decision) findLaterHeader() {
	if d.Shape != Edges || d.Header != nil || d.hints.Header != Unsaid {
		return
	}
	for i, r := range d.rows {
		isTitled := scan.IsOneOf(r.Cell(d.Ends[0]), sourceTitles...) && scan.IsOneOf(r.Cell(d.Ends[1]), targetTitles...)
		if isTitled && r.isQuoted(d.Ends[0]) == r.isQuoted(d.Ends[1]) && !d.rows.without(r).Mention(r.Cell(d.Ends[0]), r.Cell(d.Ends[1])) {
			d.Header, d.rows = &d.rows[i], d.rows.without(r)
			return
		}
	}
}
