package view_test

import (
	"cmp"
	"fmt"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export/view"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

// framesOf returns the frames of a synchronous run of up to 12 steps.
func framesOf(t *testing.T, g graph.Graph) (frames []view.Frame) {
	t.Helper()
	now, _, err := sim.Start(g, sim.StartOptions{Seed: 1})
	check(t, err)
	colors := slices.Clone(now.Colors)
	_, err = sim.Run(t.Context(), g, sim.Options{Model: sim.Synchronous, Start: now, MaxSteps: 12, Observer: func(s sim.Step) error {
		for i, v := range s.Nodes {
			colors[v] = s.Colors[i]
		}
		frames = append(frames, view.Frame{Step: s.Number, Palette: now.Palette, Colors: slices.Clone(colors)})
		return nil
	}})
	check(t, err)
	return frames
}

func pointOf(t *testing.T, text string) (x, y float64) {
	t.Helper()
	_, err := fmt.Sscanf(text, "%g,%g", &x, &y)
	check(t, err)
	return x, y
}

// The expected colours are read off the paper's figure of the relay's phases.
func TestAStripShowsThePhasesOfARelay(t *testing.T) {
	g := construct(t, "gadget:relay")
	text, err := view.DOT(t.Context(), g, view.Options{Frames: framesOf(t, g)})
	check(t, err)
	leftOf := func(a, b item) int {
		x, _ := pointOf(t, a["pos"])
		y, _ := pointOf(t, b["pos"])
		return cmp.Compare(x, y)
	}
	var got string
	for _, n := range slices.SortedFunc(maps.Values(parse(t, text).nodes), leftOf) {
		if slices.Contains([]string{"vL", "B", "vR"}, n["label"]) {
			got += map[string]string{"#ffffff": "○", "#000000": "●"}[n["fillcolor"]]
		}
	}
	if want := "●○●" + "○○●" + "○●●" + "○●○"; got != want {
		t.Errorf("from left to right the nodes are %s, want %s", got, want)
	}
}

func TestAStripSaysWhatSwitchedOutsideAGadget(t *testing.T) {
	t.Parallel()
	g, path := construct(t, "gadget:rechargeable"), filepath.Join(t.TempDir(), "strip.tex")
	check(t, view.WriteFile(t.Context(), path, g, view.Options{Frames: framesOf(t, g)}))
	document, err := os.ReadFile(path)
	check(t, err)
	page := strings.Join(strings.Fields(compile(t, string(document))[0]), "")
	for _, words := range []string{"step0", "step53aboveturnedwhite", "step103aboveturnedblack"} {
		if !strings.Contains(page, words) {
			t.Errorf("the page lacks %q in %q", words, page)
		}
	}
}

func TestAPaintedStripHasRoomForEachFrame(t *testing.T) {
	g := construct(t, "torus:20:20")
	frames := framesOf(t, g)
	width := func(frames []view.Frame) int {
		path := filepath.Join(t.TempDir(), "strip.png")
		check(t, view.WriteFile(t.Context(), path, g, view.Options{Frames: frames}))
		data, err := os.ReadFile(path)
		check(t, err)
		config, err := png.DecodeConfig(strings.NewReader(string(data)))
		check(t, err)
		return config.Width
	}
	if one, three := width(frames[:1]), width(frames[:3]); three != 3*one {
		t.Errorf("one frame is %d pixels wide, and three are %d", one, three)
	}
	frames[0].Colors = frames[0].Colors[1:]
	if _, err := view.DOT(t.Context(), g, view.Options{Frames: frames}); err == nil {
		t.Error("a frame that lacks a node is drawn")
	}
}
