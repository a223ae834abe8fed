package xmlgraph

import (
	"encoding/xml"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
)

// isASCIIToken reports whether text is an NMTOKEN in ASCII.
func isASCIIToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isTokenByte(r) })
}

func isTokenByte(r rune) bool {
	return r <= '~' && (chars.IsLetter(byte(r)) || chars.IsDigit(byte(r)) || r == '.' || r == '_' || r == '-' || r == ':')
}

// isToken reports whether text is an NMTOKEN, as GraphML's schema wants ids and names
// to be. Beyond ASCII it asks encoding/xml, which has the narrower list of letters that
// every edition of XML accepts.
func isToken(text string) bool {
	if isASCIIToken(text) {
		return true
	}
	if text == "" || strings.ContainsFunc(text, func(r rune) bool { return r <= '~' && !isTokenByte(r) }) {
		return false
	}
	_, err := xml.NewDecoder(strings.NewReader("<a" + strings.ReplaceAll(text, ":", "") + "/>")).RawToken()
	return err == nil
}

// asToken puts an underscore in the place of each character that an NMTOKEN cannot have.
func asToken(name string) string {
	if isToken(name) {
		return name
	}
	return strings.Map(func(r rune) rune {
		if !isToken(string(r)) {
			return '_'
		}
		return r
	}, name)
}
