package table

import (
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// remarks is what the extension of a text and its opening comments say about it.
type remarks struct {
	layout.Hints
	direction graph.Direction
	edges     int64 // how many are promised
}

var (
	konectKind = scan.Pattern(`^\s*%\s*(sym|asym|bip)\b(?:[^\n]*\n%\s*(\d+)\s+\d+\s+\d+)?`)
	snapCounts = scan.Pattern(`(?m)^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
	// The comment "# directed: false" says nothing.
	snapKind = scan.Pattern(`(?i)^(?:\s*#[^\n]*\n)*?#\s*(un)?directed[ \t]*(?:[\r\n,(]|[ \t][a-z])`)
	// NetworkX writes its command line and the time above an adjacency list.
	listComment = scan.Pattern(`^#[^\n]*\n# (?:GMT \w{3} \w{3} [ \d]\d \d\d:|adjacency list\r?\n)|^# adjacency list\r?\n`)
)

func findRemarks(head []byte, extension string) (r remarks) {
	const enough = 4 << 10
	head = head[:min(len(head), enough)]
	if m := konectKind().FindSubmatch(head); m != nil {
		r.direction, r.TwoModes = scan.DirectedIf(string(m[1]) == "asym"), string(m[1]) == "bip"
		r.edges, _ = scan.Number(m[2])
		r.Unnamed, r.Shape, r.EndsFirst = []string{"weight", "time"}, layout.Edges, true
	}
	if m := snapKind().FindSubmatch(head); m != nil {
		r.direction = scan.DirectedIf(len(m[1]) == 0)
	}
	if m := snapCounts().FindSubmatch(head); m != nil {
		r.edges, _ = scan.Number(m[1])
	}
	switch {
	case listComment().Match(head):
		r.Shape, r.Header = layout.Lists, layout.No
	case extension == ".adjlist":
		r.Shape = layout.Lists
	case extension == ".sif":
		r.Shape, r.Header, r.Interactions = layout.Lists, layout.No, true
	}
	return r
}
