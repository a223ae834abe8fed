package dot_test

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

var dotExamples = readertest.Examples{
	"empty":            {Text: "graph{}"},
	"chain":            {Text: "strict Graph G { a -- b -- c; d }", Graph: "a-b b-c d"},
	"directed":         {Text: "digraph { a -> b [w=1]; b -> a; c -> c }", Graph: "a-b c", Losses: formats.LostDirection + ": 3; " + formats.LostEdgeAttrs + ": 1; self-loops dropped: 1; parallel edges merged: 1"},
	"tight":            {Text: "graph{1--2;2---3 .5--1.[]x}", Graph: "1-2 2--3 .5-1. x"},
	"names are text":   {Text: `graph { 042 -- 42; "42" -- <x> }`, Graph: "042-42 42-x"},
	"split number":     {Text: "graph { 1a -- b }", Graph: "1 a-b", Note: "put the name in quotes"},
	"node lists":       {Text: "graph { a, b -- c, d; e, f [k=v] }", Graph: "a-c a-d b-c b-d e f", Attrs: `e.k="v" f.k="v"`},
	"subgraph ends":    {Text: "graph { a -- { b { c } } -- subgraph s { d -- e } }", Graph: "a-b a-c b-d b-e c-d c-e d-e", Losses: formats.LostClusters + ": 1"},
	"reopened":         {Text: "graph { subgraph s { node [k=1] a } subgraph s { b } -- c; { subgraph s { d } -- e } }", Graph: "a-c b-c d-e", Attrs: "a.k=1 b.k=1", Losses: formats.LostClusters + ": 2"},
	"subgraph by name": {Text: "graph { subgraph s { a } b -- subgraph s }", Graph: "a-b", Losses: formats.LostClusters + ": 1"},
	"ports":            {Text: `graph { a:p:ne -- b:"q r"; "c:d" }`, Graph: "a-b c:d", Losses: formats.LostEdgeAttrs + ": 1"},
	"comments":         {Text: "# 1 \"f\"\n/* { */ graph { a // -- b\n -- /* c */ d # e\n \"//f\" }", Graph: "a-d //f"},
	"strings":          {Text: "graph { \"a\" + /**/ \"b\" -- \"c\\\nd\\\r\ne\"; \"f\\\"g\\h\\\\\" }", Graph: `ab-cde f"g\h\\`},
	"html":             {Text: `graph { a [label=<<b>"}</b>>] }`, Graph: "a", Attrs: `a.label=<<b>"}</b>>`},
	"scoped defaults":  {Text: "graph { z; node [k=x]; a; { node [k=y] b; a } c -- z; node [k=\"\"] d }", Graph: "z-c a b d", Attrs: `a.k="x" b.k="y" c.k="x"`},
	"edge defaults":    {Text: "graph { { edge [w=1] a -- b } b -- c }", Graph: "a-b b-c", Losses: formats.LostEdgeAttrs + ": 1"},
	"kinds":            {Text: `graph { t=1; a [i=-7, f=2.5; b=true s="7" p=1.10 z=007 w=inf] [flag] }`, Graph: "a", Attrs: `.t=1 a.b=true a.f=2.5 a.flag=true a.i=-7 a.p="1.10" a.s="7" a.w="inf" a.z="007"`},
	"colours":          {Text: `graph { a [color=red]; b [color=red fillcolor=blue]; c [fillcolor=""] }`, Graph: "a b c", Attrs: `a.color="red" b.color="blue" b.outline="red"`},
	"outline chosen":   {Text: `graph { b [color=red fillcolor=blue] }`, Opts: importers.Options{ColorAttr: "color"}, Graph: "b", Attrs: `b.color="red" b.fillcolor="blue"`},
	"fill chosen":      {Text: `graph { a [color=red] b [fillcolor=blue] }`, Opts: importers.Options{ColorAttr: "fillcolor"}, Graph: "a b", Attrs: `a.outline="red" b.color="blue"`},
	"positions":        {Text: `graph { node [label="\N"]; a [pos="1,-2.5!"] }`, Graph: "a", Attrs: "a.pin=true a.x=1.0 a.y=-2.5"},
	"odd positions":    {Text: `graph { a [pos="1,2,3"] }`, Graph: "a", Attrs: `a.pos="1,2,3"`},
	"our marker":       {Text: `graph { graph [mpgraph="escaped drawing: layout shape", layout=nop2]; "a\\" [shape=box, mpgraph_pos=1]; edge [style=invis] "a\\" -- b }`, Graph: `a\-b`, Attrs: `a\.pos=1`},
	"charset":          {Text: "graph { charset=\"big5\"; \"\xa4\xa4\" }", Graph: "中"},
	"latin1":           {Text: "graph { charset=latin1; caf\xe9 }", Graph: "café"},
	"later graphs":     {Text: `graph { a }; digraph { { "}" } } graph {}`, Graph: "a", Losses: formats.LostGraphs + ": 2"},
	"text after":       {Text: "graph { a } } b }", Graph: "a", Losses: "texts after the graph's closing brace ignored: 1"},
	"cluster":          {Text: "graph { subgraph cluster0 { label=x; a } }", Graph: "a", Losses: formats.LostClusters + ": 1; " + formats.LostSubgraphAttrs + ": 1"},

	"no header":    {Text: "a -- b", Err: importers.ErrMalformed, Message: "g.dot:1: a DOT file starts with"},
	"cut off":      {Text: "graph {\na -- b\n", Err: importers.ErrMalformed, Message: "g.dot:2: the file is cut off"},
	"open quote":   {Text: "graph {\n\"a -- b\n\n}", Err: importers.ErrMalformed, Message: "g.dot:2: the file is cut off, or the quote"},
	"keyword":      {Text: "graph {\n\na -- Node }", Err: importers.ErrMalformed, Message: "g.dot:3: the keyword Node"},
	"no end":       {Text: "graph { a -- ; }", Err: importers.ErrMalformed, Message: `expected a node or a subgraph, found "; }"`},
	"too deep":     {Text: "graph " + strings.Repeat("{", 1002), Err: importers.ErrLimit, Message: "1000 levels"},
	"dense square": {Text: "graph { {" + readertest.Numbers(0, 7100) + "} -- {" + readertest.Numbers(7100, 14200) + "} }", Err: importers.ErrLimit, Message: "more edges than the limit"},
}

func TestDOT(t *testing.T) { readertest.Check(t, "g.dot", dotExamples) }

// randomStatements writes DOT that uses the whole grammar.
func randomStatements(rng *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	node := func() string {
		return pick("a", "b", `"a"`, "<c>", "1", "-2.", `"d" + "e"`, `"f\"\\"`, "é", "g", "h", "i", "j") + pick("", "", ":p", ":p:n")
	}
	end := func() string {
		if depth > 0 && rng.IntN(3) == 0 {
			return pick("", "subgraph ", "SubGraph s ", "subgraph t ") + "{ " + randomStatements(rng, depth-1) + "}"
		}
		return node() + pick("", "", ", "+node())
	}
	var text strings.Builder
	for range rng.IntN(5) {
		attrs := pick("", "", "[k=u]", "[k=v, l=w;]", "[l=x][k=y]")
		text.WriteString(pick("NODE [k=p]", "node [k=q]", end()+attrs, end()+" -- "+end()+attrs, end()+" -- "+end()+" -- "+end()))
		text.WriteString(pick(" ", "; ", "\n", " /* ; */ ", " // }\n"))
	}
	return text.String()
}

func TestDOTAgreesWithGraphviz(t *testing.T) {
	const program = `BEG_G { printf("\n") } N { printf("%s=%s\t", name, hasAttr($, "k") ? aget($, "k") : "") }
		E { if (tail != head) printf("%s--%s\t%s--%s\t", tail.name, head.name, head.name, tail.name) }`
	rng := rand.New(rand.NewPCG(1, 1))
	texts := make([]string, 400)
	for i := range texts {
		texts[i] = "graph { " + randomStatements(rng, 3) + "}\n"
	}
	gvpr := exec.CommandContext(t.Context(), graphtest.Program(t, "gvpr"), program)
	gvpr.Stdin = strings.NewReader(strings.Join(texts, ""))
	out, err := gvpr.Output()
	lines := strings.Split(string(out), "\n")[1:]
	if err != nil || len(lines) != len(texts) {
		t.Fatalf("gvpr read %d of %d graphs: %v", len(lines), len(texts), err)
	}
	for i, text := range texts {
		g, _, err := importers.Read(t.Context(), strings.NewReader(text), importers.Options{})
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		var got []string
		for u := range graph.Node(g.Order()) {
			got = append(got, g.Table().Name(u)+"="+g.Table().Column("k").Get(u).String())
			for _, v := range g.Neighbors(u) {
				got = append(got, g.Table().Name(u)+"--"+g.Table().Name(v))
			}
		}
		want := slices.Compact(slices.Sorted(strings.FieldsSeq(lines[i])))
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("%s got %q\nwant %q", text, got, want)
		}
	}
}
