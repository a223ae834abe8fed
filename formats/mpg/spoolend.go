package mpg

import (
	"cmp"
	"io"

	"github.com/mpgraph/mpgraph/formats"
	"github.com/mpgraph/mpgraph/formats/graph"
	"github.com/mpgraph/mpgraph/formats/graph/transform"
)

// This file turns a filled spool into a graph or a file.

// end checks the budget once more, and stops any further use.
func (s *Spool) end() error {
	s.charged = 0
	s.table.SetGuard(nil)
	if err := s.adjust(); err != nil {
		return err
	}
	s.err = errSpoolDone
	return nil
}

// build makes the graph of edges that are in memory.
func (s *Spool) build() (g graph.Graph, dropped graph.Dropped, err error) {
	held := s.builder.Bytes()
	if s.records == nil {
		g, dropped = s.builder.Build()
	} else {
		left := s.spare() - s.edgeBytes() - formats.Bytes(s.records.Bytes())
		g, dropped, err = s.records.Build(s.ctx, s.builder, graph.Workspace{Memory: int64(max(left, 1))})
	}
	s.builder = nil
	if formats.Bytes(held) > s.spare()/4 {
		giveBack(held)
	}
	return g, dropped, err
}

// Graph returns the graph, and what was dropped to make it simple. It is a
// [*graph.Memory] if the edges fit the budget. Otherwise it is a [*File] that
// lasts until Close, and whose cache has what the budget leaves.
//
// If the options ask for records or weights, the graph is a wrapper in which
// [graph.As] finds all these, and which lasts until Close.
func (s *Spool) Graph() (graph.Graph, graph.Dropped, error) {
	if err := s.end(); err != nil {
		return nil, graph.Dropped{}, err
	}
	if len(s.opts.Where) > 0 {
		return s.selectedGraph()
	}
	g, dropped, err := s.simpleGraph()
	if err == nil && s.records != nil {
		g, err = s.attachRecords(g)
	}
	if err == nil {
		g, err = s.Runner().Apply(s.ctx, g) // sizes the cache
	}
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	s.file, _ = graph.As[*File](g)
	return g, dropped, nil
}

func (s *Spool) simpleGraph() (graph.Graph, graph.Dropped, error) {
	if s.sorter == nil {
		return s.build()
	}
	file, err := s.createScratch()
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	dropped, err := s.merge(file, graph.NewTable(s.table.Len()))
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	if s.records != nil && s.opts.Memory > 0 {
		giveBack(int64(s.spare() / 2)) // the buffers of the merge, before the records are sorted
	}
	f, err := openScratch(file, s.table)
	if err != nil {
		return nil, graph.Dropped{}, err
	}
	f.SetCache(0)
	return f, dropped, nil
}

// attachRecords gives the simple graph the abilities that the options ask for.
func (s *Spool) attachRecords(g graph.Graph) (graph.Graph, error) {
	left := s.spare() + formats.Bytes(s.table.Bytes()-graph.Footprint(g)-s.records.Bytes())
	if s.opts.Memory <= 0 {
		left = s.spare()
	}
	records, err := s.records.Finish(s.ctx, g, graph.Workspace{Memory: int64(max(left, 1)), TmpDir: s.opts.TmpDir})
	if err != nil {
		return nil, err
	}
	if _, weighed := graph.As[graph.Weights](g); !weighed && s.opts.Edges.Weight != "" {
		weighed, err := transform.Weigh(s.opts.Edges.Weight)(s.ctx, s.Runner(), graph.WithRecords(g, records))
		if err != nil {
			return nil, err
		}
		// The result must not hold on to records that nobody asked for.
		if file, onDisk := graph.As[*File](weighed); onDisk {
			g = file
		}
		weights, _ := graph.As[graph.Weights](weighed)
		g = graph.WithWeights(g, weights)
	}
	if s.opts.Edges.Keep {
		return graph.WithRecords(g, records), nil
	}
	err = s.records.Close()
	s.records = nil
	return g, err
}

// Save writes the graph to w, in the same bytes as [Write] would, and returns
// what was dropped to make it simple.
func (s *Spool) Save(w io.Writer) (graph.Dropped, error) {
	if s.records == nil && s.sorter != nil {
		if err := s.end(); err != nil {
			return graph.Dropped{}, err
		}
		return s.merge(w, s.table)
	}
	g, dropped, err := s.Graph()
	if err != nil {
		return graph.Dropped{}, err
	}
	if s.file != nil {
		s.file.SetCache(0) // Write reads in order
	}
	return dropped, Write(s.ctx, w, g, WriteOptions{Progress: s.opts.Progress})
}

// merge writes the sorter's edges and t as a file.
func (s *Spool) merge(w io.Writer, t *graph.Table) (graph.Dropped, error) {
	added, freed, err := s.sorter.Finish()
	if err != nil {
		return graph.Dropped{}, err
	}
	giveBack(freed)
	lists := arcLists{encoder: newEncoder(w, t.Len())}
	memory := (s.spare() - indexBytes(t.Len())) / 2
	progress := func(done, total int64) { report(s.opts.Progress, done/2, total/2) }
	if err := s.sorter.Merge(s.ctx, int64(memory), progress, lists.add); err != nil {
		return graph.Dropped{}, err
	}
	// Closing the sorter first frees its disk space for the rest of the file.
	if err := cmp.Or(lists.advance(graph.Node(t.Len())), s.sorter.Close()); err != nil {
		return graph.Dropped{}, err
	}
	dropped := graph.Dropped{SelfLoops: s.loops, ParallelEdges: added - lists.encoder.ends/2}
	return dropped, lists.encoder.finish(s.ctx, t, nil)
}

// Close removes the temporary files, and with them a [*File] that Graph returned,
// and any records or weights. A [*graph.Memory] stays usable.
func (s *Spool) Close() error {
	var err error
	if s.sorter != nil {
		err = s.sorter.Close()
	}
	if s.records != nil {
		err = cmp.Or(err, s.records.Close())
	}
	if s.file != nil {
		s.file.SetCache(0)
	}
	for _, file := range s.scratch {
		err = cmp.Or(err, file.Close())
	}
	for _, part := range s.parts {
		err = cmp.Or(err, part.Close())
	}
	s.table.SetGuard(nil)
	s.builder, s.sorter, s.records, s.scratch, s.file, s.err = nil, nil, nil, nil, nil, errSpoolDone
	return err
}
