package view

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/roles"
)

// What a box does to gadgets far away. As lines, these would tangle the picture.
const (
	fires     = "fires"
	recharges = "acts on"
	checks    = "checks"
)

var verbs = []string{fires, recharges, checks}

// wire is an edge of the gadgets view. Graphviz puts from to the left of to.
type wire struct {
	from, to *box
	styles   []*style
}

// wires returns the edges between the boxes, and leaves notes in the boxes for
// the other arrows. The branches run against the direction of the page, so that
// the whole is a loop as in the paper's overview.
func (o *overview) wires(arrows []arrow) (all []wire) {
	back := returning(arrows)
	crowded := o.fold || back != nil
	if o.only != o.root {
		back = nil
	}
	arrows = slices.DeleteFunc(arrows, func(a arrow) bool { return !a.from.in && !a.to.in })
	slices.SortFunc(arrows, func(a, b arrow) int {
		return cmp.Or(cmp.Compare(a.link, b.link), cmp.Compare(a.from.path, b.from.path), cmp.Compare(a.to.path, b.to.path))
	})
	var afar []wire
	joined, linked := map[[2]*box]bool{}, map[levelLink]bool{}
	for _, a := range arrows {
		if o.representative(a.from) == o.representative(a.to) {
			continue
		}
		told := crowded && o.note(a)
		if told && !o.linksLevel(a, linked) {
			continue
		}
		w := wire{from: o.boxOf(a.from, true), to: o.boxOf(a.to, false)}
		if joined[[2]*box{w.from, w.to}] {
			continue
		}
		joined[[2]*box{w.from, w.to}] = true
		switch {
		case told && !a.link.Bundle():
			w = wire{w.to, w.from, []*style{backwardStyle, firesStyle}}
		case a.link.Bundle():
			w.styles = []*style{actsStyle}
		case a.link == roles.Unknown:
			w.styles = []*style{undirectedStyle}
		case back[a.from]:
			w = wire{w.to, w.from, []*style{backwardStyle}}
		default:
			w.styles = []*style{forwardStyle}
		}
		if told {
			afar = append(afar, w)
		} else {
			all = append(all, w)
		}
	}
	if back != nil {
		stretch(all)
	}
	return append(all, afar...)
}

// levelLink is a box of many systems, and one of the two ways in which it is linked.
type levelLink struct {
	level *box
	link  roles.Link
}

// linksLevel reports whether an arrow is the first that leads into a box of many systems,
// or the first out of it. These are drawn as well as told, or the box would stand alone.
func (o *overview) linksLevel(a arrow, linked map[levelLink]bool) bool {
	level := o.boxes[a.from]
	if a.link == roles.Along {
		if !o.boxes[a.from].parts[0].single() {
			return false // wait for a trigger that has a box of its own
		}
		level = o.boxes[a.to]
	}
	key := levelLink{level, a.link}
	if a.link == roles.Feeds || level == nil || level.parts[0].sole != "system" || level.parts[0].single() || linked[key] {
		return false
	}
	linked[key] = true
	return true
}

// note reports whether an arrow is told in words, and if so adds those to its box.
func (o *overview) note(a arrow) bool {
	verb, subject, object := recharges, a.from, a.to
	switch {
	case a.link == roles.Feeds:
		verb, subject, object = checks, a.to, a.from
	case a.link == roles.Along && a.to.kind == "system" && a.from.top() != a.to.top():
		verb = fires
	case a.link != roles.Recharges:
		return false
	}
	if !subject.in && !a.link.Bundle() {
		return false
	}
	if b := o.boxes[subject]; subject.in && (b.parts[0].single() || b.parts[0].sole == "system") {
		if o.fold {
			object = object.apartFrom(subject)
		}
		if old := b.notes[verb]; old != nil {
			object = object.join(old)
		}
		b.notes[verb] = object
	}
	return true
}

// returning reports which gadgets lie on the way back from a fork to a join.
func returning(arrows []arrow) map[*part]bool {
	next, back := map[*part][]*part{}, map[*part]bool{}
	var queue []*part
	for _, a := range arrows {
		if a.link != roles.Along {
			continue
		}
		next[a.from] = append(next[a.from], a.to)
		if a.from.kind == "fork" {
			queue = append(queue, a.from)
		}
	}
	var closed bool
	for ; len(queue) > 0; queue = queue[1:] {
		if p := queue[0]; p.kind == "join" {
			closed = true
		} else if !back[p] {
			back[p], queue = true, append(queue, next[p]...)
		}
	}
	if !closed {
		return nil
	}
	return back
}

// stretch spreads each way between join and fork evenly over the longest. Left to
// itself, dot would push the boxes of a short way to one end.
func stretch(wires []wire) {
	way := func(w wire) *part {
		if w.from.parts[0].sole == "join" {
			return w.to.parts[0].top()
		}
		return w.from.parts[0].top()
	}
	depth, length, longest := map[*box]int{}, map[*part]int{}, 0
	for range min(len(wires), maxBoxes) {
		for _, w := range wires {
			depth[w.to] = max(depth[w.to], depth[w.from]+1)
			length[way(w)] = max(length[way(w)], depth[w.from]+1)
			longest = max(longest, depth[w.to])
		}
	}
	for i, w := range wires {
		if ranks := longest / length[way(w)]; ranks > 1 && w.from.parts[0].sole != "system" {
			wires[i].styles = append(w.styles, hint("minlen", strconv.Itoa(ranks)))
		}
	}
}
