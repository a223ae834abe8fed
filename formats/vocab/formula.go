package vocab

import "strings"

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
