package overwrite

import (
	"context"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

// Output is the file that a command writes its graph to.
type Output struct {
	Path   string
	Format formats.Format
	// KeepsTable says that the node table which is there stays as it is. Approve sets it.
	KeepsTable bool
	// Sharers are the other files that are read with its node table. [Use.Check] sets them.
	Sharers []string

	pendingChecks
}

// pendingChecks is what the rule leaves open until the graph has been read.
type pendingChecks struct {
	inPlace      bool   // the output is the input
	recolored    bool   // the command gives the graph new colours
	tableOwner   string // the input that is read with the output's node table
	tableInDoubt bool   // the node table that is there may only be replaced by the same bytes
}

// Graph is a graph on its way to an output, and how it was read.
type Graph struct {
	graph.Graph
	Options importers.Options
	Report  importers.Report
}

// InPlace reports whether the output is the input, and has yet to be approved.
func (o *Output) InPlace() bool { return o.inPlace }

// Table returns where the output's node table would go, or "" if it can have none.
func (o *Output) Table() string {
	if o.Path == "" || files.IsStream(o.Path) {
		return ""
	}
	return o.Format.NodeTablePath(o.Path)
}

// ApproveInPlace refuses a rewrite in place that would lose anything. A command with
// long work calls it before that.
func (o *Output) ApproveInPlace(ctx context.Context, in Graph, opts export.Options) error {
	if !o.inPlace {
		return nil
	}
	o.inPlace = false
	losses, err := export.Losses(ctx, o.Path, in.Graph, opts)
	if err != nil {
		return err
	}
	return CheckLossless(o.Path, in.Options, in.Report, losses, o.recolored)
}

// Approve ends the checks of [Use.Check], with the graph that is about to be written.
func (o *Output) Approve(ctx context.Context, in Graph, opts export.Options) error {
	o.KeepsTable = o.tableOwner != "" && in.hasTableAsRead()
	opts.KeepNodeTable = o.KeepsTable
	inPlace := o.inPlace
	if err := o.ApproveInPlace(ctx, in, opts); err != nil {
		return err
	}
	switch {
	case o.KeepsTable || !o.tableInDoubt || export.HasNodeTable(ctx, o.Path, in.Graph, opts):
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case o.tableOwner != "" && !inPlace:
		return harm("%s is read as the node table of %s, and that of %s would replace it", o.Table(), o.tableOwner, o.Path)
	}
	return o.tableHarm()
}

func (o *Output) tableHarm() error {
	if len(o.Sharers) > 0 {
		return harm("%s is the node table of %s, and that of %s would replace it", o.Table(), strings.Join(o.Sharers, " and "), o.Path)
	}
	return harm("the node table of %s would replace %s, which mpgraph did not write for it, or which was changed since", o.Path, o.Table())
}

// KeepEdgesHelps reports whether --keep-edges would have kept something that reading lost.
func KeepEdgesHelps(losses formats.Losses) bool {
	return slices.ContainsFunc(losses, func(loss formats.Loss) bool {
		return slices.Contains([]string{formats.LostSelfLoops, formats.LostParallelEdges, formats.LostDirection, formats.LostEdgeAttrs}, loss.What)
	})
}

// KeepAllHelps reports whether --keep-all would have kept something that was lost.
func KeepAllHelps(losses formats.Losses) bool {
	return KeepEdgesHelps(losses) || slices.ContainsFunc(losses, func(loss formats.Loss) bool {
		return slices.Contains([]string{
			formats.LostClusters, formats.LostSubgraphAttrs, formats.LostParents, formats.LostGraphs, formats.LostExtras,
			formats.LostTimeSpans, formats.LostColorSpellings, formats.LostLists,
		}, loss.What)
	})
}

// CheckLossless refuses to rewrite a file in place if that would lose anything of it.
func CheckLossless(path string, opts importers.Options, read importers.Report, inWriting formats.Losses, recolored bool) error {
	losses := slices.Concat(read.Losses, inWriting)
	losses.Add("nodes outside the largest component dropped", int64(read.LeftOut))
	if !recolored {
		losses.Add("colours replaced", int64(read.Recolored))
	}
	lost := losses.Detailed()
	switch {
	case read.Member != "":
		lost = "the archive would become one file"
	case read.Format == formats.XLSX && opts.Member != "":
		lost = "the other sheets would be dropped"
	case opts.Graph != "":
		lost = "any other graphs would be dropped"
	case read.PassedOver != "":
		lost = read.PassedOver + " would be dropped"
	case len(read.Nested) > 0 && !opts.KeepEdges:
		return refuse("rewriting %s in place would turn its lists and objects into text; give --keep-all, another name, or --force", path)
	case opts.NameAttr != "" || opts.TwoModes:
		lost = "the nodes' names would be replaced"
	case opts.Direction == graph.Undirected:
		lost = "any direction of its edges would be dropped"
	case opts.Weight != "" && opts.Weight != "weight" && !opts.KeepEdges && !opts.KeepAll && read.Format != formats.MPG:
		return refuse("rewriting %s in place would rename its attribute %q to \"weight\"; give --keep-all, another name, or --force", path, opts.Weight)
	case lost == "" && len(read.Notes) > 0:
		return harm("rewriting %s in place would make the guesses in its notes final", path)
	case lost == "":
		return nil
	case !opts.KeepAll && KeepAllHelps(losses):
		return refuse("rewriting %s in place would lose some of it (%s); give --keep-all, another name, or --force", path, lost)
	}
	return harm("rewriting %s in place would lose some of it (%s)", path, lost)
}

// hasTableAsRead reports whether the node table that was read would give the graph's
// nodes again, with no flag to say how.
func (l Graph) hasTableAsRead() bool {
	o := l.Options
	hasSteps := len(o.Steps)+len(o.MoreFiles()) > 0 || o.Numbering != importers.AsRead
	if l.Report.NodeTable == "" || hasSteps || l.Report.LeftOut > 0 || o.NameAttr != "" || o.ColorAttr != "" || o.Encoding != "" || o.LiteralNames || o.TwoModes {
		return false
	}
	for v := range graph.Node(l.Order()) {
		if l.Report.Dropped.SelfLoops > 0 && l.Degree(v) == 0 {
			return false // it may be a node that only a self-loop named
		}
	}
	return true
}
