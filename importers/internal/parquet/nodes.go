package parquet

import (
	"cmp"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// readNodes reads a table with a node in each row. isUsed reports whether the edges
// have a name, as far as they are known.
func readNodes(j *core.Job, path string, isUsed func(name string) bool) error {
	j.Report.NodeTable = path
	return j.Run(path, func(r *core.Reader) {
		r.In.Abort(withSource(r, path, nil, func(s *source) error {
			n := nodeReader{Reader: r, source: s, text: s.newTextLimit()}
			if err := n.decide(isUsed); err != nil {
				return err
			}
			return n.read()
		}))
	})
}

type nodeReader struct {
	*core.Reader
	source   *source
	names    *column
	columns  []*column // the names, and all that are not ignored
	text     textLimit
	declared core.Declarations

	nodes []int64 // of each row of the batch, or none
	name  []byte
}

// decide gives each column its role.
func (n *nodeReader) decide(isUsed func(name string) bool) error {
	columns, lists := n.source.columns()
	if len(lists) > 0 {
		n.Note("columns of the node table that hold lists or maps were dropped: %s", scan.QuotedList(lists))
		n.Report.Losses.AddNamed(formats.LostNodeAttrs, int64(len(lists)), lists...)
	}
	if len(columns) == 0 {
		return scan.Errorf(scan.ErrMalformed, "a node table needs a column of names, such as id")
	}
	titles, rows, err := n.source.sample(columns)
	if err != nil {
		return err
	}
	// The titles are certain, even if a node has the name of the first.
	l, err := table.NodeColumns(n.Job, table.TitledSample(titles, rows, int64(len(rows)) == n.source.Rows), func(name string) bool { return name != titles[0] && isUsed(name) })
	if err != nil {
		return err
	}
	n.names = columns[l.ID]
	for i, c := range columns {
		c.role, c.name = l.Columns[i].Role, l.Columns[i].Name
		if c.role != layout.Ignored {
			n.columns = append(n.columns, c)
		}
	}
	return nil
}

func (n *nodeReader) read() error {
	attrs := make([]*graph.Column, len(n.columns))
	for i, c := range n.columns {
		if c.role == layout.Attribute {
			attrs[i] = n.Column([]byte(c.name))
		}
	}
	for lo := int64(0); lo < n.source.Rows; {
		hi, err := n.source.batchEnd(n.columns, lo)
		if err := cmp.Or(err, n.In.Err(), n.text.check()); err != nil {
			return err
		}
		n.readNames(lo, hi)
		for i, c := range n.columns {
			if c != n.names {
				n.readValues(c, attrs[i], lo, hi)
			}
		}
		lo = hi
	}
	if n.declared.Repeats > 0 {
		n.Note("rows of the node table for a node that had one were merged: %d", n.declared.Repeats)
	}
	return n.In.Err()
}

func (n *nodeReader) readNames(lo, hi int64) {
	n.nodes = n.nodes[:0]
	for range hi - lo {
		n.nodes = append(n.nodes, none)
	}
	unnamed := hi - lo
	for row, at := range n.names.Cells(lo, hi) {
		var ok bool
		if n.name, ok = appendName(n.name[:0], n.names.Values, at); ok {
			v := n.Feed.Node(n.name)
			n.declared.Add(v)
			n.nodes[row], unnamed = int64(v), unnamed-1
			n.text.seen += int64(len(n.name))
		}
	}
	n.Report.Losses.Add(formats.LostRowsWithoutNodes, unnamed)
}

// readValues stores the values of a column in attr or, if that is nil, in the graph.
func (n *nodeReader) readValues(c *column, attr *graph.Column, lo, hi int64) {
	for row, at := range c.Cells(lo, hi) {
		datum := c.Values.Datum(at)
		n.text.seen += int64(len(datum.Text))
		switch {
		case attr == nil:
			n.SetGraphAttr(c.name, datum.Kept())
		case n.nodes[row] != none && n.In.Err() == nil:
			n.Store(attr, graph.Node(n.nodes[row]), datum)
		}
	}
}
