package parquet

import (
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/parquet/file"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
	"github.com/mpgraph/mpgraph/importers/internal/table/layout"
	"github.com/mpgraph/mpgraph/importers/internal/table/syntax"
)

// column is a column that can be read: one of the file, or one of its partitions.
type column struct {
	*file.Reader
	title  string
	kind   graph.Kind
	stored *file.Column // nil for a partition

	role layout.Role
	name string // of its attribute
}

// columns returns the columns that can be read, and the titles of the lists and maps,
// which cannot. pandas stores its index last, and here it comes first, as in its CSV.
func (s *source) columns() (columns []*column, lists []string) {
	for _, c := range s.Columns {
		if c.Repeated {
			lists = append(lists, c.Title)
		} else {
			columns = append(columns, &column{Reader: s.Read(c), title: c.Title, kind: c.Kind, stored: c})
		}
	}
	slices.SortStableFunc(columns, func(a, b *column) int { return a.group() - b.group() })
	for _, p := range s.partitions {
		columns = append(columns, &column{Reader: file.Constant(p.value), title: p.key})
	}
	return columns, slices.Compact(lists)
}

// group is 0 for the index of pandas, and 1 for the other columns.
func (c *column) group() int {
	if c.stored.InIndex || c.isIndex() {
		return 0
	}
	return 1
}

// isIndex reports whether the column holds row labels of pandas that had no title.
func (c *column) isIndex() bool { return strings.HasPrefix(c.title, "__index_level_") }

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		text = plain
	}
	return strings.ToValidUTF8(text, "\uFFFD")
}

// sample returns the titles and the first rows as text. It leaves the columns at
// their first row, as it stays within their first pages.
func (s *source) sample(columns []*column) (titles []string, cells [][]string, err error) {
	const longestCell, mostCells = 200, 100_000
	rows := min(s.Rows, layout.SampleRows, int64(mostCells/max(len(columns), 1)))
	for _, c := range columns {
		if rows == 0 {
			break
		}
		if err := c.Load(0); err != nil {
			return nil, nil, err
		}
		rows = min(rows, c.End)
	}
	titles = make([]string, len(columns))
	for range rows {
		cells = append(cells, make([]string, len(columns)))
	}
	for i, c := range columns {
		if !c.isIndex() {
			titles[i] = c.title
		}
		if rows == 0 {
			continue
		}
		for row, at := range c.Cells(0, rows) {
			text, _ := appendName(nil, c.Values, at)
			cells[row][i] = strings.ToValidUTF8(string(text[:min(len(text), longestCell)]), "")
		}
	}
	return titles, cells, nil
}

// appendName appends a value as the name of a node or an edge, and reports whether
// it is one. A whole number has no point, whatever its type, since pandas makes
// floats of a column of integers that has gaps. NaN is such a gap.
func appendName(dst []byte, values *file.Values, i int) ([]byte, bool) {
	if values.Kind == graph.None { // a decimal, as databases give whole numbers
		if digits, ok := syntax.AppendWhole(dst, values.Text(i)); ok {
			return digits, true
		}
	}
	if values.IsText() {
		return append(dst, values.Text(i)...), true
	}
	value := values.Datum(i).Value
	switch x := value.Float(); {
	case value.Kind() != graph.Float:
	case math.IsNaN(x):
		return dst, false
	case x == math.Trunc(x) && math.Abs(x) < 1<<63:
		return strconv.AppendInt(dst, int64(x), 10), true
	}
	return value.Append(dst), true
}

// The most that is decoded at once.
const (
	batchRows  = 4096
	batchBytes = 256 << 10
)

// batchEnd loads the page that holds a row in each column, and returns the row up to
// which they can all be read at once. A batch of long texts has fewer rows.
func (s *source) batchEnd(columns []*column, row int64) (int64, error) {
	const cellBytes = 16
	end, width := s.Rows, cellBytes
	for _, c := range columns {
		if err := c.Load(row); err != nil {
			return 0, err
		}
		end, width = min(end, c.End), width+cellBytes+c.Values.Longest
	}
	return min(end, row+int64(min(batchRows, max(batchBytes/width, 1)))), nil
}

// textLimit stops a small file whose dictionary repeats long texts without end.
type textLimit struct{ seen, limit int64 }

func (s *source) newTextLimit() textLimit {
	const free, perByte = 1 << 30, 4096
	return textLimit{limit: free + perByte*s.Size()}
}

func (t *textLimit) check() error {
	if t.seen > t.limit {
		return scan.Errorf(scan.ErrLimit, "the texts of the Parquet file expand to more than the limit of 1GiB and 4096 times its size")
	}
	return nil
}
