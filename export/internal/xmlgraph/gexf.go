package xmlgraph

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/export/internal/nest"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// GEXF writes version 1.2draft, the newest that both Gephi and NetworkX read. A graph
// that was read whole from GEXF keeps its version.
var GEXF = &fit.Format{Write: writeGEXF, Fit: fitGEXF, KeepsGraphAttr: isInMeta}

// isInMeta reports whether an attribute of the graph has a place in the element meta.
func isInMeta(j *job.Job, name string) bool {
	isText := j.Table.Attr(name).Kind() == graph.String
	return j.IsWhole() && isText && (name == "description" || name == "keywords" || markup.Of(j).Graph().Says(name))
}

func fitGEXF(f *fit.Fitting) {
	if markup.Of(f.Job).IsOwn {
		color := emit.ColorField(f.Table, appendVizColor)
		// Any other look that is out of date is dropped, and written anew from its
		// attribute.
		markup.Settle(f, markup.Rules{Respell: func(p vocab.Part, v graph.Node) (string, bool) {
			if p.Tag == "color" && p.Shows[0].Beside {
				return string(color.Append(nil, v)), false
			}
			return "", false
		}})
	}
	fitXML(f)
	markup.DropInnerGraphs(f)
	if d := f.Table.Document(); d != nil && d.Name != "" && f.For != "" { // the schema has no name
		f.Losses.AddNamed(formats.LostGraphName, 1, d.Name)
		d.Name = ""
	}
	if f.For == job.NetworkX || f.For == "" && !f.IsBack() {
		f.RenameEdgeAttr("key") // on which NetworkX fails
	}
	if replacesIDs(f.Job) {
		f.Losses.Add(formats.LostRepeatedIDs, f.Plan.Schema.IDs)
	}
}

// replacesIDs reports whether the ids of the edges must give way to others, as Gephi
// drops an edge whose id it has seen.
func replacesIDs(j *job.Job) bool {
	return (j.For != "" || !markup.Of(j).IsOwn) && !j.HasDistinctIDs(anyID)
}

// gexfWriter writes one graph. It fills its fields as it declares the attributes.
type gexfWriter struct {
	*emit.Stream
	source  *markup.Source
	nesting *nest.Nesting
	keys    *keys
	names   *emit.Spelling
	// isOurs says that mpgraph is named as the creator, so that package importers knows
	// which ids and looks are made up.
	isOurs       bool
	numbersEdges bool // the ids are made up, and the real ones are data

	place      layout.Given
	nodeValues []emit.Field
	boxValues  [][]byte
	edgeValues []emit.EdgeField
	declared   map[vocab.Place]int
}

func writeGEXF(s *emit.Stream) {
	g := &gexfWriter{Stream: s, source: markup.Of(&s.Job), nesting: nest.Of(&s.Job), declared: map[vocab.Place]int{}}
	kept := g.source.Graph()
	g.keys, g.isOurs = newKeys(kept, true), !g.source.IsOwn || kept.Has(vocab.BeforeGraph, vocab.Marker)
	g.numbersEdges = g.keys.hasID(vocab.ForEdges, vocab.IDKey) || replacesIDs(&s.Job)
	if g.makesLook(vocab.ForNodes, graph.AttrX) && g.makesLook(vocab.ForNodes, graph.AttrY) {
		g.place = layout.Of(s.Table)
	}
	g.declareAttrs()

	space := "http://www.gexf.net/1.2draft"
	if p, ok := kept.Find(vocab.InRootTag, "xmlns"); ok && strings.Contains(p.Text, "gexf.net") {
		space = strings.TrimSuffix(strings.TrimPrefix(p.Text, ` xmlns="`), `"`)
	}
	s.Buf = appendRoot(s.Buf, "gexf", kept, "xmlns", space, "xmlns:viz", space+"/viz", "version", "1.2")
	g.writeMeta(kept)
	g.startGraph(kept)
	g.writeKeys()
	g.names = s.Spell(chars.AppendXML)
	g.writeNodes()
	g.writeEdges()
	s.Print("  </graph>\n")
	printLines(s, "  ", kept, vocab.AfterGraph)
	s.Print("</gexf>\n")
}

// makesLook reports whether an attribute is also to be shown in GEXF's own way. One that
// the file which was read declares is only data.
func (g *gexfWriter) makesLook(scope vocab.Place, name string) bool {
	return !g.keys.wasKept(scope, name)
}

func (g *gexfWriter) writeMeta(kept markup.Parts) {
	// Every edge needs an id. The creator tells package importers whether any are data.
	creator := "<creator>" + vocab.Marker + "</creator>"
	if g.Plan.IDs && !g.numbersEdges {
		creator = "<creator>" + vocab.Marker + ", with edge ids</creator>"
	}
	start, content := "<meta>", ""
	if !g.source.IsOwn {
		content = creator
	}
	for _, p := range kept {
		switch {
		case p.Place != vocab.BeforeGraph || p.Tag == "/meta":
		case p.Tag == "meta":
			start = p.Text
		case p.Tag == vocab.Marker:
			content += creator
		default:
			content += p.Text
		}
	}
	for _, a := range g.source.Data(g.Table.Attrs()) {
		content += "<" + a.Name + ">" + string(appendXMLValue(nil, a.Value)) + "</" + a.Name + ">"
	}
	if content != "" || start != "<meta>" {
		g.Print("  " + start + content + "</meta>\n")
	}
}

func (g *gexfWriter) startGraph(kept markup.Parts) {
	g.Print("  <graph")
	if !g.source.IsOwn {
		g.Print(` mode="static"`)
	}
	// Gephi ignores each edge whose type is not the default, so a mixed graph states none.
	if !g.Plan.Mixed && !kept.Has(vocab.InTag, "defaultedgetype") {
		g.Buf = appendAttr(g.Buf, "defaultedgetype", xmlDirection(g.Plan.Directed))
	}
	if name := g.GraphName(); name != "" {
		g.Buf = appendAttr(g.Buf, "name", name) // as NetworkX has it
	}
	g.Buf = append(kept.Append(g.Buf, vocab.InTag), ">\n"...)
}

// declare declares an attribute, and returns the text that comes before a value.
func (g *gexfWriter) declare(a attribute, wish string) string {
	id := g.keys.id(a, cmp.Or(wish, strconv.Itoa(g.declared[a.scope])))
	g.declared[a.scope]++
	return string(appendAttr([]byte("<attvalue"), "for", id)) + ` value="`
}

func (g *gexfWriter) declareAttrs() {
	d := g.Table.Document()
	wereData := d != nil && d.Format == formats.GEXF && !d.Whole // x and y, in the file that was read
	for _, c := range g.source.Columns() {
		isPlace := g.place.Paired && !wereData && (c == g.place.X || c == g.place.Y)
		isLabel := c.Name() == "label" && g.source.IsOwn && g.makesLook(vocab.ForNodes, "label")
		if !isPlace && !isLabel {
			before := g.declare(attribute{scopedName: scopedName{vocab.ForNodes, c.Name()}, kind: c.Kind()}, "")
			g.nodeValues = append(g.nodeValues, emit.NewField(c, before, appendXMLValue, `"/>`))
		}
	}
	g.boxValues = make([][]byte, len(g.nesting.Clusters))
	for i, c := range g.nesting.Clusters {
		for _, a := range c.Attrs {
			if c.Kind == graph.Box {
				before := g.declare(attribute{scopedName: scopedName{vocab.ForNodes, a.Name}, kind: a.Value.Kind()}, "")
				g.boxValues[i] = append(appendXMLValue(append(g.boxValues[i], before...), a.Value), `"/>`...)
			}
		}
	}
	g.edgeValues = g.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if !g.source.IsData(a.Name) || g.tagAttr(a) == a.Name {
			return emit.EdgeField{}
		}
		wish := ""
		if g.tagAttr(a) != "" {
			wish = vocab.WeightKey
		}
		before := g.declare(attribute{scopedName{vocab.ForEdges, a.Name}, a.Kind, a.Default}, wish)
		return emit.EdgeField{Before: before, After: `"/>`, Spell: appendXMLValue, Copies: emit.AnyDigits}
	})
	if g.numbersEdges { // NetworkX would overwrite an attribute called id
		title := scopedName{vocab.ForEdges, chars.Unused("original_id", g.Plan.HasAttr)}
		g.keys.add(key{attribute: attribute{scopedName: title, kind: graph.String}, id: vocab.IDKey})
	}
}

// tagAttr returns the XML attribute of edges that GEXF has for a, or nothing. Weights
// under another case, such as Weight, stand there and under their own name too.
func (g *gexfWriter) tagAttr(a *job.Attr) string {
	isWeight := a.IsNumeric() && a.IsFinite() && strings.EqualFold(a.Name, graph.AttrWeight)
	switch {
	case a.Name == "label" && a.Kind == graph.String, a.Name == graph.AttrWeight && isWeight:
		if g.makesLook(vocab.ForEdges, a.Name) {
			return a.Name
		}
	case isWeight && (!g.source.IsOwn || g.keys.hasID(vocab.ForEdges, vocab.WeightKey)) && !g.Plan.HasAttr(graph.AttrWeight):
		first := slices.IndexFunc(g.Plan.Attrs, func(b job.Attr) bool { return strings.EqualFold(b.Name, graph.AttrWeight) })
		if g.Plan.Attrs[first].Name == a.Name {
			return graph.AttrWeight
		}
	}
	return ""
}

func (g *gexfWriter) writeKeys() {
	for _, p := range g.keys.kept {
		indent := "      "
		if p.Place == vocab.ForOthers {
			indent = "    "
		}
		g.Ready()
		g.Print(indent + p.Text + "\n")
	}
	for _, scope := range []vocab.Place{vocab.ForNodes, vocab.ForEdges} {
		if !slices.ContainsFunc(g.keys.added, func(k key) bool { return k.scope == scope }) {
			continue
		}
		g.Print(`    <attributes class="` + graphMLScopes[scope] + `" mode="static">` + "\n")
		for _, k := range g.keys.added {
			if k.scope == scope && g.Ready() {
				g.Printf(`      <attribute id="%s" title="%s" type="%s"`, k.id, chars.AppendXML(nil, k.name), xmlTypes[k.kind])
				g.Buf = k.appendEnd(g.Buf, "attribute")
			}
		}
		g.Print("    </attributes>\n")
	}
}
