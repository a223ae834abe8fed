package parquet

import (
	"errors"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// batch holds some rows, ready but for the numbers of their nodes.
type batch struct {
	names graph.NameBatch // two for each edge
	lone  []int           // the positions of the names from rows with one end
	edges graph.EdgeChunk // without Ends

	directed, attributed, empty int64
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
	positions [2][]int // of its ends in their columns' values, or none
	edges     []int    // which edge it is, or none
	lossy     []bool   // whether it has lost an attribute

	name []byte
}

const none = -1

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
	b.lone, b.directed, b.attributed, b.empty = b.lone[:0], 0, 0, 0
	edges := d.decodeEnds(b, lo, hi)
	d.lossy = slices.Grow(d.lossy[:0], int(hi-lo))[:hi-lo]
	clear(d.lossy)
	for _, c := range d.read[len(d.ends):] {
		if err := d.decodeValues(b, c, lo, hi); err != nil {
			return err
		}
	}
	if d.losesAll {
		b.attributed = edges
		return nil
	}
	// The pages of a column are passed over as long as those before it settle the count.
	for _, c := range d.dropped {
		for row := lo; row < hi && b.attributed < edges; row = c.End {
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
	if !d.lossy[row] && d.edges[row] != none {
		d.lossy[row] = true
		b.attributed++
	}
}

// decodeEnds adds the names of the rows to b, and returns how many rows are edges.
func (d *decoder) decodeEnds(b *batch, lo, hi int64) (edges int64) {
	rows := int(hi - lo)
	d.edges = slices.Grow(d.edges[:0], rows)[:rows]
	if d.secondMode == "" && d.decodeNumberedEnds(b, lo, hi) {
		return hi - lo
	}
	for end, c := range d.ends {
		positions := slices.Grow(d.positions[end][:0], rows)[:rows]
		for row := range positions {
			positions[row] = none
		}
		for row, at := range c.Cells(lo, hi) {
			positions[row] = at
		}
		d.positions[end] = positions
	}
	for row := range rows {
		hasSource, hasTarget := d.addName(b, d.ends[0], d.positions[0][row]), d.addName(b, d.ends[1], d.positions[1][row])
		d.edges[row] = none
		switch {
		case hasSource && hasTarget:
			d.edges[row] = int(edges)
			edges++
		case hasSource || hasTarget:
			b.lone = append(b.lone, b.names.Len()-1)
		default:
			b.empty++
		}
	}
	return edges
}

// decodeNumberedEnds is the fast path of decodeEnds, for rows that all have two small
// natural numbers. For any others it adds nothing, and returns false.
func (d *decoder) decodeNumberedEnds(b *batch, lo, hi int64) bool {
	sources, hasSources := d.ends[0].Ints(lo, hi)
	targets, hasTargets := d.ends[1].Ints(lo, hi)
	if !hasSources || !hasTargets {
		return false
	}
	for row, source := range sources {
		if uint64(source|targets[row]) > math.MaxInt32 {
			b.names.Truncate(0)
			return false
		}
		b.names.AddNumber(int32(source))
		b.names.AddNumber(int32(targets[row]))
		d.edges[row] = row
	}
	return true
}

// addName adds the value at a position of a column as a name, and reports whether it is one.
func (d *decoder) addName(b *batch, c *column, at int) (ok bool) {
	switch {
	case at == none:
		return false
	case d.secondMode != "":
		return d.addOfTwoModes(b, c, at)
	case c.kind == graph.Int && uint64(c.Values.Int(at)) <= math.MaxInt32:
		b.names.AddNumber(int32(c.Values.Int(at)))
	case c.Values.Kind == graph.String:
		text := c.Values.Text(at)
		b.names.Add(text)
		d.text.seen += int64(len(text))
	default:
		if d.name, ok = appendName(d.name[:0], c.Values, at); !ok {
			return false
		}
		b.names.Add(d.name)
	}
	return true
}

// addOfTwoModes is addName where the targets are another kind of node than the sources.
func (d *decoder) addOfTwoModes(b *batch, c *column, at int) (ok bool) {
	d.name = d.name[:0]
	if c == d.ends[1] {
		d.name = append(d.name, d.secondMode...)
	}
	if d.name, ok = appendName(d.name, c.Values, at); !ok {
		return false
	}
	if c == d.ends[0] && d.clash == nil {
		d.clash = table.CheckFirstMode(d.name, d.secondMode)
	}
	b.names.Add(d.name)
	d.text.seen += int64(len(d.name))
	return true
}

// decodeValues adds a column of ids, directions or values to b.
func (d *decoder) decodeValues(b *batch, c *column, lo, hi int64) error {
	var values *graph.EdgeColumn
	if c.role != layout.ID && d.wants(c) {
		values = b.edges.Column(c.name)
	}
	isWeight := values != nil && c.name == d.wanted.Weight
	for row, at := range c.Cells(lo, hi) {
		edge := d.edges[row]
		if edge == none {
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
