// Package transform holds the steps that lie between reading a graph and using it.
//
// A [Step] makes a graph from a graph, and keeps all that it is not asked to change.
// [Apply] runs steps in memory. A [Runner] runs them within a budget, and the field
// Steps of importers.Options runs them on a file as it is opened.
package transform

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Step makes a new graph from g, within the budget of r. It leaves g as it is. The
// result may read from g, so g must stay open while the result is in use.
type Step func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error)

// Apply runs the steps in order, and takes the memory that they need.
func Apply(ctx context.Context, g graph.Graph, steps ...Step) (graph.Graph, error) {
	return new(Runner).Apply(ctx, g, steps...)
}

// Runner runs steps within a memory budget. The method Runner of an mpg.Spool gives
// one that has a Store. A Runner serves one goroutine at a time.
type Runner struct {
	// Memory is the budget for a graph, all that is made from it, and Reserve. A step
	// that cannot keep to it returns a [*formats.MemoryError]. With 0 there is no
	// bound, except that edges beyond 1 GiB go to the Store.
	Memory formats.Bytes
	// Held is the memory that is in use beside the graph. A step adds its input to
	// it if the result no longer counts that in its [graph.Footprint].
	Held formats.Bytes
	// Reserve, if not nil, returns the memory that the caller will need beside a
	// result of so many nodes.
	Reserve func(nodes int) formats.Bytes
	// TmpDir is the folder for temporary files. The default is [os.TempDir].
	TmpDir string
	// Store, if not nil, takes the edges and weights that do not fit the budget.
	Store Store
	// Note, if not nil, is given each line that the user should see.
	Note func(text string)

	droppedNodes bool
	holdsAlone   bool // nothing else refers to the edges and the table of the latest graph
}

// Store keeps parts of a graph on disk.
type Store interface {
	// Build returns the graph of the edges that fill adds between so many nodes, and
	// takes at most the given memory for it.
	Build(nodes int, opts graph.EdgeOptions, memory formats.Bytes, fill func(graph.RecordSink) error) (graph.Graph, error)
	// StoreEdges returns a graph like g, whose edges and weights it has copied.
	StoreEdges(g graph.Graph) (graph.Graph, error)
	// StoreWeights returns g with the weights that weigh emits, in the order of the
	// nodes and their neighbours. The result need not have the records of g.
	StoreWeights(g graph.Graph, weigh func(emit func([]float64) error) (graph.WeightSummary, error)) (graph.Graph, error)
}

// cached is a graph that reads its edges from a file through a cache.
type cached interface {
	SetCache(budget formats.Bytes) formats.Bytes
}

// Apply runs the steps in order. If the result lies on disk, its cache gets what
// the budget leaves.
func (r *Runner) Apply(ctx context.Context, g graph.Graph, steps ...Step) (_ graph.Graph, err error) {
	r.holdsAlone = false
	for _, step := range steps {
		setCache(g, 0) // steps read in order
		if g.Table().Len() != g.Order() {
			return nil, fmt.Errorf("the table names %d nodes, but the graph has %d; the step AddNodes adds nodes to a graph", g.Table().Len(), g.Order())
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if g, err = step(ctx, r, g); err != nil {
			return nil, err
		}
	}
	if r.Memory > 0 || r.Store != nil {
		setCache(g, r.left(g)-r.reserve(g))
	}
	return g, nil
}

func setCache(g graph.Graph, size formats.Bytes) {
	if file, ok := graph.As[cached](g); ok {
		file.SetCache(size)
	}
}

// left returns what the budget leaves beside g.
func (r *Runner) left(g graph.Graph) formats.Bytes {
	switch {
	case r.Memory > 0:
		return r.Memory - r.Held - formats.Bytes(graph.Footprint(g))
	case r.Store != nil:
		return formats.GiB + perNode(g, 16) + r.reserve(g)
	}
	return math.MaxInt64 / 2
}

func (r *Runner) reserve(g graph.Graph) formats.Bytes {
	if r.Reserve == nil {
		return 0
	}
	return r.Reserve(g.Order())
}

// afford returns an error, which names what as the cause, unless so many bytes fit beside g.
func (r *Runner) afford(g graph.Graph, bytes formats.Bytes, what string) error {
	if lacking := bytes - r.left(g); r.Memory > 0 && lacking > 0 {
		what = fmt.Sprintf("%s of %d nodes", what, g.Order())
		return &formats.MemoryError{What: what, Need: r.Memory + lacking, Budget: r.Memory, Nodes: g.Order()}
	}
	return nil
}

// inWholeBudget restates an error about a part of the budget as one about all of it.
func (r *Runner) inWholeBudget(g graph.Graph, err error) error {
	if refusal, ok := errors.AsType[*formats.MemoryError](err); ok && r.Memory > 0 {
		refusal.Need, refusal.Budget, refusal.Nodes = r.Memory+refusal.Need-refusal.Budget, r.Memory, g.Order()
	}
	return err
}

// workspace gives work on records so much memory, or the least that it can do with.
func (r *Runner) workspace(memory formats.Bytes) graph.Workspace {
	return graph.Workspace{Memory: int64(max(memory, 1)), TmpDir: r.TmpDir}
}

func (r *Runner) note(format string, args ...any) {
	if r.Note != nil {
		r.Note(fmt.Sprintf(format, args...))
	}
}

func perNode(g graph.Graph, bytes formats.Bytes) formats.Bytes {
	return bytes * formats.Bytes(g.Order()+1)
}

func has[T any](g graph.Graph) bool {
	_, ok := graph.As[T](g)
	return ok
}
