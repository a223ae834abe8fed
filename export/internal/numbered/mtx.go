package numbered

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// MatrixMarket writes Matrix Market.
var MatrixMarket = &fit.Format{Write: writeMatrixMarket, Fit: fitMatrixMarket, KeepsColumns: modeColumn, KeepsEdgeAttr: isImaginary, SpellsInfinity: true}

// modeColumn keeps the two modes of a matrix that was not square.
func modeColumn(j *job.Job) []string {
	if j.IsBack() && j.Plan.Schema.Directed == 0 {
		if first := firstMode(j); first > 0 && 2*first != j.Table.Len() {
			return []string{vocab.Mode}
		}
	}
	return nil
}

const imaginary = "imaginary"

func isImaginary(j *job.Job, attr int) bool {
	a := &j.Plan.Attrs[attr]
	return j.IsBack() && a.Name == imaginary && a.IsNumeric() && j.Plan.IsComplete(attr) && j.Plan.Weighted()
}

func fitMatrixMarket(f *fit.Fitting) {
	f.FillWeights()
	f.LoseOrderOfEnds()
	if f.Plan.Directed || !f.Plan.Weighted() || !vocab.IsOneOf(f.OwnText(vocab.MatrixSymmetry), "skew-symmetric", "hermitian") {
		f.DropOwn()
	}
}

// writeMatrixMarket writes the adjacency matrix, with a row for each source. That
// of an undirected graph is symmetric, and only its lower triangle is written. Two
// modes are the rows and the columns.
func writeMatrixMarket(s *emit.Stream) {
	field, missing, second := "pattern", "", -1
	switch {
	case !s.Plan.Weighted():
	case s.Plan.HasAttr(imaginary) && s.Plan.Attrs[s.Plan.Weight].Name != imaginary:
		field, missing, second = "complex", " 1.0", s.Plan.Schema.Index(imaginary)
	case s.Plan.Attrs[s.Plan.Weight].Kind == graph.Int:
		field, missing = "integer", " 1"
	default:
		field, missing = "real", " 1.0"
	}
	order, first := s.Graph.Order(), firstMode(&s.Job)
	rows, columns, symmetry := order, order, cmp.Or(s.OwnText(vocab.MatrixSymmetry), "symmetric")
	if first > 0 {
		rows, columns = first, order-first
	}
	if s.Plan.Directed || first > 0 {
		symmetry = "general"
	}
	s.Printf("%%%%MatrixMarket matrix coordinate %s %s\n%d %d %d\n", field, symmetry, rows, columns, s.Plan.Written)
	ids := s.SpellNodes(func(_ *emit.Stream, dst []byte, v graph.Node) []byte {
		if int(v) >= first {
			v -= graph.Node(first)
		}
		return strconv.AppendInt(dst, int64(v)+1, 10)
	})
	isFinite := !s.Plan.Weighted() || s.Plan.Attrs[s.Plan.Weight].IsFinite()
	isSymmetric := symmetry == "symmetric" // in the others, the order of the ends gives the value its sign
	s.EachEdge(ids, func(w *emit.Stream, e *emit.Edge) {
		if isSymmetric {
			e.PutGreaterFirst()
		} else if first > 0 && int(e.Nodes().U) >= first {
			e.Reverse()
		}
		w.Pair("", e, " ")
		w.Weight(e, missing)
		if !isFinite && bytes.HasSuffix(w.Buf, []byte("+Inf")) {
			w.Trim("+Inf")
			w.Print("Inf") // not every reader takes a plus
		}
		if second >= 0 {
			value, _ := e.Value(second)
			w.Buf = value.Append(append(w.Buf, ' '))
		}
		w.Print("\n")
	})
}
