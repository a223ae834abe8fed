// Package numbered reads the formats that declare a number of nodes and then refer
// to them by number: Matrix Market, METIS, DIMACS, rudy and Pajek.
package numbered

import (
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// numberedReader is what the formats share that declare a number of nodes and
// then refer to them by number from 1, line by line.
type numberedReader struct {
	*core.Reader
	comments string // the bytes with which a comment's line starts
	line     []byte // the current line, which stays unread until the next
	words    [][]byte
	sides    [2]side    // the nodes that the first and the second end may be
	attrs    scan.Attrs // of the edge being read
	// onComment, if not nil, is called while a comment is the current line.
	onComment func()
	fromZero  bool // the file counts from 0, against its format
}

// side is the nodes from shift+1 to shift+count, which the file numbers from 1.
type side struct {
	count, shift int
	class        *scan.Class
}

func newSide(count, shift int) side { return side{count, shift, scan.Numbers(count, shift)} }

// nextLine moves to the next line that is neither blank nor a comment, and cuts
// off its first words.
func (n *numberedReader) nextLine() bool {
	const maxWords = 8
	for {
		n.In.Skip(len(n.line))
		n.Feed.Begin()
		n.line = n.In.Line()
		if len(n.line) == 0 {
			return false
		}
		n.words = n.words[:0]
		for word, rest := cutWord(n.line); len(word) > 0 && len(n.words) < maxWords; word, rest = cutWord(rest) {
			n.words = append(n.words, word)
		}
		if len(n.words) == 0 {
			continue
		}
		if strings.IndexByte(n.comments, n.words[0][0]) < 0 {
			return true
		}
		if n.onComment != nil {
			n.onComment()
		}
	}
}

func cutWord(text []byte) (word, rest []byte) {
	text = text[scan.Space.Span(text):]
	size := scan.Word.Span(text)
	return text[:size], text[size:]
}

func (n *numberedReader) word(i int) []byte {
	if i < len(n.words) {
		return n.words[i]
	}
	return nil
}

// count reads a word as a number that is not negative.
func (n *numberedReader) count(word []byte, what string) int64 {
	number, ok := scan.Number(word)
	switch {
	case ok:
		return number
	case len(word) > 0 && scan.Digits.Span(word) == len(word):
		n.In.Fail(scan.ErrLimit, "%s, %.30s, is too large", what, word)
	case len(word) == 0:
		n.In.Malformed("the line ends before %s", what)
	default:
		n.In.Malformed("expected %s, found %.30q", what, word)
	}
	return 0
}

// declare adds the nodes, which takes no memory. The reader must call CheckNodeCount when
// it has read all that may justify their number.
func (n *numberedReader) declare(count int64) {
	if count > graph.MaxNodes {
		n.In.Fail(scan.ErrLimit, "%d nodes are more than the limit of %d", count, graph.MaxNodes)
		return
	}
	n.In.Abort(n.Table.AddNumbered(1, int(count)))
	n.sides[0] = newSide(n.Table.Len(), 0)
	n.sides[1] = n.sides[0]
}

// node reads a word as a node of one side.
func (n *numberedReader) node(word []byte, s side) graph.Node {
	number, first := n.count(word, "the number of a node"), int64(1)
	if n.fromZero {
		first = 0
		n.Feed.Forget()
	}
	if number < first || number-first >= int64(s.count) {
		n.In.Malformed("there is no node %d: the header declares the nodes %d to %d", number, first, first+int64(s.count)-1)
		return 0
	}
	return graph.Node(int(number-first) + s.shift)
}

// describedNode is node for one that gets attributes, which take room by its number.
func (n *numberedReader) describedNode(word []byte) (graph.Node, bool) {
	v := n.node(word, n.sides[0])
	return v, n.CheckNodeCount(int64(v))
}

// restOfLine holds the ends of lines that start with a word.
var restOfLine = scan.Except("\r\n").If(func(text []byte) bool { return scan.Word.Has(text[0]) })

// value describes a word that may follow the ends of an edge.
type value struct {
	name string
	kind graph.Kind
}

// weightOnly is the usual list of values. A whole number is an Int, and any other a Float.
var weightOnly = []value{{"weight", graph.Int}}

// ends starts an edge whose ends are word first and the next.
func (n *numberedReader) ends(first int, direction graph.Direction) scan.Edge {
	n.attrs.Reset()
	e := scan.Edge{Source: n.node(n.word(first), n.sides[0]), Target: n.node(n.word(first+1), n.sides[1]), Direction: direction, Attrs: &n.attrs}
	if n.In.Err() != nil {
		n.words = nil
		return e
	}
	n.Feed.Vary(n.line[:scan.Indent.Span(n.line)], scan.Indent)
	for i, word := range n.words[:first+2] {
		if i >= first {
			n.Feed.Name(word, n.sides[i-first].class)
		}
		n.Feed.VaryGap(n.line, word)
	}
	return e
}

// readValues reads the words from first on as the given values, and drops any more.
func (n *numberedReader) readValues(first int, values []value) {
	for _, v := range values {
		if first < len(n.words) && n.Feed.WantsAttrs() {
			n.setValue(v, n.words[first])
			n.Feed.Value(&n.attrs, n.words[first], scan.Word)
			n.Feed.VaryGap(n.line, n.words[first])
			first++
		}
	}
	if first < len(n.words) {
		if n.Feed.WantsAttrs() || len(values) == 0 {
			n.attrs.Drop()
		} else {
			n.Feed.Drop(&n.attrs, n.Feed.Key([]byte(values[0].name)))
		}
		tail := scan.FromWord(n.line, n.words[first])
		n.Feed.Vary(tail[:restOfLine.Span(tail)], restOfLine)
	}
}

func (n *numberedReader) setValue(v value, text []byte) {
	n.Feed.Set(&n.attrs, n.Feed.Key([]byte(v.name)), scan.AsKind(v.kind), text)
}

// addLine adds the edge of the current line, and reads the lines of the same shape
// after it.
func (n *numberedReader) addLine(e scan.Edge) {
	if n.In.Err() != nil {
		return
	}
	n.Feed.Add(e)
	n.In.Skip(len(n.line))
	n.line = nil
	n.Feed.Repeat(nil)
}

// setCell starts the attributes of an edge with its cell in a dense matrix. A simple
// graph loses nothing of a 1.
func (n *numberedReader) setCell(v value, text []byte, isOne bool) {
	n.attrs.Reset()
	if !isOne || n.Feed.WantsAttrs() {
		n.setValue(v, text)
	}
}

// staysAllOnes reports whether the current line too ends in the weight 1, at the given
// word. A simple graph loses nothing if all do; at the first other, all earlier ones count.
func (n *numberedReader) staysAllOnes(allOnes bool, word int) bool {
	if allOnes && (len(n.words) != word+1 || string(n.word(word)) != "1") {
		n.Feed.Attributed += n.Feed.Unstated
		n.Feed.Drop(&scan.Attrs{}, n.Feed.Key([]byte(graph.AttrWeight)))
		n.Feed.Forget()
		return false
	}
	return allOnes
}

// loseWords counts the words that are left of a line.
func (n *numberedReader) loseWords(rest []byte) {
	for word, rest := cutWord(rest); len(word) > 0; word, rest = cutWord(rest) {
		n.LoseNamed(formats.LostStrayWords, string(word))
	}
}

// after returns the current line after the word in the given place.
func (n *numberedReader) after(i int) []byte {
	if i >= len(n.words) {
		return nil
	}
	return scan.FromWord(n.line, n.words[i])[len(n.words[i]):]
}

// setModes says that the nodes from the given one on are of a second kind. Call it
// once their number is believed.
func (n *numberedReader) setModes(first int) {
	if !n.Opts.KeepAll || n.FindColumn(vocab.Mode) != nil {
		n.LoseNamed(formats.LostExtras, "two modes")
		return
	}
	c := n.Column([]byte(vocab.Mode))
	for v := 0; v < n.Table.Len() && n.In.Err() == nil; v++ {
		n.Set(c, graph.Node(v), graph.BoolValue(v >= first))
	}
}

// setOwn sets an attribute of the graph for the format's writer alone.
func (n *numberedReader) setOwn(name, text string, restated bool) {
	n.SetGraphAttr(n.Own(name, restated), graph.StringValue(text))
}
