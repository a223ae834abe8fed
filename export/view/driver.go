package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/roles"
)

// A single gadget comes with a driver that makes it run. This file reduces the driver
// to what the paper's figure of the gadget shows.

// pruneDriver keeps the single nodes that touch the gadget, and one node of a gadget
// within the driver. The groups that recharge a relay become loose edges. For a strip,
// it returns remarks on those of them that have just switched.
func (n *notation) pruneDriver() (remarks []string) {
	if n.driver == nil {
		return nil
	}
	drives := func(a *symbol) bool { return n.drives(a.part) }
	recharged := func(a *symbol) bool { return roles.Recharged(n.role.Get(a.first).String()) }
	hidden, hasStandIn := map[*symbol]bool{}, false
	for _, a := range n.inside {
		if !drives(a) {
			continue
		}
		a.squares, a.links = nil, slices.DeleteFunc(a.links, drives)
		hidden[a] = len(a.links) == 0 || n.group.Get(a.first).String() != "" && !n.standsIn(a) || n.standsIn(a) && hasStandIn
		hasStandIn = hasStandIn || !hidden[a] && n.standsIn(a)
		for _, b := range a.links {
			if hidden[a] && recharged(b) {
				n.loosen(b.part)
			}
			if hidden[a] && recharged(b) && n.strip.switched(a.first) {
				remarks = append(remarks, fmt.Sprintf("%d above turned %s", a.size, caption.Shorten(n.color.Get(a.first).String())))
			}
		}
	}
	isHidden := func(a *symbol) bool { return hidden[a] }
	n.inside = slices.DeleteFunc(n.inside, isHidden)
	for _, a := range n.inside {
		a.links = slices.DeleteFunc(a.links, isHidden)
	}
	return remarks
}

// loosen gives the recharge nodes of a relay loose edges in place of their fixed neighbours.
func (n *notation) loosen(relay *part) {
	for _, a := range n.inside {
		if a.part == relay && roles.Recharged(n.role.Get(a.first).String()) {
			a.squares, a.loose = nil, true
		}
	}
}

// standsIn reports whether a belongs to a gadget within the driver, and so is just "v".
func (n *notation) standsIn(a *symbol) bool {
	kind, _ := roles.Split(n.role.Get(a.first).String())
	return n.drives(a.part) && kind != roles.Driver
}

// side returns the index of the paper's v_L and v_R, and is empty for other symbols.
func (n *notation) side(a *symbol) string {
	if !n.drives(a.part) {
		return ""
	}
	return map[string]string{"left": "L", "right": "R"}[a.part.name]
}

// drawLooseEdges draws three edges into each loose symbol, from above and from its side of the gadget.
func (n *notation) drawLooseEdges(f *figure) {
	const length = 60
	for _, a := range n.inside {
		for i := 0; a.loose && f.placed && i < 3; i++ {
			sin, cos := math.Sincos(float64(10+35*i) * math.Pi / 180)
			if len(a.links) > 0 && a.at.X < a.links[0].at.X {
				sin = -sin
			}
			end := f.add(node{styles: []*style{pointStyle}, at: a.at.Plus(layout.Point{X: sin, Y: cos}.Times(length))})
			f.join(end, a.id, betweenStyle, leadsStyle)
		}
	}
}

// drawBrackets names the sets of nodes outside a single gadget, as in "3 input nodes".
func (n *notation) drawBrackets(f *figure) {
	if n.driver == nil {
		return
	}
	for _, p := range n.driver.parts {
		var members []int32
		for _, a := range n.inside {
			if a.part == p && a.size == 1 && n.role.Get(a.first).String() == roles.DriverSet {
				members = append(members, a.id)
			}
		}
		if len(members) > 1 {
			f.brackets = append(f.brackets, bracket{caption.Counted(len(members), strings.TrimSuffix(caption.Shorten(p.name), "s")+" node"), members})
		}
	}
}
