package numbered

import (
	"cmp"
	"slices"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// DIMACS writes the graphs of the DIMACS and PACE challenges.
var DIMACS = &fit.Format{
	Write: writeDIMACS, Fit: fitDIMACS, Lacks: dimacsLacks,
	KeepsColumns: dimacsColumns, KeepsEdgeAttr: isFlowValue, DoubtsWeight: doubtsLength,
}

func isColoring(j *job.Job) bool { return j.Extension == ".col" || j.Extension == ".clq" }

// ownForm returns the kind of problem and the letter of an edge as they were read. The
// kind is empty if there are none, or if the extension or the edges call for others.
func ownForm(j *job.Job) (kind, letter string) {
	kind, letter = j.OwnText(vocab.DIMACSProblem), j.OwnText(vocab.DIMACSLetter)
	fitsName := isColoring(j) == (letter == "e ") || !isColoring(j) && j.Extension != ".gr"
	fitsEdges := letter == "a " && j.Plan.Schema.Directed == j.Plan.Schema.Edges || (letter == "e " || letter == "") && j.Plan.Schema.Directed == 0
	if !fitsName || !fitsEdges || !chars.IsWord(kind) {
		return "", "e "
	}
	return kind, letter
}

func dimacsLacks(j *job.Job) formats.Feature {
	if kind, _ := ownForm(j); kind == "" && isColoring(j) {
		return formats.Direction | formats.Weights
	}
	return 0
}

func fitDIMACS(f *fit.Fitting) {
	if kind, _ := ownForm(f.Job); kind == "" {
		f.FillWeights()
	}
	if isOfArcs(f.Job) {
		f.LoseOrderOfEnds()
	}
}

// isOfArcs reports whether the graph is written as a problem of shortest paths.
func isOfArcs(j *job.Job) bool {
	kind, _ := ownForm(j)
	return kind == "" && (j.Extension == ".gr" || j.Plan.Directed || j.Plan.Weighted())
}

// dimacsColumns returns the attribute for the lines that start with n.
func dimacsColumns(j *job.Job) []string {
	name, test := graph.AttrWeight, chars.IsNumber
	if kind, _ := ownForm(j); vocab.IsOneOf(kind, "min", "max", "asn") {
		name, test = "supply", isToken
	}
	if !j.IsWhole() || !all(j.Table.Column(name), test) {
		return nil
	}
	return []string{name}
}

// flowValues follow the ends of an arc in a problem of the kind min.
var flowValues = []string{"low", "capacity", "cost"}

func isFlowValue(j *job.Job, attr int) bool {
	kind, _ := ownForm(j)
	return vocab.IsOneOf(kind, "min") && !j.Plan.Weighted() && slices.Contains(flowValues, j.Plan.Attrs[attr].Name) &&
		!slices.ContainsFunc(flowValues, func(name string) bool {
			i := j.Plan.Schema.Index(name)
			return i < 0 || !j.Plan.IsComplete(i) || !j.Plan.Attrs[i].IsNumeric()
		})
}

// writeDIMACS writes the form that was read, or else that of the colouring and clique
// challenges, unless the extension or the edges call for that of the shortest paths.
func writeDIMACS(s *emit.Stream) {
	kind, letter := ownForm(&s.Job)
	if isOfArcs(&s.Job) {
		writeDIMACSArcs(s)
		return
	}
	s.Printf("p %s %d %d\n", cmp.Or(kind, "edge"), s.Graph.Order(), s.Plan.Written)
	ids := s.Number(1)
	writeDIMACSNodes(s, ids)
	var flow []int
	for _, name := range flowValues {
		if s.Plan.HasAttr(name) && !s.Plan.Weighted() {
			flow = append(flow, s.Plan.Schema.Index(name))
		}
	}
	s.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
		w.Pair(letter, e, " ")
		writeLength(w, e, "")
		for _, attr := range flow {
			value, _ := e.Value(attr)
			w.Buf = value.Append(append(w.Buf, ' '))
		}
		w.Print("\n")
	})
}

func writeDIMACSNodes(s *emit.Stream, ids *emit.Spelling) {
	for _, c := range s.Columns() {
		s.EachNode(func(w *emit.Stream, v graph.Node) {
			if value := c.Get(v); value.Kind() != graph.None {
				w.Buf = append(ids.Append(append(w.Buf, "n "...), v), ' ')
				w.Buf = append(chars.AppendValue(w.Buf, value), '\n')
			}
		})
	}
}

// writeDIMACSArcs writes arcs with their lengths. An undirected edge is two arcs,
// and one without a weight has the length 1.
func writeDIMACSArcs(s *emit.Stream) {
	p, ids := s.Plan, s.Number(1)
	if p.IsBare() {
		s.Printf("p sp %d %d\n", s.Graph.Order(), 2*s.Graph.Size())
		writeDIMACSNodes(s, ids)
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
	writeDIMACSNodes(s, ids)
	arc := func(w *emit.Stream, e *emit.Edge) {
		w.Pair("a ", e, " ")
		writeLength(w, e, " 1")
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
