package main

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/mpgraph/mpgraph/formats"
)

// besideReleased measures a command with today's mpgraph and, if there is one, with
// the earlier one. They take turns, so that a change in the machine's speed touches
// both alike. check is called after each run.
func (b *bench) besideReleased(work string, check func(measurement) error, args ...string) (comparison, error) {
	b.note("mpgraph %s", strings.Join(args, " "))
	binaries := []struct {
		name, path string
		best       measurement
	}{{name: "mpgraph", path: b.program}, {name: "the release", path: b.released}}
	if b.released == "" {
		binaries = binaries[:1]
	}
	began := time.Now()
	for runs := 0; runs < b.repeats && (runs < 2 || time.Since(began) < 2*repeatTime); runs++ {
		for i, binary := range binaries {
			m, err := b.onceWith(binary.name, binary.path, args...)
			if err == nil {
				err = check(m)
			}
			if err != nil {
				return comparison{}, err
			}
			binaries[i].best = better(binary.best, m)
		}
	}
	c := comparison{work: work, ours: binaries[0].best}
	for _, binary := range binaries[1:] {
		c.others = append(c.others, binary.best)
	}
	return c, nil
}

// beforeAndAfter shows whether work on simple graphs has become slower.
func (b *bench) beforeAndAfter() error {
	var rows [][]string
	measure := func(work string, check func(measurement) error, args ...string) error {
		c, err := b.besideReleased(work, check, append(args, "--json")...)
		if err != nil {
			return err
		}
		now, then := c.ours, c.others[0]
		rows = append(rows, []string{
			work, then.time(), now.time(), fmt.Sprintf("%+.0f%%", 100*(now.seconds/then.seconds-1)), then.memory(), now.memory(),
		})
		return cmp.Or(sameStart(then, now), agree(then, then.facts.outcome, now.facts.outcome))
	}
	for _, name := range b.inputs {
		in, err := b.input(name)
		if err != nil {
			return err
		}
		for _, f := range textFormats {
			output := b.path("written" + f.Extensions()[0])
			check := func(m measurement) error { return cmp.Or(agree(m, m.facts.counts, in.counts), removeIfThere(output)) }
			if err := measure(fmt.Sprintf("read %s, %s", name, titles[f]), check, "info", in.path(f)); err != nil {
				return err
			}
			if err := measure(fmt.Sprintf("write %s, %s", name, titles[f]), check, "convert", in.path(formats.MPG), "-o", output); err != nil {
				return err
			}
		}
	}
	regular, err := b.input(regularInput)
	if err != nil {
		return err
	}
	sqrt := fmt.Sprint("sqrt:", b.size.plainSqrt[0])
	for _, run := range []struct{ name, graph, model string }{
		{"regular", coloredPath(regular, 2), "E"}, {"regular", coloredPath(regular, 2), "F"}, {"regular", coloredPath(regular, 2), "G"},
		{sqrt, sqrt, "B"}, {sqrt, sqrt, "F"},
	} {
		work := fmt.Sprintf("simulate %s, model %s", run.name, run.model)
		if err := measure(work, func(measurement) error { return nil }, "sim", run.graph, "--model", run.model, "--seed", "1"); err != nil {
			return err
		}
	}
	b.printTable("Beside the release", []string{"Work", "The release", "Today", "Change in time", "Peak memory then", "Today"}, rows)
	return nil
}
