package paint

// Parse returns the colour that a text names, if it names one. It gives no stand-in.
func Parse(color string) (RGB, bool) {
	if color == "" {
		return RGB{}, false
	}
	rgb, valid, _ := parse(color)
	return rgb, valid
}
