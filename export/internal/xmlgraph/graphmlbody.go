package xmlgraph

import (
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// write writes the graph, whose keys are declared.
func (g *graphMLWriter) write() {
	kept := g.source.Graph()
	g.Print("  ")
	g.startGraph(g.GraphName(), kept)
	g.Print("\n")
	printLines(g.Stream, "    ", kept, vocab.InContent)
	g.Buf = append(g.Buf, g.graphData...)
	if g.numbersNodes {
		g.ids = g.SpellNodes(func(_ *emit.Stream, dst []byte, v graph.Node) []byte {
			return strconv.AppendInt(append(dst, 'n'), int64(v), 10)
		})
	} else {
		g.ids = g.Spell(chars.AppendXML)
	}
	g.nodeData = g.FieldSet(g.own)
	if len(g.nesting.Clusters) == 0 {
		g.EachNode(func(w *emit.Stream, v graph.Node) {
			g.startNode(w, v, false)
			w.Print(g.nodeEnd)
		})
	} else {
		g.writeNested()
	}
	g.writeEdges()
	g.Print("  </graph>\n")
}

func (g *graphMLWriter) startGraph(id string, kept markup.Parts) {
	g.Print("<graph")
	if id != "" && g.For != "" && g.graphIDs[id] { // which the schema forbids
		id = chars.Unused(id+"_"+strconv.Itoa(len(g.graphIDs)), func(id string) bool { return g.graphIDs[id] })
	}
	if id != "" {
		g.Buf, g.graphIDs[id] = appendAttr(g.Buf, "id", id), true
	}
	g.Buf = append(kept.Append(appendAttr(g.Buf, "edgedefault", xmlDirection(g.Plan.Directed)), vocab.InTag), '>')
}

// folderType has yEd and NetworkX look for the graph in a node.
const folderType = ` yfiles.foldertype="group"`

// startNode writes all of a node but the graph in it and its end.
func (g *graphMLWriter) startNode(w *emit.Stream, v graph.Node, isGroup bool) {
	kept := g.source.Node(v)
	w.Buf = kept.Append(append(g.ids.Append(append(w.Buf, `    <node id="`...), v), '"'), vocab.InTag)
	if isGroup && (!g.source.IsOwn || g.yEd != nil) && !kept.Has(vocab.InTag, "yfiles.foldertype") {
		w.Print(folderType)
	}
	w.Buf = kept.Append(append(w.Buf, '>'), vocab.InContent)
	switch {
	case g.numbersNodes:
		w.Buf = append(chars.AppendXML(append(w.Buf, `<data key="`+vocab.NameKey+`">`...), w.NameOf(v)), "</data>"...)
		if g.labelled {
			w.Buf = append(chars.AppendXML(append(w.Buf, `<data key="viz.label">`...), w.NameOf(v)), "</data>"...)
		}
	case g.labelled:
		w.Buf = append(g.ids.Append(append(w.Buf, `<data key="viz.label">`...), v), "</data>"...)
	}
	w.Fields(g.nodeData, v)
	if g.yEd != nil {
		g.yEd.writeNode(w, v, isGroup)
	}
}

// writeNested writes each node in the graph of its cluster. The edges all stand in the
// outermost graph, where the schema allows any.
func (g *graphMLWriter) writeNested() {
	boxes := map[int][]int{} // by the cluster that they lie in
	for i, c := range g.nesting.Clusters {
		if c.Kind == graph.Box {
			boxes[c.Parent] = append(boxes[c.Parent], i)
		}
	}
	var inner func(cluster int, id string)
	node := func(v graph.Node) {
		cluster, isGroup := g.nesting.Compound(v)
		if g.startNode(g.Stream, v, isGroup); isGroup {
			inner(cluster, g.nesting.Names[cluster])
		}
		g.Print(g.nodeEnd)
	}
	box := func(cluster int) {
		inner(cluster, g.startBox(cluster))
		g.Print("</node>\n")
	}
	inner = func(cluster int, holder string) {
		c := g.nesting.Clusters[cluster]
		id, kept := c.Name, g.source.Among(c.Attrs)
		if c.Kind == graph.Box || id == "" && !g.source.IsOwn && !g.numbersNodes {
			id = holder + ":" // as yEd has it
		}
		g.startGraph(id, kept)
		if g.Buf = kept.Append(g.Buf, vocab.InContent); c.Kind == graph.Compound {
			g.Buf = append(g.Buf, g.clusterData[cluster]...)
		}
		g.Print("\n")
		for i := 0; i < len(c.Nodes) && g.Ready(); i++ {
			node(c.Nodes[i])
		}
		for i := 0; i < len(boxes[cluster]) && g.Ready(); i++ {
			box(boxes[cluster][i])
		}
		g.Print("    </graph>")
	}
	for v := range g.Nodes {
		if g.nesting.Home(v) == graph.NoCluster {
			node(v)
		}
	}
	for _, cluster := range boxes[graph.NoCluster] {
		box(cluster)
	}
}

// startBox is startNode for a cluster that was no node, and returns its id.
func (g *graphMLWriter) startBox(cluster int) string {
	name := g.nesting.Names[cluster]
	id := name
	if g.numbersNodes {
		id = "c" + strconv.Itoa(cluster)
	}
	g.Buf = append(appendAttr(append(g.Buf, "    <node"...), "id", id), folderType+">"...)
	if g.numbersNodes {
		g.Buf = append(chars.AppendXML(append(g.Buf, `<data key="`+vocab.NameKey+`">`...), name), "</data>"...)
	}
	g.Buf = append(g.Buf, g.clusterData[cluster]...)
	if g.yEd != nil {
		g.yEd.writeBox(g.Stream, name, g.nesting.Clusters[cluster].Attrs)
	}
	return id
}

func (g *graphMLWriter) writeEdges() {
	g.EachEdge(g.ids, func(w *emit.Stream, e *emit.Edge) {
		w.Print("    <edge")
		switch {
		case g.numbersEdges:
			w.Print(` id="e`)
			w.Index(e)
			w.Print(`"`)
		case e.ID != "":
			w.Buf = append(chars.AppendXML(append(w.Buf, ` id="`...), e.ID), '"')
		}
		w.Pair(` source="`, e, `" target="`)
		if e.Directed != w.Plan.Directed {
			w.Buf = strconv.AppendBool(append(w.Buf, `" directed="`...), e.Directed)
		}
		kept := g.source.Edge(w, e)
		w.Buf = append(kept.Append(append(w.Buf, '"'), vocab.InTag), '>')
		content := len(w.Buf)
		w.Buf = kept.Append(w.Buf, vocab.InContent)
		if g.numbersEdges && e.ID != "" {
			w.Buf = append(chars.AppendXML(append(w.Buf, `<data key="`+vocab.IDKey+`">`...), e.ID), "</data>"...)
		}
		w.Values(g.edgeData, g.source.Unsaid(kept, edgeValues(w, e)))
		if g.yEd != nil {
			g.yEd.writeEdge(w, e)
		}
		closeXML(w, content, "</edge>\n")
	})
}
