// Package collection reads the data sets of many small graphs that TU Dortmund and the
// Open Graph Benchmark publish. One file lists the edges of all graphs, and files beside
// it say where each graph ends and what its nodes and edges are.
package collection

import (
	"bytes"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Collection is the files that go with a list of edges.
type Collection struct {
	job            *core.Job
	prefix, suffix string // of the files' names
	isTU           bool
	files          layout
	opened         []*list

	// TU gives the graph of each node, and OGB the numbers of nodes and edges of each graph.
	indicator, nodeCounts, edgeCounts *list
	ofNodes, ofEdges, ofGraphs        []*list
	nodes                             int // of the graphs so far
}

// valueFile names a file of values, and the attribute that they become.
type valueFile struct{ name, attr string }

// layout names the files of one kind of collection.
type layout struct {
	counts                     []string // those that tell the graphs apart
	ofNodes, ofEdges, ofGraphs []valueFile
}

var (
	tu = layout{
		counts:   []string{"graph_indicator"},
		ofNodes:  []valueFile{{"node_labels", "label"}, {"node_attributes", "attribute"}},
		ofEdges:  []valueFile{{"edge_labels", "label"}, {"edge_attributes", "attribute"}},
		ofGraphs: []valueFile{{"graph_labels", "label"}, {"graph_attributes", "attribute"}},
	}
	ogb = layout{
		counts:   []string{"num-node-list", "num-edge-list"},
		ofNodes:  []valueFile{{"node-label", "label"}, {"node-feat", "feat"}},
		ofEdges:  []valueFile{{"edge-feat", "feat"}},
		ofGraphs: []valueFile{{"graph-label", "label"}},
	}
)

// Find returns the collection whose edges are in the file at path. It returns nil if
// there is none, or if the options say how to read that file as a table.
func Find(j *core.Job, path string) *Collection {
	if o := j.Opts; o.Format != "" || o.Delimiter != 0 || o.Columns != [2]string{} || o.Header != core.HeaderAuto {
		return nil
	}
	plain, _ := formats.SplitCompression(path)
	c := &Collection{job: j, suffix: path[len(plain):]}
	switch {
	case strings.HasSuffix(plain, "_A.txt"):
		c.isTU, c.prefix, c.suffix = true, strings.TrimSuffix(plain, "A.txt"), ".txt"+c.suffix
		c.files = tu
	case filepath.Base(plain) == "edge.csv":
		c.prefix, c.suffix = strings.TrimSuffix(plain, "edge.csv"), ".csv"+c.suffix
		c.files = ogb
	default:
		return nil
	}
	if slices.ContainsFunc(c.files.counts, func(name string) bool { return !c.exists(name) }) {
		return nil
	}
	return c
}

func (c *Collection) keepsApart() bool { return c.job.Opts.KeepAll || c.job.Opts.Graph != "" }

// Reads returns the paths of the files that [Collection.Parser] reads beside the edges,
// as far as they exist. A nil Collection reads none.
func (c *Collection) Reads() (paths []string) {
	if c == nil || !c.keepsApart() && (c.isTU || !c.hasSeveral()) {
		return nil
	}
	for _, name := range c.files.counts {
		paths = append(paths, c.path(name))
	}
	if c.keepsApart() {
		for _, file := range slices.Concat(c.files.ofNodes, c.files.ofEdges, c.files.ofGraphs) {
			paths = append(paths, c.path(file.name))
		}
	}
	return paths
}

func (c *Collection) path(name string) string { return c.prefix + name + c.suffix }

// Parser returns the parser of the list of edges, or nil if that is to be read as any
// other list: if its numbers are those of one graph, and no more than that is asked for.
func (c *Collection) Parser() core.Parser {
	const flags = "--graph takes one, and --keep-all keeps them apart with their labels"
	switch {
	case c.keepsApart():
		return c.readApart
	case c.isTU:
		c.job.Note("this is a collection of graphs, which are read as the components of one; %s", flags)
	case c.hasSeveral():
		c.job.Note("this is a collection of graphs, which are read as the components of one and numbered through; %s", flags)
		return c.readAsOne
	}
	return nil
}

func (c *Collection) hasSeveral() bool {
	defer c.close()
	counts := c.open("num-node-list", "")
	counts.next()
	return counts.more()
}

// start opens the files that tell the graphs apart.
func (c *Collection) start(r *core.Reader) {
	r.Report.Format = formats.CSV
	if c.isTU {
		c.indicator = c.open("graph_indicator", "")
	} else {
		c.nodeCounts, c.edgeCounts = c.open("num-node-list", ""), c.open("num-edge-list", "")
	}
}

// openValues opens those of some files that exist.
func (c *Collection) openValues(files []valueFile) (lists []*list) {
	for _, file := range files {
		if c.exists(file.name) {
			lists = append(lists, c.open(file.name, file.attr))
		}
	}
	return lists
}

func (c *Collection) readApart(r *core.Reader) {
	defer c.finish(r)
	c.start(r)
	c.ofNodes, c.ofEdges, c.ofGraphs = c.openValues(c.files.ofNodes), c.openValues(c.files.ofEdges), c.openValues(c.files.ofGraphs)
	for p, ok := c.nextPart(r); ok; p, ok = c.nextPart(r) {
		if !r.Graph("", func(r *core.Reader) { c.readPart(r, p, true) }) {
			c.readPart(r, p, false)
		}
	}
}

// readAsOne reads the graphs of OGB side by side, and gives each node the number of its
// graph.
func (c *Collection) readAsOne(r *core.Reader) {
	defer c.finish(r)
	c.start(r)
	for number := int64(1); ; number++ {
		p, ok := c.nextPart(r)
		if !ok {
			return
		}
		p.place = r.Table.Len()
		c.readPart(r, p, true)
		for v := p.place; v < r.Table.Len(); v++ {
			r.Set(r.Column([]byte("graph")), graph.Node(v), graph.IntValue(number))
		}
	}
}

// part is one graph of the collection.
type part struct {
	first, order int // its nodes, by the numbers in the list of edges
	size         int // or -1, if the ends of each edge tell its graph
	place        int // of its first node in the table
}

func (c *Collection) nextPart(r *core.Reader) (p part, ok bool) {
	switch {
	case r.In.Err() != nil:
		return p, false
	case c.isTU && c.indicator.more():
		p = part{first: c.nodes + 1, size: -1}
		number := c.indicator.count(r.In)
		for p.order = 1; c.indicator.more() && c.indicator.peekIs(number); p.order++ {
			c.indicator.next()
		}
	case !c.isTU && c.nodeCounts.more():
		p = part{order: c.nodeCounts.count(r.In), size: c.edgeCounts.count(r.In)}
	default:
		return p, false
	}
	c.nodes += p.order
	return p, r.In.Err() == nil
}

// readPart reads the nodes and edges of a graph, or passes over them if it is not wanted.
func (c *Collection) readPart(r *core.Reader, p part, wanted bool) {
	each := func(lists []*list, set func(name, text []byte)) {
		for _, l := range lists {
			if row := l.row(r.In); wanted {
				l.split(row, set)
			}
		}
	}
	each(c.ofGraphs, func(name, text []byte) { r.SetGraphAttr(string(name), scan.Inferred(text).Kept()) })
	if wanted && r.CheckNodeCount(int64(p.place+p.order)) {
		for i := 0; i < p.order && r.In.Err() == nil; i++ {
			r.Feed.Node(strconv.AppendInt(nil, int64(p.first+p.place+i), 10))
		}
	}
	for i := 0; i < p.order && len(c.ofNodes) > 0 && r.In.Err() == nil; i++ {
		each(c.ofNodes, func(name, text []byte) { r.Store(r.Column(name), graph.Node(p.place+i), scan.Inferred(text)) })
	}
	var attrs scan.Attrs
	var arcs core.Symmetry
	for count := 0; count != p.size; count++ {
		u, v, ok := p.nextEdge(r.In)
		if !ok {
			break
		}
		attrs.Reset()
		each(c.ofEdges, func(name, text []byte) { r.Feed.Set(&attrs, r.Feed.Key(name), scan.AsInferred, text) })
		if wanted {
			arcs.Add(u, v)
			r.Feed.Add(scan.Edge{Source: u, Target: v, Attrs: &attrs})
		}
	}
	if wanted && c.isTU { // which lists an undirected edge both ways
		r.SettleArcs(&arcs)
	}
}

// nextEdge reads the next line, unless there is none or its edge is of a later graph.
func (p part) nextEdge(in *scan.Input) (u, v graph.Node, ok bool) {
	if in.SkipAll(scan.Space) == 0 {
		if p.size >= 0 {
			in.Malformed("the file has fewer edges than the list beside it counts")
		}
		return 0, 0, false
	}
	line := in.Line()
	left, right, _ := bytes.Cut(line, []byte(","))
	source, okSource := scan.Number(bytes.TrimSpace(left))
	target, okTarget := scan.Number(bytes.TrimSpace(right))
	source, target = source-int64(p.first), target-int64(p.first)
	switch order := int64(p.order); {
	case !okSource || !okTarget:
		in.Malformed("an edge of a collection is two numbers with a comma between them")
	case p.size < 0 && source >= order:
	case min(source, target) < 0 || max(source, target) >= order:
		in.Malformed("this edge does not lie within the nodes %d to %d of its graph", p.first, p.first+p.order-1)
	default:
		in.Skip(len(line))
		return graph.Node(int64(p.place) + source), graph.Node(int64(p.place) + target), true
	}
	return 0, 0, false
}

// finish makes sure that all the files have ended together.
func (c *Collection) finish(r *core.Reader) {
	defer c.close()
	for _, l := range c.opened {
		if l.more() {
			l.fail(r.In, "there are more rows than the other files of the collection account for")
		}
		r.In.Abort(l.err)
	}
	if r.In.SkipAll(scan.Space) != 0 {
		r.In.Malformed("this edge belongs to none of the graphs that the files beside it list")
	}
}
