// Package xmlgraph reads the formats that are XML.
//
// Whatever a reader here does not make an attribute goes to a [core.Keeper], in the
// branch that meets it. That counts it as lost, or keeps it for the format's writer.
package xmlgraph

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// xmlFile is what the graphs of one file share.
type xmlFile struct {
	xml *xmlscan.Scanner
	// first is the keeper of the graph that was asked for, which also keeps what
	// belongs to the whole file.
	first     *core.Keeper
	rootAttrs map[string]bool // the names of those that are kept
	graphs    int

	nodeKeys, edgeKeys map[string]*xmlKey // by id
	withDefaults       []*xmlKey
}

// xmlReader is what the readers of GraphML, GEXF and XGMML share. It reads one graph.
type xmlReader struct {
	*core.Reader
	*xmlFile
	keep  *core.Keeper
	nodes core.Declarations
	looks core.Looks
	size  *graph.Column // among the looks
	keys

	attrs  *scan.Attrs // of the edge being read
	ofEdge *core.Markup
}

// newXMLReader returns the reader of the graph that was asked for.
func newXMLReader(r *core.Reader, hasWriter bool) xmlReader {
	xml := xmlscan.New(r.In)
	xml.Charge = r.Feed.Charge
	return newXMLFile(xml).newReader(r, hasWriter)
}

func newXMLFile(xml *xmlscan.Scanner) *xmlFile {
	return &xmlFile{xml: xml, rootAttrs: map[string]bool{}, nodeKeys: map[string]*xmlKey{}, edgeKeys: map[string]*xmlKey{}}
}

func (f *xmlFile) newReader(r *core.Reader, hasWriter bool) xmlReader {
	keep := r.NewKeeper(hasWriter)
	f.first, f.xml.OnLoss = cmp.Or(f.first, keep), r.LoseNamed
	return xmlReader{
		Reader: r, xmlFile: f, keep: keep, looks: r.NewLooks(), size: r.Aside("size"), keys: newKeys(),
		attrs: new(scan.Attrs), ofEdge: new(core.Markup),
	}
}

// is reports whether the element just entered has the given name.
func (x *xmlReader) is(name string) bool { return string(x.xml.Name) == name }

// document calls read with the root element, which must have the given name.
func (x *xmlReader) document(format, root string, read func()) {
	if !x.xml.Child() {
		x.In.Malformed("there is no XML element, so this is not %s; --from names another format", format)
		return
	}
	if !scan.IsOneOf(x.xml.Name, root) {
		x.In.Fail(scan.ErrUnsupported, "the root element is <%.40s>, so this is not %s", x.xml.Name, format)
		return
	}
	read()
	for x.xml.Child() {
		x.Lose(formats.LostGraphs)
		x.xml.Skip()
	}
	if x.graphs == 0 {
		x.In.Malformed("there is no <graph> in the file")
	}
}

// eachGraph has read take the graph just entered, if that is wanted.
func (x *xmlReader) eachGraph(name []byte, read core.Parser) {
	x.graphs++
	if !x.Graph(string(name), read) {
		x.xml.Skip()
	}
	x.xml.OnLoss = x.LoseNamed
}

// rootTag reads the attributes of the root element. Those named say how the file is
// written, and not what it holds.
func (x *xmlReader) rootTag(known ...string) {
	if prefix, _, ok := bytes.Cut(x.xml.FullName(), []byte(":")); ok {
		// The writer's elements have no prefix, and must be in the same namespace.
		if space := x.xml.Attr("xmlns:" + string(prefix)); space != nil {
			x.keepInRoot(xmlscan.Attr{Name: []byte("xmlns"), Value: space})
		}
	}
	for _, a := range x.xml.Attrs {
		if !isSyntax(a.Name) && !isAmong(a.Name, known) {
			x.keep.PassOver(formats.LostXMLAttrs, string(a.Name))
		}
		x.keepInRoot(a)
	}
}

func (x *xmlReader) keepInRoot(a xmlscan.Attr) {
	if x.first.Keeps && !x.rootAttrs[string(a.Name)] && x.In.WithinAttrLimit(len(x.rootAttrs)) {
		x.rootAttrs[string(a.Name)] = true
		x.first.Add(&x.first.OfGraph, vocab.Part{Place: vocab.InRootTag, Tag: string(a.Name), Text: string(x.xml.AppendAttr(nil, a))})
	}
}

// isSyntax reports whether an XML attribute only tells a parser how to read the text.
func isSyntax(name []byte) bool {
	return string(name) == "xmlns" || string(name) == "xml:space" || bytes.HasPrefix(name, []byte("xmlns:")) ||
		bytes.HasPrefix(name, []byte("parse.")) || bytes.HasSuffix(name, []byte("chemaLocation"))
}

// isUsers reports whether an XML attribute that the format does not know is the
// user's, rather than one of XML or of a drawing program.
func isUsers(name []byte) bool { return string(name) != "xmlns" && !bytes.ContainsAny(name, ":.") }

// otherAttr handles an XML attribute that no attribute holds, and adds it to m. With a
// nil m it cannot be kept, and with inCopy it is kept already.
func (x *xmlReader) otherAttr(m *core.Markup, a xmlscan.Attr) {
	x.Feed.Vary(a.Value, a.Class)
	switch {
	case isSyntax(a.Name):
		if m != inCopy && bytes.HasPrefix(a.Name, []byte("xmlns:")) {
			x.keepInRoot(a) // as markup may use the prefix
		}
	case m == nil:
		x.keep.Lose(formats.LostXMLAttrs, string(a.Name))
	default:
		x.keep.PassOver(formats.LostXMLAttrs, string(a.Name))
		x.keepAttr(m, a)
	}
}

// inCopy stands for the markup of an element that is being copied whole.
var inCopy = new(core.Markup)

// otherAttrs is otherAttr for all but the known attributes of the element just entered.
// It reports whether there are any that hold data.
func (x *xmlReader) otherAttrs(m *core.Markup, known ...string) (found bool) {
	for _, a := range x.xml.Attrs {
		if !isAmong(a.Name, known) {
			found = found || !isSyntax(a.Name)
			x.otherAttr(m, a)
		}
	}
	return found
}

func isAmong(name []byte, names []string) bool {
	for _, known := range names {
		if known == string(name) {
			return true
		}
	}
	return false
}

// keepAttr adds an XML attribute to m.
func (x *xmlReader) keepAttr(m *core.Markup, a xmlscan.Attr, shows ...vocab.Shown) {
	if x.keep.Keeps && m != inCopy {
		x.keep.Add(m, vocab.Part{Place: vocab.InTag, Tag: string(a.Name), Text: string(x.xml.AppendAttr(nil, a)), Shows: slices.Clone(shows)})
	}
}

// shown returns how a part shows an attribute's value, or nothing if parts are not kept.
func (x *xmlReader) shown(name string, d scan.Datum) []vocab.Shown {
	if !x.keep.Keeps {
		return nil
	}
	return []vocab.Shown{{Name: name, Value: d.Kept().String()}}
}

// partCopy is an element on its way into some markup.
type partCopy struct {
	tag   string
	start int
}

// copyPart starts to copy the element just entered, if markup is kept.
func (x *xmlReader) copyPart() partCopy {
	if !x.keep.Keeps {
		return partCopy{}
	}
	return partCopy{string(x.xml.Name), x.xml.Copy()}
}

// endPart ends the copy of an element that has been left, and adds it to m unless that is nil.
func (x *xmlReader) endPart(c partCopy, m *core.Markup, place vocab.Place, shows []vocab.Shown) {
	if !x.keep.Keeps {
		return
	}
	if text := x.xml.EndCopy(c.start); m != nil && m != inCopy {
		x.keep.Add(m, vocab.Part{Place: place, Tag: c.tag, Text: string(text), Shows: shows})
	}
}

// otherElement leaves an element that no attribute holds, and adds it to m as
// otherAttr does.
func (x *xmlReader) otherElement(m *core.Markup, place vocab.Place) {
	what := formats.LostElements
	switch string(x.xml.Name) {
	case "locator":
		what = formats.LostReferences
	case "spells", "slices":
		what = formats.LostTimeSpans
	}
	if m == nil {
		x.keep.Lose(what, string(x.xml.Name))
	} else {
		x.keep.PassOver(what, string(x.xml.Name))
	}
	part := x.copyPart()
	x.skipElement()
	x.endPart(part, m, place, nil)
}

// skipElement leaves the element just entered. To the fast path, any other values and
// texts in it are as good.
func (x *xmlReader) skipElement() {
	x.varyAttrs()
	x.skipContent()
}

func (x *xmlReader) skipContent() {
	x.Feed.Vary(x.xml.Upcoming(), xmlscan.Content)
	x.xml.SkipWith(func() {
		x.varyAttrs()
		x.Feed.Vary(x.xml.Upcoming(), xmlscan.Content)
	})
}

func (x *xmlReader) varyAttrs() {
	for _, a := range x.xml.Attrs {
		x.Feed.Vary(a.Value, a.Class)
	}
}

// leave leaves an element that should have no children, and handles any as otherElement
// does. It reports whether there were some.
func (x *xmlReader) leave(m *core.Markup) (found bool) {
	for x.xml.Child() {
		found = true
		x.otherElement(m, vocab.InContent)
	}
	return found
}

// content leaves an element that is being copied, and returns its text. Where markup
// stands in the place of a value, that is passed over, and the text in it is the value.
func (x *xmlReader) content() (text []byte, hasMarkup bool) {
	text, hasMarkup = x.xml.Text()
	if hasMarkup {
		x.Feed.Forget()
		x.keep.PassOver(formats.LostElements, string(x.xml.FirstChild))
		text = bytes.TrimSpace(text)
	}
	return text, hasMarkup
}

// description leaves an element that only describes something, and adds it to m. It
// returns its text, which is the attribute of the given name unless it is empty.
func (x *xmlReader) description(name string, m *core.Markup, place vocab.Place) []byte {
	part := x.copyPart()
	x.otherAttrs(inCopy)
	text, _ := x.content()
	var shows []vocab.Shown
	if text = bytes.TrimSpace(text); len(text) > 0 {
		shows = x.shown(name, scan.Datum{Text: text})
	}
	x.endPart(part, m, place, shows)
	return text
}

// node declares the node of the element just entered.
func (x *xmlReader) node() graph.Node {
	id := x.xml.Attr("id")
	if id == nil {
		x.In.Malformed("a <node> has no id")
		return 0
	}
	v := x.Feed.Node(id)
	x.nodes.Add(v)
	return v
}

// setGraphAttr sets an attribute of the graph, and counts a value that this replaces.
func (x *xmlReader) setGraphAttr(name string, value graph.Value) {
	if old := x.Table.Attr(name); old.Kind() != graph.None && old != value && old != x.graphDefaults[name] {
		x.LoseNamed(formats.LostRepeatedValues, name)
	}
	x.SetGraphAttr(name, value)
}

// setLook gives a node a look, and returns how a part shows that.
func (x *xmlReader) setLook(shows []vocab.Shown, c *graph.Column, v graph.Node, value graph.Value) []vocab.Shown {
	if value.Kind() == graph.None {
		return shows
	}
	x.Set(c, v, value)
	if !x.keep.Keeps {
		return nil
	}
	return append(shows, core.Look(core.AttrName(c), value))
}

// number returns the value of an XML attribute, or the zero Value if that is no number.
func (x *xmlReader) number(name string) graph.Value {
	return scan.FloatValue(bytes.TrimSpace(x.xml.Attr(name)))
}
