package view

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/export/internal/budget"
	"github.com/mpgraph/mpgraph/export/internal/layout"
)

// tikzBytes is the memory for the text of a node or an edge.
const tikzBytes = 400

// fittedScale returns the scale for TikZ, made smaller if TeX could not measure the picture.
func (f *figure) fittedScale() float64 {
	const longest = 8000 // points; TeX counts to 16,383
	box := f.box()
	return min(f.tikzScale, longest/(1+max(box.Width(), box.Height())))
}

// The styles that only TikZ has.
var (
	frameNameStyle = &style{name: "frame name", tikz: `anchor=north west, text=muted, inner sep=2pt, font=\tiny`}
	partNameStyle  = &style{name: "part name", tikz: `anchor=north west, text=muted, inner sep=4pt`}
	bracketStyle   = &style{name: "bracket", tikz: "draw"}
	memberStyle    = &style{name: "in a set", tikz: "minimum size=4pt"}
	weightStyle    = &style{name: "weight", tikz: `fill=white, text=muted, opacity=1, inner sep=0.7pt, font=\tiny`}
	labelStyle     = &style{name: "every label", tikz: `rectangle, draw=none, fill=none, text=black, minimum size=0pt, inner sep=1pt, font=\scriptsize`}
)

// tikzWriter gathers the commands of a picture, and the styles that they use.
type tikzWriter struct {
	*figure
	scale  float64
	origin layout.Point
	ids    []string // of the nodes
	used   []*style
	known  map[string]bool // by name, as each frame of a strip makes its own
	body   strings.Builder
}

// writeTikZ writes a document of one page that is as large as the picture. It needs
// no class or package beyond LaTeX's own and TikZ. The picture defines its own
// colours and styles, so it can be pasted elsewhere as it is.
func (f *figure) writeTikZ(w io.Writer, memory *budget.Account) error {
	if err := memory.Charge(tikzBytes * int64(len(f.nodes)+len(f.edges))); err != nil {
		return err
	}
	t := &tikzWriter{figure: f, scale: f.fittedScale(), origin: f.box().Min, ids: nodeIDs(f.nodes), known: map[string]bool{}}
	t.frames()
	t.shapes()
	t.lines()
	t.words()

	var styles, colors, libraries string
	for _, s := range t.used {
		styles += "    " + s.name + "/.style={" + s.tikz + "},\n"
	}
	for _, c := range tikzColors {
		if strings.Contains(styles, "="+c.name) || strings.Contains(t.body.String(), `\color{`+c.name) {
			colors += `  \definecolor{` + c.name + "}{HTML}{" + strings.ToUpper(c.hex[1:]) + "}\n"
		}
	}
	if strings.Contains(styles, "polygon") || strings.Contains(styles, "diamond") {
		libraries += "\\usetikzlibrary{shapes.geometric}\n"
	}
	if f.edgesBelow {
		libraries += "\\usetikzlibrary{backgrounds}\n"
	}
	// A comment ends at a line break, and titles have no other control characters.
	title := strings.ReplaceAll(cmp.Or(f.title, "A graph"), "\n", "\n% ")
	_, err := fmt.Fprintf(w, tikzDocument, title, libraries, colors, styles, t.body.String())
	return err
}

const tikzDocument = `%% %s
%% To use the picture in a paper, copy the tikzpicture, and load TikZ as is done here.
\documentclass{article}
\usepackage{tikz}
%s\newsavebox{\figurebox}
\begin{document}
\begin{lrbox}{\figurebox}
\begin{tikzpicture}[x=1pt, y=1pt, font=\scriptsize]
%s  \tikzset{
%s  }
%s\end{tikzpicture}
\end{lrbox}
%% The page is cut to the picture, with a margin of 4pt.
\pdfpagewidth=\dimexpr\wd\figurebox+8pt\relax
\pdfpageheight=\dimexpr\ht\figurebox+\dp\figurebox+8pt\relax
\hoffset=\dimexpr4pt-1in\relax
\voffset=\hoffset
\shipout\box\figurebox
\end{document}
`

var notInID = regexp.MustCompile(`[^A-Za-z0-9]`)

// nodeIDs names the nodes after their labels, so that a reader can tell them in the source.
func nodeIDs(nodes []node) []string {
	ids, uses := make([]string, len(nodes)), map[string]int{}
	for i, n := range nodes {
		letter, _, _ := strings.Cut(n.label.math, "^")
		id := cmp.Or(notInID.ReplaceAllString(cmp.Or(letter, n.label.plain, n.tooltip), ""), "node")
		if slices.Contains(n.styles, fixedStyle) {
			id = "fixed"
		}
		uses[id]++
		if uses[id] > 1 {
			id += "-" + strconv.Itoa(uses[id])
		}
		ids[i] = id
	}
	return ids
}

// decimal returns a number with up to two decimals.
func decimal(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

// onPage returns where a point of the figure lies in the picture.
func (t *tikzWriter) onPage(p layout.Point) layout.Point {
	return layout.Point{X: t.scale * (p.X - t.origin.X), Y: t.scale * (p.Y - t.origin.Y)}
}

func coordinate(p layout.Point) string {
	return "(" + decimal(math.Round(10*p.X)/10) + "," + decimal(math.Round(10*p.Y)/10) + ")"
}

func (t *tikzWriter) point(p layout.Point) string { return coordinate(t.onPage(p)) }

// use returns the names of some styles as a list of options, and has them defined.
func (t *tikzWriter) use(styles ...*style) string {
	var names []string
	for _, s := range styles {
		if s.name == "" {
			continue
		}
		if !t.known[s.name] {
			t.known[s.name], t.used = true, append(t.used, s)
		}
		names = append(names, s.name)
	}
	return strings.Join(names, ", ")
}

func (t *tikzWriter) command(format string, args ...any) {
	fmt.Fprintf(&t.body, "  "+format+";\n", args...)
}

func (t *tikzWriter) frames() {
	for _, c := range t.clusters {
		if c.implied {
			continue
		}
		name := partNameStyle
		if c.style == frameStyle {
			name = frameNameStyle
		}
		t.command(`\path[%s] %s rectangle %s`, t.use(c.style), t.point(c.box.Min), t.point(c.box.Max))
		t.command(`\node[%s] at %s {%s}`, t.use(name), t.point(layout.Point{X: c.box.Min.X, Y: c.box.Max.Y}), texText(c.name))
	}
}

// newLabeler returns one that measures in points of the picture.
func (t *tikzWriter) newLabeler() *labeler {
	l := &labeler{}
	for _, n := range t.nodes {
		// A node is a dot, or has room for a short name.
		l.nodes = append(l.nodes, disc{t.onPage(n.at), cmp.Or(n.styles[0].dotRadius, namedZoom*layout.Radius*t.scale)})
	}
	for _, e := range t.edges {
		if e.styles[0] != bundleStyle {
			l.lines = append(l.lines, [2]layout.Point{l.nodes[e.from].at, l.nodes[e.to].at})
		}
	}
	for _, c := range t.clusters {
		if !c.implied {
			corner, half := t.onPage(layout.Point{X: c.box.Min.X, Y: c.box.Max.Y}), labelSize(text{plain: c.name})
			l.taken = append(l.taken, layout.Around(layout.Point{X: corner.X + half.X, Y: corner.Y - half.Y}, half))
		}
	}
	return l
}

// labelSize estimates half the extent of a label in TeX's \scriptsize.
func labelSize(t text) layout.Point {
	letters := float64(utf8.RuneCountInString(t.plain))
	if t.math != "" {
		return layout.Point{X: 2.2 + 1.6*letters, Y: 3.6}
	}
	return layout.Point{X: 1 + 2*letters, Y: 3.6}
}

func (t *tikzWriter) shapes() {
	labels := t.newLabeler()
	for i, n := range t.nodes {
		options, inside := t.use(n.styles...), n.label.tex()
		switch {
		case slices.ContainsFunc(t.brackets, func(b bracket) bool { return slices.Contains(b.members, int32(i)) }):
			options, inside = options+", "+t.use(memberStyle), ""
		case n.label.beside || n.styles[0].dotRadius > 0:
			t.use(labelStyle)
			side, _ := labels.place(labels.nodes[i], labelSize(n.label))
			options, inside = fmt.Sprintf("%s, label={%s:{%s}}", options, side.name, inside), ""
		case strings.Contains(inside, `\\`):
			options += ", align=center"
		}
		t.command(`\node[%s] (%s) at %s {%s}`, options, t.ids[i], t.point(n.at), inside)
	}
}

func (t *tikzWriter) lines() {
	if t.edgesBelow {
		t.body.WriteString("  \\begin{scope}[on background layer]\n")
		defer t.body.WriteString("  \\end{scope}\n")
	}
	for _, e := range t.edges {
		from, to := "("+t.ids[e.from]+")", "("+t.ids[e.to]+")"
		var extra edgeExtra
		if e.extra != nil {
			extra = *e.extra
		}
		path := from + " -- " + to
		switch {
		case extra.stubs > 0:
			beyondFrom, beyondTo := t.stubEnds(e)
			path = from + " -- " + t.point(beyondFrom) + " " + to + " -- " + t.point(beyondTo)
		case t.bends(e, extra.curve):
			path = from
			for rest := extra.curve[1:]; len(rest) >= 3; rest = rest[3:] {
				end := t.point(rest[2])
				if len(rest) < 6 {
					end = to
				}
				path += " .. controls " + t.point(rest[0]) + " and " + t.point(rest[1]) + " .. " + end
			}
		}
		t.command(`\draw[%s] %s`, t.use(e.styles...), path)
	}
}

// bends reports whether a curve strays from the straight line between the ends of e.
func (t *tikzWriter) bends(e edge, curve []layout.Point) bool {
	const tolerance = 6 // points of the figure
	return len(curve) >= 4 && slices.ContainsFunc(curve, func(p layout.Point) bool {
		return p.Distance(t.nodes[e.from].at, t.nodes[e.to].at) > tolerance
	})
}

// words writes the brackets and the captions.
func (t *tikzWriter) words() {
	for _, b := range t.brackets {
		if b.text != "" {
			t.bracket(b)
		}
	}
	for _, e := range t.edges {
		if e.extra != nil && e.extra.label != "" {
			t.command(`\node[%s] at %s {$%s$}`, t.use(weightStyle), t.point(e.extra.labelAt), e.extra.label)
		}
	}
	if t.captions == nil {
		return
	}
	const scriptSize = 7 // points
	look := &style{name: "caption", tikz: "inner sep=0pt, text height=1.5ex, text depth=0.4ex, scale=" + decimal(t.scale*t.captions.Size/scriptSize)}
	line := &style{name: "caption bracket", tikz: "draw=muted, very thin"}
	for _, c := range t.captions.Captions {
		var corners []string
		for _, p := range c.Bracket {
			corners = append(corners, t.point(p))
		}
		options := t.use(look)
		if c.Left {
			options += ", anchor=west"
		}
		stroke := t.use(line)
		if c.Color != "" {
			ink := inkOf(c.Color, 1)
			stroke += fmt.Sprintf(", draw={rgb,255:red,%d;green,%d;blue,%d}", ink.R, ink.G, ink.B)
		}
		t.command(`\draw[%s] %s`, stroke, strings.Join(corners, " -- "))
		t.command(`\node[%s] at %s {%s}`, options, t.point(c.At), texText(c.Text))
	}
}

// bracket draws b to the left of a column of nodes, or below a row.
func (t *tikzWriter) bracket(b bracket) {
	const margin, depth = 4.5, 2 // points of the picture
	box := layout.NoBox
	for _, i := range b.members {
		box.Add(t.onPage(t.nodes[i].at))
	}
	box = box.Grown(margin)
	end, out, side := layout.Point{X: box.Max.X, Y: box.Min.Y}, layout.Point{Y: -depth}, "below"
	if box.Height() > box.Width() {
		end, out, side = layout.Point{X: box.Min.X, Y: box.Max.Y}, layout.Point{X: -depth}, "left, align=right"
		b.text = strings.Replace(b.text, " node", "\nnode", 1)
	}
	moved := func(p layout.Point) layout.Point { return layout.Point{X: p.X + out.X, Y: p.Y + out.Y} }
	middle := moved(layout.Box{Min: box.Min, Max: end}.Middle())
	t.command(`\draw[%s] %s -- %s -- %s -- %s %s -- %s node[%s, inner sep=1.5pt] {%s}`, t.use(bracketStyle),
		coordinate(box.Min), coordinate(moved(box.Min)), coordinate(moved(end)), coordinate(end),
		coordinate(middle), coordinate(moved(middle)), side, text{plain: b.text}.tex())
}
