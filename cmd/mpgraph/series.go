package main

import (
	"cmp"
	"encoding/csv"
	"io"
	"strconv"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/sim"
)

// series writes the file of --series: a row for the start, one for each step in
// which a node switched, and one for the end.
type series struct {
	path    string
	every   int64        // thins the rows out to the first at or after each multiple
	tracker *sim.Tracker // observes each step before the series does

	rows       *csv.Writer
	cells      []string
	written    int64 // the step of the last row
	switchable int
}

// around calls run, and writes the file meanwhile if one was asked for.
func (s *series) around(p *process, run func() (sim.Result, error)) (res sim.Result, err error) {
	if s.path == "" {
		return run()
	}
	err = files.Write(s.path, func(w io.Writer) error {
		s.rows, s.every = csv.NewWriter(w), cmp.Or(s.every, 1)
		header := []string{"step", "switchable", "cut", "conflicts", "magnetization"}
		for _, color := range p.opts.Start.Palette {
			header = append(header, "share_"+color)
		}
		_ = s.rows.Write(header) // the writer repeats its error on every later call
		p.watch(s.observe)
		res, err = run()
		if err == nil && res.Steps > s.written {
			err = s.write(res.Steps)
		}
		s.rows.Flush()
		return cmp.Or(err, s.rows.Error())
	})
	return res, err
}

func (s *series) observe(step sim.Step) error {
	s.switchable = step.Switchable
	if step.Number > 0 && step.Number/s.every == s.written/s.every {
		return nil
	}
	return s.write(step.Number)
}

func (s *series) write(step int64) error {
	m := s.tracker.Measures()
	s.cells, s.written = append(s.cells[:0], strconv.FormatInt(step, 10), strconv.Itoa(s.switchable)), step
	for _, x := range append([]float64{m.Cut, m.Conflicts, m.Magnetization}, m.Shares...) {
		s.cells = append(s.cells, strconv.FormatFloat(x, 'f', -1, 64))
	}
	return s.rows.Write(s.cells)
}
