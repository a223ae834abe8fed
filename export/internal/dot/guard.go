package dot

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Graphviz acts on some attributes: it loads the files that they name, and copies
// links and other texts into the SVG that it writes. Data from another format is
// not meant for that. Such a value is written under a name that Graphviz does not
// know, from which package importers restores it.

// guard says what Graphviz does with the values of an attribute.
type guard int

const (
	unguarded  guard = iota
	loadsFile        // the value names a file, or may draw one
	linksTo          // it becomes a link
	copiesWord       // it goes into SVG or PostScript as it is
	drawsText        // it is drawn after escapes and entities are replaced
)

func guardOf(name string) guard {
	switch name {
	case "image", "imagepath", "shapefile", "fontpath", "stylesheet", "_background", "_draw_":
		return loadsFile
	case "URL", "href", "edgeURL", "edgehref", "headURL", "headhref", "tailURL", "tailhref", "labelURL", "labelhref":
		return linksTo
	case "fontname", "labelfontname", "shape", "class", "target", "edgetarget", "headtarget", "tailtarget", "labeltarget":
		return copiesWord
	case "label", "xlabel", "headlabel", "taillabel":
		return drawsText
	}
	return unguarded
}

// effect is what a value would do to Graphviz.
type effect int

const (
	harmless effect = iota
	misdrawn        // it would be drawn as another text
	active          // it could load a file or run a script
)

func (g guard) judge(value graph.Value) effect {
	if g == unguarded || value.Kind() != graph.String {
		return harmless
	}
	text := value.String()
	switch {
	case g == loadsFile && text != "",
		g == linksTo && !isWebLink(text),
		g == copiesWord && !isPlainWords(text),
		g == drawsText && value.IsHTML() && isActiveHTML(text):
		return active
	case g == drawsText && !value.IsHTML() && hasEscapes(text):
		return misdrawn
	}
	return harmless
}

// isWebLink reports whether text is a link with an ordinary scheme, or a relative one.
func isWebLink(text string) bool {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || strings.ContainsRune(`"<>\`, r) }) {
		return false
	}
	// Before the path an entity could hide the colon of a scheme.
	at := strings.IndexAny(text, ":&/?#")
	return at < 0 || text[at] != ':' && text[at] != '&' || text[at] == ':' && vocab.IsOneOf(text[:at], "http", "https", "ftp", "mailto")
}

func isPlainWords(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || strings.ContainsRune(`"'<>&\/.`, r) })
}

var (
	htmlImage = regexp.MustCompile(`(?i)<\s*img\b`)
	htmlAttr  = regexp.MustCompile(`(?i)\b(href|target|face|id)\s*=\s*("[^"]*"|'[^']*')`)
)

func isActiveHTML(text string) bool {
	for _, m := range htmlAttr.FindAllStringSubmatch(text, -1) {
		value, isLink := m[2][1:len(m[2])-1], vocab.IsOneOf(m[1], "href")
		if isLink && (!isWebLink(value) || strings.Contains(value, "&")) || !isLink && !isPlainWords(value) {
			return true
		}
	}
	return htmlImage.MatchString(text)
}

var entity = regexp.MustCompile(`&#?\w+;`)

// hasEscapes reports whether Graphviz would replace a part of text before it draws it.
func hasEscapes(text string) bool {
	return strings.Contains(text, `\`) || strings.Contains(text, "&") && entity.MatchString(text)
}

var labelEscaper = strings.NewReplacer(`\`, `\\`, "&", "&amp;")

// appendLiteralLabel appends the label that is drawn as text. Its backslashes come
// in pairs, so it needs no further escaping.
func appendLiteralLabel(dst []byte, text string) []byte {
	return dotQuoter{}.quote(dst, labelEscaper.Replace(text))
}

// isDrawnOtherwise reports whether Graphviz would not draw a node's name as it is
// meant. It takes one that starts with % for an id of its own making.
func (d *dotWriter) isDrawnOtherwise(name string) bool {
	return strings.HasPrefix(name, "%") || !d.FromDOT && hasEscapes(name)
}

// appendNameLabel appends a label for a node that has none, if its name needs one.
func (d *dotWriter) appendNameLabel(dst []byte, name string) []byte {
	switch {
	case !d.isDrawnOtherwise(name):
		return dst
	case d.FromDOT:
		return d.quote(append(dst, ", label="...), name)
	}
	return appendLiteralLabel(append(dst, ", label="...), name)
}

// dotAttr writes an attribute of the user's, under the name that each value calls for.
type dotAttr struct {
	dotQuoter
	// key is ", name=". hiddenKey is the same with a name that means nothing to Graphviz.
	key, hiddenKey string
	guard          guard
	// leftOut says that package importers passes over key, so the data must follow under hiddenKey.
	leftOut bool
	// isDirection says that the value "none" would make an edge undirected.
	isDirection bool
}

// attr returns the writer for an attribute. The reserved names are those that mean something else.
func (d *dotWriter) attr(name string, leftOut bool, reserved ...string) dotAttr {
	key := func(name string) string { return ", " + string(d.id(nil, []byte(name))) + "=" }
	if d.from.has(name) {
		return dotAttr{dotQuoter: d.dotQuoter, key: key(strings.TrimPrefix(name, vocab.DOTPrefix))}
	}
	if d.from.isDOT() && d.FromDOT { // Graphviz tells ID from id
		reserved = slices.DeleteFunc(slices.Clone(reserved), func(word string) bool { return word != name })
	}
	a := dotAttr{dotQuoter: d.dotQuoter, key: key(chars.EscapeKey(name, append(reserved, vocab.Marker)...)), hiddenKey: key(vocab.EscapePrefix + name), leftOut: leftOut}
	if !d.FromDOT {
		a.guard = guardOf(name)
	}
	return a
}

// assignment returns name=value.
func (a dotAttr) assignment(value graph.Value) string {
	return string(a.append(nil, value)[len(", "):])
}

// isPlain reports whether every value simply follows key.
func (a dotAttr) isPlain() bool { return a.guard == unguarded && !a.leftOut && !a.isDirection }

// append appends a value with its name. Where it appends two, the reader keeps the later one.
func (a dotAttr) append(dst []byte, value graph.Value) []byte {
	switch effect := a.guard.judge(value); {
	case effect == active, a.isDirection && vocab.IsOneOf(value.String(), "none"):
	case effect == misdrawn:
		dst = appendLiteralLabel(append(dst, a.key...), value.String())
	case a.leftOut:
		dst = a.value(append(dst, a.key...), value)
	default:
		return a.value(append(dst, a.key...), value)
	}
	return a.value(append(dst, a.hiddenKey...), value)
}
