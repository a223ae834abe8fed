package scan

import (
	"bytes"
	"math"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// edgeAttrs is the part of a [Feed] that knows which attributes the sink wants.
type edgeAttrs struct {
	wanted  graph.EdgeOptions
	records graph.RecordSink // nil if the simple graph is all that is wanted
	chunk   graph.EdgeChunk
	filled  int // bytes of text in the chunk

	keys             map[string]*Key
	id, lost, unused Key
	hasWeights       bool
	otherNames       []string // the first few that are not the weight's
	// Weighable names a dropped attribute that holds numbers: "weight", or else the first.
	Weighable    string
	droppedNames []string // the first few of which a value was dropped
}

// KeepsEdges reports whether the sink wants the edges as the file gives them.
func (f *Feed) KeepsEdges() bool { return f.wanted.Keep }

// WantsAttrs reports whether the sink wants any attribute of edges. If not, a
// parser may skip them and call [Feed.Drop].
func (f *Feed) WantsAttrs() bool { return f.records != nil }

// Key returns the key of the attribute of the given name.
func (f *Feed) Key(name []byte) *Key {
	if key := f.keys[string(name)]; key != nil {
		return key
	}
	key := &Key{name: string(name), isLoss: true}
	key.isWeight = key.name == f.wanted.Weight && key.name != ""
	const enoughToList = 20
	const keyBytes = 768 // with its columns in the chunks that are being filled
	switch {
	case key.isWeight:
		f.hasWeights, key.isNumber = true, !f.wanted.Keep
	case len(f.otherNames) < enoughToList:
		f.otherNames = append(f.otherNames, key.name)
	case !f.wanted.Keep:
		return &f.lost
	}
	if !f.in.WithinAttrLimit(len(f.keys)) || !f.Charge(keyBytes+3*len(name), "the names of attributes") {
		return &f.lost
	}
	if key.isWeight || f.wanted.Keep {
		key.column = f.chunk.Column(key.name)
	}
	f.keys[key.name] = key
	return key
}

// IncidentalKey is Key for what only tells edges apart or places their ends, such
// as a port. A simple graph does not count that as a loss.
func (f *Feed) IncidentalKey(name []byte) *Key {
	if !f.wanted.Keep {
		return &f.unused
	}
	return f.Key(name)
}

// UnusedKey returns a key for what is no data.
func (f *Feed) UnusedKey() *Key { return &f.unused }

// IDKey returns the key that stands for an edge's id.
func (f *Feed) IDKey() *Key { return &f.id }

// Declare is Key for an attribute that the file declares. The kind may be None,
// and fallback, which edges without a value take, may be the zero Value.
func (f *Feed) Declare(name []byte, kind graph.Kind, fallback graph.Value) *Key {
	key := f.Key(name)
	if kind == graph.Int || kind == graph.Float {
		f.offerWeights(key)
	}
	if key.isWeight && fallback.Kind() != graph.None {
		f.checkWeight(AsText, fallback.Append(nil))
	}
	if key.column != nil {
		f.records.DeclareEdgeAttr(key.name, kind, fallback)
	}
	return key
}

// Set gives an edge the value that parse makes of text, and reports whether that
// takes the place of an earlier one. A weight that is no number fails here, so call
// Set while the input stands in the value's line.
func (f *Feed) Set(a *Attrs, key *Key, parse Parse, text []byte) (replaced bool) {
	if !key.IsKept() {
		if key.isLoss && !key.isListed && f.Weighable == "" {
			if _, isNumber := ParseFloat(bytes.TrimSpace(text)); isNumber {
				f.offerWeights(key)
			}
		}
		f.Drop(a, key)
		return false
	}
	if key.isWeight {
		f.checkWeight(parse, text)
	}
	if size := len(a.texts) + len(text); size > Tuned.Block {
		if size > MaxToken {
			f.in.Fail(ErrLimit, "the attributes of one edge are longer than the limit of %s", formats.Bytes(MaxToken))
		}
		if !f.in.Gathered(size) {
			return false
		}
	}
	old, replaced := a.put(key, parse, text)
	if old.varies {
		f.Forget()
	}
	return replaced
}

// Drop says that an edge has a value for key which the parser skips. The loss then
// names the attribute, which [Attrs.Drop] cannot.
func (f *Feed) Drop(a *Attrs, key *Key) {
	a.last = -1
	if key.isLoss {
		a.lost++
	}
	if key.isLoss && !key.isListed {
		key.isListed, f.droppedNames = true, append(f.droppedNames, key.name)
		if IsOneOf(key.name, graph.AttrWeight) {
			f.offerWeights(key)
		}
	}
}

// offerWeights is told of an attribute that holds numbers.
func (f *Feed) offerWeights(key *Key) {
	if key.isLoss && !key.IsKept() && (f.Weighable == "" || IsOneOf(key.name, graph.AttrWeight)) {
		f.Weighable = key.name
	}
}

// Value marks raw, a slice of the window, as where the text of the last Set
// stands. Any text of the class would stand for itself there.
func (f *Feed) Value(a *Attrs, raw []byte, class *Class) {
	switch {
	case !f.record.open:
	case a.last < 0:
		f.mark(raw, field{class: class, role: ignored})
	case a.last < len(a.values) && bytes.Equal(raw, a.text(&a.values[a.last])):
		v := &a.values[a.last]
		v.varies = f.mark(raw, field{class: class, role: value, key: v.key, parse: v.parse})
	}
}

// Dropped reports whether the sink had no use for the value that was set last.
func (a *Attrs) Dropped() bool { return a.last < 0 }

func (f *Feed) checkWeight(parse Parse, text []byte) {
	if d, ok := parse(text); ok && !isWeight(&d) {
		f.in.Malformed("the weight %.40q in %.40q is not a finite number", bytes.TrimSpace(text), f.wanted.Weight)
	}
}

// isWeight reports whether d is a finite number, or stands for no value.
func isWeight(d *Datum) bool {
	if kind := d.Value.Kind(); kind == graph.Int || kind == graph.Float {
		return math.Abs(d.Value.Float()) <= math.MaxFloat64
	}
	_, isNumber := ParseFloat(d.Text)
	return len(d.Text) == 0 || isNumber
}

// storeAttr puts one value of a into a row of the feed's chunk.
func (f *Feed) storeAttr(row int, a *Attrs, v *attrValue) {
	f.filled += v.end - v.start
	if d, ok := v.parse(a.text(v)); ok && v.key.store(&f.chunk, v.key.column, row, &d) {
		v.key.isStored = true
	}
}

// store puts d into a row of c, in which column is that of the key, and reports
// whether it is a value.
func (k *Key) store(c *graph.EdgeChunk, column *graph.EdgeColumn, row int, d *Datum) bool {
	switch kind := d.Value.Kind(); {
	case k.isWeight && len(d.Text) == 0:
		return false
	case k.isID:
		c.SetID(row, d.Text)
	case kind == graph.String:
		column.Set(row, d.Value)
	case k.isNumber && (kind == graph.Float || kind == graph.Int) && math.Abs(d.Value.Float()) < 1<<53:
		column.Set(row, graph.FloatValue(d.Value.Float())) // so that it is not parsed again
	default:
		column.SetText(row, d.Text, kind)
	}
	return true
}

// MissingWeight returns an error if the edges have attributes, but none with the
// name that was given for the weights.
func (f *Feed) MissingWeight() error {
	if f.wanted.Weight == "" || f.hasWeights || len(f.otherNames) == 0 {
		return nil
	}
	return Errorf(ErrAmbiguous, "no edge has the attribute %q that --weight names; they have %s", f.wanted.Weight, QuotedList(f.otherNames))
}
