package parquet

import (
	"errors"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/parquet/file"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// batch holds some rows, ready but for the numbers of their nodes.
type batch struct {
	names graph.NameBatch // two for each edge
	lone  []int           // the positions of the names from rows with one end
	edges graph.EdgeChunk // without Ends
	// listed, unless it is empty, has two positions in dictionaries for each edge. names
	// then has only those that are marked with firstUse.
	listed []int32
	sizes  [2]int // of the dictionaries

	directed, attributed, empty int64
	halves                      int64 // the rows with one end that have data
}

// decoder turns the rows of one file into batches.
type decoder struct {
	*source
	wanted   graph.EdgeOptions
	ends     [2]*column
	read     []*column // the ends, and then all others whose values are needed
	dropped  []*column // attributes that only count as a loss
	losesAll bool      // every row loses an attribute
	text     textLimit
	// secondMode goes before the names of the targets; see [layout.Layout.SecondMode].
	secondMode   string
	hasDirection bool // the user has given one, which outranks a column
	clash        error

	// For each row of the batch:
	positions [2][]int32 // of its ends in their columns' values, or none
	edges     []int      // which edge it is, or none, or half
	lossy     []bool     // whether it has lost an attribute

	cells []int32 // the positions of one column's values

	used [2]usedEntries
	name []byte
}

const (
	none = file.NoValue
	half = none - 1 // a row that has one end
)

func (d *decoder) wants(c *column) bool {
	return d.wanted.Keep || d.wanted.Weight != "" && c.name == d.wanted.Weight
}

// run passes the batches to add, while another goroutine decodes the next ones. Only
// the calling goroutine may use the sink, so it also answers the other's charges.
func (d *decoder) run(batches int, add func(*batch) error) error {
	var (
		empty, full      = make(chan *batch, batches), make(chan *batch, batches)
		charges, answers = make(chan int64), make(chan error)
		charge           = d.Charge
		err, decodeErr   error
	)
	for range batches {
		empty <- new(batch)
	}
	d.Charge = func(bytes int64) error {
		charges <- bytes
		return <-answers
	}
	go func() {
		defer close(full)
		decodeErr = d.decodeAll(empty, full)
	}()
	for {
		select {
		case bytes := <-charges:
			answers <- charge(bytes)
		case b, more := <-full:
			switch {
			case !more && err == nil:
				return decodeErr
			case !more:
				return err
			case err != nil:
				continue
			}
			if err = add(b); err != nil {
				close(empty)
			} else {
				empty <- b
			}
		}
	}
}

// decodeAll fills batches until the rows end or empty is closed.
func (d *decoder) decodeAll(empty <-chan *batch, full chan<- *batch) (err error) {
	defer func() {
		if recover() != nil {
			err = scan.Errorf(scan.ErrMalformed, "the Parquet file is damaged: a page cannot be decoded")
		}
	}()
	for row := int64(0); row < d.Rows; {
		b, ok := <-empty
		if !ok {
			return nil
		}
		end, err := d.batchEnd(d.read, row)
		if err != nil {
			return err
		}
		if err := errors.Join(d.decode(b, row, end), d.text.check(), d.clash); err != nil {
			return err
		}
		full <- b
		row = end
	}
	return nil
}

// decode fills b with the rows from lo up to hi.
func (d *decoder) decode(b *batch, lo, hi int64) error {
	b.names.Truncate(0)
	b.edges.Reset()
	b.listed = b.listed[:0]
	b.lone, b.directed, b.attributed, b.empty, b.halves = b.lone[:0], 0, 0, 0, 0
	edges, err := d.decodeEnds(b, lo, hi)
	if err != nil {
		return err
	}
	d.lossy = slices.Grow(d.lossy[:0], int(hi-lo))[:hi-lo]
	clear(d.lossy)
	for _, c := range d.read[len(d.ends):] {
		if err := d.decodeValues(b, c, lo, hi); err != nil {
			return err
		}
	}
	for row := 0; d.losesAll && row < len(d.lossy); row++ {
		d.lose(b, row)
	}
	// The pages of a column are passed over as long as those before it settle the count.
	for _, c := range d.dropped {
		for row := lo; row < hi && b.attributed+b.halves < edges+int64(len(b.lone)); row = c.End {
			if err := c.Load(row); err != nil {
				return err
			}
			for i := range c.Cells(row, min(hi, c.End)) {
				d.lose(b, int(row-lo)+i)
			}
		}
	}
	return nil
}

// lose counts that a row has lost an attribute.
func (d *decoder) lose(b *batch, row int) {
	switch {
	case d.lossy[row] || d.edges[row] == none:
	case d.edges[row] == half:
		b.halves++
	default:
		b.attributed++
	}
	d.lossy[row] = true
}

// decodeValues adds a column of ids, directions or values to b.
func (d *decoder) decodeValues(b *batch, c *column, lo, hi int64) error {
	var values *graph.EdgeColumn
	if c.role != layout.ID && d.wants(c) {
		values = b.edges.Column(c.name)
	}
	isWeight := values != nil && c.name == d.wanted.Weight
	d.cells = c.Positions(d.cells, lo, hi)
	if c.role == layout.Attribute && values != nil && len(b.lone) == 0 && d.copyValues(values, c.Values, isWeight) {
		return nil
	}
	for row, position := range d.cells {
		edge, at := d.edges[row], int(position)
		if edge == half && at != none && c.role == layout.Attribute {
			d.lose(b, row)
		}
		if edge < 0 || at == none {
			continue
		}
		if c.role == layout.ID {
			d.name, _ = appendName(d.name[:0], c.Values, at)
			b.edges.SetID(edge, d.name)
			d.text.seen += int64(len(d.name))
			continue
		}
		datum := c.Values.Datum(at)
		d.text.seen += int64(len(datum.Text))
		switch {
		case c.role == layout.Direction && d.hasDirection && scan.IsOneOf(datum.Text, "directed", "undirected"):
		case c.role == layout.Direction && scan.IsOneOf(datum.Text, "directed"):
			b.edges.SetDirection(edge, graph.Directed)
			b.directed++
		case c.role == layout.Direction && scan.IsOneOf(datum.Text, "undirected"):
			b.edges.SetDirection(edge, graph.Undirected)
		case values == nil:
			d.lose(b, row)
		case isWeight && c.Values.IsText() && len(datum.Text) == 0:
		case isWeight && !isFiniteNumber(datum):
			return scan.Errorf(scan.ErrMalformed, "in row %d, the weight %.40q in %.40q is not a finite number", lo+int64(row)+1, datum.Kept(), c.name)
		case c.Values.IsText():
			values.SetText(edge, datum.Text, datum.Value.Kind())
		default:
			values.Set(edge, datum.Value)
		}
	}
	return nil
}

// copyValues is the fast path of decodeValues, for the usual kinds. It reports false, and
// sets nothing, for any others and for weights that need a closer look.
func (d *decoder) copyValues(to *graph.EdgeColumn, from *file.Values, isWeight bool) bool {
	isNoNumber := func(at int32) bool { return at != none && !(math.Abs(from.Float(int(at))) <= math.MaxFloat64) }
	switch kind := from.Kind; {
	case kind == graph.None || kind == graph.Bool, isWeight && kind == graph.String:
		return false
	case isWeight && kind == graph.Float && slices.ContainsFunc(d.cells, isNoNumber):
		return false
	}
	for row, at := range d.cells {
		switch edge := d.edges[row]; {
		case edge == none || at == none:
		case from.Kind == graph.Int:
			to.Set(edge, graph.IntValue(from.Int(int(at))))
		case from.Kind == graph.Float:
			to.Set(edge, graph.FloatValue(from.Float(int(at))))
		default:
			text := from.Text(int(at))
			to.SetText(edge, text, graph.String)
			d.text.seen += int64(len(text))
		}
	}
	return true
}

func isFiniteNumber(d scan.Datum) bool {
	switch d.Value.Kind() {
	case graph.Int, graph.Float:
		return math.Abs(d.Value.Float()) <= math.MaxFloat64
	case graph.None:
		_, ok := scan.ParseFloat(d.Text)
		return ok
	}
	return false
}
