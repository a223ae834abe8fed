package transform

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// Condition is a test of one attribute of a node or an edge. [ParseCondition] makes one.
type Condition struct {
	attr, operator, text string

	accepts [3]bool     // a value that is less than, equal to and greater than the text
	number  graph.Value // that the text spells, or the zero Value
	pattern *regexp.Regexp
}

type operator struct {
	sign    string
	accepts [3]bool
}

// operators lists each sign before the shorter ones that it starts with.
var operators = []operator{
	{"==", [3]bool{false, true, false}}, {"!=", [3]bool{true, false, true}},
	{"<=", [3]bool{true, true, false}}, {">=", [3]bool{false, true, true}},
	{"=", [3]bool{false, true, false}}, {"<", [3]bool{true, false, false}}, {">", [3]bool{false, false, true}},
	{sign: "~"},
}

// ParseCondition reads a condition such as "city=Bern", "km>=2" or "name~^St". It has
// an attribute, one of = != < <= > >= ~ and a value. Blanks round the attribute and
// the value do not count, and the value may stand in quotes.
//
// Numbers compare as numbers, and texts byte by byte. A text that spells a number
// compares as that number, except that = tells 007 from 7. The sign ~ looks for a
// regular expression anywhere in the value. A missing value fails every condition,
// and so does NaN.
func ParseCondition(s string) (c Condition, err error) {
	for at := range len(s) {
		i := slices.IndexFunc(operators, func(o operator) bool { return strings.HasPrefix(s[at:], o.sign) })
		if i >= 0 {
			o := operators[i]
			c = Condition{attr: strings.TrimSpace(s[:at]), operator: o.sign, accepts: o.accepts, text: strings.TrimSpace(s[at+len(o.sign):])}
			break
		}
	}
	isQuoted := len(c.text) > 1 && c.text[0] == c.text[len(c.text)-1] && (c.text[0] == '"' || c.text[0] == '\'')
	switch {
	case c.attr == "" || c.text == "" && c.isOrder():
		return Condition{}, fmt.Errorf("want an attribute, one of = != < <= > >= ~ and a value, as in 'km>=2' with the quotes, not %q", s)
	case isQuoted:
		c.text = c.text[1 : len(c.text)-1]
	case c.operator != "~" && c.text != "" && strings.ContainsRune("<>=~", rune(c.text[0])):
		return Condition{}, fmt.Errorf("%q has the unknown sign %s%c; the signs are = != < <= > >= ~, and a value that starts with one needs quotes", s, c.operator, c.text[0])
	}
	if c.number = parseNumber(c.text); c.operator == "~" {
		c.pattern, err = regexp.Compile(c.text)
	}
	return c, err
}

// String returns the condition as [ParseCondition] reads it.
func (c Condition) String() string { return c.attr + c.operator + c.text }

// Attr returns the name of the attribute that the condition tests.
func (c Condition) Attr() string { return c.attr }

func (c Condition) isOrder() bool { return c.accepts[0] != c.accepts[2] }

// parseNumber returns the Int or Float that text spells in decimal, or the zero Value.
func parseNumber(text string) graph.Value {
	if text == "" || strings.Trim(text, "0123456789+-.eE") != "" {
		return graph.Value{}
	}
	if !strings.ContainsAny(text, ".eE") {
		if i, err := strconv.ParseInt(text, 10, 64); err == nil {
			return graph.IntValue(i)
		}
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && !strings.ContainsAny(text, "xX_") {
		return graph.FloatValue(x)
	}
	return graph.Value{}
}

// forKind returns the condition as it applies to an attribute of the given kind. It
// refuses a value that such an attribute cannot be compared with.
func (c Condition) forKind(kind graph.Kind) (Condition, error) {
	switch {
	case c.pattern != nil:
	case kind == graph.Bool:
		truth, err := strconv.ParseBool(strings.ToLower(c.text))
		if err != nil {
			return c, fmt.Errorf("%v: the values of %.40q are true and false", c, c.attr)
		}
		c.text, c.number = strconv.FormatBool(truth), graph.Value{}
	case (kind == graph.Int || kind == graph.Float) && c.number.Kind() == graph.None:
		x, err := strconv.ParseFloat(c.text, 64)
		if err != nil || !math.IsInf(x, 0) {
			return c, fmt.Errorf("%v: the values of %.40q are numbers", c, c.attr)
		}
		c.number = graph.FloatValue(x)
	}
	return c, nil
}

// holds tests a value of the kind that forKind was given.
func (c *Condition) holds(value graph.Value) bool {
	switch kind := value.Kind(); {
	case kind == graph.None || math.IsNaN(value.Float()):
		return false
	case c.pattern != nil || kind == graph.String || kind == graph.Bool:
		return c.holdsForText(value.String())
	}
	return c.accepts[1+compareNumbers(value, c.number)]
}

// holdsForField is holds for the value of an edge. It does not allocate, but may grow buf.
func (c *Condition) holdsForField(f graph.Field, buf *[]byte) bool {
	if f.Kind() != graph.String {
		return c.holds(f.Value())
	}
	*buf = f.Append((*buf)[:0])
	return c.holdsForText(bulk.AsString(*buf))
}

func (c *Condition) holdsForText(text string) bool {
	if c.pattern != nil {
		return c.pattern.MatchString(text)
	}
	if c.number.Kind() != graph.None {
		// Two whole numbers with different digits are different codes, such as 007 and 7.
		asNumbers := c.isOrder() || strings.ContainsAny(text, ".eE") || strings.ContainsAny(c.text, ".eE")
		if number := parseNumber(text); number.Kind() != graph.None && asNumbers {
			return c.accepts[1+compareNumbers(number, c.number)]
		} else if c.isOrder() {
			return false
		}
	}
	return c.accepts[1+strings.Compare(text, c.text)]
}

func compareNumbers(a, b graph.Value) int {
	if a.Kind() == graph.Int && b.Kind() == graph.Int {
		return cmp.Compare(a.Int(), b.Int())
	}
	return cmp.Compare(a.Float(), b.Float())
}
