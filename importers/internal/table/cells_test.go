package table_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/importers"
	"github.com/mpgraph/mpgraph/importers/internal/readertest"
)

// Each cell is usually of its column's kind, and now and then any of the texts that the fast
// path treats in a way of its own or must leave to the parser.
func TestRowsWithGapsAndQuotesReadAlikeOnTheFastPath(t *testing.T) {
	odd := strings.Split(`||""|"a, b"|"say ""hi"""|""""|"two`+"\n"+`lines"|"7"|" x"|x y|é|'=1|"'=1"|a"b|"a"b|{'w': 2}|NA|nan|None|#N/A|inf|true|Total|grand total|`+
		`source|SRC|Directed|undirected|007|-0|-5|+3|1e3|1.|.5|1e999|2.0|123456789012345|1234567890123456|9007199254740993|-|->|a_rather_long_name_of_over_32_bytes`, "|")
	for seed := range uint64(12) {
		rng, separator := rand.New(rand.NewPCG(seed, 1)), []string{",", ";", "\t"}[seed%3]
		name := func() string { return fmt.Sprint([]string{"", "node_number_", "s"}[seed/3%3], rng.IntN(40)) }
		kinds := []func() string{
			name, name, func() string { return fmt.Sprintf("%.2f", 9*rng.Float64()) }, func() string { return fmt.Sprint(rng.IntN(1000)) },
			func() string { return []string{"red", "dark green", `"a` + separator + `b"`}[rng.IntN(3)] }, func() string { return fmt.Sprint("e", rng.Int()) },
		}
		text := []byte(strings.ReplaceAll("source,target,weight,count,kind,id\n", ",", separator))
		for row := range 400 {
			cells := make([]string, len(kinds))
			for i, usual := range kinds {
				switch cells[i] = usual(); {
				case row > 30 && rng.IntN(25) == 0 && (i != 2 || seed%5 == 0):
					cells[i] = odd[rng.IntN(len(odd))]
				case i > 1 && rng.IntN(2+int(seed%5)) == 0:
					cells[i] = ""
				}
			}
			text = append(append(text, strings.Join(cells, separator)...), []string{"\n", "\r\n"}[seed%2]...)
		}
		if len(text)%2 == 1 { // so that the twins are asked for the column weight
			text = append(text, '\n')
		}
		readertest.HoldToTwin(t, string(text), importers.Options{Name: "g.csv"})
	}
}
