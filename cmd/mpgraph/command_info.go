package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/mpgraph/mpgraph/cmd/mpgraph/internal/memory"
	"github.com/mpgraph/mpgraph/formats/graph"
)

type infoFlags struct {
	input       graphInput
	check, json bool
}

func infoCommand() *cli.Command {
	var f infoFlags
	return &cli.Command{
		Name:      "info",
		Usage:     "describe a graph",
		UsageText: "mpgraph info [FLAGS] GRAPH",
		Description: `Prints the counts of nodes, edges and components, the degrees, the colours and the
attributes. With --keep-edges it also describes the edges as the file gives them,
with their direction and attributes, and with --weight it describes the weights.

Examples:
  mpgraph info g.dot
  mpgraph info g.dot --keep-edges
  mpgraph info sqrt:30 --json
  mpgraph info g.mpg --check`,
		Flags: append([]cli.Flag{
			toggle("check", "read every block of an .mpg file, and check that it is whole", &f.check), jsonFlag(&f.json),
		}, f.input.flagsWithKeepEdges()...),
		HideHelpCommand: true,
		Action:          f.run,
	}
}

func (f *infoFlags) run(c *cli.Context) error {
	in, err := f.input.openOperand(c, memory.PerNode(8))
	if err != nil {
		return err
	}
	defer in.close()
	if f.check && in.plan.Disk != nil {
		m := startMeter("checking", "edges")
		err := in.plan.Disk.Check(c.Context, m.update)
		m.stop()
		if err != nil {
			return err
		}
	}
	summary, err := graph.Summarize(c.Context, in.Graph)
	if err != nil {
		return err
	}
	r := infoResult{
		Format: in.format(), Summary: summary,
		SelfLoops: in.report.Dropped.SelfLoops, ParallelEdges: in.report.Dropped.ParallelEdges,
		NodeAttributes: []attribute{}, GraphAttributes: []attribute{}, Checked: f.check, LoadSeconds: in.seconds,
	}
	for _, column := range in.Table().Columns() {
		r.NodeAttributes = append(r.NodeAttributes, attribute{Name: column.Name(), Type: column.Kind().String(), Nodes: column.Count()})
	}
	for _, attr := range in.Table().Attrs() {
		r.GraphAttributes = append(r.GraphAttributes, attribute{Name: attr.Name, Type: attr.Value.Kind().String(), Value: attr.Value.String()})
	}
	r.EdgeAttributes = []attribute{}
	if f.input.opts.KeepEdges {
		r.describeRecords(graph.RecordsOf(in.Graph).EdgeSchema())
	}
	if weights, ok := graph.As[graph.Weights](in.Graph); ok {
		w := weights.WeightSummary()
		r.Weights = &weightSummary{Attribute: w.Attr, Type: w.Kind.String(), Min: w.Min, Max: w.Max, Missing: w.Missing}
	}
	if d, ok := graph.As[*graph.Document](in.Graph); ok && f.input.opts.KeepAll {
		r.describeDocument(d)
	}
	return printResult(resultsTo(), r, f.json)
}

// describeDocument tells of the whole file, and leaves out the attributes that only
// restate others in the syntax of its format.
func (r *infoResult) describeDocument(d *graph.Document) {
	r.File = &wholeFile{Name: d.Name, Strict: d.Strict, Clusters: len(d.Clusters), Graphs: 1 + len(d.Others)}
	for _, attrs := range []*[]attribute{&r.NodeAttributes, &r.EdgeAttributes, &r.GraphAttributes} {
		*attrs = slices.DeleteFunc(*attrs, func(a attribute) bool {
			own, _ := d.OwnAttr(a.Name)
			return own.Restated
		})
	}
}

// wholeFile is what --keep-all finds beside the nodes and edges.
type wholeFile struct {
	Name     string `json:"name"`
	Strict   bool   `json:"strict"`
	Clusters int    `json:"clusters"`
	Graphs   int    `json:"graphs"`
}

func (w *wholeFile) addTo(out *report) {
	if w.Name != "" {
		out.add("name", w.Name)
	}
	if w.Graphs > 1 {
		out.add("graphs", grouped(w.Graphs)+", of which this is the first")
	}
	if w.Clusters > 0 {
		out.add("clusters", grouped(w.Clusters))
	}
}

func (r *infoResult) describeRecords(s *graph.EdgeSchema) {
	r.Kept = &keptEdges{Edges: s.Edges, Directed: s.Directed, SelfLoops: s.SelfLoops, Parallel: s.Parallel, IDs: s.IDs}
	for _, a := range s.Attrs {
		r.EdgeAttributes = append(r.EdgeAttributes, attribute{Name: a.Name, Type: a.Kind.String(), Edges: a.Count, Default: a.Default.String()})
	}
}

type infoResult struct {
	Format string `json:"format"`
	graph.Summary
	SelfLoops       int64          `json:"self_loops_dropped"`
	ParallelEdges   int64          `json:"parallel_edges_merged"`
	NodeAttributes  []attribute    `json:"node_attributes"`
	GraphAttributes []attribute    `json:"graph_attributes"`
	EdgeAttributes  []attribute    `json:"edge_attributes"`
	Kept            *keptEdges     `json:"kept_edges,omitempty"`
	File            *wholeFile     `json:"file,omitempty"`
	Weights         *weightSummary `json:"weights,omitempty"`
	Checked         bool           `json:"checked"`
	LoadSeconds     float64        `json:"load_seconds"`
}

type attribute struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Nodes   int    `json:"nodes,omitempty"`   // that have a value
	Value   string `json:"value,omitempty"`   // of the graph
	Edges   int64  `json:"edges,omitempty"`   // that have a value of their own
	Default string `json:"default,omitempty"` // for the other edges
}

// keptEdges counts the edges as the file gives them.
type keptEdges struct {
	Edges     int64 `json:"edges"`
	Directed  int64 `json:"directed"`
	SelfLoops int64 `json:"self_loops"`
	Parallel  int64 `json:"parallel"`
	IDs       int64 `json:"ids"`
}

func (k *keptEdges) text() string {
	return fmt.Sprintf("%s: %s directed, %s, %s parallel, %s with an id",
		grouped(k.Edges), grouped(k.Directed), counted(k.SelfLoops, "self-loop"), grouped(k.Parallel), grouped(k.IDs))
}

type weightSummary struct {
	Attribute string  `json:"attribute"`
	Type      string  `json:"type"`
	Min       float64 `json:"min"`
	Max       float64 `json:"max"`
	Missing   int64   `json:"missing"` // edges that had none, and so weigh 1
}

func (r infoResult) text() []byte {
	var out report
	out.add("format", r.Format)
	if r.File != nil {
		r.File.addTo(&out)
	}
	nodes := grouped(r.Nodes)
	if r.FixedNodes > 0 {
		nodes += ", of which " + grouped(r.FixedNodes) + " fixed"
	}
	out.add("nodes", nodes)
	out.add("edges", grouped(r.Edges))
	if r.Kept != nil {
		out.add("edges as read", r.Kept.text())
	}
	if w := r.Weights; w != nil {
		out.add("weights", fmt.Sprintf("%s to %s, from %s", plainNumber(w.Min), plainNumber(w.Max), w.Attribute))
	}
	out.add("degrees", grouped(r.MinDegree)+" to "+grouped(r.MaxDegree))
	out.add("isolated", grouped(r.Isolated))
	out.add("components", grouped(r.Components))
	var ofGraph []string
	for _, a := range r.GraphAttributes {
		ofGraph = append(ofGraph, a.Name+"="+a.Value)
	}
	out.addList("colours", commonestFirst(r.Colors))
	out.addList("roles", commonestFirst(r.Roles))
	out.addList("node attributes", withTypes(r.NodeAttributes))
	out.addList("edge attributes", withTypes(r.EdgeAttributes))
	out.addList("graph attributes", ofGraph)
	if r.Checked {
		out.add("check", "the whole graph was read, and is sound")
	}
	return out.text(false)
}

func withTypes(attrs []attribute) (items []string) {
	for _, a := range attrs {
		kind := a.Type
		if a.Default != "" {
			kind += ", default " + a.Default
		}
		items = append(items, a.Name+" ("+kind+")")
	}
	return items
}

// plainNumber writes a number in full, and a whole one without a point.
func plainNumber(x float64) string { return strings.TrimSuffix(graph.FloatValue(x).String(), ".0") }

func commonestFirst(counts map[string]int) []string {
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), strings.Compare(a, b))
	})
	for i, name := range names {
		names[i] = name + " " + grouped(counts[name])
	}
	return names
}

// addList adds a list over a few lines, and cuts it short if those do not hold it.
func (r *report) addList(label string, items []string) {
	const width, maxLines = 60, 8
	for lines := 0; len(items) > 0; lines, label = lines+1, "" {
		if lines == maxLines {
			r.add(label, "and "+grouped(len(items))+" more; --json lists all")
			return
		}
		line := items[0]
		for items = items[1:]; len(items) > 0 && len(line)+len(items[0]) < width; items = items[1:] {
			line += "; " + items[0]
		}
		r.add(label, line)
	}
}
