package parquet

import (
	"cmp"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
)

// textRows gives the titles and then the rows of a file as text, for the reader of
// matrices in package table.
type textRows struct {
	*source
	in      *scan.Input
	columns []*column
	sample  layout.Sample
	text    textLimit

	waiting [][]split.Cell
	next    int64 // the first row that has not been decoded
}

func newTextRows(in *scan.Input, s *source, columns []*column, sample layout.Sample) *textRows {
	return &textRows{source: s, in: in, columns: columns, sample: sample, text: s.newTextLimit(), waiting: [][]split.Cell{split.Cells(sample.Rows[0])}}
}

func (t *textRows) Sample() layout.Sample { return t.sample }

func (t *textRows) SkipTo(line int) {
	for range line - 1 {
		t.Next()
	}
}

func (t *textRows) Next() (table.Row, bool) {
	if len(t.waiting) == 0 && t.next < t.Rows {
		t.decode()
	}
	if len(t.waiting) == 0 || t.in.Err() != nil {
		return table.Row{}, false
	}
	row := table.Row{Cells: t.waiting[0]}
	t.waiting = t.waiting[1:]
	return row, true
}

func (t *textRows) decode() {
	end, err := t.batchEnd(t.columns, t.next)
	if t.in.Abort(cmp.Or(err, t.text.check())); t.in.Err() != nil {
		return
	}
	for range end - t.next {
		t.waiting = append(t.waiting, make([]split.Cell, len(t.columns)))
	}
	var texts []byte
	for i, c := range t.columns {
		for row, at := range c.Cells(t.next, end) {
			start := len(texts)
			texts, _ = appendName(texts, c.Values, at)
			t.waiting[row][i].Text = texts[start:]
		}
	}
	t.next, t.text.seen = end, t.text.seen+int64(len(texts))
}
