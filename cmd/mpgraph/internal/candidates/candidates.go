// Package candidates reads the graphs of the command worst: one from each GRAPH, or
// one from each line if that is a graph6 stream.
package candidates

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/sim/worst"
)

// Reader says how the graphs are read.
type Reader struct {
	Options  importers.Options
	Weighted bool // whether the rule wants weights of edges or of nodes
	// Load opens a source that holds one graph.
	Load   func(context.Context, *files.Source, memory.Need) (graph.Graph, error)
	Notice func(format string, args ...any)
}

// errStopped ends the reading when the search wants no more graphs.
var errStopped = errors.New("the search has stopped")

// All returns the graphs at the paths, one after another.
func (c *Reader) All(ctx context.Context, paths []string) iter.Seq2[worst.Candidate, error] {
	return func(yield func(worst.Candidate, error) bool) {
		stopped := false
		add := func(candidate worst.Candidate) error {
			stopped = !yield(candidate, nil)
			if stopped {
				return errStopped
			}
			return nil
		}
		for _, path := range paths {
			err := c.read(ctx, path, add)
			if err != nil && !stopped {
				yield(worst.Candidate{}, err)
			}
			if err != nil {
				return
			}
		}
	}
}

func (c *Reader) read(ctx context.Context, path string, add func(worst.Candidate) error) error {
	src, err := files.Open(ctx, path)
	if err != nil {
		return err
	}
	defer src.Close()
	if src.Built && !c.Options.LargestComponent {
		// A random graph is drawn before its order is known, unless memory forbids it.
		_, err := build.Parse(ctx, path, build.Options{Memory: 4 * formats.MiB})
		if _, large := errors.AsType[*formats.MemoryError](err); large {
			return tooLarge(src)
		}
	}
	if src.Built || files.IsFolder(path) || c.Options.Member != "" {
		return c.readOne(ctx, src, add)
	}
	content, err := formats.Decompress(src.Content)
	if err != nil {
		return files.CannotRead(path, err)
	}
	defer content.Close() //nolint:errcheck // it is only read
	buffered := bufio.NewReader(content)
	head, err := buffered.Peek(buffered.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return files.CannotRead(path, err)
	}
	whole := err != nil
	format := cmp.Or(c.Options.Format, formats.Sniff(head, whole, path))
	isGraph6 := slices.Contains([]formats.Format{formats.Graph6, formats.Sparse6, formats.Digraph6}, format)
	switch {
	case whole && len(bytes.TrimSpace(head)) == 0 && (isGraph6 || src.Stream != nil):
		c.Notice("%s has no graphs", src.Name()) // as can happen to one part of geng's output
		return nil
	case isGraph6 && c.Options.Graph == "":
		return c.readStream(ctx, buffered, src.Name(), add)
	case src.Stream != nil:
		src.Stream = buffered
	}
	return c.readOne(ctx, src, add)
}

func (c *Reader) readOne(ctx context.Context, src *files.Source, add func(worst.Candidate) error) error {
	// A reader asks for the need as its graph grows, which is the first chance to
	// refuse a large file.
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	g, err := c.Load(ctx, src, func(nodes int) formats.Bytes {
		if nodes > worst.MaxNodes && !c.Options.LargestComponent {
			cancel(worst.ErrTooLarge)
		}
		return 0
	})
	if err != nil && errors.Is(context.Cause(ctx), worst.ErrTooLarge) {
		return tooLarge(src)
	}
	if err != nil {
		return err
	}
	return add(worst.Candidate{Name: src.Name(), Graph: g})
}

func tooLarge(src *files.Source) error {
	return fmt.Errorf("%s: the graph has too many nodes; %w", src.Name(), worst.ErrTooLarge)
}

func (c *Reader) readStream(ctx context.Context, r io.Reader, name string, add func(worst.Candidate) error) error {
	opts := c.Options
	switch {
	case c.Weighted:
		return fmt.Errorf("%s: a graph6 stream has no weights", name)
	case opts.NameAttr != "" || opts.NodeTable != "" || len(opts.NodeValues) > 0 || opts.Numbering != importers.AsRead:
		return fmt.Errorf("%s: the nodes of a graph6 stream have no attributes, and take no node table", name)
	case opts.LargestComponent:
		return fmt.Errorf("%s: --largest-component does not apply to a graph6 stream; geng -c lists the connected graphs", name)
	}
	var dropped graph.Dropped
	var directed int64
	err := importers.EachGraph6(ctx, r, name, worst.MaxNodes, func(line *importers.Graph6Line) error {
		switch line.Text[0] {
		case '&':
			directed += int64(len(line.Edges))
			countDropped(&dropped, line.Edges)
		case ':':
			countDropped(&dropped, line.Edges)
		}
		return add(worst.Candidate{Name: string(line.Text), Order: line.Order, Edges: line.Edges})
	})
	losses := slices.DeleteFunc(formats.Losses{
		{What: formats.LostSelfLoops, Count: dropped.SelfLoops},
		{What: formats.LostParallelEdges, Count: dropped.ParallelEdges},
		{What: formats.LostDirection, Count: directed},
	}, func(loss formats.Loss) bool { return loss.Count == 0 })
	switch {
	case err != nil || len(losses) == 0:
		return err
	case opts.Strict:
		return fmt.Errorf("%s: --strict allows no loss: %v", name, losses)
	}
	c.Notice("%s: %v", name, losses)
	return nil
}

// countDropped counts the edges that a simple graph cannot hold.
func countDropped(dropped *graph.Dropped, edges []graph.Edge) {
	var joined [worst.MaxNodes][worst.MaxNodes]bool
	for _, e := range edges {
		switch {
		case e.U == e.V:
			dropped.SelfLoops++
		case joined[e.U][e.V]:
			dropped.ParallelEdges++
		}
		joined[e.U][e.V], joined[e.V][e.U] = true, true
	}
}
