package scan

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// Class describes the texts that may stand in some place of a format.
type Class struct {
	has [256]bool
	// accept, if not nil, has the last word on a text of the right bytes. It is
	// not asked about a name that is a plain number.
	accept func([]byte) bool
	// sure, if not nil, spares accept most texts; see [Class.Sure].
	sure  *[utf8.RuneSelf]Sizes
	stops stops
	empty bool
	// byValue says that it matters which digits a text has.
	byValue bool
	// If most is not 0, the texts are the numbers from 1 to most, and each
	// stands for the name that is greater by shift.
	most, shift uint32
}

// Classes that several formats use.
var (
	Space  = Only(" \t\r\n\v\f\x1a") // 0x1a ends a text file of DOS
	Blanks = Only(" \t\r\v\f\x1a")
	Digits = Only("0123456789")
	Word   = Except(" \t\r\n\v\f\x1a")

	Indent = spaces.OrEmpty()

	spaces     = Only(" ")
	restOfLine = Except("\r\n")
)

// Where returns the class of the non-empty texts whose bytes all pass a test.
func Where(test func(c byte) bool) *Class {
	var class Class
	for c := 1; c < len(class.has); c++ {
		class.has[c] = test(byte(c))
	}
	class.stops = stopsOf(&class.has)
	return &class
}

// Only returns the class of the non-empty texts made of the given bytes.
func Only(set string) *Class {
	return Where(func(c byte) bool { return strings.IndexByte(set, c) >= 0 })
}

// Except returns the class of the non-empty texts without the given bytes.
func Except(set string) *Class {
	return Where(func(c byte) bool { return strings.IndexByte(set, c) < 0 })
}

// Numbers returns the class of the numbers from 1 to most, each of which names
// the node that is called that number plus shift.
func Numbers(most, shift int) *Class {
	if most == 0 {
		return Only("")
	}
	class := *Digits
	class.most, class.shift, class.byValue = uint32(most), uint32(shift), true
	return &class
}

// OrEmpty returns c with the empty text.
func (c *Class) OrEmpty() *Class {
	wider := *c
	wider.empty = true
	return &wider
}

// If returns the texts of c that pass a test. The test must pass all numbers, treat
// all digits alike, and be safe for concurrent use.
func (c *Class) If(accept func(text []byte) bool) *Class {
	narrower := *c
	narrower.accept, narrower.sure = accept, nil
	return &narrower
}

// Sizes is a set of lengths below 64, a bit for each.
type Sizes uint64

// SizesUpTo returns the lengths up to most.
func SizesUpTo(most int) Sizes { return 2<<most - 1 }

// Sure returns c with a quick way round its test. The test must pass each text that
// starts with a byte of ASCII, has one of the sizes given for that byte, and ends with
// a visible character of ASCII.
func (c *Class) Sure(sizes func(first byte) Sizes) *Class {
	same := *c
	same.sure = new([utf8.RuneSelf]Sizes)
	for first := range same.sure {
		same.sure[first] = sizes(byte(first))
	}
	return &same
}

// isSure reports whether a text of one or more bytes of c is known to belong to it.
func (c *Class) isSure(text []byte) bool {
	first, last := text[0], text[len(text)-1]
	return c.accept == nil || c.sure != nil && first < utf8.RuneSelf && c.sure[first]>>uint(len(text))&1 != 0 && last-'!' <= '~'-'!'
}

// WithoutLeadingZero returns c without the texts that start with 0 and go on.
func (c *Class) WithoutLeadingZero() *Class {
	narrower := c.If(func(text []byte) bool { return (text[0] != '0' || len(text) == 1) && c.admits(text) })
	narrower.byValue = true
	return narrower
}

// Has reports whether b is one of the bytes of c.
func (c *Class) Has(b byte) bool { return c.has[b] }

// Span returns the number of bytes of c with which text starts.
func (c *Class) Span(text []byte) int {
	for i, b := range text {
		if !c.has[b] {
			return i
		}
	}
	return len(text)
}

// stops describes a class that lacks only a few bytes, so that eight can be tested at
// once. Each field has a byte eight times, or is 0 if the class is not of that kind.
type stops struct {
	below  uint64    // the class has all bytes from this on,
	others [2]uint64 // but for these
}

func stopsOf(has *[256]bool) stops {
	s, others := stops{below: ones}, 0
	for c := 1; c < len(has); c++ {
		switch {
		case has[c]:
		case c <= '"':
			s.below = uint64(c+1) * ones
		case c >= utf8.RuneSelf || others == len(s.others):
			return stops{}
		default:
			s.others[others] = uint64(c) * ones
			others++
		}
	}
	return s
}

// End is at plus the [Class.Span] of text[at:]. It is quicker for all but the shortest texts.
func (c *Class) End(text []byte, at int) int {
	for s := &c.stops; s.below != 0 && at+8 <= len(text); {
		x := binary.LittleEndian.Uint64(text[at : at+8])
		found := ((x - s.below) | (x ^ s.others[0] - ones) | (x ^ s.others[1] - ones)) &^ x & (0x80 * ones)
		if found == 0 {
			at += 8
			continue
		}
		if at += bits.TrailingZeros64(found) / 8; !c.has[text[at]] {
			return at
		}
		at++
	}
	return at + c.Span(text[at:])
}

// admits reports whether a text made of the bytes of c belongs to it.
func (c *Class) admits(text []byte) bool {
	if len(text) == 0 {
		return c.empty
	}
	return c.isSure(text) || c.accept(text)
}
