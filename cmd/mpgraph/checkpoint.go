package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/sim"
)

// checkpoints holds the flags that let a run be stopped and taken up again.
type checkpoints struct {
	path   string
	every  time.Duration
	resume bool
	saved  bool
}

func (k *checkpoints) flags() []cli.Flag {
	return []cli.Flag{
		option("checkpoint", "save the run in `FILE` from time to time, at --max-steps, and on SIGINT or SIGTERM", &k.path, text),
		option("checkpoint-every", "save after each `DURATION`, such as 30s or 1h (default: 1m)", &k.every, duration),
		toggle("resume", "continue from the --checkpoint file", &k.resume),
	}
}

func duration(s string) (time.Duration, error) {
	d, err := time.ParseDuration(s)
	if err != nil || d <= 0 {
		return 0, fmt.Errorf("want a duration such as 30s or 1h, not %q", s)
	}
	return d, nil
}

// attach has the run save checkpoints, and start from one.
func (k *checkpoints) attach(ctx context.Context, p *process) error {
	switch {
	case k.path == "" && (k.resume || k.every != 0):
		return usagef("--resume and --checkpoint-every need --checkpoint FILE")
	case k.path == "":
		return nil
	case k.path == files.Standard:
		return usagef("--checkpoint needs a file")
	case p.exact || p.tries > 0 || p.schedule.path != "":
		return usagef("--checkpoint does not go with --exact, --tries or --schedule")
	}
	p.opts.SaveEvery, p.opts.Save = k.every, k.save
	if !k.resume {
		if _, err := os.Stat(k.path); err == nil {
			notice("starting anew, which will replace %s; --resume continues from it", k.path)
		}
		return nil
	}
	file, err := files.OpenUnpacked(ctx, k.path)
	if err != nil {
		return err
	}
	p.opts.Resume, err = sim.ReadCheckpoint(file)
	if err := cmp.Or(err, file.Close()); err != nil {
		return files.CannotRead(k.path, err)
	}
	if !p.seeded {
		p.Seed, p.seeded = p.opts.Resume.Seed(), true
	}
	return nil
}

func (k *checkpoints) save(c *sim.Checkpoint) error {
	k.saved = true
	return formats.WriteFile(k.path, func(w io.Writer) error {
		_, err := c.WriteTo(w)
		return err
	})
}
