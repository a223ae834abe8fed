package build

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// dice are the random numbers behind a seed. What they yield is part of what a
// seed means: it is the same on every platform, and must never change.
type dice struct{ pcg rand.PCG }

func newDice(seed uint64) *dice {
	d := new(dice)
	d.pcg.Seed(seed, 0x6d706772617068)
	return d
}

// seedEdge starts the numbers of one edge. The generator's state is scrambled first,
// as states that lie close together would give related numbers.
func (d *dice) seedEdge(seed uint64, u, v graph.Node) {
	d.pcg.Seed(seed, 0x77656967687473)
	d.pcg.Seed(d.pcg.Uint64(), uint64(u)<<32|uint64(v))
	d.pcg.Seed(d.pcg.Uint64(), d.pcg.Uint64())
}

// below returns a number from 0 to n-1. Its bias is at most n/2⁶⁴.
func (d *dice) below(n int) int {
	hi, _ := bits.Mul64(d.pcg.Uint64(), uint64(n))
	return int(hi)
}

// exactlyBelow is like below, but draws again in the few cases that cause the bias.
func (d *dice) exactlyBelow(n int) int { return rand.New(&d.pcg).IntN(n) }

// failures returns how many trials fail before one succeeds, given the logarithm
// of the chance that a trial fails.
func (d *dice) failures(lnFail float64) int64 {
	u := float64(d.pcg.Uint64()>>11+1) / (1 << 53)
	return int64(min(ln(u)/lnFail, 1<<62))
}

// ln is the natural logarithm of a positive x. The last bit of [math.Log] depends
// on the processor, and one such bit could move all later edges of a graph. Here
// the conversions to float64 forbid fused multiply-adds, so all round alike.
func ln(x float64) float64 {
	f, exp := math.Frexp(x)
	if f < math.Sqrt2/2 {
		f, exp = f+f, exp-1
	}
	return float64(float64(exp)*math.Ln2) + lnRatio((f-1)/(f+1))
}

// lnComplement returns ln(1-p), and is precise also for a tiny p.
func lnComplement(p float64) float64 {
	if p < 0.25 {
		return lnRatio(-p / (2 - p))
	}
	return ln(1 - p)
}

// lnRatio returns ln((1+s)/(1-s)) by its series, for |s| up to 0.18.
func lnRatio(s float64) float64 {
	square, sum := s*s, 0.0
	for _, c := range [...]float64{2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2} {
		sum = float64(sum*square) + c
	}
	return float64(sum * s)
}
