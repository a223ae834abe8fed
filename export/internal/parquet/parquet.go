// Package parquet writes tables of edges and nodes as Parquet files, in row groups of
// bounded size and with the columns encoded on several cores.
//
// It is built on the metadata types, the Thrift encoder and the delta encoder of
// parquet-go, and not on that library's own writer. The writer takes a value for every
// cell, the empty ones too, and linking it slows the start of every command.
package parquet

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats/graph"
)

const magic = "PAR1"

// A row group waits in memory until it has about so many rows or bytes.
const (
	groupRows  = 1 << 20
	groupBytes = 32 << 20
)

// writer writes one file. Add all its columns, then one batch of rows after another, and
// close it. Its first error sticks.
type writer struct {
	out     io.Writer
	written int64
	columns []*column
	err     error

	maxRows, maxBytes int // of a group
	batchBytes        int // how much a batch should hold
	encoders          []*encoder
	byCost            []*column // the slowest first, so that the cores finish together

	rows   int      // of the open group
	total  int64    // of the others
	groups [][]byte // and their descriptions, compressed, since those of a wide table add up
	group  []byte   // room for one
}

// newWriter starts a file that is to take about so much memory.
func newWriter(out io.Writer, memory int64) *writer {
	const leastBytes, mostBatchBytes, encoderBytes, mostEncoders = 512 << 10, 4 << 20, 16 << 20, 8
	w := &writer{
		out: out, maxRows: groupRows,
		maxBytes: int(min(max(memory/4, leastBytes), groupBytes)), batchBytes: int(min(max(memory/32, leastBytes), mostBatchBytes)),
	}
	for range max(1, min(int64(runtime.GOMAXPROCS(0)), mostEncoders, memory/encoderBytes)) {
		w.encoders = append(w.encoders, newEncoder())
	}
	w.write([]byte(magic))
	return w
}

var physicalTypes = map[graph.Kind]format.Type{
	graph.String: format.ByteArray,
	graph.Int:    format.Int64,
	graph.Float:  format.Double,
	graph.Bool:   format.Boolean,
}

// addColumn adds a column for values of a kind. If it is required, every row must get
// one. fill is called for each batch, beside those of other columns, and adds its values.
func (w *writer) addColumn(title string, kind graph.Kind, required bool, fill func(*encoder)) *column {
	c := &column{title: title, kind: kind, required: required, fill: fill}
	w.columns, w.byCost = append(w.columns, c), append(w.byCost, c)
	return c
}

func (c *column) describe() *format.SchemaElement {
	field := format.SchemaElement{Name: c.title, Type: thrift.New(physicalTypes[c.kind]), RepetitionType: thrift.New(format.Optional)}
	if c.required {
		field.RepetitionType = thrift.New(format.Required)
	}
	if c.kind == graph.String {
		field.ConvertedType, field.LogicalType.Value = thrift.New(deprecated.UTF8), &format.StringType{}
	}
	return &field
}

const fewColumns = 64

// addBatch adds so many rows, and meanwhile calls prepare, which readies the next.
func (w *writer) addBatch(rows int, prepare func()) {
	now := time.Now
	if len(w.columns) > fewColumns {
		now = func() time.Time { return time.Time{} } // so many even out by themselves
	}
	var taken atomic.Int64
	work := func(e *encoder) {
		for i := int(taken.Add(1)) - 1; i < len(w.byCost); i = int(taken.Add(1)) - 1 {
			c, began := w.byCost[i], now()
			e.encode(c, w.rows)
			c.cost = now().Sub(began)
		}
	}
	var others sync.WaitGroup
	for _, e := range w.encoders[1:] {
		others.Go(func() { work(e) })
	}
	prepare()
	work(w.encoders[0])
	others.Wait()
	slices.SortFunc(w.byCost, func(a, b *column) int { return cmp.Compare(b.cost, a.cost) })

	w.rows += rows
	held := 0
	for _, c := range w.columns {
		held += c.bytes()
	}
	if w.rows >= w.maxRows || held >= w.maxBytes {
		w.endGroup()
	}
}

func (w *writer) write(p []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(p)
		w.written += int64(len(p))
	}
}

// appendThrift appends a part of the file's description.
func appendThrift[T any](dst []byte, part *T) []byte {
	encoded, _ := thrift.Marshal(new(thrift.CompactProtocol), part) // it fails only for a type without Thrift's tags
	return append(dst, encoded...)
}

func (w *writer) endGroup() {
	if w.rows == 0 {
		return
	}
	// This is a format.RowGroup, whose columns are encoded one by one.
	e, out, offset, unpacked := w.encoders[0], bufio.NewWriterSize(writerFunc(w.write), 256<<10), w.written, int64(0)
	w.group = binary.AppendUvarint(append(w.group[:0], listNext, manyStructs), uint64(len(w.columns)))
	for _, c := range w.columns {
		about := format.ColumnChunk{MetaData: e.endChunk(c, w.rows, out, offset)}
		w.group = appendThrift(w.group, &about)
		offset, unpacked = offset+about.MetaData.TotalCompressedSize, unpacked+about.MetaData.TotalUncompressedSize
	}
	w.group = binary.AppendVarint(append(w.group, int64Next), unpacked)
	w.group = append(binary.AppendVarint(append(w.group, int64Next), int64(w.rows)), 0)
	_ = out.Flush() // w keeps the error
	e.packed = e.zstd.EncodeAll(w.group, e.packed[:0])
	w.groups, w.total, w.rows = append(w.groups, slices.Clone(e.packed)), w.total+int64(w.rows), 0
	for _, e := range w.encoders {
		e.endGroup()
	}
}

// In Thrift's compact encoding these bytes start the next field of a struct, and a list of
// structs before its length.
const int32Next, int64Next, listNext, manyStructs = 0x15, 0x16, 0x19, 0xfc

// writerFunc is an io.Writer whose function sees to its own errors.
type writerFunc func([]byte)

func (f writerFunc) Write(p []byte) (int, error) {
	f(p)
	return len(p), nil
}

// close writes the last rows and the description of the file.
func (w *writer) close() error {
	w.endGroup()
	start := w.written
	// This is a format.FileMetaData, with the columns and the groups put in one by one.
	const version, textAfterAGap, program = 2, 0x28, "mpgraph"
	head := binary.AppendVarint([]byte{int32Next}, version)
	head = binary.AppendUvarint(append(head, listNext, manyStructs), uint64(1+len(w.columns)))
	head = appendThrift(head, &format.SchemaElement{Name: "schema", NumChildren: thrift.New(int32(len(w.columns)))})
	for _, c := range w.columns {
		head = appendThrift(head, c.describe())
	}
	head = binary.AppendVarint(append(head, int64Next), w.total)
	w.write(binary.AppendUvarint(append(head, listNext, manyStructs), uint64(len(w.groups))))
	decoder, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true)) // the options are valid
	defer decoder.Close()
	for _, packed := range w.groups {
		var err error
		if w.group, err = decoder.DecodeAll(packed, w.group[:0]); err != nil {
			return err
		}
		w.write(w.group)
	}
	w.write(append(append([]byte{textAfterAGap, byte(len(program))}, program...), 0))
	w.write(append(binary.LittleEndian.AppendUint32(nil, uint32(w.written-start)), magic...))
	return w.err
}
