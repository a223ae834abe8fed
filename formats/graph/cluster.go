package graph

import "slices"

// ClusterKind says what a [Cluster] is in its file.
type ClusterKind uint8

// The kinds of cluster.
const (
	// Box is a cluster that is drawn round its members and is no node, as in DOT.
	Box ClusterKind = iota
	// Compound is a node that holds other nodes, as in GraphML, GEXF and Cytoscape.
	Compound
	// Subgraph is a set of nodes that is not drawn, such as those of one rank in DOT.
	Subgraph
)

// NoCluster stands for the graph itself, where the index of a cluster is expected.
const NoCluster = -1

// Cluster is a set of nodes in a [Document].
type Cluster struct {
	Kind ClusterKind
	// Name is that of the subgraph or the nested graph. It may be empty, and may be
	// that of a node or of another cluster too.
	Name string
	// Node is the node that a Compound is. It is one of the Nodes of the Parent.
	Node Node
	// Parent is the index of the cluster that this one lies in, or [NoCluster].
	Parent int
	// Nodes lists the members in ascending order. It need not repeat those of the
	// clusters inside, which are members too. In DOT a node can be in clusters that
	// do not lie in one another.
	Nodes []Node
	Attrs []Attr
}

// Tree is the clusters of a graph as most formats can hold them: none is a
// [Subgraph], and no node is among the Nodes of two.
type Tree struct {
	Clusters []Cluster // each after its Parent
	// Dropped counts the subgraphs and the memberships that are left out.
	Dropped int64

	homes []int32 // for each node, one more than the index of its cluster
}

// Home returns the index of the cluster that has v among its Nodes, or [NoCluster].
func (t *Tree) Home(v Node) int {
	if int(v) >= len(t.homes) {
		return NoCluster
	}
	return int(t.homes[v]) - 1
}

// Tree returns the clusters of a graph of so many nodes as a tree. A node in two
// clusters that do not lie in one another stays in the first, as in Graphviz. A nil
// Document gives an empty tree.
func (d *Document) Tree(order int) *Tree {
	t := &Tree{}
	if d == nil || len(d.Clusters) == 0 {
		return t
	}
	t.homes = make([]int32, order)
	places := make([]int, len(d.Clusters)) // in the tree, of each cluster or else of the one round it
	for i, c := range d.Clusters {
		members := c.Nodes
		if c.Nodes = nil; c.Parent != NoCluster {
			c.Parent = places[c.Parent]
		}
		if c.Kind == Subgraph {
			places[i] = c.Parent
			t.Dropped++
		} else {
			places[i], t.Clusters = len(t.Clusters), append(t.Clusters, c)
		}
		for _, v := range members {
			switch home := t.Home(v); {
			case t.encloses(home, places[i]):
				t.homes[v] = int32(places[i]) + 1
			case !t.encloses(places[i], home):
				t.Dropped++
			}
		}
	}
	t.placeCompounds()
	for v, home := range t.homes {
		if home > 0 {
			t.Clusters[home-1].Nodes = append(t.Clusters[home-1].Nodes, Node(v))
		}
	}
	return t
}

// placeCompounds puts the node of each compound where its cluster is, whatever a file
// has said, so that no node lies in itself.
func (t *Tree) placeCompounds() {
	placed := map[Node]bool{}
	for i := range t.Clusters {
		switch c := &t.Clusters[i]; {
		case c.Kind != Compound:
		case placed[c.Node]:
			c.Kind = Box
		default:
			placed[c.Node], t.homes[c.Node] = true, int32(c.Parent)+1
		}
	}
}

// encloses reports whether inner is outer or lies in it.
func (t *Tree) encloses(outer, inner int) bool {
	for outer != NoCluster && inner > outer {
		inner = t.Clusters[inner].Parent
	}
	return outer == NoCluster || inner == outer
}

// Renumber returns the document of a graph that has some of the nodes, under the
// numbers that keep gives them. A cluster goes if it loses all its members, and a
// [Compound] if it loses its node; what lay in it moves outwards. A nil Document
// gives nil.
func (d *Document) Renumber(keep func(Node) (Node, bool)) *Document {
	if d == nil || len(d.Clusters) == 0 {
		return d
	}
	all, stays := slices.Clone(d.Clusters), make([]bool, len(d.Clusters))
	hadMembers := make([]bool, len(all))
	for i := range all {
		all[i].Nodes = nil
	}
	for i, old := range slices.Backward(d.Clusters) {
		c := &all[i]
		for _, v := range old.Nodes {
			if w, ok := keep(v); ok {
				c.Nodes = append(c.Nodes, w)
			}
		}
		stays[i] = stays[i] || len(c.Nodes) > 0 || len(old.Nodes) == 0 && !hadMembers[i]
		inhabited := stays[i]
		if c.Kind == Compound {
			c.Node, stays[i] = keep(old.Node)
		}
		if c.Parent == NoCluster {
			continue
		}
		hadMembers[c.Parent], stays[c.Parent] = true, stays[c.Parent] || inhabited
		if !stays[i] {
			all[c.Parent].Nodes = append(all[c.Parent].Nodes, c.Nodes...)
		}
	}
	part, places := *d, make([]int, len(all))
	part.Clusters = nil
	for i, c := range all {
		if c.Parent != NoCluster {
			c.Parent = places[c.Parent]
		}
		if places[i] = c.Parent; stays[i] {
			slices.Sort(c.Nodes)
			c.Nodes = slices.Compact(c.Nodes)
			places[i], part.Clusters = len(part.Clusters), append(part.Clusters, c)
		}
	}
	return &part
}
