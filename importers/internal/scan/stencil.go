package scan

import (
	"encoding/binary"

	"github.com/mpgraph/mpgraph/formats/graph"
)

const maxStencil = 255 // bytes of a record

// stencil matches the records that differ from one record only in the digits of
// their fields. Numbers seldom change their length from line to line, and with
// all offsets known a record is checked eight bytes at a time, with no branch.
type stencil struct {
	size  uint8 // 0 if there is no record yet
	count uint8 // of the words
	loses bool  // whether its records lose an attribute
	words [(maxStencil + 1) / 8]stencilWord
	names [2]stencilName
}

// stencilWord checks eight bytes. After an exclusive or with expect, each must
// stay below 0x80 when slack is added.
type stencilWord struct{ expect, slack, check uint64 }

type stencilName struct {
	at, size uint8
	isNumber bool
	// For a number: its bounds, which also rule out a leading zero.
	least, span, shift uint32
	scale              uint64 // moves its digits to the end of a word
}

// cut makes the stencil of text, a record that has the shape.
func (t *stencil) cut(s *shape, text []byte) {
	t.size = 0
	if len(text) > maxStencil {
		return
	}
	t.size, t.count, t.words[1] = uint8(len(text)), uint8((len(text)+7)/8), stencilWord{}
	for at := 0; at < len(text); at += 8 {
		l := newLiteral(text[at:])
		t.words[at/8] = stencilWord{l.word, 0x7f * ones, 0x80 * ones & l.mask}
	}
	at, names := len(s.lead.text), 0
	for i := range s.steps {
		step := &s.steps[i]
		_, start, end, next := step.cut(text, at)
		field := text[start:end]
		at = start
		if step.role == endName {
			t.names[names] = step.stencilName(field, at)
			if !t.names[names].isNumber && step.class != nil && step.class.byValue {
				t.size = 0
			}
			names++
		}
		for _, c := range field {
			if w, shift := &t.words[at/8], at%8*8; Digits.has[c] {
				w.expect &^= 0x0f << shift
				w.slack -= 9 << shift
			}
			at++
		}
		at = next + len(step.then.text)
	}
	if t.names[0].isNumber != t.names[1].isNumber {
		t.size = 0
	}
}

func (s *step) stencilName(field []byte, at int) stencilName {
	name := stencilName{at: uint8(at), size: uint8(len(field)), shift: s.shift}
	if _, ok := Number(field); ok && len(field) <= 8 && (field[0] != '0' || len(field) == 1) {
		name.isNumber, name.scale = true, 1<<(64-8*len(field))
		name.least = max(s.least, [...]uint32{1: 0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}[len(field)])
		name.span = s.least + s.span - name.least
	}
	return name
}

// view is the text from the start of a record. An offset of one byte cannot leave
// it, which spares all checks of bounds.
type view [maxStencil + 16]byte

func (v *view) word(at uint8) uint64 { return binary.LittleEndian.Uint64(v[at:]) }

func (w *stencilWord) faults(word uint64) uint64 {
	x := word ^ w.expect
	return (x + w.slack | x) & w.check
}

// fitsRest checks all but the first two words.
func (t *stencil) fitsRest(record *view) bool {
	var faults uint64
	for i := uint8(2); i < t.count; i++ {
		faults |= t.words[i%uint8(len(t.words))].faults(record.word(8 * i))
	}
	return faults == 0
}

// match is shape.match for the records that fit the stencil.
func (t *stencil) match(names *graph.NameBatch, text []byte, at, stop int, follow *Class) int {
	if t.size == 0 {
		return at
	}
	u, v := &t.names[0], &t.names[1]
	for stop = min(stop, len(text)-len(view{})); at < stop; at += int(t.size) {
		record := (*view)(text[at : at+len(view{}) : at+len(view{})])
		if t.words[0].faults(record.word(0))|t.words[1].faults(record.word(8)) != 0 ||
			t.count > 2 && !t.fitsRest(record) || follow != nil && !follow.has[record[t.size]] {
			break
		}
		if !u.isNumber {
			names.Add(record[u.at:][:u.size])
			names.Add(record[v.at:][:v.size])
			continue
		}
		a, b := packedValue(record.word(u.at)*u.scale), packedValue(record.word(v.at)*v.scale)
		if a-u.least > u.span || b-v.least > v.span {
			break
		}
		names.AddNumber(int32((a + u.shift) & graph.MaxNodes))
		names.AddNumber(int32((b + v.shift) & graph.MaxNodes))
	}
	return at
}
