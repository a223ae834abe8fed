package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/export/internal/job"
	"github.com/mpgraph/mpgraph/formats"
)

// Tool names a program that an output is meant for. The empty Tool stands for no
// program in particular. Whatever is written for a tool reads back whole, for Neo4j
// with a label on each node and a type on each edge.
type Tool string

// The tools that an output can be adapted to. Formats that are not named here are
// written as they are for any tool.
const (
	// NetworkX gets JSON with "edges" for "links", and Pajek with the coordinates
	// without which it drops colours.
	NetworkX Tool = job.NetworkX
	// JGraphT gets JSON with "edges" for "links" and with exponents that it can parse,
	// and GraphML whose ids are valid by the schema, with the names as data.
	JGraphT Tool = job.JGraphT
	// Gephi gets CSV and TSV with a column Type, and with backslashes doubled.
	Gephi Tool = job.Gephi
	// YEd gets GraphML with labels, fills and positions in yEd's own elements.
	YEd Tool = job.YEd
	// Cytoscape gets JSON with "elements", as any file named .cyjs does.
	Cytoscape Tool = job.Cytoscape
	// Neo4j gets CSV as the two files that neo4j-admin imports, with types in the titles.
	Neo4j Tool = job.Neo4j
)

// Tools returns every tool.
func Tools() []Tool { return []Tool{NetworkX, JGraphT, Gephi, YEd, Cytoscape, Neo4j} }

// ParseTool returns the tool of the given name, in any case.
func ParseTool(name string) (Tool, error) {
	tool := Tool(strings.ToLower(name))
	if !slices.Contains(Tools(), tool) {
		return "", unknownTool(name)
	}
	return tool, nil
}

func unknownTool(name string) error {
	var known []string
	for _, tool := range Tools() {
		known = append(known, string(tool))
	}
	return fmt.Errorf("unknown tool %q; the tools are %s", name, strings.Join(known, ", "))
}

// Format returns the format that suits the tool best, or the empty Format for no tool.
func (t Tool) Format() formats.Format {
	switch t {
	case NetworkX, JGraphT, YEd:
		return formats.GraphML
	case Gephi:
		return formats.GEXF
	case Neo4j:
		return formats.CSV
	case Cytoscape:
		return formats.JSON
	}
	return ""
}
