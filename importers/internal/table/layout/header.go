package layout

import (
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

func headerAsTold(d *decision) bool {
	if d.hints.Header == Yes && len(d.rows) > 0 && !d.commentHasTitles() {
		d.findCountLine()
		return len(d.Count.Rows) > 0 || d.takeHeader()
	}
	return d.hints.Header == No || len(d.rows) == 0
}

func headerOfEnds(d *decision) bool {
	first := d.rows[0]
	if d.hints.namesTitles() {
		_, ok := findTitles(first, d.hints.Columns)
		return ok && d.takeHeader()
	}
	isEdge := d.sample.byBlanks() && d.knowsNodes(first)
	isAlone := len(d.rows) == 1 && !d.sample.byBlanks() && slices.ContainsFunc(pairedEnds(first, nil), func(t titledPair) bool { return t.degree == byWords })
	return (isAlone || FindPlainHeader(d.rows, d.sample.byBlanks()) == 0) && !isEdge && d.takeHeader()
}

func headerInComment(d *decision) bool {
	if !d.commentHasTitles() {
		return false
	}
	titles := d.remark.withoutSign(d.sample.byBlanks())
	d.Header, d.titles, d.remark = d.remark, &titles, nil
	return true
}

// commentHasTitles reports whether the comment above the rows is their header. It
// has a cell for each column, and is no prose: it has the titles of two ends, or
// a separator and no blank after its sign.
func (d *decision) commentHasTitles() bool {
	if d.remark == nil || len(d.rows) == 0 {
		return false
	}
	titles := d.remark.withoutSign(d.sample.byBlanks())
	if d.hints.namesTitles() {
		_, ok := findTitles(titles, d.hints.Columns)
		return ok
	}
	if len(titles.Cells) != d.rows.usualWidth() || !mayBeTitles(titles, d.rows) || seemsHeader(d.rows[0], d.rows[1:]) {
		return false
	}
	isTable := !d.sample.byBlanks() && IsTag(d.remark.Cell(0))
	return len(pairedEnds(titles, d.rows)) > 0 || isTable && standsOverValues(titles, d.rows)
}

func headerOverRowNames(d *decision) bool {
	return d.Shape == Edges && leavesRowNamesUntitled(d.rows[0], d.rows[1:]) && d.takeHeader()
}

// leavesRowNamesUntitled reports whether r is the header of R or pandas, which has
// an empty cell or none at all for a first column that names the rows.
func leavesRowNamesUntitled(r Row, below Rows) bool {
	if len(below) == 0 {
		return false
	}
	if isUntitled(r.Cell(0)) {
		return len(r.Cells) > 2 && r.Filled() >= len(r.Cells)-1 && below.All(func(b Row) bool { return b.has(0) })
	}
	return isOneShort(r, below) && mayBeTitles(r, below)
}

// isOneShort reports whether r has a cell fewer than the rows, and their first
// column numbers or names them.
func isOneShort(r Row, below Rows) bool {
	if len(below) == 0 || len(r.Cells) < 2 || below.without(r).Width() != len(r.Cells)+1 {
		return false
	}
	below = below.without(r)
	first, last := measure(below, 0), measure(below, len(r.Cells))
	isQuoted := r.allQuoted() && below.All(func(b Row) bool { return b.isQuoted(0) })
	isCounter := first.counts && first.least <= 1 && int(first.most-first.least) == len(below)-1
	if last.filled == 0 || !first.isKey() {
		return false
	}
	// Rows that were sorted or picked keep their numbers.
	second, third := measure(below, 1), measure(below, 2)
	own, next := measurePair(&first, &second), measurePair(&second, &third)
	return isQuoted || isCounter || second.kind == third.kind && next.related() && next.overlap > own.overlap
}

func noHeaderLikeData(d *decision) bool {
	first := d.rows[0]
	if d.countsColumns() {
		return false
	}
	if d.Within != "" {
		for name := range syntax.Neighbours([]byte(first.Cell(1)), d.Within) {
			if d.rows[1:].without(first).Mention(string(name)) {
				return true
			}
		}
	}
	return !mayBeTitles(first, d.rows[1:]) || d.sample.byBlanks() && first.isQuoted(0) != first.isQuoted(1)
}

// countsColumns reports whether the first row is 0,1,2 above names that are words.
// pandas writes that for columns without titles.
func (d *decision) countsColumns() bool {
	first, below := d.rows[0], d.rows[1:]
	for i, cell := range first.Cells {
		if n, ok := scan.Number([]byte(cell)); !ok || n != int64(i) {
			return false
		}
	}
	return !d.sample.byBlanks() && len(first.Cells) > 1 && len(below) > 1 &&
		below.All(func(r Row) bool { return !slices.ContainsFunc(r.First(2), syntax.IsNumber) })
}

// mayBeTitles reports whether nothing in r speaks against its being a header.
func mayBeTitles(r Row, below Rows) bool {
	isValue := func(cell string) bool {
		return syntax.IsNumber(cell) || syntax.IsTime(cell) || syntax.IsDictionary(cell) || vocab.IsArrow(cell)
	}
	return r.Filled() > 1 && len(below) > 0 && !slices.ContainsFunc(r.Cells, isValue) && !below.without(r).Mention(r.First(2)...)
}

func headerOverValues(d *decision) bool {
	first := d.rows[0]
	hasWeight := d.hints.Weight != "" && findTitle(first, d.hints.Weight) >= 0
	return d.Shape == Edges && (hasWeight || standsOverValues(first, d.rows[1:])) && d.takeHeader()
}

// standsOverValues reports whether r has a word above a column of numbers, times, codes
// or a few other words, in a table of more than two columns. No edge would have that.
func standsOverValues(r Row, below Rows) bool {
	below = below.without(r).withoutTotal()
	if len(below) == 0 || r.Filled() <= 2 {
		return false
	}
	kinds := map[kind]int{}
	for i, title := range r.Cells[:min(len(r.Cells), mostColumns)] {
		if title != "" && !vocab.IsMissing(title) && !scan.IsOneOf(title, "inf", "-inf") {
			c := measure(below, i)
			if kinds[c.kind]++; c.kind == words && c.filled >= enoughRows && c.values[title] == 0 && ((c.look &^ syntax.LookOf(title)).HasDigit() || enoughRows*len(c.values) <= c.filled) {
				return true
			}
		}
	}
	// Two columns of whole numbers may be the ends, and the row an edge between words.
	ends := 0
	if measure(below, 0).kind == wholeNumbers && measure(below, 1).kind == wholeNumbers {
		ends = 2
	}
	return kinds[wholeNumbers]+kinds[fractions]+kinds[times] > ends
}

func headerOfKeys(d *decision) bool {
	first := d.rows[0]
	return (!d.sample.byBlanks() && isKeyTitle(first.Cell(0)) || isIDTitle(first.Cell(0)) && isIDTitle(first.Cell(1))) && d.takeHeader()
}

func headerOfPairedTitles(d *decision) bool {
	first, below := d.rows[0], d.rows[1:].without(d.rows[0])
	pairs := pairedEnds(first, below)
	if len(pairs) == 0 || len(below) == 0 {
		return false
	}
	a, b := measure(below, pairs[0].ends[0]), measure(below, pairs[0].ends[1])
	differs := a.differsFrom(first.Cell(a.index)) && b.differsFrom(first.Cell(b.index))
	if a.kind == wholeNumbers && b.kind == wholeNumbers && d.sample.byBlanks() && wordsAreNames(first, len(below)) {
		return false
	}
	isTabular := !d.sample.byBlanks() || first.allQuoted()
	if differs || isTabular && (pairs[0].degree >= byWords || below.isolated() <= fewIsolated) {
		return d.takeHeader()
	}
	// CDK1 and CDK2 are two genes among TP53 and MDM2. R calls its columns V1 and V2.
	title := first.Cell(a.index)
	isName := syntax.LookOf(title).HasDigit() && a.look.HasDigit() && len(title) > len("V1")
	return !isName && (len(below) > 1 || !d.sample.byBlanks()) && d.guessHeader()
}

func headerOverNumbers(d *decision) bool {
	first, below := d.rows[0], d.rows[1:].without(d.rows[0]).withoutTotal()
	if !d.sample.byBlanks() {
		// One column of numbers is enough, as in a two-mode list.
		isNumbered := func(i int) bool { return first.has(i) && measure(below, i).kind.isNumeric() }
		if !isNumbered(0) && !isNumbered(1) && !below.All(startsWithNumbers) || len(below) == 0 {
			return false
		}
		d.note("%s", HeaderNote(first))
		return d.takeHeader()
	}
	return len(below) > 1 && below.All(startsWithNumbers) && !wordsAreNames(first, len(below)) && d.guessHeader()
}

// headerStandingApart weighs a first row of unknown words above other words. It is
// a header if it comes again, if it looks different from all the names below, or
// if it alone would be an edge that touches no other.
func headerStandingApart(d *decision) bool {
	first, below := d.rows[0], d.rows[1:].without(d.rows[0])
	if len(below) == 0 || d.Shape == Edges && len(first.Cells) < below.usualWidth() {
		return false
	}
	a, b := measure(below, 0), measure(below, 1)
	differs := a.differsFrom(first.Cell(0)) && b.differsFrom(first.Cell(1))
	isolated := below.isolated()
	switch {
	case d.countsColumns(), d.sample.byBlanks() && differs && len(below) > 2 && isolated <= fewIsolated:
		return d.guessHeader()
	case !d.sample.byBlanks() && (differs || first.Cell(0) == first.Cell(1) || len(below) > 1 && isolated <= fewIsolated):
		return d.guessHeader()
	case !d.sample.byBlanks() && len(below) > 2 && isolated <= someIsolated, len(below) >= someRows && isolated == 0:
		d.note("line %d, %.40q, was read as an edge; if it is a header, say --header yes", first.Line, first)
		return true
	}
	return false
}

// takeHeader takes the first row off the top as the header. It returns true, as
// the rule that calls it applies.
func (d *decision) takeHeader() bool {
	titles := d.rows[0]
	d.Header, d.remark = &d.rows[0], nil
	d.drop(1)
	d.again = newTitlesAgain(titles)
	d.rows = d.rows.keep(func(r Row) bool {
		return (!slices.Equal(r.Cells, titles.Cells) || !slices.Equal(r.Quoted, titles.Quoted)) && !d.respellsHeader(r)
	})
	if d.Shape == Edges && isOneShort(titles, d.rows) {
		titles = titles.shifted()
	}
	titles, _ = titles.withoutNeo4jTypes()
	d.titles = &titles
	return true
}

// guessHeader is takeHeader for a row that may as well be an edge.
func (d *decision) guessHeader() bool {
	d.Doubtful = &d.rows[0]
	return d.takeHeader()
}

// HeaderNote returns the note for a row that was taken for a header on a guess.
func HeaderNote(r Row) string {
	return fmt.Sprintf("line %d, %.40q, was taken for a header; --header yes confirms that, and --header no reads it as an edge", r.Line, r)
}
