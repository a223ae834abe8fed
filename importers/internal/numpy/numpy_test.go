package numpy_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

func python(t *testing.T, args ...string) string {
	t.Helper()
	program := graphtest.Program(t, "/usr/bin/python3", "-c", "import importlib.util as u; assert u.find_spec('scipy')")
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFilesOfNumPyAndSciPy(t *testing.T) {
	dir := t.TempDir()
	python(t, filepath.Join("testdata", "make.py"), dir)
	paths, _ := filepath.Glob(filepath.Join(dir, "*.np[yz]"))
	if len(paths) < 30 {
		t.Fatalf("found only %q", paths)
	}
	sorted := func(text string) []string { return slices.Sorted(strings.FieldsSeq(text)) }
	for _, path := range paths {
		data, want := contentOf(t, path), string(contentOf(t, path+".want"))
		g, report, err := importers.Read(t.Context(), bytes.NewReader(data), importers.Options{KeepEdges: true})
		if cause, fails := strings.CutPrefix(want, "error: "); fails || err != nil {
			if !fails || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: got the error %v, want %s", filepath.Base(path), err, want)
			}
			continue
		}
		got := readertest.RecordsOf(g)
		if len(report.Losses) > 0 {
			got += " lost: " + report.Losses.String()
		}
		if !slices.Equal(sorted(got), sorted(want)) {
			t.Errorf("%s:\ngot  %s\nwant %s", filepath.Base(path), got, want)
		}
		for at := range min(len(data), 160) { // a damaged header may be refused, but must not panic or hang
			if damaged := bytes.Clone(data); filepath.Ext(path) == ".npy" && strings.Contains("0123456789", string(data[at])) {
				damaged[at] = '9' - (data[at]-'0'+1)%10
				if _, _, err := importers.Read(t.Context(), bytes.NewReader(damaged), importers.Options{}); err != nil && strings.Contains(err.Error(), "\n") {
					t.Errorf("%s: the error has several lines: %v", filepath.Base(path), err)
				}
			}
		}
		for size := 8; size < len(data) && filepath.Ext(path) == ".npy"; size += 7 {
			if _, _, err := importers.Read(t.Context(), bytes.NewReader(data[:size]), importers.Options{}); err == nil {
				t.Errorf("%s was read with %d of its %d bytes", filepath.Base(path), size, len(data))
			}
		}
	}
}

func TestSciPyReadsWhatIsWritten(t *testing.T) {
	const script = `import sys, scipy.sparse as sp
for path in sys.argv[1:]:
    m = sp.load_npz(path)
    m.check_format()
    print(m.dtype, m.toarray().tolist())`
	args, dir, want := []string{"-c", script}, t.TempDir(), ""
	for i, c := range [][2]string{
		{"graph { 0 -- 1; 1 -- 1; 2 }", "int64 [[0, 1, 0], [1, 1, 0], [0, 0, 0]]"},
		{"digraph { 0 -> 1 [weight=-2]; 1 -> 1 [weight=3] }", "int64 [[0, -2], [0, 3]]"},
		{"graph { 0 -- 1 [weight=0.1]; 1 -- 0 [weight=0.2] }", "float64 [[0.0, 0.3], [0.3, 0.0]]"},
	} {
		path := filepath.Join(dir, string(rune('a'+i))+".npz")
		g, _, err := importers.Read(t.Context(), strings.NewReader(c[0]), importers.Options{KeepEdges: true})
		if err == nil {
			_, err = export.WriteFile(t.Context(), path, g, export.Options{})
		}
		if err != nil {
			t.Fatal(err)
		}
		args, want = append(args, path), want+c[1]+"\n"
	}
	if got := python(t, args...); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
