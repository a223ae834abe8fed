// Package plain states the rules and the models in the plainest way, with exact
// fractions and no code of the simulator's. Tests hold the searches and the proof to it.
package plain

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// Process is a rule on a graph.
type Process struct {
	Graph graph.Graph
	Rule  sim.Rule

	palette int
	terms   []map[graph.Node]*big.Rat // by node and neighbour
	targets map[State]State
}

// State is a colouring, with a byte for each node.
type State string

// StateOf converts a colouring.
func StateOf(c *sim.Coloring) State {
	colors := make([]byte, len(c.Colors))
	for v, color := range c.Colors {
		colors[v] = byte(color)
	}
	return State(colors)
}

// Random draws a graph of n nodes, and a rule that is not closed. It has few
// different weights, so that ties and twins are common.
func Random(rng *rand.Rand, n, palette int) *Process {
	pick := func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	rule := sim.Rule{Majority: rng.IntN(2) == 0, Lambda: pick(0, 0, 0, 0.2, 0.5, 1)}
	weights, nodeWeights := []float64{1}, []float64{1}
	if rng.IntN(2) == 0 {
		rule.Weight, weights = "weight", []float64{0.1, 0.2, 0.3, pick(0.1, 0, -0.1), pick(0.3, -0.3, 7)}[rng.IntN(4):]
	}
	if rng.IntN(3) == 0 {
		rule.NodeWeight, nodeWeights = "mass", []float64{0.5, 1, 1, 1.5}
	}
	masses := make([]float64, n)
	var edges []graph.Edge
	var edgeWeights []float64
	density := 0.15 + 0.7*rng.Float64()
	for v := range graph.Node(n) {
		masses[v] = pick(nodeWeights...)
		for u := range v {
			if rng.Float64() < density {
				edges, edgeWeights = append(edges, graph.Edge{U: u, V: v}), append(edgeWeights, pick(weights...))
			}
		}
	}
	return New(rule, palette, masses, edges, edgeWeights)
}

// New returns a process on a graph with the given nodes and edges. Their weights
// must be 1 unless the rule names them, as "mass" and "weight". The rule must not
// be closed; [Process.Closed] makes it so.
func New(rule sim.Rule, palette int, masses []float64, edges []graph.Edge, weights []float64) *Process {
	g, err := graph.FromWeightedEdges(len(masses), edges, weights)
	if err != nil {
		panic(err)
	}
	p := &Process{Graph: g, Rule: rule, palette: palette, targets: map[State]State{}}
	column := graph.NewColumn("mass")
	for v, mass := range masses {
		column.Set(graph.Node(v), graph.FloatValue(mass))
		p.terms = append(p.terms, map[graph.Node]*big.Rat{})
	}
	g.Table().SetColumn(column)
	for i, e := range edges {
		p.terms[e.U][e.V] = new(big.Rat).Mul(fraction(weights[i]), fraction(masses[e.V]))
		p.terms[e.V][e.U] = new(big.Rat).Mul(fraction(weights[i]), fraction(masses[e.U]))
	}
	return p
}

// Minority returns the default process on the edges of g.
func Minority(g *graph.Memory, palette int) *Process {
	var edges []graph.Edge
	for v := range graph.Node(g.Order()) {
		for _, u := range g.Neighbors(v) {
			if u < v {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	ones := func(n int) []float64 { return slices.Repeat([]float64{1}, n) }
	return New(sim.Rule{}, palette, ones(g.Order()), edges, ones(len(edges)))
}

// Closed returns the same process with each node as its own neighbour.
func (p *Process) Closed() *Process {
	closed := &Process{Graph: p.Graph, Rule: p.Rule, palette: p.palette, targets: map[State]State{}}
	closed.Rule.Closed = true
	for v, mass := range p.Graph.Table().Column("mass").All() {
		closed.terms = append(closed.terms, maps.Clone(p.terms[v]))
		closed.terms[v][v] = fraction(mass.Float())
	}
	return closed
}

func fraction(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', -1, 64))
	return r
}

// target returns the colour that v takes, which is its own unless it is switchable.
func (p *Process) target(s State, v int) byte {
	sums, total := make([]big.Rat, p.palette), new(big.Rat)
	for u, term := range p.terms[v] {
		if p.Rule.Majority {
			sums[s[u]].Sub(&sums[s[u]], term)
		} else {
			sums[s[u]].Add(&sums[s[u]], term)
		}
		total.Add(total, new(big.Rat).Abs(term))
	}
	best := 0
	for c := range sums {
		if sums[c].Cmp(&sums[best]) < 0 {
			best = c
		}
	}
	gain := new(big.Rat).Sub(&sums[s[v]], &sums[best])
	if gain.Sign() == 0 || gain.Cmp(total.Mul(total, fraction(p.Rule.Lambda))) < 0 {
		return s[v]
	}
	return byte(best)
}

// Synchronous returns the state after a step of model E.
func (p *Process) Synchronous(s State) State {
	if p.targets[s] == "" {
		next := []byte(s)
		for v := range next {
			next[v] = p.target(s, v)
		}
		p.targets[s] = State(next)
	}
	return p.targets[s]
}

// Switchable returns the switchable nodes.
func (p *Process) Switchable(s State) (nodes []graph.Node) {
	for v, c := range []byte(p.Synchronous(s)) {
		if c != s[v] {
			nodes = append(nodes, graph.Node(v))
		}
	}
	return nodes
}

// After returns the state after some switchable nodes have switched at once.
func (p *Process) After(s State, nodes ...graph.Node) State {
	next := []byte(s)
	for _, v := range nodes {
		next[v] = p.Synchronous(s)[v]
	}
	return State(next)
}

// Independent reports whether no two of the nodes are neighbours.
func (p *Process) Independent(nodes []graph.Node) bool {
	return !slices.ContainsFunc(nodes, func(v graph.Node) bool {
		return slices.ContainsFunc(nodes, func(u graph.Node) bool { return u != v && p.terms[v][u] != nil })
	})
}

// successors returns the states that a step of a model with a player can lead to.
func (p *Process) successors(s State, model sim.Model) (states []State) {
	sets := [][]graph.Node{nil}
	for _, v := range p.Switchable(s) {
		for _, set := range sets {
			set = append(slices.Clip(set), v)
			if len(set) == 1 || model == sim.Free || model == sim.Independent && p.Independent(set) {
				sets, states = append(sets, set), append(states, p.After(s, set...))
			}
		}
	}
	return states
}

// Steps returns the count of one of the models A to E.
func (p *Process) Steps(s State, model sim.Model) (steps int64) {
	if model == sim.Synchronous {
		for seen := map[State]bool{}; !seen[s] && p.Synchronous(s) != s; s = p.Synchronous(s) {
			seen[s] = true
			steps++
		}
		return steps
	}
	// level holds the states after so many steps.
	for level := map[State]bool{s: true}; ; steps++ {
		next := map[State]bool{}
		for state := range level {
			if model != sim.Adversarial && p.Synchronous(state) == state {
				return steps
			}
			for _, after := range p.successors(state, model) {
				next[after] = true
			}
		}
		if len(next) == 0 {
			return steps
		}
		level = next
	}
}
