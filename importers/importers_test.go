package importers_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

func TestEveryFormatIsFoundInAPipe(t *testing.T) {
	want := randomGraph(t, "", 300, 20_000)
	for _, format := range formats.All() {
		opts := importers.Options{TmpDir: t.TempDir()}
		if format == formats.Rudy {
			opts.Format = format // nothing tells it from an edge list
		}
		g, report, err := importers.Read(t.Context(), iotest.HalfReader(bytes.NewReader(written(t, want, format))), opts)
		if err != nil {
			t.Errorf("%s: %v", format, err)
			continue
		}
		if g.Order() != want.Order() || g.Size() != want.Size() || len(report.Losses)+len(report.Notes) > 0 ||
			report.Format != format && (!format.IsEdgeList() || !report.Format.IsEdgeList()) {
			t.Errorf("%s: %d nodes, %d edges, %+v", format, g.Order(), g.Size(), report)
		}
	}
}

func TestCompressedFiles(t *testing.T) {
	want := randomGraph(t, "n", 50, 200)
	want.Table().AddColumn("k").Set(3, graph.IntValue(1))
	for _, name := range []string{"g.dot.gz", "g.edges.zst", "g.mpg.gz"} {
		path := filepath.Join(t.TempDir(), name)
		if _, err := export.WriteFile(t.Context(), path, want, export.Options{}); err != nil {
			t.Fatal(err)
		}
		g, _, err := importers.ReadFile(t.Context(), path, importers.Options{})
		if err == nil {
			err = graphtest.Same(g, want)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// A file that lacks more than white space must fail wherever its format has a
// count or a closing mark. Only the last number may lose digits unnoticed.
func TestCutOffFilesFail(t *testing.T) {
	g := randomGraph(t, "", 12, 30)
	for _, format := range []formats.Format{
		formats.DOT, formats.GraphML, formats.GEXF, formats.GML, formats.JSON,
		formats.MatrixMarket, formats.DIMACS, formats.METIS, formats.Graph6, formats.MPG,
	} {
		text, dir := written(t, g, format), t.TempDir()
		end := len(bytes.TrimRight(text, "\n"))
		if format == formats.MatrixMarket || format == formats.DIMACS {
			end = bytes.LastIndexByte(text, ' ') + 2
		}
		for size := range end {
			_, report, err := importers.Read(t.Context(), bytes.NewReader(text[:size]), importers.Options{Format: format, TmpDir: dir})
			if err == nil && !strings.Contains(strings.Join(report.Notes, ""), "cut off") {
				t.Errorf("%s: read %q", format, text[:size])
			} else if err != nil && !errors.Is(err, importers.ErrMalformed) && !errors.Is(err, mpg.ErrTruncated) && !errors.Is(err, mpg.ErrNotMPG) {
				t.Errorf("%s cut at %d: %v", format, size, err)
			}
		}
	}
}

func TestStrictRefusesEachLoss(t *testing.T) {
	for text, lossy := range map[string]bool{"a b": false, "a a": true, "a b\nb a": true, "a b 2": true, "digraph { a -> b }": true} {
		_, _, err := importers.Read(t.Context(), strings.NewReader(text), importers.Options{Strict: true})
		if _, refused := errors.AsType[*formats.LossError](err); refused != lossy || err != nil && !refused {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// endless gives a head and then one record for ever.
type endless struct {
	head, record string
	at           int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.head)
	for e.head = e.head[n:]; n < len(p); {
		copied := copy(p[n:], e.record[e.at:])
		n, e.at = n+copied, (e.at+copied)%len(e.record)
	}
	return n, nil
}

func TestEndlessTokensAreRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("reads up to the limit of a token")
	}
	for _, head := range []string{`graph { "`, `<graphml><graph><node id="`, `graph [ label "`, `{"nodes": ["`, "a ", "*Vertices 1\n1 "} {
		if _, _, err := importers.Read(t.Context(), &endless{head: head, record: strings.Repeat("x", 4096)}, importers.Options{}); !errors.Is(err, importers.ErrLimit) {
			t.Errorf("%q: %v", head, err)
		}
	}
}

func TestAttributeNamesAreLimited(t *testing.T) {
	lists := "[k" + strings.ReplaceAll(readertest.Numbers(0, scan.MaxAttrs), " ", "=1 k") + "=1]"
	if _, _, err := importers.Read(t.Context(), strings.NewReader("graph { a "+lists+" }"), importers.Options{}); !errors.Is(err, importers.ErrLimit) {
		t.Error(err)
	}
}

func TestBuffersDoNotGrowWithTheFile(t *testing.T) {
	if testing.Short() {
		t.Skip("bytes are counted without the race detector, whose builds allocate more")
	}
	const size, allowed = 16 << 20, 8 << 20
	for _, e := range []endless{
		{head: "", record: "Boston Denver\n"},
		{head: "graph { subgraph { ", record: "a -- b; a [k=v]; "},
		{head: "graph { /*", record: "a comment "},
		{head: "<graphml><graph>", record: `<edge source="1" target="2"/><node id="1"><data key="k">v</data></node>`},
		{head: "<graphml><resources>", record: "an image "},
		{head: `{"links": [`, record: `{"source":1,"target":2},`},
		{head: "2 1\n", record: "2 "},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		sink, opts := &counter{table: graph.NewTable(0)}, importers.Options{}
		if e.head == "2 1\n" {
			opts.Format = formats.METIS
		}
		title := e.head + e.record
		_, err := importers.Stream(t.Context(), io.MultiReader(io.LimitReader(&e, size), iotest.ErrReader(readertest.ErrBudget)), sink, opts)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, readertest.ErrBudget) || used > allowed {
			t.Errorf("%q: allocated %d bytes, and ended with %v", title, used, err)
		}
	}
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last int64
	_, err := importers.Stream(ctx, &endless{record: "1 2\n"}, &counter{table: graph.NewTable(0)}, importers.Options{Progress: func(done, total int64) {
		if done < last || total != 0 {
			t.Errorf("progress %d of %d after %d", done, total, last)
		}
		if last = done; done > 2<<20 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestSinkHearsOfNodesWithoutEdges(t *testing.T) {
	text := "graph { " + readertest.Numbers(0, 200_000)
	if _, err := importers.Stream(t.Context(), strings.NewReader(text), readertest.NewRecorder(), importers.Options{}); !errors.Is(err, readertest.ErrBudget) {
		t.Error(err)
	}
}

// A budget must cover what a reader keeps for later, such as the labels of GML.
func TestTableHoldsWhatIsSetAside(t *testing.T) {
	const nodes, labelSize = 3000, 1000
	var text strings.Builder
	for v := range nodes {
		fmt.Fprintf(&text, "node [ id %d label \"%0*d\" ]\n", v, labelSize, v)
	}
	sink, most := &counter{table: graph.NewTable(0)}, int64(0)
	opts := importers.Options{Progress: func(int64, int64) { most = max(most, sink.table.Bytes()) }}
	if _, err := importers.Stream(t.Context(), strings.NewReader("graph ["+text.String()), sink, opts); !errors.Is(err, importers.ErrMalformed) || most < nodes*labelSize/2 {
		t.Errorf("the table had %d bytes at most, and reading ended with %v", most, err)
	}
}

func TestProgressEndsAtTheFilesSize(t *testing.T) {
	var got [2]int64
	path := readertest.WriteFile(t, t.TempDir(), "g.edges", path4)
	_, _, err := importers.ReadFile(t.Context(), path, importers.Options{Progress: func(done, total int64) { got = [2]int64{done, total} }})
	if size := int64(len(path4)); err != nil || got != [2]int64{size, size} {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestFailuresBeforeTheText(t *testing.T) {
	readertest.Check(t, "", readertest.Examples{
		"empty":          {Err: importers.ErrMalformed, Message: "the file is empty"},
		"unknown format": {Text: path4, Opts: importers.Options{Format: "xls"}, Err: importers.ErrUnsupported},
		"bad encoding":   {Text: path4, Opts: importers.Options{Encoding: "klingon"}, Err: formats.ErrEncoding},
		"not UTF-8":      {Text: "a b\n\xe9 c", Opts: importers.Options{Encoding: "utf-8"}, Err: formats.ErrEncoding, Message: "line 2: "},
		"cut gzip":       {Text: "\x1f\x8b\x08", Err: formats.ErrCorrupt},
		"not .mpg":       {Text: path4, Opts: importers.Options{Name: "g.mpg"}, Err: importers.ErrMalformed, Message: "no .mpg graph file"},
		"tar":            {Text: strings.Repeat("x", 257) + "ustar\x00", Err: importers.ErrMalformed, Message: "the tar archive is damaged or cut off"},
	})
	dir := t.TempDir()
	if _, _, err := importers.ReadFile(t.Context(), dir, importers.Options{}); err == nil || strings.Count(err.Error(), dir) != 1 {
		t.Errorf("a folder gave %v", err)
	}
}

const path4 = "1 2\n2 3\n3 4\n"

func FuzzAnyFormat(f *testing.F) {
	g, examples := randomGraph(f, "n", 5, 6), readertest.Examples{}
	for _, format := range formats.All() {
		if format != formats.MPG {
			examples[string(format)] = readertest.Example{Text: string(written(f, g, format))}
		}
	}
	readertest.Fuzz(f, "", examples, nil)
}
