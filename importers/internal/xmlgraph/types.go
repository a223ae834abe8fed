package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// checkType counts a value that is not of its declared kind, as that makes text of all
// values of the attribute.
func (x *xmlReader) checkType(name string, kind graph.Kind, text []byte) {
	if kind == graph.String || looksLike(kind, text) {
		return
	}
	x.Feed.Forget()
	if d, ok := scan.Declared(kind, text); ok && d.Value.Kind() == graph.None {
		x.LoseNamed(formats.LostTypes, name)
	}
}

// The texts that checkType lets pass at a glance, which are those that the fast path
// may take: in an element, and in an XML attribute.
var typedContent, typedValue = typedClasses(xmlscan.PlainContent), typedClasses(xmlscan.Value)

func typedClasses(texts *scan.Class) (classes [graph.Bool + 1]*scan.Class) {
	for _, kind := range []graph.Kind{graph.Int, graph.Float, graph.Bool} {
		classes[kind] = texts.If(func(text []byte) bool { return looksLike(kind, text) })
	}
	classes[graph.String] = texts
	return classes
}

// looksLike reports whether a text is blank or has the form of a kind, whichever its digits.
func looksLike(kind graph.Kind, text []byte) bool {
	const mostDigits, mostInExponent = 18, 2 // which cannot overflow
	if n := scan.Digits.Span(text); n == len(text) {
		return n <= mostDigits || kind == graph.Float && n <= 10*mostDigits
	}
	text = bytes.TrimSpace(text)
	if kind == graph.Bool {
		return scan.IsOneOf(text, "true", "false", "yes", "no", "")
	}
	digits := func(signs string) int {
		if len(text) > 0 && (text[0] == signs[0] || text[0] == signs[1]) {
			text = text[1:]
		}
		n := scan.Digits.Span(text)
		text = text[n:]
		return n
	}
	if scan.IsOneOf(text, "NaN", "") {
		return true
	}
	whole, fraction := digits("+-"), digits("..")
	if len(text) > 0 && text[0]|0x20 == 'e' {
		text = text[1:]
		if n := digits("+-"); n == 0 || n > mostInExponent {
			return false
		}
	}
	return len(text) == 0 && whole+fraction > 0 && whole <= mostDigits
}

// setTypedAttr is setAttr for a value of a declared kind.
func (x *xmlReader) setTypedAttr(key *scan.Key, kind graph.Kind, parse scan.Parse, a xmlscan.Attr) (replaced bool) {
	if key.IsKept() && kind != graph.String {
		x.checkType(key.Name(), kind, a.Value)
		a.Class = typedValue[kind]
	}
	return x.setAttr(key, parse, a)
}
