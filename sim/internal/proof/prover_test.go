package proof

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/sim/internal/engine"
	"github.com/mpgraph/mpgraph/sim/internal/sample"
)

func TestProverAgreesWithAndWithoutWiring(t *testing.T) {
	rounds := 0
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		g, colors := sample.Banded(rng)
		cfg := engine.Config{Graph: g, Palette: 2, Spare: math.MaxInt64, Workers: 1}
		// Settle the graph and disturb it, so that some proofs get past their first round.
		s := engine.State{Colors: colors}
		e, _ := engine.New(t.Context(), cfg, &s)
		for s.Switchable.Len() > 0 {
			v := s.Switchable.List()[0]
			if err := e.Recolor(v, 1-colors[v]); err != nil {
				t.Fatal(err)
			}
		}
		for v, left := rng.IntN(len(colors)), rng.IntN(12); v < len(colors) && left >= 0; v, left = v+1, left-1 {
			colors[v] ^= 1
		}
		fast, _ := New(t.Context(), cfg, slices.Clone(colors))
		cfg.Spare = 0
		plain, _ := New(t.Context(), cfg, colors)
		for len(plain.Round) > 0 {
			got, _ := fast.Step()
			want, _ := plain.Step()
			if (got == nil) != (want == nil) {
				t.Fatalf("seed %d: got the flaw %v, want %v", seed, got, want)
			}
			if want != nil {
				break
			}
			if !slices.Equal(slices.Sorted(slices.Values(fast.Round)), plain.Round) || fast.AtCut != plain.AtCut || fast.Conflicts != plain.Conflicts {
				t.Fatalf("seed %d: the provers part ways", seed)
			}
			if fast.balances.(*countProver).wiring != nil {
				rounds++
			}
		}
	}
	if rounds < 300 {
		t.Errorf("only %d wired rounds were compared", rounds)
	}
}
