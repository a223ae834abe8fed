package table

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// readLists reads a table with a node and its neighbours in each row.
func (r *reader) readLists() {
	r.watchDeclared()
	rows := int64(0)
	for row := range r.data {
		rows++
		if !r.names.isName(&row.Cells[0], r.Names[0]) {
			r.Lose(formats.LostRowsWithoutNodes)
			continue
		}
		edge := scan.Edge{Source: r.names.end(&row.Cells[0], &r.Names, 0), Attrs: &r.attrs}
		r.touch(edge.Source)
		r.attrs.Reset()
		if r.Ends[1] > 1 && row.has(1) {
			r.Feed.Set(&r.attrs, r.Feed.Key([]byte(r.ColumnAt(1).Name)), scan.AsText, row.Cells[1].Text)
		}
		for i := r.Ends[1]; i < len(row.Cells); i++ {
			if r.Within == "" {
				r.addNeighbour(edge, &row.Cells[i])
				continue
			}
			for name := range syntax.Neighbours(row.Cells[i].Text, r.Within) {
				r.addNeighbour(edge, &split.Cell{Text: name})
			}
		}
	}
	r.checkFirstRow(rows)
	if r.Doubtful != nil && r.skipped.headers == 0 {
		r.Note("%s", layout.HeaderNote(*r.Doubtful))
		r.Lose(formats.LostRows)
	}
}

func (r *reader) addNeighbour(edge scan.Edge, c *split.Cell) {
	if r.names.isName(c, r.Names[1]) {
		edge.Target = r.names.end(c, &r.Names, 1)
		r.touch(edge.Target)
		r.Feed.Add(edge)
	}
}

// readTwoRows reads a row of sources and a row of targets.
func (r *reader) readTwoRows() {
	const mend = "--columns 1,2 reads each row as an edge, --from adjlist as a list, and --from matrix as a row of a matrix"
	var sources []graph.Node
	rows := 0
	for row := range r.data {
		cells := row.Cells[min(r.Ends[0], len(row.Cells)):]
		rows++
		if rows > 2 || rows == 2 && len(cells) != len(sources) {
			r.In.Fail(scan.ErrAmbiguous, "the file starts like a row of sources and a row of targets, but this row does not fit; %s", mend)
			return
		}
		for i := range cells {
			v := r.names.end(&cells[i], &r.Names, rows-1)
			if rows == 1 {
				sources = scan.Append(r.Feed, "the row of sources", sources, v)
			} else {
				r.Feed.Add(scan.Edge{Source: sources[i], Target: v})
			}
		}
	}
	if rows < 2 {
		r.In.Fail(scan.ErrAmbiguous, "the file has one long row, which may be sources that lack their targets; %s", mend)
	}
}
