package main

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

func TestTheSizeThatARefusalNamesIsEnough(t *testing.T) {
	if testing.Short() {
		t.Skip("uses large graphs")
	}
	t.Parallel()
	dir := t.TempDir()
	shell(t, dir, "mpgraph build sqrt -r 40 -o g.mpg")
	for _, command := range []string{
		"sim g.mpg", "sim g.mpg --model F", "sim sqrt:40 --model E", "verify g.mpg", "info g.mpg",
		"convert g.mpg -o h.mpg", "build sqrt -r 40 -o h.mpg", "sim grid:300:300", "sim regular:50000:4",
	} {
		refusal := shell(t, dir, "! mpgraph "+command+" --memory 1MiB 2>&1")
		size := regexp.MustCompile(`needs about (\S+) of memory, but --memory is 1MiB\n$`).FindStringSubmatch(refusal)
		if size == nil {
			t.Fatalf("%s: got %q", command, refusal)
		}
		shell(t, dir, "mpgraph "+command+" --memory "+size[1])
	}
}

func TestARefusalInMidFileSaysThatMoreMayCome(t *testing.T) {
	t.Parallel()
	refusal := shell(t, t.TempDir(), "mpgraph build path:100000 -o g.edges; ! mpgraph sim g.edges --memory 1MiB 2>&1")
	if !strings.HasSuffix(refusal, "but --memory is 1MiB; the rest of the file may need far more\n") {
		t.Errorf("got %q", refusal)
	}
}

func TestSpillingChangesNoResult(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	shell(t, dir, "mpgraph build gnp:4000:0.1 -o g.edges; mkdir spill")
	const tight = " --memory 30MiB --tmp-dir spill"
	for _, model := range modelLetters {
		if testing.Short() && model != "E" {
			continue // model E reads the file on several cores
		}
		run := "g.edges --seed 2 --max-steps 20 --model " + model
		if onDisk, inMemory := simulate(t, dir, run+tight+" 2>notices"), simulate(t, dir, run); onDisk != inMemory {
			t.Errorf("on disk:   %+v\nin memory: %+v", onDisk, inMemory)
		}
		shell(t, dir, "grep spill notices; test -z \"$(ls -A spill)\"")
	}
	shell(t, dir, "mpgraph convert g.edges -o a.mpg; mpgraph convert g.edges -o b.mpg"+tight+"; cmp a.mpg b.mpg")
}

// With 32MiB the edges stay in the file, and with 1GiB they are unpacked.
func TestUnpackingChangesNoResult(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	shell(t, dir, "mpgraph build regular:30000:9 -o g.mpg")
	for _, model := range modelLetters {
		run := "g.mpg --seed 2 --max-steps 20 --model " + model
		if packed, unpacked := simulate(t, dir, run+" --memory 32MiB"), simulate(t, dir, run+" --memory 1GiB"); packed != unpacked {
			t.Errorf("packed:   %+v\nunpacked: %+v", packed, unpacked)
		}
	}
	const run = "g.mpg --seed 2 --model F --checkpoint run.ckpt"
	simulate(t, dir, run+" --memory 1GiB --max-steps 1000")
	if resumed, whole := simulate(t, dir, run+" --memory 32MiB --resume"), simulate(t, dir, "g.mpg --seed 2 --model F"); resumed != whole {
		t.Errorf("resumed: %+v\nwhole:   %+v", resumed, whole)
	}
}

// TestThePeakStaysWithinTheBudget gives each command more than fits. It may finish or refuse.
func TestThePeakStaysWithinTheBudget(t *testing.T) {
	if runtime.GOOS != "linux" || testing.Short() {
		t.Skip("the peak is measured on Linux, and without the race detector")
	}
	t.Parallel()
	timer, dir := graphtest.Program(t, "time"), t.TempDir()
	// The mpgraph of the other tests is the test binary, whose own pages would count too.
	shell(t, ".", fmt.Sprintf("%q build -buildvcs=false -o %q .", graphtest.Program(t, "go"), dir+"/mpgraph"))
	shell(t, dir, `
		for i in $(seq 12); do printf "a$i%08000000d b\n" 0; done | gzip -1 > names.txt.gz
		seq 400000 | awk 'BEGIN { print "graph {" } { print "subgraph s" $1 " { " $1 % 999 " -- 0 }" } END { print "}" }' > subgraphs.dot
		seq 3000000 | awk 'BEGIN { printf "graph { 0" } { printf " -- %d", $1 % 999 } END { print " }" }' > chain.dot
		{ echo 'graph {'; printf '{ %.0s' $(seq 900); seq 30000; printf '} %.0s' $(seq 900); echo '}'; } > nested.dot
		seq 1500000 | awk '{ print $1 % 9973, $1 % 997, $1 / 8 }' > weighted.edges`)
	const budget = 48 << 10 // KiB
	for command, mustFinish := range map[string]bool{
		"info names.txt.gz":  false,
		"info subgraphs.dot": false,
		"info chain.dot":     false,
		"info nested.dot":    true,
		"convert weighted.edges --keep-edges -o w.graphml": true,
		"convert weighted.edges --weight weight -o w.mpg":  true,
		"replay sqrt:30 -o run.html":                       false,
		"draw grid:100:100 -o grid.png":                    true,
		"sweep path:3 --runs 300000 -o rows.csv":           true,
	} {
		printed := shell(t, dir, fmt.Sprintf("%s -q -f 'peak %%M' ./mpgraph %s --memory %dKiB 2>&1 && echo finished || true", timer, command, budget))
		_, figure, _ := strings.Cut(printed, "peak ")
		var peak int
		if _, err := fmt.Sscan(figure, &peak); err != nil || peak > budget {
			t.Errorf("%s: the peak is %d KiB of %d (%v)\n%s", command, peak, budget, err, printed)
		}
		if !strings.Contains(printed, "finished") && (mustFinish || !strings.Contains(printed, "but --memory is 48MiB")) {
			t.Errorf("%s:\n%s", command, printed)
		}
	}
}
