package table_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

var (
	attributed = readertest.Attributed
	literal    = importers.Options{LiteralNames: true}
	asText     = importers.Options{Name: "g.txt"}
)

var endExamples = readertest.Examples{
	"row numbers":          {Text: "LINK,P,Q,cost\n0,1,2,2.5\n1,1,3,2.5\n2,2,3,2.5\n3,3,4,2.5\n", Graph: "1-2 1-3 2-3 3-4", Losses: attributed(4), Note: `from "P" and "Q"`},
	"untitled row numbers": {Text: "0,a,b\n1,b,c\n2,c,a\n", Graph: "a-b a-c b-c", Losses: attributed(3), Note: "column 2 and column 3"},
	"numbered numbers":     {Text: "0,11,12\n1,12,13\n2,13,11\n3,13,14\n", Graph: "11-12 11-13 12-13 13-14", Losses: attributed(4), Note: "--columns"},
	"edge ids":             {Text: "e1,ann,bob\ne2,bob,cy\n", Graph: "ann-bob bob-cy", Losses: attributed(2), Note: "--columns"},
	"a date first":         {Text: "2020-01-05,ann,bob\n2020-01-05,cy,di\n", Graph: "ann-bob cy-di", Losses: attributed(2), Note: "column 2 and column 3"},
	"a clock first":        {Text: "1600000000 1 2\n1600000000 2 3\n1600000020 3 1\n1600000040 1 4\n", Opts: asText, Graph: "1-2 1-3 1-4 2-3", Losses: attributed(4), Note: "--columns"},
	"seconds first":        {Text: "20 1 2\n20 2 3\n40 3 1\n40 1 4\n60 4 2\n", Opts: asText, Graph: "1-2 1-3 1-4 2-3 2-4", Losses: attributed(5), Note: "--columns 1,2"},
	"t i j":                {Text: "t,i,j\n1,1,2\n1,2,3\n2,3,1\n", Graph: "1-2 1-3 2-3", Losses: attributed(3), Note: `from "i" and "j"`},
	"a year first":         {Text: "year,exporter,importer\n2001,DE,FR\n2001,US,CN\n", Graph: "DE-FR US-CN", Losses: attributed(2), Note: `from "exporter"`},
	"a weight first":       {Text: "0.5,a,b\n1.5,b,c\n", Graph: "a-b b-c", Losses: attributed(2), Note: "--columns"},
	"a weight between":     {Text: "a,3,b\nb,1,c\nc,3,a\n", Graph: "a-b a-c b-c", Losses: attributed(3), Note: "column 1 and column 3"},
	"triples":              {Text: "A pp B\nB pp C\n", Opts: asText, Graph: "A-B B-C", Losses: attributed(2), Note: "--columns"},
	"numbered triples":     {Text: "1\tnear\t2\n2\tnear\t3\n3\tfar\t4\n4\tnear\t1\n", Graph: "1-2 1-4 2-3 3-4", Losses: attributed(4), Note: "--columns"},
	"triples of a star":    {Text: "a,likes,b\na,likes,c\na,knows,d\na,likes,e\n", Graph: "a-likes a-knows", Losses: attributed(4) + "; parallel edges merged: 2", Note: "--columns"},
	"a relation first":     {Text: "knows,a,b\nknows,b,c\nlikes,c,a\n", Graph: "a-b a-c b-c", Losses: attributed(3), Note: "--columns"},
	"N-Triples":            {Text: "<a> <p> <b> .\n<b> <p> <c> .\n", Opts: asText, Graph: "<a>-<b> <b>-<c>", Losses: attributed(2), Note: "--columns"},
	"a manager":            {Text: "name,age,boss\nann,30,bob\nbob,40,cy\ncy,50,\n", Graph: "ann-bob bob-cy", Losses: "data of rows with only one end dropped: 1; " + attributed(2), Note: `"name" and "boss"`},
	"ids beside names":     {Text: "uid,uname,fid,fname\n1,ann,2,bob\n2,bob,3,cy\n3,cy,1,ann\n", Graph: "ann-bob ann-cy bob-cy", Losses: attributed(3), Note: `"uname" and "fname"`},

	"a weighted path":    {Text: "0 1 2\n1 2 3\n2 3 1\n3 4 2\n", Opts: asText, Graph: "0-1 1-2 2-3 3-4", Losses: attributed(4)},
	"a weighted tree":    {Text: "1,0,7\n2,0,8\n3,1,7\n4,1,9\n", Graph: "1-0 1-3 1-4 0-2", Losses: attributed(4)},
	"a weighted star":    {Text: "1,0,5\n2,0,3\n3,0,1\n4,0,2\n", Graph: "1-0 0-2 0-3 0-4", Losses: attributed(4)},
	"a triangle":         {Text: "1,2,3\n2,3,1\n3,1,2\n", Graph: "1-2 1-3 2-3", Losses: attributed(3)},
	"ratings":            {Text: "1,101,2\n1,102,3\n2,101,1\n3,103,2\n", Graph: "1-101 1-102 101-2 3-103", Losses: attributed(4)},
	"ratings of titles":  {Text: "user,film,stars\n1,Up,2\n1,Ran,3\n2,Up,1\n3,Jaws,2\n", Graph: "1-Up 1-Ran Up-2 3-Jaws", Losses: attributed(4)},
	"two modes":          {Text: "ann,chess\nbob,chess\ncy,go\nann,go\n", Graph: "ann-chess ann-go chess-bob cy-go"},
	"a name recurs":      {Text: "ann 1 5\nann 2 3\nbob 1 2\ncy 3 4\n", Opts: asText, Graph: "ann-1 ann-2 1-bob cy-3", Losses: attributed(4)},
	"one club each":      {Text: "person,club,weight\nann,chess,1\nbob,chess,2\ncy,go,1\n", Graph: "ann-chess chess-bob cy-go", Losses: attributed(3)},
	"numbered two modes": {Text: "id,who,what\n1,ann,chess\n2,ann,go\n3,bob,go\n", Graph: "ann-chess ann-go go-bob", Note: `from "who"`},
	"parents":            {Text: "id,parent\n1,\n2,1\n3,1\n", Graph: "1-2 1-3"},
	"later paired":       {Text: "who,whom,score1,score2\na,b,1,2\nb,c,2,1\n", Graph: "a-b b-c", Losses: attributed(2)},

	"their countries": {Text: "p,q,here,there\n" + strings.Repeat("1,2,Peru,Chad\n2,3,Chad,Mali\n3,4,Mali,Peru\n1,3,Peru,Mali\n", 3), Opts: importers.Options{Header: importers.HeaderPresent}, Graph: "1-2 1-3 2-3 3-4", Losses: attributed(12) + "; parallel edges merged: 8"},
	"ids of stations": {Text: "n,start_id,start_name,end_id,end_name\n" + strings.Repeat("7,1,Ely,2,Rye\n7,2,Rye,3,Hay\n7,1,Ely,3,Hay\n", 4), Graph: "1-2 1-3 2-3", Losses: attributed(12) + "; parallel edges merged: 9", Note: `from "start_id"`},
	"MovieLens":       {Text: "1::105::4\n2::137::3\n", Graph: "1-105 2-137", Losses: attributed(2)},
	"weighted loops":  {Text: "a a 0.0\na a 0.0\na a 0.0\na a 1.0\na a 1e+21\n", Opts: asText, Graph: "a", Losses: attributed(5) + "; self-loops dropped: 5"},
	"a period":        {Text: "person1,person2,from,to\nann,bob,1990,1995\nbob,cy,1995,2001\n", Graph: "ann-bob bob-cy", Losses: attributed(2), Note: "--columns 3,4"},
	"two sources":     {Text: "p,q,source,to\na,b,web,x\nb,c,web,x\nc,a,book,y\n", Graph: "a-b a-c b-c", Losses: attributed(3), Note: "--columns 3,4"},
	"matches":         {Text: "season,round,home,away\n1,1,Ely,Rye\n1,2,Rye,Hay\n2,1,Hay,Ely\n2,3,Ely,Wem\n3,1,Wem,Hay\n", Graph: "Ely-Rye Ely-Hay Ely-Wem Rye-Hay Hay-Wem", Losses: attributed(5), Note: `"home" and "away"`},
	"a staff":         {Text: "id,name,manager_id\n1,ann,\n2,bob,1\n3,cy,1\n4,di,2\n", Graph: "1-2 1-3 2-4", Losses: "data of rows with only one end dropped: 1; " + attributed(3), Note: `"id" and "manager_id"`},
	"no root":         {Text: "id,name,team_id\n1,ann,2\n2,bob,1\n3,cy,1\n4,di,2\n", Err: importers.ErrAmbiguous, Message: "--columns 1,3"},
	"ids and ages":    {Text: "id,age,sex\n1,30,1\n2,3,0\n3,41,1\n4,52,0\n", Err: importers.ErrAmbiguous, Message: "node table"},
	"ages like ids":   {Text: "id,age\n1,3\n2,3\n3,4\n4,2\n", Graph: "1-3 3-2 3-4 2-4", Note: "may be a node table"},

	"a node table":      {Text: "id,tree,type,height\n1,Ash,1,20\n2,Elm,1,25\n3,Fir,2,30\n", Err: importers.ErrAmbiguous, Message: "--node-table"},
	"names and numbers": {Text: "name,age,height\nann,30,170\nbob,30,180\ncy,50,175\n", Err: importers.ErrAmbiguous, Message: "node table"},
	"no title of ids":   {Text: "land,continent,people,area\nPeru,America,34,1285\nChad,Africa,18,1284\nMali,Africa,23,1240\n", Err: importers.ErrAmbiguous, Message: "node table"},
	"only words":        {Text: "name,town,job\nann,Bonn,cook\nbob,Bonn,vet\ncy,Rome,cook\n", Err: importers.ErrAmbiguous, Message: "node table"},
	"codes and names":   {Text: "iata,name,city,state,gates\nA1,North,Ely,X,1\nA2,South,Ely,X,2\nA3,West,Rye,Y,1\n", Err: importers.ErrAmbiguous, Message: "node table"},
	"a tie":             {Text: "0.5,f,h,a,d\n0.5,c,c,b,e\n0.5,a,b,b,a\n0.5,h,a,e,d\n", Err: importers.ErrAmbiguous, Message: "--columns 4,5 or --columns 2,3"},
	"places":            {Text: "id,x,y\n1,0.5,0.1\n2,0.2,0.7\n3,0.9,0.4\n", Err: importers.ErrAmbiguous, Message: "node table"},
	"row names last":    {Text: "a,b,c,name\n0,1,0,a\n1,0,2,b\n0,2,0,c\n", Err: importers.ErrAmbiguous, Message: "in the last column"},
	"all rows alike":    {Text: strings.Repeat("a,b\n", 9), Graph: "a-b", Losses: "parallel edges merged: 8", Note: "nearly all rows"},
}

func TestEnds(t *testing.T) { readertest.Check(t, "g.csv", endExamples) }

var headerExamples = readertest.Examples{
	"German":           {Text: "Von;Nach\nAnn;Bob\nBob;Cy\n", Graph: "Ann-Bob Bob-Cy"},
	"Finnish":          {Text: "Lähde;Kohde\nAnn;Bob\nBob;Cy\n", Graph: "Ann-Bob Bob-Cy", Losses: skipped(1), Note: "--header no"},
	"Korean":           {Text: "출발,도착,값\n서울,부산,3\n부산,대구,4\n", Graph: "서울-부산 부산-대구", Losses: attributed(2)},
	"confirmed":        {Text: "Lähde;Kohde\nAnn;Bob\nBob;Cy\n", Opts: importers.Options{Header: importers.HeaderPresent}, Graph: "Ann-Bob Bob-Cy"},
	"in doubt":         {Text: "p,q\na,b\nb,c\nd,e\n", Graph: "p-q a-b b-c d-e", Note: "--header yes"},
	"letters":          {Text: "u,v,label\nash,birch,x\nbirch,oak,y\n", Graph: "ash-birch birch-oak", Losses: attributed(2)},
	"R's own titles":   {Text: "\"\",\"V1\",\"V2\"\n\"3\",\"a\",\"b\"\n\"1\",\"b\",\"c\"\n", Graph: "a-b b-c"},
	"one cell short":   {Text: "V1,V2\n1,11,12\n2,12,13\n", Graph: "11-12 12-13"},
	"short, by blanks": {Text: "\"p\" \"q\" \"w\"\n\"4\" 11 12 0.5\n\"9\" 12 13 1\n", Opts: asText, Graph: "11-12 12-13", Losses: attributed(2)},
	"pandas' numbers":  {Text: "0,1\nann,bob\nbob,cy\n", Graph: "ann-bob bob-cy", Losses: skipped(1), Note: "taken for a header"},
	"two indexes":      {Text: ",Unnamed: 0,p,q\n0,0,a,b\n1,1,b,c\n", Graph: "a-b b-c"},
	"twice":            {Text: "\ufeff\"from\",\"to\"\n1,2\n\ufeff\"from\",\"to\"\n2,3\n", Graph: "1-2 2-3", Note: "repeat the header"},
	"unknown, twice":   {Text: "left right\n1 2\nleft right\n2 3\n", Opts: asText, Graph: "1-2 2-3", Note: "repeat the header"},
	"respelled":        {Text: "Source,Target\n1,2\n\"from\",\"to\"\n2,3.0\nsource,target,weight\n3,4\n", Graph: "1-2 2-3 3-4", Note: "repeat the header were skipped: 2"},
	"in any case":      {Text: "Gene1,Gene2\n" + strings.Repeat("a,b\nb,c\nc,d\nd,e\n", 120) + "gene1,gene2\ne,a\n", Opts: importers.Options{Columns: [2]string{"1", "2"}}, Graph: "a-b a-e b-c c-d d-e", Losses: "parallel edges merged: 476", Note: "repeat the header"},
	"common words":     {Text: "source,target\nfar,from\nfrom,to\n", Graph: "far-from from-to"},
	"equal titles":     {Text: "gene,gene\nabc,def\nghi,jkl\n", Graph: "abc-def ghi-jkl", Losses: skipped(1), Note: "taken for a header"},
	"psql":             {Text: " p | q\n---+---\n a | b\n b | c\n", Graph: "a-b b-c"},
	"only later":       {Text: "a,b\nb,c\nsource,target\nc,d\n", Graph: "a-b b-c c-d", Note: "repeat the header"},
	"quoted as data":   {Text: "Source,Target\n\"Source\",Target\n", Graph: "Source-Target"},
	"in a comment":     {Text: "#id\tsource\ttarget\n900\ta\tb\n901\tc\td\n", Graph: "a-b c-d"},
	"numpy's":          {Text: "# when,u,v\n5,1,2\n6,2,3\n", Graph: "1-2 2-3", Losses: attributed(2), Note: `"u" and "v"`},
	"named in comment": {Text: "# w p q\n5 1 2\n", Opts: importers.Options{Name: "g.txt", Columns: [2]string{"p", "q"}}, Graph: "1-2", Losses: attributed(1)},

	"hashtags first":   {Text: "#a1,#b1\n#b1,#c1\nann,#c1\n", Graph: "#a1-#b1 #b1-#c1 #c1-ann", Note: "not taken for comments"},
	"only hashtags":    {Text: "#a1,#b1\n#b1,#c1\n", Graph: "#a1-#b1 #b1-#c1", Note: "not taken for comments"},
	"a hashtag later":  {Text: "a b\n#go b\n", Opts: asText, Graph: "a-b b-#go", Note: "not taken for comments"},
	"an edge disabled": {Text: "a b\n#a c\nb c\n", Opts: asText, Graph: "a-b b-c", Losses: skipped(1), Note: "skipped as comments"},
	"two words above":  {Text: "#my graph\na b\n", Opts: asText, Graph: "a-b", Losses: skipped(1), Note: "skipped as a comment"},
	"above numbers":    {Text: "#my graph\n1 2\n#part two\n2 3\n", Opts: asText, Graph: "1-2 2-3"},
	"commas in quotes": {Text: "Source Target When\na b \"[1, 2]\"\n", Graph: "a-b", Losses: attributed(1)},

	"a sum":            {Text: "1,2,5\n2,3,5\nsum,4,2\n", Graph: "1-2 2-3", Losses: skipped(1) + "; " + attributed(2), Note: "totals"},
	"a sum and a dash": {Text: "from,to,w\na,b,5\nb,c,1\nSumme,-,6\n", Graph: "a-b b-c", Losses: skipped(1) + "; " + attributed(2), Note: "totals"},
	"pandas' margins":  {Text: "p,a,b,c,All\na,0,1,1,2\nb,1,0,0,1\nc,1,0,0,1\nAll,2,1,1,4\n", Graph: "a-b a-c", Losses: skipped(2), Note: "totals"},
	"a sum of ids":     {Text: "n,from,to\n1,2,3\n2,3,4\nTotal,5,7\n", Graph: "2-3 3-4", Losses: skipped(1) + "; " + attributed(2), Note: "totals"},
	"titles alone":     {Text: "date,winner,loser\n", Note: "no edges"},
	"groups of titles": {Text: "Who,,What\nparent,child,n\na,b,1\n", Graph: "a-b", Losses: skipped(1) + "; " + attributed(1), Note: "taken for a title"},
	"dashes below":     {Text: "p,q,n\n---,---,-\na,b,1\n", Graph: "a-b", Losses: attributed(1)},
	"a node sum":       {Text: "a,b,5\nsum,a,2\n", Graph: "a-b a-sum", Losses: attributed(2)},
	"a literal sum":    {Text: "1,2,5\nsum,4,2\n", Opts: literal, Graph: "1-2 sum-4", Losses: attributed(2)},
	"all are edges":    {Text: "hub gateway \t\n" + path4, Opts: asText, Graph: "hub-gateway 1-2 2-3 3-4"},
	"no count line":    {Text: "4 3 \t\n1 2\n2 3\n1 4\n", Opts: asText, Graph: "4-3 4-1 3-2 1-2"},
	"an edge at last":  {Text: "hub gateway\n" + strings.Repeat("1 2\n", 400) + "hub 1\n", Opts: importers.Options{Name: "g.txt", Columns: [2]string{"1", "2"}}, Graph: "1-2 1-hub hub-gateway", Losses: "parallel edges merged: 399"},
}

func TestHeadersAndComments(t *testing.T) { readertest.Check(t, "g.csv", headerExamples) }

var numberExamples = readertest.Examples{
	"pandas":         {Text: "source,target\n1,2.0\n2,3.0\n7,\n", Graph: "1-2 2-3 7", Note: "--literal-names"},
	"R":              {Text: "99999,1e+05\n1e+05,100001\n", Graph: "99999-100000 100000-100001", Note: "1e+05"},
	"decimal commas": {Text: "1;2,0\n2;3,0\n", Graph: "1-2 2-3", Note: "whole numbers"},
	"numpy":          {Text: "1.000000000000000000e+00 1.200000000000000000e+01\n", Graph: "1-12", Note: "whole numbers"},
	"far down":       {Text: strings.Repeat("1,2\n2,3\n", 250) + "3,1e+05\nNULL,1\n", Graph: "1-2 2-3 3-100000", Losses: "parallel edges merged: 498", Note: "NULL was taken"},
	"kept":           {Text: "1,2.0\n2,NA\n", Opts: literal, Graph: "1-2.0 2-NA"},
	"quoted":         {Text: "1,\"2.0\"\n2,\"NA\"\n1,2\n", Graph: "1-2.0 1-2 2-NA"},
	"all quoted":     {Text: "\"source\",\"target\"\n\"1\",\"2.0\"\n\"2\",\"\"\n", Graph: "1-2", Note: "whole numbers"},
	"fractions":      {Text: "1.5,2.0\n2.0,2\n", Graph: "1.5-2.0 2.0-2"},
	"among words":    {Text: "a,2.0\n2.0,2\n", Graph: "a-2.0 2.0-2"},
	"zeros":          {Text: "042,42\n042.0,12e3\n", Graph: "042-42 042.0-12e3"},
	"missing":        {Text: "1,2\n3,NA\nNaN,4\n#N/A,5\n6,NULL\n", Graph: "1-2 3 4 5 6", Note: "missing value"},
	"R's NA":         {Text: "\"from\",\"to\"\n\"NA\",\"b\"\n\"c\",NA\n", Graph: "NA-b c", Note: "missing value"},
	"Namibia":        {Text: "from,to\nNA,ZA\nZA,BW\n", Graph: "NA-ZA ZA-BW"},
	"NA among words": {Text: "from,to\nann,bob\ncyd,NA\n", Graph: "ann-bob cyd-NA", Note: "if it is a missing end"},
	"Excel's":        {Text: "from,to\nann,#N/A\n#REF!,bob\n", Graph: "ann bob", Note: "missing value"},
}

func TestNamesAmongNumbers(t *testing.T) { readertest.Check(t, "g.csv", numberExamples) }

var asLists = importers.Options{Format: formats.AdjList}

var listExamples = readertest.Examples{
	"colons":         {Text: "1: 2 3\n2: 3\n3:\n4:\n", Graph: "1-2 1-3 2-3 4"},
	"tight colons":   {Text: "1:2,3\n2:3\n", Graph: "1-2 1-3 2-3"},
	"Python's":       {Text: "a: ['b', 'c']\nb: ['c']\nc: []\n", Graph: "a-b a-c b-c"},
	"arrows":         {Text: "a -> b,c,d\nb -> c\nc -> d, e\ne ->\n", Graph: "a-b a-c a-d b-c c-d c-e", Losses: formats.LostDirection + ": 6", Note: "lists of neighbours"},
	"phrases":        {Text: "Old Town: New Quay, Bay\nBay: New Quay\n", Graph: "Old Town-New Quay Old Town-Bay New Quay-Bay"},
	"in a cell":      {Text: "1\t2,3,4\n2\t3,4\n3\t4\n", Graph: "1-2 1-3 1-4 2-3 2-4 3-4", Note: "lists of neighbours"},
	"under titles":   {Text: "node,neighbours\na,\"b,c\"\nb,c\nc,\n", Graph: "a-b a-c b-c", Note: "lists of neighbours"},
	"ragged names":   {Text: "ash;birch;oak\nbirch;oak\n", Graph: "ash-birch ash-oak birch-oak", Note: "--from adjlist"},
	"a star":         {Text: "ash birch oak\nbirch\noak\n", Graph: "ash-birch ash-oak", Note: "--from adjlist"},
	"a star, commas": {Text: "ash,birch,oak\nbirch\noak\n", Graph: "ash-birch ash-oak", Note: "--from adjlist"},
	"a star, tabs":   {Text: "ash\tbirch\toak\nbirch\noak\n", Graph: "ash-birch ash-oak", Note: "--from adjlist"},
	"dashes alone":   {Text: " a b c\na - - -\nb - - -\nc - - -\n", Graph: "a b c"},
	"NA alone":       {Text: "id a b c\na NA NA NA\nb NA NA NA\nc NA NA NA\n", Graph: "a b c"},
	"ragged numbers": {Text: "1 2 3 4 5\n2 3 4\n3 4\n", Graph: "1-2 1-3 1-4 1-5 2-3 2-4 3-4", Note: "--from adjlist"},
	"padded":         {Text: "a,b,c,d\nb,c,,\nc,d,,\n", Graph: "a-b a-c a-d b-c c-d", Note: "adjacency lists"},
	"regular":        {Text: "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", Graph: "0-1 0-2 0-3 1-2 1-3 2-3", Losses: "parallel edges merged: 6", Note: "adjacency lists"},
	"told":           {Text: "1 2 3\n2 3 4\n", Opts: asLists, Graph: "1-2 1-3 2-3 2-4"},
	"our comment":    {Text: "# Directed\n# adjacency list\nsource target\n", Graph: "source-target", Losses: formats.LostDirection + ": 1"},
	"some weights":   {Text: "1 2\n1 3 7\n2 3\n", Graph: "1-2 1-3 2-3", Losses: attributed(1)},
	"some labels":    {Text: "a b road\nb c\n", Graph: "a-b b-c", Losses: attributed(1)},
	"in doubt":       {Text: "1 2 3\n2 3\n3 4\n", Graph: "1-2 2-3 3-4", Losses: attributed(1), Note: "--from adjlist"},
	"prose":          {Text: "It was a dark night\nand then\nnobody came home\nat all\n", Err: importers.ErrAmbiguous, Message: "prose"},

	"two rows":    {Text: "1 1 2 3\n2 3 3 4\n", Graph: "1-2 1-3 2-3 3-4", Note: "two rows"},
	"with titles": {Text: "from,a,b,c\nto,b,c,d\n", Graph: "a-b b-c c-d"},
	"transposed":  {Text: ",0,1,2,3\nsource,a,b,c,d\ntarget,b,c,d,a\n", Graph: "a-b a-d b-c c-d"},
	"two edges":   {Text: "1 2 1 1000\n2 3 1 1000\n", Graph: "1-2 2-3", Losses: attributed(2)},
}

func TestLists(t *testing.T) { readertest.Check(t, "g.txt", listExamples) }
