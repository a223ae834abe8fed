package export_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestNodeTableNamesWhatIsWritten(t *testing.T) {
	loop := withRecords(t, graph.NewTable(1), []graph.EdgeRecord{{}})
	for _, g := range []graph.Graph{sample(t), pathOn(t, graph.NewTable(3)), must(graph.FromEdges(2, nil))(t), loop} {
		for _, format := range formats.All() {
			dir := t.TempDir()
			path := filepath.Join(dir, "g"+format.Extensions()[0])
			want := slices.DeleteFunc([]string{path, export.NodeTable(path, g, export.Options{})}, func(name string) bool { return name == "" })
			must(export.WriteFile(t.Context(), path, g, export.Options{}))(t)
			got := must(filepath.Glob(filepath.Join(dir, "*")))(t)
			if !slices.Equal(got, slices.Sorted(slices.Values(want))) || g.Order() == 1 && len(got) > 1 {
				t.Errorf("%s of %d nodes: wrote %q, and announced %q", format, g.Order(), got, want)
			}
		}
	}
}

func TestOurNodeTableIsToldFromTheUsers(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.csv.gz")
	table := formats.NodeTablePath(path)
	check := func(when string, own, same bool) {
		t.Helper()
		if export.IsOwnNodeTable(table) != own || export.HasNodeTable(t.Context(), path, sample(t), export.Options{}) != same {
			t.Errorf("%s: want own %t and the same %t", when, own, same)
		}
	}
	write := func(content []byte) {
		t.Helper()
		if err := os.WriteFile(table, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	check("before there is one", false, false)
	must(export.WriteFile(t.Context(), path, placed(t), export.Options{}))(t)
	check("for another graph", true, false)
	must(export.WriteFile(t.Context(), path, sample(t), export.Options{}))(t)
	check("as written", true, true)
	write(must(os.ReadFile(table))(t))
	check("as a copy", false, true)
	write([]byte("Id,age\na,7\n"))
	check("as the user's", false, false)

	losses := must(export.WriteFile(t.Context(), path, sample(t), export.Options{KeepNodeTable: true}))(t)
	if got := string(must(os.ReadFile(table))(t)); got != "Id,age\na,7\n" || len(losses) > 0 {
		t.Errorf("a table that is to be kept became %q, with the losses %q", got, losses)
	}
}

func TestTheMarkCoversTheBytesAndBothPaths(t *testing.T) {
	dir := t.TempDir()
	path, table := filepath.Join(dir, "g.csv"), filepath.Join(dir, "g.nodes.csv")
	must(export.WriteFile(t.Context(), path, sample(t), export.Options{}))(t)
	content, written := must(os.ReadFile(table))(t), must(os.Stat(table))(t).ModTime()
	for _, c := range []struct {
		list    string
		content []byte
		want    bool
	}{
		{"g.csv", content, true},
		{"g.edges", content, false},
		{"h.csv", content, false},
		{"g.csv", append([]byte("i"), content[1:]...), false},
	} {
		path := filepath.Join(dir, c.list)
		table := formats.NodeTablePath(path)
		if err := errors.Join(os.WriteFile(table, c.content, 0o600), os.Chtimes(table, time.Time{}, written)); err != nil {
			t.Fatal(err)
		}
		if export.WroteNodeTable(table, path) != c.want {
			t.Errorf("%q beside %s: want %t", c.content[:2], c.list, c.want)
		}
	}
}

// Each writer names its nodes after itself, and one needs no table.
func TestWritersAtTheSameMomentLeaveAListWithItsOwnTable(t *testing.T) {
	names := []string{"ann", "bob", "cy", "plain"}
	for range 25 {
		path := filepath.Join(t.TempDir(), "g.csv")
		var writers sync.WaitGroup
		for _, name := range names {
			table := graph.NewTable(0)
			for _, end := range []string{"1", "2"} {
				if v := must(table.Intern([]byte(name + end)))(t); name != "plain" {
					table.AddColumn("k").Set(v, graph.IntValue(1))
				}
			}
			g := pathOn(t, table)
			writers.Go(func() {
				if _, err := export.WriteFile(t.Context(), path, g, export.Options{}); err != nil && (name != "plain" || !strings.Contains(err.Error(), "meanwhile")) {
					t.Error(err)
				}
			})
		}
		writers.Wait()
		list, table := string(must(os.ReadFile(path))(t)), string(must(os.ReadFile(formats.NodeTablePath(path)))(t))
		for _, name := range names {
			if strings.Contains(list, name) != strings.Contains(table, name) {
				t.Fatalf("the list %q has the table %q", list, table)
			}
		}
		if left := must(os.ReadDir(filepath.Dir(path)))(t); len(left) != 2 {
			t.Fatalf("left %v", left)
		}
	}
}

// The time is the one that the released writer gives to a table of 11 bytes.
func TestTheMarkOfAReleasedNodeTableDependsOnItsSecondAndSize(t *testing.T) {
	const second, mark = 1_700_000_000, 950027600
	for _, c := range []struct {
		content string
		second  int64
		own     bool
	}{{"Id,age\na,7\n", second, true}, {"Id,age\na,70\n", second, false}, {"Id,age\na,7\n", second + 1, false}} {
		path := filepath.Join(t.TempDir(), "g.nodes.csv")
		if err := errors.Join(os.WriteFile(path, []byte(c.content), 0o600), os.Chtimes(path, time.Time{}, time.Unix(c.second, mark))); err != nil {
			t.Fatal(err)
		}
		if export.IsOwnNodeTable(path) != c.own {
			t.Errorf("%q at second %d: want own %t", c.content, c.second, c.own)
		}
	}
}
