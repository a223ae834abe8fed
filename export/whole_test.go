package export_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

// convertWhole reads a text with all that it holds, and writes it under another name.
func convertWhole(t *testing.T, from, text, to string, tool export.Tool) (written, lost string) {
	t.Helper()
	b := graph.NewRecordBuilder(graph.NewTable(0), graph.EdgeOptions{Keep: true})
	report := must(importers.Stream(t.Context(), strings.NewReader(text), b, importers.Options{Name: from, KeepAll: true, NameLosses: true}))(t)
	g, _, err := b.Build(t.Context())
	path := filepath.Join(t.TempDir(), to)
	report.Losses.Merge(must(export.WriteFile(t.Context(), path, must(g, err)(t), export.Options{For: tool, NameLosses: true}))(t))
	return string(must(os.ReadFile(path))(t)), report.Losses.Detailed()
}

func TestNumberedFilesComeBackAsTheyWere(t *testing.T) {
	const matrix = "%%MatrixMarket matrix coordinate "
	for name, text := range map[string]string{
		"pace.gr":        "p tw 3 2\n1 2\n2 3\n",
		"paths.gr":       "p sp 2 2\na 1 2 7\na 2 1 0.5\n",
		"clique.clq":     "p edge 3 2\nn 1 5\nn 3 2\ne 1 2 4\ne 2 3\n",
		"flow.dimacs":    "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 4 7\n",
		"cut.dimacs":     "p max 2 1\nn 1 s\nn 2 t\na 1 2 4\n",
		"weight.graph":   "2 1 010\n5 2\n7 1\n",
		"all.graph":      "3 1 111 2\n9 5 6 2 4\n8 7 0 1 4\n1 1 1\n",
		"skew.mtx":       matrix + "real skew-symmetric\n3 3 2\n2 1 -0.5\n3 1 Inf\n",
		"hermitian.mtx":  matrix + "complex hermitian\n2 2 1\n2 1 1.5 -2.0\n",
		"oblong.mtx":     matrix + "integer general\n2 3 2\n1 3 4\n2 1 5\n",
		"cut.rudy":       "3 2\n1 2 -1\n2 3 1\n",
		"modes.net":      "*Vertices 3 1\n1 \"Ann\"\n2 \"club\"\n3 \"gym\"\n*Edges\n1 2\n1 3\n",
		"same label.net": "*Vertices 2\n1 \"C\" ic 0.5 0.5 0.5\n2 \"C\"\n*Edges\n1 2 1 c 0.7 0.7 0.7\n2 1 1 c Red\n",
		"look.net": "*Network My town\n*Vertices 2\n1 \"a\" 0.1 0.2 0.5 box x_fact 2 bc Red x 3 [1-5]\n2 \"b\" 0.3 0.4\n" +
			"*Arcs\n1 2 1 l \"to b\" w 2 p Dots [2,4]\n",
		"relations.net": "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs :2 \"likes\"\n1 2\n2 1\n*Edges :7\n1 2\n*Arcs :3 \"hates\"\n",
		"project.paj": "*Network one\n*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n*Partition side\n*Vertices 2\n1\n2\n*Vector mass\n*Vertices 2\n0.5\n1.5\n" +
			"*Network two\n*Vertices 1\n1 \"c\"\n*Arcs\n1 1\n",
	} {
		if got, lost := convertWhole(t, name, text, name, ""); got != text || lost != "" {
			t.Errorf("%s became\n%s\nand lost %q", name, got, lost)
		}
	}
}

// Go's own parser is the judge, with numbers kept as they are spelled.
func TestJSONComesBackInItsDialect(t *testing.T) {
	parse := func(text string) (value any) {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		if err := decoder.Decode(&value); err != nil {
			t.Errorf("%v in %s", err, text)
		}
		return value
	}
	for name, text := range map[string]string{
		"NetworkX": `{"directed": true, "graph": {"stats": {"n": [1, 2]}}, "edges": [{"source": [0, 1], "target": "7", "key": 0, "data": {"a": null}},
			{"source": "7", "target": -3, "key": 0, "Id": 123456789012345678901}], "multigraph": true,
			"nodes": [{"id": [0, 1], "v": 1}, {"id": "7", "v": "one"}, {"id": -3, "v": true, "pos": [0.5, 1]}]}`,
		"D3 by place": `{"title": "T", "nodes": [{"name": "a"}, {"name": "b", "group": 2}], "links": [{"source": 1, "target": 0, "value": 3}]}`,
		"vis.js":      `{"nodes": [{"id": "1"}, {"id": "2"}], "edges": [{"from": "1", "to": "2", "id": 5}]}`,
		"Graphology": `{"options": {"type": "mixed", "multi": true, "allowSelfLoops": false}, "attributes": {"name": "G"},
			"nodes": [{"key": "1", "attributes": {"id": 4}}, {"key": "b"}],
			"edges": [{"key": "e", "source": "1", "target": "b", "undirected": true, "attributes": {"source": "x"}}, {"source": "b", "target": "1"}]}`,
		"Cytoscape": `{"data": {"name": "G"}, "zoom": 2, "style": [{"selector": "node"}], "elements": {
			"nodes": [{"data": {"id": "p"}}, {"data": {"id": "a", "parent": "p"}, "position": {"x": 1, "y": 2}, "locked": true, "classes": "big", "style": {"width": 3}}],
			"edges": [{"data": {"id": "e", "source": "a", "target": "p", "w": [1]}, "selected": true, "classes": ["x"]}]}}`,
	} {
		if got, lost := convertWhole(t, "g.json", text, "g.json", ""); !reflect.DeepEqual(parse(got), parse(text)) || lost != "" {
			t.Errorf("%s became\n%s\nand lost %q", name, got, lost)
		}
	}
}

func TestWhatGoesOverToAnotherForm(t *testing.T) {
	const keys = "source,target,key\na,b,x\na,b,"
	for _, c := range []struct {
		from, text, to string
		tool           export.Tool
		has, lost      string
	}{
		{from: "g.gr", text: "p tw 2 1\n1 2\n", to: "g.col", has: "p edge 2 1\ne 1 2\n"},
		{from: "g.clq", text: "p edge 2 1\nn 1 5\nn 2 6\ne 1 2\n", to: "g.graph", has: "2 1 010\n5 2\n6 1\n"},
		{from: "g.edges", text: "1 2 2.5\n2 3 2\n", to: "g.gr", has: "a 2 3 2\n", lost: formats.LostFractions + ": 1"},
		{from: "g.csv", text: "source,target,weight\n1,2,2147483647\n", to: "g.graph", has: "2 2147483647\n"},
		{from: "g.csv", text: "source,target,weight\n1,2,2147483648\n", to: "g.graph", has: "2 2147483648\n", lost: formats.LostLargeWeights + ": 1"},
		{from: "g.csv", text: "source,target,weight\n1,2,2147483647\n2,1,1\n", to: "g.graph", lost: formats.LostParallelEdges + ": 1; " + formats.LostLargeWeights + ": 1"},
		{from: "g.csv", text: keys + "x\n", to: "g.json", tool: export.NetworkX, has: `"mpgraph_key": "x"`},
		{from: "g.csv", text: keys + "y\n", to: "g.json", tool: export.NetworkX, has: `"key": "y"`},
		{from: "g.csv", text: keys + "\n", to: "g.json", has: `"mpgraph_key": "x"`},
		{from: "g.net", text: "*Vertices 2 1\n*Edges\n1 2\n", to: "g.net", tool: export.NetworkX, has: "*Vertices 2\n", lost: formats.LostNodeAttrs + ": 1 (type)"},
		{from: "g.json", text: `{"a": ["b"], "b": []}`, to: "g.json", has: `"links"`, lost: formats.LostExtras + ": 1 (the dialect of JSON)"},
		{from: "g.json", text: `{"graph": [["name", "G"]], "nodes": [], "links": [], "directed": false}`, to: "g.json", has: `"graph": {"name": "G"}`},
		{from: "g.json", text: `[{"source": 1, "target": 2, "v": 1}, {"source": 2, "target": 3, "v": "x"}]`, to: "g.jsonl", has: `"v": "1"`, lost: formats.LostTypes + ": 1 (v)"},
		{from: "g.json", text: `{"nodes": [{"id": 1, "v": [NaN]}], "links": []}`, to: "g.json", has: `"v": "[NaN]"`, lost: formats.LostLists + ": 1 (v)"},
		{from: "g.json", text: `[{"source": 1, "target": 2, "v": [1]}]`, to: "g.csv", has: "1,2,[1]", lost: formats.LostLists + ": 1 (v)"},
		{from: "g.dot", text: `graph { subgraph cluster_a { label=A; subgraph cluster_b { b } } cluster_b }`, to: "g.cyjs",
			has: `{"data": {"id": "cluster_b_2", "name": "cluster_b_2", "parent": "cluster_a"`},
	} {
		if got, lost := convertWhole(t, c.from, c.text, c.to, c.tool); !strings.Contains(got, c.has) || lost != c.lost {
			t.Errorf("%q as %s became\n%s\nand lost %q; want %q in it and the loss %q", c.text, c.to, got, lost, c.has, c.lost)
		}
	}
}
