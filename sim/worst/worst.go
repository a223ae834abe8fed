// Package worst finds the starting two-colouring on which a process takes the
// most steps, for one small graph or among many.
//
// The answers are exact. In models A to D the player chooses as well as can be,
// as in [sim.Exact], and in model E a run that cycles counts up to the step that
// closes the cycle, as in [sim.Run]. All starts of a graph are solved together,
// in a time and memory that double with each node.
package worst

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"runtime"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// MaxNodes is the order of the largest graph that can be searched.
const MaxNodes = 24

// ErrTooLarge is wrapped by the error for a graph of more than [MaxNodes] nodes.
var ErrTooLarge = fmt.Errorf("a search of all colourings takes at most %d", MaxNodes)

// Options describe a search. The zero value asks for model B under the minority rule.
type Options struct {
	Model sim.Model // one of A to E
	Rule  sim.Rule  // neither closed nor switching on ties, as such runs need not end

	Memory  formats.Bytes // bounds what the search allocates; 0 for no bound
	Workers int           // cores to use; 0 for all

	// Observer is called with the case of each graph, in the order of the graphs
	// and never concurrently. An error from it ends the search.
	Observer func(Case) error
	// Progress is called likewise now and then, with the number of graphs done.
	Progress func(graphs int64)
}

// Candidate is a graph to search. It is given either as a Graph or, which is
// faster for millions of them, by its Order and Edges.
type Candidate struct {
	Name  string // for errors and for its [Case]
	Graph graph.Graph

	Order int
	Edges []graph.Edge // not kept; loops and repeated edges are ignored
}

// Case is the worst case of one graph.
type Case struct {
	Number int64 // of the graph among the candidates, from 1
	Name   string
	Nodes  int
	Edges  int

	Steps int64
	// Black is a start that takes so many steps: bit v is set if node v is black.
	// Of all such starts it is the least number.
	Black uint32
}

// Start returns the starting colouring, in white and black.
func (c Case) Start() *sim.Coloring {
	start := &sim.Coloring{Palette: []string{graph.ColorName(0), graph.ColorName(1)}, Colors: make([]sim.Color, c.Nodes)}
	for v := range start.Colors {
		start.Colors[v] = sim.Color(c.Black >> v & 1)
	}
	return start
}

// Result describes a search. It does not depend on the number of cores.
type Result struct {
	Graphs   int64 // how many were searched
	Attained int64 // how many of them take the most steps
	Case           // of the first of those
	// Graph is that graph, with the colours that it came with. It is nil if there
	// were no candidates.
	Graph graph.Graph
}

// Find returns the worst case of g. It ignores the colours that g has.
func Find(ctx context.Context, g graph.Graph, opts Options) (Case, error) {
	result, err := FindAmong(ctx, func(yield func(Candidate, error) bool) { yield(Candidate{Graph: g}, nil) }, opts)
	return result.Case, err
}

// FindAmong returns the worst case among all the candidates. It stops at the
// first error, which may be theirs, and then returns the zero Result.
func FindAmong(ctx context.Context, candidates iter.Seq2[Candidate, error], opts Options) (Result, error) {
	opts.Model = cmp.Or(opts.Model, sim.Benevolent)
	opts.Memory = cmp.Or(opts.Memory, math.MaxInt64)
	opts.Workers = cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
	switch {
	case !opts.Model.Played() && opts.Model != sim.Synchronous:
		return Result{}, fmt.Errorf("only models A to E have a worst start, not %q", opts.Model)
	case rule.Spec(opts.Rule).MayNotEnd():
		return Result{}, errors.New("a run under a closed rule, or one that switches on ties, need not end, so it has no worst start")
	case opts.Workers < 0:
		return Result{}, errors.New("the number of workers cannot be negative")
	}
	if rule.Spec(opts.Rule).Weighted() {
		return newPipeline(opts, nil).run(ctx, candidates)
	}
	quorums, err := newQuorums(ctx, opts.Rule)
	if err != nil {
		return Result{}, err
	}
	return newPipeline(opts, quorums).run(ctx, candidates)
}
