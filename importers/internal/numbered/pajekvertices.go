package numbered

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/xmlscan"
)

// token cuts off a word, or a text in quotes without them.
func (p *pajekReader) token(line []byte) (d scan.Datum, rest []byte, ok bool) {
	line = line[scan.Space.Span(line):]
	if len(line) == 0 || line[0] != '"' {
		word, rest := cutWord(line)
		return scan.Inferred(word), rest, len(word) > 0
	}
	// Some writers leave quotes inside, so the closing one has a blank after it.
	for end := 1; end < len(line); end++ {
		if line[end] == '"' && (end+1 == len(line) || !scan.Word.Has(line[end+1])) {
			d.Text = line[1:end]
			if bytes.Contains(d.Text, []byte("&#")) {
				p.text = xmlscan.AppendCharacters(p.text[:0], d.Text)
				d.Text = p.text
			}
			return d, line[end+1:], true
		}
	}
	p.In.Malformed("the quote in this line is never closed")
	return d, nil, false
}

// vertex reads a number, a label, up to three coordinates, a shape, and pairs of
// a parameter and its value. All but the number may be missing.
func (p *pajekReader) vertex() {
	number, rest := cutWord(p.line)
	p.fromZero = p.fromZero || p.listed == 0 && string(number) == "0"
	v, ok := p.describedNode(number)
	p.listed++
	if !ok {
		return
	}
	d, rest, ok := p.token(rest)
	if ok {
		p.StoreOnce(p.labels, v, scan.Datum{Text: d.Text})
	}
	d, rest, ok = p.token(rest)
	for _, axis := range []string{graph.AttrX, graph.AttrY, "z"} {
		x, isNumber := scan.ParseFloat(d.Text)
		if !ok || !isNumber {
			break
		}
		p.Set(p.Column([]byte(axis)), v, graph.FloatValue(x))
		d, rest, ok = p.token(rest)
	}
	for ; ok; d, rest, ok = p.token(rest) {
		switch {
		case vocab.IsPajekShape(d.Text):
			p.StoreOnce(p.Column([]byte("shape")), v, d)
		case len(d.Text) > 0 && d.Text[0] == '[' && p.Opts.KeepAll:
			times := bytes.TrimSpace(slices.Concat(d.Text, rest))
			p.StoreOnce(p.Column([]byte(p.Own(vocab.PajekTimes, false))), v, scan.Datum{Text: times})
			return
		case len(d.Text) > 0 && d.Text[0] == '[':
			p.Lose(formats.LostTimeSpans)
			return
		default:
			rest = p.parameter(v, d.Text, rest)
		}
	}
}

// parameter reads the value of a parameter, and returns the line after it.
func (p *pajekReader) parameter(v graph.Node, name, line []byte) []byte {
	isColor := scan.IsOneOf(name, "ic", "bc", "lc")
	switch {
	case scan.IsOneOf(name, "ic"):
		name = []byte(graph.AttrColor)
	case scan.IsOneOf(name, "bc") && p.Opts.KeepAll:
		name = []byte("outline")
	case slices.Contains([]string{graph.AttrX, graph.AttrY, "z"}, string(name)):
		name = slices.Concat(name, []byte("_")) // as in igraph, apart from the coordinate
	}
	if len(name) == 0 || !scan.StartsWord(name[0]) || len(bytes.TrimSpace(line)) == 0 {
		p.LoseNamed(formats.LostStrayWords, string(name))
		return line
	}
	c := p.Column(name)
	if isColor {
		if color, rest, ok := cutRGB(line); ok {
			p.StoreOnce(c, v, scan.Datum{Value: color})
			if p.Opts.KeepAll {
				p.Store(p.Column([]byte(p.Own(vocab.PajekRGBPrefix+c.Name(), true))), v, scan.Datum{Text: givenRGB(color, line, rest)})
			}
			return rest
		}
	}
	d, rest, _ := p.token(line)
	if isColor {
		d.Value = graph.Value{}
	}
	p.StoreOnce(c, v, d)
	return rest
}

// cutRGB cuts off a colour given as three numbers from 0 to 1.
func cutRGB(line []byte) (color graph.Value, rest []byte, ok bool) {
	var channels [3]int64
	for i := range channels {
		var word []byte
		word, line = cutWord(line)
		share, ok := scan.ParseFloat(word)
		if !ok {
			return color, nil, false
		}
		channels[i] = int64(255*min(max(share, 0), 1) + 0.5)
	}
	return core.RGB(channels[0], channels[1], channels[2]), line, true
}

// givenRGB returns the value of a [vocab.PajekRGBPrefix] attribute, for the numbers from line up to rest.
func givenRGB(color graph.Value, line, rest []byte) []byte {
	return fmt.Appendf(nil, "%s %s", color, bytes.TrimSpace(line[:len(line)-len(rest)]))
}
