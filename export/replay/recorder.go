// Package replay records a run of a process, and writes it as one web page that
// plays the run back without a network or any other file.
package replay

import (
	"context"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/budget"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// The largest graph and run that a page holds. A graph without positions must
// be smaller, since it is laid out and drawn in full.
const (
	maxNodes         = 50_000
	maxEdges         = 2_000_000
	maxUnplacedNodes = 10_000
	maxUnplacedEdges = 200_000
	maxSwitches      = 2_000_000
)

// Options describe a recording. The zero value stands for the minority rule of the
// paper, with no bound on memory.
type Options struct {
	// Majority is set if nodes seek the heaviest colour rather than the lightest.
	Majority bool
	// Terms gives the rest of the rule for each node. If it is nil, each neighbour
	// counts 1, and any gain makes a node switchable.
	Terms func(graph.Node) (Terms, error)
	// RandomTies is set if chance decides among equally good colours, and not their order.
	RandomTies bool
	// Rule states the rule in a sentence or two. If it is empty, the page states the plain
	// minority or majority rule.
	Rule string
	// Memory bounds what the recorder takes beside the graph; 0 means no bound. What
	// would need more is refused with a [*formats.MemoryError].
	Memory formats.Bytes
}

// Terms is a rule for one node in whole numbers, so that the page breaks no tie by
// rounding. The type of the same name in package sim converts to it.
type Terms struct {
	Neighbors []int64 // what each neighbour adds to its colour, in ascending order of the neighbours
	Self      int64   // what the node adds to its own colour
	LeastGain int64   // it is switchable if it can gain at least this
	Decimals  int     // all these are the true numbers times ten to this power
}

// Recorder gathers the steps of one run.
type Recorder struct {
	g              graph.Graph
	opts           Options
	memory         budget.Account
	place          layout.Positions
	roles, gadgets labels
	palette        []string
	start          []uint16

	// For each step in which any node switched: how many steps it lies after the last
	// such, how many nodes switched, and each of them with its new colour.
	run      numbers
	lastStep int64
	switches int
	outcome  string
}

// NewRecorder is [New] with the zero [Options].
func NewRecorder(g graph.Graph, palette []string, start []uint16) (*Recorder, error) {
	return New(context.Background(), g, palette, start, Options{})
}

// New starts a recording on g, in which node v begins with the colour
// palette[start[v]]. It copies both slices.
//
// It refuses a graph of more than 50,000 nodes or 2,000,000 edges. One that has no
// positions and is no grid or torus may have 10,000 nodes and 200,000 edges.
func New(ctx context.Context, g graph.Graph, palette []string, start []uint16, opts Options) (*Recorder, error) {
	r := &Recorder{g: g, opts: opts, memory: budget.Account{What: "the page", Limit: opts.Memory}}
	if err := r.findPositions(ctx); err != nil {
		return nil, err
	}
	if len(start) != g.Order() {
		return nil, fmt.Errorf("there are %d starting colours for %d nodes", len(start), g.Order())
	}
	var err error
	if r.roles, err = labelsOf(g.Table().Column(graph.AttrRole), &r.memory); err != nil {
		return nil, err
	}
	if r.gadgets, err = labelsOf(g.Table().Column(graph.AttrGadget), &r.memory); err != nil {
		return nil, err
	}
	// What writing will take is charged now, so that a refusal comes before the run.
	const fixedBytes, nodeBytes = 256 << 10, 2
	need := fixedBytes + nodeBytes*int64(g.Order()) + roles.SketchBytes(g)
	if r.place.At == nil {
		need += layout.ComputeBytes(g.Order(), g.Size())
	}
	if err := r.memory.Charge(need); err != nil {
		return nil, err
	}
	r.palette, r.start = slices.Clone(palette), slices.Clone(start)
	if err := r.checkColors(start); err != nil {
		return nil, err
	}
	return r, nil
}

// findPositions finds those that need no layout, and refuses a graph that is too large.
func (r *Recorder) findPositions(ctx context.Context) (err error) {
	within := func(kind string, nodes int, edges int64) error {
		if r.g.Order() <= nodes && r.g.Size() <= edges {
			return nil
		}
		return fmt.Errorf("a replay shows %s of up to %d nodes and %d edges, and this one has %d and %d; use a smaller one, or sim --plot",
			kind, nodes, edges, r.g.Order(), r.g.Size())
	}
	if err := within("a graph", maxNodes, maxEdges); err != nil {
		return err
	}
	r.place, err = layout.Find(ctx, r.g)
	if err != nil || r.place.At != nil {
		return err
	}
	return within("a graph without positions", maxUnplacedNodes, maxUnplacedEdges)
}

func (r *Recorder) checkColors(colors []uint16) error {
	if len(colors) > 0 && int(slices.Max(colors)) >= len(r.palette) {
		return fmt.Errorf("there is no colour %d in a palette of %d", slices.Max(colors), len(r.palette))
	}
	return nil
}

// Add records that in the given step each of nodes took the colour at the same
// place in colors. Steps ascend from 1 and may skip; one without nodes is ignored.
// It keeps neither slice, and refuses to record more than 2,000,000 switches in all.
// A step that is refused leaves the recording as it was.
func (r *Recorder) Add(step int64, nodes []graph.Node, colors []uint16) error {
	switch {
	case len(nodes) != len(colors):
		return fmt.Errorf("step %d has %d colours for %d nodes", step, len(colors), len(nodes))
	case len(nodes) == 0:
		return nil
	case step <= r.lastStep:
		return fmt.Errorf("step %d cannot follow step %d", step, r.lastStep)
	case int(slices.Max(nodes)) >= r.g.Order():
		return fmt.Errorf("there is no node %d in a graph of %d", slices.Max(nodes), r.g.Order())
	case r.switches+len(nodes) > maxSwitches:
		return fmt.Errorf("a replay holds up to %d switches, and step %d makes more; stop before it with --max-steps", maxSwitches, step)
	}
	if err := r.checkColors(colors); err != nil {
		return err
	}
	err := r.run.add(&r.memory, func(yield func(uint64)) {
		yield(uint64(step - r.lastStep))
		yield(uint64(len(nodes)))
		for i, v := range nodes {
			yield(uint64(v))
			yield(uint64(colors[i]))
		}
	})
	if err == nil {
		r.lastStep, r.switches = step, r.switches+len(nodes)
	}
	return err
}

// End records that the run ended after so many steps, idle ones included. The page
// shows the outcome at its last step; without one, it says whether the colouring is stable.
func (r *Recorder) End(steps int64, outcome string) error {
	if steps < r.lastStep {
		return fmt.Errorf("a run cannot end at step %d after step %d", steps, r.lastStep)
	}
	r.lastStep, r.outcome = steps, outcome
	return nil
}
