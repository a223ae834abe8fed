package export_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

// TestLosses is the table in docs/formats.md.
func TestLosses(t *testing.T) {
	numbered := func(first string) formats.Losses {
		return formats.Losses{
			{What: "node names replaced by numbers from " + first, Count: 8},
			{What: "node attributes dropped", Count: 5}, {What: "graph attributes dropped", Count: 2},
		}
	}
	want := map[formats.Format]formats.Losses{
		formats.GML:          {{What: "booleans written as 0 or 1", Count: 2}},
		formats.GEXF:         {{What: "graph attributes dropped", Count: 2}},
		formats.Pajek:        {{What: "node attributes dropped", Count: 4}, {What: "graph attributes dropped", Count: 2}},
		formats.MatrixMarket: numbered("1"), formats.METIS: numbered("1"), formats.DIMACS: numbered("1"), formats.Rudy: numbered("1"),
		formats.NPZ: numbered("0"), formats.Graph6: numbered("0"), formats.Sparse6: numbered("0"), formats.Digraph6: numbered("0"),
	}
	for _, format := range formats.All() {
		t.Run(string(format), func(t *testing.T) {
			g := sample(t)
			if _, losses := save(t, t.TempDir(), g, format); losses.String() != want[format].String() {
				t.Errorf("lost %q, want %q", losses, want[format])
			}
			if err := graphtest.Same(g, sample(t)); err != nil {
				t.Errorf("writing changed the graph: %v", err)
			}

			dir := t.TempDir()
			_, err := export.WriteFile(t.Context(), filepath.Join(dir, "g"), g, export.Options{Format: format, Strict: true})
			if loss, refused := errors.AsType[*formats.LossError](err); refused != (want[format] != nil) || !refused && err != nil {
				t.Errorf("strict writing gave the error %v", err)
			} else if refused && (loss.Losses.String() != want[format].String() || len(must(os.ReadDir(dir))(t)) > 0) {
				t.Errorf("strict writing left a file, or told of the wrong losses: %v", err)
			}
		})
	}
}

func TestAnEdgeListOnAStreamHasNoNodeTable(t *testing.T) {
	want := formats.Losses{{What: "isolated nodes dropped", Count: 1}, {What: "node attributes dropped", Count: 5}, {What: "graph attributes dropped", Count: 2}}
	for _, format := range []formats.Format{formats.EdgeList, formats.NCOL, formats.CSV, formats.TSV} {
		var out strings.Builder
		_, err := export.Write(t.Context(), &out, sample(t), export.Options{Format: format, Strict: true})
		if loss, ok := errors.AsType[*formats.LossError](err); !ok || loss.Losses.String() != want.String() || out.Len() > 0 {
			t.Errorf("%s: wrote %d bytes and got %v, want none and %v", format, out.Len(), err, want)
		}
	}
}

func TestMendedNamesStayDistinct(t *testing.T) {
	g := pathOn(t, named(t, "a\x00", "a\xff", "a\ufffd", "a\x01", "a\ufffd_0"))
	for format, altered := range map[formats.Format]int64{formats.DOT: 2, formats.GraphML: 3, formats.GEXF: 3, formats.Pajek: 2, formats.CSV: 2, formats.MPG: 0} {
		path, losses := save(t, t.TempDir(), g, format)
		var want formats.Losses
		if want.Add("node names with characters replaced", altered); losses.String() != want.String() {
			t.Errorf("%s: lost %q, want %q", format, losses, want)
		}
		got := readFile(t, path)
		compare(t, got, g, losses)
		if got.Table().Name(2) != "a\ufffd" {
			t.Errorf("%s: a sound name became %q", format, got.Table().Name(2))
		}
	}
}

func TestNumbersThatAreNotFinite(t *testing.T) {
	table := graph.NewTable(3)
	set(table, "w", graph.FloatValue(math.Inf(-1)), graph.FloatValue(math.NaN()), graph.FloatValue(0.5))
	for format, kind := range map[formats.Format]graph.Kind{
		formats.GraphML: graph.Float, formats.GEXF: graph.Float, formats.GML: graph.Float,
		formats.DOT: graph.String, formats.JSON: graph.String, formats.EdgeList: graph.String,
	} {
		path, losses := save(t, t.TempDir(), pathOn(t, table), format)
		got := readFile(t, path).Table().Column("w")
		if got.Kind() != kind || got.Get(0).String() != "-Inf" || hasLoss(losses, "non-finite") != (kind == graph.String) {
			t.Errorf("%s: -Inf came back as the %s %s, with the losses %q", format, got.Kind(), got.Get(0), losses)
		}
	}
}

func TestSpreadsheetsSeeNoFormula(t *testing.T) {
	table := named(t, "=cmd()", "+x", "-x", "@x", "\t=x")
	set(table, "=key", graph.StringValue("=1+1"), graph.StringValue("\r=x"))
	table.SetAttr("title", graph.StringValue("@title"))
	path, _ := save(t, t.TempDir(), pathOn(t, table), formats.CSV)
	for _, name := range []string{path, formats.NodeTablePath(path)} {
		rows := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(name))(t))).ReadAll())(t)
		for _, cell := range slices.Concat(rows...) {
			if strings.IndexAny(cell, "=+-@\t\r") == 0 {
				t.Errorf("%s has the cell %q", filepath.Base(name), cell)
			}
		}
	}
	compare(t, readFile(t, path), pathOn(t, table), nil)
}
