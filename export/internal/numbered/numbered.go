// Package numbered writes the formats whose edges join numbered nodes: Pajek, Matrix
// Market, METIS, DIMACS and rudy.
package numbered

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// all reports whether every value of c passes a test.
func all(c *graph.Column, test func(graph.Value) bool) bool {
	for _, value := range c.All() {
		if !test(value) {
			return false
		}
	}
	return true
}

// isToken reports whether a value can stand between blanks without quotes.
func isToken(v graph.Value) bool {
	text := v.String()
	return text != "" && !strings.ContainsAny(text[:1], "%#*[") && !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r == '"' })
}

// isFull reports whether every node has a value of c, and each passes a test.
func isFull(j *job.Job, c *graph.Column, test func(graph.Value) bool) bool {
	return c.Count() > 0 && c.Count() == j.Table.Len() && all(c, test)
}

// firstMode returns the number of nodes in the first of two modes. It is 0 unless the
// attribute [vocab.Mode] parts the nodes into those and all the later ones, and every
// edge joins the two parts.
func firstMode(j *job.Job) (first int) {
	modes := j.Table.Column(vocab.Mode)
	if !j.IsWhole() || modes.Kind() != graph.Bool || modes.Count() < j.Table.Len() {
		return 0
	}
	for v, second := range modes.All() {
		if !second.Bool() && int(v) > first {
			return 0
		} else if !second.Bool() {
			first++
		}
	}
	for c := range j.Chunks {
		if slices.ContainsFunc(c.Ends, func(e graph.Edge) bool { return int(e.U) < first == (int(e.V) < first) }) {
			return 0
		}
	}
	return first
}

// doubtsLength flags weights with fractions, as solvers read a weight as an integer. It
// flags none that were read from the same format.
func doubtsLength(j *job.Job) (func(float64) bool, string) {
	if j.IsBack() || j.Plan.Attrs[j.Plan.Weight].Kind == graph.Int {
		return nil, ""
	}
	return func(x float64) bool { return x != math.Trunc(x) }, formats.LostFractions
}

// writeLength writes a blank and the weight of an edge, without a point if it is whole.
// For an edge without one it writes the text missing.
func writeLength(w *emit.Stream, e *emit.Edge, missing string) {
	at := len(w.Buf)
	w.Weight(e, missing)
	w.Buf = trimPoint(w.Buf, at)
}

// trimPoint takes the .0 off the number that dst has from the given place on, if an integer says the same.
func trimPoint(dst []byte, at int) []byte {
	const exactDigits = 15
	number := bytes.TrimSpace(dst[at:])
	if len(number) > exactDigits+len(".0") || string(number) == "-0.0" {
		return dst
	}
	return bytes.TrimSuffix(dst, []byte(".0"))
}
