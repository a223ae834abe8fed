package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/export/plot"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

// rowOutput holds the flags that say what becomes of the rows of a study.
type rowOutput struct {
	path, plot        string
	format            sweep.Format
	json, force, pool bool

	// What a sweep knows and its rows do not.
	tightened bool   // whether --tries was given
	rounded   bool   // whether the weights of any graph were
	alsoTo    string // the path of a further output
}

func (o *rowOutput) flags() []cli.Flag {
	return []cli.Flag{
		outputFlag("write the rows to `FILE`: .csv or .jsonl (default: standard output)", &o.path),
		option("to", "write this `FORMAT`, whatever the extension: csv or jsonl", &o.format, among(sweep.CSV, sweep.JSONLines)).oneOf("csv", "jsonl"),
		plotFlag("the measures or steps against the number that varies, or else the distribution of the steps,", &o.plot),
		toggle("pool", "make one line of the summary of graphs that differ only in their seed", &o.pool),
		toggle("json", "print the summary as one JSON object, and no rows without -o", &o.json),
		forceFlag(&o.force),
	}
}

// rowFormat returns the format that a file's name suggests, if any.
func rowFormat(path string) sweep.Format {
	switch formats.Extension(path) {
	case ".jsonl", ".ndjson", ".json":
		return sweep.JSONLines
	case ".csv":
		return sweep.CSV
	}
	return ""
}

// check finds what faults it can before the inputs are read. The command may write a
// graph as well.
func (o *rowOutput) check(ctx context.Context, inputs overwrite.Use, also *graphOutput) error {
	if o.format == "" && rowFormat(o.path) == "" && filepath.Ext(o.path) != "" && !files.IsStream(o.path) {
		return usagef("the name %s tells no format of rows; end it in .csv or .jsonl, or give --to", o.path)
	}
	inputs.Writes, also.force = []string{o.path, o.plot}, o.force
	return also.check(ctx, inputs)
}

// write passes the rows that produce emits to the output, and sums them up.
func (o *rowOutput) write(timings bool, produce func(emit func(sweep.Row) error) error) (*sweep.Summary, error) {
	summary := &sweep.Summary{CountsOnly: true}
	write := func(w io.Writer) error {
		rows := sweep.NewWriter(w, cmp.Or(o.format, rowFormat(o.path), sweep.CSV), timings)
		err := produce(func(row sweep.Row) error {
			summary.Add(row)
			return rows.Write(row)
		})
		if err != nil {
			return err
		}
		return rows.Flush()
	}
	if o.path == "" && o.json {
		return summary, write(io.Discard)
	}
	o.path = cmp.Or(o.path, files.Standard)
	return summary, files.Write(o.path, write)
}

// report prints and plots a summary.
func (o *rowOutput) report(summary *sweep.Summary) error {
	cells := summary.Cells
	if o.pool {
		cells = sweep.Pool(cells, withAnySeed)
	}
	r := summarize(cells, summary.Best)
	r.tightened, r.Rounded = o.tightened, o.rounded
	if err := printResult(resultsTo(o.path, o.alsoTo), r, o.json); err != nil || o.plot == "" {
		return err
	}
	if r.trend != nil {
		return r.trend.plot().WriteFile(o.plot)
	}
	samples := make([]plot.Sample, len(cells))
	for i, c := range cells {
		s := &samples[i]
		s.Name = r.Cells[i].title()
		s.Values, s.Counts = c.Histogram()
		for _, steps := range s.Values {
			s.Stopped = append(s.Stopped, float64(c.Stopped[int64(steps)]))
		}
	}
	return plot.Distribution(o.plot, samples)
}

// withAnySeed returns the name that a construction shares with those of other seeds.
func withAnySeed(name string) string {
	if !build.IsSpec(name) {
		return name
	}
	parts := slices.DeleteFunc(strings.Split(name, ":"), func(part string) bool { return strings.HasPrefix(strings.ToLower(part), "seed=") })
	return strings.Join(parts, ":") + ":seed=*"
}
