package export_test

import (
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestOpenpyxlFindsEachCellWithItsType(t *testing.T) {
	table := named(t, "=1+1", "007", " a\r\n<b> ")
	set(table, "count", graph.IntValue(7), graph.Value{}, graph.IntValue(-3))
	set(table, "note", graph.StringValue("#N/A"), graph.StringValue("TRUE"))
	table.SetAttr("seen", graph.BoolValue(true))
	path, losses := save(t, t.TempDir(), withRecords(t, table, []graph.EdgeRecord{{Source: 1, Directed: true, ID: "1", Attrs: weighs(0.30000000000000004)}}), formats.XLSX)
	const script = `import json, openpyxl, sys
book = openpyxl.load_workbook(sys.argv[1])
json.dump({s.title: [[f"{c.data_type}:{c.value}" for c in row if c.value is not None] for row in s.rows] for s in book}, sys.stdout)`
	var got map[string][][]string
	if err := json.Unmarshal(output(t, pythonWith(t, "openpyxl"), "-c", script, path), &got); err != nil {
		t.Fatal(err)
	}
	want := map[string][][]string{
		"Edges": {{"s:Source", "s:Target", "s:Type", "s:Id", "s:weight"}, {"s:007", "s:=1+1", "s:Directed", "s:1", "n:0.30000000000000004"}},
		"Nodes": {{"s:Id", "s:count", "s:note", "s:graph:seen"}, {"s:=1+1", "n:7", "s:#N/A", "b:True"}, {"s:007", "s:TRUE"}, {"s: a\r\n<b> ", "n:-3"}},
	}
	if !reflect.DeepEqual(got, want) || len(losses) > 0 {
		t.Errorf("got %q and the losses %q, want %q", got, losses, want)
	}
}

func TestExcelizeFindsEveryColumn(t *testing.T) {
	table, want := graph.NewTable(1), [][]string{{"Id"}, {"0"}}
	for i := range 720 { // past the column ZZ
		name, text := fmt.Sprint("a", i), fmt.Sprintf("_x%04d_", i)
		set(table, name, graph.StringValue(text))
		want[0], want[1] = append(want[0], name), append(want[1], text)
	}
	book := must(excelize.OpenReader(strings.NewReader(text(t, pathOn(t, table), formats.XLSX))))(t)
	if got := must(book.GetRows("Nodes"))(t); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatACellCannotHold(t *testing.T) {
	table := graph.NewTable(2)
	set(table, "long", graph.StringValue(strings.Repeat("😀", 16_384)), graph.StringValue(strings.Repeat("é", 32_767)))
	set(table, "large", graph.IntValue(1e15), graph.IntValue(1e15-1))
	got := must(export.Write(t.Context(), io.Discard, pathOn(t, table), export.Options{Format: formats.XLSX}))(t)
	if want := (formats.Losses{{What: formats.LostLongTexts, Count: 1}, {What: formats.LostLongIntegers, Count: 1}}); !slices.Equal(got, want) {
		t.Errorf("lost %q, want %q", got, want)
	}
}
