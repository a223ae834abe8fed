package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func TestTitlesThatOutgrowTheHeadAreAllRead(t *testing.T) {
	const columns = 300
	var titles, last string
	for i := range columns {
		last = fmt.Sprint("k", i, strings.Repeat("x", 300))
		titles += "," + last
	}
	values, dir := strings.Repeat(",v", columns)+"\n", t.TempDir()
	readertest.WriteFile(t, dir, "g.nodes.csv", "Id"+titles+"\na"+values+"b"+values)
	path := readertest.WriteFile(t, dir, "g.csv", "source,target"+titles+"\na,b"+values)
	g, _, err := importers.ReadFile(t.Context(), path, importers.Options{KeepEdges: true, Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	attrs := graph.RecordsOf(g).EdgeSchema().Attrs
	if len(attrs) != columns || attrs[columns-1].Name != last || g.Table().Column(last).Count() != 2 {
		t.Errorf("got %d attributes of edges and %d of nodes, or the last is misnamed", len(attrs), len(g.Table().Columns()))
	}
}
