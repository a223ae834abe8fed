package scan

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Edge is an edge as a file gives it.
type Edge struct {
	Source, Target graph.Node
	Direction      graph.Direction
	Attrs          *Attrs // nil if it has none
}

// DirectedIf returns the direction of an edge that a file says is directed, or not.
func DirectedIf(directed bool) graph.Direction {
	if directed {
		return graph.Directed
	}
	return graph.Undirected
}

// Key stands for an attribute of edges. A [Feed] makes it.
type Key struct {
	name     string
	column   *graph.EdgeColumn // nil for ids, and if the values are dropped
	isID     bool
	isWeight bool
	isNumber bool // it is the weight, and its digits are not needed
	isStored bool // the sink has a value of it
	infers   bool // see Infers
	isLoss   bool // dropping a value counts as a loss
	isListed bool // among the names of what was dropped
	shape    int  // the last shape that has a field for it
	place    int  // of its value in the Attrs that got one last
}

// Name returns the name of an attribute that is kept.
func (k *Key) Name() string { return k.name }

// IsKept reports whether the sink wants the values.
func (k *Key) IsKept() bool { return k.isID || k.column != nil }

// Parse makes a value of a text, or reports false if the text stands for none.
// It must give the same result for the same text, and be safe for concurrent use. It
// may return a part of the text.
type Parse func(text []byte) (Datum, bool)

// AsText is the [Parse] of strings.
func AsText(text []byte) (Datum, bool) { return Datum{Text: text}, true }

// AsInferred is the [Parse] of bare words, which have the kind that they look like.
func AsInferred(text []byte) (Datum, bool) { return Inferred(text), len(text) > 0 }

// AsKind returns the [Parse] of values whose kind is declared.
func AsKind(kind graph.Kind) Parse { return kindParsers[kind] }

var kindParsers = [...]Parse{
	graph.None:   AsInferred,
	graph.String: AsText,
	graph.Int:    func(text []byte) (Datum, bool) { return Declared(graph.Int, text) },
	graph.Float:  func(text []byte) (Datum, bool) { return Declared(graph.Float, text) },
	graph.Bool:   func(text []byte) (Datum, bool) { return Declared(graph.Bool, text) },
}

// Attrs gathers the id and the attributes of an edge. A parser keeps one, resets
// it before each edge, and fills it through [Feed.Set]. Only what the sink wants
// is copied in.
type Attrs struct {
	values []attrValue
	texts  []byte
	last   int // the value that was set last, or -1 if that was dropped
	lost   int // how often data was dropped
}

type attrValue struct {
	key        *Key
	parse      Parse
	start, end int  // in texts
	varies     bool // the record has a field for it
}

// Reset empties a.
func (a *Attrs) Reset() { a.values, a.texts, a.lost = a.values[:0], a.texts[:0], 0 }

// Drop says that the edge has data for which there is no attribute.
func (a *Attrs) Drop() { a.lost++ }

// Len returns the number of values that are kept.
func (a *Attrs) Len() int { return len(a.values) }

func (a *Attrs) text(v *attrValue) []byte { return a.texts[v.start:v.end] }

func (a *Attrs) has(key *Key) bool {
	return key.place < len(a.values) && a.values[key.place].key == key
}

// put stores a value in the place of any that the key has, and returns that.
func (a *Attrs) put(key *Key, parse Parse, text []byte) (old attrValue, replaced bool) {
	value := attrValue{key: key, parse: parse, start: len(a.texts), end: len(a.texts) + len(text)}
	a.texts = append(a.texts, text...)
	replaced = a.has(key)
	if replaced {
		old, a.values[key.place] = a.values[key.place], value
	} else {
		key.place, a.values = len(a.values), append(a.values, value)
	}
	a.last = key.place
	return old, replaced
}

// DropNamed adds a name to those of the attributes that were dropped, without making it a key.
func (f *Feed) DropNamed(name string) {
	const enoughToList = 20
	if len(f.droppedNames) < enoughToList && !slices.Contains(f.droppedNames, name) {
		f.droppedNames = append(f.droppedNames, name)
	}
}
