package transform_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
)

// For each file the script prints the pieces that TestPiecesAreThoseOfNetworkX takes.
const networkX = `
import csv, sys, networkx as nx
for path in sys.argv[1:]:
    g = nx.MultiDiGraph()
    for row in csv.DictReader(open(path)):
        g.add_edge(row["source"], row["target"], km=row["km"])
    simple = nx.Graph(g)
    simple.remove_edges_from(list(nx.selfloop_edges(simple)))
    for k in range(5):
        long = g.copy()
        long.remove_edges_from([e for e in g.edges if not g.edges[e]["km"] or float(g.edges[e]["km"]) < 2 * k])
        for piece in (nx.ego_graph(g, "0", k, undirected=True), g.subgraph(nx.k_core(simple, k)),
                      g.subgraph(v for v in g if simple.degree(v) > k and int(v) < 30), long):
            print(*sorted(list(piece) + [f"{u}-{v}" + (f"[km={km}]" if km else "") for u, v, km in piece.edges(data="km")]))
`

func TestPiecesAreThoseOfNetworkX(t *testing.T) {
	python := graphtest.Program(t, "/usr/bin/python3", "-c", "import importlib.util as u; assert u.find_spec('networkx')")
	args, dir := []string{"-c", networkX}, t.TempDir()
	var got []string
	for seed := range 20 {
		text, path := randomTable(uint64(seed), 40, 10+7*seed), filepath.Join(dir, fmt.Sprint(seed))
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		args = append(args, path)
		for k := range 5 {
			for _, step := range []transform.Step{
				transform.Around(k, "0"), transform.Core(k),
				transform.Nodes(where(fmt.Sprint("degree>", k)), where("name<30")), transform.Edges(where(fmt.Sprint("km>=", 2*k))),
			} {
				words := strings.Fields(selected(t, text, transform.Weigh("km"), step))
				got = append(got, strings.Join(slices.Sorted(slices.Values(words)), " "))
			}
		}
	}
	want := strings.Split(string(must(exec.CommandContext(t.Context(), python, args...).Output())), "\n")
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("graph %d, k = %d, step %d:\ngot  %s\nwant %s", i/20, i/4%5, i%4, got[i], want[i])
		}
	}
}

func TestAPieceKeepsItsClusters(t *testing.T) {
	g := read(t, "graph { a -- b -- c -- d }")
	g.Table().SetDocument(&graph.Document{Clusters: []graph.Cluster{
		{Name: "gone", Parent: graph.NoCluster, Nodes: []graph.Node{0}},
		{Name: "cut", Parent: graph.NoCluster, Nodes: []graph.Node{1, 2}, Attrs: []graph.Attr{{Name: "label", Value: graph.IntValue(1)}}},
	}})
	piece := must(transform.Apply(t.Context(), g, transform.Around(1, "d"), transform.RenameAttr("label", "title")))
	if c := piece.Table().Document().Clusters; len(c) != 1 || c[0].Name != "cut" || !slices.Equal(c[0].Nodes, []graph.Node{0}) || c[0].Attrs[0].Name != "title" {
		t.Errorf("got %+v", c)
	}
}
