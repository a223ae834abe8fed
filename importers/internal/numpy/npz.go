package numpy

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// bundle is the arrays of an .npz file, which is a zip archive.
type bundle struct {
	*core.Reader
	members map[string]*zip.File // by the name of the array
	used    map[string]bool
	prefix  string // of the names of the matrix's arrays
	size    int64  // of the file
}

// ReadNPZ reads what scipy.sparse.save_npz writes, or else one array of the file by the
// rules of [ReadNPY]. The caller has listed the archive within its budget.
func ReadNPZ(j *core.Job, name string, data *io.SectionReader) error {
	return j.Run(name, func(r *core.Reader) {
		archive, err := zip.NewReader(data, data.Size())
		if err != nil {
			r.In.Malformed("the archive is damaged: %v", err)
			return
		}
		archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
		b := &bundle{Reader: r, members: map[string]*zip.File{}, used: map[string]bool{}, size: data.Size()}
		for _, f := range archive.File {
			b.members[strings.TrimSuffix(f.Name, ".npy")] = f
		}
		b.read(slices.Sorted(maps.Keys(b.members)))
	})
}

func (b *bundle) read(names []string) {
	wanted := strings.TrimSuffix(b.Opts.Member, ".npy")
	// Collections for machine learning keep the arrays of a matrix as adj_indptr and so on.
	for _, prefix := range []string{"", "adj_", "adj_matrix."} {
		if b.prefix = prefix; wanted == "" && b.has("shape") && b.has("data") {
			readMatrix(b.Reader, b.sparseMatrix(), b.size)
			b.loseOthers(names)
			return
		}
	}
	b.prefix = ""
	usual := slices.DeleteFunc([]string{"edge_index", "edges"}, func(name string) bool { return !b.has(name) })
	switch {
	case wanted == "" && len(names) == 1:
		wanted = names[0]
	case wanted == "" && len(usual) == 1:
		wanted = usual[0]
	case !b.has(wanted):
		b.In.Fail(scan.ErrAmbiguous, "--member must name the array of edges; the file has %s", scan.QuotedList(names[:min(len(names), 20)]))
		return
	}
	readArray(b.Reader, b.size, func() *array { return b.open(wanted) })
	if b.Opts.Member == "" {
		b.loseOthers(names)
	}
}

func (b *bundle) loseOthers(names []string) {
	for _, name := range names {
		if !b.used[name] {
			b.LoseNamed(formats.LostArrays, name)
		}
	}
}

// has reports whether there is an array of a name.
func (b *bundle) has(name string) bool { return b.members[b.prefix+name] != nil }

// flag reports whether there is an array of a name, whose content does not matter.
func (b *bundle) flag(name string) bool {
	b.used[b.prefix+name] = true
	return b.has(name)
}

func (b *bundle) open(name string) *array {
	var content io.Reader = bytes.NewReader(nil)
	if f := b.members[b.prefix+name]; !b.flag(name) {
		b.In.Malformed("the matrix lacks the array %q", b.prefix+name)
	} else if opened, err := f.Open(); err != nil {
		b.In.Malformed("the array %.40q cannot be unpacked: %v", name, err)
	} else {
		content = opened // it is streamed, and holds nothing that needs closing
	}
	return openArray(b.Reader, "the array "+scan.QuotedList([]string{b.prefix + name}), content)
}

func (b *bundle) sparseMatrix() *matrix {
	b.flag("_is_array") // says which class SciPy makes
	m := &matrix{directed: b.flag("directed"), weighted: b.flag("weighted"), entries: func(visitor) {}}
	shape := b.open("shape")
	if shape.count != 2 {
		b.In.Fail(scan.ErrUnsupported, "the sparse array has %d dimensions, and a matrix has two", shape.count)
	}
	m.rows, m.columns = shape.index(0, graph.MaxNodes), shape.index(0, graph.MaxNodes)
	shape.finish()
	layout := "csr"
	if b.has("format") {
		layout = b.open("format").value().String()
	}
	read := map[string]func(*matrix, *array, visitor){
		"csr": b.byRows, "csc": b.byColumns, "coo": b.listed, "bsr": b.byBlocks, "dia": b.byDiagonals,
	}[layout]
	if read == nil {
		b.In.Fail(scan.ErrUnsupported, "SciPy's layout %.20q is not read; save the matrix as csr", layout)
		return m
	}
	m.entries = func(visit visitor) {
		data := b.open("data")
		dimensions := cmp.Or(map[string]int{"bsr": 3, "dia": 2}[layout], 1)
		if data.isText() || len(data.shape) != dimensions || data.byColumn && dimensions > 1 {
			b.In.Fail(scan.ErrUnsupported, "the values of the matrix are not numbers in the order of its layout %s; save it as csr", layout)
			return
		}
		read(m, data, visit)
		data.finish()
	}
	return m
}

// compressed calls visit for each index of each line, which is a row or a column.
func (b *bundle) compressed(lines, width int64, visit func(line, index int64)) {
	starts, indices := b.open("indptr"), b.open("indices")
	at := starts.index(0, 0)
	for line := int64(0); line < lines && b.In.Err() == nil; line++ {
		for end := starts.index(at, indices.count); at < end && b.In.Err() == nil; at++ {
			visit(line, indices.index(0, width-1))
		}
	}
	starts.finish()
	indices.finish()
}

func (b *bundle) byRows(m *matrix, data *array, visit visitor) {
	b.compressed(m.rows, m.columns, func(row, column int64) { visit(row, column, data.value()) })
}

func (b *bundle) byColumns(m *matrix, data *array, visit visitor) {
	b.compressed(m.columns, m.rows, func(column, row int64) { visit(row, column, data.value()) })
}

func (b *bundle) listed(m *matrix, data *array, visit visitor) {
	var rows, columns *array
	if b.has("coords") {
		rows, columns = b.open("coords"), b.open("coords")
		columns.skip(data.count)
	} else {
		rows, columns = b.open("row"), b.open("col")
		defer rows.finish()
	}
	for i := int64(0); i < data.count && b.In.Err() == nil; i++ {
		visit(rows.index(0, m.rows-1), columns.index(0, m.columns-1), data.value())
	}
	columns.finish()
}

// byBlocks passes over zeros, which only fill a block. So does byDiagonals.
func (b *bundle) byBlocks(m *matrix, data *array, visit visitor) {
	height, width := max(data.shape[1], 1), max(data.shape[2], 1)
	b.compressed(m.rows/height, m.columns/width, func(row, column int64) {
		for i := int64(0); i < height*width && b.In.Err() == nil; i++ {
			if x := data.value(); !isZero(x) {
				visit(row*height+i/width, column*width+i%width, x)
			}
		}
	})
}

func (b *bundle) byDiagonals(m *matrix, data *array, visit visitor) {
	offsets := b.open("offsets")
	for i := int64(0); i < data.shape[0] && b.In.Err() == nil; i++ {
		offset := offsets.index(-graph.MaxNodes, graph.MaxNodes)
		for column := int64(0); column < data.shape[1] && b.In.Err() == nil; column++ {
			if x, row := data.value(), column-offset; !isZero(x) && 0 <= row && row < m.rows && column < m.columns {
				visit(row, column, x)
			}
		}
	}
	offsets.finish()
}
