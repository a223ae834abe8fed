package table

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
)

// dictionary reads what NetworkX writes after an edge: a dictionary as Python
// prints it, such as {'weight': 2.5, 'kind': 'road'}. JSON's objects pass too.
type dictionary struct {
	entries []entry
	scratch []byte
	dropped int
}

type entry struct{ key, value literal }

// literal is a string, a number, a truth value, or the source of anything else.
type literal struct {
	text, raw []byte
	isText    bool
}

// The texts of a value that the fast path may read in the place of another.
var (
	pythonWord   = scan.Where(func(c byte) bool { return scan.IsDigit(c) || scan.IsLetter(c) || c == '.' || c == '+' || c == '-' })
	pythonString = scan.Except("'\"\\\t\r\n;|")
)

// setDictionary gives the edge the attributes in a cell. It reports false if the
// cell is no dictionary after all.
func (e *edgeReader) setDictionary(c *split.Cell) bool {
	if !e.Feed.WantsAttrs() {
		e.dropDictionary(c.Text)
		if e.fields != nil {
			e.Feed.Vary(c.Raw, e.fields.dictionary)
		}
		return true
	}
	if !e.dict.parse(c.Text) {
		return false
	}
	for _, entry := range e.dict.entries {
		parse, class := asPython, pythonWord
		if entry.value.isText {
			parse, class = scan.AsText, pythonString
		}
		e.Feed.Set(&e.attrs, e.Feed.Key(entry.key.text), parse, entry.value.text)
		if e.fields != nil && entry.value.raw != nil && (e.fields.text.ByBlanks || !entry.value.isText) {
			e.Feed.Value(&e.attrs, entry.value.raw, class)
		}
	}
	return true
}

// dropDictionary counts the attributes in a dictionary as lost. The first few
// dictionaries give the names.
func (e *edgeReader) dropDictionary(text []byte) {
	const enough = 64
	if string(text) == "{}" {
		return
	}
	if e.dict.dropped++; e.dict.dropped > enough || !e.dict.parse(text) {
		e.attrs.Drop()
		return
	}
	for _, entry := range e.dict.entries {
		e.Feed.Set(&e.attrs, e.Feed.Key(entry.key.text), asPython, entry.value.text)
	}
}

func asPython(text []byte) (scan.Datum, bool) {
	return scan.Inferred(text), !scan.IsOneOf(text, "None", "null")
}

// parse makes the entries those of text, and reports whether that is a dictionary.
func (d *dictionary) parse(text []byte) bool {
	d.entries, d.scratch = d.entries[:0], d.scratch[:0]
	rest := skipBlanks(text[1:])
	for len(rest) > 0 && rest[0] != '}' {
		var e entry
		e.key, rest = d.literal(rest)
		if len(rest) == 0 || rest[0] != ':' || len(d.entries) > scan.MaxAttrs {
			return false
		}
		e.value, rest = d.literal(skipBlanks(rest[1:]))
		if len(e.value.text) == 0 && !e.value.isText || len(rest) == 0 || rest[0] != ',' && rest[0] != '}' {
			return false
		}
		d.entries, rest = append(d.entries, e), skipBlanks(bytes.TrimPrefix(rest, []byte(",")))
	}
	after := skipBlanks(bytes.TrimPrefix(rest, []byte("}")))
	return len(rest) > 0 && (len(after) == 0 || after[0] == '#')
}

func skipBlanks(text []byte) []byte { return text[scan.Blanks.Span(text):] }

// literal reads the value with which text starts, and returns the text after it.
func (d *dictionary) literal(text []byte) (l literal, rest []byte) {
	size := literalSize(text)
	source := bytes.TrimSpace(text[:size])
	// NumPy 2 prints its numbers and strings as np.float64(2.5) and np.str_('a').
	if name, inner, ok := bytes.Cut(source, []byte("(")); ok && bytes.HasPrefix(name, []byte("np.")) && bytes.HasSuffix(inner, []byte(")")) {
		source = inner[:len(inner)-1]
	}
	switch {
	case string(source) == "np.True_" || string(source) == "np.False_":
		l.text = source[len("np.") : len(source)-1]
	case len(source) > 1 && stringSize(source) == len(source):
		l.raw = source[1 : len(source)-1]
		l.text, l.isText = d.unescape(l.raw), true
	case pythonWord.Span(source) == len(source):
		l.text, l.raw = source, source
	default:
		l.text, l.isText = source, true
	}
	return l, text[size:]
}

// literalSize returns the offset of the first comma, colon or closing brace that
// stands outside strings and brackets.
func literalSize(text []byte) int {
	depth := 0
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '\'', '"':
			at += max(1, stringSize(text[at:])) - 1
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth < 0 || depth == 0 && (text[at] == ',' || text[at] == ':') {
			return at
		}
	}
	return len(text)
}

// stringSize returns the size of the string with which text starts, or 0.
func stringSize(text []byte) int {
	quote := text[0]
	for at := 1; at < len(text) && (quote == '\'' || quote == '"'); at++ {
		switch text[at] {
		case '\\':
			at++
		case quote:
			return at + 1
		}
	}
	return 0
}

// unescape undoes the escapes of Python and JSON. An unknown one stays as it is.
func (d *dictionary) unescape(raw []byte) []byte {
	if bytes.IndexByte(raw, '\\') < 0 {
		return raw
	}
	from := len(d.scratch)
	for len(raw) > 0 {
		if r, size := escapedRune(raw); size > 0 {
			d.scratch, raw = utf8.AppendRune(d.scratch, r), raw[size:]
		} else {
			d.scratch, raw = append(d.scratch, raw[0]), raw[1:]
		}
	}
	return d.scratch[from:]
}

// escapedRune reads the escape with which text starts. Its size is 0 if there is none.
func escapedRune(text []byte) (r rune, size int) {
	if len(text) < 2 || text[0] != '\\' {
		return 0, 0
	}
	if text[1] == 'u' {
		return scan.UnicodeEscape(text)
	}
	if text[1] == '\'' || text[1] == '/' {
		return rune(text[1]), 2
	}
	start := string(text[:min(len(text), len(`\U0010ffff`))])
	r, _, rest, err := strconv.UnquoteChar(start, '"')
	if err != nil {
		return 0, 0
	}
	return r, len(start) - len(rest)
}
