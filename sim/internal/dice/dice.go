// Package dice draws random numbers by position instead of in sequence.
//
// Each draw is a hash of the seed and of what it is for, such as a step and a
// node. A run therefore has no generator state to save, and does not depend on
// the order in which cores ask. The generators of math/rand/v2 offer neither.
package dice

import "math/bits"

// Dice is a family of independent random 64-bit numbers.
type Dice uint64

// The purposes for which a seed is used. Their values are part of what a seed
// means, and must never change.
const (
	Coloring = iota
	Schedule
	Ties
	Runs
	Tries
	Share
)

// New returns the dice of a seed for one purpose.
func New(seed, purpose uint64) Dice { return Dice(Dice(seed).At(0)).Sub(purpose) }

// At returns number i of the family: output i of SplitMix64 seeded with d.
func (d Dice) At(i uint64) uint64 { return finish(mix(uint64(d) + offset(i))) }

// offset, mix and finish are the stages of SplitMix64.
func offset(i uint64) uint64 { return (i + 1) * 0x9e3779b97f4a7c15 }
func finish(x uint64) uint64 { return x ^ x>>31 }

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	return (x ^ x>>27) * 0x94d049bb133111eb
}

// Sub returns a family of its own for i.
func (d Dice) Sub(i uint64) Dice { return Dice(d.At(i)) }

// Below scales a draw to the range from 0 to n-1. The draw 0 gives 0.
func Below(draw uint64, n int) int {
	hi, _ := bits.Mul64(draw, uint64(n))
	return int(hi)
}

// Chance reports whether a draw falls within the probability p.
func Chance(draw uint64, p float64) bool { return float64(int64(draw>>11)) < p*(1<<53) }

// Takes returns 1 with the chance wanted/left, and else 0. Asked for each of some
// items in turn, with the numbers that are still wanted and left, it takes exactly
// as many as were wanted at first, and each such subset equally often.
func Takes(draw uint64, wanted, left int) uint64 { return uint64(Below(draw, left)-wanted) >> 63 }
