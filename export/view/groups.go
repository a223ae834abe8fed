package view

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

const (
	maxSymbols     = 2_000
	compactSymbols = 12 // the most for which a compact figure has room
)

// The memory for each node that a symbol stands for, for a symbol with its
// squares, and for a link between two symbols.
const (
	memberBytes = 48
	symbolBytes = 1500
	linkBytes   = 300
)

// symbol is one shape of the groups view: a node, a group, the fixed neighbours
// of one colour of either, or the neighbours of one role outside the view.
type symbol struct {
	first graph.Node // gives the role and the colour
	size  int
	part  *part

	squares []*symbol
	links   []*symbol // both ways; squares are not among them
	outside bool
	loose   bool // whether its neighbours outside the gadget are left to the imagination

	at layout.Point
	id int32
}

// notation is a graph in the paper's notation.
type notation struct {
	*scene
	inside, outside []*symbol
	of              map[graph.Node]*symbol
	tether          float64 // see the constant
	charged         int64   // bytes
}

func drawGroups(ctx context.Context, s *scene, l language) (*figure, error) {
	n := &notation{scene: s, tether: tether, of: map[graph.Node]*symbol{}}
	if err := n.gather(); err != nil {
		return nil, err
	}
	if err := n.link(ctx, limitsFor(l)); err != nil {
		return nil, err
	}
	f := newFigure(s.title(), 0.42)
	f.remarks = n.pruneDriver()
	f.nodeAttrs = f.nodeAttrs.with("shape", "circle", "fixedsize", "shape", "width", inches(2*nodeRadius), "height", inches(2*nodeRadius), "fontsize", "12")
	frames := n.frames()
	given, alone := layout.Of(s.g.Table()), len(frames.frames) == 1 && len(frames.frames[0].frames) == 0
	if given.Usable && alone && len(n.inside) <= compactSymbols && l == inTikZ {
		// The paper's figures of a small gadget are compact, but their squares stand well off.
		f.tikzScale, n.tether = 0.3, 2*tether
	}
	if given.Usable {
		f.placed = true
		n.place(given, frames)
	}
	n.drawFrame(f, frames, nil)
	if len(f.clusters) == 1 {
		f.clusters[0].implied = true
	}
	for _, a := range n.outside {
		a.id = f.add(node{styles: []*style{outsideStyle}, label: text{plain: n.outsideText(a)}, at: a.at})
	}
	n.drawLinks(f)
	n.drawLooseEdges(f)
	n.drawBrackets(f)
	if most := limitsFor(l); len(f.nodes) > most.nodes {
		return nil, tooLarge(Groups, most.nodes, "shape", most.where)
	}
	return f, nil
}

// gather makes a symbol for each node or group. Members of a group that differ
// in what the picture shows of them stay apart.
func (n *notation) gather() error {
	type key struct {
		group, role, color graph.Value
		part               *part
		switchable         bool
		history            string
	}
	groups := map[key]*symbol{}
	for v := range graph.Node(n.g.Order()) {
		if !n.shows(v) {
			continue
		}
		k := key{n.group.Get(v), n.role.Get(v), n.color.Get(v), n.partOf(v), n.switchable[v], n.strip.history(v)}
		a := groups[k]
		if a == nil || k.group.String() == "" {
			if len(n.inside) == maxSymbols {
				return tooLarge(Groups, maxSymbols, "group", "")
			}
			a = &symbol{first: v, part: k.part}
			groups[k], n.inside = a, append(n.inside, a)
		}
		a.size++
		n.of[v] = a
		if err := n.charge(0); err != nil {
			return err
		}
	}
	return nil
}

func (n *notation) shows(v graph.Node) bool { return n.partOf(v).in && !n.fixed[v] }

// link finds each symbol's neighbours. Fixed ones are counted for one member.
func (n *notation) link(ctx context.Context, most limits) error {
	type key struct {
		role graph.Value
		part *part
	}
	outside, linked := map[key]*symbol{}, map[[2]*symbol]bool{}
	return n.eachNeighborhood(ctx, n.shows, func(v graph.Node, neighbors []graph.Node) error {
		a, squares := n.of[v], map[string]*symbol{}
		for _, w := range neighbors {
			if n.fixed[w] {
				color := n.color.Get(w).String()
				squares[color] = cmp.Or(squares[color], &symbol{first: w})
				squares[color].size++
				continue
			}
			if n.of[w] == nil {
				k := key{role: n.role.Get(w)}
				if !roles.Between(n.role.Get(v).String(), k.role.String()).Bundle() {
					k.part = n.partOf(w)
				}
				if outside[k] == nil {
					outside[k] = &symbol{first: w, part: n.partOf(w), outside: true}
					n.outside = append(n.outside, outside[k])
				}
				n.of[w] = outside[k]
				outside[k].size, outside[k].part = outside[k].size+1, outside[k].part.join(n.partOf(w))
			}
			if b := n.of[w]; b != a && !linked[[2]*symbol{a, b}] {
				linked[[2]*symbol{a, b}], linked[[2]*symbol{b, a}] = true, true
				a.links, b.links = append(a.links, b), append(b.links, a)
			}
		}
		if v == a.first {
			for _, color := range slices.Sorted(maps.Keys(squares)) {
				a.squares = append(a.squares, squares[color])
			}
		}
		switch {
		case len(n.inside)+len(n.outside) > maxSymbols:
			return tooLarge(Groups, maxSymbols, "group", "")
		case len(linked) > 2*most.edges:
			return tooLarge(Groups, most.edges, "edge", most.where)
		}
		return n.charge(len(linked) / 2)
	})
}

// charge brings the account up to date with the symbols, and with so many links.
func (n *notation) charge(links int) error {
	need := int64(memberBytes*len(n.of) + symbolBytes*(len(n.inside)+len(n.outside)) + linkBytes*links)
	more := need - n.charged
	n.charged = need
	return n.memory.ChargePiece(more)
}
