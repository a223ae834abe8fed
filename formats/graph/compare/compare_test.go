package compare_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/compare"
	"github.com/mpgraph/mpgraph/importers"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// summary returns the kinds and counts of the differences between two graphs.
func summary(t *testing.T, a, b graph.Graph, opts compare.Options) string {
	t.Helper()
	var kinds []string
	for _, d := range must(compare.Graphs(t.Context(), a, b, opts)) {
		kinds = append(kinds, strings.Join(strings.Fields(fmt.Sprint(d.Subject, " ", d.Attr, " ", d.Change, " ", d.Count)), " "))
	}
	return strings.Join(kinds, "; ")
}

// model is a graph that is easy to change. Node i is called n followed by i.
type model struct {
	colors []string
	edges  []graph.EdgeRecord
}

func randomModel(random *rand.Rand, nodes, edges int) model {
	var m model
	for range nodes {
		m.colors = append(m.colors, graph.ColorName(random.IntN(3)))
	}
	for range edges {
		m.edges = append(m.edges, graph.EdgeRecord{
			Source: graph.Node(random.IntN(nodes)), Target: graph.Node(random.IntN(nodes)), Directed: random.IntN(2) == 0,
			Attrs: []graph.Attr{
				{Name: "km", Value: graph.FloatValue(float64(random.IntN(4)) / 2)},
				{Name: "road", Value: graph.StringValue([]string{"A1", "7", "old way"}[random.IntN(3)])},
			},
		})
	}
	return m
}

// shuffled builds the graph with its nodes, edges, attributes and undirected ends in random order.
func (m model) shuffled(random *rand.Rand) graph.Graph {
	t, nodes := graph.NewTable(0), make([]graph.Node, len(m.colors))
	for _, i := range random.Perm(len(nodes)) {
		nodes[i] = must(t.Intern(fmt.Append(nil, "n", i)))
		t.AddColumn("color").Set(nodes[i], graph.StringValue(m.colors[i]))
	}
	b := graph.NewRecordBuilder(t, graph.EdgeOptions{Keep: true})
	b.DeclareEdgeAttr([]string{"km", "road"}[random.IntN(2)], graph.None, graph.Value{})
	var c graph.EdgeChunk
	for _, i := range random.Perm(len(m.edges)) {
		e := m.edges[i]
		if e.Source, e.Target = nodes[e.Source], nodes[e.Target]; !e.Directed && random.IntN(2) == 0 {
			e.Source, e.Target = e.Target, e.Source
		}
		c.Add(e)
	}
	must(0, b.AddRecords(&c))
	g, _, err := b.Build(context.Background())
	return must(g, err)
}

func TestEverySingleChangeIsFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	m := randomModel(random, 8, 70)
	a := m.shuffled(random)
	try := func(want string, change func(*model)) {
		t.Helper()
		other := model{slices.Clone(m.colors), slices.Clone(m.edges)}
		change(&other)
		if got := summary(t, a, other.shuffled(random), compare.Options{}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	try("", func(*model) {})
	try("nodes added 1", func(m *model) { m.colors = append(m.colors, "red") })
	for v := range m.colors {
		try("nodes color value changed 1", func(m *model) { m.colors[v] = "pink" })
	}
	for i, e := range m.edges {
		try("edges removed 1", func(m *model) { m.edges = slices.Delete(m.edges, i, i+1) })
		try("edges added 1", func(m *model) { m.edges = append(m.edges, e) })
		try("edges removed 1; edges added 1", func(m *model) { m.edges[i].Target = (e.Target + 1) % 8 })
		try("edges direction changed 1", func(m *model) { m.edges[i].Directed = !e.Directed })
		if e.Directed && e.Source != e.Target {
			try("edges direction changed 1", func(m *model) { m.edges[i].Source, m.edges[i].Target = e.Target, e.Source })
		}
		try("edges id value changed 1", func(m *model) { m.edges[i].ID = "e" })
		try("edges km value changed 1", func(m *model) { m.edges[i].Attrs = e.Attrs[1:] })
		try("edges road value changed 1", func(m *model) {
			m.edges[i].Attrs = []graph.Attr{e.Attrs[0], {Name: "road", Value: graph.StringValue("7.0")}}
		})
	}
}

func TestLittleMemoryGivesTheSameResult(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	a, b := randomModel(random, 200, 40_000).shuffled(random), randomModel(random, 201, 40_000).shuffled(random)
	want := must(compare.Graphs(t.Context(), a, b, compare.Options{Examples: 3}))
	if got := must(compare.Graphs(t.Context(), a, b, compare.Options{Examples: 3, Memory: 1, TmpDir: t.TempDir()})); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := compare.Graphs(t.Context(), a, b, compare.Options{Memory: 1, TmpDir: filepath.Join(t.TempDir(), "missing")}); err == nil {
		t.Error("nothing went to disk")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := compare.Graphs(ctx, a, b, compare.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after the context ended", err)
	}
}

func read(t *testing.T, text string) graph.Graph {
	t.Helper()
	g, _, err := importers.Read(t.Context(), strings.NewReader(text), importers.Options{KeepAll: true})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestWhatCountsAsADifference(t *testing.T) {
	const boxes = "graph { subgraph cluster_a { a; subgraph cluster_b { b } } c }"
	xml := func(node, edge string) string {
		return `<graphml><graph><node id="a">` + node + `</node><edge source="a" target="a">` + edge + `</edge></graph></graphml>`
	}
	gml := func(id, first string) string { return "graph [ k " + first + " k 2 node [ id " + id + ` label "a" ] ]` }
	for _, c := range []struct {
		a, b string
		opts compare.Options
		want string
	}{
		{a: "graph { edge [k=1]; a -- b }", b: "graph { b -- a [k=1.0] }"},
		{a: "from,to,k\na,b,1\nb,c,2\n", b: "from,to,k\na,b,1\nb,c,far\n", want: "edges k type changed 1; edges k value changed 1"},
		{a: "graph { a [l=<x>] }", b: `graph { a [l="x"] }`, want: "nodes l value changed 1"},
		{a: "graph { a -- b }", b: "graph { a -- c }", want: "nodes removed 1; nodes added 1; edges removed 1; edges added 1"},
		{a: "digraph { a -> b }", b: "graph { b -- a }", opts: compare.Options{IgnoreDirection: true}},
		{a: "graph G { k=1; a [k=1]; a -- b [k=1, id=x] }", b: "graph { a -- b }", opts: compare.Options{IgnoreAttrs: true}},
		{a: "graph { a -- b [k=1, m=1] }", b: "graph { a -- b }", opts: compare.Options{Ignore: []string{"k"}}, want: "edges m value changed 1"},
		{a: "graph G { k=1 }", b: "graph H { k=2 }", want: "graphs k value changed 1; graphs name value changed 1"},
		{a: "graph { a } graph { b }", b: "graph { a } graph { c } graph { d }", want: "nodes removed 1; nodes added 1; graphs added 1"},
		{
			a: "graph { a [r=1000.5]; a -- b [r=0.3]; a -- b [r=7.0]; b -- c [r=0.5, n=1000] }", opts: compare.Options{Tolerance: 0.01},
			b: "graph { a [r=1001.5]; a -- b [r=6.99]; a -- b [r=0.309]; b -- c [r=0.511, n=1001] }", want: "edges n value changed 1; edges r value changed 1",
		},
		{a: xml(`<port name="N"/>`, ""), b: xml(`<port name="S"/>`, ""), want: "nodes extras value changed 1"},
		{a: xml(`<port name="N"/>`, ""), b: xml(`<port name="S"/>`, ""), opts: compare.Options{Ignore: []string{"extras"}}},
		{a: xml("", `<bend x="1" y="2"/>`), b: xml("", `<bend x="2" y="1"/>`), want: "edges extras value changed 1"},
		{a: xml("", `<bend x="1" y="2"/>`), b: xml("", `<bend y="2.0"  x="1" />`)},
		{a: xml(`<port name="N"/>`, `<bend/>`), b: "graph { a -- a }", want: "graphs extras value changed 2"},
		{a: gml("1", "1"), b: gml("1", "3"), want: "graphs extras value changed 1"},
		{a: gml("1", "1"), b: gml("5", "1")},
		{a: boxes, b: "graph { c; subgraph cluster_a { subgraph cluster_b { b } b; a } }"},
		{a: boxes, b: "graph { subgraph cluster_a { a; subgraph cluster_b { b; a } } c }", want: "clusters members changed 1"},
		{a: boxes, b: "graph { subgraph cluster_a { a; b } c }", want: "clusters removed 1"},
		{a: boxes, b: "graph { subgraph cluster_a { a; b } subgraph cluster_b { b } c }", want: "clusters members changed 1"},
		{a: boxes, b: "graph { subgraph cluster_a { a; subgraph cluster_b { k=1; b } } c }", want: "clusters k value changed 1"},
	} {
		if got := summary(t, read(t, c.a), read(t, c.b), c.opts); got != c.want {
			t.Errorf("%s and %s:\ngot  %s\nwant %s", c.a, c.b, got, c.want)
		}
	}
}

// A conversion shows a difference exactly if its writer counts a loss.
func TestALosslessConversionHasNoDifference(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for name, g := range map[string]graph.Graph{
		"random":   randomModel(random, 12, 60).shuffled(random),
		"weighted": read(t, "digraph { 1 -> 2 [weight=0.5]; 2 -> 3 [weight=2]; 3 -> 3 [weight=-1] }"),
		"clusters": read(t, `graph G { subgraph cluster_a { label=A; a; subgraph cluster_b { b } } a -- b -- c }`),
	} {
		lossless := 0
		for _, format := range formats.All() {
			path := filepath.Join(t.TempDir(), "g"+format.Extensions()[0])
			losses := must(export.WriteFile(t.Context(), path, g, export.Options{}))
			back, _, err := importers.ReadFile(t.Context(), path, importers.Options{KeepAll: true})
			if found := summary(t, g, must(back, err), compare.Options{}); (found == "") != (len(losses) == 0) {
				t.Errorf("%s as %s lost %s, and differs in %s", name, format, cmp.Or(losses.String(), "nothing"), cmp.Or(found, "nothing"))
			} else if found == "" {
				lossless++
			}
		}
		if lossless < 2 {
			t.Errorf("%s is held by %d formats", name, lossless)
		}
	}
}
