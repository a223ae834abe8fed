package graph_test

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// A column with numbers both as bits and as text is decoded value by value.
func TestAChunkKeepsRealsOfBothForms(t *testing.T) {
	written := graph.EdgeChunk{Ends: []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}}}
	written.Column("w").Set(0, graph.FloatValue(0.25))
	written.Column("w").SetText(1, []byte("1.5"), graph.Float)
	b := graph.NewRecordBuilder(graph.NewTable(2), graph.EdgeOptions{Keep: true})
	if err := b.AddRecords(&written); err != nil {
		t.Fatal(err)
	}
	g, _, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var kept, decoded graph.EdgeChunk
	records := graph.RecordsOf(g)
	if err := records.ReadChunk(0, &kept); err != nil {
		t.Fatal(err)
	}
	data, err := kept.Encode(nil)
	if err == nil {
		err = decoded.Decode(data, records.EdgeSchema(), g.Order())
	}
	if err != nil {
		t.Fatal(err)
	}
	for row, want := range []float64{0.25, 1.5} {
		if got := decoded.Fields(row)[0].Value().Float(); got != want {
			t.Errorf("row %d has %v, want %v", row, got, want)
		}
	}
}
