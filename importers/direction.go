package importers

import (
	"context"
	"fmt"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// checkTold tells the user where [Options.Direction] or [Options.TwoModes] goes
// against a file that has been read.
func (r *reading) checkTold() error {
	format := r.Report.Format
	if format == formats.MPG {
		return refuseTold(r.Opts.Direction, r.Opts.TwoModes)
	}
	if r.Opts.TwoModes && !r.Report.TwoModes {
		return scan.Errorf(ErrAmbiguous, "--two-mode is for tables, and a file of the format %s says itself which nodes are the same", format)
	}
	isUnordered := !format.Holds(formats.Direction) && !format.Holds(formats.EdgeOrder) || format == formats.MatrixMarket && r.Report.Overruled
	switch {
	case r.Opts.Direction != graph.Directed:
	case isUnordered:
		return scan.Errorf(ErrAmbiguous, "--directed does not apply, as this file of the format %s does not say which end of an edge comes first", format)
	case r.Report.Overruled:
		r.Note("the file has undirected edges; --directed leads each from its first end to its second")
	}
	return nil
}

// refuseTold refuses those options for an .mpg file or a construction, which no parser
// reads.
func refuseTold(direction graph.Direction, twoModes bool) error {
	if direction == graph.Unstated && !twoModes {
		return nil
	}
	return scan.Errorf(ErrAmbiguous, "--directed, --undirected and --two-mode say how to read a file, and do not change an .mpg file or a construction")
}

// noteBothOrders gives a note if the edges that were kept of a file seem to have a
// direction that it does not state.
func noteBothOrders(ctx context.Context, r *transform.Runner, g graph.Graph, report *Report) error {
	if !report.keepsEdges || !report.Format.Holds(formats.EdgeOrder) || report.Format == formats.MPG {
		return nil
	}
	space := graph.Workspace{TmpDir: r.TmpDir}
	if r.Memory > 0 {
		space.Memory = max(int64(r.Memory-r.Held)-graph.Footprint(g), 1)
	}
	pairs, err := graph.CountBothOrders(ctx, g, space)
	if pairs > 0 {
		report.note(fmt.Sprintf("pairs of nodes that stand in both orders: %d; the file states no direction, so each was kept as two undirected edges; "+
			"--directed keeps their direction, and --undirected confirms that they have none", pairs))
	}
	return err
}
