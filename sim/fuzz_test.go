package sim_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/mpgraph/mpgraph/sim"
)

// FuzzCheckpoint gives each file its right checksum, so that the fuzzer gets past that.
// A file that is read is written back alike, and a run that resumes from it ends with
// an error or with colours of its palette.
func FuzzCheckpoint(f *testing.F) {
	g := sparseGraph(seeded(3), 40, 90)
	var runs []sim.Options
	for _, model := range allModels {
		for _, c := range []struct {
			colors int
			rule   sim.Rule
		}{{colors: 2}, {colors: 3}, {2, sim.Rule{Majority: true}}} {
			start, _, err := sim.Start(g, sim.StartOptions{Colors: c.colors, Seed: 1})
			opts := sim.Options{Model: model, Seed: 9, Start: must(start, err), Rule: c.rule, MaxSteps: 1}
			var file bytes.Buffer
			must(sim.Run(f.Context(), g, saveTo(&file, opts)))
			if file.Len() > 0 {
				f.Add(uint8(len(runs)), file.Bytes()[:file.Len()-crc32.Size])
			}
			runs = append(runs, opts)
		}
	}
	f.Fuzz(func(t *testing.T, run uint8, data []byte) {
		data = binary.LittleEndian.AppendUint32(slices.Clone(data), crc32.ChecksumIEEE(data))
		checkpoint, err := sim.ReadCheckpoint(bytes.NewReader(data))
		if err != nil {
			return
		}
		var again bytes.Buffer
		must(checkpoint.WriteTo(&again))
		if back, err := sim.ReadCheckpoint(&again); err != nil || back.Steps() != checkpoint.Steps() || back.Seed() != checkpoint.Seed() {
			t.Fatalf("written back, the checkpoint reads as %+v, error %v", back, err)
		}
		opts := runs[int(run)%len(runs)]
		opts.Resume, opts.MaxSteps = checkpoint, 1000
		res, err := sim.Run(t.Context(), g, opts)
		if err == nil && (res.Steps < 0 || len(res.Final.Colors) != g.Order() || int(slices.Max(res.Final.Colors)) >= len(opts.Start.Palette)) {
			t.Fatalf("resumed to %d steps and the colours %v", res.Steps, res.Final.Colors)
		}
	})
}
