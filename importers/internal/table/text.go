package table

import (
	"bytes"
	"strings"
	"unsafe"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/split"
)

// text is the rows of a text. Each is a record of the feed, so that a reader who
// marks its fields has the like rows after it read on the fast path.
type text struct {
	*split.Splitter
	in     *scan.Input
	feed   *scan.Feed
	sample layout.Sample
	// line is the last row. It is skipped only when the next is asked for, so
	// that an error in it bears its number.
	line []byte
}

func newText(r *core.Reader, head split.Head, dialect split.Dialect) *text {
	sample := head.Sample(dialect)
	if len(sample.Rows) > 0 && sample.Rows[0].Cell(max(0, len(sample.Rows[0].Cells)-1)) == vocab.EscapedTitle {
		dialect.Backslashes = true
		sample = head.Sample(dialect)
		header := &sample.Rows[0]
		header.Cells[len(header.Cells)-1] = ""
	}
	t := &text{Splitter: split.New(dialect), in: r.In, feed: r.Feed, sample: sample}
	t.Grow = func(cells int) bool {
		return r.Feed.Charge(2*cells*int(unsafe.Sizeof(split.Cell{})), "the cells of a row")
	}
	return t
}

func (t *text) Sample() layout.Sample { return t.sample }

func (t *text) SkipTo(line int) {
	for range line - t.in.LineNumber() {
		t.in.SkipPast("\n")
	}
}

func (t *text) Next() (Row, bool) {
	t.in.Skip(len(t.line))
	t.feed.Repeat(nil)
	t.line = nil
	first := t.in.At(0)
	if first == 0 {
		return Row{}, false
	}
	if (first < '0' || first == '`' || first == split.ByteOrderMark[0]) && split.IsComment(t.in.Peek(64)) {
		return t.comment(), true
	}
	t.feed.Begin()
	size := t.Split(t.in.Rest(), false)
	for size == split.GoesOn {
		final := !t.in.More()
		size = t.Split(t.in.Rest(), final)
	}
	if size == split.Unclosed {
		t.in.Malformed("the file is cut off, or the quote in this row is never closed")
	}
	if t.in.Err() != nil {
		return Row{}, false
	}
	t.line = t.in.Rest()[:size]
	return Row{Cells: t.Cells}, true
}

// comment returns a line that starts as a comment does. One with a blank after its
// sign is no row of data, and may be of any length.
func (t *text) comment() Row {
	if start := bytes.TrimLeft(t.in.Peek(64), " \t"); len(start) > 1 && start[1] == ' ' {
		t.in.SkipPast("\n")
		return Row{Comment: true}
	}
	t.line = t.in.Line()
	t.SplitComment(t.line)
	return Row{Cells: t.Cells, Comment: true}
}

// sepLine is how a file tells Excel its separator.
var sepLine = scan.Pattern(`^"?(?i:sep)=([^\r\n"])"?\r?\n`)

// takeHead returns the start of the table, and the separator if the file names one.
// It skips comments that are too long to leave room for the data.
func takeHead(r *core.Reader) (head split.Head, separator string) {
	if m := sepLine().FindSubmatch(r.In.Peek(16)); m != nil {
		separator = string(m[1])
		r.In.Skip(len(m[0]))
	}
	for {
		head.Text, head.Whole = r.Head()
		head.Line = r.In.LineNumber()
		const kept = 4 << 10 // of the comments, as the last may be a header
		size := commentsSize(head.Text)
		if head.Whole || size < len(head.Text)/2 {
			return withWholeTitles(r, head), separator
		}
		r.In.Skip(size - kept)
		r.In.SkipPast("\n")
	}
}

// withWholeTitles lengthens a head that ends within a first row of long titles, of which
// none may be missed. A row of more cells than there can be attributes has no titles.
func withWholeTitles(r *core.Reader, head split.Head) split.Head {
	const copies = 6 // that are made of a sample, as its separator is guessed
	separators := func(text []byte) int {
		return max(bytes.Count(text, []byte(",")), bytes.Count(text, []byte(";")), bytes.Count(text, []byte("\t")))
	}
	if head.Whole || bytes.IndexByte(head.Text, '\n') >= 0 || separators(head.Text) == 0 || separators(head.Text) > 2*scan.MaxAttrs {
		return head
	}
	line, size := r.In.Line(), core.HeadSize
	if separators(line) <= 2*scan.MaxAttrs && r.Feed.Charge(copies*len(line), "the titles of the columns") {
		size += len(line)
	}
	text := r.In.Peek(size + 1)
	head.Text, head.Whole = text[:min(len(text), size)], len(text) <= size
	return head
}

// commentsSize returns the size of the comments and empty lines with which text starts.
func commentsSize(text []byte) (size int) {
	for line := range bytes.Lines(text) {
		line = bytes.TrimSuffix(line, []byte("\n"))
		isTag := len(line) > 1 && scan.StartsWord(line[1])
		if len(bytes.TrimSpace(line)) > 0 && (!split.IsComment(line) || isTag) {
			break
		}
		size += len(line) + 1
	}
	return min(size, len(text))
}

// openEdgeText finds out how the text of a graph is cut, and what its name and its
// comments say about it.
func openEdgeText(r *core.Reader) (*text, remarks) {
	start, _ := r.Head()
	said := findRemarks(start, formats.Extension(r.Opts.Name))
	head, named := takeHead(r)
	given, format := r.Opts.Delimiter, r.Report.Format
	dialect := split.Dialect{Separator: named}
	switch {
	case strings.ContainsRune("\"\r\n", given):
		r.In.Fail(scan.ErrAmbiguous, "--delimiter cannot be %q", given)
	case given != 0:
		dialect.Separator = strings.TrimPrefix(string(given), " ")
	case named != "":
	case format != formats.CSV && isMarkedAllEdges(head.Text):
		said.Shape, said.Header, said.EndsFirst = layout.Edges, layout.No, true
	default:
		var err error
		dialect.Separator, err = head.GuessSeparator(format == formats.CSV || format == formats.TSV || format == formats.Matrix)
		r.In.Abort(refusal(err))
		dialect.Loose = dialect.Separator == "\t" && r.Opts.Columns == [2]string{} && head.TabsAreBlanks(format == formats.TSV)
	}
	if vocab.PointsRight(strings.TrimSpace(dialect.Separator)) {
		said.direction = graph.Directed
	}
	return newText(r, head, dialect), said
}

// isMarkedAllEdges reports whether the only tab of a text ends its first row, which
// has blanks between its words. Package export marks a list so if its rows could
// pass for anything but edges. Other programs see only white space.
func isMarkedAllEdges(head []byte) bool {
	for line := range bytes.Lines(head) {
		if !split.IsComment(line) {
			row, marked := bytes.CutSuffix(bytes.TrimRight(line, "\r\n"), []byte("\t"))
			return marked && bytes.Contains(bytes.TrimSpace(row), []byte(" ")) && bytes.Count(head, []byte("\t")) == 1
		}
	}
	return false
}

// idFirst matches the usual header of a node table, which shows the separator.
var idFirst = scan.Pattern(`(?i)^"?id"?(?:([,;|\t])|\r?\n|$)`)

// openNodeText finds out how the text of a node table is cut.
func openNodeText(r *core.Reader) *text {
	head, separator := takeHead(r)
	if m := idFirst().FindSubmatch(head.Text); m != nil && separator == "" {
		separator = string(m[1])
	} else if separator == "" {
		var err error
		separator, err = head.GuessSeparator(true)
		r.In.Abort(refusal(err))
	}
	if separator == "" {
		if rows := head.Sample(split.Dialect{}).Rows.Data(); len(rows) > 0 && len(rows[0].Cells) == 1 {
			separator = "," // names alone, which may hold blanks and quotes
		}
	}
	return newText(r, head, split.Dialect{Separator: separator})
}
