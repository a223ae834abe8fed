package transform

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/internal/bulk"
)

// SortByNumber puts the nodes in the order of their names, if those are all whole
// numbers. Any other graph stays as it is.
func SortByNumber() Step {
	return func(ctx context.Context, r *Runner, g graph.Graph) (graph.Graph, error) {
		if !hasUnsortedNumbers(g.Table()) {
			return g, nil
		}
		if err := r.afford(g, perNode(g, 12), "the numbers"); err != nil {
			return nil, err
		}
		return r.induce(ctx, g, sortedByNumber(g.Table()))
	}
}

// Number names the nodes first, first+1 and so on, in the order that they have.
// After [SortByNumber], names that count up from first stay as they are.
func Number(first int) Step {
	return func(_ context.Context, _ *Runner, g graph.Graph) (graph.Graph, error) {
		t := withoutNames(g.Table())
		if err := t.AddNumbered(first, g.Order()); err != nil {
			return nil, err
		}
		return graph.WithTable(g, t), nil
	}
}

// hasUnsortedNumbers reports whether all names are whole numbers, and are out of order.
func hasUnsortedNumbers(t *graph.Table) (unsorted bool) {
	var name, before []byte
	for v := range graph.Node(t.Len()) {
		name, before = t.AppendName(before[:0], v), name
		if !isWhole(bulk.AsString(name)) {
			return false
		}
		unsorted = unsorted || v > 0 && compareWhole(bulk.AsString(before), bulk.AsString(name)) > 0
	}
	return unsorted
}

func isWhole(text string) bool {
	digits := strings.TrimPrefix(text, "-")
	return digits != "" && !strings.ContainsFunc(digits, func(r rune) bool { return r < '0' || r > '9' })
}

// compareWhole compares two whole numbers of any length.
func compareWhole(a, b string) int {
	x, y := strings.TrimLeft(a, "-0"), strings.TrimLeft(b, "-0")
	order := cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y))
	switch {
	case a[0] == '-' && b[0] == '-':
		return -order
	case a[0] == '-':
		return -1
	case b[0] == '-':
		return 1
	}
	return order
}

// sortedByNumber returns the nodes in the order of their names, which are whole numbers.
// Of 7 and 07, the one that came first stays first.
func sortedByNumber(t *graph.Table) []graph.Node {
	nodes, numbers := make([]graph.Node, t.Len()), make([]int64, t.Len())
	var name []byte
	for v := range graph.Node(t.Len()) {
		name = t.AppendName(name[:0], v)
		nodes[v] = v
		numbers[v], _ = strconv.ParseInt(bulk.AsString(name), 10, 64) // one out of range gives the limit
	}
	slices.SortFunc(nodes, func(u, v graph.Node) int {
		if order := cmp.Compare(numbers[u], numbers[v]); order != 0 {
			return order
		}
		return cmp.Or(compareWhole(t.Name(u), t.Name(v)), cmp.Compare(u, v))
	})
	return nodes
}
