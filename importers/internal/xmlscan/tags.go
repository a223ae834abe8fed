package xmlscan

import (
	"bytes"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

func (s *Scanner) endTag() {
	in := s.in
	end := in.Span(2, nameBytes)
	closing := in.Span(end, space)
	if in.At(closing) != '>' {
		in.Skip(closing)
		in.Expected("> to end the tag")
		return
	}
	switch name := in.Rest()[2:end]; {
	case len(s.starts) == 0:
		in.Malformed("</%.40s> closes nothing", name)
	case !bytes.Equal(name, s.FullName()):
		in.Malformed("<%.40s> is closed by </%.40s>", s.FullName(), name)
	default:
		if s.copies > 0 {
			s.copied = append(append(append(s.copied, "</"...), name...), '>')
		}
		s.leave()
		in.Skip(closing + 1)
	}
}

func (s *Scanner) startTag() bool {
	in := s.in
	size, missing := s.parseTag(in.Rest())
	for size == len(in.Rest()) && missing != "" && in.More() {
		size, missing = s.parseTag(in.Rest())
	}
	if missing != "" {
		in.Skip(size)
		in.Expected(missing)
	}
	if !in.Nest(len(s.starts) + 1) {
		s.empty = false
		return false
	}
	s.starts, s.open = append(s.starts, len(s.open)), append(s.open, s.Name...)
	if colon := bytes.IndexByte(s.Name, ':'); colon > 0 && colon < len(s.Name)-1 {
		s.Name = s.Name[colon+1:]
	}
	if s.copies > 0 {
		s.copyStartTag()
	}
	const usual = 256
	if len(s.open)+len(s.Attrs) > usual {
		s.charge()
	}
	in.Skip(size)
	return true
}

// parseTag reads the start tag with which text begins, and returns its size. If
// it is not whole, it returns what is missing and where.
func (s *Scanner) parseTag(text []byte) (at int, missing string) {
	at = 1 + nameBytes.Span(text[1:])
	s.Name, s.Attrs, s.values = text[1:at], s.Attrs[:0], s.values[:0]
	if at == 1 {
		return at, "the name of an element"
	}
	for {
		at += space.Span(text[at:])
		s.empty = at < len(text) && text[at] == '/'
		if s.empty {
			at++
		}
		if at < len(text) && text[at] == '>' {
			return at + 1, ""
		}
		name := text[at : at+nameBytes.Span(text[at:])]
		if len(s.Attrs) == scan.MaxAttrs {
			return at, "the end of a tag that is at the limit of attributes"
		}
		if len(name) == 0 || s.empty {
			return at, "an attribute or the end of the tag"
		}
		at += len(name)
		at += space.Span(text[at:])
		if at == len(text) || text[at] != '=' {
			return at, "= after the name of an attribute"
		}
		at += 1 + space.Span(text[at+1:])
		if at == len(text) || text[at] != '"' && text[at] != '\'' {
			return at, "a value in quotes"
		}
		quote, class := text[at], inDoubleQuotes
		at++
		if quote == '\'' {
			class = Value
		}
		size := class.Span(text[at:])
		value := text[at : at+size]
		if at+size == len(text) || text[at+size] != quote {
			size = bytes.IndexByte(text[at:], quote)
			if size < 0 {
				return len(text), "a closing quote"
			}
			start := len(s.values)
			s.values = s.unescape(s.values, text[at:at+size], inValue)
			value = s.values[start:]
		}
		s.Attrs = append(s.Attrs, Attr{name, value, class})
		at += size + 1
	}
}
