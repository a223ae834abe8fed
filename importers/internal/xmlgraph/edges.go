package xmlgraph

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// startEdge reads the attributes of the <edge> just entered, and passes all but the
// ends to other, which calls setAttr or else relies on the value to stay the same.
func (x *xmlReader) startEdge(other func(a xmlscan.Attr)) scan.Edge {
	x.attrs.Reset()
	e := scan.Edge{Attrs: x.attrs}
	var hasSource, hasTarget bool
	for _, a := range x.xml.Attrs {
		switch string(a.Name) {
		case "source":
			x.Feed.Name(a.Value, a.Class)
			e.Source, hasSource = x.Feed.Node(a.Value), true
		case "target":
			if !hasSource {
				x.Feed.TargetFirst()
			}
			x.Feed.Name(a.Value, a.Class)
			e.Target, hasTarget = x.Feed.Node(a.Value), true
		default:
			other(a)
		}
	}
	if !hasSource || !hasTarget {
		x.In.Malformed("an <edge> needs a source and a target")
	}
	return e
}

func (x *xmlReader) endEdge(e scan.Edge) {
	x.keep.StoreEdge(x.attrs, x.ofEdge)
	x.Feed.Add(e)
}

// setAttr gives the edge the value of an XML attribute, and reports whether that
// takes the place of another.
func (x *xmlReader) setAttr(key *scan.Key, parse scan.Parse, a xmlscan.Attr) (replaced bool) {
	replaced = x.Feed.Set(x.attrs, key, parse, a.Value)
	x.Feed.Value(x.attrs, a.Value, a.Class)
	return replaced
}

// setKeptAttr is setAttr for an XML attribute that the format's writer does not make
// of an attribute.
func (x *xmlReader) setKeptAttr(name []byte, parse scan.Parse, a xmlscan.Attr) {
	x.setAttr(x.Feed.Key(name), parse, a)
	if x.keep.Keeps {
		x.keepAttr(x.ofEdge, a, x.shownOfEdge(string(name), parse, a.Value)...)
	}
}

// shownOfEdge is shown for a value that stands in the markup alone, unless the file
// has an attribute of that name.
func (x *xmlReader) shownOfEdge(name string, parse scan.Parse, text []byte) []vocab.Shown {
	if x.edgeNames[name] || !x.keep.Keeps {
		return nil
	}
	return x.shownAs(name, parse, text)
}

// shownAs is shown for a text that is not parsed yet.
func (x *xmlReader) shownAs(name string, parse scan.Parse, text []byte) []vocab.Shown {
	if d, ok := parse(text); ok {
		return x.shown(name, d)
	}
	return nil
}

// setOtherAttr handles an XML attribute that the format does not know.
func (x *xmlReader) setOtherAttr(a xmlscan.Attr) {
	if isUsers(a.Name) {
		x.setKeptAttr(a.Name, scan.AsText, a)
	} else {
		x.otherAttr(x.ofEdge, a)
	}
}

// drop leaves an element that holds an attribute for which the sink has no use.
func (x *xmlReader) drop(name []byte) {
	x.Feed.Drop(x.attrs, x.Feed.Key(name))
	x.skipElement()
}

// inEdge has read take a graph that lies in the edge being read.
func (x *xmlReader) inEdge(read func()) {
	attrs, markup := x.attrs, x.ofEdge
	x.attrs, x.ofEdge = new(scan.Attrs), new(core.Markup)
	read()
	x.attrs, x.ofEdge = attrs, markup
	x.Feed.Forget()
}

// setEdgeLook gives the edge something that a drawing program shows, and returns how a
// part shows that. An attribute of the same name outranks it.
func (x *xmlReader) setEdgeLook(shows []vocab.Shown, name string, parse scan.Parse, text []byte) []vocab.Shown {
	switch {
	case len(text) == 0:
	case x.edgeNames[name]:
		x.keep.PassOver(formats.LostRepeatedValues, name)
	case x.Feed.Set(x.attrs, x.Feed.Key([]byte(name)), parse, text):
		x.keep.PassOver(formats.LostRepeatedValues, name)
		x.ofEdge.Outdate(name)
		fallthrough
	default:
		return append(shows, x.shownOfEdge(name, parse, text)...)
	}
	return shows
}
