package graph_test

import (
	"bytes"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// With its row, tag and end, one of these texts takes 1 KiB, and so fills a chunk to the byte.
func TestAChunkThatIsExactlyFullEndsHoweverItsEdgesCame(t *testing.T) {
	const edges = 600
	for length := 1014; length <= 1016; length++ {
		firstChunk := func(piece int) int {
			builder := keeper(2)
			for range edges / piece {
				var c graph.EdgeChunk
				for row := range piece {
					c.Ends = append(c.Ends, graph.Edge{U: 0, V: 1})
					c.Column("x").SetText(row, bytes.Repeat([]byte("x"), length), graph.String)
				}
				must(t, builder.AddRecords(&c))
			}
			g, _, err := builder.Build(t.Context())
			must(t, err)
			var c graph.EdgeChunk
			must(t, graph.RecordsOf(g).ReadChunk(0, &c))
			return len(c.Ends)
		}
		if single, whole := firstChunk(1), firstChunk(edges); single != whole || whole == edges {
			t.Errorf("texts of %d bytes: %d edges one by one, and %d at once", length, single, whole)
		}
	}
}
