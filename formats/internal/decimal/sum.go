// Package decimal reads, prints and adds up decimal numbers. A float is added as the
// number that it prints as, so that 0.1 + 0.2 is 0.3, in any order.
package decimal

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Sum is an exact sum. The zero Sum is 0.
type Sum struct {
	digits   int64    // the sum is digits × 10^exponent
	large    *big.Int // stands in for digits once they outgrow 64 bits
	exponent int
}

// Add adds x, which must be finite.
func (s *Sum) Add(x float64) {
	digits, exponent := split(x)
	if digits == 0 {
		return
	}
	if s.large == nil {
		if s.digits == 0 {
			s.digits, s.exponent = digits, exponent
			return
		}
		least := min(s.exponent, exponent)
		a, aFits := scale(s.digits, s.exponent-least)
		b, bFits := scale(digits, exponent-least)
		if aFits && bFits {
			s.digits, s.exponent = a+b, least
			return
		}
		s.large = big.NewInt(s.digits)
	}
	term := big.NewInt(digits)
	if exponent < s.exponent {
		s.large.Mul(s.large, powerOfTen(s.exponent-exponent))
		s.exponent = exponent
	}
	s.large.Add(s.large, term.Mul(term, powerOfTen(exponent-s.exponent)))
}

// Float returns the float that is nearest to the sum, or an infinity.
func (s *Sum) Float() float64 {
	var buf [32]byte
	var text []byte
	switch {
	case s.large != nil:
		text = s.large.Append(nil, 10)
	case max(s.digits, -s.digits) <= 1<<53 && -len(powers) < s.exponent && s.exponent <= 0:
		return float64(s.digits) / powers[-s.exponent]
	default:
		text = strconv.AppendInt(buf[:0], s.digits, 10)
	}
	text = strconv.AppendInt(append(text, 'e'), int64(s.exponent), 10)
	x, _ := strconv.ParseFloat(string(text), 64) // out of range, it gives an infinity
	return x
}

// split returns the shortest decimal that reads as x, as digits × 10^exponent.
func split(x float64) (digits int64, exponent int) {
	// No two decimals of up to 15 digits read as the same float, so any such will do.
	for places, power := 0, 1.0; places <= 6; places, power = places+1, power*10 {
		scaled := math.RoundToEven(x * power)
		if math.Abs(scaled) < 1e15 && scaled/power == x {
			return int64(scaled), -places
		}
	}
	var buf [32]byte
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(buf[:0], math.Abs(x), 'e', -1, 64), []byte("e"))
	exponent, _ = strconv.Atoi(string(power))
	exponent++
	for _, c := range mantissa {
		if c != '.' {
			digits, exponent = 10*digits+int64(c-'0'), exponent-1
		}
	}
	if x < 0 {
		digits = -digits
	}
	return digits, exponent
}

// scale returns digits × 10^places, and whether two such can be added in 64 bits.
func scale(digits int64, places int) (int64, bool) {
	if places > 18 {
		return 0, false
	}
	power := int64(math.Pow10(places))
	hi, lo := bits.Mul64(uint64(max(digits, -digits)), uint64(power))
	return digits * power, hi == 0 && lo < 1<<62
}

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
