package plot

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHistoryIsBoundedAndKeepsTheExtremes(t *testing.T) {
	const steps = 300_000
	random := rand.New(rand.NewPCG(1, 2))
	var h History
	values := map[int64]int64{}
	for step := int64(0); step < steps; step += 1 + random.Int64N(3) {
		values[step] = random.Int64N(1_000_000)
		h.Add(step, values[step], 0)
	}
	if n := len(h.stretches); n > maxStretches || n < maxStretches/2 {
		t.Fatalf("there are %d stretches", n)
	}
	left := len(values)
	for _, s := range h.stretches {
		var own []int64
		var sum float64
		for step := s.from; step <= s.to; step++ {
			if value, ok := values[step]; ok {
				own, sum = append(own, value), sum+float64(value)
			}
		}
		if want := (spread{float64(slices.Min(own)), float64(slices.Max(own)), sum}); s.spreads[0] != want || s.count != int64(len(own)) {
			t.Fatalf("steps %d to %d have %v of %d values, want %v of %d", s.from, s.to, s.spreads[0], s.count, want, len(own))
		}
		left -= len(own)
	}
	if left != 0 {
		t.Errorf("%d steps are in no stretch", left)
	}
}

func TestHistogramCountsEachRunInItsBin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		values, span := make([]float64, 1+random.IntN(300)), 1+random.IntN(500)
		for i := range values {
			values[i] = float64(7 + random.IntN(span))
		}
		h, total := newHistogram(Sample{Values: values}, hue(0)), 0.0
		h.binByWidth()
		for i, count := range h.counts {
			inside := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return x < h.bounds[i] || x >= h.bounds[i+1] })
			total += count
			if count != float64(len(inside)) {
				t.Fatalf("the bin from %v to %v counts %v, want %d", h.bounds[i], h.bounds[i+1], count, len(inside))
			}
		}
		if total != float64(len(values)) {
			t.Fatalf("the bins hold %v of %d runs", total, len(values))
		}
	}
}

func TestBinsFitALogarithmicAxis(t *testing.T) {
	var s Sample
	for x := 1.0; x <= 10_000; x++ { // each decade has about as many runs, and those from 1,000 on were stopped
		s.Values, s.Counts, s.Stopped = append(s.Values, x), append(s.Counts, 1e4/x), append(s.Stopped, 1e4/x*math.Floor(min(x/1000, 1)))
	}
	h := newHistogram(s, hue(0))
	h.binByRatio(0.01)
	for i, count := range h.counts[:len(h.counts)-1] {
		from, to := h.bounds[i], h.bounds[i+1]
		if math.Abs(count/1e4-1) > 0.1 || from > 100 && math.Abs(to/from-1.18) > 0.02 ||
			to < 1000 && h.stoppedCounts[i] != 0 || from > 1000 && h.stoppedCounts[i] != count {
			t.Errorf("the bin from %v to %v has the height %v, and %v for stopped runs", from, to, count, h.stoppedCounts[i])
		}
	}
}
