package table

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
)

// values reads the cells of one column as the values of an attribute.
type values struct {
	layout.Column
	bare scan.Parse
}

// newValues returns the reader of a column. NaN is a number, except as a weight.
func newValues(c layout.Column, isWeight bool) values {
	if !c.Gaps && !c.DecimalComma {
		return values{c, scan.AsInferred}
	}
	return values{c, func(text []byte) (scan.Datum, bool) {
		if c.IsGap(text) && (isWeight || !scan.IsOneOf(text, "nan")) {
			return scan.Datum{}, false
		}
		if c.DecimalComma && !scan.IsInteger(text) && commaNumber().Match(text) {
			text = withDecimalPoint(nil, bytes.ReplaceAll(text, []byte("."), nil))
		}
		return scan.Inferred(text), len(text) > 0
	}}
}

// commaNumber matches a number with a decimal comma, or with points between its thousands.
var commaNumber = scan.Pattern(`^[-+]?((0|[1-9]\d*),\d+([eE][-+]?\d+)?|[1-9]\d?\d?(\.\d{3})+(,\d+)?)$`)

// withDecimalPoint appends text with a point for its first comma.
func withDecimalPoint(dst, text []byte) []byte {
	whole, fraction, found := bytes.Cut(text, []byte(","))
	if !found {
		return append(dst, text...)
	}
	return append(append(append(dst, whole...), '.'), fraction...)
}

// parser returns what makes a value of a cell's text.
func (v *values) parser(c *split.Cell) scan.Parse {
	if c.IsText() && !v.Unquote {
		return scan.AsText
	}
	return v.bare
}

// directionNamed returns the direction that a word of Gephi's Type column says.
func directionNamed(word []byte) graph.Direction {
	switch {
	case scan.IsOneOf(word, "directed"):
		return graph.Directed
	case scan.IsOneOf(word, "undirected"):
		return graph.Undirected
	}
	return graph.Unstated
}
