package importers

import (
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/importers/internal/core"
)

// Numbering says how the nodes are numbered. Each but AsRead first applies
// [transform.SortByNumber], so that names which are all whole numbers keep their order.
type Numbering int

// The choices of [Numbering].
const (
	AsRead   Numbering = iota // in the order in which the file first names them
	InOrder                   // sorted, with their own names
	FromZero                  // sorted, and named 0, 1, 2 and so on
	FromOne                   // sorted, and named 1, 2, 3 and so on
)

// First returns the name of the first node, if the numbering replaces the names.
func (n Numbering) First() (number int, ok bool) {
	if n == FromOne {
		return 1, true
	}
	return 0, n == FromZero
}

// NodeValues names a node attribute, and the file that [transform.NodeValues] reads it from.
type NodeValues struct{ Attr, Path string }

// MoreFiles returns the paths of [Options.MoreNodeTables] and [Options.NodeValues].
func (o Options) MoreFiles() []string {
	paths := slices.Clone(o.MoreNodeTables)
	for _, values := range o.NodeValues {
		paths = append(paths, values.Path)
	}
	return paths
}

func (o Options) hasSteps() bool {
	return o.LargestComponent || o.Numbering != AsRead || len(o.Where)+len(o.NodeValues)+len(o.Steps) > 0
}

// spoolConditions returns the conditions on edges that a spool can apply by itself.
func (o Options) spoolConditions() []transform.Condition {
	if o.edgeOptions() != (graph.EdgeOptions{Keep: true}) {
		return nil
	}
	return o.Where
}

// colorsFromValues reports whether the attribute of the colours comes only after reading.
func (o Options) colorsFromValues() bool {
	return slices.ContainsFunc(o.NodeValues, func(v NodeValues) bool { return v.Attr == o.ColorAttr })
}

// readColorAttr returns the attribute that a reader is to take the colours from.
func (o Options) readColorAttr() string {
	if o.colorsFromValues() {
		return ""
	}
	return o.ColorAttr
}

// applySteps takes the graph that was read to the one that the options ask for.
func (o Options) applySteps(ctx context.Context, r *transform.Runner, whole graph.Graph, report *Report) (graph.Graph, error) {
	if err := report.refuseLosses(o.Strict); err != nil {
		return nil, err
	}
	if err := noteBothOrders(ctx, r, whole, report); err != nil {
		return nil, err
	}
	r.Note = report.note
	g, err := r.Apply(ctx, whole, o.steps()...)
	if err != nil {
		return nil, err
	}
	report.Nodes, report.Edges, report.LeftOut = g.Order(), g.Size(), max(whole.Order()-g.Order(), 0)
	first, renames := o.Numbering.First()
	if !renames {
		return g, nil
	}
	report.Renumbered = g.Table()
	return r.Apply(ctx, g, transform.Number(first))
}

func (o Options) steps() []transform.Step {
	steps := []transform.Step{transform.EdgeOptions(o.edgeOptions()), transform.Edges(o.Where...)}
	if o.LargestComponent {
		steps = append(steps, transform.LargestComponent())
	}
	if o.Numbering != AsRead && len(o.NodeValues) > 0 {
		steps = append(steps, transform.SortByNumber())
	}
	for _, values := range o.NodeValues {
		steps = append(steps, transform.NodeValues(values.Attr, values.Path))
	}
	if o.colorsFromValues() {
		steps = append(steps, func(_ context.Context, _ *transform.Runner, g graph.Graph) (graph.Graph, error) {
			t := g.Table().Clone()
			return graph.WithTable(g, t), core.ColorBy(t, o.ColorAttr)
		})
	}
	steps = append(steps, o.Steps...)
	if o.Numbering != AsRead {
		steps = append(steps, transform.SortByNumber())
	}
	return steps
}
