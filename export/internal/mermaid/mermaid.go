// Package mermaid writes a graph as a flowchart of Mermaid.
package mermaid

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/nest"
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Format writes Mermaid.
var Format = &fit.Format{
	Write:         write,
	Fit:           fitMermaid,
	KeepsColumns:  func(*job.Job) []string { return []string{graph.AttrLabel, graph.AttrColor} },
	KeepsEdgeAttr: func(j *job.Job, attr int) bool { return j.Plan.Attrs[attr].Name == graph.AttrLabel },
}

// attrFlow is the graph attribute that says which way the chart flows, as in DOT.
const attrFlow = "rankdir"

// usualEdgeLimit is the number of edges above which Mermaid wants its setting maxEdges raised.
const usualEdgeLimit = 500

func fitMermaid(f *fit.Fitting) {
	flow := f.Table.Attr(attrFlow)
	if !slices.Contains([]string{"TB", "BT", "LR", "RL"}, flow.String()) {
		flow = graph.Value{}
	} else {
		f.Table.SetAttr(attrFlow, graph.Value{})
	}
	f.DropGraphAttrs()
	f.Table.SetAttr(attrFlow, flow)

	clusters := f.Tree().Clusters
	for i := range clusters {
		clusters[i].Attrs = slices.DeleteFunc(slices.Clone(clusters[i].Attrs), func(a graph.Attr) bool {
			isShown := a.Name == graph.AttrLabel && clusters[i].Kind == graph.Box
			if !isShown {
				f.Losses.AddNamed(formats.LostSubgraphAttrs, 1, a.Name)
			}
			return !isShown
		})
	}
	f.PlainText(fit.AnyText)
	for v, label := range f.Table.Column(graph.AttrLabel).All() {
		if name := f.Table.Name(v); !isWord(name) && label.String() != name {
			f.Losses.Add(formats.LostNamesFromZero, 1)
		}
	}
	var box paint.Box
	if slices.ContainsFunc(graph.Palette(f.Table.Column(graph.AttrColor)), func(color string) bool { return box.Of(color).Graphviz != color }) {
		f.Losses.AddNamed(formats.LostNodeAttrs, 1, graph.AttrColor) // it is shown by other colours
	}
}

// writer writes one chart.
type writer struct {
	*emit.Stream
	ids  *emit.Spelling
	tree *nest.Nesting
}

func write(s *emit.Stream) {
	w := &writer{Stream: s, tree: nest.Of(&s.Job)}
	w.ids = s.Spell(func(dst, name []byte) []byte {
		if isWord(string(name)) {
			return append(append(dst, "n_"...), name...) // no keyword starts like this
		}
		v, _ := s.Table.Lookup(string(name))
		return strconv.AppendInt(append(dst, 'n'), int64(v), 10)
	})
	if name := s.GraphName(); name != "" {
		title, _ := json.Marshal(name) // which is YAML too, and cannot fail
		s.Printf("---\ntitle: %s\n---\n", title)
	}
	s.Printf("flowchart %s\n", cmp.Or(s.Table.Attr(attrFlow).String(), "TB"))
	if s.Plan.Written > usualEdgeLimit {
		s.Printf("\t%%%% Mermaid draws this only if its setting maxEdges is at least %d.\n", s.Plan.Written)
	}
	for v := range s.Nodes {
		if w.tree.Home(v) == graph.NoCluster {
			w.node(v, "\t")
		}
	}
	nest.WriteBlocks(s, w.tree.Clusters, "end", w.startCluster)
	w.edges()
	w.colors()
}

func (w *writer) node(v graph.Node, indent string) {
	if _, isCluster := w.tree.Compound(v); !isCluster && w.Ready() {
		w.Print(indent)
		w.labelledID(v)
	}
}

func (w *writer) labelledID(v graph.Node) {
	name := w.Table.Name(v)
	label := w.Table.Column(graph.AttrLabel).Get(v)
	if label.Kind() == graph.None {
		label = graph.StringValue(name)
	}
	w.Buf = append(appendText(append(w.ids.Append(w.Buf, v), '['), w.shown(label, name)), "]\n"...)
}

// shown returns the text to show for the label of the named node or cluster.
func (w *writer) shown(label graph.Value, name string) string {
	if w.FromDOT {
		return vocab.DOTLabelText(label.String(), name)
	}
	return label.String()
}

func (w *writer) startCluster(i int, indent string) {
	c := &w.tree.Clusters[i]
	w.Print("subgraph ")
	if c.Kind == graph.Compound {
		w.labelledID(c.Node)
	} else {
		w.box(c, i)
	}
	for _, v := range c.Nodes {
		w.node(v, indent)
	}
}

func (w *writer) box(c *graph.Cluster, index int) {
	w.Printf("c%d", index)
	if isWord(c.Name) {
		w.Print("_" + c.Name)
	}
	label := c.Name
	for _, a := range c.Attrs { // only the label is left
		label = w.shown(a.Value, c.Name)
	}
	w.Buf = append(appendText(append(w.Buf, '['), label), "]\n"...)
}

func (w *writer) edges() {
	labels := slices.IndexFunc(w.Plan.Attrs, func(a job.Attr) bool { return a.Name == graph.AttrLabel && a.IsUsed() })
	w.EachEdge(w.ids, func(s *emit.Stream, e *emit.Edge) {
		link := " --- "
		if e.Directed {
			link = " --> "
		}
		if labels >= 0 {
			if field, ok := e.Value(labels); ok {
				if text := w.shown(s.Plan.Value(field, &s.Scratch), ""); text != "" {
					link = string(appendText([]byte(link[:len(link)-1]+"|"), text)) + "| "
				}
			}
		}
		s.Pair("\t", e, link)
		s.Print("\n")
	})
}

func (w *writer) colors() {
	var box paint.Box
	for v, color := range w.Table.Column(graph.AttrColor).All() {
		if !w.Ready() {
			return
		}
		fill, ink := box.Of(color.String()), "#000000"
		if fill.Dark() {
			ink = "#ffffff"
		}
		w.Buf = w.ids.Append(append(w.Buf, "\tstyle "...), v)
		w.Print(" fill:" + fill.Hex() + ",color:" + ink + "\n")
	}
}
