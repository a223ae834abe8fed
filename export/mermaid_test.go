package export_test

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mpgraph/mpgraph/export"
	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/graphtest"
	"github.com/mpgraph/mpgraph/importers"
)

// svgElement is a part of a picture by Mermaid.
type svgElement struct {
	Class string       `xml:"class,attr"`
	Means string       `xml:"data-ast,attr"`
	Text  string       `xml:",chardata"`
	Inner []svgElement `xml:",any"`
}

// text returns what is written in e, without the blanks, at which Mermaid wraps lines.
func (e svgElement) text() string {
	text := strings.Join(strings.Fields(e.Text), "")
	for _, inner := range e.Inner {
		text += inner.text()
	}
	return text
}

// parts lists the nodes, clusters, edges and their labels.
func (e svgElement) parts() (parts []string) {
	switch kind, _, _ := strings.Cut(e.Class, " "); kind {
	case "node", "cluster", "edgeLabel":
		return []string{kind + " " + e.text()}
	case "edge":
		arrows := slices.DeleteFunc(e.Inner, func(inner svgElement) bool { return inner.Class != "marker" })
		return []string{e.Means + strings.Repeat(" arrow", len(arrows))}
	}
	for _, inner := range e.Inner {
		parts = append(parts, inner.parts()...)
	}
	return parts
}

func checkMermaid(t *testing.T, chart string, want []string) {
	t.Helper()
	node, path := graphtest.Program(t, "node", "-e", `require.resolve("mermaid")`), filepath.Join(t.TempDir(), "g.mmd")
	if err := os.WriteFile(path, []byte(chart), 0o600); err != nil {
		t.Fatal(err)
	}
	var svg svgElement
	if err := xml.Unmarshal(output(t, node, filepath.Join("testdata", "mermaid.js"), path), &svg); err != nil {
		t.Fatal(err)
	}
	got := slices.Sorted(slices.Values(svg.parts()))
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("Mermaid draws\n%q\nnot\n%q\nfor\n%s", got, want, chart)
	}
}

func TestMermaidDrawsNamesAsText(t *testing.T) {
	names := []string{
		"end", "graph", "o", "1", `say "hi"`, "<img src=x onerror=trap()>", "**bold**", "`code`", "_a_", "1. one", "- dash", "#35;", "&amp;",
		"$$x^2$$", "fa:fa-car", "direction TB", "%%{init:{}}%%", "a]-->b[", `back\slash`, "é 中", "style a:#f;", "two\nlines",
	}
	var want []string
	for _, name := range names {
		want = append(want, "node "+strings.Join(strings.Fields(name), ""))
	}
	g, _ := graph.NewBuilder(named(t, names...)).Build()
	var chart strings.Builder
	must(export.Write(t.Context(), &chart, g, export.Options{Format: formats.Mermaid, Strict: true}))(t)
	checkMermaid(t, chart.String(), want)
}

func TestMermaidDrawsLabelsDirectionAndClusters(t *testing.T) {
	const dot = `digraph "a: title" { rankdir=LR; subgraph cluster_o { label="out|er"; a [label="\N\nfirst", fillcolor=black]; subgraph cluster_i { b } }
		a -> b [label="x|y"]; b -> c [dir=none]; c -> c }`
	chart, losses := converted(t, dot, importers.Options{KeepAll: true}, formats.Mermaid)
	if len(losses) > 0 || !strings.Contains(chart, "flowchart LR\n") {
		t.Errorf("lost %v, and wrote\n%s", losses, chart)
	}
	checkMermaid(t, chart, []string{
		"cluster out|er", "cluster cluster_i", "node afirst", "node b", "node c", "edgeLabel x|y",
		"e:n_a>n_b arrow", "e:n_b>n_c", "e:n_c>n_c arrow",
	})
}
