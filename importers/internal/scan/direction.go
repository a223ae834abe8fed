package scan

import "github.com/mpgraph/mpgraph/formats/graph"

// Impose gives all edges the direction that the user asks for, whatever the file
// says. Unstated leaves it to the file.
func (f *Feed) Impose(d graph.Direction) {
	if f.imposed = d; d != graph.Unstated {
		f.SetDirection(d)
	}
}

// SetDirection gives the direction of all edges, earlier and later, that state none.
func (f *Feed) SetDirection(d graph.Direction) {
	f.direction = f.overrule(d, f.imposed)
	if f.records != nil {
		f.records.SetDefaultDirection(f.direction)
	}
}

// overrule returns a direction that the file states, or instead if one is imposed.
func (f *Feed) overrule(stated, instead graph.Direction) graph.Direction {
	if f.imposed == graph.Unstated {
		return stated
	}
	f.Overruled = f.Overruled || stated != graph.Unstated && stated != f.imposed
	return instead
}
