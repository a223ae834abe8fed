package view

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"math"
	"slices"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/export/internal/raster"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// MaxFrames is the most frames that a strip has.
const MaxFrames = 40

// Frame is the state of a run after one of its steps. Node v has the colour Palette[Colors[v]].
type Frame struct {
	Step       int64
	Palette    []string
	Colors     []uint16
	Switchable []graph.Node
}

// strip is the frames of a scene.
type strip struct {
	frames []Frame
	shown  int // the frame whose colours the scene has
}

func (s *scene) takeFrames(frames []Frame) error {
	if len(frames) == 0 {
		return nil
	}
	if len(frames) > MaxFrames {
		return fmt.Errorf("a strip has up to %d frames, not %d", MaxFrames, len(frames))
	}
	for _, f := range frames {
		if len(f.Colors) != s.g.Order() || len(f.Colors) > 0 && int(slices.Max(f.Colors)) >= len(f.Palette) {
			return fmt.Errorf("the frame of step %d does not give each of %d nodes a colour of its palette", f.Step, s.g.Order())
		}
	}
	const colorBytes = 8
	s.strip, s.color = &strip{frames: frames}, graph.NewTable(s.g.Order()).AddColumn(graph.AttrColor)
	return s.memory.Charge(colorBytes * int64(s.g.Order()))
}

// eachFrame gives the scene the colours of each frame in turn, and calls visit with its caption.
func (s *scene) eachFrame(visit func(caption string) error) error {
	for i, f := range s.strip.frames {
		s.strip.shown = i
		for v, c := range f.Colors {
			s.color.Set(graph.Node(v), graph.StringValue(f.Palette[c]))
		}
		if err := s.markSwitchable(f.Switchable); err != nil {
			return err
		}
		if err := visit("step " + strconv.FormatInt(f.Step, 10)); err != nil {
			return err
		}
	}
	return nil
}

// history spells the colours of v in all frames. Members of a group that ever differ
// are apart in every frame, so that all frames have the same shapes.
func (s *strip) history(v graph.Node) string {
	if s == nil {
		return ""
	}
	var text []byte
	for _, f := range s.frames {
		text = append(append(text, f.Palette[f.Colors[v]]...), 0)
	}
	return string(text)
}

// switched reports whether v has another colour than in the frame before.
func (s *strip) switched(v graph.Node) bool {
	if s == nil || s.shown == 0 {
		return false
	}
	then, now := s.frames[s.shown-1], s.frames[s.shown]
	return then.Palette[then.Colors[v]] != now.Palette[now.Colors[v]]
}

// framesInRow returns how many frames of a size make a row. Rows are about equally full,
// and there are as few as keep the strip within five times its height.
func framesInRow(frames int, width, height float64) int {
	const widest = 5
	rows := math.Ceil(math.Sqrt(float64(frames) * width / height / widest))
	return int(math.Ceil(float64(frames) / rows))
}

// drawStrip returns one figure that has the figures of all frames in rows.
func drawStrip(ctx context.Context, s *scene, drawFrame func() (*figure, error), most limits) (*figure, error) {
	var frames []*figure
	box, nodes, edges := layout.NoBox, 0, 0
	err := s.eachFrame(func(caption string) error {
		f, err := drawFrame()
		if err == nil && !f.placed {
			err = f.placeByGraphviz(ctx, &s.memory)
		}
		if err != nil {
			return err
		}
		nodes, edges = nodes+len(f.nodes), edges+len(f.edges)
		if nodes > most.nodes || edges > most.edges {
			return fmt.Errorf("the frames of a strip show up to %d shapes and %d edges together%s; give fewer --steps, or narrow it with --only", most.nodes, most.edges, most.where)
		}
		f.title, frames = caption, append(frames, f)
		box.Join(f.box())
		for _, c := range f.clusters {
			box.Join(c.box)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}

	const margin, arrow, captionHeight = 50, 36, 70 // points
	whole := *frames[0]
	whole.title, whole.nodes, whole.edges, whole.clusters, whole.brackets, whole.captions = s.title(), nil, nil, nil, nil, nil
	pitch := layout.Point{X: box.Width() + 2*margin + arrow, Y: box.Height() + margin + captionHeight + 30}
	inRow := framesInRow(len(frames), pitch.X, pitch.Y)
	for i, f := range frames {
		shift := layout.Point{X: float64(i%inRow) * pitch.X, Y: -float64(i/inRow) * pitch.Y}
		whole.include(f, shift, i == 0)
		middle := box.Middle().Plus(shift)
		whole.add(node{styles: []*style{stepStyle}, label: text{plain: f.title, notes: f.remarks}, at: layout.Point{X: middle.X, Y: shift.Y + box.Min.Y - captionHeight}})
		if i > 0 {
			end := func(x float64) int32 {
				return whole.add(node{styles: []*style{pointStyle}, at: layout.Point{X: shift.X + box.Min.X - margin - x, Y: middle.Y}})
			}
			whole.join(end(arrow), end(0), thenStyle)
		}
	}
	return &whole, nil
}

// include adds all of part to f, moved by shift. Brackets keep their words only on request.
func (f *figure) include(part *figure, shift layout.Point, worded bool) {
	first := int32(len(f.nodes))
	for _, n := range part.nodes {
		n.at = n.at.Plus(shift)
		f.add(n)
	}
	for _, e := range part.edges {
		e.from, e.to = first+e.from, first+e.to
		if e.extra != nil {
			e.extra.labelAt, e.extra.curve = e.extra.labelAt.Plus(shift), nil
		}
		f.edges = append(f.edges, e)
	}
	for _, c := range part.clusters {
		c.box = layout.Box{Min: c.box.Min.Plus(shift), Max: c.box.Max.Plus(shift)}
		f.clusters = append(f.clusters, c)
	}
	for _, b := range part.brackets {
		for i := range b.members {
			b.members[i] += first
		}
		if !worded {
			b.text = ""
		}
		f.brackets = append(f.brackets, b)
	}
}

// paintStrip returns the bitmaps of all frames in rows.
func paintStrip(ctx context.Context, s *scene) (image.Image, error) {
	var frames []image.Image
	var cell image.Point
	note := s.note
	err := s.eachFrame(func(caption string) error {
		s.note = joinWords(", ", note, caption)
		picture, err := paintFrame(ctx, s)
		if err == nil {
			size := picture.Bounds().Size()
			frames, cell = append(frames, picture), image.Pt(max(cell.X, size.X), max(cell.Y, size.Y))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	inRow := framesInRow(len(frames), float64(cell.X), float64(cell.Y))
	width, height := inRow*cell.X, (len(frames)+inRow-1)/inRow*cell.Y
	if err := s.memory.Charge(4 * int64(width) * int64(height)); err != nil {
		return nil, err
	}
	canvas := raster.NewCanvas(width, height)
	for i, f := range frames {
		corner := image.Pt(i%inRow*cell.X+(cell.X-f.Bounds().Dx())/2, i/inRow*cell.Y)
		draw.Draw(canvas.RGBA, f.Bounds().Add(corner), f, image.Point{}, draw.Src)
	}
	return canvas.RGBA, ctx.Err()
}
