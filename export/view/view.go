// Package view draws readable pictures of a graph: as DOT for Graphviz, as TikZ for
// a paper, or as a bitmap.
//
// A view works from the annotations role, gadget, group, color, x and y alone, so
// a construction read back from a file looks like one just built. The same graph
// and options always give the same file.
package view

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Kind says what a view shows.
type Kind string

// The kinds of view. The empty Kind stands for Nodes on a graph without gadgets
// and on the exponential one, for Groups on up to 60 nodes that are not fixed, and for Gadgets on more.
const (
	// Groups is the paper's notation: a group is one double circle with its size,
	// fixed neighbours are a square with their number, and gadgets are clusters.
	Groups Kind = "groups"
	// Gadgets has a box for each gadget and arrows along the propagation. Of a
	// series such as branch1 to branch29 it opens the first and elides the middle.
	Gadgets Kind = "gadgets"
	// Nodes shows each node and edge, and marks conflicts and switchable nodes.
	Nodes Kind = "nodes"
)

// smallPart is the most nodes for which the empty Kind stands for Groups.
const smallPart = 60

// ParseKind returns the Kind of the given name, in any case.
func ParseKind(name string) (Kind, error) {
	switch kind := Kind(strings.ToLower(name)); kind {
	case Groups, Gadgets, Nodes:
		return kind, nil
	}
	return "", unknownKind(name)
}

func unknownKind(name string) error {
	return fmt.Errorf("unknown view %q; use %s, %s or %s", name, Groups, Gadgets, Nodes)
}

// Options select a view. The zero value shows the whole graph in a way that suits it.
type Options struct {
	Kind Kind
	// Only narrows the view to the nodes whose gadget is this path or lies below
	// it, such as "branch3" or "chain/relay1".
	Only string
	// Switchable are the nodes to mark as switchable, in any order.
	Switchable []graph.Node
	// Majority makes the Nodes view mark the edges between two colours, which the
	// majority rule makes few, rather than the conflicts.
	Majority bool
	// Note is added to the title, such as the rule by which nodes are switchable.
	Note string
	// Frames, if there are any, make the view a strip with one picture for each. They
	// take the place of the graph's colours and of Switchable. A strip has up to
	// [MaxFrames] frames, and cannot show the Gadgets view, which has no colours.
	Frames []Frame
	// Memory bounds what drawing takes beside the graph; 0 means no bound. A view
	// that needs more is refused with a [*formats.MemoryError].
	Memory formats.Bytes
}

// DOT returns a view of g as DOT text that plain dot draws. A view that would be
// too large to read is refused, with an error that states the limit.
func DOT(ctx context.Context, g graph.Graph, opts Options) ([]byte, error) {
	var text bytes.Buffer
	if err := WriteDOT(ctx, &text, g, opts); err != nil {
		return nil, err
	}
	return text.Bytes(), nil
}

// WriteDOT writes the text of [DOT] without holding all of it. A view that is
// refused writes nothing.
func WriteDOT(ctx context.Context, w io.Writer, g graph.Graph, opts Options) error {
	return write(ctx, w, inDOT, g, opts)
}

// chooseKind settles the empty Kind, and refuses one that cannot show the scene.
func (s *scene) chooseKind(kind Kind) (Kind, error) {
	annotated := len(s.root.parts) > 0
	switch {
	case kind == Nodes || kind == "" && (!annotated || s.only.live == 0 || s.root.sole == roles.Exponential):
		return Nodes, nil
	case kind == "" && s.only.live <= smallPart:
		return Groups, nil
	case kind == "" && s.strip != nil:
		return Nodes, nil
	case kind == Gadgets && s.strip != nil:
		return "", errors.New("the gadgets view shows no colours, and so no steps; use --view groups or --view nodes")
	case kind == "":
		return Gadgets, nil
	case kind != Groups && kind != Gadgets:
		return "", unknownKind(string(kind))
	case !annotated && (kind == Gadgets || s.role.Count()+s.group.Count() == 0):
		return "", fmt.Errorf("the %s view needs nodes with the attribute gadget, and this graph has none; use --view nodes", kind)
	case s.only.live == 0:
		return "", errors.New("all of these nodes are fixed, which only --view nodes shows")
	}
	return kind, nil
}

// limits are the most nodes and edges that a figure may have.
type limits struct {
	nodes, edges int
	where        string // for a refusal, if these are not the usual limits
}

func limitsFor(l language) limits {
	if l == inTikZ {
		// TeX holds a page in a memory of a fixed size, of which these take about half.
		return limits{nodes: 2_000, edges: 6_000, where: " in TikZ"}
	}
	return limits{nodes: 10_000, edges: 100_000}
}

func tooLarge(kind Kind, most int, noun, where string) error {
	advice := "narrow it with --only, or use a smaller graph"
	if kind == Nodes {
		advice += "; a .png shows any grid, torus or graph with positions"
	}
	return fmt.Errorf("the %s view shows up to %s%s; %s", kind, caption.Counted(most, noun), where, advice)
}
