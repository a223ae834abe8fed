package graph_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func built(t testing.TB, b *graph.RecordBuilder) graph.Graph {
	t.Helper()
	g, _, err := b.Build(t.Context())
	must(t, err)
	return g
}

func keeper(nodes int) *graph.RecordBuilder {
	return graph.NewRecordBuilder(graph.NewTable(nodes), graph.EdgeOptions{Keep: true})
}

// randomRecords has dense, sparse and long values, so that chunks end both by
// their rows and by their bytes. The nodes from 40 on lie in small components.
func randomRecords(seed uint64, count int) (records []graph.EdgeRecord) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for i := range count {
		e := graph.EdgeRecord{Source: graph.Node(rng.IntN(60)), Target: graph.Node(rng.IntN(40)), Directed: rng.IntN(3) == 0}
		if e.Source >= 40 {
			e.Target = e.Source ^ graph.Node(rng.IntN(2))
		}
		add := func(odds int, name string, value func() graph.Value) {
			if rng.IntN(odds) == 0 {
				e.Attrs = append(e.Attrs, graph.Attr{Name: name, Value: value()})
			}
		}
		add(1, "a", func() graph.Value { return graph.FloatValue(math.Float64frombits(rng.Uint64())) })
		add(2, "b", func() graph.Value { return graph.IntValue(int64(rng.Uint64()) >> rng.IntN(64)) })
		add(9, "c", func() graph.Value { return graph.BoolValue(i%2 == 0) })
		add(9, "d", func() graph.Value { return graph.HTMLValue(strings.Repeat("<", i%3)) })
		add(400, "e", func() graph.Value { return graph.StringValue(strings.Repeat("x", i%2*100_000)) })
		if rng.IntN(4) == 0 {
			e.ID = strconv.Itoa(i)
		}
		records = append(records, e)
	}
	return records
}

// inPieces adds the records in chunks of about the given size.
func inPieces(t testing.TB, records []graph.EdgeRecord, size int) graph.Graph {
	b := keeper(60)
	for _, name := range []string{"a", "b", "c", "d", "e"} {
		b.DeclareEdgeAttr(name, graph.None, graph.Value{})
	}
	var c graph.EdgeChunk
	for piece := range slices.Chunk(records, size) {
		for _, e := range append(slices.Clone(piece), records[0]) {
			c.Add(e)
		}
		c.Truncate(len(piece))
		must(t, b.AddRecords(&c))
		c.Reset()
	}
	return built(t, b)
}

func wantRecords(t *testing.T, g graph.Graph, want []graph.EdgeRecord) {
	t.Helper()
	must(t, graphtest.Check(g))
	count := 0
	for e, err := range graph.EdgeRecords(g) {
		must(t, err)
		w := want[count]
		if e.Source != w.Source || e.Target != w.Target || e.Directed != w.Directed || e.ID != w.ID || !slices.Equal(e.Attrs, w.Attrs) {
			t.Fatalf("record %d is %.40v, want %.40v", count, e, w)
		}
		count++
	}
	if count != len(want) {
		t.Errorf("got %d records, want %d", count, len(want))
	}
}

func TestRecordsComeBackInChunksThatIgnoreHowTheyCame(t *testing.T) {
	records := randomRecords(1, 20_000)
	var first []int
	for _, size := range []int{7, 5000, len(records)} {
		g := inPieces(t, records, size)
		wantRecords(t, g, records)
		var sizes []int
		var c graph.EdgeChunk
		for i := range graph.RecordsOf(g).Chunks() {
			must(t, graph.RecordsOf(g).ReadChunk(i, &c))
			sizes = append(sizes, len(c.Ends))
		}
		if first == nil {
			first = sizes
		}
		if len(sizes) < 4 || !slices.Equal(sizes, first) {
			t.Errorf("pieces of %d make chunks of %v, and the first made %v", size, sizes, first)
		}
	}
}

func TestKindsAreSettledAtTheEnd(t *testing.T) {
	type value struct {
		text string
		kind graph.Kind
	}
	const i, f, b, s = graph.Int, graph.Float, graph.Bool, graph.String
	for _, c := range []struct {
		values []value
		kind   graph.Kind
		want   string
	}{
		{[]value{{"1", i}, {"+2", i}, {"-0", i}, {"007", i}}, i, "1 2 0 7"},
		{[]value{{"1", i}, {"1.50", f}, {".5", f}, {"5.", f}, {"1E3", f}, {"-0.0", f}, {"-inf", f}, {"nan", f}}, f, "1.0 1.50 0.5 5.0 1000.0 -0.0 -Inf NaN"},
		{[]value{{"1.50", f}, {"+2", i}, {"TRUE", b}, {"x", s}}, s, "1.50 +2 TRUE x"},
		{[]value{{"9007199254740993", i}, {"0.5", f}}, s, "9007199254740993 0.5"},
		{[]value{{"9007199254740992", i}, {"0.5", f}}, f, "9007199254740992.0 0.5"},
		{[]value{{"TRUE", b}, {"no", b}, {"1", b}}, b, "true false true"},
		{[]value{{"true", b}, {"1", i}}, s, "true 1"},
	} {
		builder := keeper(2)
		for _, v := range c.values {
			chunk := graph.EdgeChunk{Ends: []graph.Edge{{U: 0, V: 1}}}
			chunk.Column("x").SetText(0, []byte("replaced"), s)
			chunk.Column("x").SetText(0, []byte(v.text), v.kind)
			must(t, builder.AddRecords(&chunk))
		}
		g := built(t, builder)
		must(t, graphtest.Check(g))
		var chunk graph.EdgeChunk
		must(t, graph.RecordsOf(g).ReadChunk(0, &chunk))
		var texts []string
		for row := range chunk.Ends {
			texts = append(texts, string(chunk.Fields(row)[0].Append(nil)))
		}
		if kind := graph.RecordsOf(g).EdgeSchema().Attrs[0].Kind; kind != c.kind || strings.Join(texts, " ") != c.want {
			t.Errorf("%v make the %s values %q", c.values, kind, texts)
		}
	}
}

func TestDefaultsMayFollowTheEdges(t *testing.T) {
	b := keeper(3)
	c := graph.EdgeChunk{Ends: []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}, {U: 2, V: 1}}}
	c.SetDirection(1, graph.Undirected)
	c.Column("a").Set(0, graph.IntValue(1))
	c.Column("b").Set(1, graph.FloatValue(0.5))
	c.Column("c").Set(1, graph.BoolValue(true))
	must(t, b.AddRecords(&c))
	b.DeclareEdgeAttr("b", graph.None, graph.IntValue(2))
	b.SetDefaultDirection(graph.Directed)
	got, err := graphtest.Records(built(t, b))
	want := []string{`"0" -> "1" "a"=int:"1" "b"=float:"2.0"`, `"1" -- "0" "b"=float:"0.5" "c"=bool:"true"`, `"2" -> "1" "b"=float:"2.0"`}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRecordsOfASimpleGraphDivideItsHubs(t *testing.T) {
	const nodes, hub = 70_000, 20_000
	var edges []graph.Edge
	var weights []float64
	for v := range graph.Node(nodes) {
		edges, weights = append(edges, graph.Edge{U: v, V: hub}), append(weights, float64(v))
	}
	g, err := graph.FromWeightedEdges(nodes, edges, weights)
	must(t, err)
	next := graph.Node(0)
	for e, err := range graph.EdgeRecords(g) {
		if next == hub {
			next++
		}
		if err != nil || e.Source != min(next, hub) || e.Target != max(next, hub) || e.Attr("weight") != graph.IntValue(int64(next)) {
			t.Fatalf("the edge of node %d is %v, %v", next, e, err)
		}
		next++
	}
	if next != nodes || graph.RecordsOf(g).Chunks() < 4 {
		t.Errorf("%d edges in %d chunks", next, graph.RecordsOf(g).Chunks())
	}
}

func TestWeightsAreExactSumsInAnyWorkspace(t *testing.T) {
	const nodes = 3000
	rng := rand.New(rand.NewPCG(2, 0))
	sums := map[graph.Edge]*big.Rat{}
	var c graph.EdgeChunk
	for row := range 30_000 {
		u := rng.IntN(nodes)
		e := graph.Edge{U: graph.Node(u), V: graph.Node((u + 1 + rng.IntN(9)) % nodes)}
		x := []float64{float64(rng.IntN(100)) / 10, rng.NormFloat64(), math.Ldexp(rng.Float64(), rng.IntN(200)-100)}[u%3]
		text := strconv.FormatFloat(x, 'g', -1, 64)
		c.Column("w").SetText(row, []byte(text), graph.Float)
		c.Ends = append(c.Ends, e)
		term, _ := new(big.Rat).SetString(text)
		if sum := sums[e]; sum != nil {
			term.Add(term, sum)
		}
		sums[e] = term
	}
	b := keeper(nodes)
	must(t, b.AddRecords(&c))
	g := built(t, b)
	for _, space := range []graph.Workspace{{}, {Memory: 1, TmpDir: t.TempDir()}} {
		weighted, err := graph.Weigh(t.Context(), g, "w", space)
		must(t, err)
		weights, _ := graph.As[graph.Weights](weighted)
		cursor := weights.WeightCursor()
		for e, sum := range sums {
			want, _ := sum.Float64()
			for _, ends := range []graph.Edge{e, {U: e.V, V: e.U}} {
				neighbors, values, err := cursor.Neighbors(ends.U)
				if got := values[slices.Index(neighbors, ends.V)]; err != nil || got != want {
					t.Fatalf("%v weighs %v, want %v (%v)", ends, got, want, err)
				}
			}
		}
	}
}

func TestWeightsThatAreMissingOrNoNumbers(t *testing.T) {
	for _, c := range []struct {
		values []graph.Value
		want   string
	}{
		{[]graph.Value{{}, graph.StringValue(" 2.5"), {}}, "{w float 4.5 4.5 2 0}"},
		{[]graph.Value{graph.FloatValue(-2), {}}, "{w int -1 -1 1 0}"},
		{[]graph.Value{graph.StringValue("0x10")}, `the value of "w" for the edge between "0" and "1" is "0x10", which is no finite number`},
		{[]graph.Value{graph.FloatValue(math.NaN())}, `is "NaN", which is no finite number`},
		{[]graph.Value{graph.BoolValue(true)}, `is "true", which is no finite number`},
		{[]graph.Value{graph.FloatValue(1e308), graph.FloatValue(1e308)}, "add up to more than a float can hold"},
	} {
		var chunk graph.EdgeChunk
		for _, value := range c.values {
			chunk.Add(graph.EdgeRecord{Source: 0, Target: 1, Attrs: []graph.Attr{{Name: "w", Value: value}, {Name: "other", Value: value}}})
		}
		b := graph.NewRecordBuilder(graph.NewTable(2), graph.EdgeOptions{Weight: "w"})
		must(t, b.AddRecords(&chunk))
		g, _, err := b.Build(t.Context())
		got := fmt.Sprint(err)
		if weights, ok := graph.As[graph.Weights](g); ok {
			got = fmt.Sprint(weights.WeightSummary())
		}
		if _, kept := graph.As[graph.Records](g); kept || !strings.HasSuffix(got, c.want) {
			t.Errorf("%v: got %s, want %s", c.values, got, c.want)
		}
	}
}

func TestAbilitiesAreFoundThroughWrappersUntilHidden(t *testing.T) {
	g, err := graph.Weigh(t.Context(), inPieces(t, randomRecords(3, 50), 50), "b", graph.Workspace{})
	must(t, err)
	loaded, err := graph.LoadWeighted(t.Context(), g)
	must(t, err)
	for _, g := range []graph.Graph{graph.WithTable(g, g.Table().Clone()), loaded} {
		for g, want := range map[graph.Graph]bool{g: true, graph.Simple(g): false} {
			_, inMemory := graph.As[*graph.Memory](g)
			_, hasRecords := graph.As[graph.Records](g)
			_, hasWeights := graph.As[graph.Weights](g)
			if !inMemory || hasRecords != want || hasWeights != want {
				t.Errorf("%T: memory %v, records %v, weights %v", g, inMemory, hasRecords, hasWeights)
			}
		}
	}
	records := graph.RecordsOf(g)
	if a, b := graph.Footprint(g), graph.Footprint(graph.WithRecords(graph.Simple(loaded), records)); a != b || a <= loaded.Bytes()+16*g.Size() {
		t.Errorf("the footprints are %d and %d for %d edges in %d bytes", a, b, g.Size(), loaded.Bytes())
	}
}

func TestLargestComponentKeepsAllThatItsNodesAndEdgesHave(t *testing.T) {
	// The large component gets the odd nodes and the last ones, so that its runs join.
	var order []graph.Node
	for _, part := range []struct{ first, step graph.Node }{{1, 2}, {40, 1}, {0, 2}} {
		for i := range graph.Node(20) {
			order = append(order, part.first+i*part.step)
		}
	}
	records := randomRecords(4, 9000)
	var want []graph.EdgeRecord
	for i, e := range records {
		if e.Source < 40 {
			want = append(want, e)
		}
		records[i].Source, records[i].Target = order[e.Source], order[e.Target]
	}
	g, err := graph.Weigh(t.Context(), inPieces(t, records, 1000), "b", graph.Workspace{})
	must(t, err)
	weighted, err := graph.Weigh(t.Context(), inPieces(t, want, 1000), "b", graph.Workspace{})
	must(t, err)
	g.Table().SetAttr("title", graph.StringValue("x"))
	g.Table().AddColumn("age").Set(2, graph.IntValue(1))
	g.Table().AddColumn("age").Set(3, graph.IntValue(2))
	for _, space := range []graph.Workspace{{}, {Memory: 1, TmpDir: t.TempDir()}} {
		part, err := graph.LargestComponent(t.Context(), g, space)
		must(t, err)
		wantRecords(t, part, want)
		table := part.Table()
		if table.Len() != 40 || table.Name(1) != "3" || table.Column("age").Count() != 1 || table.Column("age").Get(1).Int() != 2 || len(table.Attrs()) != 1 {
			t.Errorf("the table has %d nodes, of which the second is %q", table.Len(), table.Name(1))
		}
		wanted, err := graph.LargestComponent(t.Context(), weighted, graph.Workspace{})
		must(t, errors.Join(err, graphtest.SameWeights(part, wanted)))
		if _, inMemory := graph.As[*graph.Memory](part); inMemory != (space.Memory == 0) {
			t.Errorf("within %d bytes, the component is in memory: %v", space.Memory, inMemory)
		}
	}
}
