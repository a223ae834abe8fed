package decimal

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestParseAgreesWithStrconv(t *testing.T) {
	check := func(text string) {
		want, err := strconv.ParseFloat(text, 64)
		wantOK := err == nil && strings.Trim(text, "0123456789+-.eE") == "" && !strings.ContainsAny(text, "x_")
		got, whole, ok := Parse([]byte(text))
		if ok != wantOK || ok && (math.Float64bits(got) != math.Float64bits(want) || whole == strings.ContainsAny(text, ".eE")) {
			t.Fatalf("%q gives %v, whole %v, ok %v; want %v, ok %v", text, got, whole, ok, want, wantOK)
		}
	}
	for _, text := range strings.Split("| 1|-0|1_0|0x10|nan|inf|1e22|1e23|3e-22|3e-23|1e309|1e-400|9007199254740992e-3|9007199254740993e-3|"+
		"18446744073709551617|1e18446744073709551617|1e00001|0.0000000000000000000001", "|") {
		check(text)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		noise := make([]byte, rng.IntN(7))
		for i := range noise {
			noise[i] = "00195+-.eE"[rng.IntN(10)]
		}
		check(string(noise))
		check(fmt.Sprintf("%d.%de%d", rng.Int64()>>rng.IntN(64), rng.Int64()>>(20+rng.IntN(44)), rng.IntN(60)-30))
	}
}

func TestAppendFloatAgreesWithItsPlainTwin(t *testing.T) {
	values := []float64{0, 1e-6, 9.9e-7, 1e7, 9999999.99999999, 1e7 + 1e-8, 0.1 + 1e-9, 1e21, math.Inf(1), math.NaN()}
	rng := rand.New(rand.NewPCG(2, 2))
	for range 100_000 {
		values = append(values, float64(rng.Int64()>>(8+rng.IntN(56)))/powers[rng.IntN(12)])
	}
	for _, x := range values {
		for _, x := range []float64{x, -x, math.Nextafter(x, 1)} {
			if got, want := AppendFloat([]byte("a"), x), appendAnyFloat([]byte("a"), x); !bytes.Equal(got, want) {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}
