package scan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Text is either form of a piece of text.
type Text interface{ string | []byte }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsLetter reports whether c is a letter of ASCII.
func IsLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// StartsWord reports whether c is a letter, an underscore or beyond ASCII.
func StartsWord(c byte) bool { return IsLetter(c) || c == '_' || c >= 0x80 }

// IsOneOf reports whether s is one of the words, in any case.
func IsOneOf[T Text](s T, words ...string) bool { return vocab.IsOneOf(s, words...) }

// UnicodeEscape reads the \uXXXX, or the pair of them, with which text starts.
// Its size is 0 if there is none.
func UnicodeEscape(text []byte) (r rune, size int) {
	unit := func(text []byte) (rune, bool) {
		if len(text) < 6 || text[0] != '\\' || text[1] != 'u' {
			return 0, false
		}
		code, err := strconv.ParseUint(string(text[2:6]), 16, 16)
		return rune(code), err == nil
	}
	r, ok := unit(text)
	if !ok {
		return 0, 0
	}
	if low, ok := unit(text[6:]); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
		return utf16.DecodeRune(r, low), 12
	}
	return r, 6
}

// Number returns the value of up to 18 decimal digits.
func Number(text []byte) (int64, bool) {
	var n int64
	for _, c := range text {
		if c -= '0'; c > 9 {
			return 0, false
		}
		n = 10*n + int64(c)
	}
	return n, len(text) > 0 && len(text) <= 18
}

// FromWord returns line from the start of word, which is a slice of it.
func FromWord(line, word []byte) []byte { return line[cap(line)-cap(word):] }

// QuotedList returns names in quotes, with commas between them.
func QuotedList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = fmt.Sprintf("%.40q", name)
	}
	return strings.Join(quoted, ", ")
}
