package nodelink

import (
	"slices"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// column is a member of an object that holds a table column by column.
type column struct {
	key   string
	cells []cell
}

type cell struct {
	start, end int
	class      class
	given      bool // it is not null
}

// columns reads a table of edges as pandas writes it by default, with an object for
// each column, or with a list for each.
func (j *parser) columns() {
	j.found = true
	table, texts := j.readColumns()
	var top outline
	for _, c := range table {
		top = append(top, member{key: c.key, opens: '['})
		if len(c.cells) != len(table[0].cells) {
			j.In.Malformed("the column %.40q has %d values, and %.40q has %d", table[0].key, len(table[0].cells), c.key, len(c.cells))
		}
	}
	j.ends, _ = top.endKeys()
	for row := 0; j.In.Err() == nil && row < len(table[0].cells); row++ {
		j.startLink()
		for _, c := range table {
			cell := c.cells[row]
			switch side, text := slices.Index(j.ends[:], c.key), texts[cell.start:cell.end]; {
			case !cell.given:
			case side >= 0:
				j.setEnd(side, j.Feed.Node(text))
			default:
				j.setLinkValue(j.Feed.Key([]byte(c.key)), text, cell.class)
			}
		}
		j.addLink()
	}
}

func (j *parser) readColumns() (table []column, texts []byte) {
	const what = "a table that is given column by column"
	for j.enter('{'); j.member() && j.In.WithinAttrLimit(len(table)); {
		c := column{key: string(j.key)}
		if j.peek() != '[' && j.peek() != '{' {
			j.In.Expected("the values of a column")
		}
		for next := j.open(); next(); {
			d, ok := j.value()
			cell := cell{start: len(texts), end: len(texts) + len(d.Text), class: j.class, given: ok}
			texts, c.cells = scan.Append(j.Feed, what, texts, d.Text...), scan.Append(j.Feed, what, c.cells, cell)
		}
		table = append(table, c)
	}
	return table, texts
}
