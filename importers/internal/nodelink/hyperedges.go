package nodelink

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// hyperedge reads one of the JSON Graph Format: a list "nodes", or the lists "source"
// and "target". With two ends it is an edge, and with any other number it is lost.
func (j *parser) hyperedge() {
	j.Feed.Forget()
	j.startLink()
	var ends [2][]byte
	count, isPair := 0, j.peek() == '{'
	if !j.enter('{') {
		j.skip()
	}
	for opened := isPair; opened && j.member(); {
		side := slices.Index(endKeys[0][:], string(j.key))
		switch {
		case j.peek() == '[' && (side >= 0 || j.is("nodes")):
			j.edge.Direction = scan.DirectedIf(side >= 0)
			for j.enter('['); j.item(); count++ {
				d, ok := j.value()
				at := side
				if side < 0 {
					at = min(count, 1)
				}
				isPair, ends[at] = isPair && ok && ends[at] == nil, append([]byte{}, d.Text...)
			}
		case j.peek() == '{' && j.holdsAttrs():
			j.linkAttrs()
		default:
			j.linkMember()
		}
	}
	if !isPair || count != 2 {
		j.Lose(formats.LostHyperedges)
		return
	}
	j.Note("hyperedges with two ends were read as edges")
	j.setEnd(0, j.nodeFor(ends[0], false))
	j.setEnd(1, j.nodeFor(ends[1], false))
	j.addLink()
}
