package layout

// secondMode returns the prefix for the names of a second mode. The short one could
// be the start of a word of the first mode.
func secondMode(besideWords bool) string {
	if besideWords {
		return "b:"
	}
	return "b"
}

// describeModes sets the targets apart if they are known to be another kind of node,
// and gives a note if the titles say so of numbers that may meet.
func (d *decision) describeModes(rows Rows) {
	ends := d.Ends
	if d.Shape == TwoRows {
		ends = [2]int{0, 1}
	}
	if d.hints.TwoModes {
		d.SecondMode = secondMode(measure(rows, ends[0]).kind == words)
		return
	}
	if d.Shape != Edges || d.titles == nil || d.Doubtful != nil || d.hints.IsNode != nil || !namesTwoKinds(d.title(ends[0]), d.title(ends[1])) {
		return
	}
	a, b := measure(rows, ends[0]), measure(rows, ends[1])
	if a.kind == wholeNumbers && b.kind == wholeNumbers && (a.least <= b.most && b.least <= a.most || !d.sample.Whole && a.sorted && a.most < b.least) {
		d.note("equal numbers in %s and %s were taken for one node; --two-mode keeps them apart", d.columnName(ends[0]), d.columnName(ends[1]))
	}
}
