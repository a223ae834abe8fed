package sweep

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/mpgraph/mpgraph/sim"
)

// Format is a file format for rows.
type Format string

// The formats.
const (
	CSV       Format = "csv"   // a header, then one line a run
	JSONLines Format = "jsonl" // one object a line
)

// Writer writes the rows of one study. Call Flush after the last.
type Writer struct {
	buffer  *bufio.Writer
	csv     *csv.Writer // nil for JSON Lines
	layout  *layout     // a pointer, so that a Writer stays comparable
	started bool        // whether the header is written
}

// NewWriter starts a file of rows, with or without their timings. Any format but
// JSONLines is taken for CSV. The first row decides whether there are columns for
// a rule, a share and measures.
func NewWriter(w io.Writer, format Format, timings bool) *Writer {
	rw := &Writer{buffer: bufio.NewWriter(w), layout: &layout{timings: timings}}
	if format != JSONLines {
		rw.csv = csv.NewWriter(rw.buffer)
	}
	return rw
}

func (w *Writer) start(first Row) {
	if w.started {
		return
	}
	w.started, *w.layout = true, layoutOf(first, w.layout.timings)
	if w.csv != nil {
		_ = w.csv.Write(w.layout.header()) // the buffer repeats its error on every later call
	}
}

// Write adds a row.
func (w *Writer) Write(row Row) error {
	w.start(row)
	if !w.layout.timings {
		row.Seconds = 0
	}
	switch {
	case !w.layout.holds(row):
		return fmt.Errorf("run %d, on %s, has other columns than the file's first row: a rule, a share, or the shares of other colours", row.Run, row.Graph)
	case w.csv != nil:
		return w.csv.Write(w.layout.cells(row))
	}
	line, err := marshalRow(row)
	if err == nil {
		_, err = w.buffer.Write(line)
	}
	return err
}

// Flush writes what is still buffered.
func (w *Writer) Flush() error {
	w.start(Row{})
	return w.buffer.Flush()
}

// Part is the content of one file of rows.
type Part struct {
	Name string // for messages
	Rows []Row
	// Truncated says that the last line was left out, as it lacks its newline and
	// is, or may be, cut off.
	Truncated bool
}

// ReadPart reads a file of rows in either format. A last line without a newline is
// read if it is sure to be a whole row. Otherwise it is left out, so that [Merge]
// names its shard among those to run again.
func ReadPart(name string, r io.Reader) (Part, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return Part{}, fmt.Errorf("%s: %w", name, err)
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	isJSON, read := len(data) == 0 || data[0] == '{', readCSV
	if isJSON {
		read = readJSON
	}
	lines := data[:bytes.LastIndexByte(data, '\n')+1]
	unterminated := len(lines) < len(data)
	rows, line, err := read(data)
	truncated := unterminated && (err != nil || !isJSON && !lastCellIsWhole(rows))
	if truncated {
		rows, line, err = read(lines)
	}
	if err != nil {
		return Part{}, fmt.Errorf("%s:%d: %w", name, line, err)
	}
	return Part{Name: name, Rows: rows, Truncated: truncated}, nil
}

// lastCellIsWhole reports whether nothing suggests that the number at the end of a
// CSV file has lost digits. The number of runs can be compared with that in other
// rows, and Merge does so across files. Seconds can be compared with nothing.
func lastCellIsWhole(rows []Row) bool {
	if len(rows) == 0 {
		return true
	}
	first, last := rows[0], rows[len(rows)-1]
	return first.Seconds == 0 && last.StudyRuns == first.StudyRuns
}

var errNotRows = errors.New("not a file of rows from a sweep")

func (r Row) check() error {
	if r.Run < 1 || r.Run > r.StudyRuns || r.Study == "" {
		return errNotRows
	}
	if share, err := r.Share.Float64(); r.Share != "" && (err != nil || !(share >= 0 && share <= 1) || !json.Valid([]byte(r.Share))) {
		return fmt.Errorf("%q is not a share", r.Share)
	}
	for i, column := range r.Measured.columns() {
		if x := r.Measured.Values[i]; math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("the %s of a run cannot be %v", column, x)
		}
	}
	if r.Rule == "" {
		return nil
	}
	_, err := sim.ParseRule(r.Rule)
	return err
}

func readJSON(data []byte) (rows []Row, line int, err error) {
	for text := range bytes.Lines(data) {
		line++
		if len(bytes.TrimSpace(text)) == 0 {
			continue
		}
		row, err := unmarshalRow(text)
		if err != nil {
			return nil, line, errNotRows
		}
		if err := row.check(); err != nil {
			return nil, line, err
		}
		rows = append(rows, row)
	}
	return rows, line, nil
}

func readCSV(data []byte) (rows []Row, line int, err error) {
	r := csv.NewReader(bytes.NewReader(data))
	header, _ := r.Read()
	l := layout{
		rule: slices.Contains(header, "rule"), share: slices.Contains(header, "share"), timings: slices.Contains(header, "seconds"),
		measures: slices.DeleteFunc(slices.Clone(header), func(name string) bool { return !isMeasureColumn(name) }),
	}
	if !slices.Equal(header, l.header()) {
		return nil, 1, errNotRows
	}
	for {
		cells, err := r.Read()
		if cause, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, cause.Line, cause.Err
		}
		if err != nil {
			return rows, line, nil // data is in memory, so this is its end
		}
		line, _ = r.FieldPos(0)
		row, err := l.parse(cells)
		if err == nil {
			err = row.check()
		}
		if err != nil {
			return nil, line, err
		}
		rows = append(rows, row)
	}
}
