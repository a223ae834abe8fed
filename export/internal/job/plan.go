package job

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Plan says what is written of the edges beyond their ends.
type Plan struct {
	Records graph.Records
	// Listed says that the records are the graph's own, as a file listed them.
	Listed bool
	Schema *graph.EdgeSchema

	Attrs  []Attr // one for each of the schema
	Weight int    // which of them holds the weights, or -1
	// Directed is the direction of the graph as a whole. If Mixed is set, some
	// edges have the other one.
	Directed, Mixed bool
	IDs             bool                // some edges have ids
	MendID          func(string) string // nil if they stay as they are
	Written         int64               // the number of edges, less those that are dropped
}

// Attr is an attribute of edges with the name, kind and default that it is written with.
type Attr struct {
	graph.EdgeAttr
	Dropped bool
	Nested  bool                          // the name is a path through lists, as GML has them
	Mend    func(graph.Value) graph.Value // nil if the values stay as they are
}

// IsUsed reports whether some edge may have a value of a that is written.
func (a *Attr) IsUsed() bool { return !a.Dropped && (a.Count > 0 || a.HasDefault()) }

// HasDefault reports whether a has a value for the edges that give none.
func (a *Attr) HasDefault() bool { return a.Default.Kind() != graph.None }

// IsNumeric reports whether the values of a are numbers.
func (a *Attr) IsNumeric() bool { return a.Kind == graph.Int || a.Kind == graph.Float }

// IsFinite reports whether a has neither a NaN nor an infinity.
func (a *Attr) IsFinite() bool { return a.NonFinite == 0 && chars.IsFinite(a.Default.Float()) }

// NewPlan returns the plan that writes all there is.
func NewPlan(g graph.Graph) *Plan {
	p := &Plan{Records: graph.RecordsOf(g)}
	weights, weighted := graph.As[graph.Weights](g)
	_, p.Listed = graph.As[graph.Records](g)
	p.Schema = p.Records.EdgeSchema()
	s := p.Schema
	for _, a := range s.Attrs {
		p.Attrs = append(p.Attrs, Attr{EdgeAttr: a})
	}
	p.Mixed = 0 < s.Directed && s.Directed < s.Edges
	p.Directed = 2*s.Directed > s.Edges
	if s.Default != graph.Unstated && (p.Mixed || s.Edges == 0) {
		p.Directed = s.Default == graph.Directed
	}
	p.IDs, p.Written = s.IDs > 0, s.Edges

	p.Weight = s.Index(graph.AttrWeight)
	switch {
	case p.Listed && weighted:
		p.Weight = s.Index(weights.WeightSummary().Attr)
	case p.Weight < 0:
		p.Weight = slices.IndexFunc(s.Attrs, func(a graph.EdgeAttr) bool { return strings.EqualFold(a.Name, graph.AttrWeight) })
	}
	return p
}

// HasAttr reports whether an attribute of the given name is written.
func (p *Plan) HasAttr(name string) bool {
	return slices.ContainsFunc(p.Attrs, func(a Attr) bool { return a.Name == name && a.IsUsed() })
}

// IsComplete reports whether every edge has a value of an attribute.
func (p *Plan) IsComplete(attr int) bool {
	return p.Attrs[attr].HasDefault() || p.Attrs[attr].Count == p.Schema.Edges
}

// IsBare reports whether the edges are those of a simple graph, with nothing but their ends.
func (p *Plan) IsBare() bool { return !p.Listed && !p.Weighted() }

// Weighted reports whether weights are written.
func (p *Plan) Weighted() bool { return p.Weight >= 0 }

// IsDirected reports whether the edge in a row is written as a directed one.
func (p *Plan) IsDirected(c *graph.EdgeChunk, row int) bool {
	if p.Mixed {
		return c.Directed(row)
	}
	return p.Directed
}

// IsMultigraph reports whether a tool that knows one direction for the whole
// graph will find two edges with the same ends.
func (p *Plan) IsMultigraph() bool {
	return p.Schema.Repeats > 0 || p.Mixed && (p.Schema.Parallel > 0 || p.Schema.SelfLoops > 1)
}

// Value returns a field as it is written. A text is kept in scratch, and is
// valid until that is used again.
func (p *Plan) Value(f graph.Field, scratch *[]byte) graph.Value {
	var value graph.Value
	if f.Kind() == graph.String && !f.IsHTML() && !f.IsJSON() {
		*scratch = f.Append((*scratch)[:0])
		value = graph.StringValue(chars.AsString(*scratch))
	} else {
		value = f.Value()
	}
	if mend := p.Attrs[f.Attr].Mend; mend != nil {
		return mend(value)
	}
	return value
}

// ID returns the id of the edge in a row as it is written, or "". It is valid as long as the chunk.
func (p *Plan) ID(c *graph.EdgeChunk, row int) string {
	if !p.IDs {
		return ""
	}
	id := chars.AsString(c.ID(row))
	if p.MendID != nil {
		return p.MendID(id)
	}
	return id
}

// Alter has the values of a pass through mend, after which they are of the given kind.
func (a *Attr) Alter(kind graph.Kind, mend func(graph.Value) graph.Value) {
	earlier := a.Mend
	change := func(value graph.Value) graph.Value {
		value = mend(value)
		if value.Kind() != kind {
			return graph.StringValue(value.String())
		}
		return value
	}
	a.Kind, a.Mend = kind, change
	if earlier != nil {
		a.Mend = func(value graph.Value) graph.Value { return change(earlier(value)) }
	}
	if a.HasDefault() {
		a.Default = change(a.Default)
	}
}
