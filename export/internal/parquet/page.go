package parquet

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// pageBytes is the size of a page's values before they are encoded and compressed.
const pageBytes = 768 << 10

// encoder turns the values that a column has in a batch into pages. A row without a
// value costs nothing. Pages are compressed with Zstandard, and have a checksum.
type encoder struct {
	c     *column
	first int // the row of the group at which the batch starts

	values

	scratch, page, packed []byte
	zstd                  *zstd.Encoder
	// The pages of the open group lie in these blocks, up to blocks[block]. They serve every
	// group, as garbage of that size would raise the peak of memory.
	blocks [][]byte
	block  int
	ending bool // the pages are the last of their chunk, and are written at once
}

// values holds those of a page: words, texts in the plain encoding, or positions in the
// shared dictionary.
type values struct {
	rows      []uint32 // of the group
	words     []uint64
	texts     []byte
	positions []uint32
}

func (v *values) size() int { return 4*len(v.rows) + 8*len(v.words) + len(v.texts) }

func (v *values) capacity() int {
	return 4*(cap(v.rows)+cap(v.positions)) + 8*cap(v.words) + cap(v.texts)
}

func newEncoder() *encoder {
	z, _ := zstd.NewWriter(nil, // the options are valid
		zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithAllLitEntropyCompression(true), zstd.WithEncoderCRC(false),
		zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(512<<10), zstd.WithLowerEncoderMem(true), zstd.WithZeroFrames(true))
	return &encoder{zstd: z}
}

// encode adds the pages of a column for the batch that starts at a row of the group.
func (e *encoder) encode(c *column, first int) {
	e.c, e.first = c, first
	if len(c.open.rows) > 0 {
		e.withOpenPage(func() { c.fill(e); e.flushFrom(leastPage) })
		return
	}
	c.fill(e)
	e.flushFrom(leastPage)
	if len(e.rows) > 0 {
		c.open = values{slices.Clone(e.rows), slices.Clone(e.words), slices.Clone(e.texts), slices.Clone(e.positions)}
		e.clear()
	}
}

// leastPage is the size below which the values of a batch wait in their column for more.
const leastPage = 16 << 10

// withOpenPage calls work while the values that wait in the column are those of the encoder.
func (e *encoder) withOpenPage(work func()) {
	own := e.values
	e.values = e.c.open
	work()
	if e.c.open, e.values = e.values, own; len(e.c.open.rows) == 0 {
		e.c.open = values{}
	}
}

func (e *encoder) clear() {
	e.rows, e.words, e.texts, e.positions = e.rows[:0], e.words[:0], e.texts[:0], e.positions[:0]
}

// addWord gives a row of the batch an integer, or the bits of a float, or 1 for true.
func (e *encoder) addWord(row int, word uint64) {
	e.rows, e.words = append(e.rows, uint32(e.first+row)), append(e.words, word)
	e.flushFrom(pageBytes)
}

// addText gives a row of the batch a text.
func (e *encoder) addText(row int, text string) {
	e.rows, e.texts = append(e.rows, uint32(e.first+row)), appendText(e.texts, text)
	e.flushFrom(pageBytes)
}

func appendText(dst []byte, text string) []byte {
	return append(binary.LittleEndian.AppendUint32(dst, uint32(len(text))), text...)
}

// addPosition gives a row of the batch a value of the shared dictionary.
func (e *encoder) addPosition(row int, at uint32) {
	e.rows, e.positions = append(e.rows, uint32(e.first+row)), append(e.positions, at)
}

// add gives a row of the batch a value of the column's kind.
func (e *encoder) add(row int, value graph.Value) {
	switch e.c.kind {
	case graph.Int:
		e.addWord(row, uint64(value.Int()))
	case graph.Float:
		e.addWord(row, math.Float64bits(value.Float()))
	case graph.Bool:
		e.addWord(row, uint64(chars.OneIf(value.Bool())))
	default:
		e.addText(row, value.String())
	}
}

// flushFrom ends the open page with its last value, if it has at least so many bytes.
func (e *encoder) flushFrom(size int) {
	if e.size() >= size {
		e.endPage(int(e.rows[len(e.rows)-1]) + 1)
	}
}

// endPage ends the open page before a row of the group.
func (e *encoder) endPage(end int) {
	c, rows := e.c, end-e.c.rows
	if rows == 0 {
		return
	}
	e.page = e.page[:0]
	if !c.required {
		e.page = appendLevels(append(e.page, 0, 0, 0, 0), e.rows, c.rows, end)
		binary.LittleEndian.PutUint32(e.page, uint32(len(e.page)-4))
	}
	encoding := e.appendValues()
	page, unpacked := e.pack(e.page, &format.PageHeader{
		Type: format.DataPage,
		DataPageHeader: thrift.New(format.DataPageHeader{
			NumValues:               int32(rows),
			Encoding:                encoding,
			DefinitionLevelEncoding: format.RLE,
			RepetitionLevelEncoding: format.RLE,
			Statistics:              format.Statistics{NullCount: int64(rows - len(e.rows))},
		}),
	})
	if !slices.Contains(c.encodings, encoding) {
		c.encodings = append(c.encodings, encoding)
	}
	c.pages, c.size, c.unpacked = append(c.pages, page), c.size+len(page), c.unpacked+unpacked
	c.rows, c.values = end, c.values+len(e.rows)
	e.clear()
}

// appendValues appends the values to the page, in the encoding that suits them.
func (e *encoder) appendValues() format.Encoding {
	switch c := e.c; {
	case len(e.rows) == 0:
	case c.shared != nil:
		e.page = appendPositions(e.page, e.positions, c.shared(e).count)
		return format.RLEDictionary
	case c.kind == graph.Bool:
		e.page = appendBits(e.page, e.words, 1)
	case c.kind == graph.Int && suitDeltas(e.words):
		c.closed = true
		integers := unsafe.Slice((*int64)(unsafe.Pointer(&e.words[0])), len(e.words))
		e.scratch, _ = new(delta.BinaryPackedEncoding).EncodeInt64(e.scratch, integers) // it takes any integers
		e.page = append(e.page, e.scratch...)
		return format.DeltaBinaryPacked
	case e.findPositions():
		e.page = appendPositions(e.page, e.positions, c.dictionary.count)
		return format.RLEDictionary
	default:
		e.page = append(e.page, e.texts...)
		for _, word := range e.words {
			e.page = binary.LittleEndian.AppendUint64(e.page, word)
		}
	}
	return format.Plain
}

// suitDeltas reports whether every reader gets some integers back from their packed
// differences. fastparquet misreads those beyond 32 bits, and differences beyond 28.
func suitDeltas(words []uint64) bool {
	const mostSpan = 1 << 26
	least, most := int64(words[0]), int64(words[0])
	for _, word := range words {
		least, most = min(least, int64(word)), max(most, int64(word))
	}
	return least >= math.MinInt32 && most <= math.MaxInt32 && most-least < mostSpan
}

// findPositions looks the values up in the column's own dictionary, and reports whether
// the page is to use that. It is not if the first page of the chunk hardly repeats a value.
func (e *encoder) findPositions() bool {
	c, d := e.c, e.c.dictionary
	if c.closed {
		return false
	}
	if d == nil {
		d = new(dictionary)
	}
	e.positions = d.appendTexts(d.appendWords(e.positions, e.words), e.texts)
	if c.dictionary == nil && 8*d.count > 7*len(e.rows) {
		c.closed = true
		return false
	}
	c.dictionary, c.closed = d, len(d.plain) >= fullDictionary
	return true
}

// pack returns a page as it is stored, and its size without compression.
func (e *encoder) pack(content []byte, header *format.PageHeader) (page []byte, unpacked int) {
	if e.c.isSmall {
		e.packed = append(e.packed[:0], content...)
	} else {
		e.packed = e.zstd.EncodeAll(content, e.packed[:0])
	}
	header.UncompressedPageSize, header.CompressedPageSize = int32(len(content)), int32(len(e.packed))
	header.CRC = int32(crc32.ChecksumIEEE(e.packed))
	e.scratch = appendThrift(e.scratch[:0], header)
	return append(append(e.room(len(e.scratch)+len(e.packed)), e.scratch...), e.packed...), len(e.scratch) + len(content)
}

// room returns an empty slice with room for a page, until the group ends.
func (e *encoder) room(size int) []byte {
	const blockBytes = pageBytes
	if size > blockBytes || e.ending {
		return make([]byte, 0, size)
	}
	for e.block < len(e.blocks) && len(e.blocks[e.block])+size > blockBytes {
		e.block++
	}
	if e.block == len(e.blocks) {
		e.blocks = append(e.blocks, make([]byte, 0, blockBytes))
	}
	used := e.blocks[e.block]
	e.blocks[e.block] = used[:len(used)+size]
	return used[len(used):]
}

// endGroup frees the room of the pages.
func (e *encoder) endGroup() {
	for i := range e.blocks {
		e.blocks[i] = e.blocks[i][:0]
	}
	e.block = 0
}

// appendLevels appends which of the rows from lo up to hi have a value: as runs, or as
// a bit each if that is shorter.
func appendLevels(dst []byte, filled []uint32, lo, hi int) []byte {
	at, size := len(dst), (hi-lo+7)/8
	next := lo
	for rest := filled; len(rest) > 0 && len(dst)-at <= size; {
		n := len(rest)
		if int(rest[n-1]-rest[0]) >= n {
			for n = 1; rest[n] == rest[n-1]+1; {
				n++
			}
		}
		dst = appendRun(appendRun(dst, int(rest[0])-next, 0), n, 1)
		next, rest = int(rest[0])+n, rest[n:]
	}
	if len(dst)-at <= size {
		return appendRun(dst, hi-next, 0)
	}
	dst = append(binary.AppendUvarint(dst[:at], uint64(size)<<1|1), make([]byte, size)...)
	mask := dst[len(dst)-size:]
	for _, row := range filled {
		i := int(row) - lo
		mask[i/8] |= 1 << (i % 8)
	}
	return dst
}

func appendRun(dst []byte, count int, level byte) []byte {
	if count == 0 {
		return dst
	}
	return append(binary.AppendUvarint(dst, uint64(count)<<1), level)
}

// appendPositions appends positions in a dictionary of so many values, as one packed run.
func appendPositions(dst []byte, positions []uint32, count int) []byte {
	width, groups := max(bits.Len(uint(count-1)), 1), (len(positions)+7)/8
	dst = binary.AppendUvarint(append(dst, byte(width)), uint64(groups)<<1|1)
	end := len(dst) + groups*width
	dst = appendBits(dst, positions, uint(width))
	return append(dst, make([]byte, end-len(dst))...)
}

// appendBits appends values of up to 32 bits each, the lowest bit first.
func appendBits[T uint32 | uint64](dst []byte, values []T, width uint) []byte {
	var word uint64
	var filled uint
	for _, value := range values {
		word |= uint64(value) << (filled & 63)
		if filled += width; filled >= 32 {
			dst, word, filled = binary.LittleEndian.AppendUint32(dst, uint32(word)), word>>32, filled-32
		}
	}
	return binary.LittleEndian.AppendUint32(dst, uint32(word))[:len(dst)+int(filled+7)/8]
}
