package numbered

import (
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// METIS writes the graphs of METIS.
var METIS = &fit.Format{Write: writeMETIS, Fit: (*fit.Fitting).FillWeights, KeepsColumns: metisColumns, TakesWeight: isMETISWeight, DoubtsWeight: doubtsMETISWeight}

// isMETISWeight follows the program METIS, which takes only positive integers.
func isMETISWeight(x float64, _ graph.Kind) bool { return 0 < x && x < 1<<53 && x == math.Trunc(x) }

// doubtsMETISWeight flags the weights that overflow the 32-bit integers of most builds
// of METIS.
func doubtsMETISWeight(*job.Job) (func(float64) bool, string) {
	return func(x float64) bool { return x > math.MaxInt32 }, formats.LostLargeWeights
}

// metisSize is the attribute for the size of a node. In any other format it is that of a drawing.
const metisSize = "size"

// metisColumns returns the attributes that start each line: the size, and then the
// weight or else weight1, weight2 and so on.
func metisColumns(j *job.Job) (names []string) {
	add := func(name string) bool {
		fits := j.IsWhole() && isFull(j, j.Table.Column(name), func(v graph.Value) bool {
			x := v.Float()
			return chars.IsNumber(v) && (j.IsBack() || 0 <= x && x <= math.MaxInt32 && x == math.Trunc(x))
		})
		if fits {
			names = append(names, name)
		}
		return fits
	}
	if j.IsBack() {
		add(metisSize)
	}
	if !add(graph.AttrWeight) && !j.Lacks("weight2") {
		for i := 1; add(graph.AttrWeight + strconv.Itoa(i)); {
			i++
		}
	}
	return names
}

// writeMETIS writes each node's neighbours on a line of their own.
func writeMETIS(s *emit.Stream) {
	s.Printf("%d %d", s.Graph.Order(), s.Graph.Size())
	var leading []emit.Field
	for _, name := range metisColumns(&s.Job) {
		leading = append(leading, emit.NewField(s.Table.Column(name), "", func(dst []byte, v graph.Value) []byte {
			return trimPoint(chars.AppendValue(dst, v), len(dst))
		}, " "))
	}
	sizes := chars.OneIf(!s.Lacks(metisSize))
	weights := int64(len(leading)) - sizes
	if code := 100*sizes + 10*min(weights, 1) + chars.OneIf(s.Plan.Weighted()); code > 0 {
		s.Printf(" %03d", code)
	}
	if weights > 1 {
		s.Printf(" %d", weights)
	}
	s.Print("\n")
	s.CountEnds()
	ids := s.Number(1)
	s.EachRow(emit.UnderBothEnds, s.EdgeLoad, func(w *emit.Stream, u graph.Node, r emit.Row) {
		for i := range leading {
			w.Buf = leading[i].Append(w.Buf, u)
		}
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
