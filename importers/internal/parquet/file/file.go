// Package file reads the columns of a Parquet file, page by page.
//
// It is built on the metadata types, the Thrift decoder and the delta decoders of
// parquet-go, and not on that library's own reader. The reader allocates whatever a
// file announces, and doubles a buffer without end on a damaged LZ4 page. Neither
// can be recovered from, or held to a budget.
package file

import (
	"encoding/binary"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const (
	magic          = "PAR1"
	encryptedMagic = "PARE"
	// A few bytes can stand for billions of equal rows. Real files take a bit a row.
	freeRows, rowsPerByte = 1 << 26, 1000
)

// File is an open Parquet file. It and its readers serve one goroutine.
type File struct {
	Columns []*Column
	Rows    int64
	// Keys names what the file says about itself, other than the types of its columns.
	Keys []string
	// Charge is asked before memory is allocated, with its size.
	Charge func(bytes int64) error

	data   io.ReaderAt
	size   int64
	groups []rowGroup

	// The bytes of the page that is being decoded, as stored and unpacked.
	packed, unpacked []byte
	zstd             *zstd.Decoder
}

// Column is a column of a file. A field of a struct is one too.
type Column struct {
	// Title is the column's name, or a path such as "trip.minutes".
	Title string
	// Kind is the kind of its values, or None if each must be inferred from its text.
	Kind graph.Kind
	// Required says that every row has a value.
	Required bool
	// Repeated says that it is part of a list or a map, and cannot be read.
	Repeated bool
	// InIndex says that it holds the row labels of a table of pandas.
	InIndex bool

	leaf     int // its position in a row group
	levels   int // the definition level of a row that has a value
	physical format.Type
	width    int // of a value in bytes, or 0 if that varies
	convert  conversion
}

func damaged(format string, args ...any) error {
	return scan.Errorf(scan.ErrMalformed, "the Parquet file is damaged: "+format, args...)
}

// Open reads the description of a file of the given size.
func Open(data io.ReaderAt, size int64, charge func(bytes int64) error) (*File, error) {
	f := &File{Charge: charge, data: data, size: size}
	footer, err := f.readFooter()
	if err != nil {
		return nil, err
	}
	var about description
	if _, err := decodeThrift(footer, &about); err != nil || len(about.Schema) == 0 {
		return nil, damaged("its description cannot be read")
	}
	if err := f.readSchema(about.Schema); err != nil {
		return nil, err
	}
	f.markIndex(about.KeyValueMetadata)
	f.Keys = ownKeys(about.KeyValueMetadata)
	limit := freeRows + rowsPerByte*size
	for _, group := range about.RowGroups {
		if group.NumRows < 0 || len(group.Columns) != len(f.Columns) {
			return nil, damaged("a row group does not suit the columns")
		}
		if group.NumRows > limit-f.Rows {
			return nil, scan.Errorf(scan.ErrLimit, "the file claims more than %d rows in %d bytes; the limit is %d rows and %d more for each byte", limit, size, freeRows, rowsPerByte)
		}
		f.Rows += group.NumRows
	}
	if f.Rows != about.NumRows && about.NumRows != 0 { // some old writers leave it at 0
		return nil, damaged("it announces %d rows and has %d", about.NumRows, f.Rows)
	}
	f.groups = about.RowGroups
	return f, nil
}

func (f *File) readFooter() ([]byte, error) {
	var head [4]byte
	var tail [8]byte
	if f.size < int64(len(head)) {
		return nil, scan.Errorf(scan.ErrMalformed, "the file is empty or cut off, and no Parquet file")
	}
	if err := f.readAt(head[:], 0); err != nil {
		return nil, err
	}
	if f.size >= int64(len(head)+len(tail)) {
		if err := f.readAt(tail[:], f.size-int64(len(tail))); err != nil {
			return nil, err
		}
	}
	size, room := int64(binary.LittleEndian.Uint32(tail[:])), f.size-int64(len(head)+len(tail))
	switch {
	case string(head[:]) == encryptedMagic:
		return nil, errEncrypted
	case string(head[:]) != magic:
		return nil, scan.Errorf(scan.ErrMalformed, "the file is no Parquet file: it does not start with %s", magic)
	case string(tail[4:]) != magic:
		return nil, scan.Errorf(scan.ErrMalformed, "the Parquet file is cut off after %d bytes, or other data follows its end", f.size)
	case size > room:
		return nil, damaged("its description is longer than the file")
	}
	const decodedBytes = 6 // for each byte of the footer
	if err := f.Charge(size * decodedBytes); err != nil {
		return nil, err
	}
	footer := make([]byte, size)
	return footer, f.readAt(footer, int64(len(head))+room-size)
}

var errEncrypted = scan.Errorf(scan.ErrUnsupported, "the Parquet file is encrypted; save it without encryption")

func (f *File) readAt(p []byte, at int64) error {
	n, err := f.data.ReadAt(p, at)
	switch {
	case n == len(p):
		return nil
	case errors.Is(err, io.EOF):
		return damaged("it ends before byte %d", at+int64(len(p)))
	}
	return err
}

// readSchema finds the leaves of a tree of fields, which is listed depth first.
func (f *File) readSchema(fields []format.SchemaElement) error {
	type group struct {
		left   int32 // children
		prefix string
		levels int
		list   string // the title of the list or map that it is part of, if it is
		isList bool
	}
	open := []group{{left: fields[0].NumChildren.V}}
	for _, field := range fields[1:] {
		for len(open) > 0 && open[len(open)-1].left <= 0 {
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			return damaged("it has more fields than it announces")
		}
		open[len(open)-1].left--
		own := open[len(open)-1]
		title := own.prefix + strings.ToValidUTF8(field.Name, "\uFFFD")
		if field.RepetitionType.V != format.Required {
			own.levels++
		}
		if field.RepetitionType.V == format.Repeated && !own.isList {
			own.isList, own.list = true, title
			if len(open) > 1 {
				own.list = strings.TrimSuffix(own.prefix, ".")
			}
		}
		const maxDepth, maxTitle = 100, 1 << 16
		switch {
		case len(open) > maxDepth || len(title) > maxTitle || len(f.Columns) > scan.MaxAttrs+4:
			return scan.Errorf(scan.ErrLimit, "the file has more than %d columns, or nests them more than %d deep", scan.MaxAttrs, maxDepth)
		case field.NumChildren.V > 0 || !field.Type.Valid:
			own.left, own.prefix = field.NumChildren.V, title+"."
			open = append(open, own)
		case own.isList:
			f.Columns = append(f.Columns, &Column{Title: own.list, Repeated: true})
		default:
			c := &Column{Title: strings.Clone(title), Required: own.levels == 0, leaf: len(f.Columns), levels: own.levels}
			if err := c.setType(&field); err != nil {
				return err
			}
			f.Columns = append(f.Columns, c)
		}
	}
	return nil
}

// Size returns the size of the file in bytes.
func (f *File) Size() int64 { return f.size }

// Close lets go of the file's decompressor.
func (f *File) Close() {
	if f.zstd != nil {
		f.zstd.Close()
	}
}

// resize returns a buffer of n elements of any content. It charges a new one.
func resize[T any](f *File, buf []T, n int, size int64) ([]T, error) {
	if n <= cap(buf) {
		return buf[:n], nil
	}
	room := n + n/8
	if err := f.Charge(int64(room-cap(buf)) * size); err != nil {
		return buf[:0], err
	}
	return make([]T, n, room), nil
}
