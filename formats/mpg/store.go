package mpg

import (
	"cmp"
	"errors"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
	"github.com/mpgraph/mpgraph/formats/internal/scratch"
)

// Derivation says what [Spool.Derive] does beside what the spool's options ask.
type Derivation struct {
	// LargestComponent keeps only the component of [graph.LargestComponent].
	LargestComponent bool
}

// Derive applies [transform.EdgeOptions] with [SpoolOptions.Edges] to g, and then
// [transform.LargestComponent] if d asks for it. It also returns how many records
// of g are self-loops and parallel edges. It may be called on an empty spool, or on
// one whose Graph gave g.
//
// Deprecated: [Spool.Runner] applies any steps.
func (s *Spool) Derive(g graph.Graph, d Derivation) (graph.Graph, graph.Dropped, error) {
	steps := []transform.Step{transform.EdgeOptions(s.opts.Edges)}
	if d.LargestComponent {
		steps = append(steps, transform.LargestComponent())
	}
	derived, err := s.Runner().Apply(s.ctx, g, steps...)
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	return derived, droppedOf(g), nil
}

func droppedOf(g graph.Graph) graph.Dropped {
	schema := graph.RecordsOf(g).EdgeSchema()
	return graph.Dropped{SelfLoops: schema.SelfLoops, ParallelEdges: schema.Parallel}
}

// selectedGraph builds the graph of the edges that meet [SpoolOptions.Where]. The spool
// has only the records.
func (s *Spool) selectedGraph() (graph.Graph, graph.Dropped, error) {
	if s.opts.Edges != (graph.EdgeOptions{Keep: true}) {
		return nil, graph.Dropped{}, errors.New("conditions on the edges need their records, and no weights")
	}
	records, err := s.records.Uncounted(s.table.Len())
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	// The step reads only the table and the records, so a graph without edges can carry them.
	nodes, _ := graph.NewBuilder(s.table).Build()
	g, err := s.Runner().Apply(s.ctx, graph.WithRecords(nodes, records), transform.Edges(s.opts.Where...))
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	held := s.records.Bytes()
	err, s.records = s.records.Close(), nil
	giveBack(held)
	return g, droppedOf(g), err
}

// Runner returns a runner of steps that has the spool's budget, and that stores what
// does not fit in the spool's temporary files. Its results last until Close.
func (s *Spool) Runner() *transform.Runner {
	return &transform.Runner{Memory: s.opts.Memory, Held: s.charged, Reserve: s.opts.Reserve, TmpDir: s.opts.TmpDir, Store: store{s}}
}

// store is the [transform.Store] of a spool.
type store struct{ *Spool }

func (s store) Build(nodes int, edges graph.EdgeOptions, memory formats.Bytes, fill func(graph.RecordSink) error) (graph.Graph, error) {
	opts := s.opts
	opts.Edges, opts.Memory, opts.Where = edges, memory, nil
	if len(s.opts.Where) == 0 {
		opts.OnSpill = nil // it is called once, and for the graph that was read
	}
	part := NewSpool(s.ctx, opts)
	s.parts, s.opts.Where = append(s.parts, part), nil // the first part is the one that Where makes
	if err := part.table.AddNumbered(0, nodes); err != nil {
		return nil, err
	}
	if err := fill(part); err != nil {
		return nil, err
	}
	g, _, err := part.Graph()
	return g, err
}

func (s store) StoreWeights(g graph.Graph, weigh func(emit func([]float64) error) (graph.WeightSummary, error)) (graph.Graph, error) {
	file, err := s.createScratch()
	if err != nil {
		return nil, err
	}
	out := newBlockWriter(file)
	var encoded []byte
	summary, err := weigh(func(weights []float64) error {
		encoded = appendWeights(encoded[:0], weights, floatWidth, 0)
		_, err := out.Write(encoded)
		return err
	})
	if err := cmp.Or(err, out.finish(nil)); err != nil {
		return nil, err
	}
	giveBack(max(out.pos, int64(s.opts.Memory/4)))
	weights := newDiskWeights(g, scratchName, stream{file, out.pos}, span{0, out.pos}, floatWidth, summary)
	if f, ok := graph.As[*File](g); ok {
		return graph.WithTable(f.withWeights(weights), g.Table()), nil
	}
	return graph.WithWeights(g, weights), nil
}

// weightBytes returns the memory that the weights of so many edges take.
func weightBytes(edges int64) formats.Bytes { return 2 * floatWidth * formats.Bytes(edges) }

func (s store) StoreEdges(g graph.Graph) (graph.Graph, error) {
	file, err := s.createScratch()
	if err != nil {
		return nil, err
	}
	edges := graph.WithTable(graph.Simple(g), graph.NewTable(g.Order()))
	if weights, ok := graph.As[graph.Weights](g); ok {
		edges = graph.WithWeights(edges, weights)
	}
	if err := Write(s.ctx, file, edges, WriteOptions{Progress: s.opts.Progress}); err != nil {
		return nil, err
	}
	f, err := openScratch(file, g.Table())
	if err != nil {
		return nil, err
	}
	if records, ok := graph.As[graph.Records](g); ok {
		return graph.WithRecords(f, records), nil
	}
	return f, nil
}

const scratchName = "temporary file"

// createScratch returns a temporary file that lasts until Close.
func (s *Spool) createScratch() (*scratch.File, error) {
	file, err := scratch.Create(s.opts.TmpDir)
	if err == nil {
		s.scratch = append(s.scratch, file)
	}
	return file, err
}

// openScratch opens a temporary file that was written without its table, as that
// is in memory already.
func openScratch(file *scratch.File, t *graph.Table) (*File, error) {
	giveBack(int64(indexBytes(t.Len())))
	f, err := open(file, file.Size(), scratchName, Options{})
	if err != nil {
		return nil, err
	}
	f.table = t
	return f, nil
}
