// Package parquet writes the edges or the nodes of a graph as a Parquet file, in row groups of bounded size.
//
// It is built on the metadata types, the Thrift encoder and the delta encoder of
// parquet-go, and not on that library's own writer. The writer takes a value for every
// cell, the empty ones too, and linking it slows the start of every command.
package parquet

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats/graph"
)

const magic = "PAR1"

// A row group waits in memory until it has one of these sizes.
const (
	groupRows  = 1 << 20
	groupBytes = 4 << 20
)

// Writer writes one file. Add all its columns, then set the values of one row after
// another, and close it. Its first error sticks.
type Writer struct {
	out     io.Writer
	written int64
	about   format.FileMetaData
	columns []*Column
	err     error

	row  int // in the open group
	held int // the bytes of that group

	page, packed []byte
}

// NewWriter starts a file.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: out}
	w.about = format.FileMetaData{Version: 2, CreatedBy: "mpgraph", Schema: []format.SchemaElement{{Name: "schema"}}}
	w.write([]byte(magic))
	return w
}

var physicalTypes = map[graph.Kind]format.Type{
	graph.String: format.ByteArray,
	graph.Int:    format.Int64,
	graph.Float:  format.Double,
	graph.Bool:   format.Boolean,
}

// AddColumn adds a column for values of a kind. If it is required, every row must get one.
func (w *Writer) AddColumn(title string, kind graph.Kind, required bool) *Column {
	c := &Column{w: w, title: title, kind: kind, required: required}
	field := format.SchemaElement{Name: title, Type: thrift.New(physicalTypes[kind]), RepetitionType: thrift.New(format.Optional)}
	if required {
		field.RepetitionType = thrift.New(format.Required)
	}
	if kind == graph.String {
		field.ConvertedType, field.LogicalType.Value = thrift.New(deprecated.UTF8), &format.StringType{}
	}
	w.columns, w.about.Schema = append(w.columns, c), append(w.about.Schema, field)
	return c
}

// EndRow ends the row whose values have been set.
func (w *Writer) EndRow() {
	w.row++
	if w.row == groupRows || w.held >= groupBytes {
		w.endGroup()
	}
}

// Err returns the first error.
func (w *Writer) Err() error { return w.err }

func (w *Writer) write(p []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(p)
		w.written += int64(len(p))
	}
}

// marshal encodes a part of the file's description.
func marshal[T any](w *Writer, part *T) []byte {
	encoded, err := thrift.Marshal(new(thrift.CompactProtocol), part)
	if err != nil && w.err == nil {
		w.err = fmt.Errorf("cannot describe the Parquet file: %w", err)
	}
	return encoded
}

func (w *Writer) endGroup() {
	if w.row == 0 {
		return
	}
	group := format.RowGroup{NumRows: int64(w.row), FileOffset: w.written, Ordinal: int16(min(len(w.about.RowGroups), 1<<15-1))}
	for _, c := range w.columns {
		about := c.endChunk()
		group.Columns = append(group.Columns, format.ColumnChunk{MetaData: about})
		group.TotalByteSize += about.TotalUncompressedSize
		group.TotalCompressedSize += about.TotalCompressedSize
	}
	w.about.RowGroups, w.about.NumRows = append(w.about.RowGroups, group), w.about.NumRows+group.NumRows
	w.row, w.held = 0, 0
}

// Close writes the last rows and the description of the file.
func (w *Writer) Close() error {
	w.endGroup()
	w.about.Schema[0].NumChildren = thrift.New(int32(len(w.columns)))
	if w.about.RowGroups == nil {
		w.about.RowGroups = []format.RowGroup{}
	}
	footer := marshal(w, &w.about)
	w.write(append(binary.LittleEndian.AppendUint32(footer, uint32(len(footer))), magic...))
	return w.err
}
