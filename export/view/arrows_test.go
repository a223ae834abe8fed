package view_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/export/view"
)

func TestTheArrowsOfAStripAreHalfAnInchLong(t *testing.T) {
	g := construct(t, "gadget:relay")
	text, err := view.DOT(t.Context(), g, view.Options{Frames: framesOf(t, g)[:2]})
	check(t, err)
	var ends []float64
	for _, n := range parse(t, text).nodes {
		if n["shape"] == "point" {
			x, _ := pointOf(t, n["pos"])
			ends = append(ends, x)
		}
	}
	if len(ends) != 2 || math.Abs(slices.Max(ends)-slices.Min(ends)-36) > 0.1 {
		t.Errorf("the arrow has its ends at %v", ends)
	}
}
