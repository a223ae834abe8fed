package file

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// Values holds the values of a page or of a dictionary.
type Values struct {
	// Kind is that of the column.
	Kind graph.Kind
	// Longest is the length of the longest text.
	Longest int

	count int
	words []int64 // for Int, Float and Bool; a Float by its bits
	data  []byte  // for texts
	ends  []uint32
}

// IsText reports whether the values are texts, or else numbers or truth values.
func (v *Values) IsText() bool { return v.Kind == graph.None || v.Kind == graph.String }

// Text returns text i, which is valid as long as the page.
func (v *Values) Text(i int) []byte {
	if i == 0 {
		return v.data[:v.ends[0]]
	}
	return v.data[v.ends[i-1]:v.ends[i]]
}

// Int returns value i of the kind Int.
func (v *Values) Int(i int) int64 { return v.words[i] }

// Float returns value i of the kind Float.
func (v *Values) Float(i int) float64 { return math.Float64frombits(uint64(v.words[i])) }

// Datum returns value i. Its text is valid as long as the page.
func (v *Values) Datum(i int) scan.Datum {
	switch v.Kind {
	case graph.Int:
		return scan.Datum{Value: graph.IntValue(v.words[i])}
	case graph.Float:
		return scan.Datum{Value: graph.FloatValue(v.Float(i))}
	case graph.Bool:
		return scan.Datum{Value: graph.BoolValue(v.words[i] != 0)}
	case graph.String:
		return scan.Datum{Text: v.Text(i)}
	}
	return scan.Inferred(v.Text(i))
}

// decode reads count values as they are stored, and then converts them to the
// column's kind.
func (v *Values) decode(f *File, c *Column, encoding format.Encoding, data []byte, count int) (err error) {
	v.Kind, v.count, v.Longest = c.Kind, count, 0
	if count > maxPageValues {
		return errTooLarge
	}
	if encoding == format.ByteStreamSplit && c.width > 0 {
		if data, err = joinStreams(data, c.width, count); err != nil {
			return err
		}
		encoding = format.Plain
	}
	if c.storesBytes() {
		err = v.decodeBytes(f, c, encoding, data)
	} else {
		err = v.decodeWords(f, c, encoding, data)
	}
	if err == nil {
		err = c.convert(f, v)
	}
	for i := 0; err == nil && v.IsText() && i < count; i++ {
		v.Longest = max(v.Longest, len(v.Text(i)))
	}
	if v.Longest > scan.MaxToken {
		return scan.Errorf(scan.ErrLimit, "a value in column %.40q is longer than the limit of %s", c.Title, formats.Bytes(scan.MaxToken))
	}
	return err
}

// joinStreams undoes the encoding that stores the first bytes of all values, then
// the second bytes, and so on. It works in place but for a copy of the page.
func joinStreams(data []byte, width, count int) ([]byte, error) {
	if int64(len(data)) != int64(width)*int64(count) {
		return nil, errPage
	}
	streams := slices.Clone(data)
	for k := range width {
		for i, b := range streams[k*count : (k+1)*count] {
			data[i*width+k] = b
		}
	}
	return data, nil
}

func (v *Values) decodeWords(f *File, c *Column, encoding format.Encoding, data []byte) (err error) {
	if encoding == format.Plain && int64(v.count)*int64(max(8*c.width, 1)) > 8*int64(len(data)) {
		return errPage
	}
	if v.words, err = resize(f, v.words, v.count, 8); err != nil {
		return err
	}
	switch words := v.words; {
	case encoding == format.Plain && c.width == 8:
		for i := range words {
			words[i] = int64(binary.LittleEndian.Uint64(data[8*i:]))
		}
	case encoding == format.Plain && c.width == 4:
		for i := range words {
			words[i] = int64(int32(binary.LittleEndian.Uint32(data[4*i:])))
		}
	case encoding == format.Plain:
		for i := range words {
			words[i] = int64(data[i/8] >> (i % 8) & 1)
		}
	case encoding == format.RLE && c.physical == format.Boolean:
		if data, _, err = cutSized(data); err != nil {
			return err
		}
		return eachRun(data, 1, len(words), func(value uint32, first, n int) {
			for i := first; i < first+n; i++ {
				words[i] = int64(value)
			}
		})
	case encoding == format.DeltaBinaryPacked && (c.physical == format.Int32 || c.physical == format.Int64):
		_, err = decodeDeltas(words, data, c.width)
	default:
		return unsupportedEncoding(encoding)
	}
	return err
}

func (v *Values) decodeBytes(f *File, c *Column, encoding format.Encoding, data []byte) (err error) {
	if encoding == format.DeltaLengthByteArray || encoding == format.DeltaByteArray {
		return v.decodeDeltaBytes(f, c, data, encoding == format.DeltaByteArray)
	}
	if encoding != format.Plain {
		return unsupportedEncoding(encoding)
	}
	if v.count > len(data) {
		return errPage
	}
	if err := v.clearTexts(f, len(data)); err != nil {
		return err
	}
	for range v.count {
		var text []byte
		switch {
		case c.width == 0:
			text, data, err = cutSized(data)
		case c.width <= len(data):
			text, data = data[:c.width], data[c.width:]
		default:
			err = errPage
		}
		if err != nil {
			return err
		}
		v.data = append(v.data, text...)
		v.endText()
	}
	return nil
}

// clearTexts makes room for all texts, of so many bytes.
func (v *Values) clearTexts(f *File, size int) (err error) {
	if v.data, err = resize(f, v.data, size, 1); err == nil {
		v.ends, err = resize(f, v.ends, v.count, 4)
	}
	v.data, v.ends = v.data[:0], v.ends[:0]
	return err
}

func (v *Values) endText() { v.ends = append(v.ends, uint32(len(v.data))) }

// shortest returns the float64 that prints as a float32 does, so that 0.1 stays 0.1.
func shortest(x float32) float64 {
	var buf [32]byte
	wide, _ := strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], float64(x), 'e', -1, 32)), 64)
	return wide
}
