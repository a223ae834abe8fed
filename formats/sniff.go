package formats

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Sniff returns the format of a file from its name, which may be empty, and
// from head, the start of its text as a [TextReader] gives it; whole says that
// head is all of it. Unmistakable content outranks the extension. Text that
// looks like nothing else is an [EdgeList].
//
// A binary format is told by the first 128 bytes of the file as they are.
func Sniff(head []byte, whole bool, name string) Format {
	hint := ForPath(name)
	if f := sniffBinary(head, hint); f != "" {
		return f
	}
	if (hint == "" || hint == EdgeList || hint == AdjList) && adjListComment().Match(head[:min(len(head), 64)]) {
		return AdjList
	}
	if f := sniffSyntax(head); f != "" {
		if f == GraphML && hint == XGMML && !xmlRoot().Match(head) {
			return XGMML
		}
		return f
	}
	if hint.IsBinary() || hint.entry().traits&writeOnly != 0 {
		hint = "" // the file lacks the format's mark, or cannot be of that format and be read
	}
	switch hint {
	case "", EdgeList:
		if isMarkedAsEdges(head) {
			return EdgeList
		}
		if f := sniffGraph6(head, whole); f != "" {
			return f
		}
		if shapeOfLists(head, whole) == surelyMETIS {
			return METIS
		}
		return EdgeList
	case METIS:
		// Some collections call their edge lists .graph or .net.
		if shapeOfLists(head, whole) == surelyPairs {
			return EdgeList
		}
	case Pajek:
		if line := firstLine(head, "%#"); line != "" && !bytes.Contains(bytes.ToLower(head), []byte("*vertices")) && line[0] != '*' {
			return EdgeList
		}
	case DIMACS:
		if line := firstLine(head, "c%#"); line != "" && '0' <= line[0] && line[0] <= '9' {
			return Sniff(head, whole, "")
		}
	case MatrixMarket:
		if len(strings.Fields(firstLine(head, "%#"))) == 2 {
			return EdgeList // it has neither a banner nor a line of sizes
		}
	case Graph6, Sparse6, Digraph6:
		if f := sniffGraph6(head, whole); f != "" {
			return f
		}
	}
	return hint
}

// pattern compiles a regular expression when it is first used, which shortens the start of a program.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// signatures match the start of a text, past its comments.
var signatures = []struct {
	format Format
	start  func() *regexp.Regexp
}{
	{DOT, pattern(`(?is)^(strict\s+)?(di)?graph(` + dotSpace + `)*(\s[\w.\-[:^ascii:]]+|"(\\.|[^"\\])*"|<[^{]*>)?(` + dotSpace + `)*\{\s*($|[^'])`)},
	{GML, pattern(`(?i)^(\w+\s+("[^"]*"|[\w.+-]+)\s+|#.*\n\s*)*graph\s*\[`)},
	{JSON, pattern(`^(\[\s*)?\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$|/[/*])`)},
	{JSON, pattern(`^\[\s*\[\s*("(\\.|[^"\\])*"|-?[\d.]+)\s*,`)},
	{Pajek, pattern(`(?i)^\*\s*(vertices\s+\d|network\b)`)},
	{Graph6, pattern(`^>>graph6<<`)},
	{Digraph6, pattern(`^>>digraph6<<`)},
	{Sparse6, pattern(`^>>sparse6<<`)},
	{GDF, pattern(`(?i)^(node|edge)def>`)},
}

const dotSpace = `\s|/\*.*?\*/|(//|#)[^\n]*\n`

var (
	matrixBanner   = pattern(`(?i)^\s*%+\s*MatrixMarket\s+(matrix|vector)\b`)
	adjListComment = pattern(`^(# Directed\r?\n)?# adjacency list\r?\n`)
	dimacsProblem  = pattern(`^p\s+[A-Za-z]\w*\s+\d+\s+\d+\s*$`)
	xmlRoot        = pattern(`(?i)<([\w.-]+:)?(graphml|gexf)[\s/>]`)
	xgmmlMark      = pattern(`(?i)<(graph\s|!DOCTYPE\s+graph\s)[^>]*xgmml|<att\s`)
	xmlStart       = pattern(`(?i)^<(\?xml|!--|!DOCTYPE|html[\s>]|svg\s|graph\s|gxl[\s>]|([\w.-]+:)?(graphml|gexf)[\s/>])`)
)

// sniffSyntax recognises the formats that announce themselves.
func sniffSyntax(head []byte) Format {
	const enough = 4 << 10
	if matrixBanner().Match(head[:min(len(head), enough)]) {
		return MatrixMarket
	}
	text := skipComments(head)
	start := text[:min(len(text), enough)]
	if xmlStart().Match(start) {
		return sniffXML(text)
	}
	for _, s := range signatures {
		if s.start().Match(start) {
			return s.format
		}
	}
	if dimacsProblem().MatchString(firstLine(text, "c")) {
		return DIMACS
	}
	return ""
}

// sniffXML tells the XML formats apart. XML of any other kind goes to GraphML's
// reader, which names what it found.
func sniffXML(text []byte) Format {
	root := xmlRoot().FindSubmatch(text)
	switch {
	case root != nil && strings.EqualFold(string(root[2]), "gexf"):
		return GEXF
	case root == nil && xgmmlMark().Match(text):
		return XGMML
	}
	return GraphML
}

// isMarkedAsEdges reports whether the first line has blanks and ends in its only tab,
// as package export writes an edge list that could be taken for something else.
func isMarkedAsEdges(head []byte) bool {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	words, rest, hasTab := bytes.Cut(bytes.TrimSuffix(line, []byte("\r")), []byte("\t"))
	return hasTab && len(rest) == 0 && bytes.Contains(words, []byte(" "))
}

// skipComments returns text from its first word outside any format's comment.
func skipComments(text []byte) []byte {
	for {
		switch text = bytes.TrimSpace(text); {
		case bytes.HasPrefix(text, []byte("/*")):
			_, text, _ = bytes.Cut(text[2:], []byte("*/"))
		case bytes.HasPrefix(text, []byte("//")) || len(text) > 0 && (text[0] == '#' || text[0] == '%'):
			_, text, _ = bytes.Cut(text, []byte("\n"))
		default:
			return text
		}
	}
}

// firstLine returns the first line that is not blank and starts with none of
// the comment characters.
func firstLine(text []byte, comments string) string {
	for line := range bytes.Lines(text) {
		if line = bytes.TrimSpace(line); len(line) > 0 && strings.IndexByte(comments, line[0]) < 0 {
			return string(line)
		}
	}
	return ""
}

// sniffGraph6 recognises nauty's formats by their alphabet and, for graph6, by
// the length that the order dictates.
func sniffGraph6(head []byte, whole bool) Format {
	line, rest, ended := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	line = bytes.TrimSpace(line)
	body := bytes.TrimLeft(line, ":&")
	foreign := func(c byte) bool { return c < 63 || c > 126 }
	if len(body) == 0 || slices.ContainsFunc(body, foreign) || bytes.ContainsAny(bytes.TrimSpace(rest), " \t,") {
		return ""
	}
	if line[0] == ':' {
		return Sparse6
	}
	n, digits := int(body[0]-63), 1
	if n == 63 && len(body) >= 4 {
		n, digits = int(body[1]-63)<<12|int(body[2]-63)<<6|int(body[3]-63), 4
	}
	format, bits := Graph6, int64(n)*int64(n-1)/2
	if line[0] == '&' {
		format, bits = Digraph6, int64(n)*int64(n)
	}
	if got, want := int64(len(body)-digits), (bits+5)/6; got == want || got < want && !ended && !whole {
		return format
	}
	return ""
}
