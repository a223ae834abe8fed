package table

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/mpgraph/mpgraph/export/internal/chars"
	"github.com/mpgraph/mpgraph/export/internal/emit"
	"github.com/mpgraph/mpgraph/export/internal/fit"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// AdjList writes adjacency lists.
var AdjList = &fit.Format{Write: writeAdjList, WriteNodes: writeNodeTable, Fit: fitTable}

// Pairs writes edge lists and NCOL.
var Pairs = &fit.Format{Write: writePairs, WriteNodes: writeNodeTable, Fit: fitTable}

// directedComment says that a list is directed, as SNAP's files do.
const directedComment = "# Directed\n"

// writePairs writes two names a line, and a weight if the edge has one. That is
// all that the edge list readers of igraph and NetworkX agree on.
func writePairs(s *emit.Stream) {
	if s.Plan.Directed {
		s.Print(directedComment)
	}
	names := spellWords(s, s.Plan.Weighted())
	marker := &firstRowMarker{w: s.Output(), Job: &s.Job}
	s.Divert(marker, func() {
		s.EachEdge(names, func(w *emit.Stream, e *emit.Edge) {
			w.Pair("", e, " ")
			w.Weight(e, "")
			w.Print("\n")
		})
	})
	if s.Err == nil {
		s.Fail(marker.finish())
	}
}

// spellWords spells the names for rows with blanks between them. wide says that a
// row may have more than two words.
func spellWords(s *emit.Stream, wide bool) *emit.Spelling {
	// Other tools keep the quotes, so a name such as None gets them only where it needs them.
	amongNumbers := sync.OnceValue(func() bool {
		return s.AnyName(func(name []byte) bool { return readsAsNumber(chars.AsString(name)) })
	})
	return s.Spell(func(dst, name []byte) []byte {
		if chars.IsDigits(name) {
			return append(dst, name...)
		}
		mistaken := readsAsWholeNumber(name) || (vocab.IsMissing(name) || wide && vocab.IsTotal(name)) && amongNumbers()
		return appendWord(dst, name, mistaken)
	})
}

// readsAsMarkup reports whether a forgiving reader might take a name for a
// comment, an arrow, a column's title, or the start of GDF, graph6 or UCINET's "DL n=3".
func readsAsMarkup(name []byte) bool {
	return strings.IndexByte("'%/*{[<>(@`", name[0]) >= 0 || name[len(name)-1] == ':' || bytes.Contains(name, []byte("def>")) ||
		vocab.IsArrow(name) || vocab.IsOneOf(name, "source", "src", "from") || name[0]|0x20 == 'n' && bytes.IndexByte(name[:min(len(name), 3)], '=') > 0
}

// breaksWord reports whether some reader would end a name at r.
func breaksWord(r rune) bool {
	return r <= ' ' || strings.ContainsRune("\"#,;|\ufeff", r) || r > '~' && (unicode.IsSpace(r) || unicode.IsControl(r))
}

// appendWord appends a name as one word. If it is awkward or quotes are asked for,
// it becomes a JSON string without blanks, so that other tools, which know no
// quoting, still read the same graph.
func appendWord(dst, name []byte, quoted bool) []byte {
	if !quoted && len(name) > 0 && !readsAsMarkup(name) && (chars.IsWord(name) || !bytes.ContainsFunc(name, breaksWord)) {
		return append(dst, name...)
	}
	dst = append(dst, '"')
	for _, r := range string(name) {
		if breaksWord(r) || r == '\\' {
			dst = fmt.Appendf(dst, `\u%04x`, r)
		} else {
			dst = append(dst, string(r)...)
		}
	}
	return append(dst, '"')
}

// writeAdjList writes a line for each node, with its name and then the other end
// of each edge that starts there. As in NetworkX, an undirected edge stands once.
func writeAdjList(s *emit.Stream) {
	if s.Plan.Directed {
		s.Print(directedComment)
	}
	s.Print("# adjacency list\n")
	names := spellWords(s, true)
	s.EachRow(emit.UnderSource, s.EdgeLoad, func(w *emit.Stream, u graph.Node, r emit.Row) {
		w.Buf = append(names.Append(w.Buf, u), ' ')
		w.Words(names, r.Ends)
		w.Trim(" ")
		w.Print("\n")
	})
}
