package emit

import (
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Line is the text round the two ends of an edge.
type Line struct{ Before, Between, After string }

// Neighbors returns the neighbours of v, or none after an error.
func (s *Stream) Neighbors(v graph.Node) []graph.Node {
	all, err := s.cursor.Neighbors(v)
	if err != nil {
		s.Fail(err)
		return nil
	}
	return all
}

// Above returns the neighbours of v that come after it.
func Above(s *Stream, v graph.Node) []graph.Node {
	all := s.Neighbors(v)
	return all[CountBelow(all, v):]
}

// Below returns the neighbours of v that come before it.
func Below(s *Stream, v graph.Node) []graph.Node {
	all := s.Neighbors(v)
	return all[:CountBelow(all, v)]
}

// CountBelow returns how many of some nodes come before v.
func CountBelow(sorted []graph.Node, v graph.Node) (count int) {
	if len(sorted) > 48 {
		count, _ = slices.BinarySearch(sorted, v)
		return count
	}
	// A search of a short list would spend its time on mispredicted branches.
	for _, w := range sorted {
		count += int((uint64(w) - uint64(v)) >> 63)
	}
	return count
}

const (
	// linesPerBatch is the number of edges whose names are fetched together.
	linesPerBatch = 1024
	// linesPerLook is the number of edges between two looks at the size of the
	// buffer, which long names could otherwise blow up.
	linesPerLook = 128
)

// Lines writes a line for each node u and each node of ends(u). It is the fast path of [Stream.EachEdge].
func (s *Stream) Lines(names *Spelling, line Line, ends func(w *Stream, u graph.Node) []graph.Node) {
	s.share(s.allNodes(), s.EdgeLoad, func(w *Stream) func(graph.Run) {
		b := &batch{Stream: w, names: names, line: line, glue: make([]byte, 0, largeGlue)}
		return func(nodes graph.Run) {
			for u := range w.within(nodes) {
				for rest := ends(w, u); len(rest) > 0 && w.Err == nil; {
					n := min(len(rest), linesPerLook)
					b.add(u, rest[:n])
					rest = rest[n:]
				}
			}
			b.write()
		}
	})
}

// EdgeLoad guesses how much is written for a node with its edges.
func (s *Stream) EdgeLoad(v graph.Node) int { return 1 + s.Graph.Degree(v) }

// batch holds edges that are about to be written.
type batch struct {
	*Stream
	names *Spelling
	line  Line
	glue  []byte // what stands between two second ends

	seconds []graph.Node
	firsts  []firstEnd
}

// firstEnd is the node that so many edges in a row start from.
type firstEnd struct {
	node  graph.Node
	edges int
}

func (b *batch) add(u graph.Node, ends []graph.Node) {
	b.firsts, b.seconds = append(b.firsts, firstEnd{u, len(ends)}), append(b.seconds, ends...)
	if len(b.seconds) >= linesPerBatch {
		b.write()
	}
}

func (b *batch) write() {
	if b.names.isLarge() {
		b.fetched += b.names.prefetch(b.seconds)
	}
	seconds, after := b.seconds, len(b.line.After)
	glue := append(append(b.glue[:0], b.line.After...), b.line.Before...)
	constant := len(glue)
	for _, first := range b.firsts {
		if !b.Ready() {
			break
		}
		glue = append(b.names.Append(glue[:constant], first.node), b.line.Between...)
		b.Buf = b.names.appendEach(append(b.Buf, glue[after:]...), seconds[:first.edges], glue)
		b.Buf = b.Buf[:len(b.Buf)-len(glue)+after] // the last glue began a line too many
		b.Done += int64(first.edges)
		seconds = seconds[first.edges:]
	}
	b.glue, b.firsts, b.seconds = glue, b.firsts[:0], b.seconds[:0]
}

// cachedNames is about as many as stay in the processor's cache by themselves.
const cachedNames = 1 << 16

// CountEnds keeps the progress right in a format that writes each edge twice.
func (s *Stream) CountEnds() {
	progress := s.out.progress
	s.out.progress = func(ends, edges int64) { progress(ends/2, edges) }
}

// blank is the glue between words, with the room that appendEach asks for.
var blank = append(make([]byte, 0, largeGlue), ' ')

// Words writes the names of some nodes with a blank after each, and counts each as an edge.
func (s *Stream) Words(names *Spelling, nodes []graph.Node) {
	for some := range slices.Chunk(nodes, linesPerLook) {
		if !s.Ready() {
			return
		}
		s.Buf = names.appendEach(s.Buf, some, blank)
		s.Done += int64(len(some))
	}
}
