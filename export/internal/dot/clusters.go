package dot

import (
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/nest"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// clusterWriter writes the subgraphs of a graph whose nodes have been declared.
type clusterWriter struct {
	*dotWriter
	names *emit.Spelling
	taken map[string]bool // Graphviz draws only one cluster of each name
}

func (d *dotWriter) writeClusters(names *emit.Spelling) {
	w := clusterWriter{dotWriter: d, names: names, taken: map[string]bool{}}
	nest.WriteBlocks(d.Stream, d.from.Clusters, "}", w.startCluster)
}

func (w clusterWriter) startCluster(i int, indent string) {
	c := &w.from.Clusters[i]
	if name := w.subgraphName(c, i); name != "" {
		w.Buf = append(w.id(append(w.Buf, "subgraph "...), []byte(name)), ' ')
	}
	w.Print("{\n")
	if c.Kind == graph.Compound {
		w.writeCompound(c, indent)
	}
	w.statement(indent+"graph", w.attrList(c.Attrs))
	for _, v := range c.Nodes {
		if w.Ready() {
			w.Buf = append(w.names.Append(append(w.Buf, indent...), v), ";\n"...)
		}
	}
}

// subgraphName returns the name under which Graphviz takes c for what it is.
func (w clusterWriter) subgraphName(c *graph.Cluster, index int) string {
	name := c.Name
	switch {
	case c.Kind == graph.Subgraph || c.Kind == graph.Box && w.from.isDOT():
		return name
	case c.Kind == graph.Compound:
		name = w.Table.Name(c.Node)
	}
	if !strings.HasPrefix(name, "cluster") {
		name = "cluster_" + name
	}
	if w.taken[name] {
		name = chars.Unused(name+"_"+strconv.Itoa(index), func(s string) bool { return w.taken[s] })
	}
	w.taken[name] = true
	return name
}

// writeCompound makes a cluster look like the node that it stands for. DOT has no nodes
// in nodes, so the node itself becomes an unseen member, at which its edges end.
func (w clusterWriter) writeCompound(c *graph.Cluster, indent string) {
	name := graph.StringValue(w.Table.Name(c.Node))
	label := w.Table.Column(graph.AttrLabel).Get(c.Node)
	if label.Kind() == graph.None {
		label = name
	}
	attrs := []graph.Attr{{Name: graph.AttrLabel, Value: label}}
	for _, fill := range []string{graph.AttrColor, vocab.DOTFill} {
		if color := w.Table.Column(fill).Get(c.Node).String(); color != "" {
			attrs = append(attrs, graph.Attr{Name: "bgcolor", Value: graph.StringValue(new(paint.Box).Of(color).Graphviz)})
		}
	}
	list := append(w.attrList(attrs), string(w.value([]byte(vocab.DOTCompound+"="), name)))
	if c.Name != "" {
		list = append(list, string(w.quote([]byte(vocab.DOTCompoundName+"="), c.Name)))
	}
	w.statement(indent+"graph", list)
	w.Buf = append(w.names.Append(append(w.Buf, indent...), c.Node), " [shape=point, style=invis];\n"...)
}

// scanClusterTexts shows see the names of the clusters, and the texts of their attributes.
func (d *dotWriter) scanClusterTexts(see func(name string, value graph.Value)) {
	for _, c := range d.from.Clusters {
		see(c.Name, graph.Value{})
		for _, a := range c.Attrs {
			if see(a.Name, graph.Value{}); a.Value.Kind() == graph.String {
				see(a.Name, a.Value)
			}
		}
	}
}
