package transform

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/xrash/smetrics"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// unknown returns the error for a name that is not among the known ones. It lists
// those that are most like it.
func unknown(complaint, name string, known iter.Seq[string]) error {
	const listed, compared = 5, 64 // names, and bytes of each
	type candidate struct {
		quoted   string
		likeness float64
	}
	simplified := func(s string) string { return strings.ToLower(s[:min(len(s), compared)]) }
	var nearest []candidate
	wanted := simplified(name)
	for other := range known {
		likeness := smetrics.JaroWinkler(wanted, simplified(other), 0.7, 4)
		at := len(nearest)
		for at > 0 && nearest[at-1].likeness < likeness {
			at--
		}
		if at == listed {
			continue
		}
		if c := (candidate{fmt.Sprintf("%.40q", other), likeness}); !slices.Contains(nearest, c) {
			nearest = slices.Insert(nearest, at, c)[:min(len(nearest)+1, listed)]
		}
	}
	if len(nearest) == 0 {
		return fmt.Errorf("%s %.40q, or any other", complaint, name)
	}
	quoted := namesOf(nearest, func(c candidate) string { return c.quoted })
	return fmt.Errorf("%s %.40q; the nearest are %s", complaint, name, strings.Join(quoted, ", "))
}

func (r *Runner) unknownNode(t *graph.Table, name string) error {
	complaint := "no node has the name"
	if r.droppedNodes {
		complaint = "no node that the earlier steps kept has the name"
	}
	return unknown(complaint, name, func(yield func(string) bool) {
		for v := range graph.Node(t.Len()) {
			if !yield(t.Name(v)) {
				return
			}
		}
	})
}
