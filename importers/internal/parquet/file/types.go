package file

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// conversion turns values as they are stored into values of their column's kind.
type conversion func(f *File, v *Values) error

func (c *Column) storesBytes() bool {
	return c.physical == format.ByteArray || c.physical == format.FixedLenByteArray || c.physical == format.Int96
}

// setType chooses the kind of the column, and the way to it. Times and dates become
// text in the form of ISO 8601, and bytes that are no text become hexadecimal.
func (c *Column) setType(field *format.SchemaElement) error {
	c.physical = field.Type.V
	c.Kind, c.convert = graph.Int, func(*File, *Values) error { return nil }
	switch c.physical {
	case format.Boolean:
		c.Kind = graph.Bool
	case format.Int32:
		c.width = 4
		c.setIntegerType(logicalType(field))
	case format.Int64:
		c.width = 8
		c.setIntegerType(logicalType(field))
	case format.Float:
		c.Kind, c.width = graph.Float, 4
		c.convert = eachWord(func(word int64) int64 { return floatWord(shortest(math.Float32frombits(uint32(word)))) })
	case format.Double:
		c.Kind, c.width = graph.Float, 8
	case format.Int96:
		c.Kind, c.width, c.convert = graph.String, 12, eachText(appendLegacyTimestamp)
	case format.FixedLenByteArray:
		c.width = int(field.TypeLength.V)
		if c.width <= 0 {
			return damaged("the values of column %.40q have no length", c.Title)
		}
		c.setBytesType(logicalType(field))
		if c.width == 12 && field.ConvertedType.Valid && field.ConvertedType.V == deprecated.Interval {
			c.convert = eachText(appendInterval)
		}
	case format.ByteArray:
		c.setBytesType(logicalType(field))
	default:
		return damaged("column %.40q is of no known type", c.Title)
	}
	if decimal, ok := logicalType(field).(*format.DecimalType); ok && (decimal.Scale < 0 || decimal.Scale > maxDigits) {
		return damaged("column %.40q has %d decimal places", c.Title, decimal.Scale)
	}
	return nil
}

// logicalType returns what the values of a field stand for, which old files say in
// another way.
func logicalType(field *format.SchemaElement) format.LogicalTypeValue {
	if field.LogicalType.Value != nil || !field.ConvertedType.Valid {
		return field.LogicalType.Value
	}
	milli, micro := format.TimeUnit{Value: &format.MilliSeconds{}}, format.TimeUnit{Value: &format.MicroSeconds{}}
	return map[deprecated.ConvertedType]format.LogicalTypeValue{
		deprecated.Decimal:         &format.DecimalType{Scale: field.Scale.V},
		deprecated.Date:            &format.DateType{},
		deprecated.TimeMillis:      &format.TimeType{Unit: milli},
		deprecated.TimeMicros:      &format.TimeType{Unit: micro},
		deprecated.TimestampMillis: &format.TimestampType{Unit: milli, IsAdjustedToUTC: true},
		deprecated.TimestampMicros: &format.TimestampType{Unit: micro, IsAdjustedToUTC: true},
		deprecated.Uint32:          &format.IntType{BitWidth: 32},
		deprecated.Uint64:          &format.IntType{BitWidth: 64},
	}[field.ConvertedType.V]
}

const timestampLayout = "2006-01-02T15:04:05.999999999"

func (c *Column) setIntegerType(logical format.LogicalTypeValue) {
	asTime := func(unit format.TimeUnit, layout string) {
		if unit.Value == nil {
			return
		}
		step := int64(unit.Value.Duration())
		perSecond := int64(time.Second) / step
		c.Kind, c.convert = graph.String, wordsAsText(func(dst []byte, word int64) []byte {
			return time.Unix(word/perSecond, word%perSecond*step).UTC().AppendFormat(dst, layout)
		})
	}
	switch logical := logical.(type) {
	case *format.IntType:
		if !logical.IsSigned && c.width == 4 {
			c.convert = eachWord(func(word int64) int64 { return int64(uint32(word)) })
		} else if !logical.IsSigned {
			c.Kind, c.convert = graph.None, wordsAsText(func(dst []byte, word int64) []byte { return strconv.AppendUint(dst, uint64(word), 10) })
		}
	case *format.DecimalType:
		c.Kind, c.convert = graph.None, wordsAsText(func(dst []byte, word int64) []byte {
			return appendDecimal(dst, strconv.FormatInt(word, 10), int(logical.Scale))
		})
	case *format.DateType:
		c.Kind, c.convert = graph.String, wordsAsText(func(dst []byte, days int64) []byte {
			return time.Unix(days*secondsPerDay, 0).UTC().AppendFormat(dst, time.DateOnly)
		})
	case *format.TimeType:
		asTime(logical.Unit, "15:04:05.999999999")
	case *format.TimestampType:
		if logical.IsAdjustedToUTC {
			asTime(logical.Unit, timestampLayout+"Z")
		} else {
			asTime(logical.Unit, timestampLayout)
		}
	}
}

// maxDigits is more than any program's decimal numbers have.
const maxDigits = 200

func (c *Column) setBytesType(logical format.LogicalTypeValue) {
	c.Kind, c.convert = graph.String, keepText
	switch logical := logical.(type) {
	case *format.DecimalType:
		c.Kind, c.convert = graph.None, eachText(func(dst, stored []byte) []byte {
			if len(stored) > maxDigits {
				return appendHex(dst, stored)
			}
			digits := new(big.Int).SetBytes(stored)
			if len(stored) > 0 && stored[0] >= 0x80 {
				digits.Sub(digits, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
			}
			return appendDecimal(dst, digits.String(), int(logical.Scale))
		})
	case *format.UUIDType:
		if c.width == 16 {
			c.convert = eachText(appendUUID)
		}
	case *format.Float16Type:
		if c.width == 2 {
			c.Kind, c.convert = graph.None, eachText(appendHalfFloat)
		}
	}
}

func floatWord(x float64) int64 { return int64(math.Float64bits(x)) }

func eachWord(convert func(int64) int64) conversion {
	return func(_ *File, v *Values) error {
		for i, word := range v.words {
			v.words[i] = convert(word)
		}
		return nil
	}
}

// spell replaces the texts of v by those that appendText gives for each position.
func (v *Values) spell(f *File, appendText func(dst []byte, i int) []byte) error {
	const usualSize = 32
	if err := v.clearTexts(f, usualSize*v.count); err != nil {
		return err
	}
	charged := cap(v.data)
	for i := range v.count {
		v.data = appendText(v.data, i)
		v.endText()
		if len(v.data) > 4*maxPageBytes {
			return errTooLarge
		}
		if grown := cap(v.data) - charged; grown > 0 {
			if err := f.Charge(int64(grown)); err != nil {
				return err
			}
			charged += grown
		}
	}
	return nil
}

func wordsAsText(appendText func(dst []byte, word int64) []byte) conversion {
	return func(f *File, v *Values) error {
		return v.spell(f, func(dst []byte, i int) []byte { return appendText(dst, v.words[i]) })
	}
}

func eachText(appendText func(dst, stored []byte) []byte) conversion {
	return func(f *File, v *Values) error {
		stored := Values{data: slices.Clone(v.data), ends: slices.Clone(v.ends)}
		return v.spell(f, func(dst []byte, i int) []byte { return appendText(dst, stored.Text(i)) })
	}
}

// keepText leaves the values that are UTF-8 as they are.
func keepText(f *File, v *Values) error {
	splitsCharacter := func(end uint32) bool { return int(end) < len(v.data) && !utf8.RuneStart(v.data[end]) }
	if utf8.Valid(v.data) && !slices.ContainsFunc(v.ends, splitsCharacter) {
		return nil
	}
	return eachText(func(dst, stored []byte) []byte {
		if utf8.Valid(stored) {
			return append(dst, stored...)
		}
		return appendHex(dst, stored)
	})(f, v)
}

func appendHex(dst, stored []byte) []byte { return hex.AppendEncode(append(dst, "0x"...), stored) }

// appendDecimal appends an integer divided by 10^places.
func appendDecimal(dst []byte, integer string, places int) []byte {
	digits, negative := strings.CutPrefix(integer, "-")
	if negative {
		dst = append(dst, '-')
	}
	if places == 0 {
		return append(dst, digits...)
	}
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	point := len(digits) - places
	return append(append(append(dst, digits[:point]...), '.'), digits[point:]...)
}

func appendUUID(dst, stored []byte) []byte {
	for _, part := range [][]byte{stored[:4], stored[4:6], stored[6:8], stored[8:10]} {
		dst = append(hex.AppendEncode(dst, part), '-')
	}
	return hex.AppendEncode(dst, stored[10:])
}

func appendHalfFloat(dst, stored []byte) []byte {
	return graph.FloatValue(scan.HalfFloat(binary.LittleEndian.Uint16(stored))).Append(dst)
}

// appendInterval appends months, days and milliseconds as a duration of ISO 8601.
func appendInterval(dst, stored []byte) []byte {
	le := binary.LittleEndian
	months, days, milliseconds := le.Uint32(stored), le.Uint32(stored[4:]), le.Uint32(stored[8:])
	part := func(count float64, unit byte) {
		if count > 0 {
			dst = append(strconv.AppendFloat(dst, count, 'f', -1, 64), unit)
		}
	}
	if months|days|milliseconds == 0 {
		return append(dst, "PT0S"...)
	}
	dst = append(dst, 'P')
	part(float64(months/12), 'Y')
	part(float64(months%12), 'M')
	part(float64(days), 'D')
	if milliseconds > 0 {
		dst = append(dst, 'T')
	}
	part(float64(milliseconds/3_600_000), 'H')
	part(float64(milliseconds/60_000%60), 'M')
	part(float64(milliseconds%60_000)/1000, 'S')
	return dst
}

const secondsPerDay = 24 * 60 * 60

// appendLegacyTimestamp appends the timestamp that Spark and Impala store as
// nanoseconds and a Julian day.
func appendLegacyTimestamp(dst, stored []byte) []byte {
	const unixEpochDay = 2_440_588
	day := int64(int32(binary.LittleEndian.Uint32(stored[8:]))) - unixEpochDay
	return time.Unix(day*secondsPerDay, int64(binary.LittleEndian.Uint64(stored))).UTC().AppendFormat(dst, timestampLayout)
}
