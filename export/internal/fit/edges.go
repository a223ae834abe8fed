package fit

import (
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// dropFromEdges leaves in the plan what the registry says that the format holds.
func (f *Fitting) dropFromEdges() {
	p, s := f.Plan, f.Plan.Schema
	if !f.Holds(formats.Direction) || p.Mixed && !f.Holds(formats.MixedDirection) {
		f.Losses.Add(formats.LostDirection, s.Directed)
		p.Directed, p.Mixed = false, false
	}
	if !f.Holds(formats.SelfLoops) {
		f.Losses.Add(formats.LostSelfLoops, s.SelfLoops)
		p.Written -= s.SelfLoops
	}
	if !f.Holds(formats.ParallelEdges) {
		merged := f.countMerged()
		f.Losses.Add(formats.LostParallelEdges, merged)
		p.Written -= merged
	}
	if !f.Holds(formats.EdgeOrder) && (f.Holds(formats.ParallelEdges) || f.Holds(formats.Direction)) {
		f.LoseOrderOfEnds()
	}
	if !f.Holds(formats.EdgeIDs) {
		f.Losses.Add(formats.LostEdgeIDs, s.IDs)
		p.IDs = false
	}
	if !f.Holds(formats.EdgeAttrs) {
		f.dropEdgeAttrs()
	}
}

// LoseOrderOfEnds is for a format that writes a, b as it does b, a unless the edge is
// directed. It counts the pairs whose file had both and stated no direction.
func (f *Fitting) LoseOrderOfEnds() {
	pairs, err := graph.CountBothOrders(f.Ctx, f.Graph, graph.Workspace{Memory: f.Memory})
	f.Fail(err)
	f.Losses.Add(formats.LostOrderOfEnds, pairs)
}

// countMerged counts the edges that repeat an earlier one as they are written.
func (f *Fitting) countMerged() int64 {
	s := f.Plan.Schema
	switch {
	case f.Plan.Directed:
		return s.Repeats
	case f.Holds(formats.SelfLoops):
		return s.Parallel + s.SelfLoops - f.CountLooped(func(graph.Node) bool { return true })
	}
	return s.Parallel
}

// dropEdgeAttrs drops all attributes of the edges but the weights and any others
// that the format has a place for.
func (f *Fitting) dropEdgeAttrs() {
	p := f.Plan
	if p.Weighted() && !f.holdsWeights(&p.Attrs[p.Weight]) {
		p.Weight = -1
	}
	var most int64
	var names []string
	dropped := make([]bool, len(p.Attrs))
	for i := range p.Attrs {
		a := &p.Attrs[i]
		if i != p.Weight && a.IsUsed() && !f.IsOwn(a.Name) && (f.rules.KeepsEdgeAttr == nil || !f.rules.KeepsEdgeAttr(f.Job, i)) {
			a.Dropped, dropped[i], names = true, true, append(names, a.Name)
			most = max(most, a.Count)
			if a.HasDefault() {
				most = p.Schema.Edges
			}
		}
	}
	if len(names) > 1 && most < p.Schema.Edges {
		most = f.countEdgesWith(dropped)
	}
	if p.Weighted() && f.rules.DoubtsWeight != nil {
		f.countDoubted()
	}
	f.Losses.AddNamed(formats.LostEdgeAttrs, most, names...)
	if p.Weighted() && p.Attrs[p.Weight].Name != graph.AttrWeight {
		f.Losses.AddNamed(formats.LostAttrNames, 1, p.Attrs[p.Weight].Name)
	}
}

func (f *Fitting) holdsWeights(a *job.Attr) bool {
	if !f.Holds(formats.Weights) || !a.IsUsed() || !a.IsNumeric() || !a.IsFinite() && (!f.rules.SpellsInfinity || !f.IsWhole()) {
		return false
	}
	if f.rules.TakesWeight == nil {
		return true
	}
	all := true
	emit.ScanRows(f.Job, func(_ graph.Node, r emit.Row) {
		all = all && !slices.ContainsFunc(r.Weights, func(x float64) bool { return !f.rules.TakesWeight(x, a.Kind) })
	})
	return all
}

// countDoubted counts the weights, as they are written, that consumers misread.
func (f *Fitting) countDoubted() {
	doubts, loss := f.rules.DoubtsWeight(f.Job)
	if doubts == nil {
		return
	}
	count := func(x float64) {
		if doubts(x) {
			f.Losses.Add(loss, 1)
		}
	}
	if f.Holds(formats.ParallelEdges) || f.Plan.Schema.Parallel == 0 {
		for c := range f.Chunks {
			for row := range c.Ends {
				if weight, ok := c.Field(row, f.Plan.Weight); ok {
					x, _ := weight.Number()
					count(x)
				}
			}
		}
		return
	}
	emit.ScanRows(f.Job, func(u graph.Node, r emit.Row) {
		for _, x := range r.Weights[emit.CountBelow(r.Ends, u):] {
			count(x)
		}
	})
}

func (f *Fitting) countEdgesWith(attrs []bool) (count int64) {
	for c := range f.Chunks {
		for row := range c.Ends {
			if slices.ContainsFunc(c.Fields(row), func(field graph.Field) bool { return attrs[field.Attr] }) {
				count++
			}
		}
	}
	return count
}

// FillWeights fits a format in which every edge has a weight if any has.
func (f *Fitting) FillWeights() {
	p := f.Plan
	if p.Weighted() && !p.IsComplete(p.Weight) {
		f.Losses.Add(formats.LostMissingWeights, p.Schema.Edges-p.Attrs[p.Weight].Count)
	}
}

// edgeValues passes the values of the edge attributes that pick chooses through
// mend, and counts the changed ones as the given loss. If mend changes the kind
// of one value, all of that attribute follow.
func (f *Fitting) edgeValues(pick func(*job.Attr) bool, loss string, mend func(graph.Value) graph.Value) {
	p := f.Plan
	picked, kinds := make([]bool, len(p.Attrs)), make([]graph.Kind, len(p.Attrs))
	altered := make([]int64, len(p.Attrs))
	try := func(attr int, value graph.Value) {
		if mended := mend(value); mended != value {
			kinds[attr] = mended.Kind()
			altered[attr]++
		}
	}
	for i := range p.Attrs {
		picked[i] = p.Attrs[i].IsUsed() && !f.IsOwn(p.Attrs[i].Name) && pick(&p.Attrs[i])
		if picked[i] && p.Attrs[i].HasDefault() {
			try(i, p.Attrs[i].Default)
		}
	}
	f.ScanEdgeValues(picked, try)
	for i, kind := range kinds {
		if kind != graph.None {
			f.Losses.AddNamed(loss, altered[i], p.Attrs[i].Name)
			p.Attrs[i].Alter(kind, mend)
		}
	}
}

// EdgeIDs passes the ids of the edges through mend, and counts the changed ones.
func (f *Fitting) EdgeIDs(mend func(string) string) {
	var altered int64
	f.ScanEdgeIDs(func(id string) {
		if mend(id) != id {
			altered++
		}
	})
	if altered > 0 {
		f.Losses.Add(formats.LostValueCharacters, altered)
		earlier := f.Plan.MendID
		f.Plan.MendID = mend
		if earlier != nil {
			f.Plan.MendID = func(id string) string { return mend(earlier(id)) }
		}
	}
}

// RenameEdgeAttr gives another name to an attribute of edges that a tool would mistake
// for something else.
func (f *Fitting) RenameEdgeAttr(name string) {
	for i := range f.Plan.Attrs {
		if a := &f.Plan.Attrs[i]; a.Name == name && a.IsUsed() {
			f.Losses.AddNamed(formats.LostAttrNames, 1, name)
			a.Name = chars.Unused(name, f.Plan.HasAttr)
		}
	}
}
