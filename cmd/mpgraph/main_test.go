package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

// TestMain puts the command on the PATH, as a copy of the test binary.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"mpgraph": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"fails": fails},
	})
}

// fails STATUS PATTERN ARGS... runs mpgraph, and wants that exit status and one
// line on standard error that matches the pattern.
func fails(ts *testscript.TestScript, _ bool, args []string) {
	exit, ok := errors.AsType[*exec.ExitError](ts.Exec("mpgraph", args[2:]...))
	if !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", exit, args[0])
	}
	line := `\Ampgraph: [^\n]*(?:` + args[1] + `)[^\n]*\n\z`
	if stderr := ts.ReadFile("stderr"); !regexp.MustCompile(line).MatchString(stderr) {
		ts.Fatalf("standard error is %q, want one line with %q", stderr, args[1])
	}
}

// shell runs a bash script in a folder, and returns its standard output.
func shell(t *testing.T, dir, script string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), graphtest.Program(t, "bash"), "-euo", "pipefail", "-c", script)
	var stderr strings.Builder
	command.Dir, command.Stderr = dir, &stderr
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s\n%v\n%s%s", script, err, out, &stderr)
	}
	return string(out)
}

// simulate runs mpgraph sim, and returns its result without the timings and measures, so that two can be compared.
func simulate(t *testing.T, dir, args string) simResult {
	t.Helper()
	return decodeResult(t, shell(t, dir, "mpgraph sim --json "+args))
}

func decodeResult(t *testing.T, output string) (r simResult) {
	t.Helper()
	r.finalMeasures = new(finalMeasures) // package json cannot make one
	if err := json.Unmarshal([]byte(output), &r); err != nil {
		t.Fatalf("%v in %q", err, output)
	}
	r.LoadSeconds, r.RunSeconds, r.finalMeasures = 0, 0, nil
	return r
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
