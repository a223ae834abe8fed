package split

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// candidate is a table as one separator would cut it.
type candidate struct {
	separator string
	rows      layout.Rows // all that hold data
	cut       layout.Rows // those in which the separator stands between two names
	padded    bool        // a blank follows the separator wherever it stands
}

// GuessSeparator weighs each usual separator against blanks and against the others.
// It returns nothing for blanks. isTable says that the file's name or the user
// promises a separator. An error says which two fit equally well.
func (h Head) GuessSeparator(isTable bool) (string, error) {
	words := h.rows("")
	if len(words) > 0 && h.isColonList() {
		return ":", nil
	}
	if len(words) > 0 && words.All(func(w layout.Row) bool { return len(w.Cells) == 1 && doubleColons().MatchString(w.Cells[0]) }) {
		return "::", nil
	}
	if arrow := arrowBeforeLists(words); arrow != "" {
		return arrow, nil
	}
	var fitting []candidate
	for _, separator := range []string{"\t", ";", ",", "|"} {
		if !bytes.Contains(h.Text, []byte(separator)) || len(words) > 0 && words.All(func(w layout.Row) bool { return onlyInQuotes(w, separator) }) && separator != "\t" {
			continue
		}
		c, fits := h.try(separator, isTable)
		if layout.FindPlainHeader(c.rows, false) >= 0 {
			return separator, nil
		}
		if fits {
			fitting = append(fitting, c)
		}
	}
	if len(fitting) == 0 {
		return arrowBetweenPhrases(words), nil
	}
	best := fitting[0]
	if best.separator == "\t" && !slices.ContainsFunc(fitting, best.yieldsTo) {
		return best.separator, nil
	}
	for _, c := range fitting[1:] {
		order := slices.Compare(c.merits(), best.merits())
		if order == 0 {
			return "", fmt.Errorf("the columns may be separated by %q or by %q; --delimiter says which", best.separator, c.separator)
		}
		if order > 0 {
			best = c
		}
	}
	return best.againstBlanks(words, isTable)
}

// rows returns the rows that a separator gives. Those that start with # count only
// if there are no others.
func (h Head) rows(separator string) layout.Rows {
	return dataOrTags(h.cut(Dialect{Separator: separator}, nil).Rows)
}

func dataOrTags(rows layout.Rows) layout.Rows {
	if data := rows.Data(); len(data) > 0 {
		return data
	}
	return slices.DeleteFunc(rows, func(r layout.Row) bool { return !layout.IsTag(r.Cell(0)) })
}

// againstBlanks returns c's separator, or nothing if blanks are the better one.
func (c *candidate) againstBlanks(words layout.Rows, isTable bool) (string, error) {
	keptInside := words.All(func(w layout.Row) bool { return keepsInside(w, c.separator) })
	switch {
	case !isTable && words.Width() != 1 && keptInside && words.All(func(w layout.Row) bool { return strings.Contains(w.Cell(0), ", ") }):
		return "", nil // NetworkX's tuples
	case isTable || words.Width() < 2:
	case len(c.cut) < len(c.rows) || keptInside:
		return "", nil
	case !c.padded && !c.cut.All(func(r layout.Row) bool { return slices.Contains(r.Quoted, true) || syntax.IsDictionary(r.Cell(2)) }):
		return "", fmt.Errorf("the columns may be separated by blanks or by %q; --delimiter says which", c.separator)
	}
	return c.separator, nil
}

// try cuts the head at a separator, and reports whether that cuts nearly all rows
// below a title.
func (h Head) try(separator string, isTable bool) (c candidate, fits bool) {
	texts := map[int][]byte{}
	sample := h.cut(Dialect{Separator: separator}, texts)
	c = candidate{separator: separator, rows: dataOrTags(sample.Rows), padded: true}
	above, missed := 0, 0
	for i, r := range c.rows {
		text := texts[r.Line]
		hasCorner := isTable && i == 0 && len(c.rows) > 1 && r.Cell(0) == "" && r.Cell(1) != "" // as the first row of a matrix has
		switch {
		case hasCorner, r.Filled() > 1 && !slices.ContainsFunc(r.First(2), holdsSeveralFields) || len(r.Cells) > 2 && len(bytes.Fields(text)) == 1:
			c.cut = append(c.cut, r)
			c.padded = c.padded && bytes.Count(text, []byte(separator)) == bytes.Count(text, []byte(separator+" "))
		case len(bytes.Fields(text)) < 2 || r.Filled() < 2 && len(r.Cells) > 1 && isTable: // a node alone
		case len(c.cut) == 0:
			above++
		default:
			missed++
		}
	}
	if isTable || separator == "\t" {
		return c, len(c.cut) > 0 && len(c.cut) >= missed
	}
	return c, len(c.cut) > 0 && above <= len(c.cut)+1 && len(c.cut) >= 4*missed
}

// yieldsTo reports whether tabs, which are seldom part of a name, are so here: they
// stand in few rows, or inside the other separator's quotes.
func (c *candidate) yieldsTo(other candidate) bool {
	return len(other.cut) > 2*len(c.cut) || c.leavesQuotes() && !other.leavesQuotes() && len(other.cut) >= len(c.cut)
}

// leavesQuotes reports whether the names hold quotes, as they do if the separator is wrong.
func (c *candidate) leavesQuotes() bool {
	return !c.cut.All(func(r layout.Row) bool { return !strings.Contains(strings.Join(r.First(2), ""), `"`) })
}

// merits ranks a separator against another. One that a blank always follows is
// punctuation, as in "Doe, Jane;Roe, Richard".
func (c *candidate) merits() []int {
	count := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	numeric := c.cut[min(1, len(c.cut)-1):].All(func(r layout.Row) bool { return syntax.AllNumbers(r.First(2)) })
	return []int{len(c.cut), count(numeric), count(!c.leavesQuotes()), count(c.cut.Width() > 0), count(!c.padded), c.cut.Width()}
}

// holdsSeveralFields reports whether a cell is rather part of a line cut at blanks.
func holdsSeveralFields(cell string) bool {
	words := strings.Fields(cell)
	return len(words) > 1 && syntax.AllNumbers(words) || strings.Contains(cell, " {'") || strings.Contains(cell, ` {"`)
}

// onlyInQuotes reports whether, in a row of words, a separator stands only in quotes.
// A word in quotes has blanks on both its sides, so it is no cell of that separator.
func onlyInQuotes(words layout.Row, separator string) bool {
	for i, word := range words.Cells {
		if strings.Contains(word, separator) && !words.Quoted[i] {
			return false
		}
	}
	return true
}

// keepsInside reports whether, in a row of words, a separator stands only in
// quotes, tuples, dictionaries and numbers.
func keepsInside(words layout.Row, separator string) bool {
	for i, word := range words.Cells {
		isTuple := strings.HasPrefix(word, "(") && strings.HasSuffix(word, ")")
		isData := i >= 2 && (syntax.IsNumber(word) || strings.HasPrefix(word, "{"))
		if strings.Contains(word, separator) && !words.Quoted[i] && !isTuple && !isData {
			return false
		}
	}
	return true
}

// arrowBetweenPhrases returns the separator of rows such as "Bob Lee - Ann", in
// which one arrow stands between names of several words, or else nothing.
func arrowBetweenPhrases(words layout.Rows) string {
	arrow, phrases := "", false
	for _, r := range words {
		at := slices.IndexFunc(r.Cells, vocab.IsArrow[string])
		if at < 1 || at == len(r.Cells)-1 || slices.ContainsFunc(r.Cells[at+1:], vocab.IsArrow[string]) ||
			slices.Contains(r.Quoted, true) || arrow != "" && r.Cells[at] != arrow || syntax.AllNumbers(r.Cells[:at]) {
			return ""
		}
		arrow, phrases = r.Cells[at], phrases || at > 1
	}
	if !phrases {
		return ""
	}
	return " " + arrow + " "
}

// arrowBeforeLists returns the separator of rows such as "a -> b, c", or else nothing.
func arrowBeforeLists(words layout.Rows) string {
	hasList := func(r layout.Row) bool {
		return len(r.Cells) > 2 && strings.Contains(r.Cells[2], ",") && !r.Quoted[2]
	}
	isNodeAndArrow := func(r layout.Row) bool {
		return len(r.Cells) > 1 && !strings.Contains(r.Cells[0], ",") && r.Cells[1] == words[0].Cell(1) && vocab.PointsRight(r.Cells[1])
	}
	if !slices.ContainsFunc(words, hasList) || !words.All(isNodeAndArrow) {
		return ""
	}
	return " " + words[0].Cells[1]
}

// doubleColons matches a row of MovieLens.
var doubleColons = scan.Pattern(`^\d+(::[\d.]+)+$`)

// colonRow matches a node and a colon, with a blank after it unless all are numbers.
var colonRow = scan.Pattern(`^\s*([^:,;|\t"{(\[]+:(\s[^:]*)?|\d+:[\d,; ]*\s*)$`)

// isColonList reports whether every row is like "1: 2 3".
func (h Head) isColonList() bool {
	rows := 0
	for line := range bytes.Lines(h.Text) {
		if IsComment(line) || len(bytes.TrimSpace(line)) == 0 || !h.Whole && rows > 0 && line[len(line)-1] != '\n' {
			continue
		}
		if !colonRow().Match(line) {
			return false
		}
		rows++
		if rows == layout.SampleRows {
			break
		}
	}
	return rows > 0
}

// TabsAreBlanks reports whether the tabs of a text stand only for blanks. In a text
// that is called a table, some line has blanks between numbers. In any other, no
// name holds a blank.
func (h Head) TabsAreBlanks(isTable bool) bool {
	rows := h.rows("\t")
	if isTable {
		return slices.ContainsFunc(rows, func(r layout.Row) bool { return r.Filled() == 1 && holdsSeveralFields(r.String()) })
	}
	// The empty cells of a header or a matrix keep the columns in line.
	hasGaps := rows.Width() > 2 && slices.ContainsFunc(rows, func(r layout.Row) bool { return r.Filled() < len(r.Cells) })
	isTitled := layout.FindPlainHeader(rows, false) >= 0
	return !hasGaps && !isTitled && rows.All(func(r layout.Row) bool { return r.Filled() < 2 || !strings.Contains(strings.Join(r.First(2), ""), " ") })
}
