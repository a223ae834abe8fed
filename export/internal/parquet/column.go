package parquet

import (
	"encoding/binary"
	"io"
	"slices"
	"time"

	"github.com/parquet-go/parquet-go/encoding/thrift"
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
	encodings      []format.Encoding

	dictionary *dictionary // nil unless some page refers to it
	closed     bool        // further pages do without a dictionary
}

// bytes returns the memory that the chunk holds.
func (c *chunk) bytes() int {
	const pageBytes = 48 // beside its text
	return c.size + pageBytes*len(c.pages) + c.dictionary.bytes()
}

// dictionary numbers the distinct values of a chunk.
type dictionary struct {
	words map[uint64]uint32
	texts map[string]uint32
	plain []byte // the values in order, in the plain encoding
}

// fullDictionary is the size at which a dictionary takes no further page.
const fullDictionary = 1 << 20

func (d *dictionary) count() int { return len(d.words) + len(d.texts) }

func (d *dictionary) bytes() int {
	const emptyBytes, entryBytes = 256, 32
	if d == nil {
		return 0
	}
	return emptyBytes + 2*len(d.plain) + entryBytes*d.count()
}

// appendPositions appends the position of each value, and adds those that are new. The
// values are either words, or texts in the plain encoding.
func (d *dictionary) appendPositions(dst []uint32, words []uint64, texts []byte) []uint32 {
	for _, word := range words {
		at, ok := d.words[word]
		if !ok {
			at = uint32(len(d.words))
			d.words[word], d.plain = at, binary.LittleEndian.AppendUint64(d.plain, word)
		}
		dst = append(dst, at)
	}
	for len(texts) > 0 {
		value := texts[:4+binary.LittleEndian.Uint32(texts)]
		at, ok := d.texts[string(value[4:])]
		if !ok {
			at = uint32(len(d.texts))
			d.texts[string(value[4:])], d.plain = at, append(d.plain, value...)
		}
		dst, texts = append(dst, at), texts[len(value):]
	}
	return dst
}

// storedDictionary is a dictionary as a page.
type storedDictionary struct {
	page            []byte
	unpacked, count int
}

func (e *encoder) storeDictionary(plain []byte, count int) *storedDictionary {
	page, unpacked := e.pack(plain, &format.PageHeader{
		Type:                 format.DictionaryPage,
		DictionaryPageHeader: thrift.New(format.DictionaryPageHeader{NumValues: int32(count), Encoding: format.Plain}),
	})
	return &storedDictionary{page, unpacked, count}
}

// endChunk writes a column's part of a group of so many rows to out, which is at the
// given offset of the file and keeps its own errors. It returns the description.
func (e *encoder) endChunk(c *column, rows int, out io.Writer, offset int64) format.ColumnMetaData {
	e.c = c
	e.endPage(rows)
	about := format.ColumnMetaData{
		Type:           physicalTypes[c.kind],
		Encoding:       append(c.encodings, format.RLE),
		PathInSchema:   []string{c.title},
		Codec:          format.Zstd,
		NumValues:      int64(rows),
		DataPageOffset: offset,
		Statistics:     format.Statistics{NullCount: int64(rows - c.values)},
	}
	d := new(storedDictionary)
	if c.shared != nil {
		d = c.shared(e)
	} else if c.dictionary != nil {
		d = e.storeDictionary(c.dictionary.plain, c.dictionary.count())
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
