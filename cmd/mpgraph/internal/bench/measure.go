package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/mpgraph/mpgraph/formats"
)

// gnuTime starts every measured process. Linux counts a parent's peak memory
// into its child's, so the parent has to be a small one.
const gnuTime = "/usr/bin/time"

// repeatTime is how long a measurement goes on starting new runs.
const repeatTime = 3 * time.Second

// measurement is what one program took for one piece of work.
type measurement struct {
	program string
	seconds float64
	alone   float64       // the part of seconds that is not reading the input; 0 if not known
	peak    formats.Bytes // 0 if not known
	facts   facts

	floor   bool   // whether the program only moves the bytes, and so is no peer
	stopped bool   // by the time limit, so that seconds and peak are lower bounds
	absence string // why there are no figures
}

func (m measurement) finished() bool { return !m.stopped && m.absence == "" }

// counts say which graph a program saw.
type counts struct {
	Nodes int   `json:"nodes"`
	Edges int64 `json:"edges"`
}

// outcome says how a simulation went.
type outcome struct {
	Steps          int64 `json:"steps"`
	Switches       int64 `json:"switches"`
	ConflictsStart int64 `json:"conflicts_start"`
	ConflictsEnd   int64 `json:"conflicts_end"`
}

// facts are the keys of mpgraph's --json that matter here. The peers' script
// prints the same.
type facts struct {
	counts
	outcome
	Graphs       int64   `json:"graphs"`
	Outcome      string  `json:"outcome"`
	Bound        string  `json:"bound"`
	LoadSeconds  float64 `json:"load_seconds"`
	RunSeconds   float64 `json:"run_seconds"`
	WriteSeconds float64 `json:"write_seconds"`
}

// agree returns an error if a program found something else than it should have.
func agree[T comparable](m measurement, got, want T) error {
	if m.finished() && got != want {
		return fmt.Errorf("%s found %+v, not %+v", m.program, got, want)
	}
	return nil
}

// exitError is the end of a process that ran and did not succeed.
type exitError struct {
	status  int
	message string // the last line of its standard error
}

func (e *exitError) Error() string { return fmt.Sprintf("exit status %d: %s", e.status, e.message) }

// execute runs a process to its end; an interrupt reaches it by way of the
// terminal. The measurement and the output also come with an [exitError].
func (b *bench) execute(args ...string) (m measurement, stdout []byte, err error) {
	if err := b.ctx.Err(); err != nil {
		return m, nil, err
	}
	var stderr bytes.Buffer
	cmd := exec.Command(gnuTime, append([]string{"--quiet", "--format=%M", "--output=" + b.path("peak")}, args...)...)
	cmd.Stderr, cmd.Env = &stderr, append(os.Environ(), "TMPDIR="+b.scratch)
	began := time.Now()
	stdout, err = cmd.Output()
	m.seconds = time.Since(began).Seconds()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		text := strings.TrimSpace(stderr.String())
		err = &exitError{exit.ExitCode(), text[strings.LastIndexByte(text, '\n')+1:]}
	} else if err != nil {
		return m, nil, err
	}
	text, readErr := os.ReadFile(b.path("peak"))
	kib, parseErr := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	if readErr != nil || parseErr != nil {
		return m, nil, fmt.Errorf("%s gave no peak memory: %w", gnuTime, errors.Join(readErr, parseErr))
	}
	m.peak = formats.Bytes(kib) * formats.KiB
	return m, stdout, err
}

// best repeats a measurement, and returns the fastest run with the highest peak.
func (b *bench) best(measure func() (measurement, error)) (measurement, error) {
	began := time.Now()
	best, err := measure()
	for runs := 1; runs < b.repeats && err == nil && best.finished() && time.Since(began) < repeatTime; runs++ {
		var m measurement
		m, err = measure()
		best = better(best, m)
	}
	return best, err
}

// better returns the faster of two runs with the higher of their peaks.
func better(best, m measurement) measurement {
	peak := max(m.peak, best.peak)
	if best.seconds == 0 || m.finished() && m.seconds < best.seconds {
		best = m
	}
	best.peak = peak
	return best
}

// bestWriting is best for runs that make a file. None pays for removing the last one's.
func (b *bench) bestWriting(path string, measure func() (measurement, error)) (measurement, error) {
	return b.best(func() (measurement, error) {
		if err := removeIfThere(path); err != nil {
			return measurement{}, err
		}
		return measure()
	})
}

// removeIfThere removes a file of a graph together with its node table.
func removeIfThere(path string) error {
	for _, path := range []string{path, formats.ForPath(path).NodeTablePath(path)} {
		if err := os.Remove(path); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	return nil
}

// once runs mpgraph, and takes its facts if the last argument is --json.
func (b *bench) once(args ...string) (measurement, error) {
	return b.onceWith("mpgraph", b.program, args...)
}

// onceWith is once for any binary of mpgraph.
func (b *bench) onceWith(name, binary string, args ...string) (measurement, error) {
	m, stdout, err := b.execute(append([]string{binary}, args...)...)
	if err == nil && args[len(args)-1] == "--json" {
		err = json.Unmarshal(stdout, &m.facts)
	}
	if err != nil {
		return m, fmt.Errorf("%s %s: %w", name, strings.Join(args, " "), err)
	}
	m.program, m.alone = name, m.facts.RunSeconds+m.facts.WriteSeconds
	return m, nil
}

// mpgraph measures a command.
func (b *bench) mpgraph(args ...string) (measurement, error) {
	b.note("mpgraph %s", strings.Join(args, " "))
	return b.best(func() (measurement, error) { return b.once(args...) })
}
