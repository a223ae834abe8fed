package emit

import (
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestTheSampleOfABareEdgeGivesThePlainBytes(t *testing.T) {
	g, err := graph.FromEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 3}, {U: 1, V: 2}})
	if err != nil {
		t.Fatal(err)
	}
	for want, line := range map[string]func(*Stream, *Edge){
		"<0 1><0 3><1 2>": func(w *Stream, e *Edge) { w.Pair("<", e, " "); w.Print(">") },
		";1-0;2-1;3-0":    func(w *Stream, e *Edge) { e.PutGreaterFirst(); w.Pair(";", e, "-") },
		";1-0;3-0;2-1":    func(w *Stream, e *Edge) { e.Reverse(); w.Pair(";", e, "-") },
		"0:0-11:0-32:1-2": func(w *Stream, e *Edge) { w.Index(e); w.Pair(":", e, "-") },
		"011033122":       func(w *Stream, e *Edge) { w.Pair("", e, ""); w.Printf("%d", e.Nodes().V) },
		"010103031212":    func(w *Stream, e *Edge) { w.Pair("", e, ""); w.Pair("", e, "") },
	} {
		var got strings.Builder
		j := &job.Job{Ctx: t.Context(), Graph: g, Plan: job.NewPlan(g)}
		if err := Run(j, &got, func(s *Stream) { s.EachEdge(s.Number(0), line) }, nil); err != nil || got.String() != want {
			t.Errorf("got %q and the error %v, want %q", got.String(), err, want)
		}
	}
}
