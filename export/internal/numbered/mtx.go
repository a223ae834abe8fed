package numbered

import (
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// MatrixMarket writes Matrix Market.
var MatrixMarket = &fit.Format{Write: writeMatrixMarket, Fit: (*fit.Fitting).FillWeights}

// writeMatrixMarket writes the adjacency matrix, with a row for each source. That
// of an undirected graph is symmetric, and only its lower triangle is written.
func writeMatrixMarket(s *emit.Stream) {
	field, symmetry, missing := "pattern", "symmetric", ""
	if s.Plan.Weighted() {
		field, missing = "real", " 1.0"
		if s.Plan.Attrs[s.Plan.Weight].Kind == graph.Int {
			field, missing = "integer", " 1"
		}
	}
	if s.Plan.Directed {
		symmetry = "general"
	}
	s.Printf("%%%%MatrixMarket matrix coordinate %s %s\n", field, symmetry)
	s.Printf("%[1]d %[1]d %d\n", s.Graph.Order(), s.Plan.Written)
	s.EachEdge(s.Number(1), func(w *emit.Stream, e *emit.Edge) {
		if !e.Directed {
			e.PutGreaterFirst()
		}
		w.Pair("", e, " ")
		w.Weight(e, missing)
		w.Print("\n")
	})
}
