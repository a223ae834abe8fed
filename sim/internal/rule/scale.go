package rule

import (
	"bytes"
	"math"
	"strconv"
)

// Scale turns weights into whole numbers, by moving their decimal point.
//
// A weight stands for the shortest decimal that reads as the same float64, so 0.1
// is one tenth. A float64 keeps every decimal of up to 15 significant digits.
// Weights with more digits are rounded, unless they are whole numbers.
type Scale struct {
	Decimals int  // a weight is multiplied by ten to this power
	Rounded  bool // whether that leaves a fraction, which is rounded off

	factor  float64 // 10^Decimals
	largest float64 // the greatest absolute value of a weight
	wide    bool    // whether the results have too many digits for float64 arithmetic
	one     int64   // the weight 1, if that is at most largest
}

const (
	floatDigits = 15
	floatLimit  = 1e15    // the least number with more digits
	wholeLimit  = 1 << 63 // the least number that is no int64
	maxDecimals = 308     // of a factor that is finite
	exactPowers = 22      // up to this one, powers of ten are exact in a float64
)

func newScale(decimals int, largest float64, rounded bool) Scale {
	// math.Pow10 is off by a few bits for large exponents.
	factor, _ := strconv.ParseFloat("1e"+strconv.Itoa(min(decimals, maxDecimals)), 64)
	s := Scale{Decimals: decimals, Rounded: rounded, factor: factor, largest: largest}
	s.wide = !rounded && s.span() >= floatLimit
	if largest >= 1 && s.span() < wholeLimit {
		s.one = s.whole(1)
	}
	return s
}

// span returns the greatest absolute value of a scaled weight.
func (s Scale) span() float64 { return max(s.largest*s.factor, 1) }

// coarser returns the next scale with fewer digits.
func (s Scale) coarser() Scale {
	return newScale(min(s.Decimals-1, roundedDecimals(s.largest)), s.largest, true)
}

// roundedDecimals returns the decimals that leave a number 15 digits.
func roundedDecimals(x float64) int {
	text := strconv.AppendFloat(nil, x, 'e', -1, 64)
	exponent, _ := strconv.Atoi(string(text[bytes.IndexByte(text, 'e')+1:]))
	return min(floatDigits-1-exponent, maxDecimals)
}

// whole returns the scaled weight.
func (s *Scale) whole(x float64) int64 {
	switch {
	case !s.wide:
		return nearest(x, s.factor)
	case s.Decimals == 0:
		return int64(x)
	}
	digits, exponent := decimal(x)
	for range exponent + s.Decimals {
		digits *= 10
	}
	return digits
}

// convert scales a list of weights.
func (s *Scale) convert(dst []int64, weights []float64) {
	if s.wide {
		for i, x := range weights {
			dst[i] = s.whole(x)
		}
		return
	}
	factor, dst := s.factor, dst[:len(weights)]
	for i, x := range weights {
		dst[i] = nearest(x, factor)
	}
}

// nearest returns the whole number nearest to a product below 2^51. Adding
// 1.5·2^52 leaves that number in the low bits of the sum, which is faster than
// math.Round and a conversion. The inner float64 keeps processors from fusing the
// two operations, which would make the result depend on the machine.
func nearest(x, factor float64) int64 {
	const shift = 3 << 51
	return int64(math.Float64bits(float64(x*factor)+shift) - math.Float64bits(shift))
}

// decimal returns the number that x stands for, as digits·10^exponent. The digits
// do not end in 0, unless x is 0.
func decimal(x float64) (digits int64, exponent int) {
	if x == math.Trunc(x) && math.Abs(x) < wholeLimit {
		digits = int64(x)
	} else {
		var buffer [32]byte
		mantissa, power, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], math.Abs(x), 'e', -1, 64), []byte("e"))
		exponent, _ = strconv.Atoi(string(power))
		digits = int64(mantissa[0] - '0')
		for _, digit := range mantissa[min(2, len(mantissa)):] {
			digits, exponent = 10*digits+int64(digit-'0'), exponent-1
		}
		if x < 0 {
			digits = -digits
		}
	}
	for digits != 0 && digits%10 == 0 {
		digits, exponent = digits/10, exponent+1
	}
	return digits, exponent
}

// newScaleFor returns the scale from which to admit weights of up to the given
// absolute value.
func newScaleFor(largest float64) Scale {
	return newScale(min(0, roundedDecimals(largest)), largest, false)
}

// admit gives the scale the decimals that the weights need. If it cannot hold
// them exactly, it becomes a rounding one, and stays as it is from then on.
func (s *Scale) admit(weights []float64) {
	for _, x := range weights {
		if s.Rounded {
			return
		}
		if s.holds(x) {
			continue
		}
		digits, exponent := decimal(x)
		if digits != 0 && -exponent > s.Decimals {
			*s = newScale(-exponent, s.largest, false)
		}
		inexact := exponent < 0 && max(digits, -digits) >= floatLimit
		if inexact || s.Decimals > maxDecimals || s.span() >= wholeLimit {
			*s = newScale(roundedDecimals(s.largest), s.largest, true)
		}
	}
}

// holds is a quick test that x has no more decimals than the scale. It may miss
// that, but never errs the other way.
func (s *Scale) holds(x float64) bool {
	return !s.wide && uint(s.Decimals) <= exactPowers && float64(nearest(x, s.factor))/s.factor == x
}
