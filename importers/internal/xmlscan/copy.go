package xmlscan

import (
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Copy starts a copy of all that is read, from the start tag of the element just
// entered. A copy is well-formed and needs no declaration of entities, whatever the
// text was like. Copies may lie in one another; the result is where this one starts
// in the outermost.
func (s *Scanner) Copy() (start int) {
	if s.copies++; s.copies == 1 {
		s.copied = s.copied[:0]
		s.copyStartTag()
	}
	return s.lastTag
}

// EndCopy ends the copy that began at start, and returns it. It is valid until
// more is read.
func (s *Scanner) EndCopy(start int) []byte {
	s.copies--
	return s.copied[start:]
}

// Copied returns a part of the outermost copy, as [Scanner.EndCopy] does.
func (s *Scanner) Copied(start, end int) []byte { return s.copied[start:end] }

func (s *Scanner) copyStartTag() {
	s.lastTag = len(s.copied)
	s.copied = append(append(s.copied, '<'), s.FullName()...)
	for _, a := range s.Attrs {
		s.copied = s.AppendAttr(s.copied, a)
	}
	if s.empty {
		s.copied = append(s.copied, '/')
	}
	s.copied = append(s.copied, '>')
	s.checkCopy()
}

func (s *Scanner) checkCopy() {
	if len(s.copied) > scan.MaxToken {
		s.in.Fail(scan.ErrLimit, "an element that is to be kept is longer than the limit of %s", formats.Bytes(scan.MaxToken))
	}
	s.charge()
}

// AppendAttr appends a blank and an attribute, as they stand in a copy.
func (s *Scanner) AppendAttr(dst []byte, a Attr) []byte {
	dst = append(append(append(dst, ' '), a.Name...), `="`...)
	return append(s.appendEscaped(dst, a.Value, &inValueReferences), '"')
}

var (
	inContentReferences = [utf8.RuneSelf]string{'\r': "&#13;", '&': "&amp;", '<': "&lt;", '>': "&gt;"}
	inValueReferences   = [utf8.RuneSelf]string{'\r': "&#13;", '&': "&amp;", '<': "&lt;", '\t': "&#9;", '\n': "&#10;", '"': "&quot;"}
)

func (s *Scanner) appendEscaped(dst, text []byte, references *[utf8.RuneSelf]string) []byte {
	for _, r := range string(text) {
		switch {
		case r < utf8.RuneSelf && references[r] != "":
			dst = append(dst, references[r]...)
		case r < ' ' && r != '\t' && r != '\n' || r == 0xfffe || r == 0xffff: // XML has no way to say these
			s.passOver(formats.LostValueCharacters, "")
			dst = utf8.AppendRune(dst, utf8.RuneError)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}
