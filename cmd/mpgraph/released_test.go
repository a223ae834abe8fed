package main

import (
	"os"
	"strings"
	"testing"
)

// The binary of commit 9d55664 wrote this folder, through the script record.sh in it.
const storedFolder = "testdata/9d55664"

func TestStoredFilesOpenWhole(t *testing.T) {
	const (
		rule  = "--rule majority --weight km --node-weight people --lambda 0.1 --model F"
		study = "roads.csv --weight km --rule minority,majority --lambda 0,0.2 --model E,F --init random --seed 2 --runs 2"
	)
	for name, c := range map[string]struct{ command, want string }{
		"records":       {"convert records.mpg --keep-edges --strict --to json", "records.json"},
		"weights":       {"convert weights.mpg --weight km --strict --to json", "weights.json"},
		"workbook":      {"convert book.xlsx --keep-edges --strict --to json", "records.json"},
		"parquet":       {"convert table.parquet --keep-edges --strict --to json", "records.json"},
		"checkpoint":    {"sim roads.csv " + rule + " --checkpoint rule.checkpoint --resume -o new.json >&2; cat new.json", "final.json"},
		"trace":         {"sim roads.csv --schedule rule.trace -o new.json >&2; cat new.json", "final.json"},
		"a new trace":   {"sim roads.csv " + rule + " --seed 5 --trace new.trace >&2; cat new.trace", "rule.trace"},
		"shards":        {"merge part1.csv part2.jsonl", "whole.csv"},
		"a newer shard": {"sweep " + study + " --shard 2/2 -o new.csv >&2; mpgraph merge part1.csv new.csv", "whole.csv"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(storedFolder)); err != nil {
				t.Fatal(err)
			}
			if got, want := shell(t, dir, "mpgraph "+c.command), readFile(t, storedFolder+"/"+c.want); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		})
	}
}

func TestSeededRunsUnderEachRuleGiveTheReleasedResults(t *testing.T) {
	t.Parallel()
	got := strings.Split(shell(t, storedFolder, "bash runs.sh mpgraph"), "\n")
	want := strings.Split(readFile(t, storedFolder+"/runs.tsv"), "\n")
	if len(got) != len(want) {
		t.Fatalf("got %d runs, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("got %s, but the release gives %s", got[i], want[i])
		}
	}
}
