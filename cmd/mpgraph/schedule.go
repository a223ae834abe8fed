package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/sim"
	"github.com/mpgraph/mpgraph/sim/trace"
)

// schedule is the file of --schedule.
type schedule struct {
	path   string
	file   io.Closer
	reader *trace.Reader
}

// open reads the first line. Settings that the flags left open are taken from it.
func (s *schedule) open(ctx context.Context, p *process) error {
	if s.path == "" {
		return nil
	}
	file, err := files.OpenUnpacked(ctx, s.path)
	if err != nil {
		return err
	}
	s.file, s.reader = file, trace.NewReader(file)
	h, ok, err := s.reader.Header()
	if !ok {
		return s.locate(err)
	}
	p.opts.Model, p.opts.P, p.opts.Tie = cmp.Or(p.opts.Model, h.Model), cmp.Or(p.opts.P, h.P), cmp.Or(p.opts.Tie, h.Tie)
	if p.Init == "" {
		p.Init, p.Share = h.Init, h.Share
	}
	p.Colors = cmp.Or(p.Colors, h.Colors)
	p.rule.fillFrom(h.Rule)
	p.OwnFirst = !h.Sorted
	if !p.seeded {
		p.Seed, p.seeded = h.Seed, true
	}
	return nil
}

func (s *schedule) close() {
	if s.file != nil {
		_ = s.file.Close() // it was only read
	}
}

func (s *schedule) replay(ctx context.Context, in *loaded, opts sim.Options) (sim.Result, error) {
	var readErr error
	moves := func(yield func(sim.Move, error) bool) {
		for move, err := range s.reader.Moves(in.Table(), opts.Start.Palette, opts.Model) {
			readErr = err
			if !yield(move, err) {
				return
			}
		}
	}
	res, err := sim.Replay(ctx, in.Graph, moves, opts)
	if _, illegal := errors.AsType[*sim.IllegalStepError](err); illegal || readErr != nil {
		err = s.locate(err)
	}
	return res, err
}

func (s *schedule) locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s:%d: %w", files.Name(s.path), max(s.reader.Line(), 1), err)
}
