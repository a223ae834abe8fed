package scan

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// shape is a record as fixed text with fields between.
type shape struct {
	lead   literal
	steps  []step
	values []field     // those that hold a value
	fixed  []attrValue // the values that are the same in all records
	// countsLosses says that a record loses an attribute only if certain cells are filled.
	countsLosses bool
	last         byte // of a record
	follow       *Class
	learnt       int // how many shapes have been tried
	// reach is how far matching may look past the start of a field or a record.
	reach int
}

// step is a field and the fixed text after it.
type step struct {
	field
	bare *Class // that of the field or of its bare cell; nil if it is one of numbers
	// A name in the digits of a number from least to least+span needs no look
	// at its class.
	least, span, shift uint32
	then               literal
}

// literal is fixed text, ready to be compared eight bytes at a time.
type literal struct {
	word, mask uint64 // the first eight bytes, or as many as there are
	text       []byte // in the window
}

func newLiteral(text []byte) literal {
	var first [8]byte
	n := copy(first[:], text)
	return literal{binary.LittleEndian.Uint64(first[:]), 1<<(8*n) - 1, text}
}

// startsAt reports whether l stands at text[at:], which has at least eight bytes
// and as many as l.
func (l *literal) startsAt(text []byte, at int) bool {
	return binary.LittleEndian.Uint64(text[at:at+8])&l.mask == l.word && (len(l.text) <= 8 || l.endsAt(text[at:]))
}

func (l *literal) endsAt(text []byte) bool { return string(text[:len(l.text)]) == string(l.text) }

// learn takes the shape of r, which ends where text does. It reports whether that
// is a shape that can be matched.
func (s *shape) learn(text []byte, r *record, follow *Class) bool {
	s.learnt++
	s.sortValues(r)
	if len(r.fields) == 0 || r.fields[len(r.fields)-1].end >= len(text) {
		return false
	}
	s.lead, s.last, s.follow = newLiteral(text[r.start:r.fields[0].start]), text[len(text)-1], follow
	s.steps, s.reach = s.steps[:0], len(s.lead.text)
	names := 0
	for i, f := range r.fields {
		end := len(text)
		if i+1 < len(r.fields) {
			end = r.fields[i+1].start
		}
		next := step{field: f, span: graph.MaxNodes, then: newLiteral(text[f.end:end])}
		switch {
		case f.cell != nil:
			next.bare = f.cell.Bare
		case f.class.most == 0:
			next.bare = f.class
		default:
			next.least, next.span, next.shift = 1, f.class.most-1, f.class.shift
		}
		if (f.role != ignored || f.cell != nil) && end == f.end {
			return false
		}
		if f.role == endName {
			names++
		}
		s.steps, s.reach = append(s.steps, next), max(s.reach, end-f.end)
	}
	s.reach += 32
	return names == 2
}

// sortValues tells the values of r that vary from those that do not. One stays as it
// is while the sink has none of its attribute, so that attributes are first mentioned
// in the order of the file.
func (s *shape) sortValues(r *record) {
	a := r.edge.Attrs
	r.fields = slices.DeleteFunc(r.fields, func(f field) bool {
		if f.role != value || !f.key.isStored {
			return f.role == value
		}
		// An empty cell also stays so if its attribute has another place in the record.
		taken := f.cell != nil && f.start == f.end && (a.has(f.key) || f.key.shape == s.learnt)
		f.key.shape = s.learnt
		return taken
	})
	s.values, s.fixed, s.countsLosses = s.values[:0], s.fixed[:0], false
	for _, f := range r.fields {
		if f.role == value {
			s.values = append(s.values, f)
		}
		s.countsLosses = s.countsLosses || f.loses
	}
	s.countsLosses = s.countsLosses && a != nil && a.lost == r.lostCells
	for i := 0; a != nil && i < len(a.values); i++ {
		if v := a.values[i]; !v.varies {
			s.fixed = append(s.fixed, v)
		}
	}
}

// match adds to p the ends of the records from text[at] on that have the shape
// and start before stop. It returns the offset after the last of them.
func (s *shape) match(p *piece, text []byte, at, stop int) int {
	// The stencil is cut anew after so many records in a row that do not fit it.
	const leastPatience, mostPatience = 4, 512
	misses, patience := 0, leastPatience
	for p.stencil.size = 0; at < stop; {
		names := p.names.Len()
		p.loses = false
		next := s.matchOne(p, text, at, len(text)-s.reach)
		if next < 0 {
			p.names.Truncate(names)
			break
		}
		if p.loses {
			p.lossy++
		}
		if len(s.values) > 0 { // a stencil does not say where they are
			at = next
			continue
		}
		misses++
		if misses >= patience {
			p.stencil.cut(s, text[at:next])
			p.stencil.loses = p.loses
			misses, patience = 0, min(2*patience, mostPatience)
		}
		at = p.stencil.match(&p.names, text, next, stop, s.follow)
		if at > next {
			if p.stencil.loses {
				p.lossy += int64((at - next) / int(p.stencil.size))
			}
			misses = 0
			if at-next > 8*int(p.stencil.size) {
				patience = leastPatience
			}
		}
	}
	return at
}

const mismatch = -1

// matchOne matches the record at text[at], and returns the offset after it or
// mismatch. In that case some of its fields may have been added to p.
func (s *shape) matchOne(p *piece, text []byte, at, safe int) int {
	if at >= safe || !s.lead.startsAt(text, at) {
		return mismatch
	}
	at += len(s.lead.text)
	for i := range s.steps {
		if at >= safe {
			return mismatch
		}
		step := &s.steps[i]
		if step.role == endName && IsDigit(text[at]) {
			// The text after a name starts with a byte that is not of its class.
			number, size := leadingNumber(binary.LittleEndian.Uint64(text[at : at+8]))
			if number-step.least <= step.span && step.then.startsAt(text, at+size) {
				p.names.AddNumber(int32(number + step.shift))
				at += size + len(step.then.text)
				continue
			}
		}
		if c := step.bare; c != nil && c.has[text[at]] { // the usual case of matchText
			if end := c.End(text[:safe], at); end < safe && c.isSure(text[at:end]) && step.then.startsAt(text, end) {
				switch step.role {
				case endName:
					p.names.Add(text[at:end])
				case value:
					p.spans = append(p.spans, span{int32(at), int32(end), bare})
				default:
					p.loses = p.loses || step.loses
				}
				at = end + len(step.then.text)
				continue
			}
		}
		if at = step.matchText(p, text, at, safe); at == mismatch {
			return mismatch
		}
	}
	if s.follow != nil && !s.follow.has[text[at]] {
		return mismatch
	}
	return at
}

const ones = 0x0101010101010101

// leadingNumber returns the number that the first bytes of word spell, and how
// many they are. It stops after a leading zero.
func leadingNumber(word uint64) (number uint32, size int) {
	x := word ^ '0'*ones
	size = bits.TrailingZeros64((x+0x76*ones|x)&(0x80*ones)) / 8
	if byte(x) == 0 {
		size = 1
	}
	return packedValue(word << (uint(64-8*size) & 63)), size
}

// packedValue returns the number that the digits at the end of word spell, after
// bytes that are zero.
func packedValue(word uint64) uint32 {
	word &= 0x0f * ones
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return uint32(word * (10000<<32 + 1) >> 32)
}

// matchText matches any text of the step's class, and returns the offset after
// the step or mismatch.
func (s *step) matchText(p *piece, text []byte, at, safe int) int {
	form, start, end, next := s.cut(text[:safe], at)
	if form == invalid || next == safe || !s.then.startsAt(text, next) {
		return mismatch
	}
	field := text[start:end]
	switch {
	case s.role == ignored:
		p.loses = p.loses || s.loses && form != absent
	case s.role == value:
		p.spans = append(p.spans, span{int32(start), int32(end), form})
	case s.class == nil || s.class.most == 0:
		p.names.Add(field)
	default:
		number, ok := Number(field)
		if !ok || number < 1 || number > int64(s.class.most) {
			return mismatch
		}
		p.names.AddNumber(int32(uint32(number) + s.shift))
	}
	return next + len(s.then.text)
}

// cut is [Cell.cut] for any field.
func (f *field) cut(text []byte, at int) (_ form, start, end, next int) {
	if f.cell != nil {
		return f.cell.cut(text, at, f.role == endName)
	}
	end = f.class.End(text, at)
	if !f.class.admits(text[at:end]) {
		return invalid, at, at, at
	}
	return bare, at, end, end
}
