package layout

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

func shapeAsTold(d *decision) bool {
	d.Shape = d.hints.Shape
	switch {
	case d.Shape == Matrix:
		d.takeAnyGrid()
	case d.Shape == Lists && slices.ContainsFunc(d.rows, func(r Row) bool { return syntax.IsDictionary(r.Cell(1)) && !r.isQuoted(1) }):
		d.refusal = &Refusal{"this is a multiline adjacency list of NetworkX, which is not read; save it with write_adjlist", true}
	case d.Shape == Lists:
		d.Within = d.separatorInCells()
	}
	return d.Shape != 0
}

func shapeOfNamedEnds(d *decision) bool {
	isTitled := d.hints.Header != No && FindPlainHeader(d.rows, d.sample.byBlanks()) == 0 && !namesItsRows(d.rows)
	return len(d.rows) == 0 || d.hints.Columns != [2]string{} || isTitled
}

// namesItsRows reports whether the first row has an empty corner, and then the first
// cells of the rows below. Source and Target are then two nodes of a matrix.
func namesItsRows(rows Rows) bool {
	for i, r := range rows[1:] {
		if r.Cell(0) != rows[0].Cell(i+1) {
			return false
		}
	}
	return len(rows) > 1 && !rows[0].has(0)
}

// shapeOfPairs spares most lists the rules below. A matrix of one node has two
// columns too, and shows by its empty corner.
func shapeOfPairs(d *decision) bool {
	return d.rows.widest() <= 2 && d.rows[0].has(0)
}

// shapeOfTwoRows applies to what numpy and PyTorch write for an array of 2 by m.
// Each row may start with its title.
func shapeOfTwoRows(d *decision) bool {
	rows := d.rows
	isCut := rows[len(rows)-1].Cut
	if len(rows) > 2 || !isCut && (len(rows) < 2 || !d.sample.Whole || rows.Width() < longRow) {
		return false
	}
	_, isTitled := plainEnds(Row{Cells: []string{rows[0].Cell(0), rows[len(rows)-1].Cell(0)}})
	skip := int(when(isTitled))
	turned := rows.turned(skip)
	a, b := measure(turned, 0), measure(turned, 1)
	p := measurePair(&a, &b)
	switch {
	case a.kind != b.kind || a.kind == fractions || a.kind == times || a.filled < len(turned):
		return false
	case isCut && a.kind != wholeNumbers && a.isKey():
		return false
	case !isCut && !isTitled && (p.loops > mostLoopsInRows || p.overlap < leastOverlap && len(turned) < veryLongRow || a.kind == words && a.isKey() && p.shared == 0):
		return false
	}
	d.Shape, d.Ends = TwoRows, [2]int{skip, skip}
	if !isTitled {
		d.note("the two rows were read as the sources and the targets; --columns 1,2 reads each row as an edge, and --from adjlist as a list")
	}
	return true
}

func shapeOfListsInCells(d *decision) bool {
	d.Within = d.separatorInCells()
	if d.Within == "" {
		return false
	}
	d.Shape = Lists
	if d.sample.Separator != ":" {
		d.note("the second column was read as lists of neighbours; --columns 1,2 reads each of its cells as one name")
	}
	return true
}

// separatorInCells returns what separates the neighbours in rows such as "1: 2 3"
// or "1 2,3,4". Without the colon, the first column must not have it, and some
// cell must have it between two names of the first column.
func (d *decision) separatorInCells() string {
	if d.sample.Separator == ":" {
		if slices.ContainsFunc(d.rows, func(r Row) bool { return strings.Contains(r.Cell(1), ",") || strings.Contains(r.Cell(0), " ") }) {
			return ","
		}
		return " "
	}
	for _, separator := range []string{",", ";", "|", " "} {
		isInNames := slices.ContainsFunc(d.rows, func(r Row) bool { return strings.Contains(r.Cell(0), separator) })
		isInLists := slices.ContainsFunc(d.rows, func(r Row) bool { return strings.Contains(r.Cell(1), separator) && !d.isNode(r.Cell(1)) })
		if isInNames || !isInLists || d.rows.widest() > 2 || d.sample.byBlanks() && slices.ContainsFunc(d.rows, func(r Row) bool { return r.isQuoted(1) }) {
			continue
		}
		if separator == "," && vocab.PointsRight(strings.TrimSpace(d.sample.Separator)) {
			return separator
		}
		heads := measure(d.rows, 0).values
		for _, r := range d.rows {
			known := 0
			for name := range syntax.Neighbours([]byte(r.Cell(1)), separator) {
				if heads[string(name)] > 0 {
					known++
				}
			}
			if known > 1 && len(heads) == len(d.rows) {
				return separator
			}
		}
	}
	return ""
}

// lists holds the measures of rows as adjacency lists.
type lists struct {
	lengths map[int]bool
	longest int
	// later counts the cells after the second, and known those that are also
	// among the first two of some row.
	later, known int
	// alike says that the rows have no gaps, and cells of one kind that names have.
	alike bool
	// headed says that no two rows start alike.
	headed bool
	// mutual says that each neighbour has a row that names this one in turn.
	mutual bool
}

func measureLists(rows Rows) lists {
	l := lists{lengths: map[int]bool{}}
	for _, r := range rows {
		l.lengths[r.length()], l.longest = true, max(l.longest, r.length())
	}
	ends, heads := map[string]bool{}, map[string]Row{}
	for _, r := range rows {
		ends[r.Cell(0)], ends[r.Cell(1)], heads[r.Cell(0)] = true, true, r
	}
	l.alike, l.headed, l.mutual = l.longest > 2 && rows.All(isRowOfNames), len(heads) == len(rows), true
	if !l.alike {
		return l
	}
	for _, r := range rows {
		for i := 1; i < r.length(); i++ {
			l.mutual = l.mutual && r.Cells[i] != r.Cells[0] && slices.Contains(heads[r.Cells[i]].Cells, r.Cells[0])
			if i > 1 {
				l.later++
			}
			if i > 1 && ends[r.Cells[i]] {
				l.known++
			}
		}
	}
	return l
}

func (l lists) isVeryRagged() bool { return len(l.lengths) > 2 && l.longest > longRow }

// isRowOfNames reports whether a row has no gaps, and only whole numbers or only words.
func isRowOfNames(r Row) bool {
	first := kindOf(r.Cell(0))
	isOther := func(cell string) bool {
		return cell == "" || kindOf(cell) != first || syntax.IsDictionary(cell) || vocab.IsArrow(cell)
	}
	return (first == wholeNumbers || first == words) && !slices.ContainsFunc(r.Cells[:r.length()], isOther)
}

// shapeOfLists applies to rows of different lengths whose later cells are nodes too.
// Among numbers a third cell may be a weight, so more evidence is needed there.
func shapeOfLists(d *decision) bool {
	rows := d.rows
	if len(rows) > 2 && mayBeTitles(rows[0], rows[1:]) {
		rows = rows[1:]
	}
	l := measureLists(rows)
	if !l.alike {
		return false
	}
	isRagged, areNodes := len(l.lengths) > 1, 2*l.known >= l.later
	isNumbered := syntax.IsWhole(rows[0].Cell(0))
	switch {
	case l.headed && l.mutual && (isRagged || l.longest >= longRow || !isNumbered):
	case isNumbered && (l.headed && len(l.lengths) > 2 && (areNodes || l.longest >= longRow) || l.isVeryRagged() && areNodes):
	case !isNumbered && (isRagged && areNodes || l.headed && l.isVeryRagged() && !d.sample.byBlanks()):
	default:
		return false
	}
	d.Shape = Lists
	d.note("the rows were read as adjacency lists, each a node and its neighbours; --from adjlist confirms that, and --columns 1,2 reads each as one edge")
	return true
}
