package build

import (
	"cmp"
	"fmt"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// Path returns n nodes in a row. Like [Cycle], [Complete], [Grid], [Torus] and
// [Tree], it computes its neighbours and takes no memory at any size.
func Path(n int) (graph.Graph, error) {
	if err := checkCount("n", n, 1); err != nil {
		return nil, err
	}
	return lattice(1, n, false, kindAttr("path"), intAttr("n", n)), nil
}

// Cycle returns n nodes in a ring; n must be at least 3.
func Cycle(n int) (graph.Graph, error) {
	if err := checkCount("n", n, 3); err != nil {
		return nil, err
	}
	return lattice(1, n, true, kindAttr("cycle"), intAttr("n", n)), nil
}

// Grid returns a square lattice, numbered row by row.
func Grid(rows, columns int) (graph.Graph, error) {
	return widen(sheet("grid", rows, columns, 1, false))
}

// Torus returns a [Grid] whose opposite sides are joined. Both must be at least 3.
func Torus(rows, columns int) (graph.Graph, error) {
	return widen(sheet("torus", rows, columns, 3, true))
}

// Grid3D returns a cubic lattice: layers that are each a [Grid], numbered one after
// the other, with each node joined to those above and below it.
func Grid3D(rows, columns, layers int) (graph.Graph, error) {
	return stack("grid", rows, columns, layers, 1, false)
}

// Torus3D returns a [Grid3D] whose opposite faces are joined. All sides must be at least 3.
func Torus3D(rows, columns, layers int) (graph.Graph, error) {
	return stack("torus", rows, columns, layers, 3, true)
}

func stack(name string, rows, columns, layers, least int, wrap bool) (graph.Graph, error) {
	layer, err := sheet(name, rows, columns, least, wrap)
	if err := cmp.Or(err, checkCount("layers", layers, least)); err != nil {
		return nil, err
	}
	if layers > graph.MaxNodes/layer.Order() {
		return nil, fmt.Errorf("a %s of %d by %d by %d has %w", name, rows, columns, layers, graph.ErrTooManyNodes)
	}
	area, last := graph.Node(layer.Order()), graph.Node((layers-1)*layer.Order())
	size := int64(layers)*layer.size + int64(last)
	if wrap {
		size += int64(area)
	}
	attrs := []graph.Attr{kindAttr(name), intAttr("rows", rows), intAttr("columns", columns), intAttr("layers", layers)}
	return &computed{newTable(int(last+area), attrs), size, func(v graph.Node) (l shortList) {
		within := v % area
		l.addIf(wrap && v >= last, within)
		l.addIf(v >= area, v-area)
		flat := layer.neighbors(within)
		for _, r := range flat.runs[:flat.n] {
			l.add(r.Lo+v-within, r.Hi+v-within)
		}
		l.addIf(v < last, v+area)
		l.addIf(wrap && v < area, v+last)
		return l
	}}, nil
}

func sheet(name string, rows, columns, least int, wrap bool) (*computed, error) {
	if err := cmp.Or(checkCount("rows", rows, least), checkCount("columns", columns, least)); err != nil {
		return nil, err
	}
	if rows > graph.MaxNodes/columns {
		return nil, fmt.Errorf("a %s of %d by %d has %w", name, rows, columns, graph.ErrTooManyNodes)
	}
	return lattice(rows, columns, wrap, kindAttr(name), intAttr("rows", rows), intAttr("columns", columns)), nil
}

func lattice(rows, columns int, wrap bool, attrs ...graph.Attr) *computed {
	wrapRows := wrap && rows > 1
	size := int64(rows-1)*int64(columns) + int64(rows)*int64(columns-1)
	if wrap {
		size += int64(rows)
	}
	if wrapRows {
		size += int64(columns)
	}
	width, lastRow := graph.Node(columns), graph.Node((rows-1)*columns)
	return &computed{newTable(rows*columns, attrs), size, func(v graph.Node) (l shortList) {
		column := v % width
		l.addIf(wrapRows && v >= lastRow, column)
		l.addIf(v >= width, v-width)
		l.addIf(wrap && column == width-1, v-column)
		l.addIf(column > 0, v-1)
		l.addIf(column < width-1, v+1)
		l.addIf(wrap && column == 0, v+width-1)
		l.addIf(v < lastRow, v+width)
		l.addIf(wrapRows && v < width, v+lastRow)
		return l
	}}
}

// Complete returns the graph in which each of n nodes is joined to all others.
func Complete(n int) (graph.Graph, error) {
	if err := checkCount("n", n, 1); err != nil {
		return nil, err
	}
	table := newTable(n, []graph.Attr{kindAttr("complete"), intAttr("n", n)})
	return &computed{table, int64(n) * int64(n-1) / 2, func(v graph.Node) (l shortList) {
		l.add(0, v)
		l.add(v+1, graph.Node(n))
		return l
	}}, nil
}

// Tree returns a balanced tree of n nodes, filled level by level from the root 0.
// The children of v start at arity·v + 1.
func Tree(n, arity int) (graph.Graph, error) {
	if err := cmp.Or(checkCount("n", n, 1), checkCount("arity", arity, 1)); err != nil {
		return nil, err
	}
	table := newTable(n, []graph.Attr{kindAttr("tree"), intAttr("n", n), intAttr("arity", arity)})
	firstChild := func(v graph.Node) graph.Node { return graph.Node(min(int64(v)*int64(arity)+1, int64(n))) }
	return &computed{table, int64(n - 1), func(v graph.Node) (l shortList) {
		l.addIf(v > 0, (v-1)/graph.Node(arity))
		l.add(firstChild(v), firstChild(v+1))
		return l
	}}, nil
}

func checkCount(name string, n, least int) error {
	if n < least || n > graph.MaxNodes {
		return paramErrorf("%s must be from %d to %d, not %d", name, least, graph.MaxNodes, n)
	}
	return nil
}

func newTable(n int, attrs []graph.Attr) *graph.Table {
	t := graph.NewTable(n)
	setAttrs(t, attrs...)
	return t
}

// A computed graph has a formula for the neighbours of each node.
type computed struct {
	table     *graph.Table
	size      int64
	neighbors func(graph.Node) shortList
}

// A shortList holds up to six ascending runs, which may touch.
type shortList struct {
	runs [6]graph.Run
	n    int
}

func (l *shortList) add(lo, hi graph.Node) {
	l.runs[l.n] = graph.Run{Lo: lo, Hi: hi}
	l.n++
}

func (l *shortList) addIf(present bool, v graph.Node) {
	if present {
		l.add(v, v+1)
	}
}

func (g *computed) Order() int           { return g.table.Len() }
func (g *computed) Size() int64          { return g.size }
func (g *computed) Table() *graph.Table  { return g.table }
func (g *computed) Cursor() graph.Cursor { return &computedCursor{g: g} }

func (g *computed) Degree(v graph.Node) (degree int) {
	l := g.neighbors(v)
	for _, r := range l.runs[:l.n] {
		degree += r.Len()
	}
	return degree
}

type computedCursor struct {
	g     *computed
	runs  []graph.Run
	nodes []graph.Node
}

func (k *computedCursor) Runs(v graph.Node) ([]graph.Run, error) {
	k.runs = k.runs[:0]
	l := k.g.neighbors(v)
	for _, r := range l.runs[:l.n] {
		k.runs = appendRun(k.runs, r)
	}
	return k.runs, nil
}

func (k *computedCursor) Neighbors(v graph.Node) ([]graph.Node, error) {
	l := k.g.neighbors(v)
	k.nodes = graph.AppendNodes(k.nodes[:0], l.runs[:l.n])
	return k.nodes, nil
}
