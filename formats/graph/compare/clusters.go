package compare

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// A cluster is a box in DOT and a node in GraphML, and a writer may have to invent
// its name. So clusters are matched by what they hold, and by name only after that.

// cluster is a [graph.Cluster] with what it is matched by.
type cluster struct {
	graph.Cluster
	name string // that of its node, if it is one
	content
	matched bool
}

// content describes where a cluster lies and the nodes in it, at any depth. Nodes that
// are clusters themselves are left out.
type content struct {
	hash  uint64
	nodes int
	depth int // 0 for a subgraph, which is not drawn
}

// compareClusters compares the clusters. It returns the common numbers of the nodes
// that only stand for a box of the other graph.
func (c *comparison) compareClusters() map[graph.Node]bool {
	compounds := map[graph.Node]bool{}
	for side, t := range c.tables {
		for _, k := range clustersOf(t) {
			if k.Kind == graph.Compound {
				compounds[c.number(side, k.Node)] = true
			}
		}
	}
	seed := maphash.MakeSeed()
	first, second := c.describeClusters(0, compounds, seed), c.describeClusters(1, compounds, seed)
	type key struct {
		name string
		content
	}
	standIns := map[graph.Node]bool{}
	for _, keyOf := range []func(*cluster) (key, bool){
		func(k *cluster) (key, bool) { return key{k.name, k.content}, true },
		func(k *cluster) (key, bool) { return key{content: k.content}, true },
		func(k *cluster) (key, bool) { return key{name: k.name}, k.name != "" },
	} {
		waiting := map[key][]*cluster{}
		for _, k := range second {
			if key, ok := keyOf(k); ok && !k.matched {
				waiting[key] = append(waiting[key], k)
			}
		}
		for rank, k := range first {
			if key, ok := keyOf(k); ok && !k.matched && len(waiting[key]) > 0 {
				other := waiting[key][0]
				k.matched, other.matched, waiting[key] = true, true, waiting[key][1:]
				c.comparePair([2]*cluster{k, other}, uint64(rank), standIns)
			}
		}
	}
	for change, list := range map[Change][]*cluster{Removed: first, Added: second} {
		for rank, k := range list {
			if !k.matched {
				c.add(kind{subject: Clusters, change: change}, uint64(rank), func() Example { return Example{Name: k.title()} })
			}
		}
	}
	return standIns
}

func clustersOf(t *graph.Table) []graph.Cluster {
	return cmp.Or(t.Document(), &graph.Document{}).Clusters
}

func (c *comparison) describeClusters(side int, compounds map[graph.Node]bool, seed maphash.Seed) []*cluster {
	var list []*cluster
	var depths []int
	var memberships []uint64 // a node above the index of its cluster
	for i, given := range clustersOf(c.tables[side]) {
		k, depth := &cluster{Cluster: given, name: given.Name}, 0
		if k.Parent != graph.NoCluster {
			depth = depths[k.Parent]
		}
		if k.Kind != graph.Subgraph {
			depth++
			k.depth = depth
		}
		if k.Kind == graph.Compound {
			k.name = c.tables[side].Name(k.Node)
		}
		list, depths = append(list, k), append(depths, depth)
		for _, v := range k.Nodes {
			if u := c.number(side, v); !compounds[u] {
				memberships = append(memberships, uint64(u)<<32|uint64(i))
			}
		}
	}
	slices.Sort(memberships)
	counted := make([]uint64, len(list)) // one more than the last node that each has counted
	for _, m := range memberships {
		node := m >> 32
		for i := int(uint32(m)); i != graph.NoCluster && counted[i] != node+1; i = list[i].Parent {
			counted[i] = node + 1
			list[i].hash += maphash.Comparable(seed, node)
			list[i].nodes++
		}
	}
	return list
}

// comparePair compares two clusters that were matched.
func (c *comparison) comparePair(pair [2]*cluster, rank uint64, standIns map[graph.Node]bool) {
	if pair[0].content != pair[1].content {
		c.add(kind{subject: Clusters, change: OtherMembers}, rank, func() Example {
			return Example{pair[0].title(), pair[0].summary(), pair[1].summary()}
		})
	}
	var attrs [2][]graph.Attr
	for side, k := range pair {
		attrs[side] = slices.Clone(k.Attrs)
		switch other := pair[1-side]; {
		case k.Kind == other.Kind && k.Name != "" && (other.Name != "" || k.Kind != graph.Compound):
			attrs[side] = append(attrs[side], graph.Attr{Name: "the cluster's own name", Value: graph.StringValue(k.Name)})
		case k.Kind == graph.Compound && other.Kind != graph.Compound:
			if u := c.number(side, k.Node); !c.inFirst(u) || c.inSecond[u] == absent {
				standIns[u], attrs[side] = true, append(attrs[side], nodeAttrs(c.tables[side], k.Node)...)
			}
		}
	}
	c.compareLists(Clusters, pair[0].title(), rank, attrs[0], attrs[1])
}

func nodeAttrs(t *graph.Table, v graph.Node) (attrs []graph.Attr) {
	for _, column := range t.Columns() {
		if value := column.Get(v); value.Kind() != graph.None {
			attrs = append(attrs, graph.Attr{Name: column.Name(), Value: value})
		}
	}
	return attrs
}

func (k *cluster) title() string {
	if k.name == "" {
		return "(unnamed, " + k.summary() + ")"
	}
	return quoted(k.name)
}

func (k *cluster) summary() string {
	if k.depth > 1 {
		return fmt.Sprintf("size %d at depth %d", k.nodes, k.depth)
	}
	return fmt.Sprintf("size %d", k.nodes)
}
