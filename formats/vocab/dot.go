package vocab

import (
	"math"
	"strconv"
	"strings"
)

// The names under which a graph that was read from DOT has attributes as the file
// wrote them, beside those that are made of them. See graph.OwnAttr.
const (
	DOTPrefix  = "dot:"
	DOTFill    = DOTPrefix + "fillcolor"
	DOTOutline = DOTPrefix + "color"
	DOTColor   = DOTPrefix + EscapePrefix + "color" // a colour that Graphviz does not know
	DOTPos     = DOTPrefix + "pos"
	DOTPin     = DOTPrefix + "pin"
	DOTLayout  = DOTPrefix + "layout"
	DOTMarker  = DOTPrefix + Marker
)

// The attributes of a cluster in DOT that stands for a node with nodes in it.
const (
	// DOTCompound names that node. The attributes before it are there only for Graphviz.
	DOTCompound = EscapePrefix + "node"
	// DOTCompoundName holds the name of the nested graph.
	DOTCompoundName = EscapePrefix + "name"
)

// IsDOTText reports whether Graphviz shows the values of an attribute as they are
// spelt, so that 1 and 1.0 differ.
func IsDOTText(name string) bool {
	return strings.HasSuffix(name, "label") || strings.HasSuffix(name, "tooltip")
}

// DOTWidthPoints is the size of a node whose width is 1: half an inch, in points.
const DOTWidthPoints = 36

// SizeOfDOTWidth returns the size of a node that has the given width, if that is a number.
func SizeOfDOTWidth(width string) (float64, bool) {
	inches, err := strconv.ParseFloat(width, 64)
	size := math.Round(inches*DOTWidthPoints*1e6) / 1e6
	return size, err == nil && size >= 0 && size <= math.MaxFloat64
}

// DOTMarks is what the graph attribute [Marker] says of a DOT file.
type DOTMarks struct {
	// Escaped says that backslashes before a quote or a line break are doubled.
	Escaped bool
	// Inert says that the file has data that was kept from acting on Graphviz.
	Inert bool
	// Drawing names the attributes that are there only for Graphviz.
	Drawing []string
}

// ParseDOTMarks reads what [DOTMarks.String] writes.
func ParseDOTMarks(text string) DOTMarks {
	options, drawing, _ := strings.Cut(text, "drawing:")
	return DOTMarks{strings.Contains(options, "escaped"), strings.Contains(options, "inert"), strings.Fields(drawing)}
}

// String returns the value of the attribute, which is empty if there is nothing to say.
func (m DOTMarks) String() string {
	var words []string
	if m.Escaped {
		words = append(words, "escaped")
	}
	if m.Inert {
		words = append(words, "inert")
	}
	if len(m.Drawing) > 0 {
		words = append(append(words, "drawing:"), m.Drawing...)
	}
	return strings.Join(words, " ")
}

// DOTLabelText returns the text that Graphviz draws for the label of the named node or
// cluster. Its escapes stand for that name, and for the ends of lines.
func DOTLabelText(label, name string) string {
	if !strings.Contains(label, `\`) {
		return label
	}
	text := strings.NewReplacer(`\\`, `\`, `\N`, name, `\G`, name, `\n`, "\n", `\l`, "\n", `\r`, "\n").Replace(label)
	return strings.TrimSuffix(text, "\n")
}
