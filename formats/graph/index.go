package graph

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"sync/atomic"

	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// key is a string prepared for an [index]. A string of up to 11 bytes stands in
// the key itself, so that finding it costs one cache miss. With Go's map, which
// takes three and a string header for each name, reading is bound by this table.
type key struct {
	head uint64 // short: the first eight bytes; long: 24 bits of hash, then an offset
	tail uint32 // short: the length, then the last three bytes; long: longKey plus the length
	hash uint32
}

const (
	maxShortKey = 11
	longKey     = 1 << 31
	offsetBits  = 40
	offsetMask  = 1<<offsetBits - 1
)

// The seeds differ from run to run, so no file can be made to collide.
var (
	longSeed           = maphash.MakeSeed()
	headSeed, tailSeed = rand.Uint64(), rand.Uint64() | 1<<63
	wordSeeds          = [4]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64(), rand.Uint64()}
)

func keyOf(s string) key {
	b, n := asBytes(s), uint(len(s))
	var head uint64
	tail := uint32(n) << 24
	switch {
	case n > maxShortKey:
		hash := longHash(b)
		return key{hash << offsetBits, longKey | uint32(n), uint32(hash >> 32)}
	case n >= 8:
		head = binary.LittleEndian.Uint64(b)
		tail |= binary.LittleEndian.Uint32(b[n-4:]) >> (8 * (12 - n))
	case n >= 4:
		head = uint64(binary.LittleEndian.Uint32(b)) | uint64(binary.LittleEndian.Uint32(b[n-4:]))<<(8*(n-4))
	case n > 0:
		head = uint64(b[0]) | uint64(b[n/2])<<(8*(n/2)) | uint64(b[n-1])<<(8*(n-1))
	}
	return shortKey(head, tail)
}

// longHash hashes more than eight bytes. Up to 32 it takes a third of the time of maphash.
func longHash(b []byte) uint64 {
	mix := func(x, y uint64) uint64 {
		hi, lo := bits.Mul64(x, y)
		return hi ^ lo
	}
	n, le := len(b), binary.LittleEndian
	if n > 32 {
		return maphash.Bytes(longSeed, b)
	}
	hash := mix(le.Uint64(b)^wordSeeds[0], le.Uint64(b[n-8:])^wordSeeds[1])
	if n > 16 {
		hash ^= mix(le.Uint64(b[8:])^wordSeeds[2], le.Uint64(b[n-16:])^wordSeeds[3])
	}
	return mix(hash^headSeed, uint64(n)^tailSeed)
}

func shortKey(head uint64, tail uint32) key {
	hi, lo := bits.Mul64(head^headSeed, uint64(tail)^tailSeed)
	return key{head, tail, uint32((hi ^ lo) * 0x9e3779b97f4a7c15 >> 32)}
}

func (k key) isLong() bool { return k.tail >= longKey }

// longText returns the string of a long key whose offset points into data.
func (k key) longText(data []byte) string {
	return asString(data[k.head&offsetMask:][:k.tail-longKey])
}

// shortText spells the string of a short key into buf.
func (k key) shortText(buf *[12]byte) string {
	binary.LittleEndian.PutUint64(buf[:], k.head)
	binary.LittleEndian.PutUint32(buf[8:], k.tail)
	return asString(buf[:k.tail>>24])
}

// index is a hash table from keys to numbers, with open addressing. The bytes
// of long keys stand in an array that the caller owns and passes in.
type index struct {
	slots []slot
	used  int
	shift uint8 // a hash shifted right by this is the first slot to try
}

type slot struct {
	head  uint64
	tail  uint32
	value uint32 // one more than the number; 0 in an empty slot
}

// find returns the number stored for k. It needs s only if k is long.
func (x *index) find(k key, s string, data []byte) (uint32, bool) {
	if x.used == 0 {
		return 0, false
	}
	for i := int(k.hash >> x.shift); ; i = (i + 1) & (len(x.slots) - 1) {
		e := &x.slots[i]
		switch {
		case e.value == 0:
			return 0, false
		case e.tail != k.tail:
		case !k.isLong():
			if e.head == k.head {
				return e.value - 1, true
			}
		case e.head>>offsetBits == k.head>>offsetBits && asString(data[e.head&offsetMask:][:len(s)]) == s:
			return e.value - 1, true
		}
	}
}

func (x *index) isFull() bool { return 8*x.used >= 5*len(x.slots) }

// growth returns how many bytes the next add will allocate.
func (x *index) growth() int64 {
	if x.isFull() {
		return 2 * x.bytes()
	}
	return 0
}

// add stores a number for a key that is not in the table.
func (x *index) add(k key, number uint32, data []byte) {
	if x.isFull() {
		x.resize(max(8, 2*len(x.slots)), data)
	}
	x.used++
	x.place(k.hash, slot{k.head, k.tail, number + 1})
}

func (x *index) place(hash uint32, e slot) {
	i := int(hash >> x.shift)
	for x.slots[i].value != 0 {
		i = (i + 1) & (len(x.slots) - 1)
	}
	x.slots[i].head, x.slots[i].tail = e.head, e.tail
	atomic.StoreUint32(&x.slots[i].value, e.value) // see findAll
}

// reserve makes room for so many more keys.
func (x *index) reserve(count int, data []byte) {
	if last := x.used + count - 1; count > 0 && 8*last >= 5*len(x.slots) {
		x.resize(max(8, 1<<bits.Len(uint(8*last/5))), data)
	}
}

// resize moves the keys to a table of the given size, a power of two.
func (x *index) resize(size int, data []byte) {
	old := x.slots
	x.slots = bulk.Make[slot](size)
	x.shift = uint8(32 - bits.TrailingZeros(uint(len(x.slots))))
	for _, e := range old {
		k := shortKey(e.head, e.tail)
		switch {
		case e.value == 0:
		case k.isLong():
			x.place(keyOf(k.longText(data)).hash, e)
		default:
			x.place(k.hash, e)
		}
	}
}

// findAll sets found[i] to one more than the number of keys[i], or to 0. The bytes of
// the long keys stand in keyData. It is find in steps, within each of which the loads
// do not wait for each other, so that their cache misses overlap.
//
// On a copy of the index and of its data, it may run while another goroutine adds to
// the original. It may then miss the keys that were added since.
func (x *index) findAll(found []uint32, keys []key, keyData, data []byte) {
	const group = 64
	clear(found)
	slots, shift := x.slots, x.shift&31
	for lo := 0; lo < len(keys) && len(slots) > 0; lo += group {
		keys, found := keys[lo:min(lo+group, len(keys))], found[lo:]
		for _, k := range keys {
			atomic.LoadUint32(&slots[k.hash>>shift].value)
		}
		var texts [group]struct{ key, offset int } // of the long keys that have a likely slot
		long := 0
		for n, k := range keys {
			mask := ^uint64(0)
			if k.isLong() {
				mask = ^uint64(offsetMask)
			}
			for i := int(k.hash >> shift); ; i = (i + 1) & (len(slots) - 1) {
				e := &slots[i]
				if found[n] = atomic.LoadUint32(&e.value); found[n] == 0 {
					break
				}
				if (e.head^k.head)&mask|uint64(e.tail^k.tail) == 0 {
					texts[long%group].key, texts[long%group].offset = n, int(e.head&offsetMask)
					long += int(k.tail / longKey)
					break
				}
			}
		}
		var first [group]uint64
		for i, t := range texts[:long] {
			if t.offset+8 <= len(data) {
				first[i%group] = binary.LittleEndian.Uint64(data[t.offset:])
			}
		}
		for i, t := range texts[:long] {
			text := asBytes(keys[t.key].longText(keyData))
			if t.offset+len(text) > len(data) || first[i%group] != binary.LittleEndian.Uint64(text) || !sameRest(text, data[t.offset:]) {
				found[t.key] = 0
			}
		}
	}
}

// sameRest reports whether b has the bytes of a after the first eight.
func sameRest(a, b []byte) bool {
	if n := len(a); n <= 16 {
		return binary.LittleEndian.Uint64(a[n-8:]) == binary.LittleEndian.Uint64(b[n-8:])
	}
	return string(a[8:]) == string(b[8:len(a)])
}

func (x *index) bytes() int64 { return 16 * int64(len(x.slots)) }
