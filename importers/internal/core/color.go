package core

import (
	"cmp"
	"encoding/hex"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// RGB returns a colour in the form #rrggbb.
func RGB(red, green, blue int64) graph.Value {
	return graph.StringValue(string(hex.AppendEncode([]byte{'#'}, []byte{byte(red), byte(green), byte(blue)})))
}

// ColorBy makes the values of a node attribute, as text, the colours of t.
func ColorBy(t *graph.Table, attr string) error {
	source, err := chosenColumn(t, "--color-attr", attr)
	if err != nil {
		return err
	}
	colors := graph.NewColumn(graph.AttrColor)
	for v, value := range source.All() {
		colors.Set(v, graph.StringValue(value.String()))
	}
	t.SetColumn(colors)
	return nil
}

// tidyColors keeps spelling from making more colours than the file means: one
// colour in two cases, and the words for a missing value.
func (j *Job) tidyColors() {
	colors := j.Table.Column(graph.AttrColor)
	changes := colorChanges(colors, j.Opts.LiteralNames)
	if len(changes) == 0 {
		return
	}
	tidy := graph.NewColumn(graph.AttrColor)
	var merged, missing int
	var firstMerged, firstMissing string
	for v, value := range colors.All() {
		text := value.String()
		switch to, changed := changes[text]; {
		case !changed:
			tidy.Set(v, value)
		case to == "":
			missing, firstMissing = missing+1, cmp.Or(firstMissing, text)
		default:
			merged, firstMerged = merged+1, cmp.Or(firstMerged, text)
			tidy.Set(v, graph.StringValue(to))
		}
	}
	j.Table.SetColumn(tidy)
	if graph.WantedBy(j.Sink).Keep { // a simple graph is read for a run, where the notes suffice
		j.Report.Losses.Add(formats.LostColorSpellings, int64(merged+missing))
	}
	if merged > 0 {
		j.Note("%.40q and %.40q were taken for one colour (nodes changed: %d)", firstMerged, changes[firstMerged], merged)
	}
	if missing > 0 {
		j.Note("%.40q was taken for a missing colour (nodes: %d); --literal-names keeps it", firstMissing, missing)
	}
}

// colorChanges maps each colour that must change to its new spelling, or to nothing.
func colorChanges(colors *graph.Column, literal bool) map[string]string {
	changes := map[string]string{}
	if colors.Kind() != graph.String && colors.Kind() != graph.Float {
		return changes
	}
	spellings := map[string][]string{}
	for _, color := range graph.Palette(colors) {
		plain := strings.ToLower(strings.TrimSpace(color))
		switch {
		case scan.IsOneOf(plain, "na", "n/a", "#n/a", "<na>", "nan", "null"):
			if !literal {
				changes[color] = ""
			}
		case isColor(plain): // other texts, such as the classes a and A, may well differ by case
			spellings[plain] = append(spellings[plain], color)
		}
	}
	for plain, list := range spellings {
		for _, color := range list {
			if len(list) > 1 && color != plain {
				changes[color] = plain
			}
		}
	}
	return changes
}

// isColor reports whether a text in lower case is a colour of CSS, perhaps with the
// number of a shade as in Graphviz.
func isColor(text string) bool {
	if digits, ok := strings.CutPrefix(text, "#"); ok {
		return strings.Trim(digits, "0123456789abcdef") == ""
	}
	_, known := slices.BinarySearch(colornames.Names, strings.TrimRight(text, "0123456789"))
	return known
}

// dropNaNGroups undoes igraph's way to write a missing number, which would put all
// nodes without a group into one.
func (j *Job) dropNaNGroups() {
	if groups := j.Table.Column(graph.AttrGroup); groups.Kind() == graph.Float {
		for v := range graph.Node(j.Table.Len()) {
			if math.IsNaN(groups.Get(v).Float()) {
				groups.Set(v, graph.Value{})
			}
		}
	}
}
