package job

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// UnprintableAttrs returns the edge attributes of the kind String that may have a value
// other than plain text of printable ASCII. It is far quicker than a look at each value.
func (j *Job) UnprintableAttrs() map[*Attr]bool {
	found := map[*Attr]bool{}
	var open []int
	for i := range j.Plan.Attrs {
		switch a := &j.Plan.Attrs[i]; {
		case a.Kind != graph.String || !a.IsUsed():
		case a.Mend != nil || a.HasDefault():
			found[a] = true
		default:
			open = append(open, i)
		}
	}
	if len(open) == 0 {
		return found
	}
	for c := range j.Chunks {
		open = slices.DeleteFunc(open, func(attr int) bool {
			if !c.IsPrintable(attr) {
				found[&j.Plan.Attrs[attr]] = true
			}
			return found[&j.Plan.Attrs[attr]]
		})
		if len(open) == 0 {
			break
		}
	}
	return found
}
