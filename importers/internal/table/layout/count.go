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

	alone bool
}

// findCountLine looks for "n m", "n n m", or one or two numbers on lines of their own.
func (d *decision) findCountLine() {
	ends, byNumber := d.hints.columnNumbers()
	if d.Shape != Edges || d.titles != nil || d.hints.Header == No || d.sample.Titled || d.hints.IsNode != nil || d.hints.EndsFirst || d.hints.namesTitles() || byNumber && ends != d.Ends {
		return
	}
	var c CountLine
	var numbers []int64
	for _, r := range d.rows[:min(len(d.rows), 2)] {
		if len(c.Rows) > 0 && (len(numbers) > 1 || r.Filled() > 1) {
			break
		}
		for _, cell := range r.First(4) {
			number, ok := scan.Number([]byte(cell))
			if !ok || len(cell) > 1 && cell[0] == '0' || slices.Contains(r.Quoted, true) {
				return
			}
			numbers = append(numbers, number)
		}
		c.Rows = append(c.Rows, r)
	}
	below := d.rows[len(c.Rows):]
	if len(below) == 0 || below[0].Filled() < 2 || len(numbers) > 3 || len(numbers) == 3 && numbers[0] != numbers[1] {
		return
	}
	c.Nodes, c.Edges, c.alone = numbers[0], numbers[len(numbers)-1], len(numbers) == 1
	width := c.Rows[0].Filled()
	c.Certain = d.hints.Header == Yes || below.All(func(r Row) bool { return r.Filled() != width }) && (len(numbers) != 2 || width == 1 || len(below) > 1)
	rest := countRows(below)
	if !c.alone && (rest.Most > c.Nodes || c.Edges < int64(len(below))) || d.sample.Whole && (d.hints.InOrder || d.hints.Header == Yes) && c.Judge(rest) == IsData {
		return
	}
	d.Count = c
}

// Counts is what stands below a count line.
type Counts struct {
	Nodes, Edges int64
	// Numbered says that all names are numbers, from Least to Most.
	Numbered    bool
	Least, Most int64
}

// AddName counts a name that has not come up before.
func (c *Counts) AddName(name []byte) {
	number, ok := scan.Number(name)
	if c.Nodes == 0 {
		c.Numbered, c.Least = true, number
	}
	c.Nodes++
	c.Numbered = c.Numbered && ok && (len(name) == 1 || name[0] != '0')
	c.Least, c.Most = min(c.Least, number), max(c.Most, number)
}

func countRows(rows Rows) (c Counts) {
	seen := map[string]bool{}
	for _, r := range rows {
		names := r.First(2)
		c.Edges += int64(len(names) / 2)
		for _, name := range names {
			if name = plainDigits(name); !seen[name] {
				seen[name] = true
				c.AddName([]byte(name))
			}
		}
	}
	return c
}

// Verdict is what the rows of a [CountLine] turn out to be.
type Verdict int

// The verdicts.
const (
	IsData Verdict = iota
	IsCount
	// IsCountOfMore is a count of numbered nodes, some of which no edge names.
	IsCountOfMore
	// IsCutOff is a count of more edges than follow.
	IsCutOff
)

// Judge compares the count line with the rest of the file.
func (c CountLine) Judge(rest Counts) Verdict {
	const many = 10 // edges, which a number does not match by chance
	exact := c.Nodes == rest.Nodes || rest.Numbered && c.Nodes == rest.Most+1-min(rest.Least, 1)
	roomy := c.Nodes >= rest.Nodes && (!rest.Numbered || c.Nodes >= rest.Most)
	switch {
	case c.alone && c.Edges == rest.Edges:
		return IsCount
	case c.alone && exact:
	case c.alone:
		return IsData
	case c.Edges == rest.Edges && (exact && (rest.Edges > 1 || c.Certain) || roomy && (rest.Edges >= many || c.Certain || !rest.Numbered)):
	case c.Edges > rest.Edges && (c.Certain || exact && rest.Edges >= many && c.Edges > c.Nodes+1):
		return IsCutOff
	default:
		return IsData
	}
	if rest.Numbered && roomy && c.Nodes > rest.Nodes {
		return IsCountOfMore
	}
	return IsCount
}
