package view_test

import (
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/mpgraph/mpgraph/build"
	"github.com/mpgraph/mpgraph/export/view"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/sim"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func construct(t *testing.T, spec string) graph.Graph {
	t.Helper()
	g, err := build.Parse(t.Context(), spec, build.Options{})
	check(t, err)
	return g
}

// atStart colours g as a run would start, and completes the options.
func atStart(t *testing.T, g graph.Graph, kind view.Kind, only string) (graph.Graph, view.Options) {
	t.Helper()
	coloring, _, err := sim.Start(g, sim.StartOptions{Seed: 1})
	check(t, err)
	switchable, err := sim.Switchable(t.Context(), g, coloring)
	check(t, err)
	return coloring.Apply(g), view.Options{Kind: kind, Only: only, Switchable: switchable}
}

func source(t *testing.T, g graph.Graph, kind view.Kind, only string) []byte {
	t.Helper()
	g, opts := atStart(t, g, kind, only)
	text, err := view.DOT(t.Context(), g, opts)
	check(t, err)
	return text
}

// picture is what a view shows, as gonum's parser finds it in the DOT text.
type picture struct {
	nodes map[string]item // by id
	edges []item
}

// item has attributes, with labels as plain text. A node also has "in", the
// labels of its clusters, and an edge has "from" and "to".
type item map[string]string

func draw(t *testing.T, g graph.Graph, kind view.Kind, only string) *picture {
	t.Helper()
	return parse(t, source(t, g, kind, only))
}

func parse(t *testing.T, text []byte) *picture {
	t.Helper()
	file, err := dot.ParseBytes(text)
	check(t, err)
	p := &picture{nodes: map[string]item{}}
	p.read(file.Graphs[0].Stmts, "")
	return p
}

var tags = regexp.MustCompile(`<br/>|</?(font|table|tr|td)[^>]*>`)

func itemOf(attrs []*ast.Attr) item {
	it := item{}
	for _, a := range attrs {
		if text, err := strconv.Unquote(a.Val); err == nil {
			it[a.Key] = text
		} else if strings.HasPrefix(a.Val, "<") {
			it[a.Key] = html.UnescapeString(strings.Join(strings.Fields(tags.ReplaceAllString(a.Val[1:len(a.Val)-1], " ")), " "))
		} else {
			it[a.Key] = a.Val
		}
	}
	return it
}

func (p *picture) read(statements []ast.Stmt, in string) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.Subgraph:
			p.read(s.Stmts, in+itemOf(s.Stmts[0].(*ast.AttrStmt).Attrs)["label"]+"/")
		case *ast.NodeStmt:
			if len(s.Attrs) > 0 { // the encoder names a cluster's nodes again before their edges
				p.nodes[s.Node.ID] = itemOf(s.Attrs)
				p.nodes[s.Node.ID]["in"] = in
			}
		case *ast.EdgeStmt:
			e := itemOf(s.Attrs)
			e["from"], e["to"] = s.From.String(), s.To.Vertex.String()
			if e["dir"] == "back" {
				e["from"], e["to"] = e["to"], e["from"]
			}
			p.edges = append(p.edges, e)
		}
	}
}

// lines describes each edge by its two ends, in sorted order.
func (p *picture) lines(describe func(from, to item) string) []string {
	var all []string
	for _, e := range p.edges {
		all = append(all, describe(p.nodes[e["from"]], p.nodes[e["to"]]))
	}
	slices.Sort(all)
	return all
}

// annotate returns a path of nodes with the given names and text attributes.
func annotate(t *testing.T, names []string, columns map[string][]string) graph.Graph {
	t.Helper()
	table := graph.NewTable(0)
	var edges []graph.Edge
	for _, name := range names {
		v, err := table.Intern([]byte(name))
		check(t, err)
		edges = append(edges, graph.Edge{U: max(v, 1) - 1, V: v})
		for column, values := range columns {
			table.AddColumn(column).Set(v, graph.StringValue(values[v]))
		}
	}
	b := graph.NewBuilder(table)
	check(t, b.AddEdges(edges))
	g, _ := b.Build()
	return g
}
