package roles

import (
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestTheStrokeFollowsTheClassesOfTheEnds(t *testing.T) {
	for _, c := range []struct {
		own, other class
		want       Stroke
	}{{fixed, plain, Pool}, {plain, plain, Wire}, {plain, lower, Bundle}, {upper, upper, Wire}, {lower, middle, Fan}, {middle, middle, Bundle}} {
		s := sketcher{classes: []class{c.own, c.other}}
		if got := min(s.stroke(graph.Node(0), 1), s.stroke(1, 0)); got != c.want {
			t.Errorf("classes %d and %d: stroke %d, want %d", c.own, c.other, got, c.want)
		}
	}
}
