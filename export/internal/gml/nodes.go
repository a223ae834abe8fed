package gml

import (
	"cmp"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/export/internal/nest"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// nodeWriter writes nodes with numbers for ids, as GML demands, and with their names as
// labels. Clusters are yEd's groups.
type nodeWriter struct {
	*emit.Stream
	source   *markup.Source
	nesting  *nest.Nesting
	reserved []string
	ids      *emit.Spelling
	firstNew int64 // from which the nodes that had no id are numbered, and after them the boxes

	// The looks of a graph that was read whole from another format, or from the graphics
	// of GML without its markup.
	place layout.Given
	fill  emit.Field
	sizes *graph.Column
}

// writeNodes returns the ids.
func writeNodes(s *emit.Stream, source *markup.Source) *emit.Spelling {
	n := &nodeWriter{Stream: s, source: source, nesting: nest.Of(&s.Job), reserved: reservedForNodes(&s.Job)}
	d := s.Table.Document()
	hasLooks := d != nil && d.Whole != (d.Format == formats.GML)
	if hasLooks {
		n.place, n.fill = layout.Of(s.Table), fillField(s.Table)
	}
	if hasLooks && d.Whole {
		n.sizes = s.Table.Column("size")
	}
	var fields []emit.Field
	for _, c := range source.Columns() {
		if !n.place.Paired || !s.IsWhole() || c != n.place.X && c != n.place.Y {
			fields = append(fields, emit.NewField(c, " "+chars.EscapeKey(c.Name(), n.reserved...)+" ", appendGMLValue, ""))
		}
	}
	n.spellIDs()
	attrs := s.FieldSet(fields)
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		kept := source.Node(v)
		w.Buf = n.ids.Append(append(w.Buf, "  node [ id "...), v)
		if id, hasID := kept.Find(vocab.InTag, "id"); !kept.Says("label") && (!hasID || id.ID != string(w.NameOf(v))) {
			w.Buf = appendGMLString(append(w.Buf, " label "...), chars.AsString(w.NameOf(v)))
		}
		w.Buf = kept.Append(w.Buf, vocab.InContent)
		w.Fields(attrs, v)
		if hasLooks {
			n.writeGraphics(w, v)
		}
		if _, isGroup := n.nesting.Compound(v); isGroup {
			w.Print(" isGroup 1")
		}
		w.Buf = append(n.appendParent(w.Buf, n.nesting.Home(v)), " ]\n"...)
	})
	for i, c := range n.nesting.Clusters {
		if c.Kind == graph.Box && s.Ready() {
			n.writeBox(i, c)
		}
	}
	return n.ids
}

// spellIDs gives each node the id that it was read with, or else a new one.
func (n *nodeWriter) spellIDs() {
	if !n.source.IsOwn {
		n.ids = n.Number(0)
		return
	}
	for v := range n.Nodes {
		id, _ := n.source.Node(v).Find(vocab.InTag, "id")
		if number, err := strconv.ParseInt(id.ID, 10, 62); err == nil {
			n.firstNew = max(n.firstNew, number+1)
		}
	}
	n.ids = n.SpellNodes(func(_ *emit.Stream, dst []byte, v graph.Node) []byte {
		if id, ok := n.source.Node(v).Find(vocab.InTag, "id"); ok {
			return append(dst, id.Text...)
		}
		return strconv.AppendInt(dst, n.firstNew+int64(v), 10)
	})
}

func (n *nodeWriter) appendClusterID(dst []byte, cluster int) []byte {
	if c := n.nesting.Clusters[cluster]; c.Kind == graph.Compound {
		return n.ids.Append(dst, c.Node)
	}
	return strconv.AppendInt(dst, n.firstNew+int64(n.Graph.Order()+cluster), 10)
}

func (n *nodeWriter) appendParent(dst []byte, cluster int) []byte {
	if cluster == graph.NoCluster {
		return dst
	}
	return n.appendClusterID(append(dst, " gid "...), cluster)
}

func (n *nodeWriter) writeGraphics(w *emit.Stream, v graph.Node) {
	w.Print(" graphics [")
	if x := n.place.X.Get(v); n.place.Paired && x.Kind() != graph.None {
		w.Buf = appendGMLValue(append(appendGMLValue(append(w.Buf, " x "...), x), " y "...), n.place.Y.Get(v))
	}
	if width := graph.FloatValue(2 * n.sizes.Get(v).Float()); width.Float() > 0 && chars.IsFinite(width.Float()) {
		w.Buf = appendGMLValue(append(appendGMLValue(append(w.Buf, " w "...), width), " h "...), width)
	}
	w.Buf = append(n.fill.Append(w.Buf, v), " ]"...)
	w.Trim(" graphics [ ]")
}

// writeBox writes a cluster that was no node. yEd shows the text of LabelGraphics.
func (n *nodeWriter) writeBox(i int, c graph.Cluster) {
	n.Buf = appendGMLString(append(n.appendClusterID(append(n.Buf, "  node [ id "...), i), " label "...), n.nesting.Names[i])
	for _, a := range c.Attrs {
		n.Buf = appendGMLValue(append(n.Buf, " "+chars.EscapeKey(a.Name, n.reserved...)+" "...), a.Value)
	}
	text := cmp.Or(markup.Attr(c.Attrs, "label").String(), n.nesting.Names[i])
	n.Buf = append(appendGMLString(append(n.Buf, " LabelGraphics [ text "...), text), " ] isGroup 1"...)
	n.Buf = append(n.appendParent(n.Buf, c.Parent), " ]\n"...)
}
