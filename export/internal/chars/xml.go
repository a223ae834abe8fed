package chars

import "strconv"

// XMLDeclaration is the first line of an XML file.
const XMLDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// XMLText is the alphabet of XML 1.0, which not even a reference can leave,
// less the control characters that it discourages.
func XMLText(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || ' ' <= r && r <= '~' || r >= 0xa0 && r != 0xfffe && r != 0xffff
}

var xmlReferences = [256]string{
	'\t': "&#9;", '\n': "&#10;", '\r': "&#13;", '"': "&quot;", '&': "&amp;", '<': "&lt;", '>': "&gt;",
}

// AppendXML appends text for use in an element or between double quotes.
func AppendXML[T string | []byte](dst []byte, text T) []byte {
	copied := 0
	for i := range len(text) {
		if reference := xmlReferences[text[i]]; reference != "" {
			dst, copied = append(append(dst, text[copied:i]...), reference...), i+1
		}
	}
	return append(dst, text[copied:]...)
}

// AppendCharReference appends r in the form &#65;.
func AppendCharReference(dst []byte, r rune) []byte {
	return append(strconv.AppendInt(append(dst, "&#"...), int64(r), 10), ';')
}
