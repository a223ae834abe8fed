// Package vocab holds the words on which the readers of package importers and the
// writers of package export must agree: the marks that mpgraph puts into its own
// files, and the cells of a table that stand for something other than a name.
package vocab

import "strings"

// The marks in mpgraph's own files.
const (
	// Marker names mpgraph as the writer of a file, or the attribute that says
	// which other attributes are there only for drawing.
	Marker = "mpgraph"
	// EscapePrefix goes before the name of an attribute that means something else
	// in the format. A reader takes it off again.
	EscapePrefix = "mpgraph_"
	// NameKey and IDKey hold the name of a node and the id of an edge, where the
	// usual place for those has made-up ones.
	NameKey = "mpgraph.name"
	IDKey   = "mpgraph.id"
	// WeightKey holds the weights under their own name, which GEXF's weight restates.
	WeightKey = "mpgraph.weight"

	// These go before the title of a column to say whose attribute it holds.
	EdgePrefix  = "edge:"
	NodePrefix  = "node:"
	GraphPrefix = "graph:"
	// EscapedTitle is the title of an empty last column, which says that the
	// backslashes of the table are doubled.
	EscapedTitle = EscapePrefix + "escaped"
)

// PieceOf is the graph attribute that names the construction which a graph is a part of.
const PieceOf = "piece_of"

// IsOneOf reports whether text is one of the words, in any case.
func IsOneOf[T string | []byte](text T, words ...string) bool {
	for _, word := range words {
		if len(word) == len(text) && (len(text) == 0 || word[0]|0x20 == text[0]|0x20) && strings.EqualFold(word, string(text)) {
			return true
		}
	}
	return false
}

// IsMissing reports whether a cell is one of the words that programs write for a
// missing value. Some of them can be names too, as NA is Namibia's.
func IsMissing[T string | []byte](cell T) bool {
	if len(cell) < 2 || cell[0]|0x20 != 'n' && cell[0] != '\\' {
		return IsSurelyMissing(cell)
	}
	return IsOneOf(cell, "NA", "N/A", "NaN", "NULL", "None", `\N`)
}

// IsSurelyMissing reports whether a cell stands for a missing value and can be
// nothing else: one of a spreadsheet's errors, or the <NA> of pandas.
func IsSurelyMissing[T string | []byte](cell T) bool {
	return len(cell) > 0 && (cell[0] == '#' || cell[0] == '<') &&
		IsOneOf(cell, "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "<NA>")
}

// IsTotal reports whether a cell is how a row of totals starts.
func IsTotal[T string | []byte](cell T) bool {
	return IsOneOf(cell, "total", "total:", "totals", "sum", "grand total", "summe", "gesamt", "totaal", "totale", "somme", "suma")
}

// PointsRight reports whether a word is an arrow from one name to the next.
func PointsRight[T string | []byte](word T) bool { return IsOneOf(word, "->", "-->", "=>", "→") }

// IsArrow reports whether a word only says that the names beside it are joined.
func IsArrow[T string | []byte](word T) bool {
	return len(word) <= 4 && (PointsRight(word) || IsOneOf(word, "-", "--", "---", "<->", "<-->", "<=>", "–", "—", "↔"))
}

// NeedsApostrophe reports whether a spreadsheet would run a cell of text as a formula,
// which an apostrophe in front prevents. Such a text that has apostrophes already gets
// one more, so that a reader can always take one off.
func NeedsApostrophe[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] != '\'' {
			return strings.IndexByte("=+-@\t\r", text[i]) >= 0
		}
	}
	return false
}
