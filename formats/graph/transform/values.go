package transform

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// NodeValues gives the nodes an attribute from a text file that has one value a line,
// in the order of the nodes. Solvers write such files. It is an error if the file has
// more or fewer lines than the graph has nodes.
//
// The attribute holds numbers if every value is one, except that [graph.AttrColor] is
// always text. An empty line leaves its node without a value. The file may be compressed.
func NodeValues(attr, path string) Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close() //nolint:errcheck // only read
		texts, err := r.readValues(ctx, g, file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if hasUnsortedNumbers(g.Table()) {
			r.note("the lines of %s went to the nodes in the order in which they first appear, so line 1 to %.40q; if the solver's file was written with --renumber, give that here too",
				path, g.Table().Name(0))
		}
		t := g.Table().Clone()
		t.SetColumn(typed(attr, texts))
		return graph.WithTable(g, t), nil
	}
}

// readValues returns the lines of a file as a column of texts.
func (r *Runner) readValues(ctx context.Context, g graph.Graph, file io.Reader) (*graph.Column, error) {
	const longestLine = 1 << 20
	plain, _, err := formats.DecompressWithin(file, r.Memory)
	if err != nil {
		return nil, err
	}
	defer plain.Close() //nolint:errcheck // only read
	text, err := formats.NewTextReader(plain, "")
	if err != nil {
		return nil, err
	}
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, longestLine)
	held := graph.NewTable(0) // which can tell the column's size
	column := held.AddColumn("")
	read, filled, unchecked := 0, 0, 0 // filled is the last line that has a value
	for ; lines.Scan(); read++ {
		value := bytes.TrimSpace(lines.Bytes())
		if len(value) > 0 {
			if filled = read + 1; read < g.Order() {
				column.SetText(graph.Node(read), value)
			}
		}
		if unchecked += len(value) + 16; unchecked > 1<<16 {
			// The column grows by doubling, and is then copied into one of numbers.
			if err := cmp.Or(ctx.Err(), r.afford(g, 3*formats.Bytes(held.Bytes()), "the values")); err != nil {
				return nil, err
			}
			unchecked = 0
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, fmt.Errorf("line %d is longer than 1 MiB; the file must have one value a line", read+1)
	case err != nil:
		return nil, err
	case read != g.Order() && filled != g.Order():
		return nil, fmt.Errorf("there are %d lines of values, but the graph has %d nodes", filled, g.Order())
	}
	return column, nil
}

// typed returns the texts as numbers if they all are such. Otherwise, and if one has a
// zero in front as codes do, they stay texts.
func typed(attr string, texts *graph.Column) *graph.Column {
	numbers := graph.NewColumn(attr)
	for v, text := range texts.All() {
		number, digits := parseNumber(text.String()), strings.TrimLeft(text.String(), "+-")
		isCode := isWhole(digits) && (number.Kind() != graph.Int || len(digits) > 1 && digits[0] == '0')
		if number.Kind() == graph.None || isCode {
			return texts.WithName(attr)
		}
		if attr == graph.AttrColor { // +1, 1 and 1.0 are one colour
			number = graph.StringValue(asName(number))
		}
		numbers.Set(v, number)
	}
	return numbers
}
