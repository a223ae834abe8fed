package dot

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// clusters is the part of the parser that keeps subgraphs for the document. One
// without a name is kept only if it has attributes, or holds one that is kept.
type clusters struct {
	open    *frame  // nil in the graph itself
	top     []*kept // those that lie in no other
	byPlace map[int]*kept
	// pending has the members of the open subgraphs, outermost first. Those of a
	// subgraph that is not kept stay for the one round it.
	pending []graph.Node
}

// frame is a subgraph that is open.
type frame struct {
	outer *frame
	kept  *kept // or nil
	first int   // of its members in pending
	// compound is the name of the node that the subgraph stands for, if isCompound.
	compound   string
	isCompound bool
}

// kept is a subgraph in the document.
type kept struct {
	*graph.Cluster
	index int
	outer *kept
	inner []*kept
}

// openCluster starts a subgraph. One with a name has a place among the named.
func (p *parser) openCluster(place int, name string) {
	p.open = &frame{outer: p.open, first: len(p.pending)}
	switch {
	case !p.Opts.KeepAll:
	case place < 0:
		if p.Table.Attr("rank").Kind() != graph.None { // which every later subgraph inherits
			p.keep(p.open)
		}
	case p.byPlace[place] != nil:
		p.open.kept = p.byPlace[place]
	default:
		c := p.keep(p.open)
		if c.Name = name; strings.HasPrefix(strings.ToLower(name), "cluster") {
			c.Kind = graph.Box
		}
		p.Feed.Charge(len(name), manySubgraphs)
		p.byPlace[place] = c
	}
}

// keep returns the cluster of an open subgraph, and adds it if need be.
func (p *parser) keep(f *frame) *kept {
	if f.kept != nil {
		return f.kept
	}
	c, siblings := &kept{}, &p.top
	parent := graph.NoCluster
	if f.outer != nil {
		c.outer = p.keep(f.outer)
		parent, siblings = c.outer.index, &c.outer.inner
	}
	c.Cluster, c.index = p.AddCluster(graph.Cluster{Kind: graph.Subgraph, Parent: parent})
	f.kept, *siblings = c, append(*siblings, c)
	return c
}

func (p *parser) closeCluster() {
	f := p.open
	p.open = f.outer
	if f.kept != nil {
		members := p.pending[f.first:]
		if f.isCompound {
			members = p.withoutCompound(f, members)
		}
		if len(members) > 0 {
			f.kept.Nodes = scan.Append(p.Feed, manySubgraphs, f.kept.Nodes, members...)
		}
	}
	if f.kept != nil || f.outer == nil {
		p.pending = p.pending[:f.first]
	}
}

// withoutCompound makes f the node that it stands for, and takes that from its members.
func (p *parser) withoutCompound(f *frame, members []graph.Node) []graph.Node {
	v, known := p.Table.Lookup(f.compound)
	if !known || f.kept.Kind == graph.Compound {
		return members
	}
	f.kept.Kind, f.kept.Node = graph.Compound, v
	if outer := f.kept.outer; outer != nil {
		outer.Nodes = scan.Append(p.Feed, manySubgraphs, outer.Nodes, v)
	}
	return slices.DeleteFunc(members, func(w graph.Node) bool { return w == v })
}

// subgraphAttr takes the attribute that was read last for the open subgraph.
func (p *parser) subgraphAttr() {
	key := string(p.key)
	if key == vocab.DOTCompound {
		p.open.compound, p.open.isCompound = string(p.id), true
	}
	if !p.Opts.KeepAll {
		p.LoseNamed(formats.LostSubgraphAttrs, key)
		return
	}
	c := p.keep(p.open)
	switch {
	case key == vocab.DOTCompound:
		c.Name, c.Attrs = "", nil
	case key == vocab.DOTCompoundName && p.open.isCompound:
		c.Name = string(p.id)
	default:
		name, value := p.attrName(key), p.form.value(p.id).Kept()
		p.shield(c.inner, name, p.inherited(c, name), value)
		p.SetClusterAttr(c.Cluster, name, value)
		if key == "cluster" && vocab.IsOneOf(p.id, "true", "yes", "1") {
			c.Kind = graph.Box
		}
	}
}

// inherited returns the value that an attribute has in c, or else round it.
func (p *parser) inherited(c *kept, name string) graph.Value {
	for ; c != nil; c = c.outer {
		if value := c.attr(name); value.Kind() != graph.None {
			return value
		}
	}
	return p.Table.Attr(name)
}

func (c *kept) attr(name string) graph.Value {
	for _, a := range c.Attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return graph.Value{}
}

// shield gives subgraphs the old value of an attribute that is about to change round
// them. Graphviz hands a value down only to the subgraphs that come after it, and in
// a document it holds for all.
func (p *parser) shield(earlier []*kept, name string, old, value graph.Value) {
	if old.Kind() == graph.None {
		old = graph.StringValue("")
	}
	if old == value || !p.ImplyValues(int64(len(earlier))) {
		return
	}
	for _, c := range earlier {
		if c.Kind != graph.Compound && c.attr(name).Kind() == graph.None {
			p.SetClusterAttr(c.Cluster, name, old)
		}
	}
}

// hidesCompound reports whether a statement only keeps Graphviz from drawing the node
// that the open subgraph stands for.
func (p *parser) hidesCompound(items []item) bool {
	return p.open != nil && p.open.isCompound && len(items) == 1 && !items[0].isSet &&
		p.Table.Name(graph.Node(items[0].value)) == p.open.compound
}
