package importers

import (
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
	"github.com/mpgraph/mpgraph/importers/internal/core"
)

// wantedOf applies [Options.Graph] and [Options.KeepAll] to a graph that no parser has
// seen, such as that of an .mpg file, and counts what that drops.
func wantedOf(g graph.Graph, wish string, keepAll bool, report *Report) (graph.Graph, error) {
	if wish != "" {
		var err error
		if g, err = pickGraph(g, wish); err != nil {
			return nil, err
		}
	}
	d := g.Table().Document()
	if d == nil || keepAll || !d.Whole && len(d.Clusters)+len(d.Others) == 0 {
		return g, nil
	}
	var losses formats.Losses
	for _, c := range d.Clusters {
		losses.AddNamed(formats.LostClusters, 1, c.Name)
	}
	for _, other := range d.Others {
		losses.AddNamed(formats.LostGraphs, 1, nameOf(other))
	}
	t, rest := g.Table().Clone(), &graph.Document{Own: d.Own}
	if d.Format == formats.DOT && !vocab.ParseDOTMarks(t.Attr(vocab.DOTMarker).String()).Inert {
		rest.Format = formats.DOT
	}
	for _, own := range d.Own { // those of edges stay declared, for a writer to drop
		if !own.Restated && (t.Column(own.Name).Count() > 0 || t.Attr(own.Name).Kind() != graph.None) {
			losses.AddNamed(formats.LostExtras, 1, own.Name)
		}
		t.RemoveColumn(own.Name)
		t.SetAttr(own.Name, graph.Value{})
	}
	t.SetDocument(rest)
	report.lose(losses)
	return graph.WithTable(g, t), nil
}

// pickGraph returns the one of the graphs of a file that is wished for, without the others.
func pickGraph(first graph.Graph, wish string) (graph.Graph, error) {
	var choice core.Choice
	all := []graph.Graph{first}
	if d := first.Table().Document(); d != nil && len(d.Others) > 0 {
		alone, t := *d, first.Table().Clone()
		alone.Others = nil
		t.SetDocument(&alone)
		all = append([]graph.Graph{graph.WithTable(first, t)}, d.Others...)
	}
	for _, g := range all {
		if choice.Next(wish, nameOf(g)) {
			return g, nil
		}
	}
	return nil, choice.Err(wish)
}

func nameOf(g graph.Graph) string {
	if d, ok := graph.As[*graph.Document](g); ok {
		return d.Name
	}
	return ""
}
