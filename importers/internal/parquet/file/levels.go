package file

import "math/bits"

// decodeLevels finds the rows of the page that have a value. A run of rows without
// one costs nothing.
func (r *Reader) decodeLevels(data []byte) error {
	r.count, r.rows, r.Values = int(r.End-r.start), r.rows[:0], &r.own
	if r.column.levels == 0 {
		return nil
	}
	present, width, rows := uint32(r.column.levels), bits.Len(uint(r.column.levels)), r.count
	if width == 1 && !hasLongRuns(data, rows) {
		return r.decodeBits(data, rows)
	}
	r.count = 0
	count := func(level uint32, _, n int) {
		if level == present {
			r.count += n
		}
	}
	if err := eachRun(data, width, rows, count); err != nil || r.count == rows {
		return err
	}
	var err error
	if r.rows, err = resize(r.f, r.rows, r.count, 4); err != nil {
		return err
	}
	r.rows = r.rows[:0]
	return eachRun(data, width, rows, func(level uint32, first, n int) {
		for row := first; level == present && row < first+n; row++ {
			r.rows = append(r.rows, uint32(row))
		}
	})
}

// hasLongRuns reports whether the levels of so many rows are cheaper to read run by run.
func hasLongRuns(data []byte, rows int) bool {
	first, _, err := cutRun(data, 1, rows)
	return err != nil || first.packed == nil && first.count == rows || rows > 64*len(data)
}

// decodeBits is the fast path of decodeLevels, for rows that take about a bit each.
func (r *Reader) decodeBits(data []byte, rows int) (err error) {
	if r.rows, err = resize(r.f, r.rows, rows, 4); err != nil {
		return err
	}
	if err := decodeRuns(r.rows, data, 1); err != nil {
		return err
	}
	r.count = 0
	for row, level := range r.rows {
		r.rows[r.count] = uint32(row)
		if level == 1 {
			r.count++
		}
	}
	r.rows = r.rows[:r.count]
	return nil
}
