package split

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPlainCellsAreCutAsAllOthers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, d := range []Dialect{{Separator: ","}, {Separator: "\t"}, {Separator: "\t", Loose: true}} {
		fast, plain := New(d), New(d)
		plain.plain = nil
		pieces := []string{d.Separator, d.Separator, "a", "longer word", "7", " ", "\n", "\r", `"`, "'", "=", "{'", "}", "é", "\x1a"}
		for range 10_000 {
			var text []byte
			for range rng.IntN(12) {
				text = append(text, pieces[rng.IntN(1+rng.IntN(len(pieces)))]...)
			}
			final := rng.IntN(2) == 0
			got, want := fast.Split(text, final), plain.Split(text, final)
			if got != want || got >= 0 && !slices.EqualFunc(fast.Cells, plain.Cells, func(a, b Cell) bool {
				return bytes.Equal(a.Text, b.Text) && bytes.Equal(a.Raw, b.Raw) && a.Quoted == b.Quoted
			}) {
				t.Fatalf("%q gives %d and %+v, want %d and %+v", text, got, fast.Cells, want, plain.Cells)
			}
		}
	}
}
