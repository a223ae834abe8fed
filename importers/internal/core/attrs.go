package core

import (
	"bytes"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// UnescapeKey takes [vocab.EscapePrefix] off an attribute name.
func UnescapeKey(key []byte) []byte { return bytes.TrimPrefix(key, []byte(vocab.EscapePrefix)) }

// columnBytes is about what a column takes with its first value.
const columnBytes = 1 << 10

// Column returns the node attribute of a name, and adds it if it is new.
func (r *Reader) Column(name []byte) *graph.Column {
	c := r.columns[string(name)]
	if c == nil {
		c = graph.NewColumn(string(name))
		if r.In.WithinAttrLimit(len(r.columns)) && r.In.Err() == nil {
			r.columns[c.Name()] = c
			r.Table.SetColumn(c)
			r.Feed.GrownBy(columnBytes + len(name))
		}
	}
	return c
}

// FindColumn returns the node attribute of a name, or nil.
func (j *Job) FindColumn(name string) *graph.Column { return j.columns[name] }

// Set gives v a value, and lets the sink count its memory.
func (r *Reader) Set(c *graph.Column, v graph.Node, value graph.Value) {
	c.Set(v, value)
	r.Feed.Grown()
}

// Store is Set for a datum.
func (r *Reader) Store(c *graph.Column, v graph.Node, d scan.Datum) {
	if d.Value.Kind() != graph.None {
		r.Set(c, v, d.Value)
		return
	}
	c.SetText(v, d.Text)
	r.Feed.GrownBy(len(d.Text))
}

// StoreOnce is Store for a format that gives each node one value of an attribute.
// A second takes the place of the first, which counts as lost.
func (r *Reader) StoreOnce(c *graph.Column, v graph.Node, d scan.Datum) {
	count := c.Count()
	r.Store(c, v, d)
	if c.Count() == count {
		r.Lose(formats.LostRepeatedValues)
	}
}

// SetGraphAttr sets an attribute of the graph.
func (r *Reader) SetGraphAttr(name string, value graph.Value) {
	if r.Table.Attr(name).Kind() == graph.None {
		r.graphAttrs++
	}
	if r.In.WithinAttrLimit(r.graphAttrs - 1) {
		r.Table.SetAttr(name, value)
		r.Feed.GrownBy(len(name) + len(value.String()))
	}
}
