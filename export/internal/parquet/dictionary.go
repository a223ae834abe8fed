package parquet

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

// dictionary numbers the distinct values of a chunk. With Go's maps, it would take twice
// the time and thrice the memory.
type dictionary struct {
	plain  []byte   // the values in order, in the plain encoding
	starts []uint32 // of the values in plain, if they are texts
	count  int
	slots  []uint32 // a hash table with open addressing: one more than a value's number, or 0
}

// fullDictionary is the size at which a dictionary takes no further page.
const fullDictionary = 1 << 20

// The seeds differ from run to run, so no file can be made to collide.
var wordSeed, textSeed = rand.Uint64(), maphash.MakeSeed()

func hashWord(word uint64) int {
	hi, lo := bits.Mul64(word^wordSeed, 0x9e3779b97f4a7c15)
	return int((hi ^ lo) * 0x9e3779b97f4a7c15 >> 33)
}

func hashText(text []byte) int { return int(maphash.Bytes(textSeed, text) >> 33) }

func (d *dictionary) word(i uint32) uint64 { return binary.LittleEndian.Uint64(d.plain[8*i:]) }

// text returns a text with its length before it.
func (d *dictionary) text(i uint32) []byte { return firstText(d.plain[d.starts[i]:]) }

func firstText(plain []byte) []byte { return plain[:4+binary.LittleEndian.Uint32(plain)] }

func (d *dictionary) bytes() int {
	const emptyBytes = 96
	if d == nil {
		return 0
	}
	return emptyBytes + cap(d.plain) + 4*(cap(d.starts)+len(d.slots))
}

// grow doubles the table.
func (d *dictionary) grow() {
	d.slots = make([]uint32, max(8, 2*len(d.slots)))
	for number := range uint32(d.count) {
		var i int
		if d.starts == nil {
			i = hashWord(d.word(number))
		} else {
			i = hashText(d.text(number))
		}
		for i &= len(d.slots) - 1; d.slots[i] != 0; {
			i = (i + 1) & (len(d.slots) - 1)
		}
		d.slots[i] = number + 1
	}
}

// appendWords appends the number of each word, and adds those that are new.
func (d *dictionary) appendWords(dst []uint32, words []uint64) []uint32 {
	for _, word := range words {
		if 2*d.count >= len(d.slots) {
			d.grow()
		}
		i := hashWord(word) & (len(d.slots) - 1)
		for d.slots[i] != 0 && d.word(d.slots[i]-1) != word {
			i = (i + 1) & (len(d.slots) - 1)
		}
		if d.slots[i] == 0 {
			d.count++
			d.slots[i], d.plain = uint32(d.count), binary.LittleEndian.AppendUint64(d.plain, word)
		}
		dst = append(dst, d.slots[i]-1)
	}
	return dst
}

// appendTexts is appendWords for texts in the plain encoding.
func (d *dictionary) appendTexts(dst []uint32, plain []byte) []uint32 {
	for len(plain) > 0 {
		if 2*d.count >= len(d.slots) {
			d.grow()
		}
		text := firstText(plain)
		i := hashText(text) & (len(d.slots) - 1)
		for d.slots[i] != 0 && string(d.text(d.slots[i]-1)) != string(text) {
			i = (i + 1) & (len(d.slots) - 1)
		}
		if d.slots[i] == 0 {
			d.count++
			d.slots[i], d.starts, d.plain = uint32(d.count), append(d.starts, uint32(len(d.plain))), append(d.plain, text...)
		}
		dst, plain = append(dst, d.slots[i]-1), plain[len(text):]
	}
	return dst
}

// storedDictionary is a dictionary as a page.
type storedDictionary struct {
	page            []byte
	unpacked, count int
}

func (e *encoder) storeDictionary(plain []byte, count int) *storedDictionary {
	e.packed = slices.Grow(e.packed[:0], len(plain))
	page, unpacked := e.pack(plain, &format.PageHeader{
		Type:                 format.DictionaryPage,
		DictionaryPageHeader: thrift.New(format.DictionaryPageHeader{NumValues: int32(count), Encoding: format.Plain}),
	})
	return &storedDictionary{page, unpacked, count}
}
