package importers

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/mpg"
	"github.com/mpgraph/mpgraph/importers/internal/core"
	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// readMPG opens an .mpg file, and copies it to the sink unless it may stay on disk.
func (r *reading) readMPG(c *core.Content) (err error) {
	r.Report.Format = formats.MPG
	var file *mpg.File
	name, opts := c.Name, mpg.Options{Memory: r.Opts.Memory, TmpDir: r.Opts.TmpDir}
	if c.InPlace != nil && r.Path != "" {
		name = r.Path
		file, err = mpg.Open(name, opts)
	} else {
		file, err = mpg.Read(c, name, opts)
	}
	if err != nil {
		return withoutName(name, err)
	}
	r.meter.done.Add(r.meter.total)
	if r.leaveOnDisk && r.Opts.NodeTable == "" && len(r.moreTables) == 0 {
		r.stored = file
		return nil
	}
	defer core.CloseInput(file)
	file.SetCache(0) // it is read once, in order
	g, err := wantedOf(file, r.Opts.Graph, r.Opts.KeepAll, r.report)
	if err != nil {
		return err
	}
	r.SetTable(g.Table())
	if err := reportUnwanted(r.Ctx, g, graph.WantedBy(r.Sink), r.report); err != nil {
		return withoutName(name, err)
	}
	if sink, ok := r.Sink.(graph.RecordSink); ok && sink.EdgeOptions() != (graph.EdgeOptions{}) {
		return withoutName(name, copyRecords(r.Ctx, g, sink))
	}
	r.report.AddDropped(droppedOf(g)) // the sink will not see them
	return withoutName(name, copyEdges(r.Ctx, g, r.Sink))
}

func copyEdges(ctx context.Context, g graph.Graph, sink graph.Sink) error {
	const batch = 4096
	edges, cursor := make([]graph.Edge, 0, batch), g.Cursor()
	for u := range graph.Node(g.Order()) {
		neighbors, err := cursor.Neighbors(u)
		if err != nil {
			return err
		}
		above, _ := slices.BinarySearch(neighbors, u)
		for _, v := range neighbors[above:] {
			edges = append(edges, graph.Edge{U: u, V: v})
			if len(edges) == batch {
				if err := cmp.Or(ctx.Err(), sink.AddEdges(edges)); err != nil {
					return err
				}
				edges = edges[:0]
			}
		}
	}
	return sink.AddEdges(edges)
}

func copyRecords(ctx context.Context, g graph.Graph, sink graph.RecordSink) error {
	records := graph.RecordsOf(g)
	names := attrNames(g, sink.EdgeOptions().Weight)
	sink.SetDefaultDirection(records.EdgeSchema().Default)
	for i, a := range records.EdgeSchema().Attrs {
		sink.DeclareEdgeAttr(names[i], a.Kind, a.Default)
	}
	var chunk, renamed graph.EdgeChunk
	for i := range records.Chunks() {
		if err := cmp.Or(ctx.Err(), records.ReadChunk(i, &chunk)); err != nil {
			return err
		}
		next := &chunk
		if len(names) == 1 && names[0] != records.EdgeSchema().Attrs[0].Name {
			next = withWeightsAs(names[0], &chunk, &renamed)
		}
		if err := sink.AddRecords(next); err != nil {
			return err
		}
	}
	return nil
}

// withWeightsAs fills to with the ends and the only attribute of from, under another name.
func withWeightsAs(name string, from, to *graph.EdgeChunk) *graph.EdgeChunk {
	to.Reset()
	to.Ends = append(to.Ends, from.Ends...)
	column := to.Column(name)
	for row := range from.Ends {
		for _, field := range from.Fields(row) {
			column.Set(row, field.Value())
		}
	}
	return to
}

// attrNames returns the names of the attributes of [graph.RecordsOf]. Weights without
// records answer to "weight", and to the attribute that they were taken from.
func attrNames(g graph.Graph, wanted string) (names []string) {
	_, hasRecords := graph.As[graph.Records](g)
	if weights, ok := graph.As[graph.Weights](g); ok && !hasRecords && weights.WeightSummary().Attr == wanted {
		return []string{wanted}
	}
	for _, a := range graph.RecordsOf(g).EdgeSchema().Attrs {
		names = append(names, a.Name)
	}
	return names
}

// reportUnwanted counts the directions and attributes of g's edges that are not
// wanted, as the reader of a text does.
func reportUnwanted(ctx context.Context, g graph.Graph, wanted graph.EdgeOptions, report *Report) error {
	weights, hasWeights := graph.As[graph.Weights](g)
	if _, hasRecords := graph.As[graph.Records](g); !hasRecords && !hasWeights {
		return nil
	}
	names := attrNames(g, wanted.Weight)
	weight := slices.Index(names, wanted.Weight)
	answered := hasWeights && (wanted.Weight == graph.AttrWeight || wanted.Weight == weights.WeightSummary().Attr)
	if wanted.Weight != "" && weight < 0 && len(names) > 0 && !answered {
		return scan.Errorf(ErrAmbiguous, "no edge has the attribute %q that --weight names; they have %s", wanted.Weight, scan.QuotedList(names))
	}
	if wanted.Keep {
		return nil
	}
	records := graph.RecordsOf(g)
	schema := records.EdgeSchema()
	attributed, err := countAttributed(ctx, records, weight)
	var losses formats.Losses
	losses.Add(formats.LostDirection, schema.Directed)
	losses.AddNamed(formats.LostEdgeAttrs, attributed, slices.DeleteFunc(names, func(name string) bool { return name == wanted.Weight })...)
	report.lose(losses)
	return err
}

// droppedOf returns what the simple graph g lacks of its records.
func droppedOf(g graph.Graph) graph.Dropped {
	records, ok := graph.As[graph.Records](g)
	if !ok {
		return graph.Dropped{}
	}
	schema := records.EdgeSchema()
	return graph.Dropped{SelfLoops: schema.SelfLoops, ParallelEdges: schema.Parallel}
}

// countAttributed counts the edges that have an attribute other than the one at
// the index except. It reads them only if the schema does not tell.
func countAttributed(ctx context.Context, records graph.Records, except int) (count int64, err error) {
	schema := records.EdgeSchema()
	var most, sum int64
	for i, a := range schema.Attrs {
		if i != except {
			most, sum = max(most, a.Count), sum+a.Count
		}
	}
	if most == min(sum, schema.Edges) {
		return most, nil
	}
	var chunk graph.EdgeChunk
	for i := range records.Chunks() {
		if err := cmp.Or(ctx.Err(), records.ReadChunk(i, &chunk)); err != nil {
			return 0, err
		}
		for row := range chunk.Ends {
			for _, field := range chunk.Fields(row) {
				if field.Attr != except {
					count++
					break
				}
			}
		}
	}
	return count, nil
}

// withNodeOptions heeds the options that choose names and colours, for a graph that
// was not read node by node.
func withNodeOptions(g graph.Graph, opts Options, report *Report) (graph.Graph, error) {
	if opts.ColorAttr = opts.readColorAttr(); opts.NameAttr == "" && opts.ColorAttr == "" {
		return g, nil
	}
	table := g.Table().Clone()
	if opts.NameAttr != "" {
		note, err := core.NameBy(table, opts.NameAttr)
		if err != nil {
			return nil, err
		}
		report.note(note)
	}
	if opts.ColorAttr != "" {
		if err := core.ColorBy(table, opts.ColorAttr); err != nil {
			return nil, err
		}
		report.countRecolored(g.Table().Column(graph.AttrColor), table)
	}
	return graph.WithTable(g, table), nil
}

// withoutName takes the file's name off an error of package mpg, as an [Error] adds it.
func withoutName(name string, err error) error {
	if err == nil {
		return nil
	}
	return reworded{name + ": ", err}
}

type reworded struct {
	prefix string
	err    error
}

func (e reworded) Error() string { return strings.TrimPrefix(e.err.Error(), e.prefix) }
func (e reworded) Unwrap() error { return e.err }
