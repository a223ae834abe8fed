package export_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
)

// TestMain makes the property tests repeatable. -rapid.seed=0 asks for new cases.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

var (
	anyText = rapid.OneOf(
		rapid.SampledFrom(awkward),
		rapid.Map(rapid.SliceOfN(rapid.SampledFrom(awkward), 2, 3), func(parts []string) string { return strings.Join(parts, "") }),
		rapid.StringMatching(`[a-z]{1,12}|[0-9]{1,3}`),
		rapid.StringN(0, 4, -1),
	)
	// Besides any text, the names that some format or writer has a use for.
	anyKey = rapid.OneOf(anyText, rapid.SampledFrom([]string{
		"color", "Color", "role", "gadget", "group", "x", "y", "z", "pos", "fillcolor", "fontcolor", "style", "shape", "layout", "label", "Label",
		"name", "id", "Id", "size", "r", "g", "b", "width", "graphics", "directed", "multigraph", "charset", "weight", "source", "nodes", "links",
		"mpgraph", "mpgraph_color", "mpgraph_id", "graph:r", "node:x", "viz.label",
	}))
	anyValue = []*rapid.Generator[graph.Value]{
		rapid.Map(anyText, graph.StringValue),
		rapid.Map(rapid.SampledFrom([]string{"white", "black", "Red", "#00ff00", "#0F0"}), graph.StringValue),
		rapid.Map(rapid.Int64(), graph.IntValue),
		rapid.Map(rapid.Float64(), graph.FloatValue),
		rapid.Map(rapid.SampledFrom([]float64{0, math.Copysign(0, -1), 1, 300, -2.5, 1e21, math.Inf(1), math.Inf(-1), math.NaN()}), graph.FloatValue),
		rapid.Map(rapid.Bool(), graph.BoolValue),
	}
)

// isMeant leaves out the colours and groups that the readers take for none, or for
// another spelling of white.
func isMeant(key string, value graph.Value) bool {
	return key != graph.AttrColor && key != graph.AttrGroup ||
		!slices.Contains([]string{"NA", "#N/A", "NaN", "null", "None", "White"}, value.String())
}

func drawGraph(t *rapid.T) graph.Graph {
	table := graph.NewTable(0)
	switch n := rapid.IntRange(0, 9).Draw(t, "order"); rapid.IntRange(0, 3).Draw(t, "naming") {
	case 0:
		table = graph.NewTable(n)
	case 1:
		if err := table.AddNumbered(1, n); err != nil {
			t.Fatal(err)
		}
	default:
		table = named(t, rapid.SliceOfN(anyText, n, n).Draw(t, "names")...)
	}
	for _, key := range rapid.SliceOfNDistinct(anyKey, 0, 2, rapid.ID).Draw(t, "graph keys") {
		table.SetAttr(key, rapid.OneOf(anyValue...).Draw(t, "value"))
	}
	if table.Len() == 0 {
		return assemble(t, table, nil)
	}
	node := rapid.Map(rapid.IntRange(0, table.Len()-1), func(v int) graph.Node { return graph.Node(v) })
	for _, key := range rapid.SliceOfNDistinct(anyKey, 0, 3, rapid.ID).Draw(t, "node keys") {
		values := anyValue[rapid.IntRange(0, len(anyValue)-1).Draw(t, "kind")]
		for _, v := range rapid.SliceOfN(node, 1, 9).Draw(t, "nodes") {
			table.AddColumn(key).Set(v, values.Filter(func(value graph.Value) bool { return isMeant(key, value) }).Draw(t, "value"))
		}
	}
	if rapid.IntRange(0, 4).Draw(t, "placed") == 0 {
		for v := range graph.Node(table.Len()) {
			table.AddColumn(graph.AttrX).Set(v, graph.FloatValue(30*float64(v)))
			table.AddColumn(graph.AttrY).Set(v, graph.FloatValue(-0.25*float64(v)))
		}
	}
	var edges []graph.Edge
	for _, ends := range rapid.SliceOfN(rapid.SliceOfN(node, 2, 2), 0, 14).Draw(t, "edges") {
		edges = append(edges, graph.Edge{U: ends[0], V: ends[1]})
	}
	return assemble(t, table, edges)
}

// namedEdges lists the edges by the names of their ends, whatever the order of the nodes.
func namedEdges(t failer, g graph.Graph) []string {
	t.Helper()
	edges, cursor := map[string]bool{}, g.Cursor()
	for u := range graph.Node(g.Order()) {
		for _, v := range must(cursor.Neighbors(u))(t) {
			edges[fmt.Sprintf("%q-%q", g.Table().Name(u), g.Table().Name(v))] = true
		}
	}
	return slices.Sorted(maps.Keys(edges))
}

func hasLoss(losses formats.Losses, word string) bool {
	return slices.ContainsFunc(losses, func(l formats.Loss) bool { return strings.Contains(l.What, word) })
}

// TestRoundTrip holds each writer to its report: whatever it does not list as a
// loss comes back from the reader exactly.
func TestRoundTrip(t *testing.T) {
	for _, v := range variants() {
		format := formats.ForPath(v.name)
		t.Run(v.String(), func(outer *testing.T) {
			dir := outer.TempDir()
			rapid.Check(outer, func(t *rapid.T) {
				want := drawGraph(t)
				path := filepath.Join(dir, v.name)
				losses, err := export.WriteFile(outer.Context(), path, want, export.Options{For: v.tool})
				if format == formats.Matrix && want.Order() == 0 || v.name == "g.jsonl" && want.Size() == 0 {
					if err == nil {
						t.Fatal("wrote a file that says nothing")
					}
					return
				}
				must(losses, err)(t)
				defer func() { _ = os.Remove(formats.NodeTablePath(path)) }()
				t.Logf("losses: %v\n%s", losses, must(os.ReadFile(path))(t))
				if table, err := os.ReadFile(formats.NodeTablePath(path)); err == nil {
					t.Logf("node table:\n%s", table)
				}
				got, report, err := importers.ReadFile(outer.Context(), path, importers.Options{Strict: true})
				if err != nil {
					t.Fatal(err)
				}
				bare := report.NodeTable == "" && format.NodeTablePath(path) != "" && format != formats.Matrix || v.name == "g.jsonl"
				switch {
				case bare && hasLoss(losses, "isolated"):
					if got.Size() != want.Size() {
						t.Fatalf("got %d edges, want %d", got.Size(), want.Size())
					}
				case bare && len(losses) == 0:
					if a, b := namedEdges(t, got), namedEdges(t, want); !slices.Equal(a, b) {
						t.Fatalf("got the edges %v, want %v", a, b)
					}
				case bare:
					if got.Size() != want.Size() || got.Order() != want.Order() {
						t.Fatalf("got %d nodes and %d edges, want %d and %d", got.Order(), got.Size(), want.Order(), want.Size())
					}
				default:
					compare(t, got, want, losses)
				}
			})
		})
	}
}

func compare(t failer, got, want graph.Graph, losses formats.Losses) {
	t.Helper()
	same := graphtest.Same
	if len(losses) > 0 {
		same = graphtest.SameEdges
	}
	if err := same(got, want); err != nil {
		t.Fatal(err)
	}
	for v := range graph.Node(want.Order()) {
		if a, b := got.Table().Name(v), want.Table().Name(v); a != b && !hasLoss(losses, "node names") {
			t.Fatal(fmt.Sprintf("node %d is named %q, want %q", v, a, b))
		}
	}
}

// keepsAll are the formats that lose nothing of a graph with ordinary attributes.
var keepsAll = []formats.Format{formats.DOT, formats.GraphML, formats.EdgeList, formats.NCOL, formats.CSV, formats.TSV, formats.GML, formats.JSON, formats.MPG}

func TestEveryAwkwardTextSurvives(t *testing.T) {
	long := []string{strings.Repeat("long ", 5_000), strings.Repeat(`\`, 20_001), strings.Repeat(`é"\`, 9_000)}
	texts := slices.Concat(awkward, long)
	table := named(t, texts...)
	for v, text := range texts {
		table.AddColumn("text").Set(graph.Node(v), graph.StringValue(text))
	}
	want := pathOn(t, table)
	for _, format := range append(slices.Clone(keepsAll), formats.GEXF) {
		t.Run(string(format), func(t *testing.T) {
			path, losses := save(t, t.TempDir(), want, format)
			if len(losses) > 0 {
				t.Errorf("lost %v", losses)
			}
			compare(t, readFile(t, path), want, nil)
		})
	}
}

func readFile(t *testing.T, path string) graph.Graph {
	t.Helper()
	g, _, err := importers.ReadFile(t.Context(), path, importers.Options{Strict: true})
	return must(g, err)(t)
}

func TestConstructionsKeepTheirAnnotations(t *testing.T) {
	for _, want := range []graph.Graph{
		must(build.Sqrt(8, build.Options{}))(t),
		must(build.Sqrt(2, build.Options{Colors: 14}))(t),
		must(build.Recursive(4, []int{2, 3}, build.Options{}))(t),
		must(build.Gadget("and", build.Options{}))(t),
	} {
		for i, format := range keepsAll {
			path := filepath.Join(t.TempDir(), "g"+format.Extensions()[0]+[]string{"", ".gz", ".zst"}[i%3])
			must(export.WriteFile(t.Context(), path, want, export.Options{Strict: true}))(t)
			if err := graphtest.Same(readFile(t, path), want); err != nil {
				t.Errorf("%s of %s: %v", filepath.Base(path), want.Table().Attr("construction"), err)
			}
		}
	}
}

// A pipe has neither an extension nor a node table. The graphs are large enough
// for every worker, batch and form of name.
func TestLargeGraphsThroughAPipe(t *testing.T) {
	graphs := []graph.Graph{skewedGraph(t, 3_000, 20_000)}
	if !testing.Short() {
		graphs = append(graphs, uniformGraph(t, 80_000, 100_000))
	}
	for _, want := range graphs {
		for _, format := range formats.All() {
			if isQuadratic(format) && want.Order() > 5_000 {
				continue
			}
			var pipe bytes.Buffer
			losses := must(export.Write(t.Context(), &pipe, want, export.Options{Format: format}))(t)
			var opts importers.Options
			if format == formats.Rudy {
				opts.Format = format // nothing tells it from an edge list
			}
			got, _, err := importers.Read(t.Context(), &pipe, opts)
			switch {
			case err != nil:
				t.Errorf("%s: %v", format, err)
			case hasLoss(losses, "numbers"):
				compare(t, got, want, losses)
			case fingerprint(t, got) != fingerprint(t, want):
				t.Errorf("%s: the edges differ", format)
			}
		}
	}
}

// isQuadratic reports whether a format has a cell or a bit for each pair of nodes.
func isQuadratic(format formats.Format) bool {
	return format == formats.Graph6 || format == formats.Digraph6 || format == formats.Matrix
}

// fingerprint sums a hash of the names at the ends of each edge.
func fingerprint(t *testing.T, g graph.Graph) (sum uint64) {
	t.Helper()
	hashes, cursor := make([]uint64, g.Order()), g.Cursor()
	for v := range hashes {
		hashes[v] = uint64(crc32.ChecksumIEEE([]byte(g.Table().Name(graph.Node(v)))))
	}
	for u, hash := range hashes {
		for _, v := range must(cursor.Neighbors(graph.Node(u)))(t) {
			sum += hash * hashes[v]
		}
	}
	return sum
}
