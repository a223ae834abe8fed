package export_test

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// A repeated id falls into a pass by chance, so each case is tried many times.
func TestARepeatedIDIsFoundInAnyPass(t *testing.T) {
	for ids, want := range map[string]bool{"a b c d": true, "a b c a": false, "a b c bad": false} {
		var edges []graph.EdgeRecord
		for id := range strings.FieldsSeq(ids) {
			edges = append(edges, graph.EdgeRecord{Target: 1, ID: id})
		}
		g := withRecords(t, graph.NewTable(2), edges)
		for try := range 200 {
			j := job.Job{Ctx: t.Context(), Plan: job.NewPlan(g), Memory: []int64{16, 1 << 20}[try%2]}
			if got := j.HasDistinctIDs(func(id string) bool { return id != "bad" }); got != want {
				t.Fatalf("%s in %d bytes: got %t", ids, j.Memory, got)
			}
		}
	}
}
