package view

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/roles"
)

func (n *notation) drawFrame(f *figure, fr *frame, within *cluster) {
	for _, a := range fr.symbols {
		shape, room := singleStyle, 4
		if a.size > 1 {
			shape, room = groupStyle, 6
		}
		letter := n.letter(a)
		letter.beside = utf8.RuneCountInString(letter.plain) > room
		a.id = f.add(node{styles: n.look(a.first, shape), label: letter, tooltip: caption.Shorten(n.g.Table().Name(a.first)), at: a.at, within: within})
		for _, square := range a.squares {
			count := strconv.Itoa(square.size)
			width := hint("width", inches(max(squareSide, 6*float64(len(count))+4)))
			square.id = f.add(node{styles: n.look(square.first, fixedStyle, width), label: text{plain: count, math: count}, at: square.at, within: within})
		}
	}
	for _, inner := range fr.frames {
		n.drawFrame(f, inner, f.addCluster(cluster{name: inner.name, style: frameStyle, box: inner.box, within: within}))
	}
}

// letter returns the label of a node or group, such as R₁ or C⁽²⁾.
func (n *notation) letter(a *symbol) text {
	role := n.role.Get(a.first).String()
	kind, letter := roles.Split(role)
	switch {
	case n.side(a) != "":
		return text{plain: "v" + n.side(a), math: "v_" + n.side(a)}
	case n.standsIn(a):
		letter = "v"
	case roles.Indexed(role) || kind == roles.Driver:
		_, index := caption.SplitNumber(a.part.name)
		letter += index
	}
	size := ""
	if a.size > 1 {
		size = "(" + strconv.Itoa(a.size) + ")"
	}
	stem, index := caption.SplitNumber(letter)
	if len(stem) != 1 || !plainWord.MatchString(stem) || len(index) > 6 {
		return text{plain: caption.Shorten(cmp.Or(letter, n.g.Table().Name(a.first))) + size}
	}
	// Graphviz's own SUB and SUP come out differently in each of its formats.
	t := text{plain: stem + mapDigits(index, "₀₁₂₃₄₅₆₇₈₉") + mapDigits(size, "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"), math: stem}
	if index != "" {
		t.math += "_{" + index + "}"
	}
	if size != "" {
		t.math += "^{" + size + "}"
	}
	return t
}

// mapDigits replaces the digits, then the two brackets, by the characters of to.
func mapDigits(text, to string) string {
	from, mapped := []rune("0123456789()"), []rune(text)
	for i, r := range mapped {
		mapped[i] = []rune(to)[slices.Index(from, r)]
	}
	return string(mapped)
}

func (n *notation) outsideText(a *symbol) string {
	words := caption.Shorten(cmp.Or(n.role.Get(a.first).String(), "node"))
	if a.size > 1 {
		words = strconv.Itoa(a.size) + " × " + words
	}
	if a.part != n.root {
		words += "\n" + caption.Shorten(a.part.path)
	}
	return words
}

// drawLinks draws the edges within a gadget solid and those between gadgets
// dashed, as the paper does, and the bundles faint.
func (n *notation) drawLinks(f *figure) {
	type route struct {
		from *part
		to   *symbol
	}
	// Of the edges from one gadget to a node, one has an arrow. More would run together.
	pointed := map[route]bool{}
	leads := func(from, to *symbol) {
		if pointed[route{from.part, to}] {
			f.join(from.id, to.id, betweenStyle)
			return
		}
		pointed[route{from.part, to}] = true
		f.join(from.id, to.id, betweenStyle, leadsStyle)
	}
	for _, a := range n.inside {
		for _, square := range a.squares {
			f.join(a.id, square.id, withinStyle)
		}
		for _, b := range a.links {
			p, q := roles.PortOf(n.role.Get(a.first).String()), roles.PortOf(n.role.Get(b.first).String())
			switch {
			case b.id < a.id:
			case n.home(a) == n.home(b) && !b.outside:
				f.join(a.id, b.id, withinStyle)
			case n.bundled(a, b) && n.driver == nil:
				f.join(a.id, b.id, bundleStyle)
			case p.To(q) == roles.Along || n.side(a) == "L" || n.side(b) == "R":
				leads(a, b)
			case q.To(p) == roles.Along || n.side(b) == "L" || n.side(a) == "R":
				leads(b, a)
			default:
				f.join(a.id, b.id, betweenStyle)
			}
		}
	}
}

func (n *notation) bundled(a, b *symbol) bool {
	return a.part != b.part && roles.Between(n.role.Get(a.first).String(), n.role.Get(b.first).String()).Bundle()
}

// home returns the part in whose cluster a symbol belongs. F₂ says as much as a
// cluster called output2 would.
func (n *notation) home(a *symbol) *part {
	if n.drives(a.part) {
		return n.root
	}
	if !a.outside && a.part != n.only && roles.Indexed(n.role.Get(a.first).String()) {
		return a.part.parent
	}
	return a.part
}
