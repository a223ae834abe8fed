package dot

import (
	"bytes"

	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

var (
	wordBytes = scan.Where(func(c byte) bool { return scan.StartsWord(c) || scan.IsDigit(c) })
	// bareID holds the words that are one ID, and quotedID the strings that
	// stand for themselves.
	bareID = wordBytes.If(func(word []byte) bool {
		return !scan.IsDigit(word[0]) && keywordOf(word) == "" || scan.Digits.Span(word) == len(word)
	})
	quotedID = scan.Except("\"\\").OrEmpty()
	numerals = scan.Only("0123456789.-").If(func(word []byte) bool {
		digits := bytes.TrimPrefix(word, []byte("-"))
		return bytes.IndexByte(digits, '-') < 0 && bytes.Count(digits, []byte(".")) < min(2, len(digits))
	})
	// A statement that one of statementStarts follows has ended.
	statementStarts = scan.Where(func(c byte) bool { return wordBytes.Has(c) || c == '"' })
)

func keywordOf(word []byte) string {
	if len(word) < len("node") || len(word) > len("subgraph") {
		return ""
	}
	for _, keyword := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
		if word[0]|0x20 == keyword[0] && scan.IsOneOf(word, keyword) {
			return keyword
		}
	}
	return ""
}

// lexer reads the tokens of DOT as Graphviz's scanner does.
type lexer struct {
	*core.Reader
	// id is the last ID or keyword read, and valid until the next.
	id      []byte
	form    form
	keyword string
	// raw is where id stands in the input, and class holds what could stand there
	// instead. It is nil for an ID of several pieces.
	raw   []byte
	class *scan.Class

	escaped     bool // backslashes before a quote or a line break are doubled
	splitNumber bool
}

// peek skips white space and comments, and returns the next byte or 0.
func (l *lexer) peek() byte {
	for {
		switch c := l.In.SkipAll(scan.Space); {
		case c == '#' || c == '/' && l.In.At(1) == '/':
			l.In.SkipPast("\n")
		case c == '/' && l.In.Accept("/*"):
			if !l.In.SkipPast("*/") {
				l.In.Expected("*/ to end the comment")
			}
		case c == 0xef && l.In.Accept("\ufeff"):
		default:
			return c
		}
	}
}

// accept skips the next token if it is the byte c.
func (l *lexer) accept(c byte) bool {
	if l.peek() != c {
		return false
	}
	l.In.Skip(1)
	return true
}

func (l *lexer) expect(c byte, what string) {
	if !l.accept(c) {
		l.In.Expected(what)
	}
}

// word reads the next token if it is an ID or a keyword.
func (l *lexer) word() bool {
	c := l.peek()
	l.id, l.keyword, l.raw, l.form = l.id[:0], "", nil, bare
	switch {
	case c == '"' || c == '<':
		l.strings()
		return true
	case scan.StartsWord(c):
		l.raw = l.In.Take(l.In.Span(0, wordBytes))
		l.keyword = keywordOf(l.raw)
	default:
		l.raw = l.In.Take(l.numeral())
	}
	l.id, l.class = append(l.id, l.raw...), bareID
	return len(l.id) > 0
}

// expectID reads an ID.
func (l *lexer) expectID(what string) {
	if !l.word() {
		l.In.Expected(what)
	} else if l.keyword != "" {
		l.In.Malformed("expected %s, found the keyword %s; put it in quotes", what, l.id)
	}
}

// numeral returns the size of the numeral that stands next, or 0.
func (l *lexer) numeral() int {
	in, start := l.In, 0
	if in.At(0) == '-' {
		start = 1
	}
	end := in.Span(start, scan.Digits)
	if in.At(end) == '.' && (end > start || scan.IsDigit(in.At(end+1))) {
		end = in.Span(end+1, scan.Digits)
	}
	if end == start {
		return 0
	}
	if c := in.At(end); (scan.StartsWord(c) || c == '.') && !l.splitNumber {
		l.splitNumber = true
		l.Note("line %d: a name that starts with the number %.20q ends after it, as in Graphviz; put the name in quotes to keep it whole", in.LineNumber(), in.Rest()[:end])
	}
	return end
}

// strings reads quoted and HTML strings with + between them.
func (l *lexer) strings() {
	for first := true; first || l.accept('+'); first = false {
		l.raw, l.form = nil, quoted
		switch l.peek() {
		case '"':
			raw := l.quotedString()
			if first {
				l.raw, l.class = raw, quotedID
			}
		case '<':
			l.htmlString()
			if first {
				l.form = html
			}
		default:
			l.In.Expected("a string after +")
		}
		l.In.Gathered(len(l.id))
	}
}

// quotedString appends a string to id, and returns the text between its quotes.
// It undoes \" and drops a backslash with the line break after it; all other
// backslashes stay.
func (l *lexer) quotedString() []byte {
	in := l.In
	for at := 1; ; {
		end := in.Span(at, quotedID)
		c := in.At(end)
		if c == 0 {
			in.Malformed("the file is cut off, or the quote in this line is never closed")
			return nil
		}
		l.id = append(l.id, in.Rest()[at:end]...)
		if c == '"' {
			return in.Take(end + 1)[1:end]
		}
		for at = end; in.At(at) == '\\'; {
			at++
		}
		run, next := at-end, in.At(at)
		lineBreak := next == '\n' || next == '\r' && in.At(at+1) == '\n'
		escapes := run%2 == 1 && (next == '"' || lineBreak)
		if l.escaped && (next == '"' || next == '\n' || next == '\r') {
			run /= 2
		} else if escapes {
			run--
		}
		for range run {
			l.id = append(l.id, '\\')
		}
		switch {
		case !escapes:
		case next == '"':
			l.id, at = append(l.id, '"'), at+1
		case next == '\r':
			at += 2
		default:
			at++
		}
	}
}

var htmlText = scan.Except("<>")

// htmlString appends to id what stands between a < and its >.
func (l *lexer) htmlString() {
	end := 1
	for depth := 1; depth > 0; end++ {
		end = l.In.Span(end, htmlText)
		switch l.In.At(end) {
		case '<':
			depth++
		case '>':
			depth--
		default:
			l.In.Malformed("the file is cut off, or the HTML string in this line is never closed")
			return
		}
	}
	l.id = append(l.id, l.In.Take(end)[1:end-1]...)
}

// vary marks the last ID as one that does not matter.
func (l *lexer) vary() {
	if l.form != bare || wordBytes.Span(l.raw) == len(l.raw) && len(l.raw) > 0 && !scan.IsDigit(l.raw[0]) {
		l.Feed.Vary(l.raw, l.class)
	} else {
		l.Feed.VaryDigits(l.raw)
	}
}

// valueClass returns the class of the IDs that could stand in the place of the last
// one, and would be read in the same form.
func (l *lexer) valueClass() *scan.Class {
	if l.form == bare && len(l.id) > 0 && !scan.StartsWord(l.id[0]) {
		return numerals
	}
	return l.class
}

// separator is what stands before a node or a subgraph in a statement.
type separator uint8

const (
	afterComma separator = iota // or nothing
	afterLine
	afterArrow
)

// edgeOp reads the next token if it is -- or ->. Either is taken in either kind
// of graph, as Gephi does.
func (l *lexer) edgeOp() separator {
	switch {
	case l.peek() != '-':
	case l.In.Accept("->"):
		return afterArrow
	case l.In.Accept("--"):
		return afterLine
	}
	return afterComma
}
