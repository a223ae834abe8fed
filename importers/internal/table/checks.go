package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
)

// skips counts the rows that were not read as they might have been.
type skips struct {
	headers  int64
	titles   []string // some of those that the headers have above the ends
	totals   int64
	disabled examples // comments that look like data
	tagged   examples // data that looks like comments
	uncut    examples // one name that seems to be two
}

func (s *skips) addHeader(titles ...string) {
	const enough = 64
	s.headers++
	for _, title := range titles {
		if len(s.titles) < enough && !slices.Contains(s.titles, title) {
			s.titles = append(s.titles, title)
		}
	}
}

// examples counts rows, and keeps the first cell of the first.
type examples struct {
	count int64
	first string
}

func (e *examples) add(text []byte) {
	if e.count == 0 {
		e.first = string(text)
	}
	e.count++
}

// data yields the rows that are neither empty, nor comments, nor the header once more.
func (r *reader) data(yield func(Row) bool) {
	for {
		row, ok := r.rows.Next()
		switch {
		case !ok:
			return
		case row.isEmpty():
		case row.repeats(r.Header) && !r.headerIsEdge():
			r.skipped.addHeader(r.Header.Cell(r.Ends[0]), r.Header.Cell(r.Ends[1]))
		case r.skipsLaterHeader(row):
		case row.Comment && !r.isTagged(row):
		case !yield(row):
			return
		}
	}
}

// headerIsEdge reports whether a row like the header is an edge between two nodes
// that have the names of its titles.
func (r *reader) headerIsEdge() bool {
	isDeclared := func(title string) bool {
		v, ok := r.Table.Lookup(title)
		return ok && int(v) < r.declared
	}
	return r.Opts.LiteralNames || isDeclared(r.Header.Cell(r.Ends[0])) && isDeclared(r.Header.Cell(r.Ends[1]))
}

// skipsLaterHeader counts a row that is a header in another spelling than the first,
// and reports whether it is one. It is an edge if either title is a node already.
func (r *reader) skipsLaterHeader(row Row) bool {
	at, ok := r.TitleColumns()
	if !ok || r.Opts.LiteralNames || !row.has(at[0]) || !row.has(at[1]) {
		return false
	}
	a, b := &row.Cells[at[0]], &row.Cells[at[1]]
	if a.Quoted != b.Quoted || !r.AreTitles(a.Text, b.Text) || r.isNode(string(a.Text)) || r.isNode(string(b.Text)) {
		return false
	}
	r.skipped.addHeader(string(a.Text), string(b.Text))
	return true
}

// isTagged reports whether a row that starts as a comment does is data.
func (r *reader) isTagged(row Row) bool {
	first := row.Cells[0].Text
	switch r.Remark(first, len(row.Cells)) {
	case layout.Tagged:
		r.skipped.tagged.add(first)
		return true
	case layout.Disabled:
		r.skipped.disabled.add(first)
	}
	return false
}

// unusedSeparators returns the usual separators that stand in no end of the sample.
// A row of one name that holds one of them is likely two names.
func (r *reader) unusedSeparators() (unused string) {
	for _, separator := range []string{",", ";", "|", " ", "\t"} {
		isUnused := r.rows.Sample().Rows.All(func(row layout.Row) bool {
			source, target := row.Cell(r.Ends[0]), row.Cell(r.Ends[1])
			return row.Line < r.First || row.Comment || source == "" || target == "" || !strings.Contains(source, separator) && !strings.Contains(target, separator)
		})
		if isUnused {
			unused += separator
		}
	}
	return unused
}

// watchDeclared starts to look for an edge that names a node of the node table.
func (r *reader) watchDeclared() {
	if r.declared > 0 {
		r.Feed.OnNodes = func(nodes []graph.Node) { r.touch(nodes...) }
	}
}

// touch says that edges name the nodes.
func (r *reader) touch(nodes ...graph.Node) {
	if r.Feed.OnNodes != nil && slices.ContainsFunc(nodes, func(v graph.Node) bool { return int(v) < r.declared }) {
		r.Feed.OnNodes = nil
	}
}

// check tells the user what was skipped, and where the result is unlikely.
func (r *reader) check(sample layout.Sample) {
	r.noteSkips()
	edges, unlisted := r.Feed.Edges, r.Table.Len()-r.declared
	switch {
	case r.Table.Len() == 0:
		r.Note("the file has no edges and no nodes")
	case edges == 0 && r.Shape == layout.Edges && unlisted > 0 && sample.Rows.Data().All(func(row layout.Row) bool { return len(row.Cells) < 2 }):
		r.Note("no line has two names, so there are no edges; --delimiter says what separates them, and --from names another format")
	case r.Feed.OnNodes != nil && unlisted > 0:
		r.Note("the edges name none of the %d declared nodes, such as %.40q, but only others that %s does not list: %d, such as %.40q; --columns says where the ends are, and --node-table names another table",
			r.declared, r.Table.Name(0), nodeTableName(r.Job), unlisted, r.Table.Name(graph.Node(r.declared)))
	case r.declared > 0 && unlisted > 0:
		r.Note("nodes that the edges name but %s does not list: %d, such as %.40q", nodeTableName(r.Job), unlisted, r.Table.Name(graph.Node(r.declared)))
	}
	if edges < r.said.edges {
		r.Note("a comment promises %d edges, but %d follow; is the file cut off?", r.said.edges, edges)
	}
	if r.Shape == layout.Edges && r.Opts.Columns == [2]string{} && !r.Timed && !r.Feed.WantsAttrs() {
		r.Report.OnDropped = func(d graph.Dropped) string { return mergedNote(edges, d) }
	}
}

// mergedNote returns a note if nearly all of so many rows gave no edge of their own.
func mergedNote(rows int64, d graph.Dropped) string {
	const enough = 6 // rows to judge by
	if rows < enough || 5*(d.ParallelEdges+d.SelfLoops) < 4*rows {
		return ""
	}
	return fmt.Sprintf("nearly all rows were parallel edges or self-loops (%d of %d); --columns names the ends if they are in other columns, and --keep-edges keeps every row",
		d.ParallelEdges+d.SelfLoops, rows)
}

func nodeTableName(j *core.Job) string { return cmp.Or(j.Report.NodeTable, "the node table") }

func (r *reader) noteSkips() {
	s := &r.skipped
	r.Report.Losses.Add(formats.LostRows, s.totals+s.disabled.count)
	if s.totals > 0 {
		r.Note("rows of totals were skipped: %d; --literal-names reads them as data", s.totals)
	}
	if s.disabled.count > 0 {
		r.Note("lines that look like edges were skipped as comments: %d, such as that of %.40q; put such a name in quotes", s.disabled.count, s.disabled.first)
	}
	if s.tagged.count > 0 && (r.Header == nil || r.ByBlanks) {
		r.Note("lines that start with # and have the shape of the data were not taken for comments: %d, such as that of %.40q; a blank after the # makes one", s.tagged.count, s.tagged.first)
	}
	if s.uncut.count > 0 && r.Feed.Edges > 0 {
		r.Note("rows with another separator were each taken for one node, not an edge: %d, such as %.40q", s.uncut.count, s.uncut.first)
	}
	if s.headers > 0 {
		r.Note("rows that repeat the header were skipped: %d; --literal-names reads them as edges", s.headers)
		if slices.ContainsFunc(s.titles, r.isNode) {
			r.Report.Losses.Add(formats.LostRows, s.headers)
		}
	}
}
