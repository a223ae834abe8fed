package compare

import (
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// pollNodes is how many nodes pass between two checks of the context.
const pollNodes = 1 << 12

// matchNodes numbers the nodes of both graphs together.
func (c *comparison) matchNodes() error {
	c.numbers, c.inSecond = make([]graph.Node, c.graphs[1].Order()), make([]graph.Node, c.graphs[0].Order())
	for i := range c.inSecond {
		c.inSecond[i] = absent
	}
	var name []byte
	for v := range graph.Node(len(c.numbers)) {
		if v%pollNodes == 0 && c.ctx.Err() != nil {
			return c.ctx.Err()
		}
		name = c.tables[1].AppendName(name[:0], v)
		if u, ok := c.tables[0].Lookup(bulk.AsString(name)); ok {
			c.numbers[v], c.inSecond[u] = u, v
		} else {
			c.numbers[v], c.inSecond = graph.Node(len(c.inSecond)), append(c.inSecond, v)
		}
	}
	return nil
}

// number returns the common number of a node of one graph.
func (c *comparison) number(side int, v graph.Node) graph.Node {
	if side == 0 {
		return v
	}
	return c.numbers[v]
}

func (c *comparison) inFirst(number graph.Node) bool { return int(number) < c.tables[0].Len() }

// name returns the name of the node that has a common number, as an [Example] has it.
func (c *comparison) name(number graph.Node) string {
	if c.inFirst(number) {
		return quoted(c.tables[0].Name(number))
	}
	return quoted(c.tables[1].Name(c.inSecond[number]))
}

// compareNodes compares the nodes and their attributes. It passes over the nodes that
// only stand for a cluster of the other graph.
func (c *comparison) compareNodes(standIns map[graph.Node]bool) error {
	for i, v := range c.inSecond {
		switch u := graph.Node(i); {
		case standIns[u]:
		case v == absent:
			c.add(kind{subject: Nodes, change: Removed}, uint64(u), func() Example { return Example{Name: c.name(u)} })
		case !c.inFirst(u):
			c.add(kind{subject: Nodes, change: Added}, uint64(u), func() Example { return Example{Name: c.name(u)} })
		}
	}
	for _, first := range c.tables[0].Columns() {
		if err := c.compareColumns(first.Name()); err != nil {
			return err
		}
	}
	for _, second := range c.tables[1].Columns() {
		if c.tables[0].Column(second.Name()) != nil {
			continue
		}
		if err := c.compareColumns(second.Name()); err != nil {
			return err
		}
	}
	return nil
}

// compareColumns compares one attribute of the nodes that both graphs have.
func (c *comparison) compareColumns(name string) error {
	if c.ignores(name) {
		return nil
	}
	first, second := c.tables[0].Column(name), c.tables[1].Column(name)
	a := c.attribute(Nodes, name, [2]graph.Kind{first.Kind(), second.Kind()})
	for u, value := range first.All() {
		if v := c.inSecond[u]; v != absent {
			c.compareValues(Nodes, &a, uint64(u), value, second.Get(v), func() string { return c.name(u) })
		}
	}
	for v, value := range second.All() {
		if u := c.numbers[v]; c.inFirst(u) && first.Get(u).Kind() == graph.None {
			c.compareValues(Nodes, &a, uint64(u), graph.Value{}, value, func() string { return c.name(u) })
		}
	}
	return c.ctx.Err()
}
