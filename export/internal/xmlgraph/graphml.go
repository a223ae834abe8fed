package xmlgraph

import (
	"cmp"
	"fmt"
	"regexp"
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
	"github.com/mpgraph/mpgraph/export/internal/paint"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// GraphML writes GraphML. For a tool it keeps to the schema, in which ids and the names
// of attributes are name tokens.
var GraphML = &fit.Format{Write: writeGraphML, Fit: fitGraphML, Lacks: func(j *job.Job) formats.Feature {
	if j.For == job.Cytoscape { // whose groups are in its JSON
		return formats.Clusters
	}
	return 0
}}

func fitGraphML(f *fit.Fitting) {
	if markup.Of(f.Job).IsOwn {
		markup.Settle(f, markup.Rules{Respell: newRespeller(f.Table), RenamesNodes: hasInvalidNames(f.Job)})
	}
	limitDepth(f.Clusters())
	fitXML(f)
	if f.For == "" {
		return
	}
	f.Keys(asToken)
	d := f.Table.Document()
	if d == nil {
		return
	}
	if d.Name != "" && !isToken(d.Name) {
		f.NameByAttr(d.Name)
		d.Name = ""
	}
	for i, c := range d.Clusters {
		if d.Clusters[i].Name = asToken(c.Name); d.Clusters[i].Name != c.Name {
			f.Losses.AddNamed(formats.LostNameCharacters, 1, c.Name)
		}
	}
}

// limitDepth has fitting drop the clusters that lie so deep that no parser would read
// them. Each takes two levels of elements.
func limitDepth(clusters []graph.Cluster) {
	const most = 490
	depths := make([]int, len(clusters))
	for i, c := range clusters {
		if c.Parent != graph.NoCluster {
			depths[i] = depths[c.Parent] + 1
		}
		if depths[i] >= most {
			clusters[i].Kind = graph.Subgraph
		}
	}
}

// idTest returns the test of the ids that may be written as they are.
func idTest(j *job.Job) func(string) bool {
	switch j.For {
	case "":
		return anyID
	case job.JGraphT:
		return isASCIIToken
	}
	return isToken
}

func hasInvalidNames(j *job.Job) bool {
	isValid := idTest(j)
	return j.For != "" && j.AnyName(func(name []byte) bool { return !isValid(chars.AsString(name)) })
}

// graphMLFile is what the graphs of a file share.
type graphMLFile struct {
	keys         *keys
	hasYEd       bool // the markup has yEd's own elements
	graphIDs     map[string]bool
	keysInMarkup map[string]bool // filled by the first call of isInMarkup
}

func writeGraphML(s *emit.Stream) {
	source := markup.Of(&s.Job)
	kept := source.Graph()
	file := &graphMLFile{keys: newKeys(kept, false), graphIDs: map[string]bool{}}
	file.hasYEd = slices.ContainsFunc(file.keys.kept, func(p vocab.Part) bool { return strings.Contains(p.Text, ` yfiles.type="nodegraphics"`) })
	if s.For != "" {
		file.keys.isValid = isValidKey
	}
	// All keys come before the first graph.
	first := file.newGraph(s)
	for _, other := range s.Others {
		s.Sub(other, func(s *emit.Stream) { file.newGraph(s) })
	}

	const space = "http://graphml.graphdrawing.org/xmlns"
	root := []string{"xmlns", space}
	if s.For == job.YEd || file.hasYEd {
		root = append(root, "xmlns:y", yEdNamespace)
	}
	if !source.IsOwn {
		root = append(root, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance", "xsi:schemaLocation", space+" "+space+"/1.0/graphml.xsd")
	}
	s.Buf = appendRoot(s.Buf, "graphml", kept, root...)
	printLines(s, "  ", kept, vocab.BeforeGraph)
	file.writeKeys(s)
	first.write()
	for _, other := range s.Others {
		s.Sub(other, func(s *emit.Stream) { file.newGraph(s).write() })
	}
	printLines(s, "  ", kept, vocab.AfterGraph)
	s.Print("</graphml>\n")
}

// isValidKey reports whether a kept key for plain data is one that the schema allows.
func isValidKey(p vocab.Part) bool {
	return isToken(p.ID) && isToken(p.Shows[0].Name) && slices.Contains([]string{"boolean", "int", "long", "float", "double", "string"}, p.Tag)
}

var graphMLScopes = map[vocab.Place]string{vocab.ForGraphs: "graph", vocab.ForNodes: "node", vocab.ForEdges: "edge"}

func (f *graphMLFile) writeKeys(s *emit.Stream) {
	for i, p := range f.keys.kept {
		isInvalid := s.For != "" && len(p.Shows) > 0 && !isValidKey(p)
		if (!f.keys.isReplaced(i) && !isInvalid || f.isInMarkup(s, p.ID)) && s.Ready() {
			s.Print("  " + p.Text + "\n")
		}
	}
	for _, k := range f.keys.added {
		s.Ready()
		s.Printf(`  <key id="%s" for="%s"`, k.id, graphMLScopes[k.scope])
		if k.name != "" {
			s.Buf = appendAttr(s.Buf, "attr.name", k.name)
		}
		s.Print(" " + cmp.Or(k.typeAttr, `attr.type="`+xmlTypes[k.kind]+`"`))
		s.Buf = k.appendEnd(s.Buf, "key")
	}
}

// isInMarkup reports whether some markup has data for a key.
func (f *graphMLFile) isInMarkup(s *emit.Stream, id string) bool {
	if f.keysInMarkup == nil {
		f.keysInMarkup = map[string]bool{}
		pattern, attr := regexp.MustCompile(`data(?: [^>]*)? key="([^"]*)"`), vocab.MarkupAttr(string(formats.GraphML))
		see := func(name string, value graph.Value) {
			if name == attr {
				for _, match := range pattern.FindAllStringSubmatch(value.String(), -1) {
					f.keysInMarkup[strings.Clone(match[1])] = true
				}
			}
		}
		for _, j := range append([]*job.Job{&s.Job}, s.Others...) {
			j.ScanTexts(see)
			j.ScanEdgeTexts(see)
		}
	}
	return f.keysInMarkup[string(chars.AppendXML(nil, id))]
}

// graphMLWriter writes one graph. It fills its fields as it declares the keys.
type graphMLWriter struct {
	*emit.Stream
	*graphMLFile
	source  *markup.Source
	nesting *nest.Nesting

	graphData   []byte
	clusterData [][]byte
	own         []emit.Field // what each node says for itself
	labelled    bool         // nodes are labelled with their names
	nodeEnd     string
	edgeData    []emit.EdgeField
	// Where ids would be invalid, they are made up, and the real ones are data.
	numbersNodes, numbersEdges bool
	yEd                        *yEdLooks

	ids      *emit.Spelling
	nodeData emit.FieldSet
}

// newGraph declares the keys of a graph, as far as they are new.
func (f *graphMLFile) newGraph(s *emit.Stream) *graphMLWriter {
	g := &graphMLWriter{Stream: s, graphMLFile: f, source: markup.Of(&s.Job), nesting: nest.Of(&s.Job), nodeEnd: "</node>\n"}
	g.declareAttrs()
	switch {
	case s.For == job.YEd && !f.hasYEd:
		g.yEd = newYEdLooks(g)
	case !g.source.IsOwn:
		g.declareLooks()
	}
	g.declareIDs()
	return g
}

// appendData declares some attributes, and appends their values with texts round each.
func (g *graphMLWriter) appendData(dst []byte, scope vocab.Place, attrs []graph.Attr, before, after string) []byte {
	for i, a := range g.source.Data(attrs) {
		wish := keyID(a.Name, i)
		if scope == vocab.ForGraphs {
			wish = "graph." + wish
		}
		id := g.keys.id(attribute{scopedName: scopedName{scope, a.Name}, kind: a.Value.Kind()}, wish)
		dst = append(appendXMLValue(append(dst, before+dataTag(id)...), a.Value), "</data>"+after...)
	}
	return dst
}

func dataTag(id string) string { return string(appendAttr([]byte("<data"), "key", id)) + ">" }

// keyID returns an id for the key of attribute i: its name if that is a valid one.
func keyID(name string, i int) string {
	if chars.IsIdentifier(name) {
		return name
	}
	return "attribute." + strconv.Itoa(i)
}

func (g *graphMLWriter) declareAttrs() {
	g.graphData = g.appendData(nil, vocab.ForGraphs, g.Table.Attrs(), "    ", "\n")
	for i, c := range g.source.Columns() {
		id := g.keys.id(attribute{scopedName: scopedName{vocab.ForNodes, c.Name()}, kind: c.Kind()}, keyID(c.Name(), i))
		g.own = append(g.own, emit.NewField(c, dataTag(id), appendXMLValue, "</data>"))
	}
	for _, c := range g.nesting.Clusters {
		scope := vocab.ForNodes
		if c.Kind == graph.Compound {
			scope = vocab.ForGraphs
		}
		g.clusterData = append(g.clusterData, g.appendData(nil, scope, c.Attrs, "", ""))
	}
	declared := 0
	g.edgeData = g.EdgeFields(func(a *job.Attr) emit.EdgeField {
		if !g.source.IsData(a.Name) {
			return emit.EdgeField{}
		}
		id := g.keys.id(attribute{scopedName{vocab.ForEdges, a.Name}, a.Kind, a.Default}, "edge."+keyID(a.Name, declared))
		declared++
		return emit.EdgeField{Before: dataTag(id), After: "</data>", Spell: appendXMLValue, Copies: emit.AnyDigits}
	})
}

// declare adds one of the keys that package importers knows by its id.
func (g *graphMLWriter) declare(id string, scope vocab.Place, name string, kind graph.Kind, typeAttr string) {
	g.keys.add(key{attribute{scopedName: scopedName{scope, name}, kind: kind}, id, typeAttr})
}

// declareLooks adds the attributes label, r, g, b and size, from which Gephi takes a
// node's looks. Package importers leaves out the keys whose ids start with "viz.".
func (g *graphMLWriter) declareLooks() {
	g.labelled = g.Lacks("label") && !g.IsWhole()
	if g.labelled {
		g.declare("viz.label", vocab.ForNodes, "label", graph.String, "")
	}
	if !g.Lacks(graph.AttrColor) && g.Lacks("r", "g", "b") {
		for _, channel := range []string{"r", "g", "b"} {
			g.declare("viz."+channel, vocab.ForNodes, channel, graph.Int, `attr.type="int"`)
		}
		g.own = append(g.own, emit.ColorField(g.Table, appendChannels))
	}
	if !g.IsWhole() && layout.Of(g.Table).Usable && g.Lacks("size") {
		g.declare("viz.size", vocab.ForNodes, "size", graph.Float, "")
		g.nodeEnd = `<data key="viz.size">` + strconv.Itoa(layout.Radius) + `</data>` + g.nodeEnd
	}
}

func appendChannels(dst []byte, _ graph.Value, c paint.Paint) []byte {
	return fmt.Appendf(dst, `<data key="viz.r">%d</data><data key="viz.g">%d</data><data key="viz.b">%d</data>`, c.R, c.G, c.B)
}

// declareIDs makes sure that no two edges share an id, and for a tool that all ids are
// name tokens. A file in its own format keeps its ids, which NetworkX takes for keys.
func (g *graphMLWriter) declareIDs() {
	hasKey := func(id string) bool {
		return slices.ContainsFunc(g.keys.kept, func(p vocab.Part) bool { return p.ID == id })
	}
	g.numbersNodes = hasKey(vocab.NameKey) || hasInvalidNames(&g.Job)
	if g.numbersNodes {
		g.declare(vocab.NameKey, vocab.ForNodes, chars.Unused("name", func(name string) bool { return !g.Lacks(name) }), graph.String, "")
	}
	// Of an edge without an id, NetworkX takes the attribute key for one.
	mayMerge := g.For == job.NetworkX || g.For == "" && !g.source.IsOwn && g.Plan.IsMultigraph()
	needsAll := g.For == job.JGraphT || mayMerge && g.Plan.HasAttr("key")
	switch {
	case hasKey(vocab.IDKey) || needsAll && g.Plan.Schema.IDs < g.Plan.Schema.Edges:
		g.numbersEdges = true
	case g.For != "" || !g.source.IsOwn:
		g.numbersEdges = !g.HasDistinctIDs(idTest(&g.Job))
	}
	if g.numbersEdges {
		g.declare(vocab.IDKey, vocab.ForEdges, chars.Unused("id", g.Plan.HasAttr), graph.String, "")
	}
}
