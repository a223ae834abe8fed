package archive_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

// files holds the text of each member by its name.
type files map[string]string

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func zipOf(t testing.TB, members files) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, err := w.Create(name)
		check(t, err)
		_, err = io.WriteString(member, members[name])
		check(t, err)
	}
	check(t, w.Close())
	return out.Bytes()
}

func tarOf(t testing.TB, members files) []byte {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		check(t, w.WriteHeader(&tar.Header{Name: name, Size: int64(len(members[name]))}))
		_, err := io.WriteString(w, members[name])
		check(t, err)
	}
	check(t, w.Close())
	return out.Bytes()
}

func tarGzOf(t testing.TB, members files) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(tarOf(t, members))
	check(t, errors.Join(err, w.Close()))
	return out.Bytes()
}

var packers = map[string]func(testing.TB, files) []byte{"zip": zipOf, "tar": tarOf, "tar.gz": tarGzOf}

const (
	prose  = "This folder holds a small network.\nIt was made up for a test.\n"
	matrix = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n"
)

var choices = map[string]struct {
	files files
	opts  importers.Options

	member, graph, attrs string
	err                  error
	message              string // part of the error, or of a note
}{
	"among clutter": {
		files:  files{"README.txt": prose, "about.txt": prose, "__MACOSX/._g.txt": "c d\n", "plot.py": "x y\n", "g.txt": "a b\n"},
		member: "g.txt", graph: "a-b", message: "read g.txt from the archive",
	},
	"beside coordinates": {files: files{"d/g.edges": "1 2\n", "d/g_coords.txt": "1 0 0\n2 5 5\n"}, member: "d/g.edges", graph: "1-2", message: "not d/g_coords.txt"},
	"citations":          {files: files{"citation.txt": "1 2\n", "README": prose}, member: "citation.txt", graph: "1-2"},
	"beside its authors": {files: files{"AUTHORS.txt": "Ann Lee\n", "g.txt": "1 2\n"}, member: "g.txt", graph: "1-2"},
	"beside a companion": {files: files{"m/m.mtx": matrix, "m/m_b.mtx": matrix}, member: "m/m.mtx", graph: "1-2"},
	"with its nodes": {
		files:  files{"got-edges.csv": "source,target\na,b\n", "got-nodes.csv": "id,age\nb,3\na,4\n"},
		member: "got-edges.csv", graph: "b-a", attrs: "a.age=4 b.age=3", message: "its node table got-nodes.csv",
	},
	"with named nodes": {
		files: files{"edges.csv": "source,target\na,b\n", "who.csv": "id,age\na,4\nb,3\n"}, opts: importers.Options{NodeTable: "who.csv"},
		member: "edges.csv", graph: "a-b", attrs: "a.age=4 b.age=3",
	},
	"a path that leaves": {files: files{"../../g.txt": "a b\n"}, member: "g.txt", graph: "a-b"},
	"several":            {files: files{"a.dot": "graph{a}", "b.dot": "graph{b}"}, err: importers.ErrAmbiguous, message: "a.dot, b.dot; --member"},
	"a member":           {files: files{"d/a.dot": "graph{a}", "d/b.dot": "graph{b}"}, opts: importers.Options{Member: "b.dot"}, member: "d/b.dot", graph: "b"},
	"a wrong member":     {files: files{"a.dot": "graph{a}"}, opts: importers.Options{Member: "c.dot"}, err: importers.ErrAmbiguous, message: "it has a.dot"},
	"no graph":           {files: files{"README": prose}, err: importers.ErrUnsupported, message: "no file that could be a graph"},
	"a fault inside":     {files: files{"d/g.dot": "graph {\na -- }"}, err: importers.ErrMalformed, message: "data/d/g.dot:2: "},
}

// A choice depends neither on the kind of archive nor on whether it can be read in any order.
func TestChoices(t *testing.T) {
	for title, c := range choices {
		for kind, pack := range packers {
			data := pack(t, c.files)
			for way, in := range map[string]io.Reader{"file": bytes.NewReader(data), "pipe": iotest.HalfReader(bytes.NewReader(data))} {
				t.Run(title+"/"+kind+"/"+way, func(t *testing.T) {
					opts := c.opts
					opts.Name, opts.TmpDir = "data", t.TempDir()
					g, report, err := importers.Read(t.Context(), in, opts)
					if left, _ := os.ReadDir(opts.TmpDir); len(left) > 0 {
						t.Errorf("left %v behind", left)
					}
					if err != nil || c.err != nil {
						if !errors.Is(err, c.err) || !strings.Contains(err.Error(), c.message) {
							t.Fatalf("got error %v, want %v with %q", err, c.err, c.message)
						}
						return
					}
					got := [...]string{report.Member, readertest.EdgesOf(g), readertest.AttrsOf(g.Table())}
					if want := [...]string{c.member, c.graph, c.attrs}; got != want || !strings.Contains(strings.Join(report.Notes, "\n"), c.message) {
						t.Errorf("got %q with the notes %q, want %q and %q", got, report.Notes, want, c.message)
					}
				})
			}
		}
	}
}

func TestEdgesAreKeptInArchives(t *testing.T) {
	data := string(tarGzOf(t, files{"k/out.k": "% asym positive\n2 1 0.5\n2 1 3\n"}))
	g, _, err := importers.Read(t.Context(), strings.NewReader(data), importers.Options{KeepEdges: true, Strict: true, TmpDir: t.TempDir()})
	check(t, err)
	if got, want := readertest.RecordsOf(g), "2>1(weight=0.5) 2>1(weight=3.0)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// No cut and no changed bit may give another graph. A plain tar has no checksum of its data.
func TestDamageIsNoticed(t *testing.T) {
	members, opts := files{"g.edges": "a b\nb c\nc d\n"}, importers.Options{TmpDir: t.TempDir()}
	for kind, pack := range packers {
		data, marked := pack(t, members), map[string]int{"tar": 262}[kind] // Before its mark, a file is not known for an archive.
		for at := cmp.Or(marked, 4); at < len(data); at++ {
			flipped := slices.Clone(data)
			flipped[at] ^= 4
			damaged := [][]byte{data[:at], flipped}
			if kind == "tar" {
				damaged = damaged[:1]
			}
			for _, in := range damaged {
				g, _, err := importers.Read(t.Context(), bytes.NewReader(in), opts)
				if err == nil && readertest.EdgesOf(g) != "a-b b-c c-d" {
					t.Errorf("%s damaged at %d gave %s", kind, at, readertest.EdgesOf(g))
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "g.edges", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	check(t, errors.Join(err, w.Close()))
	renamed := zipOf(t, files{"edges.csv": "a,b\n", "nodes.csv": "id\nc\n"})
	renamed[bytes.LastIndex(renamed, []byte("nodes"))]++
	for message, data := range map[string][]byte{
		"its directory has":        renamed,
		"the limit is":             bomb.Bytes(),
		"an archive in an archive": tarOf(t, files{"inner.zip": string(zipOf(t, files{"g.txt": "a b\n"}))}),
		"save it as .xlsx":         zipOf(t, files{"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"}),
	} {
		if _, _, err := importers.Read(t.Context(), bytes.NewReader(data), importers.Options{TmpDir: t.TempDir()}); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}

func TestALinkIsNotFollowed(t *testing.T) {
	dir := t.TempDir()
	outside := readertest.WriteFile(t, dir, "outside.edges", "x y\n")
	var data bytes.Buffer
	w := tar.NewWriter(&data)
	check(t, errors.Join(w.WriteHeader(&tar.Header{Name: "g.edges", Typeflag: tar.TypeSymlink, Linkname: outside}), w.Close()))
	readertest.WriteFile(t, dir, "g.tar", data.String())
	if _, _, err := importers.ReadFile(t.Context(), filepath.Join(dir, "g.tar"), importers.Options{}); !errors.Is(err, importers.ErrUnsupported) {
		t.Error(err)
	}
}

func TestLinksWithinATar(t *testing.T) {
	var data bytes.Buffer
	w := tar.NewWriter(&data)
	check(t, w.WriteHeader(&tar.Header{Name: "d/soft.edges", Typeflag: tar.TypeSymlink, Linkname: "../e/hard.edges"}))
	check(t, w.WriteHeader(&tar.Header{Name: "d/loop.edges", Typeflag: tar.TypeSymlink, Linkname: "loop.edges"}))
	check(t, w.WriteHeader(&tar.Header{Name: "d/g.edges", Size: 4}))
	_, err := io.WriteString(w, "a b\n")
	check(t, errors.Join(err, w.WriteHeader(&tar.Header{Name: "e/hard.edges", Typeflag: tar.TypeLink, Linkname: "d/g.edges"}), w.Close()))
	for member, want := range map[string]string{"": "d/g.edges", "hard.edges": "e/hard.edges", "soft.edges": "d/soft.edges"} {
		g, report, err := importers.Read(t.Context(), bytes.NewReader(data.Bytes()), importers.Options{Member: member, Strict: true})
		if err != nil || report.Member != want || readertest.EdgesOf(g) != "a-b" {
			t.Errorf("with the member %q: got %+v, error %v", member, report, err)
		}
	}
}

func TestNamesAndModesInAZip(t *testing.T) {
	piped := zip.FileHeader{Name: "-"}
	piped.SetMode(os.ModeNamedPipe)
	const cyrillic, spelt = "\xa3.edges", "г.edges" // in code page 866
	extra := binary.LittleEndian.AppendUint32([]byte{0x75, 0x70, byte(5 + len(spelt)), 0, 1}, crc32.ChecksumIEEE([]byte(cyrillic)))
	for member, header := range map[string]zip.FileHeader{
		"-":               piped,
		"r\u00e9seau.csv": {Name: "re\u0301seau.csv"},
		spelt:             {Name: cyrillic, Extra: append(extra, spelt...)},
	} {
		var data bytes.Buffer
		w := zip.NewWriter(&data)
		content, err := w.CreateHeader(&header)
		check(t, err)
		_, err = io.WriteString(content, "a,b\nb,c\n")
		check(t, errors.Join(err, w.Close()))
		g, _, err := importers.Read(t.Context(), bytes.NewReader(data.Bytes()), importers.Options{Member: member})
		if err != nil || g.Size() != 2 {
			t.Errorf("%s: got error %v", member, err)
		}
	}
}

func TestUnreadFilesAreLost(t *testing.T) {
	data := zipOf(t, files{"README": prose, "g.edges": "1 2\n", "g_coords.txt": "1 0 0\n2 5 5\n"})
	for member, want := range map[string]string{"": formats.LostMembers + ": 1 (g_coords.txt)", "g.edges": ""} {
		_, report, err := importers.Read(t.Context(), bytes.NewReader(data), importers.Options{Member: member, NameLosses: true})
		check(t, err)
		if got := report.Losses.Detailed(); got != want {
			t.Errorf("with the member %q: got %q, want %q", member, got, want)
		}
	}
}

func TestArchivesOfPython(t *testing.T) {
	python, dir := graphtest.Program(t, "/usr/bin/python3", "-c", "import networkx, openpyxl, pandas, scipy"), t.TempDir()
	readertest.RunScript(t, python, "archives.py", dir)
	readertest.CheckKarateClubs(t, dir, 10)
}

func FuzzArchive(f *testing.F) {
	for _, pack := range packers {
		f.Add(pack(f, choices["with its nodes"].files))
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := importers.Stream(t.Context(), bytes.NewReader(data), readertest.NewRecorder(), importers.Options{TmpDir: dir})
		if _, placed := errors.AsType[*importers.Error](err); err != nil && (!placed || strings.Contains(err.Error(), "runtime error")) {
			t.Error(err)
		}
	})
}
