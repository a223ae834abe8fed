package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// steps measures select beside convert, and diff beside the reading of both its files.
func (b *bench) steps() error {
	random, nodes := rand.New(rand.NewPCG(3, 3)), b.size.randomNodes
	edges := make([]graph.Edge, 10*nodes)
	for i := range edges {
		edges[i] = graph.Edge{U: graph.Node(random.IntN(nodes)), V: graph.Node(random.IntN(nodes))}
	}
	first, second, output := b.path("first.edges"), b.path("second.csv"), b.path("piece.graphml")
	if err := writeWeighted(first, numbers(nodes), edges); err != nil {
		return err
	}
	if _, err := b.once("convert", first, "--keep-all", "-o", second); err != nil {
		return err
	}
	var rows [][]string
	for _, budget := range [][]string{nil, {"--memory", "256MiB"}} {
		var err error
		measure := func(args ...string) (m measurement) {
			if err == nil {
				args = slices.Concat(args[:1], budget, args[1:])
				b.note("mpgraph %s", strings.Join(args, " "))
				m, err = b.bestWriting(output, func() (measurement, error) { return b.once(args...) })
			}
			return m
		}
		add := func(work string, ours measurement, other string, seconds float64) {
			work = strings.Join(append([]string{work}, budget...), " ")
			rows = append(rows, []string{"`" + work + "`", ours.time(), ours.memory(), other, duration(seconds), ratio(ours.seconds / seconds)})
		}
		whole := measure("convert", first, "--keep-all", "-o", output, "--json")
		for _, least := range []int{1, 5} {
			condition := "weight>=" + strconv.Itoa(least)
			add("select --edges "+condition, measure("select", first, "--edges", condition, "-o", output), "convert", whole.seconds)
		}
		reading := whole.facts.LoadSeconds + measure("convert", second, "--keep-all", "--to", string(formats.CSV), "-o", os.DevNull, "--json").facts.LoadSeconds
		add("diff", measure("diff", first, second), "reading both", reading) // it fails unless they are the same
		if err != nil {
			return err
		}
	}
	title := fmt.Sprintf("Selecting to GraphML, and comparing with CSV: %s random edges with weights from 0 to 10", grouped(len(edges)))
	b.printTable(title, []string{"Work", "Time", "Memory", "Beside", "Its time", "Ratio"}, rows)
	return nil
}
