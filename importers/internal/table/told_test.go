package table_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

var (
	directed   = importers.Options{Direction: graph.Directed}
	undirected = importers.Options{Direction: graph.Undirected}
	twoModes   = importers.Options{TwoModes: true}
)

func TestDirectionAsTold(t *testing.T) {
	readertest.CheckKept(t, "g.csv", map[string]readertest.Kept{
		"a list":         {Text: "from,to,w\na,b,95\nb,a,98\n", Opts: directed, Edges: "a>b(w=95) b>a(w=98)"},
		"target first":   {Text: "to,from\na,b\n", Opts: directed, Edges: "b>a"},
		"lists":          {Text: "1: 2 3\n2: 1\n", Opts: directed, Edges: "1>2 1>3 2>1"},
		"a symmetric":    {Text: ",a,b\na,0,1\nb,1,0\n", Opts: directed, Edges: "a>b b>a"},
		"against a cell": {Text: "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", Opts: undirected, Edges: "a-b b-c"},
		"against SNAP":   {Text: "# Directed graph\n1 2\n", Opts: undirected, Edges: "1-2"},
		"against DOT":    {Text: "digraph { a -> b }", Opts: undirected, Edges: "a-b"},
	})
	readertest.Check(t, "g.txt", readertest.Examples{
		"not kept":      {Text: path4, Opts: directed, Graph: "1-2 2-3 3-4", Losses: formats.LostDirection + ": 3"},
		"no loss":       {Text: "a -> b\nb -> c\n", Opts: undirected, Graph: "a-b b-c"},
		"against DOT":   {Text: "graph { a -- b }", Opts: directed, Graph: "a-b", Losses: formats.LostDirection + ": 1", Note: "--directed"},
		"graph6":        {Text: ">>graph6<<A_\n", Opts: directed, Err: importers.ErrAmbiguous, Message: "--directed does not apply"},
		"half a matrix": {Text: "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", Opts: directed, Err: importers.ErrAmbiguous, Message: "--directed does not apply"},
	})
}

func TestTwoModes(t *testing.T) {
	const ratings = "user_id,item_id\n1,1\n1,2\n2,1\n"
	readertest.Check(t, "g.csv", readertest.Examples{
		"told":          {Text: ratings + ",7\n", Opts: twoModes, Graph: "1-b1 1-b2 b1-2 b7"},
		"untold":        {Text: ratings, Graph: "1-2", Losses: "self-loops dropped: 1; parallel edges merged: 1", Note: "--two-mode"},
		"apart":         {Text: "user_id,item_id\n1,11\n2,11\n1,12\n", Graph: "1-11 1-12 11-2"},
		"one kind":      {Text: "user_id,friend_id\n1,2\n2,3\n1,3\n", Graph: "1-2 1-3 2-3"},
		"one stem":      {Text: "payer,payee,n\n1,2,1\n2,3,1\n1,3,1\n", Graph: "1-2 1-3 2-3", Losses: attributed(3)},
		"words":         {Text: "source,target\nbob,ob\nob,bob\n", Opts: twoModes, Graph: "bob-b:ob ob-b:bob"},
		"lists":         {Text: "1: 1 2\n2: 1\n", Opts: twoModes, Graph: "1-b1 1-b2 b1-2"},
		"a square":      {Text: "0 1 1\n1 0 0\n1 0 0\n", Opts: importers.Options{TwoModes: true, Format: formats.Matrix}, Graph: "1-b2 1-b3 b1-2 b1-3"},
		"a prefix used": {Text: "source,target\nb:a,a\n", Opts: twoModes, Err: importers.ErrAmbiguous, Message: "g.csv:2: the name \"b:a\""},
		"no table":      {Text: "graph { a -- b }", Opts: twoModes, Err: importers.ErrAmbiguous, Message: "--two-mode is for tables"},
	})
}

func TestForeignFormatsAreRefusedByName(t *testing.T) {
	examples := readertest.Examples{
		"graph-tool": {Text: "⛾ gt\x01\x00", Err: importers.ErrBinary, Message: "graph-tool"},
		"triples":    {Text: "<http://a/> <http://b/>\n", Graph: "<http://a/>-<http://b/>"},
		"graph LR":   {Text: "graph LR\nLR TD\n", Graph: "graph-LR LR-TD"},
		"S and T":    {Text: "S\tA\nA\tT\n", Graph: "S-A A-T"},
		"told":       {Text: "1 2\n", Opts: importers.Options{Name: "g.hgr", Columns: [2]string{"1", "2"}}, Graph: "1-2"},
	}
	for _, e := range []struct{ format, name, text string }{
		{"TSPLIB", "", "NAME: r\nTYPE: HCP\nDIMENSION: 2\nEDGE_DATA_SECTION\n1 2\n-1\nEOF\n"},
		{"STP", "g.stp", "33D32945 STP File, STP Format Version 1.0\n"},
		{"STP", "g.gr", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1\nEND\n"},
		{"TGF", "", "1 a\n2 b\n#\n1 2\n"},
		{"Graphviz", "", "graph 1 2.5 3.5\nnode a 1 1\n"},
		{"OFF", "", "OFF\n3 1 0\n"},
		{"hMETIS", "g.hgr", "1 2\n1 2\n"},
		{"LAD", "", "3\n2 1 2\n1 0\n1 0\n"},
		{"GFA", "", "S\t1\tACGT\nS\t2\tTT\nL\t1\t+\t2\t-\t0M\n"},
		{"CX", "", `[{"CXVersion": "2.0"}]`},
		{"DyNetML", "g.xml", "<?xml version=\"1.0\"?>\n<DynamicMetaNetwork id=\"a\"/>"},
		{"Mermaid", "", "%% a remark\ngraph TD;\nA-->B;\n"},
		{"Mermaid", "g.md", "```mermaid\nflowchart LR\nA & B\n"},
		{"PlantUML", "", "@startuml\na -> b\n@enduml\n"},
		{"Turtle", "", "@prefix e: <http://e/> .\ne:a e:p e:b .\n"},
		{"XML", "", "<net>\n<tie a=\"1\" b=\"2\"/>\n</net>\n"},
	} {
		examples[e.format+e.name] = readertest.Example{Text: e.text, Opts: importers.Options{Name: e.name}, Err: importers.ErrUnsupported, Message: e.format}
	}
	readertest.Check(t, "g.txt", examples)
}

// checkWithEdges compares the graph and the note of examples that ask for records or weights.
func checkWithEdges(t *testing.T, examples readertest.Examples) {
	t.Helper()
	for title, e := range examples {
		g, report, err := importers.Read(t.Context(), strings.NewReader(e.Text), e.Opts)
		if err != nil {
			t.Fatalf("%s: %v", title, err)
		}
		if notes := strings.Join(report.Notes, "\n"); readertest.EdgesOf(g) != e.Graph || !strings.Contains(notes, e.Note) || e.Note == "" && notes != "" {
			t.Errorf("%s: got %s with the notes %q", title, readertest.EdgesOf(g), notes)
		}
	}
}

func TestPairsInBothOrdersGetANote(t *testing.T) {
	const both = "from,to\na,b\nb,a\nb,a\na,b\nb,c\nb,c\nc,c\nc,c\n"
	kept := importers.Options{KeepEdges: true}
	checkWithEdges(t, readertest.Examples{
		"kept":      {Text: both, Opts: kept, Graph: "a-b b-c", Note: "both orders: 1; the file states no direction"},
		"one order": {Text: "from,to\na,b\na,b\n", Opts: kept, Graph: "a-b"},
		"stated":    {Text: "Source,Target,Type\na,b,Undirected\nb,a,Undirected\n", Opts: kept, Graph: "a-b"},
		"confirmed": {Text: both, Opts: importers.Options{KeepEdges: true, Direction: graph.Undirected}, Graph: "a-b b-c"},
	})
}
