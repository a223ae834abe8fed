package sweep_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/mpgraph/mpgraph/sim/sweep"
)

// FuzzShards merges any two files. If that succeeds, each run of the study is there
// once and in order, and the rows can be summed up and written.
func FuzzShards(f *testing.F) {
	small := study()
	small.Graphs, small.Runs = small.Graphs[:1], 1
	for _, format := range []sweep.Format{sweep.CSV, sweep.JSONLines} {
		var files [2]bytes.Buffer
		for i := range files {
			w := sweep.NewWriter(&files[i], format, false)
			if err := errors.Join(sweep.Run(f.Context(), small, sweep.Options{Shard: sweep.Shard{Index: i + 1, Count: 2}}, w.Write), w.Flush()); err != nil {
				f.Fatal(err)
			}
		}
		f.Add(files[0].Bytes(), files[1].Bytes())
	}
	f.Fuzz(func(t *testing.T, first, second []byte) {
		var parts []sweep.Part
		for _, file := range [][]byte{first, second} {
			if p, err := sweep.ReadPart("shard", bytes.NewReader(file)); err == nil {
				parts = append(parts, p)
			}
		}
		rows, err := sweep.Merge(parts)
		if err != nil {
			return
		}
		var summary sweep.Summary
		var merged bytes.Buffer
		w := sweep.NewWriter(&merged, sweep.CSV, rows[0].Seconds != 0)
		for i, row := range rows {
			summary.Add(row)
			if err := w.Write(row); err != nil || row.Run != i+1 || row.StudyRuns != len(rows) {
				t.Fatalf("row %d of %d is %+v, error %v", i+1, len(rows), row, err)
			}
		}
		if err := w.Flush(); err != nil || len(summary.Cells) == 0 {
			t.Fatalf("no summary, or the error %v", err)
		}
	})
}
