package parquet_test

import (
	"path/filepath"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers"
)

func TestTheIndexOfPandasComesFirst(t *testing.T) {
	type calls struct {
		Calls  int64 `parquet:"calls"`
		Secs   int64 `parquet:"secs"`
		Caller int64 `parquet:"caller"`
		Callee int64 `parquet:"callee"`
	}
	path := filepath.Join(t.TempDir(), "g.parquet")
	must(t, parquet.WriteFile(path, []calls{{6, 60, 1, 2}, {7, 70, 2, 3}}, parquet.KeyValueMetadata("pandas", `{"index_columns": ["caller", "callee"]}`)))
	wantRead(t, path, keep, "", `"1" -- "2" "calls"=int:"6" "secs"=int:"60"`, `"2" -- "3" "calls"=int:"7" "secs"=int:"70"`)
}

func TestAMatrix(t *testing.T) {
	type row struct {
		A     float64 `parquet:"a"`
		B     float64 `parquet:"b"`
		C     float64 `parquet:"c"`
		Index string  `parquet:"__index_level_0__"`
	}
	path := save(t, t.TempDir(), "g.parquet", row{0, 0.5, 2, "a"}, row{0.5, 0, 0, "b"}, row{2, 0, 0, "c"})
	wantRead(t, path, keep, "", `"a" -- "b" "weight"=float:"0.5"`, `"a" -- "c" "weight"=float:"2.0"`)
}

func TestAListIsNoEnd(t *testing.T) {
	type row struct {
		Node       string   `parquet:"node"`
		Neighbours []string `parquet:"neighbours,list"`
		W          int64    `parquet:"w"`
	}
	wantRefusal(t, save(t, t.TempDir(), "g.parquet", row{"a", []string{"b", "c"}, 5}), keep, importers.ErrAmbiguous, `"neighbours", which holds lists`)
}

func TestModesAndDirectionAsTold(t *testing.T) {
	type rating struct {
		User int64  `parquet:"user"`
		Item int64  `parquet:"item"`
		Type string `parquet:"Type"`
	}
	path := save(t, t.TempDir(), "g.parquet", rating{1, 1, "Undirected"}, rating{1, 2, "Directed"})
	wantRead(t, path, importers.Options{KeepEdges: true, TwoModes: true, Direction: graph.Directed}, "", `"1" -> "b1"`, `"1" -> "b2"`)
	wantRead(t, path, importers.Options{TwoModes: true, Direction: graph.Undirected}, "", `"1" -- "b1"`, `"1" -- "b2"`)
}
