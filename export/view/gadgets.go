package view

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/caption"
)

const (
	maxUnfolded = 30  // gadgets that are shown without eliding any
	maxSystems  = 8   // likewise if all are systems, which stand in one column
	maxBoxes    = 400 // beyond this, dot may take minutes
)

// box is a node of the gadgets view: a gadget, a closed part with all that is in
// it, or a stretch of a series.
type box struct {
	parts  []*part
	within *cluster
	notes  map[string]*part // by verb, what the box acts on from afar
	id     int32
}

// overview decides which gadgets share a box.
type overview struct {
	*scene
	f      *figure
	fold   bool
	all    []*box
	boxes  map[*part]*box // nil for a part that is open and has no nodes of its own
	flanks map[flank]*box
	opened map[string]bool // by shape
}

func drawGadgets(ctx context.Context, s *scene) (*figure, error) {
	f := newFigure(s.title(), 0.68)
	f.arrows = true
	f.graphAttrs = f.graphAttrs.with("rankdir", "LR", "newrank", "true", "ranksep", "0.24", "nodesep", "0.14", "fontsize", "16")
	f.nodeAttrs = f.nodeAttrs.with("shape", "box", "style", "filled,rounded", "fontsize", "12", "margin", "0.06,0.04", "width", "0", "height", "0.3", "penwidth", "0.8")
	f.edgeAttrs = f.edgeAttrs.with("arrowsize", "0.6")

	var gadgets int
	s.only.walk(func(p *part) { gadgets += min(p.own, 1) })
	o := &overview{
		scene: s, f: f, fold: gadgets > maxUnfolded || s.only.sole == "system" && gadgets > maxSystems,
		boxes: map[*part]*box{}, flanks: map[flank]*box{}, opened: map[string]bool{},
	}
	if s.only == s.root || len(s.only.parts) == 0 {
		o.open(nil, s.only)
	} else {
		o.open(o.cluster(nil, s.only), s.only)
	}
	arrows, err := s.arrows(ctx, o.representative)
	if err != nil {
		return nil, err
	}
	wires := o.wires(arrows)
	if len(o.all) > maxBoxes {
		return nil, tooLarge(Gadgets, maxBoxes, "gadget", "")
	}
	for _, b := range o.all {
		b.id = f.add(o.nodeOf(b))
	}
	for _, w := range wires {
		f.join(w.from.id, w.to.id, w.styles...)
	}
	return f, nil
}

// representative returns one part for all that share a box or lie together outside the view.
func (o *overview) representative(p *part) *part {
	if b := o.boxes[p]; b != nil {
		return b.parts[0]
	}
	return p.apartFrom(o.only)
}

// flank is a series outside the view, as far as it leads into it or out of it.
type flank struct {
	parent *part
	stem   string
	before bool
}

// boxOf returns the box of a gadget. One outside the view gets its box now.
func (o *overview) boxOf(p *part, before bool) *box {
	if p.in {
		return o.boxes[p]
	}
	p = o.representative(p)
	stem, _ := caption.SplitNumber(p.name)
	key := flank{p.parent, stem, before}
	if o.flanks[key] == nil {
		o.flanks[key] = o.add(nil)
	}
	b := o.flanks[key]
	if at, found := slices.BinarySearchFunc(b.parts, p, naturalOrder); !found {
		b.parts = slices.Insert(b.parts, at, p)
	}
	return b
}

func (o *overview) add(within *cluster, parts ...*part) *box {
	o.all = append(o.all, &box{parts: parts, within: within, notes: map[string]*part{}})
	return o.all[len(o.all)-1]
}

func (o *overview) cluster(within *cluster, p *part) *cluster {
	look := outerPartStyle
	if within != nil {
		look = innerPartStyle
	}
	return o.f.addCluster(cluster{name: caption.Shorten(p.name), style: look, within: within})
}

// open adds the boxes for what is in p.
func (o *overview) open(within *cluster, p *part) {
	if p.own > 0 {
		o.boxes[p] = o.add(within, p)
	}
	for _, series := range p.series() {
		opens := make([]bool, len(series))
		for i, child := range series {
			opens[i] = o.opens(child)
		}
		// Systems that work side by side, and stages like one that is open elsewhere, share a box.
		if first := series[0]; o.fold && (first.kind == "system" || first.sole == "" && !slices.Contains(opens, true)) {
			o.close(within, series)
			continue
		}
		var elided []*part
		for i, child := range series {
			if o.fold && !opens[i] && 0 < i && i < len(series)-1 {
				elided = append(elided, child)
				continue
			}
			o.close(within, elided)
			elided = nil
			switch {
			case child == o.driver: // it lies on both sides of the gadget, so no cluster would fit
				o.open(within, child)
			case opens[i]:
				o.open(o.cluster(within, child), child)
			default:
				o.close(within, []*part{child})
			}
		}
	}
}

// opens reports whether p is to be a cluster. In a large view only the first of
// all parts that are made alike is.
func (o *overview) opens(p *part) bool {
	if p.single() || !o.fold {
		return !p.single()
	}
	if p.sole == "system" {
		return false
	}
	stem, _ := caption.SplitNumber(p.name)
	stems := []string{stem}
	for _, series := range p.series() {
		if stem, _ := caption.SplitNumber(series[0].name); !series[0].single() {
			stems = append(stems, stem)
		}
	}
	shape := strings.Join(stems, "/")
	first := !o.opened[shape]
	o.opened[shape] = true
	return first
}

// close adds one box for some parts of a series and all that is in them.
func (o *overview) close(within *cluster, parts []*part) {
	if len(parts) == 0 {
		return
	}
	b := o.add(within, parts...)
	for _, p := range parts {
		p.walk(func(q *part) { o.boxes[q] = b })
	}
}

func (o *overview) nodeOf(b *box) node {
	first := b.parts[0]
	name, styles := first.name, []*style{gadgetStyle}
	if kind := kindStyles[first.sole]; kind != nil {
		styles = append(styles, kind)
	}
	switch {
	case !first.in || o.drives(first):
		name, styles = first.path, append(styles, elsewhereStyle)
	case first.sole == "" && !first.single():
		styles = append(styles, closedStyle)
	}
	if len(b.parts) > 1 {
		_, last := caption.SplitNumber(b.parts[len(b.parts)-1].name)
		name, styles = name+"…"+last, append(styles, seriesStyle)
	}
	if first.kind != "system" {
		styles = append(styles, hint("group", label(caption.Shorten(first.top().name)))) // keeps a row straight
	}
	var notes []string
	if first.in && first.sole == "system" && !first.single() && len(b.parts) == 1 {
		notes = append(notes, first.contents())
	}
	for _, verb := range verbs {
		if p := b.notes[verb]; p != nil {
			notes = append(notes, verb+" "+caption.Shorten(cmp.Or(p.path, "others")))
		}
	}
	return node{styles: styles, label: text{plain: caption.Shorten(cmp.Or(name, "no gadget")), notes: notes}, tooltip: caption.Shorten(first.path), within: b.within}
}
