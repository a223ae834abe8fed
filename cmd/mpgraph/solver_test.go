package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
)

// The parts that come back to the nodes must cut as many edges as METIS says.
func TestAPartitionComesBackFromMETIS(t *testing.T) {
	t.Parallel()
	graphtest.Program(t, "gpmetis")
	const nodes = 200
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	var text []byte
	for _, v := range random.Perm(nodes) {
		text = fmt.Appendf(text, "%d %d\n%[1]d %[3]d\n", 7*v, 7*((v+1)%nodes), 7*((v+5)%nodes))
	}
	if err := os.WriteFile(filepath.Join(dir, "g.edges"), text, 0o666); err != nil {
		t.Fatal(err)
	}
	for there, back := range map[string]string{"": "", "--renumber 1": "--renumber order"} {
		printed := shell(t, dir, "mpgraph convert g.edges -o g.graph "+there+" && gpmetis g.graph 2")
		want := regexp.MustCompile(`Edgecut: (\d+)`).FindStringSubmatch(printed)[1]
		cut := 2 * nodes
		for part := range 2 {
			inside := shell(t, dir, fmt.Sprint("mpgraph select g.edges --to edges --node-values part=g.graph.part.2 ", back, " --nodes part=", part))
			cut -= strings.Count(inside, "\n")
		}
		if fmt.Sprint(cut) != want {
			t.Errorf("with %q the parts cut %d edges, and METIS says %s", there, cut, want)
		}
	}
}
