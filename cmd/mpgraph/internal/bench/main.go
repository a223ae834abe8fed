// Command bench measures mpgraph beside other graph tools, on the same files and
// in the same run, and prints the results as Markdown.
//
//	go run ./cmd/mpgraph/internal/bench [FLAGS] [SUITE...]
//
// It runs inside the checkout, on Linux, and needs GNU time. It fails if two
// programs disagree about a graph or a result. A peer that is missing, fails or
// runs out of time is shown as such.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"
)

const usage = `Usage: go run ./cmd/mpgraph/internal/bench [FLAGS] [SUITE...]

Suites (default: read write models):
  inputs    measure nothing, but make the files for -keep
  summary   a dozen headline rows, each beside one peer
  read      read an edge list, GraphML and DOT
  write     write the same three
  weighted  convert a weighted edge list to GraphML
  data      convert and sum tables and a matrix whose edges carry data
  parquet   read Parquet against text, and write it within a budget
  steps     select beside convert, and diff beside reading
  models    models E and F on a regular graph; F and B on sqrt
  rules     models E, F and G with more colours, and with weights
  sweep     model F on one core and on two; model E beside -released
  worst     the worst case over all graphs of 9 nodes
  released  read, write and simulate beside -released
  disk      large graphs within --memory; takes 10 GB of disk and 4 GB of memory

The peers are Debian's graphviz and python3-{igraph,networkx,graph-tool,scipy}.
Those of data are conda-forge's python-duckdb, polars and scipy.
The graphs for worst come from Debian's nauty.

Flags:
`

var suites = map[string]func(*bench) error{
	"inputs": (*bench).makeInputs, "summary": (*bench).summary,
	"read": (*bench).read, "write": (*bench).write, "weighted": (*bench).weighted, "parquet": (*bench).parquet,
	"models": (*bench).models, "rules": (*bench).rules, "sweep": (*bench).sweep, "worst": (*bench).worst,
	"released": (*bench).beforeAndAfter, "disk": (*bench).disk, "steps": (*bench).steps, "data": (*bench).attributes,
}

// settings are the flags and arguments.
type settings struct {
	suites, inputs, peers []string

	limit     time.Duration
	repeats   int
	small     bool
	dir, keep string
	// Programs.
	python, tablePython, program, released string
}

func main() {
	s, err := parse(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	} else if err != nil {
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err = run(ctx, s, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// parse also writes its error to log, as package flag does.
func parse(args []string, log io.Writer) (settings, error) {
	s := settings{inputs: inputNames, peers: peerNames}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(log)
	flags.Usage = func() {
		fmt.Fprint(log, usage)
		flags.PrintDefaults()
	}
	flags.Func("inputs", "read and write only this `list` of "+strings.Join(inputNames, ","), subset(&s.inputs))
	flags.Func("peers", "run only this `list` of "+strings.Join(peerNames, ","), subset(&s.peers))
	flags.DurationVar(&s.limit, "limit", 30*time.Second, "stop a peer after this long")
	flags.IntVar(&s.repeats, "repeats", 5, "take the best of `N` runs, or of as many as start within "+repeatTime.String())
	flags.BoolVar(&s.small, "small", false, "use tiny graphs, to test the benchmark itself")
	flags.StringVar(&s.dir, "dir", "", "make the files inside this `folder` (default: the system's temporary one)")
	flags.StringVar(&s.keep, "keep", "", "keep the input files, about 3 GB, in this `folder`, and use those that are there")
	flags.StringVar(&s.program, "program", "", "measure this `mpgraph` (default: one built from the checkout)")
	flags.StringVar(&s.released, "released", "", "compare with this `program`, an earlier mpgraph")
	flags.StringVar(&s.python, "python", "/usr/bin/python3", "the `interpreter` that has the peers")
	flags.StringVar(&s.tablePython, "table-python", "python3", "the `interpreter` that has the peers of the suite data")
	// Flags may follow suites.
	for ; ; args = flags.Args()[1:] {
		if err := flags.Parse(args); err != nil {
			return s, err
		}
		if flags.NArg() == 0 {
			break
		}
		s.suites = append(s.suites, flags.Arg(0))
	}
	if len(s.suites) == 0 {
		s.suites = []string{"read", "write", "models"}
	}
	err := s.check()
	if err != nil {
		fmt.Fprintln(log, err)
		flags.Usage()
	}
	return s, err
}

func (s settings) check() error {
	for _, name := range s.suites {
		if suites[name] == nil {
			return fmt.Errorf("there is no suite %q", name)
		}
	}
	switch {
	case slices.Contains(s.suites, "released") && s.released == "":
		return errors.New("the suite released needs -released")
	case slices.Contains(s.suites, "inputs") && s.keep == "":
		return errors.New("the suite inputs needs -keep")
	}
	if s.limit <= 0 || s.repeats < 1 {
		return errors.New("-limit and -repeats must be above 0")
	}
	return nil
}

// subset returns a flag's function that narrows a list.
func subset(list *[]string) func(string) error {
	all := *list
	return func(text string) error {
		*list = strings.FieldsFunc(text, func(r rune) bool { return r == ',' })
		for _, name := range *list {
			if !slices.Contains(all, name) {
				return fmt.Errorf("%q is none of %s", name, strings.Join(all, ", "))
			}
		}
		return nil
	}
}
