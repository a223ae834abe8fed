package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const unlessEdges = "if it is an edge list, --columns 1,2 says where the ends are"

// measured returns the measures of the columns that may hold the ends: those that
// are not empty, and hold neither row names nor the weights that were asked for.
func (d *decision) measured() []*column {
	if d.columns == nil {
		rows := d.rows[len(d.Count.Rows):].withoutTotal()
		for i := range min(rows.widest(), mostColumns) {
			d.columns = append(d.columns, measure(rows, i))
			d.columns[i].title = d.title(i)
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
	return cmp.Or(d.titles, &Row{}).Cell(i)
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
	return !r.isQuoted(i) && i+1 < len(r.Cells) && vocab.IsArrow(r.Cells[i])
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

// endsBeforeWeights applies to two words and a number between blanks, as NCOL has them.
func endsBeforeWeights(d *decision) bool {
	return d.titles == nil && d.ByBlanks && d.rows.Width() == len(d.Ends)+1 && len(d.measured()) > 2 && d.columns[0].kind == words && d.columns[1].kind == words && d.columns[2].kind.isNumeric()
}

// endsByLeadingTitles takes the titles source and target at their word, whatever
// the cells hold, unless two columns before them could be the ends too.
func endsByLeadingTitles(d *decision) bool {
	ends, ok := plainEnds(*cmp.Or(d.titles, &Row{}))
	if ok {
		d.Ends = ends
	}
	if !ok || min(ends[0], ends[1]) < 2 {
		return ok
	}
	used := d.measured()
	at := slices.IndexFunc(used, func(c *column) bool { return c.index == min(ends[0], ends[1]) })
	return at < 2 || !slices.ContainsFunc(used, func(c *column) bool { return c.index == max(ends[0], ends[1]) })
}

// endsByScore takes the best pair of columns. Its margin over the next decides
// between silence, a note and a refusal.
func endsByScore(d *decision) bool {
	used := d.measured()
	if len(used) < 2 {
		return true
	}
	ranked := d.rank(used)
	best := ranked[0]
	d.best, d.Ends = best, best.ends
	if d.refuseNodeTable(used, ranked) || len(ranked) == 1 {
		return true
	}
	// Titles that can only mean the ends are never passed over in silence.
	next := ranked[1+max(0, slices.IndexFunc(ranked[1:], func(c *candidate) bool { return c.titled == plainly }))]
	margin, isMoved := best.score-next.score, len(best.skipped) > 0 && best.titled < plainly
	// Where nothing ties the two together, many repeats or a first column like a key leave a doubt.
	isWeak := best.shared == 0 && best.titled == 0 && (best.distinct <= leastDistinct || d.titles != nil && len(used) >= longRow && best.a.isKey())
	isWeak = isWeak || best.a.kind != words && best.titled < byWords && standBehind(best) >= farBehind
	switch {
	case margin < leastMargin && isMoved && len(next.skipped) > 0 && best.titled == 0:
		return d.refuse("the ends may be in %s or in %s; %s or %s says which", d.pairName(best), d.pairName(next), best.flag(), next.flag())
	case margin >= clearMargin && !isWeak && next.titled < plainly && (!isMoved || best.a.filled >= enoughRows):
		d.Timed = slices.ContainsFunc(used, func(c *column) bool { return c != best.a && c != best.b && holdsTimes(c) == 1 })
		return true
	}
	d.note("the ends were taken from %s, although %s could be the ends; %s takes those", d.pairName(best), d.pairName(next), next.flag())
	return true
}

func (c *candidate) flag() string { return fmt.Sprintf("--columns %d,%d", c.ends[0]+1, c.ends[1]+1) }

// refuseNodeTable refuses a table with a header whose first column names each row,
// unless the best pair shows that the rows are edges.
func (d *decision) refuseNodeTable(used []*column, ranked []*candidate) bool {
	const advice = "it goes with --node-table beside a list of edges"
	key, second, best := used[0], used[1], d.best
	isTitled := isKeyTitle(key.title)
	if d.titles == nil || d.Doubtful != nil && !isTitled || best.titled > 0 && best.a.kind != fractions && best.score >= convincing || formTree(best) > 0 {
		return false
	}
	if slices.Contains(d.titles.Cells, "shared name") {
		return d.refuse("this looks like a table of Cytoscape; export the network as GraphML, JSON or SIF instead; %s", unlessEdges)
	}
	own := measurePair(key, second)
	isLabelled := isTitled && scan.IsOneOf(second.title, "role", "color", "group") || (isTitled || second.isKey()) && scan.IsOneOf(second.title, "label", "name")
	areNodes := isLabelled || isTitled && !isNumberingTitle(key.title)
	switch {
	case best.related() && best.a.kind == words:
		return false // as in name,age,boss
	case isLabelled && (key.isKey() || own.shared == 0): // id,label
	case !key.isKey() || len(key.cells) <= 2:
		return false
	case best.a != key && !areNodes && best.score >= convincing && min(len(best.a.values), len(best.b.values)) > min(2, best.a.filled/enoughRows) &&
		(!best.a.isKey() || best.related() || isNumberingTitle(key.title) && !isTitled):
		return !best.related() && d.doubtNodeTable() // the key names the edges
	case isTitled && d.sample.Whole && second.kind == wholeNumbers && 2*own.shared < len(second.values) && !namesRows(second.title): // id,age
	case own.shared > 0 && own.loops == 0 || own.sameRange():
		return isTitled && best.b == second && second.kind == wholeNumbers && !namesRows(second.title) && d.doubtNodeTable() // or a tree
	case isTitled:
	case !d.sample.Whole || len(used) == 2 || key.kind == times || key.kind == second.kind && key.look == second.look && (second.isKey() || key.kind == wholeNumbers):
		return false // sources that do not come up again
	case len(used) < longRow && !second.isKey() && second.kind == words:
		return !scan.IsOneOf(used[2].title, "weight") && d.doubtNodeTable() // or person,club,weight
	}
	if at := slices.IndexFunc(ranked, func(c *candidate) bool { return c.a == key && c.refersToRows() && namesRows(c.b.title) }); at >= 0 {
		return d.refuse("this looks like a node table; %s; if %s names nodes, %s takes it for the other end", advice, d.columnName(ranked[at].b.index), ranked[at].flag())
	}
	return d.refuse("this looks like a node table, as no two columns share their values; %s; %s", advice, unlessEdges)
}

// doubtNodeTable gives a note in the place of a refusal, and returns false.
func (d *decision) doubtNodeTable() bool {
	d.note("this may be a node table, as its first column names each row; --columns names the ends")
	return false
}

func (d *decision) pairName(c *candidate) string {
	return d.columnName(c.ends[0]) + " and " + d.columnName(c.ends[1])
}

func (d *decision) columnName(i int) string {
	if title := d.title(i); title != "" {
		return fmt.Sprintf("%.40q", title)
	}
	return "column " + strconv.Itoa(i+1)
}
