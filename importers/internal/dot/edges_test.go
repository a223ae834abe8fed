package dot_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func TestKeptEdges(t *testing.T) {
	readertest.CheckKept(t, "g.dot", map[string]readertest.Kept{
		"order":     {Text: "digraph { b -> a -> a; b -> a [id=e, w=2.50, l=x]; a -> c [dir=none] }", Edges: `b>a a>a b>a#e(l="x" w=2.5) a-c`},
		"other dir": {Text: "graph { a -- b [dir=none]; b -> c [dir=back] }", Edges: `a-b(dir="none") b>c(dir="back")`},
		"defaults":  {Text: `graph { edge [w=1] a -- b; { edge [w=2, k=x] b -- c } c -- d [w=3]; edge [w=4] d -- e }`, Edges: `a-b(w=1) b-c(k="x" w=2) c-d(w=3) d-e(w=4)`},
		"late":      {Text: `digraph { a -> b; edge [w=1, dir=none] b -> c; edge [w=""] c -> d }`, Edges: `a>b b-c(w=1) c-d`},
		"reopened":  {Text: `graph { subgraph s { edge [w=1] } a -- b; subgraph s { b -- c } }`, Edges: `a-b b-c(w=1)`, Losses: formats.LostClusters + ": 1"},
		"ports":     {Text: `graph { a:p:ne, x -- b:q -- c [k=1] }`, Edges: `a-b(headport="q" k=1 tailport="p:ne") x-b(headport="q" k=1) b-c(k=1 tailport="q")`},
		"html":      {Text: `graph { a -- b [label=<<b>x</b>>, k="<b>", mpgraph_id=7] }`, Edges: `a-b(id=7 k="<b>" label=<<b>x</b>>)`},
		"strict":    {Text: `strict graph { edge [k=1] a -- b [w=1]; c -- c; b:p -- a [w=2]; c -- c }`, Edges: `a-b(headport="p" k=1 w=2) c-c(k=1)`},
		"both ways": {Text: `strict digraph { a -> b; b -> a; a -> b [w=1] }`, Edges: `a>b(w=1) b>a`},

		"weights":        {Text: `graph { edge [w=2] a -- b; b -- a [w="0.5"]; b -- c [k=1] }`, Weight: "w", Edges: `a-b(weight=2.5) b-c(weight=2.0)`, Losses: readertest.Attributed(1)},
		"strict weights": {Text: `strict graph { a -- b [w=1]; b -- a [w=3] }`, Weight: "w", Edges: `a-b(weight=3)`},
		"no number":      {Text: "graph {\n" + strings.Repeat("a -- b [w=\"1\"]\n", 99) + "a -- b [w=\"x\"]\na -- b [w=\"1\"]\n}", Weight: "w", Message: `g.dot:101: the weight "x"`},
		"misspelt":       {Text: `graph { a -- b [weight=1] }`, Weight: "wieght", Message: `they have "weight"`},
	})
}

func TestDialect(t *testing.T) {
	readertest.Check(t, "g.dot", readertest.Examples{
		"strict":       {Text: "strict graph { a -- b; b -- a }", Graph: "a-b"},
		"colorscheme":  {Text: "graph { a [colorscheme=blues3, fillcolor=3]; b [colorscheme=reds3, color=3] }", Graph: "a b", Attrs: `a.color="/blues3/3" a.colorscheme="blues3" b.color="/reds3/3" b.colorscheme="reds3"`},
		"one colour":   {Text: "graph { a [color=White]; b [color=white]; c [color=Black] }", Graph: "a b c", Attrs: `a.color="white" b.color="white" c.color="Black"`, Note: "one colour"},
		"two classes":  {Text: "graph { a [color=A]; b [color=a] }", Graph: "a b", Attrs: `a.color="A" b.color="a"`},
		"no colour":    {Text: "graph { a [color=NA]; b [color=red] }", Graph: "a b", Attrs: `b.color="red"`, Note: "missing colour"},
		"NA as it is":  {Text: "graph { a [color=NA] }", Opts: importers.Options{LiteralNames: true}, Graph: "a", Attrs: `a.color="NA"`},
		"named":        {Text: "graph { n0 [name=ash]; n1 [name=elm]; n0 -- n1 -- n2 }", Opts: importers.Options{NameAttr: "name"}, Graph: "ash-elm elm-n2", Attrs: `ash.name="ash" elm.name="elm"`, Note: "keep their names: 1"},
		"named twice":  {Text: "graph { n0 [name=ash]; n1 [name=ash] }", Opts: importers.Options{NameAttr: "name"}, Err: importers.ErrAmbiguous, Message: `two nodes the name "ash"`},
		"sets in sets": {Text: "graph { subgraph s { a -- { b c }; d -- { b } } x -- subgraph s {} }", Graph: "a-b a-c a-x b-d b-x c-x d-x", Losses: formats.LostClusters + ": 1"},
	})
}

// nopSink takes any number of edges.
type nopSink struct {
	table   *graph.Table
	charged int64
	most    int64
}

func (s *nopSink) Table() *graph.Table         { return s.table }
func (s *nopSink) AddEdges([]graph.Edge) error { return nil }

func (s *nopSink) Charge(bytes int64, _ string) error {
	s.charged += bytes
	s.most = max(s.most, s.charged)
	return nil
}

func TestExpansionIsLimitedForTheWholeFile(t *testing.T) {
	defaults := "node [k" + strings.ReplaceAll(readertest.Numbers(0, 3000), " ", "=1 k") + "=1] "
	texts := []string{"graph { " + defaults + readertest.Numbers(0, 20_000) + "}"}
	if !testing.Short() {
		sets := "subgraph A {" + readertest.Numbers(0, 5500) + "} subgraph B {" + readertest.Numbers(5500, 11_000) + "}"
		texts = append(texts, "graph { "+sets+strings.Repeat(" subgraph A {} -- subgraph B {}", 200)+"}")
	}
	for _, text := range texts {
		_, err := importers.Stream(t.Context(), strings.NewReader(text), &nopSink{table: graph.NewTable(0)}, importers.Options{})
		if !errors.Is(err, importers.ErrLimit) || !strings.Contains(err.Error(), "more for each byte") {
			t.Errorf("%.40q: %v", text, err)
		}
	}
}

// What the parser holds is charged, follows the text and not its depth, and is
// given back.
func TestSubgraphsAndChainsAreCharged(t *testing.T) {
	const nodes = 20_000
	var nested, many strings.Builder
	for i := range 500 {
		fmt.Fprintf(&nested, "subgraph s%d {", i)
	}
	for i := range nodes {
		fmt.Fprintf(&many, "subgraph s%d { a }", i)
	}
	for _, body := range []string{nested.String() + readertest.Numbers(0, nodes) + strings.Repeat("}", 500), many.String(), "a" + strings.Repeat(" -- b -- a", nodes)} {
		sink := &nopSink{table: graph.NewTable(0)}
		_, err := importers.Stream(t.Context(), strings.NewReader("graph { "+body+" }"), sink, importers.Options{})
		if err != nil || sink.most < 8*nodes || sink.most > 300*nodes || sink.charged != 0 {
			t.Errorf("%.40q: at most %d bytes were charged, and %d at the end; %v", body, sink.most, sink.charged, err)
		}
	}
}
