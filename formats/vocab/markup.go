package vocab

import (
	"iter"
	"strconv"
	"strings"
)

// MarkupAttr returns the name of the attribute in which nodes, edges, clusters and
// the graph keep their [Part]s of a format such as "graphml".
func MarkupAttr(format string) string { return format + ":<markup>" }

// Part is a piece of a node, an edge or a graph in the syntax of its file, which the
// writer of that format puts back.
type Part struct {
	Place Place
	// Tag is the name of the element, the XML attribute or the key, where the writer
	// needs it. In a declaration it is the type, as the file calls it.
	Tag string
	// ID is what values refer to a declaration by.
	ID   string
	Text string
	// Shows lists what the text says that attributes say too. The text is out of date
	// once one of those has another value.
	Shows []Shown
}

// Shown is the value that an attribute had when a [Part] was read. In a declaration
// the value is the kind. Without a Name, it is the name of a node that the part refers to.
type Shown struct {
	Name, Value string
	// Beside says that the file has the attribute as plain data too.
	Beside bool
	// Earlier says that a later value has taken the place of this one, as over time. It
	// then agrees with any, and stands beside it.
	Earlier bool
}

// Agrees reports whether a value is still the one that was read. A column may since
// have made an integer a real number, or given a colour another case.
func (s Shown) Agrees(value string) bool {
	if s.Earlier || s.Value == value || s.Name == "color" && strings.EqualFold(s.Value, value) {
		return true
	}
	old, oldErr := strconv.ParseFloat(s.Value, 64)
	now, err := strconv.ParseFloat(value, 64)
	return oldErr == nil && err == nil && old == now
}

// Place says where a [Part] stands. The values are stored in .mpg files.
type Place byte

// The places of a part.
const (
	InTag     Place = 't' // among the XML attributes; in GML, the id
	InValues  Place = 'v' // among GEXF's attvalues
	InContent Place = 'c'

	// These belong to the file, and are kept with its first graph.
	InRootTag   Place = 'r'
	BeforeGraph Place = 'b'
	AfterGraph  Place = 'a'
	// The declarations of attributes.
	ForNodes  Place = 'N'
	ForEdges  Place = 'E'
	ForGraphs Place = 'G'
	ForAll    Place = 'A'
	ForOthers Place = 'O'
)

// Append appends the part in the form that [Parts] reads: its place, its texts with
// their lengths before them, and a semicolon.
func (p Part) Append(dst []byte) []byte {
	add := func(mark byte, texts ...string) {
		dst = append(dst, mark)
		for _, text := range texts {
			dst = append(append(strconv.AppendInt(dst, int64(len(text)), 10), ':'), text...)
		}
	}
	add(byte(p.Place), p.Tag, p.ID, p.Text)
	for _, s := range p.Shows {
		switch {
		case s.Earlier:
			add('<', s.Name, "")
		case s.Beside:
			add('+', s.Name, s.Value)
		default:
			add('=', s.Name, s.Value)
		}
	}
	return append(dst, ';')
}

// Parts yields the parts that were appended to a text, up to the first that is damaged.
func Parts(text string) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		rest := text
		next := func() (field string) {
			digits, after, _ := strings.Cut(rest, ":")
			size, err := strconv.Atoi(digits)
			if err != nil || size < 0 || size > len(after) {
				size, after = 0, ""
			}
			field, rest = after[:size], after[size:]
			return field
		}
		mark := func() (c byte) {
			if rest != "" {
				c, rest = rest[0], rest[1:]
			}
			return c
		}
		for rest != "" {
			p := Part{Place: Place(mark()), Tag: next(), ID: next(), Text: next()}
			c := mark()
			for ; c == '<' || c == '+' || c == '='; c = mark() {
				p.Shows = append(p.Shows, Shown{Name: next(), Value: next(), Beside: c != '=', Earlier: c == '<'})
			}
			if c != ';' || !yield(p) {
				return
			}
		}
	}
}
