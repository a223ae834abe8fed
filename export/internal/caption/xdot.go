package caption

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/layout"
)

// The colours of captions and of their brackets.
const (
	TextColor    = "#1d2430"
	BracketColor = "#98a2b3"
)

// Background returns the captions, below a heading unless that is empty, as the value
// of Graphviz's attribute _background: commands in its drawing language xdot. The
// value still needs quoting. No backslash in it stands before a quote or at its end.
func (s *Sheet) Background(heading string) string {
	var x xdot
	x.command("S", fmt.Sprintf("setlinewidth(%.1f)", s.Size/16))
	for _, c := range s.Captions {
		x.command("c", cmp.Or(c.Color, BracketColor))
		x.line(c.Bracket...)
	}
	x.command("c", TextColor)
	x.font(s.Size)
	for _, c := range s.Captions {
		x.text(c)
	}
	page := s.Box.Grown(s.Size / 2)
	if heading != "" {
		x.font(1.4 * s.Size)
		x.text(Caption{Text: heading, At: layout.Point{X: s.Box.Middle().X, Y: s.Box.Max.Y + 1.8*s.Size}})
		page.Max.Y += 2.5 * s.Size
	}
	// Graphviz takes in all that is drawn, so an invisible line makes a margin.
	x.command("c", "transparent")
	x.line(page.Min, page.Max)
	return strings.TrimSpace(x.String())
}

// xdot gathers drawing commands.
type xdot struct {
	strings.Builder
	size float64 // of the font
}

// command ends a command with a text, which is given by its length in bytes.
func (x *xdot) command(start, text string) { fmt.Fprintf(x, "%s %d -%s ", start, len(text), text) }

func (x *xdot) font(size float64) {
	x.size = size
	x.command(fmt.Sprintf("F %.0f", size), "Helvetica")
}

func (x *xdot) line(points ...layout.Point) {
	fmt.Fprintf(x, "L %d ", len(points))
	for _, p := range points {
		fmt.Fprintf(x, "%.0f %.0f ", p.X, p.Y)
	}
}

// A word joiner after a backslash keeps it from escaping what follows. After an
// ampersand, it keeps Graphviz from copying a character reference into an SVG.
var xdotEscapes = strings.NewReplacer(`\`, "\\\u2060", "&", "&\u2060")

func (x *xdot) text(c Caption) {
	justification := 0
	if c.Left {
		justification = -1
	}
	// Graphviz wants the bottom of the line. It measures the width itself.
	x.command(fmt.Sprintf("T %.0f %.0f %d 0", c.At.X, c.At.Y-x.size/2, justification), xdotEscapes.Replace(c.Text))
}
