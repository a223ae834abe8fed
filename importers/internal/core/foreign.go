package core

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// signature tells a kind of file that mpgraph does not read.
type signature struct {
	// what names the file, and may say after a semicolon what to do with it.
	what string
	// magic marks a binary file, at the offset at.
	magic string
	at    int
	// matches tests the start of a text, and extensions its name.
	matches    func(head []byte) bool
	extensions string
	// like is a format, other than a table, that the text would pass for.
	like formats.Format
}

var signatures = []signature{
	{what: "a zip archive or a workbook, where text is wanted; unpack it, or save it as CSV", magic: "PK\x03\x04"},
	{what: "an old Excel file (.xls); save it as CSV", magic: "\xd0\xcf\x11\xe0"},
	{what: "compressed twice; pipe it through gzip -dc", magic: "\x1f\x8b"},
	{what: "compressed twice; pipe it through xz -dc", magic: "\xfd7zXZ\x00"},
	{what: "a 7z archive; unpack it first", magic: "7z\xbc\xaf\x27\x1c"},
	{what: "a RAR archive; unpack it first", magic: "Rar!\x1a\x07"},
	{what: "a tar archive, where text is wanted; unpack it first", magic: "ustar\x00", at: 257},
	{what: "a tar archive, where text is wanted; unpack it first", magic: "ustar  \x00", at: 257},
	{what: "a .gt file of graph-tool, which mpgraph does not read; save it as GraphML", magic: "⛾ gt"},

	{what: "a UCINET DL file", matches: starts(`(?i)^\s*dl[\s,]+n[rcm]?\s*=`)},
	{what: "a LEDA file", matches: starts(`(?m)^LEDA\.GRAPH\s*$`)},
	{what: "a Tulip file", matches: starts(`^\s*\(tlp\s`)},
	{what: "a VNA file", matches: starts(`(?i)^\s*\*(node|tie) data`)},
	{what: "a Git LFS pointer in the place of a file", matches: starts(`^version https://git-lfs`)},
	{what: "a TGF file", matches: starts(`^(\d+([ \t]+[^\d\s].*)?\r?\n)+#[ \t]*\r?\n\d+[ \t]+\d`), extensions: ".tgf"},
	{what: "an LGL file", extensions: ".lgl"},
	{what: "a TSPLIB file", matches: starts(`(?m)^\s*DIMENSION\s*:\s*\d+\s*$|^\s*(NODE_COORD|EDGE_DATA|EDGE_WEIGHT)_SECTION\s*:?\s*$`)},
	{what: "an STP file, as SteinLib and PACE have for Steiner trees", matches: starts(`(?im)^33D32945 STP|^\s*SECTION\s+Graph\s+Nodes\s+\d`), like: formats.DIMACS},
	{what: "a hypergraph of hMETIS", extensions: ".hgr .hmetis"},
	{what: "a LAD file, in which each row starts with a degree", matches: isLAD, extensions: ".lad"},
	{what: "a GFA file", matches: starts(`(?m)^(H\tVN:Z:|S\t\S+\t(\*\t\w\w:\w:|[ACGTN]{20})|L\t\S+\t[+-]\t\S+\t[+-]\t)`), extensions: ".gfa"},
	{what: "a CX file of NDEx", matches: starts(`^\s*\[\s*\{\s*"(numberVerification|CXVersion|metaData|networkAttributes)"\s*:|^\s*\[\s*\{\s*"nodes"\s*:\s*\[\s*\{\s*"@id"`), like: formats.JSON},
	{what: "DyNetML, the <DynamicNetwork> of ORA", matches: starts(`<Dynamic(Meta)?Network[\s>]`), like: formats.GraphML},
	{what: "a Mermaid diagram", matches: starts(mermaid), extensions: ".mmd .mermaid"},
	{what: "the plain output of Graphviz", matches: starts(`^graph( [\d.]+){3}\r?\nnode `)},
	{what: "an OFF mesh", matches: starts(`^C?N?OFF\s+\d+\s+\d+\s+\d`)},
	{what: "a PlantUML diagram", matches: starts(`^\s*@startuml`)},
	{what: "RDF in Turtle", matches: starts(`(?m)^@(prefix\s+\S*:|base)\s*<`)},
	{what: "XML of an unknown kind", matches: starts(`(?s)^\s*<[\w:.-]+(\s+[\w:.-]+\s*=\s*["']|>\s*<\w).*(</\w+>|["']\s*/>)`)},
}

// mermaid matches the first line of a diagram. "graph LR" could be an edge, so a link must follow it.
const mermaid = `(?m)^\s*(flowchart|graph)([ \t]+(TB|TD|BT|RL|LR))?[ \t]*[;\r\n](?s:.*)(-->|---|-\.-|==>)|^\s*flowchart[ \t]+(TB|TD|BT|RL|LR)\s*$|` +
	`^\s*(sequence|class|state|er)Diagram(-v2)?\s*$`

// starts returns a test of the first few lines of a text.
func starts(expr string) func(head []byte) bool {
	const enough = 2 << 10
	pattern := scan.Pattern(expr)
	return func(head []byte) bool { return pattern().Match(head[:min(len(head), enough)]) }
}

// isLAD reports whether a text starts with a number of nodes, and then has for each
// node its degree and so many neighbours.
func isLAD(head []byte) bool {
	first, rest, _ := bytes.Cut(head, []byte("\n"))
	nodes, ok := scan.Number(bytes.TrimSpace(first))
	if !ok {
		return false
	}
	isWhole, rows, longest := len(head) < HeadSize, int64(0), int64(0)
	for line := range bytes.Lines(rest) {
		words := bytes.Fields(line)
		if len(words) == 0 || !isWhole && line[len(line)-1] != '\n' {
			continue
		}
		degree, ok := scan.Number(words[0])
		if !ok || degree != int64(len(words)-1) {
			return false
		}
		rows, longest = rows+1, max(longest, degree)
	}
	return longest > 1 && (rows == nodes || !isWhole && rows < nodes)
}

// refuseBinary names the binary files that people most often take for a graph's text.
func refuseBinary(head []byte) error {
	for _, s := range signatures {
		if s.magic != "" && len(head) > s.at && bytes.HasPrefix(head[s.at:], []byte(s.magic)) {
			return scan.Errorf(scan.ErrBinary, "this is %s", s.what)
		}
	}
	return nil
}

// RefuseForeign returns an error for a text that passes for the given format, but is
// of one that mpgraph does not read.
func RefuseForeign(head []byte, name string, format formats.Format) error {
	extension := formats.Extension(name)
	// A list of numbers has no keywords, and is spared the patterns.
	hasWords := slices.ContainsFunc(head[:min(len(head), 256)], scan.IsLetter) || !bytes.ContainsAny(firstLine(head), " \t,")
	for _, s := range signatures {
		if !format.IsEdgeList() && format != s.like {
			continue
		}
		if slices.Contains(strings.Fields(s.extensions), extension) || s.matches != nil && hasWords && s.matches(head) {
			return scan.Errorf(scan.ErrUnsupported, "this is %s, which mpgraph does not read; if it is an edge list after all, --columns 1,2 says where the ends are", s.what)
		}
	}
	return nil
}

func firstLine(text []byte) []byte {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	return bytes.TrimSpace(line)
}
