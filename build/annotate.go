package build

import (
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/formats/graph"
)

// columns writes the annotations of a construction.
type columns struct {
	role, gadget, group, color, x, y *graph.Column

	scale               float64 // points in a step
	left, bottom, right float64 // of what has been placed, in steps
}

func newColumns(t *graph.Table, scale float64) *columns {
	return &columns{
		role: t.AddColumn(graph.AttrRole), gadget: t.AddColumn(graph.AttrGadget), group: t.AddColumn(graph.AttrGroup),
		color: t.AddColumn(graph.AttrColor), x: t.AddColumn(graph.AttrX), y: t.AddColumn(graph.AttrY),
		scale: scale, left: math.Inf(1), bottom: math.Inf(1), right: math.Inf(-1),
	}
}

// annotate gives the construction its table.
func (b *Builder) annotate(c *Construction, order []*bucket, cancelled func() error) error {
	t := graph.NewTable(c.Order())
	cols := newColumns(t, step*b.pen.zoom)
	for u, nodes := range b.placed() {
		if err := cancelled(); err != nil {
			return err
		}
		s := b.buckets[u.bucket]
		cols.set(nodes, s.role, b.paths[u.path], s.color.String(), u.place)
	}
	var groups int64
	for _, nodes := range eachUnit(order) {
		if nodes.Len() > 1 {
			groups++
			for v := nodes.Lo; v < nodes.Hi; v++ {
				cols.group.Set(v, graph.IntValue(groups))
			}
		}
	}
	if groups == 0 {
		t.RemoveColumn(graph.AttrGroup)
	}
	cols.setFixed(c)
	c.table = t
	return nil
}

// setFixed puts the classes of fixed nodes below all else, each centred.
func (cols *columns) setFixed(c *Construction) {
	if len(c.lists) == 0 {
		cols.left, cols.bottom, cols.right = 0, 0, 0
	}
	left, width := cols.left, cols.right-cols.left+1
	row := max(width, math.Sqrt(float64(c.FixedNodes())))
	cols.bottom -= gap + row/40
	class := func(nodes graph.Run, path string, color int) {
		name := graph.ColorName(color)
		x := left + (width-min(math.Floor(row), float64(nodes.Len())))/2
		cols.set(nodes, graph.RoleFixed, path+name, name, place{float32(x), float32(cols.bottom - 1), int32(row)})
	}
	class(c.pool.class(White), "pool/", int(White))
	class(c.pool.class(Black), "pool/", int(Black))
	size := graph.Node(c.classSize)
	for v, color := c.extra.Lo, 2; v < c.extra.Hi; v, color = v+size, color+1 {
		class(graph.Run{Lo: v, Hi: v + size}, "colors/", color)
	}
}

func (cols *columns) set(nodes graph.Run, role, path, color string, at place) {
	for v := nodes.Lo; v < nodes.Hi; v++ {
		x, y := at.member(int(v - nodes.Lo))
		cols.left, cols.bottom, cols.right = min(cols.left, x), min(cols.bottom, y), max(cols.right, x)
		cols.role.Set(v, graph.StringValue(role))
		cols.gadget.Set(v, graph.StringValue(path))
		cols.color.Set(v, graph.StringValue(color))
		cols.x.Set(v, points(x*cols.scale))
		cols.y.Set(v, points(y*cols.scale))
	}
}

// points rounds a coordinate to a whole number, and never to minus zero.
func points(f float64) graph.Value { return graph.FloatValue(float64(int64(math.Floor(f + 0.5)))) }

// record sets the graph attributes: the given ones, then the options.
func record(t *graph.Table, opts Options, attrs []graph.Attr) {
	setAttrs(t, attrs...)
	t.SetAttr("fixed", graph.StringValue(opts.Fixed.String()))
	t.SetAttr("colors", graph.IntValue(int64(2+opts.extraColors())))
	if opts.LowDegree {
		t.SetAttr("low_degree", graph.BoolValue(true))
	}
}

func setAttrs(t *graph.Table, attrs ...graph.Attr) {
	for _, a := range attrs {
		t.SetAttr(a.Name, a.Value)
	}
}

// seedAttr is text for a seed that no Int can hold.
func seedAttr(seed uint64) graph.Attr {
	if seed > math.MaxInt64 {
		return textAttr("seed", strconv.FormatUint(seed, 10))
	}
	return graph.Attr{Name: "seed", Value: graph.IntValue(int64(seed))}
}

func kindAttr(name string) graph.Attr { return textAttr("construction", name) }

func textAttr(name, text string) graph.Attr {
	return graph.Attr{Name: name, Value: graph.StringValue(text)}
}

func intAttr(name string, i int) graph.Attr {
	return graph.Attr{Name: name, Value: graph.IntValue(int64(i))}
}
