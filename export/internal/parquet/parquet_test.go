package parquet_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
)

// The columns reach every encoding, a dictionary that fills up, and all kinds of gaps.
var columns = []struct {
	title string
	value func(rng *rand.Rand, row int) any // nil for none
}{
	{"small", func(rng *rand.Rand, _ int) any { return rng.Int64N(1<<26) - 5 }},
	{"wide", func(rng *rand.Rand, _ int) any { return rng.Int64N(1<<27) - 5 }},
	{"few", func(rng *rand.Rand, _ int) any { return rng.Int64N(3) << 40 }},
	{"real", func(rng *rand.Rand, row int) any { return sometimes(row%1000 < 900, float64(rng.IntN(300))/8) }},
	{"truth", func(rng *rand.Rand, _ int) any { return sometimes(rng.IntN(3) > 0, rng.IntN(2) == 0) }},
	{"late", func(_ *rand.Rand, row int) any { return sometimes(row%9001 == 9000 || row == 1, "") }},
	{"text", func(_ *rand.Rand, row int) any { return fmt.Sprintf("%0120d é", row/2) }},
}

func sometimes(now bool, value any) any {
	if now {
		return value
	}
	return nil
}

func valueOf(x any) graph.Value {
	switch x := x.(type) {
	case int64:
		return graph.IntValue(x)
	case float64:
		return graph.FloatValue(x)
	case bool:
		return graph.BoolValue(x)
	case string:
		return graph.StringValue(x)
	}
	return graph.Value{}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// readRows has parquet-go read a file, and returns its rows and the encodings of each column.
func readRows(t *testing.T, path string) (rows [][]any, encodings map[string]string) {
	data, err := os.ReadFile(path)
	must(t, err)
	f, err := parquet.OpenFile(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	encodings = map[string]string{}
	for _, c := range f.Metadata().RowGroups[0].Columns {
		encodings[c.MetaData.PathInSchema[0]] = fmt.Sprint(c.MetaData.Encoding)
	}
	r, batch := parquet.NewReader(f), make([]parquet.Row, 1000)
	for err == nil {
		var n int
		n, err = r.ReadRows(batch)
		for _, row := range batch[:n] {
			cells := make([]any, len(row))
			for i, v := range row {
				switch {
				case v.IsNull():
				case v.Kind() == parquet.Int64:
					cells[i] = v.Int64()
				case v.Kind() == parquet.Double:
					cells[i] = v.Double()
				case v.Kind() == parquet.Boolean:
					cells[i] = v.Boolean()
				default:
					cells[i] = v.String()
				}
			}
			rows = append(rows, cells)
		}
	}
	if !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	return rows, encodings
}

func TestAnotherReaderFindsEveryValue(t *testing.T) {
	const dictionary, plain, deltas = "[RLE_DICTIONARY RLE PLAIN]", "[PLAIN RLE]", "[DELTA_BINARY_PACKED RLE]"
	for _, c := range []struct {
		name         func(v int) any
		nodes, edges int
		memory       formats.Bytes
		want         map[string]string
	}{
		{func(v int) any { return fmt.Sprint("n", v) }, 300, 24_000, 0, map[string]string{
			"source": dictionary, "small": deltas, "wide": plain, "few": dictionary, "text": "[RLE_DICTIONARY PLAIN RLE]"}},
		{func(v int) any { return int64(v) << 33 }, 256, 12_000, formats.MiB, map[string]string{"source": dictionary}},
		{func(v int) any { return int64(v) - 9 }, 300, 500, 0, map[string]string{"source": deltas}},
		{func(v int) any { return fmt.Sprint("n", v) }, 5000, 500, 0, map[string]string{"source": plain}},
	} {
		rng, table := rand.New(rand.NewPCG(1, uint64(c.nodes))), graph.NewTable(0)
		var wantEdges, wantNodes [][]any
		for v := range c.nodes {
			_, err := table.Intern(fmt.Append(nil, c.name(v)))
			must(t, err)
			x := columns[3].value(rng, v)
			table.AddColumn("real").Set(graph.Node(v), valueOf(x))
			wantNodes = append(wantNodes, []any{c.name(v), x})
		}
		builder := graph.NewRecordBuilder(table, graph.EdgeOptions{Keep: true})
		for _, column := range columns {
			builder.DeclareEdgeAttr(column.title, graph.None, graph.Value{})
		}
		var chunk graph.EdgeChunk
		for row := range c.edges {
			u, v := rng.IntN(c.nodes), rng.IntN(c.nodes)
			cells := []any{c.name(u), c.name(v)}
			for _, column := range columns {
				x := column.value(rng, row)
				chunk.Column(column.title).Set(row, valueOf(x))
				cells = append(cells, x)
			}
			chunk.Ends, wantEdges = append(chunk.Ends, graph.Edge{U: graph.Node(u), V: graph.Node(v)}), append(wantEdges, cells)
		}
		must(t, builder.AddRecords(&chunk))
		g, _, err := builder.Build(t.Context())
		must(t, err)
		path := filepath.Join(t.TempDir(), "g.parquet")
		_, err = export.WriteFile(t.Context(), path, g, export.Options{Strict: true, Memory: c.memory})
		must(t, err)

		edges, encodings := readRows(t, path)
		nodes, _ := readRows(t, formats.Parquet.NodeTablePath(path))
		if !slices.EqualFunc(edges, wantEdges, slices.Equal) || !slices.EqualFunc(nodes, wantNodes, slices.Equal) {
			t.Errorf("%d nodes, %d edges: the rows differ", c.nodes, c.edges)
		}
		for title, want := range c.want {
			if encodings[title] != want {
				t.Errorf("%d nodes, %d edges: %s has the encodings %s, want %s", c.nodes, c.edges, title, encodings[title], want)
			}
		}
		back, _, err := importers.ReadFile(t.Context(), path, importers.Options{KeepEdges: true})
		must(t, err)
		must(t, graphtest.SameRecords(back, g))
	}
}
