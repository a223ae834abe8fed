package view_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export/view"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestWeightsStandApartAndMarkUnsatisfiedEdges(t *testing.T) {
	const n = 20
	random := rand.New(rand.NewPCG(1, 2))
	var edges []graph.Edge
	var weights []float64
	for v := range graph.Node(n) {
		for u := range v {
			if random.IntN(3) == 0 {
				edges, weights = append(edges, graph.Edge{U: u, V: v}), append(weights, float64(2*random.IntN(200)-199)/100)
			}
		}
	}
	g, err := graph.FromWeightedEdges(n, edges, weights)
	check(t, err)
	p := draw(t, g, view.Nodes, "")
	if len(p.edges) != len(edges) {
		t.Fatalf("%d of %d edges are drawn", len(p.edges), len(edges))
	}
	for i, e := range p.edges {
		weight, err := strconv.ParseFloat(e["label"], 64)
		check(t, err)
		alike := p.nodes[e["from"]]["fillcolor"] == p.nodes[e["to"]]["fillcolor"]
		if red := strings.HasPrefix(e["color"], "#d11a2a"); red != (alike == (weight > 0)) {
			t.Errorf("an edge of weight %v between colours that are alike (%v) is red: %v", weight, alike, red)
		}
		for _, other := range p.edges[:i] {
			const digitWidth, lineHeight = 5, 9 // of the font at 9 points
			x, y := pointOf(t, e["lp"])
			otherX, otherY := pointOf(t, other["lp"])
			if math.Abs(x-otherX) < digitWidth*float64(len(e["label"])+len(other["label"]))/2 && math.Abs(y-otherY) < lineHeight {
				t.Errorf("the weights %s and %s overlap", e["label"], other["label"])
			}
		}
	}
}
