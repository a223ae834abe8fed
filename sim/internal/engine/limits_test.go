package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// holdStarToPlain runs all engines that a star can get, from colourings that take
// the counts of its centre to their extremes. It returns the fastest one's name.
func holdStarToPlain(t *testing.T, spec rule.Spec, palette, degree int, weight float64) (fastest string) {
	edges := make([]graph.Edge, degree)
	for i := range edges {
		edges[i].V = graph.Node(i + 1)
	}
	g := must(graph.FromWeightedEdges(degree+1, edges, slices.Repeat([]float64{weight}, degree)))
	rng, last := rand.New(rand.NewPCG(1, 4)), Color(palette-1)
	for _, spec.Majority = range []bool{false, true} {
		cfg := Config{Graph: g, Rule: must(rule.New(t.Context(), g, spec)), Palette: palette, Spare: math.MaxInt64, Workers: 1}
		for _, c := range [][2]Color{{0, 0}, {0, last}, {last, last}, {last, 0}} {
			colors := slices.Repeat([]Color{c[1]}, degree+1)
			colors[0] = c[0]
			name := fmt.Sprintf("%+v, %d colours, degree %d, weight %v, centre and leaves %v", spec, palette, degree, weight, c)
			if cfg.Rule.Rounded() {
				t.Fatalf("%s: the weights are rounded", name)
			}
			fastest = holdToPlain(t, name, rng, cfg, colors)
			for _, p := range []float64{1, 0.5} {
				holdDenseToPlain(t, name, cfg, DenseRun{Colors: colors, P: p}, 3)
			}
		}
	}
	return fastest
}

func TestBothSidesOfTheDegreeThatAPackedWordHolds(t *testing.T) {
	for palette, most := range map[int]int{5: 1023, 6: 255, 8: 63, 9: 31, 11: 15, 12: 7, 14: 7, 15: 3, 19: 3, 20: 1, 29: 1, 30: 0} {
		for _, degree := range []int{max(most, 1), most + 1, 2*most + 1} {
			if got := holdStarToPlain(t, rule.Spec{}, palette, degree, 1); (got == "*engine.packed") != (degree <= most) {
				t.Errorf("%d colours and the degree %d get %s", palette, degree, got)
			}
		}
	}
}

func TestBothSidesOfTheDegreeAndTheColoursThatBytesHold(t *testing.T) {
	for _, palette := range []int{2, 3, 4, 5, 8, 9, MaxDensePalette} {
		for _, degree := range []int{maxByteCount, 255, 256} {
			holdStarToPlain(t, rule.Spec{}, palette, degree, 1)
		}
	}
}

// A node has a row of counts from as many neighbours as there are colours on, and a
// row of costs from half as many.
func TestBothSidesOfTheDegreeThatGetsARow(t *testing.T) {
	for _, degree := range []int{19, 20, 39, 40} {
		holdStarToPlain(t, rule.Spec{}, 40, degree, 1)
	}
}

// With lambda 1, a threshold is as large as the sum, and a word four times that.
func TestBothSidesOfTheSumsThatEachWordHolds(t *testing.T) {
	for _, bits := range []int{8, 16, 32, 64} {
		limit := math.Ldexp(1, bits-3)
		for _, spec := range []rule.Spec{{}, {Lambda: 1}, {Lambda: 2, Closed: true}, {SwitchOnTie: true}} {
			spec.Weight = graph.AttrWeight
			for _, share := range []float64{1.0 / 2, 3.0 / 4, 7.0 / 8, 1, 17.0 / 16, 2} {
				if sum := limit * share; bits < 64 || sum < 1<<61 || spec == (rule.Spec{Weight: graph.AttrWeight}) {
					got := holdStarToPlain(t, spec, 2, 2, sum/2)
					if isLarge := sum > 1<<60 || sum == 1<<60 && spec.Closed; (got == "*engine.anyRule") != isLarge {
						t.Errorf("%+v and the sum %v get %s", spec, sum, got)
					}
				}
			}
		}
	}
}
