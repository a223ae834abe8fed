package dot

import (
	"bytes"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// dotQuoter spells names and values in DOT.
//
// In a quoted string Graphviz undoes \" and leaves every other backslash be. So
// no string can say an odd run of backslashes before a quote, a line break or
// its end. If a graph has such a text, all runs in those places are doubled, and
// the file says so.
type dotQuoter struct{ escaped bool }

// maxDOTPiece keeps a string under the 16 KiB at which Graphviz's scanner gives up.
const maxDOTPiece = 8 << 10

// endsRun reports whether backslashes before text would be taken for an escape.
func endsRun(text string) bool {
	return text == "" || text[0] == '"' || text[0] == '\n' || text[0] == '\r'
}

func needsEscaping(text string) bool {
	for {
		at := strings.IndexByte(text, '\\')
		if at < 0 {
			return false
		}
		rest := strings.TrimLeft(text[at:], `\`)
		if (len(text)-at-len(rest))%2 == 1 && endsRun(rest) {
			return true
		}
		text = rest
	}
}

// inspectTexts finds out what the texts of the attributes call for.
func (d *dotWriter) inspectTexts() {
	see := func(name string, value graph.Value) {
		if value.Kind() == graph.None {
			d.escaped = d.escaped || needsEscaping(name)
			return
		}
		d.escaped = d.escaped || !value.IsHTML() && needsEscaping(value.String())
		d.inert = d.inert || !d.FromDOT && guardOf(name).judge(value) != harmless
	}
	d.ScanTexts(see)
	d.ScanEdgeTexts(see)
	d.scanClusterTexts(see)
}

// spellNames spells the names of the nodes, and finds out what they call for. They
// seldom need escaping, so they are spelled without at first, which saves a pass.
func (d *dotWriter) spellNames() *emit.Spelling {
	var escape, label atomic.Bool
	names := d.Spell(func(dst, name []byte) []byte {
		if chars.IsDigits(name) {
			return d.id(dst, name)
		}
		if needsEscaping(chars.AsString(name)) {
			escape.Store(true)
		}
		if d.isDrawnOtherwise(chars.AsString(name)) {
			label.Store(true)
		}
		return d.id(dst, name)
	})
	d.labelsName = label.Load()
	if escape.Load() && !d.escaped {
		d.escaped = true
		names = d.Spell(d.id)
	}
	return names
}

func (q dotQuoter) quote(dst []byte, text string) []byte {
	dst = append(dst, '"')
	if len(text) < maxDOTPiece && strings.IndexByte(text, '"') < 0 && strings.IndexByte(text, '\\') < 0 {
		return append(append(dst, text...), '"')
	}
	piece, run := len(dst), 0
	for i := range len(text) {
		c := text[i]
		// A piece may end only where no backslash is waiting for its partner.
		if len(dst)-piece >= maxDOTPiece && run%2 == 0 && utf8.RuneStart(c) && (run == 0 || !q.escaped) {
			dst = append(dst, `" + "`...)
			piece = len(dst)
		}
		if c == '"' {
			dst = append(dst, '\\')
		}
		dst = append(dst, c)
		run++
		if c != '\\' {
			run = 0
		} else if q.escaped && endsRun(text[i+1:]) {
			dst = append(dst, text[i+1-run:i+1]...)
		}
	}
	return append(dst, '"')
}

// id appends the name of a node or an attribute, in quotes if it needs them.
func (q dotQuoter) id(dst, name []byte) []byte {
	bare := chars.IsDigits(name) || chars.IsIdentifier(name) && !vocab.IsOneOf(name, "node", "edge", "graph", "digraph", "subgraph", "strict")
	if bare && len(name) < maxDOTPiece {
		return append(dst, name...)
	}
	if chars.IsWord(name) && len(name) < maxDOTPiece {
		return append(append(append(dst, '"'), name...), '"')
	}
	return q.quote(dst, chars.AsString(name))
}

// value appends a value so that its form tells its kind: only text has quotes.
func (q dotQuoter) value(dst []byte, value graph.Value) []byte {
	switch value.Kind() {
	case graph.String:
		if value.IsHTML() {
			return append(append(append(dst, '<'), value.String()...), '>')
		}
		return q.quote(dst, value.String())
	case graph.Float:
		// A numeral has no exponent in DOT.
		at := len(dst)
		dst = strconv.AppendFloat(dst, value.Float(), 'f', -1, 64)
		if bytes.IndexByte(dst[at:], '.') < 0 {
			dst = append(dst, ".0"...)
		}
		return dst
	default:
		return chars.AppendValue(dst, value)
	}
}

// hasBalancedBrackets reports whether text can stand between the angle brackets of an HTML label.
func hasBalancedBrackets(text string) bool {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		switch text[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
	}
	return depth == 0
}
