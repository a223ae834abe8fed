package table

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// names makes nodes of cells, and tells the user of the first that it reads
// otherwise than they are written.
type names struct {
	*core.Reader
	secondMode                string // see [layout.Layout.SecondMode]
	pointed, digits, prefixed []byte
	toldDigits, toldOfGaps    bool
}

// isName reports whether a cell holds a name, and not a word for a missing one.
func (n *names) isName(c *split.Cell, notation layout.Notation) bool {
	if len(c.Text) == 0 || c.Quoted && !notation.Unquote || !notation.IsGap(c.Text) {
		return c.IsFilled() && (len(c.Text) > 0 || !notation.Unquote)
	}
	if !n.toldOfGaps {
		n.toldOfGaps = true
		n.Note("%s was taken for a missing value, not for a node; --literal-names keeps it as a name", c.Text)
	}
	return false
}

// spell returns the name in a cell. It is valid until the next call.
func (n *names) spell(c *split.Cell, notation layout.Notation) []byte {
	if !notation.Whole && !c.Number || c.Quoted && !notation.Unquote || scan.Digits.Span(c.Text) == len(c.Text) {
		return c.Text
	}
	text := c.Text
	if notation.DecimalComma {
		n.pointed = withDecimalPoint(n.pointed[:0], text)
		text = n.pointed
	}
	digits, ok := syntax.AppendWhole(n.digits[:0], text)
	if !ok {
		return c.Text
	}
	if !n.toldDigits && !c.Number {
		n.toldDigits = true
		n.Note("names such as %.40s were read as whole numbers (%s); --literal-names keeps them as they are written", c.Text, digits)
	}
	n.digits = digits
	return digits
}

// node returns the node that a cell names, and adds it if it is new.
func (n *names) node(c *split.Cell, notation layout.Notation) graph.Node {
	return n.Feed.Node(n.spell(c, notation))
}

// end is node for the source or the target of an edge, which may be of two modes.
func (n *names) end(c *split.Cell, notations *[2]layout.Notation, end int) graph.Node {
	name := n.spell(c, notations[end])
	switch {
	case n.secondMode == "":
	case end == 1:
		return n.ofSecondMode(name)
	default:
		n.In.Abort(CheckFirstMode(name, n.secondMode))
	}
	return n.Feed.Node(name)
}

// CheckFirstMode refuses a name of the first mode that could be one of the second.
func CheckFirstMode(name []byte, secondMode string) error {
	if !bytes.HasPrefix(name, []byte(secondMode)) {
		return nil
	}
	return scan.Errorf(scan.ErrAmbiguous, "the name %.40q of the first mode starts with %q, which marks the second; rename it", name, secondMode)
}

// ofSecondMode returns the node of the second mode that has a name.
func (n *names) ofSecondMode(name []byte) graph.Node {
	if len(n.prefixed) == 0 && !n.Opts.TwoModes {
		n.Note("the network has two modes, each with its own numbers, so the nodes of the second are named %[1]s1, %[1]s2 and so on", n.secondMode)
	}
	n.prefixed = append(append(n.prefixed[:0], n.secondMode...), name...)
	return n.Feed.Node(n.prefixed)
}
