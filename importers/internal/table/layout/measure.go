package layout

import (
	"math"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// kind is what all the cells of a column are. Missing values do not count.
type kind int

const (
	empty kind = iota
	wholeNumbers
	fractions // numbers, not all of them whole
	times     // dates or times of day
	words     // anything else
)

// column holds the measures of one column of a sample.
type column struct {
	index int
	kind  kind
	// cells holds the cell of each row, with whole numbers in plain digits. A
	// missing value is empty.
	cells  []string
	filled int
	// values says how many rows have each value.
	values map[string]int
	// numbers holds the number in each row. The span bounds them, and lengths the texts.
	numbers []float64
	span
	lengths span
	look    syntax.Look // the features that all values have
	// counts says that the column could number the rows: it is whole numbers that
	// rise from each row to the next. sorted says that they never fall.
	counts, sorted bool
	// runs counts the rows whose value is not that of the row above.
	runs int

	// The rest serves the score.
	title string
	// previous and next are its neighbours in use, and follows is an earlier one whose values decide its own.
	previous, next, follows *column
	score                   float64
}

// span is the least and the most of some numbers.
type span struct{ least, most float64 }

func (s *span) add(x float64) { s.least, s.most = min(s.least, x), max(s.most, x) }

// overlap returns the part of the whole numbers in either span that lie in both.
func (s span) overlap(t span) float64 {
	return max(0, min(s.most, t.most)-max(s.least, t.least)+1) / (max(s.most, t.most) - min(s.least, t.least) + 1)
}

func (s span) within(least, most float64) bool { return least <= s.least && s.most <= most }

// measure returns the measures of column i.
func measure(rows Rows, i int) column {
	none := span{math.Inf(1), math.Inf(-1)}
	c := column{index: i, cells: make([]string, len(rows)), numbers: make([]float64, len(rows)), values: map[string]int{}, span: none, lengths: none, look: ^syntax.Look(0), sorted: true}
	for at, r := range rows {
		cell := r.Cell(i)
		if cell == "" || vocab.IsMissing(cell) && !r.isQuoted(i) {
			continue
		}
		c.cells[at] = syntax.PlainDigits(cell)
		c.values[c.cells[at]]++
		c.filled, c.runs = c.filled+1, c.runs+int(when(at == 0 || c.cells[at] != c.cells[at-1]))
		if c.look &= syntax.LookOf(c.cells[at]); c.kind != words {
			c.kind = c.kind.with(kindOf(cell))
		}
		c.lengths.add(float64(len(cell)))
		if x, ok := syntax.Number(cell); ok {
			c.numbers[at], c.sorted = x, c.sorted && x >= c.most
			c.add(x)
		}
	}
	c.sorted = c.sorted && c.kind == wholeNumbers
	c.counts = c.sorted && c.isKey()
	return c
}

func kindOf(cell string) kind {
	switch {
	case syntax.IsWhole(cell):
		return wholeNumbers
	case syntax.IsNumber(cell):
		return fractions
	case syntax.IsTime(cell):
		return times
	}
	return words
}

// with returns the kind of a column that has cells of two kinds.
func (k kind) with(other kind) kind {
	switch {
	case k == empty || k == other:
		return other
	case k.isNumeric() && other.isNumeric():
		return fractions
	}
	return words
}

func (k kind) isNumeric() bool { return k == wholeNumbers || k == fractions }

// isKey reports whether every row has a value of its own.
func (c *column) isKey() bool { return len(c.values) == len(c.cells) }

// isInSteps reports whether the rows seem to be sorted by the column, whose values come again.
func (c *column) isInSteps() bool {
	return c.runs == len(c.values) && c.runs < c.filled && (c.previous == nil || c.sorted && c.runs > 1)
}

// isClock reports whether the numbers could be seconds or milliseconds since 1970.
func (c *column) isClock() bool {
	const from1989, to2049 = 6e8, 2.5e9
	return c.kind.isNumeric() && (c.within(from1989, to2049) || c.within(1000*from1989, 1000*to2049))
}

func (c *column) isYears() bool {
	const firstYear, lastYear = 1500, 2100
	return c.kind == wholeNumbers && c.within(firstYear, lastYear)
}

// pair holds the measures of two columns as the ends of edges.
type pair struct {
	a, b *column
	// shared counts the values that both columns have, and overlap is their part of all values.
	shared  int
	overlap float64
	// loops is the part of the rows that have the same value in both. chanceLoops is
	// how many rows would if one column were shuffled.
	loops, chanceLoops float64
	// distinct is the part of the rows whose two values no earlier row has.
	distinct float64
	// ascends and descends say that in some row b's number is greater than a's, and less.
	ascends, descends bool
	// rises and falls count the changes of b from one row to the next, where a stays.
	rises, falls int
}

func measurePair(a, b *column) pair {
	p, meetings := pair{a: a, b: b}, 0
	for value, times := range a.values {
		p.shared, meetings = p.shared+min(b.values[value], 1), meetings+times*b.values[value]
	}
	seen, both, loops := make(map[[2]string]bool, len(a.cells)), 0, 0
	for i, u := range a.cells {
		if v := b.cells[i]; u != "" && v != "" {
			seen[[2]string{u, v}] = true
			both, loops = both+1, loops+int(when(u == v))
			p.ascends, p.descends = p.ascends || a.numbers[i] < b.numbers[i], p.descends || a.numbers[i] > b.numbers[i]
		}
		if i > 0 && u == a.cells[i-1] {
			p.rises, p.falls = p.rises+int(when(b.numbers[i] > b.numbers[i-1])), p.falls+int(when(b.numbers[i] < b.numbers[i-1]))
		}
	}
	p.overlap, p.chanceLoops = ratio(p.shared, len(a.values)+len(b.values)-p.shared), ratio(meetings, len(a.cells))
	p.loops, p.distinct = ratio(loops, both), ratio(len(seen), both)
	return p
}

// sameRange reports whether both columns hold many numbers of the same size.
func (p pair) sameRange() bool {
	return min(len(p.a.values), len(p.b.values)) >= enoughValues && p.a.kind == wholeNumbers && p.b.kind == wholeNumbers && p.a.overlap(p.b.span) >= leastCommonRange
}

// related reports whether the two columns draw on the same values, and are no
// copies of each other.
func (p pair) related() bool {
	if p.a.kind == words || p.b.kind == words {
		return p.shared > 0 && p.loops <= mostLoopsOfWords && len(p.a.values)+len(p.b.values)-p.shared > 2
	}
	return p.loops <= loopShare && (p.overlap >= leastOverlap && min(len(p.a.values), len(p.b.values)) > 2 || p.sameRange())
}

// refersToRows reports whether a names each row, and b holds names of other rows, but
// perhaps for that of a root.
func (p pair) refersToRows() bool {
	return p.a.isKey() && (p.shared > 0 || p.a.title == "") && p.shared >= len(p.b.values)-1 && p.loops == 0
}

// differsFrom reports whether a title lacks a feature that all the values have.
func (c *column) differsFrom(title string) bool {
	return c.filled > 0 && c.look&^syntax.LookOf(title) != 0
}

// isolated returns the part of the rows that share neither of their first two names
// with another row.
func (rows Rows) isolated() float64 {
	uses := map[string]int{}
	for _, r := range rows {
		for _, name := range r.First(2) {
			uses[name]++
		}
	}
	return ratio(rows.count(func(r Row) bool {
		names := r.First(2)
		return len(names) == 2 && uses[names[0]] == 1 && uses[names[1]] == 1
	}), len(rows))
}
