package lanes

import (
	"math/bits"
	"slices"
)

// tally counts, for each lane, the vectors in which its bit is set. The zero value
// has counted none.
type tally struct {
	pending [batchSize]Vector
	digits  [48]Vector // enough for the edges of any graph that fits on a disk
}

// add counts the first n pending vectors. Each round adds pairs of them to one
// digit, and leaves half as many carries for the next digit.
func (t *tally) add(n int) {
	for place := 0; n > 1 || n == 1 && t.pending[0] != (Vector{}); place++ {
		if n%2 == 1 {
			t.pending[n] = Vector{}
			n++
		}
		addPairs(&t.digits[place], t.pending[:n])
		n /= 2
	}
}

// addPairsPlain adds an even number of vectors, at least two, to a digit. It leaves
// the carries in their first half.
func addPairsPlain(digit *Vector, vectors []Vector) {
	for k, sum := range digit {
		for i := range len(vectors) / 2 {
			sum, vectors[i][k] = add3(sum, vectors[2*i][k], vectors[2*i+1][k])
		}
		digit[k] = sum
	}
}

// moveTo adds the tally to counts, and sets it back to zero.
func (t *tally) moveTo(counts *[Width]int64) {
	for place := range t.digits {
		for k, word := range t.digits[place] {
			for ; word != 0; word &= word - 1 {
				counts[64*k+bits.TrailingZeros64(word)] += 1 << place
			}
		}
	}
	clear(t.digits[:])
}

// countOnes counts, for each lane, the vectors in which its bit is set.
func countOnes(vectors []Vector) (counts [Width]int64) {
	var t tally
	for some := range slices.Chunk(vectors, batchSize) {
		t.add(copy(t.pending[:], some))
	}
	t.moveTo(&counts)
	return counts
}
