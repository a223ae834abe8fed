package xmlscan

import (
	"bytes"
	"encoding/xml"
	"strconv"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// The limits on entities that a file declares. Each is expanded when declared,
// so nesting them gains nothing.
const (
	maxEntity   = 1 << 10
	maxEntities = 1000
)

// place is where a text stands, which decides what is special in it.
type place int

const (
	inContent place = iota
	inValue
	inCDATA
)

var (
	predefined = map[string]string{"lt": "<", "gt": ">", "amp": "&", "quot": `"`, "apos": "'"}
	inName     = scan.Except(" \t\r\n<>/=\"'&;")
	ordinary   = scan.Except("&\t\r\n")
	unmarked   = scan.Except("<>[\"'")
)

// reference returns the name of the reference with which text starts, or nothing.
func reference(text []byte) []byte {
	text = text[1:min(len(text), 64)]
	if n := inName.Span(text); n < len(text) && text[n] == ';' {
		return text[:n]
	}
	return nil
}

// appendKnown appends the meaning of a character's number or of a name from XML
// or HTML, and reports whether there is one.
func appendKnown(dst, name []byte) ([]byte, bool) {
	if digits, ok := bytes.CutPrefix(name, []byte("#")); ok {
		base := 10
		if len(digits) > 0 && digits[0]|0x20 == 'x' {
			digits, base = digits[1:], 16
		}
		code, err := strconv.ParseUint(string(digits), base, 31)
		if err != nil || code == 0 || code > utf8.MaxRune {
			return dst, false
		}
		return utf8.AppendRune(dst, rune(code)), true
	}
	text, ok := predefined[string(name)]
	if !ok {
		text, ok = xml.HTMLEntity[string(name)]
	}
	return append(dst, text...), ok
}

// AppendDecoded appends text with the references that XML and HTML know undone,
// for the formats that have borrowed them. Any other ampersand stays.
func AppendDecoded(dst, text []byte) []byte { return appendDecoded(dst, text, true) }

// AppendCharacters is AppendDecoded for the references by number alone.
func AppendCharacters(dst, text []byte) []byte { return appendDecoded(dst, text, false) }

func appendDecoded(dst, text []byte, byName bool) []byte {
	for {
		at := bytes.IndexByte(text, '&')
		if at < 0 {
			return append(dst, text...)
		}
		name, known := reference(text[at:]), false
		if !byName && !bytes.HasPrefix(name, []byte("#")) {
			name = nil
		}
		dst, known = appendKnown(append(dst, text[:at]...), name)
		if known {
			text = text[at+len(name)+2:]
		} else {
			dst, text = append(dst, '&'), text[at+1:]
		}
	}
}

// unescape appends raw with its references undone and its white space as XML
// wants it seen.
func (s *Scanner) unescape(dst, raw []byte, where place) []byte {
	for {
		n := ordinary.Span(raw)
		dst = append(dst, raw[:n]...)
		if !s.in.Gathered(len(dst)) {
			return dst
		}
		if n == len(raw) {
			return dst
		}
		c, size := raw[n], 1
		raw = raw[n:]
		switch {
		case c == '&' && where != inCDATA && len(reference(raw)) > 0:
			name := reference(raw)
			dst, size = s.expand(dst, name), len(name)+2
		case c == '\r' && len(raw) > 1 && raw[1] == '\n':
		case c != '&' && where == inValue:
			dst = append(dst, ' ')
		case c == '\r':
			dst = append(dst, '\n')
		default:
			dst = append(dst, c)
		}
		raw = raw[size:]
	}
}

func (s *Scanner) expand(dst, name []byte) []byte {
	if text, ok := s.entities[string(name)]; ok {
		return append(dst, text...)
	}
	dst, known := appendKnown(dst, name)
	if !known {
		s.in.Malformed("&%s; is neither a character nor an entity declared in the file; external entities are never loaded", name)
	}
	return dst
}

// doctype reads one declaration, or the start of one that holds others, and
// notes the entity that it may declare.
func (s *Scanner) doctype() {
	in := s.in
	if in.Accept("<!ENTITY") {
		s.entity()
	} else {
		in.Skip(2)
	}
	for {
		switch c := in.SkipAll(unmarked); c {
		case 0:
			in.Expected("> to end the declaration")
			return
		case '"', '\'':
			in.Skip(1)
			s.skipPast(string(c))
		case '<':
			return
		default:
			in.Skip(1)
			return
		}
	}
}

func (s *Scanner) entity() {
	in := s.in
	in.SkipAll(space)
	name := string(in.Take(in.Span(0, inName)))
	quote := in.SkipAll(space)
	if quote != '"' && quote != '\'' {
		return // an external entity, or one for use in declarations
	}
	end := in.Index(1, string(quote))
	if end < 0 {
		return
	}
	text := s.unescape(nil, in.Take(end + 1)[1:end], inContent)
	if len(text) > maxEntity || len(s.entities) >= maxEntities {
		in.Fail(scan.ErrLimit, "entity %.40q is past the limit of %d entities of %s each", name, maxEntities, formats.Bytes(maxEntity))
	}
	if s.entities == nil {
		s.entities = map[string]string{}
	}
	if _, declared := s.entities[name]; !declared {
		s.entities[name] = string(text)
	}
}
