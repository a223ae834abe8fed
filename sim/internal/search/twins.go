package search

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/engine"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// findTwins sorts the nodes into classes of twins. Two nodes are twins if
// exchanging them changes nothing: they weigh the same, and have edges of the
// same weight to the same other nodes. They may be adjacent or not.
//
// Of frozen neighbours, only the sum for each colour must be the same. That finds
// the twins in a construction, which deals each of them other fixed nodes.
func (p problem) findTwins(frozen []bool) (classes [][]graph.Node, err error) {
	ctx, cfg, colors := p.ctx, p.cfg, p.colors
	latest := map[uint64]int{} // by the hash of a neighbourhood, open or closed: a class that has it
	newView := func() *view {
		return &view{rule: cfg.Rule, cursor: cfg.Rule.Cursor(cfg.Graph), colors: colors, frozen: frozen, fixed: map[engine.Color]int64{}}
	}
	own, other := newView(), newView()
nodes:
	for v := range graph.Node(cfg.Graph.Order()) {
		if frozen[v] {
			classes = append(classes, []graph.Node{v})
			continue
		}
		if err := cmp.Or(ctx.Err(), own.read(v)); err != nil {
			return nil, err
		}
		open := own.hash()
		closed := open + hashNode(v)
		for _, neighborhood := range []uint64{open, closed} {
			class, ok := latest[neighborhood]
			if !ok {
				continue
			}
			if err := other.read(classes[class][0]); err != nil {
				return nil, err
			}
			if own.isTwinOf(other) {
				classes[class] = append(classes[class], v)
				continue nodes
			}
		}
		latest[open], latest[closed] = len(classes), len(classes)
		classes = append(classes, []graph.Node{v})
	}
	return classes, nil
}

// view is what one node sees of its neighbours.
type view struct {
	rule   *rule.Rule
	cursor *rule.Cursor
	colors []engine.Color
	frozen []bool

	node    graph.Node
	mobile  []graph.Node           // the neighbours that are not frozen
	weights []int64                // of the edges to those
	fixed   map[engine.Color]int64 // the terms of the others
}

func (w *view) read(v graph.Node) error {
	neighbors, weights, err := w.cursor.Edges(v)
	w.node, w.mobile, w.weights = v, w.mobile[:0], w.weights[:0]
	clear(w.fixed)
	for i, u := range neighbors {
		if w.frozen[u] {
			w.fixed[w.colors[u]] += weights[i] * w.rule.NodeWeight(u)
		} else {
			w.mobile, w.weights = append(w.mobile, u), append(w.weights, weights[i])
		}
	}
	return err
}

func hashNode(v graph.Node) uint64 { return dice.Dice(0).At(uint64(v)) }

func (w *view) hash() (sum uint64) {
	for _, u := range w.mobile {
		sum += hashNode(u)
	}
	for color, terms := range w.fixed {
		sum += dice.Dice(1).At(uint64(color)) * uint64(terms)
	}
	return sum
}

func (w *view) isTwinOf(x *view) bool {
	a, b, r := w.mobile, x.mobile, w.rule
	if len(a) != len(b) || r.NodeWeight(w.node) != r.NodeWeight(x.node) || r.Threshold(w.node) != r.Threshold(x.node) || !maps.Equal(w.fixed, x.fixed) {
		return false
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] == x.node:
			i++
		case b[j] == w.node:
			j++
		case a[i] != b[j] || w.weights[i] != x.weights[j]:
			return false
		default:
			i, j = i+1, j+1
		}
	}
	return true
}

// widen returns the twins that are found beside the frozen nodes, or nil if no two
// of them are new.
func (p problem) widen(twins [][]graph.Node) ([][]graph.Node, error) {
	frozen, err := p.findFrozen()
	if err != nil {
		return nil, err
	}
	wider, err := p.findTwins(frozen)
	classOf := make([]int, len(frozen))
	for i, class := range twins {
		for _, v := range class {
			classOf[v] = i
		}
	}
	for _, class := range wider {
		if slices.ContainsFunc(class, func(v graph.Node) bool { return classOf[v] != classOf[class[0]] }) {
			return wider, err
		}
	}
	return nil, err
}

// findFrozen marks nodes that no schedule can make switch. It starts with the
// switchable nodes as the mobile ones, and adds each node that would be switchable
// if all its mobile neighbours did their worst.
func (p problem) findFrozen() ([]bool, error) {
	cfg, colors, s := p.cfg, p.colors, engine.State{Colors: p.colors}
	e, err := engine.NewGeneral(p.ctx, cfg, &s)
	if err != nil {
		return nil, err
	}
	frozen, margins := make([]bool, len(colors)), make([]int64, len(colors)) // a margin is what a gain lacks
	for v := range graph.Node(len(colors)) {
		frozen[v], margins[v] = !s.Switchable.Has(v), math.MaxInt64
		for c := range engine.Color(cfg.Palette) {
			if !frozen[v] || c == colors[v] {
				continue
			}
			gain, err := e.GainTo(v, c)
			if err := cmp.Or(err, p.ctx.Err()); err != nil {
				return nil, err
			}
			margins[v] = min(margins[v], cfg.Rule.Threshold(v)-int64(gain))
		}
	}
	mobile, cursor := slices.Clone(s.Switchable.List()), cfg.Rule.Cursor(cfg.Graph)
	for len(mobile) > 0 {
		u := mobile[0]
		mobile = mobile[1:]
		neighbors, weights, err := cursor.Edges(u)
		if err := cmp.Or(err, p.ctx.Err()); err != nil {
			return nil, err
		}
		for i, v := range neighbors {
			cost, alike := cfg.Rule.Sign()*weights[i]*cfg.Rule.NodeWeight(u), colors[u] == colors[v]
			isWorstNow := alike && cost > 0 || !alike && cost < 0 && cfg.Palette == 2
			if !frozen[v] || isWorstNow {
				continue
			}
			// A switch takes a term from one colour and gives it to another.
			if size := max(cost, -cost); margins[v]-size > size {
				margins[v] -= 2 * size
			} else {
				frozen[v], mobile = false, append(mobile, v)
			}
		}
	}
	return frozen, nil
}
