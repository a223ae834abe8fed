package nodelink

import (
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

var (
	plainString = scan.Except("\"\\").OrEmpty()
	wordBytes   = scan.Where(func(c byte) bool { return scan.IsLetter(c) || scan.NumberBytes.Has(c) })
	plainNumber = wordBytes.If(isNumber)
	plainTruth  = wordBytes.If(func(word []byte) bool { return string(word) == "true" || string(word) == "false" })
)

// isNumber reports whether a word has the [numberClass]. Most are short and without a sign, which is quick to see.
func isNumber(word []byte) bool {
	whole := scan.Digits.Span(word)
	if len(word) <= 15 && (whole == 1 || whole > 1 && word[0] != '0') {
		if rest := word[whole:]; len(rest) == 0 || rest[0] == '.' && scan.Digits.Span(rest[1:]) == len(rest)-1 {
			return true
		}
	}
	return classOf[scan.Inferred(word).Value.Kind()] == numberClass
}

// lexer reads JSON piece by piece, as encoding/json's Decoder.Token does at
// a tenth of the speed. It also takes comments, a comma before a closing bracket,
// and the NaN and Infinity that Python writes.
type lexer struct {
	*core.Reader
	key   []byte // the last key read
	text  []byte // the last value
	raw   []byte // that as it stands in the input, unless it is a list or an object
	class class  // that of the last value
	depth int
	// opened says that the last token opened a list or an object.
	opened bool
	nested map[string]bool // the keys in the report's Nested
}

// peek skips white space and comments, and returns the next byte or 0.
func (l *lexer) peek() byte {
	for {
		switch c := l.In.SkipAll(scan.Space); {
		case c == '/' && l.In.Accept("//"):
			l.In.SkipPast("\n")
		case c == '/' && l.In.Accept("/*"):
			l.In.SkipPast("*/")
		default:
			return c
		}
	}
}

// enter enters a list or an object, if the given bracket stands next.
func (l *lexer) enter(bracket byte) bool {
	if l.peek() != bracket || !l.In.Nest(l.depth+1) {
		return false
	}
	l.In.Skip(1)
	l.depth, l.opened = l.depth+1, true
	return true
}

// accept skips the byte c if it stands next.
func (l *lexer) accept(c byte) {
	if l.peek() == c {
		l.In.Skip(1)
	}
}

// open enters the list or the object that stands next, and returns the function that
// moves to each of its values.
func (l *lexer) open() (next func() bool) {
	if l.enter('[') {
		return l.item
	}
	l.enter('{')
	return l.member
}

// more moves to the next item, or past the closing bracket and returns false.
func (l *lexer) more(closing byte) bool {
	if c := l.peek(); c != closing && !l.opened && !l.In.Accept(",") {
		l.In.Expected("a comma or " + string(closing))
	}
	l.opened = false
	if l.peek() == closing {
		l.In.Skip(1)
		l.depth--
		return false
	}
	return l.In.Err() == nil
}

func (l *lexer) item() bool { return l.more(']') }

// member moves to the next value of the open object, and reads its key.
func (l *lexer) member() bool {
	if !l.more('}') {
		return false
	}
	if l.peek() != '"' {
		l.In.Expected("a key in quotes")
	}
	l.key, _ = l.appendString(l.key[:0])
	if l.peek() != ':' {
		l.In.Expected("a colon")
	}
	l.In.Skip(1)
	return l.In.Err() == nil
}

func (l *lexer) is(keys ...string) bool {
	for _, key := range keys {
		if string(l.key) == key {
			return true
		}
	}
	return false
}

// appendString appends the string that stands next, and also returns the text
// between its quotes.
func (l *lexer) appendString(dst []byte) (text, raw []byte) {
	in := l.In
	for at := 1; ; {
		end := in.Span(at, plainString)
		c := in.At(end)
		if c == 0 {
			in.Malformed("the file is cut off, or the quote in this line is never closed")
			return dst, nil
		}
		dst = append(dst, in.Rest()[at:end]...)
		if c == '"' {
			return dst, in.Take(end + 1)[1:end]
		}
		escape := in.Peek(end + len(`\ud83d\ude00`))
		escape = escape[min(end, len(escape)):]
		if r, size := scan.UnicodeEscape(escape); size > 0 {
			dst, at = utf8.AppendRune(dst, r), end+size
		} else if i := strings.IndexByte(`"\/bfnrt`, in.At(end+1)); i >= 0 {
			dst, at = append(dst, "\"\\/\b\f\n\r\t"[i]), end+2
		} else {
			in.Skip(end)
			in.Expected("an escape of JSON")
		}
	}
}

// word reads a number, true, false or null.
func (l *lexer) word() (raw []byte, value graph.Value) {
	raw = l.In.Peek(l.In.Span(0, wordBytes))
	value = scan.Inferred(raw).Value
	if value.Kind() == graph.None && string(raw) != "null" && (len(raw) == 0 || scan.NumberBytes.Span(raw) < len(raw)) {
		l.In.Expected("a value")
	}
	return l.In.Take(len(raw)), value
}

// value reads any value; a list or an object gives its text without white space.
// It reports false for null.
func (l *lexer) value() (scan.Datum, bool) {
	switch l.peek() {
	case '"':
		l.text, l.raw = l.appendString(l.text[:0])
		l.class = textClass
	case '[', '{':
		l.text, l.raw, l.class = l.text[:0], nil, rawClass
		l.noteNested()
		l.walk(true)
	default:
		raw, value := l.word()
		l.text, l.raw = append(l.text[:0], raw...), raw
		if l.class = classOf[value.Kind()]; value.Kind() == graph.None {
			l.class = rawClass
		}
		return scan.Datum{Text: l.text, Value: value}, string(raw) != "null"
	}
	return scan.Datum{Text: l.text}, true
}

// noteNested tells the report that the last key has a list or an object as its value.
func (l *lexer) noteNested() {
	if l.nested[string(l.key)] || !l.In.WithinAttrLimit(len(l.nested)/3) { // of nodes, edges and the graph
		return
	}
	if l.nested == nil {
		l.nested = map[string]bool{}
	}
	l.nested[string(l.key)] = true
	l.Report.Nested = append(l.Report.Nested, string(core.UnescapeKey(l.key)))
}

// skip skips a value that does not matter. It leaves key as it is.
func (l *lexer) skip() { l.walk(false) }

// walk reads a value, and with keep appends it to text as it is written.
func (l *lexer) walk(keep bool) {
	put := func(text ...byte) {
		if keep {
			l.text = append(l.text, text...)
			l.In.Gathered(len(l.text))
		}
	}
	switch c := l.peek(); {
	case c == '"':
		decoded, raw := l.appendString(l.text)
		l.text = decoded[:len(l.text)]
		if !keep {
			l.Feed.Vary(raw, plainString)
		}
		put('"')
		put(raw...)
		put('"')
	case (c == '[' || c == '{') && l.enter(c):
		put(c)
		closing := c + ']' - '['
		for first := true; l.more(closing); first = false {
			if !first {
				put(',')
			}
			l.walk(keep)
			if c == '{' {
				if l.peek() != ':' {
					l.In.Expected("a colon")
				}
				l.In.Skip(1)
				put(':')
				l.walk(keep)
			}
		}
		put(closing)
	default:
		raw, _ := l.word()
		if !keep {
			l.Feed.VaryDigits(raw)
		}
		put(raw...)
	}
}
