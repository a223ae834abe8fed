package file

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"iter"
	"math"
	"slices"

	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Pages have about a megabyte. DuckDB's may have a hundred.
const (
	maxPageBytes  = 256 << 20
	maxPageValues = 1 << 25
)

var (
	errPage     = errors.New("a page cannot be decoded")
	errChecksum = errors.New("a page has the wrong checksum")
	errTooLarge = scan.Errorf(scan.ErrLimit, "a page of the Parquet file is beyond the limit of %s or %d values", formats.Bytes(maxPageBytes), maxPageValues)
)

// Reader goes through the rows of one column, in ascending order. It holds one page.
type Reader struct {
	// Values holds what the rows of the page have.
	Values *Values
	// End is the row after the page.
	End int64

	f        *File
	column   *Column
	presence bool // only which rows have a value is wanted

	group    int   // the next one
	groupEnd int64 // the row after the current one
	codec    format.CompressionCodec
	at, stop int64 // the unread bytes of the column in that group

	start         int64    // the first row of the page
	count         int      // the rows of the page that have a value
	rows          []uint32 // which those are, unless it is all
	indexes       []uint32 // their values' positions in the dictionary, if that is used
	ints          []int64  // room for the result of Ints
	own, dict     Values
	hasDictionary bool
	dictionaries  int // how many have been read
}

// Read returns a reader of a column that is not repeated.
func (f *File) Read(c *Column) *Reader { return &Reader{f: f, column: c} }

// ReadPresence is Read for a reader that only tells which rows have a value.
func (f *File) ReadPresence(c *Column) *Reader { return &Reader{f: f, column: c, presence: true} }

// Constant returns a reader of a column that has the same text in every row. An
// empty text stands for no value.
func Constant(text string) *Reader {
	r := &Reader{End: math.MaxInt64, count: min(len(text), 1)}
	r.own = Values{data: []byte(text), ends: []uint32{uint32(len(text))}, Longest: len(text)}
	r.Values = &r.own
	return r
}

// Cells yields those of the rows from lo up to hi that have a value, counted from lo,
// each with the position of that value in Values. The page must hold these rows.
func (r *Reader) Cells(lo, hi int64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		if r.f == nil {
			for row := range r.count * int(hi-lo) {
				if !yield(row, 0) {
					break
				}
			}
			return
		}
		from, first, end := int(lo-r.start), int(lo-r.start), int(hi-r.start)
		full := int64(r.count) == r.End-r.start
		if !full {
			first, _ = slices.BinarySearch(r.rows, uint32(first))
			end, _ = slices.BinarySearch(r.rows, uint32(end))
		}
		indexed := r.Values == &r.dict
		for i := first; i < end; i++ {
			row, position := i, i
			if !full {
				row = int(r.rows[i])
			}
			if indexed {
				position = int(r.indexes[i])
			}
			if !yield(row-from, position) {
				return
			}
		}
	}
}

// NoValue is the position of a row that has no value.
const NoValue = -1

// Positions is Cells as a list, in the memory of dst: for each row a position or NoValue.
func (r *Reader) Positions(dst []int32, lo, hi int64) []int32 {
	dst = slices.Grow(dst[:0], int(hi-lo))[:hi-lo]
	switch full := r.f != nil && int64(r.count) == r.End-r.start; {
	case full && r.Values == &r.dict:
		for row, at := range r.indexes[lo-r.start : hi-r.start] {
			dst[row] = int32(at)
		}
	case full:
		for row := range dst {
			dst[row] = int32(lo-r.start) + int32(row)
		}
	default:
		for row := range dst {
			dst[row] = NoValue
		}
		for row, at := range r.Cells(lo, hi) {
			dst[row] = int32(at)
		}
	}
	return dst
}

// Dictionary tells which of the column's dictionaries Values is, from 1, and its size. It
// returns zeros unless each row of the page has a value from there.
func (r *Reader) Dictionary() (number, size int) {
	if r.Values != &r.dict || int64(r.count) != r.End-r.start {
		return 0, 0
	}
	return r.dictionaries, r.dict.count
}

// Ints returns the values of the rows from lo up to hi, if each has an integer. The
// page must hold these rows, and the result is valid until the next call.
func (r *Reader) Ints(lo, hi int64) ([]int64, bool) {
	if r.Values.Kind != graph.Int || int64(r.count) != r.End-r.start {
		return nil, false
	}
	lo, hi = lo-r.start, hi-r.start
	if r.Values != &r.dict {
		return r.Values.words[lo:hi], true
	}
	ints := r.ints[:0]
	for _, i := range r.indexes[lo:hi] {
		ints = append(ints, r.dict.words[i])
	}
	r.ints = ints
	return ints, true
}

// Load moves on to the page that holds a row, which must be one of the file.
func (r *Reader) Load(row int64) error {
	for r.End <= row {
		var err error
		if r.End == r.groupEnd || r.groupEnd <= row {
			err = r.nextGroup()
		} else {
			err = r.nextPage(row)
		}
		if errors.Is(err, errPage) || errors.Is(err, errChecksum) {
			return damaged("in column %.40q, at row %d, %v", r.column.Title, row+1, err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *Reader) nextGroup() error {
	group := &r.f.groups[r.group]
	chunk := &group.Columns[r.column.leaf]
	about := &chunk.MetaData
	r.group++
	r.End, r.groupEnd, r.hasDictionary = r.groupEnd, r.groupEnd+group.NumRows, false
	r.codec, r.at = about.Codec, about.DataPageOffset
	if about.DictionaryPageOffset > 0 && (about.DictionaryPageOffset < r.at || r.at == 0) {
		r.at = about.DictionaryPageOffset
	}
	r.stop = r.at + about.TotalCompressedSize
	switch {
	case chunk.CryptoMetadata.Value != nil:
		return errEncrypted
	case chunk.FilePath != "":
		return scan.Errorf(scan.ErrUnsupported, "the Parquet file only describes others, such as %.60q; name their folder", chunk.FilePath)
	case group.NumRows > 0 && (about.Type != r.column.physical || r.at < 0 || r.stop < r.at || r.stop > r.f.size):
		return errPage
	}
	return nil
}

// nextPage reads the next page, or passes over it if it ends before the wanted row.
func (r *Reader) nextPage(wanted int64) error {
	header, err := r.readHeader()
	if err != nil {
		return err
	}
	body := r.at
	r.at += int64(header.CompressedPageSize)
	var rows int32
	switch {
	case header.Type == format.DictionaryPage && !r.presence:
	case header.Type == format.DataPage:
		rows = header.DataPageHeader.V.NumValues
	case header.Type == format.DataPageV2:
		rows = header.DataPageHeaderV2.V.NumValues
	default:
		return nil
	}
	if rows < 0 || int64(rows) > r.groupEnd-r.End {
		return errPage
	}
	r.start, r.End = r.End, r.End+int64(rows)
	if header.Type != format.DictionaryPage && r.End <= wanted {
		return nil
	}
	if max(header.CompressedPageSize, header.UncompressedPageSize) > maxPageBytes || rows > maxPageValues {
		return errTooLarge
	}
	f := r.f
	if f.packed, err = resize(f, f.packed, int(header.CompressedPageSize), 1); err != nil {
		return err
	}
	if err := f.readAt(f.packed, body); err != nil {
		return err
	}
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(f.packed) {
		return errChecksum
	}
	switch header.Type {
	case format.DictionaryPage:
		return r.decodeDictionary(header)
	case format.DataPage:
		return r.decodeVersion1(header)
	}
	return r.decodeVersion2(header)
}

// readHeader reads the header of the next page, whose size nothing announces.
func (r *Reader) readHeader() (_ *format.PageHeader, err error) {
	f := r.f
	for size := int64(256); ; size *= 16 {
		if f.packed, err = resize(f, f.packed, int(min(size, r.stop-r.at)), 1); err != nil {
			return nil, err
		}
		if err := f.readAt(f.packed, r.at); err != nil {
			return nil, err
		}
		header := new(format.PageHeader)
		n, err := decodeThrift(f.packed, header)
		if err != nil && size < min(r.stop-r.at, scan.MaxToken) {
			continue
		}
		r.at += int64(n)
		if err != nil || min(header.CompressedPageSize, header.UncompressedPageSize) < 0 || int64(header.CompressedPageSize) > r.stop-r.at {
			return nil, errPage
		}
		return header, nil
	}
}

func (r *Reader) decodeDictionary(header *format.PageHeader) error {
	count := header.DictionaryPageHeader.V.NumValues
	data, err := r.f.unpack(r.codec, r.f.packed, int(header.UncompressedPageSize))
	switch {
	case err != nil:
		return err
	case count < 0 || int64(count) > 8*int64(len(data)):
		return errPage
	}
	r.hasDictionary = true
	r.dictionaries++
	return r.dict.decode(r.f, r.column, format.Plain, data, int(count))
}

// decodeVersion1 decodes a page whose levels are compressed with its values.
func (r *Reader) decodeVersion1(header *format.PageHeader) error {
	about := &header.DataPageHeader.V
	data, err := r.f.unpack(r.codec, r.f.packed, int(header.UncompressedPageSize))
	if err != nil {
		return err
	}
	var levels []byte
	if r.column.levels > 0 {
		if about.DefinitionLevelEncoding != format.RLE {
			return unsupportedEncoding(about.DefinitionLevelEncoding)
		}
		if levels, data, err = cutSized(data); err != nil {
			return err
		}
	}
	if err := r.decodeLevels(levels); err != nil || r.presence {
		return err
	}
	return r.decodeValues(about.Encoding, data)
}

// cutSized cuts off a part that starts with its size.
func cutSized(data []byte) (part, rest []byte, err error) {
	if len(data) < 4 || int64(binary.LittleEndian.Uint32(data)) > int64(len(data)-4) {
		return nil, nil, errPage
	}
	end := 4 + int(binary.LittleEndian.Uint32(data))
	return data[4:end], data[end:], nil
}

// decodeVersion2 decodes a page whose levels stand before its compressed values.
func (r *Reader) decodeVersion2(header *format.PageHeader) error {
	about := &header.DataPageHeaderV2.V
	start := int64(about.RepetitionLevelsByteLength)
	end := start + int64(about.DefinitionLevelsByteLength)
	if start < 0 || end < start || end > int64(min(header.CompressedPageSize, header.UncompressedPageSize)) {
		return errPage
	}
	if err := r.decodeLevels(r.f.packed[start:end]); err != nil || r.presence {
		return err
	}
	codec := r.codec
	if about.IsCompressed.Valid && !about.IsCompressed.V {
		codec = format.Uncompressed
	}
	data, err := r.f.unpack(codec, r.f.packed[end:], int(int64(header.UncompressedPageSize)-end))
	if err != nil {
		return err
	}
	return r.decodeValues(about.Encoding, data)
}

func (r *Reader) decodeValues(encoding format.Encoding, data []byte) (err error) {
	if r.count == 0 {
		return nil
	}
	if encoding != format.PlainDictionary && encoding != format.RLEDictionary { //nolint:staticcheck // older files have the first
		return r.own.decode(r.f, r.column, encoding, data, r.count)
	}
	if !r.hasDictionary || len(data) == 0 {
		return errPage
	}
	if r.indexes, err = resize(r.f, r.indexes, r.count, 4); err != nil {
		return err
	}
	if err := decodeRuns(r.indexes, data[1:], int(data[0])); err != nil {
		return err
	}
	if int64(slices.Max(r.indexes)) >= int64(r.dict.count) {
		return errPage
	}
	r.Values = &r.dict
	return nil
}

func unsupportedEncoding(encoding format.Encoding) error {
	return scan.Errorf(scan.ErrUnsupported, "the Parquet file uses the encoding %s where mpgraph does not know it; save it with the default settings", encoding)
}
