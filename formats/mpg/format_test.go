package mpg

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

// The functions here follow docs/mpg.md and share no code with the package.

// A part is a section, not compressed.
type part struct {
	tag  string
	data []byte
}

func deflated(tag string) bool { return tag == "INDX" || tag == "NAME" || tag == "COLS" }

func crc(b []byte) uint32 { return crc32.Checksum(b, crc32.MakeTable(crc32.Castagnoli)) }

// assemble makes a file with right checksums out of any sections.
func assemble(parts []part) []byte {
	stream := []byte("\x89MPG\r\n\x1a\n\x01\x00\x00\x00")
	stream = binary.LittleEndian.AppendUint32(stream, crc(stream))
	var directory []byte
	for _, p := range parts {
		data := p.data
		if deflated(p.tag) { // as one stored block, the simplest that DEFLATE has
			size := uint16(len(data))
			data = append([]byte{1, byte(size), byte(size >> 8), ^byte(size), ^byte(size >> 8)}, data...)
		}
		stream = append(stream, data...)
		directory = binary.AppendUvarint(append(directory, p.tag...), uint64(len(data)))
	}
	end := binary.LittleEndian.AppendUint64(nil, uint64(len(stream)))
	stream = append(stream, directory...)
	end = binary.LittleEndian.AppendUint64(end, uint64(len(stream)))
	var file []byte
	for i, payload := range slices.Collect(slices.Chunk(stream, 1020)) {
		file = binary.LittleEndian.AppendUint32(append(file, payload...), crc(payload)^uint32(i))
	}
	return append(binary.LittleEndian.AppendUint32(append(file, end...), crc(end)), "GPM\x89"...)
}

// dissect returns the sections of a sound file.
func dissect(t testing.TB, file []byte) (parts []part) {
	var stream []byte
	for block := range slices.Chunk(file[:len(file)-24], 1024) {
		stream = append(stream, block[:len(block)-4]...)
	}
	directory := stream[binary.LittleEndian.Uint64(file[len(file)-24:]):]
	for stream = stream[16:]; len(directory) > 0; {
		size, n := binary.Uvarint(directory[4:])
		p := part{string(directory[:4]), stream[:size:size]}
		if deflated(p.tag) {
			var err error
			p.data, err = io.ReadAll(flate.NewReader(bytes.NewReader(p.data)))
			must(t, err)
		}
		parts, stream, directory = append(parts, p), stream[size:], directory[4+n:]
	}
	return parts
}

func sameParts(a, b []part) bool {
	return slices.EqualFunc(a, b, func(a, b part) bool { return a.tag == b.tag && bytes.Equal(a.data, b.data) })
}

// example returns the example that docs/mpg.md refers to, as a graph and as sections.
func example(t testing.TB) (graph.Graph, []part) {
	table := graph.NewTable(0)
	for _, name := range []string{"1", "2", "3", "9", "x"} {
		_, err := table.Intern([]byte(name))
		must(t, err)
	}
	color := table.AddColumn("color")
	color.SetText(0, []byte("red"))
	color.SetText(3, []byte("red"))
	table.SetAttr("r", graph.IntValue(2))
	g := fromEdges(t, 5, biclique(nil, graph.Run{Lo: 0, Hi: 3}, graph.Run{Lo: 3, Hi: 4}))
	return graph.WithTable(g, table), []part{
		{"EDGE", []byte("\x0c" + "\x0b\x01")},
		{"INDX", []byte("\x02\x01" + "\x00" + "\x00" + "\x04\x02" + "\x01")},
		{"NAME", []byte("\x24" + "\x03x")},
		{"COLS", []byte("\x00\x07red" + "\x02\x00")},
		{"INFO", []byte("\x05\x03\x03" + "\x01\x03\x09\x01\x01" + "\x01\x05color\x01\x02\x01\x03" + "\x01\x01r\x02\x04")},
	}
}

func TestExampleOfTheSpecification(t *testing.T) {
	g, parts := example(t)
	if got := dissect(t, encode(t, g)); !sameParts(got, parts) {
		t.Errorf("got sections %q, want %q", got, parts)
	}
	f, err := openBytes(assemble(parts), Options{})
	must(t, err)
	must(t, graphtest.Same(f, g))
}

// pinnedGraph is the graph of testdata/version1.mpg. Neither may ever change.
func pinnedGraph(t testing.TB) graph.Graph {
	const n = 400
	edges := biclique(nil, graph.Run{Lo: 300, Hi: 310}, graph.Run{Lo: 310, Hi: 390})
	for v := range graph.Node(300) {
		edges = append(edges, graph.Edge{U: v, V: (v*v + 7) % 300}, graph.Edge{U: v, V: 391})
	}
	table := graph.NewTable(0)
	must(t, table.AddNumbered(1, n-7))
	for _, name := range []string{"2147483647", "0", "042", "2147483648", "", "Zoë\n\xff", "1000"} {
		_, err := table.Intern([]byte(name))
		must(t, err)
	}
	for i, values := range [][]graph.Value{
		{graph.StringValue("white"), graph.StringValue("black"), graph.StringValue(""), graph.StringValue("white")},
		{graph.IntValue(-1), graph.IntValue(math.MaxInt64), graph.IntValue(math.MinInt64)},
		{graph.FloatValue(1.5), graph.FloatValue(math.Inf(-1)), graph.FloatValue(math.Copysign(0, -1))},
		{graph.BoolValue(true), graph.BoolValue(false)},
	} {
		table.SetAttr(values[0].Kind().String(), values[0])
		column := table.AddColumn(values[0].Kind().String())
		for j := range 6 {
			column.Set(graph.Node(i+j*j*15), values[j%len(values)])
		}
	}
	table.AddColumn("none")
	return graph.WithTable(fromEdges(t, n, edges), table)
}

func TestVersion1(t *testing.T) {
	const path = "testdata/version1.mpg"
	want := pinnedGraph(t)
	f, err := Open(path, Options{})
	must(t, err)
	must(t, errors.Join(f.Check(t.Context(), nil), graphtest.Same(f, want), f.Close()))

	// A compressor may find other bytes for the same content; nothing else may differ.
	pinned, err := os.ReadFile(path)
	must(t, err)
	if !sameParts(dissect(t, encode(t, want)), dissect(t, pinned)) {
		t.Error("the sections written today differ from those of " + path)
	}
}

func TestLaterSections(t *testing.T) {
	g, parts := example(t)
	data := assemble(slices.Insert(slices.Clone(parts), 1, part{"note", make([]byte, 3*blockSize)}))
	f, err := openBytes(data, Options{})
	must(t, err)
	must(t, errors.Join(graphtest.Same(f, g), f.Check(t.Context(), nil)))
	data[blockSize+1]++
	if err := f.Check(t.Context(), nil); !is(err, ErrChecksum) {
		t.Errorf("damage in an unknown section: got %v", err)
	}
	if err := verdict(t, assemble(append(parts, part{"WGHT", nil}))); !is(err, ErrVersion) {
		t.Errorf("an unknown section that is required: got %v", err)
	}
}

func TestRightChecksumsAndWrongContent(t *testing.T) {
	for name, change := range map[string]struct{ tag, old, new string }{
		"neighbour beyond the last node": {"EDGE", "\x0c", "\x14"},
		"neighbour before the first":     {"EDGE", "\x0c", "\x02"},
		"self-loop":                      {"EDGE", "\x0c", "\x00"},
		"self-loop of a twin":            {"EDGE", "\x0c", "\x04"},
		"run longer than the degree":     {"EDGE", "\x01", "\x7f"},
		"run shorter than the degree":    {"EDGE", "\x01", "\x00"},
		"number that leaves its list":    {"EDGE", "\x0c", "\x8c"},
		"edge with one end":              {"EDGE", "\x0c", "\x10"},
		"first node a twin":              {"INDX", "\x02\x01\x00", "\x00\x02\x01"},
		"list beyond the section":        {"INDX", "\x04\x02", "\x04\x03"},
		"node too many":                  {"INDX", "\x02\x01", "\x02\x01\x01"},
		"name twice":                     {"NAME", "\x24", "\x08"},
		"huge name":                      {"NAME", "\x03", "\xff\xff\xff\xff\xff\x0f"},
		"value beyond the last node":     {"COLS", "\x02\x00", "\x04\x00"},
		"unknown text":                   {"COLS", "\x02\x00", "\x02\x04"},
		"huge order":                     {"INFO", "\x05\x03", "\xff\xff\xff\xff\x07\x03"},
		"wrong size":                     {"INFO", "\x05\x03", "\x05\x04"},
		"unknown kind":                   {"INFO", "color\x01", "color\x09"},
		"truth value 2":                  {"INFO", "r\x02", "r\x04"},
		"bytes left over":                {"INFO", "r\x02\x04", "r\x02\x04\x00"},
	} {
		_, parts := example(t)
		p := &parts[slices.IndexFunc(parts, func(p part) bool { return p.tag == change.tag })]
		p.data = bytes.Replace(p.data, []byte(change.old), []byte(change.new), 1)
		if err := verdict(t, assemble(parts)); !is(err, ErrCorrupt) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	_, parts := example(t)
	for i, p := range parts {
		without, twice := slices.Delete(slices.Clone(parts), i, i+1), append(slices.Clone(parts), p)
		if a, b := verdict(t, assemble(without)), verdict(t, assemble(twice)); !is(a, ErrCorrupt) || !is(b, ErrCorrupt) {
			t.Errorf("%s: got %v without it and %v with two", p.tag, a, b)
		}
	}
}

// holdToContract fails unless a file gives a known error or a sound graph.
func holdToContract(t *testing.T, data []byte) {
	f, err := openBytes(data, Options{Memory: 4 * formats.MiB})
	if _, refused := errors.AsType[*formats.MemoryError](err); refused {
		return
	}
	if err == nil {
		if err = readAll(f); err == nil {
			err = f.Check(t.Context(), nil)
			if (err == nil) != (graphtest.Check(f) == nil) {
				t.Fatalf("Check gives %v, but the conformance suite %v", err, graphtest.Check(f))
			}
		}
	}
	if err == nil {
		must(t, graphtest.Same(reopen(t, f), f))
	} else if !slices.ContainsFunc(damages, func(kind error) bool { return is(err, kind) }) {
		t.Fatalf("an error of no known kind: %v", err)
	}
}

// FuzzSections gets past the checksums, which stop nearly all of FuzzFile.
func FuzzSections(f *testing.F) {
	small, _ := example(f)
	for _, g := range []graph.Graph{small, mixedGraph(f, 1, 12), mixedGraph(f, 2, 40)} {
		p := dissect(f, encode(f, g))
		f.Add(p[0].data, p[1].data, p[2].data, p[3].data, p[4].data)
	}
	f.Fuzz(func(t *testing.T, edges, index, names, columns, info []byte) {
		holdToContract(t, assemble([]part{{"EDGE", edges}, {"INDX", index}, {"NAME", names}, {"COLS", columns}, {"INFO", info}}))
	})
}

func FuzzFile(f *testing.F) {
	g, _ := example(f)
	f.Add(encode(f, g))
	f.Fuzz(holdToContract)
}
