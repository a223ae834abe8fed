package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/mpgraph/mpgraph/formats"
)

const commandPackage = "github.com/mpgraph/mpgraph/cmd/mpgraph"

// sizes holds all that -small changes.
type sizes struct {
	sqrt, randomNodes, skewedNodes int // of the inputs
	regularNodes                   int
	plainSqrt                      []int
	sweepNodes, sweepRuns          int
	batchNodes, batchRuns          int   // of the sweep of model E
	colors                         []int // the palettes of the suite rules, from 2 on
	worstNodes                     int

	diskSqrt, hugeSqrt     int
	diskNodes, diskEdges   int
	sqrtMemory, diskMemory formats.Bytes
}

var (
	fullSizes = sizes{
		sqrt: 30, randomNodes: 1_000_000, skewedNodes: 500_000, regularNodes: 1_000_000,
		plainSqrt: []int{100, 120}, sweepNodes: 50_000, sweepRuns: 1000, batchNodes: 100_000, batchRuns: 512,
		colors: []int{2, 3, 4, 5, 6, 7, 8}, worstNodes: 9,
		diskSqrt: 120, hugeSqrt: 300, diskNodes: 10_000_000, diskEdges: 200_000_000,
		sqrtMemory: 128 * formats.MiB, diskMemory: formats.GiB,
	}
	smallSizes = sizes{
		sqrt: 4, randomNodes: 500, skewedNodes: 500, regularNodes: 2000,
		plainSqrt: []int{6}, sweepNodes: 200, sweepRuns: 20, batchNodes: 200, batchRuns: 70,
		colors: []int{2, 3}, worstNodes: 5,
		diskSqrt: 6, hugeSqrt: 10, diskNodes: 2000, diskEdges: 40_000,
		sqrtMemory: 128 * formats.MiB, diskMemory: formats.GiB,
	}
)

// bench is one run of the benchmark.
type bench struct {
	settings
	size     sizes
	ctx      context.Context
	out, log io.Writer
	scratch  string // the folder of all files that are not kept
	inputDir string

	made      map[string]*input
	compared  map[string]comparison // by an earlier suite of this run
	installed map[string]bool       // of the peers asked for
}

func run(ctx context.Context, s settings, out, log io.Writer) (err error) {
	b := &bench{settings: s, size: fullSizes, ctx: ctx, out: out, log: log, made: map[string]*input{}, compared: map[string]comparison{}}
	if s.small {
		b.size = smallSizes
	}
	if _, err := exec.LookPath(gnuTime); err != nil {
		return fmt.Errorf("memory is measured with GNU time (Debian: time): %w", err)
	}
	b.scratch, err = os.MkdirTemp(s.dir, "mpgraph-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	b.inputDir = filepath.Join(cmp.Or(s.keep, b.scratch), "inputs")
	if s.small {
		b.inputDir += "-small"
	}
	if err := os.MkdirAll(b.inputDir, 0o777); err != nil {
		return err
	}

	if b.program == "" {
		b.note("building mpgraph")
		b.program = b.path("mpgraph")
		if err := buildProgram(ctx, b.program); err != nil {
			return err
		}
	}
	fmt.Fprintf(out, "Hardware: %s.\n\nSoftware: %s.\n\n%s", hardware(), strings.Join(b.findPeers(), ", "), legend)
	for _, name := range s.suites {
		// A suite that fails does not keep the others from being measured.
		began := time.Now()
		if failure := suites[name](b); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", name, failure))
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		b.note("the suite %s took %v", name, time.Since(began).Round(time.Second))
	}
	return err
}

func buildProgram(ctx context.Context, path string) error {
	if text, err := exec.CommandContext(ctx, "go", "build", "-o", path, commandPackage).CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build mpgraph: %w\n%s", err, text)
	}
	return nil
}

const legend = `Times are wall-clock, with the files in the page cache. mpgraph is timed as a whole process, and in brackets for the
writing or the run alone. A Python peer is timed for its call alone. Memory is the peak resident set of the whole process,
interpreter included. A ratio is the other program's figure over mpgraph's. mpgraph reads with info, which also finds the
components; it writes with convert from an .mpg file, and unlike the peers syncs its output, so dd copying that output is
shown too. SciPy and graph-tool read numbered edge lists through numpy.loadtxt.
`

func (b *bench) path(name string) string { return filepath.Join(b.scratch, name) }

// note tells the user what is going on.
func (b *bench) note(format string, args ...any) {
	const slash = string(filepath.Separator)
	fmt.Fprintln(b.log, strings.NewReplacer(b.inputDir+slash, "", b.scratch+slash, "").Replace(fmt.Sprintf(format, args...)))
}

// remember makes a comparison, unless an earlier suite has made it under that key.
func (b *bench) remember(key string, compare func() (comparison, error)) (comparison, error) {
	if c, ok := b.compared[key]; ok {
		return c, nil
	}
	c, err := compare()
	if err == nil {
		b.compared[key] = c
	}
	return c, err
}

func hardware() string {
	text := fmt.Sprintf("%s/%s, %d cores", runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	if model := procField("/proc/cpuinfo", "model name"); model != "" {
		text += " of " + model
	}
	if kib, err := strconv.ParseInt(strings.TrimSuffix(procField("/proc/meminfo", "MemTotal"), " kB"), 10, 64); err == nil {
		text += fmt.Sprintf(", %v of memory", formats.Bytes(kib)*formats.KiB)
	}
	return text
}

// procField returns a value from a file of "key: value" lines, or "".
func procField(path, key string) string {
	data, _ := os.ReadFile(path) // other systems have no such file
	for line := range strings.Lines(string(data)) {
		if k, value, _ := strings.Cut(line, ":"); strings.TrimSpace(k) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
