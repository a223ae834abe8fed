// Package xmlgraph writes GraphML and GEXF.
package xmlgraph

import (
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// fitXML is the fitting that both formats share.
func fitXML(f *fit.Fitting) {
	f.PlainText(chars.XMLText)
	f.Tree()
	// The attributes of a box join those of the nodes.
	for _, c := range f.Clusters() {
		for i, a := range c.Attrs {
			column := f.Table.Column(a.Name)
			switch {
			case c.Kind != graph.Box || column.Count() == 0:
			case column.Kind() == graph.String:
				c.Attrs[i].Value = graph.StringValue(a.Value.String())
			case column.Kind() == graph.Float && a.Value.Kind() == graph.Int:
				c.Attrs[i].Value = graph.FloatValue(a.Value.Float())
			}
		}
	}
}

// appendRoot appends the start of a file: the attributes of its root that were kept, and
// those of the given pairs of name and value that are not among them.
func appendRoot(dst []byte, element string, kept markup.Parts, pairs ...string) []byte {
	dst = kept.Append(append(append(dst, chars.XMLDeclaration+"<"...), element...), vocab.InRootTag)
	for pair := range slices.Chunk(pairs, 2) {
		if !kept.Has(vocab.InRootTag, pair[0]) {
			dst = appendAttr(dst, pair[0], pair[1])
		}
	}
	return append(dst, ">\n"...)
}

func appendAttr(dst []byte, name, value string) []byte {
	return append(chars.AppendXML(append(append(append(dst, ' '), name...), `="`...), value), '"')
}

// printLines writes the parts that stand in a place, each in a line.
func printLines(s *emit.Stream, indent string, m markup.Parts, place vocab.Place) {
	for _, p := range m {
		if p.Place == place && s.Ready() {
			s.Print(indent + p.Text + "\n")
		}
	}
}

// edgeValues returns the values to write of an edge. A tool gets the defaults on each
// edge too, as most ignore those that are only declared.
func edgeValues(w *emit.Stream, e *emit.Edge) []graph.Field {
	if w.For != "" {
		return e.All()
	}
	return e.Own()
}

func anyID(string) bool { return true }

func appendXMLValue(dst []byte, value graph.Value) []byte {
	if value.Kind() == graph.String {
		return chars.AppendXML(dst, value.String())
	}
	return chars.AppendPortable(dst, value)
}

// xmlTypes names the kinds as both GraphML and GEXF do.
var xmlTypes = [...]string{graph.String: "string", graph.Int: "long", graph.Float: "double", graph.Bool: "boolean"}

func xmlDirection(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}

// closeXML ends an element whose content starts at the given place of the buffer:
// with its end tag, or as an empty element if there is no content.
func closeXML(s *emit.Stream, content int, endTag string) {
	if len(s.Buf) == content {
		s.Buf = append(s.Buf[:content-len(">")], "/>\n"...)
	} else {
		s.Print(endTag)
	}
}
