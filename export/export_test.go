package export_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

var errBroken = errors.New("broken")

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// damaged is a graph on a disk from which one node cannot be read.
type damaged struct {
	graph.Graph
	at graph.Node
}

type damagedCursor struct {
	graph.Cursor
	at graph.Node
}

func (g damaged) Cursor() graph.Cursor { return damagedCursor{g.Graph.Cursor(), g.at} }

func (c damagedCursor) Neighbors(v graph.Node) ([]graph.Node, error) {
	if v == c.at {
		return nil, errBroken
	}
	return c.Cursor.Neighbors(v)
}

func (c damagedCursor) Runs(v graph.Node) ([]graph.Run, error) {
	if v == c.at {
		return nil, errBroken
	}
	return c.Cursor.Runs(v)
}

func TestWritingStopsAtTheFirstFailure(t *testing.T) {
	g := must(build.Sqrt(12, build.Options{}))(t)
	for _, format := range formats.All() {
		var writes int
		count := writerFunc(func(p []byte) (int, error) { writes++; return len(p), nil })
		must(export.Write(t.Context(), count, g, export.Options{Format: format}))(t)
		for _, failing := range []int{1, (writes + 3) / 4} {
			var calls int
			_, err := export.Write(t.Context(), writerFunc(func(p []byte) (int, error) {
				if calls++; calls >= failing {
					return 0, errBroken
				}
				return len(p), nil
			}), g, export.Options{Format: format})
			if !errors.Is(err, errBroken) || calls != failing {
				t.Errorf("%s: write %d failed, and %d were made with the error %v", format, failing, calls, err)
			}
		}
	}
}

func TestAFailureLeavesTheOldFiles(t *testing.T) {
	g := must(build.Sqrt(8, build.Options{}))(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range formats.All() {
		dir := t.TempDir()
		path, _ := save(t, dir, sample(t), format)
		before := contents(t, dir)
		opts := export.Options{Format: format}
		if _, err := export.WriteFile(t.Context(), path, damaged{g, 2000}, opts); !errors.Is(err, errBroken) {
			t.Errorf("%s: a damaged graph gave the error %v", format, err)
		}
		if _, err := export.WriteFile(cancelled, path, g, opts); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: cancelling gave the error %v", format, err)
		}
		if !slices.Equal(contents(t, dir), before) {
			t.Errorf("%s: the folder has changed", format)
		}
	}
}

// contents lists the names and the texts of the files in dir.
func contents(t *testing.T, dir string) (all []string) {
	t.Helper()
	for _, file := range must(os.ReadDir(dir))(t) {
		all = append(all, file.Name(), string(must(os.ReadFile(filepath.Join(dir, file.Name())))(t)))
	}
	return all
}

func TestCancellingInMidFile(t *testing.T) {
	g := must(build.Sqrt(20, build.Options{}))(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last int64
	_, err := export.Write(ctx, io.Discard, g, export.Options{Progress: func(done, _ int64) {
		if last = done; done > 0 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || last == 0 || last > g.Size()/2 {
		t.Errorf("got %v after %d of %d edges", err, last, g.Size())
	}
}

func TestProgressCountsEachEdgeOnce(t *testing.T) {
	g := must(build.Sqrt(12, build.Options{}))(t)
	names := []string{"g.gr"}
	for _, format := range formats.All() {
		names = append(names, "g"+format.Extensions()[0])
	}
	for _, name := range names {
		var seen []int64
		must(export.WriteFile(t.Context(), filepath.Join(t.TempDir(), name), g, export.Options{Progress: func(done, total int64) {
			if seen = append(seen, done); total != g.Size() {
				t.Errorf("%s: the total is %d, want %d", name, total, g.Size())
			}
		}}))(t)
		if !slices.IsSorted(seen) || seen[len(seen)-1] != g.Size() {
			t.Errorf("%s: progress went %v, want a rise to %d", name, seen, g.Size())
		}
	}
}

func TestANodeWithManyEdgesIsWrittenInPieces(t *testing.T) {
	const leaves = 200_000
	edges := make([]graph.Edge, leaves)
	for i := range edges {
		edges[i].V = graph.Node(i + 1)
	}
	var largest int
	w := writerFunc(func(p []byte) (int, error) { largest = max(largest, len(p)); return len(p), nil })
	for _, format := range []formats.Format{formats.GraphML, formats.GEXF, formats.METIS} {
		must(export.Write(t.Context(), w, must(graph.FromEdges(leaves+1, edges))(t), export.Options{Format: format}))(t)
		if largest > 1<<20 {
			t.Errorf("%s: %d bytes were held at once", format, largest)
		}
	}
}

func TestNodeTableComesOnlyWhenNeeded(t *testing.T) {
	dir, bare := t.TempDir(), pathOn(t, graph.NewTable(3))
	save(t, dir, bare, formats.EdgeList)
	if got, want := contents(t, dir), []string{"edges.edges", "0 1\n1 2\n"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	// The table of an earlier graph must not lend its nodes to this one.
	save(t, dir, sample(t), formats.EdgeList)
	path, _ := save(t, dir, bare, formats.EdgeList)
	compare(t, readFile(t, path), bare, nil)
}

func TestRefusals(t *testing.T) {
	dir := t.TempDir()
	for _, test := range []struct {
		name   string
		format formats.Format
		order  int
		want   string
	}{
		{"g.xyz", "", 1, "--to"},
		{"g.dot", "png", 1, `unknown format "png"`},
		{"g.dot.bz2", "", 1, "only read"},
		{"missing/g.dot", "", 1, "cannot write"},
		{"g.g6", "", 100_001, "use sparse6"},
		{"g.d6", "", 75_001, "up to 75000 nodes"},
		{"g.csv", formats.Matrix, 16_384, "up to 16383 nodes"},
		{"g.xlsx", formats.Matrix, 1, "name it .csv"},
		{"g.xlsx", "", 1 << 20, "up to 1048575 nodes"},
		{"g.xlsm", "", 1, "name it .xlsx"},
		{"g.gdf", "", 1, "only read"},
	} {
		g := must(graph.FromEdges(test.order, nil))(t)
		_, err := export.WriteFile(t.Context(), filepath.Join(dir, test.name), g, export.Options{Format: test.format})
		if err == nil || !strings.Contains(err.Error(), test.want) || len(contents(t, dir)) > 0 {
			t.Errorf("%s: got the error %v and the files %q, want %q and none", test.name, err, contents(t, dir), test.want)
		}
	}
}

func TestANodeThatOnlyTheTableHasIsRefused(t *testing.T) {
	g := pathOn(t, graph.NewTable(2))
	must(g.Table().Intern([]byte("late")))(t)
	if _, err := export.Write(t.Context(), io.Discard, g, export.Options{}); err == nil || !strings.Contains(err.Error(), "names 3 nodes") {
		t.Errorf("got the error %v", err)
	}
}
