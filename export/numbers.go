package export

import (
	"context"
	"io"

	"github.com/mpgraph/mpgraph/export/internal/table"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// FirstNumber returns the number of the first node in a format that numbers its nodes.
// The others follow in the order of the graph.
func FirstNumber(f formats.Format) (first int, numbers bool) {
	w := writers[f]
	switch {
	case w == nil || f.Holds(formats.NodeNames) && f != formats.Pajek:
		return 0, false
	case w.FromZero:
		return 0, true
	}
	return 1, true
}

// WriteMap writes CSV with the titles number and name, and a row for each node of t.
// The numbers count up from first.
func WriteMap(ctx context.Context, w io.Writer, t *graph.Table, first int) error {
	return table.WriteMap(ctx, w, t, first)
}
