package caption

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/layout"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// Sheet is the words round a picture, in the picture's own coordinates.
type Sheet struct {
	Captions []Caption
	Size     float64    // of the captions' letters; it grows with the picture
	Box      layout.Box // takes in the nodes and the captions
}

// Caption is a line of text, and a bracket along the part that it names.
type Caption struct {
	Text string
	// At is the middle of the text, or the middle of its left end if Left is set.
	At      layout.Point
	Left    bool
	Bracket []layout.Point
	Color   string // of the bracket, if that is a symbol of the legend
}

// The measures of a sheet. All but the first two are multiples of its Size.
const (
	leastSize    = 11 // points
	linesAcross  = 80 // the longer side of a picture is so many times Size
	letterWidth  = 0.6
	bracketGap   = 0.35 // from a part to the tips of its bracket
	bracketDepth = 0.25
	textGap      = 0.2 // from a bracket to its text
)

// OfParts returns the captions for the parts that the attribute gadget names, with the
// nodes where at puts them. A numbered series, such as the branches, is
// named in the right margin, and the stages of the uppermost row above it. Other
// parts are named above or below. A caption that finds no free place is left out.
func OfParts(t *graph.Table, at func(graph.Node) layout.Point) *Sheet {
	s := &placer{Sheet: Sheet{Box: layout.NoBox}}
	for v := range graph.Node(t.Len()) {
		s.Box.Join(layout.Around(at(v), layout.Point{X: layout.Radius, Y: layout.Radius}))
	}
	if t.Len() == 0 {
		s.Box = layout.Box{}
	}
	s.nodes, s.parts = s.Box, partsBelow("", t, at)
	s.Size = math.Round(max(leastSize, max(s.Box.Width(), s.Box.Height())/linesAcross))

	var numbered, others []*part
	for _, members := range series(s.parts) {
		switch _, number := SplitNumber(members[0].name); {
		case number == "":
			others = append(others, merged(members))
		case inRows(members):
			s.nameRows(members)
			numbered = append(numbered, members...)
		default:
			s.nameRows([]*part{merged(members)})
			numbered = append(numbered, members...)
		}
	}
	for _, p := range others {
		// Where the branches stand in several columns, so do the join and the fork.
		if slices.ContainsFunc(numbered, p.surrounds) {
			p = s.outermost(p, partsBelow(p.name+"/", t, at))
		}
		s.nameAboveOrBelow(p)
	}
	if len(numbered) > 0 {
		uppermost := slices.MaxFunc(numbered, func(a, b *part) int { return cmp.Compare(a.box.Max.Y, b.box.Max.Y) })
		s.nameStages(uppermost, partsBelow(uppermost.name+"/", t, at))
	}
	return &s.Sheet
}

// placer adds captions to a sheet where they cover nothing.
type placer struct {
	Sheet
	nodes layout.Box
	parts []*part
	taken []layout.Box // by the texts so far
}

const up, down = 1, -1

// width estimates the width of a text in a common font without serifs.
func (s *Sheet) width(text string) float64 {
	return letterWidth * s.Size * float64(utf8.RuneCountInString(Shorten(text)))
}

// nameRows names the first and the last of a series, and between them every one,
// every second, fifth or tenth and so on, as there is room.
func (s *placer) nameRows(rows []*part) {
	pitch, every := merged(rows).box.Height()/float64(len(rows)), 1
	for i := 0; float64(every)*pitch < 1.5*s.Size; i++ {
		every = every * [...]int{4, 5, 4}[i%3] / 2
	}
	named := []*part{rows[0], rows[len(rows)-1]}
	for i := every - 1; i < len(rows); i += every {
		named = append(named, rows[i])
	}
	for _, p := range named {
		tips := s.nodes.Max.X + bracketGap*s.Size
		back := tips + bracketDepth*s.Size
		s.try(Caption{
			Text: Shorten(p.name), At: layout.Point{X: back + 2*textGap*s.Size, Y: p.box.Middle().Y}, Left: true,
			Bracket: []layout.Point{{X: tips, Y: p.box.Max.Y}, {X: back, Y: p.box.Max.Y}, {X: back, Y: p.box.Min.Y}, {X: tips, Y: p.box.Min.Y}},
		})
	}
}

// nameStages names the stages of a row above it, or the row if they are too narrow.
func (s *placer) nameStages(row *part, stages []*part) {
	named := false
	for _, members := range series(stages) {
		if stage := merged(members); s.width(stage.name) <= stage.box.Width() {
			named = s.try(s.across(stage, s.nodes.Max.Y, up)) || named
		}
	}
	if !named && len(stages) > 0 {
		s.try(s.across(row, s.nodes.Max.Y, up))
	}
}

// outermost returns, under the name of p, its piece that lies farthest to a side.
func (s *placer) outermost(p *part, pieces []*part) *part {
	if len(pieces) == 0 {
		return p
	}
	aside := func(q *part) float64 { return math.Abs(q.box.Middle().X - s.nodes.Middle().X) }
	piece := slices.MaxFunc(pieces, func(a, b *part) int {
		return cmp.Or(cmp.Compare(aside(a), aside(b)), cmp.Compare(a.box.Max.Y, b.box.Max.Y))
	})
	return &part{p.name, piece.box}
}

// nameAboveOrBelow names a part above if it reaches the top of the picture, where
// no edges pass, and else below.
func (s *placer) nameAboveOrBelow(p *part) {
	if p.box.Max.Y > s.nodes.Max.Y-2*s.Size && s.try(s.across(p, s.nodes.Max.Y, up)) {
		return
	}
	s.try(s.across(p, p.box.Min.Y, down))
}

// across returns a caption whose bracket spans p from left to right, up or down from y.
func (s *placer) across(p *part, y, direction float64) Caption {
	tips := y + direction*bracketGap*s.Size
	back := tips + direction*bracketDepth*s.Size
	return Caption{
		Text: Shorten(p.name), At: layout.Point{X: p.box.Middle().X, Y: back + direction*(textGap+0.5)*s.Size},
		Bracket: []layout.Point{{X: p.box.Min.X, Y: tips}, {X: p.box.Min.X, Y: back}, {X: p.box.Max.X, Y: back}, {X: p.box.Max.X, Y: tips}},
	}
}

// try adds c and reports true, unless its text would cover another part or text.
func (s *placer) try(c Caption) bool {
	half, middle := layout.Point{X: s.width(c.Text) / 2, Y: 0.6 * s.Size}, c.At
	if c.Left {
		middle.X += half.X
	}
	box := layout.Around(middle, half)
	covers := func(p *part) bool { return p.name != c.Text && box.Meets(p.box) }
	if slices.ContainsFunc(s.taken, box.Meets) || slices.ContainsFunc(s.parts, covers) {
		return false
	}
	s.Captions, s.taken = append(s.Captions, c), append(s.taken, box)
	s.Box.Join(box)
	return true
}

// Heading returns the line above the whole picture of g, such as "sqrt, r = 4:
// 515 nodes, 2,850 edges".
func Heading(g graph.Graph) string {
	return strings.TrimPrefix(Title(g.Table())+": "+Counted(g.Order(), "node")+", "+Counted(g.Size(), "edge"), ": ")
}
