// Package overwrite holds the rule that keeps every command from harming a file:
//
//   - An output never replaces a file that the command reads. The exception is a
//     graph that is rewritten in place and loses nothing.
//   - A node table, which the user does not name, replaces only one with the same
//     bytes, or one that mpgraph wrote for this output and that no other list reads.
//   - A checkpoint replaces only a checkpoint.
//   - No two outputs are one file.
//
// --force lifts all but the last. Any other file that is named as an output is replaced.
package overwrite

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/importers"
)

// Refusal is the error of a command line that breaks the rule.
type Refusal struct{ error }

func refuse(format string, args ...any) error { return Refusal{fmt.Errorf(format, args...)} }

// harm returns a refusal that --force would lift.
func harm(format string, args ...any) error {
	return refuse(format+"; choose another name, or give --force", args...)
}

// Use is all that a command reads and writes. An empty path stands for no file.
type Use struct {
	Graphs  []string
	Options importers.Options // with which the graphs are read
	Reads   []string          // the other inputs

	Output     *Output  // nil if no graph is written
	Recolors   bool     // whether that graph gets its colours from the command's work
	Random     bool     // whether that work starts from a new seed each time
	Apart      bool     // whether it may never take the place of an input
	Writes     []string // the other outputs
	Checkpoint string
	Resumes    bool // from the checkpoint, whose reader then says what is wrong with it

	Force bool
}

// Check applies the rule before any work, and makes sure that the other outputs can
// be written. What depends on the graph is left to [Output.Approve].
func (u Use) Check(ctx context.Context) error {
	u.Output = cmp.Or(u.Output, &Output{})
	others := append(slices.Clone(u.Writes), u.Checkpoint)
	if err := cmp.Or(u.checkOutputsDiffer(others), files.CheckWritable(others...)); err != nil {
		return err
	}
	o := u.Output
	if o.Table() != "" {
		o.Sharers = slices.DeleteFunc(files.TableSharers(ctx, o.Path, o.Format), func(other string) bool {
			return files.IsAnyInput(others, other) // it is about to become something else
		})
	}
	if u.Force {
		return nil
	}
	o.inPlace = !u.Apart && len(u.Graphs) == 1 && files.IsInput(u.Graphs[0], o.Path) && !files.IsAnyInput(u.Reads, o.Path)
	o.recolored = u.Recolors
	if !o.inPlace {
		others = append(others, o.Path)
	}
	for _, path := range others {
		if err := u.checkUnread(ctx, path); err != nil {
			return err
		}
	}
	if files.HasContent(u.Checkpoint) && !u.Resumes && !files.IsCheckpoint(ctx, u.Checkpoint) {
		return cmp.Or(ctx.Err(), harm("%s is no checkpoint, and --checkpoint would replace it", u.Checkpoint))
	}
	return u.checkNodeTable(ctx)
}

func (u Use) checkOutputsDiffer(others []string) error {
	for i, path := range others {
		isPath := func(other string) bool { return files.Same(path, other) }
		switch {
		case isPath(u.Output.Path) || slices.ContainsFunc(others[:i], isPath):
			return refuse("%s is named twice, and writing it would lose the other; choose another name", path)
		case isPath(u.Output.Table()):
			return refuse("%s is the node table of %s, so nothing else can be written there; choose another name", path, u.Output.Path)
		}
	}
	return nil
}

// checkUnread refuses an output that the command reads.
func (u Use) checkUnread(ctx context.Context, path string) error {
	for _, input := range slices.Concat(u.Graphs, u.Reads, u.Options.MoreFiles(), []string{u.Options.NodeTable}) {
		switch {
		case files.IsInput(input, path):
			return harm("%s is named twice, and writing it would lose the input", path)
		case files.IsPartOf(input, path):
			return harm("%s would be a part of the graph in the folder %s", path, input)
		}
	}
	if owner := u.ownerOfTable(ctx, path); owner != "" {
		return harm("%s is read as the node table of %s, and would be replaced", path, owner)
	}
	return nil
}

// ownerOfTable returns the graph that is read with a node table at path, if any.
func (u Use) ownerOfTable(ctx context.Context, path string) string {
	for _, g := range u.Graphs {
		if files.Same(cmp.Or(u.Options.NodeTable, files.TableBeside(ctx, g, path, u.Options)), path) {
			return files.Name(g)
		}
	}
	return ""
}

// checkNodeTable looks at the file that the output's node table would replace.
func (u Use) checkNodeTable(ctx context.Context) error {
	o := u.Output
	table := o.Table()
	if files.IsAnyInput(slices.Concat(u.Graphs, u.Reads, u.Options.MoreFiles()), table) {
		return harm("%s is being read, and the node table of %s would replace it", table, o.Path)
	}
	owner := u.ownerOfTable(ctx, table)
	hasList, isShared := files.HasContent(o.Path), len(o.Sharers) > 0
	switch {
	case owner != "" && u.Recolors && !o.inPlace:
		return harm("the final colours in %s would become those of %s too", table, owner)
	case !files.HasContent(table):
	case owner != "" && !u.Recolors:
		o.tableOwner, o.tableInDoubt = owner, !o.inPlace || isShared
	case !isShared && owner != "": // it is rewritten in place with its list
	case !isShared && !o.inPlace && export.WroteNodeTable(table, o.Path):
	case !isShared && !o.inPlace && hasList && (u.Random || o.Format.IsBinary()) && export.IsOwnNodeTable(table):
		// An earlier release wrote it, and the same command cannot give the same bytes: its
		// seed is new, or the binary format is encoded in another way now.
	case !u.Recolors && (hasList || isShared), hasList && mayBeOwn(table):
		o.tableInDoubt = true
	default:
		return o.tableHarm()
	}
	return nil
}

// mayBeOwn reports whether mpgraph may have written a table, so that the run may start
// and its table be compared afterwards. A time of whole milliseconds shows a file system
// that cannot hold our mark.
func mayBeOwn(table string) bool {
	info, err := os.Stat(table)
	return err == nil && info.ModTime().Nanosecond()%int(time.Millisecond) == 0 || export.IsOwnNodeTable(table)
}
