package numbered

import (
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
)

// DIMACS writes the graphs of the DIMACS challenges.
var DIMACS = &fit.Format{Write: writeDIMACS, Fit: (*fit.Fitting).FillWeights, Lacks: dimacsLacks}

func dimacsLacks(j *job.Job) formats.Feature {
	if j.Extension == ".col" || j.Extension == ".clq" {
		return formats.Direction | formats.Weights
	}
	return 0
}

// writeDIMACS writes the form of the colouring and clique challenges, unless the
// extension or the edges call for that of the shortest path challenge.
func writeDIMACS(s *emit.Stream) {
	if s.Extension == ".gr" || s.Plan.Directed || s.Plan.Weighted() {
		writeDIMACSArcs(s)
		return
	}
	s.Printf("p edge %d %d\n", s.Graph.Order(), s.Plan.Written)
	s.EachEdge(s.Number(1), func(w *emit.Stream, e *emit.Edge) {
		w.Pair("e ", e, " ")
		w.Print("\n")
	})
}

// writeDIMACSArcs writes arcs with their lengths. An undirected edge is two arcs,
// and one without a weight has the length 1.
func writeDIMACSArcs(s *emit.Stream) {
	p, ids := s.Plan, s.Number(1)
	if p.IsBare() {
		s.Printf("p sp %d %d\n", s.Graph.Order(), 2*s.Graph.Size())
		s.CountEnds()
		s.Lines(ids, emit.Line{Before: "a ", Between: " ", After: " 1\n"}, (*emit.Stream).Neighbors)
		return
	}
	// The comment tells package importers what the arcs stand for.
	meaning, arcs := "undirected", 2*p.Written
	if p.Directed {
		meaning, arcs = "directed", p.Written
	}
	if !p.Weighted() {
		meaning += ", no weights"
	}
	s.Printf("c mpgraph: %s\np sp %d %d\n", meaning, s.Graph.Order(), arcs)
	arc := func(w *emit.Stream, e *emit.Edge) {
		w.Pair("a ", e, " ")
		w.Weight(e, " 1")
		w.Print("\n")
	}
	s.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
		arc(w, e)
		if !e.Directed {
			e.Reverse()
			arc(w, e)
		}
	})
}
