package table

import (
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Matrix writes adjacency matrices.
var Matrix = &fit.Format{Write: writeMatrix, WriteNodes: writeNodeTable, Check: checkMatrix, Fit: fitMatrix, TakesWeight: isMatrixWeight}

// maxMatrixNodes is as many as a spreadsheet has columns for, beside the one with
// the names. Such a file has half a gigabyte.
const maxMatrixNodes = 1<<14 - 1

func checkMatrix(j *job.Job) error {
	if n := j.Graph.Order(); n > maxMatrixNodes {
		return fmt.Errorf("a matrix has a cell for each pair of nodes, so it is written for up to %d nodes, not %d; use Matrix Market (.mtx)", maxMatrixNodes, n)
	}
	if j.Graph.Order() == 0 {
		return errors.New("a graph without nodes has no matrix; use another format, such as .graphml")
	}
	if j.Extension == ".xlsx" {
		return fmt.Errorf("a matrix is written as text, not as the workbook %s; name it .csv, which spreadsheets open", j.Path)
	}
	return nil
}

// isMatrixWeight leaves out 0, which means no edge, and what the sums of rows cannot carry.
func isMatrixWeight(x float64, kind graph.Kind) bool {
	return x != 0 && chars.IsFinite(x) && (kind != graph.Int || math.Abs(x) < 1<<53)
}

func fitMatrix(f *fit.Fitting) {
	fitTable(f)
	f.FillWeights()
	if f.Plan.Directed && isSymmetric(f.Job) {
		// Nothing tells it from an undirected one, in which each pair of arcs is one edge.
		f.Losses.Add(formats.LostDirection, f.Plan.Schema.Directed)
		f.Losses.Add(formats.LostParallelEdges, f.Graph.Size())
	}
}

// isSymmetric compares a hash of the cells with that of their mirror images,
// which needs only one row at a time.
func isSymmetric(j *job.Job) bool {
	type cell struct {
		row, column graph.Node
		weight      float64
	}
	var difference uint64
	seed := maphash.MakeSeed()
	emit.ScanRows(j, func(u graph.Node, r emit.Row) {
		for i, v := range r.Ends {
			var weight float64
			if len(r.Weights) > 0 {
				weight = r.Weights[i]
			}
			difference += maphash.Comparable(seed, cell{u, v, weight}) - maphash.Comparable(seed, cell{v, u, weight})
		}
	})
	return difference == 0
}

// writeMatrix writes the adjacency matrix as a table, with the names in its first
// row and column. The cell in the row of a source and the column of a target holds
// the weight, 1 for an edge without one, and 0 for no edge.
func writeMatrix(s *emit.Stream) {
	separator, n := separatorOf(&s.Job), s.Graph.Order()
	names := s.Spell(appendNameCell)
	for v := range s.Nodes {
		s.Buf = names.Append(append(s.Buf, separator...), v)
	}
	s.Print("\n")
	zeros := strings.Repeat(separator+"0", n)
	s.EachRow(emit.UnderBothEnds, func(graph.Node) int { return 1 + n/8 }, func(w *emit.Stream, u graph.Node, r emit.Row) {
		w.Buf = names.Append(w.Buf, u)
		var next graph.Node
		for i, v := range r.Ends {
			w.Print(zeros[:2*(v-next)])
			w.Print(separator)
			if w.Plan.Weighted() {
				w.AppendWeight(r.Weights[i])
			} else {
				w.Print("1")
			}
			if w.Plan.Directed || u <= v {
				w.Done++
			}
			next = v + 1
		}
		w.Print(zeros[2*next:])
		w.Print("\n")
	})
}
