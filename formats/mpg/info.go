package mpg

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// info is the INFO section. It tells how much memory a graph will take before
// any of it is read.
type info struct {
	nodes, edges, maxDegree int64

	first     int64 // the number that the counted names start from
	counted   int64 // how many of the first nodes have names that count up by one
	maxNumber int64 // the largest number among the other names
	names     texts // the names that are not numbers

	columns []columnInfo
	attrs   []graph.Attr
}

type columnInfo struct {
	name   string
	kind   graph.Kind
	values int64
	texts  texts // the distinct values of a String column
	marks  []tag // the markings that its values call for; not part of the section
}

// texts counts strings and their bytes.
type texts struct{ count, bytes int64 }

func (t *texts) add(size int) { t.count, t.bytes = t.count+1, t.bytes+int64(size) }

// kinds lists the kinds by their codes in a file, which must never change.
var kinds = []graph.Kind{graph.None, graph.String, graph.Int, graph.Float, graph.Bool}

func kindCode(kind graph.Kind) int64 { return int64(slices.Index(kinds, kind)) }

func appendNumbers(dst []byte, numbers ...int64) []byte {
	for _, x := range numbers {
		dst = binary.AppendUvarint(dst, uint64(x))
	}
	return dst
}

func (a *info) encode() []byte {
	b := appendNumbers(nil, a.nodes, a.edges, a.maxDegree)
	b = appendNumbers(b, a.first, a.counted, a.maxNumber, a.names.count, a.names.bytes)
	b = appendNumbers(b, int64(len(a.columns)))
	for _, c := range a.columns {
		b = appendNumbers(appendString(b, c.name), kindCode(c.kind), c.values, c.texts.count, c.texts.bytes)
	}
	b = appendNumbers(b, int64(len(a.attrs)))
	for _, attr := range a.attrs {
		b = appendValue(appendNumbers(appendString(b, attr.Name), kindCode(attr.Value.Kind())), attr.Value)
	}
	return b
}

// appendValue appends a value whose kind the reader knows.
func appendValue(dst []byte, value graph.Value) []byte {
	if value.Kind() == graph.String {
		return appendString(dst, value.String())
	}
	return binary.AppendUvarint(dst, zigzag(toWord(value)))
}

func (s *scanner) value(kind graph.Kind) graph.Value {
	if kind == graph.String {
		return graph.StringValue(s.string())
	}
	return s.fromWord(kind, unzigzag(s.number()))
}

// readInfo holds each count to what the other sections have room for, so that a
// false one cannot ask for memory out of proportion to the file.
func readInfo(in *scanner, sections map[tag]span) (*info, error) {
	room := func(t tag) int64 { return sections[t].size() * maxInflation }
	a := &info{nodes: in.upTo(min(graph.MaxNodes, room(tagIndex)))}
	a.edges = in.upTo(a.nodes * (a.nodes - 1) / 2)
	a.maxDegree = in.upTo(max(a.nodes-1, 0))
	a.first = in.upTo(maxNumber)
	a.counted, a.maxNumber = in.upTo(min(a.nodes, maxNumber-a.first+1)), in.upTo(maxNumber)
	a.names = texts{in.upTo(a.nodes - a.counted), in.upTo(room(tagNames))}

	left := room(tagColumns)
	for n := in.upTo(maxStream); n > 0 && in.err == nil; n-- {
		c := columnInfo{name: in.string(), kind: in.kind(), values: in.upTo(min(a.nodes, left))}
		c.texts = texts{in.upTo(c.values), in.upTo(left - c.values)}
		if (c.kind == graph.None) != (c.values == 0) {
			in.fail("the kind of column %q does not suit its %d values", c.name, c.values)
		}
		a.columns, left = append(a.columns, c), left-c.values-c.texts.bytes
	}
	for n := in.upTo(maxStream); n > 0 && in.err == nil; n-- {
		a.attrs = append(a.attrs, graph.Attr{Name: in.string(), Value: in.value(in.kind())})
	}
	return a, in.finish()
}

func (s *scanner) kind() graph.Kind { return kinds[s.upTo(int64(len(kinds)-1))] }

// toWord returns the 64 bits that stand for a value other than a String.
func toWord(value graph.Value) int64 {
	switch {
	case value.Kind() == graph.Float:
		return int64(math.Float64bits(value.Float()))
	case value.Bool():
		return 1
	}
	return value.Int()
}

func (s *scanner) fromWord(kind graph.Kind, word int64) graph.Value {
	switch {
	case kind == graph.Int:
		return graph.IntValue(word)
	case kind == graph.Float:
		return graph.FloatValue(math.Float64frombits(uint64(word)))
	case kind == graph.Bool && uint64(word) <= 1:
		return graph.BoolValue(word == 1)
	}
	s.fail("%d is no value of kind %s", word, kind)
	return graph.Value{}
}
