package layout

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats/vocab"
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
	values map[string]bool
	// least and most bound the numbers.
	least, most float64
	// counts says that the column could number the rows: it is whole numbers that
	// rise from each row to the next.
	counts bool
	// sorted says that no number is less than the one above it.
	sorted bool
}

// measure returns the measures of column i.
func measure(rows Rows, i int) column {
	c := column{index: i, cells: make([]string, len(rows)), values: map[string]bool{}, least: math.Inf(1), most: math.Inf(-1), sorted: true}
	rising := true
	for at, r := range rows {
		cell := r.Cell(i)
		if cell == "" || vocab.IsMissing(cell) && !r.isQuoted(i) {
			continue
		}
		c.cells[at] = plainDigits(cell)
		c.values[c.cells[at]] = true
		c.filled++
		c.kind = c.kind.with(kindOf(cell))
		if x, ok := number(cell); ok {
			rising, c.sorted = rising && x > c.most, c.sorted && x >= c.most
			c.least, c.most = min(c.least, x), max(c.most, x)
		}
	}
	c.counts = rising && c.kind == wholeNumbers && c.filled == len(rows)
	return c
}

func kindOf(cell string) kind {
	switch {
	case isWhole(cell):
		return wholeNumbers
	case IsNumber(cell):
		return fractions
	case isTime(cell):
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

// isHandful reports whether a few words fill the column, as the names of relations do.
func (c *column) isHandful() bool {
	const few = 24
	return c.kind == words && len(c.values) <= min(few, (c.filled+1)/2) && c.filled > 1
}

// isClock reports whether the numbers could be seconds or milliseconds since 1970.
func (c *column) isClock() bool {
	within := func(unit float64) bool { return 6e8*unit <= c.least && c.most <= 2.5e9*unit }
	return c.kind.isNumeric() && (within(1) || within(1e3))
}

// isPeriod reports whether the column could say when something began or ended.
func (c *column) isPeriod() bool {
	return c.kind == times || c.kind == wholeNumbers && 1500 <= c.least && c.most <= 2100
}

// pair holds the measures of two columns as the ends of edges.
type pair struct {
	a, b *column
	// shared counts the values that both columns have.
	shared int
	// overlap is the part of their values that both have, from 0 to 1.
	overlap float64
	// loops is the part of the rows that have the same value in both.
	loops float64
	// distinct is the part of the rows whose two values no earlier row has.
	distinct float64
}

func measurePair(a, b *column) pair {
	p := pair{a: a, b: b}
	for value := range a.values {
		if b.values[value] {
			p.shared++
		}
	}
	seen, both, loops := map[[2]string]bool{}, 0, 0
	for i, u := range a.cells {
		if v := b.cells[i]; u != "" && v != "" {
			seen[[2]string{u, v}] = true
			both++
			if u == v {
				loops++
			}
		}
	}
	if both > 0 {
		p.overlap = float64(p.shared) / float64(len(a.values)+len(b.values)-p.shared)
		p.loops, p.distinct = float64(loops)/float64(both), float64(len(seen))/float64(both)
	}
	return p
}

func (p pair) ends() [2]int { return [2]int{p.a.index, p.b.index} }

// sameRange reports whether both columns hold many whole numbers of the same size.
// In a large graph the first rows may be too few for the ends to share values.
func (p pair) sameRange() bool {
	const many = 20
	return p.a.kind == wholeNumbers && p.b.kind == wholeNumbers && min(len(p.a.values), len(p.b.values)) >= many &&
		min(p.a.most, p.b.most)-max(p.a.least, p.b.least) >= (max(p.a.most, p.b.most)-min(p.a.least, p.b.least))/2
}

// related reports whether the two columns draw on the same values, and are no
// copies of each other. Small numbers meet by chance, as a weight of 2 meets the
// node 2, so numbers have to share more than words do.
func (p pair) related() bool {
	if p.a.kind == words || p.b.kind == words {
		return p.shared > 0 && p.loops <= 0.25 && len(p.a.values)+len(p.b.values)-p.shared > 2
	}
	return p.loops <= 0.15 && (p.overlap >= 0.25 && min(len(p.a.values), len(p.b.values)) > 2 || p.sameRange())
}

// look is a set of features of a text, by which a title may differ from names.
type look uint8

const (
	startsUpper look = 1 << iota
	startsLower
	hasDigit
	hasSign // such as the @ of an address
)

func lookOf(cell string) (l look) {
	first, _ := utf8.DecodeRuneInString(cell)
	if unicode.IsUpper(first) {
		l |= startsUpper
	}
	if unicode.IsLower(first) {
		l |= startsLower
	}
	if strings.ContainsFunc(cell, unicode.IsDigit) {
		l |= hasDigit
	}
	if strings.ContainsAny(cell, "@/:.") {
		l |= hasSign
	}
	return l
}

// look returns the features that all the values of the column have.
func (c *column) look() look {
	common := ^look(0)
	for value := range c.values {
		common &= lookOf(value)
	}
	return common
}

// differsFrom reports whether a title lacks a feature that all the values have.
func (c *column) differsFrom(title string) bool { return c.filled > 0 && c.look()&^lookOf(title) != 0 }

// isolated returns how many of the rows share neither of their first two names
// with another row.
func (rows Rows) isolated() int {
	uses := map[string]int{}
	for _, r := range rows {
		for _, name := range r.First(2) {
			uses[name]++
		}
	}
	return rows.count(func(r Row) bool {
		names := r.First(2)
		return len(names) == 2 && uses[names[0]] == 1 && uses[names[1]] == 1
	})
}
