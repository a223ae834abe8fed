package sim_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/internal/plain"
)

// smallCase draws a coloured graph of at most 9 nodes. Twins, if wanted, may be
// adjacent and differ in colour.
func smallCase(rng *rand.Rand, twins bool, k int) (*graph.Memory, *sim.Coloring) {
	if !twins {
		return randomCase(rng, 2+rng.IntN(7), 1, k)
	}
	var joined [5][5]bool
	for a := range joined {
		for b := range a + 1 {
			joined[a][b] = rng.IntN(2) == 0
			joined[b][a] = joined[a][b]
		}
	}
	var class []int
	var colors []sim.Color
	var ends []graph.Node
	for v := range 5 + rng.IntN(5) {
		class, colors = append(class, rng.IntN(len(joined))), append(colors, sim.Color(rng.IntN(k)*rng.IntN(2)))
		for u := range v {
			if joined[class[u]][class[v]] {
				ends = append(ends, graph.Node(u), graph.Node(v))
			}
		}
	}
	return edges(len(class), ends...), coloring(k, colors...)
}

func TestOptimaAndBoundsAgainstBruteForce(t *testing.T) {
	bounds := map[sim.Bound]int{}
	for seed := range cases(600) {
		rng := seeded(seed)
		g, start := smallCase(rng, seed%2 == 1, []int{2, 2, 3}[seed%3])
		p := plain.Minority(g, len(start.Palette))
		for _, model := range allModels[:4] {
			want := p.Steps(plain.StateOf(start), model)
			opts := sim.Options{Model: model, Start: start}
			res := must(sim.Run(t.Context(), g, opts))
			bounds[res.Bound]++
			if !map[sim.Bound]bool{sim.BoundExact: res.Steps == want, sim.BoundLower: res.Steps <= want, sim.BoundUpper: res.Steps >= want}[res.Bound] {
				t.Fatalf("seed %d, model %s: %s bound %d, but the optimum is %d", seed, model, res.Bound, res.Steps, want)
			}
			opts.Observer = newReference(g, start).referee(t, opts)
			if res = must(sim.Exact(t.Context(), g, opts)); res.Steps != want || res.Bound != sim.BoundExact || res.Outcome != sim.Stable {
				t.Fatalf("seed %d, model %s: got %+v, want %d steps", seed, model, res, want)
			}
		}
	}
	if len(bounds) != 3 {
		t.Errorf("not every kind of bound came up: %v", bounds)
	}
}

func TestExactOnTwentyNodes(t *testing.T) {
	// On a white star, the centre can wait for nine leaves. Hundreds of thousands
	// of colourings are reachable.
	var ends []graph.Node
	for leaf := range graph.Node(19) {
		ends = append(ends, 19, leaf)
	}
	g, start := edges(20, ends...), coloring(2, make([]sim.Color, 20)...)
	for model, want := range map[sim.Model]int64{sim.Adversarial: 19, sim.Benevolent: 1} {
		if res := must(sim.Exact(t.Context(), g, sim.Options{Model: model, Start: start})); res.Steps != want {
			t.Errorf("model %s: %d steps, want %d", model, res.Steps, want)
		}
	}
}

func TestExactSearchesComponentsApart(t *testing.T) {
	var ends []graph.Node
	for v := range graph.Node(200) {
		ends = append(ends, v)
	}
	g, start := edges(200, ends...), coloring(2, make([]sim.Color, 200)...)
	for model, want := range map[sim.Model]int64{"A": 100, "B": 100, "C": 1, "D": 1} {
		if res := must(sim.Exact(t.Context(), g, sim.Options{Model: model, Start: start, MaxStates: 4})); res.Steps != want {
			t.Errorf("model %s: %d steps, want %d", model, res.Steps, want)
		}
	}
}

func TestExactKeepsToItsBudget(t *testing.T) {
	g := sparseGraph(seeded(1), 400, 1600)
	for _, opts := range []sim.Options{
		{Model: "A", MaxStates: 1000}, {Model: "D", MaxStates: 1000}, {Model: "B", Memory: formats.MiB},
		{Model: "C", Memory: sim.MemoryNeeded(400, "C")},
	} {
		if _, err := sim.Exact(t.Context(), g, opts); !errors.Is(err, sim.ErrBudget) {
			t.Errorf("model %s: got %v", opts.Model, err)
		}
	}
}

func TestExactReachesFarWithBoundsAndTwins(t *testing.T) {
	var star []graph.Node
	for leaf := range graph.Node(200) {
		star = append(star, 200, leaf)
	}
	for name, c := range map[string]struct {
		g     graph.Graph
		model sim.Model
		want  int64
	}{
		"a greedy run of one step": {must(build.Path(23)), "D", 1},
		"one step on a long path":  {must(build.Path(300)), "C", 1},
		"a switch for every two":   {must(build.Cycle(18)), "B", 6},
		"adjacent twins":           {must(build.Complete(200)), "A", 100},
		"twins apart":              {edges(201, star...), "A", 200},
	} {
		res, err := sim.Exact(t.Context(), c.g, sim.Options{Model: c.model, Start: coloring(2, make([]sim.Color, c.g.Order())...), MaxStates: 5000})
		if err != nil || res.Steps != c.want || res.Bound != sim.BoundExact {
			t.Errorf("%s: %d steps (%s), error %v; want %d", name, res.Steps, res.Bound, err, c.want)
		}
	}
}

func TestExactCutsAProvedRunShortWithoutASearch(t *testing.T) {
	g := must(build.Sqrt(8, build.Options{}))
	for _, model := range allModels[:4] {
		res, err := sim.Exact(t.Context(), g, sim.Options{Model: model, MaxSteps: 100, MaxStates: 1})
		if err != nil || res.Steps != 100 || res.Outcome != sim.Limit {
			t.Errorf("model %s: %s after %d steps, error %v", model, res.Outcome, res.Steps, err)
		}
	}
}

func TestExactOnACubicGraphOfThirtySixNodes(t *testing.T) {
	g := must(build.Regular(t.Context(), 36, 3, build.Options{Seed: 7}))
	for _, model := range allModels[:4] {
		opts := sim.Options{Model: model, Seed: 7, MaxStates: 20_000}
		res, err := sim.Exact(t.Context(), g, opts)
		if tried := must(sim.BestOf(t.Context(), g, 1000, opts)); err != nil || res.Steps != tried.Steps {
			t.Errorf("model %s: %d steps, error %v; the tries take %d", model, res.Steps, err, tried.Steps)
		}
	}
}

// Each arm has other fixed neighbours, but they are twins for all that the search can tell.
func TestExactOnTheAdversarialConstruction(t *testing.T) {
	g := must(build.Adversarial(10, build.Options{}))
	for model, want := range map[sim.Model]int64{sim.Adversarial: 2*10*10 + 2*10, sim.Benevolent: 2 * 10} {
		if res, err := sim.Exact(t.Context(), g, sim.Options{Model: model, MaxStates: 2000}); err != nil || res.Steps != want || res.Bound != sim.BoundExact {
			t.Errorf("model %s: got %+v, %v, want %d steps", model, res, err, want)
		}
	}
}
