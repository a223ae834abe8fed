package layout

import (
	"slices"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// CountLine is the numbers at the top of an edge list that may say how many nodes
// and edges follow. Only the rest of the file can tell them from data.
type CountLine struct {
	Rows         Rows
	Nodes, Edges int64 // a number alone stands in both
	// Certain says that the rows are no edges: they have another number of cells
	// than all below, or the user calls them a header.
	Certain bool
	Alone   bool // there is one number
}

// findCountLine looks for "n m", "n n m", or one or two numbers on lines of their own.
func (d *decision) findCountLine() {
	ends, byNumber := d.hints.columnNumbers()
	if d.Shape != Edges || d.titles != nil || d.hints.Header == No || d.sample.Titled || d.hints.IsNode != nil || d.hints.EndsFirst || d.hints.namesTitles() || byNumber && ends != d.Ends {
		return
	}
	const mostNumbers = 3
	var c CountLine
	var numbers []int64
	for _, r := range d.rows[:min(len(d.rows), 2)] {
		if len(c.Rows) > 0 && (len(numbers) > 1 || r.Filled() > 1) {
			break
		}
		for _, cell := range r.First(mostNumbers + 1) {
			number, ok := scan.Number([]byte(cell))
			if !ok || len(cell) > 1 && cell[0] == '0' || slices.Contains(r.Quoted, true) {
				return
			}
			numbers = append(numbers, number)
		}
		c.Rows = append(c.Rows, r)
	}
	below := d.rows[len(c.Rows):]
	if len(below) == 0 || below[0].Filled() < 2 || len(numbers) > mostNumbers || len(numbers) == mostNumbers && numbers[0] != numbers[1] {
		return
	}
	c.Nodes, c.Edges, c.Alone = numbers[0], numbers[len(numbers)-1], len(numbers) == 1
	width := c.Rows[0].Filled()
	c.Certain = d.hints.Header == Yes || below.All(func(r Row) bool { return r.Filled() != width }) && (len(numbers) != 2 || width == 1 || len(below) > 1 || c.Edges == 1)
	if c.Alone || max(measure(below, 0).most, measure(below, 1).most) <= float64(c.Nodes) && c.Edges >= int64(len(below)) {
		d.Count = c
	}
}
