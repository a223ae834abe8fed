package layout

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// misfits are the signs that "each row is an edge" does not explain the rows. Each
// says what they look like instead.
var misfits = []rule{isProse, hasWeightedLists, namesRowsAndColumns, isArrayOfNumbers, hasShortLists}

// isGuess reports whether neither the user, the format nor the titles have said that
// each row is an edge.
func (d *decision) isGuess() bool {
	isTitled := d.titles != nil && FindPlainHeader(Rows{*d.titles}, false) == 0
	return len(d.rows) > 0 && d.hints.Columns == [2]string{} && !d.hints.EndsFirst && !isTitled
}

func isProse(d *decision) bool {
	goesOnAlike := func(r Row) bool {
		return len(r.Cells) <= 2 || syntax.IsNumber(r.Cells[1]) == syntax.IsNumber(r.Cells[2]) && !vocab.IsArrow(r.Cells[1])
	}
	return d.sample.byBlanks() && d.rows.widest() > longRow && measureLists(d.rows).isVeryRagged() && d.rows.All(goesOnAlike) &&
		d.refuse("the lines have very different numbers of words, as in prose; --from adjlist reads them as adjacency lists; %s", unlessEdges)
}

// hasWeightedLists applies to rows of a node, and then a neighbour and a weight in turn.
func hasWeightedLists(d *decision) bool {
	takesTurns := func(r Row) bool {
		if !strings.Contains(r.Cell(0), ":") && strings.Count(r.String(), ":") == r.length()-1 {
			return true // as in "a b:0.5 c:2"
		}
		for i := 1; i < r.length(); i += 2 {
			if kindOf(r.Cell(i)) != kindOf(r.Cell(0)) || !syntax.IsNumber(r.Cell(i+1)) {
				return false
			}
		}
		return true
	}
	l := measureLists(d.rows)
	return d.titles == nil && l.longest > 2 && len(l.lengths) > 1 && l.headed && (l.longest > longRow || strings.Contains(d.rows[0].Cell(1), ":")) && d.rows.All(takesTurns) &&
		d.refuse("the rows look like adjacency lists with a weight after each neighbour, which --from adjlist does not read; write one edge in each row; %s", unlessEdges)
}

// namesRowsAndColumns applies where a row near the top has the names that a column
// has below it, although the cells between them are not those of a matrix.
func namesRowsAndColumns(d *decision) bool {
	const topRows, leastWords, leastNumbers = 4, 3, 6
	rows := d.sample.Rows.Data()
	for at, top := range rows[:min(len(rows), topRows)] {
		for i := range min(len(top.Cells), mostColumns) {
			var names []string
			for _, r := range rows[at+1:] {
				if !r.has(i) || !slices.Contains(top.Cells, r.Cell(i)) || slices.Contains(names, r.Cell(i)) {
					break
				}
				names = append(names, r.Cell(i))
			}
			if n := len(names); n >= leastWords && 2*n >= len(rows[at+1:]) && (n >= leastNumbers || !syntax.IsNumber(names[0]) || !top.has(0) && top.Cell(1) == "1") {
				return d.refuse("this looks like a matrix, but it has more than numbers with names to their left and above; remove remarks, further titles and words, "+
					"move names in the last column to the first, or name two columns as the ends with --columns (see line %d)", top.Line)
			}
		}
	}
	return false
}

// isArrayOfNumbers applies where the ends are no different from the many cells that
// would be thrown away: measurements, or mostly zeros.
func isArrayOfNumbers(d *decision) bool {
	p, width := d.best, d.rows.usualWidth()
	if p == nil || p.titled >= byWords || len(d.rows) <= 2 {
		return false
	}
	isSparse := func(c column) bool {
		zeros := c.values["0"] + len(c.cells) - c.filled
		return 2*zeros >= len(c.cells) || c.kind.isNumeric() && c.within(0, 1) || ratio(zeros+c.values["1"], len(c.cells)) >= fullColumn
	}
	sparse := len(slices.DeleteFunc(slices.Clone(d.columns), func(c column) bool { return c.filled == 0 || !isSparse(c) }))
	isSquare := d.titles == nil && d.sample.Whole && width == len(d.rows) && width >= longRow && d.rows.All(func(r Row) bool { return syntax.AllNumbers(r.First(width)) })
	switch {
	case sparse >= longRow && isSparse(*p.b) && (isSparse(*p.a) || width > widestList && d.titles == nil), p.a.kind == fractions && p.b.kind == fractions && ((!p.related() || d.titles != nil) && width > 2 || isSquare):
		return d.refuse("no two columns look like the ends of edges, as in a table of measurements or a matrix with other cells beside it; --from matrix reads a matrix; %s", unlessEdges)
	case isSquare:
		d.note("the rows were read as edges, although the numbers form a square; --from matrix reads them as a matrix")
	case p.shared == 0 && slices.ContainsFunc([]kind{p.a.kind, p.b.kind}, func(k kind) bool { return k == times || k == fractions }):
		d.note("the ends were taken from %s, which hold times or measurements; --columns names others", d.pairName(p))
	}
	return false
}

// hasShortLists gives a note if rows of two lengths could be adjacency lists as well
// as edges of which only some have a weight.
func hasShortLists(d *decision) bool {
	if l := measureLists(d.rows[len(d.Count.Rows):]); d.titles == nil && l.alike && l.headed && len(l.lengths) > 1 && l.known > 0 {
		d.note("the rows were read as edges, although they differ in length and end in nodes; --from adjlist reads them as adjacency lists")
	}
	return false
}
