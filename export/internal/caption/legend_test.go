package caption

import (
	"math"
	"testing"

	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
)

func TestTheLinesOfALegendAreLevel(t *testing.T) {
	table := graph.NewTable(1)
	table.AddColumn(graph.AttrRole).Set(0, graph.StringValue(graph.RoleFixed))
	lines := 0
	for _, c := range Of(table, func(graph.Node) layout.Point { return layout.Point{} }).Captions {
		if c.Text != "propagation" && c.Text != "to the pool" {
			continue
		}
		if lines++; math.Abs(c.Bracket[0].Y-c.Bracket[1].Y) > 1e-9 {
			t.Errorf("the line of %q runs %v", c.Text, c.Bracket)
		}
	}
	if lines != 2 {
		t.Errorf("the legend has %d of the two lines", lines)
	}
}
