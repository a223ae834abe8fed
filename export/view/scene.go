package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/budget"
	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// scene is what all views know of a graph.
type scene struct {
	g                  graph.Graph
	role, group, color *graph.Column
	driver             *part // of a single gadget, if the view shows both
	root, only         *part
	parts              []*part // of each node; nil if the graph has no gadgets
	fixed, switchable  []bool
	fills              map[string]*style // by process colour
	majority           bool
	note               string
	strip              *strip // nil for a single picture
	paints             paint.Box
	memory             budget.Account
}

// What a scene takes for each node and for each gadget path.
const (
	sceneNodeBytes = 2
	pointerBytes   = 8
	partBytes      = 300
)

func newScene(ctx context.Context, g graph.Graph, opts Options) (*scene, error) {
	t, n := g.Table(), g.Order()
	s := &scene{
		g: g, role: t.Column(graph.AttrRole), group: t.Column(graph.AttrGroup), color: t.Column(graph.AttrColor),
		root: &part{}, fills: map[string]*style{}, memory: budget.Account{What: "the picture", Limit: opts.Memory},
		majority: opts.Majority, note: opts.Note,
	}
	if err := s.memory.Charge(sceneNodeBytes * int64(n)); err != nil {
		return nil, err
	}
	s.fixed, s.switchable = make([]bool, n), make([]bool, n)
	if err := cmp.Or(s.markSwitchable(opts.Switchable), s.takeFrames(opts.Frames)); err != nil {
		return nil, err
	}
	byPath, err := s.findParts()
	if err != nil {
		return nil, err
	}

	only := strings.Trim(opts.Only, "/")
	s.only = byPath[only]
	if s.only == nil {
		return nil, noSuchPart(byPath, only)
	}
	if s.only == s.root && byPath[roles.Driver] != nil && byPath[roles.Driver].live < s.root.live {
		s.driver = byPath[roles.Driver]
	}
	s.only.walk(func(p *part) { p.in = true })
	return s, ctx.Err()
}

func (s *scene) markSwitchable(nodes []graph.Node) error {
	clear(s.switchable)
	for _, v := range nodes {
		if int(v) >= len(s.switchable) {
			return fmt.Errorf("there is no node %d to mark as switchable in a graph of %d", v, len(s.switchable))
		}
		s.switchable[v] = true
	}
	return nil
}

// findParts builds the tree of parts, and returns them by their paths.
func (s *scene) findParts() (map[string]*part, error) {
	byPath, paths := map[string]*part{"": s.root}, s.g.Table().Column(graph.AttrGadget)
	if paths.Count() > 0 {
		if err := s.memory.Charge(pointerBytes * int64(s.g.Order())); err != nil {
			return nil, err
		}
		s.parts = make([]*part, s.g.Order())
	}
	for v := range graph.Node(s.g.Order()) {
		if s.parts != nil {
			known := len(byPath)
			s.parts[v] = addPart(byPath, strings.Trim(paths.Get(v).String(), "/"))
			if err := s.memory.ChargePiece(partBytes * int64(len(byPath)-known)); err != nil {
				return nil, err
			}
		}
		p, role := s.partOf(v), s.role.Get(v).String()
		s.fixed[v] = role == graph.RoleFixed
		if s.fixed[v] {
			continue
		}
		p.own++
		if kind, _ := roles.Split(role); p.own == 1 || kind < p.kind {
			p.kind, p.indexed = kind, roles.Indexed(role)
		}
	}
	s.root.finish()
	return byPath, nil
}

func (s *scene) partOf(v graph.Node) *part {
	if s.parts == nil {
		return s.root
	}
	return s.parts[v]
}

// drives reports whether p belongs to the driver.
func (s *scene) drives(p *part) bool { return s.driver != nil && s.driver.holds(p) }

// title names the graph, or the part of it that is shown.
func (s *scene) title() string {
	return joinWords(", ", caption.Title(s.g.Table()), caption.Shorten(s.only.path), caption.Shorten(s.note))
}

// joinWords joins those of the words that are not empty.
func joinWords(separator string, words ...string) string {
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), separator)
}

// paintOf returns the look of a process colour, or grey for none.
func (s *scene) paintOf(color string) paint.RGB {
	if color == "" {
		return paint.RGB{R: 0xdd, G: 0xdd, B: 0xdd}
	}
	return s.paints.Of(color).RGB
}

// look returns the given styles, then those for the colour of v and for whether
// it is switchable.
func (s *scene) look(v graph.Node, styles ...*style) []*style {
	color := s.color.Get(v).String()
	if s.fills[color] == nil {
		s.fills[color] = filled(colorStyleName(color, len(s.fills)+1), s.paintOf(color))
	}
	styles = append(styles, s.fills[color])
	if s.switchable[v] {
		styles = append(styles, switchableStyle)
	}
	return styles
}

// eachNeighborhood calls visit with each node for which want holds, and its neighbours.
func (s *scene) eachNeighborhood(ctx context.Context, want func(graph.Node) bool, visit func(graph.Node, []graph.Node) error) error {
	cursor := s.g.Cursor()
	for v := range graph.Node(s.g.Order()) {
		if v%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !want(v) {
			continue
		}
		neighbors, err := cursor.Neighbors(v)
		if err != nil {
			return err
		}
		if err := visit(v, neighbors); err != nil {
			return err
		}
	}
	return nil
}
