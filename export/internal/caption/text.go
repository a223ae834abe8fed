// Package caption words the titles of pictures, and finds places for the captions
// that name the parts of a construction.
//
// The DOT writer, the views and the replay page all draw the same [Sheet].
package caption

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/mpgraph/mpgraph/export/internal/roles"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Title names a graph by its attributes, as in "sqrt, r = 30". It is empty for a
// graph that package build did not make.
func Title(t *graph.Table) string {
	title := strings.TrimSpace(t.Attr("gadget_name").String() + " " + t.Attr("construction").String())
	if title == "" {
		return ""
	}
	if rows, columns := t.Attr("rows"), t.Attr("columns"); rows.Kind() != graph.None && columns.Kind() != graph.None {
		title += ", " + rows.String() + " × " + columns.String()
	}
	if title == roles.Exponential {
		title += ", n = " + t.Attr("n").String()
	}
	for _, name := range []string{"r", "m", "q", "sets", "d", "p"} {
		if value := t.Attr(name); value.Kind() != graph.None {
			title += ", " + name + " = " + value.String()
		}
	}
	return Shorten(title)
}

// Shorten makes text from a graph fit on one line; a long one loses its middle.
func Shorten(text string) string {
	const most = 60
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text))
	if len(runes) > most {
		return string(runes[:most/2]) + "…" + string(runes[len(runes)-most/2:])
	}
	return string(runes)
}

// Counted returns "1 node" or "1,200 nodes".
func Counted[N int | int64](n N, noun string) string {
	text := strconv.FormatInt(int64(n), 10)
	for at := len(text) - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	if n != 1 {
		noun += "s"
	}
	return text + " " + noun
}

// SplitNumber splits "relay12" into "relay" and "12".
func SplitNumber(name string) (stem, number string) {
	stem = strings.TrimRight(name, "0123456789")
	return stem, name[len(stem):]
}
