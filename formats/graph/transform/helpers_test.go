package transform_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/importers"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// read returns the graph in a text, with its records.
func read(t testing.TB, text string) graph.Graph {
	t.Helper()
	g, _, err := importers.Read(t.Context(), strings.NewReader(text), importers.Options{KeepEdges: true})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// selected applies the steps to the graph in a text. It returns the nodes and the edges
// with their attributes, or the error.
func selected(t *testing.T, text string, steps ...transform.Step) string {
	t.Helper()
	g, err := transform.Apply(t.Context(), read(t, text), steps...)
	if err != nil {
		return err.Error()
	}
	if err := graphtest.Check(g); err != nil {
		t.Error(err)
	}
	var words []string
	add := func(name string, attrs []graph.Attr) {
		for _, a := range attrs {
			if a.Value.Kind() != graph.None {
				name += fmt.Sprintf("[%s=%v]", a.Name, a.Value)
			}
		}
		words = append(words, name)
	}
	table := g.Table()
	for v := range graph.Node(g.Order()) {
		var attrs []graph.Attr
		for _, c := range table.Columns() {
			attrs = append(attrs, graph.Attr{Name: c.Name(), Value: c.Get(v)})
		}
		add(table.Name(v), attrs)
	}
	for e, err := range graph.EdgeRecords(g) {
		add(table.Name(must(e, err).Source)+"-"+table.Name(e.Target), e.Attrs)
	}
	return strings.Join(words, " ")
}

func where(text string) transform.Condition { return must(transform.ParseCondition(text)) }

// randomTable returns an edge list with loops, repeats, both directions and missing values.
func randomTable(seed uint64, nodes, edges int) string {
	random := rand.New(rand.NewPCG(seed, 1))
	text := []byte("source,target,type,km\n0,1,directed,0.5\n")
	for range edges {
		text = fmt.Appendf(text, "%d,%d,%s,", random.IntN(nodes), random.IntN(nodes), []string{"directed", "undirected"}[random.IntN(2)])
		if random.IntN(8) > 0 {
			text = fmt.Appendf(text, "%d.5", random.IntN(10))
		}
		text = append(text, '\n')
	}
	return string(text)
}
