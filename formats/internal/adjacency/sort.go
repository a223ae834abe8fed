package adjacency

import (
	"math/bits"
	"slices"
	"sync"
)

const (
	maxNetworkList = 64
	maxRadixList   = 1 << 19 // bounds the scratch space of a sorter
	maxDigit       = 11      // bits
)

// sorter sorts lists of neighbours. On shuffled input slices.Sort mispredicts a
// branch for nearly every element and takes most of a build, so both methods
// here compare without branching.
type sorter struct {
	scratch []Node
	counts  [1 << maxDigit]uint32
}

func (s *sorter) sort(list []Node) {
	switch {
	case len(list) <= maxNetworkList:
		for _, pair := range networks()[len(list)] {
			a, b := list[pair[0]], list[pair[1]]
			list[pair[0]], list[pair[1]] = min(a, b), max(a, b)
		}
	case len(list) <= maxRadixList:
		s.radixSort(list)
	default:
		slices.Sort(list)
	}
}

// sortAfter sorts a list whose first nodes are in order. Many files are sorted but
// for a few edges, and then a merge does.
func (s *sorter) sortAfter(list []Node, sorted int) {
	if rest := len(list) - sorted; rest > sorted || rest > maxRadixList {
		s.sort(list)
		return
	}
	s.sort(list[sorted:])
	s.scratch = append(s.scratch[:0], list[sorted:]...)
	for i, v := range slices.Backward(s.scratch) {
		for ; sorted > 0 && list[sorted-1] > v; sorted-- {
			list[sorted+i] = list[sorted-1]
		}
		list[sorted+i] = v
	}
}

// radixSort sorts by one digit after another, the lowest first. A long list repays
// the counters for longer digits, of which three are enough.
func (s *sorter) radixSort(list []Node) {
	var differ Node
	for _, v := range list {
		differ |= v ^ list[0]
	}
	size, longest := bits.Len32(differ), min(bits.Len(uint(len(list))), maxDigit)
	digits := (size + longest - 1) / longest
	s.scratch = slices.Grow(s.scratch[:0], len(list))
	from, to := list, s.scratch[:len(list)]
	for digit := range digits {
		width := (size + digits - 1) / digits
		s.sortByDigit(from, to, uint(digit*width), 1<<width-1)
		from, to = to, from
	}
	if &from[0] != &list[0] {
		copy(list, from)
	}
}

func (s *sorter) sortByDigit(from, to []Node, shift uint, mask Node) {
	next := &s.counts
	shift, mask = shift&31, mask&(1<<maxDigit-1)
	clear(next[:mask+1])
	for _, v := range from {
		next[v>>shift&mask]++
	}
	var total uint32
	for i, count := range next[:mask+1] {
		next[i], total = total, total+count
	}
	for _, v := range from {
		at := &next[v>>shift&mask]
		to[*at] = v
		*at++
	}
}

// networks holds, for each short length, the positions to compare and exchange
// in turn: Batcher's odd-even merge sort.
var networks = sync.OnceValue(func() (all *[maxNetworkList + 1][][2]uint8) {
	all = new([maxNetworkList + 1][][2]uint8)
	for n := range all {
		for p := 1; p < n; p *= 2 {
			for k := p; k > 0; k /= 2 {
				for j := k % p; j+k < n; j += 2 * k {
					for i := j; i < j+k && i+k < n; i++ {
						if i^(i+k) < 2*p {
							all[n] = append(all[n], [2]uint8{uint8(i), uint8(i + k)})
						}
					}
				}
			}
		}
	}
	return all
})
