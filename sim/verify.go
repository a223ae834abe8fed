package sim

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/proof"
)

// Proof is the outcome of [Verify].
type Proof struct {
	// Proved reports that every schedule of every model makes the same switches.
	// The test is sufficient, not necessary: false does not mean that they differ.
	Proved bool
	// Rounded says that the proof is about the graph with rounded weights.
	Rounded bool
	// Switches and Rounds count the switches and the synchronous steps. If the
	// proof failed they count up to that step, and may count only its component.
	Switches int64
	Rounds   int64

	Reason string       // why the proof failed, naming the step and the nodes
	Nodes  []graph.Node // the nodes that Reason names
}

// Verify tries to prove, in one synchronous run of each component, that all
// schedules make the same switches. It also holds the graph to its annotations:
// the nodes of a group must have the same starting colour and the same
// neighbours, and under the default rule no node with the role [graph.RoleFixed]
// may switch.
//
// The proof covers every rule with two colours. With more it covers only the
// default rule, and only where two of them are all that can come into play.
//
// Of the options it uses Rule, Resolved, Start, Seed, Memory, Workers and Progress.
func Verify(ctx context.Context, g graph.Graph, opts Options) (Proof, error) {
	opts.Model, opts.Save = Synchronous, nil
	r, err := newRun(ctx, g, opts)
	if err != nil {
		return Proof{}, err
	}
	r.rewind(nil)
	if failed, err := r.checkGroups(); err != nil || failed.Reason != "" {
		return failed, err
	}
	a := attempt{run: r, limit: math.MaxInt64}
	if opts.Rule == (Rule{}) {
		fixed := make([]bool, g.Order())
		for v, role := range g.Table().Column(graph.AttrRole).All() {
			fixed[v] = role == graph.StringValue(graph.RoleFixed)
		}
		a.fixed = func(v graph.Node) bool { return fixed[v] }
	}
	if err := a.prove(nil); err != nil {
		return Proof{}, err
	}
	if a.flaw != nil {
		return r.explain(*a.flaw, a.round)
	}
	return Proof{Proved: true, Switches: r.switches, Rounds: r.steps, Rounded: r.cfg.Rule.Rounded()}, nil
}

// checkGroups returns a failure for the first group whose nodes are not twins.
func (r *run) checkGroups() (Proof, error) {
	g := r.cfg.Graph
	// Nodes are compared with the group's latest, which on disk is usually near.
	latest := map[graph.Value]graph.Node{}
	left, right := g.Cursor(), g.Cursor()
	for v, group := range g.Table().Column(graph.AttrGroup).All() {
		twin, seen := latest[group]
		latest[group] = v
		if !seen || group == graph.StringValue("") {
			continue
		}
		a, err := left.Runs(twin)
		if err != nil {
			return Proof{}, err
		}
		b, err := right.Runs(v)
		switch {
		case err != nil:
			return Proof{}, err
		case r.state.Colors[twin] != r.state.Colors[v]:
			return r.failure(0, "%s and %s are in one group but differ in colour", twin, v), nil
		case !slices.Equal(a, b):
			return r.failure(0, "%s and %s are in one group but have different neighbours", twin, v), nil
		}
		if err := r.ctx.Err(); err != nil {
			return Proof{}, err
		}
	}
	return Proof{}, nil
}

// explain puts a flaw in the coming round into words.
func (r *run) explain(flaw proof.Flaw, round []graph.Node) (Proof, error) {
	v, step := flaw.Node, r.steps+1
	switch flaw.Kind {
	case proof.Fixed:
		return r.failure(step, "%s switches, though it is meant to be fixed", v), nil
	case proof.ManyColors:
		return r.failure(step, "%s is switchable, and more than two colours may come into play", v), nil
	case proof.Uncovered:
		return r.failure(0, "%s is switchable, and the rule is not covered: with more than two colours the proof covers only plain minority", v), nil
	case proof.StillSwitchable:
		return r.failure(step, "%s is still switchable after its own switch", v), nil
	case proof.Twice:
		return r.failure(step, "%s switches again before all earlier switches are sure to be done", v), nil
	}
	neighbors, err := r.cfg.Graph.Cursor().Neighbors(v)
	if err != nil {
		return Proof{}, err
	}
	cause := graph.Node(graph.MaxNodes)
	for _, u := range round {
		if _, ok := slices.BinarySearch(neighbors, u); ok {
			cause = min(cause, u)
		}
	}
	switch {
	case slices.Contains(round, v):
		return r.failure(step, "the neighbours %s and %s are switchable together", min(v, cause), max(v, cause)), nil
	case flaw.Kind == proof.Early:
		return r.failure(step, "%s can become switchable before all of its neighbours in this step, such as %s, have switched", v, cause), nil
	}
	return r.failure(step, "whether %s is switchable depends on the order in which its neighbours, such as %s, switch", v, cause), nil
}

// failure returns a failed proof. The format has one %s for each node.
func (r *run) failure(step int64, format string, nodes ...graph.Node) Proof {
	reason := "at the start, "
	if step > 0 {
		reason = fmt.Sprintf("in step %d, ", step)
	}
	for i, part := range strings.Split(format, "%s") {
		reason += part
		if i < len(nodes) {
			reason += describe(r.cfg.Graph.Table(), nodes[i])
		}
	}
	return Proof{Switches: r.switches, Rounds: r.steps, Rounded: r.cfg.Rule.Rounded(), Reason: reason, Nodes: nodes}
}

// describe names a node for a message, with its role and gadget if it has any.
func describe(t *graph.Table, v graph.Node) string {
	var notes []string
	for _, attr := range []string{graph.AttrRole, graph.AttrGadget} {
		if text := strconv.Quote(t.Column(attr).Get(v).String()); text != `""` {
			notes = append(notes, text[1:len(text)-1])
		}
	}
	if len(notes) == 0 {
		return fmt.Sprintf("node %q", t.Name(v))
	}
	return fmt.Sprintf("node %q (%s)", t.Name(v), strings.Join(notes, " in "))
}
