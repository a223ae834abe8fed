package build_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/sim"
)

var weighted = sim.Rule{Weight: graph.AttrWeight}

func TestExponentialTriplesItsSwitchesWithEachLevel(t *testing.T) {
	for n := 1; n <= 8; n++ {
		g := parse(t, "exponential:"+strconv.Itoa(n))
		proof, want := must(sim.Verify(t.Context(), g, sim.Options{Rule: weighted})), 6*int64(math.Pow(3, float64(n)))-4
		if err := graphtest.Check(g); err != nil || g.Order() != 8*n+4 || maxDegree(g) > 4 || !proof.Proved || proof.Switches != want || proof.Rounds != want {
			t.Errorf("n = %d: %d nodes and %+v, want %d switches; %v", n, g.Order(), proof, want, err)
		}
	}
}

// The largest take billions of steps, but their first ones are those of any other.
func TestTheLargestExponentialGraphsAreNotRounded(t *testing.T) {
	for spec, g := range each(t, "exponential:16..25") {
		if res := must(sim.Run(t.Context(), g, sim.Options{Rule: weighted, MaxSteps: 5000})); res.Rounded || res.Outcome != sim.Limit {
			t.Errorf("%s: got %+v", spec, res)
		}
	}
}

// weightsOf lists the weight of each edge once.
func weightsOf(g graph.Graph) (all []float64) {
	weights, _ := graph.As[graph.Weights](g)
	for v := range graph.Node(g.Order()) {
		neighbors, values, _ := weights.WeightCursor().Neighbors(v)
		below, _ := slices.BinarySearch(neighbors, v)
		all = append(all, values[:below]...)
	}
	return all
}

func TestRandomWeightsFollowTheirDistributions(t *testing.T) {
	for name, cdf := range map[string]func(float64) float64{
		"normal": distuv.UnitNormal.CDF, "uniform": distuv.UnitUniform.CDF, "sign": func(x float64) float64 { return (x + 3) / 4 },
	} {
		g := parse(t, "complete:200:seed=1:weights="+name)
		weights := weightsOf(g)
		n := float64(len(weights))
		other := weightsOf(parse(t, "complete:200:seed=2:weights="+name))
		if r := max(math.Abs(stat.Correlation(weights[1:], weights[:len(weights)-1], nil)), math.Abs(stat.Correlation(weights, other, nil))); r > 4/math.Sqrt(n) {
			t.Errorf("%s: the next edge or seed has the correlation %v", name, r)
		}
		slices.Sort(weights)
		for i, x := range weights {
			if isLast := i+1 == len(weights) || weights[i+1] != x; isLast && math.Abs(float64(i+1)/n-cdf(x)) > 2/math.Sqrt(n) {
				t.Fatalf("%s: %v of the weights are at most %v", name, float64(i+1)/n, x)
			}
		}
		if err := graphtest.Check(g); err != nil || must(weighted.Resolve(t.Context(), g)).Rounded() {
			t.Errorf("%s: %v, or the weights are rounded", name, err)
		}
	}
}

func TestWeightsLeaveTheEdgesAndKeepTheirValues(t *testing.T) {
	for _, kind := range build.Kinds() {
		if spec := kind.Example + ":weights=sign"; kind.Standard {
			if err := graphtest.SameEdges(parse(t, spec), parse(t, kind.Example)); err != nil || !build.HasWeights(spec) || build.HasWeights(kind.Example) {
				t.Errorf("%s: %v", spec, err)
			}
		}
	}
	if got, want := weightsOf(parse(t, "path:4:weights=normal:seed=7")), []float64{1.207251, 1.764387, -0.585174}; !slices.Equal(got, want) {
		t.Errorf("the seed gives %v, and has always given %v", got, want)
	}
}

func TestGeometricJoinsThePointsWithinItsRadius(t *testing.T) {
	for spec, g := range each(t, "geometric:1,2,150:0,0.02,0.11,0.5,1,1.3,1e9:seed=1..2") {
		table := g.Table()
		x, y, reach := table.Column(graph.AttrX), table.Column(graph.AttrY), table.Attr("radius").Float()*table.Attr("side").Float()
		var edges []graph.Edge
		for v := range graph.Node(g.Order()) {
			for u := range v {
				if math.Hypot(x.Get(u).Float()-x.Get(v).Float(), y.Get(u).Float()-y.Get(v).Float()) <= reach {
					edges = append(edges, graph.Edge{U: u, V: v})
				}
			}
		}
		if err := graphtest.SameEdges(g, must(graph.FromEdges(g.Order(), edges))); err != nil {
			t.Errorf("%s: %v", spec, err)
		}
	}
	// Two uniform points of the square are within r with the chance πr² − 8r³/3 + r⁴/2.
	const n, r = 4000, 0.05
	if got, want := float64(parse(t, "geometric:4000:0.05").Size()), n*(n-1)/2*(math.Pi*r*r-8*r*r*r/3+r*r*r*r/2); math.Abs(got/want-1) > 0.03 {
		t.Errorf("%v edges, want about %.0f", got, want)
	}
}

func TestListsAndRangesOfAnyNumber(t *testing.T) {
	for spec, want := range map[string][]string{
		"gnp:9:0.1..0.3..0.1":        {"gnp:9:0.1", "gnp:9:0.2", "gnp:9:0.3"},
		"gnp:8,10..20..10:p=0..1":    {"gnp:8:p=0", "gnp:8:p=1", "gnp:10:p=0", "gnp:10:p=1", "gnp:20:p=0", "gnp:20:p=1"},
		"torus:2..4":                 {"torus:3", "torus:4"},
		"path:3:weights=sign,normal": {"path:3:weights=sign", "path:3:weights=normal"},
		"gnp:9:1:seed=18446744073709551614..18446744073709551615": {"gnp:9:1:seed=18446744073709551614", "gnp:9:1:seed=18446744073709551615"},
		"sqrt:2,3":                  nil,
		"path:3:weights=sign,gauss": nil,
		"path:3:seed=1":             nil,
		"path:1..2..0.5":            nil,
		"gnp:9:0.1..0.3":            nil,
		"gnp:9:0..1..1e-9":          nil,
		"torus:3:3:3:dimensions=2":  nil,
	} {
		if got, err := build.Expand(spec); !slices.Equal(got, want) || (err == nil) != (want != nil) {
			t.Errorf("%s: got %v, %v", spec, got, err)
		}
	}
}
