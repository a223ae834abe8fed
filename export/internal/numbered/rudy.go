package numbered

import (
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Rudy writes the format of Gset and of max-cut solvers.
var Rudy = &fit.Format{Write: writeRudy, Fit: (*fit.Fitting).FillWeights}

// writeRudy writes each edge once, with its lesser end first and the weight 1 if it has none.
func writeRudy(s *emit.Stream) {
	s.Printf("%d %d\n", s.Graph.Order(), s.Graph.Size())
	ids := s.Number(1)
	if !s.Plan.Weighted() {
		s.Lines(ids, emit.Line{Between: " ", After: " 1\n"}, emit.Above)
		return
	}
	s.EachRow(emit.UnderBothEnds, s.EdgeLoad, func(w *emit.Stream, u graph.Node, r emit.Row) {
		for i := emit.CountBelow(r.Ends, u); i < len(r.Ends) && w.Ready(); i++ {
			w.Buf = append(ids.Append(append(ids.Append(w.Buf, u), ' '), r.Ends[i]), ' ')
			at := len(w.Buf)
			w.AppendWeight(r.Weights[i])
			w.Buf = append(trimPoint(w.Buf, at), '\n')
			w.Done++
		}
	})
}
