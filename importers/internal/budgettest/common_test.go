package budgettest

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// This file holds the dimensions that follow from what the registry says a format holds.

// dimension is one way in which a file can grow.
type dimension struct {
	name string
	n    int // the smaller size
	// shrink, if not 0, divides both sizes where no budget ends the reading early.
	shrink int
	// write puts a file of size n into a folder, and returns its path.
	write   func(t testing.TB, dir string, n int) string
	refusal error // if the file is past a limit at both sizes
}

// sample is a path whose nodes, edges or graph have attributes.
type sample struct {
	nodes   int
	padding string // of the nodes' names
	of      formats.Feature
	attrs   func(i int) []graph.Attr // of node i or edge i; the graph has those of all nodes
}

// The longest text that fits a cell of a workbook, and how many make about 8 MB.
const longText, longTexts = 32_000, 250

func letters(n int) string { return strings.Repeat("x", n) }

func attr(name, value string) []graph.Attr {
	return []graph.Attr{{Name: name, Value: graph.StringValue(value)}}
}

// columns gives every node or edge the same n attributes.
func columns(n int) func(int) []graph.Attr {
	var all []graph.Attr
	for k := range n {
		all = append(all, attr(fmt.Sprint("k", k), "v")...)
	}
	return func(int) []graph.Attr { return all }
}

func dimensionsOf(f formats.Format) []dimension {
	r := rows[f]
	list := r.dimensions
	add := func(name string, n int, grow func(n int) sample) {
		shrink := 3
		if strings.HasPrefix(name, "length") {
			shrink = 16
		}
		list = append(list, dimension{name: name, n: n, shrink: shrink, write: func(t testing.TB, dir string, n int) string {
			return grow(n).write(t, f, filepath.Join(dir, "g"+f.Extensions()[0]))
		}})
	}
	if f == archives || r.noSamples {
		return list
	}
	add("nodes", cmp.Or(r.nodes, 600), func(n int) sample { return sample{nodes: n} })
	if f.Holds(formats.NodeNames) {
		add("length of names", longText/growth, func(n int) sample { return sample{nodes: longTexts, padding: letters(n)} })
	}
	for _, owner := range []struct {
		name    string
		feature formats.Feature
	}{{"node", formats.NodeAttrs}, {"edge", formats.EdgeAttrs}, {"graph", formats.GraphAttrs}} {
		inTable := owner.feature == formats.NodeAttrs && (f == formats.CSV || f == formats.Parquet) // all others share CSV's table, and TSV its reader
		if !f.Holds(owner.feature) && !inTable || f == formats.TSV {
			continue
		}
		addAttrs := func(name string, n int, grow func(n int) (nodes int, attrs func(int) []graph.Attr)) {
			add(fmt.Sprintf(name, owner.name), n, func(n int) sample {
				nodes, attrs := grow(n)
				return sample{nodes: nodes, of: owner.feature, attrs: attrs}
			})
		}
		addAttrs("length of %s attribute names", longText/growth, func(n int) (int, func(int) []graph.Attr) {
			return longTexts, func(i int) []graph.Attr { return attr(fmt.Sprint("k", i, letters(n)), "v") }
		})
		// Many values of nodes meet the table's own guard, and one long value meets the
		// same parser whoever has it.
		if owner.feature != formats.NodeAttrs {
			addAttrs("length of %s values", longText/growth, func(n int) (int, func(int) []graph.Attr) {
				return longTexts, func(i int) []graph.Attr { return attr(fmt.Sprint("k", i), fmt.Sprint("v", i, letters(n))) }
			})
		}
		if owner.feature != formats.GraphAttrs || f == formats.MPG {
			addAttrs("length of one %s value", longText*longTexts/growth, func(n int) (int, func(int) []graph.Attr) {
				return 3, func(i int) []graph.Attr { return attr(fmt.Sprint("k", i), letters(1+i%2*n)) }
			})
		}
		addAttrs("%s columns", 900, func(n int) (int, func(int) []graph.Attr) {
			return 3, columns(n)
		})
		if !r.isTable && owner.feature != formats.GraphAttrs {
			addAttrs("rare %s attributes", 900, func(n int) (int, func(int) []graph.Attr) {
				return n, func(i int) []graph.Attr { return attr(fmt.Sprint("k", i), "v") }
			})
		}
	}
	return list
}

func (s sample) name(v int) string { return "n" + strconv.Itoa(v) + s.padding }

func (s sample) attrsOf(owner formats.Feature, i int) []graph.Attr {
	if owner != s.of {
		return nil
	}
	return s.attrs(i)
}

func (s sample) write(t testing.TB, f formats.Format, path string) string {
	t.Helper()
	if spell := rows[f].spell; spell != nil {
		return writeText(t, path, spell(s))
	}
	_, err := export.WriteFile(t.Context(), path, s.graph(t), export.Options{Format: f})
	check(t, err)
	return path
}

func (s sample) graph(t testing.TB) graph.Graph {
	t.Helper()
	table := graph.NewTable(0)
	builder := graph.NewRecordBuilder(table, graph.EdgeOptions{Keep: true})
	var edges graph.EdgeChunk
	for i := range s.nodes {
		v, err := table.Intern([]byte(s.name(i)))
		check(t, err)
		for _, a := range s.attrsOf(formats.NodeAttrs, i) {
			table.AddColumn(a.Name).Set(v, a.Value)
		}
		for _, a := range s.attrsOf(formats.GraphAttrs, i) {
			table.SetAttr(a.Name, a.Value)
		}
		if i > 0 {
			edges.Add(graph.EdgeRecord{Source: v - 1, Target: v, Attrs: s.attrsOf(formats.EdgeAttrs, i)})
		}
	}
	check(t, builder.AddRecords(&edges))
	g, _, err := builder.Build(t.Context())
	check(t, err)
	return g
}

func writeText(t testing.TB, path, text string) string {
	t.Helper()
	check(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func spellXGMML(s sample) string {
	var b strings.Builder
	atts := func(owner formats.Feature, i int) (text []byte) {
		for _, a := range s.attrsOf(owner, i) {
			text = fmt.Appendf(text, `<att name="%s" type="string" value="%s"/>`, a.Name, a.Value)
		}
		return text
	}
	for i := range s.nodes {
		fmt.Fprintf(&b, "%s<node id=\"%d\" label=\"%s\">%s</node>\n", atts(formats.GraphAttrs, i), i, s.name(i), atts(formats.NodeAttrs, i))
	}
	for i := 1; i < s.nodes; i++ {
		fmt.Fprintf(&b, "<edge source=\"%d\" target=\"%d\">%s</edge>\n", i-1, i, atts(formats.EdgeAttrs, i))
	}
	return xgmml + b.String() + "</graph>"
}

func spellGDF(s sample) string {
	section := func(head string, owner formats.Feature, first int, start func(i int) string) string {
		titles, places := []string{head}, map[string]int{}
		var lines []string
		for i := first; i < s.nodes; i++ {
			cells := append(make([]string, 0, len(titles)), start(i))
			for _, a := range s.attrsOf(owner, i) {
				if places[a.Name] == 0 {
					places[a.Name], titles = len(titles), append(titles, a.Name+" VARCHAR")
				}
				cells = append(cells, make([]string, len(titles)-len(cells))...)
				cells[places[a.Name]] = a.Value.String()
			}
			lines = append(lines, strings.Join(cells, ","))
		}
		return strings.Join(titles, ",") + "\n" + strings.Join(lines, "\n") + "\n"
	}
	return section("nodedef>name VARCHAR", formats.NodeAttrs, 0, s.name) +
		section("edgedef>node1 VARCHAR,node2 VARCHAR", formats.EdgeAttrs, 1, func(i int) string { return s.name(i-1) + "," + s.name(i) })
}
