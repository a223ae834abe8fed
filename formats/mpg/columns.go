package mpg

import (
	"context"
	"fmt"
	"hash/maphash"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Each value of a column starts with the number of nodes skipped since the last.
// A String goes on like a name: twice its length plus 1 and the text where it is
// new, and otherwise twice the zigzagged step from the last text's number. Any
// other value goes on with the zigzagged step from the last one's 64 bits.

func writeColumn(ctx context.Context, out *packer, c *graph.Column, order int) (columnInfo, error) {
	about := columnInfo{name: c.Name()}
	seen := dictionary{column: c, seed: maphash.MakeSeed()}
	var next graph.Node
	var last int64
	for v, value := range c.All() {
		if about.values%pollNodes == 0 && ctx.Err() != nil {
			return about, ctx.Err()
		}
		if int64(v) >= int64(order) {
			return about, fmt.Errorf("attribute %q has a value for node %d, outside a graph of %d nodes", c.Name(), v, order)
		}
		out.number(uint64(v - next))
		next, about.kind = v+1, value.Kind()
		about.values++
		if value.Kind() != graph.String {
			out.number(zigzag(toWord(value) - last))
			last = toWord(value)
			continue
		}
		text := value.String()
		if value.IsHTML() || value.IsJSON() {
			about.noteMark(value)
		}
		number := seen.number(v, text)
		if number < about.texts.count {
			out.number(zigzag(number-last) << 1)
		} else {
			out.number(uint64(len(text))<<1 | 1)
			out.buf = append(out.buf, text...)
			about.texts.add(len(text))
		}
		last = number
	}
	return about, nil
}

// readColumn adds a column to t.
func readColumn(in *scanner, t *graph.Table, about columnInfo, garbage *garbageTracker) {
	c, order := t.AddColumn(about.name), int64(t.Len())
	var holders []graph.Node // of each text, the first node that has it
	var seen texts
	var next, last int64
	for i := range about.values {
		if (i+1)%pollNodes == 0 {
			garbage.collect(t)
		}
		v := graph.Node(next + in.upTo(order-1-next))
		next = int64(v) + 1
		code := in.number()
		switch {
		case in.err != nil:
			return
		case about.kind != graph.String:
			last += unzigzag(code)
			c.Set(v, in.fromWord(about.kind, last))
		case code&1 != 0:
			c.SetText(v, in.counted(code>>1, &seen, about.texts))
			last, holders = int64(len(holders)), append(holders, v)
		default:
			last += unzigzag(code >> 1)
			if last < 0 || last >= int64(len(holders)) {
				in.fail("column %q refers to a text that it lacks", about.name)
				return
			}
			c.Copy(v, holders[last])
		}
	}
	if seen != about.texts {
		in.fail("column %q has less text than announced", about.name)
	}
}

// dictionary numbers a column's distinct texts in the order of their first
// nodes. It points into the column, and so takes a third of the memory of a map:
// that counts where each of millions of nodes has a label of its own.
type dictionary struct {
	column  *graph.Column
	seed    maphash.Seed
	holders []graph.Node // of each text, the first node that has it
	slots   []uint32     // open addressing: a text's number plus 1
}

// number returns the number of the text that v has.
func (d *dictionary) number(v graph.Node, text string) int64 {
	if 3*len(d.holders) >= 2*len(d.slots) {
		d.slots = make([]uint32, max(16, 2*len(d.slots)))
		for i, holder := range d.holders {
			*d.slot(d.column.Get(holder).String()) = uint32(i) + 1
		}
	}
	slot := d.slot(text)
	if *slot == 0 {
		d.holders = append(d.holders, v)
		*slot = uint32(len(d.holders))
	}
	return int64(*slot) - 1
}

// slot returns the slot that holds text, or the empty one where it belongs.
func (d *dictionary) slot(text string) *uint32 {
	for i := maphash.String(d.seed, text); ; i++ {
		slot := &d.slots[i&uint64(len(d.slots)-1)]
		if *slot == 0 || d.column.Get(d.holders[*slot-1]).String() == text {
			return slot
		}
	}
}
