package compare

import (
	"cmp"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// attribute is one attribute as both graphs have it.
type attribute struct {
	name string
	// mixed says that one graph has numbers and the other texts. A text that spells a
	// number is then that number, so that one odd value does not make all differ.
	mixed     bool
	tolerance float64
	// markup is set for the attribute that holds a format's markup.
	markup *Options
}

// ignores reports whether an attribute is left out. So is one that only repeats
// others in the syntax of one format.
func (c *comparison) ignores(name string) bool {
	own, isOwn := c.own(name)
	switch {
	case c.IgnoreAttrs || slices.Contains(c.Ignore, name) || isOwn && slices.Contains(c.Ignore, extrasAttr):
		return true
	case c.markup != "":
		return name != c.markup
	}
	return own.Restated
}

// own returns the declaration of an attribute that is a format's own in either graph.
func (c *comparison) own(name string) (graph.OwnAttr, bool) {
	a, inA := c.tables[0].Document().OwnAttr(name)
	b, inB := c.tables[1].Document().OwnAttr(name)
	return graph.OwnAttr{Name: name, Restated: a.Restated || b.Restated}, inA || inB
}

// attribute returns the attribute that has the given kinds in the two graphs, and
// counts a difference if their types differ.
func (c *comparison) attribute(subject Subject, name string, kinds [2]graph.Kind) attribute {
	if c.markup != "" {
		return attribute{name: extrasAttr, markup: &c.Options}
	}
	a := attribute{name: name}
	if slices.Contains(kinds[:], graph.Float) {
		a.tolerance = c.Tolerance
	}
	if before, after := typeName(kinds[0]), typeName(kinds[1]); before != after && before != "" && after != "" {
		a.mixed = true
		c.add(kind{subject, OtherType, name}, 0, func() Example { return Example{quoted(name), before, after} })
	}
	return a
}

func typeName(k graph.Kind) string {
	return [...]string{graph.None: "", graph.String: "text", graph.Int: "number", graph.Float: "number", graph.Bool: "boolean"}[k]
}

// canonical returns the one Value that stands for all that are exactly equal to v.
func (a *attribute) canonical(v graph.Value) graph.Value {
	if a.markup != nil {
		return a.markup.canonicalMarkup(v)
	}
	switch v.Kind() {
	case graph.Bool:
		return graph.StringValue(strconv.FormatBool(v.Bool()))
	case graph.Float:
		if x := v.Float(); math.IsNaN(x) {
			return graph.FloatValue(math.NaN())
		} else if x == math.Trunc(x) && math.Abs(x) < 1<<63 {
			return graph.IntValue(int64(x))
		}
	case graph.String:
		if v.IsJSON() {
			return graph.StringValue(v.String()) // as a format without lists has it
		}
		if a.mixed {
			return a.asNumber(v)
		}
	}
	return v
}

// asNumber returns the number that a text spells, or else the text. One with a zero
// in front is a code, not a number.
func (a *attribute) asNumber(text graph.Value) graph.Value {
	s := text.String()
	digits := strings.TrimPrefix(s, "-")
	if strings.Trim(s, "0123456789+-.eE") != "" || strings.Contains(s, "_") || len(digits) > 1 && digits[0] == '0' && digits[1] != '.' {
		return text
	}
	if i, err := strconv.ParseInt(s, 10, 64); err == nil {
		return graph.IntValue(i)
	}
	if x, err := strconv.ParseFloat(s, 64); err == nil {
		return a.canonical(graph.FloatValue(x))
	}
	return text
}

// same reports whether two canonical values are equal within the tolerance.
func (a *attribute) same(x, y graph.Value) bool {
	if x == y || a.tolerance == 0 || typeName(x.Kind()) != "number" || typeName(y.Kind()) != "number" {
		return x == y
	}
	distance := math.Abs(x.Float() - y.Float())
	return !math.IsInf(distance, 0) && distance <= a.tolerance*max(1, math.Abs(x.Float()), math.Abs(y.Float()))
}

// compareValues counts a difference unless the two values of a thing are the same.
func (c *comparison) compareValues(subject Subject, a *attribute, rank uint64, x, y graph.Value, name func() string) {
	if before, after := a.canonical(x), a.canonical(y); !a.same(before, after) {
		c.add(kind{subject, OtherValue, a.name}, rank, func() Example {
			if a.markup != nil {
				x, y = firstExtra(before, after), firstExtra(after, before)
			}
			return Example{name(), spell(x), spell(y)}
		})
	}
}

// compareLists compares the attributes of a graph or a cluster.
func (c *comparison) compareLists(subject Subject, owner string, rank uint64, first, second []graph.Attr) {
	values := map[string][2]graph.Value{}
	for side, list := range [][]graph.Attr{first, second} {
		for _, a := range list {
			pair := values[a.Name]
			pair[side] = a.Value
			values[a.Name] = pair
		}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if c.ignores(name) {
			continue
		}
		pair, shown := values[name], owner
		a := c.attribute(subject, name, [2]graph.Kind{pair[0].Kind(), pair[1].Kind()})
		if _, isOwn := c.own(name); isOwn && c.markup == "" {
			a.name, shown = extrasAttr, quoted(name) // one kind of difference, as a file may have dozens
		}
		c.compareValues(subject, &a, rank, pair[0], pair[1], func() string { return shown })
	}
}

// The tags of encoded values.
const (
	tagInt = iota
	tagFloat
	tagText
	tagHTML
)

// appendValue appends a canonical value. Equal values give equal bytes, and the bytes
// of positive numbers of one kind sort as the numbers do.
func appendValue(dst []byte, v graph.Value) []byte {
	switch v.Kind() {
	case graph.Int:
		return binary.BigEndian.AppendUint64(append(dst, tagInt), uint64(v.Int()))
	case graph.Float:
		return binary.BigEndian.AppendUint64(append(dst, tagFloat), math.Float64bits(v.Float()))
	}
	tag := byte(tagText)
	if v.IsHTML() {
		tag = tagHTML
	}
	return append(binary.AppendUvarint(append(dst, tag), uint64(len(v.String()))), v.String()...)
}

// cutValue reads what appendValue wrote.
func cutValue(data []byte) (v graph.Value, rest []byte) {
	switch data[0] {
	case tagInt:
		return graph.IntValue(int64(binary.BigEndian.Uint64(data[1:]))), data[9:]
	case tagFloat:
		return graph.FloatValue(math.Float64frombits(binary.BigEndian.Uint64(data[1:]))), data[9:]
	}
	text, rest := cutSized(data[1:])
	if data[0] == tagHTML {
		return graph.HTMLValue(string(text)), rest
	}
	return graph.StringValue(string(text)), rest
}

// cutSized cuts off some bytes that have their number in front.
func cutSized(data []byte) (piece, rest []byte) {
	size, n := binary.Uvarint(data)
	return data[n : n+int(size)], data[n+int(size):]
}

// spell returns a value as an [Example] has it.
func spell(v graph.Value) string {
	switch text := v.String(); {
	case v.IsHTML():
		return "HTML " + strconv.Quote(text)
	case v.Kind() != graph.String:
		return text
	case strings.Trim(text, "0123456789+-.eE") == "":
		return strconv.Quote(text)
	default:
		return quoted(text)
	}
}

// quoted puts a text in quotes unless it is a plain word, which no terminal acts on.
func quoted(text string) string {
	isOdd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.#/+-", r)
	}
	if text == "" || strings.ContainsFunc(text, isOdd) {
		return strconv.Quote(text)
	}
	return text
}

// graphAttrs returns the attributes of a graph. Its name is one of them, since the
// formats without names write it so.
func graphAttrs(t *graph.Table) []graph.Attr {
	attrs := t.Attrs()
	if d := t.Document(); d != nil && d.Name != "" {
		name := "name"
		if t.Attr(name).Kind() != graph.None {
			name = "the graph's own name"
		}
		attrs = append(attrs, graph.Attr{Name: name, Value: graph.StringValue(d.Name)})
	}
	return attrs
}

// compareOthers compares the further graphs of two files, in their order.
func (c *comparison) compareOthers() error {
	var others [2][]graph.Graph
	for side, t := range c.tables {
		others[side] = cmp.Or(t.Document(), &graph.Document{}).Others
	}
	for i := range max(len(others[0]), len(others[1])) {
		name := "graph " + strconv.Itoa(i+2)
		c.graph, c.prefix = i+1, ""
		switch example := func() Example { return Example{Name: name} }; {
		case i >= len(others[0]):
			c.add(kind{subject: Whole, change: Added}, 0, example)
		case i >= len(others[1]):
			c.add(kind{subject: Whole, change: Removed}, 0, example)
		default:
			c.prefix = name + ": "
			if err := compareGraphs(c.ctx, others[0][i], others[1][i], c.Options, c.findings); err != nil {
				return err
			}
		}
	}
	return nil
}
