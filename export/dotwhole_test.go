package export_test

import (
	"bytes"
	"os/exec"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
)

// drawings use what Graphviz draws, and mpgraph has words of its own for or none.
var drawings = map[string]string{
	"outlines and fills": `graph { a [color=red]; b [fillcolor=blue]; c [fillcolor=black, color=green, style=filled]; d [fillcolor="red:blue", style=filled]; a -- b }`,
	"a scheme":           `graph { node [colorscheme=blues9, style=filled]; a [color=3]; b [fillcolor=9, color=2] }`,
	"positions":          `graph { layout=neato; a [pos="0,0!"]; b [pos="3.50,1!", width=2]; a -- b }`,
	"arrows":             `digraph { edge [dir=back]; a -> b; b -> c [dir=none]; c -> a [dir=both] }`,
	"numbers as labels":  `digraph { edge [label=2.50]; a -> b [label=1]; b -> c [label=.5]; c -> d; a [label=1]; b [label=1.5] }`,
	"clusters": `digraph G { subgraph cluster_a { label="\G"; a; subgraph cluster_b { color=red; b } } label=late;
		subgraph cluster_c { c -> d } subgraph cluster_a { fontsize=30; e } a -> c }`,
	"the name as label": `graph town { label="\G"; a }`,
	"two spellings":     `graph { node [style=filled]; a [fillcolor=Red]; b [fillcolor=red] }`,
	"ranks":             `digraph { a -> b -> c; { rank=same; a; { c } } }`,
	"strict":            `strict digraph { a -> b [color=red]; a -> b [dir=none]; a -> a }`,
	"ports":             `digraph { a [shape=record, label="<l>x|<r>y"]; b [label=<<b>b</b>>]; a:l:s -> b:n }`,
	"two":               `graph one { a -- b } digraph two { subgraph cluster { x [color=red] } x -> y }`,
}

var drawnThing = regexp.MustCompile(`<(polygon|ellipse|path|polyline|text)\b.*`)

// shapesOf returns the shapes and texts that Graphviz makes of a DOT file, in order.
func shapesOf(t *testing.T, dot string) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), graphtest.Program(t, "dot"), "-Tsvg")
	command.Stdin = strings.NewReader(dot)
	return slices.Sorted(slices.Values(drawnThing.FindAllString(string(must(command.Output())(t)), -1)))
}

// converted reads a file and writes it in a format, and returns that with all losses.
func converted(t *testing.T, file string, opts importers.Options, to formats.Format) (string, formats.Losses) {
	t.Helper()
	g, report, err := importers.Read(t.Context(), strings.NewReader(file), opts)
	var out bytes.Buffer
	losses := must(export.Write(t.Context(), &out, must(g, err)(t), export.Options{Format: to}))(t)
	return out.String(), append(losses, report.Losses...)
}

func TestDOTIsDrawnAsBefore(t *testing.T) {
	all := importers.Options{KeepAll: true}
	for name, dot := range drawings {
		t.Run(name, func(t *testing.T) {
			want := shapesOf(t, dot)
			whole, losses := converted(t, dot, all, formats.DOT)
			if got := shapesOf(t, whole); len(want) == 0 || !slices.Equal(got, want) || len(losses) > 0 || strings.Contains(whole, "mpgraph") {
				t.Errorf("lost %v, and wrote\n%s", losses, whole)
			}
			stored, _ := converted(t, dot, all, formats.MPG)
			if again, losses := converted(t, stored, all, formats.DOT); again != whole || len(losses) > 0 {
				t.Errorf("through .mpg it lost %v, and became\n%s\nnot\n%s", losses, again, whole)
			}
			edges, losses := converted(t, dot, importers.Options{KeepEdges: true}, formats.DOT)
			if len(losses) == 0 && !slices.Equal(shapesOf(t, edges), want) {
				t.Errorf("with the edges alone it was changed in silence to\n%s", edges)
			}
		})
	}
}

func TestNodesInNodesGoThroughDOTAsData(t *testing.T) {
	table := named(t, "hill", "a", "b")
	set(table, graph.AttrLabel, graph.StringValue(`\N &amp;`))
	clusters := []graph.Cluster{{
		Kind: graph.Compound, Name: "in", Parent: graph.NoCluster, Nodes: []graph.Node{1},
		Attrs: []graph.Attr{{Name: "URL", Value: graph.StringValue("javascript:trap()")}},
	}}
	table.SetDocument(&graph.Document{Format: formats.GraphML, Whole: true, Clusters: clusters})
	var out strings.Builder
	must(export.Write(t.Context(), &out, withRecords(t, table, []graph.EdgeRecord{{Target: 2}}), export.Options{Strict: true}))(t)
	dot := out.String()
	if picture := strings.Join(shapesOf(t, dot), "\n"); strings.Contains(dot, "[URL=") || strings.Count(picture, `>\N &amp;amp;<`) != 1 {
		t.Errorf("wrote\n%s\nand drew\n%s", dot, picture)
	}
	g, _, err := importers.Read(t.Context(), strings.NewReader(dot), importers.Options{KeepAll: true, Strict: true})
	back := must(g, err)(t).Table()
	if !reflect.DeepEqual(back.Document().Clusters, clusters) || len(back.Columns()) != 1 {
		t.Errorf("read %v with %d attributes from\n%s", back.Document().Clusters, len(back.Columns()), dot)
	}
	if again, _ := converted(t, dot, importers.Options{KeepAll: true}, formats.DOT); again != dot {
		t.Errorf("\n%s\nbecame\n%s", dot, again)
	}
}
