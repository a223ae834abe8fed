package transform

import (
	"cmp"
	"context"
	"slices"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/vocab"
)

// titleAttrs are the graph attributes that say which construction a graph is.
var titleAttrs = []string{"construction", "gadget_name"}

// asPiece marks g as a part of a construction. Its title is replaced by [vocab.PieceOf],
// and the style that suits the whole picture is taken off: there a node is a dot without
// a name, and most edges are hidden.
func (r *Runner) asPiece(ctx context.Context, g graph.Graph) (graph.Graph, error) {
	t := g.Table().Clone()
	for _, name := range titleAttrs {
		if whole := t.Attr(name); whole.Kind() == graph.String {
			t.SetAttr(name, graph.Value{})
			t.SetAttr(vocab.PieceOf, whole)
		}
	}
	if t.Attr(vocab.PieceOf) == g.Table().Attr(vocab.PieceOf) {
		return g, nil
	}
	d := *cmp.Or(t.Document(), &graph.Document{})
	var style []string
	if d.Format == formats.DOT && t.Attr(vocab.DOTMarker).Kind() != graph.None {
		for _, own := range d.Own {
			if own.Restated {
				style = append(style, own.Name)
			}
		}
		d.Format, d.Own = "", nil
	}
	d.Whole = true // so that no writer adds that style again
	t.SetDocument(&d)
	e := &attrEditor{rule: func(name string, _ bool) (string, bool) { return name, !slices.Contains(style, name) }}
	return e.apply(ctx, r, graph.WithTable(g, t))
}
