package numbered

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// bannerWords are those that the first line of a file may have.
var bannerWords = strings.Fields("matrixmarket matrix vector coordinate array real double complex integer pattern general symmetric skew-symmetric hermitian")

// ReadMatrixMarket reads a matrix as a graph's adjacency matrix. Every entry of
// a sparse matrix is an edge, a stored zero too. A matrix that is not square
// joins rows to columns, which are numbered after them.
func ReadMatrixMarket(r *core.Reader) {
	n := &numberedReader{Reader: r, comments: "%#"}
	var banner []string
	if r.In.SkipAll(scan.Space) == '%' {
		banner = strings.Fields(strings.ToLower(string(bytes.TrimLeft(r.In.Peek(min(len(r.In.Line()), 256)), "%"))))
	}
	says := func(word string) bool {
		return slices.Contains(banner, "matrixmarket") && slices.Contains(banner, word)
	}
	for _, word := range banner {
		if says(word) && !slices.Contains(bannerWords, word) {
			r.LoseNamed(formats.LostExtras, word)
		}
	}
	if says("vector") {
		r.In.Fail(scan.ErrUnsupported, "this Matrix Market file holds a vector, not a matrix")
	}
	rows, columns, entries := n.matrixSize(says("array"))
	mirrored := says("symmetric") || says("skew-symmetric") || says("hermitian")
	switch {
	case rows == columns:
		n.declare(rows)
	case mirrored:
		r.In.Malformed("a symmetric matrix cannot have %d rows and %d columns", rows, columns)
	default:
		n.declare(rows + columns)
		if r.In.Err() == nil {
			n.sides = [2]side{newSide(int(rows), 0), newSide(int(columns), int(rows))}
			r.Note("the matrix is not square, so its rows are the nodes 1 to %d and its columns the nodes after them", rows)
		}
	}
	r.Feed.SetDirection(scan.DirectedIf(rows == columns && says("general")))
	values := weightOnly
	switch {
	case says("complex"):
		values = []value{{"weight", graph.Float}, {"imaginary", graph.Float}}
	case says("real") || says("double"):
		values = []value{{"weight", graph.Float}}
	}
	if says("array") {
		n.denseMatrix(mirrored, says("skew-symmetric"), values)
	} else {
		n.sparseMatrix(entries, values)
	}
	for _, symmetry := range []string{"skew-symmetric", "hermitian"} {
		switch {
		case !says(symmetry):
		case r.Opts.KeepAll:
			n.setOwn(vocab.MatrixSymmetry, symmetry, false)
		case r.Feed.WantsAttrs():
			r.LoseNamed(formats.LostExtras, symmetry) // each edge has the value below the diagonal
		}
	}
	if r.CheckNodeCount(int64(r.Table.Len())) && rows != columns {
		n.setModes(int(rows))
	}
}

// matrixSize reads the line with the size, and leaves the current line to be read
// again if that was a comment, as Network Repository has it.
func (n *numberedReader) matrixSize(dense bool) (rows, columns, entries int64) {
	var commented []int64
	n.onComment = func() {
		if size := sizeIn(n.line); size != nil {
			commented = size
		}
	}
	found := n.nextLine()
	n.onComment = nil
	if !dense && commented != nil && !n.isSizeLine(commented) {
		n.line = nil
		return commented[0], commented[1], commented[2]
	}
	if !found {
		n.In.Malformed("the file is cut off: expected the numbers of rows, columns and entries")
	}
	rows, columns = n.count(n.word(0), "the number of rows"), n.count(n.word(1), "the number of columns")
	if !dense {
		entries = n.count(n.word(2), "the number of entries")
	}
	if len(n.words) > 3 || dense && len(n.words) > 2 {
		n.LoseNamed(formats.LostExtras, "words after the size")
	}
	return rows, columns, entries
}

// sizeIn returns the numbers of a line that has three and nothing else, beside the
// sign of a comment.
func sizeIn(line []byte) (size []int64) {
	words := bytes.Fields(bytes.TrimLeft(line[:min(len(line), 128)], "%# \t"))
	for _, word := range words {
		if number, ok := scan.Number(word); ok {
			size = append(size, number)
		}
	}
	if len(words) != 3 || len(size) != 3 {
		return nil
	}
	return size
}

// isSizeLine reports whether the current line gives the size, rather than an entry
// of a matrix whose size a comment has given.
func (n *numberedReader) isSizeLine(commented []int64) bool {
	own := sizeIn(n.line)
	if own == nil {
		return false
	}
	head, whole := n.Head()
	lines := bytes.Split(bytes.TrimSpace(bytes.Clone(head)), []byte("\n"))
	n.line = nil // the window may have moved
	n.nextLine()
	if whole {
		return int64(len(lines)) != commented[2] || int64(len(lines)-1) == own[2]
	}
	// If it is the size, no entry lies outside it.
	return own[2] >= int64(len(lines)-2) && !slices.ContainsFunc(lines[1:max(1, len(lines)-1)], func(line []byte) bool {
		word, _ := cutWord(line)
		row, _ := scan.Number(word)
		return row > own[0]
	})
}

func (n *numberedReader) sparseMatrix(entries int64, values []value) {
	for n.nextLine() {
		e := n.ends(0, graph.Unstated)
		n.readValues(2, values)
		n.addLine(e)
	}
	n.checkCount("entries", entries, n.Feed.Edges)
}

// checkCount holds a file to the number of things that its header promises.
func (n *numberedReader) checkCount(things string, promised, found int64) {
	if found < promised {
		n.In.Malformed("the file is cut off: the header promises %d %s, and there are %d", promised, things, found)
	} else if found > promised {
		n.Note("the header promises %d %s, and there are %d", promised, things, found)
	}
}

// denseMatrix reads values column by column: of a mirrored matrix the lower
// triangle, and of a skew one without the diagonal.
func (n *numberedReader) denseMatrix(mirrored, skew bool, values []value) {
	for column := 0; column < n.sides[1].count && n.In.Err() == nil; column++ {
		first := 0
		if mirrored {
			first = column
		}
		if skew {
			first++
		}
		if first >= n.sides[0].count {
			break
		}
		for row := first; row < n.sides[0].count; row++ {
			if !n.nextLine() {
				n.In.Malformed("the file is cut off in column %d of the matrix", column+1)
				return
			}
			e := scan.Edge{Source: graph.Node(row), Target: graph.Node(column + n.sides[1].shift), Attrs: &n.attrs}
			switch x := n.matrixValue(n.word(0)); {
			case len(n.words) > 2 || len(n.words) > 1 && (n.matrixValue(n.word(1)) != 0 || x != 0 && n.Feed.KeepsEdges()): // an imaginary part
				n.attrs.Reset()
				n.readValues(0, values)
				n.Feed.Add(e)
			case x != 0:
				n.setCell(values[0], n.word(0), x == 1)
				n.Feed.Add(e)
			}
		}
	}
	if n.nextLine() {
		n.In.Malformed("the matrix has more values than its size allows")
	}
}

func (n *numberedReader) matrixValue(word []byte) float64 {
	if len(word) == 1 && scan.IsDigit(word[0]) {
		return float64(word[0] - '0')
	}
	value := scan.FloatValue(word)
	if value.Kind() == graph.None {
		n.In.Malformed("expected a value of the matrix, found %.30q", word)
	}
	return value.Float()
}
