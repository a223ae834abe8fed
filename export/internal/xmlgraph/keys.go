package xmlgraph

import (
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/markup"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// keys gathers the declarations of attributes: those that a reader has kept, and new ones.
type keys struct {
	kept  markup.Parts
	added []key

	byName map[scopedName][]int // places in kept
	// used and replaced mark the kept declarations that suit an attribute of their name,
	// and those that do not.
	used, replaced map[int]bool
	known          map[attribute]string // the ids given out
	taken          map[scopedName]bool  // the ids
	// perScope says that nodes and edges have their own ids, as in GEXF.
	perScope bool
	// isValid, if not nil, tells the kept declarations that may be written.
	isValid func(vocab.Part) bool
}

type scopedName struct {
	scope vocab.Place
	name  string
}

// attribute is what a declaration says.
type attribute struct {
	scopedName
	kind     graph.Kind
	fallback graph.Value
}

// key is a new declaration.
type key struct {
	attribute
	id string
	// typeAttr, if not empty, is the XML attribute to write for the kind.
	typeAttr string
}

func newKeys(m markup.Parts, perScope bool) *keys {
	k := &keys{
		byName: map[scopedName][]int{}, used: map[int]bool{}, replaced: map[int]bool{},
		known: map[attribute]string{}, taken: map[scopedName]bool{}, perScope: perScope,
	}
	for _, p := range m {
		if !markup.IsDeclaration(p) {
			continue
		}
		for _, shown := range p.Shows {
			name := scopedName{p.Place, shown.Name}
			k.byName[name] = append(k.byName[name], len(k.kept))
		}
		k.kept, k.taken[k.scoped(p.Place, p.ID)] = append(k.kept, p), true
	}
	return k
}

func (k *keys) scoped(scope vocab.Place, id string) scopedName {
	if !k.perScope {
		scope = vocab.ForAll
	}
	return scopedName{scope, id}
}

// hasID reports whether there is a declaration of the given id.
func (k *keys) hasID(scope vocab.Place, id string) bool { return k.taken[k.scoped(scope, id)] }

// wasKept reports whether the file that was read declares an attribute.
func (k *keys) wasKept(scope vocab.Place, name string) bool {
	return len(k.byName[scopedName{scope, name}]) > 0
}

// id returns the id for an attribute. If no declaration suits the attribute, it adds
// one, under the id wish if that is free.
func (k *keys) id(a attribute, wish string) string {
	if id, ok := k.known[a]; ok {
		return id
	}
	for _, i := range slices.Concat(k.byName[a.scopedName], k.byName[scopedName{vocab.ForAll, a.name}]) {
		p := k.kept[i]
		if p.Shows[0].Value == a.kind.String() && (k.isValid == nil || k.isValid(p)) {
			k.used[i], k.known[a] = true, p.ID
			return p.ID
		}
	}
	for _, i := range k.byName[a.scopedName] {
		k.replaced[i] = true
	}
	id := chars.Unused(wish, func(id string) bool { return k.hasID(a.scope, id) })
	k.known[a] = id
	k.add(key{attribute: a, id: id})
	return id
}

// add adds a declaration, unless there is one of its id.
func (k *keys) add(added key) {
	if !k.hasID(added.scope, added.id) {
		k.added, k.taken[k.scoped(added.scope, added.id)] = append(k.added, added), true
	}
}

// isReplaced reports whether the kept declaration at a place has given way to a new one.
func (k *keys) isReplaced(i int) bool { return k.replaced[i] && !k.used[i] }

// appendEnd ends the element of a declaration, with its default if it has one.
func (a attribute) appendEnd(dst []byte, element string) []byte {
	if a.fallback.Kind() == graph.None {
		return append(dst, "/>\n"...)
	}
	return append(appendXMLValue(append(dst, "><default>"...), a.fallback), "</default></"+element+">\n"...)
}
