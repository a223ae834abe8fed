package engine

import (
	"math/bits"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
)

// byteCounts are the [tallies] for up to eight colours without weights: each node
// has one word, with the count of each colour in a byte. A node with too many
// neighbours for that is a hub. Its word means nothing, and it goes by [noTallies].
type byteCounts[S uint32 | uint64] struct {
	counts  []S
	hubs    bitset
	palette int
}

// maxByteCount leaves 255 free to stand for a colour that is out of the question.
const maxByteCount = 254

func newByteCounts[S uint32 | uint64](cfg Config) tallies {
	n := cfg.Graph.Order()
	return &byteCounts[S]{scattered[S](n), newBitset(n), cfg.Palette}
}

func (*byteCounts[S]) prepare(*frame) {}

func (b *byteCounts[S]) count(r *reader, f *frame, span graph.Run) (like int64, err error) {
	for v := span.Lo; v < span.Hi; v++ {
		var neighbors []graph.Node
		if r.memory != nil {
			neighbors = r.memory.Neighbors(v) // inlined
		} else {
			neighbors, err = r.cursor.Neighbors(v)
		}
		if err != nil {
			return 0, err
		}
		if len(neighbors) > maxByteCount {
			b.hubs.set(v)
			for _, w := range neighbors {
				like += Equal(f.colors[w], f.colors[v])
			}
			continue
		}
		counts := countBytes(f.colors, neighbors)
		b.counts[v] = S(counts)
		like += byteOf(counts, f.colors[v])
	}
	return like, nil
}

// countBytes counts the colours of some nodes. Inlined in a larger loop, it would
// lose its registers.
//
//go:noinline
func countBytes(colors []uint8, nodes []graph.Node) (counts uint64) {
	for _, v := range nodes {
		counts += 1 << (8 * colors[v] & 63)
	}
	return counts
}

func byteOf(word uint64, place uint8) int64 { return int64(word >> (8 * place & 63) & 0xff) }

func (b *byteCounts[S]) recolor(r *reader, f *frame, v graph.Node, to uint8, stale bitset) error {
	neighbors, err := r.cursor.Neighbors(v)
	counts, from := b.counts, f.colors[v]
	if len(neighbors) > maxByteCount {
		f.conflicts += conflictsAdded(f.colors, neighbors, from, to)
	} else {
		f.conflicts += byteOf(uint64(counts[v]), to) - byteOf(uint64(counts[v]), from)
	}
	change := S(1)<<(8*to) - S(1)<<(8*from)
	for _, w := range neighbors {
		counts[w] += change
		stale.set(w)
	}
	return err
}

func (b *byteCounts[S]) decide(r *reader, f *frame, span graph.Run, stale bitset) error {
	return f.decideEach(span, stale, func(first graph.Node, nodes uint64) (uint64, error) { return b.decideWord(r, f, first, nodes) })
}

func (b *byteCounts[S]) decideWord(r *reader, f *frame, first graph.Node, nodes uint64) (movable uint64, err error) {
	hubs := nodes & b.hubs[first/64]
	if hubs != 0 {
		movable, err = decideByLooking(r, f, first, hubs)
	}
	// A cost is a count, or under majority maxByteCount less the count.
	var base, sign uint64 = 0, uint64(r.rule.Sign())
	if r.rule.Sign() < 0 {
		base = maxByteCount * lowBits
	}
	counts, thresholds := b.counts[first:], r.rule.Thresholds(first)
	colors, next := (*[64]uint8)(f.colors[first:]), (*[64]uint8)(f.next[first:])
	for nodes &^= hubs; nodes != 0; nodes &= nodes - 1 {
		i := bits.TrailingZeros64(nodes) & 63
		own, costs := colors[i], base+sign*uint64(counts[i])
		others := costs | 0xff<<(8*own&63)
		least, best := leastByte(others, b.palette)
		switches := uint64(thresholds[i]-1-byteOf(costs, own)+int64(least)) >> 63
		if r.randomTies && switches != 0 {
			best = b.breakTie(f, first+graph.Node(i), others, least)
		}
		next[i] = own ^ (own^best)&-uint8(switches)
		movable |= switches << i
	}
	return movable, err
}

// leastByte returns the least of the first n bytes of a word, and its first place.
// It has no branch on a byte, which could not be predicted.
func leastByte(word uint64, n int) (least, place uint8) {
	best := word & 0xff << 8
	for i := uint64(1); i < uint64(n); i++ {
		best = min(best, word&0xff00|i)
		word >>= 8
	}
	return uint8(best >> 8), uint8(best)
}

// breakTie draws one of the colours whose byte in costs is least.
func (b *byteCounts[S]) breakTie(f *frame, v graph.Node, costs uint64, least uint8) uint8 {
	cheapest := ^nonzeroBytes(costs^uint64(least)*lowBits) & (1<<b.palette - 1)
	if count := bits.OnesCount64(cheapest); count > 1 {
		f.tied.set(v)
		for range dice.Below(f.ties.At(uint64(v)), count) {
			cheapest &= cheapest - 1
		}
	}
	return uint8(bits.TrailingZeros64(cheapest))
}
