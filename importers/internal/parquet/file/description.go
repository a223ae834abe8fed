package file

import (
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/format"
)

// These are the parts of a file's description that are used. Those of parquet-go take ten
// times the memory, and refuse a key without a value, which the specification allows.

type description struct {
	Schema           []format.SchemaElement `thrift:"2,required"`
	NumRows          int64                  `thrift:"3,required"`
	RowGroups        []rowGroup             `thrift:"4,required"`
	KeyValueMetadata []keyValue             `thrift:"5,optional"`
}

type keyValue struct {
	Key   string `thrift:"1,required"`
	Value string `thrift:"2,optional"`
}

type rowGroup struct {
	Columns []columnChunk `thrift:"1,required"`
	NumRows int64         `thrift:"3,required"`
}

type columnChunk struct {
	FilePath       string                      `thrift:"1,optional"`
	MetaData       chunkDescription            `thrift:"3,optional"`
	CryptoMetadata format.ColumnCryptoMetaData `thrift:"8,optional"`
}

type chunkDescription struct {
	Type                 format.Type             `thrift:"1,required"`
	Codec                format.CompressionCodec `thrift:"4,required"`
	TotalCompressedSize  int64                   `thrift:"7,required"`
	DataPageOffset       int64                   `thrift:"9,required"`
	DictionaryPageOffset int64                   `thrift:"11,optional"`
}

// ownKeys returns the keys that have a value, but for those under which programs
// restate the types of the columns or name themselves.
func ownKeys(pairs []keyValue) (keys []string) {
	restating := []string{"pandas", "ARROW:", "org.apache.spark.", "parquet.", "avro.", "writer.", "iceberg."}
	for _, p := range pairs {
		isEmpty := p.Value == "" || p.Value == "{}"
		if !isEmpty && !slices.ContainsFunc(restating, func(start string) bool { return strings.HasPrefix(p.Key, start) }) {
			keys = append(keys, strings.Clone(strings.ToValidUTF8(p.Key, "\uFFFD")))
		}
	}
	return keys
}
