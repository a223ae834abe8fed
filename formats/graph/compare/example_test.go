package compare_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/compare"
	"github.com/mpgraph/mpgraph/importers"
)

func ExampleGraphs() {
	ctx := context.Background()
	read := func(text string) graph.Graph {
		g, _, err := importers.Read(ctx, strings.NewReader(text), importers.Options{KeepAll: true})
		if err != nil {
			log.Fatal(err)
		}
		return g
	}
	found, err := compare.Graphs(ctx, read("graph { a -- b [km=2]; b -- c [km=3] }"), read("from,to,km\nc,b,3.5\na,b,2.0\n"), compare.Options{Examples: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range found {
		fmt.Println(d.Subject, d.Attr, d.Change, d.Count, d.Examples)
	}
	// Output: edges km value changed 1 [{b -- c 3 3.5}]
}
