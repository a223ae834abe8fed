// Package numpy reads NumPy's files: an array of edges in .npy, and one of SciPy's
// sparse matrices in .npz.
//
// The arrays are read by hand because the library npyio holds each whole in memory,
// lacks version 3 of the format, and trusts the sizes in a header.
package numpy

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

const magic = "\x93NUMPY"

// The entries of a header, which is a dictionary in Python's syntax.
var (
	typeEntry  = scan.Pattern(`['"]descr['"]\s*:\s*['"]([<>|=]?)([a-zA-Z])(\d{0,6})`)
	orderEntry = scan.Pattern(`['"]fortran_order['"]\s*:\s*(True|False)`)
	shapeEntry = scan.Pattern(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
)

// array reads the items of one array in the order in which they are stored. A fault
// aborts the input, and from then on every item is zero.
type array struct {
	*core.Reader
	name     string // for errors
	kind     byte   // NumPy's letter for the type
	size     int    // of an item in bytes
	swapped  bool   // the items are big-endian
	byColumn bool   // the first index changes fastest
	shape    []int64
	count    int64 // of all items

	in     *bufio.Reader
	read   int64  // the items so far
	window []byte // items that are read but not yet taken
	buf    []byte
	text   []byte
}

// openArray reads the header of an array.
func openArray(r *core.Reader, name string, content io.Reader) *array {
	const windowBytes = 32 << 10
	a := &array{Reader: r, name: name, in: bufio.NewReader(content), kind: 'i', size: 1}
	if header := a.readHeader(); r.In.Err() == nil {
		a.parseHeader(header)
	}
	a.buf = make([]byte, max(windowBytes/a.size, 1)*a.size)
	return a
}

func (a *array) readHeader() string {
	const longest = 1 << 16
	start := a.fill(make([]byte, len(magic)+2))
	version := start[len(magic)]
	switch {
	case string(start[:len(magic)]) != magic:
		a.In.Malformed("%s is no array of NumPy", a.name)
	case version < 1 || version > 3:
		a.In.Fail(scan.ErrUnsupported, "%s has version %d of NumPy's format, and only 1 to 3 are read", a.name, version)
	}
	var size [4]byte
	a.fill(size[:min(2*int(version), 4)])
	length := binary.LittleEndian.Uint32(size[:])
	if length > longest {
		a.In.Malformed("the header of %s claims %d bytes", a.name, length)
		return ""
	}
	return string(a.fill(make([]byte, length)))
}

func (a *array) parseHeader(header string) {
	types, order, shape := typeEntry().FindStringSubmatch(header), orderEntry().FindStringSubmatch(header), shapeEntry().FindStringSubmatch(header)
	if order == nil || shape == nil {
		a.In.Malformed("the header of %s is damaged", a.name)
		return
	}
	if types == nil {
		a.In.Fail(scan.ErrUnsupported, "%s has named fields; save it as a plain array with a column for each end", a.name)
		return
	}
	size, _ := strconv.Atoi(types[3])
	switch code := types[2] + types[3]; {
	case scan.IsOneOf(code, "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "b1") && code[0] >= 'a':
	case types[2] == "S" && size > 0:
	case types[2] == "U" && size > 0:
		size *= 4
	case types[2] == "O":
		a.In.Fail(scan.ErrUnsupported, "%s holds pickled objects of Python; save it as numbers or texts", a.name)
		return
	default:
		a.In.Fail(scan.ErrUnsupported, "%s has the type %s; only whole numbers, reals of up to 64 bits, truth values and texts are read", a.name, code)
		return
	}
	a.kind, a.size, a.swapped, a.byColumn, a.count = types[2][0], size, types[1] == ">", order[1] == "True", 1
	for _, digits := range strings.FieldsFunc(shape[1], func(r rune) bool { return r < '0' || r > '9' }) {
		n, err := strconv.ParseInt(digits, 10, 64)
		if err != nil || n > 0 && a.count > math.MaxInt64/int64(a.size)/n {
			a.In.Malformed("%s cannot have the shape (%.40s)", a.name, shape[1])
			a.count = 0
			return
		}
		a.shape, a.count = append(a.shape, n), a.count*n
	}
}

// fill reads all of p, or clears it.
func (a *array) fill(p []byte) []byte {
	if a.In.Err() == nil {
		_, err := io.ReadFull(a.in, p)
		a.fail(err)
	}
	if a.In.Err() != nil {
		clear(p)
	}
	return p
}

func (a *array) fail(err error) {
	switch {
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		a.In.Malformed("%s is cut off", a.name)
	case err != nil:
		a.In.Malformed("%s is damaged: %v", a.name, err)
	}
}

// next returns the bytes of the next item.
func (a *array) next() []byte {
	if len(a.window) == 0 {
		a.In.Abort(a.Ctx.Err())
		items := min(int64(len(a.buf)/a.size), a.count-a.read)
		if items <= 0 {
			a.In.Malformed("%s has too few items for the others", a.name)
			items = 1
		}
		a.window, a.read = a.fill(a.buf[:int(items)*a.size]), a.read+items
	}
	item := a.window[:a.size]
	a.window = a.window[a.size:]
	return item
}

// skip passes over the first items.
func (a *array) skip(items int64) {
	_, err := io.CopyN(io.Discard, a.in, items*int64(a.size))
	a.fail(err)
	a.read += items
}

// finish makes sure that all items were taken and that nothing follows. In an archive,
// reading to the end also checks the checksum.
func (a *array) finish() {
	if a.In.Err() != nil {
		return
	}
	switch _, err := a.in.ReadByte(); {
	case a.read < a.count || len(a.window) > 0:
		a.In.Malformed("%s has too many items for the others", a.name)
	case err == nil:
		a.In.Malformed("there is more after the end of %s; a file must hold one array", a.name)
	case !errors.Is(err, io.EOF):
		a.fail(err)
	}
}

func (a *array) isText() bool { return a.kind == 'S' || a.kind == 'U' }

func (a *array) word(item []byte) (bits uint64) {
	for i, b := range item {
		if a.swapped {
			i = len(item) - 1 - i
		}
		bits |= uint64(b) << (8 * i)
	}
	return bits
}

// value returns the next item. A truth value is 0 or 1.
func (a *array) value() graph.Value {
	item := a.next()
	if a.isText() {
		return graph.StringValue(string(a.decode(item)))
	}
	switch bits := a.word(item); {
	case a.kind == 'i':
		unused := 64 - 8*a.size
		return graph.IntValue(int64(bits) << unused >> unused)
	case a.kind != 'f' && bits > math.MaxInt64:
		return graph.StringValue(strconv.FormatUint(bits, 10))
	case a.kind != 'f':
		return graph.IntValue(int64(bits))
	case a.size == 8:
		return graph.FloatValue(math.Float64frombits(bits))
	case a.size == 4:
		// The shortest digits are those that NumPy shows: 0.1, not 0.10000000149.
		a.text = strconv.AppendFloat(a.text[:0], float64(math.Float32frombits(uint32(bits))), 'g', -1, 32)
		x, _ := strconv.ParseFloat(string(a.text), 64)
		return graph.FloatValue(x)
	default:
		return graph.FloatValue(scan.HalfFloat(uint16(bits)))
	}
}

// decode returns a text in UTF-8, without the zeros that fill its item.
func (a *array) decode(item []byte) []byte {
	if a.kind == 'S' {
		a.text = append(a.text[:0], item...)
	} else {
		a.text = a.text[:0]
		for ; len(item) > 0; item = item[4:] {
			if r := rune(a.word(item[:4])); utf8.ValidRune(r) {
				a.text = utf8.AppendRune(a.text, r)
			} else {
				a.text = append(a.text, 0xff)
			}
		}
	}
	text := bytes.TrimRight(a.text, "\x00")
	if !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0 {
		a.In.Malformed("%s has the text %.40q, which is no valid Unicode", a.name, text)
	}
	return text
}

// index returns the next item, which must be a whole number from least to most.
func (a *array) index(least, most int64) int64 {
	value := a.value()
	if value.Kind() != graph.Int || value.Int() < least || value.Int() > most {
		a.In.Malformed("%s has %.40q where a whole number from %d to %d must stand", a.name, value, least, most)
		return least
	}
	return value.Int()
}
