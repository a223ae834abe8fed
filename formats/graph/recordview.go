package graph

import (
	"context"
	"slices"
)

// subgraphRecords shows the edge records of a subgraph.
type subgraphRecords struct {
	whole   Records
	numbers []uint32
	schema  EdgeSchema
}

func newSubgraphRecords(ctx context.Context, g Graph, numbers []uint32, whole Records, space Workspace) (Records, error) {
	r := &subgraphRecords{whole: whole, numbers: numbers}
	r.schema.Default = whole.EdgeSchema().Default
	for _, a := range whole.EdgeSchema().Attrs {
		r.schema.Attrs = append(r.schema.Attrs, EdgeAttr{Name: a.Name, Kind: a.Kind, Default: a.Default})
	}
	tally := recordTally{schema: &r.schema, kinds: make([]kindSet, len(r.schema.Attrs))}
	for c, err := range allChunks(r) {
		if err != nil {
			return nil, err
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		tally.add(c)
	}
	return r, tally.finish(ctx, g, r, space)
}

func (r *subgraphRecords) EdgeSchema() *EdgeSchema { return &r.schema }
func (r *subgraphRecords) Chunks() int             { return r.whole.Chunks() }
func (r *subgraphRecords) Bytes() int64            { return bytesOf(r.whole) + 4*int64(len(r.numbers)) }

func (r *subgraphRecords) ReadChunk(i int, c *EdgeChunk) error {
	if err := r.whole.ReadChunk(i, c); err != nil {
		return err
	}
	c.KeepRows(func(row int) bool { return r.numbers[c.Ends[row].U] != outside && r.numbers[c.Ends[row].V] != outside })
	for row, e := range c.Ends {
		c.Ends[row] = Edge{Node(r.numbers[e.U]), Node(r.numbers[e.V])}
	}
	return nil
}

// KeepRows removes the rows that keep does not accept. It asks about each row once,
// in order, before it changes any.
func (c *EdgeChunk) KeepRows(keep func(row int) bool) {
	c.moved = c.moved[:0]
	rows := 0
	for row := range c.Ends {
		if keep(row) {
			c.moved, rows = append(c.moved, uint32(rows)), rows+1
		} else {
			c.moved = append(c.moved, outside)
		}
	}
	if rows == len(c.Ends) {
		return
	}
	directions := 0
	for row, to := range c.moved {
		if to == outside {
			continue
		}
		if c.Ends[to] = c.Ends[row]; row < len(c.directions) {
			c.directions[to], directions = c.directions[row], int(to)+1
		}
	}
	c.directions = c.directions[:directions]
	c.ids.MoveRows(c.moved)
	for _, column := range c.used {
		column.values.MoveRows(c.moved)
	}
	c.Truncate(rows)
}

// RenameEdgeAttrs returns the records with names[i] as the name of attribute i, or
// without that attribute if its name is empty. The names must differ. Nothing is copied.
func RenameEdgeAttrs(r Records, names []string) Records {
	view := &renamedRecords{Records: r, schema: *r.EdgeSchema()}
	view.schema.Attrs = nil
	for i, a := range r.EdgeSchema().Attrs {
		place := -1
		if a.Name = names[i]; a.Name != "" {
			place, view.schema.Attrs = len(view.schema.Attrs), append(view.schema.Attrs, a)
		}
		view.places = append(view.places, place)
	}
	return view
}

type renamedRecords struct {
	Records
	schema EdgeSchema
	places []int // in the schema, of each attribute of the records inside, or -1
}

func (r *renamedRecords) EdgeSchema() *EdgeSchema { return &r.schema }
func (r *renamedRecords) Bytes() int64            { return bytesOf(r.Records) }

func (r *renamedRecords) ReadChunk(i int, c *EdgeChunk) error {
	if err := r.Records.ReadChunk(i, c); err != nil {
		return err
	}
	c.used = slices.DeleteFunc(c.used, func(column *EdgeColumn) bool {
		if column.attr = r.places[column.attr]; column.attr < 0 {
			column.values.Truncate(0)
			return true
		}
		column.name = r.schema.Attrs[column.attr].Name
		return false
	})
	c.setSchema(&r.schema)
	return nil
}
