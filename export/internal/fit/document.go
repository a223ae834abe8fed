package fit

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Document fits what a file says beside its nodes and edges: the syntax of another
// format, the graph's name, its clusters and further graphs. It comes before
// [Format.Apply], as the attributes that it adds may call for a node table.
func (w *Format) Document(j *job.Job) formats.Losses {
	f, d := &Fitting{Job: j, rules: w}, j.Table.Document()
	if d != nil && d.Format != j.Format && j.Format != formats.MPG {
		f.DropOwn()
	}
	if w.Lacks != nil {
		j.Lacking = w.Lacks(j)
	}
	if d == nil || j.Format == formats.MPG {
		return nil
	}
	if d.Whole && d.Format != j.Format && (slices.Contains(placing, j.Format) || j.For == job.YEd) {
		f.realPositions()
	}
	nests := f.Holds(formats.Clusters) && (j.For == "" || j.For == job.YEd || j.For == job.Cytoscape)
	switch {
	case nests || len(d.Clusters) == 0:
	case j.For != "":
		f.nestByAttr()
		d.Clusters = nil
	default:
		for _, c := range d.Clusters {
			f.Losses.AddNamed(formats.LostClusters, 1, f.clusterName(c))
		}
		d.Clusters = nil
	}
	if !f.Holds(formats.GraphName) && d.Name != "" {
		f.NameByAttr(d.Name)
		d.Name = ""
	}
	if !f.Holds(formats.SeveralGraphs) {
		for _, other := range d.Others {
			f.Losses.AddNamed(formats.LostGraphs, 1, nameOf(other))
		}
		d.Others = nil
	}
	return f.Losses
}

// placing lists the formats that have a place of their own for real positions.
var placing = []formats.Format{formats.DOT, formats.GEXF, formats.GML}

// realPositions makes real numbers of whole x and y, which would otherwise go as mere data.
func (f *Fitting) realPositions() {
	const exact = 1 << 53
	var reals []*graph.Column
	for _, name := range []string{graph.AttrX, graph.AttrY} {
		c := f.Table.Column(name)
		if c.Kind() == graph.Float {
			continue
		} else if c.Kind() != graph.Int {
			return
		}
		converted := graph.NewColumn(name)
		for v, value := range c.All() {
			if value.Int() > exact || value.Int() < -exact {
				return
			}
			converted.Set(v, graph.FloatValue(value.Float()))
		}
		reals = append(reals, converted)
	}
	for _, c := range reals {
		f.Table.SetColumn(c)
	}
}

func nameOf(g graph.Graph) string {
	if d := g.Table().Document(); d != nil {
		return d.Name
	}
	return ""
}

// DropOwn drops and counts the attributes that hold a format's own syntax. Those of
// another format are gone before a writer's Fit.
func (f *Fitting) DropOwn() {
	d := f.Table.Document()
	if d == nil {
		return
	}
	for _, own := range d.Own {
		found := !f.Lacks(own.Name) || f.Table.Attr(own.Name).Kind() != graph.None
		f.Table.RemoveColumn(own.Name)
		f.Table.SetAttr(own.Name, graph.Value{})
		if i := f.Plan.Schema.Index(own.Name); i >= 0 {
			found = found || f.Plan.Attrs[i].IsUsed()
			f.Plan.Attrs[i].Dropped = true
		}
		for i := range d.Clusters {
			c, before := &d.Clusters[i], len(d.Clusters[i].Attrs)
			c.Attrs = slices.DeleteFunc(c.Attrs, func(a graph.Attr) bool { return a.Name == own.Name })
			found = found || len(c.Attrs) < before
		}
		if found && !own.Restated {
			f.Losses.AddNamed(formats.LostExtras, 1, own.Name)
		}
	}
	d.Own = nil
}

// NameByAttr keeps the graph's name as its attribute name, where there is room for that.
func (f *Fitting) NameByAttr(name string) {
	const attr = "name"
	hasRoom := f.Holds(formats.GraphAttrs) || f.Path != "" && f.Format.NodeTablePath(f.Path) != ""
	switch old := f.Table.Attr(attr); {
	case hasRoom && old.Kind() == graph.None:
		f.Table.SetAttr(attr, graph.StringValue(name))
	case old.String() != name:
		f.Losses.AddNamed(formats.LostGraphName, 1, name)
	}
}

func (f *Fitting) clusterName(c graph.Cluster) string {
	if c.Kind == graph.Compound {
		return f.Table.Name(c.Node)
	}
	return c.Name
}

// Tree leaves the clusters as a [graph.Tree] has them, and counts those that do not fit.
func (f *Fitting) Tree() *graph.Tree {
	d := f.Table.Document()
	tree := d.Tree(f.Graph.Order())
	if d != nil {
		f.Losses.Add(formats.LostClusters, tree.Dropped)
		d.Clusters = tree.Clusters
	}
	return tree
}

// nestByAttr gives each node in a cluster the attribute parent. Its value is the name of
// the node that holds it, or the path of a cluster that is no node, as in outer/inner.
func (f *Fitting) nestByAttr() {
	clusters := f.Tree().Clusters
	parents := graph.NewColumn(chars.Unused("parent", func(name string) bool { return !f.Lacks(name) }))
	paths, taken, shown := make([]string, len(clusters)), map[string]bool{}, make([]bool, len(clusters))
	for i, c := range clusters {
		paths[i] = f.clusterName(c)
		if c.Kind != graph.Compound {
			paths[i] = cmp.Or(paths[i], "cluster"+strconv.Itoa(i+1))
			if c.Parent != graph.NoCluster {
				paths[i] = paths[c.Parent] + "/" + paths[i]
			}
			if taken[paths[i]] {
				paths[i] = chars.Unused(paths[i]+"_"+strconv.Itoa(i+1), func(path string) bool { return taken[path] })
			}
		}
		taken[paths[i]] = true
		for _, v := range c.Nodes {
			parents.Set(v, graph.StringValue(paths[i]))
		}
		for _, a := range c.Attrs {
			if !f.IsOwn(a.Name) && (a.Name != graph.AttrLabel || a.Value.String() != c.Name) {
				f.Losses.AddNamed(formats.LostSubgraphAttrs, 1, a.Name)
			}
		}
	}
	for i, c := range slices.Backward(clusters) {
		if shown[i] = shown[i] || len(c.Nodes) > 0; !shown[i] && c.Kind != graph.Compound {
			f.Losses.AddNamed(formats.LostClusters, 1, c.Name)
		} else if c.Parent != graph.NoCluster {
			shown[c.Parent] = true
		}
	}
	f.Table.SetColumn(parents)
}

// documentText passes the names of the graph and its clusters through mend.
func (f *Fitting) documentText(mend func(string) string) {
	d := f.Table.Document()
	if d == nil {
		return
	}
	fit := func(name *string) {
		if mended := mend(*name); mended != *name {
			f.Losses.Add(formats.LostValueCharacters, 1)
			*name = mended
		}
	}
	fit(&d.Name)
	for i := range d.Clusters {
		fit(&d.Clusters[i].Name)
	}
}
