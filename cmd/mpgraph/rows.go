package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/export/plot"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

// rowOutput holds the flags that say what becomes of the rows of a study.
type rowOutput struct {
	path, plot  string
	format      sweep.Format
	json, force bool
	tightened   bool // whether --tries was given
}

func (o *rowOutput) flags() []cli.Flag {
	return []cli.Flag{
		outputFlag("write the rows to `FILE`: .csv or .jsonl (default: standard output)", &o.path),
		option("to", "write this `FORMAT`, whatever the extension: csv or jsonl", &o.format, among(sweep.CSV, sweep.JSONLines)).oneOf("csv", "jsonl"),
		plotFlag("the distribution of the steps", &o.plot),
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

// check finds what faults it can before the inputs are read.
func (o *rowOutput) check(ctx context.Context, inputs overwrite.Use) error {
	if o.format == "" && rowFormat(o.path) == "" && filepath.Ext(o.path) != "" && !files.IsStream(o.path) {
		return usagef("the name %s tells no format of rows; end it in .csv or .jsonl, or give --to", o.path)
	}
	inputs.Writes, inputs.Force = []string{o.path, o.plot}, o.force
	return inputs.Check(ctx)
}

// write passes the rows that produce emits to the output, then plots and sums them up.
func (o *rowOutput) write(timings bool, produce func(emit func(sweep.Row) error) error) error {
	summary := sweep.Summary{CountsOnly: true}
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
	var err error
	if o.path == "" && o.json {
		err = write(io.Discard)
	} else {
		o.path = cmp.Or(o.path, files.Standard)
		err = files.Write(o.path, write)
	}
	if err != nil {
		return err
	}
	r := summarize(summary.Cells, o.tightened)
	if err := printResult(resultsTo(o.path), r, o.json); err != nil || o.plot == "" {
		return err
	}
	samples := make([]plot.Sample, len(r.Cells))
	for i, c := range r.Cells {
		samples[i].Name = c.title()
		samples[i].Values, samples[i].Counts = summary.Cells[i].Histogram()
	}
	return plot.Distribution(o.plot, samples)
}
