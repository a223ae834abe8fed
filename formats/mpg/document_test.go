package mpg_test

import (
	"bytes"
	"errors"
	"reflect"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/formats/mpg"
)

// documented returns a graph of three nodes with the document d, and with lists as values.
func documented(t *testing.T, d *graph.Document) graph.Graph {
	t.Helper()
	table := graph.NewTable(3)
	table.AddColumn("tags").Set(0, graph.StringValue("[1]"))
	table.AddColumn("tags").Set(2, graph.JSONValue("[1]"))
	table.SetAttr("about", graph.JSONValue(`{"a":null}`))
	table.SetDocument(d)
	builder := graph.NewRecordBuilder(table, graph.EdgeOptions{Keep: true})
	builder.DeclareEdgeAttr("via", graph.String, graph.JSONValue("[]"))
	var c graph.EdgeChunk
	c.Add(graph.EdgeRecord{Source: 2, Directed: true, ID: "e", Attrs: []graph.Attr{{Name: "via", Value: graph.JSONValue("[2]")}}})
	c.Add(graph.EdgeRecord{Source: 1, Target: 1})
	addErr := builder.AddRecords(&c)
	g, _, err := builder.Build(t.Context())
	if err := errors.Join(addErr, err); err != nil {
		t.Fatal(err)
	}
	return g
}

func TestADocumentComesBackWithinTheBudget(t *testing.T) {
	first := graph.Document{
		Format: formats.DOT, Whole: true, Name: "first", Strict: true, Own: []graph.OwnAttr{{Name: "dot:pos", Restated: true}},
		Clusters: []graph.Cluster{
			{Name: "a", Parent: graph.NoCluster, Nodes: []graph.Node{1}, Attrs: []graph.Attr{{Name: "label", Value: graph.HTMLValue("<b/>")}}},
			{Kind: graph.Compound, Node: 1, Nodes: []graph.Node{0, 2}, Attrs: []graph.Attr{{Name: "k", Value: graph.FloatValue(-0.5)}}},
		},
	}
	other := documented(t, &graph.Document{Name: "other", Clusters: first.Clusters})
	whole := first
	for range 1000 {
		whole.Others = append(whole.Others, other)
	}
	g := documented(t, &whole)
	var file bytes.Buffer
	if err := mpg.Write(t.Context(), &file, g, mpg.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	_, err := mpg.Read(bytes.NewReader(file.Bytes()), "g.mpg", mpg.Options{Memory: formats.MiB, TmpDir: t.TempDir()})
	if _, refused := errors.AsType[*formats.MemoryError](err); !refused {
		t.Errorf("a thousand graphs in 1 MiB gave %v", err)
	}
	back, err := mpg.Read(&file, "g.mpg", mpg.Options{TmpDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = back.Close() })
	got := *back.Table().Document()
	if len(got.Others) != len(whole.Others) {
		t.Fatalf("%d further graphs came back", len(got.Others))
	}
	last := got.Others[len(got.Others)-1]
	if got.Others = nil; !reflect.DeepEqual(got, first) || !reflect.DeepEqual(last.Table().Document(), other.Table().Document()) {
		t.Errorf("got %+v and %+v", got, last.Table().Document())
	}
	for _, h := range []graph.Graph{back, last} {
		tags := h.Table().Column("tags")
		if err := errors.Join(graphtest.Same(h, g), graphtest.SameRecords(h, g)); err != nil || tags.Get(0).IsJSON() || !tags.Get(2).IsJSON() || !h.Table().Attr("about").IsJSON() {
			t.Errorf("the graph or its lists have changed: %v", err)
		}
	}
}
