package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// The score of two columns as the ends of edges is a sum of terms. Each term is a
// weight times a degree from 0 to 1.
type term[T any] struct {
	weight float64
	degree func(T) float64
}

// columnTerms judge each of the two columns by itself.
var columnTerms = []term[*column]{
	{-9, holdsTimes},
	{-7, holdsMeasurements},
	{-7, countsRows},
	{-5, keysRows},
	{-1, goesInSteps},
	{-2, takesEvenSteps},
	{-3, hasFewValues},
	{-4, hasGaps},
	{+4, hasRecurringNames},
}

// pairTerms judge them together.
var pairTerms = []term[*candidate]{
	{+3, areAlike},
	{+2, shareValues},
	{+6, shareRareValues},
	{+5, avoidLoops},
	{-3, haveLoops},
	{-3, repeatRows},
	{+5, orderRows},
	{+22, formTree},
	{+10, encloseRelation},
	{-18, describeOthers},
	{+14, haveTitlesThatPair},
	{+18, areFirstNamedEnds},
	{+3, standSideBySide},
	{+4, standFirst},
	{+6, followCustom},
	{-9, standBehind},
}

// candidate is a pair of columns that may hold the ends.
type candidate struct {
	pair
	ends   [2]int  // the source first
	titled float64 // how surely the titles make a pair
	// skipped holds the other columns in use that stand before b.
	skipped []*column
	isLate  bool // an earlier pair of neighbours is related
	score   float64
}

// rank returns all pairs of the columns, the best first.
func (d *decision) rank(used []*column) (all []*candidate) {
	for i, c := range used {
		if i+1 < len(used) {
			c.next, used[i+1].previous = used[i+1], c
		}
		c.score = sum(columnTerms, c)
	}
	titled := pairedEnds(*cmp.Or(d.titles, &Row{}), d.rows)
	var related []*column // each with the one before it
	for i, a := range used {
		for j := i + 1; j < len(used); j++ {
			b := used[j]
			c := &candidate{pair: measurePair(a, b), ends: [2]int{a.index, b.index}, skipped: slices.Concat(used[:i], used[i+1:j])}
			if at := slices.IndexFunc(titled, func(t titledPair) bool { return t.ends == c.ends || t.ends == [2]int{b.index, a.index} }); at >= 0 {
				c.ends, c.titled = titled[at].ends, titled[at].degree
			}
			c.isLate = slices.ContainsFunc(related, func(x *column) bool { return x.index < a.index })
			if j == i+1 && c.related() && min(a.score, b.score) > ruledOut {
				related = append(related, b)
			}
			if b.follows == nil && c.distinct == ratio(len(a.values), a.filled) && c.distinct <= recurring {
				b.follows = a
			}
			all = append(all, c)
		}
	}
	for _, c := range all {
		c.score = c.a.score + c.b.score + sum(pairTerms, c)
	}
	slices.SortStableFunc(all, func(p, q *candidate) int { return cmp.Compare(q.score, p.score) })
	return all
}

func sum[T any](terms []term[T], of T) (score float64) {
	for _, t := range terms {
		score += float64(t.weight * max(0, min(t.degree(of), 1))) // the conversion rounds alike on all processors
	}
	return score
}

func when(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func ratio(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

// sure returns how far the column has the rows to show a pattern.
func (c *column) sure() float64 { return min(1, ratio(c.filled-1, enoughRows-1)) }

// holdsTimes is partial for numbers that could be years or seconds since 1970, and
// for those titled start or end, as nodes may be too.
func holdsTimes(c *column) float64 {
	const byOneSign = 0.3
	isInRange, isBound := c.isClock() || c.isYears(), c.kind == wholeNumbers && scan.IsOneOf(c.title, periodWords[2:]...)
	isTime := c.kind == times || c.says(timeWords) || isInRange && c.says(periodWords) || c.isClock() && c.sorted && (c.next == nil || !c.next.isClock())
	isTime = isTime || c.isInSteps() && c.runs >= enoughRows && c.isTicking() && c.next != nil && !c.next.isTicking()
	return max(when(isTime), byOneSign*when(isInRange || isBound))
}

func holdsMeasurements(c *column) float64 {
	return when(c.kind == fractions || c.kind == wholeNumbers && (c.says(amountWords) || c.least < -1) || c.says(kindWords))
}

// countsRows is partial for numbers that rise by leaps, as the sources of a sparse graph do.
func countsRows(c *column) float64 {
	const byLeaps = 0.4
	switch {
	case !c.counts:
		return 0
	case c.title != "" && isNumberingTitle(c.title):
		return 1
	case c.most-c.least >= 2*float64(c.filled) && c.most-c.least != (c.numbers[1]-c.least)*float64(c.filled-1):
		return byLeaps * c.sure()
	}
	return max(c.sure(), when(c.filled > 2 && c.next != nil && c.next.kind == wholeNumbers && c.overlap(c.next.span) == 0))
}

// keysRows spares the first rows of a large graph, where an end may not come up again.
func keysRows(c *column) float64 {
	if !c.isKey() || c.counts || c.next == nil {
		return 0
	}
	isEnd := likeness(c, c.next) >= closeLikeness && ratio(len(c.next.values), c.next.filled) >= nearlyKey
	isEnd = isEnd || c.previous != nil && c.previous.isInSteps() && c.previous.kind == c.kind && c.previous.lengths == c.lengths
	return max(c.sure()*when(!isEnd), when(c.says(keyWords)))
}

// goesInSteps is a weak sign, as a list that is sorted by its sources has it too.
func goesInSteps(c *column) float64 { return when(c.isInSteps()) * c.sure() }

// takesEvenSteps is about numbers that count up, each in as many rows as the first,
// or that are all whole ticks of a clock apart.
func takesEvenSteps(c *column) float64 {
	each := max(c.values[c.cells[0]], 1)
	isEven := int(c.most-c.least) == c.runs-1 && (c.filled+each-1)/each == c.runs
	return goesInSteps(c) * when(c.sorted && c.runs > 2 && (isEven || c.isTicking()))
}

func (c *column) isTicking() bool {
	return c.kind == wholeNumbers && !slices.ContainsFunc(c.numbers, func(x float64) bool { return math.Mod(x-c.least, tick) != 0 })
}

func hasFewValues(c *column) float64 {
	fewness, isConstant := 1-math.Log(float64(max(len(c.values), 1)))/math.Log(enoughValues), len(c.values) == 1 && c.filled > 1
	return when(!c.isInSteps() && 2*len(c.values) <= c.filled+1) * fewness * max(math.Sqrt(c.sure()), when(isConstant))
}

func hasGaps(c *column) float64 { return 1 - ratio(c.filled, len(c.cells)) }

// hasRecurringNames is about many words, or numbers far apart, that come up again.
func hasRecurringNames(c *column) float64 {
	return when(ratio(len(c.values), c.filled) <= recurring && !c.isInSteps()) * min(1, ratio(len(c.values), enoughValues)) * rarity(c, c, len(c.values))
}

// rarity returns how unlikely so many different values of two columns meet by chance.
func rarity(a, b *column, values int) float64 {
	const sparse = 10 // possible numbers for each value
	if a.kind == words && b.kind == words {
		return 1
	}
	return max(0, 1-sparse*float64(values)/(max(a.most, b.most)-min(a.least, b.least)+1))
}

// likeness gives a third for one kind, and the rest for the range of numbers or the
// look and length of words.
func likeness(a, b *column) float64 {
	switch {
	case a.kind != b.kind || a.kind == empty:
		return 0
	case a.kind.isNumeric():
		return (1 + 2*a.overlap(b.span)) / 3
	}
	return (1 + when(a.look == b.look) + a.lengths.overlap(b.lengths)) / 3
}

func areAlike(c *candidate) float64 { return likeness(c.a, c.b) }

// shareValues asks more of numbers than of words, and gives a copy nothing.
func shareValues(c *candidate) float64 {
	share := c.overlap * math.Sqrt(c.a.sure())
	if c.a.kind == words && c.b.kind == words {
		share = math.Sqrt(ratio(c.shared, min(len(c.a.values), len(c.b.values))))
	}
	return min(1, share/enoughShare) * (1 - c.loops)
}

func shareRareValues(c *candidate) float64 {
	return math.Sqrt(shareValues(c)) * rarity(c.a, c.b, len(c.a.values)+len(c.b.values)-c.shared)
}

func avoidLoops(c *candidate) float64 { return when(c.loops == 0) * c.chanceLoops / enoughLoops }

func haveLoops(c *candidate) float64 { return math.Sqrt(c.loops / loopShare) }

func repeatRows(c *candidate) float64 { return 1 - c.distinct }

// orderRows is about rows that are sorted by the first column, and then by the second.
func orderRows(c *candidate) float64 {
	return when(c.a.sorted && c.b.kind == wholeNumbers && c.falls == 0 && c.distinct >= nearlyKey) * ratio(c.rises, enoughRows)
}

// formTree is about a column that names the parent of each row. With a header, the
// title must say so, and the root must lack a parent. Without one, it counts less.
func formTree(c *candidate) float64 {
	const untitled = 0.4
	if !c.refersToRows() {
		return 0
	}
	if c.a.title != "" {
		return when(namesRows(c.b.title) && (c.b.filled < len(c.b.cells) || c.a.next == c.b))
	}
	return when(c.a.counts && c.a.next == c.b && c.ascends != c.descends) * untitled
}

// encloseRelation is about triples, which have a word for the kind of edge between the ends.
func encloseRelation(c *candidate) float64 {
	middle := c.a.next
	isRelation := middle.next == c.b && middle.kind == words && 2*len(middle.values) <= max(len(c.a.values), len(c.b.values))
	return when(isRelation && c.shared > 0 && likeness(c.a, c.b) >= closeLikeness) * c.a.sure() * (1 - c.loops)
}

// describeOthers is about the names or countries of two ends that stand before them.
func describeOthers(c *candidate) float64 {
	x, y := c.a.follows, c.b.follows
	return when(x != nil && y != nil && x != y && y != c.a && c.titled < plainly && (y.index < c.a.index || len(c.b.values) < len(y.values) || c.titled > 0)) * c.a.sure()
}

// haveTitlesThatPair counts for more where there are too few rows to judge by.
func haveTitlesThatPair(c *candidate) float64 { return c.titled + when(c.titled > 0)*(1-c.a.sure())/2 }

// areFirstNamedEnds makes up for the place of titles such as origin and dest, unless
// they hold times or scores, or two columns before them are related.
func areFirstNamedEnds(c *candidate) float64 {
	holdsNodes := func(c *column) bool {
		return holdsTimes(c)+holdsMeasurements(c) == 0 && (c.kind == words || len(c.values) >= enoughRows)
	}
	return when(c.titled == byWords && !c.isLate && holdsNodes(c.a) && holdsNodes(c.b) && describeOthers(c) == 0)
}

func standSideBySide(c *candidate) float64 { return when(c.a.next == c.b) }

func standFirst(c *candidate) float64 {
	degree := 1.0
	for _, before := range c.skipped {
		degree = min(degree, before.score/ruledOut)
	}
	return degree
}

// followCustom is about numbers in the first two columns, without a header. Weights
// after them may look just like nodes. It counts half if the two ranges lie apart.
func followCustom(c *candidate) float64 {
	liesApart := c.a.kind == wholeNumbers && c.a.overlap(c.b.span) == 0
	isKeyword := c.a.kind == words && len(c.a.values) == 1
	return when(len(c.skipped) == 0 && c.a.title == "" && c.b.kind == wholeNumbers && !isKeyword) * (1 - when(liesApart)/2)
}

// standBehind grows with each column before the pair, and most with one that could hold nodes.
func standBehind(c *candidate) (degree float64) {
	const least, most = 0.05, 0.25
	for _, before := range c.skipped {
		degree += max(least, most*min(1, 1-before.score/ruledOut))
	}
	return degree
}
