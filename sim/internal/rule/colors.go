package rule

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// WhiteAndBlack returns the colours of those names. For one that the palette lacks,
// it returns the first colour that is not the other.
func WhiteAndBlack(palette []string) (white, black uint16) {
	w, b := slices.Index(palette, graph.ColorName(0)), slices.Index(palette, graph.ColorName(1))
	firstBut := func(other int) int {
		if other == 0 {
			return 1
		}
		return 0
	}
	if w < 0 {
		w = firstBut(b)
	}
	if b < 0 {
		b = firstBut(w)
	}
	return uint16(w), uint16(b)
}
