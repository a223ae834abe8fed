package collection

import (
	"bufio"
	"bytes"
	"iter"
	"math"
	"strconv"

	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// list is a file of a collection with a row for each node, edge or graph. Several are
// read side by side.
type list struct {
	path, attr string
	pull       func() ([]byte, bool)
	stop       func()
	ahead      []byte // the next row, if isAhead
	isAhead    bool
	line       int
	name       []byte
	err        error
}

func (c *Collection) exists(name string) bool {
	return c.job.UnpackFile(c.path(name), func(*core.Content) error { return nil }) == nil
}

// open starts to read a file, whose values are those of the given attribute.
func (c *Collection) open(name, attr string) *list {
	const longestRow = 1 << 20
	l := &list{path: c.path(name), attr: attr}
	l.pull, l.stop = iter.Pull(func(yield func([]byte) bool) {
		l.err = core.InFile(l.path, c.job.UnpackFile(l.path, func(content *core.Content) error {
			rows := bufio.NewScanner(content)
			for rows.Buffer(nil, longestRow); rows.Scan(); {
				if l.line++; c.job.Ctx.Err() != nil {
					return c.job.Ctx.Err()
				}
				if row := bytes.TrimSpace(rows.Bytes()); len(row) > 0 && !yield(row) {
					return nil
				}
			}
			return rows.Err()
		}))
	})
	c.opened = append(c.opened, l)
	return l
}

func (c *Collection) close() {
	for _, l := range c.opened {
		l.stop()
	}
	c.opened = nil
}

// more reports whether a row is left.
func (l *list) more() bool {
	if !l.isAhead {
		l.ahead, l.isAhead = l.pull()
	}
	return l.isAhead
}

// next returns the next row, which is valid until the one after it is looked at.
func (l *list) next() []byte {
	l.more()
	l.isAhead = false
	return l.ahead
}

func (l *list) peekIs(number int) bool {
	n, ok := scan.Number(l.ahead)
	return ok && n == int64(number)
}

// row returns the next row, and fails if there is none.
func (l *list) row(in *scan.Input) []byte {
	if !l.more() {
		in.Abort(l.err)
		l.fail(in, "there are fewer rows than the other files of the collection call for")
	}
	return l.next()
}

// count returns the next row, which must be a whole number.
func (l *list) count(in *scan.Input) int {
	n, ok := scan.Number(l.row(in))
	if !ok || n > math.MaxInt32 {
		l.fail(in, "this row is no count")
		return 0
	}
	return int(n)
}

func (l *list) fail(in *scan.Input, cause string) {
	in.Abort(&core.Error{File: l.path, Line: l.line, Cause: scan.Errorf(scan.ErrMalformed, "%s", cause)})
}

// split passes each value of a row to set. Several get the numbers from 1 after their name.
func (l *list) split(row []byte, set func(name, text []byte)) {
	several, number := bytes.IndexByte(row, ',') >= 0, int64(0)
	for cell := range bytes.SplitSeq(row, []byte(",")) {
		l.name = append(l.name[:0], l.attr...)
		if number++; several {
			l.name = strconv.AppendInt(l.name, number, 10)
		}
		if cell = bytes.TrimSpace(cell); len(cell) > 0 && string(cell) != `""` { // as pandas writes a missing value
			set(l.name, cell)
		}
	}
}
