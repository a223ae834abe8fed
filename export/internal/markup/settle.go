package markup

import (
	"maps"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Rules is what a format adds to [Settle].
type Rules struct {
	// Respell returns the text for a part of a node that is out of date, or nothing. It
	// reports whether the text stands for the values, so that they need no other place.
	Respell func(p vocab.Part, v graph.Node) (text string, says bool)
	// NameIsLabel says that a node without the attribute label has its name for that.
	NameIsLabel bool
	// RenamesNodes says that the nodes are not written under their names.
	RenamesNodes bool
}

// Settle brings the markup up to date, and takes the values that it stands for out of
// the attributes. It comes before any other fitting.
func Settle(f *fit.Fitting, rules Rules) {
	s := settling{Of(f.Job), f, rules}
	if !s.IsOwn {
		return
	}
	s.settleNodes()
	s.settleEdges()
	old := f.Table.Attrs()
	for _, a := range old {
		f.Table.SetAttr(a.Name, graph.Value{})
	}
	for _, a := range s.settleAttrs(old) {
		f.Table.SetAttr(a.Name, a.Value)
	}
	for i, c := range f.Clusters() {
		f.Clusters()[i].Attrs = s.settleAttrs(c.Attrs)
	}
}

type settling struct {
	*Source
	f     *fit.Fitting
	rules Rules
}

// isCurrent reports whether a part agrees with the attributes, which value looks up. One
// that refers to a node which is gone counts as lost.
func (s *settling) isCurrent(p vocab.Part, value func(name string) graph.Value) bool {
	for _, shown := range p.Shows {
		if s.losesHistory(shown) {
			s.f.Losses.AddNamed(formats.LostExtras, 1, shown.Name)
		}
		if shown.Name != "" {
			if now := value(shown.Name); now.Kind() == graph.None || !shown.Agrees(now.String()) {
				return false
			}
		} else if _, ok := s.f.Table.Lookup(shown.Value); !ok || s.rules.RenamesNodes {
			s.f.Losses.AddNamed(formats.LostExtras, 1, p.Tag)
			return false
		}
	}
	return true
}

// losesHistory reports whether a value is an earlier one of an attribute that was renamed,
// and so has only its last. What else goes with a renamed or dropped attribute is no loss.
func (s *settling) losesHistory(shown vocab.Shown) bool {
	return shown.Earlier && s.f.IsOwn(vocab.RenamedPrefix+shown.Name)
}

// settleAttrs returns the attributes of a graph or a cluster as they are to be written.
func (s *settling) settleAttrs(attrs []graph.Attr) []graph.Attr {
	values, said := map[string]graph.Value{}, map[string]bool{}
	for _, a := range attrs {
		values[a.Name] = a.Value
	}
	var current Parts
	for _, p := range s.Among(attrs) {
		if !IsDeclaration(p) {
			if !s.isCurrent(p, func(name string) graph.Value { return values[name] }) {
				continue
			}
			for _, shown := range p.Shows {
				said[shown.Name] = said[shown.Name] || !shown.Beside
			}
		}
		current = append(current, p)
	}
	attrs = slices.DeleteFunc(slices.Clone(attrs), func(a graph.Attr) bool { return said[a.Name] || a.Name == s.attr })
	if len(current) == 0 {
		return attrs
	}
	return append(attrs, graph.Attr{Name: s.attr, Value: current.value()})
}

func (s *settling) settleNodes() {
	t := s.f.Table
	said, changed := map[string]*nodeSet{}, graph.NewColumn(s.attr)
	for v, text := range s.nodes.All() {
		if s.f.Fail(s.f.Ctx.Err()); s.f.Err != nil {
			return
		}
		if m, hasChanged := s.settleNode(v, parse(text), said); hasChanged {
			changed.Set(v, m.value())
		}
	}
	for _, c := range t.Columns() {
		if nodes := said[c.Name()]; nodes != nil {
			rest := graph.NewColumn(c.Name())
			for v, value := range c.All() {
				if !nodes.has(v) {
					rest.Set(v, value)
				}
			}
			t.SetColumn(rest)
		}
	}
	if changed.Count() == 0 {
		return
	}
	for v, text := range s.nodes.All() {
		if changed.Get(v).Kind() == graph.None {
			changed.Set(v, text)
		}
	}
	t.SetColumn(changed)
}

// settleNode brings the markup of v up to date, and adds v to said for each attribute
// that it stands for.
func (s *settling) settleNode(v graph.Node, m Parts, said map[string]*nodeSet) (_ Parts, hasChanged bool) {
	value := func(name string) graph.Value {
		value := s.f.Table.Column(name).Get(v)
		if value.Kind() == graph.None && name == "label" && s.rules.NameIsLabel {
			return graph.StringValue(s.f.Table.Name(v))
		}
		return value
	}
	for i := range m {
		p, says := &m[i], true
		if !s.isCurrent(*p, value) {
			hasChanged = true
			if p.Text, says = s.rules.Respell(*p, v); p.Text == "" {
				*p = vocab.Part{Place: p.Place}
			}
		}
		for _, shown := range p.Shows {
			if says && !shown.Beside {
				if said[shown.Name] == nil {
					said[shown.Name] = new(nodeSet)
				}
				said[shown.Name].add(v)
			}
		}
	}
	return m, hasChanged
}

// nodeSet is a set to which nodes are added in ascending order.
type nodeSet []graph.Run

func (s *nodeSet) add(v graph.Node) {
	if last := len(*s) - 1; last >= 0 && (*s)[last].Hi >= v {
		(*s)[last].Hi = v + 1
	} else {
		*s = append(*s, graph.Run{Lo: v, Hi: v + 1})
	}
}

func (s *nodeSet) has(v graph.Node) bool {
	i, _ := slices.BinarySearchFunc(*s, v+1, func(r graph.Run, end graph.Node) int { return int(int64(r.Hi) - int64(end)) })
	return i < len(*s) && (*s)[i].Lo <= v
}

// settleEdges decides for a whole attribute at once, as nothing changes the values of
// single edges. It drops an attribute of which the markup has all values, and the parts
// that show one which has changed.
func (s *settling) settleEdges() {
	if s.edgeAttr < 0 {
		return
	}
	plan := s.f.Plan
	places := map[string]int{}
	for i, a := range plan.Schema.Attrs {
		places[a.Name] = i
	}
	said, stale, lost := map[string]int64{}, map[string]bool{}, map[string]bool{}
	for c := range s.f.Chunks {
		for row := range c.Ends {
			field, ok := c.Field(row, s.edgeAttr)
			if !ok {
				continue
			}
			for p := range vocab.Parts(field.Value().String()) {
				for _, shown := range p.Shows {
					attr, isKnown := places[shown.Name]
					if now, ok := c.Field(row, attr); !isKnown || !ok || !shown.Agrees(now.Value().String()) {
						stale[shown.Name] = true
						if isKnown || s.losesHistory(shown) {
							lost[shown.Name] = true
						}
					} else if !shown.Beside {
						said[shown.Name]++
					}
				}
			}
		}
	}
	for i := range plan.Attrs {
		if a := &plan.Attrs[i]; !stale[a.Name] && said[a.Name] == a.Count && !a.HasDefault() {
			a.Dropped = true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(lost)) {
		s.f.Losses.AddNamed(formats.LostExtras, 1, name)
	}
	if len(stale) > 0 {
		isStale := func(shown vocab.Shown) bool { return stale[shown.Name] }
		plan.Attrs[s.edgeAttr].Alter(graph.String, func(text graph.Value) graph.Value {
			return slices.DeleteFunc(parse(text), func(p vocab.Part) bool { return slices.ContainsFunc(p.Shows, isStale) }).value()
		})
	}
}
