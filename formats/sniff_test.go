package formats

import (
	"strings"
	"testing"
)

func TestSniff(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       Format
	}{
		{"g.csv", mpgMagic, MPG},
		{"g.txt", "/* c */ // d\n# e\nStrict DiGraph \"a b\" /**/ {\n", DOT},
		{"", "graph{a}", DOT},
		{"", "graph theory {'weight': 1}\n", EdgeList},
		{"g.xml", `<?xml version="1.0"?><!-- c --><g:graphml>`, GraphML},
		{"g.graphml", `<?xml version="1.0"?><gexf version="1.3">`, GEXF},
		{"", "<http://a> <http://b>\n", EdgeList},
		{"", "Creator \"x y\"\nVersion 2\ngraph\n[", GML},
		{"", ` { "nodes": [`, JSON},
		{"", "% c\n*vertices 3", Pajek},
		{"g.mtx", "% c\n1 2\n", EdgeList},
		{"g.gr", "1 2\n", EdgeList},
		{"g.net", "1 2\n", EdgeList},
		{"", "%%MatrixMarket matrix coordinate", MatrixMarket},
		{"", "c x\nc\np edge 3 2\n", DIMACS},
		{"", "c d\np q\n", EdgeList},
		{"", "3 2\n2\n1 3\n2\n", METIS},
		{"g.graph", "1 2\n2 3\n3 1\n", EdgeList},
		{"g.graph", "3 2\n2\n", METIS},
		{"", "DQc\nDQc\n", Graph6},
		{"", "~??~" + strings.Repeat("?", (63*62/2+5)/6) + "\n", Graph6}, // the least order that takes four bytes
		{"g.g6", ":Fa@x^\n", Sparse6},
		{"", "Denver\nBoston\n", EdgeList},
		{"G.TSV.gz", "a\tb\n", TSV},
		{"g.dot", "nonsense", DOT},
		{"", "PAR1\x15\x04", Parquet},
		{"", "PAR1 PAR2\n", EdgeList},
		{"g.parquet", "PAR1\tPAR2\n", EdgeList},
		{"", zipStart("[Content_Types].xml"), XLSX},
		{"", zipStart("docProps/app.xml"), XLSX},
		{"", zipStart("mimetypeapplication/vnd.oasis.opendocument.spreadsheet"), XLSX},
		{"g.xlsx", zipStart("customXml/item1.xml"), XLSX},
		{"g.xls", oleMagic, XLSX},
		{"g.zip", zipStart("g.edges"), EdgeList},
		{"g.xlsx", "a,b\n", EdgeList},
		{"g.xml", `<?xml version="1.0"?><graph label="g" xmlns="http://www.cs.rpi.edu/XGMML">`, XGMML},
		{"", `<graph id="1"><node id="1"><att name="a" value="b"/>`, XGMML},
		{"g.xgmml", `<?xml version="1.0"?><graph>`, XGMML},
		{"g.xgmml", `<graphml><graph>`, GraphML},
		{"g.csv", "nodedef>name VARCHAR,label VARCHAR\n", GDF},
		{"", "[[1, 2], [2, 3]]", JSON},
		{"", `{"a": ["b"]}`, JSON},
		{"", "[[Ash]] [[Elm]]\n", EdgeList},
		{"g.cyjs", "[]", JSON},
		{"g.jsonl", `{"source": 1, "target": 2}` + "\n", JSON},
		{"", "# Directed\n# adjacency list\n1 2\n", AdjList},
		{"", "3 2 \t\n2\n1 3\n2\n", EdgeList},
		{"g.adjlist", "1 2 3\n", AdjList},
	} {
		if got := Sniff([]byte(c.text), true, c.name); got != c.want {
			t.Errorf("%q named %q is %s, want %s", c.text, c.name, got, c.want)
		}
	}
}

func TestSniffTheStartOfALongFile(t *testing.T) {
	for text, want := range map[string]Format{
		"9000 9000\n2 9000\n1 3\n2 4\n3 5\n4": METIS,
		"9000 9000\n7 8\n1 3\n2 4\n3 5\n4":    EdgeList,
		"~?~~" + strings.Repeat("?", 100):     Graph6,
	} {
		if got := Sniff([]byte(text), false, ""); got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

// zipStart returns the start of a zip archive whose first member has the given name.
func zipStart(name string) string { return zipMagic + strings.Repeat("\x00", 26) + name }
