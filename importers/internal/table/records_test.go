package table_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func TestEdgeRecords(t *testing.T) {
	readertest.CheckKept(t, "g.csv", map[string]readertest.Kept{
		"Gephi's":        {Text: "Id,Target,Source,Type,Weight\n7,b,a,Directed,1.5\n8,a,a,undirected,\n", Edges: "a>b#7(Weight=1.5) a-a#8"},
		"another type":   {Text: "from,to,type\na,b,road\n", Edges: `a-b(type="road")`},
		"kinds":          {Text: "from,to,n,s,b,z\na,b,1,\"2\",TRUE,007\n", Edges: `a-b(b=true n=1 s="2" z="007")`},
		"to the letter":  {Text: "Source,Target,edge:id,edge:type,edge:source\na,b,1,Directed,x\n", Edges: `a-b(id=1 source="x" type="Directed")`},
		"titles twice":   {Text: "from,to,w,w\na,b,1,2\n", Edges: "a-b(w=1 w_column4=2)"},
		"R's":            {Text: "\"\",\"from\",\"to\",\"w\",\"s\"\n\"1\",\"a\",\"b\",NA,\"x\"\n\"2\",\"b\",\"c\",2,NA\n", Edges: `a-b(s="x") b-c(w=2)`},
		"named rows":     {Text: ",from,to\nr1,a,b\n", Edges: "a-b#r1"},
		"all quoted":     {Text: "\"from\",\"to\",\"w\"\n\"a\",\"b\",\"2.5\"\n", Edges: "a-b(w=2.5)"},
		"decimal commas": {Text: "from;to;w\na;b;2,5\nb;c;1,125\n", Edges: "a-b(w=2.5) b-c(w=1.125)"},
		"points":         {Text: "from;to;w\na;b;2,5\nb;c;1.200\n", Edges: "a-b(w=2.5) b-c(w=1200.0)"},
		"thousands":      {Text: "from;to;w\na;b;95,5\nb;c;1.250,25\n", Edges: "a-b(w=95.5) b-c(w=1250.25)"},
		"a thousand":     {Text: "from\tto\tw\na\tb\t1,125\n", Edges: `a-b(w="1,125")`},
		"backslashes":    {Text: "Source,Target,k,mpgraph_escaped\nC:\\\\,b,\"\\\\n\",\n", Edges: `C:\-b(k="\\n")`},
		"no titles":      {Text: "a,b,2,x\n", Edges: `a-b(column4="x" weight=2)`},
		"a label":        {Text: "a,b,road\n", Edges: `a-b(column3="road")`},
		"pandas' titles": {Text: ",0,1,2\n0,a,b,0.5\n", Edges: "a-b(weight=0.5)"},
		"in order":       {Text: "4 9\n1 2\n1 2\n", Edges: "4-9 1-2 1-2"},
		"arrows":         {Text: "a -> b 2\nb -- c\nc -> d -> e 3\n", Edges: "a>b(weight=2) b-c c>d d>e(weight=3)"},
		"SNAP":           {Text: "# Directed graph\n# FromNodeId\tToNodeId\tsign\n1\t2\t-1\n", Edges: "1>2(sign=-1)"},
		"not directed":   {Text: "# directed: false\n1 2\n", Edges: "1-2"},
		"KONECT":         {Text: "% asym positive\n1 2 5 1600000000\n", Edges: "1>2(time=1600000000 weight=5)"},
		"SIF":            {Text: "a pp b c\n", Opts: importers.Options{Name: "g.sif"}, Edges: `a-b(interaction="pp") a-c(interaction="pp")`},
		"NetworkX": {
			Text:  "a b {'w': 1, 's': \"it's, {\", 'n': None, 'l': [1, 2], 't': True}\nb c {'w': np.int64(2), 's': '\\xe9\\n'}\nc d {}\n",
			Edges: `a-b(l="[1, 2]" s="it's, {" t=true w=1) b-c(s="é\n" w=2) c-d`,
		},
		"with commas":   {Text: "a,b,{'w': 1, 'x': 2}\nb,c,{}\n", Edges: "a-b(w=1 x=2) b-c"},
		"no dictionary": {Text: "a b {'x', 'y'}\n", Edges: `a-b(column3="{'x', 'y'}")`},

		"weights":         {Text: "p,q,minutes\na,b,0.1\nb,a,0.2\nb,c,NA\n", Weight: "minutes", Edges: "a-b(weight=0.3) b-c(weight=1.0)"},
		"in another case": {Text: "Source,Target,Weight\na,b,\"2\"\n", Weight: "weight", Edges: "a-b(weight=2)"},
		"weights first":   {Text: "n,p,q\n1,1,2\n", Weight: "n", Edges: "1-2(weight=1)"},
		"no number":       {Text: "a b 1\nb c 2\nc d far\n", Weight: "weight", Message: `g.csv:3: the weight "far"`},
		"no such column":  {Text: "from,to,km\na,b,1\n", Weight: "miles", Message: `they have "km"`},
	})
}

func TestMatrices(t *testing.T) {
	asMatrix := importers.Options{Format: "matrix"}
	readertest.CheckKept(t, "g.csv", map[string]readertest.Kept{
		"names":               {Text: ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,1\n", Edges: "a-b a-c c-c"},
		"a corner":            {Text: "node;a;b\na;;2,5\nb;2,5;\n", Edges: "a-b(weight=2.5)"},
		"no corner":           {Text: "a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n", Edges: "a>b b>c"},
		"tabs":                {Text: "\ta\tb\tc\na\t\t1\t\nb\t1\t\t1\nc\t\t1\t\n", Opts: asText, Edges: "a-b b-c"},
		"rows shuffled":       {Text: ",a,b,c\nc,0,1,0\na,0,1,0\nb,1,0,1\n", Edges: "a-b b-c"},
		"R's names":           {Text: "\"\",\"X1\",\"a.b\"\n\"1\",0,1\n\"a b\",1,0\n", Edges: "1-a b"},
		"R's numbers":         {Text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", Edges: "1-2 2-3"},
		"pandas' numbers":     {Text: ",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", Edges: "0-1 1-2"},
		"column names":        {Text: "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", Edges: "a-b b-c"},
		"row names":           {Text: "a,0,1,0\nb,1,0,1\nc,0,1,0\n", Edges: "a-b b-c"},
		"no names":            {Text: "0 1 1\n1 0 0\n1 0 0\n", Edges: "1-2 1-3"},
		"a size above":        {Text: "3\n0 1 1\n1 0 0\n1 0 0\n", Edges: "1-2 1-3"},
		"commas at ends":      {Text: "0,1,1,\n1,0,0,\n1,0,0,\n,,,\n", Edges: "1-2 1-3"},
		"empty cells":         {Text: ",,,\n,,1,\n,1,,1\n,,1,\n", Edges: "2-3 3-4"},
		"weights":             {Text: "0 5 7\n5 0 0\n7 0 0\n", Edges: "1-2(weight=5) 1-3(weight=7)"},
		"weights differ":      {Text: ",a,b\na,0,2\nb,3,0\n", Edges: "a>b(weight=2) b>a(weight=3)"},
		"last bits differ":    {Text: ",a,b\na,0,0.25000000000000006\nb,0.25,0\n", Edges: "a-b(weight=0.25)"},
		"sixth digits differ": {Text: ",a,b\na,0,0.25\nb,0.250001,0\n", Edges: "a>b(weight=0.25) b>a(weight=0.250001)"},
		"numbered, a loop":    {Text: ",1,2,3\n1,0,0.5,0\n2,0,0,2.5\n3,0,0,-1.5\n", Edges: "1>2(weight=0.5) 2>3(weight=2.5) 3>3(weight=-1.5)"},
		"from 0, as told":     {Text: ",0,1,2\n0,0,0.5,0\n1,0,0,2.5\n2,0,0,-1.5\n", Opts: asMatrix, Edges: "0>1(weight=0.5) 1>2(weight=2.5) 2>2(weight=-1.5)"},
		"crosses":             {Text: ",a,b,c\na,-,x,\nb,x,-,x\nc,,x,-\n", Edges: "a-b b-c"},
		"upper triangle":      {Text: ",a,b,c\na,,1,0\nb,,,1\nc,,,\n", Edges: "a-b b-c"},
		"lower triangle":      {Text: "0\n1 0\n0 1 0\n1 0 0 0\n", Edges: "2-1 3-2 4-1"},
		"short upper rows":    {Text: "0 1 0 1\n0 1 0\n0 0\n0\n", Edges: "1-2 1-4 2-3"},
		"upper, by blanks":    {Text: " a b c d\na  1 0 1\nb   1 0\nc    0\nd\n", Edges: "a-b a-d b-c"},
		"lower, by blanks":    {Text: " a b c d\na\nb 1\nc 0 1\nd 1 0 0\n", Edges: "b-a c-b d-a"},
		"no diagonal":         {Text: ",a,b,c\nb,4\nc,5,6\n", Edges: "b-a(weight=4) c-a(weight=5) c-b(weight=6)"},
		"two modes":           {Text: ",p,q,r\na,1,1,0\nb,0,1,1\n", Edges: "a-p a-q b-q b-r"},
		"weighted modes":      {Text: "who,p,q,r\na,2,0,0\nb,0,3,1\nc,4,0,0\n", Edges: "a-p(weight=2) b-q(weight=3) b-r(weight=1) c-p(weight=4)"},
		"numbered modes":      {Text: "1 1 0 0\n0 1 1 1\n", Edges: "1-b1 1-b2 2-b2 2-b3 2-b4"},
		"a cross table":       {Text: "source,b,c,d\na,1,0,0\nb,0,1,1\n", Edges: "a>b b>c b>d"},
		"totals":              {Text: ",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", Edges: "a-b", Losses: skipped(2)},
		"under a title":       {Text: "Who knows whom,,,\n,,,\n,,a,b\n,a,0,1\n,b,1,0\n", Edges: "a-b", Losses: skipped(1)},
		"hashtags":            {Text: ",#a,#b\n#a,0,1\n#b,1,0\n", Edges: "#a-#b"},
		"nodes like titles":   {Text: ",from,to\nfrom,0,1\nto,1,0\n", Edges: "from-to"},
		"one node":            {Text: ",a\na,1\n", Edges: "a-a"},
		"an empty name":       {Text: ",\"\",a\n\"\",1,0\na,0,0\n", Edges: "-"},
		"told":                {Text: "1 2\n2 3\n", Opts: asMatrix, Edges: "1-1(weight=1) 1-2(weight=2) 2-2(weight=3)"},
		"told of modes":       {Text: ",p,q\na,1,2\nb,3,4\n", Opts: asMatrix, Edges: "a-p(weight=1) a-q(weight=2) b-p(weight=3) b-q(weight=4)"},
		"as weights":          {Text: ",a,b\na,0,2\nb,3,0\n", Weight: "weight", Edges: "a-b(weight=5)", Losses: "directed edges made undirected: 2"},

		"rows cut off":  {Text: ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\n", Message: "2 rows for 4 columns"},
		"a row cut off": {Text: "0,1,1,0\n1,0,0,1\n1,0,0,0\n0,1", Message: "g.csv:4: this row of the matrix has 2 entries"},
		"a word in it":  {Text: ",a,b,c\na,0,1,0\nb,1,0,oh\nc,0,1,0\n", Message: `g.csv:3: the entry "oh"`},
		"no matrix":     {Text: "a,b\nc,d\ne,f\n", Opts: asMatrix, Message: "this is no matrix"},

		"a gap in one row":    {Text: " a b c\na 0 1 1\nb 1  1\nc 1 1 0\n", Message: "g.csv:3: the matrix has empty cells"},
		"a gap in each row":   {Text: " a b c\na  1 2\nb 1  3\nc 2 3 \n", Message: "g.csv:2: the matrix has empty cells"},
		"gaps under a corner": {Text: "n a b c\na  1 \nb 1  1\nc  1 \n", Message: "g.csv:4: the matrix has empty cells"},
		"gaps and no names":   {Text: "0 1 1\n1  1\n1 1 0\n", Opts: asMatrix, Message: "g.csv:2: the matrix has empty cells"},
	})
}
