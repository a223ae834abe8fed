package gml

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

var (
	word   = scan.Except(" \t\r\n\v\f\x1a[]\"").If(func(word []byte) bool { return word[0] != '#' })
	quoted = scan.Except("\"&\\").OrEmpty()
)

// lexer reads lists of keys, each with a number, a string or a list.
type lexer struct {
	*core.Reader
	// key is the last key read, after those of the lists round it and a point each.
	key    []byte
	text   []byte // the last value
	quoted bool
	depth  int

	// raw is text as it stands in the input, and class holds what could stand there instead.
	raw   []byte
	class *scan.Class

	keep *core.Keeper
	// markup has a part for each value and bracket of the node or the edge being read.
	markup core.Markup
	shows  []vocab.Shown // of the value that flatten has just found
	// isPlain says that the writer would make the same markup of the attributes.
	isPlain bool
}

// peek skips white space and comments, and returns the next byte or 0.
func (g *lexer) peek() byte {
	for {
		if c := g.In.SkipAll(scan.Space); c != '#' {
			return c
		}
		g.In.SkipPast("\n")
	}
}

func (g *lexer) is(key string) bool { return scan.IsOneOf(g.key, key) }

// enter enters the list that stands next, if one does.
func (g *lexer) enter() bool {
	if g.peek() != '[' || !g.In.Nest(g.depth+1) {
		return false
	}
	g.In.Skip(1)
	g.depth++
	return true
}

// next reads the next key of the open list after the first prefix bytes of key,
// or leaves the list and returns false.
func (g *lexer) next(prefix int) bool {
	switch c := g.peek(); {
	case c == 0 && g.depth == 0:
	case c == ']' && g.depth > 0:
		g.In.Skip(1)
		g.depth--
	case scan.StartsWord(c):
		g.key = append(g.key[:prefix], g.In.Take(g.In.Span(0, word))...)
		g.In.Gathered(len(g.key))
		return true
	default:
		g.In.Expected("a key or ]")
	}
	return false
}

// scalar reads a value that is no list.
func (g *lexer) scalar() {
	g.quoted = g.peek() == '"'
	if !g.quoted {
		g.raw, g.class = g.In.Take(g.In.Span(0, word)), word
		if len(g.raw) == 0 {
			g.In.Expected("a number or a string after " + string(g.key[:min(len(g.key), 40)]))
		}
		g.text = append(g.text[:0], g.raw...)
		return
	}
	end, hasEscapes := g.In.Index(1, `"`), false
	for end > 0 && g.In.At(end-1) == '\\' && !g.endsString(end) {
		end, hasEscapes = g.In.Index(end+1, `"`), true
	}
	g.raw, g.class = nil, quoted
	if end < 0 {
		g.In.Malformed("the file is cut off, or the quote in this line is never closed")
		return
	}
	g.raw = g.In.Take(end + 1)[1:end]
	text := g.raw
	if hasEscapes {
		text = bytes.ReplaceAll(text, []byte(`\"`), []byte(`"`))
	}
	g.text = xmlscan.AppendDecoded(g.text[:0], text)
}

// endsString reports whether the quote at an offset, which follows a backslash, ends
// its string. GML has no escapes, but graph-tool writes \" for a quote. The string ends
// if the line goes on as GML: without another quote, or with one that follows a key.
func (g *lexer) endsString(at int) bool {
	const lookAhead = 4 << 10
	after := g.In.Peek(at + lookAhead)
	after, _, _ = bytes.Cut(after[min(at+1, len(after)):], []byte("\n"))
	if len(after) > 0 && !scan.Space.Has(after[0]) && after[0] != ']' {
		return false
	}
	between, _, hasQuote := bytes.Cut(after, []byte(`"`))
	return !hasQuote || len(bytes.TrimSpace(between)) > 0 && scan.Space.Has(between[len(between)-1])
}

// parse returns how the last value is read.
func (g *lexer) parse() scan.Parse {
	if g.quoted {
		return scan.AsText
	}
	return scan.AsInferred
}

func (g *lexer) skipValue() {
	if !g.enter() {
		g.scalar()
		g.Feed.Vary(g.raw, g.class)
		return
	}
	for g.next(0) {
		g.skipValue()
	}
}

// flatten calls found with each value that is no list, and its path in key. It adds all
// that it reads to the markup.
func (g *lexer) flatten(found func(scan.Datum)) { g.flattenFrom(0, found) }

// flattenFrom is flatten for a key that starts at the given place of the path.
func (g *lexer) flattenFrom(start int, found func(scan.Datum)) {
	if !g.enter() {
		g.scalar()
		d, _ := g.parse()(g.text)
		g.shows = nil
		if found(d); g.keep.Keeps {
			key := string(g.key[start:])
			g.keep.Add(&g.markup, vocab.Part{Place: vocab.InContent, Tag: key, Text: " " + key + " " + g.spelling(), Shows: g.shows})
		}
		return
	}
	if g.isPlain = false; g.keep.Keeps {
		g.keep.Add(&g.markup, vocab.Part{Place: vocab.InContent, Text: " " + string(g.key[start:]) + " ["})
	}
	g.key = append(g.key, '.')
	prefix, isEmpty := len(g.key), true
	for ; g.next(prefix); isEmpty = false {
		g.flattenFrom(prefix, found)
	}
	if isEmpty {
		g.keep.PassOver(formats.LostKeys, string(g.key[start:prefix-1]))
	}
	g.keep.Add(&g.markup, vocab.Part{Place: vocab.InContent, Text: " ]"})
}

// show ties the value that flatten has found to an attribute, or to a look of a node.
func (g *lexer) show(name string, d scan.Datum, isLook bool) {
	if g.keep.Keeps {
		g.shows = []vocab.Shown{{Name: name, Value: d.Kept().String(), Beside: isLook}}
	}
}

// spelling returns the last value as the file has it.
func (g *lexer) spelling() string {
	if g.quoted {
		return `"` + string(g.raw) + `"`
	}
	return string(g.raw)
}
