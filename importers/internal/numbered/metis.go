package numbered

import (
	"cmp"
	"hash/maphash"
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// metisReader reads a line of neighbours for each node. A line may be of any
// length, so it is read word by word.
type metisReader struct {
	numberedReader
	leading     []*graph.Column // the size and the weights that start a line
	edgeWeights bool
	entries     int64
	arcs        core.Symmetry // both ends must list each edge
	// imbalance sums a hash of each edge with its weight, with a sign for the end that lists it.
	imbalance uint64
	seed      maphash.Seed
}

// ReadMETIS reads a graph of METIS or Chaco.
func ReadMETIS(r *core.Reader) {
	m := &metisReader{numberedReader: numberedReader{Reader: r, comments: "%#"}, seed: maphash.MakeSeed()}
	promised := m.header()
	rows, nodes := 0, r.Table.Len()
	for ; rows < nodes && r.In.At(0) != 0; rows++ {
		for c := r.In.SkipAll(scan.Blanks); c == '%' || c == '#'; c = r.In.SkipAll(scan.Blanks) {
			r.In.SkipPast("\n")
		}
		m.row(graph.Node(rows))
	}
	if m.nextLine() {
		r.In.Malformed("there are more lines than the %d nodes that the header declares; if this is an edge list, say --from edges", nodes)
	}
	// Editors strip the blank lines of isolated nodes at the end.
	whole := m.arcs.Holds() && m.entries == 2*promised
	switch {
	case whole:
	case rows < nodes:
		r.In.Malformed("the file is cut off: the header promises %d nodes, and there are lines for %d", nodes, rows)
	case !m.arcs.Holds():
		r.In.Malformed("some node lists a neighbour that does not list it: the file is cut off, or is no METIS graph; if it is an edge list, say --from edges")
	case m.entries != promised:
		r.Note("the header promises %d edges, and there are %d", promised, r.Feed.Edges)
	}
	if m.imbalance != 0 {
		r.LoseNamed(formats.LostRepeatedValues, graph.AttrWeight) // the two ends of an edge disagree, and the first counts
	}
	r.CheckNodeCount(int64(nodes))
}

// header reads the line "n m fmt ncon", and returns m.
func (m *metisReader) header() (edges int64) {
	if !m.nextLine() || len(m.words) > 4 {
		m.In.Malformed("a METIS file starts with the numbers of nodes and edges, and at most two more; --from names another format")
	}
	m.declare(m.count(m.word(0), "the number of nodes"))
	edges = m.count(m.word(1), "the number of edges")
	code, weights := int64(0), int64(1)
	if len(m.words) > 2 {
		code = m.count(m.word(2), "the format code")
	}
	if len(m.words) > 3 {
		weights = max(1, m.count(m.word(3), "the number of weights"))
	}
	if code > 111 || code%10 > 1 || code/10%10 > 1 {
		m.In.Malformed("the format code %d is not up to three digits 0 or 1; if this is an edge list, say --from edges", code)
	}
	m.edgeWeights = code%10 == 1
	if code/100 == 1 {
		m.leading = append(m.leading, m.Column([]byte("size")))
	}
	for i := int64(1); code/10%10 == 1 && i <= weights && m.In.Err() == nil; i++ {
		name := []byte("weight")
		if weights > 1 {
			name = strconv.AppendInt(name, i, 10)
		}
		m.leading = append(m.leading, m.Column(name))
	}
	m.In.Skip(len(m.line))
	m.line = nil
	return edges
}

// nextWord returns the next word of the line, or nothing at its end.
func (m *metisReader) nextWord() []byte {
	m.In.SkipAll(scan.Blanks)
	return m.In.Take(m.In.Span(0, scan.Word))
}

func (m *metisReader) row(u graph.Node) {
	for _, c := range m.leading {
		word := m.nextWord()
		m.matrixValue(word)
		if m.In.Err() != nil {
			return
		}
		m.Store(c, u, scan.Inferred(word))
	}
	for word := m.nextWord(); len(word) > 0; word = m.nextWord() {
		v := m.node(word, m.sides[0])
		e := scan.Edge{Source: u, Target: v}
		if m.edgeWeights {
			weight := m.nextWord()
			if len(weight) == 0 {
				m.In.Malformed("the line ends before the weight of its last edge")
			}
			m.attrs.Reset()
			m.setValue(weightOnly[0], weight)
			e.Attrs = &m.attrs
			if m.Feed.WantsAttrs() {
				m.balance(u, v, weight)
			}
		}
		m.entries++
		m.arcs.Add(u, v)
		if u <= v {
			m.Feed.Add(e)
		}
	}
	m.In.Skip(1)
}

func (m *metisReader) balance(u, v graph.Node, weight []byte) {
	x, _ := scan.ParseFloat(weight)
	hash := maphash.Comparable(m.seed, [2]uint64{uint64(min(u, v))<<32 | uint64(max(u, v)), math.Float64bits(x)})
	m.imbalance += hash * uint64(cmp.Compare(u, v))
}
