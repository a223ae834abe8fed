package numbered

import (
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// METIS writes the graphs of METIS.
var METIS = &fit.Format{Write: writeMETIS, Fit: (*fit.Fitting).FillWeights, TakesWeight: isMETISWeight}

// isMETISWeight follows the program METIS, which takes only positive integers.
func isMETISWeight(x float64, _ graph.Kind) bool { return 0 < x && x < 1<<53 && x == math.Trunc(x) }

// writeMETIS writes each node's neighbours on a line of their own.
func writeMETIS(s *emit.Stream) {
	s.Printf("%d %d", s.Graph.Order(), s.Graph.Size())
	if s.Plan.Weighted() {
		s.Print(" 001")
	}
	s.Print("\n")
	s.CountEnds()
	ids := s.Number(1)
	s.EachRow(emit.UnderBothEnds, s.EdgeLoad, func(w *emit.Stream, _ graph.Node, r emit.Row) {
		if w.Plan.Weighted() {
			for i := 0; i < len(r.Ends) && w.Ready(); i++ {
				w.Buf = append(ids.Append(w.Buf, r.Ends[i]), ' ')
				w.Buf = append(strconv.AppendInt(w.Buf, int64(r.Weights[i]), 10), ' ')
				w.Done++
			}
		} else {
			w.Words(ids, r.Ends)
		}
		w.Trim(" ")
		w.Print("\n")
	})
}
