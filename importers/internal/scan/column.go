package scan

import (
	"math"
	"reflect"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// readValues parses the spans of p into its chunk, column by column. It reports false
// if a weight is no number.
func (s *shape) readValues(p *piece, text []byte) bool {
	if p.keys == nil || len(p.keys) > 2*len(s.values) { // or it would keep the room of every attribute that it ever had
		p.chunk, p.keys = graph.EdgeChunk{}, map[*Key]*graph.EdgeColumn{}
	}
	p.chunk.Reset()
	for i := range s.values {
		if !p.readColumn(&s.values[i], text, p.spans[i:], len(s.values)) {
			return false
		}
	}
	return true
}

// readColumn stores the values of a field, which has every stride-th span.
func (p *piece) readColumn(f *field, text []byte, spans []span, stride int) bool {
	key, column := f.key, p.keys[f.key]
	if column == nil && !key.isID {
		column = p.chunk.Column(key.name)
		p.keys[key] = column
	}
	parseBare, parseQuoted := f.parse, f.parse
	if f.cell != nil {
		parseBare, parseQuoted = f.cell.ParseBare, f.cell.ParseQuoted
	}
	readsBare, readsQuoted := key.readingOf(parseBare), key.readingOf(parseQuoted)
	for row := range p.names.Len() / 2 {
		at := spans[row*stride]
		raw, parse, reads := text[at.start:at.end], parseQuoted, readsQuoted
		switch at.form {
		case absent:
			continue
		case bare:
			parse, reads = parseBare, readsBare
		case escaped:
			p.scratch = appendUnescaped(p.scratch[:0], raw)
			raw = p.scratch
		}
		switch kind, x := reads.kindOf(raw); {
		case kind == graph.None || kind == graph.String && key.isWeight:
			d, ok := parse(raw)
			if ok && key.isWeight && !isWeight(&d) {
				return false
			}
			if ok {
				key.store(&p.chunk, column, row, &d)
			}
		case key.isNumber && math.Abs(x) < 1<<53:
			column.Set(row, graph.FloatValue(x))
		default:
			column.SetText(row, raw, kind)
		}
	}
	return true
}

// reading says which of the usual ways a [Parse] has with the usual texts. Calling it for
// each of them would take twice as long.
type reading uint8

const (
	unusual reading = iota
	asTexts
	asInferred
	asInts
	asFloats
)

// Infers says whether each Parse of the key but [AsText] reads a text as [Inferred] does,
// if that starts with a digit, a sign, or a letter other than n.
func (k *Key) Infers(does bool) { k.infers = does }

func (k *Key) readingOf(parse Parse) reading {
	is := func(other Parse) bool { return reflect.ValueOf(parse).Pointer() == reflect.ValueOf(other).Pointer() }
	switch {
	case k.isID:
	case is(AsText):
		return asTexts
	case is(AsInferred) || k.infers:
		return asInferred
	case is(AsKind(graph.Int)):
		return asInts
	case is(AsKind(graph.Float)):
		return asFloats
	}
	return unusual
}

// UsualNumber is the quick part of [Inferred]. It returns the zero Value for any text but a
// number of the usual forms.
func UsualNumber(text []byte) graph.Value {
	switch kind, x := asInferred.kindOf(text); kind {
	case graph.Int:
		return graph.IntValue(int64(x))
	case graph.Float:
		return graph.FloatValue(x)
	}
	return graph.Value{}
}

// kindOf returns the kind of a text and, if that is Int or Float, its number. For any
// text that is not of the usual forms it returns None.
func (r reading) kindOf(text []byte) (graph.Kind, float64) {
	switch {
	case r == asTexts:
		return graph.String, 0
	case r == unusual || len(text) == 0:
		return graph.None, 0
	case r == asInferred && IsLetter(text[0]) && !startsKeyword.has[text[0]]:
		return graph.String, 0
	}
	switch x, whole, ok := graph.ParseDecimal(text); {
	case !ok || r == asInferred && hasLeadingZero(text):
	case !whole || r == asFloats:
		return graph.Float, x
	case len(text) <= exactDigits:
		return graph.Int, x
	}
	return graph.None, 0
}
