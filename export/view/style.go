package view

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/mpgraph/mpgraph/export/internal/caption"
	"github.com/mpgraph/mpgraph/export/internal/paint"
)

// The colours and the font that all views share.
const (
	ink      = "#1d2430"
	muted    = "#667085"
	outline  = "#c6ccd6" // of clusters
	accent   = "#f2600c" // switchable nodes
	conflict = "#d11a2a"
	bundle   = caption.BundleColor
	partFill = "#f3f5f8"
	white    = "#ffffff"
	font     = "Helvetica"
)

// tikzColors are the names under which a TikZ picture defines those colours.
var tikzColors = []struct{ name, hex string }{
	{"muted", muted}, {"outline", outline}, {"accent", accent}, {"conflict", conflict}, {"bundle", bundle}, {"part", partFill},
}

// style is one trait of a node, an edge or a cluster, in both languages. Of
// several styles, the later ones prevail.
type style struct {
	name string // in TikZ; empty for a trait that only Graphviz needs
	tikz string
	dot  attrs
	// dotRadius is set if TikZ draws the shape as a dot with its text beside it.
	dotRadius float64
}

// The styles of the paper's notation. In TikZ they have the sizes of its figures.
var (
	singleStyle = &style{name: "single", tikz: "circle, draw, minimum size=5.6pt, inner sep=0pt", dotRadius: 2.8}
	groupStyle  = &style{
		name: "group", tikz: "circle, draw, double, double distance=0.7pt, minimum size=6.8pt, inner sep=0pt, outer sep=0.75pt", dotRadius: 4.1,
		dot: dotAttrs("shape", "doublecircle", "width", inches(2*groupRadius-8), "height", inches(2*groupRadius-8), "fontsize", "11"),
	}
	fixedStyle = &style{
		name: "fixed", tikz: "rectangle, draw, minimum size=4pt, inner sep=0pt", dotRadius: 2.4,
		dot: dotAttrs("shape", "box", "fontsize", "9", "height", inches(squareSide)),
	}
	outsideStyle = &style{
		name: "outside", tikz: `draw=muted, text=muted, fill=white, densely dashed, rounded corners=2pt, inner sep=2pt, font=\tiny`,
		dot: dotAttrs("shape", "box", "fixedsize", "false", "height", "0", "style", "dashed,rounded,filled",
			"fillcolor", "white", "color", muted, "fontcolor", muted, "fontsize", "10"),
	}
	switchableStyle = &style{name: "switchable", tikz: "draw=accent, line width=0.9pt", dot: dotAttrs("color", accent, "penwidth", "3")}
	frameStyle      = &style{
		name: "frame", tikz: "draw=outline, rounded corners=3pt",
		dot: dotAttrs("fontsize", "11", "fontcolor", muted, "color", outline, "style", "rounded"),
	}

	withinStyle  = &style{name: "within gadget", tikz: "solid"}
	betweenStyle = &style{name: "between gadgets", tikz: "dashed", dot: dotAttrs("style", "dashed")}
	leadsStyle   = &style{name: "sets off", tikz: "-stealth"}
	bundleStyle  = &style{name: "bundled", tikz: "draw=bundle, opacity=0.5", dot: dotAttrs("color", bundle+"70")}
)

// The styles of a strip, and of edges that come from nowhere in particular.
var (
	stepStyle  = &style{name: "step caption", tikz: "inner sep=0pt", dot: dotAttrs("shape", "plaintext", "fixedsize", "false", "style", "solid", "fontsize", "14")}
	pointStyle = &style{name: "loose end", tikz: "coordinate", dot: dotAttrs("shape", "point", "style", "invis", "width", "0", "height", "0", "label", `""`)}
	thenStyle  = &style{name: "next step", tikz: "-stealth, thick", dot: dotAttrs("dir", "forward", "penwidth", "1.5")}
)

// The styles of the gadgets view.
var (
	gadgetStyle    = &style{name: "gadget", tikz: "draw, fill=white, rounded corners=3pt, inner sep=2.5pt, minimum height=13pt", dot: dotAttrs("fillcolor", "white")}
	closedStyle    = &style{name: "closed", tikz: "fill=part", dot: dotAttrs("fillcolor", partFill)}
	elsewhereStyle = &style{
		name: "elsewhere", tikz: "draw=muted, text=muted, fill=none, densely dotted",
		dot: dotAttrs("style", "rounded,dotted", "color", muted, "fontcolor", muted),
	}
	seriesStyle = &style{name: "series", tikz: "densely dashed", dot: dotAttrs("style", "filled,rounded,dashed")}
	kindStyles  = map[string]*style{
		"relay": filled("relay", paint.RGB{R: 0xff, G: 0xe2, B: 0xb8}), "system": filled("system", paint.RGB{R: 0xcf, G: 0xe4, B: 0xfa}),
		"gate": filled("gate", paint.RGB{R: 0xd3, G: 0xef, B: 0xd9}), "join": filled("join gadget", paint.RGB{R: 0xe8, G: 0xda, B: 0xf5}),
		"fork": filled("fork gadget", paint.RGB{R: 0xfb, G: 0xd9, B: 0xe0}),
	}

	partAttrs      = dotAttrs("labeljust", "l", "fontsize", "12", "fontcolor", muted, "style", "filled,rounded", "color", outline, "margin", "6")
	outerPartStyle = &style{name: "outer part", tikz: "draw=outline, fill=part, rounded corners=4pt", dot: partAttrs.with("fillcolor", partFill)}
	innerPartStyle = &style{name: "inner part", tikz: "draw=outline, fill=white, rounded corners=4pt", dot: partAttrs.with("fillcolor", "white")}

	forwardStyle    = &style{name: "forward", tikz: "-stealth"}
	backwardStyle   = &style{name: "backward", tikz: "stealth-", dot: dotAttrs("dir", "back")}
	undirectedStyle = &style{name: "undirected", tikz: "solid", dot: dotAttrs("dir", "none")}
	firesStyle      = &style{name: "fires", tikz: "draw=muted, densely dashed", dot: dotAttrs("color", muted, "style", "dashed", "weight", "0")}
	actsStyle       = &style{name: "acts on", tikz: "-stealth, draw=bundle", dot: dotAttrs("color", bundle)}
)

// shapeStyles are the styles for the shapes of roles.Shape, but for the circle.
var shapeStyles = map[string]*style{
	"square":      {name: "fixed node", tikz: "rectangle", dot: dotAttrs("shape", "square")},
	"diamond":     {name: "recharge node", tikz: "diamond", dot: dotAttrs("shape", "diamond")},
	"invtriangle": {name: "lower node", tikz: "regular polygon, regular polygon sides=3, shape border rotate=180", dot: dotAttrs("shape", "invtriangle")},
	"pentagon":    {name: "join or fork node", tikz: "regular polygon, regular polygon sides=5", dot: dotAttrs("shape", "pentagon")},
	"hexagon":     {name: "gate node", tikz: "regular polygon, regular polygon sides=6", dot: dotAttrs("shape", "hexagon")},
}

// hint returns a style that only guides Graphviz.
func hint(name, value string) *style { return &style{dot: dotAttrs(name, value)} }

// filled returns the style for a fill, with text that can be read on it.
func filled(name string, fill paint.RGB) *style {
	s := &style{name: name, tikz: fmt.Sprintf("fill={rgb,255:red,%d;green,%d;blue,%d}", fill.R, fill.G, fill.B), dot: dotAttrs("fillcolor", fill.Hex())}
	switch fill {
	case paint.RGB{}:
		s.tikz = "fill=black"
	case paint.RGB{R: 0xff, G: 0xff, B: 0xff}:
		s.tikz = "fill=white"
	}
	if fill.Dark() {
		s.tikz, s.dot = s.tikz+", text=white", s.dot.with("fontcolor", "white")
	}
	return s
}

var plainWord = regexp.MustCompile(`^[A-Za-z]{1,20}$`)

// colorStyleName names the style for the process colour that a view met as its nth.
// TikZ would take some characters in a name for commands.
func colorStyleName(color string, nth int) string {
	switch {
	case color == "":
		return "no color"
	case plainWord.MatchString(color):
		return "color " + color
	}
	return "color " + strconv.Itoa(nth)
}
