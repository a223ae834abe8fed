package table_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

const ring6 = "1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n2 5\n"

func TestMisfitsAreRefused(t *testing.T) {
	examples := readertest.Examples{
		"a node in capitals": {Text: path4 + "HUB\nHUB 1\n", Graph: "1-2 1-HUB 2-3 3-4"},
		"a footnote":         {Text: ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nSource: survey,,,\n", Graph: "a-b b-c", Losses: skipped(1), Note: "taken for a remark"},
		"one kind of line":   {Text: "e 1 2\ne 2 3\ne 3 4\ne 4 1\ne 1 3\n", Graph: "1-2 1-3 1-4 2-3 3-4", Losses: attributed(5), Note: "--columns"},
		"hMETIS as told":     {Text: "7 6\n" + ring6, Opts: importers.Options{Header: importers.HeaderPresent}, Graph: "1-2 1-6 2-3 2-5 3-4 4-5 5-6"},
	}
	for title, e := range map[string][2]string{
		"a cut cut off":        {"4 3\n1 2 1\n2 4 -1\n", "promises 3 edges, but 2 follow"},
		"gSpan":                {"t # 0\nv 0 1\nv 1 2\ne 0 1 0\n", "several kinds"},
		"a mesh":               {"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "several kinds"},
		"LEMON":                {"@nodes\nlabel\n0\n1\n@arcs\n0 1\n", "markup"},
		"small hMETIS":         {"4 7\n1 2\n1 7 5 6\n5 6 4\n2 3 4\n", "hMETIS"},
		"weighted hMETIS":      {"3 7 1\n2 1 2\n3 1 7 5 6\n8 5 6 4\n", "hMETIS"},
		"weights after colons": {"a b:0.5 c:0.7\nb c:0.1\n", "a weight after each neighbour"},
		"a column of remarks":  {"a,b,c,d,remark\n0,1,0,1,\n1,0,1,0,hm\n0,1,0,1,\n1,0,1,0,\n", "a matrix with other cells"},
		"a last remark":        {"0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\nend of data\n", "a matrix with other cells"},
		"numbered":             {",1,2,3,,\n1,0,2,0,,\n2,2,0,1,,x\n3,0,1,0,,\n", "looks like a matrix"},
		"a last keyword":       {path4 + "EOF\n", `line 4, "EOF", looks like a keyword`},
		"sections":             {"[nodes]\na\nb\n[edges]\na b\n", "keyword"},
		"a block":              {"network g {\na b\nb c\nc d\nd e\n}\n", "markup"},
		"kinds of line":        {"v 0 C\nv 1 O\nv 2 N\ne 0 1 2\ne 1 2 1\n", "several kinds"},
		"hMETIS":               {"7 6\n" + ring6, "hMETIS"},
		"weighted lists":       {"a;b;0.8\nb;c;2.1;d;1.8\nc;d;0.6\n", "a weight after each neighbour"},
		"a remark":             {",a,b,c,,\na,0,1,0,,\nb,1,0,1,,ask\nc,0,1,0,,\n", "looks like a matrix"},
		"groups of titles":     {",,X,,Y\n,,a,b,c\nX,a,,2,\n,b,2,,4\nY,c,,4,\n", "looks like a matrix"},
		"words in a matrix":    {",a,b,c\na,,feeds,\nb,,,feeds\nc,eats,,\n", "looks like a matrix"},
		"no names":             {"0,1,0,0,1\n1,0,1,0,0,ask\n0,1,0,1,0\n0,0,1,0,1\n1,0,0,1,0\n", "a matrix with other cells"},
		"points":               {"0.1 0.7 0.3\n0.2 0.8 0.4\n0.5 0.9 0.6\n0.15 0.6 0.1\n", "measurements"},
	} {
		examples[title] = readertest.Example{Text: e[0], Err: importers.ErrAmbiguous, Message: e[1]}
	}
	readertest.Check(t, "g.txt", examples)
}

func TestCountLinesAboveWeights(t *testing.T) {
	const cut = "4 2\n1 2 1\n2 4 -1\n"
	weighed := importers.Options{Weight: "weight", Strict: true}
	told := weighed
	told.Header = importers.HeaderPresent
	checkWithEdges(t, readertest.Examples{
		"Gset":         {Text: cut, Opts: weighed, Graph: "1-2 2-4 3"},
		"one edge":     {Text: "2 1\n1 2 5\n", Opts: weighed, Graph: "1-2"},
		"told":         {Text: cut, Opts: told, Graph: "1-2 2-4 3"},
		"another size": {Text: "9 2\n" + strings.ReplaceAll(ring6, "\n", " 9\n"), Opts: weighed, Graph: "9-2 2-1 2-3 2-5 1-6 3-4 4-5 5-6", Note: "--header yes"},
	})
}

func TestTwoRowsOfTitles(t *testing.T) {
	nodes := readertest.WriteFile(t, t.TempDir(), "n.csv", ",Visual,\nVertex,Color,Shape\na,red,\nz,,\n")
	readertest.Check(t, "g.csv", readertest.Examples{"NodeXL": {
		Text: ",,Visual,\nVertex 1,Vertex 2,Color,Width\na,b,,\nb,c,,\n", Opts: importers.Options{NodeTable: nodes, Strict: true},
		Graph: "a-b z b-c", Attrs: `a.color="red"`, Note: "does not list",
	}})
}

func TestWhatIsPassedOverHasAName(t *testing.T) {
	nodes := readertest.WriteFile(t, t.TempDir(), "n.csv", "id,age,\na,1,x\nb,2,y\na,3,\nb,2,\n")
	_, report, err := importers.Read(t.Context(), strings.NewReader("a b {'km': 1}\n"), importers.Options{NodeTable: nodes, NameLosses: true})
	want := formats.LostNodeAttrs + ": 1 (column3); " + formats.LostRepeatedValues + ": 1 (age); " + attributed(1) + " (km)"
	if err != nil || report.Losses.Detailed() != want {
		t.Errorf("got %+v, %v; want %s", report, err, want)
	}
}

func TestTheOrderOfNodesDoesNotDependOnKeepingEdges(t *testing.T) {
	const text = "4 5\n1 2\n2 3\n3 4\n1 3\n"
	checkWithEdges(t, readertest.Examples{
		"simple": {Text: text, Graph: "1-2 1-3 2-3 3-4 4-5"},
		"kept":   {Text: text, Opts: importers.Options{KeepEdges: true}, Graph: "1-2 1-3 2-3 3-4 4-5"},
	})
}
