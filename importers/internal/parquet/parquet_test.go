package parquet_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/importers"
)

var keep = importers.Options{KeepEdges: true}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func withRecords(t testing.TB, table *graph.Table, records ...graph.EdgeRecord) graph.Graph {
	var c graph.EdgeChunk
	for _, e := range records {
		c.Add(e)
	}
	b := graph.NewRecordBuilder(table, graph.EdgeOptions{Keep: true})
	must(t, b.AddRecords(&c))
	g, _, err := b.Build(t.Context())
	must(t, err)
	return g
}

// save has parquet-go write rows to a file in dir.
func save[T any](t testing.TB, dir, name string, rows ...T) string {
	path := filepath.Join(dir, name)
	must(t, os.MkdirAll(filepath.Dir(path), 0o750))
	must(t, parquet.WriteFile(path, rows))
	return path
}

func wantRead(t *testing.T, path string, opts importers.Options, losses string, records ...string) graph.Graph {
	t.Helper()
	g, report, err := importers.ReadFile(t.Context(), path, opts)
	must(t, err)
	got, err := graphtest.Records(g)
	if err != nil || !slices.Equal(got, records) || report.Losses.String() != losses {
		t.Errorf("%s has the losses %q and the edges\n%s", filepath.Base(path), report.Losses, strings.Join(got, "\n"))
	}
	return g
}

func wantRefusal(t *testing.T, path string, opts importers.Options, kind error, message string) {
	t.Helper()
	_, _, err := importers.ReadFile(t.Context(), path, opts)
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), message) {
		t.Errorf("got %v, want %q", err, message)
	}
}

// frame is a table as pandas writes it, in which gaps have made floats of the ends.
type frame struct {
	Minutes *float64 `parquet:"minutes"`
	To      *float64 `parquet:"to_station"`
	From    *float64 `parquet:"from_station"`
	Type    string   `parquet:"Type"`
	Index   int64    `parquet:"__index_level_0__"`
}

func TestColumnsHaveTheRolesOfACSV(t *testing.T) {
	path := save(t, t.TempDir(), "g.parquet",
		frame{Minutes: new(0.1), From: new(1.0), To: new(2.0), Type: "Directed"},
		frame{Minutes: new(9.0), From: new(7.0), To: new(math.NaN()), Type: "Directed"},
		frame{},
		frame{Minutes: new(0.2), From: new(2.0), To: new(1.0), Type: "bus"},
		frame{From: new(4.0), To: new(-3.0), Type: "undirected"},
	)
	const empty = "rows without nodes dropped: 1; data of rows with only one end dropped: 1"
	g := wantRead(t, path, keep, empty, `"1" -> "2" "minutes"=float:"0.1"`, `"2" -- "1" "Type"=string:"bus" "minutes"=float:"0.2"`, `"4" -- "-3"`)
	if _, ok := g.Table().Lookup("7"); !ok {
		t.Error("the node of the row with one end is missing")
	}
	const simple = empty + "; directed edges made undirected: 1; edges whose attributes were dropped: %d; parallel edges merged: 1"
	wantRead(t, path, importers.Options{}, fmt.Sprintf(simple, 2), `"1" -- "2"`, `"4" -- "-3"`)
	wantRead(t, path, importers.Options{Weight: "minutes"}, fmt.Sprintf(simple, 1), `"1" -- "2" "weight"=float:"0.3"`, `"4" -- "-3" "weight"=float:"1.0"`)
	wantRefusal(t, path, importers.Options{Weight: "Type"}, importers.ErrMalformed, `g.parquet: in row 1, the weight "Directed" in "Type" is not a finite number`)
	wantRefusal(t, path, importers.Options{Weight: "hours"}, importers.ErrAmbiguous, `they have "minutes"`)
	wantRefusal(t, path, importers.Options{Columns: [2]string{"1", "9"}}, importers.ErrAmbiguous, "--columns")
}

type pair struct {
	Src string `parquet:"src"`
	Dst string `parquet:"dst"`
}

// trip has one end in a dictionary, and one that is not.
type trip[End int64 | string] struct {
	Src  *End  `parquet:"src,dict"`
	Dst  *End  `parquet:"dst"`
	Cost int32 `parquet:"cost"`
}

// Texts never take the fast path for numbered ends, so they are its twin.
func TestNumberedEndsReadAsTheirDigitsDo(t *testing.T) {
	const rows = 10_000
	digits := func(n *int64) *string {
		if n == nil {
			return nil
		}
		return new(fmt.Sprint(*n))
	}
	rng, dir := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	for i, odd := range []*int64{new(int64(math.MaxInt32)), new(int64(math.MaxInt32 + 1)), new(int64(1<<32 + 7)), new(int64(-7)), nil} {
		numbers, texts := make([]trip[int64], rows), make([]trip[string], rows)
		for row := range numbers {
			numbers[row] = trip[int64]{new(rng.Int64N(300)), new(rng.Int64N(300)), int32(row)}
		}
		numbers[rng.IntN(rows/2)].Src, numbers[rows-1].Dst = odd, odd
		for row, n := range numbers {
			texts[row] = trip[string]{digits(n.Src), digits(n.Dst), n.Cost}
		}
		got, _, err := importers.ReadFile(t.Context(), save(t, dir, "numbers.parquet", numbers...), keep)
		must(t, err)
		want, _, err := importers.ReadFile(t.Context(), save(t, dir, "texts.parquet", texts...), keep)
		must(t, err)
		if err := errors.Join(graphtest.Same(got, want), graphtest.SameRecords(got, want)); err != nil {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func TestAFolderOfPartsIsOneGraph(t *testing.T) {
	type later struct {
		Cost int32  `parquet:"cost"`
		Dst  string `parquet:"dst"`
		Src  string `parquet:"src"`
	}
	dir := t.TempDir()
	save[pair](t, dir, "part-00000.snappy.parquet")
	save(t, dir, "part-00001.snappy.parquet", pair{"a", "b"})
	save(t, dir, "part-00002.snappy.parquet", later{3, "c", "b"})
	must(t, errors.Join(os.WriteFile(filepath.Join(dir, "_SUCCESS"), nil, 0o600), os.WriteFile(filepath.Join(dir, ".part-00001.snappy.parquet.crc"), []byte("crc"), 0o600)))
	wantRead(t, dir, keep, "", `"a" -- "b"`, `"b" -- "c" "cost"=int:"3"`)
	save(t, dir, "part-00003.snappy.parquet", frame{})
	wantRefusal(t, dir, keep, importers.ErrMalformed, `part-00003.snappy.parquet: the file lacks the column "src"`)
}

func TestNodeTablesInEitherFormat(t *testing.T) {
	type node struct {
		Age   *int64 `parquet:"age"`
		Name  string `parquet:"name"`
		Color string `parquet:"Color"`
	}
	dir := t.TempDir()
	edges, text := save(t, dir, "g.parquet", pair{"a", "b"}), filepath.Join(dir, "other.csv")
	nodes := save(t, dir, "g.nodes.parquet", node{nil, "c", "red"}, node{new(int64(3)), "a", "blue"})
	must(t, errors.Join(os.WriteFile(text, []byte("name,age,color\nc,,red\na,3,blue\n"), 0o600), os.WriteFile(filepath.Join(dir, "h.edges"), []byte("a b\n"), 0o600)))
	for path, nodeTable := range map[string][]string{edges: {"", text}, filepath.Join(dir, "h.edges"): {nodes}} {
		for _, nodeTable := range nodeTable {
			g, _, err := importers.ReadFile(t.Context(), path, importers.Options{NodeTable: nodeTable})
			must(t, err)
			table := g.Table()
			a, _ := table.Lookup("a")
			if table.Len() != 3 || table.Column("age").Get(a) != graph.IntValue(3) || table.Column("color").Count() != 2 {
				t.Errorf("%s with %q has %d nodes and %d attributes", path, nodeTable, table.Len(), len(table.Columns()))
			}
		}
	}
}

// longGraph fills several pages, and has attributes that few edges and nodes have.
func longGraph(t testing.TB, edges int) graph.Graph {
	const nodes = 500
	rng, table := rand.New(rand.NewPCG(1, 1)), graph.NewTable(nodes)
	records := make([]graph.EdgeRecord, edges)
	for i := range records {
		e := graph.EdgeRecord{Source: graph.Node(rng.IntN(nodes)), Target: graph.Node(rng.IntN(nodes)), Directed: true}
		e.Attrs = []graph.Attr{{Name: "x", Value: graph.FloatValue(math.Float64frombits(rng.Uint64()))}}
		if rng.IntN(100) == 0 {
			name := []string{"id", "Type", "__index_level_0__", "source", "Unnamed: 0", "a.b"}[rng.IntN(6)]
			e.Attrs = append(e.Attrs, graph.Attr{Name: name, Value: graph.StringValue(strings.Repeat("directed", rng.IntN(2)))})
			table.AddColumn(name).Set(e.Source, graph.BoolValue(i%2 == 0))
		}
		records[i] = e
	}
	return withRecords(t, table, records...)
}

func TestRoundTripOfManyPages(t *testing.T) {
	g, path := longGraph(t, 34_000), filepath.Join(t.TempDir(), "g.parquet")
	_, err := export.WriteFile(t.Context(), path, g, export.Options{Strict: true})
	must(t, err)
	back, _, err := importers.ReadFile(t.Context(), path, importers.Options{KeepEdges: true, Strict: true})
	must(t, err)
	must(t, errors.Join(graphtest.Same(back, g), graphtest.SameRecords(back, g)))

	// parquet-go verifies the checksums too.
	rows, err := parquet.ReadFile[struct {
		Source int64 `parquet:"source"`
	}](path)
	if err != nil || len(rows) != 34_000 {
		t.Errorf("parquet-go reads %d rows: %v", len(rows), err)
	}
}

func TestReadingStopsCleanly(t *testing.T) {
	var file bytes.Buffer
	_, err := export.Write(t.Context(), &file, longGraph(t, 20_000), export.Options{Format: formats.Parquet})
	must(t, err)

	spool := mpg.NewSpool(t.Context(), mpg.SpoolOptions{Memory: 200 * formats.KiB, TmpDir: t.TempDir()})
	_, err = importers.Stream(t.Context(), bytes.NewReader(file.Bytes()), spool, importers.Options{TmpDir: t.TempDir()})
	if _, ok := errors.AsType[*formats.MemoryError](err); !ok {
		t.Errorf("within a small budget: %v", err)
	}
	must(t, spool.Close())

	ctx, cancel := context.WithCancel(t.Context())
	_, err = importers.Stream(ctx, bytes.NewReader(file.Bytes()), canceller{graph.NewBuilder(graph.NewTable(0)), cancel}, importers.Options{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled: %v", err)
	}

	file.Bytes()[1000] ^= 1
	_, _, err = importers.Read(t.Context(), &file, importers.Options{Name: "g.parquet"})
	if !errors.Is(err, importers.ErrMalformed) || err.Error() != `g.parquet: the Parquet file is damaged: in column "source", at row 1, a page has the wrong checksum` {
		t.Errorf("with a flipped bit: %v", err)
	}
}

// canceller is a sink that cancels the reading at its first edges.
type canceller struct {
	*graph.Builder
	cancel func()
}

func (c canceller) AddEdges(edges []graph.Edge) error {
	if len(edges) > 0 {
		c.cancel()
	}
	return nil
}

// BenchmarkLoad reads the same ten million random edges from text, and from Parquet
// as mpgraph and as DuckDB write it.
func BenchmarkLoad(b *testing.B) {
	dir := b.TempDir()
	const edges = `SELECT (hash(i) % 1000000)::BIGINT AS source, (hash(i, 1) % 1000000)::BIGINT AS target FROM range(10000000) t(i)`
	duckDB(b, dir, `COPY (`+edges+`) TO 'text.edges' (FORMAT csv, DELIMITER ' ', HEADER false)`, `COPY (`+edges+`) TO 'duckdb.parquet'`)
	g, _, err := importers.ReadFile(b.Context(), filepath.Join(dir, "text.edges"), keep)
	must(b, err)
	_, err = export.WriteFile(b.Context(), filepath.Join(dir, "mpgraph.parquet"), g, export.Options{})
	must(b, err)
	for _, name := range []string{"text.edges", "duckdb.parquet", "mpgraph.parquet"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _, err := importers.ReadFile(b.Context(), filepath.Join(dir, name), importers.Options{})
				must(b, err)
			}
		})
	}
}
