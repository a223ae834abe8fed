package numpy

import (
	"hash/maphash"
	"math"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

type visitor func(row, column int64, x graph.Value)

// matrix is an adjacency matrix, whose entries can be read more than once.
type matrix struct {
	rows, columns int64
	entries       func(visitor)
	// These say what the entries cannot: that a symmetric matrix is that of a directed
	// graph, and that entries which are all 1 are weights.
	directed, weighted bool
}

// readMatrix makes an edge of each entry, between nodes that are numbered from 0. A
// symmetric matrix is an undirected graph. One that is not square joins rows to columns,
// which are numbered after them. packed is the size of the file.
func readMatrix(r *core.Reader, m *matrix, packed int64) {
	nodes, shift := m.rows, int64(0)
	if twoModes := m.rows != m.columns || r.Opts.TwoModes; twoModes {
		nodes, shift, r.Report.TwoModes = m.rows+m.columns, m.rows, true
		r.Note("the rows of the matrix are the nodes 0 to %d, and its columns the nodes after them", m.rows-1)
	}
	if nodes > graph.MaxNodes {
		r.In.Fail(scan.ErrLimit, "%d nodes are more than the limit of %d", nodes, graph.MaxNodes)
	} else if core.CheckExpansion(packed, 8*nodes) != nil {
		r.In.Fail(scan.ErrLimit, "a file of %d bytes is too short to be believed that it has %d nodes", packed, nodes)
	}
	if r.In.Err() != nil {
		return
	}
	r.In.Abort(r.Table.AddNumbered(0, int(nodes)))
	symmetric, allOnes := m.survey()
	isSquare := nodes == m.rows
	mirrored := isSquare && symmetric && !m.directed && r.Opts.Direction != graph.Directed
	r.Feed.SetDirection(scan.DirectedIf(isSquare && !mirrored))
	w := weigher{Reader: r}
	m.entries(func(row, column int64, x graph.Value) {
		if mirrored && row > column || r.In.Err() != nil {
			return
		}
		e := scan.Edge{Source: graph.Node(row), Target: graph.Node(column + shift)}
		if m.weighted || !allOnes {
			e.Attrs = w.attrsOf(x)
		}
		r.Feed.Add(e)
	})
}

// survey tells whether each entry has its mirror image, by a sum of their hashes, and
// whether all are 1.
func (m *matrix) survey() (symmetric, allOnes bool) {
	seed, imbalance := maphash.MakeSeed(), uint64(0)
	allOnes = true
	m.entries(func(row, column int64, x graph.Value) {
		allOnes = allOnes && x.Float() == 1
		bits := math.Float64bits(x.Float()+0) ^ uint64(x.Int())
		if x.Kind() == graph.String {
			bits = maphash.String(seed, x.String())
		}
		hash := maphash.Comparable(seed, [2]uint64{uint64(min(row, column)<<32 | max(row, column)), bits})
		if row < column {
			imbalance += hash
		} else if row > column {
			imbalance -= hash
		}
	})
	return imbalance == 0, allOnes
}
