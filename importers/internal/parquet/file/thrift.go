package file

import (
	"errors"

	"github.com/parquet-go/parquet-go/encoding/thrift"
)

var errThrift = errors.New("the lists or structs are too long or too deep")

// decodeThrift decodes the struct at the start of data, and returns its size. Texts
// in the result are part of data.
func decodeThrift[T any](data []byte, into *T) (size int, err error) {
	r := &boundedReader{thriftReader: new(thrift.CompactProtocol).NewReaderFromBytes(data), items: len(data)}
	err = thrift.NewDecoder(r).Decode(into)
	return r.BytesRead(), err
}

type thriftReader = thrift.Reader

// boundedReader keeps the decoder from allocating lists that the data has no room
// for, and from recursing without end.
type boundedReader struct {
	thriftReader
	items int     // how many more list items there can be
	open  []int32 // for each struct that is being read, how many of its list are left
}

// Discard lets the decoder pass over a text that it has no field for.
func (r *boundedReader) Discard(n int) (int, error) {
	if d, ok := r.thriftReader.(interface{ Discard(int) (int, error) }); ok && n >= 0 {
		return d.Discard(n)
	}
	return 0, errThrift
}

func (r *boundedReader) enter(structs int32) error {
	const maxDepth = 32
	r.open = append(r.open, structs)
	if len(r.open) > maxDepth {
		return errThrift
	}
	return nil
}

func (r *boundedReader) ReadField() (thrift.Field, error) {
	field, err := r.thriftReader.ReadField()
	switch last := len(r.open) - 1; {
	case err != nil:
	case field.Type == thrift.STRUCT:
		err = r.enter(1)
	case field.Type == thrift.MAP || field.Type == thrift.SET:
		err = errThrift // Parquet has neither
	case field.Type == thrift.STOP && last >= 0:
		r.open[last]--
		if r.open[last] == 0 {
			r.open = r.open[:last]
		}
	}
	return field, err
}

func (r *boundedReader) ReadList() (thrift.List, error) {
	list, err := r.thriftReader.ReadList()
	r.items -= int(list.Size)
	switch {
	case err != nil:
	case list.Size < 0 || r.items < 0 || list.Type == thrift.LIST || list.Type == thrift.MAP || list.Type == thrift.SET:
		err = errThrift
	case list.Type == thrift.STRUCT && list.Size > 0:
		err = r.enter(list.Size)
	}
	return list, err
}
