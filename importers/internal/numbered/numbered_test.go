package numbered_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

const banner = "%%MatrixMarket matrix "

var matrixExamples = readertest.Examples{
	"symmetric":   {Text: banner + "coordinate pattern symmetric\n% c\n\n 4 4 2\n2 1\n 3   02\n", Graph: "1-2 2-3 4"},
	"general":     {Text: banner + "Coordinate Real General\n2 2 2\n1 2 0.0\n2 1 -1e3\n", Graph: "1-2", Losses: formats.LostDirection + ": 2; " + readertest.Attributed(2) + "; parallel edges merged: 1"},
	"rectangular": {Text: banner + "coordinate pattern general\n2 3 2\n1 1\n2 3\n", Graph: "1-3 2-5 4", Note: "not square", Losses: formats.LostExtras + ": 1"},
	"dense":       {Text: banner + "array real general\n2 2\n0\n0.0\n2.5\n0\n", Graph: "1-2", Losses: formats.LostDirection + ": 1; " + readertest.Attributed(1)},
	"triangle":    {Text: banner + "array integer symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", Graph: "1-3 2-3"},
	"skew":        {Text: banner + "array integer skew-symmetric\n3 3\n1\n0\n0\n", Graph: "1-2 3"},
	"no banner":   {Text: "2 2 1\n1 2\n", Graph: "1-2"},
	"more":        {Text: "3 3 1\n1 2\n2 3\n", Graph: "1-2 2-3", Note: "promises 1 entries"},

	"fewer":        {Text: "3 3 2\n1 2\n", Err: importers.ErrMalformed, Message: "cut off"},
	"from zero":    {Text: "3 3 1\n\n0 2\n", Err: importers.ErrMalformed, Message: "g.mtx:3: there is no node 0"},
	"vector":       {Text: "%%MatrixMarket vector coordinate real general\n3 1\n", Err: importers.ErrUnsupported},
	"unbacked":     {Text: "2000000000 2000000000 0\n", Err: importers.ErrLimit, Message: "claims 2000000000 nodes"},
	"beyond 32":    {Text: "5000000000 5000000000 0\n", Err: importers.ErrLimit, Message: "more than the limit"},
	"beyond 64":    {Text: "99999999999999999999 1 0\n", Err: importers.ErrLimit, Message: "too large"},
	"empty square": {Text: banner + "array real general\n9000 9000\n", Err: importers.ErrMalformed, Message: "cut off in column 1"},
}

func TestMatrixMarket(t *testing.T) { readertest.Check(t, "g.mtx", matrixExamples) }

var dimacsExamples = readertest.Examples{
	"colouring":   {Text: "c x\np edge 4 2\nn 1 7\ne 1 2\nc y\ne 2 3\n", Graph: "1-2 2-3 4", Attrs: "1.weight=7"},
	"paths":       {Text: "p sp 2 1\na 1 2 9\n", Graph: "1-2", Losses: formats.LostDirection + ": 1; " + readertest.Attributed(1)},
	"PACE":        {Text: "p tw 3 1\n1 3\n", Graph: "1-3 2"},
	"twice":       {Text: "p col 2 2\ne 1 2\n", Graph: "1-2", Note: "half as many"},
	"other lines": {Text: "p edge 1 0\nd 2 x\n", Graph: "1", Losses: "lines of other kinds than nodes and edges dropped: 1"},

	"cut off":    {Text: "p edge 3 3\ne 1 2\n", Err: importers.ErrMalformed, Message: "promises 3 edges, and there are 1"},
	"half edge":  {Text: "p edge 3 1\ne 1", Err: importers.ErrMalformed, Message: "g.col:2: the line ends before"},
	"no problem": {Text: "e 1 2\n", Err: importers.ErrMalformed, Message: "problem line"},
	"formula":    {Text: "p cnf 3 1\n1 -2 0\n", Err: importers.ErrUnsupported},
}

func TestDIMACS(t *testing.T) { readertest.Check(t, "g.col", dimacsExamples) }

var metisExamples = readertest.Examples{
	"plain":       {Text: "% c\n4 2\n3\n\n% d\n1 4\r\n3", Graph: "1-3 2 3-4"},
	"stripped":    {Text: "4 1\n2\n1\n", Graph: "1-2 3 4"},
	"weights":     {Text: "2 1 111 2\n5 6 7 2 9\n1 2 3 1 9\n", Graph: "1-2", Attrs: "1.size=5 1.weight1=6 1.weight2=7 2.size=1 2.weight1=2 2.weight2=3", Losses: readertest.Attributed(1)},
	"wrong count": {Text: "2 5\n2\n1\n", Graph: "1-2", Note: "promises 5 edges"},
	"edge list":   {Text: path4, Graph: "1-2 2-3 3-4"},
	"by content":  {Text: "3 2\n2\n1 3\n2\n", Opts: importers.Options{Name: "g"}, Graph: "1-2 2-3"},

	"cut off":   {Text: "3 2\n2\n1 3\n", Err: importers.ErrMalformed, Message: "cut off"},
	"one-sided": {Text: "3 2\n2 3\n1\n2\n", Err: importers.ErrMalformed, Message: "does not list it"},
	"no weight": {Text: "2 1 1\n2 1\n1\n", Err: importers.ErrMalformed, Message: "g.graph:3: the line ends before the weight"},
}

func TestMETIS(t *testing.T) { readertest.Check(t, "g.graph", metisExamples) }

var pajekExamples = readertest.Examples{
	"no vertices": {Text: "*Vertices 3\n*Edges\n1 2\n", Graph: "1-2 3"},
	"vertices": {
		Text:  "% c\n*Network \"N\"\n*vertices 3\n1 \"a &#34;b&amp;\" 0.1 0.2 box ic Red x_fact 2\n2 b ic 1 0 0.5\n3 \"say \"hi\"!\"\n*Arcs :1 \"likes\"\n1 2 1.0 c Blue\n*Edges\n",
		Graph: `a "b&amp;-b say "hi"!`, Attrs: `.name="N" a "b&amp;.color="Red" a "b&amp;.shape="box" a "b&amp;.x=0.1 a "b&amp;.x_fact=2 a "b&amp;.y=0.2 b.color="#ff0080"`,
		Losses: formats.LostDirection + ": 1; " + readertest.Attributed(1),
	},
	"from zero": {Text: "*Vertices 3\n0 a\n1 b\n2 c\n*Edges\n0 2\n", Graph: "a-c b"},
	"relations": {Text: "*Vertices 3\n*Edges\n7: 1 2\n8: 2 3\n", Graph: "1-2 2-3"},
	"lists":     {Text: "*Vertices 4\n*Edgeslist\n1 2 3\n4\n", Graph: "1-2 1-3 4"},
	"matrix":    {Text: "*Vertices 2\n*Matrix\n0 1\n0 0\n", Graph: "1-2", Losses: formats.LostDirection + ": 1"},
	"two modes": {Text: "*Vertices 3 1\n*Matrix\n0 1\n", Graph: "1-3 2", Losses: formats.LostExtras + ": 1"},
	"project": {
		Text:  "*Network a\n*Vertices 2\n*Edges\n1 2\n\n*Partition side\n*Vertices 2\n4\n5\n*Network b\n*Vertices 9\n*Edges\n8 9\n",
		Graph: "1-2", Attrs: `.name="a" 1.side=4 2.side=5`, Losses: formats.LostGraphs + ": 1",
	},
	"edge list": {Text: path4, Graph: "1-2 2-3 3-4"},

	"cut vertices": {Text: "*Vertices 3\n1 a\n", Err: importers.ErrMalformed, Message: "after 1 of 3 vertices"},
	"cut matrix":   {Text: "*Vertices 2\n*Matrix\n0 1\n", Err: importers.ErrMalformed, Message: "2 of 4 values"},
	"no such node": {Text: "*Vertices 2\n*Edges\n1 3\n", Err: importers.ErrMalformed, Message: "g.net:3: there is no node 3"},
	"far vertex":   {Text: "*Vertices 2000000000\n2000000000 a\n", Err: importers.ErrLimit},
}

func TestPajek(t *testing.T) { readertest.Check(t, "g.net", pajekExamples) }

const path4 = "1 2\n2 3\n3 4\n"

func TestSizeInAComment(t *testing.T) {
	readertest.Check(t, "g.mtx", readertest.Examples{
		"pattern":     {Text: banner + "coordinate pattern symmetric\n%4 4 2\n2 1\n3 2\n", Graph: "1-2 2-3 4"},
		"values":      {Text: banner + "coordinate integer symmetric\n% 3 3 2\n2 1 7\n3 2 1\n", Graph: "1-2 2-3", Losses: readertest.Attributed(2)},
		"also a line": {Text: banner + "coordinate pattern symmetric\n% 2024 1 2\n3 3 1\n2 1\n", Graph: "1-2 3"},
	})
}

func TestKeptEdges(t *testing.T) {
	readertest.CheckKept(t, "g", map[string]readertest.Kept{
		"general":   {Text: banner + "coordinate real general\n2 2 3\n1 2 3\n2 1 -1e3\n2 2 0\n", Edges: "1>2(weight=3.0) 2>1(weight=-1000.0) 2>2(weight=0.0)"},
		"complex":   {Text: banner + "coordinate complex symmetric\n2 2 1\n2 1 1 2\n", Edges: "2-1(imaginary=2.0 weight=1.0)"},
		"dense":     {Text: banner + "array integer general\n2 2\n0\n1\n4\n0\n", Edges: "2>1(weight=1) 1>2(weight=4)"},
		"no number": {Text: banner + "coordinate real general\n2 2 1\n1 2 x\n", Weight: "weight", Message: `g:3: the weight "x"`},
		"METIS":     {Text: "3 2 1\n2 7\n1 7 3 8\n2 8\n", Opts: importers.Options{Format: formats.METIS}, Edges: "1-2(weight=7) 2-3(weight=8)"},
		"paths":     {Text: "p sp 2 2\na 2 1 9\na 1 2 9\n", Edges: "2>1(weight=9) 1>2(weight=9)"},
		"flows":     {Text: "p min 2 1\na 1 2 0 4 7\n", Edges: "1>2(capacity=4 cost=7 low=0)", Losses: formats.LostExtras + ": 1"},
		"our arcs":  {Text: "c mpgraph: undirected\np sp 2 2\na 1 2 9\na 2 1 9\n", Weight: "weight", Edges: "1-2(weight=9)"},
		"Pajek": {
			Text:  "*Vertices 3\n*Arcs :1 \"likes\"\n2 1 1.5 c Blue l \"a b\"\n*Edges\n1 3\n*Arcslist\n3 -1\n",
			Edges: `2>1(color="Blue" label="a b" relation="likes" weight=1.5) 1-3 3>1(weight=-1.0)`,
		},
	})
}
