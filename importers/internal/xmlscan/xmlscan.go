// Package xmlscan reads the elements of an XML text without allocating.
//
// It stands in for encoding/xml, to which its tests hold it, because that takes
// over a microsecond for each element and cannot say where a value lies in the
// text. It ignores namespaces, loads nothing from outside, and lets pass what
// leaves no doubt, such as a bare ampersand or a control character.
package xmlscan

import (
	"bytes"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// The texts that stand for themselves.
var (
	// Value holds those between quotes of either kind.
	Value = scan.Except("\"'&<\t\r\n").OrEmpty()
	// Content holds those between tags.
	Content = scan.Except("<").OrEmpty()
	// PlainContent holds those of them that need no decoding.
	PlainContent = scan.Except("<&\r").OrEmpty()

	inDoubleQuotes = scan.Except("\"&<\t\r\n").OrEmpty()
	nameBytes      = scan.Except(" \t\r\n<>/=\"'&")
	inTarget       = scan.Except(" \t\r\n?")
	space          = scan.Only(" \t\r\n")
)

// Attr is an attribute of an element.
type Attr struct {
	Name  []byte // with its prefix
	Value []byte
	// Class holds the values that could stand in its place as they are.
	Class *scan.Class
}

// Scanner reads elements. Its errors abort the input.
type Scanner struct {
	// Name, without its prefix, and Attrs describe the element that Child has
	// entered. They are valid until the next call.
	Name  []byte
	Attrs []Attr
	// FirstChild is the name of the first element in the text that Text has returned.
	FirstChild []byte

	// OnLoss, if not nil, is told what the caller never gets to see, such as text
	// between elements. What is one of the kinds of [formats.Loss].
	OnLoss func(what, name string)
	// Charge, if not nil, is told when the buffers have grown beyond a usual size.
	Charge func(bytes int, what string) bool

	in       *scan.Input
	open     []byte // the names of the open elements
	starts   []int  // of each in open
	empty    bool   // the innermost element has no end tag
	values   []byte // those of Attrs that had to be rewritten
	text     []byte
	entities map[string]string
	charged  int
	skipping bool // the caller has no use for the open element

	copies  int // that have begun and not ended
	copied  []byte
	lastTag int // where the last start tag stands in copied
}

// New returns a scanner that stands before the root element.
func New(in *scan.Input) *Scanner { return &Scanner{in: in} }

// Attr returns the value of an attribute of the element just entered, or nil.
func (s *Scanner) Attr(name string) []byte {
	for i := range s.Attrs {
		if string(s.Attrs[i].Name) == name {
			return s.Attrs[i].Value
		}
	}
	return nil
}

// FullName returns the name of the innermost open element, with its prefix.
func (s *Scanner) FullName() []byte {
	if len(s.starts) == 0 {
		return nil
	}
	return s.open[s.starts[len(s.starts)-1]:]
}

// Child enters the next child of the innermost open element, skipping any text.
// If there is none it leaves that element and returns false.
func (s *Scanner) Child() bool { return s.next(false) }

// Skip leaves the innermost open element.
func (s *Scanner) Skip() { s.SkipWith(func() {}) }

// SkipWith is Skip, and calls see after each tag in the element but its own end tag.
// After an end tag there are no Attrs.
func (s *Scanner) SkipWith(see func()) {
	s.skipping = true
	for depth := 1; ; see() {
		if s.Child() {
			depth++
		} else if depth, s.Attrs = depth-1, s.Attrs[:0]; depth == 0 {
			break
		}
	}
	s.skipping = false
}

// Text leaves the innermost open element, and returns all the text in it and
// whether it has children. The text is valid until the next call.
func (s *Scanner) Text() (text []byte, nested bool) {
	s.text = s.text[:0]
	for depth := 1; depth > 0; {
		if s.next(true) {
			if !nested {
				s.FirstChild = append(s.FirstChild[:0], s.Name...)
			}
			depth, nested = depth+1, true
		} else {
			depth--
		}
	}
	return s.text, nested
}

// Upcoming returns the text up to the next tag, without reading it.
func (s *Scanner) Upcoming() []byte {
	if s.empty {
		return nil
	}
	rest := s.in.Rest()
	return rest[:Content.Span(rest)]
}

func (s *Scanner) next(keep bool) bool {
	if s.empty {
		s.empty = false
		s.leave()
		return false
	}
	for in := s.in; ; {
		if keep || s.copies > 0 {
			s.characters(in.Take(in.Span(0, Content)), inContent, keep)
		}
		c := in.At(0)
		if c != '<' {
			if c = in.SkipAll(space); c != '<' && c > ' ' {
				s.strayText()
			}
			c = in.SkipAll(Content)
		}
		if c == 0 {
			if len(s.starts) > 0 {
				in.Malformed("the file is cut off: <%.40s> is not closed", s.FullName())
			}
			return false
		}
		switch in.At(1) {
		case 0:
			in.Malformed("the file is cut off in a tag")
		case '/':
			s.endTag()
			return false
		case '?':
			s.instruction()
		case '!':
			s.declaration(keep)
		default:
			return s.startTag()
		}
	}
}

// characters takes a text into the copy, if there is one, and keeps it if told to.
func (s *Scanner) characters(raw []byte, where place, keep bool) {
	start := len(s.text)
	s.text = s.unescape(s.text, raw, where)
	if s.copies > 0 {
		s.copied = s.appendEscaped(s.copied, s.text[start:], &inContentReferences)
		s.checkCopy()
	}
	if !keep {
		s.text = s.text[:start]
	}
}

func (s *Scanner) strayText() {
	switch {
	case s.skipping, len(s.starts) == 0 && s.in.At(0) == ']': // which ends a DOCTYPE
	case len(s.starts) == 0:
		s.passOver(formats.LostElements, "text outside the root")
	default:
		s.passOver(formats.LostElements, "text in "+string(s.FullName()))
	}
}

func (s *Scanner) instruction() {
	end := s.in.Span(2, inTarget)
	if target := s.in.Peek(end); len(target) == end && !bytes.EqualFold(target, []byte("<?xml")) {
		s.passOver(formats.LostElements, string(target[1:]))
	}
	s.skipPast("?>")
}

func (s *Scanner) passOver(what, name string) {
	if s.OnLoss != nil {
		s.OnLoss(what, name)
	}
}

// charge tells of the buffers that do not hold one value, with room for their next growth.
func (s *Scanner) charge() {
	const usual = 64 << 10
	size := cap(s.open) + cap(s.copied) + cap(s.Attrs)*int(unsafe.Sizeof(Attr{}))
	if size > max(usual, s.charged) && s.Charge != nil {
		s.Charge(3*(size-s.charged), "a very large element")
		s.charged = size
	}
}

func (s *Scanner) skipPast(end string) {
	if !s.in.SkipPast(end) {
		s.in.Expected(end)
	}
}

func (s *Scanner) declaration(keep bool) {
	switch in := s.in; {
	case in.Accept("<!--"):
		s.skipPast("-->")
	case in.Accept("<![CDATA["):
		if keep || s.copies > 0 {
			s.characters(in.Take(max(0, in.Index(0, "]]>"))), inCDATA, keep)
		} else {
			s.strayText()
		}
		s.skipPast("]]>")
	default:
		s.doctype()
	}
}

func (s *Scanner) leave() {
	last := len(s.starts) - 1
	s.open, s.starts = s.open[:s.starts[last]], s.starts[:last]
}
