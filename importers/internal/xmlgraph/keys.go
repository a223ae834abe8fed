package xmlgraph

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// xmlKey is the declaration of an attribute. It holds for all graphs of the file.
type xmlKey struct {
	name     string
	kind     graph.Kind
	fallback graph.Value
	scope    vocab.Place // 0 if it was never declared
	role     keyRole
	asList   scan.Parse // of GEXF's lists, where those are kept as such
	// verbatim says that the values cannot be written anew from the attribute.
	verbatim bool

	// The node attribute, in the table that used the key last.
	table  *graph.Table
	column *graph.Column
}

// keyRole says what the values of a key are.
type keyRole int

const (
	plainData keyRole = iota
	madeUpFor         // the names or ids for which mpgraph has made up others
	restated          // what mpgraph has added for the sake of Gephi
	ourYEd            // and for that of yEd
	yEdLooks          // yEd's markup for a node or an edge
	yEdOther          // any other of its markup
)

// keys holds where the declared attributes go in one graph.
type keys struct {
	feedKeys      map[*xmlKey]*scan.Key
	edgeNames     map[string]bool // of the declared attributes
	graphDefaults map[string]graph.Value
}

func newKeys() keys {
	return keys{map[*xmlKey]*scan.Key{}, map[string]bool{}, map[string]graph.Value{}}
}

// declaration reads the element that declares an attribute, up to its end. The caller
// has seen to its XML attributes, and is copying it.
func (x *xmlReader) declaration(name, typeName []byte, scope vocab.Place) *xmlKey {
	const perKey = 300
	x.Feed.Charge(perKey+len(name)+len(x.xml.Attr("id")), "the declarations of attributes")
	key := &xmlKey{name: string(name), kind: scan.KindNamed(typeName), scope: scope}
	if key.kind == graph.String && !scan.IsOneOf(bytes.TrimSpace(typeName), "string", "") {
		x.keep.PassOver(formats.LostXMLAttrs, "the type "+string(typeName))
	}
	for x.xml.Child() {
		if !x.is("default") {
			x.otherElement(inCopy, vocab.InContent)
			continue
		}
		x.otherAttrs(inCopy)
		text, _ := x.content()
		if d, ok := scan.Declared(key.kind, text); ok && len(d.Text) > 0 && x.Feed.Charge(len(text), "the defaults of attributes") {
			key.fallback = d.Kept()
		}
	}
	return key
}

// keepDeclaration ends the copy of a declaration. It is kept with the first graph.
func (x *xmlReader) keepDeclaration(c partCopy, id, typeName string, key *xmlKey) {
	if !x.keep.Keeps {
		return
	}
	part := vocab.Part{Place: key.scope, Tag: typeName, ID: id, Text: string(x.xml.EndCopy(c.start))}
	if key.role == plainData {
		part.Shows = []vocab.Shown{{Name: key.name, Value: key.kind.String()}}
	}
	x.first.Add(&x.first.OfGraph, part)
}

// declare makes key what id refers to in its scope.
func (x *xmlReader) declare(id string, key *xmlKey) {
	if key.isFor(vocab.ForNodes) && x.In.WithinAttrLimit(len(x.nodeKeys)) {
		x.nodeKeys[id] = key
		if key.role == plainData {
			x.column(key)
		}
	}
	if key.isFor(vocab.ForEdges) && x.In.WithinAttrLimit(len(x.edgeKeys)) {
		x.edgeKeys[id] = key
		if key.role == plainData && key.scope == vocab.ForEdges { // any other is known once an edge uses it
			x.feedKey(key)
		}
	}
	if key.role == plainData && key.fallback.Kind() != graph.None && x.In.WithinAttrLimit(len(x.withDefaults)/3) {
		x.withDefaults = append(x.withDefaults, key)
		x.useDefault(key)
	}
}

func (k *xmlKey) isFor(scope vocab.Place) bool { return k.scope == scope || k.scope == vocab.ForAll }

func (x *xmlReader) useDefault(key *xmlKey) {
	if key.isFor(vocab.ForNodes) && x.keep.Defaults[key.name].Kind() == graph.None {
		x.keep.Defaults[key.name] = key.fallback
	}
	if key.isFor(vocab.ForEdges) {
		x.feedKey(key)
	}
	if key.scope == vocab.ForGraphs {
		x.graphDefaults[key.name] = key.fallback
		x.SetGraphAttr(key.name, key.fallback)
	}
}

// useDefaults gives a further graph the defaults that the file has declared so far.
func (x *xmlReader) useDefaults() {
	const likeValues = 100 // what declaring an attribute costs
	if x.ImplyValues(likeValues * int64(len(x.withDefaults))) {
		for _, key := range x.withDefaults {
			x.useDefault(key)
		}
	}
}

// fillDefaults gives the defaults to the nodes. They outrank a node's looks.
func (x *xmlReader) fillDefaults() {
	for _, key := range x.withDefaults {
		if key.isFor(vocab.ForNodes) && x.ImplyValues(int64(x.Table.Len())) {
			x.FillDefault(x.column(key), 0, scan.Datum{Value: key.fallback})
		}
	}
}

// lookUp returns the key that id refers to. One that was never declared is text, and
// named by its id.
func (x *xmlReader) lookUp(declared map[string]*xmlKey, id []byte) *xmlKey {
	key := declared[string(id)]
	if key == nil {
		key = &xmlKey{name: string(id), kind: graph.String}
		if x.In.WithinAttrLimit(len(declared)) && x.Feed.Charge(len(id), "the names of attributes") {
			declared[key.name] = key
		}
	}
	return key
}

// edgeKey is lookUp for an edge, which may also use a key that is meant for nodes.
func (x *xmlReader) edgeKey(id []byte) *xmlKey {
	if key := x.edgeKeys[string(id)]; key != nil {
		return key
	}
	if key := x.nodeKeys[string(id)]; key != nil && key.role == plainData {
		return key
	}
	return x.lookUp(x.edgeKeys, id)
}

// column returns the node attribute for a key.
func (x *xmlReader) column(key *xmlKey) *graph.Column {
	if key.table != x.Table {
		key.table, key.column = x.Table, x.Column([]byte(key.name))
	}
	return key.column
}

// feedKey returns the edge attribute for a key.
func (x *xmlReader) feedKey(key *xmlKey) *scan.Key {
	known := x.feedKeys[key]
	switch {
	case known != nil:
		return known
	case key.scope == vocab.ForEdges || key.scope == vocab.ForAll && key.fallback.Kind() != graph.None:
		known, x.edgeNames[key.name] = x.Feed.Declare([]byte(key.name), key.kind, key.fallback), true
	default:
		known = x.Feed.Key([]byte(key.name))
	}
	x.feedKeys[key] = known
	return known
}

// parse returns how the values are read.
func (k *xmlKey) parse() scan.Parse {
	if k.asList != nil {
		return k.asList
	}
	return scan.AsKind(k.kind)
}
