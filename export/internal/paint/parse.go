package paint

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
	"gonum.org/v1/plot/palette/brewer"
)

// parse reads a colour as CSS or Graphviz would, and reports whether it is one,
// and whether Graphviz accepts it as it stands.
func parse(color string) (rgb RGB, valid, graphviz bool) {
	lower := strings.Map(asciiLower, color)
	switch {
	case strings.Contains(lower, ":"):
		rgb, valid = parseList(lower)
	case strings.HasPrefix(lower, "#"):
		return parseHex(lower[1:])
	case strings.HasPrefix(lower, "/"):
		rgb, valid = parseInScheme(lower[1:])
	case strings.IndexAny(lower, ".0123456789") == 0:
		rgb, valid = parseHSV(lower)
	default:
		return parseName(lower)
	}
	return rgb, valid, valid
}

// asciiLower differs from [unicode.ToLower] in that the Kelvin sign is no k.
func asciiLower(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// parseList reads Graphviz's gradients and stripes, such as red;0.3:blue, and returns the first colour.
func parseList(list string) (first RGB, valid bool) {
	var total float64
	for i, item := range strings.Split(list, ":") {
		color, share, hasShare := strings.Cut(item, ";")
		rgb, _, graphviz := parse(color)
		fraction, isFraction := parseFraction(share)
		total += fraction
		if !graphviz || hasShare && !isFraction || total > 1 {
			return RGB{}, false
		}
		if i == 0 {
			first = rgb
		}
	}
	return first, true
}

// parseFraction reads a plain decimal from 0 to 1.
func parseFraction(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, ".0123456789") != "" || x > 1 {
		return 0, false
	}
	return x, true
}

func parseHex(digits string) (rgb RGB, valid, graphviz bool) {
	n, err := strconv.ParseUint(digits, 16, 32)
	switch {
	case err != nil:
	case len(digits) == 3:
		return RGB{uint8(n>>8) * 17, uint8(n>>4&15) * 17, uint8(n&15) * 17}, true, false
	case len(digits) == 6:
		return unpack(uint32(n)), true, true
	case len(digits) == 8:
		return unpack(uint32(n >> 8)), true, true
	}
	return RGB{}, false, false
}

// parseHSV reads hue, saturation and value, with blanks or commas between them.
func parseHSV(text string) (RGB, bool) {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ',' })
	if len(words) != 3 {
		return RGB{}, false
	}
	hue, okHue := parseFraction(words[0])
	saturation, okSaturation := parseFraction(words[1])
	value, okValue := parseFraction(words[2])
	channel := func(offset float64) uint8 {
		sector := math.Mod(offset+6*hue, 6)
		return uint8(255 * value * (1 - saturation*max(0, min(sector, 4-sector, 1))))
	}
	return RGB{channel(5), channel(3), channel(1)}, okHue && okSaturation && okValue
}

// parseInScheme reads scheme/colour, such as blues9/3 or x11/navyblue.
func parseInScheme(text string) (RGB, bool) {
	scheme, color, named := strings.Cut(text, "/")
	switch {
	case !named:
		color = scheme
		fallthrough
	case scheme == "" || scheme == "x11":
		rgb, _, graphviz := parseName(color)
		return rgb, graphviz
	case scheme == "svg":
		c, ok := colornames.Map[color]
		return RGB{c.R, c.G, c.B}, ok
	}
	return parseBrewer(scheme, color)
}

// brewerSchemes are the names of ColorBrewer's schemes, which Graphviz follows with their size.
var brewerSchemes = strings.Fields(`Accent Blues BrBG BuGn BuPu Dark2 GnBu Greens Greys Oranges OrRd Paired Pastel1 Pastel2 PiYG PRGn
	PuBu PuBuGn PuOr PuRd Purples RdBu RdGy RdPu RdYlBu RdYlGn Reds Set1 Set2 Set3 Spectral YlGn YlGnBu YlOrBr YlOrRd`)

func parseBrewer(scheme, color string) (RGB, bool) {
	for _, name := range brewerSchemes {
		digits, ok := strings.CutPrefix(scheme, strings.ToLower(name))
		size, number := parseCount(digits), parseCount(color)
		if !ok || number < 1 || number > size {
			continue
		}
		palette, err := brewer.GetPalette(brewer.TypeAny, name, size)
		if err != nil {
			break
		}
		r, g, b, _ := palette.Colors()[number-1].RGBA()
		return RGB{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8)}, true
	}
	return RGB{}, false
}

// parseCount returns the number that digits spell in the plain way, or -1.
func parseCount(digits string) int {
	n, _ := strconv.Atoi(digits)
	if strconv.Itoa(n) != digits {
		return -1
	}
	return n
}

func parseName(lower string) (rgb RGB, valid, graphviz bool) {
	name := strings.TrimRight(lower, "0123456789")
	c, inCSS := colornames.Map[name]
	rgb = RGB{c.R, c.G, c.B}
	if name == lower {
		if packed, ok := x11Only[name]; ok {
			return unpack(packed), true, true
		}
		return rgb, inCSS, inCSS
	}
	// X11 numbers its greys from 0 to 100, and four shades of some other colours.
	shade := parseCount(lower[len(name):])
	first, inX11 := x11Shades[name]
	switch {
	case (name == "gray" || name == "grey") && 0 <= shade && shade <= 100:
		level := uint8((shade*255 + 50) / 100)
		return RGB{level, level, level}, true, true
	case (inCSS || inX11) && 1 <= shade && shade <= 4:
		if inX11 {
			rgb = unpack(first)
		}
		dim := func(c uint8) uint8 { return uint8(int(c) * [...]int{255, 238, 205, 139}[shade-1] / 255) }
		return RGB{dim(rgb.R), dim(rgb.G), dim(rgb.B)}, true, inX11
	}
	return RGB{}, false, false
}

// Parse returns the colour that a text names, if it names one. It gives no stand-in.
func Parse(color string) (RGB, bool) {
	if color == "" {
		return RGB{}, false
	}
	rgb, valid, _ := parse(color)
	return rgb, valid
}
