package core

import (
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// asideMark, which is not UTF-8 and so in no file, ends the prefix of a column set aside.
const asideMark = "\xff"

// Aside returns a column for what a format says in its own way, such as a node's
// fill colour, until FillIn makes that the attribute of the given name. Meanwhile
// it stands in the table under another, so that a sink counts its memory.
func (r *Reader) Aside(name string) *graph.Column {
	c := r.Table.AddColumn(strconv.Itoa(len(r.asides)) + asideMark + name)
	r.asides = append(r.asides, c)
	return c
}

// AttrName returns the name of the attribute that a column is, or is set aside for.
func AttrName(c *graph.Column) string { return c.Name()[strings.Index(c.Name(), asideMark)+1:] }

// FillIn gives the values of columns set aside to the nodes that have none of their own.
func (r *Reader) FillIn(columns ...*graph.Column) {
	for _, c := range columns {
		if c.Count() == 0 {
			continue
		}
		r.Table.RemoveColumn(c.Name())
		own := r.Column([]byte(AttrName(c)))
		if own.Count() == 0 {
			*own = *c.WithName(own.Name())
			continue
		}
		for v, value := range c.All() {
			if own.Get(v).Kind() == graph.None {
				r.Set(own, v, value)
			}
		}
	}
}

// FillDefault gives value to the nodes from first on that have none in c.
func (r *Reader) FillDefault(c *graph.Column, first graph.Node, value scan.Datum) {
	for v := first; int(v) < r.Table.Len() && r.In.Err() == nil; v++ {
		if c.Get(v).Kind() == graph.None {
			r.Store(c, v, value)
		}
	}
}

// NameByLabels makes the labels the nodes' names, or an attribute if some are equal.
func (r *Reader) NameByLabels(labels *graph.Column) {
	if labels.Count() > 0 && r.In.Err() == nil && !r.Table.Rename(labels) {
		r.Note("labels repeat, so the nodes are named by their numbers or ids and keep the attribute %q", AttrName(labels))
		r.FillIn(labels)
	}
}

// Looks holds how a drawing program shows the nodes.
type Looks struct{ Label, Color, X, Y *graph.Column }

// NewLooks returns looks whose columns are set aside.
func (r *Reader) NewLooks() Looks {
	return Looks{r.Aside("label"), r.Aside(graph.AttrColor), r.Aside(graph.AttrX), r.Aside(graph.AttrY)}
}
