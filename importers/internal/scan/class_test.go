package scan

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestEndIsSpanEightBytesAtATime(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	const alphabet = "abcdefgh\x00\x01\n !\"#,-\\;\x7f\x80\xac\xff"
	for _, class := range []*Class{Word, Digits, Except(""), Except("\",\n"), Except(`"\,`), Except(`#\,`), Except("\xac")} {
		for range 3000 {
			text := make([]byte, rng.IntN(30))
			for i := range text {
				text[i] = alphabet[rng.IntN(1+rng.IntN(len(alphabet)))]
			}
			at := rng.IntN(len(text) + 1)
			if got, want := class.End(text, at), at+class.Span(text[at:]); got != want {
				t.Fatalf("in %q from %d: got %d, want %d", text, at, got, want)
			}
		}
	}
}

func TestAReadingAgreesWithItsParse(t *testing.T) {
	texts := strings.Split("|0|-0|7|+7|07|-07.5|0.5|.5|5.|1e5|1E-400|1e999|123456789012345|1234567890123456|1 |word|true|nan|Inf|é|-|e5", "|")
	for _, parse := range []Parse{AsText, AsInferred, AsKind(graph.Int), AsKind(graph.Float)} {
		r := new(Key).readingOf(parse)
		if kind, _ := r.kindOf([]byte("1.5")); kind == graph.None {
			t.Errorf("the reading %d leaves even 1.5 to its Parse", r)
		}
		for _, text := range texts {
			kind, x := r.kindOf([]byte(text))
			d, ok := parse([]byte(text))
			if kind != graph.None && (!ok || string(d.Text) != text || d.Kept().Kind() != kind || d.Value.Float() != x) {
				t.Errorf("the reading %d makes %q the %v %v, and its Parse %+v", r, text, kind, x, d)
			}
		}
	}
}
