package budgettest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

// row is what the test must know of a format beyond the registry.
type row struct {
	nodes      int                 // the smaller order, if the file grows with its square
	isTable    bool                // whether an attribute takes a cell in every row
	spell      func(sample) string // if package export cannot write the format
	noSamples  bool                // if nothing here can
	dimensions []dimension         // those that the registry does not tell of
}

// archives stands for zip and tar, which are not in the registry.
const archives formats.Format = "archive"

const (
	dotClusters = `graph {«subgraph cluster# { label="c#"; a--b }»}`
	dotGraphs   = "«graph g# { a--b }\n»"

	graphML = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`
	gexf    = `<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>`
	xgmml   = `<graph xmlns="http://www.cs.rpi.edu/XGMML">`
)

var rows = map[formats.Format]row{
	formats.DOT: {dimensions: slices.Concat(
		nested("subgraphs", "g.dot", `graph {«subgraph cluster# { label="~"; n#;» a--b «}»}`),
		repeated("clusters", "g.dot", 3000, dotClusters),
		repeated("graphs", "g.dot", 400, dotGraphs),
		repeated("a shared node default", "g.dot", 100, `graph { node [k="^"]; «n#;»}`),
		repeated("a shared edge default", "g.dot", 100, `graph { edge [k="^"]; «a--n#;»}`),
		repeated("a value shared by a chain", "g.dot", 100, `graph { a«--n#» [k="^"] }`),
		repeated("defaults shared by clusters", "g.dot", 100, `graph { label="^"; node [k="^"]; «subgraph cluster# { node [j=#]; n# }»}`),
	)},
	formats.GraphML: {dimensions: slices.Concat(
		nested("graphs", "g.graphml", graphML+`<graph>«<node id="n#~"><graph>»<node id="a"/>«</graph></node>»</graph></graphml>`),
		nested("elements", "g.graphml", graphML+`<key id="k" for="node"/><graph><node id="a"><data key="k">«<e a="~">»x«</e>»</data></node></graph></graphml>`),
		repeated("clusters", "g.graphml", 2000, graphML+`<graph>«<node id="c#"><graph id="g#"><node id="n#"/></graph></node>»</graph></graphml>`),
		repeated("graphs", "g.graphml", 400, graphML+`«<graph id="g#"><edge source="a" target="b"/></graph>»</graphml>`),
		repeated("a shared default", "g.graphml", 100, graphML+`<key id="k" for="all" attr.name="k"><default>^</default></key><graph>«<node id="n#"/><edge source="n0" target="n#"/>»</graph></graphml>`),
		repeated("keys with defaults", "g.graphml", 70, graphML+`«<key id="k#" for="all" attr.name="k#"><default>^</default></key>»<graph><edge source="a" target="b"/></graph></graphml>`),
		repeated("a shared entity", "g.graphml", 1000, `<!DOCTYPE graphml [<!ENTITY e "~~~~~~~~">]>`+graphML+`<key id="k" for="node"/><graph><node id="a"><data key="k">«&e;»</data></node></graph></graphml>`),
		repeated("XML attributes", "g.graphml", 900, graphML+`<graph><node id="a" «k#="v" »/></graph></graphml>`),
	)},
	formats.GEXF: {dimensions: slices.Concat(
		nested("nodes", "g.gexf", gexf+`<nodes>«<node id="n#~"><nodes>»<node id="a"/>«</nodes></node>»</nodes></graph></gexf>`),
		repeated("clusters", "g.gexf", 2000, gexf+`<nodes>«<node id="c#"/><node id="n#" pid="c#"/>»</nodes></graph></gexf>`),
		repeated("spells", "g.gexf", 6000, gexf+`<nodes><node id="a"><spells>«<spell start="#~"/>»</spells></node></nodes></graph></gexf>`),
		repeated("a shared default", "g.gexf", 100, gexf+`<attributes class="edge"><attribute id="0" title="k" type="string"><default>^</default></attribute></attributes><edges>«<edge source="a" target="n#"/>»</edges></graph></gexf>`),
	)},
	formats.XGMML: {spell: spellXGMML, dimensions: slices.Concat(
		nested("lists", "g.xgmml", xgmml+`<node id="a">«<att name="k" type="list"><att type="string" value="~"/>»«</att>»</node></graph>`),
		nested("graphs", "g.xgmml", xgmml+`«<node id="n#~"><att><graph>»«</graph></att></node>»</graph>`),
		repeated("length of a list", "g.xgmml", 6000, xgmml+`<node id="a"><att name="k" type="list">«<att type="string" value="~"/>»</att></node></graph>`),
	)},
	formats.GML: {dimensions: slices.Concat(
		nested("lists", "g.gml", `graph [ node [ id 1 «k [ v "~" »«] »] ]`),
		repeated("length of a list", "g.gml", 6000, `graph [ node [ id 1 «k "~" »] ]`),
		repeated("a shared prefix of names", "g.gml", 100, `graph [ node [ id 1 ^ [ «k# 1 »] ] ]`),
		repeated("graphs", "g.gml", 400, "«graph [ node [ id 1 ] ]\n»"),
	)},
	formats.JSON: {dimensions: slices.Concat(
		nested("values", "g.json", `{"nodes":[{"id":1,"k":«{"v":"~","k":»1«}»}],"links":[]}`),
		repeated("length of a list", "g.json", 6000, `{"nodes":[{"id":1,"k":[«"~",»1]}],"links":[]}`),
		repeated("a shared prefix of names", "g.json", 100, `{"nodes":[{"id":1,"^":{«"k#":1,»"k":1}}],"links":[]}`),
		repeated("clusters", "g.cyjs", 2000, `{"elements":{"nodes":[«{"data":{"id":"c#"}},{"data":{"id":"n#","parent":"c#"}},»{"data":{"id":"a"}}],"edges":[]}}`),
		repeated("links before nodes", "g.json", 6000, `{"links":[«{"source":0,"target":1,"k":"#~"},»{"source":0,"target":1}],"nodes":[{"name":"a"},{"name":"b"}]}`),
	)},
	formats.GDF: {isTable: true, spell: spellGDF, dimensions: slices.Concat(
		repeated("a shared default", "g.gdf", 100, "nodedef>name,k VARCHAR default ^\n«n#\n»edgedef>node1,node2,k VARCHAR default ^\n«n0,n#\n»"),
	)},
	formats.Pajek: {dimensions: slices.Concat(
		repeated("graphs", "g.paj", 400, "«*Network g#\n*Vertices 2\n*Edges\n1 2\n»"),
		repeated("vectors", "g.paj", 900, "*Network g\n*Vertices 2\n*Edges\n1 2\n«*Vector v#~\n*Vertices 2\n1\n2\n»"),
		repeated("a shared relation", "g.net", 100, "*Vertices 2\n*Edges :1 \"^\"\n«1 2\n»"),
		repeated("length of a line", "g.net", 30_000, "*Vertices 2\n*Edgeslist\n1« 2»\n"),
	)},
	formats.EdgeList: {dimensions: slices.Concat(
		repeated("comments", "g.edges", 6000, "«% ~\n»a b\nb c\n"),
		repeated("rare keys of dictionaries", "g.edges", 900, "«a n# {'k#': '~'}\n»"),
		repeated("length of keys of dictionaries", "g.edges", 100, "«a n# {'k#^': 1}\n»"),
	)},
	formats.CSV:          {isTable: true, dimensions: repeated("a wide row before narrow ones", "g.csv", 900, "source,target«,k#»\n«a,n#\n»")},
	formats.TSV:          {isTable: true},
	formats.NCOL:         {},
	formats.AdjList:      {dimensions: repeated("length of a line", "g.adjlist", 20_000, "a« b»\nb\n")},
	formats.Matrix:       {nodes: 100},
	formats.MatrixMarket: {dimensions: repeated("comments", "g.mtx", 6000, "%%MatrixMarket matrix coordinate pattern symmetric\n«% ~\n»2 2 1\n2 1\n")},
	formats.METIS:        {dimensions: repeated("comments", "g.metis", 6000, "«% ~\n»2 1\n2\n1\n")},
	formats.DIMACS:       {dimensions: repeated("comments", "g.col", 6000, "«c ~\n»p edge 2 1\ne 1 2\n")},
	formats.Graph6:       {nodes: 300, dimensions: repeated("graphs", "g.g6", 400, "«DQc\n»")},
	formats.Sparse6:      {dimensions: repeated("graphs", "g.s6", 400, "«:An\n»")},
	formats.Digraph6:     {nodes: 300, dimensions: repeated("graphs", "g.d6", 400, "«&DI?AO?\n»")},
	formats.NPZ:          {},
	formats.NPY:          {noSamples: true, dimensions: []dimension{{name: "nodes", n: 20_000, write: writeArray}}},
	formats.Rudy:         {},
	formats.MPG: {dimensions: []dimension{
		stored(repeated("clusters", "g.dot", 3000, dotClusters)[0]),
		stored(repeated("graphs", "g.dot", 400, dotGraphs)[0]),
	}},
	formats.XLSX: {isTable: true, dimensions: []dimension{
		workbook("sheets", 100, func(n int) (string, []string) {
			return "<si><t>k</t></si>", append([]string{titledRows(2)}, repeatOf(n, "<row>"+cell("~")+"</row>")...)
		}),
		workbook("shared texts", 6000, func(n int) (string, []string) {
			return expand("«<si><t>#~</t></si>»", n), []string{titledRows(2)}
		}),
		workbook("a text shared by a row", 100, func(n int) (string, []string) {
			return expand("<si><t>^</t></si>", 0), []string{"<row>" + cell("source") + cell("target") + expand("«"+cell("k#")+"»</row><row>"+cell("a")+cell("b")+"«"+shared+"»</row>", n)}
		}),
		workbook("a text shared by titles", 100, func(n int) (string, []string) {
			return expand("<si><t>^</t></si>", 0), []string{"<row>" + cell("source") + cell("target") + expand("«"+shared+"»</row><row>"+cell("a")+cell("b")+"</row>", n)}
		}),
		workbook("a text shared by a column", 100, func(n int) (string, []string) {
			return expand("<si><t>^</t></si>", 0), []string{"<row>" + cell("source") + cell("target") + cell("k") + expand("</row>«<row>"+cell("a")+cell("n#")+shared+"</row>»", n)}
		}),
		workbook("a stray cell", 1600, func(n int) (string, []string) {
			column := string([]byte{'A' + byte((n-702)/676), 'A', 'A'})
			return "", []string{titledRows(50) + `<row><c r="` + column + `52" t="str"><v>remark</v></c></row>`}
		}),
	}},
	formats.Parquet: {isTable: true, dimensions: []dimension{
		{name: "parts", n: 10, write: func(t testing.TB, dir string, n int) string { return writeParts(t, dir, n, "k") }},
		{name: "parts that each add a column", n: 15, write: func(t testing.TB, dir string, n int) string { return writeParts(t, dir, n, "k#") }},
	}},
	archives: {dimensions: []dimension{
		packed("zip members", "g.zip", 1000, zipOf, "doc/#.md"),
		{name: "graphs of a collection", n: 400, write: writeCollection},
		packed("tar members", "g.tar", 500, tarOf, "doc/#.md"),
		packed("tables beside the graph", "g.zip", 15, zipOf, "nodes-#.csv"),
		packed("length of members' names", "g.zip", 100, zipOf, "#^.md"),
		{name: "members that could be the graph", n: 200, refusal: importers.ErrAmbiguous, write: packed("", "g.zip", 0, zipOf, "g#.edges").write},
	}},
}

// expand repeats each «part» of a pattern n times, with its number in the place of #.
// A ~ stands for 128 letters, and a ^ for 8,000.
func expand(pattern string, n int) string {
	var b strings.Builder
	pattern = strings.NewReplacer("~", letters(128), "^", letters(8000)).Replace(pattern)
	for piece := range strings.SplitSeq(pattern, "»") {
		once, part, _ := strings.Cut(piece, "«")
		b.WriteString(once)
		for i := range n {
			b.WriteString(strings.ReplaceAll(part, "#", strconv.Itoa(i)))
		}
	}
	return b.String()
}

func repeatOf(n int, pattern string) []string {
	return strings.Split(expand("«"+pattern+"\x00»", n), "\x00")[:n]
}

func repeated(name, file string, n int, pattern string) []dimension {
	return []dimension{{name: name, n: n, shrink: 4, write: func(t testing.TB, dir string, n int) string {
		return writeText(t, filepath.Join(dir, file), expand(pattern, n))
	}}}
}

// nested returns the dimension of depth, within the limit and past it.
func nested(what, file, pattern string) []dimension {
	list := slices.Concat(repeated("depth of "+what, file, 30, pattern), repeated(what+" past the limit of depth", file, 2000, strings.ReplaceAll(pattern, "~", "")))
	list[0].shrink, list[1].shrink, list[1].refusal = 0, 0, importers.ErrLimit
	return list
}

// stored returns a dimension whose files are converted to .mpg.
func stored(d dimension) dimension {
	write := d.write
	d.write = func(t testing.TB, dir string, n int) string {
		g, _, err := importers.ReadFile(t.Context(), write(t, t.TempDir(), n), importers.Options{KeepAll: true})
		check(t, err)
		path := filepath.Join(dir, "g.mpg")
		_, err = export.WriteFile(t.Context(), path, g, export.Options{})
		check(t, err)
		return path
	}
	return d
}

// writeArray writes a path of n edges as an array of NumPy.
func writeArray(t testing.TB, dir string, n int) string {
	header := fmt.Sprintf("{'descr': '<i4', 'fortran_order': False, 'shape': (%d, 2), }", n)
	file := fmt.Appendf(nil, "\x93NUMPY\x01\x00\x76\x00%-117s\n", header)
	for v := range uint32(n) {
		file = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(file, v), v+1)
	}
	return writeText(t, filepath.Join(dir, "g.npy"), string(file))
}

// writeCollection writes n graphs as the TU collections have them.
func writeCollection(t testing.TB, dir string, n int) string {
	var edges, graphs []byte
	for i := 1; i <= n; i++ {
		edges, graphs = fmt.Appendf(edges, "%d, %d\n%[2]d, %[1]d\n", 2*i-1, 2*i), fmt.Appendf(graphs, "%d\n%[1]d\n", i)
	}
	return writeText(t, filepath.Join(dir, "g.zip"), zipOf(t, []member{{"G/G_A.txt", string(edges)}, {"G/G_graph_indicator.txt", string(graphs)}}))
}

func writeParts(t testing.TB, dir string, n int, key string) string {
	t.Helper()
	for i, name := range repeatOf(n, key) {
		g := sample{nodes: 3, of: formats.EdgeAttrs, attrs: func(int) []graph.Attr { return attr(name, "v") }}.graph(t)
		var part bytes.Buffer
		_, err := export.Write(t.Context(), &part, g, export.Options{Format: formats.Parquet})
		check(t, err)
		check(t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("part-%d.parquet", i)), part.Bytes(), 0o666))
	}
	return dir
}

// member is a file in an archive.
type member struct{ name, text string }

// packed returns an archive of a graph and of further files with names of a pattern.
func packed(name, file string, n int, pack func(testing.TB, []member) string, others string) dimension {
	return dimension{name: name, n: n, write: func(t testing.TB, dir string, n int) string {
		members := []member{{"g.edges", "a b\n"}}
		for _, name := range repeatOf(n, others) {
			members = append(members, member{name, "c d\n"})
		}
		return writeText(t, filepath.Join(dir, file), pack(t, members))
	}}
}

func zipOf(t testing.TB, members []member) string {
	t.Helper()
	var b strings.Builder
	archive := zip.NewWriter(&b)
	for _, m := range members {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: m.name})
		check(t, err)
		_, err = io.WriteString(w, m.text)
		check(t, err)
	}
	check(t, archive.Close())
	return b.String()
}

func tarOf(t testing.TB, members []member) string {
	t.Helper()
	var b strings.Builder
	archive := tar.NewWriter(&b)
	for _, m := range members {
		check(t, archive.WriteHeader(&tar.Header{Name: m.name, Size: int64(len(m.text))}))
		_, err := io.WriteString(archive, m.text)
		check(t, err)
	}
	check(t, archive.Close())
	return b.String()
}

// shared is a cell that refers to the first of the shared texts.
const shared = `<c t="s"><v>0</v></c>`

func cell(text string) string { return `<c t="str"><v>` + text + `</v></c>` }

func titledRows(n int) string {
	return "<row>" + cell("source") + cell("target") + "</row>" + expand("«<row>"+cell("a")+cell("n#")+"</row>»", n)
}

// workbook returns a workbook with the shared texts and the rows of sheets that grow gives.
func workbook(name string, n int, grow func(n int) (texts string, sheets []string)) dimension {
	return dimension{name: name, n: n, shrink: 2, write: func(t testing.TB, dir string, n int) string {
		texts, sheets := grow(n)
		members := []member{
			{"xl/workbook.xml", expand(`<workbook><sheets>«<sheet name="S#" r:id="r#"/>»</sheets></workbook>`, len(sheets))},
			{"xl/_rels/workbook.xml.rels", expand(`<Relationships>«<Relationship Id="r#" Type="worksheet" Target="#.xml"/>»</Relationships>`, len(sheets))},
			{"xl/sharedStrings.xml", "<sst>" + texts + "</sst>"},
		}
		for i, rows := range sheets {
			members = append(members, member{fmt.Sprintf("xl/%d.xml", i), "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"})
		}
		return writeText(t, filepath.Join(dir, "g.xlsx"), zipOf(t, members))
	}}
}
