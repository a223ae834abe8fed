package numpy

import (
	"io"
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// ReadNPY reads an array of edges. It has a row for each edge, with the two ends and
// perhaps a weight, or it has two rows, as PyTorch Geometric's edge_index does. A
// larger square array is an adjacency matrix.
func ReadNPY(j *core.Job, name string, data *io.SectionReader) error {
	return j.Run(name, func(r *core.Reader) {
		readArray(r, data.Size(), func() *array { return openArray(r, "the array", io.NewSectionReader(data, 0, data.Size())) })
	})
}

// readArray reads the array that open gives, from a file of packed bytes.
func readArray(r *core.Reader, packed int64, open func() *array) {
	a := open()
	if r.In.Err() != nil || a.count == 0 && len(a.shape) == 1 { // which is what NumPy makes of no edges
		return
	}
	var rows, columns int64
	if len(a.shape) == 2 {
		rows, columns = a.shape[0], a.shape[1]
	}
	const hint = "with --columns 1,2 each row is an edge"
	inRows := r.Opts.Columns != [2]string{}
	switch {
	case inRows && r.Opts.Columns != [2]string{"1", "2"}:
		r.In.Fail(scan.ErrAmbiguous, "the ends of an edge in an array can only be the columns 1,2")
	case rows == columns && rows > 0 && !a.isText() && (rows > 3 || a.kind == 'b'):
		r.Note("the array is square, and was read as an adjacency matrix")
		readMatrix(r, &matrix{rows: rows, columns: columns, entries: func(visit visitor) { denseEntries(open(), visit) }}, packed)
	case rows == 2 && columns == 3 && a.kind != 'f' && !inRows:
		r.Note("the array has 2 rows of 3, and each column was taken for an edge; %s", hint)
		readEdges(a, open, 2, a.byColumn)
	case columns == 2 || columns == 3:
		if rows == 2 || rows == columns {
			r.Note("the array has %d rows of %d, and each row was taken for an edge", rows, columns)
		}
		readEdges(a, open, int(columns), !a.byColumn)
	case rows == 2:
		readEdges(a, open, 2, a.byColumn)
	default:
		r.In.Fail(scan.ErrUnsupported, "%s has the shape %v; edges have 2 or 3 columns or 2 rows, and a matrix is square", a.name, a.shape)
	}
}

func denseEntries(a *array, visit visitor) {
	for i := int64(0); i < a.count && a.In.Err() == nil; i++ {
		row, column := i/a.shape[0], i%a.shape[0]
		if a.byColumn {
			row, column = column, row
		}
		if x := a.value(); !isZero(x) {
			visit(row, column, x)
		}
	}
	a.finish()
}

func isZero(x graph.Value) bool { return x.Kind() != graph.String && x.Float() == 0 }

// readEdges reads edges of so many items each. These stand together, or else all the
// sources come first.
func readEdges(a *array, open func() *array, items int, together bool) {
	edges, fields := a.count/int64(items), []*array{a, a, a}
	for i := 1; i < items && !together; i++ {
		fields[i] = open()
		fields[i].skip(int64(i) * edges)
	}
	w := weigher{Reader: a.Reader}
	for ; edges > 0 && a.In.Err() == nil; edges-- {
		e := scan.Edge{Source: fields[0].node()}
		e.Target = fields[1].node()
		if items == 3 {
			e.Attrs = w.attrsOf(fields[2].value())
		}
		a.Feed.Add(e)
	}
	fields[items-1].finish()
}

// node returns the node that the next item names. An array with real weights has real ends too.
func (a *array) node() graph.Node {
	value := a.value()
	if x := value.Float(); value.Kind() == graph.Float {
		if x != math.Trunc(x) || math.Abs(x) > 1<<53 {
			a.In.Malformed("%s has %v as the end of an edge, which is no whole number", a.name, value)
		}
		value = graph.IntValue(int64(x))
	}
	if value.Kind() == graph.Int {
		a.text = strconv.AppendInt(a.text[:0], value.Int(), 10)
	} else if a.text = value.Append(a.text[:0]); len(a.text) == 0 {
		a.In.Malformed("%s has an empty text as the end of an edge", a.name)
	}
	return a.Feed.Node(a.text)
}

// weigher makes the attributes of edges that have a weight.
type weigher struct {
	*core.Reader
	key   *scan.Key
	attrs scan.Attrs
	text  []byte
}

// attrsOf returns attributes that are valid until the next call.
func (w *weigher) attrsOf(weight graph.Value) *scan.Attrs {
	if w.key == nil {
		w.key = w.Feed.Key([]byte(graph.AttrWeight))
	}
	w.attrs.Reset()
	if !w.Feed.WantsAttrs() {
		w.Feed.Drop(&w.attrs, w.key)
		return &w.attrs
	}
	kind := weight.Kind()
	if kind == graph.String {
		kind = graph.None // which goes by the text
	}
	w.text = weight.Append(w.text[:0])
	w.Feed.Set(&w.attrs, w.key, scan.AsKind(kind), w.text)
	return &w.attrs
}
