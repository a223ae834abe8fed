package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

const python = "/usr/bin/python3"

// program returns the path of an mpgraph that all tests share.
var program func() (string, error)

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "mpgraph-bench-test-")
	program = sync.OnceValues(func() (string, error) {
		if err != nil {
			return "", err
		}
		path := filepath.Join(dir, "mpgraph")
		return path, buildProgram(context.Background(), path)
	})
	m.Run()
	_ = os.RemoveAll(dir) // the system's temporary folder is cleared in time
}

func needTime(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the benchmark is for Linux")
	}
	graphtest.Program(t, gnuTime, "--version")
}

// smallRun runs the benchmark on tiny graphs, and returns its tables and its notes.
// It must leave nothing in its folder.
func smallRun(t *testing.T, args ...string) (tables, notes string) {
	t.Helper()
	needTime(t)
	if testing.Short() {
		t.Skip("it starts many programs")
	}
	built, err := program()
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	s, err := parse(append([]string{"-small", "-repeats", "1", "-dir", dir, "-program", built}, args...), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	var out, log bytes.Buffer
	if err := run(t.Context(), s, &out, &log); err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, error %v", left, err)
	}
	return out.String(), log.String()
}

func wantCounts(t *testing.T, output string, counts map[string]int) {
	t.Helper()
	for text, want := range counts {
		if got := strings.Count(output, text); got != want {
			t.Errorf("%q occurs %d times, want %d, in\n%s", text, got, want, output)
		}
	}
}

// A run fails unless all programs agree, so this also holds model E to SciPy and
// graph-tool, node for node.
func TestSmallRun(t *testing.T) {
	graphtest.Program(t, "gc")
	graphtest.Program(t, "nauty-geng")
	graphtest.Program(t, python, "-c", "import igraph, networkx, graph_tool, scipy")
	tables, notes := smallRun(t, strings.Fields("read write weighted data parquet models rules disk sweep worst -inputs skewed -peers igraph,networkx,graph-tool,scipy,graphviz")...)
	wantCounts(t, tables+notes, map[string]int{
		"\n### ": 19, "| igraph |": 7, "| networkx |": 4, "| graph-tool |": 9, "| scipy |": 4, "| graphviz |": 1,
		"| A | 34 | 5 |": 1, "failed": 0, "not installed": 0, "stopped": 0,
	})
}

// Today's program stands in for the earlier one, and there are no other peers.
func TestKeptInputsServeALaterRun(t *testing.T) {
	graphtest.Program(t, "nauty-geng")
	keep := t.TempDir()
	_, notes := smallRun(t, "inputs", "-keep", keep, "-peers", "")
	wantCounts(t, notes, map[string]int{"making the input": 9})

	released, _ := program() // smallRun has seen to its error
	tables, notes := smallRun(t, "summary", "released", "-keep", keep, "-released", released, "-inputs", "sqrt", "-peers", "")
	wantCounts(t, tables+notes, map[string]int{"making the input": 0, "\n### ": 2, "| the release |": 1, "% |": 11, " MiB |": 13 + 2 + 2*11})
}

func TestPeersThatDoNotFinish(t *testing.T) {
	needTime(t)
	graphtest.Program(t, "gc")
	graphtest.Program(t, python, "-c", "import igraph")
	b := &bench{
		settings: settings{repeats: 1, python: python},
		ctx:      t.Context(), log: io.Discard, scratch: t.TempDir(), installed: map[string]bool{igraph: true, graphviz: true},
	}
	// Reading a pipe that nobody writes to takes for ever.
	silent := filepath.Join(b.scratch, "pipe")
	if _, _, err := b.execute("mkfifo", silent); err != nil {
		t.Fatal(err)
	}
	ours := measurement{seconds: 0.01, peak: formats.MiB}
	for _, c := range []struct {
		peer string
		task task
		want string
	}{
		{igraph, task{Call: "read", Input: silent}, "over 50 ms, stopped|over 5.0×|over "},
		{graphviz, task{Call: "read", Input: silent}, "over 50 ms, stopped|over 5.0×|over "},
		{igraph, task{Call: "write", Input: silent}, noLoad + "|||"},
		{igraph, task{Call: "read", Input: b.path("missing")}, "failed|||"},
		{scipy, task{Call: "read", Input: silent}, "not installed|||"},
	} {
		b.limit = time.Minute
		if c.task.Input == silent {
			b.limit = 50 * time.Millisecond
		}
		m, err := b.peer(c.peer, c.task)
		if got := strings.Join(m.beside(ours), "|"); err != nil || m.finished() || !strings.HasPrefix(got, c.want) {
			t.Errorf("%s, %+v: got %q, error %v; want %q", c.peer, c.task, got, err, c.want)
		}
	}
}

func TestAnotherCountIsAnError(t *testing.T) {
	m := measurement{program: igraph}
	if err := agree(m, counts{3, 2}, counts{3, 3}); err == nil || !strings.Contains(err.Error(), igraph) {
		t.Errorf("got %v", err)
	}
}

func TestBadArguments(t *testing.T) {
	for _, args := range []string{"reed", "-peers igraph,gephi", "read -inputs huge", "-limit 0s", "released", "inputs", "-repeats 0"} {
		var log bytes.Buffer
		if _, err := parse(strings.Fields(args), &log); err == nil || !strings.Contains(log.String(), "Usage:") {
			t.Errorf("%s: got %v and\n%s", args, err, &log)
		}
	}
}

func TestSelectAndDiffAreMeasured(t *testing.T) {
	tables, _ := smallRun(t, "steps", "-peers", "")
	wantCounts(t, tables, map[string]int{"| convert |": 4, "| reading both |": 2})
}
