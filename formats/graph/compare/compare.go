// Package compare finds the differences between two graphs.
//
// Nodes are matched by name, and nothing depends on the order of nodes, edges or
// attributes. Edges are those of [graph.RecordsOf], taken as a multiset. Numbers are
// compared as numbers, so 2 equals 2.0, and a default counts as the value of each
// edge that has none of its own. A format's own look and extras go by the name "extras".
package compare

import (
	"cmp"
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Options adjusts [Graphs]. The zero value compares everything exactly.
type Options struct {
	// IgnoreAttrs leaves out all attributes, the ids of edges and the graph's name.
	IgnoreAttrs bool
	// Ignore names attributes to leave out. The ids of edges are "id".
	Ignore []string
	// IgnoreDirection takes every edge as undirected.
	IgnoreDirection bool
	// Tolerance lets two real numbers be equal if they differ by at most so much, or by
	// at most that share of the larger. Attributes of whole numbers are always exact.
	Tolerance float64
	// Examples is how many differences of each kind are listed.
	Examples int
	// Memory bounds what is held beside the graphs and [Need], or is 0 for 1 GiB.
	// Differing edges that outgrow it go to a file in TmpDir.
	Memory formats.Bytes
	// TmpDir is the folder for that file. The default is [os.TempDir].
	TmpDir string
}

// Need returns the least memory that comparing takes for each graph of so many nodes.
func Need(nodes int) formats.Bytes { return 2*formats.MiB + 8*formats.Bytes(nodes) }

// Subject is the kind of thing that differs.
type Subject string

// The subjects, in the order of a result.
const (
	Nodes    Subject = "nodes"
	Edges    Subject = "edges"
	Clusters Subject = "clusters"
	Whole    Subject = "graphs" // the graphs themselves, and further ones in their files
)

// Change is the way in which a thing differs.
type Change string

// The changes, in the order of a result.
const (
	Removed        Change = "removed"           // only the first graph has it
	Added          Change = "added"             // only the second graph has it
	OtherDirection Change = "direction changed" // an edge is reversed, or directed in only one graph
	OtherMembers   Change = "members changed"   // a cluster holds other nodes, or lies at another depth
	OtherType      Change = "type changed"      // an attribute holds numbers, texts or truth values in only one graph
	OtherValue     Change = "value changed"     // an attribute has another value, or has one in only one graph
)

// Difference counts the differences of one kind.
type Difference struct {
	Subject Subject `json:"subject"`
	Change  Change  `json:"change"`
	// Attr names the attribute of an OtherType or an OtherValue.
	Attr  string `json:"attribute,omitempty"`
	Count int64  `json:"count"`
	// Examples lists the first few, in the order of the first graph's nodes.
	Examples []Example `json:"examples"`
}

// Example is one difference, spelt for people.
type Example struct {
	// Name is that of the node or the cluster, or the ends of the edge.
	Name string `json:"name"`
	// Old and New are what the first and the second graph have, or empty for nothing.
	// A text stands in quotes unless it is a plain word.
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
}

// Graphs returns the differences between a and b, which are none if they are the same.
//
// Edges are compared in full only where sums of their 64-bit hashes differ. The hashes
// are seeded anew for each call, so the chance of missing a difference is about 2⁻⁶⁴.
func Graphs(ctx context.Context, a, b graph.Graph, opts Options) ([]Difference, error) {
	found := &findings{limit: opts.Examples, byKind: map[kind]*tally{}}
	err := compareGraphs(ctx, a, b, opts, found)
	// Markup repeats colours and positions, so it would name most differences a second time.
	if attr, ok := sharedMarkup(a.Table().Document(), b.Table().Document()); ok && err == nil && len(found.byKind) == 0 {
		found.markup, found.graph, found.prefix = attr, 0, ""
		err = compareGraphs(ctx, a, b, opts, found)
	}
	if err != nil {
		return nil, err
	}
	return found.list(), nil
}

// comparison is the work on two graphs. It numbers the nodes of both together: those
// of the first graph keep their numbers, and those that it lacks follow.
type comparison struct {
	Options
	*findings
	ctx     context.Context
	graphs  [2]graph.Graph
	tables  [2]*graph.Table
	numbers []graph.Node // of each node of the second graph
	// inSecond gives for each number the node of the second graph, or absent.
	inSecond []graph.Node
}

const absent = ^graph.Node(0)

func compareGraphs(ctx context.Context, a, b graph.Graph, opts Options, found *findings) error {
	c := &comparison{Options: opts, findings: found, ctx: ctx, graphs: [2]graph.Graph{a, b}, tables: [2]*graph.Table{a.Table(), b.Table()}}
	if err := c.matchNodes(); err != nil {
		return err
	}
	standIns := c.compareClusters()
	if err := c.compareNodes(standIns); err != nil {
		return err
	}
	if err := c.compareEdges(); err != nil {
		return err
	}
	c.compareLists(Whole, "the graph", 0, graphAttrs(c.tables[0]), graphAttrs(c.tables[1]))
	return c.compareOthers()
}

// kind tells one Difference from another.
type kind struct {
	subject Subject
	change  Change
	attr    string
}

// findings collects the differences, which may come in any order.
type findings struct {
	limit  int
	byKind map[kind]*tally
	prefix string // of the names of examples, in a further graph of a file
	graph  int    // the number of that graph
	markup string // the one attribute that a second pass compares
}

type tally struct {
	count    int64
	examples []ranked // may be up to twice the limit
	worst    *ranked  // the last that was kept, once some were dropped
}

type ranked struct {
	Example
	graph int
	rank  uint64
}

func compareRanks(a, b ranked) int {
	return cmp.Or(cmp.Compare(a.graph, b.graph), cmp.Compare(a.rank, b.rank))
}

// add counts a difference. It calls example only if the rank may be among the lowest.
func (f *findings) add(k kind, rank uint64, example func() Example) {
	t := f.byKind[k]
	if t == nil {
		t = &tally{}
		f.byKind[k] = t
	}
	t.count++
	r := ranked{graph: f.graph, rank: rank}
	if f.limit <= 0 || t.worst != nil && compareRanks(r, *t.worst) >= 0 {
		return
	}
	r.Example = example()
	r.Name = f.prefix + r.Name
	if t.examples = append(t.examples, r); len(t.examples)/2 >= f.limit {
		t.trim(f.limit)
		worst := t.examples[f.limit-1]
		t.worst = &worst
	}
}

func (t *tally) trim(limit int) {
	slices.SortStableFunc(t.examples, compareRanks)
	t.examples = t.examples[:min(max(limit, 0), len(t.examples))]
}

func (f *findings) list() (list []Difference) {
	for k, t := range f.byKind {
		t.trim(f.limit)
		d := Difference{Subject: k.subject, Change: k.change, Attr: k.attr, Count: t.count, Examples: []Example{}}
		for _, r := range t.examples {
			d.Examples = append(d.Examples, r.Example)
		}
		list = append(list, d)
	}
	subjects := []Subject{Nodes, Edges, Clusters, Whole}
	changes := []Change{Removed, Added, OtherDirection, OtherMembers, OtherType, OtherValue}
	slices.SortFunc(list, func(a, b Difference) int {
		return cmp.Or(slices.Index(subjects, a.Subject)-slices.Index(subjects, b.Subject),
			slices.Index(changes, a.Change)-slices.Index(changes, b.Change), cmp.Compare(a.Attr, b.Attr))
	})
	return list
}
