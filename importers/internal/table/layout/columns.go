package layout

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// Role is what a column stands for.
type Role int

// The roles.
const (
	Attribute Role = iota
	End            // the name of a node
	Ignored        // row numbers, and syntax
	ID             // the id of an edge
	// Direction holds Directed or Undirected, as Gephi writes them. Any other
	// word in such a column is the value of an attribute.
	Direction
	GraphAttribute // in a node table, an attribute of the graph
)

// Column says what to do with the cells of one column.
type Column struct {
	Role Role
	Name string // of the attribute
	// Untitled says that the header gives the column no name.
	Untitled bool
	Notation
}

// Notation says how to read the bare cells of a column. A quoted cell is text.
type Notation struct {
	// Whole says that the cells are whole numbers, so that 2.0 is 2.
	Whole bool
	// Gaps says that NA, NULL and the like stand for a missing value.
	Gaps bool
	// DecimalComma says that 2,5 is a number.
	DecimalComma bool
	// Unquote says that the writer has quoted every cell, so that quotes mean nothing.
	Unquote bool

	errors bool // #N/A stands for a missing value, whatever Gaps says
}

// IsGap reports whether a bare cell stands for a missing value.
func (n Notation) IsGap(cell []byte) bool {
	return n.Gaps && vocab.IsMissing(cell) || n.errors && vocab.IsSurelyMissing(cell)
}

// ColumnAt returns the description of column i, which may lie beyond those of the sample.
func (l *Layout) ColumnAt(i int) Column {
	if i < len(l.Columns) {
		return l.Columns[i]
	}
	return Column{Name: unnamed(i), Untitled: true}
}

func unnamed(i int) string { return "column" + strconv.Itoa(i+1) }

// describe fills in what follows from the answers of the rules.
func (d *decision) describe() {
	if d.Shape == Matrix {
		return
	}
	if d.Ends != [2]int{0, 1} {
		d.Count = CountLine{}
	}
	d.findLaterHeader()
	rows := d.rows[len(d.Count.Rows):].withoutTotal()
	switch {
	case d.Shape == TwoRows:
		rows = rows.turned(d.Ends[0])
	case d.Shape == Edges && d.ByBlanks && d.Ends == [2]int{0, 1}:
		rows = rows.withoutArrows()
	}
	d.describeNames(rows)
	d.describeModes(rows)
	d.describeTags()
	if d.Shape == Edges || d.hints.Interactions {
		d.describeColumns(rows)
	}
}

// turned returns the columns of two rows, from the given one on, as rows.
func (rows Rows) turned(from int) (turned Rows) {
	first, last := rows[0], rows[len(rows)-1]
	for i := from; i < min(len(first.Cells), len(last.Cells)); i++ {
		turned = append(turned, Row{Cells: []string{first.Cells[i], last.Cells[i]}, Quoted: []bool{first.isQuoted(i), last.isQuoted(i)}})
	}
	return turned
}

// describeTags says which lines with # are data, and counts the one above the data
// if it has their shape.
func (d *decision) describeTags() {
	rows := d.rows.Data()
	if len(rows) == 0 {
		rows = d.rows
	}
	d.tags = newTagRule(rows, d.Header != nil && !d.sample.byBlanks())
	if d.Header != nil && d.tags.width == 0 && len(rows) == 0 {
		d.tags.width = len(d.Header.Cells)
	}
	if r := d.remark; r != nil && IsTag(r.Cell(0)) && d.tags.judge([]byte(r.Cell(0)), len(r.Cells)) != Comment {
		d.Skipped++
		d.note("line %d, %.40q, looks like an edge but was skipped as a comment; put a name in quotes if it starts with #", r.Line, *r)
	}
}

// quotesAll reports whether the writer has put every cell in quotes, numbers too.
func (d *decision) quotesAll(rows Rows) bool {
	hasNumber := func(r Row) bool { return slices.ContainsFunc(r.Cells, syntax.IsNumber) }
	return d.titles != nil && d.titles.allQuoted() && rows.All(Row.allQuoted) && slices.ContainsFunc(rows, hasNumber) && !d.sample.byBlanks()
}

// quotesText reports whether the writer has put all text in quotes, as R does. A
// bare NA is then no text.
func quotesText(titles *Row, rows Rows) bool {
	if titles != nil {
		return titles.allQuoted()
	}
	// Other writers quote only what could be misread.
	quotesPlainWord := func(r Row) bool {
		word := r.Cell(0)
		return r.isQuoted(0) && word != "" && !vocab.IsMissing(word) && !vocab.IsTotal(word) && !slices.Contains(sourceTitles, strings.ToLower(word)) &&
			scan.StartsWord(word[0]) && !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	}
	return slices.ContainsFunc(rows, quotesPlainWord) && rows.All(func(r Row) bool {
		for i, cell := range r.Cells {
			if cell != "" && !r.isQuoted(i) && !syntax.IsNumber(cell) && !vocab.IsMissing(cell) && !scan.IsOneOf(cell, "true", "false") {
				return false
			}
		}
		return true
	})
}

func (d *decision) describeNames(rows Rows) {
	if d.hints.Literal {
		return
	}
	ends := d.Ends
	if d.Shape == TwoRows {
		ends = [2]int{0, 1}
	}
	hasZeroAfterComma := func(r Row, i int) bool { return strings.HasSuffix(r.Cell(i), ",0") }
	comma := d.sample.Separator == ";" && slices.ContainsFunc(rows, func(r Row) bool { return hasZeroAfterComma(r, ends[0]) != hasZeroAfterComma(r, ends[1]) })
	columns := [2]column{measure(rows, ends[0]), measure(rows, ends[1])}
	for end, c := range columns {
		if comma && !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" && !syntax.IsWhole(strings.TrimSuffix(cell, ",0")) }) {
			columns[end].kind = wholeNumbers
		}
	}
	hasNumber := func(i int) bool {
		return slices.ContainsFunc(rows, func(r Row) bool { return syntax.IsNumber(r.Cell(i)) })
	}
	unquote, gaps := d.quotesAll(rows), quotesText(d.titles, rows)
	for end, c := range columns {
		// In a two-mode list one end may be numbered while the other is not.
		other := columns[1-end]
		isBare := unquote || slices.ContainsFunc(rows, func(r Row) bool { return syntax.IsNumber(r.Cell(c.index)) && !r.isQuoted(c.index) })
		whole := c.kind == wholeNumbers && isBare && (other.kind == wholeNumbers || !hasNumber(other.index))
		d.Names[end] = Notation{Whole: whole, Gaps: whole || gaps || c.kind == empty && other.kind == wholeNumbers, Unquote: unquote && whole, DecimalComma: comma && whole, errors: true}
		d.noteKeptGap(rows, &c, d.Names[end])
	}
}

// noteKeptGap tells of an NA that was kept as a name. Among short codes it is one.
func (d *decision) noteKeptGap(rows Rows, c *column, n Notation) {
	at := slices.IndexFunc(rows, func(r Row) bool { return scan.IsOneOf(r.Cell(c.index), "NA", "NaN", "NULL") && !r.isQuoted(c.index) })
	if at < 0 || n.Gaps || d.isNode(rows[at].Cell(c.index)) {
		return
	}
	name := rows[at].Cell(c.index)
	if slices.Contains([]string{"NA", "NaN", "nan", "NULL"}, name) && !rows.All(func(r Row) bool { return len(r.Cell(c.index)) <= len(name) }) {
		d.note("%s, as in line %d, was read as the name of a node; if it is a missing end, leave the cell empty; --literal-names confirms the name", name, rows[at].Line)
	}
}

// notationOf returns the notation of the values in column i.
func notationOf(rows Rows, i int, separator string, quotesText bool) Notation {
	rows = rows.reaching(i)
	c := measure(rows, i)
	isBare := slices.ContainsFunc(rows, func(r Row) bool { return r.has(i) && !r.isQuoted(i) && !vocab.IsMissing(r.Cell(i)) })
	isBool := c.filled > 0 && !slices.ContainsFunc(c.cells, func(cell string) bool { return !scan.IsOneOf(cell, "", "true", "false") })
	n := Notation{Gaps: quotesText || isBare && (c.kind.isNumeric() || isBool)}
	if c.kind.isNumeric() && separator != "," {
		// Where a semicolon does not hint at the decimal comma, 1,234 may be a thousand.
		hasComma := func(r Row) bool {
			whole, fraction, ok := strings.Cut(r.Cell(i), ",")
			return ok && (separator == ";" || len(fraction) != len("234") || whole == "0")
		}
		hasNoPoint := func(r Row) bool { return !strings.Contains(r.Cell(i), ".") }
		n.DecimalComma = slices.ContainsFunc(rows, hasComma) || separator == ";" && rows.All(hasNoPoint)
	}
	return n
}

func (d *decision) describeColumns(rows Rows) {
	width := max(rows.widest(), d.Ends[0]+1, d.Ends[1]+1)
	if d.titles != nil {
		width = max(width, len(d.titles.Cells))
	}
	if d.hints.Interactions {
		d.Columns = []Column{{Role: End}, {Name: "interaction"}}
		return
	}
	// A weight may first come up beyond the sample.
	d.Columns = make([]Column, max(width, len(d.Ends)+1))
	unquote, gaps, taken := d.quotesAll(rows), quotesText(d.titles, rows), map[string]bool{}
	for i := range d.Columns {
		c := &d.Columns[i]
		c.Notation = notationOf(rows, i, d.sample.Separator, gaps)
		c.Unquote = unquote && !d.holdsRowNames(i)
		c.Role, c.Name = d.roleOf(rows, i)
		c.Untitled = d.title(i) == ""
		if c.Role == End || c.Role == Ignored {
			continue
		}
		for key := c.Name; taken[c.Name] && c.Role == Attribute; {
			c.Name = key + "_" + unnamed(i)
			key = c.Name
		}
		taken[c.Name] = taken[c.Name] || c.Role == Attribute
	}
	d.matchWeight()
}

// roleOf returns the role of column i, and the name of its attribute.
func (d *decision) roleOf(rows Rows, i int) (Role, string) {
	title := d.title(i)
	literal, isLiteral := strings.CutPrefix(title, vocab.EdgePrefix)
	isFirst := func(word string) bool {
		return scan.IsOneOf(title, word) && slices.IndexFunc(d.titles.Cells, func(t string) bool { return scan.IsOneOf(t, word) }) == i
	}
	switch {
	case slices.Contains(d.Ends[:], i):
		return End, ""
	case d.holdsRowNames(i) && measure(rows, i).kind == words:
		return ID, ""
	case d.holdsRowNames(i), len(rows) > 0 && d.holdsSyntax(i):
		return Ignored, ""
	case isLiteral:
		return Attribute, literal
	case isFirst("id"):
		return ID, title
	case isFirst("type"):
		return Direction, title
	case title != "" && !syntax.IsNumber(title):
		return Attribute, title
	}
	after := i - max(d.Ends[0], d.Ends[1]) - 1
	switch kind := measure(rows.reaching(i), i).kind; {
	case after >= 0 && after < len(d.hints.Unnamed):
		return Attribute, d.hints.Unnamed[after]
	case after == 0 && (kind.isNumeric() || kind == empty || d.hints.Weight == "weight" || holdsNonFinite(rows, i)):
		return Attribute, "weight"
	}
	return Attribute, unnamed(i)
}

// holdsNonFinite reports whether column i has only numbers and infinities.
func holdsNonFinite(rows Rows, i int) bool {
	return rows.All(func(r Row) bool {
		return syntax.EntryOf([]byte(r.Cell(i))) != syntax.NoEntry && !scan.IsOneOf(r.Cell(i), "x", "true", "false")
	})
}

// matchWeight gives the column of the weights the name by which the user asks for
// it, which may differ in case.
func (d *decision) matchWeight() {
	isNamed := func(equal func(a, b string) bool) int {
		return slices.IndexFunc(d.Columns, func(c Column) bool { return c.Role != End && c.Name != "" && equal(c.Name, d.hints.Weight) })
	}
	at := isNamed(func(a, b string) bool { return a == b })
	if at < 0 {
		at = isNamed(strings.EqualFold)
	}
	if at >= 0 {
		c := &d.Columns[at]
		c.Role, c.Name, c.Gaps, c.Unquote = Attribute, d.hints.Weight, true, true
	}
}

// secondMode returns the prefix for the names of a second mode. The short one could
// be the start of a word of the first mode.
func secondMode(besideWords bool) string {
	if besideWords {
		return "b:"
	}
	return "b"
}

// describeModes sets the targets apart if they are known to be another kind of node,
// and gives a note if the titles say so of numbers that may meet.
func (d *decision) describeModes(rows Rows) {
	ends := d.Ends
	if d.Shape == TwoRows {
		ends = [2]int{0, 1}
	}
	if d.hints.TwoModes {
		d.SecondMode = secondMode(measure(rows, ends[0]).kind == words)
		return
	}
	if d.Shape != Edges || d.titles == nil || d.Doubtful != nil || d.hints.IsNode != nil || !namesTwoKinds(d.title(ends[0]), d.title(ends[1])) {
		return
	}
	a, b := measure(rows, ends[0]), measure(rows, ends[1])
	if a.kind == wholeNumbers && b.kind == wholeNumbers && (a.least <= b.most && b.least <= a.most || !d.sample.Whole && a.sorted && a.most < b.least) {
		d.note("equal numbers in %s and %s were taken for one node; --two-mode keeps them apart", d.columnName(ends[0]), d.columnName(ends[1]))
	}
}
