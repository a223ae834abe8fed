package numbered

import (
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/importers/internal/core"
)

// ReadRudy reads the format of Gset and of max-cut solvers: the numbers of nodes and
// edges, and then two ends and a weight in each line.
func ReadRudy(r *core.Reader) {
	n := &numberedReader{Reader: r, comments: "%#"}
	if !n.nextLine() || len(n.words) != 2 {
		r.In.Malformed("a rudy file starts with the numbers of nodes and edges; --from names another format")
	}
	n.declare(n.count(n.word(0), "the number of nodes"))
	promised, allOnes := n.count(n.word(1), "the number of edges"), !r.Feed.WantsAttrs()
	for n.nextLine() {
		e := n.ends(0, graph.Unstated)
		if allOnes = n.staysAllOnes(allOnes, 2); !allOnes {
			n.readValues(2, weightOnly)
		}
		n.addLine(e)
	}
	n.checkCount("edges", promised, r.Feed.Edges)
	r.CheckNodeCount(int64(r.Table.Len()))
}
