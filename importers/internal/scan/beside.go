package scan

import "github.com/mpgraph/mpgraph/formats/graph"

// Beside returns a feed of the same text into another sink, for a further graph in
// a file. The window over the text stays charged to f.
func (f *Feed) Beside(sink graph.Sink) *Feed {
	charge := f.in.charge
	other := NewFeed(f.in, sink)
	f.in.charge = charge
	other.Impose(f.imposed)
	return other
}
