package main

import (
	"cmp"
	"context"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/files"
	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/overwrite"
	"github.com/mpgraph/mpgraph/sim/sweep"
)

func mergeCommand() *cli.Command {
	var output rowOutput
	return &cli.Command{
		Name:      "merge",
		Usage:     "join the shards of a sweep",
		UsageText: "mpgraph merge [FLAGS] SHARD... [-o FILE]",
		Description: `The result is exactly the file that the sweep would write without --shard. If a
run is missing or is there twice, or if the shards are of different studies,
merge writes nothing and names the shards to run again.

Examples:
  mpgraph merge part1.csv part2.csv -o all.csv`,
		Flags:           output.flags(),
		HideHelpCommand: true,
		Action:          func(c *cli.Context) error { return merge(c.Context, c.Args().Slice(), &output) },
	}
}

func merge(ctx context.Context, paths []string, output *rowOutput) error {
	if len(paths) == 0 {
		return usagef("merge needs the files that sweep --shard wrote")
	}
	if err := output.check(ctx, overwrite.Use{Reads: paths}, new(graphOutput)); err != nil {
		return err
	}
	var parts []sweep.Part
	for _, path := range paths {
		file, err := files.OpenUnpacked(ctx, path)
		if err != nil {
			return err
		}
		part, err := sweep.ReadPart(files.Name(path), file)
		if err := cmp.Or(err, file.Close()); err != nil {
			return err
		}
		parts = append(parts, part)
	}
	rows, err := sweep.Merge(parts)
	if err != nil {
		return err
	}
	output.format = cmp.Or(output.format, rowFormat(output.path), rowFormat(paths[0]))
	summary, err := output.write(rows[0].Seconds != 0, func(emit func(sweep.Row) error) error {
		for _, row := range rows {
			if err := cmp.Or(ctx.Err(), emit(row)); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return output.report(summary)
}
