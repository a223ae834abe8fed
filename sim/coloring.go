package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/sim/internal/dice"
	"github.com/mpgraph/mpgraph/sim/internal/rule"
)

// Color is an index in a palette.
type Color = uint16

// MaxColors is the size of the largest palette.
const MaxColors = math.MaxUint16

// Coloring gives each node of a graph a colour.
type Coloring struct {
	Palette []string // the names of at least two colours
	Colors  []Color  // by node
}

// Apply returns g with these colours in its colour column. g is not changed.
func (c *Coloring) Apply(g graph.Graph) graph.Graph {
	column := graph.NewColumn(graph.AttrColor)
	for v, color := range c.Colors {
		column.Set(graph.Node(v), graph.StringValue(c.Palette[color]))
	}
	table := g.Table().Clone()
	table.SetColumn(column)
	table.SetDocument(table.Document().Without(vocab.DOTFill, vocab.DOTOutline)) // which told the old colours
	return graph.WithTable(g, table)
}

func (c *Coloring) check(g graph.Graph) error {
	switch k := len(c.Palette); {
	case k < 2 || k > MaxColors:
		return fmt.Errorf("a palette has 2 to %d colours, not %d", MaxColors, k)
	case len(c.Colors) != g.Order():
		return fmt.Errorf("the colouring has %d nodes but the graph has %d", len(c.Colors), g.Order())
	case len(c.Colors) > 0 && int(slices.Max(c.Colors)) >= k:
		return fmt.Errorf("colour %d is not in a palette of %d", slices.Max(c.Colors), k)
	}
	return nil
}

// Init says where the starting colours come from. The empty Init takes the
// graph's own, and draws those that are missing.
type Init string

// The ways to start.
const (
	InitFile    Init = "file"    // like the empty Init, but a graph without any colour is an error
	InitRandom  Init = "random"  // draw every colour, uniformly from the palette
	InitUniform Init = "uniform" // give every node the first colour of the palette
	// InitShare makes exactly [StartOptions.Share] of the nodes white, chosen
	// uniformly, and draws one of the other colours for each of the rest.
	InitShare Init = "share"
)

// ParseInit returns the Init of the given name, in any case. It does not know
// [InitShare], which needs a number as well.
func ParseInit(s string) (Init, error) {
	if init := Init(strings.ToLower(s)); init == InitFile || init == InitRandom || init == InitUniform {
		return init, nil
	}
	return "", fmt.Errorf("unknown starting colouring %q; give file, random or uniform", s)
}

// StartOptions say how [Start] colours a graph.
type StartOptions struct {
	Init Init
	// Colors is the size of the palette. With 0 it holds the graph's colours, and
	// at least two. It is widened with those of [graph.ColorName]. A palette of
	// three or more, whose order breaks ties, has the order of [graph.Palette].
	Colors int
	Seed   uint64
	// OwnFirst puts the graph's own colours before those that widen the palette.
	// Traces that name no order have this one.
	OwnFirst bool
	// Share is from 0 to 1, and counts with [InitShare] only. The number of white
	// nodes is the nearest whole one, and a half is rounded up.
	Share float64
}

// Start returns a starting colouring for g, and the number of nodes whose
// colour was drawn at random.
func Start(g graph.Graph, opts StartOptions) (c *Coloring, drawn int, err error) {
	column := g.Table().Column(graph.AttrColor)
	palette, err := startPalette(graph.Palette(column), opts)
	if err != nil {
		return nil, 0, err
	}
	c = &Coloring{Palette: palette, Colors: make([]Color, g.Order())}
	switch opts.Init {
	case InitUniform:
		return c, 0, nil
	case InitShare:
		c.drawShare(opts.Share, opts.Seed)
		return c, len(c.Colors), nil
	case InitRandom:
		column = nil
	}
	const missing = MaxColors
	for v := range c.Colors {
		c.Colors[v] = missing
	}
	for v, color := range column.Indices(palette) {
		if int(v) < len(c.Colors) {
			c.Colors[v] = Color(color)
		}
	}
	draws := dice.New(opts.Seed, dice.Coloring)
	for v, color := range c.Colors {
		if color == missing {
			c.Colors[v] = Color(dice.Below(draws.At(uint64(v)), len(palette)))
			drawn++
		}
	}
	return c, drawn, nil
}

func (c *Coloring) drawShare(share float64, seed uint64) {
	n := len(c.Colors)
	white, _ := rule.WhiteAndBlack(c.Palette)
	wanted := rule.Nearest(share, n)
	picks, draws := dice.New(seed, dice.Share), dice.New(seed, dice.Coloring)
	for v := range c.Colors {
		if dice.Takes(picks.At(uint64(v)), wanted, n-v) == 1 {
			c.Colors[v] = white
			wanted--
			continue
		}
		c.Colors[v] = Color(dice.Below(draws.At(uint64(v)), len(c.Palette)-1))
		if c.Colors[v] >= white {
			c.Colors[v]++
		}
	}
}

// startPalette makes a palette of the size asked for from the graph's colours.
func startPalette(own []string, opts StartOptions) ([]string, error) {
	size := opts.Colors
	if size == 0 {
		size = max(len(own), 2)
	}
	switch {
	case !slices.Contains([]Init{"", InitFile, InitRandom, InitUniform, InitShare}, opts.Init):
		return nil, fmt.Errorf("unknown starting colouring %q", opts.Init)
	case opts.Init == InitShare && !(opts.Share >= 0 && opts.Share <= 1):
		return nil, fmt.Errorf("the share of white nodes must be from 0 to 1, not %v", opts.Share)
	case size < 2 || size > MaxColors:
		return nil, fmt.Errorf("a palette has 2 to %d colours, not %d", MaxColors, size)
	case opts.Init == InitFile && len(own) == 0:
		return nil, errors.New("no node of the graph has a colour to start from")
	case size < len(own) && opts.Init != "" && opts.Init != InitFile:
		return own[:size], nil
	case size < len(own):
		return nil, fmt.Errorf("the graph has %d colours, which a palette of %d cannot hold", len(own), size)
	}
	palette := own
	for i := 0; len(palette) < size; i++ {
		if name := graph.ColorName(i); !slices.Contains(own, name) {
			palette = append(palette, name)
		}
	}
	if opts.OwnFirst || size == 2 || size == len(own) {
		return palette, nil
	}
	names := graph.NewColumn(graph.AttrColor)
	for i, name := range palette {
		names.Set(graph.Node(i), graph.StringValue(name))
	}
	return graph.Palette(names), nil
}

// Switchable returns the nodes of g that are switchable under c by the default
// rule, in ascending order. [ResolvedRule.Switchable] does that for any rule.
func Switchable(ctx context.Context, g graph.Graph, c *Coloring) ([]graph.Node, error) {
	return (&ResolvedRule{g: g}).Switchable(ctx, c)
}
