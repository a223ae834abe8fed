package mpg

import (
	"math/bits"
	"runtime/debug"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// need estimates from above the most that a File takes while it opens or after,
// so that a budget of that size is sure to do. A test holds it to File.Bytes.
func (a *info) need() formats.Bytes {
	// An array and its larger successor are both held for a moment, so the largest
	// that is outgrown counts too. It is gone before there is a cursor.
	table, outgrown := a.namesBytes()
	const columnBytes, attrBytes = 512, 128
	for _, c := range a.columns {
		table, outgrown = table+columnBytes+int64(len(c.name))+c.bytes(a.nodes), max(outgrown, c.texts.outgrown())
	}
	for _, attr := range a.attrs {
		table += int64(attrBytes + len(attr.Name) + len(attr.Value.String()))
	}
	return formats.Bytes(table) + indexBytes(int(a.nodes)) + max(cursorBytes(a.maxDegree), formats.Bytes(outgrown))
}

func (a *info) namesBytes() (total, outgrown int64) {
	listed := a.nodes - a.counted
	total, outgrown = grown(4*listed)+a.names.interned(), max(4*listed, a.names.outgrown())
	if numbers := listed - a.names.count; numbers > 0 {
		// A number indexes an array if it is within 8 times the count so far, and
		// is hashed otherwise.
		const always = 1 << 16
		array := 4 * powerOfTwoAbove(min(a.maxNumber, 8*listed+always))
		hash := hashed(min(numbers, max(0, a.maxNumber-always+8)/8))
		total, outgrown = total+array+hash, max(outgrown, (array+hash)/2)
	}
	return total, outgrown
}

// bytes follows the rules by which a column that is filled in ascending order puts
// values into pages, where at least one node in 16 has one, and otherwise into a map.
func (c columnInfo) bytes(nodes int64) int64 {
	const pageNodes, density = 256, 16
	valueBytes, looseBytes := int64(9), int64(39)
	if c.kind == graph.String {
		valueBytes, looseBytes = 5, 21
	}
	pages := min(nodes/pageNodes+1, c.values/10)
	listed := min(nodes/pageNodes+1, 4*c.values)
	loose := min(c.values, density+min(nodes/density, (nodes-c.values)/(density-1)))
	return pages*(pageNodes*valueBytes+64) + grown(8*listed) + loose*looseBytes + c.texts.interned()
}

// interned is the memory of distinct texts that can be looked up.
func (t texts) interned() int64 { return grown(t.bytes) + grown(8*t.count) + hashed(t.count) }

func (t texts) outgrown() int64 { return max(t.bytes, hashed(t.count)/2) }

// hashed is the memory of a hash table that doubles when it is 5/8 full.
func hashed(keys int64) int64 { return 16 * max(8, powerOfTwoAbove(keys*8/5)) }

// grown is the most that append has allocated for a slice of the given size.
func grown(size int64) int64 { return size + size/4 + min(size, 16<<10) }

func powerOfTwoAbove(x int64) int64 { return 1 << bits.Len64(uint64(x)) }

// cursorBytes is a cursor's room for a list as bytes, as runs and as nodes.
func cursorBytes(maxDegree int64) formats.Bytes { return 16 * formats.Bytes(maxDegree) }

// weightCursorBytes is a cursor's room for the weights of a list, as bytes and as floats.
func weightCursorBytes(maxDegree int64) formats.Bytes { return 18 * formats.Bytes(maxDegree) }

// garbageTracker clears away the arrays that a table has outgrown, once it takes a good
// part of a budget.
type garbageTracker struct {
	budget formats.Bytes // 0 for none
	size   int64         // of the table at the last clearing
}

func (g *garbageTracker) collect(t *graph.Table) {
	if g.budget <= 0 {
		return
	}
	if size := t.Bytes(); size >= int64(g.budget)/8 && size-g.size > g.size/32 {
		giveBack(size)
		g.size = size
	}
}

// giveBack hands memory that has just become garbage back to the system, if it
// is much. Left to itself, the collector would run only after whatever takes
// its place has been allocated, and the two together can break a budget.
func giveBack(garbage int64) {
	if garbage >= 4<<20 {
		debug.FreeOSMemory()
	}
}
