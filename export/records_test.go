package export_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
)

// withRecords returns the graph of some edge records. defaults are those of their attributes.
func withRecords(t failer, table *graph.Table, edges []graph.EdgeRecord, defaults ...graph.Attr) graph.Graph {
	t.Helper()
	b := graph.NewRecordBuilder(table, graph.EdgeOptions{Keep: true})
	for _, a := range defaults {
		b.DeclareEdgeAttr(a.Name, a.Value.Kind(), a.Value)
	}
	var c graph.EdgeChunk
	for _, e := range edges {
		c.Add(e)
	}
	if err := b.AddRecords(&c); err != nil {
		t.Fatal(err)
	}
	g, _, err := b.Build(context.Background())
	return must(g, err)(t)
}

// readRecords reads a file with all that it has of its edges, and allows no loss.
func readRecords(t failer, path string) graph.Graph {
	t.Helper()
	b := graph.NewRecordBuilder(graph.NewTable(0), graph.EdgeOptions{Keep: true})
	must(importers.StreamFile(context.Background(), path, b, importers.Options{Strict: true}))(t)
	g, _, err := b.Build(context.Background())
	return must(g, err)(t)
}

func attr(name string, value graph.Value) graph.Attr { return graph.Attr{Name: name, Value: value} }

func weighs(x float64) []graph.Attr { return []graph.Attr{attr(graph.AttrWeight, graph.FloatValue(x))} }

// roads has one of everything that edges can have.
func roads(t failer) graph.Graph {
	t.Helper()
	return withRecords(t, named(t, "Ash", "Elm Row", "Oak", "Yew"), []graph.EdgeRecord{
		{Source: 1, Target: 0, Directed: true, ID: "out", Attrs: append(weighs(0.1), attr("label", graph.StringValue(`the "high" road`)))},
		{Source: 0, Target: 1, Directed: true, ID: "back", Attrs: append(weighs(0.2), attr("toll", graph.BoolValue(true)))},
		{Source: 0, Target: 1, Directed: true, Attrs: append(weighs(1e-9), attr("lanes", graph.IntValue(4)))},
		{Source: 2, Target: 1, Attrs: weighs(3)},
		{Source: 3, Target: 3},
	}, attr("lanes", graph.IntValue(2)))
}

var (
	// Every format that has texts holds these as they are.
	holdableText = rapid.OneOf(rapid.SampledFrom(awkward), rapid.StringMatching(`[a-c]{1,2}|[0-9]`))
	edgeKey      = rapid.OneOf(holdableText, rapid.SampledFrom([]string{
		"Weight", "label", "color", "style", "width", "id", "Id", "key", "dir", "directed", "Type", "type", "source", "target", "from", "to", "data",
		"graphics", "graphics.fill", "graphics.Line.x", "a.b", "desc", "tailport", "pos", "URL", "image", "edge:x", "mpgraph", "mpgraph_id", "mpgraph.id", "mpgraph_escaped",
	}))
	numbers = []*rapid.Generator[graph.Value]{
		rapid.Map(rapid.Int64Range(1, 9), graph.IntValue),
		rapid.Map(rapid.Int64(), graph.IntValue),
		rapid.Map(rapid.Float64(), graph.FloatValue),
		rapid.Map(rapid.SampledFrom([]float64{0, math.Copysign(0, -1), 1, 2, 0.1, 1e21, 5e-324, math.MaxFloat64}), graph.FloatValue),
	}
	edgeValues = append([]*rapid.Generator[graph.Value]{
		rapid.Map(holdableText, graph.StringValue),
		rapid.SampledFrom([]graph.Value{
			graph.StringValue("none"), graph.StringValue("Directed"), graph.StringValue("red"), graph.StringValue("javascript:x()"), graph.HTMLValue("<b>x</b>"),
		}),
		rapid.Map(rapid.Bool(), graph.BoolValue),
		rapid.Map(rapid.SampledFrom([]float64{1.5, math.Inf(-1), math.NaN()}), graph.FloatValue),
	}, numbers...)
)

// drawRecords draws each feature of the edges by itself, so that every format
// meets graphs that it holds whole.
func drawRecords(t *rapid.T) graph.Graph {
	table := graph.NewTable(0)
	if rapid.Bool().Draw(t, "numbered") {
		if err := table.AddNumbered(rapid.IntRange(0, 1).Draw(t, "first"), rapid.IntRange(1, 6).Draw(t, "order")); err != nil {
			t.Fatal(err)
		}
	} else {
		table = named(t, rapid.SliceOfN(holdableText, 1, 6).Draw(t, "names")...)
	}
	sometimes := func(what string) bool { return rapid.IntRange(0, 3).Draw(t, what) == 3 }
	if sometimes("placed") {
		for v := range graph.Node(table.Len()) {
			table.AddColumn(graph.AttrX).Set(v, graph.FloatValue(30*float64(v)))
			table.AddColumn(graph.AttrY).Set(v, graph.FloatValue(0.5))
		}
	}
	node := rapid.Map(rapid.IntRange(0, table.Len()-1), func(v int) graph.Node { return graph.Node(v) })
	directed, mixed, ids := rapid.Bool().Draw(t, "directed"), sometimes("mixed"), sometimes("ids")
	edges := make([]graph.EdgeRecord, rapid.IntRange(1, 7).Draw(t, "size"))
	for i := range edges {
		edges[i] = graph.EdgeRecord{Source: node.Draw(t, "source"), Target: node.Draw(t, "target"), Directed: directed != (mixed && sometimes("other way"))}
		if ids {
			edges[i].ID = rapid.OneOf(holdableText, rapid.SampledFrom([]string{"mpgraph_1", "e0"})).Draw(t, "id")
		}
	}
	var defaults []graph.Attr
	add := func(name string, values *rapid.Generator[graph.Value]) {
		sparse := sometimes("sparse")
		for i := range edges {
			if !sparse || rapid.Bool().Draw(t, "has") {
				edges[i].Attrs = append(edges[i].Attrs, attr(name, values.Draw(t, "value")))
			}
		}
		if sometimes("default") {
			defaults = append(defaults, attr(name, values.Draw(t, "default value")))
		}
	}
	if rapid.Bool().Draw(t, "weighted") {
		add(graph.AttrWeight, rapid.SampledFrom(numbers).Draw(t, "kind"))
	}
	for _, name := range rapid.SliceOfNDistinct(edgeKey, 0, 3, rapid.ID).Draw(t, "keys") {
		add(name, rapid.SampledFrom(edgeValues).Draw(t, "kind"))
	}
	return withRecords(t, table, edges, defaults...)
}

// allowance says in what the edges that come back from a file may differ: by the
// losses that the writer told of, and by what docs/formats.md says is no loss.
type allowance struct {
	format formats.Format
	losses formats.Losses
	came   *graph.EdgeSchema // of the edges that came back
}

func (a allowance) lost(kinds ...string) bool {
	return slices.ContainsFunc(a.losses, func(l formats.Loss) bool { return slices.Contains(kinds, l.What) })
}

// describe returns a line for each edge with all that must be the same.
func (a allowance) describe(t failer, g graph.Graph, original bool) (lines []string) {
	t.Helper()
	name := func(v graph.Node) string {
		if a.format.Holds(formats.NodeNames) {
			return strings.ReplaceAll(g.Table().Name(v), "\ufffd", "")
		}
		return fmt.Sprint(v)
	}
	merged := a.lost(formats.LostParallelEdges, formats.LostUndirected)
	for e, err := range graph.EdgeRecords(g) {
		must(e, err)(t)
		if original && e.Source == e.Target && a.lost(formats.LostSelfLoops) {
			continue
		}
		ends := []string{name(e.Source), name(e.Target)}
		e.Directed = e.Directed && !a.lost(formats.LostDirection, formats.LostUndirected)
		if !e.Directed && (!a.format.Holds(formats.EdgeOrder) || a.format == formats.MatrixMarket) {
			slices.Sort(ends)
		}
		if a.lost(formats.LostEdgeIDs) {
			e.ID = ""
		}
		line := fmt.Sprintf("%q directed=%t id=%q", ends, e.Directed, e.ID)
		if !merged {
			line += a.describeAttrs(e)
		}
		lines = append(lines, line)
	}
	if !a.format.Holds(formats.EdgeOrder) || a.format == formats.Pajek && 0 < a.came.Directed && a.came.Directed < a.came.Edges {
		slices.Sort(lines)
	}
	if merged {
		return slices.Compact(lines)
	}
	return lines
}

func (a allowance) describeAttrs(e graph.EdgeRecord) string {
	values := map[string]graph.Value{}
	for _, at := range e.Attrs {
		values[at.Name] = at.Value
	}
	if !a.format.Holds(formats.EdgeAttrs) && a.lost(formats.LostAttrNames) && values["Weight"] != (graph.Value{}) {
		values[graph.AttrWeight] = values["Weight"]
		delete(values, "Weight")
	}
	if values[graph.AttrWeight] == (graph.Value{}) && (a.lost(formats.LostMissingWeights) || a.format == formats.Matrix || a.format == formats.Rudy) {
		values[graph.AttrWeight] = graph.IntValue(1)
	}
	var parts []string
	for name, value := range values {
		if a.lost(formats.LostEdgeAttrs) && a.came.Index(name) < 0 {
			continue
		}
		if a.lost(formats.LostAttrNames) {
			name = ""
		}
		parts = append(parts, fmt.Sprintf(" %q=%s", name, a.describeValue(value)))
	}
	slices.Sort(parts)
	return strings.Join(parts, "")
}

func (a allowance) describeValue(value graph.Value) string {
	oneKindOfNumber := slices.Contains([]formats.Format{formats.METIS, formats.DIMACS, formats.Rudy, formats.Matrix, formats.XLSX}, a.format) || a.lost(formats.LostMissingWeights)
	switch {
	case value.Kind() == graph.Bool && a.lost(formats.LostBooleans):
		value = graph.IntValue(map[bool]int64{true: 1}[value.Bool()])
	case oneKindOfNumber && value.Kind() == graph.Float && math.Abs(value.Float()) < 1<<53 && graph.FloatValue(float64(int64(value.Float()))) == value:
		value = graph.IntValue(int64(value.Float()))
	}
	if a.lost(formats.LostNonFinite, formats.LostLongIntegers) {
		return strings.TrimSuffix(value.String(), ".0")
	}
	return fmt.Sprintf("%s %q html=%t", value.Kind(), value, value.IsHTML() && !a.lost(formats.LostHTML))
}

// through writes g under the given name, holds what comes back to the writer's report, and returns it.
func through(t *rapid.T, dir, name string, g graph.Graph, opts export.Options) graph.Graph {
	t.Helper()
	path := filepath.Join(dir, name)
	losses := must(export.WriteFile(context.Background(), path, g, opts))(t)
	defer func() { _ = os.Remove(formats.NodeTablePath(path)) }()
	format := formats.ForPath(path)
	t.Logf("%s lost: %v", name, losses)
	if !format.IsBinary() {
		t.Logf("%s", must(os.ReadFile(path))(t))
	}
	back := readRecords(t, path)
	a := allowance{format, losses, graph.RecordsOf(back).EdgeSchema()}
	if got, want := a.describe(t, back, false), a.describe(t, g, true); !slices.Equal(got, want) {
		t.Fatalf("%s gave\n%s\nwant\n%s", name, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	return back
}

// variant is a format, or one of its other forms.
type variant struct {
	name string
	tool export.Tool
}

func (v variant) String() string { return strings.TrimSuffix(v.name+" for "+string(v.tool), " for ") }

// variants lists every format of the registry, and every form that an extension or a tool calls for.
func variants() []variant {
	all := []variant{
		{"g.gr", ""}, {"g.dimacs", ""}, {"g.cyjs", ""}, {"g.jsonl", ""}, {"g.json", export.NetworkX}, {"g.net", export.NetworkX},
		{"g.graphml", export.JGraphT}, {"g.graphml", export.YEd}, {"g.csv", export.Gephi}, {"g.tsv", export.Gephi},
	}
	for _, format := range formats.All() {
		all = append(all, variant{name: "g" + format.Extensions()[0]})
	}
	return all
}

// TestRecordsRoundTrip holds each writer to its report: whatever it does not list as
// a loss comes back from the reader exactly, reals bit for bit.
func TestRecordsRoundTrip(t *testing.T) {
	for _, v := range variants() {
		t.Run(v.String(), func(t *testing.T) {
			dir := t.TempDir()
			rapid.Check(t, func(t *rapid.T) {
				through(t, dir, v.name, drawRecords(t), export.Options{For: v.tool, FromDOT: rapid.Bool().Draw(t, "from DOT")})
			})
		})
	}
}

// What one reader makes of a file may be unlike any graph that was drawn: its
// numbers keep their digits, and its nodes have another order.
func TestRecordsThroughEveryPairOfFormats(t *testing.T) {
	if testing.Short() {
		t.Skip("TestRecordsRoundTrip runs the same code")
	}
	all, turn := formats.All(), 0
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		// The hundred cases go round the formats several times.
		first := all[turn%len(all)]
		turn++
		g := through(t, dir, "first"+first.Extensions()[0], drawRecords(t), export.Options{})
		for _, second := range all {
			through(t, dir, "second"+second.Extensions()[0], g, export.Options{})
		}
	})
}

func TestLossesOfEdges(t *testing.T) {
	type counts = map[string]int64
	numbered := func(loss string, others counts) counts {
		others[loss] = 4
		return others
	}
	want := map[string]counts{
		"g.gml":     {formats.LostBooleans: 1},
		"g.edges":   {formats.LostDirection: 3, formats.LostEdgeIDs: 2, formats.LostEdgeAttrs: 5},
		"g.ncol":    {formats.LostDirection: 3, formats.LostEdgeIDs: 2, formats.LostEdgeAttrs: 5},
		"g.adjlist": {formats.LostDirection: 3, formats.LostEdgeIDs: 2, formats.LostEdgeAttrs: 5},
		"g.net":     {formats.LostEdgeIDs: 2, formats.LostEdgeAttrs: 5},
		"g.matrix":  {formats.LostDirection: 3, formats.LostEdgeIDs: 2, formats.LostEdgeAttrs: 5, formats.LostParallelEdges: 2, formats.LostMissingWeights: 1},
		"g.mtx":     numbered(formats.LostNamesFromOne, counts{formats.LostMissingWeights: 1}),
		"g.gr":      numbered(formats.LostNamesFromOne, counts{formats.LostFractions: 3, formats.LostMissingWeights: 1}),
		"g.dimacs":  numbered(formats.LostNamesFromOne, counts{formats.LostFractions: 3, formats.LostMissingWeights: 1}),
		"g.col":     numbered(formats.LostNamesFromOne, counts{}),
		"g.graph":   numbered(formats.LostNamesFromOne, counts{formats.LostParallelEdges: 2, formats.LostSelfLoops: 1}),
		"g.rudy":    numbered(formats.LostNamesFromOne, counts{formats.LostParallelEdges: 2, formats.LostSelfLoops: 1, formats.LostMissingWeights: 1}),
		"g.g6":      numbered(formats.LostNamesFromZero, counts{formats.LostParallelEdges: 2, formats.LostSelfLoops: 1}),
		"g.npz":     numbered(formats.LostNamesFromZero, counts{formats.LostParallelEdges: 2, formats.LostMissingWeights: 1}),
		"g.s6":      numbered(formats.LostNamesFromZero, counts{}),
		"g.d6":      numbered(formats.LostNamesFromZero, counts{formats.LostParallelEdges: 2, formats.LostUndirected: 2}),
	}
	for _, v := range variants() {
		path := filepath.Join(t.TempDir(), v.name)
		if !formats.ForPath(path).Holds(formats.NodeNames) {
			maps.Copy(want[v.name], counts{formats.LostDirection: 3, formats.LostEdgeIDs: 2, formats.LostEdgeAttrs: 5})
		}
		got := counts{}
		for _, loss := range must(export.Losses(t.Context(), path, roads(t), export.Options{For: v.tool}))(t) {
			got[loss.What] = loss.Count
		}
		if !maps.Equal(got, want[v.name]) {
			t.Errorf("%s: lost %v, want %v", v, got, want[v.name])
		}
	}
}

func TestEdgeTextsThatAFormatCannotHold(t *testing.T) {
	g := withRecords(t, graph.NewTable(2), []graph.EdgeRecord{
		{Target: 1, ID: "a\x01", Attrs: []graph.Attr{attr("k\x01", graph.StringValue("v\x01"))}}, {Target: 1},
	}, attr("k\x01", graph.StringValue("\xff")))
	path, losses := save(t, t.TempDir(), g, formats.GraphML)
	want := withRecords(t, graph.NewTable(2), []graph.EdgeRecord{
		{Target: 1, ID: "a\ufffd", Attrs: []graph.Attr{attr("k\ufffd", graph.StringValue("v\ufffd"))}}, {Target: 1},
	}, attr("k\ufffd", graph.StringValue("\ufffd")))
	if err := graphtest.SameRecords(readRecords(t, path), want); err != nil {
		t.Error(err)
	}
	if want := (formats.Losses{{What: formats.LostAttrNames, Count: 1}, {What: formats.LostValueCharacters, Count: 3}}); losses.String() != want.String() {
		t.Errorf("lost %v, want %v", losses, want)
	}
}

func TestWeightsComeBack(t *testing.T) {
	edges := []graph.Edge{{U: 0, V: 1}, {U: 2, V: 1}, {U: 2, V: 3}, {U: 0, V: 3}}
	for _, weights := range [][]float64{{7, 1, 300, 2}, {0.30000000000000004, -2, 5e-324, 1e300}} {
		want := must(graph.FromWeightedEdges(4, edges, weights))(t)
		for _, v := range variants() {
			path := filepath.Join(t.TempDir(), v.name)
			losses := must(export.WriteFile(t.Context(), path, want, export.Options{For: v.tool}))(t)
			format := formats.ForPath(path)
			holds := format.Holds(formats.Weights) && v.name != "g.col" && (format != formats.METIS || weights[0] == 7)
			if slices.Contains(losses, formats.Loss{What: formats.LostEdgeAttrs, Count: 4}) == holds {
				t.Errorf("%s with %v: lost %q", v, weights, losses)
			}
			if !holds {
				continue
			}
			b := graph.NewRecordBuilder(graph.NewTable(0), graph.EdgeOptions{Weight: graph.AttrWeight})
			must(importers.StreamFile(t.Context(), path, b, importers.Options{}))(t)
			got, _, err := b.Build(t.Context())
			a := allowance{format: formats.METIS, came: &graph.EdgeSchema{}} // any order, and nodes by number
			if format.Holds(formats.NodeNames) {
				a.format = formats.Matrix // nodes by name
			}
			if got, want := a.describe(t, must(got, err)(t), false), a.describe(t, want, true); !slices.Equal(got, want) {
				t.Errorf("%s gave %q, want %q", v, got, want)
			}
		}
	}
}

func TestAMatrixAddsUpParallelEdgesInDecimal(t *testing.T) {
	g := withRecords(t, named(t, "a", "b"), []graph.EdgeRecord{{Target: 1, Attrs: weighs(0.1)}, {Source: 1, Attrs: weighs(0.2)}})
	if got, want := text(t, g, formats.Matrix), ",a,b\na,0,0.3\nb,0.3,0\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// randomRecords returns m directed edges with weights on n nodes.
func randomRecords(tb testing.TB, n, m int) graph.Graph {
	tb.Helper()
	random, b := rand.New(rand.NewPCG(1, 2)), graph.NewRecordBuilder(graph.NewTable(n), graph.EdgeOptions{Keep: true})
	b.SetDefaultDirection(graph.Directed)
	var c graph.EdgeChunk
	weights := c.Column(graph.AttrWeight)
	for row := range m {
		c.Ends = append(c.Ends, graph.Edge{U: graph.Node(random.IntN(n)), V: graph.Node(random.IntN(n))})
		weights.SetText(row, fmt.Appendf(nil, "%d.0", 1+random.IntN(999)), graph.Float)
	}
	if err := b.AddRecords(&c); err != nil {
		tb.Fatal(err)
	}
	g, _, err := b.Build(tb.Context())
	return must(g, err)(tb)
}

// The records fill several chunks, and several blocks of the least memory.
func TestBytesOfRecordsDependOnNeitherCoresNorMemory(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	g := randomRecords(t, 700, 70_000)
	for _, format := range formats.All() {
		if testing.Short() && format != formats.GEXF && format != formats.METIS {
			continue
		}
		var want, got bytes.Buffer
		memory := formats.Bytes(1)
		if format == formats.Parquet {
			memory = 0 // a small budget makes smaller row groups
		}
		runtime.GOMAXPROCS(1)
		must(export.Write(t.Context(), &want, g, export.Options{Format: format}))(t)
		runtime.GOMAXPROCS(4)
		var done, total int64
		must(export.Write(t.Context(), &got, g, export.Options{Format: format, Memory: memory, Progress: func(d, t int64) { done, total = d, t }}))(t)
		if !bytes.Equal(got.Bytes(), want.Bytes()) {
			t.Errorf("%s: the bytes differ", format)
		}
		if done != total || total < g.Size() {
			t.Errorf("%s: progress ended at %d of %d", format, done, total)
		}
	}
}

// damagedRecords has a chunk that cannot be read.
type damagedRecords struct{ graph.Records }

func (r damagedRecords) ReadChunk(i int, c *graph.EdgeChunk) error {
	if i == 1 {
		return errBroken
	}
	return r.Records.ReadChunk(i, c)
}

func TestAFailureInTheRecordsEndsTheWriting(t *testing.T) {
	g := randomRecords(t, 100, 20_000)
	g = graph.WithRecords(graph.Simple(g), damagedRecords{graph.RecordsOf(g)})
	for _, format := range formats.All() {
		_, err := export.Write(t.Context(), io.Discard, g, export.Options{Format: format})
		if !errors.Is(err, errBroken) && format != formats.Graph6 { // which has no need of the records
			t.Errorf("%s: got the error %v", format, err)
		}
	}
}
