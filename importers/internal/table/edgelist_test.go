package table_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func skipped(n int) string { return fmt.Sprint(formats.LostRows, ": ", n) }

const path4 = "1 2\n2 3\n3 4\n"

var edgeListExamples = readertest.Examples{
	"pairs":               {Text: "a b\r\n\r\n  b \t c  \nd", Graph: "a-b b-c d"},
	"names are text":      {Text: "042 42\n42 18446744073709551617\n", Graph: "042-42 42-18446744073709551617"},
	"comments":            {Text: "# x\n% y\n// z\nC# F# # w\n  # v\n", Graph: "C#-F#"},
	"weights":             {Text: "a b 0,5\nb c 1,5\n", Graph: "a-b b-c", Losses: readertest.Attributed(2)},
	"dictionaries":        {Text: "a b {'w': 1, 'x': 2}\nb c {}\n", Graph: "a-b b-c", Losses: readertest.Attributed(1)},
	"tuples":              {Text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", Graph: "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
	"quotes":              {Text: `"a b" "c\u0020\"d\new"` + "\n", Graph: `a b-c "d\new`},
	"doubled quotes":      {Text: `"Ann ""Nan"" Lee" "O""Neil"` + "\n", Graph: `Ann "Nan" Lee-O"Neil`},
	"arrows":              {Text: "a -> b\nb -- c\n", Graph: "a-b b-c", Losses: formats.LostDirection + ": 1"},
	"other arrows":        {Text: "a --> b\nb ↔ c\nc – d\n", Graph: "a-b b-c c-d", Losses: formats.LostDirection + ": 1"},
	"chains":              {Text: "a - b - c\nc - d - e 7\n", Graph: "a-b b-c c-d d-e", Losses: readertest.Attributed(1)},
	"phrases":             {Text: "Ann -> Bob Lee\nBob Lee -> Cy\n", Graph: "Ann-Bob Lee Bob Lee-Cy", Losses: formats.LostDirection + ": 2"},
	"stray separators":    {Text: path4 + "4,5\n5;6\n", Graph: "1-2 2-3 3-4 4,5 5;6", Note: `2, such as "4,5"`},
	"NetworkX's lists":    {Text: "#x.py\n# GMT Sun Dec  6 10:00:00 2026\n# \n0 1 2\n1 2\n2\n", Graph: "0-1 0-2 1-2"},
	"lists of tuples":     {Text: "(0, 0) (1, 0) (0, 1)\n(0, 1) (1, 0)\n(1, 0)\n", Opts: importers.Options{Name: "g.adjlist"}, Graph: "(0, 0)-(1, 0) (0, 0)-(0, 1) (1, 0)-(0, 1)"},
	"tabs and blanks":     {Text: "a b\nb\t\tc\nc\td\n", Graph: "a-b b-c c-d"},
	"tab after blank":     {Text: "1 2\t5\n2 3\t6\n", Graph: "1-2 2-3", Losses: readertest.Attributed(2)},
	"blanks in names":     {Text: "Old Town\tNew Quay\nNew Quay\tBay\nLone Rock\n", Graph: "Old Town-New Quay New Quay-Bay Lone Rock"},
	"comma and blank":     {Text: "a, b\nb, c\n", Graph: "a-b b-c"},
	"Markdown":            {Text: "| source | target |\n|---|:-:|\n| a | b |\n| b | c |\n", Graph: "a-b b-c"},
	"Markdown titles":     {Text: "who | whom\n-|-\na | b\n", Graph: "a-b"},
	"commas in both ends": {Text: "0,0\t0,1\n0,1\t1,1\n", Graph: "0,0-0,1 0,1-1,1"},
	"pipes":               {Text: "a|b\nb|c\n", Graph: "a-b b-c"},
	"title":               {Text: "The karate club, 1977\n\n" + path4, Graph: "1-2 2-3 3-4", Losses: skipped(1), Note: "taken for a title"},
	"title over names":    {Text: "Who knows whom here\nann bob\nbob cy\n", Graph: "ann-bob bob-cy", Losses: skipped(1), Note: "taken for a title"},
	"unknown header":      {Text: "left right\n" + path4, Graph: "1-2 2-3 3-4", Losses: skipped(1), Note: "taken for a header"},
	"header refused":      {Text: "left right\n" + path4, Opts: importers.Options{Header: importers.HeaderAbsent}, Graph: "left-right 1-2 2-3 3-4"},
	"word in the data":    {Text: "hub 1\n" + path4, Graph: "hub-1 1-2 2-3 3-4"},
	"plain header":        {Text: "w FromNodeId ToNodeId\n9 a b\n", Graph: "a-b", Losses: readertest.Attributed(1)},
	"flow network":        {Text: "source target\nsource a\na target\n", Graph: "source-target source-a target-a"},
	"numbered names":      {Text: "node1 node2\nnode3 node4\nnode5 node6\n", Graph: "node1-node2 node3-node4 node5-node6"},
	"paired names":        {Text: "CDK1 CDK2\nTP53 MDM2\nMDM2 AKT1\n", Graph: "CDK1-CDK2 TP53-MDM2 MDM2-AKT1"},
	"paired titles":       {Text: "gene1 gene2\nTP53 MDM2\nMDM2 AKT1\n", Graph: "TP53-MDM2 MDM2-AKT1"},
	"R":                   {Text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", Graph: "a-b b-c"},
	"count line":          {Text: "4 3\n" + path4, Graph: "1-2 2-3 3-4", Note: "count line"},
	"count lines":         {Text: "4\n2\n0 1\n1 3\n", Graph: "0-1 1-3 2"},
	"size of a matrix":    {Text: "5 5 3\n" + path4, Graph: "1-2 2-3 3-4 5"},
	"count of edges":      {Text: "2\na b\nb c\n", Graph: "a-b b-c"},
	"no count line":       {Text: "4 9\n" + path4, Graph: "1-2 2-3 3-4 4-9"},
	"two edges":           {Text: "2 1\n1 0\n", Graph: "1-0 1-2"},
	"a node first":        {Text: "9\n" + path4, Graph: "1-2 2-3 3-4 9"},
	"SNAP":                {Text: "# Directed graph\n# Nodes: 4 Edges: 5\n" + path4, Graph: "1-2 2-3 3-4", Losses: formats.LostDirection + ": 3", Note: "promises 5 edges"},
	"two modes":           {Text: "% bip unweighted\n% 2 2 1\n1 1\n2 1\n", Graph: "1-b1 b1-2", Note: "two modes"},
	"adjacency list":      {Text: "a b c\nb d\ne\n", Opts: importers.Options{Name: "g.adjlist"}, Graph: "a-b a-c b-d e"},
	"SIF":                 {Text: "a pp b c\nd\n", Opts: importers.Options{Name: "g.sif"}, Graph: "a-b a-c d", Losses: readertest.Attributed(2)},
	"empty":               {Text: "\n", Note: "no edges"},
	"other delimiter":     {Text: "a b→c\n", Opts: importers.Options{Delimiter: '→'}, Graph: "a b-c", Losses: formats.LostDirection + ": 1"},
	"columns":             {Text: "x a y b\n", Opts: importers.Options{Columns: [2]string{"4", "2"}}, Graph: "b-a", Losses: readertest.Attributed(1)},

	"blank or comma":    {Text: "a,1 b,2\nb,2 c,3\n", Err: importers.ErrAmbiguous, Message: "--delimiter"},
	"settled":           {Text: "a,1 b,2\n", Opts: importers.Options{Delimiter: ' '}, Graph: "a,1-b,2"},
	"cut off":           {Text: "5 5 9\n" + path4, Err: importers.ErrAmbiguous, Message: "g.txt:1: \"5 5 9\" looks like a count line"},
	"huge count":        {Text: "2000000000 2000000000 3\n" + path4, Err: importers.ErrLimit, Message: "claims 2000000000 nodes"},
	"pairs in brackets": {Text: "(1, 2)\n(2, 3)\n", Err: importers.ErrAmbiguous, Message: "part of a name"},
	"pairs in braces":   {Text: "{1,2}\n{2,3}\n", Err: importers.ErrAmbiguous, Message: "part of a name"},
	"a list of Python":  {Text: "[(0, 1), (1, 2), (2, 0)]\n", Err: importers.ErrAmbiguous},
	"unquoted phrases":  {Text: "Ann Lee E1 {}\nBo Li E1 {}\n", Err: importers.ErrAmbiguous, Message: "names hold blanks"},
	"multiline lists":   {Text: "0 1\n1 {}\n1 0\n", Opts: importers.Options{Name: "g.adjlist"}, Err: importers.ErrUnsupported, Message: "multiline"},
	"LGL":               {Text: "# a\nb\n", Opts: importers.Options{Name: "g.LGL.bz2"}, Err: importers.ErrUnsupported},
	"NUL":               {Text: "a b\nc\x00\n", Err: importers.ErrBinary, Message: "g.txt:2:"},
	"old spreadsheet":   {Text: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", Err: importers.ErrBinary, Message: "save it as .xlsx"},
}

func TestEdgeList(t *testing.T) { readertest.Check(t, "g.txt", edgeListExamples) }

var csvExamples = readertest.Examples{
	"header":         {Text: "\ufeffID, TARGET ,Source,Type\r\n1,b,a,Directed\r\n2,c,b,Undirected\r\n", Graph: "a-b b-c", Losses: formats.LostDirection + ": 1"},
	"quotes":         {Text: "Source,Target\n\"a,\"\"b\n\",\"\"\n6\" pipe, \"x\" y\n", Graph: "a,\"b\n- 6\" pipe-\"x\" y"},
	"formulas":       {Text: "Source,Target\n'=1,\"''+2\"\n'tis,-3\n", Graph: "=1-'+2 'tis--3"},
	"semicolons":     {Text: "1;2;0,5;0,1;0,2\n2;3;1,5;0,1;0,2\n", Graph: "1-2 2-3", Losses: readertest.Attributed(2)},
	"surnames":       {Text: "Doe, J;Roe, R\nRoe, R;Poe, E\n", Graph: "Doe, J-Roe, R Roe, R-Poe, E"},
	"tab in quotes":  {Text: "a,b\nb,\"c\td\"\n", Graph: "a-b b-c\td"},
	"foreign header": {Text: "Quelle,Ziel\na,b\nb,c\nc,a\n", Graph: "a-b a-c b-c"},
	"no delimiter":   {Text: "a:b\n", Graph: "a:b", Note: "--delimiter"},
	"letters":        {Text: "a,b\n1,2\n2,3\n", Graph: "1-2 2-3"},
	"sep line":       {Text: "sep=:\na,b:c\n", Graph: "a,b-c"},
	"report":         {Text: "Trade report,,\n,,\nFrom,To,Tons\n,,t\na,b,1\nc,,\nTotal,,1\n", Graph: "a-b c", Losses: skipped(2) + "; rows without nodes dropped: 1; " + readertest.Attributed(1), Note: "totals were skipped"},
	"pandas":         {Text: ",0,1\n0,a,b\n1,b,c\n", Graph: "a-b b-c"},
	"empty column":   {Text: ",a,b\n,b,c\n", Graph: "a-b b-c"},
	"numbers below":  {Text: "who,whom,times\nann,bob,3\n", Graph: "ann-bob", Losses: readertest.Attributed(1)},
	"station titles": {Text: "trip,from_station,to_station\nt1,a,b\n", Graph: "a-b", Losses: readertest.Attributed(1), Note: `from "from_station"`},
	"start and end":  {Text: "ride,start_time,end_time,start_station,end_station\nr1,10:00,10:10,A,B\n", Graph: "A-B", Losses: readertest.Attributed(1), Note: `from "start_station"`},
	"a third source": {Text: "source,from,to\nweb,a,b\n", Graph: "a-b", Losses: readertest.Attributed(1)},
	"pandas numbers": {Text: ",0,1\n0,5,6\n1,6,7\n2,7,8\n", Graph: "5-6 6-7 7-8"},
	"stray blank":    {Text: "Source,Target\na,b\nb c\n", Graph: "a-b b c", Note: "another separator"},
	"noun titles":    {Text: "Person,Friend\nann,bob\n", Graph: "ann-bob", Losses: skipped(1), Note: "taken for a header"},
	"no header":      {Text: "ann,bob\ncy,di\n", Graph: "ann-bob cy-di"},
	"told of header": {Text: "ann,bob\ncy,di\n", Opts: importers.Options{Header: importers.HeaderPresent}, Graph: "cy-di"},
	"told of titles": {Text: "x,y,z\na,,b\n", Opts: importers.Options{Columns: [2]string{"Z", "x"}}, Graph: "b-a"},
	"hashtags":       {Text: "source,target\n#go,#zig\n# a remark, too\n", Graph: "#go-#zig"},
	"blanks":         {Text: path4, Graph: "1-2 2-3 3-4"},
	"header alone":   {Text: "Source,Target\n", Note: "no edges"},
	"old Mac":        {Text: "a,b\rb,c\r", Graph: "a-b b-c"},
	"UTF-16":         {Text: "\xff\xfea\x00\t\x00\xe9\x00\n\x00", Graph: "a-é"},
	"Windows-1252":   {Text: "a,\x80\n", Graph: "a-€", Note: "--encoding"},
	"told encoding":  {Text: "a,\xe4\n", Opts: importers.Options{Encoding: "cp1251"}, Graph: "a-д"},

	"two delimiters": {Text: "a,b;c\nd,e;f\n", Err: importers.ErrAmbiguous, Message: "--delimiter"},
	"no such title":  {Text: "x,y\na,b\n", Opts: importers.Options{Columns: [2]string{"x", "z"}}, Err: importers.ErrAmbiguous, Message: `the first row has ["x" "y"]`},
	"no such column": {Text: "a,b\n", Opts: importers.Options{Columns: [2]string{"1", "3"}}, Err: importers.ErrAmbiguous, Message: "column 3"},
	"open quote":     {Text: "Source,Target\na,b\nc,\"d\ne,f\n", Err: importers.ErrMalformed, Message: "g.csv:3: the file is cut off, or the quote"},
	"node table":     {Text: "Id,Label\n1,a\n2,b\n", Err: importers.ErrAmbiguous, Message: "--node-table"},
}

func TestCSV(t *testing.T) { readertest.Check(t, "g.csv", csvExamples) }

var nodeTables = readertest.Examples{
	"kinds":         {Text: "Id,Color,n,f,b,s,graph:r\nz,red,1,1.50,TRUE,\"2\",30\nb,,,,,007,\n", Graph: "z b-a", Attrs: `.r=30 b.s="007" z.b=true z.color="red" z.f=1.5 z.n=1 z.s="2"`},
	"id later":      {Text: "Members;\nlabel;ID;node:id\nA;a;7\n", Graph: "a-b", Attrs: `a.id=7 a.label="A"`},
	"names alone":   {Text: "Id\nOld Town\n\"x,y\"\n", Graph: "Old Town x,y a-b"},
	"tab in a cell": {Text: "Id,k\nb,\"\t\"\n", Graph: "b-a", Attrs: `b.k="\t"`},
	"pandas":        {Text: ",user,color\n0,b,red\n1,a,blue\n", Graph: "b-a", Attrs: `a.color="blue" b.color="red"`},
	"igraph's NaN":  {Text: "Id,group\na,NaN\nb,1\n", Graph: "a-b", Attrs: `b.group=1.0`},
	"long row":      {Text: "Id,k\na,1\nb,1,2\n", Message: "g.nodes.csv:3: this row has more cells"},
	"empty":         {Message: "g.nodes.csv:1: a node table needs a header"},
}

func TestNodeTableBesideAList(t *testing.T) {
	for title, e := range nodeTables {
		dir := t.TempDir()
		table := readertest.WriteFile(t, dir, "g.nodes.csv", e.Text)
		g, report, err := importers.ReadFile(t.Context(), readertest.WriteFile(t, dir, "g.edges", "a b\n"), importers.Options{})
		switch {
		case err != nil && (e.Message == "" || !strings.Contains(err.Error(), e.Message)):
			t.Errorf("%s: got %v, want %q", title, err, e.Message)
		case err == nil && (readertest.EdgesOf(g) != e.Graph || readertest.AttrsOf(g.Table()) != e.Attrs || report.NodeTable != table):
			t.Errorf("%s: got %s with %s from %q", title, readertest.EdgesOf(g), readertest.AttrsOf(g.Table()), report.NodeTable)
		}
	}
}

func TestNamedNodeTable(t *testing.T) {
	table := readertest.WriteFile(t, t.TempDir(), "people.tsv", "name\tage\nleft\t3\nright\t4\n")
	readertest.Check(t, "", readertest.Examples{
		"settles a header": {Text: "left right\n" + path4, Opts: importers.Options{NodeTable: table}, Graph: "left-right 1-2 2-3 3-4", Attrs: "left.age=3 right.age=4", Note: `does not list: 4, such as "1"`},
		"joins any format": {Text: "graph { x -- left }", Opts: importers.Options{NodeTable: table}, Graph: "x-left right", Attrs: "left.age=3 right.age=4"},
		"missing":          {Text: path4, Opts: importers.Options{NodeTable: table + "x"}, Err: os.ErrNotExist, Message: "people.tsvx: "},
	})
}
