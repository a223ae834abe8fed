package numbered

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// lines opens a section of edges. Its heading goes on with rest, which may name a
// relation, as in *Arcs :2 "likes".
func (p *pajekReader) lines(kind string, rest []byte) {
	p.hasLines, p.relation = true, nil
	word, after := cutWord(rest)
	switch number, isRelation := bytes.CutPrefix(bytes.TrimSpace(rest), []byte(":")); {
	case isRelation:
		number, name := cutWord(number)
		p.nameRelation(number, title(name))
		p.relation = bytes.Clone(p.relationOf(number))
	case kind == "bipartite": // Infomap's, with the first node of the second mode
		p.firstMode = int(p.node(word, p.sides[0]))
		p.loseWords(after)
	case scan.IsInteger(word): // the number of lines
		p.loseWords(after)
	default:
		p.loseWords(rest)
	}
	direction := scan.DirectedIf(strings.HasPrefix(kind, "arcs"))
	switch kind {
	case "edges", "arcs", "links", "bipartite":
		p.read = func() { p.edgeLine(direction) }
	case "matrix":
		rows, columns := p.Table.Len(), p.Table.Len()
		if p.firstMode > 0 {
			rows, columns = p.firstMode, columns-p.firstMode
		}
		p.cells, p.read = int64(rows)*int64(columns), func() { p.matrixLine(int64(columns)) }
	default:
		p.read = func() { p.listLine(direction) }
	}
}

func (p *pajekReader) nameRelation(number, name []byte) {
	const perRelation = 96 // its entry in a map that is growing
	if len(name) == 0 || bytes.Equal(p.relations[string(number)], name) || !p.Feed.Charge(perRelation+len(number)+len(name), "the names of relations") {
		return
	}
	if p.relations == nil {
		p.relations = map[string][]byte{}
	}
	p.relations[string(number)] = bytes.Clone(name)
	p.addOwnLine(&p.ownRelations, number, name)
}

// relationOf returns the name of a relation, or else its number.
func (p *pajekReader) relationOf(number []byte) []byte {
	if name, ok := p.relations[string(number)]; ok {
		return name
	}
	return number
}

// numberWord holds the words that start as numbers do.
var numberWord = scan.Word.If(startsNumber)

func startsNumber(word []byte) bool {
	return len(word) > 0 && strings.IndexByte("0123456789+-.", word[0]) >= 0
}

// edgeLine reads two vertices, a weight, and pairs of a parameter and its value.
// The number of a relation may come first, and all but the vertices may be missing.
func (p *pajekReader) edgeLine(direction graph.Direction) {
	first, relation := 0, p.relation
	if number, ok := bytes.CutSuffix(p.word(0), []byte(":")); ok {
		first, relation = 1, p.relationOf(number)
	}
	e, next := p.ends(first, direction), first+2
	if !p.Feed.WantsAttrs() {
		var values []value // for the name of the loss
		if startsNumber(p.word(next)) {
			values = weightOnly
		}
		p.readValues(next, values)
		p.addLine(e)
		return
	}
	if weight := p.word(next); startsNumber(weight) {
		p.setValue(weightOnly[0], weight)
		p.Feed.Value(&p.attrs, weight, numberWord)
		p.Feed.VaryGap(p.line, weight)
		next++
	}
	if next < len(p.words) {
		p.edgeParameters(scan.FromWord(p.line, p.words[next]))
	}
	p.setRelation(relation)
	p.addLine(e)
}

// edgeParameterNames spells out the parameters that other formats know too.
var edgeParameterNames = map[string]string{"c": "color", "l": "label", "w": "width"}

func (p *pajekReader) edgeParameters(line []byte) {
	for name, rest := cutWord(line); len(name) > 0; name, rest = cutWord(rest) {
		if name[0] == '[' && p.Opts.KeepAll {
			p.Feed.Set(&p.attrs, p.Feed.Key([]byte(p.Own(vocab.PajekTimes, false))), scan.AsText, bytes.TrimSpace(scan.FromWord(line, name)))
			return
		} else if name[0] == '[' {
			p.Lose(formats.LostTimeSpans)
			return
		}
		d, after, ok := p.token(rest)
		if !ok || !scan.StartsWord(name[0]) {
			p.attrs.Drop()
			continue
		}
		parse := scan.AsInferred
		if d.Value.Kind() == graph.None {
			parse = scan.AsText
		}
		attr := cmp.Or(edgeParameterNames[string(name)], string(name))
		if p.Opts.KeepAll && string(name) == "w" {
			attr = "thickness"
		}
		if color, end, ok := cutRGB(rest); ok && scan.IsOneOf(name, "c", "lc") {
			if p.Opts.KeepAll {
				p.Feed.Set(&p.attrs, p.Feed.Key([]byte(p.Own(vocab.PajekRGBPrefix+attr, true))), scan.AsText, givenRGB(color, rest, end))
			}
			d.Text, parse, after = color.Append(nil), scan.AsText, end
		}
		if p.Feed.Set(&p.attrs, p.Feed.Key([]byte(attr)), parse, d.Text) {
			p.LoseNamed(formats.LostRepeatedValues, attr)
		}
		rest = after
	}
}

func (p *pajekReader) setRelation(relation []byte) {
	if relation != nil {
		p.Feed.Set(&p.attrs, p.Feed.IncidentalKey([]byte("relation")), scan.AsInferred, relation)
	}
}

// listLine reads a vertex and its neighbours. A minus before one is the weight -1.
func (p *pajekReader) listLine(direction graph.Direction) {
	first, rest := cutWord(p.line)
	u := p.node(first, p.sides[0])
	for word, rest := cutWord(rest); len(word) > 0; word, rest = cutWord(rest) {
		number, negative := bytes.CutPrefix(word, []byte("-"))
		p.attrs.Reset()
		if negative {
			p.setValue(weightOnly[0], []byte("-1"))
		}
		p.setRelation(p.relation)
		p.Feed.Add(scan.Edge{Source: u, Target: p.node(number, p.sides[0]), Direction: direction, Attrs: &p.attrs})
	}
}

func (p *pajekReader) matrixLine(columns int64) {
	for word, rest := cutWord(p.line); len(word) > 0; word, rest = cutWord(rest) {
		if p.cell == p.cells {
			p.In.Malformed("the matrix has more than its %d values", p.cells)
			return
		}
		if x := p.matrixValue(word); x != 0 {
			e := scan.Edge{Source: graph.Node(p.cell / columns), Target: graph.Node(int64(p.firstMode) + p.cell%columns), Direction: scan.DirectedIf(p.firstMode == 0)}
			p.setCell(weightOnly[0], word, x == 1)
			p.setRelation(p.relation)
			e.Attrs = &p.attrs
			p.Feed.Add(e)
		}
		p.cell++
	}
}
