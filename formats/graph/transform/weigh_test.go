package transform_test

import (
	"errors"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
)

func TestWeightMeansTheStoredWeightsUnlessAnAttributeHasThatName(t *testing.T) {
	for text, want := range map[string]float64{
		"graph { a -- b [km=5, weight=7] }": 7,
		"graph { a -- b [km=5, lanes=7] }":  5,
	} {
		g := must(transform.Apply(t.Context(), read(t, text), transform.Weigh("km"), transform.Weigh("weight")))
		weights, _ := graph.As[graph.Weights](g)
		if _, got, err := weights.WeightCursor().Neighbors(0); err != nil || got[0] != want {
			t.Errorf("%s weighs %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestWeightsThatDoNotFitAreRefusedWithoutAStore(t *testing.T) {
	g := read(t, "graph { a -- b [km=5] }")
	r := transform.Runner{Memory: formats.Bytes(graph.Footprint(g)) + 1}
	_, err := r.Apply(t.Context(), g, transform.Weigh("km"))
	refusal, ok := errors.AsType[*formats.MemoryError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	r.Memory = refusal.Need
	must(r.Apply(t.Context(), g, transform.Weigh("km")))
}
