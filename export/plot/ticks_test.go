package plot

import (
	"slices"
	"testing"

	"gonum.org/v1/plot"
)

func TestOnlyAShortLogAxisLabelsTwosAndFives(t *testing.T) {
	for hi, want := range map[float64]bool{199: true, 200: false} {
		if got := slices.ContainsFunc(logTicks(1, hi), func(tick plot.Tick) bool { return tick.Label == "20" }); got != want {
			t.Errorf("from 1 to %v, 20 is labelled: %t", hi, got)
		}
	}
}
