package numbered

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// Pajek writes Pajek's networks.
var Pajek = &fit.Format{Write: writePajek, Fit: fitPajek, KeepsColumns: pajekColumns, KeepsEdgeAttr: isPajekParameter}

// isInFull reports whether all that Pajek can say is written. NetworkX reads only a part of that.
func isInFull(j *job.Job) bool { return j.IsWhole() && j.For != job.NetworkX }

func fitPajek(f *fit.Fitting) {
	if !isInFull(f.Job) {
		f.DropOwn()
	}
	f.PlainText(fit.AnyText)
}

// vertexParameters are Pajek's letters for the node attributes that other formats know too.
var vertexParameters = map[string]string{graph.AttrColor: "ic", "outline": "bc", "x_": "x", "y_": "y", "z_": "z"}

var axes = []string{graph.AttrX, graph.AttrY, "z"}

// pajekColumns returns the node attributes that are written: the colours if Pajek can
// spell them all, and more for NetworkX or where the graph is to be written whole.
func pajekColumns(j *job.Job) (keep []string) {
	t := j.Table
	if j.For == job.NetworkX && layout.Of(t).Paired && t.Column(graph.AttrX).Count() == t.Len() {
		keep = axes[:2:2]
	}
	if all(t.Column(graph.AttrColor), isColor) {
		keep = append(keep, graph.AttrColor)
	}
	if !isInFull(j) {
		return keep
	}
	for i, axis := range axes {
		if !all(t.Column(axis), chars.IsNumber) || i > 0 && !isWithin(t.Column(axis), t.Column(axes[i-1])) {
			break
		}
		keep = append(keep, axis)
	}
	sections := sectionsOf(j)
	for _, c := range j.Columns() {
		fits := false
		switch name := c.Name(); {
		case sections[name] != "":
			fits = true
		case slices.Contains(axes, name):
		case name == vocab.Mode && c.Kind() == graph.Bool:
			fits = firstMode(j) > 0
		case name == "label":
			fits = isNumbered(t)
		case name == "shape":
			fits = all(c, func(shape graph.Value) bool { return vocab.IsPajekShape(shape.String()) })
		case j.IsBack():
			fits = chars.IsIdentifier(name) && !vocab.IsPajekShape(name)
		case name == "outline":
			fits = all(c, isColor)
		}
		if fits {
			keep = append(keep, c.Name())
		}
	}
	return keep
}

// isWithin reports whether every node with a value of inner has one of outer.
func isWithin(inner, outer *graph.Column) bool {
	for v := range inner.All() {
		if outer.Get(v).Kind() == graph.None {
			return false
		}
	}
	return true
}

// isNumbered reports whether the names are the numbers from 1, so that labels may take their place.
func isNumbered(t *graph.Table) bool {
	for v := range graph.Node(t.Len()) {
		if t.Name(v) != strconv.Itoa(int(v)+1) {
			return false
		}
	}
	return true
}

// sectionsOf returns the kind of section for each attribute that is written as one. Only
// a project (.paj) gets new ones, as other programs fail on them.
func sectionsOf(j *job.Job) map[string]string {
	kinds := map[string]string{}
	if !isInFull(j) {
		return kinds
	}
	for line := range strings.Lines(j.OwnText(vocab.PajekSections)) {
		kind, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		if vocab.IsOneOf(kind, "partition", "vector", "permutation") && isFull(j, j.Table.Column(name), isToken) {
			kinds[name] = strings.ToUpper(kind[:1]) + kind[1:]
		}
	}
	for _, c := range j.Columns() {
		if j.Extension == ".paj" && !j.IsBack() && !slices.Contains(axes, c.Name()) && chars.IsWord(c.Name()) && isFull(j, c, chars.IsNumber) {
			kinds[c.Name()] = "Vector"
			if all(c, func(v graph.Value) bool { return v.Kind() == graph.Int && v.Int() >= 0 }) {
				kinds[c.Name()] = "Partition"
			}
		}
	}
	return kinds
}

func isColor(color graph.Value) bool {
	return color.Kind() == graph.String && isPajekColor(color.String())
}

// writePajek writes a network, or a project of several.
func writePajek(s *emit.Stream) {
	writeNetwork(s, len(s.Others) > 0)
	for _, other := range s.Others {
		s.Sub(other, func(s *emit.Stream) { writeNetwork(s, true) })
	}
}

// writeNetwork lists every vertex, as NetworkX fails otherwise.
func writeNetwork(s *emit.Stream, isProject bool) {
	if name := s.GraphName(); name != "" {
		s.Printf("*Network %s\n", strings.Join(strings.Fields(name), " "))
	} else if isProject {
		s.Print("*Network\n")
	}
	ids, sections := s.Number(1), sectionsOf(&s.Job)
	writeVertices(s, ids, sections)
	writePajekLines(s, ids)
	for _, c := range s.Columns() {
		if kind := sections[c.Name()]; kind != "" {
			s.Printf("*%s %s\n*Vertices %d\n", kind, c.Name(), s.Graph.Order())
			s.EachNode(func(w *emit.Stream, v graph.Node) { w.Buf = append(chars.AppendValue(w.Buf, c.Get(v)), '\n') })
		}
	}
}

func writeVertices(s *emit.Stream, ids *emit.Spelling, sections map[string]string) {
	column := func(name string) *graph.Column {
		if sections[name] != "" {
			return nil
		}
		return s.Table.Column(name)
	}
	var place []emit.Field
	for _, name := range append(axes[:3:3], "shape") {
		place = append(place, emit.NewField(column(name), " ", chars.AppendValue, ""))
	}
	// NetworkX reads parameters only after two coordinates and a shape. The comment
	// tells package importers which of those are no data.
	filler := ""
	switch {
	case s.For != job.NetworkX:
	case !s.Lacks(graph.AttrX):
		s.Print("% mpgraph drawing: shape\n")
		filler = " ellipse"
	case !s.Lacks(graph.AttrColor):
		s.Print("% mpgraph drawing: x y shape\n")
		filler = " 0.0 0.0 ellipse"
	}
	s.Printf("*Vertices %d", s.Graph.Order())
	first := firstMode(&s.Job)
	if first > 0 {
		s.Printf(" %d", first)
	}
	s.Print("\n")

	var columns, given []*graph.Column
	var keys []string
	for _, c := range s.Columns() {
		name := c.Name()
		if sections[name] == "" && !s.IsOwn(name) && !slices.Contains(axes, name) && name != "shape" && name != "label" && (name != vocab.Mode || first == 0) {
			columns, keys = append(columns, c), append(keys, " "+cmp.Or(vertexParameters[name], name)+" ")
			given = append(given, s.Table.Column(vocab.PajekRGBPrefix+name))
		}
	}
	rows, labels, times := graph.NewRows(columns, s.Graph.Order()), column("label"), s.Table.Column(vocab.PajekTimes)
	s.EachNode(func(w *emit.Stream, v graph.Node) {
		label := chars.AsString(w.NameOf(v))
		if own := labels.Get(v); own.Kind() != graph.None {
			label = own.String()
		}
		w.Buf = appendPajekLabel(append(ids.Append(w.Buf, v), ' '), label)
		for i := range place {
			w.Buf = place[i].Append(w.Buf, v)
		}
		w.Print(filler)
		for i, value := range rows.Values(v) {
			w.Buf = appendAsGiven(append(w.Buf, keys[i]...), value, given[i].Get(v))
		}
		if span := times.Get(v); span.Kind() != graph.None {
			w.Buf = appendInLine(append(w.Buf, ' '), span)
		}
		w.Print("\n")
	})
}

// appendParameter appends a value, in quotes if it is more than a word.
func appendParameter(dst []byte, value graph.Value) []byte {
	if value.Kind() != graph.String || isColor(value) || isToken(value) {
		return chars.AppendValue(dst, value)
	}
	return appendPajekLabel(dst, value.String())
}

// appendAsGiven appends a colour as the three numbers that it was read as, unless it has
// changed since. Any other value is an ordinary parameter.
func appendAsGiven(dst []byte, value, given graph.Value) []byte {
	if color, numbers, _ := strings.Cut(given.String(), " "); numbers != "" && color == value.String() {
		return appendInLine(dst, graph.StringValue(numbers))
	}
	return appendParameter(dst, value)
}

// appendInLine appends a part of Pajek's own syntax, which must not end its line.
func appendInLine(dst []byte, value graph.Value) []byte {
	return append(dst, strings.Join(strings.Fields(value.String()), " ")...)
}

// appendPajekLabel uses character references as Pajek does. Backslashes get them
// too, since NetworkX takes those for escapes.
func appendPajekLabel(dst []byte, name string) []byte {
	dst = append(dst, '"')
	for i, r := range name {
		if r < ' ' || r == '"' || r == '\\' || strings.HasPrefix(name[i:], "&#") {
			dst = chars.AppendCharReference(dst, r)
		} else {
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

func isPajekColor(color string) bool {
	if digits, ok := strings.CutPrefix(color, "#"); ok {
		return chars.IsIdentifier("x" + digits)
	}
	return chars.IsIdentifier(color)
}
