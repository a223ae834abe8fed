package parquet

import (
	"io"
	"slices"
	"time"

	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// column is a column of the file, with its pages in the open row group.
type column struct {
	title    string
	kind     graph.Kind
	required bool
	fill     func(*encoder)
	cost     time.Duration // of the last batch

	// shared, if not nil, returns a dictionary that is made beforehand. The column is
	// then filled with positions in it.
	shared func(*encoder) *storedDictionary
	chunk
}

// chunk is the part of a column that lies in one row group.
type chunk struct {
	pages          [][]byte // as they are stored
	size, unpacked int      // of those, with and without compression
	rows, values   int      // in those
	open           values   // too few for a page so far
	encodings      []format.Encoding

	dictionary *dictionary // nil unless some page refers to it
	isSmall    bool        // it is one page that is not worth compressing
	closed     bool        // further pages do without a dictionary
}

// bytes returns the memory that the chunk holds.
func (c *chunk) bytes() int {
	const pageBytes = 48 // beside its text
	return c.size + pageBytes*len(c.pages) + c.dictionary.bytes() + c.open.capacity()
}

// endChunk writes a column's part of a group of so many rows to out, which is at the
// given offset of the file and keeps its own errors. It returns the description.
func (e *encoder) endChunk(c *column, rows int, out io.Writer, offset int64) format.ColumnMetaData {
	const worthCompressing = 256
	e.ending = true
	defer func() { e.ending = false }()
	e.c, c.isSmall = c, c.shared == nil && len(c.pages) == 0 && c.open.size() < worthCompressing
	c.closed = c.closed || c.isSmall
	e.withOpenPage(func() { e.endPage(rows) })
	about := format.ColumnMetaData{
		Type:           physicalTypes[c.kind],
		Encoding:       append(c.encodings, format.RLE),
		PathInSchema:   []string{c.title},
		Codec:          format.Zstd,
		NumValues:      int64(rows),
		DataPageOffset: offset,
		Statistics:     format.Statistics{NullCount: int64(rows - c.values)},
	}
	if c.isSmall {
		about.Codec = format.Uncompressed
	}
	d := new(storedDictionary)
	if c.shared != nil {
		d = c.shared(e)
	} else if c.dictionary != nil {
		d = e.storeDictionary(c.dictionary.plain, c.dictionary.count)
	}
	if d.page != nil {
		about.DictionaryPageOffset, about.DataPageOffset = offset, offset+int64(len(d.page))
		if !slices.Contains(about.Encoding, format.Plain) {
			about.Encoding = append(about.Encoding, format.Plain)
		}
	}
	about.TotalUncompressedSize, about.TotalCompressedSize = int64(d.unpacked+c.unpacked), int64(len(d.page)+c.size)
	_, _ = out.Write(d.page)
	for _, page := range c.pages {
		_, _ = out.Write(page)
	}
	c.chunk = chunk{}
	return about
}
