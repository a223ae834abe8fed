package decimal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"unsafe"
)

// IsPlain reports whether text is a number that every format reads: an
// optional minus, digits without a needless zero in front, and perhaps a point
// with more digits.
func IsPlain(text []byte) (plain, hasPoint bool) {
	if len(text) > 0 && text[0] == '-' {
		text = text[1:]
		if string(text) == "0" {
			return false, false
		}
	}
	whole := skipDigits(text, 0)
	hasPoint = whole < len(text)
	if hasPoint && (text[whole] != '.' || skipDigits(text, whole+1) < len(text)) {
		return false, false
	}
	return whole > 0 && whole != len(text)-1 && (text[0] != '0' || whole == 1), hasPoint
}

// skipDigits returns where the digits from text[at] on end.
func skipDigits(text []byte, at int) int {
	const ones = 0x0101010101010101
	for ; at+8 <= len(text); at += 8 {
		x := binary.LittleEndian.Uint64(text[at:]) ^ '0'*ones
		if others := (x + 0x76*ones | x) & (0x80 * ones); others != 0 {
			return at + bits.TrailingZeros64(others)/8
		}
	}
	for at < len(text) && text[at]-'0' <= 9 {
		at++
	}
	return at
}

// powers holds the powers of ten that are exact as floats.
var powers = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

// Parse reads a decimal number within the range of floats: a sign, digits with a
// point among them and an exponent, of which only the digits are needed. whole says
// that it has neither point nor exponent.
//
// Digits up to 2⁵³ and a small power of ten are exact as floats, so one product or
// quotient rounds rightly. That takes a third of the time of strconv, which gets the rest.
func Parse(text []byte) (x float64, whole, ok bool) {
	at := 0
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		at = 1
	}
	digits, end := readDigits(text, at, 0)
	count, exponent := end-at, 0
	whole = end == len(text)
	if !whole && text[end] == '.' {
		at = end + 1
		digits, end = readDigits(text, at, digits)
		count, exponent = count+end-at, at-end
	}
	if count == 0 {
		return 0, false, false
	}
	const mostDigits, mostPowerDigits = 19, 4 // that cannot overflow
	short := count <= mostDigits && digits <= 1<<53
	if end < len(text) {
		if text[end]|0x20 != 'e' {
			return 0, false, false
		}
		at = end + 1
		if at < len(text) && (text[at] == '-' || text[at] == '+') {
			at++
		}
		power, end := readDigits(text, at, 0)
		if end == at || end < len(text) {
			return 0, false, false
		}
		if text[at-1] == '-' {
			power = -power
		}
		exponent, short = exponent+int(power), short && end-at <= mostPowerDigits
	}
	switch x = float64(int64(digits)); {
	case !short || exponent >= len(powers) || exponent <= -len(powers):
		x, err := strconv.ParseFloat(unsafe.String(&text[0], len(text)), 64)
		return x, whole, err == nil
	case exponent < 0:
		x /= powers[-exponent]
	default:
		x *= powers[exponent]
	}
	if text[0] == '-' {
		x = -x
	}
	return x, whole, true
}

// readDigits appends the digits from text[at] on to those of n, and returns where they end.
func readDigits(text []byte, at int, n uint64) (_ uint64, end int) {
	for ; uint(at) < uint(len(text)) && text[at]-'0' <= 9; at++ {
		n = 10*n + uint64(text[at]-'0')
	}
	return n, at
}

// AppendFloat appends the shortest text that reads as x. If x is finite, it has a
// point or an exponent.
func AppendFloat(dst []byte, x float64) []byte {
	// No two decimals of up to 15 digits read as the same float, so one that reads as x
	// is the shortest. Trying that takes a third of the time of strconv.
	const scale = 1e8
	abs := math.Abs(x)
	scaled := math.RoundToEven(abs * scale)
	if !(1e-6 <= abs && abs < 1e7) || scaled/scale != abs {
		return appendAnyFloat(dst, x)
	}
	dst = slices.Grow(dst, 1+8+1+8)
	if x < 0 {
		dst = append(dst, '-')
	}
	const zeros = 0x3030303030303030
	digits := uint64(int64(scaled))
	whole, fraction := eightDigits(digits/scale), eightDigits(digits%scale)
	leading, trailing := bits.TrailingZeros64(whole|1<<56)/8, bits.LeadingZeros64(fraction|1)/8
	dst = binary.LittleEndian.AppendUint64(dst, (whole|zeros)>>(8*leading&63))[:len(dst)+8-leading]
	dst = append(dst, '.')
	return binary.LittleEndian.AppendUint64(dst, fraction|zeros)[:len(dst)+8-trailing]
}

// eightDigits returns the digits of a number below 10⁸, one a byte and the first lowest.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	high := fours * 10486 >> 20 & 0x7f0000007f // each divided by 100
	twos := high | (fours-100*high)<<16
	high = twos * 103 >> 10 & 0x000f000f000f000f // each divided by 10
	return high | (twos-10*high)<<8
}

func appendAnyFloat(dst []byte, f float64) []byte {
	if abs := math.Abs(f); f != 0 && (abs < 1e-6 || abs >= 1e21) || math.IsNaN(f) {
		return strconv.AppendFloat(dst, f, 'e', -1, 64)
	}
	at := len(dst)
	dst = strconv.AppendFloat(dst, f, 'f', -1, 64)
	if !slices.Contains(dst[at:], '.') {
		dst = append(dst, ".0"...)
	}
	return dst
}
