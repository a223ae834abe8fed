package transform_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/importers"
)

func ExampleApply() {
	ctx, text := context.Background(), "graph { x -- y [km=9]; a -- b [km=2]; b -- c [km=1.5] }"
	whole, _, err := importers.Read(ctx, strings.NewReader(text), importers.Options{KeepEdges: true})
	if err != nil {
		log.Fatal(err)
	}
	g, err := transform.Apply(ctx, whole, transform.LargestComponent(), transform.Weigh("km"))
	if err != nil {
		log.Fatal(err)
	}
	weights, _ := graph.As[graph.Weights](g)
	fmt.Println(g.Order(), "nodes; the longest edge has", weights.WeightSummary().Max, "km")
	// Output: 3 nodes; the longest edge has 2 km
}

func ExampleSetEdgeAttr() {
	miles := transform.SetEdgeAttr("length", func(e graph.EdgeRecord) graph.Value {
		return graph.FloatValue(e.Attr("length").Float() / 1.6)
	})
	text := "graph { a -- b [length=8]; b -- c [length=2] }"
	g, _, err := importers.Read(context.Background(), strings.NewReader(text), importers.Options{KeepEdges: true, Steps: []transform.Step{miles}})
	if err != nil {
		log.Fatal(err)
	}
	for e, err := range graph.EdgeRecords(g) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(e.Attr("length"))
	}
	// Output:
	// 5.0
	// 1.25
}
