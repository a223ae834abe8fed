package file

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

func TestStoredBytesBecomeTheirValues(t *testing.T) {
	fixed := func(width int32, logical format.LogicalTypeValue) format.SchemaElement {
		return format.SchemaElement{Type: thrift.New(format.FixedLenByteArray), TypeLength: thrift.New(width), LogicalType: format.LogicalType{Value: logical}}
	}
	interval, oldDecimal := fixed(12, nil), format.SchemaElement{Type: thrift.New(format.Int32), Scale: thrift.New(int32(3))}
	interval.ConvertedType, oldDecimal.ConvertedType = thrift.New(deprecated.Interval), thrift.New(deprecated.Decimal)
	for name, c := range map[string]struct {
		field format.SchemaElement
		want  map[string]string // by the stored bytes, in hexadecimal
	}{
		"decimal": {fixed(2, &format.DecimalType{Scale: 2}), map[string]string{
			"0005": "float 0.05", "fffb": "float -0.05", "7fff": "float 327.67", "8000": "float -327.68", "0064": "float 1.0"}},
		"whole decimal": {fixed(9, &format.DecimalType{}), map[string]string{
			"ffffffffffffffffff": "int -1", "010000000000000000": "string 18446744073709551616"}},
		"old decimal": {oldDecimal, map[string]string{"39300000": "float 12.345", "ffffffff": "float -0.001"}},
		"UUID":        {fixed(16, &format.UUIDType{}), map[string]string{"00112233445566778899aabbccddeeff": "string 00112233-4455-6677-8899-aabbccddeeff"}},
		"half float": {fixed(2, &format.Float16Type{}), map[string]string{
			"003c": "float 1.0", "00c1": "float -2.5", "ff7b": "float 65504.0", "0100": "float 5.960464477539063e-08",
			"0004": "float 0.00006103515625", "007c": "float +Inf", "00fc": "float -Inf", "017c": "float NaN"}},
		"old timestamp": {format.SchemaElement{Type: thrift.New(format.Int96)}, map[string]string{
			"00000000000000008c3d2500": "string 1970-01-01T00:00:00", "ffff4e91944e00008b3d2500": "string 1969-12-31T23:59:59.999999999",
			"0065cd1d0000000059682500": "string 2000-01-01T00:00:00.5"}},
		"interval": {interval, map[string]string{
			"0000000000000000c0655200": "string PT1H30M", "000000000100000000000000": "string P1D",
			"0e00000002000000dc050000": "string P1Y2M2DT1.5S", "000000000000000000000000": "string PT0S"}},
	} {
		var column Column
		if err := column.setType(&c.field); err != nil {
			t.Fatal(name, err)
		}
		for text, want := range c.want {
			stored, _ := hex.DecodeString(text)
			var v Values
			if err := v.decode(&File{Charge: func(int64) error { return nil }}, &column, format.Plain, stored, 1); err != nil {
				t.Fatal(name, err)
			}
			if got := v.Datum(0).Kept(); fmt.Sprint(got.Kind(), " ", got) != want {
				t.Errorf("the %s %s is the %v %v, want the %s", name, text, got.Kind(), got, want)
			}
		}
	}
}

func TestNarrowValuesWithWideDifferences(t *testing.T) {
	want := []int64{math.MinInt32, math.MaxInt32, math.MinInt32, 7}
	stored, err := new(delta.BinaryPackedEncoding).EncodeInt64(nil, want)
	got := make([]int64, len(want))
	if _, decodeErr := decodeDeltas(got, stored, 4); err != nil || decodeErr != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and the errors %v, %v", got, err, decodeErr)
	}
}

func TestAKeyNeedsNoValue(t *testing.T) {
	stored, err := thrift.Marshal(new(thrift.CompactProtocol), &description{
		Schema: []format.SchemaElement{{Name: "schema"}}, RowGroups: []rowGroup{},
		KeyValueMetadata: []keyValue{{Key: "bare"}, {"ARROW:schema", "x"}, {"licence", "CC0"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	data := slices.Concat([]byte(magic), stored, binary.LittleEndian.AppendUint32(nil, uint32(len(stored))), []byte(magic))
	f, err := Open(bytes.NewReader(data), int64(len(data)), func(int64) error { return nil })
	if err != nil || !slices.Equal(f.Keys, []string{"licence"}) {
		t.Errorf("got %+v, %v", f, err)
	}
}
