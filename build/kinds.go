package build

import (
	"context"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Kind describes one kind of graph that [Parse] makes.
type Kind struct {
	Name     string // the first word of a spec
	Usage    string // one line, without a full stop
	Standard bool   // a graph to compare with, without colours or roles
	Params   []Param
	Example  string // a spec

	make     maker
	weighted bool // whether it has weights without being asked
}

type maker = func(context.Context, *values) (graph.Graph, error)

// Param describes a parameter of a [Kind]. A spec gives it as name=value, or if
// it is positional, by its value alone.
type Param struct {
	Name       string
	Usage      string // one line, without a full stop
	Type       ParamType
	Optional   bool
	Positional bool // such parameters come first, in the order in which a spec gives them

	set func(v *values, text string) error
}

// ParamType says what the value of a [Param] looks like.
type ParamType string

// The types of parameter.
const (
	IntParam   ParamType = "integer"
	FloatParam ParamType = "number"
	ListParam  ParamType = "list" // whole numbers with commas between
	WordParam  ParamType = "word" // one of those that the usage names
	FlagParam  ParamType = "flag" // the name alone, or with =true or =false
)

// values holds the parameters of one spec.
type values struct {
	Options
	first, second, third int // the positional whole numbers
	dimensions           int
	weights              Distribution
	nodes, levels        int
	p                    float64
	sets                 []int
	name                 string
	uniform              bool
	given                []string
}

func (v *values) has(name string) bool { return slices.Contains(v.given, name) }

func first(name, usage string) Param {
	return positional(number(name, usage, func(v *values) *int { return &v.first }))
}

func second(name, usage string) Param {
	return positional(number(name, usage, func(v *values) *int { return &v.second }))
}

func number(name, usage string, field func(*values) *int) Param {
	return param(name, usage, IntParam, parseInt, field)
}

// param returns an optional, named parameter that parse stores in a field.
func param[T any](name, usage string, typ ParamType, parse func(name, text string) (T, error), field func(*values) *T) Param {
	return Param{Name: name, Usage: usage, Type: typ, Optional: true, set: func(v *values, text string) (err error) {
		*field(v), err = parse(name, text)
		return err
	}}
}

func positional(p Param) Param {
	p.Positional, p.Optional = true, false
	return p
}

func optional(p Param) Param {
	p.Optional = true
	return p
}

// widen keeps a nil *Construction or *graph.Memory from becoming a non-nil Graph.
func widen[G graph.Graph](g G, err error) (graph.Graph, error) {
	if err != nil {
		return nil, err
	}
	return g, nil
}

// Kinds returns the kinds of graph that a spec can name: the paper's
// constructions, then the standard graphs.
func Kinds() []Kind { return append(constructionKinds(), standardKinds()...) }

func constructionKinds() []Kind {
	colors := param("colors", "the number of colours; each beyond 2 adds a class of fixed nodes", IntParam, parseColors,
		func(v *values) *int { return &v.Colors })
	fixed := param("fixed", "the form of the fixed nodes: pool (the default) or paper", WordParam,
		func(_, text string) (Fixed, error) { return ParseFixed(text) }, func(v *values) *Fixed { return &v.Fixed })
	return []Kind{{
		Name: "sqrt", Usage: "the construction on which every schedule makes Θ(n^1.5) switches", Example: "sqrt:30",
		Params: []Param{
			first("r", "how often the chain is crossed: even, and at least 2"), colors, fixed,
			param("low-degree", "keep every degree in O(√n), by two-level AND gates", FlagParam, parseFlag,
				func(v *values) *bool { return &v.LowDegree }),
		},
		make: func(_ context.Context, v *values) (graph.Graph, error) { return widen(Sqrt(v.first, v.Options)) },
	}, {
		Name: "recursive", Usage: "the construction that reuses its recharging systems, for nearly n² switches",
		Example: "recursive:q=12:sets=8,5",
		Params: []Param{
			number("q", "the chain has 2q² relays; goes with sets", func(v *values) *int { return &v.first }),
			param("sets", "the number of sets of systems on each level, as in 8,5", ListParam, parseInts,
				func(v *values) *[]int { return &v.sets }),
			number("nodes", "pick the q and sets with the most switches within this many non-fixed nodes",
				func(v *values) *int { return &v.nodes }),
			number("levels", "with nodes, the number of levels; by default the best", func(v *values) *int { return &v.levels }),
			colors, fixed,
		},
		make: makeRecursive,
	}, {
		Name: "adversarial", Usage: "the construction on which one schedule makes Θ(n²) switches", Example: "adversarial:50",
		Params: []Param{first("m", "the size of the central group"), colors, fixed},
		make:   func(_ context.Context, v *values) (graph.Graph, error) { return widen(Adversarial(v.first, v.Options)) },
	}, {
		Name: "exponential", Usage: "a graph with weights on which every schedule makes 2^Θ(n) switches", Example: "exponential:12",
		Params: []Param{first("n", "the number of levels, each of which triples the switches")}, weighted: true,
		make: func(_ context.Context, v *values) (graph.Graph, error) { return Exponential(v.first) },
	}, {
		Name: "gadget", Usage: "one gadget alone, with a small driver that makes it run", Example: "gadget:and",
		Params: []Param{
			positional(param("name", "one of "+strings.Join(GadgetNames(), ", "), WordParam, parseWord,
				func(v *values) *string { return &v.name })),
			colors, fixed,
		},
		make: func(_ context.Context, v *values) (graph.Graph, error) { return widen(Gadget(v.name, v.Options)) },
	}}
}

func makeRecursive(_ context.Context, v *values) (graph.Graph, error) {
	switch {
	case v.has("q") && v.has("sets") && !v.has("nodes") && !v.has("levels"):
		return widen(Recursive(v.first, v.sets, v.Options))
	case v.has("nodes") && !v.has("q") && !v.has("sets"):
		return widen(recursiveWithin(v.nodes, v.levels, v.Options))
	}
	return nil, paramErrorf("recursive needs either q and sets, or nodes and perhaps levels")
}

func standardKinds() []Kind {
	n := first("n", "the number of nodes")
	sides := []Param{
		first("rows", "the number of rows"), optional(second("columns", "the number of columns; by default that of the rows")),
		optional(positional(number("layers", "the number of layers, for three dimensions", func(v *values) *int { return &v.third }))),
		number("dimensions", "2, or 3 for as many layers as rows", func(v *values) *int { return &v.dimensions }),
	}
	seed := param("seed", "which of the random graphs and weights; by default 0", IntParam, parseSeed, func(v *values) *uint64 { return &v.Seed })
	weights := param("weights", "draw a weight for each edge: sign, normal or uniform", WordParam, parseDistribution, func(v *values) *Distribution { return &v.weights })
	kinds := []Kind{{
		Name: "path", Usage: "nodes in a row", Example: "path:100", Params: []Param{n},
		make: func(_ context.Context, v *values) (graph.Graph, error) { return Path(v.first) },
	}, {
		Name: "cycle", Usage: "nodes in a ring", Example: "cycle:100", Params: []Param{n},
		make: func(_ context.Context, v *values) (graph.Graph, error) { return Cycle(v.first) },
	}, {
		Name: "complete", Usage: "every node joined to every other", Example: "complete:20", Params: []Param{n},
		make: func(_ context.Context, v *values) (graph.Graph, error) { return Complete(v.first) },
	}, {
		Name: "grid", Usage: "a square or cubic lattice", Example: "grid:10:20", Params: sides,
		make: makeLattice(Grid, Grid3D),
	}, {
		Name: "torus", Usage: "a square or cubic lattice whose opposite sides are joined", Example: "torus:10:20", Params: sides,
		make: makeLattice(Torus, Torus3D),
	}, {
		Name: "tree", Usage: "a balanced tree, filled level by level", Example: "tree:121:3",
		Params: []Param{n, optional(second("arity", "the children of each inner node; by default 2"))},
		make: func(_ context.Context, v *values) (graph.Graph, error) {
			if !v.has("arity") {
				return Tree(v.first, 2)
			}
			return Tree(v.first, v.second)
		},
	}, {
		Name: "gnp", Usage: "the random graph G(n,p)", Example: "gnp:1000:0.01:seed=7",
		Params: []Param{
			n, positional(param("p", "the probability of each edge", FloatParam, parseFloat, func(v *values) *float64 { return &v.p })),
			seed,
		},
		make: func(ctx context.Context, v *values) (graph.Graph, error) {
			return widen(GNP(ctx, v.first, v.p, v.Options))
		},
	}, {
		Name: "regular", Usage: "a random graph whose nodes all have the same degree", Example: "regular:1000:3",
		Params: []Param{
			n, second("d", "the degree"), seed,
			param("uniform", "make all such graphs exactly equally likely; for d up to 6", FlagParam, parseFlag,
				func(v *values) *bool { return &v.uniform }),
		},
		make: func(ctx context.Context, v *values) (graph.Graph, error) {
			if v.uniform {
				return widen(UniformRegular(ctx, v.first, v.second, v.Options))
			}
			return widen(Regular(ctx, v.first, v.second, v.Options))
		},
	}, {
		Name: "preferential", Usage: "a random graph grown by preferential attachment", Example: "preferential:1000:3",
		Params: []Param{n, second("m", "the edges of each new node"), seed},
		make: func(ctx context.Context, v *values) (graph.Graph, error) {
			return widen(Preferential(ctx, v.first, v.second, v.Options))
		},
	}, {
		Name: "geometric", Usage: "random points in the unit square, joined where they are close", Example: "geometric:1000:0.05",
		Params: []Param{
			n, positional(param("radius", "the greatest length of an edge", FloatParam, parseFloat, func(v *values) *float64 { return &v.p })), seed,
		},
		make: func(ctx context.Context, v *values) (graph.Graph, error) {
			return widen(Geometric(ctx, v.first, v.p, v.Options))
		},
	}}
	for i := range kinds {
		k := &kinds[i]
		isRandom := slices.ContainsFunc(k.Params, func(p Param) bool { return p.Name == seed.Name })
		k.Standard, k.Params, k.make = true, append(slices.Clip(k.Params), weights), withWeights(k.make, isRandom)
		if !isRandom {
			k.Params = append(k.Params, seed)
		}
	}
	return kinds
}

func makeLattice(square func(rows, columns int) (graph.Graph, error), cubic func(rows, columns, layers int) (graph.Graph, error)) maker {
	return func(_ context.Context, v *values) (graph.Graph, error) {
		if !v.has("columns") {
			v.second = v.first
		}
		switch {
		case v.has("dimensions") && v.dimensions != 3 && (v.dimensions != 2 || v.has("layers")):
			return nil, paramErrorf("dimensions must be 3, or 2 without layers, not %d", v.dimensions)
		case v.has("layers"):
			return cubic(v.first, v.second, v.third)
		case v.dimensions == 3:
			return cubic(v.first, v.second, v.first)
		}
		return square(v.first, v.second)
	}
}

// withWeights makes a standard graph heed the parameter weights.
func withWeights(plain maker, isRandom bool) maker {
	return func(ctx context.Context, v *values) (graph.Graph, error) {
		g, err := plain(ctx, v)
		switch {
		case err == nil && v.has("weights"):
			return widen(RandomWeights(ctx, g, v.weights, v.Options))
		case v.has("seed") && !v.has("weights") && !isRandom:
			return nil, paramErrorf("seed needs weights here, as nothing else of this graph is random")
		}
		return g, err
	}
}
