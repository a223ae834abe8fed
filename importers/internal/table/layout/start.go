package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

func startAtOnce(d *decision) bool {
	return !d.hints.namesTitles() && (len(d.rows) == 0 || d.hints.Header == No || d.sample.Titled)
}

func startAtNamedTitles(d *decision) bool {
	if !d.hints.namesTitles() {
		return false
	}
	hasTitles := func(r Row) bool {
		_, ok := findTitles(r, d.hints.Columns)
		return ok && d.hints.Header != No
	}
	if at := slices.IndexFunc(d.rows[:min(len(d.rows), mostTitles)], hasTitles); at >= 0 {
		return d.skipTitles(at)
	}
	if d.remark != nil && hasTitles(d.remark.withoutSign(d.sample.byBlanks())) {
		return true
	}
	first := "nothing"
	if len(d.rows) > 0 {
		first = fmt.Sprintf("%.20q", d.rows[0].First(listedCells))
	}
	return d.refuse("no header has the titles %q and %q that --columns names; the first row has %s; columns may also be named by their numbers from 1",
		d.hints.Columns[0], d.hints.Columns[1], first)
}

func startAtPlainTitles(d *decision) bool {
	at := FindPlainHeader(d.rows, d.sample.byBlanks())
	return at >= 0 && d.skipTitles(at)
}

// startBelowColumnNumbers applies to a table of sources and targets that pandas has transposed.
func startBelowColumnNumbers(d *decision) bool {
	if len(d.rows) != 3 || d.rows[0].has(0) || len(d.rows[0].Cells) < longRow || !countsUp(d.rows[0].Cells[1:]) {
		return false
	}
	_, isTitled := plainEnds(Row{Cells: []string{d.rows[1].Cell(0), d.rows[2].Cell(0)}})
	if isTitled {
		d.drop(1)
	}
	return isTitled
}

func startsWithKnownNodes(d *decision) bool { return d.knowsNodes(d.rows[0]) }

// startBelowGroupTitles applies to a header of two rows, as NodeXL has it.
func startBelowGroupTitles(d *decision) bool {
	isGrouped := len(d.rows) > 2 && !d.sample.byBlanks() && groupsTitles(d.rows[0], d.rows[1]) && seemsHeader(d.rows[1], d.rows[2:])
	if !isGrouped || d.rows[0].has(0) {
		return isGrouped && d.skipTitles(1) // it may be a title with a remark beside it
	}
	d.drop(1)
	return true
}

// groupsTitles reports whether r has a word above some of the titles of a header,
// each for a group of columns.
func groupsTitles(r, header Row) bool {
	return !r.gapAfter && r.Filled() < header.Filled() && header.Filled() == header.length() && r.length() <= header.length() &&
		!slices.ContainsFunc(slices.Concat(r.Cells, header.Cells), syntax.IsNumber)
}

// startBelowWords applies where all nodes are numbers, below a few rows of words.
// The last of those stays if it can be the header.
func startBelowWords(d *decision) bool {
	top := wordsAboveNumbers(d.rows, d.sample.byBlanks())
	if top == 0 {
		return false
	}
	last, width := d.rows[top-1], d.rows[top:].usualWidth()
	if last.Filled() > 1 && (!d.sample.byBlanks() || !last.gapAfter && (len(last.Cells) == width || len(last.Cells) == width-1)) {
		top--
	}
	return d.skipTitles(top)
}

func startBelowTitles(d *decision) bool {
	top := 0
	for top < min(len(d.rows), mostTitles) && isTitle(d.rows[top], d.rows[top+1:], d.sample.byBlanks()) {
		top++
	}
	return top > 0 && d.skipTitles(top)
}

// skipTitles takes n rows off the top as titles. It returns true, as the rule that
// calls it applies.
func (d *decision) skipTitles(n int) bool {
	if n > 0 {
		d.note("line %d, %.40q, was taken for a title and skipped (lines skipped: %d); --header no reads every line as data", d.rows[0].Line, d.rows[0], n)
		d.Skipped, d.remark = d.Skipped+n, nil
		d.drop(n)
	}
	return true
}

// columnNumbers returns the columns of the ends, if the user has named them by number.
func (h Hints) columnNumbers() (ends [2]int, ok bool) {
	for end, column := range h.Columns {
		number, err := strconv.Atoi(strings.TrimSpace(column))
		if err != nil || number < 1 {
			return ends, false
		}
		ends[end] = number - 1
	}
	return ends, true
}

// namesTitles reports whether the user has named the columns of the ends by title.
func (h Hints) namesTitles() bool {
	_, byNumber := h.columnNumbers()
	return h.Columns != [2]string{} && !byNumber
}

// knowsNodes reports whether a row starts with two nodes that have been declared.
func (d *decision) knowsNodes(r Row) bool {
	return d.hints.Header == Unsaid && d.isNode(r.Cell(0)) && d.isNode(r.Cell(1))
}

func (d *decision) isNode(name string) bool { return d.hints.IsNode != nil && d.hints.IsNode(name) }

// FindPlainHeader returns the row near the top that has the titles of a source and
// a target, or -1. Between blanks or below other rows, such a row could be an edge.
// That shows in its names coming up again, or in quotes round only one of them.
func FindPlainHeader(rows Rows, byBlanks bool) int {
	for at, r := range rows[:min(len(rows), mostTitles)] {
		ends, ok := plainEnds(r)
		if !ok {
			continue
		}
		names, below := []string{r.Cells[ends[0]], r.Cells[ends[1]]}, rows[at+1:]
		isProse := len(below) > 0 && len(r.Cells) >= longRow && below.widest() < len(r.Cells)
		switch {
		case byBlanks && (r.isQuoted(ends[0]) != r.isQuoted(ends[1]) || isProse):
		case (byBlanks || at > 0) && (rows[:at].Mention(names...) || below.without(r).Mention(names...)):
		case at > 1 && rows[:at].Width() == len(r.Cells) && rows[:at].All(func(above Row) bool { return above.Filled() == r.Filled() }):
			// The rows above are data, of a file that was joined to one with a header.
		default:
			return at
		}
	}
	return -1
}

// wordsAboveNumbers returns how many rows of words stand above a list whose nodes
// are all numbers, or 0 if they may as well be edges.
func wordsAboveNumbers(rows Rows, byBlanks bool) int {
	rows = rows.withoutTotal()
	top := len(rows)
	for top > 0 && startsWithNumbers(rows[top-1]) {
		top--
	}
	below := rows[top:]
	if top > mostTitles || len(below) < max(2, top) {
		return 0
	}
	for i, r := range rows[:top] {
		names := r.First(2)
		isCount := len(names) == 1 && syntax.IsNumber(names[0])
		isLabelled := strings.HasSuffix(names[0], ":") || scan.IsOneOf(names[0], "nodes", "edges", "vertices")
		isSentence := r.Filled() > 2 && !syntax.AllNumbers(r.First(3)[2:]) && len(r.Cells) != below.Width()
		isEdge := slices.ContainsFunc(names, syntax.IsNumber) || rows[i+1:top].Mention(names...) || byBlanks && wordsAreNames(r, len(below))
		if isEdge && !isCount && !isLabelled && !isSentence {
			return 0
		}
	}
	return top
}

func startsWithNumbers(r Row) bool {
	return !slices.ContainsFunc(r.First(2), func(cell string) bool { return !syntax.IsNumber(cell) && !vocab.IsMissing(cell) })
}

// wordsAreNames reports whether a row of words above so many numbers is data all
// the same: only one word has quotes, or they are letters in a small example.
func wordsAreNames(r Row, below int) bool {
	if len(r.Cells) == 2 && r.isQuoted(0) != r.isQuoted(1) {
		return true
	}
	letters := [2]string{strings.ToLower(r.Cell(0)), strings.ToLower(r.Cell(1))}
	return len(r.Cells) == 2 && len(letters[0]+letters[1]) <= 2 && below < smallExample && (letters[0] == "a" || !slices.Contains(letterTitles, letters))
}

// isTitle reports whether r, above a table whose nodes are words, is no part of it.
func isTitle(r Row, below Rows, byBlanks bool) bool {
	names := r.First(2)
	if len(below) == 0 || syntax.AllNumbers(names) || below.Mention(names...) || byBlanks && slices.Contains(r.Quoted, true) {
		return false
	}
	if !byBlanks {
		return len(names) == 1 && (r.gapAfter || strings.Contains(names[0], " ") || seemsHeader(below[0], below[1:]))
	}
	if r.gapAfter && len(r.String()) > len("abc def") && len(below) > 2 && below[:len(below)-1].All(func(b Row) bool { return !b.gapAfter }) {
		return true
	}
	width := below[min(1, len(below)-1):].Width()
	return len(below) > 1 && width > 0 && len(r.Cells) > max(2, width) && !syntax.IsNumber(r.Cells[2]) && !syntax.IsDictionary(r.Cells[2]) &&
		!vocab.IsArrow(r.Cells[1]) && !below.Mention(r.Cells[2:]...)
}

// seemsHeader reports whether a row with a separator is a header on strong evidence.
func seemsHeader(r Row, below Rows) bool {
	return len(below) > 0 && (leavesRowNamesUntitled(r, below) || mayBeTitles(r, below) && (standsOverValues(r, below) || len(pairedEnds(r, below)) > 0))
}
