package file

import (
	"encoding/binary"

	"github.com/parquet-go/parquet-go/encoding/delta"
)

// decodeDeltas fills out with integers of 4 or 8 bytes that are stored as packed
// differences, and returns the data after them.
func decodeDeltas(out []int64, data []byte, width int) (rest []byte, err error) {
	size, ok := measureDeltas(data, len(out))
	if !ok {
		return nil, errPage
	}
	// DuckDB gives the differences of narrow values up to 33 bits, so all are added in 64.
	decoded, err := new(delta.BinaryPackedEncoding).DecodeInt64(out, data[:size])
	if err != nil || copy(out, decoded) != len(out) {
		return nil, errPage
	}
	for i := 0; width == 4 && i < len(out); i++ {
		out[i] = int64(int32(out[i]))
	}
	return data[size:], nil
}

// measureDeltas returns how many bytes the packed differences take. It makes sure of
// what the decoder takes on trust: their number, and that none has more than 64 bits.
func measureDeltas(data []byte, count int) (size int, ok bool) {
	ok = true
	next := func() uint64 {
		x, n := binary.Uvarint(data[size:])
		size, ok = size+max(n, 0), ok && n > 0
		return x
	}
	blockValues, miniblocks, total := next(), next(), next()
	next() // the first value
	const maxBlock = 1 << 16
	if !ok || total != uint64(count) || blockValues > maxBlock || miniblocks == 0 || miniblocks > blockValues/32 {
		return 0, false
	}
	miniValues := int(blockValues / miniblocks)
	for left := count - 1; left > 0; {
		next() // the least difference
		if !ok || int(miniblocks) > len(data)-size {
			return 0, false
		}
		widths := data[size : size+int(miniblocks)]
		size += len(widths)
		for _, width := range widths {
			if left <= 0 {
				break
			}
			// Some writers leave out the padding of the last miniblock.
			if width > 64 || (min(left, miniValues)*int(width)+7)/8 > len(data)-size {
				return 0, false
			}
			size, left = min(size+miniValues*int(width)/8, len(data)), left-miniValues
		}
	}
	return size, true
}

// decodeDeltaBytes reads texts that are stored as their lengths and then their
// bytes. With prefixes, each starts with so many bytes of the one before.
func (v *Values) decodeDeltaBytes(f *File, c *Column, data []byte, hasPrefixes bool) (err error) {
	if v.words, err = resize(f, v.words, 2*v.count, 8); err != nil {
		return err
	}
	prefixes, lengths := v.words[:v.count:v.count], v.words[v.count:]
	clear(prefixes)
	if hasPrefixes {
		data, err = decodeDeltas(prefixes, data, 4)
	}
	if err == nil {
		data, err = decodeDeltas(lengths, data, 4)
	}
	if err != nil {
		return err
	}
	var stored, total, last int64
	for i, length := range lengths {
		if length < 0 || prefixes[i] < 0 || prefixes[i] > last || c.width > 0 && prefixes[i]+length != int64(c.width) {
			return errPage
		}
		last = prefixes[i] + length
		stored, total = stored+length, total+last
	}
	switch {
	case stored > int64(len(data)):
		return errPage
	case total > maxPageBytes:
		return errTooLarge
	}
	if err := v.clearTexts(f, int(total)); err != nil {
		return err
	}
	before := 0 // where the text before starts
	for i, length := range lengths {
		start := len(v.data)
		v.data = append(append(v.data, v.data[before:before+int(prefixes[i])]...), data[:length]...)
		v.endText()
		data, before = data[length:], start
	}
	return nil
}
