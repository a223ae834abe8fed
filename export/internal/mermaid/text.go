package mermaid

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isWord reports whether a name can be part of an id as it is.
func isWord(name string) bool {
	return name != "" && !strings.HasSuffix(name, "direction") &&
		!strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf || r != '_' && !isPlain(r) })
}

func isPlain(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// appendText appends a label in quotes. Mermaid reads a label as HTML and Markdown, and
// looks in it for formulas, icons and its own statements. So whatever could be more than
// text is written as its number, in Mermaid's form #35;.
func appendText(dst []byte, text string) []byte {
	dst = append(dst, '"')
	if text == "" {
		dst = append(dst, ' ')
	}
	var before rune
	for i, r := range text {
		after, _ := utf8.DecodeRuneInString(text[min(i+utf8.RuneLen(r), len(text)):])
		switch {
		case r == '\n':
			dst = append(dst, "<br>"...)
		case isPlain(r), strings.ContainsRune(",?/", r),
			strings.ContainsRune("-.", r) && isPlain(before) && isPlain(after),
			r == ' ' && i > 0 && before != ' ' && i+1 < len(text) && !strings.HasSuffix(text[:i], "direction"):
			dst = utf8.AppendRune(dst, r)
		default:
			dst = append(strconv.AppendInt(append(dst, '#'), int64(r), 10), ';')
		}
		before = r
	}
	return append(dst, '"')
}
