package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// start holds the flags that choose the starting colours.
type start struct {
	sim.StartOptions
	seeded      bool // whether Seed was given rather than drawn
	randomTies  bool // whether chance breaks ties, which takes three colours
	seedMatters bool // whether it has an effect
}

func (s *start) flags() []cli.Flag {
	seed := newFlag("seed", "let `N` decide all that is random (default: a new seed, which is printed)", func(text string) (err error) {
		s.Seed, err = parseSeed(text)
		s.seeded = true
		return err
	})
	share := newFlag("share", "start with exactly the share `S` of the nodes white, chosen at random", func(text string) (err error) {
		if s.Share, err = parseShare(text); err == nil {
			s.Init, err = initWithShare(s.Init)
		}
		return err
	})
	// The flags act in this order, so --share sees what --init has said.
	return []cli.Flag{seed, initFlag(&s.Init), share, colorsFlag(&s.Colors)}
}

func parseShare(s string) (float64, error) {
	share, err := strconv.ParseFloat(s, 64)
	if err != nil || !(share >= 0 && share <= 1) {
		return 0, fmt.Errorf("want a share from 0 to 1, such as 0.55, not %q", s)
	}
	return math.Abs(share), nil // not -0
}

// initWithShare returns what --share makes of the value of --init.
func initWithShare(init sim.Init) (sim.Init, error) {
	if init == sim.InitFile || init == sim.InitUniform {
		return "", fmt.Errorf("it draws all colours, so it does not go with --init %s", init)
	}
	return sim.InitShare, nil
}

func initFlag(dst *sim.Init) cli.Flag {
	return option("init", "start from these `COLOURS`: file, random or uniform (default: the file's, and random where it has none)",
		dst, sim.ParseInit).oneOf("file", "random", "uniform")
}

func colorsFlag(dst *int) cli.Flag {
	return option("colors", "widen the palette to `K` colours (default: the graph's, and at least 2)", dst, func(text string) (int, error) {
		k, err := atLeast(2)(text)
		if k > sim.MaxColors {
			err = fmt.Errorf("a palette has at most %d colours", sim.MaxColors)
		}
		return k, err
	})
}

func tieFlag(dst *sim.Tie) cli.Flag {
	return option("tie", "choose among equally good colours by this `RULE`: lowest or random (default: lowest)",
		dst, sim.ParseTie).oneOf("lowest", "random")
}

func maxStepsFlag(dst *int64) cli.Flag {
	return option("max-steps", "stop a run after `N` steps", dst, atLeast[int64](1))
}

// coloring returns the starting colours, and says so if it had to draw any. It
// leaves Seed at 0 unless the seed was given or has an effect; chance says
// whether it has one later in the run.
func (s *start) coloring(in *loaded, chance bool) (*sim.Coloring, error) {
	if !s.seeded {
		s.Seed = 1 + rand.Uint64N(1<<48) // spreadsheets and JavaScript keep these exactly
	}
	c, drawn, err := sim.Start(in.Graph, s.StartOptions)
	s.seedMatters = drawn > 0 || chance || err == nil && s.randomTies && len(c.Palette) > 2
	drawsAll := s.Init == sim.InitRandom || s.Init == sim.InitShare
	switch n := in.Order(); {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", in.name, err)
	case !s.seedMatters && !s.seeded:
		s.Seed = 0
	case drawn == 0 || drawsAll && s.seeded:
	case drawsAll:
		notice("starting from random colours (--seed %d)", s.Seed)
	case drawn == n:
		notice("%s has no colours; starting from random ones (--seed %d)%s", in.name, s.Seed, colorHint(in.Table()))
	default:
		notice("%s colours only %s of its %s; the others start from random colours (--seed %d)",
			in.name, grouped(n-drawn), counted(n, "node"), s.Seed)
	}
	if k := len(c.Palette); k > 2 && s.Colors == 0 && !in.built {
		notice("%s has %s, and a node may take any of them", in.name, counted(k, "colour"))
	}
	if built := in.Table().Attr("colors").Int(); built > 0 && int64(len(c.Palette)) > built && !drawsAll {
		notice("%s was built for %d colours, so its fixed nodes will not hold; build it with --colors %d instead", in.name, built, len(c.Palette))
	}
	return c, nil
}

// isReordered reports whether widening the palette put a colour before one of the
// graph's own.
func isReordered(palette []string, t *graph.Table) bool {
	own := graph.Palette(t.Column(graph.AttrColor))
	return len(own) < len(palette) && !slices.Equal(own, palette[:len(own)])
}

// colorHint points to an attribute that looks as if it were meant for the colours.
func colorHint(t *graph.Table) string {
	for _, column := range t.Columns() {
		if name := strings.ToLower(column.Name()); column.Count() > 0 && (strings.Contains(name, "color") || strings.Contains(name, "colour")) {
			return fmt.Sprintf("; --color-attr %q would take them from that attribute", column.Name())
		}
	}
	return ""
}
