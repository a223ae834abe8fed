package export_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
)

// whole is a path on four nodes with one of everything that a document can have.
func whole(t *testing.T) graph.Graph {
	table := graph.NewTable(4)
	set(table, "gdf:look", graph.IntValue(1))
	set(table, "gdf:again", graph.IntValue(1))
	set(table, "tags", graph.JSONValue(`["a",1]`))
	table.SetDocument(&graph.Document{
		Format: formats.GDF, Whole: true, Name: "town",
		Own: []graph.OwnAttr{{Name: "gdf:look"}, {Name: "gdf:again", Restated: true}, {Name: "gdf:bend"}},
		Clusters: []graph.Cluster{
			{Name: "hill", Parent: graph.NoCluster, Nodes: []graph.Node{0}, Attrs: []graph.Attr{attr("label", graph.StringValue("Hill"))}},
			{Name: "top", Parent: 0, Nodes: []graph.Node{1}},
			{Kind: graph.Compound, Node: 2, Parent: graph.NoCluster, Nodes: []graph.Node{3}},
		},
		Others: []graph.Graph{pathOn(t, graph.NewTable(2))},
	})
	return withRecords(t, table, []graph.EdgeRecord{{Target: 1, Attrs: []graph.Attr{attr("gdf:bend", graph.IntValue(2))}}, {Source: 2, Target: 3}})
}

func TestEveryFormatCountsWhatItsRowLacks(t *testing.T) {
	g := whole(t)
	for _, format := range formats.All() {
		losses := must(export.WriteFile(t.Context(), filepath.Join(t.TempDir(), "g"), g, export.Options{Format: format, NameLosses: true}))(t)
		told := losses.Detailed()
		hasAttrs := format.Holds(formats.NodeAttrs) || format.NodeTablePath("g") != ""
		for loss, want := range map[string]bool{
			formats.LostExtras + ": 2 (gdf:look, gdf:bend)": format != formats.MPG,
			formats.LostClusters + ": 3 (hill, top, 2)":     !format.Holds(formats.Clusters) || format == formats.JSON,
			formats.LostGraphs + ": 1":                      !format.Holds(formats.SeveralGraphs),
			formats.LostGraphName + ": 1 (town)":            !format.Holds(formats.GraphName) && !hasAttrs,
			formats.LostLists + ": 1 (tags)":                !format.Holds(formats.NestedValues) && hasAttrs,
		} {
			if strings.Contains(told, loss) != want {
				t.Errorf("%s lost %q; want %q among that: %t", format, told, loss, want)
			}
		}
	}
	if d := g.Table().Document(); d.Name != "town" || len(d.Own) != 3 || len(d.Clusters) != 3 || len(d.Others) != 1 {
		t.Errorf("writing changed the document to %+v", d)
	}
}

func TestAToolWithoutNestingGetsAnAttribute(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.csv")
	losses := must(export.WriteFile(t.Context(), path, whole(t), export.Options{For: export.Gephi, NameLosses: true}))(t)
	want := "Id,tags,parent,graph:name\n0,\"[\"\"a\"\",1]\",hill,town\n1,,hill/top,\n2,,,\n3,,\"2\",\n"
	if got := string(must(os.ReadFile(formats.NodeTablePath(path)))(t)); got != want {
		t.Errorf("the node table is %q, want %q", got, want)
	}
	if told := losses.Detailed(); strings.Contains(told, formats.LostClusters) || !strings.Contains(told, formats.LostSubgraphAttrs+": 1 (label)") {
		t.Errorf("lost %q", told)
	}
}
