package xmlgraph

import (
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

var graphMLScopes = map[string]vocab.Place{
	"node": vocab.ForNodes, "edge": vocab.ForEdges, "graph": vocab.ForGraphs, "graphml": vocab.ForGraphs, "all": vocab.ForAll, "": vocab.ForAll,
}

func (g *graphMLReader) key() {
	part := g.copyPart()
	g.otherAttrs(inCopy, "id", "for", "attr.name", "attr.type", "yfiles.type")
	id, domain := string(g.xml.Attr("id")), strings.ToLower(string(g.xml.Attr("for")))
	typeName, yEd := string(g.xml.Attr("attr.type")), string(g.xml.Attr("yfiles.type"))
	name := g.xml.Attr("attr.name")
	if name == nil {
		name = []byte(id)
	}
	scope, isRead := graphMLScopes[domain]
	if !isRead {
		scope = vocab.ForOthers
	}
	key := g.declaration(name, []byte(typeName), scope)
	key.role = roleOf(id, key.name, yEd)
	isLate := key.role == plainData && g.wasUsed(id) && (key.kind != graph.String || key.name != id)
	g.declare(id, key)
	if key.isFor(vocab.ForGraphs) && g.In.WithinAttrLimit(len(g.graphKeys)) {
		g.graphKeys[id] = key
	}
	switch {
	case key.role == madeUpFor && key.isFor(vocab.ForEdges):
		g.madeUpIDs = true
	case key.role == plainData:
		g.compareKey(key)
		if key.isFor(vocab.ForNodes) && scan.IsOneOf(key.name, "r", "g", "b") && scan.IsOneOf(typeName, "int") {
			g.channels++
		}
	}
	switch {
	case domain == "graphml": // which is no key for the data of a graph
		key = &xmlKey{scope: vocab.ForOthers, role: yEdOther}
	case isLate: // its values have been read as those of no key
		g.keep.PassOver(formats.LostTypes, key.name)
		key = &xmlKey{name: id, kind: graph.String, scope: vocab.ForAll}
	}
	g.keepDeclaration(part, id, typeName, key)
}

// wasUsed reports whether some data has referred to an id that no key had.
func (g *graphMLReader) wasUsed(id string) bool {
	return slices.ContainsFunc([]*xmlKey{g.nodeKeys[id], g.edgeKeys[id], g.graphKeys[id]}, func(k *xmlKey) bool { return k != nil && k.scope == 0 })
}

// roleOf tells what a key is for. Package export marks by their ids those that it adds.
func roleOf(id, name, yEdType string) keyRole {
	look, isOurs := strings.CutPrefix(id, "viz.")
	switch {
	case isOurs && yEdType != "":
		return ourYEd
	case isOurs && look == name:
		return restated
	case scan.IsOneOf(yEdType, "nodegraphics", "edgegraphics"):
		return yEdLooks
	case yEdType != "":
		return yEdOther
	case id == vocab.NameKey || id == vocab.IDKey:
		return madeUpFor
	}
	return plainData
}

// compareKey finds keys that share a name, as NetworkX writes one for each type of
// value. They make one attribute, in which numbers and texts are no longer told apart.
func (g *graphMLReader) compareKey(key *xmlKey) {
	name := scopedName{key.scope, key.name}
	first := g.byName[name]
	isNumber := func(k *xmlKey) bool { return k.kind == graph.Int || k.kind == graph.Float }
	switch {
	case first == nil:
		g.byName[name] = key
	case first.kind != key.kind && (!isNumber(first) || !isNumber(key)):
		g.keep.PassOver(formats.LostTypes, key.name)
		fallthrough
	default:
		first.verbatim, key.verbatim = true, true
	}
}
