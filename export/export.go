// Package export writes graphs in every format of [formats.All].
//
// A graph with [graph.Records] is written with its edges as they were read, and
// one with [graph.Weights] with its weights. What a format cannot hold is counted
// in [formats.Losses] before the first byte is written, so that [Options.Strict]
// can refuse it.
//
// The writers stream: beside the graph they hold up to 16 bytes a node, and a copy
// of the names if any is longer than eight. They use up to four cores, and the
// same graph always gives the same bytes.
//
// Pictures are made by the packages view, plot and replay below this one.
package export

import (
	"context"
	"io"
	"io/fs"
	"os"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	_ "github.com/mpgraph/mpgraph/formats/xz" // so that .xz is written
)

// Options adjusts writing. The zero value is ready for use.
type Options struct {
	// Format is the format to write. By default [WriteFile] follows the extension
	// of its path. Without one it is the best format of For, and for [Write] DOT.
	Format formats.Format
	// For adapts the output to one tool, where tools disagree about a format.
	For Tool
	// FromDOT says that all of the graph's attributes were written for Graphviz.
	// DOT output then leaves them active. Otherwise they are data, which neither
	// makes Graphviz load a file or write a script link, nor is drawn as anything
	// but itself.
	FromDOT bool
	// Nested names attributes whose texts JSON output writes as lists and objects,
	// where they are such.
	Nested []string
	// Strict turns any loss into a [*formats.LossError], with nothing written.
	Strict bool
	// NameLosses fills [formats.Loss.Names]. Without it, losses of the same kind and
	// count are equal.
	NameLosses bool
	// KeepNodeTable says that the node table beside the file describes the graph
	// already. [WriteFile] then leaves it as it is, and counts on it.
	KeepNodeTable bool
	// Memory is what may be spent on sorting edge records, as the formats with
	// a row for each node must. Less takes more passes over the records. The default
	// is 256 MiB, and the least 1 MiB.
	Memory formats.Bytes
	// Progress, if not nil, is told from time to time how many edges are written.
	// Calls come from several goroutines, but never two at once.
	Progress func(done, total int64)
}

// Check reports whether [WriteFile] knows how to write path with these options.
// It needs no graph, so a program can ask before it does any work.
func (o Options) Check(path string) error {
	_, err := o.format(path)
	return err
}

// Write writes g to w and returns what the format could not hold. An edge list
// has no node table here, so it loses attributes and isolated nodes.
func Write(ctx context.Context, w io.Writer, g graph.Graph, opts Options) (formats.Losses, error) {
	j, losses, err := prepare(ctx, "", g, opts)
	if err != nil {
		return nil, err
	}
	return losses, emit.Run(j, w, writerOf(j).Write, opts.Progress)
}

// WriteFile writes g to a file that appears whole or not at all, compressed if
// path ends in .gz, .zst or .xz, and returns what the format could not hold.
//
// It may write a node table beside the file; see [NodeTable].
func WriteFile(ctx context.Context, path string, g graph.Graph, opts Options) (formats.Losses, error) {
	if path == "" {
		return nil, errNoPath
	}
	j, losses, err := prepare(ctx, path, g, opts)
	if err != nil {
		return nil, err
	}
	write := func(w io.Writer) error { return emit.Run(j, w, writerOf(j).Write, opts.Progress) }
	if j.TablePath != "" && !opts.KeepNodeTable {
		return losses, writeWithNodeTable(ctx, j, write)
	}
	if table := j.Format.NodeTablePath(path); table != "" && !isDevice(path) {
		var kept fs.FileInfo
		if opts.KeepNodeTable {
			kept, _ = os.Stat(table)
		}
		return losses, writeBesideNodeTable(ctx, path, table, kept, write)
	}
	return losses, formats.WriteFile(path, write)
}

// Losses returns what [WriteFile] would lose of g, and writes nothing.
func Losses(ctx context.Context, path string, g graph.Graph, opts Options) (formats.Losses, error) {
	opts.Strict = false
	_, losses, err := prepare(ctx, path, g, opts)
	return losses, err
}
