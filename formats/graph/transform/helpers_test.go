package transform_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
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
