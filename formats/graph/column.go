package graph

import (
	"iter"
	"slices"
)

// Column holds one attribute for all nodes. Any node may lack a value; those
// present are of one [Kind]. A nil *Column reads as a column without values.
// Its memory follows its values, so a rare attribute is cheap.
//
// A Column may be read from many goroutines as long as none changes it.
type Column struct {
	name    string
	kind    Kind
	texts   texts
	codes   pages[uint32] // String: an index in texts, with the value's mark above it
	numbers pages[uint64] // every other kind
}

// A code has a value's mark in its two highest bits.
const (
	markShift = 30
	markBits  = 3 << markShift
)

func (c *Column) text(code uint32) Value {
	return Value{kind: String, text: c.texts.at(code &^ markBits), mark: mark(code >> markShift)}
}

// NewColumn returns a column without values. Its kind is that of the first
// value set.
func NewColumn(name string) *Column { return &Column{name: name} }

// WithName returns the values of c under another name. Nothing is copied, so once
// either column is changed the other must not be used.
func (c *Column) WithName(name string) *Column {
	renamed := *c
	renamed.name = name
	return &renamed
}

// Name returns the attribute's name.
func (c *Column) Name() string {
	if c == nil {
		return ""
	}
	return c.name
}

// Kind returns the type of the column's values, or None if it never had any.
func (c *Column) Kind() Kind {
	if c == nil {
		return None
	}
	return c.kind
}

// Count returns the number of nodes that have a value.
func (c *Column) Count() int {
	if c == nil {
		return 0
	}
	return c.codes.count + c.numbers.count
}

// Get returns the value of v, or the zero Value if it has none. It does not
// allocate.
func (c *Column) Get(v Node) Value {
	if c.Kind() == String {
		if code, ok := c.codes.get(v); ok {
			return c.text(code)
		}
	} else if c != nil {
		if bits, ok := c.numbers.get(v); ok {
			return Value{kind: c.kind, bits: bits}
		}
	}
	return Value{}
}

// All yields the nodes that have a value, in ascending order, with that value.
func (c *Column) All() iter.Seq2[Node, Value] {
	return func(yield func(Node, Value) bool) {
		if c.Kind() == String {
			c.codes.all(func(v Node, code uint32) bool { return yield(v, c.text(code)) })
		} else if c != nil {
			c.numbers.all(func(v Node, bits uint64) bool { return yield(v, Value{kind: c.kind, bits: bits}) })
		}
	}
}

// Indices yields the nodes whose value, as text, is one of texts, in ascending
// order, with the index of that text.
func (c *Column) Indices(texts []string) iter.Seq2[Node, int] {
	places := make(map[string]int, len(texts)) // each index plus 1
	for i, text := range slices.Backward(texts) {
		places[text] = i + 1
	}
	return func(yield func(Node, int) bool) {
		if c.Kind() != String {
			var text []byte
			for v, value := range c.All() {
				text = value.Append(text[:0])
				if place := places[string(text)]; place > 0 && !yield(v, place-1) {
					return
				}
			}
			return
		}
		byCode := make([]int, len(c.texts.ends))
		for code := range byCode {
			byCode[code] = places[c.texts.at(uint32(code))]
		}
		c.codes.all(func(v Node, code uint32) bool {
			place := byCode[code&^markBits]
			return place == 0 || yield(v, place-1)
		})
	}
}

// distinct returns each value that a node has, once.
func (c *Column) distinct() (values []Value) {
	if c.Kind() == String {
		seen := make([]bool, len(c.texts.ends))
		for _, code := range c.codes.all {
			code &^= markBits
			if !seen[code] {
				seen[code], values = true, append(values, StringValue(c.texts.at(code)))
			}
		}
	} else if c != nil {
		seen := map[uint64]bool{}
		for _, bits := range c.numbers.all {
			if !seen[bits] {
				seen[bits], values = true, append(values, Value{kind: c.kind, bits: bits})
			}
		}
	}
	return values
}

// Set gives v a value, or takes it away if value is the zero Value.
//
// A value of another kind widens the column so that nothing is lost: Int and
// Float make Float where that is exact, and every other mixture makes String.
func (c *Column) Set(v Node, value Value) {
	switch {
	case value.kind == None:
		c.codes.remove(v)
		c.numbers.remove(v)
		return
	case c.Count() == 0:
		c.kind = value.kind
	case value.kind != c.kind:
		c.widen(value)
		value = value.as(c.kind)
	}
	if c.kind == String {
		code, err := c.texts.intern(value.text)
		if err != nil {
			return // the guard that refused it tells its sink
		}
		c.codes.set(v, code|uint32(value.mark)<<markShift)
	} else {
		c.numbers.set(v, value.bits)
	}
}

// SetText is Set for a String value given as bytes. It does not keep the slice.
func (c *Column) SetText(v Node, text []byte) { c.Set(v, StringValue(asString(text))) }

// Copy gives v the value of another node. It is quicker than Get and Set.
func (c *Column) Copy(v, from Node) {
	if code, ok := c.codes.get(from); ok {
		c.codes.set(v, code)
	} else {
		c.Set(v, c.Get(from))
	}
}

// widen changes the column's kind, if need be, to one that also holds value.
func (c *Column) widen(value Value) {
	if c.kind == String || c.kind == Float && value.fitsFloat() {
		return
	}
	kind := String
	if c.kind == Int && value.kind == Float {
		kind = Float
		for _, old := range c.All() {
			if !old.fitsFloat() {
				kind = String
			}
		}
	}
	wider := NewColumn(c.name)
	wider.texts.guard = c.texts.guard
	for v, old := range c.All() {
		wider.Set(v, old.as(kind))
	}
	*c = *wider
}

func (v Value) fitsFloat() bool { return v.kind == Int && -1<<53 <= v.Int() && v.Int() <= 1<<53 }

// as converts v to a Float or a String.
func (v Value) as(kind Kind) Value {
	switch kind {
	case v.kind:
		return v
	case Float:
		return FloatValue(v.Float())
	}
	return StringValue(v.String())
}

func (c *Column) bytes() int64 {
	if c == nil {
		return 0
	}
	const emptyBytes = 512 // the structure, its smallest map, and its place in the table
	return emptyBytes + int64(len(c.name)) + c.texts.bytes() + c.codes.bytes() + c.numbers.bytes()
}
