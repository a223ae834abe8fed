package plot

import (
	"cmp"
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// countTicks marks round whole numbers. gonum's own ticks would show 2.5 steps,
// and a million as 1e+06.
func countTicks(lo, hi float64) []plot.Tick { return roundTicks(lo, hi, 0) }

// realTicks marks round numbers, which may have decimals.
func realTicks(lo, hi float64) []plot.Tick { return roundTicks(lo, hi, math.Inf(-1)) }

// roomAround returns the margin for an axis of real numbers, which is never empty.
func roomAround(lo, hi float64) float64 {
	return cmp.Or(max((hi-lo)/20, max(-lo, hi)*1e-9), 1)
}

// roundTicks marks the multiples of a step of at least ten to the given power.
func roundTicks(lo, hi, leastExponent float64) (ticks []plot.Tick) {
	const most = 7
	exponent := max(leastExponent, math.Floor(math.Log10((hi-lo)/most)))
	power := math.Pow(10, exponent)
	step := power
	for _, factor := range []float64{2, 5, 10} {
		if (hi-lo)/step > most {
			step = factor * power
		}
	}
	for i := range most + 1 {
		x := (math.Ceil(lo/step) + float64(i)) * step
		label := withCommas(x)
		if x != 0 && (step < 1 || math.Abs(x) >= 1e15) {
			label = strconv.FormatFloat(x, 'g', 12, 64) // which hides the error of the product
		}
		if x <= hi {
			ticks = append(ticks, plot.Tick{Value: x, Label: label})
		}
	}
	return ticks
}

// logTicks labels the powers of ten, and on a short axis their 2- and 5-folds.
func logTicks(lo, hi float64) (ticks []plot.Tick) {
	for exponent := math.Floor(math.Log10(lo)); exponent <= math.Log10(hi); exponent++ {
		for factor := 1.0; factor < 10; factor++ {
			tick := plot.Tick{Value: factor * math.Pow(10, exponent)}
			if factor == 1 || hi/lo < 10 || hi/lo < 200 && (factor == 2 || factor == 5) {
				tick.Label = withCommas(tick.Value)
			}
			if lo <= tick.Value && tick.Value <= hi {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

func logScale(axis *plot.Axis) {
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
}

func withCommas(x float64) string {
	switch {
	case x == 0:
		return "0" // and never -0
	case x < 0:
		return "-" + withCommas(-x)
	case x < 1 || x >= 1e15:
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	text := strconv.FormatFloat(x, 'f', 0, 64)
	for at := len(text) - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}
