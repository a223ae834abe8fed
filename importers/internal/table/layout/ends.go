package layout

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/vocab"
)

const unlessEdges = "if it is an edge list, --columns 1,2 says where the ends are"

// measured returns the measures of the columns that may hold the ends: those that
// are not empty, and hold neither row names nor the weights that were asked for.
func (d *decision) measured() []*column {
	if d.columns == nil {
		rows := d.rows.withoutTotal()
		for i := range min(rows.widest(), mostColumns) {
			d.columns = append(d.columns, measure(rows, i))
		}
	}
	var used []*column
	for i := range d.columns {
		c := &d.columns[i]
		isWeight := d.titles != nil && d.hints.Weight != "" && findTitle(*d.titles, d.hints.Weight) == i
		isEmpty := c.kind == empty && d.rows.All(func(r Row) bool { return !r.has(i) })
		if !isEmpty && !isWeight && !d.holdsRowNames(i) && !d.holdsSyntax(i) {
			used = append(used, c)
		}
	}
	return used
}

func (d *decision) title(i int) string {
	if d.titles == nil {
		return ""
	}
	return d.titles.Cell(i)
}

// holdsRowNames reports whether column i is the index of R or pandas. A table that
// was read and written again has two of them, and a sheet may have empty columns first.
func (d *decision) holdsRowNames(i int) bool {
	if d.titles == nil || !isUntitled(d.title(i)) || d.titles.length() <= i+2 {
		return false
	}
	first := 0
	for first < i && d.title(first) == "" && d.rows.All(func(r Row) bool { return !r.has(first) }) {
		first++
	}
	return i < first+2 && isUntitled(d.title(first))
}

// holdsSyntax reports whether column i has only arrows, or the full stops of N-Triples.
func (d *decision) holdsSyntax(i int) bool {
	return (d.title(i) == "" || vocab.IsArrow(d.title(i))) && d.rows.All(func(r Row) bool {
		return !r.isQuoted(i) && (i == 1 && d.sample.byBlanks() && vocab.IsArrow(r.Cell(i)) && len(r.Cells) > 2 || i > 2 && r.Cell(i) == ".")
	})
}

// holdsMeasures reports whether a column holds times or measurements, not nodes.
func (d *decision) holdsMeasures(c *column) bool {
	return c.kind == times || c.kind == fractions || c.kind == wholeNumbers && timeTitle().MatchString(bareTitle(d.title(c.index)))
}

func endsAsTold(d *decision) bool {
	ends, byNumber := d.hints.columnNumbers()
	switch {
	case d.hints.namesTitles():
		ends, _ = findTitles(*d.titles, d.hints.Columns)
	case !byNumber:
		return d.hints.EndsFirst && d.titles == nil
	case len(d.rows) > 0 && d.rows.All(func(r Row) bool { return !r.has(max(ends[0], ends[1])) }):
		return d.refuse("--columns names column %d, which the rows do not have", max(ends[0], ends[1])+1)
	}
	if ends[0] == ends[1] {
		return d.refuse("--columns names the same column twice")
	}
	d.Ends = ends
	return true
}

func endsOfLists(d *decision) bool {
	if d.Shape == Lists && d.hints.Interactions {
		d.Ends[1] = 2
	}
	return d.Shape == Lists
}

// endsBesideArrows leaves the ends to the reader, which follows the arrows of each row.
func endsBesideArrows(d *decision) bool {
	return d.titles == nil && d.sample.byBlanks() && slices.ContainsFunc(d.rows, func(r Row) bool { return r.hasArrow(1) })
}

func (r Row) hasArrow(i int) bool {
	return i+1 < len(r.Cells) && !r.isQuoted(i) && vocab.IsArrow(r.Cells[i])
}

// withoutArrows returns of each row the last two names that an arrow joins, and what follows.
func (rows Rows) withoutArrows() Rows {
	rows = slices.Clone(rows)
	for i, r := range rows {
		for r.hasArrow(3) && r.hasArrow(1) {
			r.Cells, r.Quoted = r.Cells[2:], r.Quoted[2:]
		}
		if r.hasArrow(1) {
			rows[i].Cells, rows[i].Quoted = slices.Concat(r.Cells[:1], r.Cells[2:]), slices.Concat(r.Quoted[:1], r.Quoted[2:])
		}
	}
	return rows
}

func endsByPlainTitles(d *decision) bool {
	if d.titles == nil {
		return false
	}
	ends, ok := plainEnds(*d.titles)
	if !ok {
		return false
	}
	d.Ends = ends
	// In "person1,person2,from,to" the plain titles may be those of a period.
	used := d.measured()
	if len(used) < 4 || min(ends[0], ends[1]) <= used[1].index || max(ends[0], ends[1]) >= len(d.columns) {
		return true
	}
	first, plain := measurePair(used[0], used[1]), measurePair(&d.columns[ends[0]], &d.columns[ends[1]])
	isPaired := slices.Contains(pairedEnds(*d.titles, d.rows), first.ends())
	switch {
	case d.holdsMeasures(first.a) || d.holdsMeasures(first.b) || !isPaired && (!first.related() || first.a.kind != words):
	case plain.a.isPeriod() && (plain.b.isPeriod() || plain.b.kind == empty):
		return d.moveEnds(first, fmt.Sprintf("%s and %s seem to hold times", d.columnName(ends[0]), d.columnName(ends[1])))
	case first.related() && !plain.related():
		d.note("the ends were taken from %s and %s, although %s and %s could be the ends; --columns %d,%d takes those",
			d.columnName(ends[0]), d.columnName(ends[1]), d.columnName(first.a.index), d.columnName(first.b.index), first.a.index+1, first.b.index+1)
	}
	return true
}

// endsByPairedTitles takes the first pair of titles whose columns can hold nodes.
// Titles such as score1 and score2 do not outrank first columns that are related.
func endsByPairedTitles(d *decision) bool {
	used := d.measured()
	if d.titles == nil || len(used) < 2 {
		return false
	}
	first := measurePair(used[0], used[1])
	for _, ends := range pairedEnds(*d.titles, d.rows) {
		if max(ends[0], ends[1]) >= len(d.columns) {
			continue
		}
		p := measurePair(&d.columns[ends[0]], &d.columns[ends[1]])
		isFirst := slices.Contains(ends[:], used[0].index) && slices.Contains(ends[:], used[1].index)
		switch {
		case d.holdsMeasures(p.a) || d.holdsMeasures(p.b) || p.a.isClock() && p.b.isClock() && !p.related():
		case isFirst:
			d.Ends = ends
			return true
		case first.related() && !d.numbersEdges(used) && !d.holdsMeasures(used[0]):
		case p.related() || d.excluded(used) != nil || !slices.Contains(letterTitles, [2]string{bareTitle(d.title(ends[0])), bareTitle(d.title(ends[1]))}) && !isKeyTitle(d.title(used[0].index)):
			return d.moveEnds(p, "their titles make a pair")
		}
	}
	return false
}

// numbersEdges reports whether the first column only counts the rows. Rising numbers
// are nodes if the second column goes with them as a parent does in a tree: it has
// their values, and never that of its own row.
func (d *decision) numbersEdges(used []*column) bool {
	if len(used) < 3 || used[0].kind != wholeNumbers || !used[0].isKey() || len(used[0].cells) < 3 && d.titles == nil {
		return false
	}
	own, next, across := measurePair(used[0], used[1]), measurePair(used[1], used[2]), measurePair(used[0], used[2])
	const many = 12 // rows, in which weights do not look like nodes by chance
	switch {
	case !used[0].counts: // rows that were sorted after they were numbered
		return len(own.a.cells) >= many && next.related() && next.overlap >= max(0.25, own.overlap) && next.distinct >= 0.75
	case used[1].isHandful() && across.related() && across.loops == 0:
		return false // the second column names a relation
	case own.shared == 0 || own.loops > 0.25:
		return true
	case used[1].counts:
		return false // a path
	}
	isNextBetter := next.related() && next.overlap >= own.overlap
	return own.loops > 0 && (isNextBetter || d.titles != nil) || isNextBetter && (len(own.a.cells) >= many || d.titles != nil && isNumberingTitle(d.title(used[0].index)))
}

// excluded returns the first of the first two columns that seems to hold no nodes, or nil.
func (d *decision) excluded(used []*column) *column {
	first := measurePair(used[0], used[1])
	isClock := func(c, other *column) bool { return c.isClock() && !other.isClock() }
	switch {
	case len(used) < 3:
	case d.numbersEdges(used), used[0].kind == times, first.shared == 0 && (d.holdsMeasures(used[0]) || isClock(used[0], used[1])):
		return used[0]
	case first.shared == 0 && (d.holdsMeasures(used[1]) || isClock(used[1], used[0])):
		return used[1]
	}
	return nil
}

// endsBySharedValues takes the two columns that share most of their values, if the
// evidence for them outweighs the custom that the ends come first.
func endsBySharedValues(d *decision) bool {
	used := d.measured()
	if len(used) < 3 {
		return false
	}
	first, excluded := measurePair(used[0], used[1]), d.excluded(used)
	var best pair
	for i, a := range used {
		for _, b := range used[max(i+1, 2):] {
			if a == excluded || b == excluded || d.holdsMeasures(a) || d.holdsMeasures(b) || a.kind != b.kind {
				continue
			}
			// Of two pairs that are about as good, the earlier is meant.
			p := measurePair(a, b)
			if p.related() && d.outweighs(p, first, excluded != nil) && (best.a == nil || p.overlap > 2*best.overlap && p.a.kind == words) {
				best = p
			}
		}
	}
	return best.a != nil && d.moveEnds(best, "they draw on the same values")
}

// outweighs reports whether the related columns p are likelier ends than the first two.
func (d *decision) outweighs(p, first pair, excluded bool) bool {
	if p.a.kind == words {
		isAside := excluded || first.shared == 0 && (first.a.isKey() || first.a.isHandful() || first.b.isHandful())
		return isAside && (p.overlap >= 0.15 || p.a == first.a || p.a == first.b) || p.overlap >= max(0.15, 4*first.overlap) && p.distinct >= 0.5
	}
	// Whole numbers may be weights or ratings, so the first columns must speak against
	// themselves, and the others must make edges that seldom repeat.
	if p.a.isKey() && isKeyTitle(d.title(p.a.index)) {
		return false
	}
	isRelation := func(c *column) bool { return c.isHandful() && len(c.values) < min(len(p.a.values), len(p.b.values)) }
	switch {
	case excluded && !first.a.counts:
		return true
	case d.titles == nil && p.overlap < 0.25 && p.a != first.a:
		return false // weights may be as large as the nodes' numbers
	case p.a == first.b && p.loops == 0 && p.overlap > max(0.25, 4*first.overlap) && min(len(p.a.values), len(p.b.values)) > 10:
		return true // contacts, each after its time; no scale of ratings is so long
	case len(p.a.cells) < 4 && d.titles == nil || p.distinct < 0.75:
		return false
	case p.a == first.a:
		return isRelation(first.b) && p.loops == 0
	}
	return p.a == first.b && (excluded || first.shared == 0 && !first.sameRange() && (first.a.isKey() || isRelation(first.a)))
}

// numbersTwoModes reports whether the first column numbers edges whose ends are in
// the next two: names that come up again, but seldom together.
func (d *decision) numbersTwoModes(used []*column) bool {
	if !d.numbersEdges(used) || !isNumberingTitle(d.title(used[0].index)) {
		return false
	}
	next := measurePair(used[1], used[2])
	isAlike := next.a.kind == next.b.kind && (next.a.kind == words || next.shared > 0 || next.sameRange())
	isOfEdges := !isKeyTitle(d.title(used[0].index))
	return !d.holdsMeasures(next.a) && !d.holdsMeasures(next.b) && (isOfEdges || isAlike && !next.a.isKey() && next.distinct >= 0.75)
}

// endsPastOtherData passes over times, measurements and row numbers where the ends
// share no values, as in a two-mode list or in the first rows of a large one.
func endsPastOtherData(d *decision) bool {
	used := d.measured()
	if len(used) < 3 {
		return false
	}
	excluded := d.excluded(used)
	rest := slices.DeleteFunc(slices.Clone(used), func(c *column) bool { return c == excluded || d.holdsMeasures(c) })
	if excluded == nil || len(rest) < 2 {
		return false
	}
	switch {
	case excluded.kind == times, d.titles != nil && d.holdsMeasures(excluded):
	case excluded.counts && d.numbersTwoModes(used) && (d.titles != nil || rest[1].kind == words):
	case excluded.isClock() && rest[0].kind == rest[1].kind && (rest[0].kind == words || measurePair(rest[0], rest[1]).shared > 0):
	default:
		return false
	}
	return d.moveEnds(measurePair(rest[0], rest[1]), fmt.Sprintf("%s seems to hold no nodes", d.columnName(excluded.index)))
}

// endsFirst takes the first two columns in use, with a note if there is a doubt.
func endsFirst(d *decision) bool {
	used := d.measured()
	if len(used) < 2 {
		return true
	}
	first := measurePair(used[0], used[1])
	d.Ends = first.ends()
	if doubt := d.doubt(used, first); doubt != "" {
		d.note("the ends were taken from %s and %s, although %s", d.columnName(first.a.index), d.columnName(first.b.index), doubt)
	}
	return true
}

// moveEnds takes the ends from other columns than the first two. It returns true,
// as the rule that calls it applies.
func (d *decision) moveEnds(p pair, why string) bool {
	d.Ends = p.ends()
	d.note("the ends were taken from %s and %s, as %s; --columns names others", d.columnName(p.a.index), d.columnName(p.b.index), why)
	return true
}

func (d *decision) columnName(i int) string {
	if title := d.title(i); title != "" {
		return fmt.Sprintf("%.40q", title)
	}
	return "column " + strconv.Itoa(i+1)
}
