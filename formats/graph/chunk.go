package graph

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/internal/adjacency"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
	"github.com/mpgraph/mpgraph/formats/internal/chunk"
)

// EdgeChunk holds some consecutive edge records, as columns. An edge is known by
// its row, which is its position in Ends.
//
// A producer fills a chunk and hands it to a [RecordSink]. Filling needs no
// table, and Ends may be set last, so that goroutines can parse into chunks of
// their own. A consumer gets chunks from [Records] and reads them row by row.
//
// The zero EdgeChunk is empty. A chunk serves one goroutine, and must not be
// copied once it is in use. A few thousand rows are a good size, and the values
// of one attribute must stay below 4 GiB.
type EdgeChunk struct {
	// Ends holds the source of each edge as U and its target as V.
	Ends []Edge

	directions []Direction // may be shorter than Ends: the rest is Unstated
	ids        chunk.Column
	used       []*EdgeColumn // the columns that have values, in the order of their first
	byName     map[string]*EdgeColumn

	// The rest serves a chunk that was read from Records.
	schema   *EdgeSchema
	spare    []*EdgeColumn // columns to reuse; the first taken of them are in use
	taken    int
	encoded  []byte // the chunk as it was read from a file
	rows     rowIndex
	moved    []uint32 // where KeepRows moves each row
	fields   []Field
	defaults []Field // of the attributes that have a default
	filled   []Field
}

// Reset empties the chunk and keeps its memory. What [EdgeChunk.Column] returned
// stays valid.
func (c *EdgeChunk) Reset() { c.Truncate(0) }

// Truncate forgets all about the rows from n on.
func (c *EdgeChunk) Truncate(n int) {
	c.Ends = c.Ends[:min(n, len(c.Ends))]
	c.directions = c.directions[:min(n, len(c.directions))]
	c.ids.Truncate(n)
	c.used = slices.DeleteFunc(c.used, func(column *EdgeColumn) bool {
		column.values.Truncate(n)
		return column.values.Len() == 0
	})
	c.rows.built = false
}

// Column returns the column for the attribute of the given name, and adds it if
// it is new. It takes a look-up, so keep the result for the rows to come.
func (c *EdgeChunk) Column(name string) *EdgeColumn {
	column := c.byName[name]
	if column == nil {
		if c.byName == nil {
			c.byName = map[string]*EdgeColumn{}
		}
		column = &EdgeColumn{chunk: c, name: strings.Clone(name)}
		c.byName[column.name] = column
	}
	return column
}

// SetDirection states the direction of a row.
func (c *EdgeChunk) SetDirection(row int, d Direction) {
	if d == Unstated && row >= len(c.directions) {
		return
	}
	for len(c.directions) <= row {
		c.directions = append(c.directions, Unstated)
	}
	c.directions[row] = d
}

// SetID gives a row its id, unless that is empty. Rows must come in ascending
// order. It does not keep the slice.
func (c *EdgeChunk) SetID(row int, id []byte) {
	if len(id) > 0 {
		c.ids.Set(row, chunk.String, id)
	}
}

// Add appends an edge. It is the simple way to fill a chunk, and slower than
// setting columns.
func (c *EdgeChunk) Add(e EdgeRecord) {
	row := len(c.Ends)
	c.Ends = append(c.Ends, Edge{e.Source, e.Target})
	if e.Directed {
		c.SetDirection(row, Directed)
	} else {
		c.SetDirection(row, Undirected)
	}
	c.SetID(row, asBytes(e.ID))
	for _, a := range e.Attrs {
		c.Column(a.Name).Set(row, a.Value)
	}
}

// AppendRows appends the rows of another chunk from lo up to hi, which must have
// their Ends.
func (c *EdgeChunk) AppendRows(from *EdgeChunk, lo, hi int) {
	at := len(c.Ends)
	c.Ends = append(c.Ends, from.Ends[lo:hi]...)
	if lo < len(from.directions) {
		c.directions = append(c.directions, make([]Direction, max(0, at-len(c.directions)))...)
		c.directions = append(c.directions[:at], from.directions[lo:min(hi, len(from.directions))]...)
	}
	c.ids.Append(&from.ids, from.ids.Search(lo), from.ids.Search(hi), at-lo)
	for _, source := range from.used {
		first, end := source.values.Search(lo), source.values.Search(hi)
		if first < end {
			column := c.Column(source.name)
			column.enlist()
			column.values.Append(&source.values, first, end, at-lo)
		}
	}
}

// Bytes returns about how much memory the rows of the chunk take.
func (c *EdgeChunk) Bytes() int64 {
	return int64(8*len(c.Ends) + len(c.directions) + c.valueBytes(0, math.MaxInt32))
}

// valueBytes returns the size of the ids and values in the rows from lo up to hi.
func (c *EdgeChunk) valueBytes(lo, hi int) int {
	total := c.ids.Size(lo, hi)
	for _, column := range c.used {
		total += column.values.Size(lo, hi)
	}
	return total
}

// capacity returns the memory that the chunk has allocated for rows.
func (c *EdgeChunk) capacity() int64 {
	total := 8*cap(c.Ends) + cap(c.directions) + c.ids.Capacity()
	for _, column := range c.byName {
		total += column.values.Capacity()
	}
	return int64(total)
}

// Directed reports whether the edge of a row is directed, by its own direction
// or by the default of the records that the chunk was read from.
func (c *EdgeChunk) Directed(row int) bool {
	if row < len(c.directions) && c.directions[row] != Unstated {
		return c.directions[row] == Directed
	}
	return c.schema != nil && c.schema.Default == Directed
}

// ID returns the id of a row, or nothing. The slice is part of the chunk.
func (c *EdgeChunk) ID(row int) []byte {
	if i, ok := c.ids.Find(row); ok {
		return c.ids.Text(i)
	}
	return nil
}

// resetFor readies c to take a chunk of records with the given schema.
func (c *EdgeChunk) resetFor(schema *EdgeSchema) {
	c.Reset()
	c.taken = 0
	c.setSchema(schema)
}

func (c *EdgeChunk) setSchema(schema *EdgeSchema) {
	if c.schema == schema {
		return
	}
	c.schema, c.defaults = schema, c.defaults[:0]
	for attr, a := range schema.Attrs {
		if a.Default.kind != None {
			tag, text := encodeValue(nil, a.Default)
			c.defaults = append(c.defaults, Field{Attr: attr, text: asString(text), tag: tag, kind: a.Kind})
		}
	}
}

// columnFor returns an empty column for an attribute of the schema. Columns must
// get their first values in the order of the schema.
func (c *EdgeChunk) columnFor(attr int) *EdgeColumn {
	if c.taken == len(c.spare) {
		c.spare = append(c.spare, &EdgeColumn{chunk: c})
	}
	column, a := c.spare[c.taken], &c.schema.Attrs[attr]
	c.taken++
	column.attr, column.name, column.kind = attr, a.Name, a.Kind
	return column
}

var errBadChunk = errors.New("a chunk of edge records is malformed")

// maxChunkRows bounds what a damaged chunk can make a decoder allocate.
const maxChunkRows = 1 << 16

// Encode appends a chunk that was read from [Records] to dst, as an .mpg file
// holds it. It must have from 1 to 65,536 rows. Encode and [EdgeChunk.Decode] serve
// package mpg, and users do not need them.
func (c *EdgeChunk) Encode(dst []byte) ([]byte, error) {
	if c.schema == nil || len(c.Ends) == 0 || len(c.Ends) > maxChunkRows {
		return dst, fmt.Errorf("a chunk of %d edge records cannot be stored as it is", len(c.Ends))
	}
	return c.appendEncoded(dst), nil
}

// appendEncoded appends the chunk, whose columns must be in the order of their
// attributes.
func (c *EdgeChunk) appendEncoded(dst []byte) []byte {
	dst = chunk.AppendEnds(chunk.AppendNumber(dst, len(c.Ends)), bulk.Recast[adjacency.Edge](c.Ends))
	if len(c.directions) > 0 {
		c.directions = append(c.directions, make([]Direction, len(c.Ends)-len(c.directions))...)
	}
	dst = c.ids.Encode(chunk.AppendSmall(dst, c.directions))
	dst = chunk.AppendNumber(dst, len(c.used))
	for _, column := range c.used {
		dst = column.values.Encode(chunk.AppendNumber(dst, column.attr))
	}
	return dst
}

// Decode replaces the chunk by one that [EdgeChunk.Encode] wrote, for records of the
// given schema in a graph of so many nodes. It does not keep the slice.
func (c *EdgeChunk) Decode(data []byte, schema *EdgeSchema, nodes int) error {
	c.resetFor(schema)
	d := chunk.Decoder{Data: data}
	rows := d.Number(maxChunkRows)
	c.Ends = slices.Grow(c.Ends, rows)[:rows]
	d.Ends(bulk.Recast[adjacency.Edge](c.Ends), nodes)
	c.directions = chunk.DecodeSmall(&d, c.directions, rows)
	d.Require(c.countDirection(Unstated)+c.countDirection(Undirected)+c.countDirection(Directed) == len(c.directions))
	c.ids.Decode(&d, rows, chunk.String)
	last := -1
	for range d.Number(len(schema.Attrs)) {
		attr := d.Number(len(schema.Attrs) - 1)
		if d.Require(attr > last); d.Bad {
			break
		}
		column := c.columnFor(attr)
		if column.values.Decode(&d, rows, chunk.Tag(column.kind)); column.values.Len() > 0 {
			c.used = append(c.used, column)
		}
		last = attr
	}
	if d.Bad || len(d.Data) > 0 {
		c.Reset()
		return errBadChunk
	}
	return nil
}

func (c *EdgeChunk) countDirection(d Direction) int {
	return bytes.Count(bulk.Recast[byte](c.directions), []byte{byte(d)})
}
