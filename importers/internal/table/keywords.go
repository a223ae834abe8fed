package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

var (
	// keywordLine matches END, NODE_SECTION, *Edges, [edges], edges: and "SIZE = 5".
	keywordLine = scan.Pattern(`^(\p{Lu}[\p{Lu}_]{2,}|\*\pL.*|\[\pL.*\]|\pL[\pL_ ]*[:=].*)$`)
	// markupLine matches a line that opens or closes a block, whatever the names are.
	markupLine = scan.Pattern(`^(\S+ ){0,3}\{$|^\}[;,]?$|^</\w+>$|^(\*` + sections + `\b.*|@` + sections + `|\[` + sections + `\]|` + sections + `:)$`)
)

const sections = `(?i:nodes|vertices|edges|arcs|links)`

// refuseOtherSyntax returns an error if the rows have the keywords or punctuation of some format,
// which would become nodes.
func (r *reader) refuseOtherSyntax(rows layout.Rows) error {
	const advice = "of a format that mpgraph does not read; if it is an edge list, --columns 1,2 says where the ends are"
	rows = slices.DeleteFunc(slices.Clone(rows), func(row layout.Row) bool { return row.Line < r.First })
	if r.ByBlanks && slices.ContainsFunc(rows, hasLateDictionary) {
		return errors.New("more than two words stand before NetworkX's {...}, so some names hold blanks; write the list with another delimiter, or pick words with --columns")
	}
	if (len(rows) > 1 || len(rows) == 1 && len(rows[0].Cells) > 2) && rows.All(isPunctuated) {
		return errors.New("each line has brackets, a colon or a semicolon that would become part of a name; remove them, or keep them with --columns 1,2")
	}
	if at := r.findKeywordLine(rows); at >= 0 {
		return fmt.Errorf("line %d, %.40q, looks like a keyword or markup %s", rows[at].Line, rows[at], advice)
	}
	if r.Header == nil && hasKindsOfLine(rows) {
		return fmt.Errorf("the lines are of several kinds, told apart by their first word, like those %s", advice)
	}
	return nil
}

// isPunctuated reports whether a row is like "(1, 2)", "a: b" or "1 2;".
func isPunctuated(r layout.Row) bool {
	first := r.Cell(0)
	opens := strings.IndexAny(first, "([{") == 0 && !strings.ContainsAny(first, ")]}")
	return !slices.Contains(r.Quoted, true) && (opens || strings.HasSuffix(first, ":") || strings.HasSuffix(r.Cell(1), ";"))
}

func hasLateDictionary(r layout.Row) bool {
	return len(r.Cells) > 3 && !syntax.IsNumber(r.Cells[2]) && !vocab.IsArrow(r.Cells[1]) && syntax.IsDictionary(r.Cells[len(r.Cells)-1])
}

// findKeywordLine returns the first row that is markup, or a keyword among numbered nodes, or -1.
func (r *reader) findKeywordLine(rows layout.Rows) int {
	isNumbered := r.Ends[0] == 0 && mostHaveNumber(rows, 0)
	return slices.IndexFunc(rows, func(row layout.Row) bool {
		first := row.Cell(0)
		if syntax.IsNumber(first) || slices.Contains(row.Quoted, true) || r.isNode(first) || vocab.IsMissing(first) || vocab.IsTotal(first) {
			return false
		}
		line := row.String()
		isKeyword := isNumbered && keywordLine().MatchString(line) || (row.Filled() == 1 || r.ByBlanks) && strings.ContainsAny(line, "{}<*@[:") && markupLine().MatchString(line)
		return isKeyword && !slices.ContainsFunc(rows, func(other layout.Row) bool { return other.Filled() > 1 && slices.Contains(other.Cells, line) })
	})
}

func mostHaveNumber(rows layout.Rows, column int) bool {
	numbers := 0
	for _, row := range rows {
		if syntax.IsNumber(row.Cell(column)) {
			numbers++
		}
	}
	return 2*numbers > len(rows)
}

// hasKindsOfLine reports whether a few short words start the rows and name no nodes.
// They are the usual letters for nodes and edges, or each has a length of row of its own.
func hasKindsOfLine(rows layout.Rows) bool {
	const mostKinds, longestKind = 5, 4
	widths, isRegular := map[string]int{}, true
	for _, row := range rows {
		kind := strings.ToLower(row.Cell(0))
		if len(kind) > longestKind || syntax.IsNumber(kind) {
			return false
		}
		isRegular = isRegular && (widths[kind] == 0 || widths[kind] == len(row.Cells))
		widths[kind] = len(row.Cells)
	}
	if len(widths) > mostKinds || slices.ContainsFunc(rows, func(row layout.Row) bool { return widths[strings.ToLower(row.Cell(1))] > 0 }) {
		return false
	}
	hasLetters := widths["v"]+widths["n"] > 0 && max(widths["e"], widths["a"], widths["f"]) > 2 && mostHaveNumber(rows, 1)
	hasLengths := isRegular && 2*len(widths) < len(rows) && rows.Width() == 0 && rows.All(func(row layout.Row) bool { return len(row.Cells) > 1 })
	return hasLetters || hasLengths
}
